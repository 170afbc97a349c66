// Looks at a service's object without running its getters.

export type Members = Record<string | symbol, unknown>;
export type Method = (...values: unknown[]) => unknown;
export type Key = string | symbol;

// What the methods that all layers share read from their `this`. A guard's layer has neither.
export const FORWARDING: unique symbol = /* @__PURE__ */ Symbol('forwarding');
export const NEXT: unique symbol = /* @__PURE__ */ Symbol('next');

/** No layer passes on those of the one below. */
export const isLink = (key: Key): boolean => key === FORWARDING || key === NEXT;

export const isObject = (value: unknown): value is Members =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

/** The object and its prototypes, short of those that every object or function has, in any realm. */
function* lineageOf(object: object | null): Generator<object> {
  for (let each = object; each; each = Object.getPrototypeOf(each)) {
    if (each === Function.prototype || Object.hasOwn(each, 'isPrototypeOf')) return;
    yield each;
  }
}

export function descriptorOf(object: object, key: Key): PropertyDescriptor | undefined {
  for (const owner of lineageOf(object)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

export const keysIn = (object: object): Key[] =>
  [...lineageOf(object)].flatMap(Reflect.ownKeys).filter((key) => key !== 'constructor' && !isLink(key));

/** Such as `hasOwnProperty` and `bind`, which work on the layer as they are. */
export const isUniversal = (key: Key, value: unknown): boolean =>
  key === 'constructor' ||
  (key in Function.prototype && value === descriptorIn(Function.prototype, key)) ||
  (key in Object.prototype && value === descriptorIn(Object.prototype, key));

const descriptorIn = (owner: object, key: Key): unknown => Object.getOwnPropertyDescriptor(owner, key)?.value ?? owner;

export const isClass = (value: unknown): boolean =>
  Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;

/** For the layers above, of a function that returns what an `async` one would. */
export const markAsync = (method: Method): Method =>
  Object.defineProperty(method, Symbol.toStringTag, { value: 'AsyncFunction' });

/** Its promise is new at each call and has nothing added to it, so another can take its place. */
export const isAsync = (method: unknown): boolean => (method as Members)[Symbol.toStringTag] === 'AsyncFunction';
