// Files may hold secrets, so no message here or in the parsers shows a value.
import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { MortiseError } from 'mortise/runtime';

const LIMIT_IN_MEBIBYTES = 8;

const REASONS = new Map([
  ['ENOENT', 'does not exist'],
  ['EISDIR', 'is a folder'],
  ['EACCES', 'may not be read'],
]);

export const fileError = (what: string, fix: string): MortiseError =>
  new MortiseError('invalid-configuration', { what, fix });

/** `line:column`, both counted from 1. */
export function positionIn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
}

export type Refuse = (offset: number, what: string, fix: string) => never;

export const refuserFor =
  (path: string, text: string): Refuse =>
  (offset, what, fix) => {
    throw fileError(`${path}:${positionIn(text, offset)}: ${what}.`, fix);
  };

/** By the byte-order mark, or else by where the zero byte of a first ASCII character is. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : 'utf-8';
}

/** Some UTF-8 among the bad bytes means a file that is damaged or cut short, and not an old one. */
const isLatin1 = (bytes: Uint8Array): boolean =>
  !isUtf8(bytes) && !/[^\0-\x7f\uFFFD]/.test(new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes));

export function decodeText(path: string, bytes: Uint8Array, { latin1 }: { latin1: boolean }): string {
  const encoding = encodingOf(bytes);
  // Without `stream`, some versions of Node leave out what Windows adds to Latin-1, such as the euro sign.
  if (latin1 && encoding === 'utf-8' && isLatin1(bytes))
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const refuse = refuserFor(path, text);
    return refuse(text.indexOf('\uFFFD'), 'This character is neither UTF-8 nor UTF-16', 'Save the file as UTF-8.');
  }
}

/** Reads UTF-8 or UTF-16, and Latin-1 if asked to, from a file or a pipe. */
export async function readTextFile(path: string, { latin1 }: { latin1: boolean }): Promise<string> {
  const limit = LIMIT_IN_MEBIBYTES * 1024 * 1024;
  const bytes = await buffer(createReadStream(path, { end: limit })).catch(({ code = '' }: NodeJS.ErrnoException) => {
    const reason = REASONS.get(code) ?? `cannot be read (${code})`;
    throw fileError(`${path} ${reason}.`, 'Give the path of a file that you can read.');
  });
  if (bytes.length > limit) {
    throw fileError(
      `${path} is larger than the limit of ${LIMIT_IN_MEBIBYTES} MiB.`,
      'Keep bulk data in a file of its own, and configure its path.',
    );
  }
  // The mark that ends a file in DOS.
  const text = decodeText(path, bytes, { latin1 }).replace(/\cZ$/, '');
  if (text.includes('\0'))
    refuserFor(path, text)(text.indexOf('\0'), 'This is a zero byte, and not text', 'Save the file as UTF-8.');
  return text;
}
