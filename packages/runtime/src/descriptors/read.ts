// Reads what the compiler left on a class into the same spec that the builder makes.

import type { AdapterOptions, AspectOptions, FactoryOptions } from '../builder/types.js';
import { Bundle } from '../bundles/bundle.js';
import { type BundleSelection, bundleFilter } from '../bundles/filter.js';
import { providedBy, ServiceArgument } from '../model/component-spec.js';
import type {
  Callback,
  Callbacks,
  ComponentSpec,
  ConfigurationNeed,
  DependencySpec,
  TargetNeed,
} from '../model/definition.js';
import {
  type AnyOptions,
  configurationSpec,
  customSpec,
  type Delivery,
  nullObject,
  serviceSpec,
  TARGET,
  targetSpec,
} from '../model/dependency-spec.js';
import { type ClassKey, checkPid, fullNameOf, idOf, type Service } from '../model/keys.js';
import type { Source } from '../model/source.js';
import type { Properties } from '../properties.js';
import { Resource } from '../resources/resource.js';
import * as edit from '../spec-edits.js';
import { NONE } from '../support/bag.js';
import { MortiseError, refuse } from '../support/errors.js';
import { checkAttributes } from './attributes.js';
import type { ComponentDescription, MemberDescription, ParameterDescription, ServiceName } from './format.js';
import { descriptorOf, hookOf, membersOf } from './members.js';
import { defaultPid, isRequired, propertyLayers } from './rules.js';

type Key = Service<unknown, unknown>;
type BeginAspect = (name: string, key: Key, options: AspectOptions) => { readonly blueprint: ComponentSpec };
type Names = Partial<Record<keyof Callbacks | 'updated' | 'field' | 'factoryMethod', string>>;

interface ClassOptions extends AspectOptions, AdapterOptions, FactoryOptions, Names {
  name?: string;
  properties?: Properties;
  provides?: Key | readonly Key[];
  service?: Key;
  adapteeService?: Key;
  adapteeFilter?: AdapterOptions['filter'];
  factoryPid?: string;
  factoryName?: string;
}

interface MemberOptions extends Omit<AnyOptions, keyof Names>, Names {
  service?: Key;
  pid?: string;
  pidClass?: ClassKey<unknown>;
  start?: boolean;
}

interface Annotation {
  readonly properties: Properties;
  readonly defaults?: object;
}

/** The attributes that are not options of the builder as they stand. */
const READ_HERE =
  /^(name|properties|provides|service|adaptee(Service|Filter)|factory(Pid|Name|Method)|field|added|changed|removed|swap|updated)$/;

const keyOf = (name: ServiceName | undefined): Key => (typeof name === 'string' ? { id: name } : (name as Key));

export const isComponentClass = (value: unknown): value is ClassKey<unknown> =>
  typeof value === 'function' && descriptorOf(value)?.description?.component !== undefined;

export function specOfClass(type: ClassKey<unknown>): ComponentSpec {
  const descriptor = typeof type === 'function' ? descriptorOf(type) : undefined;
  const description = descriptor?.description?.component;
  const className = descriptor?.name || (typeof type === 'function' ? fullNameOf(type) : String(type));
  if (!description) {
    const inherits = typeof type === 'function' && isComponentClass(Object.getPrototypeOf(type));
    throw new MortiseError('not-a-component', {
      what: `${className} is not a component.${inherits ? ' Its base class is one, but @Component is not inherited.' : ''}`,
      fix: `Put @Component() on the class and compile it with Mortise, or add component('name').useClass(${className}).`,
    });
  }
  try {
    return read(type, className, description, membersOf(type, descriptor));
  } catch (error) {
    if (error instanceof MortiseError) error.message = `In class ${className}: ${error.message}`;
    throw error;
  }
}

