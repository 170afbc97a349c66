import { createRequire } from 'node:module';
import { type Command, GENERAL_OPTIONS, invocationOf, type Option, type Syntax } from './command.js';

export const version = (): string =>
  (createRequire(import.meta.url)('mortise/package.json') as { version: string }).version;

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

const optionTable = (options: readonly Option[]): string =>
  table(
    options.map(({ name, short, value, help }) => [
      `${short ? `-${short},` : '   '} --${name} ${value ?? ''}`.trimEnd(),
      help,
    ]),
  );

export const generalHelp = (commands: readonly Command[]): string =>
  [
    'Usage: mortise <command> [options]',
    `Commands:\n${table(commands.map(({ name, operands, summary }) => [`${name} ${operands}`, summary]))}`,
    `Options:\n${optionTable(GENERAL_OPTIONS)}`,
    'For more about a command: mortise <command> --help',
  ].join('\n\n');

export const helpFor = (command: Syntax): string =>
  [
    ['Usage:', invocationOf(command), command.operands, '[options]'].filter(Boolean).join(' '),
    command.description,
    `Options:\n${optionTable([...command.options, ...GENERAL_OPTIONS])}`,
  ].join('\n\n');
