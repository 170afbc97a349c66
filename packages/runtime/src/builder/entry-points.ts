import { specOfClass } from '../descriptors/read.js';
import { forwarding, intercepting, readListed } from '../forwarding/forwarders.js';
import type { ComponentOptions, ComponentSpec } from '../model/definition.js';
import { EVERY_SERVICE, type Interceptor } from '../model/forwarding.js';
import type { ClassKey, ConfigurationKey, Service } from '../model/keys.js';
import { adapterOf, aspectOf, factoryOf, plain, withTraits } from '../spec-edits.js';
import { refuse } from '../support/errors.js';
import { ComponentBuilder, needOfConfiguration } from './builder.js';
import type {
  AdapterOptions,
  AspectOptions,
  Builder,
  Configured,
  FactoryOptions,
  InterceptorOptions,
} from './types.js';

export const builderOf = <B>(definition: ComponentSpec): B => new ComponentBuilder(definition) as B;

/** Begins a component that has one instance. */
export function component(name: string, options?: ComponentOptions): Builder {
  return new ComponentBuilder(plain(name, options)) as unknown as Builder;
}

/** Begins with what the decorators of a class describe. */
component.from = <T>(decorated: ClassKey<T>): Builder<T> => builderOf(specOfClass(decorated));

/** Begins a component that stands in front of each matching service. */
export function aspect<T>(name: string, service: Service<T, unknown>, options?: AspectOptions): Builder<unknown, T, T>;
/** Begins an aspect whose object has only the members that it changes. The others go to the service. */
export function aspect<T>(
  name: string,
  service: Service<T, unknown>,
  options: AspectOptions & { forward: true; guard?: false },
): Builder<unknown, T, Partial<T> & object, T>;
/** Begins an aspect whose object has every member that is not listed. A guard can forward only in this way. */
export function aspect<T, const Listed extends keyof T = never>(
  name: string,
  service: Service<T, unknown>,
  options: AspectOptions & { forward: readonly Listed[] },
): Builder<unknown, T, Omit<T, Listed> & Partial<T> & object, T>;
export function aspect(
  name: string,
  service: Service<unknown, unknown>,
  options?: AspectOptions & { forward?: unknown },
): unknown {
  const spec = aspectOf(name, service, options, ['forward']);
  const { forward = false, guard } = options ?? {};
  if (forward === false) return builderOf(spec);
  const listed = forward === true && !guard ? undefined : readListed(name, forward);
  return builderOf(withTraits(spec, { forwarder: forwarding(listed) }));
}

/** Begins a component whose object sees every call of the matching services. It has an instance for each, as an aspect has. */
export function interceptor(name: string, options: InterceptorOptions): Builder<unknown, never, Interceptor> {
  const { service, filter, guard, forward, ranking = guard ? 0 : Number.MIN_SAFE_INTEGER } = options ?? {};
  const key = options && 'service' in options ? (service as Service<unknown>) : { id: EVERY_SERVICE };
  const spec = aspectOf(name, key, { ...options, ranking }, ['service', 'forward']);
  if (!service && filter === undefined)
    refuse(
      `${name} has neither a filter nor a service.`,
      "Give one. For all services, write filter: '(objectClass=*)'.",
    );
  if (!service && guard) refuse(`The guard ${name} has no service.`, 'A guard covers one key: give it as "service".');
  if (forward !== undefined && !guard) refuse(`${name} has "forward", but is no guard.`, 'Leave it out.');
  return builderOf(withTraits(spec, { forwarder: intercepting(guard ? readListed(name, forward ?? []) : undefined) }));
}

/** Begins a component that has one instance for each matching service. */
export function adapter<T>(name: string, service: Service<T, unknown>, options?: AdapterOptions): Builder<unknown, T> {
  return builderOf(adapterOf(name, service, options));
}

/** Begins a component that has one instance for each configuration `pid~NAME`. */
export function factoryComponent<T = Record<string, unknown>>(
  name: string,
  pid: string | ConfigurationKey<T>,
  options?: FactoryOptions,
): Builder<unknown, Configured<T>> {
  return builderOf(factoryOf(name, needOfConfiguration(pid), options));
}

/** Begins a component whose instances are made by code, through the `ComponentFactory` that it publishes. */
export function instanceFactory<T = Record<string, unknown>>(
  name: string,
  factoryName: string | ConfigurationKey<T> = name,
  options?: FactoryOptions,
): Builder<unknown, Configured<T>> {
  return builderOf(factoryOf(name, { ...needOfConfiguration(factoryName), kind: 'code' }, options));
}
