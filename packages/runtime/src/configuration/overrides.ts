// Lays single values, such as those of environment variables, over a configuration, and takes them out again.
import { isPlainObject } from '../properties.js';
import { readList } from './conversion.js';
import { cloneJson, own, type Path, type Problem, put, sameJson, type Values, valueAt } from './json.js';
import type { Node } from './json-schema.js';
import { plainName, respelt } from './spelling.js';

export interface Override {
  readonly path: Path;
  readonly value: unknown;
  /** The variable or the file that it is from. */
  readonly location: string;
  /** It is a secret, whatever the schemas say. */
  readonly isSecret: boolean;
  /** The schema that the path is spelt by. */
  readonly root?: Node;
  /** Why its value is not known. No reader gets the configuration then, since what lies beneath was not meant. */
  readonly problem?: string;
}

interface Laid {
  readonly values: Values;
  /** The same overrides, each with the path at which it is among the values. */
  readonly placed: readonly Override[];
}

/** The overrides of one pid. Only the framework makes these, so a bundler can leave this file out of a page. */
export class Overlay {
  /** The values beneath. */
  given: Values | undefined;

  constructor(readonly overrides: readonly Override[]) {}

  get secretPaths(): string[] {
    return this.overrides.flatMap(({ path, isSecret }) =>
      isSecret ? path.filter((step) => typeof step === 'string').join('.') : [],
    );
  }

  /** One for each override whose value is not known. */
  get problems(): Problem[] {
    return this.overrides.flatMap(({ path, problem }) => (problem ? { path, message: problem } : []));
  }

  layOver(given: Values = {}): Laid {
    return layOver(given, this.overrides);
  }

  takeOutOf(written: Values): Values {
    return withoutOverrides(written, this.given ?? {}, this.overrides);
  }
}

const rootsOf = (overrides: readonly Override[]): (Node | undefined)[] => overrides.map(({ root }) => root);

/** Without a schema, and in a record, a key that is there keeps its spelling. */
function keyIn(values: object, name: string): string | undefined {
  return Object.hasOwn(values, name) ? name : Object.keys(values).find((key) => plainName(key) === plainName(name));
}

function containerFor(step: string | number, value: unknown): object {
  if (typeof step === 'string') return isPlainObject(value) ? value : {};
  return Array.isArray(value) ? value : typeof value === 'string' ? readList(value.trim()) : [];
}

/** Later overrides win. Items beyond the end of a list are added in the order in which they come. */
function layOver(given: Values, overrides: readonly Override[]): Laid {
  const values = respelt(given, rootsOf(overrides));
  const added = new Map<unknown[], Map<number, number>>();
  const indexIn = (list: unknown[], index: number): number => {
    const indexes = added.get(list) ?? new Map<number, number>();
    if (index < list.length - indexes.size) return index;
    added.set(list, indexes.set(index, indexes.get(index) ?? list.length));
    return indexes.get(index) as number;
  };
  const place = ({ path, value, root }: Override): Path => {
    const taken: (string | number)[] = [];
    let parent: object = values;
    for (const [i, step] of path.entries()) {
      const flat = root || Array.isArray(parent) ? undefined : keyIn(parent, path.slice(i).join('.'));
      const key =
        flat ?? (typeof step === 'number' ? indexIn(parent as unknown[], step) : (keyIn(parent, step) ?? step));
      const next = flat === undefined ? path[i + 1] : undefined;
      const child = next === undefined ? cloneJson(value) : containerFor(next, own(parent, key));
      put(parent, key, child);
      taken.push(key);
      if (next === undefined) break;
      parent = child as object;
    }
    return taken;
  };
  return { values, placed: overrides.map((each) => (each.problem ? each : { ...each, path: place(each) })) };
}

/** A form may give back as a number what a variable gave as text. */
const isAlike = (a: unknown, b: unknown): boolean => sameJson(a, b) || (typeof a !== 'object' && String(a) === b);

/** Puts what was `given` back wherever `written` has the value of an override, which must not reach a store. */
function withoutOverrides(written: Values, given: Values, overrides: readonly Override[]): Values {
  const values = respelt(written, rootsOf(overrides));
  const base = respelt(given, rootsOf(overrides));
  let isChanged = false;
  // From the top down, since what one override gives back may be the value of the next.
  for (const [index, { path, value, problem }] of [...layOver(base, overrides).placed.entries()].reverse()) {
    if (problem) continue;
    const beneath = layOver(base, overrides.slice(0, index)).values;
    for (const place of placesLike(values, path).reverse()) {
      if (!isAlike(valueAt(values, place), value)) continue;
      // An item that has moved in its list takes its value along. One that only has the same value keeps it.
      if (sameJson(place, path) || !isAlike(valueAt(beneath, place), value)) restore(values, place, beneath, path);
      isChanged = true;
    }
  }
  return isChanged ? values : written;
}

/** The path, with each index that its lists have. */
function placesLike(values: Values, path: Path): Path[] {
  return path.reduce<Path[]>(
    (places, step) =>
      places.flatMap((place) => {
        const list = valueAt(values, place);
        return (typeof step === 'number' && Array.isArray(list) ? [...list.keys()] : [step]).map((key) => [
          ...place,
          key,
        ]);
      }),
    [[]],
  );
}

function restore(values: Values, place: Path, beneath: Values, path: Path): void {
  for (let length = place.length; length > 0; length--) {
    const [parent, key] = [valueAt(values, place.slice(0, length - 1)) as Values, place[length - 1] as string];
    const former = valueAt(beneath, path.slice(0, length));
    if (length < place.length && (former !== undefined || Object.keys(parent[key] as object).length > 0)) return;
    if (former !== undefined) put(parent, key, former);
    else if (Array.isArray(parent)) parent.splice(Number(key), 1);
    else delete parent[key];
  }
}
