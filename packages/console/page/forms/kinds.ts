// Which control a value gets, and what is said beside it.
import { isKeptSecret } from '../../src/protocol.js';
import { type Blank, NOT_SET, NULL } from './blanks.js';
import { textOf } from './controls.js';
import { choicesOf, type Schema, typeOf } from './schema.js';

export type Kind = 'secret' | 'choice' | 'text' | 'json' | 'object' | 'array';

export function kindOf(schema: Schema, value: unknown, isSecret: boolean): Kind {
  const declared = [schema.type ?? []].flat().filter((type) => type !== 'null');
  const isUnion = declared.length === 0 && (schema.anyOf ?? schema.oneOf);
  const types = declared.length > 0 ? declared : [value === undefined ? 'string' : typeOf(value)];
  const isStructured = types.includes('object') || types.includes('array');
  if (isKeptSecret(value) || isSecret) return 'secret';
  if (choicesOf(schema) || types.join() === 'boolean') return 'choice';
  if (!isStructured && !isUnion) return 'text';
  if (types.length > 1 || isUnion || Array.isArray(schema.items) || schema.prefixItems) return 'json';
  // A properties file gives a list as text, which the runtime converts.
  if (value !== undefined && value !== null && typeOf(value) !== types[0]) return 'text';
  return types[0] as Kind;
}

export function hintOf(schema: Schema, kind: Kind): string {
  const { description, minimum, maximum, deprecated } = schema;
  const [least, most] = [minimum, maximum].map((limit) =>
    limit !== undefined && Math.abs(limit) < Number.MAX_SAFE_INTEGER ? limit : undefined,
  );
  const range =
    least !== undefined && most !== undefined
      ? `From ${least} to ${most}.`
      : (least !== undefined && `At least ${least}.`) || (most !== undefined && `At most ${most}.`);
  const hasDefault = schema.default !== undefined && kind !== 'choice' && kind !== 'object';
  const parts = [
    deprecated && 'Deprecated.',
    description,
    range,
    hasDefault && `Default: ${textOf(schema.default).replace(/^(\[\])?$/, 'empty')}`,
  ];
  return parts.filter(Boolean).join(' ');
}

/** What a field may be instead of a value. A list of choices has its own, and JSON spells them out. */
export function blanksOf(schema: Schema, kind: Kind, value: unknown, mayBeAbsent: boolean): Blank[] {
  const isText = kind === 'text' || kind === 'secret';
  if (kind === 'choice' || kind === 'json' || (isText && (value ?? '') !== '')) return [];
  const takesText = [schema.type ?? 'string'].flat().includes('string');
  const empty: Blank[] =
    kind === 'array' ? [['Empty', []]] : isText && (takesText || value === '') ? [['Empty', '']] : [];
  const hasNull = schema.nullable || value === null;
  return [...(mayBeAbsent ? [NOT_SET] : []), ...empty, ...(hasNull ? [NULL] : [])];
}
