// What aspects and adapters attach to an original.

import { Candidate, type Supply } from '../core/candidate.js';
import type { Connection, MatchSink, MissingReason, NewService, Slot } from '../core/contracts.js';
import type { Participant, Publication } from '../core/participant.js';
import { isIdentifying, mergeProperties, type Properties, pickProperties } from '../properties.js';
import { appended, excluding, including, NONE } from '../support/bag.js';
import { printable } from '../support/text.js';
import { whyClosed } from './closed-guards.js';
import type { Cover } from './covers.js';
import type { Level, Original } from './original.js';
import { ANY_SERVICE } from './selector.js';

/** What a link knows of its aspect. */
export interface Aspect {
  readonly guard: boolean;
  readonly cover: Cover | undefined;
  readonly ranking: number;
  /** Breaks ties: the aspect that was added later is higher. */
  readonly order: number;
  /** The replacement that takes it away or brings it, and the other of its pair. */
  readonly handover: Sides | undefined;
  readonly successor: Aspect | undefined;
  readonly predecessor?: Aspect | undefined;
  linkOn(original: Original): Link | undefined;
}

/** Tells the new code of a replacement from the old. */
interface Sides {
  sideOf(instance: Participant | undefined): 'old' | 'new' | undefined;
}

const ABSENT: Level = { guard: false, layer: undefined };

/** One aspect's place on one chain, whether or not its instance is active. */
export class Link implements Slot {
  /** Oldest first. There are several while its instances overlap. */
  private layers: readonly Layer[] = NONE;

  constructor(
    readonly layerOf: Original,
    private readonly aspect: Aspect,
  ) {
    layerOf.stack = [...(layerOf.links as Link[]), this].sort(({ aspect: a }, { aspect: b }) =>
      a.ranking === b.ranking ? a.order - b.order : a.ranking - b.ranking,
    );
  }

  get guard(): boolean {
    return this.aspect.guard;
  }

  get guardName(): string | undefined {
    return this.aspect.cover?.guard.name;
  }

  get layer(): Layer | undefined {
    return this.layers[0];
  }

  get name(): string {
    return this.layerOf.name;
  }

  get origin(): Participant | undefined {
    return this.layerOf.provider;
  }

  /** -1 once it is detached. */
  get height(): number {
    return this.layerOf.links.indexOf(this);
  }

  get isSoleGuard(): boolean {
    const { successor, predecessor } = this.aspect;
    return this.guard && !(successor ?? predecessor)?.linkOn(this.layerOf)?.guard;
  }

  /** Of the two links of a pair, a viewer sees one, so that no call passes through an aspect twice. */
  seenBy(viewer: Participant | undefined): Level {
    if (this.aspect.handover && this.isPassedOverBy(viewer)) return ABSENT;
    if (!this.layer?.outgoingIn) return this;
    const layer = this.layers.find(({ outgoingIn }) => outgoingIn?.sideOf(viewer) !== 'new');
    return { guard: this.guard, layer };
  }

  detach(): void {
    this.layerOf.stack = this.layerOf.links.filter((link) => link !== this);
  }

  open(sink: MatchSink, consumer: Participant): Connection {
    return new Input(this.layerOf, this, sink, consumer);
  }

  publish(service: NewService): Publication {
    const layer = new Layer(this, service);
    this.setLayers(appended(this.layers, layer));
    return layer;
  }

  withdraw(layer: Layer): void {
    this.setLayers(this.layers.filter((other) => other !== layer));
  }

  private setLayers(layers: readonly Layer[]): void {
    this.layers = layers;
    if (this.height >= 0) this.layerOf.announce();
  }

  private isPassedOverBy(viewer: Participant | undefined): boolean {
    const { handover, successor, predecessor } = this.aspect;
    const isNew = handover?.sideOf(viewer) === 'new';
    if (!predecessor) return !this.isSoleGuard && (isNew || (!this.layer && !!successor?.linkOn(this.layerOf)?.layer));
    const old = predecessor.linkOn(this.layerOf);
    return !isNew && old !== undefined && (old.layer !== undefined || viewer?.slot === old);
  }
}

/** Published by a layer that has an object for each holder, as its original has. */
export class LayerSupply implements Supply {
  constructor(
    readonly scope: Supply['scope'],
    readonly share: Supply['share'],
  ) {}
}

export class Layer extends Candidate implements Publication {
  own: Properties;
  /** The replacement whose new code does not see it. */
  outgoingIn?: Sides | undefined;
  private merged: { readonly base: Properties; readonly properties: Properties } | undefined;

  constructor(
    private readonly link: Link,
    private readonly service: NewService,
  ) {
    super();
    this.own = service.properties;
    this.provider = service.provider;
    if (service.supply) this.supply = service.supply;
    else if (service.provider?.definition.traits.forwarder && service.value instanceof LayerSupply)
      this.supply = service.value;
  }

  get name(): string {
    return (this.provider as Participant).name;
  }
  get value(): unknown {
    return this.service.value;
  }
  override get identity(): Original {
    return this.link.layerOf;
  }
  override get baseProperties(): Properties {
    return this.identity.properties;
  }
  override get ranking(): number {
    return this.identity.ranking;
  }
  override get age(): number {
    return this.identity.age;
  }

  get properties(): Properties {
    const base = this.baseProperties;
    if (this.merged?.base !== base) {
      const added = pickProperties(this.own, (key) => !isIdentifying(key));
      this.merged = { base, properties: mergeProperties([base, added]) };
    }
    return this.merged.properties;
  }

  update(properties: Properties): void {
    this.own = properties;
    this.merged = undefined;
    if (this.link.height >= 0) this.identity.announceModified(this);
  }

  withdraw(): void {
    this.recall();
    this.link.withdraw(this);
  }

  dependents(): Participant[] {
    return [];
  }
}

/** A dependency on one chain: on what is below `link` for an aspect, and on the top for an adapter. */
export class Input implements Connection {
  constructor(
    private readonly original: Original,
    readonly link: Link | undefined,
    private readonly sink: MatchSink,
    readonly consumer: Participant,
  ) {
    original.inputs = including(original.inputs, this);
    this.look();
  }

  look(): void {
    const { original, link, consumer } = this;
    const candidate = link ? this.under(link) : original.visible(ANY_SERVICE, consumer);
    this.sink.update(original, candidate, original.isModified(candidate));
  }

  below(candidate: Candidate): Candidate | undefined {
    return this.original.below(candidate, ANY_SERVICE, this.consumer);
  }

  explain(): MissingReason {
    const { original } = this;
    if (original.closedBy) return whyClosed(original, original.closedBy);
    return {
      reason: `Its target ${printable(original.name)} is not available.`,
      waitsFor: original.hiddenBy(this.consumer, this.link?.height),
    };
  }

  close(): void {
    this.original.inputs = excluding(this.original.inputs, this);
  }

  /** A guard that comes or goes with a replacement covers the services of both sides meanwhile. */
  private under({ height, isSoleGuard }: Link): Candidate | undefined {
    const { original, consumer } = this;
    if (height < 0 || (!isSoleGuard && original.isOnOtherSide(consumer))) return undefined;
    return original.highest(ANY_SERVICE, height, consumer);
  }
}
