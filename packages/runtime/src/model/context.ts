// The interfaces that running code sees.
import type { Filter } from '../filter/condition.js';
import type { Propagation, Properties } from '../properties.js';
import type { ConfigurationEntry, ConfigurationLayer } from './configuration-sources.js';
import type { Definition, OnTimeout } from './definition.js';
import type { CauseSnapshot, Health, RuntimeEvent, Snapshot } from './events.js';
import type { Guards } from './guards.js';
import type { Service, ServiceKey, ServiceMethods } from './keys.js';
import type { Source } from './source.js';

/** The fields of `S` that can hold a `V`. */
export type FieldOf<S, V> = { [K in keyof S]-?: [V] extends [S[K]] ? K : never }[keyof S];

export interface CallbackOptions<Self, T, P = Properties> {
  /** Called for each match, after the field is set. */
  added?: (self: Self, service: T, properties: P) => unknown;
  /** Called when a match's properties change. */
  changed?: (self: Self, service: T, properties: P) => unknown;
  /** Called once for each `added`. */
  removed?: (self: Self, service: T, properties: P) => unknown;
  /** Called in place of `added` and `removed` when a match is replaced, as when an aspect comes or goes. */
  swap?: (self: Self, from: T, to: T) => unknown;
}

/** How a dependency on any source reaches the object: in a field, through callbacks, or both. */
export type DependencyOptions<Self, T, P = Properties> = CallbackOptions<Self, T, P> & {
  /** Default: true. */
  required?: boolean;
  /** Publish the best match's properties, or the listed ones, with the component's service. */
  propagate?: Propagation;
  /** Puts the dependency off until after `init`, which may return settings for it under this name. */
  name?: string;
  /** A class or an object that stands in for an absent optional match. */
  defaultImpl?: T | (new () => T);
} & ({ many?: false; field?: FieldOf<Self, T> } | { many: true; field?: FieldOf<Self, T[]> });

/** Which providers a dependency on a service takes, and how they reach the object. */
export type ServiceOptions<Self, T, P = Properties> = DependencyOptions<Self, T, P> & {
  filter?: Filter;
  /** Match only services that have the instance's own value for these properties. */
  same?: string | readonly string[];
  /** Stay up when the provider goes, and let calls wait this many milliseconds for the next one. */
  timeout?: AllAsync<T> extends true ? number : never;
  /** What a call gives once `timeout` has passed. Default: `'throw'`. */
  onTimeout?: OnTimeout;
};

type AllAsync<T> = T extends { [K in keyof T]: (...values: never[]) => PromiseLike<unknown> } ? true : false;

/** What `init` may return, by the names of dependencies: `{ store: { filter } }`, or Felix's `{ 'store.filter': … }`. */
export type DependencySettings = Readonly<
  Record<string, { filter?: Filter; required?: boolean; pid?: string; propagate?: Propagation } | string | boolean>
>;

/** A dependency that was added through the context. */
export interface DependencyHandle {
  /** Drops the dependency, with a `removed` for each match. */
  remove(): void;
}

/** What an object knows of the instance that it runs in. */
export interface ComponentContext<Self = unknown> {
  /** "hello", "timing/hello", "pool/acme" */
  readonly name: string;
  readonly definition: Definition;
  /** The properties of its service. */
  readonly properties: Properties;
  /** A child runtime, which is emptied when the instance stops. */
  readonly runtime: Runtime;
  /** Aborts when the instance must go down. Each `start` has a fresh one. */
  readonly signal: AbortSignal;
  /** Adds a dependency to this object, from `init` or while it is active. */
  addService<T, P, S = Self>(service: Service<T, P>, options?: NoInfer<ServiceOptions<S, T, P>>): DependencyHandle;
  /** The same for any other source. */
  addDependency<T, S = Self>(source: Source<T>, options?: NoInfer<DependencyOptions<S, T>>): DependencyHandle;
  /** Publishes these over the definition's properties, in place of those of an earlier call. */
  setProperties(properties: Properties): void;
  /** Keeps a service that the instance holds from stopping, until the lease is disposed. */
  hold(service: object): Disposable;
  /** Runs after `stop` if it is called during `start`, and otherwise after `destroy`; newest first. */
  defer(cleanUp: () => unknown): void;
  /** Takes the instance down as failed, as when its connection is lost. Its `retry` policy then applies. */
  fail(error: unknown): void;
  /** Passes the message, less any secrets, to the runtime's logger and listeners. The instance goes on. */
  warn(message: string): void;
}

