import { openBuilt } from '#compiler/built';
import type { Compilation } from '#compiler/compile';
import type { Command, Invocation } from '../command.js';
import { compileApart } from '../run/compile-apart.js';
import { type ConfigFile, readConfigFile } from '../run/config-file.js';
import { checkIsNode } from '../run/needs-node.js';
import { RUN_OPTIONS, type RunOptions, runOptionsOf } from '../run/options.js';
import { start } from '../run/start.js';
import { Supervisor } from '../run/supervisor.js';
import { failureReport } from '../summaries.js';
import type { Terminal } from '../terminal.js';
import { EXIT } from '../user-error.js';
import { watchUntilSignal } from '../watching.js';

async function runWatching({ path, flags }: Invocation, options: RunOptions, terminal: Terminal): Promise<number> {
  const { watchCompile } = await import('#compiler/compile');
  const supervisor = new Supervisor(
    terminal,
    [...flags].map((flag) => `--${flag}`),
  );
  let configFile: ConfigFile | undefined;
  let running: Compilation | undefined;
  let restarts = Promise.resolve();
  const restart = async (compilation: Compilation): Promise<void> => {
    try {
      if (options.configPath) configFile = await readConfigFile(options.configPath);
    } catch (error) {
      terminal.error(error);
      terminal.report(`${configFile ? 'The last good values stay in force. ' : ''}Waiting for changes.`);
      if (!configFile || compilation === running) return;
    }
    running = compilation;
    supervisor.restart({ ...options, compilation, configFile });
  };
  const signal = await watchUntilSignal(path, terminal, (onError) =>
    watchCompile(path, {
      alsoWatch: options.configPath ? [options.configPath] : [],
      onError,
      onResult({ compilation, diagnostics }) {
        if (compilation) restarts = restarts.then(() => restart(compilation));
        else terminal.report(`${failureReport(diagnostics, terminal)} Waiting for changes.`);
      },
    }),
  );
  await restarts;
  await supervisor.stop(signal);
  return EXIT.success;
}

export const runCommand: Command = {
  name: 'run',
  operands: '[dir or file]',
  summary: "Start a folder's components, or run a file as a program",
  description: [
    'Compiles, and keeps the result in node_modules/.cache/mortise, unless MORTISE_NO_CACHE is set.',
    '',
    'Given a folder (default: the current one), starts every component that its modules export. They run until',
    'a signal, or until nothing is left to do. If any is waiting or failed then, says why and exits with 1.',
    'A folder that "mortise build" has written is started as it is, without compiling.',
    '',
    'Given a file, runs it as a program. Words after "--" are passed on in process.argv.',
  ].join('\n'),
  options: [...RUN_OPTIONS, { name: 'watch', short: 'w', help: 'Restart after each change that compiles' }],
  passesOn: true,

  async execute(invocation, terminal) {
    const options = runOptionsOf(invocation);
    const isWatching = invocation.flags.has('watch');
    const built = isWatching ? undefined : openBuilt(invocation.path);
    if (!built) checkIsNode('"mortise run"');
    if (isWatching) return runWatching(invocation, options, terminal);
    const configFile = options.configPath ? await readConfigFile(options.configPath) : undefined;
    const { compilation, diagnostics } = built ?? compileApart(invocation.path);
    if (compilation) return start({ ...options, compilation, configFile }, terminal);
    terminal.report(failureReport(diagnostics, terminal));
    return EXIT.failure;
  },
};
