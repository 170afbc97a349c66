import type { Change, Offer } from '../calls/messages.js';
import type { CataloguePage, CatalogueRequest } from '../nats/wire.js';

interface Entry {
  readonly change: Change;
  readonly revision: number;
  readonly bytes: number;
}

/** What this node exports, as a log that has only the last change of each service. Others read it page by page. */
export class Catalogue {
  revision = 0;
  /** How many services are on offer. */
  size = 0;
  /** Withdrawals up to this revision may have been forgotten. */
  private horizon = 0;
  /** In the order of their revisions. */
  private readonly entries = new Map<number, Entry>();

  /** Without an offer, it withdraws the service. Returns the new revision. */
  set(number: number, offer: Offer | undefined): number {
    const change = { number, offer };
    this.size += Number(offer !== undefined) - Number(this.entries.get(number)?.change.offer !== undefined);
    this.entries.delete(number);
    this.entries.set(number, { change, revision: ++this.revision, bytes: sizeOf(change) });
    return this.revision;
  }

  /** For a withdrawal that everyone has read, or has had the time to. */
  forget(number: number): void {
    this.horizon = Math.max(this.horizon, this.entries.get(number)?.revision ?? 0);
    this.entries.delete(number);
  }

  page({ since, base }: CatalogueRequest, room: number): CataloguePage {
    const restart = since === 0 || Math.max(since, base) < this.horizon;
    const changes: Change[] = [];
    let [upTo, used] = [0, 0];
    for (const { change, revision, bytes } of this.entries.values()) {
      if (!restart && revision <= since) continue;
      used += bytes + 1;
      if (used > room && changes.length > 0) return { restart, changes, upTo, revision: this.revision };
      changes.push(change);
      upTo = revision;
    }
    return { restart, changes, upTo: this.revision, revision: this.revision };
  }
}

export const sizeOf = (value: object): number => Buffer.byteLength(JSON.stringify(value));
