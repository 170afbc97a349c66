// --console, for the commands that keep an application running.
import { randomBytes } from 'node:crypto';
import type { WebConsoleOptions } from 'mortise/console';
import type { Runtime } from 'mortise/runtime';
import { type Invocation, type Option, usageError } from './command.js';
import { UserError } from './user-error.js';

export const CONSOLE_OPTIONS: readonly Option[] = [
  { name: 'console', value: '[PORT]', help: 'Serve the web console, and print its address (default port: 7180)' },
  { name: 'console-host', value: 'ADDRESS', help: 'Where the console listens (default: 127.0.0.1)' },
  { name: 'console-read-only', help: 'Let the console change nothing' },
];

/** The token is chosen here, once, so that an open page outlives the restarts of --watch. */
export function consoleOptionsOf({ command, flags, values }: Invocation): WebConsoleOptions | undefined {
  const given = CONSOLE_OPTIONS.find(({ name }) => flags.has(name) || values.has(name));
  if (!given) return undefined;
  if (given.name !== 'console') throw usageError(`--${given.name} needs --console.`, command);
  const port = values.get('console');
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65_535))
    throw usageError(`--console takes a port from 0 to 65535, not "${port}".`, command);
  const token = process.env.MORTISE_CONSOLE_TOKEN || randomBytes(18).toString('base64url');
  if (!/^[\w-]{16,256}$/.test(token))
    throw new UserError('MORTISE_CONSOLE_TOKEN is not a valid token.', 'Give 16 to 256 letters, digits, "-" and "_".');
  return {
    port: port === undefined ? undefined : Number(port),
    host: values.get('console-host'),
    readOnly: flags.has('console-read-only'),
    token,
  };
}

/** Whether it is listening. If not, the runtime's logger has said why. */
export async function openConsole(
  runtime: Runtime,
  options: WebConsoleOptions,
  print: (text: string) => void,
): Promise<boolean> {
  const { WebConsole, webConsole } = await import('mortise/console');
  const handle = runtime.add(webConsole(options));
  await handle.ready().catch(() => undefined);
  const url = runtime.find(WebConsole)?.url;
  if (url) print(`Console: ${url}`);
  return url !== undefined;
}
