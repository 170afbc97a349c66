import { dirname, join } from 'node:path';
import { MANIFEST_FILE, readManifest } from '#runtime';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import { foldersUpFrom } from '../project/packages.js';
import type { Manifest } from './format.js';

/** A package that Mortise has built. */
export interface Library {
  readonly manifest: Manifest;
  readonly problem?: 'damaged' | 'newer';
  readonly path: string;
  /** The folder of its package.json. */
  readonly root: string;
}

// For each program, since a library may be built again between two.
const caches = new WeakMap<Scope, Map<string, Library | undefined>>();

function readLibrary(path: string, root: string): Library | undefined {
  const text = ts.sys.readFile(path);
  if (text === undefined) return undefined;
  const { manifest = {} as Manifest, problem } = readManifest<Manifest>(text, ['components', 'baseClasses']);
  return { manifest, problem, path, root };
}

/** The library that a declaration file belongs to, even if its manifest is damaged. */
export function libraryOver(scope: Scope, file: ts.SourceFile): Library | undefined {
  if (!file.isDeclarationFile || scope.isStandardFile(file)) return undefined;
  const cache = caches.get(scope) ?? new Map<string, Library | undefined>();
  caches.set(scope, cache);
  const { root } = scope.packages.of(file);
  for (const folder of foldersUpFrom(dirname(file.fileName))) {
    if (!cache.has(folder)) cache.set(folder, readLibrary(join(folder, MANIFEST_FILE), root));
    if (cache.get(folder) || folder === root) return cache.get(folder);
  }
  return undefined;
}

/** The manifest of the build that wrote a declaration file, if Mortise did. */
export function manifestOver(scope: Scope, file: ts.SourceFile): Manifest | undefined {
  const library = libraryOver(scope, file);
  return library?.problem === 'damaged' ? undefined : library?.manifest;
}

/** Of the entries for a name, the one for the module that `file` declares. */
export function entryFor<Entry extends { readonly name: string; readonly output: string }>(
  entries: readonly Entry[] | undefined,
  name: string,
  file: ts.SourceFile,
): Entry | undefined {
  const stem = (path: string): string => path.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
  const named = entries?.filter((entry) => entry.name === name) ?? [];
  const fitting = named.filter(({ output }) => stem(file.fileName).endsWith(`/${stem(output)}`));
  return fitting.sort((a, b) => b.output.length - a.output.length)[0];
}
