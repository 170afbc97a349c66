// Checks that an interface can be called from another process, and describes the arguments of its methods.

import type { Scope } from '../detect/scope.js';
import { Mistake } from '../diagnostics/mistake.js';
import { exportedClass, notRemoteMethod, notSerialisable } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import type { JsonSchema } from '../schema/json-schema.js';
import type { Place } from '../schema/place.js';
import { SchemaWalker } from '../schema/walk.js';

/** For each method, the schema of the array of its arguments. */
export type MethodSchemas = Readonly<Record<string, JsonSchema>>;

const NOTHING = ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Never;
const ANYTHING = ts.TypeFlags.Any | ts.TypeFlags.Unknown;
const DEFINED: JsonSchema = { type: ['string', 'number', 'boolean', 'null', 'array', 'object'] };

const partsOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);
const isNothing = (type: ts.Type): boolean => partsOf(type).every(({ flags }) => flags & NOTHING);
const mayBeUndefined = (type: ts.Type): boolean => partsOf(type).some(({ flags }) => flags & (NOTHING | ANYTHING));

/** The declaration, if it is in the user's own source. */
function placeOf(symbol: ts.Symbol, otherwise: ts.Node): ts.Node {
  const declaration = symbol.declarations?.find((each) => !each.getSourceFile().isDeclarationFile);
  return (declaration && ts.getNameOfDeclaration(declaration)) ?? otherwise;
}

function argumentsOf({ checker }: Scope, walker: SchemaWalker, signature: ts.Signature, method: Place): JsonSchema {
  const items: JsonSchema[] = [];
  let minItems = 0;
  let rest: JsonSchema | undefined;
  for (const parameter of signature.parameters) {
    const declaration = parameter.declarations?.find(ts.isParameter);
    const type = checker.getTypeOfSymbol(parameter);
    const place = { ...method, path: `${method.path}(${parameter.name})`, at: placeOf(parameter, method.at) };
    const schema = isNothing(type) ? { not: DEFINED } : walker.walkWritten(type, declaration?.type, place);
    if (declaration?.dotDotDotToken && Array.isArray(schema.items)) {
      if (schema.minItems) minItems = items.length + Number(schema.minItems);
      items.push(...schema.items);
      rest = schema.additionalItems as JsonSchema | undefined;
    } else if (declaration?.dotDotDotToken) rest = (schema.items as JsonSchema | undefined) ?? {};
    else if (mayBeUndefined(type) || (declaration && checker.isOptionalParameter(declaration))) {
      // biome-ignore lint/suspicious/noThenProperty: the keyword of JSON Schema
      items.push({ if: DEFINED, then: schema });
    } else minItems = items.push(schema);
  }
  if (items.length === 0) return { type: 'array', ...(rest ? { items: rest } : { maxItems: 0 }) };
  return { type: 'array', items, minItems, ...(rest ? { additionalItems: rest } : { maxItems: items.length }) };
}

function checkResult(scope: Scope, signature: ts.Signature, method: Place): void {
  const { checker } = scope;
  const returned = signature.getReturnType();
  const isPromise = (type: ts.Type): boolean =>
    ['Promise', 'PromiseLike'].includes(type.getSymbol()?.name ?? '') && scope.isStandard(type.getSymbol());
  const result = partsOf(returned).every(isPromise) ? checker.getAwaitedType(returned) : undefined;
  if (!result) {
    const written = checker.typeToString(returned);
    const fix = `Let it return Promise<${checker.typeToString(checker.getAwaitedType(returned) ?? returned)}>.`;
    throw new Mistake(method.at, notRemoteMethod(method.path, `returns ${written}, which is not a promise`, fix));
  }
  if (!isNothing(result)) new SchemaWalker(scope).walk(result, { ...method, path: `the result of ${method.path}` });
}

function schemaOfMethod(scope: Scope, service: string, member: ts.Symbol, site: ts.Node): JsonSchema {
  const { checker } = scope;
  const name = checker.symbolToString(member);
  const method: Place = { path: `${service}.${name}`, at: placeOf(member, site), notJson: notSerialisable };
  const refuse = (reason: string, fix: string): never => {
    throw new Mistake(method.at, notRemoteMethod(method.path, reason, fix));
  };
  if (String(member.escapedName).startsWith('__@')) refuse('is named by a symbol', 'Leave it to the class.');
  if (member.name === 'then') refuse('would make the service look like a promise', 'Rename it.');
  const signatures = checker.getTypeOfSymbol(member).getNonNullableType().getCallSignatures();
  if (signatures.length === 0)
    refuse('is not a method', 'Make it a method that returns a promise, or publish it as a service property.');
  const walker = new SchemaWalker(scope);
  const overloads = signatures.map((signature) => {
    checkResult(scope, signature, method);
    // Defaults must not be filled in for an overload that then turns out not to apply.
    return argumentsOf(scope, walker, signature, { ...method, ambiguous: signatures.length > 1 });
  });
  const $defs = walker.definitions;
  return {
    ...(overloads.length > 1 ? { anyOf: overloads } : overloads[0]),
    ...(Object.keys($defs).length > 0 && { $defs }),
  };
}

/** `at` is where the service is exported. Each member's mistake is recorded, and the rest are still looked at. */
export function methodSchemasOf(scope: Scope, type: ts.Type, at: ts.Node): MethodSchemas {
  // Code that exports whatever it is given leaves it to the key.
  if (type.flags & (ANYTHING | ts.TypeFlags.Instantiable)) return {};
  const service = scope.checker.typeToString(type);
  if ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) throw new Mistake(at, exportedClass(service));
  if (type.getCallSignatures().length > 0 || type.getProperties().length === 0)
    throw new Mistake(
      at,
      notRemoteMethod(service, 'is a function, or has no methods', 'Export an interface of methods.'),
    );
  return Object.fromEntries(
    type.getProperties().flatMap((member) => {
      const schema = scope.attempt(() => schemaOfMethod(scope, service, member, at));
      return schema ? [[member.name, schema]] : [];
    }),
  );
}
