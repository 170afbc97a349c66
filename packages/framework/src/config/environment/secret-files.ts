// Reads mounted secrets. It is synchronous, since only a component's schema tells whether a variable names such a file.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { printable } from '#runtime';
import { decodeText } from '../text-file.js';

export type Secret = { readonly value: string; readonly problem?: undefined } | { readonly problem: string };

const MOST_BYTES = 1024 * 1024;

const REASONS: Readonly<Record<string, string>> = { ENOENT: 'does not exist', EACCES: 'may not be read' };

/** The problem does not name the file, since a variable that should have a path may hold the secret itself. */
export function readSecret(path: string): Secret {
  try {
    const stats = statSync(path);
    // Reading a pipe might never end.
    if (!stats.isFile()) return { problem: 'is not a plain file' };
    if (stats.size > MOST_BYTES) return { problem: 'is larger than the limit of 1 MiB' };
    // `echo` and editors end a file with a line break.
    const value = decodeText(path, readFileSync(path), { latin1: false }).replace(/(?<![\r\n])[\r\n]+$/, '');
    if (value.includes('\0')) return { problem: 'is not text' };
    return value === '' ? { problem: 'is empty' } : { value };
  } catch (error) {
    const { code = '', name } = error as NodeJS.ErrnoException;
    if (name === 'MortiseError') return { problem: 'is neither UTF-8 nor UTF-16' };
    return { problem: REASONS[code] ?? `cannot be read (${printable(code)})` };
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Kubernetes keeps the versions in hidden folders, and its own token in a visible one. */
export const secretNamesIn = (directory: string): string[] =>
  readdirSync(directory)
    .filter((name) => !name.startsWith('.') && !name.endsWith('~') && !isFolder(join(directory, name)))
    .sort();
