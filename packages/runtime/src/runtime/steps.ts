import type { Scheduler } from '../core/scheduler.js';
import { after, type Timer } from '../support/async.js';

/** Has one step in hand at a time. Beginning another keeps the last from leading anywhere. */
export class Steps {
  cancel = (): void => {};

  /** `isBusy` says whether something with a time limit of its own is under way. */
  constructor(
    private readonly scheduler: Scheduler,
    private readonly isBusy: () => boolean,
  ) {}

  /** Goes on when the effects of the change are done. */
  make(change: () => void, patience: number, next: () => unknown): void {
    const isCurrent = this.begin(patience, next);
    this.scheduler.operate(change, () => isCurrent() && next());
  }

  /**
   * A stranger's callback that never ends must not hold it up, so after `patience` it goes on regardless. Returns a test
   * of whether the step is still in hand.
   */
  begin(patience: number, goOn: () => unknown, onCancel?: () => void): () => boolean {
    let isCurrent = true;
    let timer: Timer;
    const wait = (): void => {
      timer = after(patience, () => (this.isBusy() ? wait() : this.scheduler.run(goOn)));
    };
    this.cancel();
    this.cancel = () => {
      isCurrent = false;
      clearTimeout(timer);
      onCancel?.();
    };
    wait();
    return () => isCurrent;
  }
}
