// Turns the options that users write into dependencies. The builder, the decorators and the context all come here.
import type { Filter } from '../filter/condition.js';
import { parseFilter } from '../filter/parse.js';
import type { Propagation } from '../properties.js';
import { listOf } from '../support/bag.js';
import { checkChoice, checkDuration, checkFunction, checkOptions, kindOf, refuse } from '../support/errors.js';
import type {
  Callback,
  Callbacks,
  Collection,
  ConfigurationNeed,
  DependencySpec,
  Need,
  OnTimeout,
  ServiceNeed,
  TargetNeed,
} from './definition.js';
import { idOf, type Service } from './keys.js';
import type { Source } from './source.js';

/** The options of any kind of dependency, without their types. */
export interface AnyOptions extends Callbacks {
  readonly required?: boolean;
  readonly propagate?: Propagation;
  readonly name?: string;
  readonly field?: PropertyKey;
  readonly many?: boolean;
  readonly defaultImpl?: unknown;
  readonly filter?: Filter;
  readonly same?: string | readonly string[];
  readonly timeout?: number;
  readonly onTimeout?: OnTimeout;
  readonly updated?: Callback;
  readonly update?: 'restart' | 'overlap';
}

/** What the compiler knows better than options can say. */
export interface Delivery {
  readonly set?: DependencySpec['set'];
  readonly member?: string;
  readonly collection?: Collection;
  readonly methods?: DependencySpec['methods'];
}

const DELIVERY_OPTIONS = ['field', 'added', 'changed', 'removed', 'swap'];
const DEPENDENCY_OPTIONS = [...DELIVERY_OPTIONS, 'required', 'propagate', 'name', 'many', 'defaultImpl'];
const SERVICE_OPTIONS = [...DEPENDENCY_OPTIONS, 'filter', 'same', 'timeout', 'onTimeout'];
const CONFIGURATION_OPTIONS = ['field', 'updated', 'required', 'propagate', 'name', 'update'];

export function readNames(
  option: string,
  value: string | readonly string[] | undefined,
): readonly string[] | undefined {
  if (value === undefined) return undefined;
  const names = listOf(value);
  if (!names.every((name) => typeof name === 'string' && name))
    refuse(`${option} must name properties.`, `Write ${option}: ['tenant'].`);
  return [...names];
}

export const readPropagation = (value: Propagation | undefined): Propagation | undefined =>
  typeof value === 'boolean' ? value : readNames('propagate', value);

/** An object whose methods do nothing. It is not thenable, so it can be returned from an async function. */
export const nullObject = (): object =>
  new Proxy(Object.freeze({}), {
    get: (target, key) =>
      typeof key === 'symbol' || key === 'then' || key in target ? Reflect.get(target, key) : nothing,
  });

const nothing = (): void => {};

const isClass = (value: unknown): value is new () => unknown =>
  typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;

const standIn = (defaultImpl: unknown): unknown => (isClass(defaultImpl) ? new defaultImpl() : defaultImpl);

function readCallbacks({ added, changed, removed, swap }: Callbacks): Callbacks | undefined {
  const callbacks = { added, changed, removed, swap };
  const given = Object.entries(callbacks).filter(([, callback]) => callback !== undefined);
  for (const [name, callback] of given) checkFunction(`The callback "${name}"`, callback);
  return given.length > 0 ? callbacks : undefined;
}

function setterOf(field: PropertyKey | undefined): DependencySpec['set'] {
  if (field === undefined) return undefined;
  return (self, value) => {
    (self as Record<PropertyKey, unknown>)[field] = value;
  };
}

function specOf(need: Need, options: AnyOptions, delivery: Delivery): DependencySpec {
  const { field, required = true, defaultImpl, many, name } = options;
  return {
    need,
    required,
    propagate: readPropagation(options.propagate),
    collection: many ? 'array' : undefined,
    set: setterOf(field),
    member: field === undefined ? undefined : String(field),
    absent: defaultImpl === undefined ? undefined : () => standIn(defaultImpl),
    callbacks: readCallbacks(options),
    name,
    ...delivery,
  };
}

