// Ready-made executors. Each is also a factory that gives itself to every component.
import type { ComponentExecutorFactory, Executor } from '../model/executor.js';
import { checkDuration, refuseArgument } from '../support/errors.js';
import { Queue } from '../support/queue.js';

type Task = () => Promise<void>;

function forAll(execute: (task: Task) => void): Executor & ComponentExecutorFactory {
  const executor = { execute, executorFor: (): Executor => executor };
  return executor;
}

/** Lets at most `limit` instances be starting at a time. */
export function limitingExecutor(limit: number): Executor & ComponentExecutorFactory {
  if (!(limit >= 1)) refuseArgument(`An executor cannot be limited to ${limit} starts.`, 'Give a limit of 1 or more.');
  const tasks = new Queue<Task>();
  let running = 0;
  const work = async (): Promise<void> => {
    running++;
    for (let task = tasks.shift(); task; task = tasks.shift()) await task();
    running--;
  };
  return forAll((task) => {
    tasks.push(task);
    if (running + 1 <= limit) void work();
  });
}

/** Starts instances in slices of about `slice` milliseconds, and lets the event loop run between them. */
export function yieldingExecutor(slice = 8): Executor & ComponentExecutorFactory {
  checkDuration('slice', slice);
  const tasks = new Queue<Task>();
  let scheduled = false;
  const work = (): void => {
    const end = performance.now() + slice;
    do void tasks.shift()?.();
    while (tasks.size > 0 && performance.now() < end);
    scheduled = tasks.size > 0;
    if (scheduled) setTimeout(work);
  };
  return forAll((task) => {
    tasks.push(task);
    if (!scheduled) setTimeout(work);
    scheduled = true;
  });
}
