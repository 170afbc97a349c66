import { aspect, Bundle, Resource } from 'mortise/runtime';
import type { ComponentDescription, ParameterDescription } from './format.js';
import { type MemberUse, schemaFrom, secretFrom } from './members.js';
import {
  type Class,
  callbacksOf,
  caller,
  cannotTell,
  isPrimitive,
  lineageOf,
  noMetadata,
  type Options,
  parameterTypesOf,
  refuse,
  serviceClass,
  setter,
} from './metadata.js';

/** One use of a class decorator. */
export interface ComponentUse {
  readonly decorator: ComponentDescription['decorator'];
  readonly options: Options;
}

interface Signature {
  readonly types: readonly unknown[];
  /** How many parameters come before the first with a default value. */
  readonly length: number;
}

function signatureOf(type: Class, factoryMethod: string | undefined): Signature {
  if (factoryMethod !== undefined) {
    const method: unknown = Reflect.get(type, factoryMethod);
    if (typeof method !== 'function') refuse(`${type.name} has no static method named "${factoryMethod}".`, 'Add it.');
    if (method.length === 0) return { types: [], length: 0 };
    return cannotTell(`what ${type.name}.${factoryMethod} takes`, 'Take the services in fields, or use the builder.');
  }
  for (const owner of lineageOf(type)) {
    const types = parameterTypesOf(owner);
    if (types) return { types, length: owner.length };
    if (owner.length === 0) continue;
    if (owner === type) noMetadata(`the constructor of ${type.name}`);
    cannotTell(
      `what the constructor that ${type.name} inherits from ${owner.name} takes`,
      `Declare a constructor in ${type.name}.`,
    );
  }
  return { types: [], length: 0 };
}

function describeParameters(
  type: Class,
  { types, length }: Signature,
  targets: readonly number[],
): ParameterDescription[] {
  const fix =
    'Use a class, imported as a value. Or take it in a field, with @ServiceDependency({ service }) or @Inject.';
  return types.map((declared, index) => {
    const [name, optional] = [`parameter ${index + 1}`, index >= length];
    if (targets.includes(index)) return { kind: 'target' };
    if (optional && isPrimitive(declared)) return { kind: 'omitted' };
    const remedy = optional ? `${fix} If it is no service, write out its type, as in "retries: number = 3".` : fix;
    return { kind: 'service', name, service: serviceClass(declared, `${name} of ${type.name}`, remedy), optional };
  });
}

/** `implements` leaves no trace, and neither does `abstract`. */
function providedBy(type: Class, { provides }: Options): Class[] | undefined {
  const [, base] = lineageOf(type);
  if (provides) return undefined;
  return base
    ? cannotTell(`whether ${type.name} provides itself or its base class ${base.name}`, 'Set "provides".')
    : [type];
}

type Facts = Omit<ComponentDescription, 'decorator' | 'parameters'> & { readonly targets: readonly number[] };

function factoryComponent(type: Class, options: Options, { types }: Signature, members: readonly MemberUse[]): Facts {
  const isPlain = typeof type.prototype.updated === 'function' && !members.some(({ name }) => name === 'updated');
  const updated = options.updated ?? (isPlain ? 'updated' : undefined);
  const withoutPid = members.filter((use) => use.decorator === 'ConfigurationDependency' && !use.options.pid);
  const inMember = withoutPid.length > 0;
  const takers = withoutPid.filter((use) => use.options.pidClass === undefined && use.options.name === undefined);
  const lists = [options, ...takers.map((use) => use.options)].map((each) => secretFrom(each, type.name) ?? []);
  // A list is checked against the schema, even if nothing takes the values.
  const isListed = options.secret && options.schema && takers.length === 0;
  const takesFirst = types.length > 0 && (types[0] === Object || !(updated || inMember));
  return {
    targets: takesFirst ? [0] : [],
    callbacks: callbacksOf(type, { updated }),
    schema: takesFirst || updated || isListed ? schemaFrom(options, type.name) : undefined,
    secret: [...new Set(lists.flat())],
  };
}

function targetOf(type: Class, { decorator, options }: ComponentUse, { types }: Signature): Class {
  if (decorator === 'AspectService') {
    const [base, second] = lineageOf(type).filter((each) => each !== type && types.includes(each));
    return base && !second ? base : cannotTell(`which service ${type.name} wraps`, 'Set "service".');
  }
  // A member with no decorator has no metadata.
  if (options.field || options.added || types.length === 0)
    cannotTell(`which service ${type.name} adapts`, 'Set "adapteeService".');
  return serviceClass(types[0], `the adapter ${type.name}`, 'Set "adapteeService".');
}

function wrapper(type: Class, use: ComponentUse, signature: Signature): Facts {
  const { decorator, options } = use;
  const fixed = { ResourceAdapterService: Resource, BundleAdapterService: Bundle }[decorator as string];
  const named = fixed ?? options.service ?? options.adapteeService;
  const target = named ? undefined : targetOf(type, use, signature);
  const key = named ?? target;
  const field = options.field as string | undefined;
  const inMember = Boolean(field ?? options.added);
  const positionsOf = (wanted: unknown): number[] =>
    signature.types.flatMap((each, index) => (each === wanted ? index : []));
  // An interface is emitted as Object. With no other way in, the one such parameter is the target.
  const untyped = typeof key === 'function' || inMember ? [] : positionsOf(Object);
  if (untyped.length > 1)
    cannotTell(`which parameter of ${type.name} is its target`, 'Take the other services in fields.');
  const targets = [...positionsOf(key), ...untyped];
  if (targets.length === 0 && !inMember) {
    cannotTell(`where ${type.name} receives its target`, 'Take it in the constructor, or set "field" or "added".');
  }
  return { target, targets, setTarget: field ? setter(field) : undefined, callbacks: callbacksOf(type, options) };
}

export function describeComponent(type: Class, use: ComponentUse, members: readonly MemberUse[]): ComponentDescription {
  const { decorator } = use;
  const { schema: _schema, secret, ...options } = use.options;
  const factoryMethod = options.factoryMethod as string | undefined;
  const signature = signatureOf(type, factoryMethod);
  const isFactory = (options.factoryPid ?? options.factoryName) !== undefined;
  if (secret !== undefined && !isFactory)
    refuse(`${type.name} has "secret", but is no factory component.`, 'Put it on the @ConfigurationDependency.');
  const plain = (): Facts => (isFactory ? factoryComponent(type, use.options, signature, members) : { targets: [] });
  const { targets, ...facts } = decorator === 'Component' ? plain() : wrapper(type, use, signature);
  return {
    decorator,
    options,
    aspect: decorator === 'AspectService' ? aspect : undefined,
    provides: decorator === 'AspectService' ? undefined : providedBy(type, options),
    parameters: describeParameters(type, signature, targets),
    factory: factoryMethod === undefined ? undefined : () => caller(factoryMethod)(type),
    ...facts,
  };
}
