import type { Forwarded, Place } from '../model/forwarding.js';
import { shortNameOf } from '../model/keys.js';
import { refuse } from '../support/errors.js';
import { printable } from '../support/text.js';
import {
  descriptorOf,
  isAsync,
  isClass,
  isLink,
  isObject,
  isUniversal,
  type Key,
  type Members,
  type Method,
} from './members.js';

/** What an aspect or an interceptor does about the members of its service. */
export interface Policy {
  /** Its members win over the service's. */
  readonly overrides?: Members;
  /** The only ones that go straight to the service. Default: all. */
  readonly listed?: readonly PropertyKey[] | undefined;
  /** Gets the calls of the methods that are not listed. */
  intercept?(method: Key, values: unknown[], proceed: (values: readonly unknown[]) => unknown): unknown;
}

/** By what consumers get. */
export const forwardings = new WeakMap<object, Forwarding>();

/** The object at the bottom of any layers that forward. */
export function behindLayers(value: object): object {
  const layer = forwardings.get(value);
  return layer ? behindLayers(layer.next) : value;
}

/** One layer: who answers for each member, and what a caller may not get hold of. Every `this` is the real object. */
export abstract class Forwarding implements Forwarded {
  abstract readonly value: object;
  readonly overrides: Members | undefined;
  readonly guard: boolean;
  /** So that two readings of a method are equal. */
  private wrappers:
    | Map<Key, { readonly method: unknown; readonly from: object; readonly wrapper: unknown }>
    | undefined;
  /** A call may still be running on one. */
  private former: WeakSet<object> | undefined;

  constructor(
    public next: Members,
    protected readonly policy: Policy,
    private readonly place: Place,
  ) {
    this.overrides = policy.overrides;
    this.guard = place.guard;
  }

  moveTo(next: unknown): boolean {
    const fits = typeof next === typeof this.next && Array.isArray(next) === Array.isArray(this.next);
    this.former ??= new WeakSet();
    this.former.add(this.next);
    this.next = Object(next);
    return fits;
  }

  /** Puts the layer in place of an object that is behind it, as when a method returns `this`. */
  hide(result: unknown): unknown {
    if (result === this.next || result === this.overrides) return result === undefined ? result : this.value;
    return this.guard && isObject(result) ? this.hideFromGuard(result) : result;
  }

  readonly hideLater = (result: unknown): unknown => (isObject(result) ? this.hide(result) : result);

  /** Nobody, for a member that is refused or intercepted. */
  sourceOf(key: Key): Members | undefined {
    const { overrides, listed, intercept } = this.policy;
    if (overrides && key !== 'constructor' && descriptorOf(overrides, key)) return overrides;
    return (listed ? listed.includes(key) : !intercept) ? this.next : undefined;
  }

  read(key: Key): unknown {
    if (isLink(key)) return undefined;
    const source = this.sourceOf(key);
    const isClosed = !source && this.policy.listed !== undefined;
    // Tools probe for symbols, such as that of `inspect`, and must find nothing rather than fail.
    if (isClosed && descriptorOf(this.next, key)?.get) return typeof key === 'symbol' ? undefined : this.refuse(key);
    const from = source ?? this.next;
    const value = from[key];
    if (value === undefined || isUniversal(key, value)) return value;
    const isMethod = typeof value === 'function' && !isClass(value);
    if (isClosed && !(isMethod && this.policy.intercept)) {
      if (typeof key === 'symbol') return undefined;
      return isMethod ? () => this.refuse(key) : this.refuse(key);
    }
    const shown = this.hide(value);
    return isMethod && shown === value ? this.wrap(key, value as Method, from) : shown;
  }

  write(key: Key, value: unknown): boolean {
    return Reflect.set(this.writable(key), key, value);
  }

  /** Throws if the member is closed. */
  protected writable(key: Key): Members {
    return this.sourceOf(key) ?? (this.policy.listed ? this.refuse(key) : this.next);
  }

  protected call(key: Key, values: unknown[], proceed: (values: readonly unknown[]) => unknown): unknown {
    if (this.sourceOf(key)) return proceed(values);
    return this.policy.intercept ? this.policy.intercept(key, values, proceed) : this.refuse(key);
  }

  protected invoke(method: unknown, self: unknown, values: readonly unknown[]): unknown {
    const result: unknown = Reflect.apply(method as Method, self, values);
    return isAsync(method) && result instanceof Promise ? result.then(this.hideLater) : this.hide(result);
  }

  protected refuse(key: Key): never {
    const { name, service } = this.place;
    const what = printable(`${name} does not let ${shortNameOf(service)}.${String(key)} through.`);
    refuse(what, `${this.policy.intercept ? 'List' : 'Override it, or list'} it in "forward".`);
  }

  private wrap(key: Key, method: Method, from: Members): unknown {
    const known = this.wrappers?.get(key);
    if (known?.method === method && known.from === from) return known.wrapper;
    // A method that a caller has kept follows a swap, as the layer does.
    const proceed = (values: readonly unknown[]): unknown =>
      from === this.next || from === this.overrides
        ? this.invoke(method, from, values)
        : this.invoke(this.next[key], this.next, values);
    const call = (...values: unknown[]): unknown => this.call(key, values, proceed);
    // The proxy keeps the function's own properties, which a guard must not.
    const wrapper = this.guard
      ? call
      : new Proxy(method, { apply: (_, __, values) => this.call(key, values, proceed) });
    this.wrappers ??= new Map();
    this.wrappers.set(key, { method, from, wrapper });
    return wrapper;
  }

  /** The layers below a guard may pass on what their own methods got, and any of that is unguarded. */
  private hideFromGuard(result: object): unknown {
    if (result instanceof Promise && !forwardings.has(result)) return result.then(this.hideLater);
    for (let layer: Forwarding | undefined = this; layer; layer = forwardings.get(layer.next))
      if (result === layer.next || result === layer.overrides || layer.former?.has(result)) return this.value;
    return this.place.isBelow(result) ? this.value : result;
  }
}
