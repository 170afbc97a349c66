// JSDoc on a key or a type becomes constraints and annotations in its schema.

import type ts from 'typescript';
import { Mistake } from '../diagnostics/mistake.js';
import { invalidTag } from '../diagnostics/problems.js';
import { type JsonSchema, type JsonType, typesOf } from './json-schema.js';
import type { Place } from './place.js';

export interface Tag {
  readonly name: string;
  readonly text: string;
  /** Absent for a tag in a library, whose comments may not be meant for us: if it makes no sense, it is ignored. */
  readonly at?: ts.Node;
}

interface Constraint {
  readonly on: JsonType;
  readonly wants: string;
  read(text: string): unknown;
}

const readNumber = (text: string): number | undefined => {
  const value = Number(text.replaceAll('_', ''));
  return text !== '' && Number.isFinite(value) ? value : undefined;
};

function readPattern(text: string): string | undefined {
  const pattern = text.replace(/^\/(.+)\/$/, (whole, inner: string) => (/^\^|\$$/.test(inner) ? inner : whole));
  try {
    return new RegExp(pattern, 'u') && (pattern || undefined);
  } catch {
    return undefined;
  }
}

const readFlag = (text: string): boolean | undefined =>
  ['', 'true', 'false'].includes(text) ? text !== 'false' : undefined;

const bound: Constraint = { on: 'number', wants: 'a number', read: readNumber };
const flag = (on: JsonType): Constraint => ({ on, wants: 'nothing, true or false', read: readFlag });
const count = (on: JsonType): Constraint => ({
  on,
  wants: 'a whole number, 0 or more',
  read: (text) => (/^\d+$/.test(text) ? Number(text) : undefined),
});

const CONSTRAINTS = new Map<string, Constraint>([
  ['minimum', bound],
  ['maximum', bound],
  ['exclusiveMinimum', bound],
  ['exclusiveMaximum', bound],
  [
    'multipleOf',
    { on: 'number', wants: 'a number above 0', read: (text) => (Number(text) > 0 ? Number(text) : undefined) },
  ],
  ['integer', flag('number')],
  ['minLength', count('string')],
  ['maxLength', count('string')],
  ['pattern', { on: 'string', wants: 'a regular expression', read: readPattern }],
  ['minItems', count('array')],
  ['maxItems', count('array')],
  ['uniqueItems', flag('array')],
  ['minProperties', count('object')],
  ['maxProperties', count('object')],
  ['additionalProperties', flag('object')],
]);

export const isSecret = ({ name }: Tag): boolean => name.toLowerCase() === 'secret';
export const isConstraint = ({ name }: Tag): boolean => CONSTRAINTS.has(name);
/** Losing such a tag would let a bad value in, or a secret out. */
export const isEnforced = (tag: Tag): boolean => isSecret(tag) || isConstraint(tag);

/** The tags that all of the lists have. */
export const commonTags = ([first = [], ...others]: readonly (readonly Tag[])[]): Tag[] =>
  first.filter(({ name, text }) => others.every((tags) => tags.some((tag) => tag.name === name && tag.text === text)));

/** Gives `undefined` if the schema allows no value that the constraint is about. */
function constrain(schema: JsonSchema, keyword: string, on: JsonType, value: unknown): JsonSchema | undefined {
  const types = typesOf(schema);
  if (types.includes(on) || (on === 'number' && types.includes('integer'))) {
    if (keyword !== 'integer') return { ...schema, [keyword]: value };
    const whole = types.map((type) => (value && type === 'number' ? 'integer' : type));
    return { ...schema, type: whole.length === 1 ? whole[0] : whole };
  }
  // On a list of strings, @minLength is about each of them.
  const items =
    schema.items && !Array.isArray(schema.items) && constrain(schema.items as JsonSchema, keyword, on, value);
  return items ? { ...schema, items } : undefined;
}

function applyTag(schema: JsonSchema, tag: Tag, { path }: Place, mustFit: boolean): JsonSchema {
  const { name, text, at } = tag;
  if (isSecret(tag)) return { ...schema, writeOnly: true };
  if (name === 'deprecated') return { ...schema, deprecated: true };
  if (name === 'title' && text) return { ...schema, title: text };
  const constraint = CONSTRAINTS.get(name);
  if (!constraint) return schema;
  const value = constraint.read(text);
  const constrained = value === undefined ? undefined : constrain(schema, name, constraint.on, value);
  if (constrained || !at || (value !== undefined && !mustFit)) return constrained ?? schema;
  throw new Mistake(
    at,
    value === undefined
      ? invalidTag(
          name,
          path,
          `must be followed by ${constraint.wants}`,
          name === 'pattern' && text === ''
            ? 'Give the expression. An @ at its start would begin another tag, so write that as [@].'
            : 'Correct the value, and put any explanation before the tags.',
        )
      : invalidTag(
          name,
          path,
          `has no effect: it is for values of type ${constraint.on}`,
          'Remove the tag, or change the type.',
        ),
  );
}

/** Without `mustFit`, the schema is one member of the union that the tags are on. */
export const applyTags = (schema: JsonSchema, tags: readonly Tag[], place: Place, mustFit = true): JsonSchema =>
  tags.reduce((tagged, tag) => applyTag(tagged, tag, place, mustFit), schema);
