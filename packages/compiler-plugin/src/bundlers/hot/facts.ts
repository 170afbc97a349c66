// What the dev server has to know of a module, to tell whether it can or must be loaded again.
import type { Analyser } from '../../analyse/analyser.js';
import { componentExports } from '../../describe/exports.js';
import { callsIn, methodOf } from '../../detect/calls.js';
import { mortiseNameOf, symbolNamedBy } from '../../detect/mortise-names.js';
import type { Scope } from '../../detect/scope.js';
import ts from '../../load-typescript.cjs';
import { collectorOf } from '../../project/collector.js';
import { importedFile, specifierOf, specifiersIn } from '../../project/imports.js';
import { type Imported, linksOf } from '../../watch/links.js';

export interface Facts {
  readonly hasComponents: boolean;
  readonly hasOnlyComponents: boolean;
  /** The line of a statement that would do harm if it ran again. */
  readonly effect?: number;
  /** The files that its declarations import, as far as TypeScript can follow them. */
  readonly imports: readonly string[];
  readonly hasUnknownImports: boolean;
  readonly hasReexports: boolean;
  readonly values: readonly Imported[];
  readonly keys: readonly Imported[];
  /** What it only gives to `add`. */
  readonly added: readonly (Imported & { readonly isSpread: boolean })[];
}

const identifiersIn = collectorOf((node) => (ts.isIdentifier(node) ? node : undefined));

const isWrapper = (node: ts.Node): boolean =>
  ts.isArrayLiteralExpression(node) ||
  ts.isSpreadElement(node) ||
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node);

/** The uses of a constant that no other module can see. */
function usesOf(scope: Scope, { name, parent }: ts.VariableDeclaration): ts.Identifier[] {
  const isPrivate =
    parent.flags & ts.NodeFlags.Const &&
    !(ts.getCombinedModifierFlags(name.parent as ts.Declaration) & ts.ModifierFlags.Export);
  if (!isPrivate || !ts.isIdentifier(name)) return [];
  const symbol = symbolNamedBy(scope, name);
  const isUse = (each: ts.Identifier): boolean =>
    ts.isExportSpecifier(each.parent) || symbolNamedBy(scope, each) === symbol;
  return identifiersIn(name.getSourceFile()).filter((each) => each !== name && each.text === name.text && isUse(each));
}

/** The expressions through which a value reaches `add`, if it goes nowhere else. */
function waysToAdd(scope: Scope, node: ts.Node, seen: readonly ts.Node[] = []): ts.Node[] | undefined {
  const { parent } = node;
  const trail = [...seen, node];
  if (seen.includes(node)) return undefined;
  if (isWrapper(parent)) return waysToAdd(scope, parent, trail);
  if (ts.isCallExpression(parent) && parent.expression !== node) {
    const adds = methodOf(scope, parent, 'Runtime', ['add']) ?? methodOf(scope, parent, 'Handle', ['replace']);
    return adds ? trail : undefined;
  }
  const ways = ts.isVariableDeclaration(parent) ? usesOf(scope, parent).map((use) => waysToAdd(scope, use, trail)) : [];
  return ways.length > 0 && ways.every((way) => way !== undefined) ? ways.flat() : undefined;
}

/** As in `export const handle = runtime.add(Cart)`, which is a declaration, and acts all the same. */
function runtimeCallIn(scope: Scope, file: ts.SourceFile): number | undefined {
  const isDeferred = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) ||
    (ts.isPropertyDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static));
  const acts = (call: ts.CallExpression): boolean =>
    mortiseNameOf(scope, call.expression) === 'createRuntime' ||
    methodOf(scope, call, 'Runtime', ['add', 'register', 'registerFactory', 'child', 'subscribe']) !== undefined;
  const call = callsIn(file).find((each) => !ts.findAncestor(each, isDeferred) && acts(each));
  return call && file.getLineAndCharacterOfPosition(call.getStart()).line + 1;
}

/** By which entry point a module that may export components gets the runtime. `undefined` for any other module. */
export function entryPointOf(analyser: Analyser, file: ts.SourceFile): string | undefined {
  const own = specifiersIn(file).find(({ text }) => /^mortise(\/runtime)?$/.test(text));
  return own?.text ?? (componentExports(analyser, [file]).length > 0 ? 'mortise' : undefined);
}

export function factsOf(analyser: Analyser, file: ts.SourceFile): Facts {
  const { scope } = analyser;
  const { checker, program } = scope;
  const added: Facts['added'][number][] = [];
  const links = linksOf(analyser, file, '', (at, imported) => {
    if (ts.isCallExpression(at)) return true;
    const ways = waysToAdd(scope, at);
    const home = ways && program.getSourceFile(imported.path);
    // The page only knows the versions of a module that reports them.
    if (!ways || !home || home.isDeclarationFile || !entryPointOf(analyser, home)) return false;
    const isArray = checker.isArrayLikeType(checker.getTypeAtLocation(at));
    added.push({ ...imported, isSpread: isArray && ways.some(ts.isSpreadElement) });
    return true;
  });
  const declarations = file.statements.filter((node) =>
    ts.isImportDeclaration(node) ? node.importClause : ts.isExportDeclaration(node),
  );
  const imported = declarations.flatMap((node) => specifierOf(node) ?? []).map((each) => importedFile(checker, each));
  const module = checker.getSymbolAtLocation(file);
  const exported = module ? checker.getTypeOfSymbol(module).getProperties() : [];
  const components = componentExports(analyser, [file]);
  const isComponent = (symbol: ts.Symbol): boolean =>
    components.some(({ declaration }) => declaration === scope.resolveAlias(symbol).valueDeclaration);
  return {
    hasComponents: components.length > 0,
    hasOnlyComponents: components.length > 0 && exported.every(isComponent),
    effect: runtimeCallIn(scope, file) ?? links.effect,
    imports: imported.flatMap((each) => each?.fileName ?? []),
    hasUnknownImports: imported.some(
      (each) => !each || (each.isDeclarationFile && !program.isSourceFileFromExternalLibrary(each)),
    ),
    hasReexports: declarations.some(ts.isExportDeclaration),
    values: links.values,
    keys: links.keys,
    added,
  };
}