/** Stands for the instance's context among the arguments of `useClass` and `useFactory`. */
export const ComponentContext: ServiceKey<ComponentContext> = { id: 'mortise#ComponentContext' };

/** Where errors in callbacks, and warnings, go. `console` and pino both fit. */
export interface Logger {
  warn(message: string): void;
  error(error: Error): void;
}

/** A service with its properties. */
export interface Reference<T, P = Properties> {
  readonly service: T;
  readonly properties: P;
  /** Present if the key that it was published under describes them. */
  readonly methods?: ServiceMethods;
}

/** Keeps a service, and all that it depends on, running until it is disposed. */
export interface Lease<T> extends Disposable {
  readonly service: T;
}

/** The last argument of `acquire`. */
export interface AcquireOptions {
  /** Milliseconds to wait. Without it, the call waits only while the service is on its way. */
  timeout?: number | undefined;
  signal?: AbortSignal | undefined;
}

/** The shape that React's `useSyncExternalStore` takes. The snapshot stays the same object until it changes. */
export interface ServiceStore<T, P = Properties> {
  subscribe(listener: () => void): () => void;
  getSnapshot(): readonly Reference<T, P>[];
}

/** Makes the objects of a service that is not shared. */
export interface ServiceFactory<T> {
  /** One object for each consuming owner (the default), or for each hold. */
  readonly scope?: 'bundle' | 'prototype';
  /** Called at the first hold. `owner` names the consumer's runtime or child; `owners` is its path, outermost first. */
  create(owner: string, owners: readonly string[]): T;
  /** Called after the last hold. */
  dispose?(object: T, owner: string): void;
}

/** A service that was published with `register` or `registerFactory`. */
export interface Registration<P = Properties> {
  /** Replaces the properties. */
  update(properties: P): void;
  /** Resolves when nobody holds the service any more. */
  unregister(): Promise<void>;
}

/** The components of one call to `add`. */
export interface Handle {
  /** Resolves when they are active. Rejects, saying why, if one has failed or cannot start. */
  ready(): Promise<void>;
  restart(): Promise<void>;
  /**
   * Makes these its components, in place of those that it has. They are paired by name, and overlap where they can.
   * If a new one fails or hangs, it rejects once the old ones run again.
   */
  replace(...components: Addable[]): Promise<void>;
  remove(): Promise<void>;
  /** Listens to the states, errors and warnings of their instances. Returns a function that unsubscribes. */
  subscribe(listener: (event: RuntimeEvent) => void): () => void;
}

/** `runtime.config`: the values that components are configured with, by pid. */
export interface Configurations {
  /** Replaces the values under a pid. Rejects, and keeps the old values, if a component's schema refuses them. */
  update(pid: string, values: object): Promise<void>;
  delete(pid: string): Promise<void>;
  /** A copy of the values as they were given, with those of the environment over them. */
  get(pid: string): object | undefined;
  list(): string[];
  /** What would make `update` refuse the values; nothing is changed. */
  validate(pid: string, values: object): ConfigurationProblem[];
  /** What the added components read, for tools that show or edit configurations. */
  describe(): ConfigurationDescription[];
  /** A copy that is safe to show: each secret value is replaced with `mask`. */
  redacted(pid: string, mask?: unknown): object | undefined;
  /** For each key, where its value came from and what that overrides. Secrets are masked. */
  sources(pid: string): ConfigurationEntry[];
  /** From now on `update` and `delete`, through any child, go to this store. The newest attached store is used. */
  attach(store: ConfigurationStore): StoreAttachment;
}

