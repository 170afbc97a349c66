// A storage folder. Its paths are made of numbers, so no bundle's name or location ever becomes one.
import { mkdir, mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { MortiseError } from 'mortise/runtime';
import type { Files } from '../packages/files.js';
import { isCount } from '../values.js';
import {
  isLeftover,
  makeDirectoryDurably,
  removeFileDurably,
  renamePatiently,
  syncDirectory,
  temporaryName,
} from './atomic.js';
import { GUARDS, type GuardsRecord, readGuards } from './guards.js';
import { lock } from './lock.js';
import {
  type AbsentRecord,
  type BundleRecord,
  idsAmong,
  isAbsentRecord,
  isBundleRecord,
  isStorageRecord,
  parseRecord,
  readRecord,
  type StorageRecord,
  writeRecord,
} from './records.js';
import { writeTree } from './trees.js';

const MARKER = 'storage.json';
const RESTORE_MARKER = 'Restore it from a backup, or write { "format": 1 } in it.';
const RECORD = 'bundle.json';
const ABSENT = 'absent.json';
const CONTENTS = ['bundles', 'configurations', 'recovery', 'shell'];
const TRASH = 'trash';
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
  for (const name of names) await renamePatiently(join(folder, name), join(folder, TRASH, name));
  await remove(join(folder, TRASH));
}

export interface StoredBundles {
  readonly installed: Map<number, BundleRecord>;
  /** The folders that have no bundle, but what is kept of one. */
  readonly absent: Map<number, AbsentRecord | undefined>;
}

export class Storage {
  #lastId = 0;
  readonly #lent = new Set<Promise<unknown>>();

  private constructor(
    readonly folder: string,
    public record: StorageRecord,
    private readonly release: () => Promise<void>,
  ) {}

  /** Without a folder it is temporary, and `close` deletes it. */
  static open(given: string | undefined, clean: boolean): Promise<Storage> {
    return guarded('open the storage', given ?? tmpdir(), async () => {
      const folder = given ?? (await mkdtemp(join(tmpdir(), 'mortise-storage-')));
      await makeDirectoryDurably(folder);
      await checkIsStorage(folder);
      const unlock = await lock(join(folder, 'lock'));
      try {
        const record = clean ? undefined : await readRecord(join(folder, MARKER), isStorageRecord, RESTORE_MARKER);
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

  pathOf(id: number, entry: number | 'data' | `${string}.json` | '' = ''): string {
    return join(this.folder, 'bundles', String(id), String(entry));
  }

  /** Reads the records by id, and clears away what was never committed. A damaged one is left as it is. */
  bundles(onDamaged: (id: number, error: unknown) => void): Promise<StoredBundles> {
    return guarded('read the bundles', this.folder, async () => {
      const ids = idsAmong(await readdir(join(this.folder, 'bundles')));
      this.#lastId = ids.at(-1) ?? 0;
      const stored: StoredBundles = { installed: new Map(), absent: new Map() };
      for (const id of ids) {
        try {
          const record = await readRecord(this.pathOf(id, RECORD), isBundleRecord);
          if (record) stored.installed.set(id, record);
          const keepsSomething = await this.#sweep(id, record);
          if (!record && keepsSomething)
            stored.absent.set(id, await readRecord(this.pathOf(id, ABSENT), isAbsentRecord));
        } catch (error) {
          onDamaged(id, error);
        }
      }
      return stored;
    });
  }

  /** It deletes only code and what a crash left, never data. Gives whether anything else is there. */
  async #sweep(id: number, record: BundleRecord | undefined): Promise<boolean> {
    const names = await readdir(this.pathOf(id));
    const stale = names.filter(
      (name) =>
        isLeftover(name) || (/^\d+$/.test(name) && Number(name) !== record?.revision) || (record && name === ABSENT),
    );
    for (const name of stale) await remove(join(this.pathOf(id), name));
    // Node's loader keeps its copies of a revision within it.
    const current = record && this.pathOf(id, record.revision);
    for (const name of current ? await readdir(current).catch(() => []) : [])
      if (current && isLeftover(name)) await remove(join(current, name));
    const keepsSomething = names.some((name) => ['data', ABSENT, GUARDS].includes(name));
    // The folder with the highest id stays, even if empty, so that no id is used twice.
    if (!record && !keepsSomething && id !== this.#lastId) await remove(this.pathOf(id));
    return keepsSomething;
  }

  guards(): Promise<Map<number, GuardsRecord>> {
    return guarded('read the guards', this.folder, async () => readGuards(this.folder));
  }

  writeGuards(id: number, record: GuardsRecord): Promise<void> {
    const path = this.pathOf(id, GUARDS);
    return guarded(`record the guards of bundle ${id}`, this.folder, () =>
      record.guards.length > 0 ? writeRecord(path, record) : removeFileDurably(path),
    );
  }

  newId(): number {
    return ++this.#lastId;
  }

  /** The files, or the staged folder that holds them, count for nothing until a record names them. */
  writeRevision(id: number, revision: number, content: Files | string, mode?: number): Promise<void> {
    const root = this.pathOf(id, revision);
    return guarded('store a bundle', this.folder, async () => {
      try {
        await makeDirectoryDurably(typeof content === 'string' ? dirname(root) : root);
        if (typeof content !== 'string') return await writeTree(root, content, mode);
        await renamePatiently(content, root);
        await syncDirectory(dirname(root));
      } catch (error) {
        await this.discard(id, revision);
        throw error;
      }
    });
  }

  /** Lends an empty folder, on the same disk as the bundles. `close` waits for `work`, and a launch clears up after a kill. */
  async withScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
    const folder = join(this.folder, temporaryName());
    const done = guarded('store a bundle', this.folder, () => mkdir(folder, { mode: 0o700 }))
      .then(() => work(folder))
      .finally(() => remove(folder).catch(() => {}));
    this.#lent.add(done);
    return done.finally(() => this.#lent.delete(done));
  }

  /** For writes to a scratch folder. */
  writing<T>(work: () => Promise<T>): Promise<T> {
    return guarded('store a bundle', this.folder, work);
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.#lent);
    await this.release();
  }

  /** What cannot be deleted now is swept at the next launch. */
  async discard(id: number, revision: number): Promise<void> {
    try {
      // A write that failed in its last step may have taken effect all the same.
      const record = await readRecord(this.pathOf(id, RECORD), isBundleRecord);
      if (record?.revision !== revision) await remove(this.pathOf(id, revision));
    } catch {}
  }

  writeBundle(id: number, record: BundleRecord): Promise<void> {
    return guarded(`record bundle ${id}`, this.folder, () => writeRecord(this.pathOf(id, RECORD), record));
  }

  /** Commits an uninstall, and leaves the data. It writes nothing, so it works on a full disk. */
  forgetBundle(id: number): Promise<void> {
    return guarded(`remove bundle ${id}`, this.folder, () => removeFileDurably(this.pathOf(id, RECORD)));
  }

  writeAbsent(id: number, record: AbsentRecord): Promise<void> {
    return guarded(`record bundle ${id}`, this.folder, () => writeRecord(this.pathOf(id, ABSENT), record));
  }

  /** The one place, apart from cleaning, where a bundle's data is deleted. */
  forgetAbsent(id: number): Promise<void> {
    return guarded(`delete the data of bundle ${id}`, this.folder, async () => {
      // First, so that no bundle gets a half of the data.
      await removeFileDurably(this.pathOf(id, ABSENT));
      await remove(this.pathOf(id, 'data'));
    });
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
