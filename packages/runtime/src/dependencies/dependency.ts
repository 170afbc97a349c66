import { type Candidate, Hold, type Holder } from '../core/candidate.js';
import type { PlainArgument } from '../core/contracts.js';
import { NONE } from '../support/bag.js';
import { BindingSet } from './binding-set.js';
import { type Dependent, Matcher } from './matcher.js';

/** One dependency of one instance: what it holds, and what its field or argument gets. */
export class Dependency extends Matcher implements Holder {
  /** It has given the present object its value. */
  bound = false;
  bindings: BindingSet | undefined;
  /** Holds that it has been asked to give up, to break a cycle. */
  surrendering: Set<Hold> | undefined;
  /** Told when it moves to another match, until the present object ends. */
  declare onMove: ((hold: Hold) => void) | undefined;
  /** A better match that it will not restart for again. */
  private declined: Candidate | undefined;
  private reserved: Map<Candidate, Hold> | undefined;

  get user(): Dependent {
    return this.instance;
  }

  get watchOnly(): boolean | undefined {
    return this.spec.watchOnly;
  }

  /** What a field or an argument gets. */
  get value(): unknown {
    const { collection, absent } = this.spec;
    if (!collection) return this.chosen ? this.chosen.value : absent?.();
    if (collection === 'map')
      return new Map(this.bindings?.holds().map((hold) => [hold.value, hold.candidate.properties]));
    const values = this.bindings?.values?.toArray() ?? [];
    return collection === 'set' ? new Set(values) : values;
  }

  firmHolds(): readonly Hold[] {
    if (this.spec.fixed && this.bindings) return this.bindings.allHolds();
    return this.firm && this.chosen ? [this.chosen] : NONE;
  }

  holdOn(value: unknown): Hold | undefined {
    return this.chosen && this.chosen.value === value ? this.chosen : this.bindings?.holdOn(value);
  }

  /** For a dependency that cannot move: the candidate that has come or gone, and calls for a restart. */
  outdatedBy(): { readonly candidate: Candidate; readonly forced: boolean } | undefined {
    if (!this.spec.fixed || !this.bound || this.dropped) return undefined;
    const choice = this.choose();
    if (!this.spec.collection) return this.compare(this.chosen, choice);
    for (const identity of this.bindings?.stale ?? NONE) {
      const difference = this.compare(this.bindings?.bindingOf(identity)?.hold, this.wanted(identity, choice));
      if (difference) return difference;
    }
    return undefined;
  }

  decline(better: Candidate): void {
    this.declined = better;
  }

  /** What it has been asked to give up since this was last called. */
  takeSurrendered(): ReadonlySet<Hold> | undefined {
    const { surrendering } = this;
    this.surrendering = undefined;
    return surrendering;
  }

  /** The candidates that need an object made for them before `bind` can take them. */
  unprepared(): readonly Candidate[] {
    if (!this.hasSupplies || this.watchOnly || (this.spec.fixed && this.bound)) return NONE;
    const choice = this.choose();
    const others = this.seesAll
      ? Array.from(this.staleIdentities(), (identity) => this.wanted(identity, choice))
      : NONE;
    return [...new Set([choice, ...others])].filter((candidate): candidate is Candidate => {
      if (!candidate?.supply || this.reserved?.get(candidate)?.isOn(candidate)) return false;
      const binding = this.bindings?.bindingOf(candidate.identity);
      return !(this.chosen?.isOn(candidate) || binding?.hold?.isOn(candidate) || binding?.told?.isOn(candidate));
    });
  }

  reserve(candidate: Candidate): Hold {
    this.cancelReservation(candidate);
    const hold = new Hold(candidate, this);
    this.reserved ??= new Map();
    this.reserved.set(candidate, hold);
    return hold;
  }

  cancelReservation(candidate: Candidate): void {
    this.reserved?.get(candidate)?.release();
    this.reserved?.delete(candidate);
  }

  cancelReservations(): void {
    const { reserved } = this;
    if (!reserved) return;
    this.reserved = undefined;
    for (const hold of reserved.values()) hold.release();
  }

  /** Goes on from where a plain argument has got to. */
  takeOver(argument: PlainArgument): void {
    const { candidate } = argument;
    if (candidate && !argument.isLost) this.record(candidate.identity, candidate);
    this.connection = argument;
    this.chosen = argument.handTo(this);
    this.bound = this.chosen !== undefined;
    this.dirty = !this.bound || argument.isLost;
  }

  /** Binds an argument for which there is nothing to weigh, as for most. Returns whether it did. */
  bindPlainArgument(): boolean {
    const { best, spec } = this;
    if (!best || best.supply || spec.collection || this.bound || this.broken || this.reserved) return false;
    this.instance.host.onTake?.(this, best);
    this.chosen = new Hold(best, this);
    this.bound = true;
    this.dirty = false;
    return true;
  }

