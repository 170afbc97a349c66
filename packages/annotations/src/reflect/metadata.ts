// What TypeScript's emitDecoratorMetadata leaves on a class, and where that is not enough.
import 'reflect-metadata';
import { MortiseError } from 'mortise/runtime';
import type { Callbacks, Setter } from './format.js';

export type Class = abstract new (...parameters: never[]) => unknown;
export type Options = Readonly<Record<string, unknown>>;

export function refuse(what: string, fix: string): never {
  throw new MortiseError('invalid-definition', { what, fix });
}

export const cannotTell = (question: string, fix: string): never =>
  refuse(`Without the compiler, mortise/reflect cannot tell ${question}.`, fix);

export function noMetadata(place: string): never {
  throw new MortiseError('not-compiled', {
    what: `There is no type metadata for ${place}, which mortise/reflect needs.`,
    fix: 'Compile with tsc, and set "experimentalDecorators" and "emitDecoratorMetadata". Tools built on esbuild, such as tsx, emit none: there, import from "mortise" and use its plugin.',
  });
}

export function memberMetadata<T>(key: 'type' | 'paramtypes', type: Class, member: string): T {
  if (!Reflect.hasMetadata(`design:${key}`, type.prototype, member)) noMetadata(`${type.name}.${member}`);
  return Reflect.getMetadata(`design:${key}`, type.prototype, member);
}

/** The class, then its base classes. */
export function lineageOf(type: Class): Class[] {
  const lineage = [type];
  for (const each of lineage) {
    const base = Object.getPrototypeOf(each);
    if (base.prototype && base !== Object) lineage.push(base);
  }
  return lineage;
}

export const parameterTypesOf = (type: Class): readonly unknown[] | undefined =>
  Reflect.getOwnMetadata('design:paramtypes', type);

export const returnTypeOf = (type: Class, method: string): unknown =>
  Reflect.getMetadata('design:returntype', type.prototype, method);

export const isPrimitive = (type: unknown): boolean =>
  [String, Number, Boolean, BigInt, Symbol].includes(type as never);

export const collectionOf = (type: unknown): 'array' | 'set' | 'map' | undefined =>
  type === Array ? 'array' : type === Set ? 'set' : type === Map ? 'map' : undefined;

/** The class that an emitted type stands for. */
export function serviceClass(type: unknown, place: string, fix: string): Class {
  const question = `which service ${place} wants`;
  if (type === undefined) {
    cannotTell(
      `${question}: its class is not defined yet, as happens in a circular import`,
      'Break the cycle of imports.',
    );
  }
  if (type === Object || type === Function) {
    cannotTell(`${question}: its type is an interface, an alias, a union, or a class imported with "import type"`, fix);
  }
  if (collectionOf(type)) cannotTell(`${question}: the type of the items is gone`, fix);
  if (isPrimitive(type))
    refuse(
      `${place} is a primitive, which cannot name a service.`,
      'Use a class. Settings belong in a @ConfigurationDependency.',
    );
  return type as Class;
}

type Members = Record<string, (...values: unknown[]) => unknown>;

/** It calls no accessor. */
export const getter =
  (field: string) =>
  (self: object): unknown =>
    Object.getOwnPropertyDescriptor(self, field)?.value;

export const setter =
  (field: string): Setter =>
  (self, value) => {
    (self as Record<string, unknown>)[field] = value;
  };

export const caller =
  (method: string) =>
  (self: object, ...values: unknown[]): unknown =>
    (self as Members)[method]?.(...values);

export function callbacksOf(type: Class, options: Options): Callbacks {
  const entries = (['added', 'changed', 'removed', 'swap', 'updated'] as const).flatMap((callback) => {
    const method = options[callback] as string | undefined;
    if (method === undefined) return [];
    if (typeof type.prototype[method] !== 'function') {
      refuse(
        `${type.name} has no method named "${method}".`,
        `Add it, or correct "${callback}". A field that holds a function does not count here.`,
      );
    }
    return [[callback, caller(method)]];
  });
  return Object.fromEntries(entries);
}
