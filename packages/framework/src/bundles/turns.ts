// Changes to a framework take turns. A bundle's own code runs within a turn, and may await changes of its own, so those
// get a queue of their own inside that turn.
import { AsyncLocalStorage } from 'node:async_hooks';

class Queue {
  open = true;
  pending = 0;
  tail: Promise<unknown> = Promise.resolve();

  add<T>(work: () => Promise<T>): Promise<T> {
    this.pending++;
    const result = this.tail.then(work).finally(() => this.pending--);
    this.tail = result.catch(() => {});
    return result;
  }
}

export class Turns {
  readonly #main = new Queue();
  readonly #inner = new AsyncLocalStorage<Queue | undefined>();
  #guests = 0;

  /** Whether the caller is a bundle's code that the current turn is waiting for. */
  get isInside(): boolean {
    return this.#inner.getStore()?.open === true;
  }

  take<T>(work: () => Promise<T>): Promise<T> {
    const inner = this.#inner.getStore();
    return inner?.open ? this.#inner.run(undefined, () => inner.add(work)) : this.#main.add(work);
  }

  /** After the current turn, even if it is asked for from inside. */
  takeLater<T>(work: () => Promise<T>): Promise<T> {
    return this.isInside ? this.#inner.run(undefined, () => this.#main.add(work)) : this.#main.add(work);
  }

  /** Runs a bundle's code, and waits for the changes that it asked for too. */
  async guest<T>(code: () => Promise<T>): Promise<T> {
    const queue = new Queue();
    this.#guests++;
    try {
      return await this.#inner.run(queue, code);
    } finally {
      while (queue.pending > 0) await queue.tail;
      queue.open = false;
      // While it is enabled, every promise of the process pays for it.
      if (--this.#guests === 0) this.#inner.disable();
    }
  }
}
