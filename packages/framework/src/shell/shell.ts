// Finds commands among the services, runs them and completes them.

import type { Runtime } from 'mortise/runtime';
import { printable, printableLines, redactorOf } from '#runtime';
import { nearest } from '../nearest.js';
import { messageOf } from '../values.js';
import { ShellCommand, type ShellSession } from './command.js';
import { STATUS, UsageError } from './errors.js';
import { quote, splitCommands } from './words.js';

/** In this process, or at the other end of a socket. */
export interface Shell {
  /** Runs the commands of a line until one fails, and gives the exit status. */
  run(line: string, session: ShellSession): Promise<number>;
  /** The words that can stand for the last one, and that word as it is so far. */
  complete(line: string, directory: string): Promise<[candidates: string[], typed: string]>;
}

/** A command of ours, whose completions may be files. */
export interface BuiltIn extends ShellCommand {
  complete?(args: readonly string[], partial?: { typed: string; directory: string }): readonly string[];
}

/** The best ranked of each name, sorted by name. */
export function commandsIn(runtime: Runtime): Map<string, BuiltIn> {
  const all = runtime.getAll(ShellCommand).filter(({ name }) => typeof name === 'string');
  const best = new Map(all.reverse().map((command) => [command.name, command]));
  return new Map([...best].sort(([a], [b]) => (a < b ? -1 : 1)));
}

export const usageOf = ({ name, usage }: ShellCommand): string => (usage ? `${name} ${usage}` : name);

export function unknownCommand(name: string, names: readonly string[]): string {
  const near = nearest(name, names);
  const hint = near ? ` Did you mean "${near}"?` : '';
  return `There is no command "${name}".${hint} "help" lists them, and "dm wtf" says if one's component is not running.`;
}

/** A command that ignores its signal goes on, but no longer holds up the user. */
function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T | typeof STATUS.interrupted> {
  return new Promise((resolve, reject) => {
    const interrupt = (): void => resolve(STATUS.interrupted);
    signal.addEventListener('abort', interrupt, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', interrupt));
  });
}

export class LocalShell implements Shell {
  constructor(private readonly runtime: Runtime) {}

  async run(line: string, given: ShellSession): Promise<number> {
    // They return nothing, so that `return session.print(…)` is never taken for a status.
    const session: ShellSession = {
      ...given,
      print: (text) => void given.print(String(text)),
      warn: (text) => void given.warn(String(text)),
    };
    let command: ShellCommand | undefined;
    try {
      for (const [name = '', ...args] of splitCommands(line)) {
        if (session.signal.aborted) return STATUS.interrupted;
        if (this.runtime.state !== 'running') throw new Error(`"${name}" was not run: the framework has stopped.`);
        const commands = commandsIn(this.runtime);
        command = commands.get(name);
        if (!command) {
          session.warn(`error: ${unknownCommand(printable(name), [...commands.keys()])}`);
          return STATUS.unknown;
        }
        const status = await untilAborted(Promise.resolve(command.run(args, session)), session.signal);
        if (typeof status === 'number' && status !== 0)
          return Number.isInteger(status) && status > 0 && status < 256 ? status : STATUS.failure;
      }
      return STATUS.success;
    } catch (error) {
      session.warn(`error: ${printableLines(redactorOf(this.runtime).text(messageOf(error)))}`);
      if (!(error instanceof UsageError)) return STATUS.failure;
      if (command) session.warn(`Usage: ${usageOf(command)}`);
      return STATUS.usage;
    }
  }

  async complete(line: string, directory: string): Promise<[string[], string]> {
    const typed = /(?:\\.|[^\s;\\])*$/.exec(line)?.[0] ?? '';
    try {
      // The stand-in keeps a command that has no words yet.
      const [name, ...args] =
        splitCommands(`${line.slice(0, line.length - typed.length)}?`)
          .at(-1)
          ?.slice(0, -1) ?? [];
      const commands = commandsIn(this.runtime);
      const partial = { typed: typed.replace(/\\(.)/g, '$1'), directory };
      const words = name === undefined ? [...commands.keys()] : (commands.get(name)?.complete?.(args, partial) ?? []);
      const candidates = [...new Set(words)].map(quote).filter((word) => word.startsWith(typed));
      const [only = ''] = candidates;
      return [candidates.length === 1 && !/[/=~]$/.test(only) ? [`${only} `] : candidates, typed];
    } catch {
      // An open quote, or a command whose completion throws, is no reason to disturb the typing.
      return [[], typed];
    }
  }
}
