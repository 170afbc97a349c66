import type { Offering, Participant, Publication, Selector } from '../core/contracts.js';
import type { Offer } from '../core/offer.js';
import type { Reporter } from '../core/reporter.js';
import type { Scheduler } from '../core/scheduler.js';
import type { GuardEvent } from '../model/guards.js';
import { fullNameOf, type KeyId } from '../model/keys.js';
import type { Properties } from '../properties.js';
import { itemsOf, sizeOf } from '../support/bag.js';
import { bestFirst } from '../support/ranked-list.js';
import { ClosedGuards } from './closed-guards.js';
import { HeldBack } from './held-back.js';
import { Original } from './original.js';
import { Shelf } from './shelf.js';

const MOST_EMPTIED = 64;

export class Registry {
  readonly heldBack: HeldBack;
  readonly closedGuards = new ClosedGuards();
  readonly guardListeners = new Set<(event: GuardEvent) => void>();
  private readonly shelves = new Map<KeyId, Shelf>();
  private readonly emptied: Shelf[] = [];
  private lastId = 0;
  private lastAspect = 0;

  constructor(
    readonly scheduler: Scheduler,
    readonly reporter: Reporter,
  ) {
    this.heldBack = new HeldBack(scheduler);
  }

  publish(offering: Offering): Publication {
    const id = ++this.lastId;
    const { keys } = offering;
    if (!Array.isArray(keys)) return this.publishUnder(keys as KeyId, id, offering);
    return new SeveralKeys(keys.map((key) => this.publishUnder(key, id, offering)));
  }

  /** What consumers can see, best first. */
  lookUp(key: KeyId, selector: Selector): Offer[] {
    const offers: Offer[] = [];
    for (const original of this.candidates(key, selector)) {
      const offer = original.visible(selector);
      if (offer) offers.push(offer);
    }
    return offers.length < 2 ? offers : offers.sort(bestFirst);
  }

  /** The first of what `lookUp` gives. */
  best(key: KeyId, selector: Selector): Offer | undefined {
    const shelf = this.shelves.get(key);
    if (!shelf || selector.terms.length > 0 || sizeOf(shelf.entries) < 2) return this.lookUp(key, selector)[0];
    return shelf.ranked.find((original) => original.visible(selector))?.visible(selector);
  }

  /** The chains that may match, visible or not. */
  candidates(key: KeyId, selector: Selector): Iterable<Original> {
    const shelf = this.shelves.get(key);
    return itemsOf(shelf?.candidates(shelf.narrowest(selector.terms)));
  }

  /** The same for the id, and for every class of that name. An id with a package in it is no class's name. */
  named(name: string, selector: Selector): Original[] {
    const keys = name.includes('#') ? [name] : [...this.shelves.keys()].filter((key) => fullNameOf(key) === name);
    return keys.flatMap((key) => [...this.candidates(key, selector)]);
  }

  has(key: KeyId): boolean {
    return this.shelves.get(key)?.entries !== undefined;
  }

  /** Those that something is published under. */
  keys(): KeyId[] {
    return [...this.shelves.keys()].filter((key) => this.has(key));
  }

  originals(): Original[] {
    return [...this.shelves.values()].flatMap(({ entries }) => [...itemsOf(entries)]).sort((a, b) => a.id - b.id);
  }

  nextAspectOrder(): number {
    return ++this.lastAspect;
  }

  shelf(key: KeyId): Shelf {
    let shelf = this.shelves.get(key);
    if (!shelf) {
      shelf = new Shelf(this, key);
      this.shelves.set(key, shelf);
    }
    return shelf;
  }

  /** Not at once: a large Map gets slower each time that one key is deleted and set again. */
  discard(shelf: Shelf): void {
    // A class must not be kept, since it may be that of a plug-in that is being unloaded.
    if (typeof shelf.key !== 'string' && this.shelves.get(shelf.key) === shelf) this.shelves.delete(shelf.key);
    if (typeof shelf.key !== 'string' || this.emptied.push(shelf) < MOST_EMPTIED) return;
    const others = this.emptied.splice(0).filter((other) => other !== shelf && other.isEmpty);
    for (const other of others) if (this.shelves.get(other.key) === other) this.shelves.delete(other.key);
    this.emptied.push(shelf);
  }

  private publishUnder(key: KeyId, id: number, offering: Offering): Original {
    const original = new Original(this.shelf(key), id, offering);
    original.shelf.announce(original, true);
    original.emit('registered');
    return original;
  }
}

/** One object under several keys has a chain for each. */
class SeveralKeys implements Publication {
  constructor(private readonly originals: readonly Original[]) {}

  get properties(): Properties {
    return (this.originals[0] as Original).properties;
  }
  get own(): Properties {
    return (this.originals[0] as Original).own;
  }
  get heldBack(): boolean {
    return this.originals.some(({ heldBack }) => heldBack);
  }

  update(properties: Properties): void {
    for (const original of this.originals) original.update(properties);
  }

  withdraw(): void {
    for (const original of this.originals) original.withdraw();
  }

  dependents(): Participant[] {
    return this.originals.flatMap((original) => original.dependents());
  }
}
