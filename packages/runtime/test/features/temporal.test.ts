import { aspect, component } from 'mortise';
import { beforeEach, expect, test, vi } from 'vitest';
import {
  A,
  B,
  C,
  gate,
  isDone,
  layer,
  log,
  note,
  part,
  runtime,
  snapshotOf,
  stateOf,
  take,
  useFakeTimers,
} from '../support.js';

beforeEach(() => void useFakeTimers());

const provider = (name, ask = async () => name) =>
  component(name).useValue({ name, ask }).provides(A).onStop(note('stop'));
const consumer = (options?) =>
  part('c')
    .provides(B)
    .withService(A, { field: 'a', timeout: 1000, ...options });
const ask = (...values) => runtime.get(B).a.ask(...values);

test('it waits for a first provider, then stays up, and calls wait for the next', async () => {
  runtime.add(consumer());
  expect(stateOf('c')).toBe('waiting');
  await runtime.add(provider('first')).remove();
  expect(snapshotOf('c').state).toBe('active');
  const answer = ask();
  await vi.advanceTimersByTimeAsync(999);
  runtime.add(provider('second'));
  expect([await answer, take('c'), vi.getTimerCount()]).toEqual(['second', ['init', 'start'], 0]);
});

test('inspect and explain show whether there is a provider', async () => {
  runtime.add(consumer());
  const first = runtime.add(provider('first'));
  expect(snapshotOf('c').dependencies).toMatchObject([{ available: true, holds: ['first'] }]);
  await first.remove();
  expect(snapshotOf('c').dependencies).toMatchObject([{ available: false, holds: [] }]);
  expect(runtime.explain('c')).toMatch(/\bA\b/);
});

test('calls go to the best provider, through its aspects', async () => {
  runtime.add(consumer(), provider('low'), provider('high').withProperties({ 'service.ranking': 1 }));
  expect(await ask()).toBe('high');
  runtime.add(aspect('x', A).useFactory((next) => ({ ask: async () => `x ${await next.ask()}` }), [A]));
  expect(await ask()).toBe('x high');
});

test('a guard that is not running makes calls wait', async () => {
  runtime.add(consumer({ timeout: 0 }), provider('p'));
  runtime.add(layer('guard', A, { guard: true }).withService(C));
  await expect(ask()).rejects.toMatchObject({ code: 'timeout' });
});

test('a call holds its provider until it settles', async () => {
  const slow = gate();
  runtime.add(consumer());
  const handle = runtime.add(provider('p', slow.wait));
  const answer = ask();
  expect([await isDone(handle.remove()), take('p')]).toEqual([false, []]);
  await slow.open('late');
  expect([await answer, take('p')]).toEqual(['late', ['stop']]);
});

test.each([
  { gives: 'an error by default', options: {}, outcome: { status: 'rejected', reason: { code: 'timeout' } } },
  { gives: 'undefined', options: { onTimeout: 'undefined' }, outcome: { status: 'fulfilled', value: undefined } },
  { gives: 'an empty array', options: { onTimeout: 'emptyArray' }, outcome: { value: [] } },
  {
    gives: 'the answer of defaultImpl',
    options: { onTimeout: 'defaultImpl', defaultImpl: { ask: async (word) => `default ${word}` } },
    outcome: { value: 'default word' },
  },
])('after the timeout, a call gives $gives', async ({ options, outcome }) => {
  runtime.add(consumer(options));
  await runtime.add(provider('p')).remove();
  const answers = Promise.allSettled([ask('word')]);
  await vi.advanceTimersByTimeAsync(1000);
  expect(await answers).toMatchObject([outcome]);
});

test('the null object does nothing', async () => {
  runtime.add(consumer({ timeout: 0, onTimeout: 'nullObject' }));
  await runtime.add(provider('p')).remove();
  expect((await ask()).anything()).toBeUndefined();
});

test('waiting calls reject at stop, even one that start is waiting for', async () => {
  const first = runtime.add(provider('p'));
  const slow = gate();
  const handle = runtime.add(consumer().onStart((self) => slow.promise.then(() => self.a.ask())));
  void first.remove();
  await slow.open();
  expect([await isDone(handle.remove()), vi.getTimerCount()]).toEqual([true, 0]);
});

test('at shutdown the consumer stops first, and can still call', async () => {
  runtime.add(
    provider('p'),
    consumer().onStop(async (self) => log.push(await self.a.ask())),
  );
  take();
  await runtime.stop();
  expect(take()).toEqual(['p', 'c stop', 'c destroy', 'p stop']);
});

test('after going down with no provider, it waits for one again', async () => {
  const handle = runtime.add(consumer());
  await runtime.add(provider('p')).remove();
  await handle.restart();
  expect(stateOf('c')).toBe('waiting');
});
