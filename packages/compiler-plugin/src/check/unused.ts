// Components that nothing can add to a runtime, which is what a forgotten `export` leaves.
import { isExported } from '../analyse/strays.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { unusedComponent } from '../diagnostics/findings.js';
import { locate } from '../diagnostics/locate.js';
import ts from '../load-typescript.cjs';
import type { Project } from '../program/project.js';
import { qualifiedName } from '../services/declared-ids.js';

type Candidate = ts.ClassDeclaration | ts.VariableDeclaration;

/** The declarations that may hold a component, and are not exports of their module. */
function candidatesIn(node: ts.Node): Candidate[] {
  if (ts.isSourceFile(node) || ts.isModuleBlock(node)) return node.statements.flatMap(candidatesIn);
  if (ts.isModuleDeclaration(node)) return node.body ? candidatesIn(node.body) : [];
  const declared = ts.isVariableStatement(node)
    ? node.declarationList.declarations
    : ts.isClassDeclaration(node) && ts.getDecorators(node)
      ? [node]
      : [];
  return [...declared].filter((each) => !(isExported(each) && ts.isSourceFile(node.parent)));
}

/** The names that a file uses as values. A type that names a class does not start it. */
function valuesUsedIn(file: ts.SourceFile): Set<string> {
  const names = new Set<string>();
  const visit = (node: ts.Node): void => {
    const { parent } = node;
    if (!ts.isIdentifier(node)) {
      if (!ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node)) ts.forEachChild(node, visit);
    } else if (ts.isClassLike(parent) || ts.isVariableDeclaration(parent) || ts.isModuleDeclaration(parent)) {
      if (parent.name !== node) names.add(node.text);
    } else names.add(node.text);
  };
  visit(file);
  return names;
}

export function checkUnused({ analyser, sources }: Project, files = sources): Diagnostic[] {
  const { scope } = analyser;
  const used = new Map<ts.SourceFile, Set<string>>();
  const isUsed = (candidate: Candidate): boolean =>
    // Other files reach only what a namespace exports.
    (isExported(candidate) ? sources : [candidate.getSourceFile()]).some((file) => {
      const names = used.get(file) ?? valuesUsedIn(file);
      used.set(file, names);
      return qualifiedName(candidate).some((name) => names.has(name));
    });
  const isComponent = (candidate: Candidate): boolean =>
    ts.isClassDeclaration(candidate)
      ? analyser.classAt(candidate)?.component !== undefined
      : scope.isMortiseType(scope.checker.getTypeAtLocation(candidate), 'Builder');
  return files.flatMap(candidatesIn).flatMap((candidate) => {
    const { name } = candidate;
    if (!name || !ts.isIdentifier(name) || isUsed(candidate) || !isComponent(candidate)) return [];
    return { ...unusedComponent(qualifiedName(candidate).join('.')), location: locate(name) };
  });
}
