import { MortiseError } from 'mortise/runtime';
import { Entry, entryOf, storage } from './entries.js';

/**
 * A value that belongs to the running request, such as its user. Extend this once for each kind of value, as a
 * component: `@Component class Viewer extends RequestContext<User> {}`.
 */
export class RequestContext<T> {
  /** The running request's value. Throws outside a request that was given one, and once that request is over. */
  get(): T {
    const entry = entryOf(this);
    if (entry && !entry.isOver) return entry.value as T;
    const { name } = this.constructor;
    throw new MortiseError(
      'unavailable',
      entry
        ? {
            what: `${name} was read after its request had ended.`,
            fix: 'Await that work in the handler, or read the value first and pass it on.',
          }
        : {
            what: `${name} was read outside a request that has a value for it.`,
            fix: 'Put provide() before the route, or use run() in a test or a job. Use find() if there may be none.',
          },
    );
  }

  /** The same, but gives `undefined` where `get` throws. */
  find(): T | undefined {
    return entryOf(this)?.value as T | undefined;
  }

  /** For tests and jobs: `work` sees the value until it returns, or until its promise settles. */
  run<R>(value: T, work: () => R): R {
    const entry = new Entry(this, value, storage.getStore());
    let result: R | undefined;
    try {
      result = storage.run(entry, () => {
        const given = work();
        // A query builder only starts when it is awaited, so that has to happen in here.
        return isThenable(given) ? (Promise.resolve(given).finally(() => entry.end()) as R) : given;
      });
      return result;
    } finally {
      if (!isThenable(result)) entry.end();
    }
  }
}

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
