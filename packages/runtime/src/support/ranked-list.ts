/** Higher rankings come first, and among equals the lower ages. */
export interface Ranked {
  readonly ranking: number;
  readonly age: number;
}

export const bestFirst = (a: Ranked, b: Ranked): number =>
  a.ranking === b.ranking ? a.age - b.age : b.ranking - a.ranking;

/** Items by identity, kept best first, so that a change costs no sort. */
export class RankedList<T> {
  private readonly byIdentity = new Map<object, Ranked & { readonly item: T }>();
  /** A removed item leaves a gap, which keeps its rank. The gaps are swept out in bulk. */
  private ranks: (Ranked & { readonly isGap?: true })[] = [];
  private items: (T | undefined)[] = [];
  /** There are only gaps before this place. */
  private head = 0;

  get size(): number {
    return this.byIdentity.size;
  }

  get(identity: object): T | undefined {
    return this.byIdentity.get(identity)?.item;
  }

  /** The best item that passes the test. */
  find(accepts?: (item: T) => unknown): T | undefined {
    while (this.ranks[this.head]?.isGap) this.head++;
    for (let at = this.head; at < this.ranks.length; at++)
      if (!this.ranks[at]?.isGap && (!accepts || accepts(this.items[at] as T))) return this.items[at];
    return undefined;
  }

  /** The rank is copied, since that of a service may change before the list hears of it. */
  set(identity: object, item: T, { ranking, age }: Ranked): void {
    this.delete(identity);
    const entry = { ranking, age, item };
    const after = this.placeAfter(entry);
    const at = this.ranks[after - 1]?.isGap ? after - 1 : after;
    if (at === after && at < this.ranks.length) {
      this.ranks.splice(at, 0, entry);
      this.items.splice(at, 0, item);
    }
    this.ranks[at] = entry;
    this.items[at] = item;
    this.head = Math.min(this.head, at);
    this.byIdentity.set(identity, entry);
  }

  delete(identity: object): void {
    const entry = this.byIdentity.get(identity);
    if (!entry) return;
    const at = this.ranks.lastIndexOf(entry, this.placeAfter(entry) - 1);
    this.ranks[at] = { ranking: entry.ranking, age: entry.age, isGap: true };
    this.items[at] = undefined;
    this.byIdentity.delete(identity);
    if (this.ranks.length > 2 * this.size) this.sweep();
  }

  toArray(): T[] {
    if (this.ranks.length > this.size) this.sweep();
    return this.items.slice() as T[];
  }

  private placeAfter(rank: Ranked): number {
    let low = 0;
    for (let high = this.ranks.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (bestFirst(this.ranks[middle] as Ranked, rank) <= 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private sweep(): void {
    const { ranks } = this;
    this.items = this.items.filter((_, at) => !ranks[at]?.isGap);
    this.ranks = ranks.filter(({ isGap }) => !isGap);
    this.head = 0;
  }
}
