import type { Participant, Slot } from '../core/contracts.js';
import type { Owner } from '../core/owner.js';
import type { Blueprint } from '../model/definition.js';
import { type Bag, excluding, including, itemsOf, NONE, sizeOf } from '../support/bag.js';
import type { Host, Placement } from './host.js';
import { Instance } from './instance.js';

/** The instance, and all that exist for it, directly or not. */
function withDependents(instance: Participant): Participant[] {
  const reached = new Set([instance]);
  for (const { publication } of reached)
    for (const dependent of publication?.dependents() ?? NONE) reached.add(dependent);
  return [...reached];
}

/** The place of one instance. During an overlap it has several. */
export abstract class Seat implements Placement {
  isShared?: boolean;
  private occupants: Bag<Instance> = undefined;

  constructor(
    readonly host: Host,
    readonly owner: Owner,
    readonly definition: Blueprint,
  ) {}

  abstract readonly deployment: object;
  readonly slot?: Slot;
  protected abstract emptied(): void;

  get identity(): object {
    return this;
  }

  get isEmpty(): boolean {
    return this.occupants === undefined;
  }

  /** Oldest first. */
  instances(): readonly Instance[] {
    return [...itemsOf(this.occupants)];
  }

  fill(): void {
    const instance = new Instance(this);
    this.occupants = including(this.occupants, instance);
    instance.open();
  }

  overlap(): void {
    this.isShared = true;
    this.fill();
  }

  /** Older instances go once this one, and those that target it, have settled. */
  activated(instance: Instance): void {
    this.host.scheduler.whenIdle(() => {
      if (instance.state !== 'active') return;
      const dependents = withDependents(instance);
      const busy = dependents.find((dependent) => dependent !== instance && dependent.busy);
      const instances = this.instances();
      if (busy) busy.observe(() => this.activated(instance));
      else if (dependents.some(({ publication }) => publication?.heldBack)) this.activated(instance);
      else for (const older of instances.slice(0, instances.indexOf(instance))) older.retire(true);
    });
  }

  ended(instance: Instance): void {
    this.occupants = excluding(this.occupants, instance);
    this.isShared &&= sizeOf(this.occupants) > 1;
    if (!this.occupants) this.emptied();
  }
}
