import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { UserError } from '../command.js';

const MEBIBYTE = 1024 * 1024;

const REASONS = new Map([
  ['ENOENT', 'does not exist'],
  ['EISDIR', 'is a folder'],
  ['EACCES', 'may not be read'],
]);

/** By the byte-order mark, or else by where the zero byte of a first ASCII character is. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** `line:column`, both counted from 1. */
export function positionIn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
}

function decode(path: string, bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const place = `${path}:${positionIn(text, text.indexOf('\uFFFD'))}`;
    throw new UserError(`${place}: This character is neither UTF-8 nor UTF-16.`, 'Save the file as UTF-8.');
  }
}

/** Reads UTF-8 or UTF-16, from a file or a pipe. */
export async function readTextFile(path: string, limitInMebibytes: number): Promise<string> {
  const limit = limitInMebibytes * MEBIBYTE;
  const bytes = await buffer(createReadStream(path, { end: limit })).catch(({ code = '' }: NodeJS.ErrnoException) => {
    throw new UserError(
      `${path} ${REASONS.get(code) ?? `cannot be read (${code})`}.`,
      'Give the path of a file that you can read.',
    );
  });
  if (bytes.length > limit) {
    throw new UserError(
      `${path} is larger than the limit of ${limitInMebibytes} MiB.`,
      'Keep bulk data in a file of its own, and configure its path.',
    );
  }
  return decode(path, bytes);
}
