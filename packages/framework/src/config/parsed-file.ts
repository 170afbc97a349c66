export type Values = Record<string, unknown>;
export type KeyPath = readonly (string | number)[];

export interface ParsedFile<V = Values> {
  /** Before substitution. */
  readonly values: V;
  /** Each starts with its place. */
  readonly warnings: readonly string[];
  /** The line of a key, or of the nearest key around it. */
  lineOf(path: KeyPath): number;
  /** Applies the types of keys whose values had to wait for substitution. */
  convert?(substituted: Values): Values;
}

export const DEEPEST = 64;

/** A schema's `maxSize` may be written `max.size` or `max-size`. */
export const plainName = (key: string): string => key.replace(/[\s._[\]-]/g, '').toLowerCase();

/** Makes a `lineOf` that finds a key however it is spelt. `keys` has the path of each key, and a way to get its line. */
export function lineFinder(keys: () => Iterable<readonly [KeyPath, () => number]>): ParsedFile['lineOf'] {
  const exact = new Map<string, () => number>();
  const plain = new Map<string, () => number>();
  return (path) => {
    for (const [each, line] of exact.size === 0 ? keys() : []) {
      exact.set(each.join('.'), line);
      plain.set(plainName(each.join('')), line);
    }
    let line = exact.get(path.join('.'));
    for (let length = path.length; !line && length > 0; length--)
      line = plain.get(plainName(path.slice(0, length).join('')));
    return line?.() ?? 1;
  };
}
