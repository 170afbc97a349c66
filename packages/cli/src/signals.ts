import { constants } from 'node:os';

/** Resolves at the first SIGINT or SIGTERM. A second one ends the process at once. */
export function firstSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    let isSignalled = false;
    for (const signal of ['SIGINT', 'SIGTERM'] as const) {
      process.on(signal, () => {
        if (isSignalled) process.exit(128 + constants.signals[signal]);
        isSignalled = true;
        resolve(signal);
      });
    }
  });
}
