// The id of a type: `<package>#<name>`, with type arguments.

import { literalOfType } from '../detect/constants.js';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import { declaredId, type Mention } from './declared-ids.js';
import { aliasWrittenFor, argumentsOfAlias, type NamedType } from './derived-aliases.js';

/** What the type parameters of a base class stand for. */
export type Bindings = ReadonlyMap<ts.Type, { readonly type: ts.Type; readonly bindings: Bindings }>;
export const NO_BINDINGS: Bindings = new Map();

/** Why a type has no id. */
export class Unnamed {
  constructor(
    readonly reason: string,
    readonly fix = 'Declare an interface, a class or a type alias for the service, and use that.',
  ) {}
}

/** What the making of one id shares. */
export interface Naming {
  readonly scope: Scope;
  /** The type's syntax, which has the names that the checker forgets. */
  readonly written?: ts.Node;
  readonly mentions: Mention[];
}

export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!(type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference)) return [];
  const { target } = type as ts.TypeReference;
  // The list may end with the type of `this`.
  return checker.getTypeArguments(type as ts.TypeReference).slice(0, target.typeParameters?.length ?? 0);
}

/** For `type OnOrder = Listener<Order>`, where `Listener` is an alias too: the checker only remembers `OnOrder`. */
function aliasedAlias(scope: Scope, alias: ts.Symbol): NamedType | undefined {
  const { checker } = scope;
  const declaration = alias.declarations?.find(ts.isTypeAliasDeclaration);
  if (!declaration || declaration.typeParameters || !ts.isTypeReferenceNode(declaration.type)) return undefined;
  const written = checker.getSymbolAtLocation(declaration.type.typeName);
  const symbol = written && scope.resolveAlias(written);
  const parameters = symbol?.declarations?.find(ts.isTypeAliasDeclaration)?.typeParameters;
  if (!symbol || !parameters || scope.isStandard(symbol)) return undefined;
  return { symbol, typeArguments: argumentsOfAlias(checker, parameters, declaration.type.typeArguments) };
}

/** For `type Api = Readonly<{ … }>`: the checker only remembers `Readonly`. */
function aliasAroundLiteral({ checker }: Scope, type: ts.Type): NamedType | undefined {
  const alias = type.aliasTypeArguments?.[0]?.getSymbol()?.declarations?.[0]?.parent.parent;
  if (!alias || !ts.isTypeAliasDeclaration(alias) || checker.getTypeAtLocation(alias) !== type) return undefined;
  const symbol = checker.getSymbolAtLocation(alias.name);
  return symbol && { symbol, typeArguments: [] };
}

/** The interface, class, enum or alias that a type is. */
export function namedTypeOf(scope: Scope, type: ts.Type): NamedType | undefined {
  const { checker } = scope;
  const symbol = type.getSymbol();
  const isInstance = (type as ts.ObjectType).objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
  if (symbol && ((type.flags & ts.TypeFlags.Object && isInstance) || symbol.flags & ts.SymbolFlags.Enum)) {
    return { symbol, typeArguments: typeArgumentsOf(checker, type) };
  }
  if (!type.aliasSymbol) return undefined;
  return (
    aliasedAlias(scope, type.aliasSymbol) ??
    (scope.isStandard(type.aliasSymbol) ? aliasAroundLiteral(scope, type) : undefined) ?? {
      symbol: type.aliasSymbol,
      typeArguments: type.aliasTypeArguments ?? [],
    }
  );
}

function argumentId(naming: Naming, type: ts.Type, bindings: Bindings, enclosing: readonly ts.Type[]): string {
  const { scope, mentions } = naming;
  const { checker } = scope;
  const bound = bindings.get(type);
  if (bound) return argumentId(naming, bound.type, bound.bindings, []);
  if (type.flags & ts.TypeFlags.TypeParameter) throw openGeneric(checker, type);
  if (enclosing.includes(type)) throw new Unnamed('it is its own type argument');
  const within = [...enclosing, type];
  const idsOf = (types: readonly ts.Type[]): string[] =>
    types.map((each) => argumentId(naming, each, bindings, within));

  const literal = literalOfType(checker, type);
  if (literal !== undefined) {
    const text = JSON.stringify(literal);
    if (type.flags & ts.TypeFlags.EnumLiteral)
      mentions.push({ symbol: checker.getBaseTypeOfLiteralType(type).symbol, text, byValue: true });
    return text;
  }
  if (checker.isTupleType(type)) return `[${idsOf(typeArgumentsOf(checker, type)).join(',')}]`;
  if (checker.isArrayType(type))
    return idsOf(typeArgumentsOf(checker, type))
      .map((id) => (/[|&]/.test(id) ? `(${id})[]` : `${id}[]`))
      .join('');
  const named = namedTypeOf(scope, type);
  if (named) return idOf(naming, named, bindings, within);
  const symbol = type.getSymbol();
  if (symbol && symbol.flags & ts.SymbolFlags.Class && checker.getTypeOfSymbol(symbol) === type)
    return `typeof ${idOf(naming, { symbol, typeArguments: [] }, bindings)}`;
  if (type.isUnionOrIntersection() && !(type.flags & ts.TypeFlags.Boolean)) {
    // Sorted, because the checker's order depends on which type it met first.
    return idsOf(type.types)
      .sort()
      .join(type.isUnion() ? '|' : '&');
  }
  if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Instantiable)) {
    const alias = aliasWrittenFor(scope, type, naming.written);
    if (alias) return idOf(naming, alias, bindings, within);
    throw new Unnamed(
      `its type argument ${checker.typeToString(type)} has no name`,
      'Declare an interface or a type alias for that argument, or an interface of your own that extends the service.',
    );
  }
  return checker.typeToString(type);
}

export const openGeneric = (checker: ts.TypeChecker, parameter: ts.Type): Unnamed =>
  new Unnamed(
    `${checker.typeToString(parameter)} is a type parameter, which is gone at run time`,
    'Use a concrete type. A generic base class can take the service in its constructor.',
  );

/** Throws `Unnamed` if a type argument has no id. */
export function idOf(
  naming: Naming,
  { symbol, typeArguments }: NamedType,
  bindings: Bindings,
  enclosing: readonly ts.Type[] = [],
): string {
  const id = declaredId(naming.scope, symbol);
  naming.mentions.push({ symbol, text: id });
  if (typeArguments.length === 0) return id;
  return `${id}<${typeArguments.map((type) => argumentId(naming, type, bindings, enclosing)).join(',')}>`;
}
