/** First in, first out, without the cost of `Array.shift`. */
export class Queue<T> {
  size = 0;
  private readonly items: (T | undefined)[] = [];
  private head = 0;

  push(item: T): void {
    this.items[this.head + this.size++] = item;
  }

  shift(): T | undefined {
    if (this.size === 0) return undefined;
    const item = this.items[this.head];
    this.items[this.head++] = undefined;
    if (--this.size === 0) {
      this.head = 0;
      if (this.items.length > 1024) this.items.length = 0;
    }
    return item;
  }
}
