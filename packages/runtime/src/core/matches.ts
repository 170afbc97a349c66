import { NONE } from '../support/bag.js';
import { bestFirst, type Offer } from './offer.js';

/** What a source has on offer, by identity. Most have one match, which takes no map. */
export class Matches {
  private first: Offer | undefined = undefined;
  private all: Map<object, Offer> | undefined;

  get best(): Offer | undefined {
    if (!this.first && this.all) {
      for (const offer of this.all.values()) if (!this.first || bestFirst(offer, this.first) < 0) this.first = offer;
    }
    return this.first;
  }

  get isEmpty(): boolean {
    return !this.first && !this.all;
  }

  matchOf(identity: object): Offer | undefined {
    return this.all ? this.all.get(identity) : this.first?.identity === identity ? this.first : undefined;
  }

  /** Best first. */
  sorted(): readonly Offer[] {
    return this.all ? [...this.all.values()].sort(bestFirst) : this.first ? [this.first] : NONE;
  }

  protected record(identity: object, offer: Offer | undefined): void {
    const { first } = this;
    const wasFirst = first?.identity === identity;
    if (!this.all) {
      if (!first || wasFirst) this.first = offer;
      if (!first || wasFirst || !offer) return;
      this.all = new Map([[first.identity, first]]);
    }
    if (offer) this.all.set(identity, offer);
    else if (this.all.delete(identity) && this.all.size === 0) this.all = undefined;
    // When the best one leaves or changes, the next is looked for on demand, once for a whole batch of changes.
    if (wasFirst) this.first = undefined;
    else if (first && offer && bestFirst(offer, first) < 0) this.first = offer;
  }

  protected clear(): void {
    this.first = undefined;
    this.all &&= undefined;
  }
}
