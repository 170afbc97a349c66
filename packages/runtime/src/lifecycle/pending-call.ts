import type { Dependent } from '../dependencies/matcher.js';
import { after, inBackground, type Timer } from '../support/async.js';
import { printable } from '../support/text.js';

/** A callback whose promise has not settled, and the clock that runs on it. */
export class PendingCall {
  /** The instance was told to go down before the promise settled. */
  aborted = false;
  private blocking = false;
  private timer: Timer;

  constructor(
    private readonly instance: Dependent & { readonly blocksTeardown: boolean },
    private readonly what: string,
    private readonly abandon: () => void,
  ) {
    const { name, stopTimeout, host } = instance;
    const warn = (): void =>
      host.reporter.warn(instance, printable(`${name} is slow: it has been in ${what} for ${stopTimeout} ms.`));
    if (!instance.blocksTeardown) this.timer = inBackground(after(stopTimeout, () => host.scheduler.run(warn)));
    this.watch();
  }

  /** From the moment that it keeps a teardown waiting, its time is limited. */
  watch(): void {
    if (this.blocking || !this.instance.blocksTeardown) return;
    this.blocking = true;
    this.end();
    this.timer = after(this.instance.stopTimeout, this.abandon);
  }

  /** A promise that has already rejected has its handler queued before this, and so still counts as a failure. */
  noteAbort(): void {
    void Promise.resolve().then(() => {
      this.aborted = true;
    });
  }

  end(): void {
    clearTimeout(this.timer);
  }

  describeAbandonment(): string {
    const { name, stopTimeout } = this.instance;
    return `${name} kept a teardown waiting in ${this.what} for ${stopTimeout} ms, and that call was abandoned.`;
  }
}
