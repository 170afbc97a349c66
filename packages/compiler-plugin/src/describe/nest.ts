// What `MortiseModule` of mortise/nest does with the runtime on the application's behalf.
import { methodOf } from '../detect/calls.js';
import { evaluate } from '../detect/constants.js';
import { followConstants } from '../detect/mortise-names.js';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import type { Manifest, ManifestCall } from '../manifest/format.js';
import { locationOf } from './classes.js';
import { describeKeys } from './services.js';

function propertyOf(scope: Scope, expression: ts.Expression | undefined, name: string): ts.Expression | undefined {
  const object = expression && followConstants(scope, expression);
  if (!object || !ts.isObjectLiteralExpression(object)) return undefined;
  const property = object.properties.find((each) => each.name?.getText() === name);
  if (property && ts.isShorthandPropertyAssignment(property)) return property.name;
  return property && ts.isPropertyAssignment(property) ? property.initializer : undefined;
}

/** Each of a feature's `providers` is a call of `register`. */
export function nestRegistrations(scope: Scope, call: ts.CallExpression): NonNullable<Manifest['registrations']> {
  if (!methodOf(scope, call, 'MortiseModule', ['forFeature'])) return [];
  const given = propertyOf(scope, call.arguments[0], 'providers');
  if (!given) return [];
  const list = followConstants(scope, given);
  return (ts.isArrayLiteralExpression(list) ? [...list.elements] : [list]).map((provider) => {
    const key = propertyOf(scope, provider, 'provide') ?? provider;
    const properties = propertyOf(scope, provider, 'properties');
    return {
      location: locationOf(scope, key),
      provides: describeKeys(scope, key),
      properties: properties ? evaluate(properties, scope) : {},
      kept: false,
    };
  });
}

/** The root's `config` may hold any pid. */
export function nestCall(scope: Scope, call: ts.CallExpression): ManifestCall | undefined {
  const method = methodOf(scope, call, 'MortiseModule', ['forRoot', 'forRootAsync']);
  const configures = method === 'forRootAsync' || (method && propertyOf(scope, call.arguments[0], 'config'));
  return configures ? { method: 'config.update', pid: { $runtime: 'config' } } : undefined;
}
