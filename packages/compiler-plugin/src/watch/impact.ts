// Which files an edit can affect.
import ts from '../load-typescript.cjs';
import { declarationsOf, importsOf } from '../project/internals.js';

/** The files that each file imports, by name. */
export type ImportGraph = ReadonlyMap<string, readonly string[]>;

export const importGraphOf = (program: ts.Program): ImportGraph =>
  new Map(
    program
      .getSourceFiles()
      .map((file) => [file.fileName, importsOf(program, file).map((imported) => imported.file.fileName)]),
  );

function withoutBodies(file: ts.SourceFile): string {
  const kept: string[] = [];
  let from = 0;
  const visit = (node: ts.Node, parent: ts.Node): void => {
    if (ts.isBlock(node) && ts.isFunctionLike(parent)) {
      kept.push(file.text.slice(from, node.pos));
      from = node.end;
    } else ts.forEachChild(node, (child) => visit(child, node));
  };
  visit(file, file);
  return kept.join('{}') + file.text.slice(from);
}

/** Compares all that other files can see of one: its types, and the decorators, constants and tags that we read. */
export function hasSameOutline(path: string, before: ts.Program, now: ts.Program): boolean {
  const [old, current] = [before.getSourceFile(path), now.getSourceFile(path)];
  if (!old || !current) return false;
  if (current.isDeclarationFile || path.endsWith('.json')) return old.text === current.text;
  // The text first, since the declarations take a checker.
  return withoutBodies(old) === withoutBodies(current) && declarationsOf(before, old) === declarationsOf(now, current);
}

/** Whether files can depend on this one without importing it. */
export function isGlobal(file: ts.SourceFile): boolean {
  if (file.fileName.endsWith('.json')) return false;
  const augments = (node: ts.Statement): boolean =>
    ts.isNamespaceExportDeclaration(node) ||
    (ts.isModuleDeclaration(node) &&
      (ts.isStringLiteral(node.name) || Boolean(node.flags & ts.NodeFlags.GlobalAugmentation)));
  return !ts.isExternalModule(file) || file.statements.some(augments);
}

/** `files`, and all that import them, directly or not. */
export function withImporters(graph: ImportGraph, files: readonly string[]): Set<string> {
  const affected = new Set(files);
  if (affected.size === 0) return affected;
  const importers = new Map<string, string[]>();
  for (const [importer, imports] of graph) {
    for (const file of imports) importers.get(file)?.push(importer) ?? importers.set(file, [importer]);
  }
  for (const file of affected) for (const importer of importers.get(file) ?? []) affected.add(importer);
  return affected;
}
