// Reads a bundle from where the user has it.
import { readFileSync, type Stats } from 'node:fs';
import { lstat, readdir, readFile, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MortiseError } from 'mortise/runtime';
import { readArchive } from './archive.js';
import { type Brought, findDependencies, stampOf } from './brought.js';
import { type Description, describeBundle } from './description.js';
import { admission, digestOf, type Files, LIMITS, refuse, tooLarge } from './files.js';

/** What has been read from a location. */
export interface Source {
  readonly files: Files;
  /** The packages that a folder has installed for itself. Without them, npm fetches any that it needs. */
  readonly brought?: Brought;
  /** Changes with the above. */
  readonly digest: string;
  /** A folder in the storage that already holds all of it, dependencies included. */
  readonly staged?: string;
}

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

export const describeSource = (location: string, { files }: Source): Description =>
  describeBundle(shownAs(location), (path) => files.get(path));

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

/** `paths` are the folder's own files. */
export async function broughtBy(root: string, paths: ReadonlyMap<string, unknown>): Promise<Brought | undefined> {
  // Other folders are spared the reading of a manifest.
  if (!paths.has('package.json') || !/"loader"/.test(await readFile(join(root, 'package.json'), 'utf8')))
    return undefined;
  const description = describeBundle(root, (path) => (paths.has(path) ? readFileSync(join(root, path)) : undefined));
  return description.dependencies.length > 0 ? findDependencies(root, description) : undefined;
}

function sourceOf(files: Files, brought?: Brought): Source {
  const hashed = brought ? new Map(files).set('node_modules/', Buffer.from(stampOf(brought))) : files;
  return { files, brought, digest: digestOf(hashed) };
}

/** `source` names it in errors. */
export async function readPath(path: string, source = path): Promise<Source> {
  const stats = await stat(path);
  if (stats.isFile() && stats.size > LIMITS.archive) tooLarge(source, 'archive');
  if (stats.isFile()) return sourceOf(await readArchive(source, await readFile(path)));
  if (!stats.isDirectory()) refuse(path, 'it is neither a file nor a folder', 'Name a folder or a .tgz.');
  if (!(await stat(join(path, 'package.json')).catch(() => undefined))) refuse(path, 'it has no package.json');
  const files = new Map<string, Uint8Array>();
  for (const file of (await listFolder(path)).keys()) files.set(file, await readFile(join(path, file)));
  return sourceOf(files, await broughtBy(path, files));
}

export async function readSource(location: string, content?: Uint8Array): Promise<Source> {
  const source = shownAs(location);
  if (content !== undefined)
    return content instanceof Uint8Array
      ? sourceOf(await readArchive(source, content))
      : refuse(source, 'its content is not bytes', 'Pass a Uint8Array or a Buffer.');
  if (!location.startsWith('file:'))
    refuse(
      source,
      'only files and folders can be read',
      'Download it, and give its path or its bytes; or write npm:NAME.',
    );
  return readPath(source).catch((error: NodeJS.ErrnoException) => {
    if (error instanceof MortiseError) throw error;
    const problem = error.code === 'ENOENT' ? 'it does not exist' : error.message;
    return refuse(source, problem, 'Name a folder or a .tgz that can be read.', error);
  });
}
