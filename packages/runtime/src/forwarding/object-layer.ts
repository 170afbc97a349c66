import type { Place } from '../model/forwarding.js';
import { Forwarding, forwardings, type Policy } from './forwarding.js';
import { descriptorOf, FORWARDING, isClass, type Key, keysIn, type Members, NEXT } from './members.js';
import { copyFor } from './method-copies.js';

const MOST_ACCESSORS = 1000;

// Layers share these two, so that those of one class have one shape, and a caller of many stays fast.
const accessors = new Map<Key, PropertyDescriptor>();
const prototypes = new WeakMap<object, object>();

function accessorFor(key: Key): PropertyDescriptor {
  if (accessors.size > MOST_ACCESSORS) accessors.clear();
  const accessor = accessors.get(key) ?? {
    get(this: object) {
      return forwardings.get(this)?.read(key);
    },
    set(this: object, value: unknown) {
      if (!forwardings.get(this)?.write(key, value)) throw new TypeError(`Cannot set ${String(key)}.`);
    },
  };
  accessors.set(key, accessor);
  return accessor;
}

/** It answers for what could not be listed: the members of a proxy, and those that are added later. */
function prototypeFor(next: object): object {
  const real: object = Object.getPrototypeOf(next) ?? Object.prototype;
  const prototype =
    prototypes.get(real) ??
    new Proxy(Object.create(real), {
      get: (_, key, self) => forwardings.get(self)?.read(key),
      set: (_, key, value, self) => forwardings.get(self)?.write(key, value) ?? false,
    });
  prototypes.set(real, prototype);
  return prototype;
}

/** A layer that is an ordinary object, since a call through a proxy costs many times a plain one. */
export class ObjectLayer extends Forwarding {
  readonly value: object;

  constructor(next: Members, policy: Policy, place: Place) {
    super(next, policy, place);
    this.value = Object.create(prototypeFor(next));
    forwardings.set(this.value, this);
    this.defineMembers();
  }

  override moveTo(next: unknown): boolean {
    const fits = super.moveTo(next);
    // A consumer may have frozen it.
    if (!Reflect.setPrototypeOf(this.value, prototypeFor(this.next))) return false;
    return this.defineMembers() && fits;
  }

  private defineMembers(): boolean {
    const { value, next, overrides } = this;
    const keys = new Set([...keysIn(next), ...(overrides ? keysIn(overrides) : [])]);
    const links = new Map<Key, object>(
      this.guard
        ? []
        : [
            [FORWARDING, this],
            [NEXT, next],
          ],
    );
    let isDone = true;
    for (const [key, link] of links)
      isDone = Reflect.defineProperty(value, key, { value: link, writable: true }) && isDone;
    for (const key of Reflect.ownKeys(value))
      if (!keys.has(key) && !links.has(key)) isDone = Reflect.deleteProperty(value, key) && isDone;
    for (const key of keys) {
      const source = this.sourceOf(key);
      if (!source) continue;
      const enumerable = Object.getOwnPropertyDescriptor(next, key)?.enumerable ?? false;
      const descriptor = { ...(this.methodOf(source, key) ?? accessorFor(key)), enumerable, configurable: true };
      isDone = Reflect.defineProperty(value, key, descriptor) && isDone;
    }
    return isDone;
  }

  /** Nothing for a function that is more than a method: a class, one with properties, or the service itself. */
  private methodOf(source: Members, key: Key): PropertyDescriptor | undefined {
    const method: unknown = descriptorOf(source, key)?.value;
    if (typeof method !== 'function' || isClass(method) || Object.keys(method).length > 0) return undefined;
    const copy = copyFor(this, source === this.next ? 'next' : 'overrides', key, method);
    // A new value would stay on the layer, where the service never sees it. So an assignment throws.
    return copy && { value: copy, writable: false };
  }
}
