import { Ajv, type ValidateFunction } from 'ajv';
import { evaluate, isFullyKnown } from '../detect/constants.js';
import { Mistake } from '../diagnostics/mistake.js';
import { unfitDefault } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { type Json, type JsonSchema, typesOf } from './json-schema.js';
import type { Place } from './place.js';
import type { Tag } from './tags.js';

const ajv = new Ajv({ strict: false, meta: false, validateSchema: false, useDefaults: true, logger: false });

// Compiling a validator takes milliseconds, and most keys of a project share a few schemas.
const validators = new Map<string, ValidateFunction>();

function misfit(schema: JsonSchema, value: Json): string | undefined {
  const text = JSON.stringify({ ...schema, description: undefined });
  const validate = validators.get(text) ?? ajv.compile(JSON.parse(text));
  validators.set(text, validate);
  const [error] = validate(structuredClone(value)) ? [] : (validate.errors ?? []);
  if (!error) return undefined;
  const rule =
    error.keyword === 'enum' ? `must be one of ${JSON.stringify(error.params.allowedValues)}` : error.message;
  return `${error.instancePath.slice(1) || 'it'} ${rule}`;
}

/** JSON, or the same in JavaScript's notation. */
function parseLiteral(text: string): Json | undefined {
  const { statements } = ts.createSourceFile('default.ts', `(${text}\n)`, ts.ScriptTarget.Latest, true);
  const [statement] = statements;
  if (statements.length !== 1 || !statement || !ts.isExpressionStatement(statement)) return undefined;
  const value = evaluate(statement.expression);
  return isFullyKnown(value) ? (value as Json) : undefined;
}

/** What the text may mean, likeliest first: on a string, `@default 8080` and `@default localhost` are both text. */
function readings({ text, at }: Tag, schema: JsonSchema): Json[] {
  const unquoted = text.replace(/^`([^`]*)`$/, '$1');
  const literal = parseLiteral(unquoted);
  const mayBeText = at && text !== '' && typesOf(schema).includes('string') && !/^["'[{]/.test(unquoted);
  return [...(literal === undefined ? [] : [literal]), ...(mayBeText ? [unquoted] : [])];
}

export function withDefault(
  schema: JsonSchema,
  tags: readonly Tag[],
  place: Place,
  $defs: JsonSchema['$defs'],
): JsonSchema {
  const tag = tags.findLast(({ name }) => name === 'default' || name === 'defaultValue');
  if (!tag) return schema;
  const values = readings(tag, schema);
  const reasons = values.map((value) => misfit({ ...schema, $defs }, value));
  const value = values[reasons.indexOf(undefined)];
  if (value !== undefined && !place.ambiguous) return { ...schema, default: value };
  if (!tag.at) return schema;
  if (value === undefined)
    throw new Mistake(tag.at, unfitDefault(place.path, reasons.at(-1) ?? 'it is not a JSON value'));
  throw new Mistake(tag.at, {
    ...unfitDefault(place.path, 'no key tells which member of the union a value is'),
    fix: "Give each member a key with a literal type, such as kind: 'file'.",
  });
}
