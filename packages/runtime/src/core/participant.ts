import type { ComponentSpec } from '../model/definition.js';
import type { InstanceState } from '../model/events.js';
import type { Properties, SameValue } from '../properties.js';
import { type Bag, excluding, including, itemsOf } from '../support/bag.js';

/** Whoever takes an object: an instance, or a runtime that is asked for it. */
export interface User {
  readonly name: string;
  readonly owner: OwnerInfo;
}

/** Where an owner stands. */
export interface OwnerInfo {
  readonly name: string;
  readonly parent: OwnerInfo | undefined;
  readonly instance: Participant | undefined;
}

/** Its name and those above it, outermost first, without the root. */
export function pathOf(from: OwnerInfo | undefined): string[] {
  const names: string[] = [];
  for (let owner = from; owner?.parent || owner?.instance; owner = owner.parent ?? owner.instance?.owner)
    names.push(owner.name);
  return names.reverse();
}

/** What an instance waits for before it stops: a withdrawn service that is still held, or a child that has not ended. */
export interface StopBlocker {
  waits(): Wait[];
}

export interface Wait {
  readonly user: User;
  /** None for a lease or a lookup, which end by themselves. */
  readonly instance: Participant | undefined;
  /** Asks for the hold early. Returns false for a firm one. */
  giveUp?(): boolean | undefined;
}

export interface Publication {
  readonly properties: Properties;
  /** The properties as they were given. */
  readonly own: Properties;
  /** It waits for its aspects to start. */
  readonly heldBack?: boolean;
  update(properties: Properties): void;
  withdraw(): void;
  /** The instances that exist for it. */
  dependents(): Participant[];
}

/** What a target tells of itself. */
export interface TargetInfo {
  readonly name: string;
  /** The provider of the target. */
  readonly origin?: Participant | undefined;
  /** The chain that the instance is a layer of. */
  readonly layerOf?: { readonly properties: Properties };
  /** It is the place of a guard, and no guard is taking it over. */
  readonly isSoleGuard?: boolean;
}

/** An instance as sources and other instances see it. They may ask it for things, but never change its state. */
export abstract class Participant implements User, StopBlocker {
  abstract readonly name: string;
  abstract readonly owner: OwnerInfo;
  abstract readonly state: InstanceState;
  abstract readonly definition: ComponentSpec;
  abstract readonly deployment: object;
  /** Shared by instances that count as one, such as the objects of a scoped service. */
  abstract readonly identity: object;
  /** The instance through whose context it was added. */
  abstract readonly parent: Participant | undefined;
  abstract readonly slot: TargetInfo | undefined;
  abstract readonly publication: Publication | undefined;
  abstract readonly isStarting: boolean;
  /** It has begun to go down, or is about to. */
  abstract readonly leaving: boolean;
  /** It has a successor: it runs on as it is, and never starts again. */
  abstract readonly finishing: true | undefined;
  /** Its wiring is about to change without any help. */
  abstract readonly busy: boolean;
  /** It is waiting for its stop blockers. */
  abstract readonly blocked: boolean;
  /** The callback that is on the stack, or whose promise has not settled. */
  abstract readonly calling: string | undefined;
  abstract readonly stopTimeout: number;
  protected blockers: Bag<StopBlocker>;
  private observers: Bag<() => void>;

  /** Its own value of a property that `same` names. */
  abstract sameValue(key: string): SameValue;
  /** The providers that it cannot run without. */
  abstract firmlyHeld(): (Participant | undefined)[];
  /** Calls back once, when those next change. */
  abstract watchFirmHolds(watcher: { reconsider(): void }): void;
  /** Something has changed for it, as an effect of the operations in hand. */
  abstract wake(): void;
  /** What it was waiting for may have happened. */
  abstract resume(): void;

  get stopBlockers(): Bag<StopBlocker> {
    return this.blockers;
  }

  addStopBlocker(blocker: StopBlocker): void {
    this.blockers = including(this.blockers, blocker);
    if (this.blocked) this.resume();
  }

  dropStopBlocker(blocker: StopBlocker): void {
    this.blockers = excluding(this.blockers, blocker);
    if (this.blocked && !this.blockers) this.resume();
  }

  waits(): Wait[] {
    return [{ user: this, instance: this }];
  }

  /** Calls back once, after it has next run. */
  observe(observer: () => void): void {
    this.observers = including(this.observers, observer);
  }

  unobserve(observer: () => void): void {
    this.observers &&= excluding(this.observers, observer);
  }

  protected tellObservers(): void {
    const { observers } = this;
    if (!observers) return;
    this.observers = undefined;
    for (const observer of itemsOf(observers)) observer();
  }
}

/** The instance and those that it exists for, nearest first: its parent, the provider of its target, and theirs. */
export function ancestryOf(instance: Participant | undefined): Set<Participant> {
  const ancestors = new Set(instance && [instance]);
  for (const { parent, slot } of ancestors) {
    if (parent) ancestors.add(parent);
    if (slot?.origin) ancestors.add(slot.origin);
  }
  return ancestors;
}

/** The instances through which `provider` firmly holds `instance`, if it does. Rule D6 forbids the way back. */
export function firmPath(provider: Participant | undefined, instance: Participant): Participant[] | undefined {
  if (!provider) return undefined;
  const reachedFrom = new Map<Participant, Participant | undefined>([[provider, undefined]]);
  for (const holder of reachedFrom.keys()) {
    if (holder.identity === instance.identity) {
      const path: Participant[] = [];
      for (let step = reachedFrom.get(holder); step; step = reachedFrom.get(step)) path.push(step);
      return path;
    }
    for (const held of holder.firmlyHeld()) if (held && !reachedFrom.has(held)) reachedFrom.set(held, holder);
  }
  return undefined;
}
