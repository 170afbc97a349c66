// Configurations that were set through the API, a file for each.

import { createHash } from 'node:crypto';
import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Logger, MortiseError } from 'mortise/runtime';
import { partsOf, printable } from '#runtime';
import { isLeftover, makeDirectoryDurably, removeFileDurably, writeFileAtomically } from '../storage/atomic.js';
import { parseRecord } from '../storage/records.js';
import { isObject } from '../values.js';
import {
  type FilledReference,
  fillReference,
  isPlacedReference,
  type PlacedReference,
  replaceReferences,
} from './references.js';
import type { Sources } from './substitution.js';

/** Only a record with references has it, since an earlier release would take those for missing values. */
const FORMAT = 2;
const PLAIN_FORMAT = 1;

export interface Stored {
  /** With the references filled in. */
  readonly values: object;
  readonly references: readonly (PlacedReference & FilledReference)[];
}

function filledIn(
  values: object,
  placed: readonly PlacedReference[],
  sources: Sources,
  place: string,
  logger: Logger,
): Stored {
  const options = { ...sources, placeOf: () => place, warn: (message: () => string) => logger.warn(message()) };
  const references = placed.map((each) => ({ ...each, text: fillReference(each, options) }));
  const read = ({ text, isNumber }: Stored['references'][number]): unknown =>
    isNumber && text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
  return { values: references.length > 0 ? replaceReferences(values, references, read) : values, references };
}

function recordOf(pid: string, { values, references }: Stored): object {
  if (references.length === 0) return { format: PLAIN_FORMAT, pid, values };
  return {
    format: FORMAT,
    pid,
    values: replaceReferences(values, references, () => null),
    references: references.map(({ text: _, ...reference }) => reference),
  };
}

/** A hash is safe in any file system, whatever the length, case and characters of the pid. */
const fileNameOf = (pid: string): string => `${createHash('sha256').update(JSON.stringify(pid)).digest('hex')}.json`;

export async function readStored(directory: string, sources: Sources, logger: Logger): Promise<Map<string, Stored>> {
  const names = await readdir(directory).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error;
  });
  const stored: [string, Stored][] = [];
  for (const name of names) {
    const path = join(directory, name);
    if (isLeftover(name)) await rm(path, { force: true });
    if (!/^[\da-f]{64}\.json$/.test(name)) continue;
    const { format, pid, values, references = [] } = parseRecord(await readFile(path, 'utf8'));
    if (typeof format === 'number' && format > FORMAT) {
      throw new MortiseError('storage-failed', {
        what: `${path} has format ${format}, and this version of Mortise reads up to format ${FORMAT}.`,
        fix: 'Upgrade Mortise, or use another storage folder.',
      });
    }
    const isKnown =
      (format === FORMAT || format === PLAIN_FORMAT) &&
      Array.isArray(references) &&
      references.every(isPlacedReference);
    if (isKnown && typeof pid === 'string' && fileNameOf(pid) === name && isObject(values)) {
      try {
        stored.push([pid, filledIn(values, references, sources, `Stored configuration "${printable(pid)}"`, logger)]);
      } catch (error) {
        const what = `${partsOf(error).what} The stored values were passed over.`;
        logger.error(
          new MortiseError('invalid-configuration', {
            what,
            fix: `Set the variable and launch again, or delete ${path}.`,
          }),
        );
      }
    } else {
      const what = `The stored configuration ${path} is damaged, and was passed over.`;
      logger.error(
        new MortiseError('storage-failed', { what, fix: 'Restore the file, or delete it and set the values again.' }),
      );
    }
  }
  return new Map(stored.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Resolves when the change would survive a power cut. `undefined` deletes. */
export async function writeStored(directory: string, pid: string, stored: Stored | undefined): Promise<void> {
  const path = join(directory, fileNameOf(pid));
  try {
    await makeDirectoryDurably(directory);
    if (stored === undefined) await removeFileDurably(path);
    else await writeFileAtomically(path, `${JSON.stringify(recordOf(pid, stored), undefined, 2)}\n`);
  } catch (cause) {
    throw new MortiseError('storage-failed', {
      what: `Configuration "${printable(pid)}" could not be stored, and is as it was: ${(cause as Error).message}`,
      fix: `Make sure that ${directory} can be written to and that its disk has room, and try again.`,
      cause,
    });
  }
}
