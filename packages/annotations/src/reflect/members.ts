import type { StandardSchema } from 'mortise/runtime';
import type { MemberDescription } from './format.js';
import {
  type Class,
  callbacksOf,
  caller,
  cannotTell,
  collectionOf,
  getter,
  memberMetadata,
  type Options,
  refuse,
  returnTypeOf,
  serviceClass,
  setter,
} from './metadata.js';

/** One use of a member decorator. */
export interface MemberUse {
  readonly decorator: string;
  readonly name: string;
  readonly isMethod: boolean;
  readonly options: Options;
  readonly source?: unknown;
}

const ON_FIELDS = ['Inject', 'LifecycleController'];

export function schemaFrom({ schema }: Options, place: string): StandardSchema {
  const fix = 'Give "schema" any Standard Schema, such as one of zod, or schema(json) from "mortise/ajv".';
  return (
    (schema as StandardSchema | undefined) ?? cannotTell(`which values the configuration of ${place} may have`, fix)
  );
}

export function secretFrom({ secret }: Options, place: string): string[] | undefined {
  if (secret === undefined || (Array.isArray(secret) && secret.every((key) => typeof key === 'string'))) return secret;
  return refuse(`"secret" of ${place} is not a list of keys.`, "Write secret: ['password'].");
}

function describeDependency(type: Class, use: MemberUse, options: Options): Partial<MemberDescription> {
  const { decorator, name, isMethod, source } = use;
  const place = `${type.name}.${name}`;
  const declared = (): unknown =>
    isMethod ? (memberMetadata<unknown[]>('paramtypes', type, name)[0] ?? Object) : memberMetadata('type', type, name);
  const collection = isMethod ? undefined : collectionOf(declared());
  const isUnclear =
    options.required === false && use.options.optional === undefined && options.defaultImpl === undefined;
  if (isUnclear && !isMethod && !collection) {
    cannotTell(
      `whether ${place} is declared with "?"`,
      'Write "optional: true" for undefined when the service is absent, or add "optional: false" for a null object.',
    );
  }
  const readsType = decorator === 'ServiceDependency' && !options.service;
  const service = readsType
    ? serviceClass(declared(), place, "Name the service: { service: service<T>('app#T') }.")
    : undefined;
  return { source, collection, service, callbacks: callbacksOf(type, options) };
}

export function describeMember(type: Class, use: MemberUse): MemberDescription {
  const { decorator, name, isMethod } = use;
  const { optional, schema: _schema, secret: _secret, ...options } = use.options;
  const place = `${type.name}.${name}`;
  const delivery = isMethod ? { call: caller(name) } : { set: setter(name), get: getter(name) };
  const described = { decorator, name, options, optional: optional === true, ...delivery };
  if (decorator === 'ConfigurationDependency')
    return { ...described, schema: schemaFrom(use.options, place), secret: secretFrom(use.options, place) };
  if (decorator.endsWith('Dependency')) return { ...described, ...describeDependency(type, use, options) };
  if (ON_FIELDS.includes(decorator) === isMethod) {
    refuse(`@${decorator} cannot go on ${place}.`, `Put it on a ${isMethod ? 'field' : 'method'}.`);
  }
  if (decorator === 'Start' && returnTypeOf(type, name) === Object) {
    cannotTell(`whether ${place} returns Properties`, 'Return nothing, and call context.setProperties.');
  }
  return described;
}
