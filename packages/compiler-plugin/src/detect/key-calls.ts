import ts from '../load-typescript.cjs';
import { mortiseNameOf } from './mortise-names.js';
import type { Scope } from './scope.js';

const isAbsent = (argument: ts.Expression | undefined): boolean =>
  !argument || (ts.isIdentifier(argument) && argument.text === 'undefined');

/** Which of `service<T>()` and `configuration<T>(pid)` this is, if it leaves the id or schema to the compiler. */
export function keyCallKind(scope: Scope, call: ts.CallExpression): 'service' | 'configuration' | undefined {
  const [first, second] = call.arguments;
  if (!isAbsent(second) || (first && ts.isSpreadElement(first))) return undefined;
  const kind = isAbsent(first) ? 'service' : 'configuration';
  return mortiseNameOf(scope, call.expression) === kind ? kind : undefined;
}