function read(
  type: ClassKey<unknown>,
  className: string,
  description: ComponentDescription,
  members: readonly MemberDescription[],
): ComponentSpec {
  const options = description.options as ClassOptions | undefined;
  let spec =
    options || description.decorator !== 'Component' ? begin(className, description, members) : edit.plain(className);
  const { kind } = spec.traits;
  const parameters = description.parameters.map((parameter, position) =>
    parameterFor(parameter, position, kind === 'factory'),
  );
  spec = edit.withMaker(spec, type, parameters, description.factory);
  const { provides = NONE } = description;
  const provided = options?.provides ?? (provides.length === 1 ? keyOf(provides[0]) : provides.map(keyOf));
  if (kind !== 'aspect') spec = edit.withProvided(spec, provided);
  if (description.methods)
    for (const [i, key] of providedBy(spec).entries())
      spec = edit.withMethods(spec, key, description.methods[i] ?? undefined);
  if (description.properties || options?.properties !== undefined) {
    const attribute = options?.properties === undefined ? undefined : { properties: options.properties };
    spec = propertyLayers((description.properties ?? NONE) as Annotation[], attribute).reduce(withAnnotation, spec);
  }
  if (kind) spec = withTargetDelivery(spec, description);
  for (const member of members) spec = withMember(spec, member, description.pidPrefix);
  return withControllers(spec, members);
}

function begin(
  className: string,
  description: ComponentDescription,
  members: readonly MemberDescription[],
): ComponentSpec {
  const given = (description.options ?? {}) as ClassOptions;
  const { name = className, service, adapteeService, adapteeFilter, factoryPid, factoryName } = given;
  const rest: ClassOptions = {};
  for (const key in given) if (!READ_HERE.test(key)) rest[key as 'name'] = given[key as 'name'];
  checkAttributes(description.decorator, rest);
  if (description.decorator === 'AspectService') {
    const values = [name, service ?? keyOf(description.target), rest] as const;
    return description.aspect ? (description.aspect as BeginAspect)(...values).blueprint : edit.aspectOf(...values);
  }
  if (description.decorator === 'AdapterService')
    return edit.adapterOf(name, adapteeService ?? keyOf(description.target), { ...rest, filter: adapteeFilter });
  if (description.decorator === 'ResourceAdapterService') return edit.adapterOf(name, Resource, rest);
  if (description.decorator === 'BundleAdapterService') return edit.adapterOf(name, Bundle, selectingBundles(rest));
  if (rest.lazy && factoryPid === undefined)
    refuse('It is lazy, but has no factoryPid.', 'Give it one: each of those configurations is a tenant.');
  if (factoryPid === undefined && factoryName === undefined) return edit.plain(name, rest);
  if (factoryPid !== undefined && factoryName !== undefined)
    refuse('It has both a factoryPid and a factoryName.', 'Keep one of them.');
  const schema = description.schema ?? members.find(takesTarget)?.schema;
  const kind = factoryPid === undefined ? 'code' : 'configuration';
  return edit.factoryOf(
    name,
    { kind, pid: factoryPid ?? (factoryName as string), schema, secret: description.secret },
    rest,
  );
}

/** Bundles are services, and a state mask is part of the filter. */
function selectingBundles<Options extends BundleSelection>(given: Options): Omit<Options, 'stateMask'> {
  const { stateMask, ...options } = given;
  return { ...options, filter: bundleFilter(given) };
}

function parameterFor(
  parameter: ParameterDescription,
  position: number,
  configures: boolean,
): DependencySpec | 'context' | undefined {
  if (parameter.kind === 'target') return { need: TARGET, required: true, position, fixed: true, configures };
  if (parameter.kind !== 'service') return parameter.kind === 'context' ? 'context' : undefined;
  const { service, optional, collection, name } = parameter;
  const key = typeof service === 'string' ? service : idOf(service);
  if (!optional && !collection) return new ServiceArgument(key, position, name);
  return { need: { kind: 'service', key }, required: !optional, position, fixed: true, collection, member: name };
}

function withAnnotation(spec: ComponentSpec, { properties, defaults }: Annotation): ComponentSpec {
  const described = edit.withProperties(spec, properties);
  return defaults ? edit.withDefaults(described, defaults) : described;
}

function withTargetDelivery(
  spec: ComponentSpec,
  { setTarget, callbacks = {}, options }: ComponentDescription,
): ComponentSpec {
  if (!setTarget && Object.keys(callbacks).length === 0) return spec;
  const { field, added, changed, removed, swap, updated = 'updated' } = (options ?? {}) as ClassOptions;
  const configures = spec.traits.kind === 'factory';
  const methods = configures ? { added: updated, swap: updated } : { added, changed, removed, swap };
  const delivery = { set: setTarget as Delivery['set'], member: field, methods };
  const given = callbacks as AnyOptions;
  const dependency = configures ? configurationSpec(TARGET, given, delivery) : targetSpec(given, delivery);
  return edit.withDependency(spec, dependency);
}

