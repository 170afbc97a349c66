/**
 * A set in insertion order that costs little while it is small, which most of the runtime's are: nothing, its one
 * item, an array that is copied on each change, or else a Set. Always keep the result of a change.
 */
export type Bag<T> = undefined | Alone<T> | readonly T[] | Set<T>;

/** The item itself, under a type that cannot be mistaken for a list. */
interface Alone<T> {
  readonly alone: T;
}

export const NONE: readonly never[] = [];
const LARGEST_ARRAY = 8;

export function including<T>(bag: Bag<T>, item: T): Bag<T> {
  if (bag === undefined || bag === item) return item as Alone<T>;
  if (!Array.isArray(bag)) return bag instanceof Set ? bag.add(item) : [bag as T, item];
  if (bag.includes(item)) return bag;
  return bag.length < LARGEST_ARRAY ? bag.toSpliced(bag.length, 0, item) : new Set(bag).add(item);
}

export function excluding<T>(bag: Bag<T>, item: T): Bag<T> {
  if (bag === item) return undefined;
  if (bag instanceof Set) return bag.delete(item) && bag.size === 0 ? undefined : bag;
  const at = Array.isArray(bag) ? bag.indexOf(item) : -1;
  if (at < 0) return bag;
  const items = bag as readonly T[];
  return items.length === 2 ? (items[1 - at] as Alone<T>) : items.toSpliced(at, 1);
}

export const itemsOf = <T>(bag: Bag<T>): readonly T[] | Set<T> =>
  bag === undefined ? NONE : Array.isArray(bag) || bag instanceof Set ? bag : [bag as T];

/** Makes no iterator, unless the bag is large. */
export function forEachIn<T, A>(bag: Bag<T>, visit: (item: T, argument: A) => void, argument: A): void {
  if (bag === undefined) return;
  if (Array.isArray(bag)) for (let i = 0; i < bag.length; i++) visit(bag[i], argument);
  else if (bag instanceof Set) for (const item of bag) visit(item, argument);
  else visit(bag as T, argument);
}

export const isIn = <T>(bag: Bag<T>, item: T): boolean =>
  bag === item || (bag instanceof Set ? bag.has(item) : Array.isArray(bag) && bag.includes(item));

export const sizeOf = (bag: Bag<unknown>): number =>
  bag === undefined ? 0 : Array.isArray(bag) ? bag.length : bag instanceof Set ? bag.size : 1;

/** A longer copy that has no spare capacity, as one made by spreading would. */
export const appended = <T>(list: readonly T[], item: T): readonly T[] =>
  list.length === 0 ? [item] : list.toSpliced(list.length, 0, item);

export function addTo<K, T>(bags: Map<K, Bag<T>>, key: K, item: T): void {
  bags.set(key, including(bags.get(key), item));
}

export function removeFrom<K, T>(bags: Map<K, Bag<T>>, key: K, item: T): void {
  const rest = excluding(bags.get(key), item);
  if (rest === undefined) bags.delete(key);
  else bags.set(key, rest);
}

export const listOf = <T>(oneOrMany: T | readonly T[]): readonly T[] =>
  Array.isArray(oneOrMany) ? oneOrMany : [oneOrMany as T];

export function firstOf<T>(items: Iterable<T>, count: number, accepts: (item: T) => unknown = () => true): T[] {
  const found: T[] = [];
  for (const item of items) if (accepts(item) && found.push(item) === count) break;
  return found;
}
