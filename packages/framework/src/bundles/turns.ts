// Changes to a framework take turns. A bundle's own code runs within a turn, and may await changes of its own, so those
// get a queue of their own inside that turn. Code that takes long loses the turn, and the others go on.
import { AsyncLocalStorage } from 'node:async_hooks';
import { runAs } from '../containment/origin.js';
import { PATIENCE } from './deadlines.js';

class Queue {
  pending = 0;
  tail: Promise<unknown> = Promise.resolve();
  #release = (): void => {};

  async add<T>(work: () => Promise<T>): Promise<T> {
    this.pending++;
    await this.#acquire();
    try {
      return await runAs(undefined, work);
    } finally {
      this.pending--;
      this.#release();
    }
  }

  /** For the work that has the turn. */
  async stepAside(until: Promise<unknown>): Promise<void> {
    this.#release();
    await until.finally(() => this.#acquire());
  }

  async #acquire(): Promise<void> {
    const before = this.tail;
    let release = (): void => {};
    this.tail = new Promise<void>((resolve) => {
      release = resolve;
    });
    await before;
    this.#release = release;
  }
}

/** A run of a bundle's code. */
interface Visit {
  isOver: boolean;
  /** Absent once it has lost the turn. */
  queue: Queue | undefined;
}

/** A change that can go on without the turn. */
export interface Detachable {
  readonly isDetached: boolean;
  /** It never rejects. */
  readonly ended: Promise<void>;
  detach(): void;
}

export class Turns {
  readonly #main = new Queue();
  readonly #inner = new AsyncLocalStorage<Visit | undefined>();
  readonly #aside = new Set<Promise<unknown>>();
  readonly #detached = new Set<Promise<unknown>>();
  #guests = 0;

  /** Whether the caller is a bundle's code that a change is waiting for. */
  get isInside(): boolean {
    return this.#inner.getStore()?.isOver === false;
  }

  take<T>(work: () => Promise<T>): Promise<T> {
    const queue = this.isInside ? this.#inner.getStore()?.queue : undefined;
    return queue ? this.#inner.run(undefined, () => queue.add(work)) : this.takeLater(work);
  }

  /** After the current turn, even if it is asked for from inside. */
  takeLater<T>(work: () => Promise<T>): Promise<T> {
    return this.isInside ? this.#inner.run(undefined, () => this.#main.add(work)) : this.#main.add(work);
  }

  /** The same, and also after the turns that have stepped aside. */
  async takeAlone(work: () => Promise<void>): Promise<void> {
    const attempt = async (): Promise<boolean> => this.#aside.size === 0 && work().then(() => true);
    while (!(await this.takeLater(attempt))) await Promise.all(this.#aside);
  }

  /** Resolves when no change is under way, with the turn or without. */
  async drain(): Promise<void> {
    do {
      await Promise.all(this.#detached);
      await this.takeAlone(async () => {});
    } while (this.#detached.size > 0);
  }

  /** Lets others have turns meanwhile. The caller has a turn from `takeLater`, and `until` never rejects. */
  async stepAside(until: Promise<unknown>): Promise<void> {
    const back = this.#main.stepAside(until);
    this.#aside.add(back);
    await back;
    this.#aside.delete(back);
  }

  /** Runs a bundle's code, and waits for the changes that it asked for too. */
  async guest<T>(code: () => Promise<T>, change?: Detachable): Promise<T> {
    const queue = new Queue();
    const visit: Visit = { isOver: false, queue: change?.isDetached ? undefined : queue };
    const giveUpTurn = (): void => {
      // What it has asked for has the turn now.
      if (queue.pending > 0) timer?.refresh();
      else if (change) {
        visit.queue = undefined;
        this.#detached.add(change.ended);
        void change.ended.then(() => this.#detached.delete(change.ended));
        change.detach();
      }
    };
    const timer = change && visit.queue && setTimeout(giveUpTurn, PATIENCE);
    this.#guests++;
    try {
      return await this.#inner.run(visit, code);
    } finally {
      clearTimeout(timer);
      while (queue.pending > 0) await queue.tail;
      visit.isOver = true;
      // While it is enabled, every promise of the process pays for it.
      if (--this.#guests === 0) this.#inner.disable();
    }
  }
}
