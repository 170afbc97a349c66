import type { RetryPolicy } from '../model/definition.js';
import { after, type Timer } from '../support/async.js';
import type { MortiseError } from '../support/errors.js';

/** Why an instance failed, and when it tries again. It lasts until the instance is next active. */
export class Failure {
  /** Milliseconds from the failure to the next attempt of its retry policy. */
  readonly retryDelay: number | undefined;
  /** That time has passed. */
  isDue = false;
  private timer: Timer;

  constructor(
    readonly error: MortiseError,
    /** How many attempts its policy has made so far. */
    public retries: number,
    policy: Required<RetryPolicy> | undefined,
    onDue: () => void,
  ) {
    if (!policy || retries >= policy.attempts) return;
    this.retryDelay = Math.min(policy.delay * policy.factor ** retries || 0, policy.maxDelay);
    this.timer = after(this.retryDelay, () => {
      this.isDue = true;
      onDue();
    });
  }

  /** An attempt for any reason but the clock begins the count anew. */
  countAttempt(): void {
    this.cancelRetry();
    this.retries = this.isDue ? this.retries + 1 : 0;
  }

  cancelRetry(): void {
    clearTimeout(this.timer);
  }
}
