// The projects that a tsconfig.json refers to: in what order they are built, and which source gives which output.
import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import ts from '../load-typescript.cjs';
import { foldersUpFrom } from './packages.js';
import { isDeclaration, shown } from './paths.js';
import { parseTsconfig, type Settings } from './settings.js';

export interface References {
  /** By the path of their tsconfig.json, each after those that it refers to. */
  readonly projects: ReadonlyMap<string, ts.ParsedCommandLine>;
  readonly cycle?: Diagnostic;
}

export function referencesOf({ tsconfig = '', references = [] }: Settings): References {
  const projects = new Map<string, ts.ParsedCommandLine>();
  let cycle: Diagnostic | undefined;
  const visit = (reference: ts.ProjectReference, trail: readonly string[]): void => {
    const path = resolve(ts.resolveProjectReferencePath(reference));
    if (trail.includes(path)) {
      const loop = [...trail.slice(trail.indexOf(path)), path].map(shown).join(' -> ');
      const message = `Project references may not form a cycle: ${loop}.`;
      cycle = {
        code: 'TS6202',
        severity: 'error',
        message,
        fix: 'Move what the projects share into one that both refer to.',
      };
    } else if (!projects.has(path)) {
      const config = parseTsconfig(path);
      for (const inner of config.projectReferences ?? []) visit(inner, [...trail, path]);
      projects.set(path, config);
    }
  };
  for (const reference of references) visit(reference, [tsconfig]);
  return { projects, cycle };
}

export interface ReferencedFile {
  readonly source: string;
  readonly script: string;
  readonly options: ts.CompilerOptions;
}

/** Follows links as far as the path exists. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}

/** The files of referenced projects, found by their source or by their declaration, built or not. */
export class ReferencedFiles {
  readonly #files = new Map<string, ReferencedFile>();
  readonly #folders = new Set<string>();

  constructor({ projects }: References) {
    for (const config of projects.values()) {
      for (const source of config.fileNames.filter((file) => !isDeclaration(file))) {
        const outputs = ts.getOutputFileNames(config, source, !ts.sys.useCaseSensitiveFileNames);
        const [script, declaration] = [outputs.find((path) => /\.[cm]?jsx?$/.test(path)), outputs.find(isDeclaration)];
        if (!script || !declaration) continue;
        for (const path of [source, declaration])
          this.#files.set(resolve(path), { source, script, options: config.options });
        for (const folder of foldersUpFrom(dirname(declaration))) this.#folders.add(folder);
      }
    }
  }

  at(path: string): ReferencedFile | undefined {
    return this.#files.size > 0 ? this.#files.get(realPathOf(path)) : undefined;
  }

  /** A view of the disk in which every declaration has been built. */
  asIfBuilt(host: ts.ModuleResolutionHost): ts.ModuleResolutionHost {
    if (this.#files.size === 0) return host;
    return {
      ...host,
      fileExists: (path) => host.fileExists(path) || this.at(path) !== undefined,
      directoryExists: (path) => ts.sys.directoryExists(path) || this.#folders.has(realPathOf(path)),
    };
  }
}