function takesTarget({ decorator, options }: MemberDescription): boolean {
  const { pid, pidClass, name } = (options ?? {}) as MemberOptions;
  return decorator === 'ConfigurationDependency' && pid === undefined && pidClass === undefined && name === undefined;
}

function withMember(spec: ComponentSpec, member: MemberDescription, pidPrefix: string | undefined): ComponentSpec {
  const hook = hookOf(member);
  if (hook) return edit.withHook(spec, hook.phase, hook.run, hook.method);
  switch (member.decorator) {
    case 'Inject':
      return edit.withHook(spec, 'inject', member.set as Callback);
    case 'Composition':
      return edit.withTraits(spec, { parts: member.call as (self: unknown) => Iterable<unknown> });
    case 'LifecycleController':
      return spec;
    case 'ConfigurationDependency':
      return withConfiguration(spec, member, pidPrefix);
    case 'BundleDependency': {
      const options = { ...selectingBundles(member.options ?? {}), service: Bundle };
      return edit.withDependency(spec, dependencySpec({ ...member, options }));
    }
    default:
      return edit.withDependency(spec, dependencySpec(member));
  }
}

function dependencySpec(member: MemberDescription): DependencySpec {
  const { service, added, changed, removed, swap, ...rest } = (member.options ?? {}) as MemberOptions;
  const callbacks = { ...member.callbacks, ...(member.call && { added: member.call }) };
  const options = { ...rest, required: isRequired(rest, member.optional), ...callbacks } as AnyOptions;
  const methods = { added: member.call ? member.name : added, changed, removed, swap };
  const delivery = { set: member.set as Delivery['set'], member: member.name, collection: member.collection, methods };
  const key = member.decorator === 'ResourceDependency' ? Resource : (service ?? keyOf(member.service));
  const dependency =
    member.decorator === 'Dependency'
      ? customSpec(member.source as Source<unknown>, options, delivery)
      : serviceSpec(key, options, delivery);
  if (dependency.absent) return dependency;
  // A field whose type does not allow `undefined` never gets it.
  const absent = member.optional ? undefined : nullObject;
  if (member.get && !member.collection) return { ...dependency, set: setterWithFallback(member, absent) };
  return absent ? { ...dependency, absent } : dependency;
}

/** In place of `undefined`, the field gets what its initialiser gave it. */
function setterWithFallback({ get, set }: MemberDescription, otherwise?: () => unknown): Delivery['set'] {
  const initial = new WeakMap<object, unknown>();
  return (object, value) => {
    const self = object as object;
    if (!initial.has(self)) initial.set(self, get?.(self));
    set?.(self, value === undefined ? (initial.get(self) ?? otherwise?.()) : value);
  };
}

function withConfiguration(spec: ComponentSpec, member: MemberDescription, pidPrefix?: string): ComponentSpec {
  const options = (member.options ?? {}) as MemberOptions;
  const { pidClass, update, propagate, name, required = isRequired<boolean>({}, member.optional) } = options;
  const { pid = member.pid ?? (pidClass ? fullNameOf(pidClass) : defaultPid(spec.name, pidPrefix)) } = options;
  const { schema, secret } = member;
  const updated = member.call as Callback | undefined;
  const delivery = {
    set: member.get ? setterWithFallback(member) : (member.set as Delivery['set']),
    member: member.name,
    methods: { added: member.name, swap: member.name },
  };
  const overlapping = edit.withUpdate(spec, update);
  if (spec.traits.kind === 'factory' && takesTarget(member)) {
    const need: TargetNeed =
      schema === (spec.traits.target as ConfigurationNeed).schema ? TARGET : { kind: 'target', schema };
    return edit.withDependency(overlapping, { ...configurationSpec(need, { updated }, delivery), propagate });
  }
  checkPid(pid);
  const need: ConfigurationNeed = { kind: 'configuration', pid, schema, secret };
  return edit.withDependency(overlapping, configurationSpec(need, { updated, required, propagate, name }, delivery));
}

/** All the controller fields of an object work one switch. */
function withControllers(spec: ComponentSpec, members: readonly MemberDescription[]): ComponentSpec {
  const fields = members.filter(({ decorator }) => decorator === 'LifecycleController');
  if (fields.length === 0) return spec;
  return edit.withController(spec, (self, { start, stop }) => {
    for (const { set, options } of fields)
      set?.(self as object, (options as MemberOptions | undefined)?.start === false ? stop : start);
  });
}
