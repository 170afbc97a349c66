import { specOfClass } from '../descriptors/read.js';
import type { ComponentOptions, ComponentSpec } from '../model/definition.js';
import type { ClassKey, ConfigurationKey, Service } from '../model/keys.js';
import { adapterOf, aspectOf, factoryOf, plain } from '../spec-edits.js';
import { ComponentBuilder, needOfConfiguration } from './builder.js';
import type { AdapterOptions, AspectOptions, Builder, Configured, FactoryOptions } from './types.js';

export const builderOf = <B>(definition: ComponentSpec): B => new ComponentBuilder(definition) as B;

/** Begins a component that has one instance. */
export function component(name: string, options?: ComponentOptions): Builder {
  return builderOf(plain(name, options));
}

/** Begins with what the decorators of a class describe. */
component.from = <T>(decorated: ClassKey<T>): Builder<T> => builderOf(specOfClass(decorated));

/** Begins a component that stands in front of each matching service. */
export function aspect<T>(name: string, service: Service<T, unknown>, options?: AspectOptions): Builder<unknown, T, T> {
  return builderOf(aspectOf(name, service, options));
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
