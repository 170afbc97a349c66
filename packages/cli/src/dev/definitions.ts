// Compares the components of two versions of the code.
import { isDeepStrictEqual } from 'node:util';
import { type Addable, type Builder, component, type Definition } from 'mortise/runtime';

export interface Difference {
  readonly replaced: readonly string[];
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** The ids and class names of the services that have a provider or an aspect which they did not have. */
  readonly arriving: ReadonlySet<string>;
}

/** A handler has none. */
const definitionOf = (addable: Addable): Definition | undefined =>
  (typeof addable === 'function' ? component.from(addable) : (addable as Partial<Builder<object>>)).definition;

const known = new WeakMap<object, Definition | undefined>();

/** The same object for the same class or builder. */
export function definitionsOf(addables: readonly Addable[]): Definition[] {
  return addables.flatMap((addable) => {
    if (!known.has(addable)) known.set(addable, definitionOf(addable));
    return known.get(addable) ?? [];
  });
}

export const nameOf = (addable: Addable): string | undefined => definitionsOf([addable])[0]?.name;

const handlersOf = (addables: readonly Addable[]): Addable[] => addables.filter((each) => nameOf(each) === undefined);

const nameOfKey = (key: Definition['provides'][number]): string => (typeof key === 'string' ? key : key.name);

export function differenceOf(before: readonly Addable[], now: readonly Addable[]): Difference {
  const [old, current] = [definitionsOf(before), definitionsOf(now)];
  const namesOf = (definitions: readonly Definition[]): string[] => [...new Set(definitions.map(({ name }) => name))];
  const [kept, oldNames, names] = [new Set(old), new Set(namesOf(old)), new Set(namesOf(current))];
  // Other handlers make other definitions of the same classes.
  const hasSameHandlers = isDeepStrictEqual(handlersOf(before), handlersOf(now));
  const fresh = namesOf(current.filter((each) => !(hasSameHandlers && kept.has(each))));
  const offersOf = ({ name, provides }: Definition): string[][] => provides.map((key) => [name, nameOfKey(key)]);
  const offered = new Set(old.flatMap(offersOf).map(String));
  const offers = current.flatMap(offersOf).filter((offer) => !offered.has(String(offer)));
  return {
    replaced: fresh.filter((name) => oldNames.has(name)),
    added: fresh.filter((name) => !oldNames.has(name)),
    removed: [...oldNames].filter((name) => !names.has(name)),
    arriving: new Set(offers.flatMap((offer) => offer.slice(1))),
  };
}

/** The names of those whose order breaks a tie, for each service and ranking. */
function rivalsOf(addables: readonly Addable[]): Map<string, { service: string; names: Set<string> }> {
  const rivals = new Map<string, { service: string; names: Set<string> }>();
  for (const { name, kind, provides, properties, ranking } of definitionsOf(addables)) {
    for (const key of provides) {
      const service = nameOfKey(key);
      const place = kind === 'aspect' ? `aspect ${ranking ?? 0}` : Number(properties['service.ranking'] ?? 0);
      const group = `${place} ${service}`;
      rivals.get(group)?.names.add(name) ?? rivals.set(group, { service, names: new Set([name]) });
    }
  }
  return rivals;
}

/** In a running process a replaced provider keeps its place, and an added one comes last. A fresh start may differ. */
export function changedOrder(before: readonly Addable[], now: readonly Addable[]): string | undefined {
  const earlier = rivalsOf(before);
  for (const [group, { service, names: rivals }] of rivalsOf(now)) {
    const names = [...rivals];
    const kept = [...(earlier.get(group)?.names ?? [])].filter((name) => rivals.has(name));
    const at = kept.findIndex((name, index) => names[index] !== name);
    if (at >= 0) return `${names[at]} now comes before ${kept[at]}, and both provide ${service} with the same ranking`;
  }
  return undefined;
}
