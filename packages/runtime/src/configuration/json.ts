import { isPlainObject } from '../properties.js';
import { kindOf, MortiseError } from '../support/errors.js';
import { printable } from '../support/text.js';

export type Values = Record<string, unknown>;
export type Path = readonly (string | number)[];

export interface Problem {
  readonly path: Path;
  readonly message: string;
}

export const DEEPEST = 64;
const MOST_VALUES = 1_000_000;

export const pathText = (path: readonly PropertyKey[]): string =>
  path.map((step, i) => (typeof step === 'number' ? `[${step}]` : `${i > 0 ? '.' : ''}${printable(step)}`)).join('');

/** Checks that what a user gave is a JSON object, and copies it. Keys whose value is `undefined` are left out. */
export function readValues(pid: string, given: unknown): Values {
  const path: PropertyKey[] = [];
  let count = 0;
  const refuse = (problem: string, fix: string): never => {
    throw new MortiseError('invalid-configuration', { what: `Configuration "${printable(pid)}" ${problem}.`, fix });
  };
  const child = (step: PropertyKey, value: unknown): unknown => {
    if (path.push(step) > DEEPEST)
      refuse(`is nested more than ${DEEPEST} deep`, 'Flatten it, and check that it does not contain itself.');
    if (++count > MOST_VALUES)
      refuse(`has more than ${MOST_VALUES} values`, 'Keep bulk data in a file, and configure its path.');
    const result = copy(value);
    path.pop();
    return result;
  };
  const copy = (value: unknown): unknown => {
    if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
      return value;
    if (Array.isArray(value)) return Array.from(value, (item, i) => child(i, item));
    if (!isPlainObject(value)) {
      const fix = 'Use only what JSON can hold: text, numbers, booleans, null, arrays and plain objects.';
      return refuse(`has ${kindOf(value)} under "${pathText(path)}"`, fix);
    }
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(entries.map(([key, item]) => [key, child(key, item)]));
  };
  if (!isPlainObject(given)) refuse(`is ${kindOf(given)}`, 'Give a plain object, such as { port: 8080 }.');
  return copy(given) as Values;
}

export function cloneJson<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(cloneJson) as T;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, cloneJson(item)])) as T;
}

/** The order of keys does not count. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const keys = Object.keys(a);
  if (Array.isArray(a) !== Array.isArray(b) || keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => Object.hasOwn(b, key) && sameJson((a as Values)[key], (b as Values)[key]));
}

/** Unlike an assignment, it takes `__proto__` as an ordinary key. */
export function put(object: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

export const own = (object: unknown, key: PropertyKey): unknown =>
  typeof object === 'object' && object !== null && Object.hasOwn(object, key)
    ? (object as Record<PropertyKey, unknown>)[key]
    : undefined;

export const valueAt = (values: unknown, path: Path): unknown => path.reduce(own, values);
