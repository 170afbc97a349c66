// A class is its own key, so generated code needs its value even where the source only uses its type.
import { isBuiltin } from 'node:module';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import { specifiersIn } from '../project/imports.js';
import { publicNameOf } from '../project/packages.js';
import { qualifiedName } from './declared-ids.js';

export interface ClassReference {
  /** What to import: a specifier, or a file of the project. Absent if the class is in scope. */
  readonly from?: string | ts.SourceFile;
  /** The names that lead to the class. Empty for the class that the code is in. */
  readonly path: readonly string[];
  /** The module may be CommonJS, whose exports Node cannot always see. */
  readonly commonJs?: boolean;
}

const NAMESPACE_DEPTH = 3;

function pathWithin(scope: Scope, container: ts.Symbol, target: ts.Declaration, depth: number): string[] | undefined {
  const { checker } = scope;
  const exported = checker
    .getExportsOfModule(container)
    .map((symbol) => ({ name: symbol.name, symbol: scope.resolveAlias(symbol) }));
  const assigned = container.exports?.get(ts.InternalSymbolName.ExportEquals);
  // The type of a module has no property for what it exports with "export type".
  const isValue = (name: string): boolean =>
    checker.getTypeOfSymbol(assigned ? scope.resolveAlias(assigned) : container).getProperty(name) !== undefined;
  const direct = exported.find(({ name, symbol }) => symbol.declarations?.includes(target) && isValue(name));
  if (direct) return [direct.name];
  if (assigned && scope.resolveAlias(assigned).declarations?.includes(target)) return ['default'];
  for (const { name, symbol } of depth > 1 ? exported : []) {
    const inner =
      symbol.flags & ts.SymbolFlags.ValueModule && isValue(name) && pathWithin(scope, symbol, target, depth - 1);
    if (inner) return [name, ...inner];
  }
  return undefined;
}

function through(
  scope: Scope,
  from: string | ts.SourceFile,
  module: ts.Symbol | undefined,
  target: ts.Declaration,
): ClassReference | undefined {
  const path = module && pathWithin(scope, module, target, NAMESPACE_DEPTH);
  const file = module?.declarations?.[0]?.getSourceFile();
  if (!path || !file) return undefined;
  const builtin = typeof from === 'string' && isBuiltin(from);
  return { from, path, commonJs: file.isDeclarationFile && !builtin && !scope.packages.isModule(file) };
}

function inScope(scope: Scope, target: ts.Declaration, at: ts.Node): ClassReference | undefined {
  const { checker } = scope;
  const names = qualifiedName(target);
  for (const start of names.keys()) {
    const [first = '', ...rest] = names.slice(start);
    const local = checker.resolveName(first, at, ts.SymbolFlags.Value, false);
    // An import may be dropped from the output, or renamed in it.
    if (!local || local.flags & ts.SymbolFlags.Alias) continue;
    const symbol = rest.reduce<ts.Symbol | undefined>(
      (outer, name) => outer?.exports?.get(ts.escapeLeadingUnderscores(name)),
      checker.getExportSymbolOfSymbol(local),
    );
    if (symbol?.declarations?.some((declaration) => declaration === target)) return { path: [first, ...rest] };
  }
  return ts.findAncestor(at, ts.isClassLike) === target ? { path: [] } : undefined;
}

/** How other files import the class's package, where that works from `importer` too. */
function* packageImports(
  scope: Scope,
  declaring: ts.SourceFile,
  importer: ts.SourceFile,
): Generator<ts.StringLiteralLike> {
  const name = publicNameOf(scope.packages.of(declaring));
  const options = scope.program.getCompilerOptions();
  for (const file of scope.program.getSourceFiles()) {
    if (scope.isStandardFile(file)) continue;
    for (const specifier of specifiersIn(file)) {
      if (specifier.text !== name && !specifier.text.startsWith(`${name}/`)) continue;
      if (ts.resolveModuleName(specifier.text, importer.fileName, options, ts.sys).resolvedModule) yield specifier;
    }
  }
}

function* candidates(scope: Scope, target: ts.Declaration, at: ts.Node): Generator<ClassReference | undefined> {
  const { checker, packages, program } = scope;
  const [declaring, importer] = [target.getSourceFile(), at.getSourceFile()];
  const by = (specifier: ts.StringLiteralLike): ClassReference | undefined =>
    through(scope, specifier.text, checker.getSymbolAtLocation(specifier), target);
  const byFile = (): ClassReference | undefined =>
    through(scope, declaring, checker.getSymbolAtLocation(declaring), target);

  const [name = ''] = qualifiedName(target);
  // Through globalThis, because a module may have something else of that name.
  if (
    checker.resolveName(name, undefined, ts.SymbolFlags.Value, false)?.declarations?.includes(target) &&
    !ts.isClassLike(target)
  ) {
    yield { path: ['globalThis', name] };
  }
  yield inScope(scope, target, at);
  // The declaring file comes first: a barrel would load more, and Node does not know a path alias.
  if (!declaring.isDeclarationFile && packages.of(declaring) === packages.of(importer)) yield byFile();
  for (const specifier of specifiersIn(importer)) yield by(specifier);
  const ambient = ts.findAncestor(
    target,
    (node): node is ts.ModuleDeclaration => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name),
  );
  if (ambient) yield through(scope, ambient.name.text, checker.getSymbolAtLocation(ambient.name), target);
  for (const specifier of packageImports(scope, declaring, importer)) yield by(specifier);
  if (!program.isSourceFileFromExternalLibrary(declaring)) yield byFile();
}

export function referenceTo(scope: Scope, target: ts.Declaration, at: ts.Node): ClassReference | undefined {
  for (const candidate of candidates(scope, target, at)) if (candidate) return candidate;
  return undefined;
}
