// Changes to several bundles in order, within one turn, in which a bundle that hangs does not hold up the rest.
import { endsWithin, PATIENCE } from './deadlines.js';
import type { Entry } from './entry.js';
import type { Host } from './host.js';

export class Sequence {
  readonly #unfinished = new Set<Promise<void>>();

  constructor(private readonly host: Host) {}

  /** An earlier change is still under way. */
  get isAhead(): boolean {
    return this.#unfinished.size > 0;
  }

  /**
   * Waits for `patience` at most. A failure after that is reported. With more than `PATIENCE` it steps aside, so the
   * caller's turn must be from `takeLater`.
   */
  async make(entry: Entry, work: () => Promise<void>, patience: number): Promise<void> {
    const rest = await entry.changes.make(work);
    if (!rest) return;
    const ended = rest.done.catch((error: unknown) => this.host.report(error, entry.bundle));
    this.#unfinished.add(ended);
    void ended.then(() => this.#unfinished.delete(ended));
    if (patience > PATIENCE) await this.host.turns.stepAside(endsWithin(ended, patience - PATIENCE));
  }

  /** Waits for those that were left behind. It steps aside too. */
  async finish(): Promise<void> {
    if (this.isAhead) await this.host.turns.stepAside(Promise.all(this.#unfinished));
  }
}
