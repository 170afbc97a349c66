// The changes to one bundle, one at a time and in order, whether or not they still have the framework's turn.
import type { Detachable, Turns } from './turns.js';

/** What is left of a change when the turn goes on without it. */
export interface Unfinished {
  readonly done: Promise<void>;
}

export class Changes {
  /** The one that is under way. */
  current: Detachable | undefined;
  /** The end of the last that waits for it. */
  #backlog: Promise<void> | undefined;

  constructor(private readonly turns: Turns) {}

  /** The caller has the turn, and gets it back when the change is done, waits for another, or is kept waiting by the bundle. */
  async make(work: () => Promise<void>): Promise<Unfinished | undefined> {
    if (!this.current && !this.#backlog) return this.#run(work);
    const done = this.#runAfter(this.#backlog, work);
    const backlog: Promise<void> = done
      .catch(() => {})
      .then(() => {
        if (this.#backlog === backlog) this.#backlog = undefined;
      });
    this.#backlog = backlog;
    return { done };
  }

  async #runAfter(earlier: Promise<void> | undefined, work: () => Promise<void>): Promise<void> {
    await earlier;
    await this.current?.ended;
    await (await this.turns.takeLater(() => this.#run(work)))?.done;
  }

  #run(work: () => Promise<void>): Promise<Unfinished | undefined> {
    return new Promise((resolve, reject) => {
      let end = (): void => {};
      const current = {
        isDetached: false,
        ended: new Promise<void>((ended) => {
          end = ended;
        }),
        detach() {
          current.isDetached = true;
          resolve({ done });
        },
      };
      this.current = current;
      const done = work().finally(() => {
        this.current = undefined;
        end();
      });
      done.then(() => resolve(undefined), reject);
    });
  }
}
