// Configurations that were set through the API, a file for each.

import { createHash } from 'node:crypto';
import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Logger, MortiseError } from 'mortise/runtime';
import { printable } from '#runtime';
import { isLeftover, makeDirectoryDurably, removeFileDurably, writeFileAtomically } from '../storage/atomic.js';
import { parseRecord } from '../storage/records.js';
import { isObject } from '../values.js';

const FORMAT = 1;

/** A hash is safe in any file system, whatever the length, case and characters of the pid. */
const fileNameOf = (pid: string): string => `${createHash('sha256').update(JSON.stringify(pid)).digest('hex')}.json`;

export async function readStored(directory: string, logger: Logger): Promise<Map<string, object>> {
  const names = await readdir(directory).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error;
  });
  const stored: [string, object][] = [];
  for (const name of names) {
    const path = join(directory, name);
    if (isLeftover(name)) await rm(path, { force: true });
    if (!/^[\da-f]{64}\.json$/.test(name)) continue;
    const { format, pid, values } = parseRecord(await readFile(path, 'utf8'));
    if (typeof format === 'number' && format > FORMAT) {
      throw new MortiseError('storage-failed', {
        what: `${path} has format ${format}, and this version of Mortise reads up to format ${FORMAT}.`,
        fix: 'Upgrade Mortise, or use another storage folder.',
      });
    }
    if (format === FORMAT && typeof pid === 'string' && fileNameOf(pid) === name && isObject(values))
      stored.push([pid, values]);
    else {
      const what = `The stored configuration ${path} is damaged, and was passed over.`;
      logger.error(
        new MortiseError('storage-failed', { what, fix: 'Restore the file, or delete it and set the values again.' }),
      );
    }
  }
  return new Map(stored.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Resolves when the change would survive a power cut. `undefined` deletes. */
export async function writeStored(directory: string, pid: string, values: object | undefined): Promise<void> {
  const path = join(directory, fileNameOf(pid));
  try {
    await makeDirectoryDurably(directory);
    if (values === undefined) await removeFileDurably(path);
    else await writeFileAtomically(path, `${JSON.stringify({ format: FORMAT, pid, values }, undefined, 2)}\n`);
  } catch (cause) {
    throw new MortiseError('storage-failed', {
      what: `Configuration "${printable(pid)}" could not be stored, and is as it was: ${(cause as Error).message}`,
      fix: `Make sure that ${directory} can be written to and that its disk has room, and try again.`,
      cause,
    });
  }
}
