import type { Slot, SlotSink, Targets } from '../core/contracts.js';
import type { Owner, Possession } from '../core/owner.js';
import type { Blueprint, DependencySpec, Target } from '../model/definition.js';
import { appended, NONE } from '../support/bag.js';
import type { Host } from './host.js';
import type { Instance } from './instance.js';
import { Seat } from './seat.js';

/** A definition that has been added. */
export interface Deployment extends Possession {
  readonly definition: Blueprint;
  readonly targets?: Targets;
  /** It has no instance. */
  readonly isEmpty: boolean;
  /** Comes before any `open` of the same call to `add`. */
  declare(): void;
  open(): void;
  instances(): readonly Instance[];
}

export const deploy = (host: Host, owner: Owner, definition: Blueprint): Deployment =>
  definition.traits.target
    ? new TargetedDeployment(host, owner, definition)
    : new SoleDeployment(host, owner, definition);

export const isDeployment = (possession: Possession): possession is Deployment =>
  possession instanceof SoleDeployment || possession instanceof TargetedDeployment;

type Undo = readonly (() => void)[];

function declareDependencies(host: Host, definition: Blueprint): Undo {
  let undo: Undo = NONE;
  for (let i = 0; i < definition.dependencies.length; i++) {
    const step = host.declare(definition.dependencies[i] as DependencySpec, definition);
    if (step) undo = appended(undo, step);
  }
  return undo;
}

/** A definition with one instance is its own seat. */
class SoleDeployment extends Seat implements Deployment {
  private undo?: Undo;

  get deployment(): object {
    return this;
  }

  declare(): void {
    const undo = declareDependencies(this.host, this.definition);
    if (undo !== NONE) this.undo = undo;
    this.owner.adopt(this);
    this.host.watcher?.added(this);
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

class TargetSeat extends Seat {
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
  private readonly seats = new Map<unknown, TargetSeat>();
  private undo: Undo = NONE;

  constructor(
    readonly host: Host,
    readonly owner: Owner,
    readonly definition: Blueprint,
  ) {}

  declare(): void {
    this.undo = declareDependencies(this.host, this.definition);
    this.owner.adopt(this);
    this.host.watcher?.added(this);
  }

  open(): void {
    const targets = this.host.openTargets(this.definition.traits.target as Target, this);
    this.targets = targets;
    this.undo = [() => targets.close(), ...this.undo];
    if (this.removed) this.end();
  }

  get isEmpty(): boolean {
    return this.seats.size === 0;
  }

  instances(): readonly Instance[] {
    return [...this.seats.values()].flatMap((seat) => seat.instances());
  }

  slotOf(key: unknown): Slot | undefined {
    const seat = this.seats.get(key);
    return seat?.vacated ? seat.nextSlot : seat?.slot;
  }

  instancesOf(key: unknown): readonly Instance[] {
    return this.seats.get(key)?.instances() ?? NONE;
  }

  /** Two instances for one target never run side by side: the old one may still have its port, or its file. */
  add(key: unknown, slot: Slot): void {
    if (this.removed) return;
    const stopping = this.seats.get(key);
    if (stopping) {
      stopping.nextSlot = slot;
      for (const instance of stopping.instances()) instance.wake();
      return;
    }
    const seat = new TargetSeat(this, key, slot);
    this.seats.set(key, seat);
    this.host.watcher?.changed(this);
    seat.fill();
  }

  remove(key: unknown): void {
    this.seats.get(key)?.vacate(false);
  }

  emptied({ key, nextSlot }: TargetSeat): void {
    this.seats.delete(key);
    this.host.watcher?.changed(this);
    if (nextSlot) this.add(key, nextSlot);
    this.leaveIfDone();
  }

  end(): void {
    const { undo } = this;
    this.removed = true;
    this.undo = NONE;
    for (const step of undo) step();
    for (const seat of this.seats.values()) seat.vacate(true);
    this.leaveIfDone();
  }

  private leaveIfDone(): void {
    if (!this.removed || !this.isEmpty) return;
    this.host.watcher?.removed(this);
    this.owner.disown(this);
  }
}
