// A library's components run only if the application adds them.

import { callsIn, methodOf } from '../detect/calls.js';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import { type Library, libraryOver } from '../manifest/libraries.js';
import { importedFile, specifiersIn } from '../project/imports.js';
import { declaredId } from '../services/declared-ids.js';
import { typeArgumentsOf } from '../services/ids.js';

export interface Use {
  readonly at: ts.Node;
  /** It is exported or passed to `add`. Any other use of the value may or may not add it. */
  readonly certain: boolean;
}

/** Stands for builders that are reached through a list, where their names are lost. */
export const ANY_BUILDER = '*';

/** By the id of a class, or the name of the constant that holds a builder. */
export type LibraryUses = ReadonlyMap<Library, ReadonlyMap<string, Use>>;

const LOOKUPS = ['get', 'find', 'getAll', 'references', 'waitFor', 'watch', 'register', 'registerFactory'];

function importedNames(file: ts.SourceFile): Set<string> {
  const names = file.statements.flatMap((statement): readonly (ts.Identifier | undefined)[] => {
    if (ts.isImportEqualsDeclaration(statement)) return [statement.name];
    const { name, namedBindings: bound } = (ts.isImportDeclaration(statement) && statement.importClause) || {};
    return [name, ...(bound && ts.isNamedImports(bound) ? bound.elements.map((each) => each.name) : [bound?.name])];
  });
  return new Set(names.flatMap((name) => name?.text ?? []));
}

/** Each place where an imported name is used as a value, with the property accesses that follow it. */
function importedValues(file: ts.SourceFile): ts.Node[] {
  const names = importedNames(file);
  const values: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
    if (ts.isIdentifier(node) && names.has(node.text)) {
      values.push(ts.findAncestor(node, ({ parent }) => !ts.isPropertyAccessExpression(parent)) ?? node);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return values;
}

export function findLibraryUses(scope: Scope, files: readonly ts.SourceFile[]): LibraryUses {
  const { checker } = scope;
  const uses = new Map<Library, Map<string, Use>>();
  const record = (symbol: ts.Symbol | undefined, name: string, use: Use): void => {
    const file = symbol?.declarations?.[0]?.getSourceFile();
    const library = file && libraryOver(scope, file);
    if (!library) return;
    const known = uses.get(library) ?? new Map<string, Use>();
    if (!known.get(name)?.certain) uses.set(library, known.set(name, use));
  };
  const expand = (type: ts.Type, holder: ts.Symbol | undefined, use: Use, depth = 0): void => {
    const symbol = type.getSymbol();
    const isList = checker.isArrayType(type) || checker.isTupleType(type);
    if (depth > 4) return;
    if (scope.isMortiseType(type, 'Builder')) record(holder, holder?.name ?? ANY_BUILDER, use);
    else if (isList || type.isUnion()) {
      const items = type.isUnion() ? type.types : typeArgumentsOf(checker, type);
      if (isList) record(holder, ANY_BUILDER, use);
      for (const item of items) expand(item, holder, use, depth + 1);
    } else if (symbol && symbol.flags & ts.SymbolFlags.Class) {
      if (type.getProperty('prototype')) record(symbol, declaredId(scope, symbol), use);
    } else if (symbol && symbol.flags & ts.SymbolFlags.ValueModule) {
      for (const member of type.getProperties()) expandSymbol(member, use, depth + 1);
    }
  };
  const expandSymbol = (symbol: ts.Symbol, use: Use, depth = 0): void =>
    expand(checker.getTypeOfSymbol(scope.resolveAlias(symbol)), scope.resolveAlias(symbol), use, depth);
  const isArgumentOf = (node: ts.Node, names: readonly string[]): boolean =>
    ts.isCallExpression(node.parent) && methodOf(scope, node.parent, 'Runtime', names) !== undefined;

  for (const file of files) {
    const module = checker.getSymbolAtLocation(file);
    for (const exported of module ? checker.getTypeOfSymbol(module).getProperties() : []) {
      const own = exported.declarations?.find((each) => each.getSourceFile() === file);
      const at = own ?? file.statements.find((each) => ts.isExportDeclaration(each) && !each.exportClause) ?? file;
      if (!(scope.resolveAlias(exported).flags & ts.SymbolFlags.ValueModule))
        expandSymbol(exported, { at, certain: true });
    }
    for (const at of importedValues(file)) {
      const symbol = checker.getSymbolAtLocation(at);
      if (!symbol || isArgumentOf(at, LOOKUPS)) continue;
      const outer = ts.findAncestor(
        at,
        ({ parent }) => !ts.isArrayLiteralExpression(parent) && !ts.isSpreadElement(parent),
      );
      expandSymbol(symbol, { at, certain: isArgumentOf(outer ?? at, ['add']) });
    }
    const dynamic = callsIn(file).filter(({ expression }) => expression.kind === ts.SyntaxKind.ImportKeyword);
    for (const at of specifiersIn(file).filter(({ parent }) => dynamic.some((call) => call === parent))) {
      const imported = importedFile(checker, at);
      const symbol = imported && checker.getSymbolAtLocation(imported);
      if (symbol) expandSymbol(symbol, { at, certain: false });
    }
  }
  return uses;
}
