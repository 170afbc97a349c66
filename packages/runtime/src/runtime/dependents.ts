// Follows the holds on an instance's services, to those that would go down with it.
import type { Candidate, Holder } from '../core/candidate.js';
import { Lease } from '../core/lease.js';
import { Dependency } from '../dependencies/dependency.js';
import { Group } from '../deployments/group.js';
import { inventoryOf } from '../deployments/inventory.js';
import type { Instance } from '../lifecycle/instance.js';
import { SeveralKeys } from '../services/registry.js';
import { itemsOf, NONE } from '../support/bag.js';

/** How an owner has a service that was registered through it. */
export interface Registered {
  original: Candidate | undefined;
}

/** A scoped object is one of its template's service, and no service of its own. */
export function ownServicesOf({ publication, group }: Instance): readonly Candidate[] {
  if (publication instanceof SeveralKeys) return publication.originals;
  return publication && group instanceof Group ? [publication as unknown as Candidate] : NONE;
}

/** With those that it has registered through its context. */
export function servicesOf(instance: Instance): readonly Candidate[] {
  const owners = instance.activation?.requests?.owner?.family();
  if (!owners) return ownServicesOf(instance);
  const registered = owners.flatMap(({ owned }) =>
    [...owned].flatMap((item) => (item as Partial<Registered>).original ?? []),
  );
  return [...ownServicesOf(instance), ...registered.filter(({ withdrawn }) => !withdrawn)];
}

function holdersOf(instance: Instance): Holder[] {
  const holders: Holder[] = [];
  for (const { holds } of servicesOf(instance)) for (const { holder } of itemsOf(holds)) holders.push(holder);
  return holders;
}

export const dependenciesOn = (instance: Instance): Dependency[] =>
  holdersOf(instance).filter((holder) => holder instanceof Dependency);

/** Those that have it as their target or parent, and those that hold it firmly. */
export function dependentsOf(instance: Instance): Instance[] {
  const context = instance.activation?.requests?.owner;
  const dependents = [
    ...(context ? inventoryOf(context).instances : NONE),
    ...(instance.publication?.dependents() ?? NONE),
  ];
  for (const { firm, instance: holder } of dependenciesOn(instance)) if (firm) dependents.push(holder);
  return dependents as Instance[];
}

/** These and all that cannot run without them, nearest first. */
export function withDependents(instances: Iterable<Instance>): Set<Instance> {
  const reached = new Set(instances);
  for (const instance of reached) for (const other of dependentsOf(instance)) reached.add(other);
  return reached;
}

export function leaseOn(instances: Iterable<Instance>): Lease | undefined {
  for (const instance of withDependents(instances))
    for (const holder of holdersOf(instance)) if (holder instanceof Lease && holder.hold) return holder;
  return undefined;
}
