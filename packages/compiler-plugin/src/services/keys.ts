import type { Scope } from '../detect/scope.js';
import { Mistake } from '../diagnostics/mistake.js';
import { notAService, unreachableClass } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { type ClassReference, referenceTo } from './class-references.js';
import { claimId, declaredId, type Mention } from './declared-ids.js';
import { aliasWrittenFor, type NamedType } from './derived-aliases.js';
import { type Bindings, idOf, NO_BINDINGS, namedTypeOf, openGeneric, Unnamed } from './ids.js';

/** Which service a type stands for. */
export interface ServiceIdentity {
  /** For a class, this only describes it: the class itself is the key. */
  readonly id: string;
  /** A class, or the variable that holds the constructor of a type such as `URL`. */
  readonly classDeclaration?: ts.Declaration;
  readonly type: ts.Type;
  readonly named: NamedType;
  /** The declared types that the id is made of. */
  readonly mentions?: readonly Mention[];
}

/** An identity, and for a class, how the file at hand gets hold of it. */
export interface ServiceKey extends ServiceIdentity {
  readonly reference?: ClassReference;
}

export const sameService = (a: ServiceIdentity, b: ServiceIdentity): boolean =>
  a.classDeclaration === b.classDeclaration && a.id === b.id;

const isPrimitive = (type: ts.Type): boolean =>
  type.isUnion()
    ? type.types.every(isPrimitive)
    : !(
        type.flags &
        (ts.TypeFlags.Object | ts.TypeFlags.Intersection | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Instantiable)
      );

/** Declaration files often write a class as an interface and a variable of the same name. */
function constructorOf({ checker }: Scope, symbol: ts.Symbol): ts.Declaration | undefined {
  const variable =
    symbol.flags & ts.SymbolFlags.Interface ? symbol.declarations?.find(ts.isVariableDeclaration) : undefined;
  const constructs = variable && checker.getTypeOfSymbol(symbol).getConstructSignatures().length > 0;
  return symbol.declarations?.find(ts.isClassLike) ?? (constructs ? variable : undefined);
}

/** `written` is the type's syntax, or that of a type around it. */
export function identify(
  scope: Scope,
  type: ts.Type,
  written?: ts.Node,
  bindings: Bindings = NO_BINDINGS,
): ServiceIdentity | Unnamed {
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) {
    return new Unnamed('it could be anything', 'Declare the type. If it is imported, check that the import resolves.');
  }
  if (type.isTypeParameter()) return openGeneric(scope.checker, type);
  if (isPrimitive(type)) {
    return new Unnamed(
      'it is a primitive',
      'Use an interface or a class. Settings belong in a @ConfigurationDependency.',
    );
  }
  const known = namedTypeOf(scope, type);
  // Partial<T>, Record<K, V> and their like describe a shape, not a service.
  const isShape =
    !known ||
    (known.symbol.flags & ts.SymbolFlags.TypeAlias && scope.isStandard(known.symbol) && known.typeArguments.length > 0);
  const named = isShape ? aliasWrittenFor(scope, type, written) : known;
  if (!named) return new Unnamed('it has no name');
  const classDeclaration = constructorOf(scope, named.symbol);
  if (classDeclaration) return { id: declaredId(scope, named.symbol), classDeclaration, named, type };
  try {
    const mentions: Mention[] = [];
    return { id: idOf({ scope, written, mentions }, named, bindings), named, type, mentions };
  } catch (error) {
    if (error instanceof Unnamed) return error;
    throw error;
  }
}

/** The key for code at `at` to use. */
export function keyFor(scope: Scope, identity: ServiceIdentity, at: ts.Node): ServiceKey {
  const { id, mentions = [], classDeclaration } = identity;
  if (!classDeclaration) {
    claimId(scope, id, mentions);
    return identity;
  }
  const reference = referenceTo(scope, classDeclaration, at);
  if (!reference) throw new Mistake(at, unreachableClass(id.slice(id.indexOf('#') + 1)));
  return { ...identity, reference };
}

export function requireIdentity(
  scope: Scope,
  type: ts.Type,
  at: ts.Node,
  written?: ts.Node,
  bindings?: Bindings,
): ServiceIdentity {
  const identity = identify(scope, type, written, bindings);
  if (!(identity instanceof Unnamed)) return identity;
  throw new Mistake(at, notAService(scope.checker.typeToString(type), identity.reason, identity.fix));
}

export const keyOfType = (scope: Scope, type: ts.Type, at: ts.Node, written: ts.Node = at): ServiceKey =>
  keyFor(scope, requireIdentity(scope, type, at, written), at);

/** The `T` of a `ServiceKey<T>` or of a class. */
export function serviceTypeOfKey(scope: Scope, key: ts.Type): ts.Type | undefined {
  if (scope.isMortiseType(key, 'ServiceKey')) return scope.checker.getTypeArguments(key as ts.TypeReference)[0];
  const prototype = key.getProperty('prototype');
  return prototype && scope.checker.getTypeOfSymbol(prototype);
}
