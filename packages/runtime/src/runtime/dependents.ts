// Follows the holds on an instance's services, to those that would go down with it.

import type { Candidate, Holder } from '../core/candidate.js';
import { Lease } from '../core/lease.js';
import type { Participant } from '../core/participant.js';
import { Dependency } from '../dependencies/dependency.js';
import { Group } from '../deployments/group.js';
import { inventoryOf } from '../deployments/inventory.js';
import type { Instance } from '../lifecycle/instance.js';
import { Original } from '../services/original.js';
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

/** A plain argument among them has become a dependency. */
function holdersOf(service: Candidate): Holder[] {
  service.listHolds();
  return Array.from(itemsOf(service.holds), (hold) => {
    (hold.holder.instance as Instance | undefined)?.expand();
    return hold.holder;
  });
}

export function dependenciesOn(instance: Instance): Dependency[] {
  const holders = servicesOf(instance).flatMap(holdersOf);
  return holders.filter((holder) => holder instanceof Dependency);
}

/** Adds those that have it as their target or parent, and those that hold it firmly. Returns a lease on it, if there is one. */
function addDependents(instance: Instance, reached: Set<Participant>): Lease | undefined {
  const context = instance.activation?.requests?.owner;
  let lease: Lease | undefined;
  if (context) for (const child of inventoryOf(context).instances) reached.add(child);
  for (const service of servicesOf(instance)) {
    if (service instanceof Original) for (const { consumer } of itemsOf(service.inputs)) reached.add(consumer);
    for (const holder of holdersOf(service)) {
      if (holder instanceof Dependency && holder.firm) reached.add(holder.instance);
      else if (holder instanceof Lease && holder.hold) lease = holder;
    }
  }
  return lease;
}

export function dependentsOf(instance: Instance): Set<Instance> {
  const dependents = new Set<Instance>();
  addDependents(instance, dependents);
  return dependents;
}

/** These and all that cannot run without them, nearest first. */
export function withDependents(instances: Iterable<Instance>): Set<Instance> {
  const reached = new Set(instances);
  for (const instance of reached) addDependents(instance, reached);
  return reached;
}

/** A lease on one of these, or on anything that cannot run without them. */
export function leaseOn(instances: Iterable<Instance>): Lease | undefined {
  const reached = new Set(instances);
  for (const instance of reached) {
    const lease = addDependents(instance, reached);
    if (lease) return lease;
  }
  return undefined;
}
