// How long the framework waits for a bundle's code.

/** Milliseconds for which a bundle's code may keep the changes to other bundles waiting. */
export const PATIENCE = 1000;
/** Milliseconds for which a bundle's start may keep the next one of its level waiting. */
export const PATIENCE_IN_ORDER = 5000;

const LONGEST_TIMER = 2 ** 31 - 1;

export interface Hurry {
  readonly signal: AbortSignal;
  /** What is left at most, once the signal aborts. */
  limit(): number;
}

/** Whether `work` ended in time. */
export function endsWithin(work: unknown, limit: number, hurry?: Hurry): Promise<boolean> {
  const timers: NodeJS.Timeout[] = [];
  let onAbort = (): void => {};
  return new Promise<boolean>((resolve, reject) => {
    const giveUpAfter = (time: number): unknown =>
      timers.push(setTimeout(resolve, Math.min(time, LONGEST_TIMER), false));
    giveUpAfter(limit);
    onAbort = () => giveUpAfter(hurry?.limit() ?? limit);
    if (hurry?.signal.aborted) onAbort();
    hurry?.signal.addEventListener('abort', onAbort);
    Promise.resolve(work).then(() => resolve(true), reject);
  }).finally(() => {
    timers.forEach(clearTimeout);
    hurry?.signal.removeEventListener('abort', onAbort);
  });
}
