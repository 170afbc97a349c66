// The versions of each module that the page has loaded, and what takes the place of an older one's exports.

type Namespace = Readonly<Record<string, unknown>>;

/** Why the page has to be loaded again. */
export class CannotReplace extends Error {}

export interface Versions {
  /** For messages. */
  readonly name: string;
  /** Oldest first. */
  readonly namespaces: readonly Namespace[];
  readonly isSpread: boolean;
}

const isObject = (value: unknown): value is object => Object(value) === value;

const originals = new WeakMap<object, unknown>();
const originalOf = (value: unknown): unknown => originals.get(value as object) ?? value;

/** The program may change an array after it has added it. The copy still counts as the export that it was made from. */
export function copyOf(given: readonly unknown[]): unknown[] {
  const copy = given.map((each) => (Array.isArray(each) ? copyOf(each) : each));
  originals.set(copy, given);
  return copy;
}

export class Successors {
  /** By the namespace or the export of an older version. */
  readonly #next = new Map<unknown, unknown>();
  /** Those that have no one successor, with the reason. */
  readonly #unclear = new Map<unknown, string>();
  /** Older arrays whose elements `add` may have been given one by one. */
  readonly #spread: unknown[][] = [];

  constructor(modules: readonly Versions[]) {
    const current = new Set(modules.flatMap(({ namespaces }) => Object.values(namespaces.at(-1) ?? {})));
    for (const { name, namespaces, isSpread } of modules) {
      const newest = namespaces.at(-1) ?? {};
      for (const old of namespaces.slice(0, -1)) {
        this.#next.set(old, newest);
        for (const [key, value] of Object.entries(old)) {
          const next = newest[key];
          if (!isObject(value) || value === next) continue;
          if (next === undefined) {
            if (!current.has(value)) this.#unclear.set(value, `${name} no longer exports ${key}`);
          } else if (current.has(value) || (this.#next.get(value) ?? next) !== next) {
            this.#unclear.set(value, `${key} of ${name} now stands for another component`);
          } else this.#next.set(value, next);
          if (isSpread && Array.isArray(value)) this.#spread.push(value);
        }
      }
    }
    this.#spread.sort((a, b) => b.length - a.length);
  }

  /** What `add` would be given by now, in place of `given`. */
  of(given: readonly unknown[]): unknown[] {
    const result: unknown[] = [];
    for (let at = 0; at < given.length; ) {
      const array = this.#spread.find(
        (old) => old.length > 0 && old.every((each, i) => each === originalOf(given[at + i])),
      );
      result.push(this.#ofOne(array ?? given[at]));
      at += array?.length ?? 1;
    }
    return result;
  }

  #ofOne(value: unknown): unknown {
    const reason = this.#unclear.get(originalOf(value));
    if (reason) throw new CannotReplace(reason);
    return this.#next.get(originalOf(value)) ?? (Array.isArray(value) ? this.of(value) : value);
  }
}
