// Picks the components that `dm` lists.
import { type Bundle, createRuntime, type InstanceSnapshot, type Properties, type Snapshot } from 'mortise/runtime';
import type { Framework } from '../../api.js';
import { UsageError } from '../errors.js';
import { bundlesNamed, readCount } from './arguments.js';
import type { DmOptions } from './dm-options.js';

export interface Listed {
  readonly id: number;
  readonly bundle: Bundle;
  readonly instance: InstanceSnapshot;
}

const itemsOf = (list: string): string[] => list.split(/[,\s]+/).filter(Boolean);

function patternOf(source: string): RegExp {
  try {
    return new RegExp(source);
  } catch (error) {
    throw new UsageError(`${(error as Error).message}.`);
  }
}

function byName(list: string): (name: string) => boolean {
  // A comma may also be part of a pattern, as in a{1,3}.
  const sources = list
    .split(/,(?![^{]*\})/)
    .map((source) => source.trim())
    .filter(Boolean);
  const wanted = sources.filter((source) => !source.startsWith('!')).map(patternOf);
  const unwanted = sources.filter((source) => source.startsWith('!')).map((source) => patternOf(source.slice(1)));
  return (name) =>
    (wanted.length === 0 || wanted.some((pattern) => pattern.test(name))) &&
    !unwanted.some((pattern) => pattern.test(name));
}

/** The names of the instances that provide a match. One that is not running has only `objectClass` to match. */
function providersOf({ instances, services }: Snapshot, filter: string): Set<string> {
  // Copies in a runtime of their own, since looking up the real services would make those that are made on demand.
  const copies = createRuntime();
  const keys = new Set<string>();
  const copy = (name: string, id: string, properties: Properties): void => {
    const { objectClass: _, 'service.id': serviceId, ...own } = properties;
    keys.add(id);
    copies.register({ id }, { name }, serviceId === undefined ? own : { ...own, 'original.service.id': serviceId });
  };
  for (const { provider, service, properties, layers } of services)
    for (const name of [provider, ...layers]) copy(name, service, properties);
  for (const { name, provides, state } of instances)
    if (state !== 'active') for (const id of provides) copy(name, id, {});
  const forCopies = filter.replace(/\(\s*service\.id\s*(?=[=<>~])/gi, '(original.service.id');
  // The filter is checked even if there is no service.
  keys.add('none');
  return new Set(
    [...keys].flatMap((id) => copies.getAll<{ name: string }, Properties>({ id }, forCopies).map(({ name }) => name)),
  );
}

export function select(all: readonly Listed[], options: DmOptions, snapshot: Snapshot, framework: Framework): Listed[] {
  const { notavail, services, components, componentIds, bundleIds } = options;
  const providers = services ? providersOf(snapshot, services) : undefined;
  const isNamed = components ? byName(components) : undefined;
  const ids = componentIds === undefined ? undefined : itemsOf(componentIds).map((word) => readCount(word, 'an id'));
  const bundles = bundleIds === undefined ? undefined : bundlesNamed(framework, itemsOf(bundleIds));
  return all.filter(
    ({ id, bundle, instance }) =>
      (!notavail || (instance.state !== 'active' && !instance.asleep)) &&
      (providers?.has(instance.name) ?? true) &&
      (isNamed?.(instance.name) ?? true) &&
      (ids?.includes(id) ?? true) &&
      (bundles?.includes(bundle) ?? true),
  );
}
