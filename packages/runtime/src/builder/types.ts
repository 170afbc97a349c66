import type { Filter } from '../filter/condition.js';
import type {
  CallbackOptions,
  ComponentContext,
  DependencyOptions,
  FieldOf,
  ServiceOptions,
} from '../model/context.js';
import type { ComponentOptions, Definition, LazyOptions } from '../model/definition.js';
import type { Strays } from '../model/forwarding.js';
import type { ClassKey, ConfigurationKey, Service, ServiceKey } from '../model/keys.js';
import type { Source } from '../model/source.js';
import type { Propagation, Properties } from '../properties.js';

/** What can stand for an argument: a service, a configuration, `ComponentContext`, or the source given to `forEach`. */
type Argument = Service<unknown, unknown> | ConfigurationKey<unknown> | Source<unknown>;

type ValueOf<K> =
  K extends ConfigurationKey<infer T>
    ? T
    : K extends Source<infer T>
      ? T
      : K extends ClassKey<unknown>
        ? K['prototype']
        : K extends ServiceKey<infer T, unknown>
          ? T
          : never;
type ValuesOf<Keys> = { -readonly [I in keyof Keys]: ValueOf<Keys[I]> };
type AllOf<Keys> = Keys extends readonly [infer First, ...infer Rest] ? ValueOf<First> & AllOf<Rest> : unknown;
/** Nothing, if `Self` is a `T`; otherwise something that no argument is, and that names the trouble. */
type Implementing<Self, T> = [Self] extends [T] ? unknown : { 'the component does not implement': T };

/** Nothing, unless the object of an aspect that forwards `T` has a method or getter that `T` lacks. */
type Overriding<Self, T> = [T] extends [never]
  ? unknown
  : NoInfer<[Strays<T, Self>] extends [never] ? unknown : { 'the service has no such member': Strays<T, Self> }>;

type Lifecycle<Self> = (self: Self, context: ComponentContext<Self>) => unknown;

export interface ConfigurationDelivery<Self, T> {
  /** New values restart the instance. */
  field?: FieldOf<Self, T>;
  /** New values are passed live. */
  updated?: (self: Self, values: T) => unknown;
}

/** How `withConfiguration` delivers the values, and what a change of them does. */
export type ConfigurationOptions<Self, T> = ConfigurationDelivery<Self, T> & {
  /** Default: true. An absent optional configuration is `{}`, or `undefined` if the schema refuses that. */
  required?: boolean;
  /** Publish the values, or the listed ones, as service properties. */
  propagate?: Propagation;
  /** With `'overlap'`, the object for new values starts before the old one is withdrawn. */
  update?: 'restart' | 'overlap';
  /** Puts the dependency off until after `init`, which may return its pid under this name. */
  name?: string;
};

/** The last argument of `aspect`. */
export interface AspectOptions extends ComponentOptions {
  /** The place in the chain: higher is nearer the caller. Default: 0. */
  ranking?: number;
  /** Which originals to wrap. */
  filter?: Filter;
  /** Hide the service whenever this layer is not in front of it. */
  guard?: boolean;
}

/** The last argument of `interceptor`. It has a `filter`, a `service` or both. */
export interface InterceptorOptions extends ComponentOptions {
  /** Which originals to intercept, whatever their keys. */
  filter?: Filter;
  /** Only those under this key. */
  service?: Service<unknown, unknown>;
  /** The place in each chain. Default: below every aspect, so that a call has passed the guards; 0 for a guard. */
  ranking?: number;
  /** Hide the `service` whenever this layer is not in front of it, and refuse its fields and getters. */
  guard?: boolean;
  /** For a guard: the members that it lets through unchecked. */
  forward?: readonly PropertyKey[];
}

/** The last argument of `adapter`. */
export interface AdapterOptions extends ComponentOptions {
  /** Which services to adapt. */
  filter?: Filter;
  /** Publish the adaptee's properties, or the listed ones. Default: all. */
  propagate?: Propagation;
}

