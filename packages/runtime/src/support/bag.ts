/**
 * A set in insertion order that costs little while it is small, which most of the runtime's are: an array that is
 * copied on each change, or else a Set. Always keep the result of a change.
 */
export type Bag<T> = readonly T[] | Set<T>;

export const NONE: readonly never[] = [];
const LARGEST_ARRAY = 8;

export function including<T>(bag: Bag<T>, item: T): Bag<T> {
  if (bag instanceof Set) return bag.add(item);
  if (bag.length === 0) return [item];
  if (bag.includes(item)) return bag;
  return bag.length < LARGEST_ARRAY ? bag.concat([item]) : new Set(bag).add(item);
}

export function excluding<T>(bag: Bag<T>, item: T): Bag<T> {
  if (bag instanceof Set) return bag.delete(item) && bag.size === 0 ? NONE : bag;
  const at = bag.indexOf(item);
  if (at < 0) return bag;
  return bag.length === 1 ? NONE : bag.toSpliced(at, 1);
}

export const sizeOf = (bag: Bag<unknown>): number => (bag instanceof Set ? bag.size : bag.length);

export function addTo<K, T>(bags: Map<K, Bag<T>>, key: K, item: T): void {
  bags.set(key, including(bags.get(key) ?? NONE, item));
}

export function removeFrom<K, T>(bags: Map<K, Bag<T>>, key: K, item: T): void {
  const rest = excluding(bags.get(key) ?? NONE, item);
  if (rest === NONE) bags.delete(key);
  else bags.set(key, rest);
}

export const listOf = <T>(oneOrMany: T | readonly T[]): readonly T[] =>
  Array.isArray(oneOrMany) ? oneOrMany : [oneOrMany as T];
