import { component } from 'mortise';
import { beforeEach, expect, test, vi } from 'vitest';
import { A, boom, part, put, runtime, stateOf, takeErrors, useFakeTimers } from '../support.js';

beforeEach(() => void useFakeTimers());

test.each([
  { retry: 2, triesAt: [0, 100, 300] },
  { retry: 0, triesAt: [0] },
  { retry: false, triesAt: [0] },
  { retry: { attempts: 4, delay: 10, factor: 3, maxDelay: 50 }, triesAt: [0, 10, 40, 90, 140] },
])('retry: $retry tries at $triesAt', async ({ retry, triesAt }) => {
  const [begin, times] = [Date.now(), []];
  runtime.add(part('a', { retry }).onStart(() => times.push(Date.now() - begin) && boom()));
  await vi.runAllTimersAsync();
  expect([times, stateOf('a')]).toEqual([triesAt, 'failed']);
  expect(takeErrors()).toEqual(triesAt.map(() => 'a failed in start: boom'));
});

test('a success, or a restart, begins the count again', async () => {
  const start = vi
    .fn(boom)
    .mockImplementationOnce(boom)
    .mockImplementationOnce(() => {});
  const handle = runtime.add(part('a', { retry: 1 }).withService(A).onStart(start));
  const registration = put(A, 's');
  await vi.runAllTimersAsync();
  await registration.unregister();
  put(A, 't');
  await vi.runAllTimersAsync();
  expect(takeErrors()).toEqual(Array(3).fill('a failed in start: boom'));
  await handle.restart();
  await vi.runAllTimersAsync();
  expect(takeErrors()).toEqual(Array(2).fill('a failed in start: boom'));
});

test.each([
  ['removal', ({ handle }) => handle.remove()],
  ['the loss of a dependency', ({ registration }) => registration.unregister()],
])('%s ends the attempts', async (_, act) => {
  const registration = put(A, 's');
  const handle = runtime.add(part('a', { retry: true }).withService(A).onStart(boom));
  await act({ handle, registration });
  await vi.advanceTimersByTimeAsync(60_000);
  expect([takeErrors(), vi.getTimerCount()]).toEqual([['a failed in start: boom'], 0]);
});

test.each([[-1], [{ delay: -1 }], [{ factor: 0 }], [{ attemps: 1 }], ['often']])(
  'the policy %j is refused',
  (retry) => {
    expect(() => component('a', { retry })).toThrow(expect.objectContaining({ name: 'MortiseError' }));
  },
);
