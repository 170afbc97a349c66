import { NONE } from '../support/bag.js';
import { Queue } from '../support/queue.js';
import { Operation, type Operations } from './operation.js';
import { requestStorage } from './request-storage.js';

export interface Job {
  /** Decides what a change means for it. It runs no callback. */
  review(): void;
  work(): void;
}

/** Runs `work` at once, in an async context of its choice. */
export type Enter = (work: () => void) => void;

interface Waiter {
  readonly done: () => void;
  /** The job whose callback is the one waiting, and so cannot end first. */
  readonly caller: object | undefined;
  readonly patient: boolean;
}

/**
 * The one loop of a runtime. Changes only enqueue; the outermost call drains. Reviews go before all other work, so
 * that everything doomed by a change has been withdrawn before any callback can be handed it.
 */
export class Scheduler {
  /** Counts synchronous cascades. */
  cascade = 0;
  /** Counts the loops that have been cut. */
  loopsCut = 0;
  /** Counts the times that the runtime has settled. */
  epoch = 0;
  /** The operations that the work in hand is an effect of. */
  operations: Operations = NONE;
  /** The instance whose transition is on the stack. */
  running: { readonly name: string } | undefined;
  /** There is something to flush. */
  hasNews = false;
  /** For what is no instance's, such as listeners. Without it, all runs in the async context of whoever made the change. */
  enter: Enter | undefined = undefined;

  private draining = false;
  private flushing = false;
  private readonly reviews = new Queue<Job>();
  private readonly notices = new Queue<() => void>();
  private readonly jobs = new Queue<Pick<Job, 'work'>>();
  private readonly idleTasks = new Queue<() => void>();
  private readonly touched: Operation[] = [];
  private readonly pending = new Set<object>();
  private readonly expected = new Set<object>();
  private readonly waiters = new Set<Waiter>();
  private callers = 0;

  /** Makes a change, and then, unless a callback is on the stack, does all the synchronous work that follows. */
  run<T>(change: () => T): T;
  run<T, A>(change: (argument: A) => T, argument: A): T;
  run<T, A>(change: (argument?: A) => T, argument?: A): T {
    // A closure here would cost every call an allocation.
    if (requestStorage?.getStore())
      return requestStorage.run(undefined, this.run.bind(this, change as () => T, argument)) as T;
    if (this.draining) return change(argument);
    this.draining = true;
    this.cascade++;
    try {
      return change(argument);
    } finally {
      if (this.enter) this.enter(this.drainNow);
      else this.drain();
    }
  }

  private readonly drainNow = (): void => this.drain();
  private readonly flushNow = (): void => this.deliver();

  readonly batch = (changes: () => void): void => this.run(changes);

  /** The same as `run`, and calls `done` when every instance that the change disturbed has come to rest. */
  operate(change: () => void, done: () => void): void {
    this.run(() => {
      const outer = this.operations;
      const operation = new Operation(done);
      this.touch(operation);
      this.operations = [...outer, operation];
      try {
        change();
      } finally {
        this.operations = outer;
      }
    });
  }

  /** Most often they are in hand already, and the test costs less than the store. */
  actFor(operations: Operations): void {
    if (this.operations !== operations) this.operations = operations;
  }

  /** Keeps the operations in hand open until the returned function is called. */
  prolong(): () => void {
    const { operations } = this;
    for (const operation of operations) operation.open++;
    return () => this.leave(operations);
  }

  leave(operations: Operations): void {
    for (let i = 0; i < operations.length; i++) {
      const operation = operations[i] as Operation;
      operation.open--;
      this.touch(operation);
    }
  }

  review(job: Job): void {
    this.hasNews = true;
    this.reviews.push(job);
  }

  enqueue(job: Pick<Job, 'work'>): void {
    this.jobs.push(job);
  }

  /** Calls a listener between two callbacks, when the registry is consistent. */
  notify(deliver: () => void): void {
    this.hasNews = true;
    this.notices.push(deliver);
  }

  /** Runs when no synchronous work is left. */
  whenIdle(task: () => void): void {
    this.idleTasks.push(task);
  }

  /** Called between callbacks. */
  flush(): void {
    if (this.flushing) return;
    if (this.enter) this.enter(this.flushNow);
    else this.deliver();
  }

  private deliver(): void {
    const { operations } = this;
    this.flushing = true;
    try {
      for (;;) {
        const job = this.reviews.shift();
        if (job) job.review();
        else if (this.notices.size > 0) this.notices.shift()?.();
        else break;
      }
      this.hasNews = false;
    } finally {
      this.flushing = false;
      this.operations = operations;
    }
  }

  /** Says whether the runtime counts as unsettled because of `job`. */
  setPending(job: object, pending: boolean): void {
    if (pending) this.pending.add(job);
    else this.pending.delete(job);
  }

  /** Says whether patient waiters should wait for `arrival`. */
  setExpected(arrival: object, expected: boolean): void {
    if (expected) this.expected.add(arrival);
    else this.expected.delete(arrival);
  }

  /** Calls `done` when no callback is pending, those of callers aside. Returns a function that cancels. */
  whenSettled(done: () => void, caller?: object, patient = false): () => void {
    const waiter = { done, caller, patient };
    const cancel = (): void => {
      if (this.waiters.delete(waiter) && caller) this.callers--;
    };
    if (caller) this.callers++;
    this.run(() => this.waiters.add(waiter));
    return cancel;
  }

  private drain(): void {
    try {
      for (;;) {
        if (this.hasNews) this.flush();
        this.operations = NONE;
        if (this.jobs.size > 0) this.jobs.shift()?.work();
        else if (this.idleTasks.size > 0) this.runIdleTasks();
        else if (this.touched.length > 0) this.closeOperations();
        else break;
      }
      if (this.pending.size === 0) this.epoch++;
      if (this.waiters.size > 0 && this.pending.size <= this.callers) {
        this.releaseWaiters();
        // A waiter that explains why it gives up runs the code of custom sources, which may have more to report.
        if (this.hasNews || this.jobs.size > 0 || this.touched.length > 0) this.drain();
      }
    } finally {
      this.draining = false;
    }
  }

  /** Tasks that these tasks add wait for the next round, after the work that this one causes. */
  private runIdleTasks(): void {
    this.operations = [...this.touched];
    for (let left = this.idleTasks.size; left > 0; left--) this.idleTasks.shift()?.();
  }

  private closeOperations(): void {
    for (const operation of this.touched.splice(0)) operation.closeIfDone();
  }

  private touch(operation: Operation): void {
    if (!operation.isTouched) this.touched.push(operation);
    operation.isTouched = true;
  }

  private releaseWaiters(): void {
    const callers = new Set(Array.from(this.waiters, (waiter) => waiter.caller));
    for (const job of this.pending) if (!callers.has(job)) return;
    const due = [...this.waiters].filter(({ patient }) => !patient || this.expected.size === 0);
    // Callers go on from here, so the others have yet to wait for them.
    for (const waiter of due.filter(({ caller }) => caller || this.pending.size === 0)) {
      this.waiters.delete(waiter);
      if (waiter.caller) this.callers--;
      waiter.done();
    }
  }
}
