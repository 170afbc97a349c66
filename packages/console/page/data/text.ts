/** `app#Store<app#Order>` is `Store<Order>`. */
export const shortName = (id: string): string => id.replace(/[^<>,|&\s#]*#/g, '');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

export const byName = new Intl.Collator('en', { numeric: true }).compare;

export const duration = (milliseconds: number): string =>
  milliseconds >= 1000
    ? `${(milliseconds / 1000).toFixed(2)} s`
    : `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;

/** Every word of the search must be somewhere in the text, in any letter case. */
export function matcher(search: string): (text: string) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => {
    const lower = words.length > 0 ? text.toLowerCase() : '';
    return words.every((word) => lower.includes(word));
  };
}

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
