import { Hold, type Holder, type Offer } from '../core/offer.js';
import { NONE } from '../support/bag.js';
import { Choice } from './choice.js';
import type { Instance } from './instance.js';
import { Roster } from './roster.js';

/** One dependency of one instance: what it holds, and what its field or argument gets. */
export class Dependency extends Choice implements Holder {
  /** It has given the present object its value. */
  bound = false;
  roster: Roster | undefined;
  /** Holds that it has been asked to give up, to break a cycle. */
  surrendering: Set<Hold> | undefined;
  /** A better match that it will not restart for again. */
  declined: Offer | undefined;
  private reserved: Map<Offer, Hold> | undefined;

  get user(): Instance {
    return this.instance;
  }

  get watchOnly(): boolean | undefined {
    return this.spec.watchOnly;
  }

  /** What a field or an argument gets. */
  get value(): unknown {
    const { collection, absent } = this.spec;
    if (!collection) return this.chosen ? this.chosen.value : absent?.();
    if (collection === 'map') return new Map(this.roster?.holds().map((hold) => [hold.value, hold.offer.properties]));
    const values = this.roster?.values?.toArray() ?? [];
    return collection === 'set' ? new Set(values) : values;
  }

  firmHolds(): readonly Hold[] {
    if (this.spec.fixed && this.roster) return this.roster.allHolds();
    return this.firm && this.chosen ? [this.chosen] : NONE;
  }

  holdOn(value: unknown): Hold | undefined {
    return this.chosen && this.chosen.value === value ? this.chosen : this.roster?.holdOn(value);
  }

  /** For a dependency that cannot move: the offer that has come or gone, and calls for a restart. */
  outdatedBy(): { readonly offer: Offer; readonly forced: boolean } | undefined {
    if (!this.spec.fixed || !this.bound || this.dropped) return undefined;
    const choice = this.choose();
    if (!this.spec.collection) return this.compare(this.chosen, choice);
    for (const identity of this.roster?.stale ?? NONE) {
      const difference = this.compare(this.roster?.memberOf(identity)?.hold, this.wanted(identity, choice));
      if (difference) return difference;
    }
    return undefined;
  }

  /** The offers that need an object made for them before `bind` can take them. */
  unprepared(): readonly Offer[] {
    if (!this.hasSupplies || this.watchOnly || (this.spec.fixed && this.bound)) return NONE;
    const choice = this.choose();
    const others = this.seesAll
      ? Array.from(this.staleIdentities(), (identity) => this.wanted(identity, choice))
      : NONE;
    return [...new Set([choice, ...others])].filter((offer): offer is Offer => {
      if (!offer?.supply || this.reserved?.get(offer)?.isOn(offer)) return false;
      const member = this.roster?.memberOf(offer.identity);
      return !(this.chosen?.isOn(offer) || member?.hold?.isOn(offer) || member?.told?.isOn(offer));
    });
  }

  reserve(offer: Offer): Hold {
    this.cancelReservation(offer);
    const hold = new Hold(offer, this);
    this.reserved ??= new Map();
    this.reserved.set(offer, hold);
    return hold;
  }

  cancelReservation(offer: Offer): void {
    this.reserved?.get(offer)?.release();
    this.reserved?.delete(offer);
  }

  cancelReservations(): void {
    const { reserved } = this;
    if (!reserved) return;
    this.reserved = undefined;
    for (const hold of reserved.values()) hold.release();
  }

  /** Binds an argument for which there is nothing to weigh, as for most. Returns whether it did. */
  bindPlainArgument(): boolean {
    const { best, spec } = this;
    if (!best || best.supply || spec.collection || this.bound || this.broken || this.reserved) return false;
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
      if (spec.set && (!bound || spec.collection || this.chosen !== before)) spec.set(self, this.value);
    } finally {
      if (replaced) for (const hold of replaced) hold.release();
      before?.release();
      if (before && before !== this.chosen) this.instance.firmHoldsMoved();
    }
  }

  /** Takes what it must give up out of the field. Callbacks that know of it are owed a `removed`. */
  surrender(self: unknown, goes: (hold: Hold) => boolean): void {
    const taken = this.roster?.takeOut(goes) ?? [];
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
    const { chosen, roster } = this;
    this.chosen = undefined;
    this.roster &&= undefined;
    this.surrendering &&= undefined;
    this.declined &&= undefined;
    this.bound = false;
    this.dirty = true;
    this.cancelReservations();
    if (roster) for (const hold of roster.allHolds()) hold.release();
    chosen?.release();
    if (chosen) this.instance.firmHoldsMoved();
  }

  /** Ends a dependency of a running instance. What it holds leaves as any match does. */
  drop(): void {
    this.dropped = this.dirty = true;
    for (const identity of this.roster?.identities() ?? NONE) this.markStale(identity);
    this.close();
    this.instance.disturb();
  }

  recalled(hold: Hold): void {
    this.instance.recalledHolds = (this.instance.recalledHolds ?? 0) + 1;
    this.markStale((hold.outer ?? hold).offer.identity);
    this.dirty = true;
    this.instance.wake();
  }

  returned(): void {
    (this.instance.recalledHolds as number)--;
  }

  giveUp(hold: Hold): boolean {
    if (this.spec.fixed || (this.required && this.chosen === hold)) return false;
    this.surrendering ??= new Set();
    this.surrendering.add(hold);
    this.instance.resume();
    return true;
  }

  protected markStale(identity: object): void {
    this.roster?.stale.add(identity);
  }

  /** Returns the holds that have been replaced. */
  private moveAll(choice: Offer | undefined): Hold[] {
    const { chosen: before, spec } = this;
    const unseen = this.roster ? NONE : this.staleIdentities();
    this.roster ??= new Roster(spec.callbacks !== undefined, spec.collection !== undefined);
    for (const identity of [...unseen, before?.offer.identity, choice?.identity])
      if (identity) this.roster.stale.add(identity);
    const replaced = this.roster.refresh(
      (identity) => this.wanted(identity, choice),
      (offer) => this.take(offer),
    );
    const member = choice && this.roster.memberOf(choice.identity);
    this.chosen = member?.hold?.retain();
    if (this.bound && this.required && spec.callbacks && this.chosen !== before) this.roster.urgent = member;
    return replaced;
  }

  private staleIdentities(): Iterable<object> {
    return this.roster ? this.roster.stale : this.sorted().map(({ identity }) => identity);
  }

  /** The chosen layer is seen in place of its chain's top one. */
  private wanted(identity: object, choice: Offer | undefined): Offer | undefined {
    if (choice?.identity === identity) return choice;
    return this.spec.fixed ? this.highestSafe(this.matchOf(identity)) : this.matchOf(identity);
  }

  private compare(held: Hold | undefined, wanted: Offer | undefined): ReturnType<Dependency['outdatedBy']> {
    if (held ? held.isOn(wanted) : !wanted) return undefined;
    if (held && !(held.isOn(held.offer) && this.isOnOffer(held.offer))) return { offer: held.offer, forced: true };
    return wanted && wanted !== this.declined ? { offer: wanted, forced: false } : undefined;
  }

  private take(offer: Offer): Hold {
    return this.reserved?.get(offer)?.retain() ?? new Hold(offer, this);
  }
}
