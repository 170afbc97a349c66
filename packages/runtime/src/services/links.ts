// What aspects and adapters attach to an original.

import { Candidate } from '../core/candidate.js';
import type { Connection, MatchSink, MissingReason, NewService, Slot } from '../core/contracts.js';
import type { Participant, Publication } from '../core/participant.js';
import { isIdentifying, mergeProperties, type Properties, pickProperties } from '../properties.js';
import { excluding, including } from '../support/bag.js';
import { printable } from '../support/text.js';
import { whyClosed } from './closed-guards.js';
import type { Original } from './original.js';
import { ANY_SERVICE } from './selector.js';

/** One aspect's place on one chain, whether or not its instance is active. */
export class Link implements Slot {
  layer: Layer | undefined;

  constructor(
    readonly layerOf: Original,
    readonly guard: boolean,
    private readonly ranking: number,
    /** Breaks ties: the aspect that was added later is higher. */
    private readonly order: number,
  ) {
    layerOf.stack = [...(layerOf.links as Link[]), this].sort((a, b) =>
      a.ranking === b.ranking ? a.order - b.order : a.ranking - b.ranking,
    );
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

  detach(): void {
    this.layerOf.stack = this.layerOf.links.filter((link) => link !== this);
  }

  open(sink: MatchSink, consumer: Participant): Connection {
    return new Input(this.layerOf, this, sink, consumer);
  }

  publish(service: NewService): Publication {
    const layer = new Layer(this, service);
    this.setLayer(layer);
    return layer;
  }

  setLayer(layer: Layer | undefined): void {
    this.layer = layer;
    if (this.height >= 0) this.layerOf.announce();
  }
}

class Layer extends Candidate implements Publication {
  own: Properties;
  private merged: { readonly base: Properties; readonly properties: Properties } | undefined;

  constructor(
    private readonly link: Link,
    private readonly service: NewService,
  ) {
    super();
    this.own = service.properties;
    this.provider = service.provider;
    if (service.supply) this.supply = service.supply;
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
    this.link.setLayer(undefined);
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
    const { original, link } = this;
    const height = link?.height;
    const below = height !== undefined && height >= 0 ? original.highest(ANY_SERVICE, height) : undefined;
    const candidate = link ? below : original.visible(ANY_SERVICE);
    this.sink.update(original, candidate, original.isModified(candidate));
  }

  below(candidate: Candidate): Candidate | undefined {
    return this.original.below(candidate, ANY_SERVICE);
  }

  explain(): MissingReason {
    const { original } = this;
    if (original.closedBy) return whyClosed(original, original.closedBy);
    return {
      reason: `Its target ${printable(original.name)} is not available.`,
      waitsFor: original.hiddenBy(this.link?.height),
    };
  }

  close(): void {
    this.original.inputs = excluding(this.original.inputs, this);
  }
}
