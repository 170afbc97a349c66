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
export const plainName = (key: string): string => key.replace(/[\s._-]/g, '').toLowerCase();

/** Finds a key however it is spelt. `keys` has the path of each key in the file, and a way to get its line. */
export function lineAmong(keys: Iterable<readonly [KeyPath, () => number]>, path: KeyPath): number {
  const all = [...keys];
  const exact = all.findLast(([each]) => each.join('.') === path.join('.'));
  if (exact) return exact[1]();
  const lines = new Map(all.map(([each, line]) => [plainName(each.join('')), line]));
  for (let length = path.length; length > 0; length--) {
    const line = lines.get(plainName(path.slice(0, length).join('')));
    if (line) return line();
  }
  return 1;
}
