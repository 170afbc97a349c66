// Moves keys to the members of a schema that they spell, and notes those that nearly spell one.
import { isPlainObject } from '../properties.js';
import { isNearMiss } from '../support/near-miss.js';
import { cloneJson, DEEPEST, type Path, put, type Values } from './json.js';
import { childrenOf, keysOf, type Node, recordValuesOf, remembered, typesOf, variantsOf } from './json-schema.js';

/** `hosts[0]` is `hosts.0`. */
export const dotted = (key: string): string => (key.includes('[') ? key.replace(/(?<=.)\[(\d+)\]/g, '.$1') : key);

/** `max.size`, `max-size`, `MAX_SIZE` and `maxSize` are spellings of one name. */
export const plainName = (key: string): string => dotted(key).replace(/[._-]/g, '').toLowerCase();

/** A key that the schema does not read, though it looks like one that it does. */
export interface Stray {
  readonly path: Path;
  /** The key beside it that it looks like. */
  readonly meant: string;
  /** That key is there too, so this may be one of its own, as `sort` is beside `port`. */
  readonly isBeside: boolean;
}

/** Changes the values in place. Gives `undefined` if that nests them too deep. */
export function arrange(root: Node, values: Values): Stray[] | undefined {
  const strays: Stray[] = [];
  const visit = (value: object, nodes: readonly unknown[], path: Path): boolean => {
    if (path.length > DEEPEST) return false;
    const variants = variantsOf(root, nodes, value);
    if (isPlainObject(value))
      for (const [key, meant, isBeside = false] of moveKeys(value, membersIn(root)(variants)))
        strays.push({ path: [...path, key], meant, isBeside });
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

/** A copy in the schemas' own spelling, so that `maxSize` replaces a `max.size`. */
export function respelt(given: Values, roots: Iterable<Node | undefined>): Values {
  const values = cloneJson(given);
  for (const root of new Set(roots)) if (root) arrange(root, values);
  return values;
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

const hasParts = (variants: readonly Node[]): boolean =>
  keysOf(variants).length + recordValuesOf(variants).length > 0 || isList(variants);

type Place = readonly [name: string, rest: string];

/** Each tenant's values have the same few keys. */
const MOST_REMEMBERED = 1000;

/** The members of one object in a schema. */
class Members {
  readonly names: ReadonlySet<string>;
  /** Any key is a record's own. */
  readonly isRecord: boolean;
  private readonly byPlainName = new Map<string, string[]>();
  private readonly answers = new Map<string, { readonly place?: Place; readonly alike: readonly string[] }>();
  private nested: Map<string, string> | undefined;

  constructor(
    private readonly root: Node,
    private readonly variants: readonly Node[],
  ) {
    this.names = new Set(keysOf(variants));
    this.isRecord = recordValuesOf(variants).length > 0;
    for (const name of this.names)
      this.byPlainName.set(plainName(name), [...(this.byPlainName.get(plainName(name)) ?? []), name]);
  }

  /** Where a key that is no member belongs, or else the members that it looks like. */
  lookUp(key: string): { readonly place?: Place; readonly alike: readonly string[] } {
    let answer = this.answers.get(key);
    if (answer) return answer;
    const place = this.placeOf(key);
    answer = { place, alike: place || this.isRecord ? [] : this.lookalikesOf(key) };
    if (this.answers.size < MOST_REMEMBERED) this.answers.set(key, answer);
    return answer;
  }

  private below(name: string): Node[] {
    return variantsOf(this.root, childrenOf(this.variants, name));
  }

  private placeOf(key: string): Place | undefined {
    if (this.isRecord && !dotted(key).includes('.')) return undefined;
    const cuts = cutsOf(key);
    for (const [written, rest] of cuts) {
      const alike = this.byPlainName.get(plainName(written)) ?? [];
      const [name, rival] = this.names.has(written) ? [written] : alike.filter((each) => spells(written, each));
      if (name !== undefined && rival === undefined && (!rest || hasParts(this.below(name)))) return [name, rest];
    }
    // `main.host`, in a record of objects that have a `host`.
    const keysOfEntries = keysOf(variantsOf(this.root, recordValuesOf(this.variants)));
    const startsWithKey = (rest: string): boolean =>
      keysOfEntries.some((name) => cutsOf(rest).some(([written]) => spells(written, name)));
    return cuts.findLast(([, rest]) => startsWithKey(rest));
  }

  private lookalikesOf(key: string): string[] {
    const names = [...this.names];
    this.nested ??= new Map(
      names.flatMap((name) => keysOf(this.below(name)).map((inner) => [plainName(name + inner), `${name}.${inner}`])),
    );
    // Quotes, blanks and invisible characters come with text that is pasted.
    const bare = key.replace(/["'\s\p{Cf}]/gu, '');
    const [plain, first] = [plainName(bare), plainName(dotted(bare).split('.', 1)[0] as string)];
    const mistyped = [...this.byPlainName].flatMap(([name, spellings]) =>
      isNearMiss(plain, name) || (isNearMiss(first, name) && hasParts(this.below(spellings[0] as string)))
        ? spellings
        : [],
    );
    return [this.byPlainName.get(plain) ?? [], this.nested.get(plain) ?? [], mistyped].flat();
  }
}

const membersIn = remembered((root: Node) => remembered((variants: readonly Node[]) => new Members(root, variants)));

/** Gives each key that stays where it is and looks like a member, with that member. */
function moveKeys(values: Values, members: Members): [key: string, meant: string, isBeside?: boolean][] {
  const strays: [string, string, boolean?][] = [];
  const unknown = Object.keys(values)
    .filter((key) => !members.names.has(key))
    .map((key) => ({ key, ...members.lookUp(key) }));
  // Whole members first, so that `pool.min` finds the object that `Pool` holds.
  for (const { key, place } of unknown.sort((a, b) => Number(!!a.place?.[1]) - Number(!!b.place?.[1]))) {
    if (!place) continue;
    const [name, rest] = place;
    // It is a whole entry of a record, with a dot in its name.
    if (!members.names.has(name) && isPlainObject(values[key])) continue;
    if (rest && !Object.hasOwn(values, name)) put(values, name, {});
    const parent = rest ? values[name] : values;
    // What is written out in the member's own spelling wins.
    if (!isPlainObject(parent) || Object.hasOwn(parent, rest || name)) strays.push([key, name]);
    else {
      put(parent, rest || name, values[key]);
      delete values[key];
    }
  }
  for (const { key, alike } of unknown) {
    const meant = alike.find((name) => !Object.hasOwn(values, name) || key.indexOf('.') > 0 || spells(key, name));
    if (meant !== undefined) strays.push([key, meant]);
    // A private key beside its public twin is no slip.
    else if (alike[0] !== undefined && !key.startsWith('.')) strays.push([key, alike[0], true]);
  }
  return strays;
}
