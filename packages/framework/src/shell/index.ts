import type { Logger } from 'mortise/runtime';
import { printableLines } from '#runtime';
import type { Framework } from '../api.js';
import { ShellCommand } from './command.js';
import { absentCommand } from './commands/absent.js';
import { bundleCommands } from './commands/bundles.js';
import { componentCommands } from './commands/components.js';
import { configCommand } from './commands/config.js';
import { dmCommand } from './commands/dm.js';
import { helpCommand } from './commands/help.js';
import { inspectCommands } from './commands/inspect.js';
import { levelCommands } from './commands/levels.js';
import { Log, logCommand } from './commands/log.js';
import { nodesCommand } from './commands/nodes.js';
import { type ShellServer, serveShell } from './server.js';
import { type BuiltIn, LocalShell, type Shell } from './shell.js';

/** Our commands print names and values that come from outside. A user's command may print colours if it likes. */
const escaping = (command: BuiltIn): BuiltIn => ({
  ...command,
  run: (args, session) =>
    command.run(args, {
      ...session,
      print: (text) => session.print(printableLines(text)),
      warn: (text) => session.warn(printableLines(text)),
    }),
});

/** The shell of a framework that is yet to be made. */
export class FrameworkShell {
  readonly #log = new Log();

  /** For the framework's settings: it passes each message on, and keeps it for the `log` command. */
  record(logger: Logger): Logger {
    return {
      warn: (message) => {
        this.#log.add('warn', String(message));
        logger.warn(message);
      },
      error: (error) => {
        this.#log.add('error', String(error?.message ?? error));
        logger.error(error);
      },
    };
  }

  /** Registers the commands, after `init`. They go when the framework stops. */
  open(framework: Framework): Shell {
    const { runtime } = framework;
    this.#log.follow(framework);
    for (const command of [
      ...bundleCommands(framework),
      absentCommand(framework),
      ...levelCommands(framework),
      ...inspectCommands(framework),
      dmCommand(framework),
      ...componentCommands(runtime),
      configCommand(runtime),
      nodesCommand(runtime),
      logCommand(this.#log),
      helpCommand(runtime),
    ])
      runtime.register(ShellCommand, escaping(command), { command: command.name });
    return new LocalShell(runtime);
  }

  /** Lets `mortise shell` attach until the framework stops. It runs on without that, if there can be no socket. */
  async serve(
    { runtime, storage }: Framework,
    shell: Shell,
    logger: Pick<Logger, 'warn'>,
  ): Promise<ShellServer | undefined> {
    const server = await serveShell(shell, storage).catch(
      (error: Error) => void logger.warn(`"mortise shell" cannot attach to this framework: ${error.message}`),
    );
    // The socket must be gone before the storage is unlocked, or it could be the next framework's that is removed.
    void runtime.stopped.then(() => server?.close());
    return server;
  }
}
