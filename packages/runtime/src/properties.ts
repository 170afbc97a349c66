import { NONE } from './support/bag.js';
import { kindOf, MortiseError } from './support/errors.js';

/** A property's value, or one item of it. */
export type Scalar = string | number | boolean;
/** What a service property may hold. */
export type PropertyValue = Scalar | readonly Scalar[];
/** What describes a service. Keys match in any letter case. */
export type Properties = Readonly<Record<string, PropertyValue>>;
/** Which properties to pass on: all, none, or those listed. */
export type Propagation = boolean | readonly string[];

export const NO_PROPERTIES: Properties = Object.freeze({});
export const RANKING = 'service.ranking';
export const VALUE_FIX = 'Use a string, a number, a boolean or an array of those, or leave the key out.';
export const IMPORTED = 'service.imported';

export const foldKey = (key: string): string => key.toLowerCase();

export const isScalar = (value: unknown): value is Scalar =>
  typeof value === 'string' || typeof value === 'boolean' || (typeof value === 'number' && !Number.isNaN(value));

export const isPropertyValue = (value: unknown): value is PropertyValue =>
  isScalar(value) || (Array.isArray(value) && Array.from(value).every(isScalar));

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function propertyOf(properties: Properties, foldedKey: string): PropertyValue | undefined {
  if (Object.hasOwn(properties, foldedKey)) return properties[foldedKey];
  for (const key in properties) if (foldKey(key) === foldedKey) return properties[key];
  return undefined;
}

export const sameValue = (a: SameValue, b: SameValue): boolean =>
  a === b || (Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, i) => item === b[i]));

export function sameProperties(a: Properties, b: Properties): boolean {
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length || !sameValue(withheldFrom(a), withheldFrom(b))) return false;
  return keys.every((key) => Object.hasOwn(b, key) && sameValue(a[key], b[key]));
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/** Stricter than `Number`, which reads "", "0x10" and "0b1" too. */
export function parseDecimal(text: string): number | undefined {
  const trimmed = text.trim();
  return DECIMAL.test(trimmed) ? Number(trimmed) : undefined;
}

export function asRanking(value: unknown): number | undefined {
  if (typeof value === 'string') return parseDecimal(value);
  return typeof value === 'number' && !Number.isNaN(value) ? value : undefined;
}

export const rankingOf = (properties: Properties): number => (properties[RANKING] as number | undefined) ?? 0;

/** Checks, copies and freezes what a user gave. Keys that the runtime sets itself, and private ones, are left out. */
export function readProperties(given: unknown, whose: string): Properties {
  if (given === undefined) return NO_PROPERTIES;
  const refuse = (problem: string, fix: string): never => {
    throw new MortiseError('invalid-properties', { what: `The properties of ${whose} ${problem}.`, fix });
  };
  if (!isPlainObject(given)) return refuse(`are ${kindOf(given)}`, "Give a plain object, such as { lang: 'en' }.");
  const seen = new Map<string, string>();
  const entries: [string, PropertyValue][] = [];
  for (const [key, value] of Object.entries(given)) {
    const folded = foldKey(key);
    if (seen.has(folded))
      refuse(`have both "${seen.get(folded)}" and "${key}"`, 'Keep one: keys match in any letter case.');
    seen.set(folded, key);
    if (folded === 'service.id' || folded === 'objectclass' || key.startsWith('.')) continue;
    if (folded === RANKING) {
      const ranking = asRanking(value) ?? refuse(`have a ${RANKING} that is not a number`, 'Use a number, such as 10.');
      entries.push([RANKING, ranking]);
    } else if (isPropertyValue(value)) {
      entries.push([key, typeof value === 'object' ? Object.freeze([...value]) : value]);
    } else {
      const item = Array.isArray(value) && `an array with ${kindOf(value.find((each) => !isScalar(each)))} in it`;
      refuse(`have ${item || kindOf(value)} under "${key}"`, VALUE_FIX);
    }
  }
  return withholding(Object.freeze(Object.fromEntries(entries)), withheldFrom(given as Properties));
}

const withheldKeys = new WeakMap<Properties, readonly string[]>();

/** The folded keys for which a configuration had a value that cannot be a property. `same` never takes that for none. */
export const withheldFrom = (properties: Properties): readonly string[] => withheldKeys.get(properties) ?? NONE;

export function withholding(properties: Properties, foldedKeys: readonly string[]): Properties {
  if (foldedKeys.length > 0) withheldKeys.set(properties, foldedKeys);
  return properties;
}

/** What `same` compares: the property's value, `null` if it is withheld, or `undefined` if there is none. */
export type SameValue = PropertyValue | null | undefined;

export const sameValueOf = (properties: Properties, foldedKey: string): SameValue =>
  propertyOf(properties, foldedKey) ?? (withheldFrom(properties).includes(foldedKey) ? null : undefined);

/** Lays checked properties over one another, weakest first. */
export function mergeProperties(layers: readonly Properties[]): Properties {
  const merged = new Map<string, [string, PropertyValue]>();
  for (const layer of layers) for (const entry of Object.entries(layer)) merged.set(foldKey(entry[0]), entry);
  return withholding(Object.freeze(Object.fromEntries(merged.values())), layers.flatMap(withheldFrom));
}

export const pickProperties = (properties: Properties, keeps: (foldedKey: string) => boolean): Properties =>
  withholding(
    Object.fromEntries(Object.entries(properties).filter(([key]) => keeps(foldKey(key)))),
    withheldFrom(properties).filter(keeps),
  );

export const propagates = (propagation: Propagation | undefined, foldedKey: string): boolean =>
  typeof propagation === 'object' ? propagation.some((key) => foldKey(key) === foldedKey) : propagation === true;

const IDENTIFYING = new Set([
  'service.id',
  'service.name',
  RANKING,
  'objectclass',
  'service.exported',
  IMPORTED,
  'service.isolated',
  'service.isolated.id',
]);

/** These say which service it is and where it stands, so they pass neither to another service nor from an aspect. */
export const isIdentifying = (foldedKey: string): boolean => IDENTIFYING.has(foldedKey);
