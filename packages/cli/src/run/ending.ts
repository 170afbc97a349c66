import { constants } from 'node:os';
import type { Terminal } from '../terminal.js';

export type Ending = 'signal' | 'idle' | 'crash';

/** Resolves when the application should stop. A second signal ends the process at once. */
export function whenEnding(terminal: Terminal): Promise<Ending> {
  return new Promise((resolve) => {
    let signalled = false;
    for (const signal of ['SIGINT', 'SIGTERM'] as const) {
      process.on(signal, () => {
        if (signalled) process.exit(128 + constants.signals[signal]);
        signalled = true;
        resolve('signal');
      });
    }
    process.once('beforeExit', () => resolve('idle'));
    process.on('uncaughtException', (error) => {
      // An application with a handler of its own has taken this on itself.
      if (process.listenerCount('uncaughtException') > 1) return;
      terminal.error(error);
      resolve('crash');
    });
  });
}