/** The last argument of `factoryComponent` and `instanceFactory`. */
export interface FactoryOptions extends ComponentOptions {
  /** Publish the configuration, or the listed keys, as service properties. */
  propagate?: Propagation;
  /** For `factoryComponent`: a tenant has instances only while it is in use. */
  lazy?: LazyOptions;
}

/** The functions that a lifecycle controller gives an object. */
export interface Controller {
  start(): void;
  stop(): void;
}

/** Marks a target as a configuration, which is delivered differently. */
export interface Configured<T> {
  readonly values: T;
  readonly 'is a configuration': true;
}

type TargetOptions<Self, Target> = [Target] extends [never]
  ? never
  : [Target] extends [Configured<infer T>]
    ? ConfigurationDelivery<Self, T>
    : CallbackOptions<Self, Target> & { field?: FieldOf<Self, Target> };

/** Describes a component. Each method returns a new builder. `Base` is what its object must be, and `Rest` what it forwards to. */
export interface Builder<Self = unknown, Target = never, Base = unknown, Rest = never> {
  readonly definition: Definition;

  useClass<Made extends Base, const Keys extends readonly Argument[] = []>(
    implementation: (new (...values: NoInfer<ValuesOf<Keys>>) => Made) & Overriding<Made, Rest>,
    keys?: Keys,
  ): Builder<Made, Target, Base, Rest>;
  /** A promise that the factory returns is awaited. */
  useFactory<Made extends Base | PromiseLike<Base>, const Keys extends readonly Argument[] = []>(
    // Not `Made | PromiseLike<Made>`, from which a generic call in the factory would infer its own type arguments.
    factory: ((...values: NoInfer<ValuesOf<Keys>>) => Made) & Overriding<Awaited<Made>, Rest>,
    keys?: Keys,
  ): Builder<Awaited<Made>, Target, Base, Rest>;
  /** The same object serves for every activation. */
  useValue<Made extends Base>(object: Made & Overriding<Made, Rest>): Builder<Made, Target, Base, Rest>;

  provides<T, P = Properties>(service: Service<T, P> & NoInfer<Implementing<Self, T>>, properties?: NoInfer<P>): this;
  provides<const Keys extends readonly Service<unknown, unknown>[]>(
    services: Keys & NoInfer<Implementing<Self, AllOf<Keys>>>,
    properties?: Properties,
  ): this;
  /** Adds properties to the provided service. */
  withProperties(properties: Properties): this;
  /** Values for the keys that its configurations leave out. */
  withDefaults(values: object): this;

  withService<T, P = Properties>(service: Service<T, P>, options?: NoInfer<ServiceOptions<Self, T, P>>): this;
  withConfiguration<T = Record<string, unknown>>(
    configuration: string | ConfigurationKey<T>,
    options?: NoInfer<ConfigurationOptions<Self, T>>,
  ): this;
  /** Depends on any other source. */
  with<T>(source: Source<T>, options?: NoInfer<DependencyOptions<Self, T>>): this;
  /** Makes one instance for each item of the source. It comes before `useClass` or `useFactory`. */
  forEach<T>(source: Source<T>, options?: { propagate?: Propagation }): Builder<Self, T, Base>;
  /** Says how the object gets its target, if not as an argument. */
  withTarget(options: TargetOptions<Self, Target>): this;
  /** The component does not start until its object calls `start`. */
  withController(receive: (self: Self, controller: Controller) => void): this;
  /** Other objects that share the component's injections and lifecycle calls. */
  withParts(parts: (self: Self) => Iterable<object | undefined>): this;
  /** Publishes what the function returns in place of the object. */
  wrap(wrapper: (object: Self, context: ComponentContext<Self>) => Self): this;

  /** Callbacks add up: they run in order on the way up, and in reverse on the way down. */
  onInit(callback: Lifecycle<Self>): this;
  onStart(callback: Lifecycle<Self>): this;
  onRegistered(callback: Lifecycle<Self>): this;
  onStop(callback: Lifecycle<Self>): this;
  onUnregistered(callback: Lifecycle<Self>): this;
  onDestroy(callback: Lifecycle<Self>): this;
}
