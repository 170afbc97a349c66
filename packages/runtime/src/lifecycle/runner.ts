import { join, type Operations } from '../core/operation.js';
import type { Owner } from '../core/owner.js';
import type { Enter, Job } from '../core/scheduler.js';
import type { Dependent } from '../dependencies/matcher.js';
import { NONE } from '../support/bag.js';
import { PendingCall } from './pending-call.js';

/** Yielded to wait until the instance is resumed. */
export const BLOCKED: unique symbol = Symbol('blocked');
/** Returned in place of a transition, after a step that needed none. */
export const AGAIN: unique symbol = Symbol('again');
/** Thrown into a transition in place of the result that never came. */
export const ABANDONED: unique symbol = Symbol('abandoned');

/**
 * Reads like an async function, but makes no promise unless a callback returns one. Each yield lets the runtime take in
 * what a callback has changed.
 */
export type Transition<T = void> = Generator<Promise<unknown> | typeof BLOCKED | undefined, T, unknown>;

/** What to do next, or `undefined` for nothing. */
export type Next = Transition<unknown> | typeof AGAIN | undefined;

/** All that a runner may see and ask of its instance. */
export interface Runnable extends Dependent {
  readonly owner: Owner;
  readonly activation: object | undefined;
  /** Its own stop or another's is waiting for it. */
  readonly blocksTeardown: boolean;
  review(): void;
  next(): Next;
  abandoned(description: string): void;
  ran(atRest: boolean): void;
}

type Resumption = (transition: Transition<unknown>) => ReturnType<Transition<unknown>['next']>;

/**
 * An instance's serial queue: it runs one transition at a time, and one callback at a time.
 * Most exist only from a wake until the instance is at rest again.
 */
export class InstanceRunner implements Job {
  /** The callback that is on the stack, or whose promise has not settled. */
  calling: string | undefined = undefined;
  /** It is waiting for others to let go of it. */
  blocked = false;
  private transition: Transition<unknown> | undefined = undefined;
  pending: PendingCall | undefined = undefined;
  queued = false;
  private inReview = false;
  private working = false;
  private callWasAborted = false;
  private operations: Operations = NONE;
  /** How many of those operations the present callback is an effect of. */
  private operationsAtCall = 0;

  constructor(private readonly instance: Runnable) {}

  /** Something has changed for the instance, as an effect of the operations in hand. */
  wake(): void {
    const { scheduler } = this.instance.host;
    if (scheduler.operations !== NONE) this.operations = join(this.operations, scheduler.operations);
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
    this.instance.host.scheduler.actFor(this.operations);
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
    const { running, operations } = scheduler;
    scheduler.running = instance;
    this.working = true;
    try {
      if (!this.pending) {
        if (scheduler.enter) this.runEntered(scheduler.enter, resumption);
        else this.run(resumption);
      }
      scheduler.actFor(this.operations);
      this.finish();
    } finally {
      this.working = false;
      scheduler.running = running;
      scheduler.operations = operations;
    }
  }

  enter(what: string): void {
    this.calling = what;
    this.callWasAborted = this.instance.leaving;
    this.operationsAtCall = this.operations.length;
  }

  /** Returns whether the callback had been told to give up. */
  exit(): boolean {
    this.calling = undefined;
    return this.callWasAborted;
  }

  /** A method of its own, so that `advance` makes no closure. */
  private runEntered(outside: Enter, first: Resumption | undefined): void {
    (this.instance.owner.nearestEnter ?? outside)(() => this.run(first));
  }

  private run(first: Resumption | undefined): void {
    const { instance } = this;
    const { scheduler } = instance.host;
    this.blocked = false;
    for (let resumption = first; ; resumption = undefined) {
      this.calling = undefined;
      if (scheduler.hasNews) scheduler.flush();
      scheduler.actFor(this.operations);
      const transition = this.transition ?? instance.next();
      if (transition === AGAIN) continue;
      if (!transition) return;
      this.transition = transition;
      const { done, value } = resumption ? resumption(transition) : transition.next();
      if (done) this.transition = undefined;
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
        scheduler.actFor(this.operations);
        if (abandoned) instance.abandoned(call.describeAbandonment());
        this.advance(resumption);
      });
    };
    const call: PendingCall = new PendingCall(instance, this.calling as string, () =>
      settle((transition) => transition.throw(ABANDONED), true),
    );
    this.pending = call;
    scheduler.setPending(instance, true);
    promise.then(
      (result) => settle((transition) => transition.next(result)),
      (thrown) => settle((transition) => transition.throw(thrown)),
    );
  }

  private finish(): void {
    const { instance, operations } = this;
    const atRest = !this.transition && !this.queued && !instance.isStarting;
    // An operation does not wait for a callback that it neither caused nor is held up by.
    const kept = atRest ? 0 : this.pending && !instance.blocksTeardown ? this.operationsAtCall : operations.length;
    if (kept < operations.length) {
      instance.host.scheduler.leave(kept === 0 ? operations : operations.slice(kept));
      this.operations = kept === 0 ? NONE : operations.slice(0, kept);
    }
    instance.ran(atRest);
  }
}
