// The JSON files of a storage folder. Later versions must read them, so a field may be added but never changed.
import { readFile } from 'node:fs/promises';
import { MortiseError } from 'mortise/runtime';
import { isCount } from '../values.js';
import { writeFileAtomically } from './atomic.js';

const FORMAT = 1;
const RESTORE =
  'Restore it from a backup. Or delete this file alone: the data beside it stays, and "absent" in the shell lists it.';

/** storage.json */
export interface StorageRecord {
  readonly bundleStartLevel?: number;
}

/** bundles/ID/bundle.json. Writing it is what commits an install or an update. */
export interface BundleRecord {
  readonly location: string;
  /** The name of the folder beside it that holds the bundle's files. */
  readonly revision: number;
  readonly startLevel: number;
  /** Absent until the bundle is first started or stopped. */
  readonly autostart?: boolean;
  /** Of the files last read from `location`, to tell whether they have changed. */
  readonly digest?: string;
  /** The revision's `engines`, `os` and `cpu` count. Release 0.1.0 ignored them, so what it stored runs regardless. */
  readonly checksPlatform?: boolean;
  /** It runs in a process of its own. */
  readonly isolate?: boolean;
  /** Why no launch starts it, until someone does. */
  readonly quarantine?: string;
}

/** bundles/ID/absent.json. It counts only while there is no bundle.json. `revision` is the last that was used. */
export interface AbsentRecord extends BundleRecord {
  readonly name: string;
  readonly version: string;
}

/** The ids among the names in the folder `bundles`, in order. */
export const idsAmong = (names: readonly string[]): number[] =>
  names
    .filter((name) => /^[1-9]\d{0,14}$/.test(name))
    .map(Number)
    .sort((a, b) => a - b);

export const isStorageRecord = ({ bundleStartLevel = 1 }: StorageRecord): boolean => isCount(bundleStartLevel);

export const isBundleRecord = ({ location, revision, startLevel, autostart = false }: BundleRecord): boolean =>
  typeof location === 'string' && isCount(revision) && isCount(startLevel) && typeof autostart === 'boolean';

export const isAbsentRecord = (record: AbsentRecord): boolean =>
  isBundleRecord(record) && typeof record.name === 'string' && typeof record.version === 'string';

export const writeRecord = (path: string, record: object): Promise<void> =>
  writeFileAtomically(path, `${JSON.stringify({ format: FORMAT, ...record }, undefined, 2)}\n`);

/** What is not a JSON object has no fields. */
export function parseRecord(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

/** Gives `undefined` if there is no such file. */
export async function readRecord<T>(
  path: string,
  isValid: (record: T) => boolean,
  fix = RESTORE,
): Promise<T | undefined> {
  const text = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  return text === undefined ? undefined : checkRecord(path, text, isValid, fix);
}

export function checkRecord<T>(path: string, text: string, isValid: (record: T) => boolean, fix: string): T {
  const { format, ...record } = parseRecord(text);
  if (format === FORMAT && isValid(record as T)) return record as T;
  throw new MortiseError(
    'storage-failed',
    isCount(format) && format > FORMAT
      ? { what: `${path} has format ${format}, and this Mortise reads up to ${FORMAT}.`, fix: 'Upgrade Mortise.' }
      : { what: `${path} is damaged.`, fix },
  );
}
