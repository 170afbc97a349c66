// What a module takes from others, which decides whether it must be loaded again when they are.
import { resolve } from 'node:path';
import type { Analyser } from '../analyse/analyser.js';
import type { FileModel } from '../analyse/model.js';
import { unwrap } from '../detect/mortise-names.js';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import { importedFile, specifierOf } from '../project/imports.js';
import { declaredId } from '../services/declared-ids.js';
import type { ServiceKey } from '../services/keys.js';
import { effectIn } from './effects.js';
import { keptFields } from './kept-fields.js';

/** Something that a module imports, by where it is declared, whichever barrels it comes through. */
export interface Imported {
  readonly path: string;
  /** For a key, the id of its class. Absent for a module as a whole. */
  readonly name?: string;
}

export interface Links {
  readonly values: readonly Imported[];
  /** The classes that it uses to name a service. */
  readonly keys: readonly Imported[];
  /** What its JavaScript imports, in order. */
  readonly specifiers: readonly string[];
  /** It calls `require`, or `import()` with a computed name, so the above may be incomplete. */
  readonly isOpen: boolean;
  /** The line of the first statement that may change something outside the module as it loads. */
  readonly effect?: number;
  /** The fields of its classes whose services a start may hold on to. */
  readonly keptFields: readonly string[];
}

const pathOf = (node: ts.Node): string => resolve(node.getSourceFile().fileName);

/** The names that imports declare, each with its specifier. */
function bindingsOf({ statements }: ts.SourceFile): Map<string, [ts.Identifier, ts.Expression]> {
  const bindings = statements.flatMap((node): [ts.Identifier, ts.Expression][] => {
    if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference))
      return node.isTypeOnly ? [] : [[node.name, node.moduleReference.expression]];
    if (!ts.isImportDeclaration(node) || !node.importClause || node.importClause.isTypeOnly) return [];
    const { name, namedBindings: named } = node.importClause;
    const others = named && ts.isNamedImports(named) ? named.elements.filter((each) => !each.isTypeOnly) : [named];
    return [name, ...others.map((each) => each?.name)].flatMap((each) => (each ? [[each, node.moduleSpecifier]] : []));
  });
  return new Map(bindings.map((binding) => [binding[0].text, binding]));
}

/** As in `{ service: Orders }` and `runtime.get(Orders)`: Mortise is given it where a key would do as well. */
function isGivenAsKey(scope: Scope, node: ts.Expression): boolean {
  const { checker } = scope;
  const isLiteral = (each: ts.Node): boolean =>
    ts.isPropertyAssignment(each) || ts.isObjectLiteralExpression(each) || ts.isArrayLiteralExpression(each);
  const call = ts.findAncestor(node.parent, (each) => !isLiteral(each));
  if (!call || !ts.isCallExpression(call) || call.expression === node) return false;
  const callee = checker.getSymbolAtLocation(call.expression);
  // A function such as the `handler` of `serve` is often taken out of its object, and is then known by its type.
  const declared = [callee && scope.resolveAlias(callee), checker.getTypeAtLocation(call.expression).getSymbol()];
  if (!declared.some((symbol) => scope.isMortise(symbol))) return false;
  const expected = checker.getContextualType(node);
  return Boolean(expected?.isUnion() && expected.types.some((type) => scope.isMortiseType(type, 'ServiceKey')));
}

/** Whether the output uses imports where the source only has types, or nothing. */
function hasHiddenUses({ program }: Scope, file: ts.SourceFile, { classes }: FileModel): boolean {
  const options = program.getCompilerOptions();
  const hasOwnFactory = options.jsxFactory ?? options.reactNamespace ?? /@jsx(Frag)?\s/i.test(file.text);
  if (file.languageVariant === ts.LanguageVariant.JSX && hasOwnFactory) return true;
  const erased = new Set([...classes.values()].flatMap((model) => [...model.erased]));
  const keepsDecorator = (node: ts.Node): boolean | undefined =>
    ts.isDecorator(node) ? !erased.has(node) : ts.forEachChild(node, keepsDecorator);
  return Boolean(options.emitDecoratorMetadata && keepsDecorator(file));
}

