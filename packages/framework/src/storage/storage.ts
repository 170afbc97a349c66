// A storage folder. Its paths are made of numbers, so no bundle's name or location ever becomes one.
import { mkdir, mkdtemp, readdir, readFile, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { MortiseError } from 'mortise/runtime';
import type { Files } from '../packages/files.js';
import { isCount } from '../values.js';
import { isLeftover, makeDirectoryDurably, removeFileDurably, syncDirectory, writeNewFile } from './atomic.js';
import { lock } from './lock.js';
import {
  type BundleRecord,
  isBundleRecord,
  isStorageRecord,
  parseRecord,
  readRecord,
  type StorageRecord,
  writeRecord,
} from './records.js';

const MARKER = 'storage.json';
const RECORD = 'bundle.json';
const CONTENTS = ['bundles', 'configurations', 'shell'];
const TRASH = 'trash';
const WRITES_AT_ONCE = 16;
/** What a folder may hold before it is a storage. */
const HARMLESS = new Set(['lock', 'lost+found', '.gitkeep', '.gitignore', '.DS_Store']);

const remove = (path: string): Promise<void> => rm(path, { recursive: true, force: true });

/** Turns what the file system throws into an error that says what to do. */
async function guarded<T>(action: string, folder: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    if (cause instanceof MortiseError) throw cause;
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const isFull = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code);
    throw new MortiseError('storage-failed', {
      what: `Cannot ${action} in ${folder}: ${isFull ? `there is no room (${code})` : message}. Nothing stored was lost.`,
      fix: isFull ? 'Free some space, and try again.' : 'Check that it is a folder that this user can write to.',
      cause,
    });
  }
}

/** Other programs have a storage.json too, so among strangers it must also look like ours. */
async function checkIsStorage(folder: string): Promise<void> {
  const names = (await readdir(folder)).filter((name) => !HARMLESS.has(name) && !isLeftover(name));
  const hasMarker = names.includes(MARKER);
  const stranger = names.find((name) => !hasMarker || (name !== MARKER && !CONTENTS.includes(name) && name !== TRASH));
  if (stranger === undefined) return;
  if (hasMarker && isCount(parseRecord(await readFile(join(folder, MARKER), 'utf8')).format)) return;
  throw new MortiseError('storage-failed', {
    what: `${folder} is not a storage folder: it holds "${stranger}", and no ${MARKER} of Mortise's.`,
    fix: 'Name a folder that is empty or does not exist yet.',
  });
}

/** Moved aside first, so that a crash leaves no half of a bundle. What the user has put beside them stays. */
async function empty(folder: string): Promise<void> {
  const names = (await readdir(folder)).filter((name) => CONTENTS.includes(name));
  await mkdir(join(folder, TRASH));
  for (const name of names) await rename(join(folder, name), join(folder, TRASH, name));
  await remove(join(folder, TRASH));
}

export class Storage {
  #lastId = 0;

  private constructor(
    readonly folder: string,
    public record: StorageRecord,
    readonly close: () => Promise<void>,
  ) {}

  /** Without a folder it is temporary, and `close` deletes it. */
  static open(given: string | undefined, clean: boolean): Promise<Storage> {
    return guarded('open the storage', given ?? tmpdir(), async () => {
      const folder = given ?? (await mkdtemp(join(tmpdir(), 'mortise-storage-')));
      await makeDirectoryDurably(folder);
      await checkIsStorage(folder);
      const unlock = await lock(join(folder, 'lock'));
      try {
        const record = clean ? undefined : await readRecord(join(folder, MARKER), isStorageRecord);
        for (const name of await readdir(folder))
          if (isLeftover(name) || name === TRASH) await remove(join(folder, name));
        if (clean) await empty(folder);
        if (!record) await writeRecord(join(folder, MARKER), {});
        await makeDirectoryDurably(join(folder, 'bundles'));
        return new Storage(folder, record ?? {}, given ? unlock : () => unlock().then(() => remove(folder)));
      } catch (error) {
        await unlock();
        throw error;
      }
    });
  }

