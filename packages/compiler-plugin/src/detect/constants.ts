// Works out, without running it, what an expression's value is.

import ts from '../load-typescript.cjs';
import type { Fact, RuntimeValue } from '../manifest/format.js';
import { followConstants, unwrap } from './mortise-names.js';
import type { Scope } from './scope.js';

export const runtimeValue = (node: ts.Node): RuntimeValue => ({ $runtime: node.getText() });

export const isRuntimeValue = (fact: unknown): fact is RuntimeValue =>
  typeof fact === 'object' && fact !== null && '$runtime' in fact;

export function isFullyKnown(fact: Fact): boolean {
  if (typeof fact !== 'object' || fact === null) return true;
  return !isRuntimeValue(fact) && Object.values(fact).every(isFullyKnown);
}

export function literalOfType(checker: ts.TypeChecker, type: ts.Type): string | number | boolean | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  return type.flags & ts.TypeFlags.BooleanLiteral ? checker.typeToString(type) === 'true' : undefined;
}

export function keyOf(name: ts.PropertyName): string | undefined {
  if (!ts.isComputedPropertyName(name)) return name.text;
  return ts.isStringLiteralLike(name.expression) ? name.expression.text : undefined;
}

function evaluateObject(object: ts.ObjectLiteralExpression, scope: Scope | undefined): Fact {
  const entries: [string, Fact][] = [];
  for (const property of object.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = evaluate(property.expression, scope);
      if (isRuntimeValue(spread)) return runtimeValue(object);
      entries.push(...Object.entries(spread ?? {}));
      continue;
    }
    const key = keyOf(property.name);
    if (key === undefined) return runtimeValue(object);
    if (ts.isPropertyAssignment(property)) entries.push([key, evaluate(property.initializer, scope)]);
    else if (ts.isShorthandPropertyAssignment(property)) entries.push([key, evaluate(property.name, scope)]);
    else entries.push([key, runtimeValue(property)]);
  }
  return Object.fromEntries(entries);
}

// Constants may be defined in terms of each other; TypeScript reports that, and we must not loop on it.
const inProgress = new Set<ts.Node>();

/** Without a `scope`, only literals are understood. */
export function evaluate(expression: ts.Expression, scope?: Scope): Fact {
  const node = scope ? followConstants(scope, expression) : unwrap(expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    if (ts.isNumericLiteral(node.operand)) return -Number(node.operand.text);
  }
  if (inProgress.has(node)) return runtimeValue(expression);
  inProgress.add(node);
  try {
    if (ts.isObjectLiteralExpression(node)) return evaluateObject(node, scope);
    if (ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isSpreadElement)) {
      return node.elements.map((element) => evaluate(element, scope));
    }
    return (scope && literalOfType(scope.checker, scope.checker.getTypeAtLocation(node))) ?? runtimeValue(expression);
  } finally {
    inProgress.delete(node);
  }
}
