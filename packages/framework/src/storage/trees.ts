// Writes, copies and syncs whole folders.
import { constants } from 'node:fs';
import { copyFile, mkdir, readdir, readlink, symlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { isLeftover, syncDirectory, syncFile, writeNewFile } from './atomic.js';

const AT_ONCE = 16;

/** Nothing is still being written when it rejects, so the caller can delete the folder. */
async function inBatches<T>(items: Iterable<T>, work: (item: T) => Promise<void>, signal?: AbortSignal): Promise<void> {
  for (const left = [...items]; left.length > 0; ) {
    signal?.throwIfAborted();
    const batch = left.splice(-AT_ONCE).map(work);
    await Promise.allSettled(batch);
    await Promise.all(batch);
  }
}

/** Gives them all, with `root`. */
async function makeFoldersFor(root: string, paths: Iterable<string>): Promise<Set<string>> {
  const folders = new Set([root]);
  for (const path of paths)
    for (let folder = dirname(join(root, path)); !folders.has(folder); folder = dirname(folder)) folders.add(folder);
  for (const folder of folders) await mkdir(folder, { recursive: true, mode: 0o700 });
  return folders;
}

/** The paths of its files, folders and links. No link is followed. */
async function listTree(root: string): Promise<Record<'files' | 'folders' | 'links', string[]>> {
  const tree = { files: [] as string[], folders: [''], links: [] as string[] };
  for (const folder of tree.folders) {
    for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
      const path = join(folder, entry.name);
      if (isLeftover(path)) continue;
      if (entry.isDirectory()) tree.folders.push(path);
      else if (entry.isFile()) tree.files.push(path);
      else if (entry.isSymbolicLink()) tree.links.push(path);
    }
  }
  return tree;
}

/** Durably. */
export async function writeTree(root: string, files: ReadonlyMap<string, Uint8Array>, mode?: number): Promise<void> {
  const folders = await makeFoldersFor(root, files.keys());
  await inBatches(files, ([path, data]) => writeNewFile(join(root, path), data, mode));
  for (const folder of folders) await syncDirectory(folder);
}

/** `files` says where each comes from. */
export async function copyFiles(
  root: string,
  files: ReadonlyMap<string, { readonly from: string }>,
  signal?: AbortSignal,
): Promise<void> {
  await makeFoldersFor(root, files.keys());
  await inBatches(files, ([path, { from }]) => copyFile(from, join(root, path), constants.COPYFILE_FICLONE), signal);
}

/** `to` may be a temporary folder at the top of `from`, since those are left out. */
export async function copyTree(from: string, to: string): Promise<void> {
  const { files, folders, links } = await listTree(from);
  for (const folder of folders) await mkdir(join(to, folder), { mode: 0o700 });
  await copyFiles(to, new Map(files.map((path) => [path, { from: join(from, path) }])));
  for (const path of links) await symlink(await readlink(join(from, path)), join(to, path), 'junction');
}

export async function syncTree(root: string, signal: AbortSignal): Promise<void> {
  const { files, folders } = await listTree(root);
  await inBatches(files, (path) => syncFile(join(root, path)), signal);
  await inBatches(folders, (path) => syncDirectory(join(root, path)), signal);
}
