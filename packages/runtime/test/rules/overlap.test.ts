import { adapter, component, factoryComponent } from 'mortise';
import { describe, expect, test, vi } from 'vitest';
import {
  A,
  B,
  boom,
  calls,
  D,
  gate,
  layer,
  log,
  part,
  put,
  runtime,
  take,
  takeErrors,
  traced,
  updated,
  useFakeTimers,
} from '../support.js';

const versioned = (word) => (self) => void log.push(`${word} ${self.values.n}`);
const lifecycle = (builder, start) =>
  builder
    .provides(A)
    .onStart(versioned('start'))
    .onStart((self, context) => start(self.values.n, context))
    .onStop(versioned('stop'));
const blank = (builder) => builder.useFactory(() => ({ name: 'pool' }));

describe.each([
  {
    kind: 'a component',
    name: 'pool',
    pid: 'c',
    make: () => blank(component('pool')).withConfiguration('c', { field: 'values', update: 'overlap' }),
  },
  {
    kind: 'a factory component',
    name: 'pool/x',
    pid: 'c~x',
    make: () => blank(factoryComponent('pool', 'c', { update: 'overlap' })).withTarget({ field: 'values' }),
  },
])('C4: $kind', ({ name, pid, make }) => {
  const set = (n) => runtime.config.update(pid, { n });
  const current = () => runtime.getAll(A).map(({ values }) => values.n);
  async function boot(start = () => {}, ...others) {
    await set(1);
    const handle = runtime.add(lifecycle(make(), start));
    runtime.add(part('user').withService(A, { field: 'pool' }).provides(D), others);
    take();
    return handle;
  }

  test('makes before it breaks, as a second instance of the same name', async () => {
    const slow = gate();
    await boot((n) => n === 2 && slow.promise);
    await set(2);
    expect(current()).toEqual([1]);
    const both = runtime.inspect().instances.filter((instance) => instance.name === name);
    expect(both.map(({ state }) => state).sort()).toEqual(['active', 'starting']);
    await slow.open();
    expect([take(), current(), runtime.get(D).pool.values.n]).toEqual([['start 2', 'stop 1'], [2], 2]);
  });

  test('keeps the old object if the new one fails, and recovers', async () => {
    await boot((n) => n === 2 && boom());
    await set(2);
    expect([current(), takeErrors()]).toEqual([[1], [`${name} failed in start: boom`]]);
    expect(runtime.explain(name)).toContain('boom');
    await set(3);
    expect([take(), current()]).toEqual([['start 2', 'start 3', 'stop 1'], [3]]);
  });

  test('going back to the old values after a failure leaves one active instance', async () => {
    const handle = await boot((n) => n === 2 && boom());
    await set(2);
    await set(1);
    await handle.ready();
    expect([current(), runtime.inspect().instances.length]).toEqual([[1], 2]);
    expect(takeErrors()).toEqual([`${name} failed in start: boom`]);
  });

  test.each(['open', 'fail'])('waits for the instances that target the new one (%s)', async (outcome) => {
    const slow = gate();
    await boot(
      undefined,
      traced(adapter('ad', A), [A])
        .provides(B)
        .onStart((self) => self.args[0].values.n === 2 && slow.promise),
    );
    await set(2);
    expect(log).not.toContain('stop 1');
    expect(runtime.get(B).args[0].values.n).toBe(1);
    await slow[outcome]();
    expect([current(), log.at(-1)]).toEqual([[2], 'stop 1']);
    expect(takeErrors()).toEqual(outcome === 'fail' ? [`ad/${name} failed in start: boom`] : []);
  });

  test('behind a slow guard, a consumer has no gap', async () => {
    const slow = gate();
    await boot(
      undefined,
      layer('guard', A, { guard: true }).onStart((self) => self.next.values.n === 2 && slow.promise),
    );
    await set(2);
    expect(runtime.get(D).pool.next.values.n).toBe(1);
    await slow.open();
    expect([runtime.get(D).pool.next.values.n, take('user')]).toEqual([2, []]);
  });

  test('a lease keeps the old one from stopping', async () => {
    await boot();
    const user = runtime.get(D);
    const old = user.pool;
    const [one, two] = [user.context.hold(old), user.context.hold(old)];
    await set(2);
    expect([take(), user.pool.values.n]).toEqual([['start 2'], 2]);
    expect(runtime.inspect().instances.filter(({ superseded }) => superseded)).toMatchObject([
      { name, state: 'stopping' },
    ]);
    one[Symbol.dispose]();
    one[Symbol.dispose]();
    expect(take()).toEqual([]);
    two[Symbol.dispose]();
    expect(take()).toEqual(['stop 1']);
    expect(() => user.context.hold(old)).toThrow(/hold/);
  });

  test('an update during an overlap drops the object in between', async () => {
    const slow = gate();
    await boot((n) => n === 2 && slow.promise);
    await set(2);
    await set(3);
    expect(current()).not.toEqual([]);
    await slow.open();
    expect([take('user'), current()]).toEqual([[], [3]]);
  });

  test.each([
    ['deleting the configuration', () => runtime.config.delete(pid)],
    ['removing it', (handle) => handle.remove()],
    ['stopping the runtime', () => runtime.stop()],
  ])('%s midway stops both', async (_, act) => {
    const slow = gate();
    const handle = await boot((n) => n === 2 && slow.promise);
    await set(2);
    const done = act(handle);
    await slow.open();
    await done;
    expect([log.filter((line) => line.startsWith('stop')).sort(), current()]).toEqual([['stop 1', 'stop 2'], []]);
  });

  test('a consumer that takes it as an argument still restarts', async () => {
    await boot(undefined, traced(component('fixed'), [A]));
    await set(2);
    expect(take('fixed')).toEqual(['stop', 'destroy', 'init', 'start']);
  });

  test('the old one gets no more configuration and never starts again', async () => {
    await set(1);
    const needed = put(B, 'b');
    const pool = make().withService(B).withConfiguration('live', { required: false, updated });
    runtime.add(lifecycle(pool, (n) => n === 2 && boom()));
    await set(2);
    const old = runtime.get(A);
    old.name = 'old';
    await runtime.config.update('live', { n: 1 });
    await needed.unregister();
    put(B, 'b');
    expect([log.filter((line) => /^(start 1|old)/.test(line)), current()]).toEqual([['start 1'], []]);
    expect(takeErrors()).toEqual(Array(3).fill(`${name} failed in start: boom`));
  });

  test('D6 counts both as one', async () => {
    await set(1);
    put(A, 'base', { 'service.ranking': -1 });
    runtime.add(make().provides(A).withService(A, calls));
    await set(2);
    expect(take('pool')).toEqual(['added base', 'added base', 'removed base']);
  });

  test('a retry finishes the overlap', async () => {
    useFakeTimers();
    await set(1);
    const start = vi
      .fn()
      .mockImplementationOnce(() => {})
      .mockImplementationOnce(boom);
    const pool =
      name === 'pool'
        ? blank(component('pool', { retry: true })).withConfiguration('c', { field: 'values', update: 'overlap' })
        : blank(factoryComponent('pool', 'c', { update: 'overlap', retry: true })).withTarget({ field: 'values' });
    runtime.add(lifecycle(pool, start));
    await set(2);
    await vi.advanceTimersByTimeAsync(100);
    expect(take()).toEqual(['start 1', 'start 2', 'start 2', 'stop 1']);
    expect(takeErrors()).toEqual([`${name} failed in start: boom`]);
  });
});

test.each([
  { kind: 'an aspect', begin: () => layer('x', A) },
  { kind: 'an adapter', begin: () => traced(adapter('x', A)) },
])('C4: $kind overlaps too', async ({ begin }) => {
  runtime.register(A, {}, { 'service.name': 'a' });
  runtime.add(begin().withConfiguration('c', { field: 'values', update: 'overlap' }));
  await runtime.config.update('c', { n: 1 });
  take();
  await runtime.config.update('c', { n: 2 });
  expect(take('x/a')).toEqual(['init', 'start', 'stop', 'destroy']);
});

test('C4: hold throws unless the instance holds that service', () => {
  put(A, 's');
  runtime.add(part('a').provides(B));
  expect(() => runtime.get(B).context.hold(runtime.get(A))).toThrow(/hold/);
});