/** One reason why a component refuses some values. */
export interface ConfigurationProblem {
  readonly component: string;
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/** One component's use of a pid, as `config.describe` lists it. */
export interface ConfigurationDescription {
  readonly pid: string;
  /** The configurations are `pid~NAME`. */
  readonly factory: boolean;
  readonly component: string;
  /** Absent if there is no schema, or it cannot describe itself as JSON Schema. */
  readonly schema?: object;
  /** The dotted paths of its secret keys. */
  readonly secrets: readonly string[];
}

/** Keeps configurations somewhere. It gets values that have been validated, and applies them when they are safe. */
export interface ConfigurationStore {
  /** `undefined` deletes. The caller's promise settles with this one. */
  write(pid: string, values: object | undefined): Promise<void>;
  /** What it has for a pid, the strongest first, for `config.sources`. */
  layers?(pid: string): readonly ConfigurationLayer[];
}

/** What `config.attach` gives a store, with which it changes the running configurations. */
export interface StoreAttachment {
  /**
   * Puts values in force without writing them; `undefined` deletes. Throws, and changes nothing, if they are refused,
   * or if a newer store has applied that pid.
   */
  apply(pid: string, values: object | undefined): void;
  /** It is also detached when the child that attached it stops, unless the whole runtime is stopping. */
  detach(): void;
}

/** A builder, a decorated class, a handler, a module that exports some, or an array of those. */
export type Addable = object;

/** Holds the services and the configurations, and runs the components that are added to it. */
export interface Runtime extends AsyncDisposable {
  readonly state: 'running' | 'stopping' | 'stopped';
  /** Resolves when it has stopped, whoever stopped it. Read during an instance's `start`, it resolves at its `stop`. */
  readonly stopped: Promise<void>;
  /** Declares all the components, then starts those that can run. */
  add(...components: Addable[]): Handle;
  /** Publishes a ready object. */
  register<T, P = Properties>(service: Service<T, P>, object: NoInfer<T>, properties?: NoInfer<P>): Registration<P>;
  /** Publishes a service whose objects are made on demand. */
  registerFactory<T, P = Properties>(
    service: Service<T, P>,
    factory: ServiceFactory<NoInfer<T>>,
    properties?: NoInfer<P>,
  ): Registration<P>;
  /** The best match. Throws, saying why, if there is none. */
  get<T, P>(service: Service<T, P>, filter?: Filter): T;
  find<T, P>(service: Service<T, P>, filter?: Filter): T | undefined;
  /** Every match, best first. */
  getAll<T, P>(service: Service<T, P>, filter?: Filter): T[];
  references<T, P = Properties>(service: Service<T, P>, filter?: Filter): Reference<T, P>[];
  waitFor<T, P>(
    service: Service<T, P>,
    options?: { filter?: Filter; timeout?: number; signal?: AbortSignal },
  ): Promise<T>;
  /** Leases the best match. A filter such as `{ tenant: 'acme' }` wakes that tenant, if it is lazy and asleep. */
  acquire<T, P>(service: Service<T, P>, filter?: Filter, options?: AcquireOptions): Promise<Lease<T>>;
  watch<T, P = Properties>(service: Service<T, P>, filter?: Filter): ServiceStore<T, P>;
  readonly config: Configurations;
  readonly guards: Guards;
  /** A view of the same registry, whose `stop` undoes all that was done through it. */
  child(name: string): Runtime;
  /** Resolves when no callback is pending. */
  settled(): Promise<void>;
  /** Rejects, saying why, if something that was added through this runtime is left waiting or failed. */
  ready(): Promise<void>;
  /** Whether the whole runtime can serve at this moment, and which parts are down. It never waits. */
  health(): Health;
  /** Restarts the instance of that name, or all those of the component of that name. */
  restart(name: string): Promise<void>;
  /** Stops the instance or component of that name, and keeps it from starting. `previewDisable` says what else would stop. */
  disable(name: string): Promise<void>;
  /** Undoes `disable`; for a component, also that of each of its instances. */
  enable(name: string): Promise<void>;
  /** Timings are left out unless asked for, so that equal states give equal snapshots. */
  inspect(options?: { timings?: boolean }): Snapshot;
  /** Says why a component, or anything at all, is not running; root causes first. */
  explain(name?: string): string;
  /** The same as data. With a name: that component and all it waits for, nearest first, with notes and fixes. */
  causes(name?: string): CauseSnapshot[];
  /** Returns a function that unsubscribes. */
  subscribe(listener: (event: RuntimeEvent) => void): () => void;
  /** Stops consumers before their providers. It never rejects: errors are reported. */
  stop(): Promise<void>;
}
