import type { Scope } from '../model/definition.js';
import type { ServiceMethods } from '../model/keys.js';
import type { Properties } from '../properties.js';
import { type Bag, excluding, including, itemsOf } from '../support/bag.js';
import type { Participant, StopBlocker, User, Wait } from './participant.js';

/** An object that was made for its holders, and ends when the last has let go. */
export class Share {
  value: unknown;
  /** Present while the object is still starting. */
  starting?: Promise<void> | undefined;
  /** The object's own candidate, if it is an instance that may go down by itself. */
  candidate: Candidate | undefined;
  /** If the object is a layer that was made for another share: that one. */
  declare below?: Share;
  private uses = 1;

  constructor(
    value: unknown,
    public end: () => void,
  ) {
    this.value = value;
  }

  retain(): this {
    this.uses++;
    return this;
  }

  release(): void {
    if (--this.uses === 0) this.end();
  }
}

/** Makes the objects of a scoped service. */
export interface Supply {
  readonly scope: Scope;
  share(user: User): Share;
}

/** Something that can be injected and held: a service, a layer, a configuration, or an item of a custom source. */
export abstract class Candidate implements StopBlocker {
  holds: Bag<Hold> = undefined;
  /** Once it is withdrawn: how many plain arguments hold it and are not among `holds`. */
  unlisted?: number;
  withdrawn?: true;
  provider?: Participant | undefined;
  /** Present if holders get objects that are made for them, in place of `value`. */
  supply?: Supply;
  /** Each reading of `value` gives a new copy. */
  copies?: true;
  /** On an original whose key describes them. */
  methods?: ServiceMethods;
  private waiters: Bag<() => void>;

  abstract readonly name: string;
  abstract readonly value: unknown;
  abstract readonly properties: Properties;

  /** What it shares with the candidates that it can be swapped for. */
  get identity(): object {
    return this;
  }

  /** The properties of the original, whatever its layers add. */
  get baseProperties(): Properties {
    return this.properties;
  }

  /** Who is behind it, so that a loop that keeps publishing anew is seen to be one. */
  get author(): string {
    return this.name;
  }

  get ranking(): number {
    return 0;
  }

  /** Lower is older. */
  get age(): number {
    return 0;
  }

  get isHeld(): boolean {
    return this.holds !== undefined || !!this.unlisted;
  }

  /** Makes `holds` complete. A plain argument is not among them until then, which saves most of what it would cost. */
  listHolds(): void {}

  /** Asks every holder to let go. Its provider cannot stop until they have. */
  recall(): void {
    if (this.withdrawn) return;
    this.withdrawn = true;
    if (!this.isHeld) return;
    this.provider?.addStopBlocker(this);
    for (const hold of itemsOf(this.holds)) hold.holder.recalled(hold);
  }

  waits(): Wait[] {
    this.listHolds();
    return Array.from(itemsOf(this.holds), (hold) => {
      const { holder } = hold;
      return { user: holder.user, instance: holder.instance, giveUp: () => holder.giveUp?.(hold.outer ?? hold) };
    });
  }

  /** With no hold, it is one of the unlisted. */
  drop(hold?: Hold): void {
    if (hold) this.holds = excluding(this.holds, hold);
    else (this.unlisted as number)--;
    if (!this.withdrawn || this.isHeld) return;
    this.provider?.dropStopBlocker(this);
    const { waiters } = this;
    if (!waiters) return;
    this.waiters = undefined;
    for (const waiter of itemsOf(waiters)) waiter();
  }

  /** For a candidate that has been recalled. */
  whenFree(waiter: () => void): void {
    if (!this.isHeld) waiter();
    else this.waiters = including(this.waiters, waiter);
  }
}

export interface Holder {
  readonly user: User;
  /** The instance that keeps the hold until it has stopped; none for a lease or a lookup, which end by themselves. */
  readonly instance: Participant | undefined;
  /** It wants no object made for it. */
  readonly watchOnly?: boolean | undefined;
  /** What it holds has been withdrawn. */
  recalled(hold: Hold): void;
  /** It has let go of something that had been withdrawn. */
  returned?(): void;
  /** Lets go early to break a cycle of stopping instances. Returns false for a firm hold. */
  giveUp?(hold: Hold): boolean;
}

/** One holder's use of one candidate. */
export class Hold {
  readonly share: Share | undefined;
  /** The hold on a scoped object itself, as opposed to the service that it is one of. */
  readonly inner: Hold | undefined;
  outer: Hold | undefined;
  private readonly copy: unknown;
  private uses = 1;

  /** With `twin`, it is on the very object that `twin` is on. */
  constructor(
    readonly candidate: Candidate,
    public holder: Holder,
    twin?: Hold,
  ) {
    const share = twin ? twin.share?.retain() : holder.watchOnly ? undefined : candidate.supply?.share(holder.user);
    if (share) this.share = share;
    else if (candidate.copies && !holder.watchOnly) this.copy = twin ? twin.copy : candidate.value;
    candidate.holds = including(candidate.holds, this);
    if (share?.candidate) {
      this.inner = new Hold(share.candidate, holder);
      this.inner.outer = this;
    }
    if (candidate.withdrawn) {
      candidate.provider?.addStopBlocker(candidate);
      holder.recalled(this);
    }
  }

  get value(): unknown {
    return this.share ? this.share.value : this.candidate.copies ? this.copy : this.candidate.value;
  }

  /** Is it on this candidate, and on an object that is still running? */
  isOn(candidate: Candidate | undefined): boolean {
    return this.candidate === candidate && !this.inner?.candidate.withdrawn;
  }

  retain(): this {
    this.uses++;
    return this;
  }

  release(): void {
    if (--this.uses > 0) return;
    this.inner?.release();
    this.share?.release();
    if (this.candidate.withdrawn) this.holder.returned?.();
    this.candidate.drop(this);
  }
}
