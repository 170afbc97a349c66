// An engine optimises a function for what it has seen. One forwarding function for all methods has seen too much, and
// is ten times as slow as one written by hand. So each method of each class gets a copy of its own.
import type { Forwarding } from './forwarding.js';
import { FORWARDING, isAsync, type Key, type Method, markAsync, NEXT } from './members.js';

type Side = 'next' | 'overrides';
type Copy = (layer: Forwarding) => Method;

/** For one prototype. Plain objects share theirs, and may have any number of keys. */
const MOST_COPIES = 1000;

/** A spread doubles the cost of a call that is not inlined, so the usual numbers of arguments are spelt out. */
const CALL = `values.length === 0 ? self[key]() : values.length === 1 ? self[key](values[0])
  : values.length === 2 ? self[key](values[0], values[1])
  : values.length === 3 ? self[key](values[0], values[1], values[2]) : self[key](...values)`;

const copies = new WeakMap<object, Map<Key, Record<string, Copy | undefined>>>();
const shared = new WeakSet<object>();
let count = 0;
let mayCompile = true;

/** The code has no name of the user's in it. The count keeps the engine from using an earlier compilation. */
function compile(side: Side, key: Key, isAsync: boolean, isShared: boolean): Copy | undefined {
  const layer = isShared ? 'this[given]' : 'given';
  const code = `'use strict'; return { forward(...values) {
    const self = ${isShared && side === 'next' ? 'this[next]' : `${layer}.${side}`};
    const result = ${CALL};
    ${isAsync ? `if (result instanceof Promise) return result.then(${layer}.hideLater);` : ''}
    return typeof result === 'object' ? ${layer}.hide(result) : result;
  } }.forward // ${count++}`;
  try {
    const make = new Function('key', 'next', 'given', code).bind(undefined, key, NEXT) as (given: unknown) => Method;
    const copy = (given: unknown): Method => (isAsync ? markAsync(make(given)) : make(given));
    if (!isShared) return copy;
    const method = copy(FORWARDING);
    shared.add(method);
    return () => method;
  } catch {
    // A Content Security Policy forbids it.
    mayCompile = false;
    return undefined;
  }
}

/**
 * It looks the method up at each call. One that stands for a class's method needs its `this`, as that does, and any
 * other can be passed around. There is none where code cannot be compiled.
 */
export function copyFor(layer: Forwarding, side: Side, key: Key, method: object): Method | undefined {
  const source = layer[side] as object;
  const isShared = !layer.guard && (!Object.hasOwn(source, key) || shared.has(method));
  const prototype = Object.getPrototypeOf(source) ?? Object.prototype;
  const known = copies.get(prototype) ?? new Map();
  copies.set(prototype, known);
  if (!known.has(key) && known.size < MOST_COPIES) known.set(key, {});
  const kinds = known.get(key);
  const kind = `${side} ${isAsync(method)} ${isShared}`;
  if (kinds && mayCompile) kinds[kind] ??= compile(side, key, isAsync(method), isShared);
  return kinds?.[kind]?.(layer);
}
