export interface Linked<T> {
  older: T | undefined;
  newer: T | undefined;
}

/** Least recently used first. A Set would do, but gets slow when one item leaves and returns again and again. */
export class IdleList<T extends Linked<T>> {
  oldest: T | undefined;
  private newest: T | undefined;

  add(item: T): void {
    item.older = this.newest;
    if (this.newest) this.newest.newer = item;
    else this.oldest = item;
    this.newest = item;
  }

  delete(item: T): void {
    const { older, newer } = item;
    if (older) older.newer = newer;
    else if (this.oldest === item) this.oldest = newer;
    if (newer) newer.older = older;
    else if (this.newest === item) this.newest = older;
    item.older = item.newer = undefined;
  }
}
