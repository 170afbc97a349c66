import { resolve } from 'node:path';
import type ts from 'typescript';
import { createManifest } from '../describe/create.js';
import type { Manifest } from '../manifest/format.js';
import type { Project } from '../program/project.js';
import { lineageOf } from '../services/provided.js';

interface Part {
  readonly manifest: Manifest;
  /** The files of which it depends on more than the outline: base classes, and any whose line numbers it repeats. */
  readonly sources: ReadonlySet<string>;
}

function locatedFiles(fact: unknown): string[] {
  if (typeof fact !== 'object' || fact === null) return [];
  return 'line' in fact && 'file' in fact ? [String(fact.file)] : Object.values(fact).flatMap(locatedFiles);
}

/** A manifest kept file by file, so that an edit does not cost the analysis of every component. */
export class ManifestParts {
  readonly #parts = new Map<string, Part>();

  forget(path: string): void {
    this.#parts.delete(path);
  }

  /** The files whose part any edit to one of `paths` may change. */
  dependentsOf(paths: readonly string[]): string[] {
    const edited = paths.map((path) => resolve(path));
    return [...this.#parts].filter(([, { sources }]) => edited.some((path) => sources.has(path))).map(([path]) => path);
  }

  assemble(
    { analyser }: Project,
    files: readonly ts.SourceFile[],
    outputOf: (file: ts.SourceFile) => string,
  ): Manifest {
    const among = new Set(files);
    const partOf = (file: ts.SourceFile): Manifest => {
      const known = this.#parts.get(file.fileName);
      if (known) return known.manifest;
      const manifest = createManifest(analyser, [file], outputOf, among);
      const bases = [...analyser.analyse(file).classes.values()]
        .flatMap(({ node }) => lineageOf(analyser.scope, node))
        .map(({ node }) => node.getSourceFile().fileName);
      const paths = [...bases, ...locatedFiles(manifest)].map((path) =>
        resolve(analyser.scope.packages.own.root, path),
      );
      this.#parts.set(file.fileName, { manifest, sources: new Set(paths) });
      return manifest;
    };
    const parts = files.map(partOf);
    const empty = createManifest(analyser, [], outputOf);
    const joined = Object.entries(empty).map(([key, value]) => [
      key,
      Array.isArray(value) ? parts.flatMap((part): unknown => part[key as keyof Manifest] ?? []) : value,
    ]);
    return Object.fromEntries(joined) as Manifest;
  }
}
