import { after, type Timer } from '../support/async.js';
import type { MortiseError } from '../support/errors.js';
import type { Instance } from './instance.js';

/** Why an instance failed, and when it tries again. It lasts until the instance is next active. */
export class Failure {
  /** Milliseconds from the failure to the next attempt of its retry policy. */
  readonly retryDelay: number | undefined;
  /** How many its policy has made so far. */
  retries: number;
  private due = false;
  private timer: Timer;

  constructor(
    private readonly instance: Instance,
    readonly error: MortiseError,
    previous: Failure | undefined,
  ) {
    this.retries = previous?.retries ?? 0;
    const policy = instance.definition.traits.retry;
    if (!policy || this.retries >= policy.attempts) return;
    this.retryDelay = Math.min(policy.delay * policy.factor ** this.retries || 0, policy.maxDelay);
    this.timer = after(this.retryDelay, () =>
      instance.host.scheduler.run(() => {
        this.due = true;
        instance.wake();
      }),
    );
  }

  shouldRetry(restartWanted: boolean): boolean {
    const { dependencies, loops, host } = this.instance;
    const changed = dependencies.some((dependency) => dependency.changed);
    for (const dependency of dependencies) dependency.changed = false;
    if (loops.barredIn === host.scheduler.cascade || !(restartWanted || changed || this.due)) return false;
    this.cancelRetry();
    if (this.due) this.retries++;
    else {
      this.retries = 0;
      const loop = loops.countTakedown('its own failure');
      if (loop) {
        this.instance.fail(loop);
        return false;
      }
    }
    return true;
  }

  cancelRetry(): void {
    clearTimeout(this.timer);
  }
}
