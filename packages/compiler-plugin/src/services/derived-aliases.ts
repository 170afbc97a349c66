// For `type Mailer = ReturnType<typeof create>`, the checker remembers no name. The syntax has it.
import type { Scope } from '../detect/scope.js';
import { typeNameIn } from '../detect/type-names.js';
import ts from '../load-typescript.cjs';

export interface NamedType {
  readonly symbol: ts.Symbol;
  readonly typeArguments: readonly ts.Type[];
}

/** The arguments of an alias, with defaults filled in. */
export function argumentsOfAlias(
  checker: ts.TypeChecker,
  parameters: readonly ts.TypeParameterDeclaration[],
  given: readonly ts.TypeNode[] | undefined,
): ts.Type[] {
  const typeArguments: ts.Type[] = [];
  const declared = parameters.map((parameter) => checker.getTypeAtLocation(parameter));
  for (const [index, parameter] of parameters.entries()) {
    const type = checker.getTypeAtLocation(given?.[index] ?? parameter.default ?? parameter);
    typeArguments.push(typeArguments[declared.indexOf(type)] ?? type);
  }
  return typeArguments;
}

/** The alias by which `written` speaks of the type. Of an alias of an alias, it is the inner one. */
export function aliasWrittenFor(
  scope: Scope,
  type: ts.Type,
  written: ts.Node | undefined,
  seen: Set<ts.Node> = new Set(),
): NamedType | undefined {
  if (!written || !ts.isTypeNode(written) || ts.isTypeLiteralNode(written) || seen.has(written)) return undefined;
  seen.add(written);
  const { checker } = scope;
  const name = typeNameIn(written);
  const found = name && checker.getSymbolAtLocation(name);
  const symbol = found && scope.resolveAlias(found);
  const alias = scope.isStandard(symbol) ? undefined : symbol?.declarations?.find(ts.isTypeAliasDeclaration);
  const inner =
    aliasWrittenFor(scope, type, alias?.type, seen) ??
    ts.forEachChild(written, (child) => aliasWrittenFor(scope, type, child, seen));
  if (inner || !symbol || !alias || checker.getTypeAtLocation(written) !== type) return inner;
  const given = (written as ts.NodeWithTypeArguments).typeArguments;
  return { symbol, typeArguments: argumentsOfAlias(checker, alias.typeParameters ?? [], given) };
}
