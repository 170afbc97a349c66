import { NONE } from '../support/bag.js';
import { RankedList } from '../support/ranked-list.js';
import type { Offer } from './offer.js';

/** What a source has on offer, by identity. Most have one match, which takes no list. */
export class Matches {
  private only: Offer | undefined = undefined;
  private all: RankedList<Offer> | undefined;

  get best(): Offer | undefined {
    return this.only ?? this.all?.find();
  }

  get isEmpty(): boolean {
    return !this.only && !this.all;
  }

  matchOf(identity: object): Offer | undefined {
    return this.all ? this.all.get(identity) : this.only?.identity === identity ? this.only : undefined;
  }

  /** Best first. */
  sorted(): readonly Offer[] {
    return this.all ? this.all.toArray() : this.only ? [this.only] : NONE;
  }

  protected record(identity: object, offer: Offer | undefined): void {
    const { only } = this;
    if (only && offer && only.identity !== identity) {
      this.all = new RankedList();
      this.all.set(only.identity, only, only);
      this.only = undefined;
    }
    if (this.all) {
      if (offer) this.all.set(identity, offer, offer);
      else this.all.delete(identity);
      if (this.all.size === 0) this.all = undefined;
    } else if (!only || only.identity === identity) this.only = offer;
  }

  protected clear(): void {
    this.only = undefined;
    this.all &&= undefined;
  }
}
