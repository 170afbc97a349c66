import { resolve } from 'node:path';
import { RemoteShell, readLaunchSettings } from '#framework/cli';
import type { Invocation } from '../command.js';
import type { Terminal } from '../terminal.js';
import { EXIT } from '../user-error.js';
import { isInteractive, prompt, runInput } from './prompt.js';
import { sessionFor } from './streams.js';

async function storageOf({ path }: Invocation): Promise<string> {
  if (path !== '.') return resolve(path);
  // What is wrong with the other settings is for "launch" to say.
  const { settings } = await readLaunchSettings({}, () => undefined);
  return resolve(settings.storage ?? path);
}

/** `mortise shell`. Gives the exit code. */
export async function attach(invocation: Invocation, terminal: Terminal): Promise<number> {
  const storage = await storageOf(invocation);
  const shell = new RemoteShell(storage);
  const line = invocation.values.get('run');
  const never = new AbortController().signal;
  if (line !== undefined) return shell.run(line, sessionFor(never));
  const gone = await shell.watch();
  if (!isInteractive()) return (await runInput(shell, never, { keepGoing: false })).status;
  await prompt(shell, storage, gone);
  if (gone.aborted) terminal.report('The framework has stopped.');
  return EXIT.success;
}
