import { ignoreClosedOutput } from '#framework/host/shutdown';
import { type Command, parseCommandLine } from './command.js';
import { buildCommand } from './commands/build.js';
import { checkCommand } from './commands/check.js';
import { devCommand } from './commands/dev.js';
import { graphCommand } from './commands/graph.js';
import { initCommand } from './commands/init.js';
import { launchCommand } from './commands/launch.js';
import { runCommand } from './commands/run.js';
import { shellCommand } from './commands/shell.js';
import { generalHelp, helpFor, version } from './help.js';
import { Terminal } from './terminal.js';
import { EXIT, UserError } from './user-error.js';

const COMMANDS: readonly Command[] = [
  initCommand,
  buildCommand,
  checkCommand,
  graphCommand,
  runCommand,
  devCommand,
  launchCommand,
  shellCommand,
];

async function dispatch(words: readonly string[], terminal: Terminal): Promise<number | undefined> {
  const invocation = parseCommandLine(words, COMMANDS);
  const { command, flags } = invocation;
  if (flags.has('version')) terminal.print(version());
  else if (flags.has('help')) terminal.print(command ? helpFor(command) : generalHelp(COMMANDS));
  else if (command) return command.execute(invocation, terminal);
  else {
    terminal.report(generalHelp(COMMANDS));
    return EXIT.usage;
  }
  return EXIT.success;
}

// As in `mortise run | head`. Node's console ignores this by itself, but not once a thread shares the stream.
ignoreClosedOutput();

const words = process.argv.slice(2);
const terminal = new Terminal(words.includes('--') ? words.slice(0, words.indexOf('--')) : words);
try {
  const exitCode = await dispatch(words, terminal);
  if (exitCode !== undefined) process.exitCode = exitCode;
} catch (error) {
  terminal.error(error);
  await terminal.exit(error instanceof UserError ? error.exitCode : EXIT.failure);
}
