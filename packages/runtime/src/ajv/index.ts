import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import type { SchemaIssue, SchemaResult, StandardSchema } from '../model/keys.js';

let compiler: Ajv | undefined;

function compile(json: object): ValidateFunction {
  compiler ??= new Ajv({
    allErrors: true,
    useDefaults: true,
    ownProperties: true,
    strict: false,
    validateFormats: false,
    // Loading the meta-schema would take longer than all the rest.
    meta: false,
    validateSchema: false,
    addUsedSchema: false,
  });
  try {
    return compiler.compile(json);
  } finally {
    // Its cache would keep the schemas of unloaded plug-ins alive.
    compiler.removeSchema();
  }
}

/** Makes a JSON Schema (draft 7) usable wherever a schema is asked for. It is compiled when it is first used. */
export function schema<T = Record<string, unknown>>(json: object): StandardSchema<T> {
  let check: ValidateFunction | undefined;
  const validate = (given: unknown): SchemaResult<T> => {
    check ??= compile(json);
    const value = structuredClone(given);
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

function issuesOf(errors: readonly ErrorObject[], value: unknown): SchemaIssue[] {
  // These only say that the errors beside them happened.
  return errors.filter(({ keyword }) => keyword !== 'if' && keyword !== 'anyOf').map((error) => issueOf(error, value));
}

/** `expected` tells the runtime what to convert text to. */
function issueOf(
  { keyword, params, instancePath, message }: ErrorObject,
  root: unknown,
): SchemaIssue & { expected: string } {
  let parent = root;
  const path = instancePath
    .split('/')
    .slice(1)
    .map((escaped): PropertyKey => {
      const step = Array.isArray(parent) ? Number(escaped) : escaped.replaceAll('~1', '/').replaceAll('~0', '~');
      parent = (parent as Record<PropertyKey, unknown>)[step];
      return step;
    });
  switch (keyword) {
    case 'required':
      return { path: [...path, params.missingProperty], message: 'is missing', expected: '' };
    case 'additionalProperties':
      return { path: [...path, params.additionalProperty], message: 'is not a known key', expected: '' };
    case 'type': {
      const expected = String(params.type).replaceAll(',', ' or ');
      return { path, message: `must be ${/^[aeiou]/.test(expected) ? 'an' : 'a'} ${expected}`, expected };
    }
    case 'enum':
    case 'const': {
      const allowed: unknown[] = params.allowedValues ?? [params.allowedValue];
      return {
        path,
        message: `must be ${allowed.map((item) => JSON.stringify(item)).join(' or ')}`,
        expected: allowed.map((item) => typeof item).join(' '),
      };
    }
    default:
      return { path, message: (message ?? `fails "${keyword}"`).replace('NOT', 'not'), expected: '' };
  }
}
