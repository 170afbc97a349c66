import { statSync } from 'node:fs';
import type { WebConsoleOptions } from 'mortise/console';
import type { Compilation } from '#compiler/compile';
import { type Invocation, usageError } from '../command.js';
import { consoleOptionsOf } from '../console.js';
import { sameOf } from '../same.js';
import { EXIT, UserError } from '../user-error.js';
import type { ConfigFile } from './config-file.js';

/** Plain data, since under --watch it is sent to another process. */
export interface RunOptions {
  readonly configPath?: string;
  readonly configDirectory?: string;
  readonly consoleOptions?: WebConsoleOptions;
  /** Its URL. */
  readonly cluster?: string;
  readonly same?: readonly string[];
  /** For the program's `process.argv`. */
  readonly words: readonly string[];
}

export interface Application extends RunOptions {
  readonly compilation: Compilation;
  /** What was read at `configPath`. */
  readonly configFile?: ConfigFile;
}

export function configDirectoryOf({ values }: Invocation): string | undefined {
  const folder = values.get('config-dir');
  if (folder && !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UserError(`${folder} is not a folder.`, 'Give --config-dir a folder, or --config a file.');
  return folder;
}

export function runOptionsOf(invocation: Invocation): RunOptions {
  const { command, path, values, rest } = invocation;
  const isProgram = statSync(path, { throwIfNoEntry: false })?.isFile();
  const forFolder = ['config', 'config-dir', 'cluster', 'same'].find((name) => values.has(name));
  if (forFolder && isProgram) {
    throw usageError(
      `--${forFolder} is for a folder. ${path} is run as a program, and configures its own runtime.`,
      command,
    );
  }
  const consoleOptions = consoleOptionsOf(invocation);
  if (consoleOptions && isProgram) {
    throw new UserError(
      `--console is for a folder. ${path} is run as a program, and makes its own runtime.`,
      `Add the console there: runtime.add(webConsole()), from 'mortise/console'.`,
      EXIT.usage,
    );
  }
  return {
    configPath: values.get('config'),
    configDirectory: configDirectoryOf(invocation),
    consoleOptions,
    cluster: values.get('cluster'),
    same: sameOf(invocation),
    words: rest,
  };
}
