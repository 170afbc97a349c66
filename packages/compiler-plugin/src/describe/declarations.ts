// What a .d.ts file cannot be trusted to say: tags, which go with the comments, and the values of keys.

import { isRuntimeValue } from '../detect/constants.js';
import { mortiseNameOf, unwrap } from '../detect/mortise-names.js';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import type { Manifest, ManifestDeclaration } from '../manifest/format.js';
import { declaredId, qualifiedName } from '../services/declared-ids.js';
import { describeConfigurationKey, describeKey, hasTag, RUNTIME_TAG } from './services.js';

type Facts = Omit<ManifestDeclaration, 'name' | 'output'>;

function declarationsIn({ statements }: ts.SourceFile | ts.ModuleBlock): ts.Declaration[] {
  return statements.flatMap((statement): readonly ts.Declaration[] => {
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
    if (ts.isModuleDeclaration(statement) && statement.body && ts.isModuleBlock(statement.body)) {
      return declarationsIn(statement.body);
    }
    const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
    return isType || ts.isClassDeclaration(statement) ? [statement] : [];
  });
}

function describeType(scope: Scope, declaration: ts.Declaration): Facts | undefined {
  const providedAtRuntime = hasTag(declaration, RUNTIME_TAG) || undefined;
  const name = ts.getNameOfDeclaration(declaration);
  const symbol = name && hasTag(declaration, 'serviceId') ? scope.checker.getSymbolAtLocation(name) : undefined;
  const id = symbol && scope.attempt(() => declaredId(scope, symbol));
  return id || providedAtRuntime ? { id, providedAtRuntime } : undefined;
}

function describeConstant(scope: Scope, { name, initializer }: ts.VariableDeclaration): Facts | undefined {
  const call = initializer && unwrap(initializer);
  if (!call || !ts.isCallExpression(call) || !ts.isIdentifier(name)) return undefined;
  const maker = mortiseNameOf(scope, call.expression);
  if (maker === 'configuration') return { configuration: describeConfigurationKey(scope, call) };
  const service = maker === 'service' ? describeKey(scope, name) : undefined;
  return service && !isRuntimeValue(service) ? { service } : undefined;
}

export function describeDeclarations(
  scope: Scope,
  files: readonly ts.SourceFile[],
  outputOf: (file: ts.SourceFile) => string,
): Pick<Manifest, 'types' | 'keys'> {
  const [types, keys]: [ManifestDeclaration[], ManifestDeclaration[]] = [[], []];
  for (const declaration of files.flatMap(declarationsIn)) {
    const isConstant = ts.isVariableDeclaration(declaration);
    const facts = isConstant ? describeConstant(scope, declaration) : describeType(scope, declaration);
    if (!facts) continue;
    const name = qualifiedName(declaration).join('.');
    (isConstant ? keys : types).push({ name, output: outputOf(declaration.getSourceFile()), ...facts });
  }
  return { types, keys };
}
