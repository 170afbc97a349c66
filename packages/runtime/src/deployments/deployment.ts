import type { Slot, SlotSink, Targets } from '../core/contracts.js';
import type { Host } from '../core/host.js';
import type { Owned, Owner } from '../core/owner.js';
import type { Instance } from '../lifecycle/instance.js';
import type { ComponentSpec, DependencySpec, Target } from '../model/definition.js';
import { appended, NONE } from '../support/bag.js';
import { Group } from './group.js';

/** A definition that has been added. */
export interface Deployment extends Owned {
  readonly definition: ComponentSpec;
  readonly targets?: Targets;
  /** It has no instance. */
  readonly isEmpty: boolean;
  /** Comes before any `open` of the same call to `add`. */
  declare(): void;
  /** `predecessor` is the one that it replaces. */
  open(predecessor?: Deployment): void;
  instances(): readonly Instance[];
}

export const deploy = (host: Host, owner: Owner, definition: ComponentSpec): Deployment =>
  definition.traits.target
    ? new TargetedDeployment(host, owner, definition)
    : new SoleDeployment(host, owner, definition);

export const isDeployment = (item: Owned): item is Deployment =>
  item instanceof SoleDeployment || item instanceof TargetedDeployment;

type Undo = readonly (() => void)[];

/** Makes a deployment known to its owner and its sources. Returns what undoes the latter. */
function enter(deployment: Deployment, host: Host, owner: Owner): Undo {
  const { definition } = deployment;
  let undo: Undo = NONE;
  for (let i = 0; i < definition.dependencies.length; i++) {
    const spec = definition.dependencies[i] as DependencySpec;
    const step = spec.isPlain ? undefined : host.declare(spec, definition, owner);
    if (step) undo = appended(undo, step);
  }
  owner.adopt(deployment);
  host.watcher?.added(deployment);
  return undo;
}

/** A definition with one instance is its own group. */
class SoleDeployment extends Group implements Deployment {
  private undo?: Undo;

  // The one that the compiler would write spreads `arguments`, which slows a boot.
  constructor(host: Host, owner: Owner, definition: ComponentSpec) {
    super(host, owner, definition);
  }

  get deployment(): object {
    return this;
  }

  declare(): void {
    const undo = enter(this, this.host, this.owner);
    if (undo !== NONE) this.undo = undo;
  }

  open(): void {
    this.host.watcher?.changed(this);
    this.fill();
  }

  end(): void {
    const { undo = NONE } = this;
    this.undo &&= undefined;
    for (const step of undo) step();
    for (const instance of this.instances()) instance.retire(true);
  }

  protected emptied(): void {
    this.host.watcher?.removed(this);
    this.owner.disown(this);
  }
}

class TargetGroup extends Group {
  vacated?: true;
  /** The target has come back while the instance for it is still stopping. */
  nextSlot?: Slot;

  constructor(
    readonly deployment: TargetedDeployment,
    readonly key: unknown,
    override readonly slot: Slot,
  ) {
    super(deployment.host, deployment.owner, deployment.definition);
  }

  vacate(now: boolean): void {
    this.vacated = true;
    this.nextSlot?.ended?.();
    this.nextSlot &&= undefined;
    for (const instance of this.instances()) instance.retire(now);
  }

  protected emptied(): void {
    this.deployment.emptied(this);
  }
}

/** A definition with one instance for each item of its target. */
export class TargetedDeployment implements Deployment, SlotSink {
  removed = false;
  targets?: Targets;
  private readonly groups = new Map<unknown, TargetGroup>();
  private undo: Undo = NONE;

  constructor(
    readonly host: Host,
    readonly owner: Owner,
    readonly definition: ComponentSpec,
  ) {}

  declare(): void {
    this.undo = enter(this, this.host, this.owner);
  }

  open(predecessor?: Deployment): void {
    const targets = this.host.openTargets(this.definition.traits.target as Target, this, predecessor?.targets);
    this.targets = targets;
    this.undo = [() => targets.close(), ...this.undo];
    if (this.removed) this.end();
  }

  get isEmpty(): boolean {
    return this.groups.size === 0;
  }

  instances(): readonly Instance[] {
    const all: Instance[] = [];
    for (const group of this.groups.values()) group.instances(all);
    return all;
  }

  slotOf(key: unknown): Slot | undefined {
    const group = this.groups.get(key);
    return group?.vacated ? group.nextSlot : group?.slot;
  }

  instancesOf(key: unknown): readonly Instance[] {
    return this.groups.get(key)?.instances() ?? NONE;
  }

  /** Two instances for one target never run side by side: the old one may still have its port, or its file. */
  add(key: unknown, slot: Slot): void {
    if (this.removed) return;
    const stopping = this.groups.get(key);
    if (stopping) {
      stopping.nextSlot = slot;
      for (const instance of stopping.instances()) instance.wake();
      return;
    }
    const group = new TargetGroup(this, key, slot);
    this.groups.set(key, group);
    this.host.watcher?.changed(this);
    group.fill();
  }

  remove(key: unknown): void {
    this.groups.get(key)?.vacate(false);
  }

  emptied({ key, slot, nextSlot }: TargetGroup): void {
    this.groups.delete(key);
    slot.ended?.();
    this.host.watcher?.changed(this);
    if (nextSlot) this.add(key, nextSlot);
    this.leaveIfDone();
  }

  end(): void {
    const { undo } = this;
    this.removed = true;
    this.undo = NONE;
    for (const step of undo) step();
    for (const group of this.groups.values()) group.vacate(true);
    this.leaveIfDone();
  }

  private leaveIfDone(): void {
    if (!this.removed || !this.isEmpty) return;
    this.host.watcher?.removed(this);
    this.owner.disown(this);
  }
}
