import type { Candidate } from '../core/candidate.js';
import type { NewService, Selector } from '../core/contracts.js';
import type { Participant, Publication } from '../core/participant.js';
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
import { ServiceIndex } from './service-index.js';

const MOST_EMPTIED = 64;

export class Registry {
  readonly heldBack: HeldBack;
  readonly closedGuards = new ClosedGuards();
  readonly guardListeners = new Set<(event: GuardEvent) => void>();
  private readonly indexes = new Map<KeyId, ServiceIndex>();
  private readonly emptied: ServiceIndex[] = [];
  private lastId = 0;
  private lastAspect = 0;

  constructor(
    readonly scheduler: Scheduler,
    readonly reporter: Reporter,
  ) {
    this.heldBack = new HeldBack(scheduler);
  }

  publish(service: NewService): Publication {
    const id = ++this.lastId;
    const { keys } = service;
    if (!Array.isArray(keys)) return this.publishUnder(keys as KeyId, id, service);
    return new SeveralKeys(keys.map((key) => this.publishUnder(key, id, service)));
  }

  /** What consumers can see, best first. */
  lookUp(key: KeyId, selector: Selector): Candidate[] {
    const candidates: Candidate[] = [];
    for (const original of this.candidates(key, selector)) {
      const candidate = original.visible(selector);
      if (candidate) candidates.push(candidate);
    }
    return candidates.length < 2 ? candidates : candidates.sort(bestFirst);
  }

  /** The first of what `lookUp` gives. */
  best(key: KeyId, selector: Selector): Candidate | undefined {
    const index = this.indexes.get(key);
    if (!index || selector.terms.length > 0 || sizeOf(index.entries) < 2) return this.lookUp(key, selector)[0];
    return index.best((original) => original.visible(selector))?.visible(selector);
  }

  /** The chains that may match, visible or not. */
  candidates(key: KeyId, selector: Selector): Iterable<Original> {
    const index = this.indexes.get(key);
    return itemsOf(index?.candidates(index.narrowest(selector.terms)));
  }

  /** The same for the id, and for every class of that name. An id with a package in it is no class's name. */
  named(name: string, selector: Selector): Original[] {
    const keys = name.includes('#') ? [name] : [...this.indexes.keys()].filter((key) => fullNameOf(key) === name);
    return keys.flatMap((key) => [...this.candidates(key, selector)]);
  }

  has(key: KeyId): boolean {
    return this.indexes.get(key)?.entries !== undefined;
  }

  /** Those that something is published under. */
  keys(): KeyId[] {
    return [...this.indexes.keys()].filter((key) => this.has(key));
  }

  originals(): Original[] {
    return [...this.indexes.values()].flatMap(({ entries }) => [...itemsOf(entries)]).sort((a, b) => a.id - b.id);
  }

  nextAspectOrder(): number {
    return ++this.lastAspect;
  }

  index(key: KeyId): ServiceIndex {
    let index = this.indexes.get(key);
    if (!index) {
      index = new ServiceIndex(this, key);
      this.indexes.set(key, index);
    }
    return index;
  }

  /** Not at once: a large Map gets slower each time that one key is deleted and set again. */
  discard(index: ServiceIndex): void {
    // A class must not be kept, since it may be that of a plug-in that is being unloaded.
    if (typeof index.key !== 'string' && this.indexes.get(index.key) === index) this.indexes.delete(index.key);
    if (typeof index.key !== 'string' || this.emptied.push(index) < MOST_EMPTIED) return;
    const others = this.emptied.splice(0).filter((other) => other !== index && other.isEmpty);
    for (const other of others) if (this.indexes.get(other.key) === other) this.indexes.delete(other.key);
    this.emptied.push(index);
  }

  private publishUnder(key: KeyId, id: number, service: NewService): Original {
    const original = new Original(this.index(key), id, service);
    original.index.announce(original, true);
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
