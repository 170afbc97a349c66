import { statSync } from 'node:fs';
import type { WebConsoleOptions } from 'mortise/console';
import type { Compilation } from '#compiler/compile';
import type { EnvironmentOptions } from '#framework/config/environment/options';
import { type Invocation, type Option, usageError } from '../command.js';
import { CONSOLE_OPTIONS, consoleOptionsOf } from '../console.js';
import { ENVIRONMENT_OPTIONS, environmentOf } from '../environment.js';
import { SAME_OPTION, sameOf } from '../same.js';
import { EXIT, UserError } from '../user-error.js';
import type { ConfigFile } from './config-file.js';

export const RUN_OPTIONS: readonly Option[] = [
  { name: 'config', short: 'c', value: 'FILE', help: 'For a folder: a JSON object of pid to values, up to 8 MiB' },
  { name: 'config-dir', value: 'DIR', help: 'For a folder: configuration files, applied live until a signal' },
  ...ENVIRONMENT_OPTIONS,
  { name: 'cluster', value: 'URL', help: 'For a folder: join the cluster at nats://HOST, and run until a signal' },
  SAME_OPTION,
  ...CONSOLE_OPTIONS,
];

/** Plain data, since under --watch it is sent to another process. */
export interface RunOptions {
  readonly configPath?: string;
  readonly configDirectory?: string;
  readonly environment?: EnvironmentOptions;
  readonly consoleOptions?: WebConsoleOptions;
  /** Its URL. */
  readonly cluster?: string;
  readonly same?: readonly string[];
  /** For the program's `process.argv`. */
  readonly words: readonly string[];
}

/** Of a manifest, what it takes to find the components. */
export interface Exported {
  readonly modules: readonly Pick<Compilation['manifest']['modules'][number], 'source' | 'exports'>[];
  readonly components: Compilation['manifest']['components'];
  readonly builders?: Compilation['manifest']['builders'];
}

/** What it takes to run components, however their modules are loaded. */
export interface Runnable extends RunOptions {
  readonly compilation: Pick<Compilation, 'root' | 'pids' | 'warnings'> & { readonly manifest: Exported };
  /** What was read at `configPath`. */
  readonly configFile?: ConfigFile;
  /** For the console. Default: the name of the folder. */
  readonly title?: string;
}

export interface Application extends Runnable {
  readonly compilation: Compilation;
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
  const forFolder = ['config', 'config-dir', 'env', 'cluster', 'same'].find((name) => values.has(name));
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
    environment: environmentOf(invocation),
    consoleOptions,
    cluster: values.get('cluster'),
    same: sameOf(invocation),
    words: rest,
  };
}
