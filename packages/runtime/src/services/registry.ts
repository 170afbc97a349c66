import type { Candidate } from '../core/candidate.js';
import type { NewService, Selector } from '../core/contracts.js';
import type { Participant, Publication } from '../core/participant.js';
import type { Reporter } from '../core/reporter.js';
import type { Scheduler } from '../core/scheduler.js';
import type { GuardEvent } from '../model/guards.js';
import { type ClassKey, fullNameOf, type KeyId } from '../model/keys.js';
import type { Properties } from '../properties.js';
import { itemsOf, sizeOf } from '../support/bag.js';
import { bestFirst } from '../support/ranked-list.js';
import { ClassVersions } from './class-versions.js';
import { ClosedGuards } from './closed-guards.js';
import type { Cover, CoverWatch } from './covers.js';
import type { Handover } from './handover.js';
import { HeldBack } from './held-back.js';
import { Original } from './original.js';
import { type Listener, ServiceIndex } from './service-index.js';

const MOST_EMPTIED = 64;

export class Registry {
  readonly heldBack: HeldBack;
  readonly closedGuards = new ClosedGuards();
  /** The guards that are added. */
  readonly covers = new Set<Required<Cover>>();
  readonly coverWatches = new Set<CoverWatch>();
  readonly guardListeners = new Set<(event: GuardEvent) => void>();
  /** The aspects that follow every key. */
  readonly interceptors = new Set<Listener>();
  readonly handovers = new Set<Handover>();
  private versions: ClassVersions | undefined = undefined;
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

  /** For an instance's object under one key, with no properties. */
  publishPlain(key: KeyId, value: unknown, provider: Participant): Publication {
    return this.enter(new Original(this.index(key), ++this.lastId, value, provider));
  }

  /** What consumers can see, best first. */
  lookUp(key: KeyId, selector: Selector, viewer?: Participant): Candidate[] {
    const candidates: Candidate[] = [];
    for (const original of this.candidates(key, selector)) {
      const candidate = original.visible(selector, viewer);
      if (candidate) candidates.push(candidate);
    }
    return candidates.length < 2 ? candidates : candidates.sort(bestFirst);
  }

  /** The first of what `lookUp` gives. */
  best(key: KeyId, selector: Selector, viewer?: Participant): Candidate | undefined {
    const index = this.indexes.get(this.current(key));
    if (!index || selector.terms.length > 0 || sizeOf(index.entries) < 2) return this.lookUp(key, selector, viewer)[0];
    return index.best((original) => original.visible(selector, viewer))?.visible(selector, viewer);
  }

  /** The chains that may match, visible or not. */
  candidates(key: KeyId, selector: Selector): Iterable<Original> {
    const index = this.indexes.get(this.current(key));
    return itemsOf(index?.candidates(index.narrowest(selector.terms)));
  }

  /** The same for the id, and for every class of that name. An id with a package in it is no class's name. */
  named(name: string, selector: Selector): Original[] {
    const keys = name.includes('#') ? [name] : [...this.indexes.keys()].filter((key) => fullNameOf(key) === name);
    return keys.flatMap((key) => [...this.candidates(key, selector)]);
  }

  has(key: KeyId): boolean {
    return this.indexes.get(this.current(key))?.entries !== undefined;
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

  /** For a class that has been replaced, the one that stands for it now. */
  current(key: KeyId): KeyId {
    return this.versions && typeof key !== 'string' ? this.versions.current(key) : key;
  }

  /** From now on the two are one key, which goes by the second. */
  unite(from: ClassKey<unknown>, to: ClassKey<unknown>): void {
    const keys = [...new Set([this.current(from), this.current(to)])];
    const [index, other] = keys.flatMap((key) => this.indexes.get(key) ?? []);
    for (const key of keys) this.indexes.delete(key);
    this.versions ??= new ClassVersions();
    this.versions.unite(from, to);
    if (!index) return;
    index.key = to;
    this.indexes.set(to, index);
    if (other) index.absorb(other);
  }

  index(given: KeyId): ServiceIndex {
    const key = this.versions ? this.current(given) : given;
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
    return this.enter(new Original(this.index(key), id, service.value, service.provider).describe(service));
  }

  private enter(original: Original): Original {
    if (this.handovers.size > 0) for (const handover of this.handovers) handover.add(original);
    original.index.announce(original, true);
    if (this.reporter.listening) original.emit('registered');
    return original;
  }
}

/** One object under several keys has a chain for each. */
export class SeveralKeys implements Publication {
  constructor(readonly originals: readonly Original[]) {}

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
