import { statSync } from 'node:fs';
import { type Command, EXIT, usageError } from '../command.js';
import { compileApart } from '../run/compile-apart.js';
import { readConfigFile } from '../run/config-file.js';
import { installModules } from '../run/modules.js';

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
  ],

  async execute({ path, values, rest }, terminal) {
    const configPath = values.get('config');
    if (configPath && statSync(path, { throwIfNoEntry: false })?.isFile()) {
      throw usageError(
        `--config is for a folder. ${path} is run as a program, and configures its own runtime.`,
        runCommand,
      );
    }
    const configFile = configPath ? await readConfigFile(configPath) : undefined;
    const { compilation, report } = await compileApart({ path, color: terminal.color });
    if (!compilation) {
      terminal.report(report);
      return EXIT.failure;
    }
    const load = installModules(compilation.modules);
    process.argv.splice(1, process.argv.length, compilation.entry ?? compilation.root, ...rest);
    if (compilation.entry) {
      await load(compilation.entry);
      return undefined;
    }
    const { runComponents } = await import('../run/components.js');
    return terminal.exit(await runComponents({ compilation, load, configFile, terminal }));
  },
};