/** The classes that the compiler's own code imports. */
function generatedUses({ classes, calls }: FileModel): Record<'provided' | 'needed', (ServiceKey | undefined)[]> {
  const models = [...classes.values()];
  const users = [
    ...models.flatMap(({ members, component }) => [...members, ...(component?.parameters ?? [])]),
    ...calls.values(),
  ];
  return {
    provided: models.flatMap(({ component }) => component?.provides ?? []),
    needed: [
      ...models.map(({ component }) => component?.target),
      ...users.map((user) => ('service' in user ? user.service : undefined)),
    ],
  };
}

const importedClasses = (services: readonly (ServiceKey | undefined)[]): Imported[] =>
  services.flatMap((service) =>
    service?.classDeclaration && service.reference?.from
      ? { path: pathOf(service.classDeclaration), name: service.id }
      : [],
  );

const isMemberName = (node: ts.Identifier): boolean =>
  (node.parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);

/** Is asked about each name or `import()` that would count as a value, and says whether to leave it out. */
type Omits = (at: ts.Node, imported: Imported) => boolean;

/** `code` is the JavaScript of `file`. In doubt, an import counts as a value. */
export function linksOf(analyser: Analyser, file: ts.SourceFile, code: string, omits?: Omits): Links {
  const { scope } = analyser;
  const { checker } = scope;
  const model = analyser.analyse(file);
  const { provided, needed } = generatedUses(model);
  // Only a provider that is replaced can make the old class and the new one key.
  const values = importedClasses(provided);
  const keys = importedClasses(needed);
  const bindings = bindingsOf(file);
  let isOpen = false;

  function useValue(imported: Imported, at?: ts.Node): void {
    if (!(at && omits?.(at, imported))) values.push(imported);
  }

  function useModule(specifier: ts.Expression, at?: ts.Node): void {
    const imported = ts.isStringLiteralLike(specifier) && importedFile(checker, specifier);
    if (imported) useValue({ path: pathOf(imported) }, at);
  }

  function use(name: ts.Node, specifier: ts.Expression, at?: ts.Expression): void {
    const alias = checker.getSymbolAtLocation(name);
    const symbol = alias && scope.resolveAlias(alias);
    const declaration = symbol?.valueDeclaration;
    if (!symbol || !declaration) {
      if (!symbol || symbol.flags & ts.SymbolFlags.Value) useModule(specifier);
      return;
    }
    const access = at && ts.isPropertyAccessExpression(at.parent) ? at.parent : undefined;
    const isModule = ts.isSourceFile(declaration) && !declaration.fileName.endsWith('.json');
    if (isModule && access) use(access.name, specifier, access);
    else if (at && ts.isClassLike(declaration) && isGivenAsKey(scope, at))
      keys.push({ path: pathOf(declaration), name: declaredId(scope, symbol) });
    else useValue({ path: pathOf(declaration), name: isModule ? undefined : symbol.name }, at);
  }

  function useName(node: ts.Identifier, at?: ts.Expression): void {
    const binding = bindings.get(node.text);
    if (binding) use(...binding, at);
    isOpen ||= node.text === 'require' || node.text === 'createRequire';
  }

  function visit(node: ts.Node): void {
    if (ts.isImportDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isPartOfTypeNode(node)) return;
    if (ts.isExportDeclaration(node)) {
      if (node.isTypeOnly) return;
      if (node.moduleSpecifier) useModule(node.moduleSpecifier);
      else if (node.exportClause && ts.isNamedExports(node.exportClause))
        for (const { propertyName, name } of node.exportClause.elements) {
          const binding = bindings.get((propertyName ?? name).text);
          if (binding) useModule(binding[1]);
        }
      return;
    }
    if (ts.isIdentifier(node) && !isMemberName(node)) useName(node, node);
    else if (ts.isCallExpression(node) && unwrap(node.expression).kind === ts.SyntaxKind.ImportKeyword) {
      const specifier = specifierOf(node);
      if (specifier) useModule(specifier, node);
      else isOpen = true;
    }
    ts.forEachChild(node, visit);
  }

  visit(file);
  const hasHidden = hasHiddenUses(scope, file, model);
  for (const [name] of bindings.values()) if (hasHidden || name.text === 'React') useName(name);
  const distinct = (list: Imported[]): Imported[] => [
    ...new Map(list.map((each) => [`${each.name} ${each.path}`, each])).values(),
  ];
  return {
    values: distinct(values),
    keys: distinct(keys),
    specifiers: ts.preProcessFile(code, true, true).importedFiles.map(({ fileName }) => fileName),
    isOpen,
    effect: effectIn(scope, file),
    keptFields: [...model.classes.values()].flatMap(keptFields),
  };
}
