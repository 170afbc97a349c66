// Aspects that leave members to the service below, and interceptors.
import type { Properties } from '../properties.js';

/** The key of an interceptor that goes by its filter alone. */
export const EVERY_SERVICE = 'mortise#*';

/** One call of a service's method, as an interceptor sees it. */
export interface Invocation {
  /** The id of the service, or the name of its class. */
  readonly service: string;
  /** `'call'` for a service that is a function. */
  readonly method: string | symbol;
  readonly args: readonly unknown[];
  /** Those of the service. */
  readonly properties: Properties;
  /** Makes the call, with these arguments or else the caller's, and returns what it returns. */
  proceed(args?: readonly unknown[]): unknown;
}

/** The object of an `interceptor`. The caller gets what `intercept` returns or throws. */
export interface Interceptor {
  intercept(call: Invocation): unknown;
}

type CallbackName =
  | `${'' | 'un'}registered`
  | 'init'
  | 'start'
  | 'stop'
  | 'destroy'
  | 'added'
  | 'changed'
  | 'removed'
  | 'swap'
  | 'updated';

type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** A getter cannot be told from a field that is `readonly`. */
type IsMethodOrGetter<Self, K extends keyof Self> = Self[K] extends (...values: never) => unknown
  ? true
  : IsSame<Pick<Self, K>, Readonly<Pick<Self, K>>>;

/** The public methods and getters of `Self` that look like misspelt members of `T`. */
export type Strays<T, Self> = {
  [K in keyof Self]-?: K extends keyof T | CallbackName ? never : IsMethodOrGetter<Self, K> extends true ? K : never;
}[keyof Self];

/** For an aspect with `forward`: `class Cache implements Overrides<Store, Cache>` has TypeScript refuse a misspelt override. */
export type Overrides<T, Self> = Partial<T> & { [K in Strays<T, Self>]: 'is not a member of the service' };

/** What the runtime tells a forwarder of one layer. It passes between copies of the package, as part of a spec. */
export interface Place {
  /** The instance's. */
  readonly name: string;
  readonly service: string;
  readonly guard: boolean;
  readonly properties: Properties;
  /** Whether it is the object of the original, or of a layer below this one. */
  isBelow(value: unknown): boolean;
}

export interface Forwarded {
  /** What consumers get. */
  readonly value: unknown;
  /** Follows a swap below. Returns false if `value` cannot stand for the new object. */
  moveTo(next: unknown): boolean;
}

/** Makes what is published from the aspect's object and what is below it. */
export type Forwarder = (object: unknown, next: unknown, place: Place) => Forwarded;
