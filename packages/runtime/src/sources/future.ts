import type { Source } from '../model/source.js';

/**
 * The value of a promise, once it is there. A rejection fails the instance. A function is called for each instance,
 * and again for each new attempt; its signal aborts when the value is no longer wanted.
 */
export function future<T>(
  promise: PromiseLike<T> | ((signal: AbortSignal) => PromiseLike<T>),
  name = 'a future',
): Source<T> {
  // It may reject before any instance has opened it.
  if (typeof promise !== 'function') promise.then(undefined, () => {});
  return {
    name,
    open(sink) {
      const controller = new AbortController();
      // Sources are opened in the middle of a change, which is no place for a user's code.
      const value = Promise.resolve().then(() => {
        controller.signal.throwIfAborted();
        return typeof promise === 'function' ? promise(controller.signal) : promise;
      });
      sink.expect(value.then((result) => sink.add({ name, acquire: () => result }), sink.fail));
      return {
        close: () => controller.abort(),
        explain: () => ({ reason: `It is waiting for ${name}, which has not resolved.` }),
      };
    },
  };
}
