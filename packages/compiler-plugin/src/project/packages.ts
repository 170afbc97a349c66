import { basename, dirname, join, resolve } from 'node:path';
import { ownPidPrefix } from '#runtime';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { unreadablePackage } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { shown } from './paths.js';

export interface Package {
  readonly root: string;
  /** From package.json, or else the folder's name. */
  readonly name: string;
  readonly named: boolean;
  readonly version?: string;
  readonly isModule: boolean;
  /** It names something for other packages to import. */
  readonly isLibrary?: boolean;
  /** With `"mortise": { "pids": "own" }`, what sets its default pids apart from those of other packages. */
  readonly pidPrefix?: string;
  /** Why package.json could not be read. */
  readonly problem?: Diagnostic;
}

function readPackage(root: string): Package | undefined {
  const path = join(root, 'package.json');
  const text = ts.sys.readFile(path);
  if (text === undefined) return undefined;
  try {
    const { name, version, type, exports, types, main, mortise } = JSON.parse(text) as Record<string, unknown>;
    const named = typeof name === 'string' && name !== '';
    return {
      root,
      name: named ? name : basename(root),
      named,
      version: typeof version === 'string' ? version : undefined,
      isModule: type === 'module',
      // "npm init" writes this "main" for everyone.
      isLibrary: Boolean(exports ?? types ?? (main !== 'index.js' && main)),
      pidPrefix: named && Object(mortise).pids === 'own' ? ownPidPrefix(name) : undefined,
    };
  } catch {
    return { ...folderAsPackage(root), problem: unreadablePackage(shown(path)) };
  }
}

const folderAsPackage = (root: string): Package => ({ root, name: basename(root), named: false, isModule: false });

/** `folder`, then its parent, and so on to the top. */
export function* foldersUpFrom(folder: string): Generator<string> {
  let current = resolve(folder);
  for (; dirname(current) !== current; current = dirname(current)) yield current;
  yield current;
}

/** Finds the package that a file belongs to. */
export class Packages {
  /** The package being compiled. */
  readonly own: Package;
  readonly #byFolder = new Map<string, Package | undefined>();

  constructor(projectFolder: string) {
    this.own = this.#nearest(projectFolder) ?? folderAsPackage(resolve(projectFolder));
  }

  of({ fileName, isDeclarationFile }: ts.SourceFile): Package {
    const nearest = this.#nearest(dirname(fileName)) ?? this.own;
    if (!isDeclarationFile) return nearest;
    // Built output may lie under a package.json that only sets "type".
    let owner: Package | undefined = nearest;
    while (owner && !owner.named && owner !== this.own && owner.root !== dirname(owner.root)) {
      owner = this.#nearest(dirname(owner.root));
    }
    return owner ?? nearest;
  }

  /** Whether Node takes the JavaScript behind this file for an ES module. */
  isModule({ fileName }: ts.SourceFile): boolean {
    if (/\.[cm]ts$/.test(fileName)) return fileName.endsWith('.mts');
    return this.#nearest(dirname(fileName))?.isModule ?? false;
  }

  #nearest(folder: string): Package | undefined {
    if (!this.#byFolder.has(folder)) {
      const root = resolve(folder);
      const next = root === folder ? dirname(root) : root;
      const here = root === folder ? readPackage(root) : undefined;
      this.#byFolder.set(folder, here ?? (next === folder ? undefined : this.#nearest(next)));
    }
    return this.#byFolder.get(folder);
  }
}

/** The name that code imports: `@types/a__b` describes `@a/b`, and `@mortise/runtime` is a part of `mortise`. */
export function publicNameOf({ name }: Package): string {
  if (/^@mortise\/(runtime|annotations|framework|console|cluster|folder|http)$/.test(name)) return 'mortise';
  if (!name.startsWith('@types/')) return name;
  const described = name.slice('@types/'.length);
  return described.includes('__') ? `@${described.replace('__', '/')}` : described;
}
