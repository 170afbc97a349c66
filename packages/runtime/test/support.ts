// Each test gets a fresh runtime, and components that write their callbacks to one log.
import { aspect, ComponentContext, component, createRuntime, type Runtime, service } from 'mortise';
import { afterEach, beforeEach, expect, vi } from 'vitest';

export const [A, B, C, D] = ['A', 'B', 'C', 'D'].map((name) => service(`test#${name}`));

export let runtime: Runtime;
export const log = [];
export const errors = [];
export const warnings = [];
export const events = [];
const gates = [];

/** Replaces the test's runtime with one that has these options. */
export function useRuntime(options = {}) {
  const logger = { warn: (message) => warnings.push(message), error: (error) => errors.push(error) };
  runtime = createRuntime({ logger, ...options });
  runtime.subscribe((event) => events.push(event));
}

beforeEach(() => {
  for (const list of [log, errors, warnings, events, gates]) list.length = 0;
  useRuntime();
});

// Whatever a test did, the runtime must stop, end empty, and have reported nothing that the test did not take.
afterEach(async () => {
  vi.useRealTimers();
  for (const { open } of gates) open();
  expect(await isDone(runtime.stop()), 'the runtime stops').toBe(true);
  expect(runtime.inspect()).toEqual({ instances: [], services: [] });
  expect(takeErrors()).toEqual([]);
});

/** Fakes the timers, but leaves `flush` working. */
export const useFakeTimers = () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });

/** Lets every promise that can settle do so. */
export const flush = () => new Promise((resolve) => setImmediate(resolve));

export async function isDone(promise) {
  return Promise.race([promise.then(() => true), flush().then(() => false)]);
}

/** The error that the promise must reject with. */
export const rejection = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

/** A promise that the test settles. `wait` serves as a callback. */
export function gate() {
  let resolve: (value: unknown) => void;
  let reject: (error: unknown) => void;
  const promise = new Promise((...settlers) => {
    [resolve, reject] = settlers;
  });
  const made = {
    promise,
    wait: () => promise,
    open: (value?) => {
      resolve(value);
      return flush();
    },
    fail: (error = new Error('boom')) => {
      reject(error);
      return flush();
    },
  };
  gates.push(made);
  return made;
}

export function boom() {
  throw new Error('boom');
}

/** Empties the log. With a name, gives only that instance's lines, without the name. */
export function take(name?) {
  const lines = log.splice(0);
  if (name === undefined) return lines;
  return lines.filter((line) => line.startsWith(`${name} `)).map((line) => line.slice(name.length + 1));
}

export const takeErrors = () => errors.splice(0).map(({ message }) => message);

export const note = (word) => (self) => void log.push(`${self.name} ${word}`);
const noteWith = (word) => (self, other) => void log.push(`${self.name} ${word} ${other.name}`);

/** Options that log a dependency's callbacks. */
export const calls = { added: noteWith('added'), changed: noteWith('changed'), removed: noteWith('removed') };
export const swaps = { ...calls, swap: (self, from, to) => void log.push(`${self.name} swap ${from.name} ${to.name}`) };
export const updated = (self, values) => void log.push(`${self.name} updated ${JSON.stringify(values)}`);

/** Its objects are `{ name, context, args }`, and log their lifecycle. */
export const traced = (builder, keys = []) =>
  builder
    .useFactory((context, ...args) => ({ name: context.name, context, args }), [ComponentContext, ...keys])
    .onInit(note('init'))
    .onStart(note('start'))
    .onStop(note('stop'))
    .onDestroy(note('destroy'));

export const part = (name, options?) => traced(component(name, options));
export const layer = (name, key, options?) => traced(aspect(name, key, options)).withTarget({ field: 'next' });

/** Registers `{ name }`. */
export const put = (key, name, properties = {}, owner = runtime) =>
  owner.register(key, { name }, { 'service.name': name, ...properties });

export const names = (objects) => [...objects].map(({ name }) => name);
/** The objects that a call goes through. */
export const pathOf = (object) => (object ? [object.name, ...pathOf(object.next)] : []);
export const snapshotOf = (name) => runtime.inspect().instances.find((instance) => instance.name === name);
export const stateOf = (name) => snapshotOf(name)?.state;
export const states = () => Object.fromEntries(runtime.inspect().instances.map(({ name, state }) => [name, state]));

/** Without those that the runtime and `put` add. */
export function propertiesOf(key, filter?) {
  const all = Object.entries(runtime.references(key, filter)[0].properties);
  return Object.fromEntries(all.filter(([name]) => !/^(objectClass|service\.(id|name|pid|factoryPid))$/.test(name)));
}
