import type { ServiceKey } from 'mortise/runtime';

/** Whoever typed the command. */
export interface ShellSession {
  /** Writes a line of the result, to standard output. */
  print(text: string): void;
  /** Writes a line that is no part of the result, to standard error. */
  warn(text: string): void;
  /** Where the user's relative paths start. With `mortise shell`, that is not the framework's working directory. */
  readonly directory: string;
  /** Aborts when the user presses Ctrl-C or goes away. */
  readonly signal: AbortSignal;
}

/**
 * A command of the shell. Provide this service to add one. Of two with one name, the better ranked runs.
 * @serviceId mortise#ShellCommand
 */
export interface ShellCommand {
  /** One word. */
  readonly name: string;
  /** One line, for the list that `help` prints. */
  readonly summary: string;
  /** What follows the name, such as `[-t] ID...`. */
  readonly usage?: string;
  /** More for `help NAME`. */
  readonly help?: string;
  /** To fail, throw, or return an exit status from 1 to 255. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a method that returns nothing must fit
  run(args: readonly string[], session: ShellSession): void | number | Promise<void | number>;
  /** The words that may follow these arguments. The shell picks those that start with what has been typed. */
  complete?(args: readonly string[]): readonly string[];
}

/** The key to register a command under, without the compiler. */
export const ShellCommand: ServiceKey<ShellCommand> = { id: 'mortise#ShellCommand' };
