// The side of a Supervisor's process that faces its parent.
import { on } from 'node:events';
import { ignoreClosedOutput } from '#framework/host/shutdown';
import { Terminal } from '../terminal.js';
import { EXIT } from '../user-error.js';
import type { Application } from './options.js';

export interface Parent {
  /** Those after the application. Until their `return` is called, they keep the process alive. */
  readonly messages: AsyncIterableIterator<unknown[]>;
  send(message: object): void;
}

/** On Windows a real SIGTERM ends the process without calling its listeners. */
function terminate(): void {
  if (!process.emit('SIGTERM', 'SIGTERM')) process.kill(process.pid, 'SIGTERM');
}

/** Waits for the compiled code, and runs it with `start`. */
export async function runSupervised(
  start: (application: Application, terminal: Terminal, parent: Parent) => Promise<unknown>,
): Promise<void> {
  ignoreClosedOutput();
  // The channel closes when the parent is gone, or asks for a stop.
  process.on('disconnect', terminate);
  const messages = on(process, 'message');
  const [application] = (await messages.next()).value as [Application];
  const send = process.send?.bind(process);
  // The channel is not the application's to use.
  process.send = undefined;

  const terminal = new Terminal(process.argv.slice(2));
  try {
    await start(application, terminal, { messages, send: (message) => send?.(message, () => undefined) });
  } catch (error) {
    terminal.error(error);
    await terminal.exit(EXIT.failure);
  }
}
