import { after, inBackground, type Timer } from '../support/async.js';
import { type Bag, forEachIn, including } from '../support/bag.js';
import { type Candidate, Hold, type Holder } from './candidate.js';
import type { Detached } from './detached.js';
import type { User } from './participant.js';
import type { Reporter } from './reporter.js';
import type { Scheduler } from './scheduler.js';

const release = (kept: { release(): void }): void => kept.release();

/** Keeps an object from stopping for the length of a call, even if whoever had it moves on meanwhile. */
export class Lease implements Holder {
  readonly instance = undefined;
  hold: Hold | undefined;
  private timer: Timer;
  private isOrphan?: boolean;
  private kept: Bag<{ release(): void }>;

  /** With `twin`, it is on the very object that `twin` is on. */
  constructor(
    private readonly host: { readonly scheduler: Scheduler; readonly reporter: Reporter },
    readonly user: User & { readonly stopTimeout: number },
    candidate: Candidate,
    twin?: Hold,
  ) {
    this.hold = new Hold(candidate, this, twin);
  }

  /** Releases that too, when it ends. */
  keep(other: { release(): void }): void {
    this.kept = including(this.kept, other);
  }

  recalled({ candidate }: Hold): void {
    const { user } = this;
    if (this.timer && !this.isOrphan) return;
    // A teardown waits for it now, so its timer has to keep the process alive.
    clearTimeout(this.timer);
    this.isOrphan = false;
    this.timer = this.abandonLater(
      `A lease that ${user.name} has on ${candidate.name} kept it from stopping for ${user.stopTimeout} ms, and was abandoned.`,
    );
  }

  /** Its user has stopped. A call in flight may still end it, and one that is forgotten must not last for good. */
  orphan(): void {
    const { user, hold } = this;
    if (!hold || this.timer) return;
    const what = `A lease that ${user.name} has on ${hold.candidate.name} outlasted it by ${user.stopTimeout} ms, and was abandoned.`;
    this.timer = inBackground(this.abandonLater(what));
    this.isOrphan = true;
  }

  private abandonLater(what: string): Timer {
    const fix = 'Dispose of each lease, as "using" does, or raise stopTimeout.';
    return after(this.user.stopTimeout, () =>
      this.host.scheduler.run(() => {
        this.host.reporter.problem(this.user, 'abandoned', what, fix);
        this.end();
      }),
    );
  }

  /** With `detached`, any callback that follows from it runs there. */
  end(detached?: Detached): void {
    const { hold } = this;
    if (!hold) return;
    this.hold = undefined;
    if (this.timer) clearTimeout(this.timer);
    if (!hold.candidate.withdrawn && !hold.share) hold.release();
    else if (detached) detached.run(() => hold.release());
    else this.host.scheduler.run(() => hold.release());
    forEachIn(this.kept, release, undefined);
  }
}
