// What every front end produces, and all that the runtime knows of a component: plain data and functions.
import type { ParsedFilter } from '../filter/condition.js';
import type { Propagation, Properties } from '../properties.js';
import type { Forwarder } from './forwarding.js';
import type { ClassKey, KeyId, ServiceMethods, StandardSchema } from './keys.js';
import type { Source } from './source.js';

/** One object for all consumers, one for each owner that uses it, or one for each hold. */
export type Scope = 'singleton' | 'bundle' | 'prototype';
export type Collection = 'array' | 'set' | 'map';
/** What a call through a temporal dependency gives when no provider came in time. */
export type OnTimeout = 'throw' | 'undefined' | 'nullObject' | 'emptyArray' | 'defaultImpl';

/** When a failed instance tries again. */
export interface RetryPolicy {
  /** How often to try again. Default: without end. */
  readonly attempts?: number;
  /** Milliseconds before the first new attempt. Default: 100. */
  readonly delay?: number;
  /** What each delay is multiplied by to give the next. Default: 2. */
  readonly factor?: number;
  /** Default: 30,000 milliseconds. */
  readonly maxDelay?: number;
}

/** Makes a factory component's instances exist only while their tenant is in use. `runtime.acquire` wakes a tenant. */
export interface LazyOptions {
  /** The key of the configuration whose value names the tenant. */
  readonly by: string;
  /** Milliseconds without a lease after which a tenant goes to sleep. Default: never. */
  readonly idle?: number;
  /** How many tenants may be awake at once. Default: any number. */
  readonly max?: number;
}

/** What every kind of component takes. */
export interface ComponentOptions {
  /** Every dependency matches only services that have the instance's own value for these properties, or none. `[]` opts out of the runtime's. */
  same?: string | readonly string[];
  /** Try again after a failure: `true`, a number of attempts, or a policy. */
  retry?: boolean | number | RetryPolicy;
  /** One object for all consumers (the default), for each consuming owner, or for each hold. */
  scope?: Scope;
  /** Milliseconds for which a callback or lease of this component may keep a teardown waiting. */
  stopTimeout?: number;
  /** Whether `health()` is unready while an instance is down. Default: true, except for the instances of a tenant. */
  critical?: boolean;
  /** With `'overlap'`, the object for new values or new code starts before the old one is withdrawn. */
  update?: 'restart' | 'overlap';
}

/** What a decorated class or a builder describes. */
export interface Definition {
  readonly name: string;
  readonly kind: 'component' | 'aspect' | 'adapter' | 'factory';
  /** The class, unless a function or a ready object is used. */
  readonly implementation: ClassKey<unknown> | undefined;
  /** The ids and classes that it is published under. */
  readonly provides: readonly KeyId[];
  readonly properties: Properties;
  readonly scope: Scope;
  /** An aspect's place in its chain. */
  readonly ranking: number | undefined;
}

/** A definition in full, and a released format: see `docs/formats.md`. It is small, since there may be a hundred thousand. */
export interface ComponentSpec {
  readonly name: string;
  readonly implementation: ClassKey<unknown> | undefined;
  /** One key, or a list of several. */
  readonly provides: KeyId | readonly KeyId[] | undefined;
  readonly dependencies: readonly DependencySpec[];
  /** The newest. */
  readonly hook: Hook | undefined;
  readonly traits: ComponentTraits;
}

