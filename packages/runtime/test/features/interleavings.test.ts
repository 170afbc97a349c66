// Features that meet each other, or a teardown, midway.

import { adapter, component, factoryComponent } from 'mortise';
import { expect, test, vi } from 'vitest';
import {
  A,
  B,
  boom,
  C,
  calls,
  flush,
  gate,
  isDone,
  layer,
  log,
  part,
  propertiesOf,
  put,
  runtime,
  stateOf,
  states,
  swaps,
  take,
  takeErrors,
  traced,
  useFakeTimers,
  useRuntime,
} from '../support.js';

const pool = (options?) =>
  traced(factoryComponent('pool', 'c', { update: 'overlap', propagate: true, ...options }))
    .withTarget({ field: 'values' })
    .provides(A);
const set = (values) => runtime.config.update('c~x', values);

test('an overlap that changes the tenant never gives a consumer the wrong one', async () => {
  await set({ tenant: 'a' });
  runtime.add(
    pool({ same: 'tenant' }),
    part('user')
      .withProperties({ tenant: 'a' })
      .withService(A, { same: 'tenant', added: (_, { values }) => log.push(`got ${values.tenant}`) }),
  );
  await set({ tenant: 'b' });
  expect([log.filter((line) => line.startsWith('got')), stateOf('user'), propertiesOf(A)]).toEqual([
    ['got a'],
    'waiting',
    { tenant: 'b' },
  ]);
});

test('an overlap reaches through two adapters with no gap', async () => {
  const slow = gate();
  await set({ n: 1 });
  const second = traced(adapter('second', B), [B])
    .provides(C)
    .onStart((_, { properties }) => properties.n === 2 && slow.promise);
  runtime.add(pool(), traced(adapter('first', A), [A]).provides(B), second, part('user').withService(C));
  take();
  await set({ n: 2 });
  expect(propertiesOf(C)).toEqual({ n: 1 });
  await slow.open();
  expect([take('user'), propertiesOf(C)]).toEqual([[], { n: 2 }]);
});

test('a restart during a failed overlap leaves one instance, with the new values', async () => {
  await set({ n: 1 });
  const handle = runtime.add(
    pool().onStart(
      vi
        .fn()
        .mockImplementationOnce(() => {})
        .mockImplementationOnce(boom),
    ),
  );
  await set({ n: 2 });
  await handle.restart();
  expect([runtime.inspect().instances.length, propertiesOf(A)]).toEqual([1, { n: 2 }]);
  expect(takeErrors()).toEqual(['pool/x failed in start: boom']);
});

test('a scoped component cannot overlap, and is told so', () => {
  expect(() => pool({ scope: 'bundle' })).toThrow(/cannot overlap/);
});

test('a configuration that is deleted and made again during a slow stop ends with one instance', async () => {
  const slow = gate();
  await set({ n: 1 });
  runtime.add(pool().onStop(slow.wait));
  await runtime.config.delete('c~x');
  await set({ n: 2 });
  await slow.open();
  expect([runtime.inspect().instances.length, propertiesOf(A)]).toEqual([1, { n: 2 }]);
});

test('a lease outlasts its own instance, and keeps the provider until it ends', async () => {
  const provider = runtime.add(part('p').provides(A));
  const user = runtime.add(traced(component('user'), [A]).provides(B));
  const { context, args } = runtime.get(B);
  const lease = context.hold(args[0]);
  const done = Promise.all([user.remove(), provider.remove()]);
  expect([await isDone(done), log.includes('p stop')]).toEqual([false, false]);
  lease[Symbol.dispose]();
  expect(await isDone(done)).toBe(true);
});

test('a lease on a layer keeps the whole chain, and explain names who has it', async () => {
  const provider = runtime.add(part('p').provides(A));
  runtime.add(layer('x', A), part('user').withService(A, { field: 'a', required: false }).provides(B));
  const user = runtime.get(B);
  const lease = user.context.hold(user.a);
  take();
  void provider.remove();
  expect([take(), runtime.explain('p')]).toEqual([[], expect.stringContaining('user')]);
  lease[Symbol.dispose]();
  expect(take()).toEqual(['x/p stop', 'x/p destroy', 'p stop', 'p destroy']);
});

