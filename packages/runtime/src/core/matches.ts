import { NONE } from '../support/bag.js';
import { RankedList } from '../support/ranked-list.js';
import type { Candidate } from './candidate.js';

/** What a source has on offer, by identity. Most have one match, which takes no list. */
export class Matches {
  private only: Candidate | undefined = undefined;
  private all: RankedList<Candidate> | undefined;

  get best(): Candidate | undefined {
    return this.only ?? this.all?.find();
  }

  get isEmpty(): boolean {
    return !this.only && !this.all;
  }

  matchOf(identity: object): Candidate | undefined {
    return this.all ? this.all.get(identity) : this.only?.identity === identity ? this.only : undefined;
  }

  /** Best first. */
  sorted(): readonly Candidate[] {
    return this.all ? this.all.toArray() : this.only ? [this.only] : NONE;
  }

  protected record(identity: object, candidate: Candidate | undefined): void {
    const { only } = this;
    if (only && candidate && only.identity !== identity) {
      this.all = new RankedList();
      this.all.set(only.identity, only, only);
      this.only = undefined;
    }
    if (this.all) {
      if (candidate) this.all.set(identity, candidate, candidate);
      else this.all.delete(identity);
      if (this.all.size === 0) this.all = undefined;
    } else if (!only || only.identity === identity) this.only = candidate;
  }

  protected clear(): void {
    this.only = undefined;
    this.all &&= undefined;
  }
}
