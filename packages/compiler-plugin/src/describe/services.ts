import { keyTypeOf } from '../analyse/analyser.js';
import { evaluate, runtimeValue } from '../detect/constants.js';
import { followConstants, mortiseNameOf, symbolNamedBy } from '../detect/mortise-names.js';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import type {
  ManifestConfigurationKey,
  ManifestDeclaration,
  ManifestService,
  ServiceNotes,
} from '../manifest/format.js';
import { entryFor, manifestOver } from '../manifest/libraries.js';
import { publicNameOf } from '../project/packages.js';
import { portablePath } from '../project/paths.js';
import { schemaOf } from '../schema/walk.js';
import { qualifiedName } from '../services/declared-ids.js';
import { Unnamed } from '../services/ids.js';
import { identify, type ServiceIdentity, serviceTypeOfKey } from '../services/keys.js';

export const RUNTIME_TAG = 'providedAtRuntime';

export const hasTag = (node: ts.Node, name: string): boolean =>
  ts.getJSDocTags(node).some(({ tagName }) => tagName.text === name);

/** What the manifest of a library says of a declaration in one of its `.d.ts` files. */
function recorded(scope: Scope, declaration: ts.Declaration | undefined): ManifestDeclaration[] {
  const file = declaration?.getSourceFile();
  if (!declaration || !file?.isDeclarationFile) return [];
  const manifest = manifestOver(scope, file);
  const name = qualifiedName(declaration).join('.');
  const entry = entryFor(ts.isVariableDeclaration(declaration) ? manifest?.keys : manifest?.types, name, file);
  return entry ? [entry] : [];
}

function notesOn(scope: Scope, symbol: ts.Symbol | undefined): ServiceNotes {
  const declarations = symbol?.declarations ?? [];
  const file = declarations[0]?.getSourceFile();
  if (!file || scope.isStandard(symbol) || scope.isMortise(symbol)) return {};
  const owner = scope.packages.of(file);
  const isTagged = declarations.some(
    (each) => hasTag(each, RUNTIME_TAG) || recorded(scope, each).some((entry) => entry.providedAtRuntime),
  );
  const isForeign = owner !== scope.packages.own && owner.version !== undefined;
  return {
    ...(isForeign && { from: { name: publicNameOf(owner), version: owner.version } }),
    ...(isTagged && { providedAtRuntime: true }),
  };
}

export function describeService(scope: Scope, { id, classDeclaration, named }: ServiceIdentity): ManifestService {
  const file = classDeclaration?.getSourceFile();
  const notes = notesOn(scope, named.symbol);
  if (!file) return { id, ...notes };
  // The global URL and that of node:url are one class.
  const { name } = named.symbol;
  const isGlobal =
    scope.isStandard(named.symbol) && scope.checker.resolveName(name, undefined, ts.SymbolFlags.Value, false);
  if (isGlobal) return { class: `global#${name}`, file: '' };
  return { class: id, file: portablePath(scope.packages.of(file).root, file.fileName), ...notes };
}

function describeType(scope: Scope, type: ts.Type | undefined, written?: ts.Node): ManifestService | undefined {
  const identity = type && identify(scope, type, written);
  return identity && !(identity instanceof Unnamed) ? describeService(scope, identity) : undefined;
}

function knownKey(scope: Scope, key: ts.Expression): ManifestService | undefined {
  if (ts.isCallExpression(key) && mortiseNameOf(scope, key.expression) === 'service') {
    const type = keyTypeOf(scope, key);
    if (!key.arguments[0]) return describeType(scope, type, key.typeArguments?.[0]);
    const id = evaluate(key.arguments[0], scope);
    return typeof id === 'string' ? { id, ...notesOn(scope, type.aliasSymbol ?? type.getSymbol()) } : undefined;
  }
  const keyType = scope.checker.getTypeAtLocation(key);
  if (keyType.isUnion()) return undefined;
  const isBuiltIn = mortiseNameOf(scope, key) !== undefined;
  if (isBuiltIn || keyType.getProperty('prototype')) return describeType(scope, serviceTypeOfKey(scope, keyType));
  const symbol = symbolNamedBy(scope, key);
  const service = recorded(scope, symbol?.valueDeclaration)[0]?.service;
  return service && { ...service, ...notesOn(scope, symbol) };
}

/** The service behind a key that the user wrote: a class, `service<T>()`, `service('id')` or a constant that holds one. */
export function describeKey(scope: Scope, written: ts.Expression): ManifestService {
  const service = knownKey(scope, followConstants(scope, written));
  const constant = symbolNamedBy(scope, written)?.valueDeclaration;
  if (!service) return runtimeValue(written);
  return constant && hasTag(constant, RUNTIME_TAG) ? { ...service, providedAtRuntime: true } : service;
}

/** A key that only has a type, as a parameter does, most likely has the id of that type. */
function describeProvidedKey(scope: Scope, written: ts.Expression): ManifestService[] {
  const service = describeKey(scope, written);
  if (!('$runtime' in service)) return [service];
  const type = scope.checker.getTypeAtLocation(written);
  return (type.isUnion() ? type.types : [type]).map(
    (key) => describeType(scope, serviceTypeOfKey(scope, key)) ?? service,
  );
}

/** The services that a key, or a list of keys, publishes. */
export function describeKeys(scope: Scope, written: ts.Expression): ManifestService[] {
  const list = followConstants(scope, written);
  if (!ts.isArrayLiteralExpression(list)) return describeProvidedKey(scope, written);
  return list.elements.flatMap((key) => describeProvidedKey(scope, key));
}

/** A pid, or a key made by `configuration()`. Only the compiler's own schemas can be known without running code. */
export function describeConfigurationKey(scope: Scope, written: ts.Expression): ManifestConfigurationKey {
  const key = followConstants(scope, written);
  if (!ts.isCallExpression(key) || mortiseNameOf(scope, key.expression) !== 'configuration' || !key.arguments[0]) {
    const declared = recorded(scope, symbolNamedBy(scope, key)?.valueDeclaration)[0]?.configuration;
    return declared ?? { pid: evaluate(written, scope) };
  }
  const isCompiled = key.arguments.length === 1 || key.arguments[1]?.getText() === 'undefined';
  return {
    pid: evaluate(key.arguments[0], scope),
    schema: isCompiled ? schemaOf(scope, keyTypeOf(scope, key), key, key.typeArguments?.[0]) : undefined,
  };
}
