import type { Analyser } from '../analyse/analyser.js';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import { manifestOver } from '../manifest/libraries.js';
import { declaredId } from '../services/declared-ids.js';
import { typeArgumentsOf } from '../services/ids.js';

export interface ComponentExport {
  readonly file: ts.SourceFile;
  readonly name: string;
  readonly declaration: ts.Declaration;
}

function isComponentClass(analyser: Analyser, symbol: ts.Symbol, node: ts.ClassLikeDeclaration): boolean {
  const file = node.getSourceFile();
  if (!file.isDeclarationFile) return analyser.classAt(node)?.component !== undefined;
  const id = declaredId(analyser.scope, symbol);
  return manifestOver(analyser.scope, file)?.components.some((component) => component.class === id) ?? false;
}

const isBuilderOrHandler = (scope: Scope, type: ts.Type): boolean =>
  scope.isMortiseType(type, 'Builder') || scope.isMortiseType(type, 'Handler');

/** A decorated class, a builder, a handler, or a list of those. */
function holdsComponents(analyser: Analyser, type: ts.Type, isElement = false): boolean {
  const { scope } = analyser;
  const { checker } = scope;
  if (type.isUnion()) return type.types.every((each) => holdsComponents(analyser, each, isElement));
  if (!isElement && (checker.isArrayType(type) || checker.isTupleType(type))) {
    const elements = typeArgumentsOf(checker, type);
    return elements.length > 0 && elements.every((element) => holdsComponents(analyser, element, true));
  }
  const node = type.getSymbol()?.declarations?.find(ts.isClassLike);
  return node && type.getProperty('prototype')
    ? isComponentClass(analyser, type.symbol, node)
    : isBuilderOrHandler(scope, type);
}

/** Each exported component once, from the module that declares it rather than from a barrel. */
export function componentExports(
  analyser: Analyser,
  files: readonly ts.SourceFile[],
  among: ReadonlySet<ts.SourceFile> = new Set(),
): ComponentExport[] {
  const { scope } = analyser;
  const { checker } = scope;
  const found = new Map<ts.Declaration, ComponentExport>();
  for (const file of files) {
    const module = checker.getSymbolAtLocation(file);
    if (!module) continue;
    // The module's type has its values, and leaves out what it exports with "export type".
    for (const exported of checker.getTypeOfSymbol(module).getProperties()) {
      const symbol = scope.resolveAlias(exported);
      const declaration = symbol.valueDeclaration;
      if (!declaration) continue;
      const home = declaration.getSourceFile();
      if (home !== file && (found.has(declaration) || among.has(home))) continue;
      if (!holdsComponents(analyser, checker.getTypeOfSymbol(symbol))) continue;
      found.set(declaration, { file, name: exported.name, declaration });
    }
  }
  return [...found.values()];
}
