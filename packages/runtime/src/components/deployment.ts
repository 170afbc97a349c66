import type { Slot, SlotSink } from '../core/contracts.js';
import type { Owner, Possession } from '../core/owner.js';
import type { Blueprint } from '../model/definition.js';
import { NONE } from '../support/bag.js';
import type { Host } from './host.js';
import type { Instance } from './instance.js';
import { Seat } from './seat.js';

/** A definition that has been added: one instance, or one for each item of its target. */
export class Deployment implements Possession, SlotSink {
  removed = false;
  private only: Seat | undefined;
  private seats: Map<unknown, Seat> | undefined;
  private undo: readonly (() => void)[] = NONE;

  constructor(
    readonly host: Host,
    readonly owner: Owner,
    readonly definition: Blueprint,
  ) {}

  /** Comes before any `open` of the same call to `add`. */
  declare(): void {
    const { host, definition } = this;
    this.owner.adopt(this);
    for (const spec of definition.dependencies) {
      const undo = host.declare(spec, definition);
      if (undo) this.undo = [...this.undo, undo];
    }
  }

  open(): void {
    const { target } = this.definition;
    if (target) {
      this.seats = new Map();
      this.undo = [this.host.openTargets(target, this), ...this.undo];
    } else {
      this.only = new Seat(this, undefined, undefined);
      this.only.fill();
    }
  }

  instances(): readonly Instance[] {
    return this.seats ? [...this.seats.values()].flatMap(({ instances }) => instances) : (this.only?.instances ?? NONE);
  }

  slotOf(key: unknown): Slot | undefined {
    const seat = this.seats?.get(key);
    return seat?.vacated ? seat.nextSlot : seat?.slot;
  }

  instancesOf(key: unknown): readonly Instance[] {
    return this.seats?.get(key)?.instances ?? NONE;
  }

  /** Two instances for one target never run side by side: the old one may still have its port, or its file. */
  add(key: unknown, slot: Slot): void {
    if (this.removed) return;
    const stopping = this.seats?.get(key);
    if (stopping) {
      stopping.nextSlot = slot;
      for (const instance of stopping.instances) instance.wake();
      return;
    }
    const seat = new Seat(this, key, slot);
    this.seats?.set(key, seat);
    seat.fill();
  }

  remove(key: unknown): void {
    this.seats?.get(key)?.vacate(false);
  }

  emptied({ key, nextSlot }: Seat): void {
    this.only = undefined;
    this.seats?.delete(key);
    if (nextSlot) this.add(key, nextSlot);
    this.leaveIfDone();
  }

  end(): void {
    const { undo } = this;
    this.removed = true;
    this.undo = NONE;
    for (const step of undo) step();
    this.only?.vacate(true);
    for (const seat of this.seats?.values() ?? NONE) seat.vacate(true);
    this.leaveIfDone();
  }

  private leaveIfDone(): void {
    if (this.removed && !this.only && !this.seats?.size) this.owner.disown(this);
  }
}
