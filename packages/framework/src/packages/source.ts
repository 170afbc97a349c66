// Reads a bundle from where the user has it.
import type { Stats } from 'node:fs';
import { lstat, readdir, readFile, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MortiseError } from 'mortise/runtime';
import { readArchive } from './archive.js';
import { admission, type Files, LIMITS, refuse, tooLarge } from './files.js';

/** What has been read from a location. */
export type Source = Files;

/** A path becomes a file URL, so that one file has one location. A single letter is a drive, not a scheme. */
export function locationOf(given: string | URL, base: string): string {
  const text = given instanceof URL ? given.href : given;
  if (typeof text !== 'string' || text === '') {
    throw new MortiseError('invalid-argument', {
      what: 'The location of a bundle must be a path or a URL.',
      fix: 'To install bytes, give a name and the content: install("upload:clock.tgz", { content }).',
    });
  }
  if (/^file:\/\//i.test(text)) return pathToFileURL(resolve(fileURLToPath(text))).href;
  // Felix writes relative paths as file:bundle/name.
  if (/^file:/i.test(text)) return pathToFileURL(resolve(base, text.slice('file:'.length))).href;
  return /^[a-z][a-z\d+.-]+:/i.test(text) ? text : pathToFileURL(resolve(base, text)).href;
}

export const shownAs = (location: string): string =>
  location.startsWith('file:') ? fileURLToPath(location) : location;

/** The files of a folder bundle: all but hidden ones and node_modules. */
export async function listFolder(root: string): Promise<Map<string, Stats>> {
  const admit = admission(root);
  const found = new Map<string, Stats>();
  const folders = [''];
  for (const folder of folders) {
    for (const name of await readdir(join(root, folder))) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      const path = folder + name;
      const stats = await lstat(join(root, path));
      if (stats.isDirectory()) folders.push(`${path}/`);
      else if (stats.isFile()) {
        admit(path, stats.size);
        found.set(path, stats);
      } else refuse(root, `${path} is a link or a device`, 'Put a plain file in its place.');
    }
  }
  return found;
}

async function readPath(path: string): Promise<Files> {
  const stats = await stat(path);
  if (stats.isFile())
    return stats.size > LIMITS.archive ? tooLarge(path, 'archive') : readArchive(path, await readFile(path));
  if (!stats.isDirectory()) refuse(path, 'it is neither a file nor a folder', 'Name a folder or a .tgz.');
  if (!(await stat(join(path, 'package.json')).catch(() => undefined))) refuse(path, 'it has no package.json');
  const files = new Map<string, Uint8Array>();
  for (const file of (await listFolder(path)).keys()) files.set(file, await readFile(join(path, file)));
  return files;
}

export async function readSource(location: string, content?: Uint8Array): Promise<Source> {
  const source = shownAs(location);
  if (content !== undefined)
    return content instanceof Uint8Array
      ? readArchive(source, content)
      : refuse(source, 'its content is not bytes', 'Pass a Uint8Array or a Buffer.');
  if (!location.startsWith('file:'))
    refuse(source, 'only files and folders can be read', 'Download it, and give its path or its bytes.');
  return readPath(source).catch((error: NodeJS.ErrnoException) => {
    if (error instanceof MortiseError) throw error;
    const problem = error.code === 'ENOENT' ? 'it does not exist' : error.message;
    return refuse(source, problem, 'Name a folder or a .tgz that can be read.', error);
  });
}
