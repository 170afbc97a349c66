import { join, type Trail } from '../core/effects.js';
import type { Job } from '../core/scheduler.js';
import { type Bag, including, NONE } from '../support/bag.js';
import type { Host } from './host.js';
import type { Instance } from './instance.js';
import { PendingCall } from './pending-call.js';
import { ABANDONED, BLOCKED, type Routine } from './routine.js';

/** An instance's serial queue: it runs one routine at a time, and one callback at a time. */
export abstract class Runner implements Job {
  /** The callback that is on the stack, or whose promise has not settled. */
  calling: string | undefined;
  /** It is waiting for others to let go of it. */
  blocked = false;
  protected routine: Routine | undefined;
  protected pending: PendingCall | undefined;
  protected queued = false;
  private inReview = false;
  private working = false;
  private callWasAborted = false;
  private trail: Trail = NONE;
  /** How much of the trail the present callback is an effect of. */
  private trailAtCall = 0;
  private observers: Bag<() => void> = NONE;

  constructor(readonly host: Host) {}

  abstract readonly leaving: boolean;
  abstract readonly blocksTeardown: boolean;
  /** Nothing more will happen to it unless something changes. */
  protected abstract readonly isAtRest: boolean;
  protected abstract nextRoutine(): Routine | undefined;
  protected abstract decide(): void;
  protected abstract abandoned(description: string): void;

  /** Something has changed for it, as an effect of the operations in hand. */
  wake(): void {
    const { scheduler } = this.host;
    this.trail = join(this.trail, scheduler.trail);
    if (!this.inReview) scheduler.review(this);
    this.inReview = true;
    this.resume();
  }

  /** What it was waiting for may have happened. */
  resume(): void {
    if (!this.queued) this.host.scheduler.enqueue(this);
    this.queued = true;
  }

  observe(observer: () => void): void {
    this.observers = including(this.observers, observer);
  }

  review(): void {
    const { scheduler } = this.host;
    this.inReview = false;
    scheduler.trail = this.trail;
    this.decide();
    this.pending?.watch();
  }

  work(): void {
    this.queued = false;
    this.advance();
  }

  /** Has its turn now, ahead of the queue. `outcome` is that of the pending callback. */
  advance(outcome?: (routine: Routine) => ReturnType<Routine['next']>): void {
    if (this.working) return;
    const { scheduler } = this.host;
    const { running, trail } = scheduler;
    scheduler.running = this as Runner as Instance;
    this.working = true;
    try {
      if (!this.pending) this.runRoutines(outcome);
      scheduler.trail = this.trail;
      this.finishTurn();
    } finally {
      this.working = false;
      scheduler.running = running;
      scheduler.trail = trail;
    }
  }

  enter(what: string): void {
    this.calling = what;
    this.callWasAborted = this.leaving;
    this.trailAtCall = this.trail.length;
  }

  /** Returns whether the callback had been told to give up. */
  exit(): boolean {
    this.calling = undefined;
    return this.callWasAborted;
  }

  private runRoutines(outcome?: (routine: Routine) => ReturnType<Routine['next']>): void {
    const { scheduler, deadlocks } = this.host;
    this.blocked = false;
    for (let resumption = outcome; ; resumption = undefined) {
      this.calling = undefined;
      scheduler.flush();
      scheduler.trail = this.trail;
      this.routine ??= this.nextRoutine();
      if (!this.routine) return;
      const { done, value } = resumption ? resumption(this.routine) : this.routine.next();
      if (done) this.routine = undefined;
      else if (value === BLOCKED) {
        this.blocked = true;
        deadlocks.suspect(this as Runner as Instance);
        return;
      } else if (value) {
        this.suspend(value);
        return;
      }
    }
  }

  private suspend(promise: Promise<unknown>): void {
    const { scheduler } = this.host;
    const settle = (outcome: (routine: Routine) => ReturnType<Routine['next']>, before?: () => void): void => {
      if (this.pending !== call) return;
      scheduler.run(() => {
        call.end();
        this.pending = undefined;
        this.callWasAborted ||= call.aborted;
        scheduler.setPending(this, false);
        scheduler.trail = this.trail;
        before?.();
        this.advance(outcome);
      });
    };
    const call: PendingCall = new PendingCall(this as Runner as Instance, this.calling as string, () =>
      settle(
        (routine) => routine.throw(ABANDONED),
        () => this.abandoned(call.describeAbandonment()),
      ),
    );
    this.pending = call;
    scheduler.setPending(this, true);
    promise.then(
      (result) => settle((routine) => routine.next(result)),
      (thrown) => settle((routine) => routine.throw(thrown)),
    );
  }

  private finishTurn(): void {
    const { observers, trail } = this;
    // An operation does not wait for a callback that it neither caused nor is held up by.
    const kept = this.pending
      ? this.blocksTeardown
        ? trail.length
        : this.trailAtCall
      : this.queued || !this.isAtRest
        ? trail.length
        : 0;
    if (kept < trail.length) {
      this.host.scheduler.leave(trail.slice(kept));
      this.trail = kept === 0 ? NONE : trail.slice(0, kept);
    }
    this.observers = NONE;
    for (const observer of observers) observer();
  }
}
