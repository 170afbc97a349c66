import { getEventListeners } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import {
  A,
  boom,
  D,
  gate,
  isDone,
  layer,
  log,
  names,
  part,
  pathOf,
  put,
  runtime,
  take,
  takeErrors,
  useFakeTimers,
} from '../support.js';

describe('watch', () => {
  test.each([true, false])('the snapshot is stable until it changes (subscribed: %s)', async (subscribed) => {
    const { subscribe, getSnapshot } = runtime.watch(A, '(n>=1)');
    const listener = vi.fn();
    if (subscribed) subscribe(listener);
    const registration = put(A, 's', { n: 1 });
    const first = getSnapshot();
    put(A, 'other', { n: 0 });
    expect(getSnapshot()).toBe(first);
    registration.update({ n: 2 });
    expect([first[0].properties.n, getSnapshot()[0].properties.n]).toEqual([1, 2]);
    runtime.add(layer('x', A));
    expect(pathOf(getSnapshot()[0].service)).toHaveLength(2);
    await registration.unregister();
    expect([getSnapshot(), listener.mock.calls.length]).toEqual([[], subscribed ? 4 : 0]);
  });

  test('a listener sees the new snapshot, and one that throws or leaves harms no other', () => {
    const store = runtime.watch(A);
    const unsubscribe = store.subscribe(() => {
      unsubscribe();
      boom();
    });
    store.subscribe(() => log.push(store.getSnapshot().length));
    put(A, 's');
    put(A, 't');
    expect(take()).toEqual([1, 2]);
    expect(takeErrors()).toEqual(['A listener threw: boom']);
  });
});

describe('waitFor', () => {
  test('gives what is there, or the first match, behind its aspects, and cleans up', async () => {
    useFakeTimers();
    const { signal } = new AbortController();
    runtime.add(layer('x', A));
    const waiting = runtime.waitFor(A, { filter: { n: 1 }, timeout: 1000, signal });
    put(A, 'other');
    put(A, 's', { n: 1 });
    expect(names([await waiting, await runtime.waitFor(A, { timeout: 0 })])).toEqual(['x/s', 'x/other']);
    expect([vi.getTimerCount(), getEventListeners(signal, 'abort')]).toEqual([0, []]);
  });

  test('rejects at the timeout, at an abort, and when its owner stops', async () => {
    useFakeTimers();
    const [controller, child] = [new AbortController(), runtime.child('c')];
    const outcomes = Promise.allSettled([
      runtime.waitFor(A, { timeout: 5 }),
      runtime.waitFor(A, { signal: controller.signal }),
      runtime.waitFor(A, { signal: AbortSignal.abort({ code: 'early' }) }),
      child.waitFor(A),
    ]);
    controller.abort({ code: 'mine' });
    await Promise.all([child.stop(), vi.advanceTimersByTimeAsync(5)]);
    expect((await outcomes).map(({ reason }) => reason.code)).toEqual(['timeout', 'mine', 'early', 'stopped']);
  });

  test('a timeout too long for a timer does not fire at once', async () => {
    useFakeTimers();
    const waits = Promise.all([2 ** 31, Number.POSITIVE_INFINITY].map((timeout) => runtime.waitFor(A, { timeout })));
    await vi.advanceTimersByTimeAsync(1000);
    put(A, 's');
    expect(names(await waits)).toEqual(['s', 's']);
  });

  test('in start, through the context, it ends when the instance must go down', async () => {
    const handle = runtime.add(part('a').onStart((_, context) => context.runtime.waitFor(A)));
    expect(await isDone(handle.remove())).toBe(true);
  });
});

test("a handle's ready concerns its own components, and waits for a provider that is starting", async () => {
  const slow = gate();
  runtime.add(part('stuck').withService(D), part('p').provides(A).onStart(slow.wait));
  const ready = runtime.add(part('a').withService(A)).ready();
  expect(await isDone(ready)).toBe(false);
  await Promise.all([slow.open(), ready]);
  await expect(runtime.ready()).rejects.toMatchObject({ code: 'not-ready', message: expect.stringContaining('stuck') });
});

test('add takes arrays and modules, and inspect is plain JSON', () => {
  runtime.add([[part('a').provides(A)]], { b: part('b').withService(A, { filter: '(!(n=1))', field: 'a' }), other: 1 });
  const snapshot = runtime.inspect();
  expect(JSON.parse(JSON.stringify(snapshot))).toStrictEqual(snapshot);
  expect(snapshot).toMatchObject({
    instances: [
      { name: 'a', provides: ['test#A'] },
      { name: 'b', dependencies: [{ on: 'test#A', filter: '(!(n=1))', member: 'a', holds: ['a'] }] },
    ],
    services: [{ service: 'test#A', provider: 'a', usedBy: ['b'], visible: true }],
  });
});
