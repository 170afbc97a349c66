// What the compiler notes of a dependency because running code cannot see it.
import type { Attribute } from '../detect/attributes.js';
import { followConstants, symbolNamedBy, unwrap } from '../detect/mortise-names.js';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';

/** `[]`, `new Set()`, `{} as T` and `undefined!` only keep TypeScript quiet. */
function isPlaceholder(value: ts.Expression): boolean {
  if (ts.isObjectLiteralExpression(value)) return value.properties.length === 0;
  if (ts.isArrayLiteralExpression(value)) return value.elements.length === 0;
  if (ts.isNewExpression(value))
    return ['Set', 'Map', 'Array'].includes(value.expression.getText()) && !value.arguments?.length;
  return ['undefined', 'null'].includes(value.getText());
}

export function initialiserOf({ valueDeclaration: field }: ts.Symbol): ts.Expression | undefined {
  const value = field && ts.isPropertyDeclaration(field) ? field.initializer : undefined;
  return value && !isPlaceholder(unwrap(value)) ? value : undefined;
}

/** The name that a class has before a minifier changes it. A variable may hold any class, so it has none. */
export function sourceNameOf(scope: Scope, { node }: Attribute): string | undefined {
  const value = followConstants(scope, node);
  const declaration = ts.isClassExpression(value)
    ? value
    : symbolNamedBy(scope, value)?.declarations?.find(ts.isClassDeclaration);
  const renamesItself = declaration?.members.some(
    (member) => member.name?.getText() === 'name' && ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static,
  );
  return declaration && !renamesItself ? ts.getNameOfDeclaration(declaration)?.getText() : undefined;
}