/** What many definitions do without, and then share one empty object for. */
export interface ComponentTraits {
  readonly kind?: Definition['kind'];
  readonly properties?: Properties;
  readonly scope?: Scope;
  /** Those that its keys describe. */
  readonly methods?: ReadonlyMap<KeyId, ServiceMethods>;
  /** Makes the object, if `implementation` is not simply constructed. */
  readonly factory?: (...values: unknown[]) => unknown;
  readonly value?: unknown;
  /** The arguments that get the context. */
  readonly contextAt?: readonly number[];
  readonly target?: Target;
  readonly same?: readonly string[];
  readonly retry?: Required<RetryPolicy>;
  readonly stopTimeout?: number;
  readonly critical?: boolean;
  readonly overlap?: boolean;
  readonly lazy?: Required<LazyOptions>;
  /** Its object is not the service, but makes the objects that holders get. */
  readonly supplies?: true;
  /** Dependencies that are added after `init`, which may change their settings. */
  readonly named?: readonly DependencySpec[];
  /** Each gives what is published in place of the object. */
  readonly wrappers?: readonly Callback[];
  /** Of an aspect that forwards or intercepts. */
  readonly forwarder?: Forwarder;
  /** The other objects of a composition. */
  readonly parts?: (self: unknown) => Iterable<unknown>;
  /** Values for the keys that a configuration leaves out. */
  readonly defaults?: Readonly<Record<string, unknown>>;
}

export type Callback = (self: unknown, ...values: unknown[]) => unknown;

export type Phase = 'inject' | 'init' | 'start' | 'registered' | 'stop' | 'unregistered' | 'destroy';

export interface Hook {
  readonly phase: Phase;
  readonly run: Callback;
  /** The method that it calls, if known. */
  readonly method?: string;
  /** The one that was declared before it. */
  readonly previous?: Hook | undefined;
  /** The bits of its phase and of all those before it. */
  readonly phases?: number;
}

export interface ServiceNeed {
  readonly kind: 'service';
  readonly key: KeyId;
  readonly filter?: ParsedFilter | undefined;
  readonly same?: readonly string[];
  readonly temporal?: {
    readonly timeout: number;
    readonly fallback: ((method: PropertyKey, values: unknown[]) => unknown) | undefined;
  };
}

export interface ConfigurationNeed {
  readonly kind: 'configuration';
  readonly pid: string;
  readonly schema?: StandardSchema;
  readonly secret?: readonly string[];
  readonly optional?: boolean;
}

export interface CustomNeed {
  readonly kind: 'custom';
  readonly source: Source<unknown>;
}

export interface TargetNeed {
  readonly kind: 'target';
  /** For a factory configuration, if this dependency reads it as a type of its own. */
  readonly schema?: StandardSchema;
}

/** Which source a dependency is on. */
export type Need = ServiceNeed | ConfigurationNeed | CustomNeed | TargetNeed;

export interface AspectTarget {
  readonly kind: 'aspect';
  readonly key: KeyId;
  readonly filter: ParsedFilter | undefined;
  readonly ranking: number;
  readonly guard: boolean;
}

/** Instances that code makes through a `ComponentFactory`. */
export interface CodeTarget extends Omit<ConfigurationNeed, 'kind'> {
  readonly kind: 'code';
}

/** The source that a definition has one instance for each item of. */
export type Target = AspectTarget | ServiceNeed | ConfigurationNeed | CodeTarget | CustomNeed;

export interface Callbacks {
  readonly added?: Callback;
  readonly changed?: Callback;
  readonly removed?: Callback;
  readonly swap?: Callback;
}

export interface DependencySpec {
  readonly need: Need;
  readonly required: boolean;
  /** It is a required argument that takes the best service of a key, and says nothing more. */
  readonly isPlain?: true;
  /** Which argument of the constructor it is. */
  readonly position?: number;
  /** It cannot move, so the instance restarts instead. */
  readonly fixed?: boolean;
  /** Its callbacks come first, and its properties beat the definition's. */
  readonly configures?: boolean;
  /** It holds the match, but has no object made for it. */
  readonly watchOnly?: boolean;
  readonly propagate?: Propagation;
  readonly collection?: Collection;
  readonly set?: (self: unknown, value: unknown) => void;
  /** Makes what stands in when there is no match. */
  readonly absent?: () => unknown;
  readonly callbacks?: Callbacks;
  /** The field, method or parameter, if known. */
  readonly member?: string;
  /** The methods that the callbacks call, if known. */
  readonly methods?: { readonly [K in keyof Callbacks]?: string };
  readonly name?: string;
}
