import { matcher } from '../../src/search.js';

export { byName, matcher } from '../../src/search.js';

/** `app#Store<app#Order>` is `Store<Order>`. */
export const shortName = (id: string): string => id.replace(/[^<>,|&\s#]*#/g, '');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

export const duration = (milliseconds: number): string =>
  milliseconds >= 1000
    ? `${(milliseconds / 1000).toFixed(2)} s`
    : `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;

/** The whole name, then its beginning, then a part of it, and last those that matched by something else. Ties keep their order. */
export function bestFirst<T>(items: readonly T[], search: string, nameOf: (item: T) => string): readonly T[] {
  const wanted = search.trim().toLowerCase();
  if (!wanted) return items;
  const matches = matcher(search);
  const rankOf = (name: string): number => (name === wanted ? 0 : name.startsWith(wanted) ? 1 : matches(name) ? 2 : 3);
  return items
    .map((item) => ({ item, rank: rankOf(nameOf(item).toLowerCase()) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
