// The calls of Mortise's API that tell of the wiring.

import ts from '../load-typescript.cjs';
import type { Scope } from './scope.js';

const found = new WeakMap<ts.SourceFile, readonly ts.CallExpression[]>();

export function callsIn(file: ts.SourceFile): readonly ts.CallExpression[] {
  const known = found.get(file);
  if (known) return known;
  const calls: ts.CallExpression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node)) calls.push(node);
    ts.forEachChild(node, visit);
  };
  visit(file);
  found.set(file, calls);
  return calls;
}

/** Which of `names` the call is, if it calls that method of Mortise's interface `owner`. */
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
  const isOwned = parent && ts.isInterfaceDeclaration(parent) && parent.name.text === owner;
  return isOwned && scope.isMortise(symbol) ? expression.name.text : undefined;
}

export const setsProperties = (scope: Scope, call: ts.CallExpression): boolean =>
  methodOf(scope, call, 'ComponentContext', ['setProperties']) !== undefined;

export const isWithin = (node: ts.Node, outer: ts.Node): boolean =>
  ts.findAncestor(node, (each) => each === outer) !== undefined;
