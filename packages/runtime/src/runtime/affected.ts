// Finds what a replacement reaches, by following the holds on the old code.
import { Group } from '../deployments/group.js';
import type { Instance } from '../lifecycle/instance.js';
import type { Handover } from '../services/handover.js';
import { dependenciesOn, dependentsOf, ownServicesOf, servicesOf } from './dependents.js';
import { canRunTwice } from './replacement-plan.js';

export interface Affected {
  /** The old instances, and all that may go down with them. */
  readonly instances: ReadonlySet<Instance>;
  /** Those among them that have an old service as an argument, each with the instance that is built beside it. */
  readonly rebuilt: ReadonlyMap<Instance, Instance>;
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
    for (const { spec, instance: holder } of dependenciesOn(instance)) {
      if (!spec.fixed || handover.sideOf(holder) || !canBeRebuilt(holder as Instance)) continue;
      handover.sides.set(holder, 'old');
      old.add(holder as Instance);
      toRebuild.push(holder as Instance);
    }
  }
  const instances = new Set(old);
  for (const instance of instances) {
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
