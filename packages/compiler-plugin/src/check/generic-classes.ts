// A class is its own key, so `Table<Invoice>` and `Table<Customer>` are one service.
import type { ClassModel } from '../analyse/model.js';
import type { Attributes } from '../detect/attributes.js';
import { followConstants } from '../detect/mortise-names.js';
import type { Scope } from '../detect/scope.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { otherTypeArguments } from '../diagnostics/findings.js';
import { locate } from '../diagnostics/locate.js';
import ts from '../load-typescript.cjs';
import { type ServiceKey, serviceTypeOfKey } from '../services/keys.js';
import { instanceTypeOf } from '../services/provided.js';

const selects = (attributes: Attributes): boolean =>
  ['filter', 'adapteeFilter', 'same'].some((name) => attributes.has(name));

/** Its dependencies on a generic class that take any provider. */
function needsOf({ node, name, component, members }: ClassModel): { who: string; key: ServiceKey; at: ts.Node }[] {
  if (component?.attributes.has('same')) return [];
  const needs = [
    ...(component && !selects(component.attributes)
      ? [{ who: name, key: component.target, at: node.name ?? node }]
      : []),
    ...(component?.parameters ?? []).flatMap((each) =>
      each.kind === 'service' ? { who: `${name}.${each.name}`, key: each.service, at: each.node } : [],
    ),
    ...members
      .filter(({ attributes }) => !selects(attributes) && !attributes.has('name'))
      .map((each) => ({ who: `${name}.${each.name}`, key: each.service, at: each.annotation.node })),
  ];
  return needs.flatMap(({ key, ...need }) => {
    const given = key?.classDeclaration ? key.named.typeArguments : [];
    return key && given.length > 0 && !given.some(({ flags }) => flags & ts.TypeFlags.Instantiable)
      ? { ...need, key }
      : [];
  });
}

function providedSymbols(scope: Scope, { node, component }: ClassModel): (ts.Symbol | undefined)[] {
  // Otherwise the type of the published object is not known.
  if (!component || component.factoryMethod || node.typeParameters) return [];
  const named = component.attributes.get('provides')?.node;
  if (!named) return component.provides?.map((key) => key.named.symbol) ?? [];
  const list = followConstants(scope, named);
  return (ts.isArrayLiteralExpression(list) ? list.elements : [list]).map((key) =>
    serviceTypeOfKey(scope, scope.checker.getTypeAtLocation(key))?.getSymbol(),
  );
}

export function checkGenericClasses(scope: Scope, classes: readonly ClassModel[]): Diagnostic[] {
  const { checker } = scope;
  const needs = classes.flatMap((consumer) => needsOf(consumer).map((need) => ({ ...need, consumer })));
  const providers = new Map<ts.Symbol | undefined, ClassModel[]>(needs.map(({ key }) => [key.named.symbol, []]));
  for (const model of needs.length > 0 ? classes : [])
    for (const symbol of providedSymbols(scope, model)) providers.get(symbol)?.push(model);
  return needs.flatMap(({ who, key, at, consumer }) => {
    const misfits = (providers.get(key.named.symbol) ?? [])
      .filter((each) => each !== consumer && !checker.isTypeAssignableTo(instanceTypeOf(scope, each.node), key.type))
      .map(({ name }) => name);
    if (misfits.length === 0) return [];
    return {
      ...otherTypeArguments(who, checker.typeToString(key.type), key.named.symbol.name, misfits),
      location: locate(at),
    };
  });
}
