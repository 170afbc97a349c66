// A chain is one original under one key, with the aspects that are stacked on it.
import type {
  Connection,
  Lack,
  MatchSink,
  Offering,
  Participant,
  Publication,
  Selector,
  Slot,
  Supply,
} from '../core/contracts.js';
import { Offer } from '../core/offer.js';
import { type Token, tokensOf } from '../filter/terms.js';
import type { KeyId } from '../model/keys.js';
import { isIdentifying, mergeProperties, type Properties, pickProperties } from '../model/properties.js';
import { type Bag, excluding, including, NONE } from '../support/bag.js';
import { ANY_SERVICE } from './selector.js';

/** What the originals of one publication have in common. */
export interface Published {
  readonly id: number;
  readonly name: string;
  readonly author: string;
  readonly value: unknown;
  readonly supply: Supply | undefined;
  readonly provider: Participant | undefined;
  readonly ranking: number;
  readonly properties: Properties;
  /** Tells everyone concerned that the chain has changed. */
  announce(original: Original): void;
}

export class Original extends Offer {
  /** Lowest first. */
  links: readonly Link[] = NONE;
  /** The aspects and adapters that have it as their target. */
  inputs: Bag<Input> = NONE;
  heldBack = true;

  constructor(
    readonly published: Published,
    readonly key: KeyId,
  ) {
    super();
  }

  get name(): string {
    return this.published.name;
  }
  get value(): unknown {
    return this.published.value;
  }
  get properties(): Properties {
    return this.published.properties;
  }
  override get provider(): Participant | undefined {
    return this.published.provider;
  }
  override get supply(): Supply | undefined {
    return this.published.supply;
  }
  override get author(): string {
    return this.published.author;
  }
  override get ranking(): number {
    return this.published.ranking;
  }
  override get age(): number {
    return this.published.id;
  }

  tokens(key: string): readonly Token[] {
    const own = tokensOf(this.properties, key);
    if (this.links.length === 0) return own;
    return [...new Set([...own, ...this.links.flatMap(({ layer }) => (layer ? tokensOf(layer.properties, key) : []))])];
  }

  /** What a consumer sees of the chain. */
  visible(selector: Selector): Offer | undefined {
    return this.heldBack ? undefined : this.highest(selector, this.links.length);
  }

  /** The highest match among the original and the first `height` links. Nothing gets past a guard. */
  highest(selector: Selector, height: number): Offer | undefined {
    if (this.withdrawn || this.closedGuard(height)) return undefined;
    for (let i = height - 1; i >= 0; i--) {
      const { layer, guard } = this.links[i] as Link;
      if (layer && selector.accepts(layer.properties)) return layer;
      if (guard) return undefined;
    }
    return selector === ANY_SERVICE || selector.accepts(this.properties) ? this : undefined;
  }

  below(offer: Offer, selector: Selector): Offer | undefined {
    const at = this.links.findIndex((link) => link.layer === offer);
    return at < 0 || this.links[at]?.guard ? undefined : this.highest(selector, at);
  }

  /** The lowest guard that is not active. */
  closedGuard(height: number): Link | undefined {
    for (let i = 0; i < height; i++) if (this.links[i]?.guard && !this.links[i]?.layer) return this.links[i];
    return undefined;
  }

  /** The instances that keep a consumer, or whoever is at `height`, from seeing the chain. */
  hiddenBy(height = this.links.length): Participant[] {
    const guard = this.closedGuard(height);
    const inputs = [...this.inputs].filter(({ link, consumer }) =>
      guard ? link === guard : this.heldBack && consumer.busy,
    );
    return [...new Set(inputs.map(({ consumer }) => consumer))];
  }
}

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
    layerOf.links = [...layerOf.links, this].sort((a, b) =>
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
    this.layerOf.links = this.layerOf.links.filter((link) => link !== this);
  }

  open(sink: MatchSink, consumer: Participant): Connection {
    return new Input(this.layerOf, this, sink, consumer);
  }

  publish(offering: Offering): Publication {
    const layer = new Layer(this, offering);
    this.setLayer(layer);
    return layer;
  }

  setLayer(layer: Layer | undefined): void {
    this.layer = layer;
    if (this.height >= 0) this.layerOf.published.announce(this.layerOf);
  }
}

class Layer extends Offer implements Publication {
  readonly heldBack = false;
  private own: Properties;
  private merged: { readonly base: Properties; readonly properties: Properties } | undefined;

  constructor(
    private readonly link: Link,
    private readonly offering: Offering,
  ) {
    super();
    this.own = offering.properties;
  }

  get name(): string {
    return (this.provider as Participant).name;
  }
  get value(): unknown {
    return this.offering.value;
  }
  override get identity(): Original {
    return this.link.layerOf;
  }
  override get provider(): Participant | undefined {
    return this.offering.provider;
  }
  override get supply(): Supply | undefined {
    return this.offering.supply;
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
      this.merged = {
        base,
        properties: mergeProperties([base, pickProperties(this.own, (key) => !isIdentifying(key))]),
      };
    }
    return this.merged.properties;
  }

  update(properties: Properties): void {
    this.own = properties;
    this.merged = undefined;
    this.link.setLayer(this);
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
    const offer =
      height === undefined
        ? original.visible(ANY_SERVICE)
        : height < 0
          ? undefined
          : original.highest(ANY_SERVICE, height);
    this.sink.update(original, offer);
  }

  below(offer: Offer): Offer | undefined {
    return this.original.below(offer, ANY_SERVICE);
  }

  explain(): Lack {
    const { original } = this;
    return { reason: `Its target ${original.name} is not available.`, waitsFor: original.hiddenBy(this.link?.height) };
  }

  close(): void {
    this.original.inputs = excluding(this.original.inputs, this);
  }
}
