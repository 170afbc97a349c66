import type { SchemaIssue } from '../model/keys.js';

/** The part of ajv's `ErrorObject` that is read. Compiled validators leave the rest out. */
export interface Failure {
  readonly keyword: string;
  readonly instancePath: string;
  readonly params: Readonly<Record<string, unknown>>;
  readonly message?: string;
}

export function issuesOf(errors: readonly Failure[], value: unknown): SchemaIssue[] {
  // These only say that the errors beside them happened.
  return errors.filter(({ keyword }) => keyword !== 'if' && keyword !== 'anyOf').map((error) => issueOf(error, value));
}

function issueOf({ keyword, params, instancePath, message }: Failure, root: unknown): SchemaIssue {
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
      return { path: [...path, String(params.missingProperty)], message: 'is missing' };
    case 'additionalProperties':
      return { path: [...path, String(params.additionalProperty)], message: 'is not a known key' };
    case 'unevaluatedProperties':
      return { path: [...path, String(params.unevaluatedProperty)], message: 'is not a known key' };
    case 'type': {
      const expected = String(params.type).replaceAll(',', ' or ');
      return { path, message: `must be ${/^[aeiou]/.test(expected) ? 'an' : 'a'} ${expected}` };
    }
    case 'enum':
    case 'const': {
      const allowed = (params.allowedValues as unknown[] | undefined) ?? [params.allowedValue];
      return { path, message: `must be ${allowed.map((item) => JSON.stringify(item)).join(' or ')}` };
    }
    default:
      return { path, message: (message ?? `fails "${keyword}"`).replace('NOT', 'not') };
  }
}