export function serviceSpec(
  service: Service<unknown, unknown>,
  options: AnyOptions = {},
  delivery: Delivery = {},
): DependencySpec {
  checkOptions(options, SERVICE_OPTIONS, 'a service dependency');
  const need: ServiceNeed = {
    kind: 'service',
    key: idOf(service),
    filter: parseFilter(options.filter),
    same: readNames('same', options.same),
  };
  if (options.timeout === undefined) {
    if (options.onTimeout) refuse('onTimeout is given without a timeout.', 'Add timeout, in milliseconds.');
    return specOf(need, options, delivery);
  }
  checkDuration('timeout', options.timeout);
  if (options.many || delivery.collection || options.required === false) {
    const fix = 'Leave out "many" and "required", or else the timeout.';
    refuse('A dependency with a timeout is on one required service.', fix);
  }
  return specOf({ ...need, temporal: { timeout: options.timeout, fallback: fallbackOf(options) } }, options, delivery);
}

function fallbackOf({
  defaultImpl,
  onTimeout = defaultImpl === undefined ? 'throw' : 'defaultImpl',
}: AnyOptions): NonNullable<ServiceNeed['temporal']>['fallback'] {
  checkChoice('onTimeout', onTimeout, ['throw', 'undefined', 'nullObject', 'emptyArray', 'defaultImpl']);
  if (onTimeout === 'defaultImpl' && defaultImpl === undefined)
    refuse("onTimeout is 'defaultImpl', but there is none.", 'Add the option defaultImpl.');
  let made: Record<PropertyKey, (...values: unknown[]) => unknown> | undefined;
  const fallbacks = {
    throw: undefined,
    undefined: nothing,
    nullObject,
    emptyArray: () => [],
    defaultImpl: (method: PropertyKey, values: unknown[]) => {
      made ??= standIn(defaultImpl) as typeof made;
      return made?.[method]?.(...values);
    },
  };
  return fallbacks[onTimeout];
}

export function checkSource(source: Source<unknown>): Source<unknown> {
  if (typeof source?.open !== 'function') {
    const fix = 'Give an object with an open(sink) method. For a promise, use future(promise).';
    refuse(`A source cannot be ${kindOf(source)}.`, fix);
  }
  return source;
}

export function customSpec(source: Source<unknown>, options: AnyOptions = {}, delivery: Delivery = {}): DependencySpec {
  checkOptions(options, DEPENDENCY_OPTIONS, 'a dependency');
  return specOf({ kind: 'custom', source: checkSource(source) }, options, delivery);
}

export const TARGET: TargetNeed = { kind: 'target' };

export function targetSpec(options: AnyOptions, delivery: Delivery = {}): DependencySpec {
  checkOptions(options, DELIVERY_OPTIONS, 'a target');
  return specOf(TARGET, options, delivery);
}

/** An optional configuration always has values on offer, so to the lifecycle every configuration is required. */
export function configurationSpec(
  need: ConfigurationNeed | TargetNeed,
  options: AnyOptions,
  delivery: Delivery = {},
): DependencySpec {
  checkOptions(options, need.kind === 'target' ? ['field', 'updated'] : CONFIGURATION_OPTIONS, 'a configuration');
  checkChoice('update', options.update, ['restart', 'overlap']);
  const { updated, field, propagate, name } = options;
  if (updated !== undefined) checkFunction('The callback "updated"', updated);
  const callbacks: Callbacks = updated
    ? { added: (self, values) => updated(self, values), swap: (self, _, values) => updated(self, values) }
    : {};
  const withOptional = need.kind === 'configuration' ? { ...need, optional: options.required === false } : need;
  const spec = specOf(withOptional, { field, propagate, name, ...callbacks }, delivery);
  return { ...spec, configures: true, fixed: spec.set !== undefined };
}
