import type { Participant, Slot } from '../core/contracts.js';
import type { Owner } from '../core/owner.js';
import type { Blueprint } from '../model/definition.js';
import { NONE } from '../support/bag.js';
import type { Deployment } from './deployment.js';
import type { Placement } from './host.js';
import { Instance } from './instance.js';

/** The first instance that is still on the move among those that exist for this one, directly or not. */
export function busyDependent(instance: Participant): Participant | undefined {
  const reached = new Set([instance]);
  for (const provider of reached) {
    for (const dependent of provider.publication?.dependents() ?? NONE) {
      if (dependent.busy) return dependent;
      reached.add(dependent);
    }
  }
  return undefined;
}

function anyHeldBack(instance: Participant): boolean {
  const reached = new Set([instance]);
  for (const { publication } of reached) {
    if (publication?.heldBack) return true;
    for (const dependent of publication?.dependents() ?? NONE) reached.add(dependent);
  }
  return false;
}

/** The place of one instance: a plain component's only one, or that for one target. During an overlap it has several. */
export class Seat implements Placement {
  /** Oldest first. */
  instances: readonly Instance[] = NONE;
  vacated = false;
  /** The target has come back while the instance for it is still stopping. */
  nextSlot: Slot | undefined;

  constructor(
    readonly deployment: Deployment,
    readonly key: unknown,
    readonly slot: Slot | undefined,
  ) {}

  get definition(): Blueprint {
    return this.deployment.definition;
  }
  get owner(): Owner {
    return this.deployment.owner;
  }
  get identity(): object {
    return this;
  }
  get isShared(): boolean {
    return this.instances.length > 1;
  }

  fill(): void {
    const instance = new Instance(this.deployment.host, this);
    this.instances = this.instances === NONE ? [instance] : [...this.instances, instance];
    instance.open();
  }

  vacate(now: boolean): void {
    this.vacated = true;
    this.nextSlot = undefined;
    for (const instance of this.instances) instance.retire(now);
  }

  overlap(): void {
    this.fill();
  }

  /** Older instances go once this one, and those that target it, have settled. */
  activated(instance: Instance): void {
    if (!this.isShared) return;
    this.deployment.host.scheduler.whenIdle(() => {
      if (instance.state !== 'active') return;
      const busy = busyDependent(instance);
      if (busy) busy.observe(() => this.activated(instance));
      else if (anyHeldBack(instance)) this.activated(instance);
      else for (const older of this.instances.slice(0, this.instances.indexOf(instance))) older.retire(true);
    });
  }

  ended(instance: Instance): void {
    this.instances = this.instances.filter((other) => other !== instance);
    if (this.instances.length === 0) this.deployment.emptied(this);
  }
}
