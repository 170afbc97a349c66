import { Candidate } from '../core/candidate.js';
import type { NewService, Selector } from '../core/contracts.js';
import type { Owner } from '../core/owner.js';
import type { Participant, Publication } from '../core/participant.js';
import type { Reporter } from '../core/reporter.js';
import type { Scheduler } from '../core/scheduler.js';
import { type Token, tokensOf } from '../filter/terms.js';
import { fullNameOf, type KeyId, shortNameOf } from '../model/keys.js';
import { IMPORTED, NO_PROPERTIES, type Properties, rankingOf, withheldFrom, withholding } from '../properties.js';
import { type Bag, itemsOf, listOf, NONE } from '../support/bag.js';
import type { ClosedGuard } from './closed-guards.js';
import { ANY_SERVICE } from './selector.js';

/** What a chain knows of its index, of an aspect's place on it, and of an aspect or adapter that has it as its target. */
interface Index {
  readonly key: KeyId;
  readonly registry: { readonly scheduler: Scheduler; readonly reporter: Reporter };
  announce(original: Original, isNew: boolean): void;
  listHolds(original: Original): void;
  beforeRecall(original: Original): void;
}
export interface Level {
  readonly guard: boolean;
  readonly layer: Candidate | undefined;
}
interface Link extends Level {
  readonly guardName: string | undefined;
  /** While code is replaced, the old and the new each see their own aspects. */
  seenBy(viewer: Participant | undefined): Level;
}
/** What a chain knows of a replacement that it is part of. */
interface Handover {
  hides(original: Original, viewer: Participant | undefined): boolean;
  withdrawn(original: Original): void;
}
interface Input {
  readonly link: Link | undefined;
  readonly consumer: Participant;
  look(): void;
}

/** Added to the age of a service from another process, so that a local one wins a tie. */
const AFTER_ALL_LOCAL = 2 ** 48;

/** A service that is not an aspect, under one key. With the aspects that are stacked on it, it is a chain. */
export class Original extends Candidate implements Publication {
  readonly value: unknown;
  private given?: Properties;
  /** Of an object that was registered. */
  owner?: Owner;
  /** Lowest first. */
  stack?: readonly Link[];
  /** The aspects and adapters that have it as their target. */
  inputs: Bag<Input>;
  heldBack?: boolean;
  /** It hides the chain from the bottom up. */
  closedBy?: ClosedGuard;
  /** While a change of properties is announced: whose they are. */
  modified?: Candidate;
  handovers?: Bag<Handover>;
  /** That of the service that it has replaced. */
  inheritedAge?: number;
  private complete?: Properties;
  private rank?: number;
  private imported?: boolean;
  /** Set if it has several. */
  private keys?: readonly KeyId[];
  /** The instance whose callback registered it through the root runtime. */
  private registrant?: string;

  constructor(
    public index: Index,
    readonly id: number,
    value: unknown,
    provider: Participant | undefined,
  ) {
    super();
    this.value = value;
    this.provider = provider;
  }

  /** Takes in what a plain service does without. */
  describe({ keys, supply, provider, properties, methods, owner }: NewService): this {
    const { index } = this;
    if (properties !== NO_PROPERTIES) this.place(properties);
    if (methods) this.methods = methods.get(index.key);
    if (owner) this.owner = owner;
    if (supply) this.supply = supply;
    if (Array.isArray(keys)) this.keys = keys;
    const running = provider ? undefined : index.registry.scheduler.running;
    if (running) this.registrant = running.name;
    return this;
  }

  get key(): KeyId {
    return this.index.key;
  }
  get own(): Properties {
    return this.given ?? NO_PROPERTIES;
  }
  get links(): readonly Link[] {
    return this.stack ?? NONE;
  }
  override get ranking(): number {
    return this.rank ?? 0;
  }
  override get age(): number {
    return this.imported ? this.id + AFTER_ALL_LOCAL : (this.inheritedAge ?? this.id);
  }

  /** Built on demand, since the properties of most services are never read. */
  get properties(): Properties {
    if (this.complete) return this.complete;
    const objectClass = Object.freeze(listOf(this.keys ?? this.key).map(fullNameOf));
    const complete = Object.freeze({ ...this.own, 'service.id': this.id, objectClass });
    this.complete = withholding(complete, withheldFrom(this.own));
    return this.complete;
  }

  get name(): string {
    const given = this.own['service.name'];
    return typeof given === 'string' ? given : (this.provider?.name ?? `${shortNameOf(this.key)}#${this.id}`);
  }

