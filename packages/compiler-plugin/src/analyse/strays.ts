// A class may have decorated members without being a component: it is a base class, or a part of a composition.
import ts from '../load-typescript.cjs';
import { isAbstract } from '../services/provided.js';
import type { ClassModel } from './model.js';

function mentions(file: ts.SourceFile, name: ts.Identifier): boolean {
  const visit = (node: ts.Node): boolean | undefined =>
    ts.isIdentifier(node) ? node.text === name.text && node !== name : ts.forEachChild(node, visit);
  return file.text.includes(name.text) && Boolean(visit(file));
}

export const isExported = (node: ts.Declaration): boolean =>
  Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export);

/** Whether the class is no component, and none of `files` does anything with it. */
export function isStray({ node, component, members }: ClassModel, files: readonly ts.SourceFile[]): boolean {
  const { name } = node;
  if (component || members.length === 0 || !name || !ts.isClassDeclaration(node) || isAbstract(node)) return false;
  // A default export is imported under any name.
  if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Default) return false;
  return !files.some((file) => mentions(file, name));
}
