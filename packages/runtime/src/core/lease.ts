import { after, type Timer } from '../support/async.js';
import { Hold, type Holder } from './candidate.js';
import type { Participant } from './participant.js';
import type { Reporter } from './reporter.js';
import type { Scheduler } from './scheduler.js';

/** Keeps a held object from stopping for the length of a call, even if the instance moves on meanwhile. */
export class Lease implements Holder {
  readonly instance = undefined;
  private hold: Hold | undefined;
  private timer: Timer;

  constructor(
    private readonly host: { readonly scheduler: Scheduler; readonly reporter: Reporter },
    readonly user: Participant,
    held: Hold,
  ) {
    this.hold = new Hold(held.candidate, this, held);
  }

  recalled({ candidate }: Hold): void {
    const { user } = this;
    this.timer ??= after(user.stopTimeout, () =>
      this.host.scheduler.run(() => {
        const what = `A lease that ${user.name} has on ${candidate.name} kept it from stopping for ${user.stopTimeout} ms, and was abandoned.`;
        const fix = 'Dispose of each lease, as "using" does, or raise stopTimeout.';
        this.host.reporter.problem(user, 'abandoned', what, fix);
        this.end();
      }),
    );
  }

  end(): void {
    const { hold } = this;
    this.hold = undefined;
    clearTimeout(this.timer);
    if (hold) this.host.scheduler.run(() => hold.release());
  }
}