  override get author(): string {
    return this.provider?.name ?? this.registrant ?? fullNameOf(this.key);
  }

  update(properties: Properties): void {
    this.complete = undefined;
    this.place(properties);
    this.announceModified(this);
    this.emit('modified');
  }

  private place(properties: Properties): void {
    this.given = properties;
    this.rank = rankingOf(properties);
    if (this.imported || properties[IMPORTED] === true) this.imported = properties[IMPORTED] === true;
  }

  override listHolds(): void {
    this.index.listHolds(this);
  }

  override recall(): void {
    if (!this.withdrawn) this.index.beforeRecall(this);
    super.recall();
  }

  withdraw(): void {
    this.recall();
    if (this.handovers) for (const handover of itemsOf(this.handovers)) handover.withdrawn(this);
    this.announce();
    this.emit('unregistered');
  }

  dependents(): Participant[] {
    return Array.from(itemsOf(this.inputs), ({ consumer }) => consumer);
  }

  /** Tells everyone concerned that the chain has changed. */
  announce(): void {
    this.index.announce(this, false);
  }

  announceModified(candidate: Candidate): void {
    this.modified = candidate;
    this.announce();
    this.modified = undefined;
  }

  /** A layer has the original's properties too. */
  isModified(candidate: Candidate | undefined): boolean {
    return this.modified !== undefined && (this.modified === this || this.modified === candidate);
  }

  /** A service with several keys speaks through its first. */
  emit(change: 'registered' | 'modified' | 'unregistered'): void {
    const { reporter } = this.index.registry;
    if (reporter.listening && (!this.keys || this.keys[0] === this.key))
      reporter.emit({ kind: 'service', change, properties: this.properties });
  }

  tokens(key: string): readonly Token[] {
    const own = tokensOf(this.properties, key);
    if (!this.stack) return own;
    return [...new Set([...own, ...this.links.flatMap(({ layer }) => (layer ? tokensOf(layer.properties, key) : []))])];
  }

  /** What a consumer sees of the chain. A lookup is no viewer. */
  visible(selector: Selector, viewer?: Participant): Candidate | undefined {
    return this.handovers && this.isOnOtherSide(viewer) ? undefined : this.top(selector, viewer);
  }

  /** It is old code and the viewer is new, or the reverse. */
  isOnOtherSide(viewer: Participant | undefined): boolean {
    return !!this.handovers && [...itemsOf(this.handovers)].some((handover) => handover.hides(this, viewer));
  }

  /** The same as `visible`, whichever side of a replacement the original is on. */
  top(selector: Selector, viewer?: Participant): Candidate | undefined {
    if (this.heldBack) return undefined;
    if (this.stack || this.closedBy) return this.highest(selector, this.links.length, viewer);
    return !this.withdrawn && (selector === ANY_SERVICE || selector.accepts(this.properties)) ? this : undefined;
  }

  /** The highest match among the original and the first `height` links. Nothing gets past a guard. */
  highest(selector: Selector, height: number, viewer: Participant | undefined): Candidate | undefined {
    if (this.withdrawn || this.closedBy || this.closedGuard(height, viewer)) return undefined;
    for (let i = height - 1; i >= 0; i--) {
      const { layer, guard } = (this.links[i] as Link).seenBy(viewer);
      if (layer && selector.accepts(layer.properties)) return layer;
      if (guard) return undefined;
    }
    return selector === ANY_SERVICE || selector.accepts(this.properties) ? this : undefined;
  }

  below(candidate: Candidate, selector: Selector, viewer: Participant | undefined): Candidate | undefined {
    const at = this.links.findIndex((link) => link.seenBy(viewer).layer === candidate);
    return at < 0 || this.links[at]?.guard ? undefined : this.highest(selector, at, viewer);
  }

  /** The lowest guard that is not active. */
  closedGuard(height: number, viewer?: Participant): Link | undefined {
    for (let i = 0; i < height; i++) {
      const { layer, guard } = (this.links[i] as Link).seenBy(viewer);
      if (guard && !layer) return this.links[i];
    }
    return undefined;
  }

  /** The instances that keep a consumer, or whoever is at `height`, from seeing the chain. */
  hiddenBy(viewer?: Participant, height = this.links.length): Participant[] {
    const guard = this.closedGuard(height, viewer);
    const inputs = [...itemsOf(this.inputs)].filter(({ link, consumer }) =>
      guard ? link === guard : this.heldBack && consumer.busy,
    );
    return [...new Set(inputs.map(({ consumer }) => consumer))];
  }
}
