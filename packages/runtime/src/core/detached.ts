import type { Scheduler } from './scheduler.js';

/**
 * Runs changes a microtask later, in the async context in which the runtime was made. A request that wakes a tenant
 * would otherwise lend its `AsyncLocalStorage` stores to every timer and socket that the tenant opens.
 */
export class Detached {
  private changes: (() => void)[] = [];
  private resume = (): void => {};

  constructor(private readonly scheduler: Scheduler) {
    this.listen();
  }

  run(change: () => void): void {
    if (this.changes.push(change) === 1) this.resume();
  }

  /** A promise's handler runs in the context in which it was attached, whoever resolves it. */
  private listen(): void {
    const resumed = new Promise<void>((resolve) => {
      this.resume = resolve;
    });
    void resumed.then(() => {
      const { changes } = this;
      this.changes = [];
      this.listen();
      for (const change of changes) this.scheduler.run(change);
    });
  }
}
