import { parseArgs } from 'node:util';
import type { Terminal } from './terminal.js';
import { EXIT, UserError } from './user-error.js';

export interface Option {
  readonly name: string;
  readonly short?: string;
  /** What it takes, such as `FILE`, or in brackets a number that may be left out. Absent for a flag. */
  readonly value?: string;
  readonly help: string;
}

/** What it takes to read a command line, and to show its help. */
export interface Syntax {
  readonly name: string;
  /** Default: `mortise NAME`. */
  readonly invokedAs?: string;
  readonly operands: string;
  readonly summary: string;
  readonly description: string;
  readonly options: readonly Option[];
  /** Whether it takes words after `--`. */
  readonly passesOn?: boolean;
}

export interface Command extends Syntax {
  /** Gives the exit code, or `undefined` to leave that to the user's program. */
  execute(invocation: Invocation, terminal: Terminal): Promise<number | undefined>;
}

export interface Invocation<C extends Syntax = Syntax> {
  readonly command?: C;
  readonly path: string;
  readonly flags: ReadonlySet<string>;
  readonly values: ReadonlyMap<string, string>;
  /** The words after `--`. */
  readonly rest: readonly string[];
}

export const GENERAL_OPTIONS: readonly Option[] = [
  { name: 'no-color', help: 'Write no colours (also: NO_COLOR=1)' },
  { name: 'stack-trace', help: "Show Mortise's and Node's own lines in stack traces" },
  { name: 'help', short: 'h', help: 'Show this help' },
  { name: 'version', short: 'v', help: 'Show the version' },
];

export const invocationOf = ({ name, invokedAs }: Syntax): string => invokedAs ?? `mortise ${name}`;

export function usageError(what: string, command?: Syntax): UserError {
  return new UserError(what, `See "${command ? invocationOf(command) : 'mortise'} --help".`, EXIT.usage);
}

const needsValue = (value: string | undefined): boolean => value !== undefined && !value.startsWith('[');

/** Makes `--console 80` one word, and leaves `--console src` as a flag and a path. */
function joinNumbers(words: readonly string[], options: readonly Option[]): string[] {
  const joins = (at: number): boolean =>
    /^\d+$/.test(words[at + 1] ?? '') &&
    options.some(({ name, value }) => value?.startsWith('[') && words[at] === `--${name}`);
  return words.flatMap((word, at) => (joins(at) ? `${word}=${words[at + 1]}` : joins(at - 1) ? [] : word));
}

function findCommand<C extends Syntax>(name: string | undefined, commands: readonly C[]): C | undefined {
  const command = commands.find((each) => each.name === name);
  if (command || name === undefined) return command;
  throw usageError(`There is no command "${name}". The commands are ${commands.map((each) => each.name).join(', ')}.`);
}

export function parseCommandLine<C extends Syntax>(words: readonly string[], commands: readonly C[]): Invocation<C> {
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const args = words[0] === 'help' ? ['--help', ...words.slice(1, end)] : words.slice(0, end);
  // The named command's options come first, because two commands may use one letter.
  const named = commands.filter(({ name }) => name === args.find((word) => !word.startsWith('-')));
  const known = [...GENERAL_OPTIONS, ...[...named, ...commands].flatMap(({ options }) => options)];
  const options = Object.fromEntries(
    known.map(({ name, short, value }) => [
      name,
      { type: needsValue(value) ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  );
  // Not strict, so that the messages are ours.
  const { positionals, tokens } = parseArgs({ args: joinNumbers(args, known), options, strict: false, tokens: true });
  const [name, path = '.', extra] = positionals;
  const command = findCommand(name, commands);
  if (extra !== undefined) throw usageError(`"${name}" takes one path, but "${extra}" is a second.`, command);
  const rest = words.slice(end + 1);
  if (command && !command.passesOn && rest.length > 0) throw usageError(`"${name}" takes nothing after "--".`, command);

  const flags = new Set<string>();
  const values = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const option = [...GENERAL_OPTIONS, ...(command?.options ?? [])].find((each) => each.name === token.name);
    if (!option) throw usageError(`There is no option ${token.rawName}.`, command);
    if (values.has(option.name)) throw usageError(`${token.rawName} is given twice.`, command);
    const value = token.inlineValue || !token.value?.startsWith('-') ? token.value : undefined;
    if (needsValue(option.value) && !value)
      throw usageError(`${token.rawName} must be followed by ${option.value}.`, command);
    if (!option.value && value) throw usageError(`${token.rawName} takes no value.`, command);
    if (value) values.set(option.name, value);
    else flags.add(option.name);
  }
  return { command, path, flags, values, rest };
}
