// Finds what a replacement reaches, by following the holds on the old code.
import type { Candidate } from '../core/candidate.js';
import { Dependency } from '../dependencies/dependency.js';
import { Group } from '../deployments/group.js';
import { inventoryOf } from '../deployments/inventory.js';
import type { Instance } from '../lifecycle/instance.js';
import type { Handover } from '../services/handover.js';
import { SeveralKeys } from '../services/registry.js';
import { itemsOf, NONE } from '../support/bag.js';
import { registeredThrough } from './registration.js';
import { canRunTwice } from './replacement-plan.js';

export interface Affected {
  /** The old instances, and all that may go down with them. */
  readonly instances: ReadonlySet<Instance>;
  /** Those among them that have an old service as an argument, each with the instance that is built beside it. */
  readonly rebuilt: ReadonlyMap<Instance, Instance>;
}

function ownServicesOf({ publication }: Instance): readonly Candidate[] {
  if (publication instanceof SeveralKeys) return publication.originals;
  return publication ? [publication as unknown as Candidate] : NONE;
}

/** A scoped object is one of its template's service, and no service of its own. */
function servicesOf(instance: Instance): readonly Candidate[] {
  const context = instance.activation?.requests?.owner;
  const own = instance.group instanceof Group ? ownServicesOf(instance) : NONE;
  return context ? [...own, ...registeredThrough(context).filter(({ withdrawn }) => !withdrawn)] : own;
}

function holdersOf(instance: Instance): Dependency[] {
  const holders = servicesOf(instance).flatMap(({ holds }) => Array.from(itemsOf(holds), ({ holder }) => holder));
  return holders.filter((holder) => holder instanceof Dependency);
}

/** Those that have it as their target or parent, and those that hold it firmly. */
function dependentsOf(instance: Instance): Instance[] {
  const context = instance.activation?.requests?.owner;
  return [
    ...(context ? inventoryOf(context).instances : NONE),
    ...(instance.publication?.dependents() ?? NONE),
    ...holdersOf(instance).flatMap((holder) => (holder.firm ? holder.instance : [])),
  ] as Instance[];
}

function canBeRebuilt(instance: Instance): boolean {
  const { group, state, leaving } = instance;
  const isAlone = group instanceof Group && group.instances().every((other) => other === instance || other.retired);
  return isAlone && state === 'active' && !leaving && canRunTwice(instance);
}

/** Marks the services of the old side, and starts an instance beside each that would otherwise have to restart. */
export function prepareAffected(handover: Handover, outgoing: readonly Instance[]): Affected {
  const old = new Set(outgoing);
  const toRebuild: Instance[] = [];
  for (const instance of old) {
    if (handover.sideOf(instance) !== 'old') continue;
    for (const service of servicesOf(instance)) handover.markOld(service);
    for (const other of dependentsOf(instance)) if (handover.sideOf(other) === 'old') old.add(other);
    for (const { spec, instance: holder } of holdersOf(instance)) {
      if (!spec.fixed || handover.sideOf(holder) || !canBeRebuilt(holder as Instance)) continue;
      handover.sides.set(holder, 'old');
      old.add(holder as Instance);
      toRebuild.push(holder as Instance);
    }
  }
  const instances = new Set(old);
  for (const instance of instances) {
    if (instance.group instanceof Group)
      for (const service of ownServicesOf(instance)) handover.keepPlaceOf(service, instance.name);
    for (const other of dependentsOf(instance)) if (handover.sideOf(other) !== 'new') instances.add(other);
  }
  const rebuilt = new Map<Instance, Instance>();
  for (const instance of toRebuild) {
    // One whose target or parent has turned out to be old gets a new instance from that.
    if ([instance.parent, instance.slot?.origin].some((other) => handover.sideOf(other) === 'old')) continue;
    const next = (instance.group as Group).startBeside((made) => handover.sides.set(made, 'new'));
    rebuilt.set(instance, next);
  }
  return { instances, rebuilt };
}
