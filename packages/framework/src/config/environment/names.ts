// From the parts of a variable's name to a pid and a key, by the schemas of the components.
import { childrenOf, isNearMiss, recordValuesOf, type SchemaNode, schemaKeysOf, typesOf, variantsOf } from '#runtime';
import { DEEPEST, type KeyPath } from '../parsed-file.js';

/** By pid, or `pid~` for a factory: the schemas of its readers, `undefined` for one whose keys are not known. */
export type Schemas = ReadonlyMap<string, readonly (SchemaNode | undefined)[]>;

export interface Target {
  readonly pid: string;
  readonly path: KeyPath;
  readonly root?: SchemaNode;
  /** The name ends in `_FILE`, which is not part of the key. */
  readonly namesFile: boolean;
  /** The key takes an object or a list, and no text. */
  readonly takesJson: boolean;
}

const FILE = /(?<=.)_FILE$/i;

export const lettersOf = (name: string): string => name.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();

const inCapitals = (name: string): string =>
  name
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, '_')
    .replace(/[^\p{L}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '')
    .toUpperCase();

const isInCapitals = (part: string): boolean => part === part.toUpperCase();

/** A tenant's, or that of an entry in a record. It does not depend on which others exist, so none can take another's secret. */
const nameOf = (part: string): string => (isInCapitals(part) ? part.toLowerCase().replaceAll('_', '-') : part);

const camelCase = (part: string): string =>
  isInCapitals(part) ? part.toLowerCase().replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()) : part;

interface Key {
  readonly path: KeyPath;
  readonly takesJson: boolean;
  /** Its last step is one that the schema lists. */
  readonly isListed: boolean;
}

function stepFor(part: string, variants: readonly SchemaNode[]): string | number | undefined {
  const [names, types] = [schemaKeysOf(variants), typesOf(variants)];
  const alike = names.filter((name) => lettersOf(name) === lettersOf(part));
  if (names.includes(part)) return part;
  if (alike.length > 0) return alike.length === 1 ? alike[0] : undefined;
  const isIndex = /^\d{1,6}$/.test(part);
  if (isIndex && (types.has('array') || variants.some(({ items }) => items))) return Number(part);
  if (recordValuesOf(variants).length > 0) return nameOf(part);
  if (names.length > 0 || (types.size > 0 && !types.has('object'))) return undefined;
  return isIndex && types.size === 0 ? Number(part) : camelCase(part);
}

function keyFor(parts: readonly string[], root: SchemaNode = {}): Key | undefined {
  if (parts.length === 0 || parts.length > DEEPEST || parts.includes('')) return undefined;
  const path: (string | number)[] = [];
  let variants = variantsOf(root, [root]);
  let isListed = false;
  for (const part of parts) {
    const step = stepFor(part, variants);
    if (step === undefined) return undefined;
    path.push(path.length === 0 ? String(step) : step);
    isListed = schemaKeysOf(variants).includes(String(step));
    variants = variantsOf(root, childrenOf(variants, step));
  }
  const types = typesOf(variants);
  return { path, isListed, takesJson: !types.has('string') && (types.has('object') || types.has('array')) };
}

function targetIn(
  pid: string,
  parts: readonly string[],
  roots: readonly (SchemaNode | undefined)[],
  mayNameFile: boolean,
): Target | undefined {
  const last = parts.at(-1) ?? '';
  const readings = [parts, ...(mayNameFile && FILE.test(last) ? [parts.with(-1, last.replace(FILE, ''))] : [])];
  const found = readings.flatMap((reading) =>
    roots.flatMap((root) => {
      const key = keyFor(reading, root);
      return key ? { ...key, pid, root, namesFile: reading !== parts } : [];
    }),
  );
  // `CERT_FILE` is the key `certFile` where a schema lists that.
  return found.find(({ isListed }) => isListed) ?? found.find(({ namesFile }) => namesFile) ?? found[0];
}

/** `schemas` are those whose pids have the letters of the first part. */
export function targetsOf([, ...rest]: readonly string[], schemas: Schemas, mayNameFile: boolean): Target[] {
  return [...schemas].flatMap(([subject, roots]) => {
    if (!subject.includes('~')) return targetIn(subject, rest, roots, mayNameFile) ?? [];
    const [name = '', ...parts] = rest;
    const pid = `${subject.slice(0, subject.indexOf('~'))}~${nameOf(name)}`;
    const isRead = /^[^\s~]+$/.test(name) && (subject.endsWith('~') || subject === pid);
    return (isRead && targetIn(pid, parts, roots, mayNameFile)) || [];
  });
}

/** The keys of a schema, a few levels deep, as the end of a variable's name. */
function endingsOf(root: SchemaNode): string[] {
  const places = [{ parts: [] as string[], variants: variantsOf(root, [root]) }];
  for (const { parts, variants } of places) {
    if (parts.length >= 4 || places.length > 1000) continue;
    for (const key of schemaKeysOf(variants))
      places.push({ parts: [...parts, inCapitals(key)], variants: variantsOf(root, childrenOf(variants, key)) });
  }
  return places.slice(1).map(({ parts }) => parts.join('__'));
}

/** The name, less its prefix, that these parts may be a slip for. */
export function meantBy(parts: readonly string[], schemas: Schemas): string | undefined {
  const written = parts.join('__');
  const words = written.split(/_+/);
  const names = [...schemas].flatMap(([subject, roots]) => {
    const [pid = '', name] = subject.split('~');
    const start = inCapitals(pid);
    const tenant = name || (parts.length > 2 ? parts[1] : words[start.split('_').length]) || 'NAME';
    const endings = roots.flatMap((root) =>
      root ? endingsOf(root) : [parts.slice(name === undefined ? 1 : 2).join('__') || 'KEY'],
    );
    return endings.map((ending) => [start, ...(name === undefined ? [] : [tenant]), ending].join('__'));
  });
  const all = FILE.test(written) ? [...names, ...names.map((name) => `${name}_FILE`)] : names;
  const letters = lettersOf(written);
  return all.find((name) => lettersOf(name) === letters) ?? all.find((name) => isNearMiss(letters, lettersOf(name)));
}
