import ts from 'typescript';
import { keyTypeOf } from '../analyse/analyser.js';
import { evaluate, runtimeValue } from '../analyse/constants.js';
import type { Scope } from '../analyse/scope.js';
import { followConstants, mortiseNameOf } from '../detect/mortise-names.js';
import { portablePath } from '../project/paths.js';
import { Unnamed } from '../services/ids.js';
import { identify, type ServiceIdentity, serviceTypeOfKey } from '../services/keys.js';
import type { ManifestService } from './format.js';

export function describeService(scope: Scope, { id, classDeclaration }: ServiceIdentity): ManifestService {
  const file = classDeclaration?.getSourceFile();
  return file ? { class: id, file: portablePath(scope.packages.of(file).root, file.fileName) } : { id };
}

/** The service behind a key that the user wrote: a class, `service<T>()`, `service('id')` or a constant that holds one. */
export function describeKey(scope: Scope, written: ts.Expression): ManifestService {
  const key = followConstants(scope, written);
  const isServiceCall = ts.isCallExpression(key) && mortiseNameOf(scope, key.expression) === 'service';
  if (isServiceCall && key.arguments[0]) {
    const id = evaluate(key.arguments[0], scope);
    return typeof id === 'string' ? { id } : runtimeValue(written);
  }
  const keyType = scope.checker.getTypeAtLocation(key);
  const classType = keyType.getProperty('prototype') && serviceTypeOfKey(scope, keyType);
  const type = isServiceCall ? keyTypeOf(scope, key) : classType;
  const identity = type && identify(scope, type);
  return identity && !(identity instanceof Unnamed) ? describeService(scope, identity) : runtimeValue(written);
}

export function describeKeys(scope: Scope, written: ts.Expression): ManifestService[] {
  const list = followConstants(scope, written);
  return (ts.isArrayLiteralExpression(list) ? list.elements : [written]).map((key) => describeKey(scope, key));
}
