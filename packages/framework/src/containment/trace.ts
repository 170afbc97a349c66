// Follows whose work the thread is doing, for a process that may die with no time to say so.
import { createHook } from 'node:async_hooks';
import { currentOrigin, type Origin, onSwitch, runAs } from './origin.js';

/** Calls `note` at each change, and with `undefined` before the event loop waits. Returns a function that ends it. */
export function traceOrigins(note: (origin: Origin | undefined) => void): () => void {
  let running: Origin | undefined;
  let isClearing = false;
  const cleared = (): void => {
    isClearing = false;
  };
  const enter = (origin: Origin | undefined): void => {
    if (origin === running) return;
    running = origin;
    note(origin);
  };
  // A note after each callback would be two for each `await`. The host's next callback ends the bundle's turn instead.
  const before = (): void => {
    const origin = currentOrigin();
    if (origin && !isClearing) {
      isClearing = true;
      runAs(undefined, () => setImmediate(cleared));
    }
    enter(origin);
  };
  const hook = createHook({ before }).enable();
  const endSwitches = onSwitch(enter);
  return () => {
    hook.disable();
    endSwitches();
  };
}