test('stopping the runtime never shows a consumer what a guard hides', async () => {
  runtime.add(layer('guard', A, { guard: true }).onStop(flush));
  put(A, 's');
  runtime.add(
    part('user')
      .withService(A, { ...swaps, required: false })
      .onStop(() => log.push(`user finds ${runtime.find(A)?.name}`)),
  );
  const store = runtime.watch(A);
  take();
  const stopped = runtime.stop();
  expect(store.getSnapshot().map(({ service }) => service.name)).not.toContain('s');
  await stopped;
  expect(take('user').filter((line) => / s$/.test(line))).toEqual([]);
});

test('a guard that is added together with its service has no bare moment for a watcher', () => {
  const store = runtime.watch(A);
  store.subscribe(() => log.push(`sees ${store.getSnapshot()[0]?.service.name}`));
  runtime.add(
    part('p')
      .provides(A)
      .onRegistered(() => log.push(`sees ${runtime.find(A)?.name}`)),
    layer('guard', A, { guard: true }),
  );
  expect(log).toContain('sees guard/p');
  expect(log).not.toContain('sees p');
});

test("a guard's filter sees properties that the provider sets later", () => {
  runtime.add(
    layer('guard', A, { guard: true, filter: { locked: true } }).withService(B),
    part('p').provides(A),
    part('user').withService(A),
  );
  runtime.get(A).context.setProperties({ locked: true });
  expect([runtime.find(A), stateOf('user')]).toEqual([undefined, 'waiting']);
});

test('a temporal dependency keeps to its tenant', async () => {
  runtime.add(part('c').provides(B, { tenant: 'a' }).withService(A, { field: 'a', same: 'tenant', timeout: 0 }));
  const own = runtime.register(A, { ask: async () => 'a' }, { tenant: 'a' });
  own.update({ tenant: 'b' });
  await expect(runtime.get(B).a.ask()).rejects.toMatchObject({ code: 'timeout' });
});

test("a temporal dependency propagates its current provider's properties", async () => {
  runtime.add(part('c').provides(B).withService(A, { timeout: 0, propagate: true }));
  await put(A, 'first', { n: 1 }).unregister();
  put(A, 'second', { n: 2 });
  expect(propertiesOf(B)).toEqual({ n: 2 });
});

test('a temporal consumer that loses another dependency does not come back without a provider', async () => {
  const other = put(C, 'other');
  runtime.add(part('c').withService(C).withService(A, { timeout: 0 }));
  await put(A, 'p').unregister();
  await other.unregister();
  put(C, 'other');
  expect(stateOf('c')).toBe('waiting');
});

test('a temporal call waits for a scoped provider that starts slowly', async () => {
  const slow = gate();
  runtime.add(
    component('p', { scope: 'prototype' })
      .useFactory(() => ({ ask: async () => 'late' }))
      .provides(A)
      .onStart(slow.wait),
    part('c').provides(B).withService(A, { field: 'a', timeout: 1000 }),
  );
  const answer = runtime.waitFor(B).then(({ a }) => a.ask());
  await slow.open();
  expect(await answer).toBe('late');
});

test('a callback may stop the runtime, or remove its own component', async () => {
  const handle = runtime.add(
    part('a')
      .withService(A)
      .onStart(() => void handle.remove()),
  );
  put(A, 's');
  expect(take('a')).toEqual(['init', 'start', 'stop', 'destroy']);
  runtime.add(
    part('b').onStart(() => void runtime.stop()),
    part('c').withService(A),
  );
  await flush();
  expect([runtime.state, take('b')]).toEqual(['stopped', ['init', 'start', 'stop', 'destroy']]);
});

test('a logger that throws does not break a cascade', () => {
  useRuntime({ logger: { warn: boom, error: boom } });
  runtime.add(part('a').onStart(boom), part('b'));
  expect(states()).toEqual({ a: 'failed', b: 'active' });
});

