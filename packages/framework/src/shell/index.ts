import type { Logger } from 'mortise/runtime';
import type { Framework } from '../api.js';
import { ShellCommand } from './command.js';
import { bundleCommands } from './commands/bundles.js';
import { configCommand } from './commands/config.js';
import { dmCommand } from './commands/dm.js';
import { helpCommand } from './commands/help.js';
import { inspectCommands } from './commands/inspect.js';
import { levelCommands } from './commands/levels.js';
import { Log, logCommand } from './commands/log.js';
import { nodesCommand } from './commands/nodes.js';
import { LocalShell, type Shell } from './shell.js';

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
      ...levelCommands(framework),
      ...inspectCommands(framework),
      dmCommand(framework),
      configCommand(runtime),
      nodesCommand(runtime),
      logCommand(this.#log),
      helpCommand(runtime),
    ])
      runtime.register(ShellCommand, command, { command: command.name });
    return new LocalShell(runtime);
  }
}
