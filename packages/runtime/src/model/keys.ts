import type { Properties } from '../properties.js';
import { CIRCULAR_IMPORT, kindOf, MortiseError, refuse, refuseArgument } from '../support/errors.js';

declare const types: unique symbol;

/** Names a service of type `T`, whose properties have type `P`. Two keys with one id are the same key. */
export interface ServiceKey<T, P = Properties> {
  readonly id: string;
  /** For a service that takes calls from outside the process. The compiler adds them where one is exported. */
  readonly methods?: ServiceMethods;
  readonly [types]?: { readonly service: T; readonly properties: P };
}

/** For each method that may be called from outside, the schema of the array of its arguments. */
export type ServiceMethods = Readonly<Record<string, StandardSchema>>;

// biome-ignore lint/complexity/noBannedTypes: only `Function` covers classes whose constructor is private
export type ClassKey<T> = Function & { prototype: T };

/** A key, or a class, which is its own key. */
export type Service<T, P = Properties> = ServiceKey<T, P> | ClassKey<T>;

/** The part of https://standardschema.dev that Mortise uses. zod, valibot, arktype and `mortise/ajv` all fit it. */
export interface StandardSchema<T = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown, options?: SchemaOptions) => SchemaResult<T> | Promise<SchemaResult<T>>;
    readonly types?: { readonly output: T } | undefined;
  };
}

export interface SchemaOptions {
  /** With `inPlace: true`, Mortise's own schemas fill in defaults without making a copy. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

export type SchemaResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** Names a configuration whose validated values have type `T`. */
export interface ConfigurationKey<T> {
  readonly pid: string;
  readonly schema: StandardSchema<T>;
  /** Keys whose values are never shown; a nested one is written `pool.password`. */
  readonly secret?: readonly string[];
}

const COMPILE =
  'Run the code with "mortise run" or "node --import mortise/register", build it with "mortise build", or add the plugin from "mortise/vite", "mortise/esbuild", "mortise/rollup" or "mortise/webpack". Under Jest, set the preset "mortise/jest"';

/** The key of a service. Without an id, the compiler takes it from `T`. */
export function service<T, P = Properties>(id?: string, options?: { methods?: ServiceMethods }): ServiceKey<T, P> {
  if (typeof id === 'string' && id)
    return options?.methods ? { id, methods: checkMethods(id, options.methods) } : { id };
  if (id === undefined) {
    const fix = `${COMPILE}. Without the compiler, give the id: service<T>('app#T').`;
    refuse('service<T>() was not compiled by Mortise, so the id of T is not known.', fix, 'not-compiled');
  }
  const what = `A service id must be a string that is not empty, but this is ${id === '' ? 'empty' : kindOf(id)}.`;
  refuseArgument(what, "Write service<T>('app#T'). A class needs no id: it is its own key.");
}

function checkMethods(id: string, methods: ServiceMethods): ServiceMethods {
  for (const [name, schema] of Object.entries(methods)) {
    if (typeof schema?.['~standard']?.validate === 'function') continue;
    refuseArgument(
      `The method "${name}" of ${id} is described by ${kindOf(schema)}, which is not a Standard Schema.`,
      'Give the schema of the array of its arguments, such as z.tuple([z.string()]).',
    );
  }
  return methods;
}

/** A class has none, whatever its static members are called. */
export const methodsOf = (key: Service<unknown, unknown>): ServiceMethods | undefined =>
  typeof key === 'function' ? undefined : key?.methods;

/** The key of a configuration. Without a schema, the compiler makes one from `T`. */
export function configuration<T>(
  pid: string,
  schema?: StandardSchema<T>,
  options?: { secret?: readonly string[] },
): ConfigurationKey<T> {
  checkPid(pid);
  if (schema === undefined) {
    throw new MortiseError('not-compiled', {
      what: `configuration<T>('${pid}') was not compiled by Mortise, so the schema of T is not known.`,
      fix: `${COMPILE}. Without the compiler, give a schema: configuration('${pid}', schema).`,
    });
  }
  if (typeof schema?.['~standard']?.validate !== 'function') {
    const fix = 'Pass a zod, valibot or arktype schema, or wrap a JSON Schema in schema() from "mortise/ajv".';
    refuseArgument(`The schema of configuration "${pid}" is not a Standard Schema.`, fix);
  }
  return { pid, schema, secret: options?.secret };
}

export function checkPid(pid: unknown): asserts pid is string {
  if (typeof pid === 'string' && pid && !pid.startsWith('~') && pid.indexOf('~') !== pid.length - 1) return;
  refuseArgument(
    `${typeof pid === 'string' ? JSON.stringify(pid) : `This value, ${kindOf(pid)},`} is not a pid.`,
    'Use a name such as "database", or "database~main" for one of a factory\'s configurations.',
  );
}

/** What the registry files a service under. */
export type KeyId = string | ClassKey<unknown>;

export function idOf(key: Service<unknown, unknown>): KeyId {
  if (typeof key === 'function') return key;
  if (typeof key?.id === 'string') return key.id;
  const fix = key === undefined ? CIRCULAR_IMPORT : "Make a key with service<T>() or service<T>('id').";
  refuseArgument(`A service is named by a key or a class, but this is ${kindOf(key)}.`, fix);
}

export const DESCRIPTOR: unique symbol = Symbol.for('mortise.descriptor');

/** An id, or a class's name in the source. */
export function fullNameOf(id: KeyId): string {
  if (typeof id === 'string') return id;
  const described = id as { [DESCRIPTOR]?: { name: string } };
  return (Object.hasOwn(id, DESCRIPTOR) && described[DESCRIPTOR]?.name) || id.name || '(anonymous class)';
}

/** Of any of Mortise's packages. Others may publish `mortise-x` or `mortise.x` on npm. */
export const isOwnId = (id: KeyId): boolean => typeof id === 'string' && /^mortise(#|\/|\.console#)/.test(id);

/** For messages: `app#Store<app#Order>` is `Store<Order>`. */
export const shortNameOf = (id: KeyId): string => fullNameOf(id).replace(/[^<>,|&\s#]*#/g, '');
