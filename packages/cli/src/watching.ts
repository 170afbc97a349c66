import { statSync } from 'node:fs';
import type { Watcher } from 'mortise/compiler';
import { firstSignal } from './signals.js';
import type { Terminal } from './terminal.js';
import { UserError } from './user-error.js';

/** Watches until a signal asks for a stop, and gives that signal. */
export async function watchUntilSignal(
  path: string,
  terminal: Terminal,
  watch: (onError: (error: unknown) => void) => Watcher,
): Promise<NodeJS.Signals> {
  if (!statSync(path, { throwIfNoEntry: false }))
    throw new UserError(`There is nothing to watch: ${path} does not exist.`, 'Name a TypeScript file, or a folder.');
  const watcher = watch((error) => terminal.error(error));
  const signal = await firstSignal();
  await watcher.close();
  return signal;
}
