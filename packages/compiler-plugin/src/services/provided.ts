import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import { referenceTo } from './class-references.js';
import { type Bindings, NO_BINDINGS, namedTypeOf, typeArgumentsOf } from './ids.js';
import { keyFor, requireIdentity, type ServiceIdentity, type ServiceKey, sameService } from './keys.js';

export const isAbstract = (node: ts.Declaration): boolean =>
  Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract);

export function instanceTypeOf({ checker }: Scope, node: ts.ClassLikeDeclaration): ts.InterfaceType {
  const type = checker.getTypeAtLocation(node);
  // The class expression of a mixin has its own type and that of its base, which is a type parameter.
  const { symbol } =
    (type.isIntersection() && type.types.find((each) => each.symbol?.valueDeclaration === node)) || type;
  return checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType;
}

interface Ancestor {
  readonly node: ts.ClassLikeDeclaration;
  readonly bindings: Bindings;
}

/** The class, then its base classes and mixins, nearest first. */
export function lineageOf(scope: Scope, node: ts.ClassLikeDeclaration): Ancestor[] {
  const lineage: Ancestor[] = [{ node, bindings: NO_BINDINGS }];
  for (const { node: current, bindings } of lineage) {
    const bases = instanceTypeOf(scope, current).getBaseTypes() ?? [];
    for (const base of bases.flatMap((type) => (type.isIntersection() ? type.types : [type]))) {
      const declaration = base.getSymbol()?.declarations?.find(ts.isClassLike);
      if (!declaration || scope.isStandard(base.symbol) || lineage.some((each) => each.node === declaration)) continue;
      const parameters = instanceTypeOf(scope, declaration).typeParameters ?? [];
      const given = typeArgumentsOf(scope.checker, base);
      const bound = parameters.map(
        (parameter, index) => [parameter, { type: given[index] ?? parameter, bindings }] as const,
      );
      lineage.push({ node: declaration, bindings: new Map(bound) });
    }
  }
  return lineage;
}

/** The interfaces that a class and its bases implement, and its abstract bases. */
export function contractsOf(scope: Scope, node: ts.ClassLikeDeclaration): ServiceIdentity[] {
  const contracts: ServiceIdentity[] = [];
  const add = (type: ts.Type, at: ts.Node, bindings: Bindings, inherited: boolean, written?: ts.Node): void => {
    if (scope.isStandard(namedTypeOf(scope, type)?.symbol)) return;
    const contract = requireIdentity(scope, type, at, written, bindings);
    // A base class that its module keeps to itself cannot be asked for.
    if (inherited && contract.classDeclaration && !referenceTo(scope, contract.classDeclaration, node)) return;
    if (!contracts.some((known) => sameService(known, contract))) contracts.push(contract);
  };
  for (const { node: ancestor, bindings } of lineageOf(scope, node)) {
    const inherited = ancestor !== node;
    const clause = ancestor.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword);
    for (const written of clause?.types ?? []) {
      add(
        scope.checker.getTypeAtLocation(written),
        inherited ? (node.name ?? node) : written,
        bindings,
        inherited,
        written,
      );
    }
    if (inherited && isAbstract(ancestor)) add(instanceTypeOf(scope, ancestor), node, bindings, true);
  }
  return contracts;
}

/** What a component provides unless it says: its contracts, or else itself. */
export function providedBy(scope: Scope, node: ts.ClassLikeDeclaration): ServiceKey[] {
  const contracts = contractsOf(scope, node);
  if (contracts.length === 0) contracts.push(requireIdentity(scope, instanceTypeOf(scope, node), node));
  return contracts.map((contract) => keyFor(scope, contract, node.name ?? node));
}
