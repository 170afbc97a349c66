// Which old and new classes are two versions of one, and so one key (rule R1). All that tells is the name, which
// unrelated classes may share. To join those would hand one's consumers the other's objects, so in doubt none is joined.
import type { Deployment } from '../deployments/deployment.js';
import { providedBy } from '../model/component-spec.js';
import type { ComponentSpec } from '../model/definition.js';
import { type ClassKey, fullNameOf } from '../model/keys.js';
import type { Registry } from '../services/registry.js';
import { ANY_SERVICE } from '../services/selector.js';
import { firstOf } from '../support/bag.js';
import type { Plan } from './replacement-plan.js';

type Class = ClassKey<unknown>;
export type Versions = readonly [from: Class, to: Class];

const isClass = (key: unknown): key is Class => typeof key === 'function' && !!key.name;
const implementationOf = ({ implementation }: ComponentSpec): unknown[] => [implementation];
/** An aspect provides the key that it wraps, so a guard keeps what it covers. */
const offersOf = (spec: ComponentSpec): unknown[] => [spec.implementation, ...providedBy(spec)];

function classesOf(spec: ComponentSpec): Class[] {
  const needs = [spec.traits.target, ...spec.dependencies.map(({ need }) => need)];
  return [...offersOf(spec), ...needs.map((need) => need && 'key' in need && need.key)].filter(isClass);
}

/** Asked before any of them is joined. Each class has at most one other version. */
export function versionsIn(plan: Plan, registry: Registry): Versions[] {
  const all = namesakesIn(plan);
  if (all.length === 0) return all;
  const known = new Set(
    plan.present.flatMap(({ deployment }) => classesOf(deployment.definition).map((key) => registry.current(key))),
  );
  const outgoing = new Set<object | undefined>(plan.outgoing);
  const staysProvided = (key: Class): boolean =>
    firstOf(registry.candidates(key, ANY_SERVICE), 1, ({ provider }) => !outgoing.has(provider?.deployment)).length > 0;
  const isJoined = ([from, to]: Versions): boolean => registry.current(from) === registry.current(to);
  // Classes that are in use side by side are not versions.
  const mayJoin = ([from, to]: Versions): boolean =>
    !known.has(registry.current(to)) && !(staysProvided(to) && staysProvided(from));
  const taken = new Set<unknown>();
  // Those that are joined already only get their older name back, as when a replacement is taken back.
  return [...all.filter((each) => !isJoined(each) && mayJoin(each)), ...all.filter(isJoined)].filter((versions) => {
    const keys = versions.map((key) => registry.current(key));
    if (keys.some((key) => taken.has(key))) return false;
    for (const key of keys) taken.add(key);
    return true;
  });
}

/** The surest first: within each pair, and then between those that go and come, as after a renaming. */
function namesakesIn({ incoming, outgoing }: Plan): Versions[] {
  // Components of one name are paired in order, which says nothing if their number has changed.
  const growth = new Map<string, number>();
  const count = ({ definition: { name } }: Deployment, by: number): unknown =>
    growth.set(name, (growth.get(name) ?? 0) + by);
  for (const old of outgoing) count(old, -1);
  for (const next of incoming.keys()) count(next, 1);
  const isUnpaired = ({ definition }: Deployment): boolean => growth.get(definition.name) !== 0;
  const inPairs = (keysOf: typeof offersOf): Versions[] =>
    [...incoming].flatMap(([next, old]) => (old && !isUnpaired(next) ? namesakes([old], [next], keysOf) : []));
  return [
    ...inPairs(implementationOf),
    ...inPairs(offersOf),
    ...namesakes(outgoing.filter(isUnpaired), [...incoming.keys()].filter(isUnpaired), offersOf),
  ];
}

function namesakes(old: readonly Deployment[], next: readonly Deployment[], keysOf: typeof offersOf): Versions[] {
  const after = classesByName(next, keysOf);
  return [...classesByName(old, keysOf)].flatMap(([name, from]): Versions[] => {
    const to = after.get(name);
    return from && to && from !== to ? [[from, to]] : [];
  });
}

/** A name that two classes have is no class's. */
function classesByName(deployments: readonly Deployment[], keysOf: typeof offersOf): Map<string, Class | undefined> {
  const classes = new Map<string, Class | undefined>();
  for (const key of new Set(deployments.flatMap(({ definition }) => keysOf(definition))))
    if (isClass(key)) classes.set(fullNameOf(key), classes.has(fullNameOf(key)) ? undefined : key);
  return classes;
}
