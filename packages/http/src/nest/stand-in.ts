// What Nest injects for a service. Nest keeps it for good, so it keeps no object: each use finds the current one.
import { types } from 'node:util';
import { type Lease, MortiseError } from 'mortise/runtime';
import type { Key } from '../services.js';
import { nameOf } from './keys.js';

/** Nest looks for these on every provider. A service's life is Mortise's business. */
const PROBES = new Set<PropertyKey>([
  'then',
  'onModuleInit',
  'onApplicationBootstrap',
  'onModuleDestroy',
  'beforeApplicationShutdown',
  'onApplicationShutdown',
]);
/** The symbols that are a service's to answer. Others come from loggers and test runners, which must not fail. */
const ITERATORS = new Set<PropertyKey>([Symbol.iterator, Symbol.asyncIterator]);

type Members = Record<PropertyKey, unknown>;
type Method = (...values: unknown[]) => unknown;

function declaresMethod(prototype: object | null, name: PropertyKey): boolean {
  if (!prototype) return false;
  const own = Object.getOwnPropertyDescriptor(prototype, name);
  return own ? typeof own.value === 'function' : declaresMethod(Object.getPrototypeOf(prototype), name);
}

export function standInFor(key: Key, lease: () => Lease<unknown>): object {
  const prototype: object = typeof key === 'function' ? (key.prototype as object) : Object.prototype;
  const methods = new Map<PropertyKey, Method>();

  /** A provider that kept the object would give one tenant's to the next, or a stopped one. */
  const hide = (value: unknown, held: Lease<unknown>): unknown => (value === held.service ? standIn : value);

  function call(name: PropertyKey, values: unknown[]): unknown {
    const held = lease();
    const end = (): void => held[Symbol.dispose]();
    let result: unknown;
    try {
      result = ((held.service as Members)[name] as Method)(...values);
    } finally {
      if (!types.isPromise(result)) end();
    }
    // The caller gets the derived promise, or a rejection that nobody awaits would count as handled.
    if (types.isPromise(result)) return result.finally(end).then((value) => hide(value, held));
    return hide(result, held);
  }

  function methodFor(name: PropertyKey): Method {
    const method = methods.get(name) ?? ((...values) => call(name, values));
    methods.set(name, method);
    return method;
  }

  function read(name: PropertyKey): unknown {
    const held = lease();
    try {
      const value = (held.service as Members)[name];
      return typeof value === 'function' ? methodFor(name) : hide(value, held);
    } finally {
      held[Symbol.dispose]();
    }
  }

  const standIn: object = new Proxy(Object.create(prototype), {
    get(target, name) {
      if (PROBES.has(name) || (typeof name === 'symbol' && !ITERATORS.has(name))) return undefined;
      if (name === 'constructor' || name === '__proto__') return target[name];
      if (name in Object.prototype && target[name] === (Object.prototype as Members)[name]) return target[name];
      // Nest's explorers read each method of a provider's class while the application starts.
      return declaresMethod(prototype, name) ? methodFor(name) : read(name);
    },
    set(_, name) {
      throw new MortiseError('invalid-argument', {
        what: `Cannot set "${String(name)}" on the injected ${nameOf(key)}: a restart would lose it.`,
        fix: 'Call a method of the service, or change its configuration. In a test, use overrideProvider.',
      });
    },
  });
  return standIn;
}
