import { ComponentExecutorFactory, component, limitingExecutor, yieldingExecutor } from 'mortise';
import { expect, test, vi } from 'vitest';
import {
  A,
  B,
  boom,
  flush,
  gate,
  isDone,
  layer,
  log,
  part,
  put,
  runtime,
  stateOf,
  states,
  swaps,
  take,
  takeErrors,
  useFakeTimers,
  useRuntime,
} from '../support.js';

const started = () => log.filter((line) => line.endsWith(' start')).map((line) => line.split(' ')[0]);
const limitTo = (limit) => runtime.register(ComponentExecutorFactory, limitingExecutor(limit));

test('the limiting executor caps concurrent starts, and a failure frees its place', async () => {
  limitTo(2);
  const gates = [gate(), gate(), gate(), gate()];
  runtime.add(gates.map(({ wait }, n) => part(`c${n}`).onStart(wait)));
  await flush();
  expect([started().length, runtime.explain('c3')]).toEqual([2, expect.stringContaining('executor')]);
  await gates[0].fail();
  expect(started().length).toBe(3);
  expect(takeErrors()).toEqual(['c0 failed in start: boom']);
  const settled = runtime.settled();
  for (const { open } of gates) void open();
  await settled;
  expect(states()).toEqual({ c0: 'failed', c1: 'active', c2: 'active', c3: 'active' });
});

test('with a limit of one, chains, aspects, children and init dependencies all start', async () => {
  limitTo(1);
  runtime.add(
    part('late').onInit((_, context) => context.addService(B)),
    part('c').withService(A, swaps).provides(B),
    layer('x', A).onStart(flush),
    part('p')
      .provides(A)
      .onStart((_, { runtime }) => runtime.add(part('child')).ready()),
  );
  await runtime.ready();
  expect(take('c')).toEqual(['added x/p', 'init', 'start']);
});

test.each([
  ['is removed', ({ handle }) => handle.remove()],
  ['loses its dependency', ({ registration }) => registration.unregister()],
])('a queued instance that %s is never built, and is not waited for', async (_, act) => {
  limitTo(1);
  const slow = gate();
  const registration = put(A, 's');
  runtime.add(part('first').onStart(slow.wait));
  const handle = runtime.add(part('queued').withService(A));
  runtime.add(part('last'));
  expect(await isDone(act({ handle, registration }))).toBe(true);
  await slow.open();
  expect([started(), take('queued')]).toEqual([['first', 'last'], []]);
});

test('the yielding executor lets the event loop run between slices', async () => {
  useFakeTimers();
  runtime.register(ComponentExecutorFactory, yieldingExecutor(0));
  runtime.add(part('a'), part('b'), part('c'));
  expect(started()).toEqual([]);
  setTimeout(() => log.push('page start'));
  await vi.runAllTimersAsync();
  expect(started()).toEqual(['a', 'page', 'b', 'c']);
});

test('stop does not wait for an executor that never runs its tasks', async () => {
  runtime.register(ComponentExecutorFactory, { executorFor: () => ({ execute() {} }) });
  runtime.add(part('a'));
  expect([await isDone(runtime.stop()), take()]).toEqual([true, []]);
});

test('a factory may decline or throw, and the instance starts at once', () => {
  runtime.register(ComponentExecutorFactory, {
    executorFor: ({ name }) => ({ a: () => {}, b: boom, c: () => ({ execute: boom }) })[name](),
  });
  runtime.add(part('a'), part('b'), part('c'));
  expect(started().sort()).toEqual(['a', 'b', 'c']);
  expect(takeErrors()).toEqual([
    'b starts without its executor, which threw: boom',
    'c starts without its executor, which threw: boom',
  ]);
});

test.each([['!app.fast, app.'], [['!app.fast', 'app.']], ['!app.fast,!other,*']])(
  'parallel %j: listed components wait for the factory',
  async (parallel) => {
    useRuntime({ parallel });
    runtime.add(part('app.fast'), part('app.slow'), part('other'));
    expect(states()).toEqual({ 'app.fast': 'active', 'app.slow': 'waiting', other: 'active' });
    expect(runtime.explain('app.slow')).toContain('ComponentExecutorFactory');
    runtime.add(component('app.executor').useValue(limitingExecutor(1)).provides(ComponentExecutorFactory));
    await runtime.ready();
    expect(stateOf('app.slow')).toBe('active');
  },
);

test('an overlap under an executor has no gap', async () => {
  limitTo(1);
  await runtime.config.update('c', { n: 1 });
  runtime.add(
    part('p').provides(A).withConfiguration('c', { field: 'values', update: 'overlap' }).onStart(flush),
    layer('guard', A, { guard: true }),
    part('user').withService(A, { field: 'a' }).provides(B),
  );
  await runtime.ready();
  take();
  await runtime.config.update('c', { n: 2 });
  await runtime.settled();
  expect([take('user'), runtime.get(B).a.next.values]).toEqual([[], { n: 2 }]);
});
