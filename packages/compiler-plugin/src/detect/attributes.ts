import ts from '../load-typescript.cjs';
import type { Fact } from '../manifest/format.js';
import { evaluate, keyOf, literalOfType, runtimeValue } from './constants.js';
import { followConstants } from './mortise-names.js';
import type { Scope } from './scope.js';

export interface Attribute {
  /** The value, or if that is hidden in the result of a call, the call. */
  readonly node: ts.Expression;
  readonly type: ts.Type;
  readonly value: Fact;
}

/** A decorator's options, as far as they can be read without running them. */
export type Attributes = ReadonlyMap<string, Attribute>;

function entriesOf(scope: Scope, expression: ts.Expression, seen: readonly ts.Node[]): [string, Attribute][] {
  const { checker } = scope;
  const object = followConstants(scope, expression);
  if (!ts.isObjectLiteralExpression(object) || seen.includes(object)) {
    const properties = checker.getTypeAtLocation(expression).getNonNullableType().getProperties();
    return properties.map((property) => {
      const type = checker.getTypeOfSymbol(property);
      const value = literalOfType(checker, type) ?? runtimeValue(expression);
      return [property.name, { node: expression, type, value }];
    });
  }
  return object.properties.flatMap((property): [string, Attribute][] => {
    if (ts.isSpreadAssignment(property)) return entriesOf(scope, property.expression, [...seen, object]);
    const key = keyOf(property.name);
    const shorthand = ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
    const node = ts.isPropertyAssignment(property) ? property.initializer : shorthand;
    if (key === undefined || !node) return [];
    return [[key, { node, type: checker.getTypeAtLocation(node), value: evaluate(node, scope) }]];
  });
}

export function readAttributes(scope: Scope, options: ts.Expression | undefined): Attributes {
  const attributes = new Map(options ? entriesOf(scope, options, []) : []);
  for (const [name, { type }] of attributes) {
    if (type.flags & ts.TypeFlags.Undefined) attributes.delete(name);
  }
  return attributes;
}
