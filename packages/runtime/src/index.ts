/// <reference lib="esnext.disposable" preserve="true" />
export { adapter, aspect, component, factoryComponent, instanceFactory, interceptor } from './builder/entry-points.js';
export { type Handler, handler } from './builder/handler.js';
export type {
  AdapterOptions,
  AspectOptions,
  Builder,
  ConfigurationOptions,
  Configured,
  Controller,
  FactoryOptions,
  InterceptorOptions,
} from './builder/types.js';
export { Bundle, type BundleExport, type BundleImport, type BundleState } from './bundles/bundle.js';
export { type BundleSelection, bundleFilter } from './bundles/filter.js';
export { limitingExecutor, yieldingExecutor } from './executors/ready-made.js';
export type { Filter } from './filter/condition.js';
export { ComponentFactory, type ComponentInstance, type FactorySet } from './model/component-factory.js';
export type {
  ConfigurationEntry,
  ConfigurationLayer,
  ConfigurationSource,
  SourcedValue,
} from './model/configuration-sources.js';
export {
  type AcquireOptions,
  type Addable,
  ComponentContext,
  type ConfigurationDescription,
  type ConfigurationProblem,
  type ConfigurationStore,
  type Configurations,
  type DependencyHandle,
  type DependencyOptions,
  type DependencySettings,
  type FieldOf,
  type Handle,
  type Lease,
  type Logger,
  type Reference,
  type Registration,
  type Runtime,
  type ServiceFactory,
  type ServiceOptions,
  type ServiceStore,
  type StoreAttachment,
} from './model/context.js';
export type { ComponentOptions, Definition, LazyOptions, OnTimeout, RetryPolicy, Scope } from './model/definition.js';
export type {
  CauseSnapshot,
  DependencySnapshot,
  Health,
  HealthProblem,
  InstanceSnapshot,
  InstanceState,
  LazySnapshot,
  RuntimeEvent,
  ServiceSnapshot,
  Snapshot,
} from './model/events.js';
export { ComponentExecutorFactory, type Executor } from './model/executor.js';
export type { Interceptor, Invocation, Overrides } from './model/forwarding.js';
export type { Guard, GuardEvent, Guards } from './model/guards.js';
export {
  type ConfigurationKey,
  configuration,
  type Service,
  type ServiceKey,
  type ServiceMethods,
  type StandardSchema,
  service,
} from './model/keys.js';
export type { Consumer, Item, Sink, Source } from './model/source.js';
export type { Properties, PropertyValue, Scalar } from './properties.js';
export { type ResourceRepository, resourceRepository } from './resources/repository.js';
export { Resource } from './resources/resource.js';
export { type DisablePreview, previewDisable } from './runtime/disable-preview.js';
export type { RuntimeOptions } from './runtime/kernel.js';
export { createRuntime } from './runtime/view.js';
export { future } from './sources/future.js';
export { type Toggle, toggle } from './sources/toggle.js';
export { type ErrorCode, MortiseError } from './support/errors.js';
