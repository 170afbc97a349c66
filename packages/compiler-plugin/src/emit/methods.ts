import type ts from 'typescript';
import type { ExportingCall } from '../analyse/model.js';
import type { MethodSchemas } from '../remote/methods.js';
import type { FreshImports } from './fresh-imports.js';
import { call, literal, verbatim } from './syntax.js';

/** The runtime's `ServiceMethods`, or `null` where the compiler could not tell. */
export function describeMethods(methods: MethodSchemas, imports: FreshImports): object | null {
  const entries = Object.entries(methods).map(([name, schema]) => [name, imports.schema(schema)]);
  return entries.length > 0 ? Object.fromEntries(entries) : null;
}

/** Copies of the keys, with their methods. A key that describes its own keeps those. */
export function withMethods(
  keys: ts.Expression,
  { methods, isList }: ExportingCall,
  imports: FreshImports,
): ts.Expression {
  const described = methods.map((each) => describeMethods(each, imports));
  return isList
    ? call(verbatim('((keys, all) => keys.map((key, i) => ({ methods: all[i], ...key })))'), keys, literal(described))
    : call(verbatim('((key, methods) => ({ methods, ...key }))'), keys, literal(described[0]));
}
