import { statSync } from 'node:fs';
import { constants } from 'node:os';
import type { Watcher } from 'mortise/compiler';
import { UserError } from './command.js';
import type { Terminal } from './terminal.js';

/** Watches until SIGINT or SIGTERM, and gives that signal. A second one ends the process at once. */
export async function watchUntilSignal(
  path: string,
  terminal: Terminal,
  watch: (onError: (error: unknown) => void) => Watcher,
): Promise<NodeJS.Signals> {
  if (!statSync(path, { throwIfNoEntry: false }))
    throw new UserError(`There is nothing to watch: ${path} does not exist.`, 'Name a TypeScript file, or a folder.');
  const watcher = watch((error) => terminal.error(error));
  let isSignalled = false;
  const signal = await new Promise<NodeJS.Signals>((resolve) => {
    for (const each of ['SIGINT', 'SIGTERM'] as const) {
      process.on(each, () => {
        if (isSignalled) process.exit(128 + constants.signals[each]);
        isSignalled = true;
        resolve(each);
      });
    }
  });
  await watcher.close();
  return signal;
}
