// The prompt's history. It is a convenience, so a file that cannot be read or written is no error.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeFileAtomically } from '../storage/atomic.js';
import { shellFolderOf } from './socket.js';

const FORMAT = 1;
export const HISTORY_SIZE = 500;

const pathOf = (storage: string): string => join(shellFolderOf(storage), 'history.json');

/** Newest first. `undefined` for a later format, which is not ours to replace. */
export async function readHistory(storage: string): Promise<string[] | undefined> {
  try {
    const { format, lines } = JSON.parse(await readFile(pathOf(storage), 'utf8')) as {
      format: number;
      lines: unknown[];
    };
    return format > FORMAT ? undefined : lines.filter((line) => typeof line === 'string');
  } catch {
    return [];
  }
}

/** Leaves out `config set`, which may hold a secret, and a line that starts with a space. */
export async function addToHistory(storage: string, line: string): Promise<void> {
  if (!/^\S/.test(line) || /\bconfig\s+set\b/.test(line)) return;
  // Read again, as several prompts may be open.
  const earlier = await readHistory(storage);
  if (!earlier) return;
  const lines = [...new Set([line.trimEnd(), ...earlier])].slice(0, HISTORY_SIZE);
  await writeFileAtomically(pathOf(storage), JSON.stringify({ format: FORMAT, lines })).catch(() => undefined);
}
