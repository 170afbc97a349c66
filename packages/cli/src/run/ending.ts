import { firstSignal } from '../signals.js';
import type { Terminal } from '../terminal.js';

export type Ending = 'signal' | 'idle' | 'crash';

/** Resolves when the application should stop. */
export function whenEnding(terminal: Terminal): Promise<Ending> {
  return new Promise((resolve) => {
    void firstSignal().then(() => resolve('signal'));
    process.once('beforeExit', () => resolve('idle'));
    process.on('uncaughtException', (error) => {
      // An application with a handler of its own has taken this on itself.
      if (process.listenerCount('uncaughtException') > 1) return;
      terminal.error(error);
      resolve('crash');
    });
  });
}
