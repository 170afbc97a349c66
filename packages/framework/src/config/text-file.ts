// Files may hold secrets, so no message here or in the parsers shows a value.
import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { legacyHookDecode } from '@exodus/bytes/encoding-lite.js';
import { MortiseError } from 'mortise/runtime';

const LIMIT_IN_MEBIBYTES = 8;
/** As git and diff3 write them. A line of "=" may be an ornament. */
const CONFLICT_MARKER = /^(<{7}|\|{7}|>{7})( |$)/m;

const REASONS = new Map([
  ['ENOENT', 'does not exist'],
  ['EISDIR', 'is a folder'],
  ['EACCES', 'may not be read'],
]);

export const fileError = (what: string, fix: string): MortiseError =>
  new MortiseError('invalid-configuration', { what, fix });

/** The fault is not in the file's content. */
export class UnreadableFile extends MortiseError {}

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

/** Some UTF-8 among the bad bytes means a file that is damaged or cut short, and not an old one. */
const isLatin1 = (bytes: Buffer): boolean => !isUtf8(bytes) && !/[^\0-\x7f\uFFFD]/.test(bytes.toString());

/** Decodes as a browser does: by the byte-order mark, or else by the encoding that it is told to assume. */
export function decodeText(path: string, data: Uint8Array, { latin1 }: { latin1: boolean }): string {
  const bytes = Buffer.from(data);
  const assumed = ['utf-16be', 'utf-16le'][bytes.indexOf(0)] ?? (latin1 && isLatin1(bytes) ? 'windows-1252' : 'utf-8');
  const text = legacyHookDecode(bytes, assumed);
  // The decoder writes U+FFFD for bad bytes, but a file may also hold that character.
  if (text.includes('\uFFFD') && !isUtf8(bytes) && !/\xfd\xff|\xff\xfd/.test(bytes.toString('latin1'))) {
    const refuse = refuserFor(path, text);
    refuse(text.indexOf('\uFFFD'), 'This character is neither UTF-8 nor UTF-16', 'Save the file as UTF-8.');
  }
  return text;
}

/** Reads UTF-8 or UTF-16, and Latin-1 if asked to, from a file or a pipe. */
export async function readTextFile(path: string, { latin1 }: { latin1: boolean }): Promise<string> {
  const limit = LIMIT_IN_MEBIBYTES * 1024 * 1024;
  const bytes = await buffer(createReadStream(path, { end: limit })).catch(({ code = '' }: NodeJS.ErrnoException) => {
    const reason = REASONS.get(code) ?? `cannot be read (${code})`;
    const fix = 'Give the path of a file that you can read.';
    throw new UnreadableFile('invalid-configuration', { what: `${path} ${reason}.`, fix });
  });
  if (bytes.length > limit) {
    throw fileError(
      `${path} is larger than the limit of ${LIMIT_IN_MEBIBYTES} MiB.`,
      'Keep bulk data in a file of its own, and configure its path.',
    );
  }
  // The mark that ends a file in DOS.
  const text = decodeText(path, bytes, { latin1 }).replace(/\cZ$/, '');
  const refuse = refuserFor(path, text);
  if (text.includes('\0')) refuse(text.indexOf('\0'), 'This is a zero byte, and not text', 'Save the file as UTF-8.');
  const marker = text.search(CONFLICT_MARKER);
  if (marker >= 0) refuse(marker, 'This line marks a conflict of a merge', 'Keep one side, and remove the marks.');
  return text;
}
