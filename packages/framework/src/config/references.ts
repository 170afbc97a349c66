// A value that a file takes from a variable is stored as the reference that it was, since it may be a secret.
import { type Configurations, MortiseError } from 'mortise/runtime';
import { printable } from '#runtime';
import { isObject } from '../values.js';
import { type KeyPath, plainName } from './parsed-file.js';
import { maskLikelySecrets } from './secrets.js';
import { mapScalars, type SubstitutionOptions, substitute } from './substitution.js';

/** All that it takes to fill a value in again, without its file. */
export interface Reference {
  /** Its dotted key in the file. */
  readonly key: string;
  /** That key and those that it refers to, as they are written. */
  readonly written: Readonly<Record<string, string>>;
  readonly halveBackslashes: boolean;
}

export interface PlacedReference extends Reference {
  readonly path: KeyPath;
  /** A typed key makes a number of the text. */
  readonly isNumber: boolean;
}

export interface FilledReference extends Reference {
  readonly text: string;
}

/** The same for every spelling of a key, and for each item of a list. */
const nameOf = (key: string): string => plainName(key.replace(/\[\d+\]|\.\d+(?=\.|$)/g, ''));

const isFilledBy = (value: unknown, text: string): boolean =>
  typeof value === 'number' ? text.trim() !== '' && Number(text) === value : value === text;

/** Where the values still have what a reference gave to that key. */
export function findReferences(
  values: object,
  known: readonly FilledReference[],
): (PlacedReference & FilledReference)[] {
  const found: (PlacedReference & FilledReference)[] = [];
  if (known.length === 0) return found;
  mapScalars(values, [], (value, path) => {
    const match = known.find(({ key, text }) => isFilledBy(value, text) && nameOf(key) === nameOf(path.join('.')));
    if (match) found.push({ ...match, path, isNumber: typeof value === 'number' });
  });
  return found;
}

/** A copy, with another value in the place of each reference. */
export function replaceReferences<R extends PlacedReference>(
  values: object,
  references: readonly R[],
  replace: (reference: R) => unknown,
): object {
  const byPath = new Map(references.map((each) => [JSON.stringify(each.path), each]));
  return mapScalars(values, [], (value, path) => {
    const reference = byPath.get(JSON.stringify(path));
    return reference ? replace(reference) : value;
  }) as object;
}

export const fillReference = ({ key, written, halveBackslashes }: Reference, options: SubstitutionOptions): string =>
  substitute(written, { ...options, halveBackslashes })[key] as string;

export const isPlacedReference = (value: unknown): value is PlacedReference =>
  isObject(value) &&
  Array.isArray(value.path) &&
  typeof value.key === 'string' &&
  isObject(value.written) &&
  typeof value.written[value.key] === 'string';

/** A store such as the cluster's cannot keep a reference. Where nothing reads the pid, any value may be a secret. */
export function refuseSecrets(config: Configurations, pid: string, references: readonly FilledReference[]): void {
  if (references.length === 0) return;
  const isRead = config.describe().some((each) => (each.factory ? pid.startsWith(`${each.pid}~`) : each.pid === pid));
  const masked = maskLikelySecrets(config.redacted(pid) ?? {}) as object;
  const open = new Set(isRead ? findReferences(masked, references).map(({ key }) => key) : []);
  const keys = new Set(references.filter(({ key }) => !open.has(key)).map(({ key }) => `"${printable(key)}"`));
  if (keys.size === 0) return;
  throw new MortiseError('invalid-configuration', {
    what: `Configuration "${printable(pid)}" was not changed: its file takes ${[...keys].join(', ')} from a variable, and a shared store such as the cluster's would get the secret as text.`,
    fix: 'Edit the file instead. Or take the key out of the file and set it on each node with --env or --secrets-dir, whose values are never stored.',
  });
}
