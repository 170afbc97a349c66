import type { Place } from '../model/forwarding.js';
import { Forwarding, forwardings, type Policy } from './forwarding.js';
import { isLink, type Key, type Members } from './members.js';

/** A layer that can stand for anything, functions and arrays too, and costs nothing for a method that is not used. */
export class ProxyLayer extends Forwarding {
  readonly value: object;

  constructor(next: Members, policy: Policy, place: Place) {
    super(next, policy, place);
    // Not the service itself, whose frozen members a proxy would have to give as they are.
    // biome-ignore lint/complexity/useArrowFunction: `new` needs a constructor, and a bound one has no `prototype`
    const blank = typeof next === 'function' ? function () {}.bind(undefined) : Array.isArray(next) ? [] : {};
    this.value = new Proxy(blank, {
      get: (_, key) => this.read(key),
      set: (_, key, value) => this.write(key, value),
      has: (_, key) => key in (this.sourceOf(key) ?? this.next),
      deleteProperty: (_, key) => Reflect.deleteProperty(this.writable(key), key),
      defineProperty: (_, key, descriptor) => Reflect.defineProperty(this.writable(key), key, descriptor),
      ownKeys: () => Reflect.ownKeys(this.next).filter((key) => !isLink(key)),
      getOwnPropertyDescriptor: (_, key) => this.describe(key, Array.isArray(blank) && key === 'length'),
      getPrototypeOf: () => Object.getPrototypeOf(this.next),
      setPrototypeOf: () => false,
      preventExtensions: () => false,
      apply: (_, self, values) =>
        typeof this.overrides === 'function'
          ? this.invoke(this.overrides, self, values)
          : this.call('call', values, (given) => this.invoke(this.next, self, given)),
      construct: (_, values) =>
        Reflect.construct(policy.listed ? this.refuse('constructor') : (this.next as never), values),
    });
    forwardings.set(this.value, this);
  }

  /** An array's length cannot be configured, so it must be described as the blank's is. */
  private describe(key: Key, isLength: boolean): PropertyDescriptor | undefined {
    const own = Object.getOwnPropertyDescriptor(this.next, key);
    if (!own) return undefined;
    const isClosed = this.policy.listed && !this.sourceOf(key) && typeof own.value !== 'function';
    if (isLength) return { value: isClosed ? 0 : own.value, writable: true };
    const common = { configurable: true, enumerable: own.enumerable && !isClosed };
    return 'value' in own && !isClosed
      ? { ...common, writable: own.writable, value: this.read(key) }
      : { ...common, get: () => this.read(key), set: (value) => this.write(key, value) };
  }
}