  /** Moves to the present matches, sets the field, and only then lets go of the former ones. */
  bind(self: unknown): void {
    const { chosen: before, bound, spec } = this;
    this.dirty = false;
    this.changed &&= false;
    if (bound && spec.fixed && !this.dropped && !spec.callbacks) return;
    const choice = this.choose();
    const replaced = this.seesAll ? this.moveAll(choice) : undefined;
    if (!replaced) this.chosen = choice && (before?.isOn(choice) ? before.retain() : this.take(choice));
    this.bound = true;
    this.cancelReservations();
    try {
      if (bound && this.chosen && this.chosen !== before) this.onMove?.(this.chosen);
      if (spec.set && (!bound || spec.collection || this.chosen !== before)) spec.set(self, this.value);
    } finally {
      if (replaced) for (const hold of replaced) hold.release();
      before?.release();
      if (before && before !== this.chosen) this.instance.firmHoldsMoved();
    }
  }

  /** Takes what it must give up out of the field. Callbacks that know of it are owed a `removed`. */
  surrender(self: unknown, goes: (hold: Hold) => boolean): void {
    const taken = this.bindings?.takeOut(goes) ?? [];
    this.dirty = true;
    if (this.chosen && goes(this.chosen)) {
      taken.push(this.chosen);
      this.chosen = undefined;
    }
    try {
      if (taken.length > 0) this.spec.set?.(self, this.value);
    } finally {
      for (const hold of taken) hold.release();
    }
  }

  /** Lets go of everything, and leaves the field as it is. */
  unbind(): void {
    const { chosen, bindings } = this;
    this.chosen = undefined;
    this.bindings &&= undefined;
    this.surrendering &&= undefined;
    this.declined &&= undefined;
    this.onMove &&= undefined;
    this.bound = false;
    this.dirty = true;
    this.cancelReservations();
    if (bindings) for (const hold of bindings.allHolds()) hold.release();
    chosen?.release();
    if (chosen) this.instance.firmHoldsMoved();
  }

  /** Ends a dependency of a running instance. What it holds leaves as any match does. */
  drop(): void {
    this.dropped = this.dirty = true;
    for (const identity of this.bindings?.identities() ?? NONE) this.markStale(identity);
    this.close();
    this.instance.disturb();
  }

  recalled(hold: Hold): void {
    this.instance.countRecalled(1);
    this.markStale((hold.outer ?? hold).candidate.identity);
    this.dirty = true;
    this.instance.wake();
  }

  returned(): void {
    this.instance.countRecalled(-1);
  }

  giveUp(hold: Hold): boolean {
    if (this.spec.fixed || (this.required && this.chosen === hold)) return false;
    this.surrendering ??= new Set();
    this.surrendering.add(hold);
    this.instance.resume();
    return true;
  }

  protected markStale(identity: object): void {
    this.bindings?.stale.add(identity);
  }

  /** Returns the holds that have been replaced. */
  private moveAll(choice: Candidate | undefined): Hold[] {
    const { chosen: before, spec } = this;
    const unseen = this.bindings ? NONE : this.staleIdentities();
    this.bindings ??= new BindingSet(spec.callbacks !== undefined, spec.collection !== undefined);
    for (const identity of [...unseen, before?.candidate.identity, choice?.identity])
      if (identity) this.bindings.stale.add(identity);
    const replaced = this.bindings.refresh(
      (identity) => this.wanted(identity, choice),
      (candidate) => this.take(candidate),
    );
    const binding = choice && this.bindings.bindingOf(choice.identity);
    this.chosen = binding?.hold?.retain();
    if (this.bound && this.required && spec.callbacks && this.chosen !== before) this.bindings.urgent = binding;
    return replaced;
  }

  private staleIdentities(): Iterable<object> {
    return this.bindings ? this.bindings.stale : this.sorted().map(({ identity }) => identity);
  }

  /** The chosen layer is seen in place of its chain's top one. */
  private wanted(identity: object, choice: Candidate | undefined): Candidate | undefined {
    if (choice?.identity === identity) return choice;
    return this.spec.fixed ? this.highestSafe(this.matchOf(identity)) : this.matchOf(identity);
  }

  private compare(held: Hold | undefined, wanted: Candidate | undefined): ReturnType<Dependency['outdatedBy']> {
    if (held ? held.isOn(wanted) : !wanted) return undefined;
    if (held && !(held.isOn(held.candidate) && this.isAvailable(held.candidate)))
      return { candidate: held.candidate, forced: true };
    return wanted && wanted !== this.declined ? { candidate: wanted, forced: false } : undefined;
  }

  private take(candidate: Candidate): Hold {
    this.instance.host.onTake?.(this, candidate);
    return this.reserved?.get(candidate)?.retain() ?? new Hold(candidate, this);
  }
}

export const isMissing = (dependency: Dependency): boolean => !dependency.choose() && dependency.required;
export const isBroken = (dependency: Dependency): boolean => dependency.broken !== undefined;
