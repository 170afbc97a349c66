import type { Offering, Participant, Publication, Selector, Supply } from '../core/contracts.js';
import { bestFirst, type Offer } from '../core/offer.js';
import type { Reporter } from '../core/reporter.js';
import type { Scheduler } from '../core/scheduler.js';
import type { Term } from '../filter/terms.js';
import { fullNameOf, type KeyId, shortNameOf } from '../model/keys.js';
import { type Properties, rankingOf } from '../model/properties.js';
import { NONE } from '../support/bag.js';
import { Original, type Published } from './chain.js';
import { HeldBack } from './held-back.js';
import { ValueIndex } from './value-index.js';

/** Follows the chains under one key. */
export abstract class Listener {
  private term: Term | undefined;

  constructor(
    protected readonly registry: Registry,
    readonly key: KeyId,
    readonly selector: Selector,
  ) {}

  /** Looks at a chain that may have changed. It only enqueues. */
  abstract consider(original: Original): void;

  /** Aspects have one. They look first, lowest first, since they decide what the others may see. */
  get ranking(): number | undefined {
    return undefined;
  }

  /** Begins to listen, and returns the chains that may match now. */
  protected listen(): Iterable<Original> {
    const shelf = this.registry.shelf(this.key);
    this.term = shelf.narrowest(this.selector.terms);
    shelf.listen(this, this.term);
    if (this.ranking !== undefined) shelf.aspects++;
    return shelf.candidates(this.term);
  }

  close(): void {
    const shelf = this.registry.shelf(this.key);
    shelf.unlisten(this, this.term);
    if (this.ranking !== undefined) shelf.aspects--;
    this.registry.tidy(this.key, shelf);
  }
}

class Shelf extends ValueIndex<Original, Listener> {
  aspects = 0;
}

export class Registry {
  private readonly shelves = new Map<KeyId, Shelf>();
  private readonly heldBack: HeldBack;
  private lastId = 0;
  private lastAspect = 0;

  constructor(
    readonly scheduler: Scheduler,
    readonly reporter: Reporter,
  ) {
    this.heldBack = new HeldBack(scheduler);
  }

  publish(offering: Offering): RegistryEntry {
    const publication = new RegistryEntry(this, ++this.lastId, offering);
    for (const original of publication.originals) this.announce(original, true);
    publication.emit('registered');
    return publication;
  }

  /** What consumers can see, best first. */
  lookUp(key: KeyId, selector: Selector): Offer[] {
    const offers: Offer[] = [];
    for (const original of this.candidates(key, selector)) {
      const offer = original.visible(selector);
      if (offer) offers.push(offer);
    }
    return offers.sort(bestFirst);
  }

  /** The chains that may match, visible or not. */
  candidates(key: KeyId, selector: Selector): Iterable<Original> {
    const shelf = this.shelves.get(key);
    return shelf ? shelf.candidates(shelf.narrowest(selector.terms)) : NONE;
  }

  has(key: KeyId): boolean {
    return (this.shelves.get(key)?.entries ?? NONE) !== NONE;
  }

  /** Those that something is published under. */
  keys(): KeyId[] {
    return [...this.shelves.keys()].filter((key) => this.has(key));
  }

  originals(): Original[] {
    return [...this.shelves.values()].flatMap(({ entries }) => [...entries]).sort((a, b) => a.age - b.age);
  }

  nextAspectOrder(): number {
    return ++this.lastAspect;
  }

  shelf(key: KeyId): Shelf {
    let shelf = this.shelves.get(key);
    if (!shelf) {
      shelf = new Shelf();
      this.shelves.set(key, shelf);
    }
    return shelf;
  }

  tidy(key: KeyId, shelf: Shelf): void {
    if (shelf.aspects === 0 && shelf.isEmpty) this.shelves.delete(key);
  }

  announce(original: Original, isNew = false): void {
    const shelf = this.shelf(original.key);
    const concerned = shelf.file(original, !original.withdrawn);
    if (shelf.aspects > 0) {
      const aspects = [...concerned].filter(({ ranking }) => ranking !== undefined);
      for (const aspect of aspects.sort((a, b) => (a.ranking as number) - (b.ranking as number)))
        aspect.consider(original);
    }
    if (isNew && original.links.length > 0) this.heldBack.add(original);
    else if (isNew) original.heldBack = false;
    for (const input of original.inputs) input.look();
    for (const listener of concerned) if (listener.ranking === undefined) listener.consider(original);
    if (original.withdrawn) this.tidy(original.key, this.shelf(original.key));
  }
}

/** One object, published under one or more keys. */
export class RegistryEntry implements Published, Publication {
  readonly originals: readonly Original[];
  readonly value: unknown;
  readonly supply: Supply | undefined;
  readonly provider: Participant | undefined;
  ranking: number;
  private own: Properties;
  private complete: Properties | undefined;
  /** The instance whose callback registered it through the root runtime. */
  private readonly registrant: string | undefined;

  constructor(
    private readonly registry: Registry,
    readonly id: number,
    { keys, value, supply, provider, properties }: Offering,
  ) {
    this.value = value;
    this.supply = supply;
    this.provider = provider;
    this.own = properties;
    this.ranking = rankingOf(properties);
    this.registrant = provider ? undefined : registry.scheduler.running?.name;
    this.originals = keys.map((key) => new Original(this, key));
  }

  /** Built on demand, since the properties of most services are never read. */
  get properties(): Properties {
    this.complete ??= Object.freeze({
      ...this.own,
      'service.id': this.id,
      objectClass: Object.freeze(this.originals.map(({ key }) => fullNameOf(key))),
    });
    return this.complete;
  }

  get name(): string {
    const given = this.own['service.name'];
    if (typeof given === 'string') return given;
    return this.provider?.name ?? `${this.keyName}#${this.id}`;
  }

  get author(): string {
    return this.provider?.name ?? this.registrant ?? this.keyName;
  }

  get heldBack(): boolean {
    return this.originals.some(({ heldBack }) => heldBack);
  }

  private get keyName(): string {
    return shortNameOf((this.originals[0] as Original).key);
  }

  announce(original: Original): void {
    this.registry.announce(original);
  }

  update(properties: Properties): void {
    this.own = properties;
    this.complete = undefined;
    this.ranking = rankingOf(properties);
    for (const original of this.originals) this.announce(original);
    this.emit('modified');
  }

  withdraw(): void {
    for (const original of this.originals) original.recall();
    for (const original of this.originals) this.announce(original);
    this.emit('unregistered');
  }

  dependents(): Participant[] {
    return this.originals.flatMap(({ inputs }) => Array.from(inputs, ({ consumer }) => consumer));
  }

  emit(change: 'registered' | 'modified' | 'unregistered'): void {
    const { reporter } = this.registry;
    if (reporter.listening) reporter.emit({ kind: 'service', change, properties: this.properties });
  }
}
