import { join, type Trail } from '../core/effects.js';
import type { Job } from '../core/scheduler.js';
import { NONE } from '../support/bag.js';
import type { Instance } from './instance.js';
import { PendingCall } from './pending-call.js';
import { ABANDONED, AGAIN, BLOCKED, type Routine } from './routine.js';

type Resumption = (routine: Routine<unknown>) => ReturnType<Routine<unknown>['next']>;

/**
 * An instance's serial queue: it runs one routine at a time, and one callback at a time.
 * It exists only from a wake until the instance is at rest again.
 */
export class Turn implements Job {
  /** The callback that is on the stack, or whose promise has not settled. */
  calling: string | undefined = undefined;
  /** It is waiting for others to let go of it. */
  blocked = false;
  routine: Routine<unknown> | undefined = undefined;
  pending: PendingCall | undefined = undefined;
  queued = false;
  private inReview = false;
  private working = false;
  private callWasAborted = false;
  private trail: Trail = NONE;
  /** How much of the trail the present callback is an effect of. */
  private trailAtCall = 0;

  constructor(private readonly instance: Instance) {}

  /** Something has changed for the instance, as an effect of the operations in hand. */
  wake(): void {
    const { scheduler } = this.instance.host;
    if (scheduler.trail !== NONE) this.trail = join(this.trail, scheduler.trail);
    if (this.instance.activation && !this.inReview) {
      this.inReview = true;
      scheduler.review(this);
    }
    this.resume();
  }

  /** What it was waiting for may have happened. */
  resume(): void {
    if (!this.queued) this.instance.host.scheduler.enqueue(this);
    this.queued = true;
  }

  review(): void {
    this.inReview = false;
    this.instance.host.scheduler.trail = this.trail;
    this.instance.review();
    this.pending?.watch();
  }

  work(): void {
    this.queued = false;
    this.advance();
  }

  /** Runs now, ahead of the queue. `resumption` brings the outcome of the pending callback. */
  advance(resumption?: Resumption): void {
    if (this.working) return;
    const { instance } = this;
    const { scheduler } = instance.host;
    const { running, trail } = scheduler;
    scheduler.running = instance;
    this.working = true;
    try {
      if (!this.pending) this.run(resumption);
      scheduler.trail = this.trail;
      this.finish();
    } finally {
      this.working = false;
      scheduler.running = running;
      scheduler.trail = trail;
    }
  }

  enter(what: string): void {
    this.calling = what;
    this.callWasAborted = this.instance.leaving;
    this.trailAtCall = this.trail.length;
  }

  /** Returns whether the callback had been told to give up. */
  exit(): boolean {
    this.calling = undefined;
    return this.callWasAborted;
  }

  private run(first: Resumption | undefined): void {
    const { instance } = this;
    const { scheduler } = instance.host;
    this.blocked = false;
    for (let resumption = first; ; resumption = undefined) {
      this.calling = undefined;
      if (scheduler.hasNews) scheduler.flush();
      scheduler.trail = this.trail;
      const routine = this.routine ?? instance.nextRoutine();
      if (routine === AGAIN) continue;
      if (!routine) return;
      this.routine = routine;
      const { done, value } = resumption ? resumption(routine) : routine.next();
      if (done) this.routine = undefined;
      else if (value) {
        this.blocked = value === BLOCKED;
        if (value === BLOCKED) instance.host.deadlocks.suspect(instance);
        else this.suspend(value);
        return;
      }
    }
  }

  private suspend(promise: Promise<unknown>): void {
    const { instance } = this;
    const { scheduler } = instance.host;
    const settle = (resumption: Resumption, abandoned = false): void => {
      if (this.pending !== call) return;
      scheduler.run(() => {
        call.end();
        this.pending = undefined;
        this.callWasAborted ||= call.aborted;
        scheduler.setPending(instance, false);
        scheduler.trail = this.trail;
        if (abandoned) instance.abandoned(call.describeAbandonment());
        this.advance(resumption);
      });
    };
    const call: PendingCall = new PendingCall(instance, this.calling as string, () =>
      settle((routine) => routine.throw(ABANDONED), true),
    );
    this.pending = call;
    scheduler.setPending(instance, true);
    promise.then(
      (result) => settle((routine) => routine.next(result)),
      (thrown) => settle((routine) => routine.throw(thrown)),
    );
  }

  private finish(): void {
    const { instance, trail } = this;
    const atRest = !this.routine && !this.queued && !instance.isStarting;
    // An operation does not wait for a callback that it neither caused nor is held up by.
    const kept = atRest ? 0 : this.pending && !instance.blocksTeardown ? this.trailAtCall : trail.length;
    if (kept < trail.length) {
      instance.host.scheduler.leave(kept === 0 ? trail : trail.slice(kept));
      this.trail = kept === 0 ? NONE : trail.slice(0, kept);
    }
    instance.endTurn(atRest);
  }
}
