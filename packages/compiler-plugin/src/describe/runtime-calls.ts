// What code does with a runtime, other than through definitions.

import type { Analyser } from '../analyse/analyser.js';
import { callsIn, methodOf, setsProperties } from '../detect/calls.js';
import { evaluate } from '../detect/constants.js';
import ts from '../load-typescript.cjs';
import type { Manifest, ManifestCall } from '../manifest/format.js';
import { locationOf } from './classes.js';
import { nestCall, nestRegistrations } from './nest.js';
import { describeKeys } from './services.js';

function describeCall(analyser: Analyser, call: ts.CallExpression): ManifestCall | undefined {
  const { scope } = analyser;
  if (methodOf(scope, call, 'Runtime', ['add'])) return { method: 'add' };
  const method = methodOf(scope, call, 'Configurations', ['update', 'get']);
  const pid = (): ManifestCall['pid'] => evaluate(call.arguments[0] ?? call, scope);
  if (method) return { method: method === 'get' ? 'config.get' : 'config.update', pid: pid() };
  if (!setsProperties(scope, call)) return undefined;
  const owner = ts.findAncestor(call, ts.isClassLike);
  return owner && analyser.classAt(owner)?.component ? undefined : { method: 'setProperties' };
}

export function describeRuntimeCalls(
  analyser: Analyser,
  files: readonly ts.SourceFile[],
): Pick<Manifest, 'registrations' | 'calls'> {
  const { scope } = analyser;
  const calls = files.flatMap(callsIn);
  const registrations = calls.filter((call) => methodOf(scope, call, 'Runtime', ['register', 'registerFactory']));
  return {
    registrations: registrations
      .map((call): NonNullable<Manifest['registrations']>[number] => {
        const [key = call, , properties] = call.arguments;
        return {
          location: locationOf(scope, key),
          provides: describeKeys(scope, key),
          properties: properties ? evaluate(properties, scope) : {},
          kept: !ts.isExpressionStatement(call.parent),
        };
      })
      .concat(calls.flatMap((call) => nestRegistrations(scope, call))),
    calls: calls.flatMap((call) => describeCall(analyser, call) ?? nestCall(scope, call) ?? []),
  };
}
