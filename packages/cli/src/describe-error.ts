import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { printableLines } from '#runtime';
import { masked, maskedValue } from './secrets.js';
import { UserError } from './user-error.js';

export const OWN_PACKAGES = new URL('../../', import.meta.url);

const isOwnFrame = (frame: string): boolean =>
  /[( ]node:|\(<anonymous>\)|\(index \d+\)|[\\/]node_modules[\\/]mortise[\\/]|[\\/]bin[\\/]mortise\.js/.test(frame) ||
  frame.includes(OWN_PACKAGES.href) ||
  frame.includes(fileURLToPath(OWN_PACKAGES));

function framesOf({ stack = '' }: Error, full: boolean): string[] {
  return masked(stack)
    .split('\n')
    .filter((line) => /^\s+at /.test(line) && (full || !isOwnFrame(line)));
}

const unindented = (text: string): string => printableLines(text).replace(/^ +/gm, '');

/** The error and its causes, each with the lines of its stack that are in the user's code, and without secrets. */
export function describeError(thrown: unknown, fullTraces: boolean): string {
  const lines: string[] = [];
  // Mortise's messages already quote that of their cause.
  const isQuoted = (text: string): boolean => unindented(lines.join('\n')).includes(unindented(text));
  const errors = new Set([thrown]);
  for (const error of errors) {
    if (!(error instanceof Error)) {
      const text = typeof error === 'string' ? masked(error) : (maskedValue(error) ?? masked(inspect(error)));
      if (!isQuoted(text)) lines.push(lines.length > 0 ? `Caused by: ${printableLines(text, '  ')}` : text);
      continue;
    }
    const isOurs = error instanceof UserError || error.name === 'MortiseError';
    const message = masked(String(error.message));
    const heading = isOurs || error.name === 'Error' ? message : `${masked(String(error.name))}: ${message}`;
    if (lines.length === 0) lines.push(heading);
    else if (!isQuoted(message)) lines.push(`Caused by: ${printableLines(heading, '  ')}`);
    if (fullTraces || !isOurs || error.cause === undefined) lines.push(...framesOf(error, fullTraces));
    const { cause, errors: several, error: latest, suppressed } = error as Error & Record<string, unknown>;
    for (const inner of [cause, suppressed, latest, ...(Array.isArray(several) ? several : [])]) {
      if (inner !== undefined) errors.add(inner);
    }
  }
  return lines.join('\n');
}
