import ts from '../load-typescript.cjs';
import type { Scope } from './scope.js';

/** Looks through parentheses, `as`, `satisfies` and `!`. */
export function unwrap(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (
    ts.isParenthesizedExpression(inner) ||
    ts.isAssertionExpression(inner) ||
    ts.isSatisfiesExpression(inner) ||
    ts.isNonNullExpression(inner)
  ) {
    inner = inner.expression;
  }
  return inner;
}

const isName = (node: ts.Node): boolean =>
  ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isName(node.expression));

/** The symbol behind `a` or `a.b`, through imports, re-exports and destructuring. */
export function symbolNamedBy(scope: Scope, name: ts.Expression): ts.Symbol | undefined {
  if (!isName(name)) return undefined;
  const { checker } = scope;
  let symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  const declaration = symbol?.valueDeclaration;
  if (declaration && ts.isBindingElement(declaration) && ts.isObjectBindingPattern(declaration.parent)) {
    const key = (declaration.propertyName ?? declaration.name).getText();
    symbol = checker.getTypeAtLocation(declaration.parent).getProperty(key);
  }
  return symbol && scope.resolveAlias(symbol);
}

/** The expression that a chain of constants ends in. */
export function followConstants(scope: Scope, expression: ts.Expression): ts.Expression {
  const seen = new Set<ts.Expression>();
  let current = unwrap(expression);
  while (!seen.has(current)) {
    seen.add(current);
    const symbol = symbolNamedBy(scope, current);
    const declaration = symbol?.valueDeclaration;
    if (!declaration || !ts.isVariableDeclaration(declaration) || scope.isMortise(symbol)) break;
    if (!declaration.initializer || !(declaration.parent.flags & ts.NodeFlags.Const)) break;
    current = unwrap(declaration.initializer);
  }
  return current;
}

/** The name under which Mortise declares the value of `expression`, whatever the user calls it. */
export function mortiseNameOf(scope: Scope, expression: ts.Expression): string | undefined {
  const symbol = symbolNamedBy(scope, followConstants(scope, expression));
  const topLevel = ts.SymbolFlags.Function | ts.SymbolFlags.Variable;
  return symbol && symbol.flags & topLevel && scope.isMortise(symbol) ? symbol.name : undefined;
}