  pathOf(id: number, entry: number | 'data' | typeof RECORD | '' = ''): string {
    return join(this.folder, 'bundles', String(id), String(entry));
  }

  /** Reads the records by id, and clears away what was never committed. A damaged one is left as it is. */
  bundles(onDamaged: (id: number, error: unknown) => void): Promise<Map<number, BundleRecord>> {
    return guarded('read the bundles', this.folder, async () => {
      const names = await readdir(join(this.folder, 'bundles'));
      const ids = names.filter((name) => /^[1-9]\d{0,14}$/.test(name)).map(Number);
      this.#lastId = ids.sort((a, b) => a - b).at(-1) ?? 0;
      const records = new Map<number, BundleRecord>();
      for (const id of ids) {
        try {
          const record = await readRecord(this.pathOf(id, RECORD), isBundleRecord);
          if (record) records.set(id, record);
          await this.#sweep(id, record);
        } catch (error) {
          onDamaged(id, error);
        }
      }
      return records;
    });
  }

  async #sweep(id: number, record: BundleRecord | undefined): Promise<void> {
    // The folder with the highest id stays, even if empty, so that no id is used twice.
    if (!record && id !== this.#lastId) return remove(this.pathOf(id));
    for (const name of await readdir(this.pathOf(id))) {
      const isStale = isLeftover(name) || (/^\d+$/.test(name) && Number(name) !== record?.revision);
      if (!record || isStale) await remove(join(this.pathOf(id), name));
    }
  }

  newId(): number {
    return ++this.#lastId;
  }

  /** The files count for nothing until a record names them. */
  writeRevision(id: number, revision: number, files: Files): Promise<void> {
    const root = this.pathOf(id, revision);
    return guarded('store a bundle', this.folder, async () => {
      try {
        await makeDirectoryDurably(root);
        const folders = new Set([root]);
        for (const path of files.keys())
          for (let folder = dirname(join(root, path)); !folders.has(folder); folder = dirname(folder))
            folders.add(folder);
        for (const folder of folders) await mkdir(folder, { recursive: true });
        for (const left = [...files]; left.length > 0; ) {
          const writes = left.splice(-WRITES_AT_ONCE).map(([path, data]) => writeNewFile(join(root, path), data));
          await Promise.allSettled(writes);
          await Promise.all(writes);
        }
        for (const folder of folders) await syncDirectory(folder);
      } catch (error) {
        await this.discard(id, revision);
        throw error;
      }
    });
  }

  /** What cannot be deleted now is swept at the next launch. */
  async discard(id: number, entry: number | 'data'): Promise<void> {
    try {
      // A write that failed in its last step may have taken effect all the same.
      const record = await readRecord(this.pathOf(id, RECORD), isBundleRecord);
      if (record?.revision !== entry) await remove(this.pathOf(id, entry));
    } catch {}
  }

  writeBundle(id: number, record: BundleRecord): Promise<void> {
    return guarded(`record bundle ${id}`, this.folder, () => writeRecord(this.pathOf(id, RECORD), record));
  }

  /** It writes nothing, so it works on a full disk. */
  async forgetBundle(id: number): Promise<void> {
    await guarded(`remove bundle ${id}`, this.folder, () => removeFileDurably(this.pathOf(id, RECORD)));
    await this.discard(id, 'data');
  }

  async dataDirectory(id: number): Promise<string> {
    const path = this.pathOf(id, 'data');
    await guarded(`make the data folder of bundle ${id}`, this.folder, () => makeDirectoryDurably(path));
    return path;
  }

  async amend(change: StorageRecord): Promise<void> {
    const record = { ...this.record, ...change };
    await guarded('record a setting', this.folder, () => writeRecord(join(this.folder, MARKER), record));
    this.record = record;
  }
}
