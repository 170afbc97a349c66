import type { Subscribable } from 'rxjs';
import type { Item, Source } from '../index.js';

/**
 * The latest value of an Observable, as a dependency. Each instance subscribes, and waits for a first value; later
 * ones are swapped in. An error fails the instance. After completion, the last value stays.
 */
export function latest<T>(observable: Subscribable<T>, name = 'an observable'): Source<T> {
  return {
    name,
    open(sink) {
      let current: Item<T> | undefined;
      let completed = false;
      const subscription = observable.subscribe({
        next(value) {
          const previous = current;
          current = { name, acquire: () => value };
          if (previous) sink.swap(previous, current);
          else sink.add(current);
        },
        error: (error: unknown) => sink.fail(error),
        complete() {
          completed = true;
        },
      });
      return {
        close: () => subscription.unsubscribe(),
        explain: () => ({
          reason: completed
            ? `It needs a value from ${name}, which completed without one.`
            : `It is waiting for a first value from ${name}.`,
        }),
      };
    },
  };
}
