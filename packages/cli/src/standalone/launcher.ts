// The command line of a standalone folder. It is joined with the application, and so must not import the compiler.
import { ignoreClosedOutput } from '#framework/host/shutdown';
import { parseCommandLine, type Syntax, usageError } from '../command.js';
import { helpFor } from '../help.js';
import { runComponents } from '../run/components.js';
import { readConfigFile } from '../run/config-file.js';
import type { Load } from '../run/modules.js';
import { RUN_OPTIONS, type Runnable, runOptionsOf } from '../run/options.js';
import { Terminal } from '../terminal.js';
import { EXIT, UserError } from '../user-error.js';

export const PARTS = ['console', 'cluster'] as const;
export type Part = (typeof PARTS)[number];

/** What the build knows of the application. */
export interface Built extends Pick<Runnable['compilation'], 'manifest' | 'pids'> {
  readonly name: string;
  readonly version: string;
  readonly included: readonly Part[];
}

async function execute(
  built: Built,
  load: (source: string) => ReturnType<Load>,
  words: readonly string[],
  terminal: Terminal,
): Promise<number> {
  const absent = PARTS.filter((part) => !built.included.includes(part));
  const command: Syntax = {
    name: 'run',
    invokedAs: 'node main.js',
    operands: '',
    summary: '',
    description: `Starts the components of ${built.name}. They run until a signal, or until nothing is left to do.`,
    options: RUN_OPTIONS.map((option) => ({
      ...option,
      help: option.help.replace(/^For a folder: (.)/, (_, first) => first.toUpperCase()),
    })),
    passesOn: true,
  };
  const invocation = parseCommandLine(['run', ...words], [command]);
  const { flags, values, path } = invocation;
  if (flags.has('help') || flags.has('version')) {
    const options = command.options.filter(({ name }) => !absent.some((part) => name.startsWith(part)));
    terminal.print(flags.has('help') ? helpFor({ ...command, options }) : built.version);
    return EXIT.success;
  }
  if (path !== '.') throw usageError(`"${path}" is no option. Words for the application go after "--".`, command);
  const lacking = absent.find((part) => flags.has(part) || values.has(part));
  if (lacking) {
    const fix = `Build it again, with "mortise build --standalone --include ${lacking}".`;
    throw new UserError(`This folder was built without the ${lacking}.`, fix, EXIT.usage);
  }
  const options = runOptionsOf(invocation);
  const configFile = options.configPath ? await readConfigFile(options.configPath) : undefined;
  process.argv.splice(2, process.argv.length, ...options.words);
  const compilation = { root: '', manifest: built.manifest, pids: built.pids, warnings: [] };
  return runComponents(
    { ...options, compilation, configFile, title: built.name },
    (source) => load(source.replaceAll('\\', '/')),
    terminal,
  );
}

/** `modules` load those of the manifest, by their sources. It ends the process. */
export async function launch(built: Built, modules: Readonly<Record<string, () => ReturnType<Load>>>): Promise<never> {
  ignoreClosedOutput();
  const words = process.argv.slice(2);
  const terminal = new Terminal(words.includes('--') ? words.slice(0, words.indexOf('--')) : words);
  const load = (source: string) => (modules[source] as () => ReturnType<Load>)();
  const code = await execute(built, load, words, terminal).catch((error: unknown) => {
    terminal.error(error);
    return error instanceof UserError ? error.exitCode : EXIT.failure;
  });
  return terminal.exit(code);
}
