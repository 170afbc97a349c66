// What compiled code imports for its configuration schemas. It loads nothing of ajv.
import type { SchemaOptions, SchemaResult, StandardSchema } from '../model/keys.js';
import { type Failure, issuesOf } from './issues.js';

/** A function that ajv has generated. It fills in defaults, in place. */
export interface Check {
  (value: unknown): boolean;
  readonly errors?: readonly Failure[] | null;
}

/** The options with which ajv generates a check, at build time and at run time alike. */
export const AJV_OPTIONS = {
  allErrors: true,
  useDefaults: true,
  ownProperties: true,
  strict: false,
  validateFormats: false,
  // Loading the meta-schema would take longer than all the rest.
  meta: false,
  validateSchema: false,
  addUsedSchema: false,
} as const;

/** A JSON Schema with its check, which is made when it is first used. */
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
