// A project before some edits and after them: which modules mean something else now, and which mistakes are new.

import type ts from 'typescript';
import type { Analyser } from '../../analyse/analyser.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { fromTypeScript } from '../../diagnostics/locate.js';
import { emitInMemory } from '../../emit/in-memory.js';
import { hasMortiseCode, transformerFor } from '../../emit/transformer.js';
import { hasSameOutline, importGraphOf, isGlobal, withImporters } from '../../watch/impact.js';
import { factsOf } from './facts.js';

const fileIn = ({ scope }: Analyser, path: string): ts.SourceFile | undefined => scope.program.getSourceFile(path);

/** All that other files contribute to a module: the code made from their types, and where its imports lead. */
function meaningOf(analyser: Analyser, path: string): string | undefined {
  const file = fileIn(analyser, path);
  if (!file) return undefined;
  const analysis = analyser.analyse(file);
  if (analysis.diagnostics.length > 0) return undefined;
  const transformers = { before: [transformerFor(analyser, 'source')] };
  const output = hasMortiseCode(analysis) && emitInMemory(analyser.scope.program, file, transformers, path)?.code;
  const { values, keys, added } = factsOf(analyser, file);
  return JSON.stringify([output, values, keys, added.map(({ path, name }) => [path, name])]);
}

function typeErrorsIn(analyser: Analyser, path: string): Diagnostic[] {
  const file = fileIn(analyser, path);
  const found = file ? analyser.scope.program.getSemanticDiagnostics(file) : [];
  // A name that is not used yet is part of editing.
  return found.filter(({ reportsUnnecessary }) => !reportsUnnecessary).map(fromTypeScript);
}

export class Revision {
  /** The files, other than the edited ones, that can see a difference. */
  readonly #dependents: readonly string[];

  constructor(
    private readonly before: Analyser,
    private readonly now: Analyser,
    private readonly edited: readonly string[],
    isInUse: (path: string) => boolean,
  ) {
    const both = [before, now];
    const visible = edited.filter((path) => {
      if (fileIn(before, path) === fileIn(now, path)) return false;
      return !hasSameOutline(path, before.scope.program, now.scope.program);
    });
    const files = visible.flatMap((path) => both.flatMap((each) => fileIn(each, path) ?? []));
    const reached = files.some(isGlobal)
      ? now.scope.program.getSourceFiles().map(({ fileName }) => fileName)
      : both.flatMap(({ scope }) =>
          files.length > 0 ? [...withImporters(importGraphOf(scope.program), visible)] : [],
        );
    const isSource = (path: string): boolean => fileIn(now, path)?.isDeclarationFile === false;
    this.#dependents = [...new Set(reached)].filter(
      (path) => !edited.includes(path) && isSource(path) && isInUse(path),
    );
  }

  /** The modules that were not edited, and have changed all the same. */
  altered(): string[] {
    return this.#dependents.filter((path) => meaningOf(this.before, path) !== meaningOf(this.now, path));
  }

  /** Vite checks no types, so a page may have run with type errors all along. Those are no reason to hold an edit back. */
  newMistakes(): Diagnostic[] {
    const { before, now } = this;
    const { program } = now.scope;
    const added = program.getSourceFiles().filter((file) => !file.isDeclarationFile && !fileIn(before, file.fileName));
    const named = [...this.edited, ...this.#dependents].flatMap((path) => fileIn(now, path) ?? []);
    const files = [...new Set([...named, ...added])];
    const syntax = files.flatMap((file) => program.getSyntacticDiagnostics(file));
    if (syntax.length > 0) return syntax.map(fromTypeScript);
    // Without a tsconfig.json, nothing says that the code is for a browser.
    const types = program.getCompilerOptions().configFilePath
      ? files.flatMap(({ fileName }) => this.#newTypeErrors(fileName))
      : [];
    return types.length > 0 ? types : files.flatMap((file) => now.analyse(file).diagnostics);
  }

  #newTypeErrors(path: string): Diagnostic[] {
    const found = typeErrorsIn(this.now, path);
    const known = found.length > 0 ? typeErrorsIn(this.before, path) : [];
    return found.filter(({ message }) => !known.some((each) => each.message === message));
  }
}
