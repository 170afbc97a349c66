import { statSync } from 'node:fs';
import { type Command, EXIT, type Invocation, UserError, usageError } from '../command.js';
import { CONSOLE_OPTIONS, consoleOptionsOf } from '../console.js';
import { compileApart } from '../run/compile-apart.js';
import { readConfigFile } from '../run/config-file.js';
import { start } from '../run/start.js';
import { Supervisor } from '../run/supervisor.js';
import { failureReport } from '../summaries.js';
import type { Terminal } from '../terminal.js';
import { watchUntilSignal } from '../watching.js';

async function runWatching(invocation: Invocation, terminal: Terminal): Promise<number> {
  const { path, flags, values, rest } = invocation;
  const consoleOptions = consoleOptionsOf(invocation);
  const { watchCompile } = await import('#compiler/compile');
  const configPath = values.get('config');
  const configDirectory = values.get('config-dir');
  const supervisor = new Supervisor(
    terminal,
    [...flags].map((flag) => `--${flag}`),
  );
  const signal = await watchUntilSignal(path, terminal, (onError) =>
    watchCompile(path, {
      alsoWatch: configPath ? [configPath] : [],
      onError,
      onResult({ compilation, diagnostics }) {
        const report = failureReport(diagnostics, terminal);
        if (compilation)
          supervisor.restart({
            compilation,
            configPath,
            configDirectory,
            consoleOptions,
            cluster: values.get('cluster'),
            words: rest,
          });
        else terminal.report(`${report} Waiting for changes.`);
      },
    }),
  );
  await supervisor.stop(signal);
  return EXIT.success;
}

export const runCommand: Command = {
  name: 'run',
  operands: '[dir or file]',
  summary: "Start a folder's components, or run a file as a program",
  description: [
    'Compiles in memory, and writes nothing.',
    '',
    'Given a folder (default: the current one), starts every component that its modules export. They run until',
    'SIGINT or SIGTERM, or until nothing is left to do. If any is waiting or failed then, says why and exits with 1.',
    '',
    'Given a file, runs it as a program. Words after "--" are passed on in process.argv.',
  ].join('\n'),
  options: [
    { name: 'config', short: 'c', value: 'FILE', help: 'For a folder: a JSON object of pid to values, up to 8 MiB' },
    { name: 'config-dir', value: 'DIR', help: 'For a folder: configuration files, applied live until a signal' },
    { name: 'cluster', value: 'URL', help: 'For a folder: join the cluster at nats://HOST, and run until a signal' },
    ...CONSOLE_OPTIONS,
    { name: 'watch', short: 'w', help: 'Restart after each change that compiles' },
  ],

  async execute(invocation, terminal) {
    const { path, flags, values, rest } = invocation;
    const configPath = values.get('config');
    const configDirectory = values.get('config-dir');
    const forFolder = ['config', 'config-dir', 'cluster'].find((name) => values.has(name));
    if (forFolder && statSync(path, { throwIfNoEntry: false })?.isFile()) {
      throw usageError(
        `--${forFolder} is for a folder. ${path} is run as a program, and configures its own runtime.`,
        runCommand,
      );
    }
    const consoleOptions = consoleOptionsOf(invocation);
    if (consoleOptions && statSync(path, { throwIfNoEntry: false })?.isFile()) {
      throw new UserError(
        `--console is for a folder. ${path} is run as a program, and makes its own runtime.`,
        `Add the console there: runtime.add(webConsole()), from 'mortise/console'.`,
        EXIT.usage,
      );
    }
    if (configDirectory && !statSync(configDirectory, { throwIfNoEntry: false })?.isDirectory())
      throw new UserError(`${configDirectory} is not a folder.`, 'Give --config-dir a folder, or --config a file.');
    if (flags.has('watch')) return runWatching(invocation, terminal);
    const configFile = configPath ? await readConfigFile(configPath) : undefined;
    const { compilation, report } = compileApart(path, terminal.color);
    if (!compilation) {
      terminal.report(report);
      return EXIT.failure;
    }
    return start(
      { compilation, configFile, configDirectory, consoleOptions, cluster: values.get('cluster'), words: rest },
      terminal,
    );
  },
};
