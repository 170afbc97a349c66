export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** Continues at once, unless `result` is a promise. */
export const andThen = (result: unknown, next: (value: unknown) => unknown): unknown =>
  isThenable(result) ? result.then(next) : next(result);

/** Calls each in turn, and makes a promise only if one of them does. */
export function inTurn<T>(items: readonly T[], call: (item: T) => unknown, from = 0): unknown {
  for (let i = from; i < items.length; i++) {
    const result = call(items[i] as T);
    if (isThenable(result)) return result.then(() => inTurn(items, call, i + 1));
  }
  return undefined;
}

export type Timer = ReturnType<typeof setTimeout> | undefined;
const LONGEST_DELAY = 2 ** 31 - 1;

/** A delay too long for `setTimeout`, which would fire at once, is taken as never. */
export const after = (milliseconds: number, run: () => void): Timer =>
  milliseconds > LONGEST_DELAY ? undefined : setTimeout(run, milliseconds);

/** Lets the process end although the timer is set. */
export function inBackground(timer: Timer): Timer {
  (timer as { unref?(): void } | undefined)?.unref?.();
  return timer;
}

/** Has the timer begin its delay again. Returns false if there is none, or if it cannot, as in a browser. */
export const restarted = (timer: Timer): boolean =>
  (timer as { refresh?(): unknown } | undefined)?.refresh?.() !== undefined;

// Compilers that lower `using` fall back on these same symbols where the platform has none.
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? (Symbol.for('Symbol.dispose') as never);
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose =
  Symbol.asyncDispose ?? (Symbol.for('Symbol.asyncDispose') as never);
