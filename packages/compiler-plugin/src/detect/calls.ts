// The calls of Mortise's API that tell of the wiring.

import ts from '../load-typescript.cjs';
import { collectorOf } from '../project/collector.js';
import type { Scope } from './scope.js';

export const callsIn: (file: ts.SourceFile) => readonly ts.CallExpression[] = collectorOf((node) =>
  ts.isCallExpression(node) ? node : undefined,
);

/** Which of `names` the call is, if it calls that method of Mortise's interface or class `owner`. */
export function methodOf(
  scope: Scope,
  { expression }: ts.CallExpression,
  owner: string,
  names: readonly string[],
): string | undefined {
  // The name comes first, because asking the checker is slow.
  if (!ts.isPropertyAccessExpression(expression) || !names.includes(expression.name.text)) return undefined;
  const symbol = scope.checker.getSymbolAtLocation(expression.name);
  const parent = symbol?.declarations?.[0]?.parent;
  const isOwned =
    parent && (ts.isInterfaceDeclaration(parent) || ts.isClassDeclaration(parent)) && parent.name?.text === owner;
  return isOwned && scope.isMortise(symbol) ? expression.name.text : undefined;
}

export const setsProperties = (scope: Scope, call: ts.CallExpression): boolean =>
  methodOf(scope, call, 'ComponentContext', ['setProperties']) !== undefined;

export const isWithin = (node: ts.Node, outer: ts.Node): boolean =>
  ts.findAncestor(node, (each) => each === outer) !== undefined;
