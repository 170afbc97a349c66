// What compiled code imports for its configuration schemas. It loads nothing of ajv.
import type { SchemaOptions, SchemaResult, StandardSchema } from '../model/keys.js';
import type { Check } from './check.js';
import { issuesOf } from './issues.js';

/** For the compiler's output, and not to be called by hand: a JSON Schema with its check, made when first used. */
export function checked<T>(json: object, createCheck: (json: object) => Check): StandardSchema<T> {
  let check: Check | undefined;
  const validate = (given: unknown, options?: SchemaOptions): SchemaResult<T> => {
    check ??= createCheck(json);
    const value = options?.libraryOptions?.inPlace ? given : structuredClone(given);
    return check(value) ? { value: value as T } : { issues: issuesOf(check.errors ?? [], value) };
  };
  const standard = {
    version: 1 as const,
    vendor: 'mortise',
    validate,
    jsonSchema: { input: () => json, output: () => json },
  };
  return { '~standard': standard };
}
