import type { MissingReason, Selector } from '../core/contracts.js';
import type { Term } from '../filter/terms.js';
import { fullNameOf, type KeyId } from '../model/keys.js';
import { type Bag, firstOf, forEachIn, itemsOf } from '../support/bag.js';
import { bestFirst, RankedList } from '../support/ranked-list.js';
import type { ClosedGuards } from './closed-guards.js';
import type { HeldBack } from './held-back.js';
import type { Original } from './original.js';
import { ANY_SERVICE } from './selector.js';
import { ValueIndex } from './value-index.js';

/** All that an index asks of whoever follows its chains. */
export interface Follower {
  /** Aspects have one. They look first, lowest first, since they decide what the others may see. */
  readonly ranking?: number | undefined;
  /** Looks at a chain that may have changed. It only enqueues. */
  consider(original: Original): void;
  /** These two are for one that may hold a service without being among its `holds`. */
  listHold?(original: Original): void;
  beforeRecall?(original: Original): void;
  moveTo(index: ServiceIndex): void;
}

/** Follows the chains under one key that may match a selector. */
export abstract class Listener implements Follower {
  private readonly narrowed?: { readonly selector: Selector; readonly term: Term | undefined };

  constructor(
    protected index: ServiceIndex,
    selector: Selector,
  ) {
    if (selector !== ANY_SERVICE) this.narrowed = { selector, term: index.narrowest(selector.terms) };
  }

  abstract consider(original: Original): void;

  get selector(): Selector {
    return this.narrowed?.selector ?? ANY_SERVICE;
  }

  get ranking(): number | undefined {
    return undefined;
  }

  /** Begins to listen, and returns the chains that may match now. */
  protected listen(): Bag<Original> {
    this.index.listen(this, this.narrowed?.term);
    return this.index.candidates(this.narrowed?.term);
  }

  moveTo(index: ServiceIndex): void {
    this.index = index;
    this.listen();
  }

  explain(): MissingReason {
    return { key: this.index.key, selector: this.selector };
  }

  close(): void {
    this.index.unlisten(this, this.narrowed?.term);
    this.index.tidy();
  }
}

export const showTo = (original: Original, listener: Follower): void => listener.consider(original);

function tellConsumer(listener: Follower, original: Original): void {
  if (listener.ranking === undefined) listener.consider(original);
}

const listHold = (listener: Follower, original: Original): void => listener.listHold?.(original);
const beforeRecall = (listener: Follower, original: Original): void => listener.beforeRecall?.(original);

/** What an index knows of the registry. */
type Indexes = Original['index']['registry'] & {
  readonly closedGuards: ClosedGuards;
  readonly heldBack: HeldBack;
  readonly interceptors: ReadonlySet<Listener>;
  discard(index: ServiceIndex): void;
};

/** The chains and listeners of one key. It leaves the registry when it has neither. */
export class ServiceIndex extends ValueIndex<Original, Follower> {
  /** An aspect has listened here. */
  hasAspects?: true;
  private hasRanks?: true;
  private ranked?: RankedList<Original>;

  constructor(
    readonly registry: Indexes,
    public key: KeyId,
  ) {
    super();
  }

  /** The best chain that passes the test. Until one has a rank of its own, that is the oldest, which takes no list. */
  best(accepts: (original: Original) => unknown): Original | undefined {
    if (!this.hasRanks) return firstOf(itemsOf(this.entries), 1, accepts)[0];
    if (!this.ranked) {
      this.ranked = new RankedList();
      for (const original of [...itemsOf(this.entries)].sort(bestFirst)) this.ranked.set(original, original, original);
    }
    return this.ranked.find(accepts);
  }

  announce(original: Original, isNew: boolean): void {
    if (original.ranking !== 0 || original.age !== original.id) this.hasRanks = true;
    if (original.withdrawn) this.ranked?.delete(original);
    else this.ranked?.set(original, original, original);
    const concerned = this.file(original, !original.withdrawn);
    const { closedGuards, interceptors } = this.registry;
    if (closedGuards.size > 0 || original.closedBy)
      original.closedBy = closedGuards.over(fullNameOf(this.key), original);
    if (this.hasAspects || interceptors.size > 0) this.tellAspects(concerned, original, isNew);
    if (original.inputs) for (const input of itemsOf(original.inputs)) input.look();
    forEachIn(concerned, tellConsumer, original);
    if (original.withdrawn) this.tidy();
  }

  listHolds(original: Original): void {
    forEachIn(this.unfiled, listHold, original);
  }

  beforeRecall(original: Original): void {
    forEachIn(this.unfiled, beforeRecall, original);
  }

  /** Takes over the chains and listeners of a key that has turned out to be this one. */
  absorb(other: ServiceIndex): void {
    this.hasAspects ||= other.hasAspects;
    for (const listener of other.listeners()) listener.moveTo(this);
    for (const original of [...itemsOf(this.entries), ...itemsOf(other.entries)]) {
      original.index = this;
      original.announce();
    }
  }

  tidy(): void {
    if (this.isEmpty) this.registry.discard(this);
  }

  private tellAspects(concerned: Bag<Follower>, original: Original, isNew: boolean): void {
    // The instances that they make must not see it bare through their other dependencies either.
    if (isNew) original.heldBack = true;
    const aspects = [...itemsOf(concerned), ...this.registry.interceptors].filter(
      ({ ranking }) => ranking !== undefined,
    );
    for (const aspect of aspects.sort((a, b) => (a.ranking as number) - (b.ranking as number)))
      aspect.consider(original);
    if (isNew && original.links.length > 0) this.registry.heldBack.add(original);
    else if (isNew) original.heldBack = false;
  }
}
