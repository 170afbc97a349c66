import type { Hold, Offer } from '../core/offer.js';
import type { Properties } from '../properties.js';
import { Queue } from '../support/queue.js';
import { bestFirst, RankedList } from '../support/ranked-list.js';

/** One match of a dependency that sees them all. */
export interface Member {
  readonly identity: object;
  /** What the instance should have now. */
  hold: Hold | undefined;
  /** What its callbacks know of. */
  told: Hold | undefined;
  toldProperties: Properties | undefined;
  /** What `added` threw on. */
  refused: Hold | undefined;
  queued: boolean;
}

/** The matches that a collection or callbacks hold, and how far the callbacks are behind. */
export class Roster {
  /** Identities whose match may have changed. */
  readonly stale = new Set<object>();
  /** Told before all others, so that a required dependency is never left with no match that its callbacks know. */
  urgent: Member | undefined;
  private readonly members = new Map<object, Member>();
  private readonly untold = new Queue<Member>();
  private byValue: Map<unknown, Hold> | undefined;

  /** For a collection: the objects that it holds. */
  readonly values: RankedList<unknown> | undefined;

  constructor(
    private readonly hasCallbacks: boolean,
    isCollection: boolean,
  ) {
    if (isCollection) this.values = new RankedList();
  }

  memberOf(identity: object): Member | undefined {
    return this.members.get(identity);
  }

  identities(): Iterable<object> {
    return this.members.keys();
  }

  /** Takes what is wanted, and returns the holds to release once the field has been replaced. */
  refresh(wanted: (identity: object) => Offer | undefined, take: (offer: Offer) => Hold): Hold[] {
    const replaced: Hold[] = [];
    const staying: Member[] = [];
    const leaving: Member[] = [];
    const stale = [...this.stale];
    this.stale.clear();
    this.byValue = undefined;
    for (const identity of stale) {
      const offer = wanted(identity);
      const member = this.members.get(identity) ?? (offer && this.enrol(identity));
      if (!member) continue;
      if (!member.hold?.isOn(offer)) {
        if (member.hold) replaced.push(member.hold);
        member.hold = offer && (member.told?.isOn(offer) ? member.told.retain() : take(offer));
      }
      if (member.hold) this.values?.set(identity, member.hold.value, member.hold.offer);
      else this.values?.delete(identity);
      if (!this.hasCallbacks) this.tidy(member);
      else (offer ? staying : leaving).push(member);
    }
    for (const member of [...worstFirst(staying), ...worstFirst(leaving)]) {
      if (!member.queued) this.untold.push(member);
      member.queued = true;
    }
    return replaced;
  }

  /** Puts every match in line, worst first, whatever the order in which they came. */
  lineUp(): void {
    while (this.isBehind) this.nextUntold();
    for (const member of worstFirst([...this.members.values()])) {
      member.refused = undefined;
      member.queued = this.hasCallbacks;
      if (member.queued) this.untold.push(member);
    }
  }

  /** A member whose callbacks may be behind. */
  nextUntold(): Member | undefined {
    const member = this.urgent ?? this.untold.shift();
    if (this.urgent) this.urgent = undefined;
    else if (member) member.queued = false;
    return member;
  }

  get isBehind(): boolean {
    return this.urgent !== undefined || this.untold.size > 0;
  }

  /** Best first. */
  holds(): Hold[] {
    const holds: Hold[] = [];
    for (const { hold } of this.members.values()) if (hold) holds.push(hold);
    return holds.sort((a, b) => bestFirst(a.offer, b.offer));
  }

  /** Those that are owed a `removed`, worst first. */
  told(): Member[] {
    return worstFirst([...this.members.values()].filter(({ told }) => told));
  }

  holdOn(value: unknown): Hold | undefined {
    this.byValue ??= new Map(this.allHolds().map((hold) => [hold.value, hold]));
    return this.byValue.get(value);
  }

  /** Lists a hold once for each use of it. */
  allHolds(): Hold[] {
    return [...this.members.values()].flatMap(({ hold, told }) => [hold, told]).filter((hold) => hold !== undefined);
  }

  /** Takes holds out of the field, and returns them. */
  takeOut(goes: (hold: Hold) => boolean): Hold[] {
    const taken: Hold[] = [];
    for (const member of this.members.values()) {
      if (!member.hold || !goes(member.hold)) continue;
      taken.push(member.hold);
      this.stale.add(member.identity);
      member.hold = undefined;
      this.values?.delete(member.identity);
    }
    return taken;
  }

  /** Called when a member's holds have changed. */
  tidy(member: Member): void {
    this.byValue = undefined;
    if (!member.hold && !member.told && this.members.get(member.identity) === member)
      this.members.delete(member.identity);
  }

  private enrol(identity: object): Member {
    const member = {
      identity,
      hold: undefined,
      told: undefined,
      toldProperties: undefined,
      refused: undefined,
      queued: false,
    };
    this.members.set(identity, member);
    return member;
  }
}

function worstFirst(members: Member[]): Member[] {
  const offerOf = ({ hold, told }: Member): Offer | undefined => (told ?? hold)?.offer;
  const known = members.filter(offerOf).sort((a, b) => bestFirst(offerOf(b) as Offer, offerOf(a) as Offer));
  return known.length === members.length ? known : [...known, ...members.filter((member) => !offerOf(member))];
}
