import ts from '../load-typescript.cjs';
import { collectorOf } from './collector.js';

/** The module specifier of an import, a re-export, an `import()` call or an `import()` type. */
export function specifierOf(node: ts.Node): ts.StringLiteralLike | undefined {
  let specifier: ts.Node | undefined;
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) specifier = node.moduleSpecifier;
  else if (ts.isExternalModuleReference(node)) specifier = node.expression;
  else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) specifier = node.argument.literal;
  else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
    specifier = node.arguments[0];
  }
  return specifier && ts.isStringLiteralLike(specifier) ? specifier : undefined;
}

export const specifiersIn: (file: ts.SourceFile) => readonly ts.StringLiteralLike[] = collectorOf(specifierOf);

export function importedFile(checker: ts.TypeChecker, specifier: ts.StringLiteralLike): ts.SourceFile | undefined {
  return checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
}
