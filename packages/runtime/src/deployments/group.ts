import type { Slot } from '../core/contracts.js';
import type { Host, InstanceGroup } from '../core/host.js';
import type { Owner } from '../core/owner.js';
import type { Participant } from '../core/participant.js';
import { createInstance, type Instance } from '../lifecycle/instance.js';
import type { ComponentSpec } from '../model/definition.js';
import { type Bag, excluding, forEachIn, including, NONE, sizeOf } from '../support/bag.js';

const pushTo = (instance: Instance, list: Instance[]): unknown => list.push(instance);

/** Has one instance, and during an overlap (rule C4) several. */
export abstract class Group implements InstanceGroup {
  isShared?: boolean;
  /** Whoever added it decides which instance stays. */
  private onTrial?: Instance;
  private members: Bag<Instance> = undefined;

  constructor(
    readonly host: Host,
    readonly owner: Owner,
    readonly definition: ComponentSpec,
  ) {}

  abstract readonly deployment: object;
  readonly slot?: Slot;
  protected abstract emptied(): void;

  get identity(): object {
    return this;
  }

  get isEmpty(): boolean {
    return this.members === undefined;
  }

  /** Oldest first. */
  instances(into: Instance[] = []): readonly Instance[] {
    forEachIn(this.members, pushTo, into);
    return into;
  }

  fill(instance = createInstance(this)): void {
    this.members = including(this.members, instance);
    instance.open();
  }

  get canOverlap(): boolean {
    return this.definition.traits.overlap === true;
  }

  startSuccessor(): void {
    this.isShared = true;
    this.fill();
  }

  /** Adds an instance that, unlike a successor, does not end the older one by becoming active. */
  startBeside(beforeOpening: (instance: Instance) => void): Instance {
    const instance = createInstance(this);
    for (const older of this.instances()) older.expand();
    this.isShared = true;
    this.onTrial = instance;
    beforeOpening(instance);
    this.fill(instance);
    return instance;
  }

  /** Older instances go once this one, and those that target it, have settled. */
  activated(instance: Instance): void {
    this.host.scheduler.whenIdle(() => {
      if (instance.state !== 'active' || instance === this.onTrial) return;
      const reached = new Set<Participant>([instance]);
      for (const { publication } of reached) for (const next of publication?.dependents() ?? NONE) reached.add(next);
      const dependents = [...reached];
      const busy = dependents.find((dependent) => dependent !== instance && dependent.busy);
      const instances = this.instances();
      if (busy) busy.observe(() => this.activated(instance));
      else if (dependents.some(({ publication }) => publication?.heldBack)) this.activated(instance);
      else for (const older of instances.slice(0, instances.indexOf(instance))) older.retire(true);
    });
  }

  ended(instance: Instance): void {
    this.members = excluding(this.members, instance);
    this.isShared &&= sizeOf(this.members) > 1;
    if (this.onTrial === instance) this.onTrial = undefined;
    if (!this.members) this.emptied();
  }
}