test('a field that cannot be set fails the instance', () => {
  put(A, 's');
  runtime.add(component('a').useValue(Object.freeze({})).withService(A, { field: 'a' }));
  expect(stateOf('a')).toBe('failed');
  expect(takeErrors()).toEqual([expect.stringMatching(/^a failed in the injection of a: .*not extensible/)]);
});

test('a clean-up that is deferred after its instance has gone still runs', async () => {
  const handle = runtime.add(part('a').provides(A));
  const { context } = runtime.get(A);
  await handle.remove();
  context.defer(() => log.push('cleaned'));
  await flush();
  expect(log).toContain('cleaned');
});

test('a retrying aspect joins its chain when it succeeds', async () => {
  useFakeTimers();
  runtime.add(layer('x', A, { retry: true }).onStart(vi.fn().mockImplementationOnce(boom)));
  put(A, 's');
  expect(runtime.get(A).name).toBe('s');
  expect(takeErrors()).toEqual(['x/s failed in start: boom']);
  await vi.advanceTimersByTimeAsync(100);
  expect(runtime.get(A).name).toBe('x/s');
});

test('a failed instance tries again when what its init added changes', () => {
  put(A, 'bad');
  runtime.add(
    part('a')
      .onInit((_, context) => context.addService(A, { field: 'a' }))
      .onStart((self) => self.a.name === 'bad' && boom()),
  );
  put(A, 'good', { 'service.ranking': 1 });
  expect(stateOf('a')).toBe('active');
  expect(takeErrors()).toEqual(['a failed in start: boom']);
});

test('a failure that a change overtakes is tried again with the change', async () => {
  const slow = gate();
  await runtime.config.update('c', { n: 1 });
  runtime.add(
    part('a')
      .withConfiguration('c', { updated: (self, { n }) => Object.assign(self, { n }) })
      .onStart(({ n }) => n === 1 && slow.promise),
  );
  await runtime.config.update('c', { n: 2 });
  await slow.fail();
  expect(stateOf('a')).toBe('active');
  expect(takeErrors()).toEqual(['a failed in start: boom']);
});

test('a start that outlasts stopTimeout and then holds up a teardown gets the full time', async () => {
  useFakeTimers();
  const handle = runtime.add(part('a').onStart(gate().wait));
  await vi.advanceTimersByTimeAsync(15_000);
  const removal = handle.remove();
  await vi.advanceTimersByTimeAsync(9_999);
  expect(await isDone(removal)).toBe(false);
  await vi.advanceTimersByTimeAsync(1);
  expect(await isDone(removal)).toBe(true);
  expect(takeErrors()).toEqual([expect.stringContaining('a kept a teardown waiting in start for 10000 ms')]);
});

test('only the callback that hangs is abandoned, not those that wait for it', async () => {
  useFakeTimers();
  runtime.add(
    part('p').provides(A),
    part('m').withService(A).provides(B).onStop(flush),
    part('hanging').withService(B).onStop(gate().wait),
  );
  const stopped = runtime.stop();
  await vi.advanceTimersByTimeAsync(10_000);
  await stopped;
  expect([takeErrors(), log.slice(-3)]).toEqual([
    [expect.stringContaining('hanging')],
    ['m destroy', 'p stop', 'p destroy'],
  ]);
});

test("a child that stops takes a scoped object's consumers down first", async () => {
  const child = runtime.child('plug-in');
  child.registerFactory(A, { create: () => ({}), dispose: () => log.push('disposed') });
  runtime.add(traced(component('user'), [A]).onStop(flush));
  take();
  await child.stop();
  expect(take()).toEqual(['user stop', 'user destroy', 'disposed']);
});

test('a scoped object that an optional dependency cannot get is reported, and the consumer goes on', () => {
  runtime.add(part('scoped', { scope: 'prototype' }).provides(A).onStart(boom));
  runtime.add(
    part('user')
      .withService(A, { ...calls, required: false, field: 'a' })
      .provides(B),
  );
  expect([stateOf('user'), runtime.find(B)?.a, take('user')]).toEqual(['active', undefined, ['init', 'start']]);
  expect(takeErrors()).not.toEqual([]);
});
