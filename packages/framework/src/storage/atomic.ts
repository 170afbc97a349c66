// Writes that survive a crash or a power cut: a reader finds the old content or the new, never a part.
import { createHash, randomBytes } from 'node:crypto';
import { fsync } from 'node:fs';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

/** The file handles of Yarn's Plug'n'Play have no `sync`. */
const sync = promisify(fsync);

/** What a crash in the middle of `writeFileAtomically` leaves behind. It is safe to delete. */
export const isLeftover = (name: string): boolean => /^\.[\da-f]{16}\.tmp$/.test(name);

/** Random, unless it is made from a `seed`. */
export const temporaryName = (seed: string | Uint8Array = randomBytes(8)): string =>
  `.${createHash('sha256').update(seed).digest('hex').slice(0, 16)}.tmp`;

/** Windows refuses a rename while a virus scanner or an indexer has the file open. This tries for about 2.5 s. */
export async function renamePatiently(from: string, to: string): Promise<void> {
  for (let pause = 10; ; pause *= 2) {
    try {
      return await rename(from, to);
    } catch (error) {
      const isBusy = ['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (!isBusy || process.platform !== 'win32' || pause > 2000) throw error;
      await sleep(pause);
    }
  }
}

/** Makes the names in a folder durable. */
export async function syncDirectory(path: string): Promise<void> {
  // Windows cannot open a folder, and journals its names by itself.
  if (process.platform === 'win32') return;
  const handle = await open(path, 'r');
  try {
    await sync(handle.fd);
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  } finally {
    await handle.close();
  }
}

/** For a file that something else has written. */
export async function syncFile(path: string): Promise<void> {
  // Windows flushes only what is open for writing, and elsewhere a file may be read-only.
  const handle = await open(path, process.platform === 'win32' ? 'r+' : 'r');
  try {
    await sync(handle.fd);
  } finally {
    await handle.close();
  }
}

/** Makes a folder, and those above it, for the owner alone. */
export async function makeDirectoryDurably(path: string): Promise<void> {
  const first = await mkdir(path, { recursive: true, mode: 0o700 });
  if (first === undefined) return;
  for (let made = path; made.length >= first.length && made !== dirname(made); made = dirname(made))
    await syncDirectory(dirname(made));
}

export async function writeNewFile(path: string, data: string | Uint8Array, mode = 0o600): Promise<void> {
  const handle = await open(path, 'wx', mode);
  try {
    await handle.writeFile(data);
    await sync(handle.fd);
  } finally {
    await handle.close();
  }
}

/** The folder must exist. Only the owner can read the file, unless `mode` says otherwise. */
export async function writeFileAtomically(path: string, data: string | Uint8Array, mode?: number): Promise<void> {
  const temporary = join(dirname(path), temporaryName());
  try {
    await writeNewFile(temporary, data, mode);
    await renamePatiently(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw error;
  }
  await syncDirectory(dirname(path));
}

export async function removeFileDurably(path: string): Promise<void> {
  await rm(path, { force: true });
  await syncDirectory(dirname(path));
}
