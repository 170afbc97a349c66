// Finds the declarations that name the property `service.exported`. Its value may change later, so it does not count.

import type { ComponentModel, ExportingCall } from '../analyse/model.js';
import { readAttributes } from '../detect/attributes.js';
import { methodOf } from '../detect/calls.js';
import { evaluate } from '../detect/constants.js';
import type { Annotation } from '../detect/decorators.js';
import { followConstants } from '../detect/mortise-names.js';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import { serviceTypeOfKey } from '../services/keys.js';
import { type MethodSchemas, methodSchemasOf } from './methods.js';

const isExportKey = (key: unknown): boolean => typeof key === 'string' && key.toLowerCase() === 'service.exported';

const namesExport = (scope: Scope, properties: ts.Expression | undefined): boolean =>
  [...readAttributes(scope, properties).keys()].some(isExportKey);

function annotationExports(scope: Scope, { name, arguments: [first] }: Annotation): boolean {
  const value = name === 'Property' && first && evaluate(first, scope);
  return isExportKey(value) || isExportKey(Object(value).name);
}

/** One for each key, where `keys` is a key or a list of them. */
function methodsOfKeys(scope: Scope, keys: ts.Expression): MethodSchemas[] {
  const { checker } = scope;
  const list = followConstants(scope, keys);
  return (ts.isArrayLiteralExpression(list) ? list.elements : [keys]).map((key) => {
    const service = ts.isSpreadElement(key) ? undefined : serviceTypeOfKey(scope, checker.getTypeAtLocation(key));
    return service ? methodSchemasOf(scope, service, key) : {};
  });
}

const hasSpread = (scope: Scope, keys: ts.Expression): boolean => {
  const list = followConstants(scope, keys);
  return ts.isArrayLiteralExpression(list) && list.elements.some(ts.isSpreadElement);
};

/** For each service that a decorated class provides, if it exports them. */
export function exportsOfComponent(scope: Scope, component: ComponentModel): MethodSchemas[] | undefined {
  const { annotation, attributes, properties, provides } = component;
  const exported =
    namesExport(scope, attributes.get('properties')?.node) || properties.some((each) => annotationExports(scope, each));
  if (!exported || annotation.name === 'AspectService') return undefined;
  const named = attributes.get('provides')?.node;
  if (named) return hasSpread(scope, named) ? undefined : methodsOfKeys(scope, named);
  return provides?.map(({ type }) => methodSchemasOf(scope, type, annotation.node));
}

const receiverOf = (scope: Scope, { expression }: ts.CallExpression): ts.Expression | undefined =>
  ts.isPropertyAccessExpression(expression) ? followConstants(scope, expression.expression) : undefined;

/** The calls before and after this one in a builder's chain. */
function chainAround(scope: Scope, call: ts.CallExpression): Set<ts.CallExpression> {
  let last = call;
  while (ts.isPropertyAccessExpression(last.parent) && ts.isCallExpression(last.parent.parent))
    last = last.parent.parent;
  const chain = new Set([last]);
  for (const link of chain) {
    const before = receiverOf(scope, link);
    if (before && ts.isCallExpression(before)) chain.add(before);
  }
  return chain;
}

function callExports(scope: Scope, call: ts.CallExpression): boolean {
  if (methodOf(scope, call, 'Runtime', ['register', 'registerFactory'])) return namesExport(scope, call.arguments[2]);
  if (!methodOf(scope, call, 'Builder', ['provides'])) return false;
  return [...chainAround(scope, call)].some((link) => {
    const method = methodOf(scope, link, 'Builder', ['provides', 'withProperties']);
    return method && namesExport(scope, link.arguments[method === 'provides' ? 1 : 0]);
  });
}

/** A call of `register`, `registerFactory` or `provides` that exports its keys. */
export function exportsOfCall(scope: Scope, call: ts.CallExpression): ExportingCall | undefined {
  const [keys] = call.arguments;
  if (!keys || ts.isSpreadElement(keys) || !callExports(scope, call) || hasSpread(scope, keys)) return undefined;
  const methods = methodsOfKeys(scope, keys);
  if (methods.some((each) => Object.keys(each).length === 0)) return undefined;
  return { kind: 'export', methods, isList: ts.isArrayLiteralExpression(followConstants(scope, keys)) };
}
