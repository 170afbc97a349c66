// Moves keys to the members of a schema that they spell, and notes those that nearly spell one.
import { isPlainObject } from '../properties.js';
import { isNearMiss } from '../support/near-miss.js';
import { DEEPEST, own, type Path, put, type Values } from './json.js';
import { childrenOf, keysOf, type Node, recordValuesOf, typesOf, variantsOf } from './json-schema.js';

/** `hosts[0]` is `hosts.0`. */
export const dotted = (key: string): string => key.replace(/(?<=.)\[(\d+)\]/g, '.$1');

/** `max.size`, `max-size`, `MAX_SIZE` and `maxSize` are spellings of one name. */
export const plainName = (key: string): string => dotted(key).replace(/[._-]/g, '').toLowerCase();

/** A key that the schema does not read, though it looks like one that it does. */
export interface Stray {
  readonly path: Path;
  /** The key beside it that it looks like. */
  readonly meant: string;
}

/** Changes the values in place. Gives `undefined` if that nests them too deep. */
export function arrange(root: Node, values: Values): Stray[] | undefined {
  const strays: Stray[] = [];
  const visit = (value: object, nodes: readonly unknown[], path: Path): boolean => {
    if (path.length > DEEPEST) return false;
    const variants = variantsOf(root, nodes, value);
    if (isPlainObject(value))
      for (const [key, meant] of moveKeys(root, value, variants)) strays.push({ path: [...path, key], meant });
    for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      if (typeof item !== 'object' || item === null) continue;
      const children = childrenOf(variants, key).filter(isPlainObject);
      if (children.length === 0) continue;
      const list = isPlainObject(item) && isList(variantsOf(root, children)) && listFrom(item);
      if (list) put(value, key, list);
      if (!visit(list || item, children, [...path, key])) return false;
    }
    return true;
  };
  return visit(values, [root], []) ? strays : undefined;
}

const isList = (variants: readonly Node[]): boolean =>
  typesOf(variants).has('array') || variants.some(({ items }) => items);

/** `hosts.0` and `backends.1.port` have been gathered in an object, as `0` and `1.port`. Gaps are closed. */
function listFrom(gathered: Values): unknown[] | undefined {
  const items = new Map<number, unknown>();
  for (const [key, value] of Object.entries(gathered)) {
    const [, digits, rest] = /^(\d+)(?:\.(.+))?$/s.exec(key) ?? [];
    const earlier = items.get(Number(digits));
    const item = rest === undefined ? value : (earlier ?? {});
    if (digits === undefined || (rest === undefined ? earlier !== undefined : !isPlainObject(item))) return undefined;
    // A copy, since the object must stay as it is if it turns out to be no list.
    items.set(Number(digits), rest === undefined ? (isPlainObject(item) ? { ...item } : item) : item);
    if (rest !== undefined) put(item as Values, rest, value);
  }
  return [...items].sort(([a], [b]) => a - b).map(([, item]) => item);
}

/** A key that begins with a dot is private, and so no spelling of one that does not. */
const spells = (written: string, name: string): boolean =>
  plainName(written) === plainName(name) && written.startsWith('.') === name.startsWith('.');

/** The ways to cut a key at a dot into a name and a rest, longest name first. */
function cutsOf(key: string): [name: string, rest: string][] {
  const parts = dotted(key).split('.');
  const count = Math.min(parts.length, DEEPEST);
  return Array.from({ length: count }, (_, i): [string, string] => [
    parts.slice(0, count - i).join('.'),
    parts.slice(count - i).join('.'),
  ]).filter(([name]) => name !== '');
}

/** Gives each key that stays where it is and looks like a member, with that member. */
function moveKeys(root: Node, values: Values, variants: readonly Node[]): [key: string, meant: string][] {
  const names = keysOf(variants);
  const known = new Set(names);
  const unknown = Object.keys(values).filter((key) => !known.has(key));
  if (unknown.length === 0) return [];
  const below = (name: string): Node[] => variantsOf(root, childrenOf(variants, name));
  const hasParts = (nodes: Node[]): boolean => keysOf(nodes).length + recordValuesOf(nodes).length > 0 || isList(nodes);
  const byPlainName = new Map<string, string[]>();
  for (const name of names) byPlainName.set(plainName(name), [...(byPlainName.get(plainName(name)) ?? []), name]);
  const entries = recordValuesOf(variants);
  const keysOfEntries = keysOf(variantsOf(root, entries));

  const placeOf = (key: string): [name: string, rest: string] | undefined => {
    // Any plain key is a record's own.
    if (entries.length > 0 && !dotted(key).includes('.')) return undefined;
    const cuts = cutsOf(key);
    for (const [written, rest] of cuts) {
      const alike = byPlainName.get(plainName(written)) ?? [];
      const [name, rival] = known.has(written) ? [written] : alike.filter((each) => spells(written, each));
      if (name !== undefined && rival === undefined && (!rest || hasParts(below(name)))) return [name, rest];
    }
    // `main.host`, in a record of objects that have a `host`.
    const startsWithKey = (rest: string): boolean =>
      cutsOf(rest).some(([written]) => keysOfEntries.some((name) => spells(written, name)));
    return isPlainObject(values[key]) ? undefined : cuts.findLast(([, rest]) => startsWithKey(rest));
  };

  const strays: [string, string][] = [];
  const unplaced: string[] = [];
  // Whole members first, so that `pool.min` finds the object that `Pool` holds.
  const places = unknown.map((key) => ({ key, place: placeOf(key) }));
  for (const { key, place } of places.sort((a, b) => Number(!!a.place?.[1]) - Number(!!b.place?.[1]))) {
    if (!place) {
      if (entries.length === 0) unplaced.push(key);
      continue;
    }
    const [name, rest] = place;
    if (rest && !Object.hasOwn(values, name)) put(values, name, {});
    const parent = rest ? values[name] : values;
    // What is written out in the member's own spelling wins.
    if (!isPlainObject(parent) || Object.hasOwn(parent, rest || name)) strays.push([key, name]);
    else {
      put(parent, rest || name, values[key]);
      delete values[key];
    }
  }
  if (unplaced.length === 0) return strays;
  const absent = names
    .filter((name) => own(values, name) === undefined)
    .map((name) => [plainName(name), name] as const);
  const nested = new Map(
    names.flatMap((name) => keysOf(below(name)).map((inner) => [plainName(name + inner), `${name}.${inner}`])),
  );
  for (const key of unplaced) {
    const [plain, first] = [plainName(key), plainName(dotted(key).split('.', 1)[0] as string)];
    const meant =
      byPlainName.get(plain)?.[0] ??
      nested.get(plain) ??
      absent.find(([name]) => isNearMiss(plain, name))?.[1] ??
      (first === plain ? undefined : names.find((name) => isNearMiss(first, plainName(name)) && hasParts(below(name))));
    // Beside its public twin, a private key is meant as it is.
    if (meant !== undefined && !(key.startsWith('.') && Object.hasOwn(values, meant))) strays.push([key, meant]);
  }
  return strays;
}
