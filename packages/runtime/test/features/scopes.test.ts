import { component } from 'mortise';
import { describe, expect, test, vi } from 'vitest';
import {
  A,
  B,
  boom,
  C,
  calls,
  gate,
  isDone,
  layer,
  log,
  part,
  pathOf,
  put,
  runtime,
  stateOf,
  states,
  take,
  takeErrors,
  traced,
} from '../support.js';

const user = (name = 'user') => traced(component(name), [A]).provides(B);
const scoped = (scope = 'prototype') => part('scoped', { scope }).provides(A);

test('a scoped object has its own dependencies, and goes after its holder when one is lost', async () => {
  const needed = put(C, 'c');
  runtime.add(scoped().withService(C, calls), user());
  expect(take('scoped/user')).toEqual(['added c', 'init', 'start']);
  await needed.unregister();
  expect(take()).toEqual([
    'user stop',
    'user destroy',
    'scoped/user stop',
    'scoped/user destroy',
    'scoped/user removed c',
  ]);
  expect(states()).toEqual({ scoped: 'waiting', user: 'waiting' });
});

describe('a scoped object with an async start', () => {
  test.each(['bundle', 'prototype'])('is awaited by its consumers (%s)', async (scope) => {
    const slow = gate();
    runtime.add(scoped(scope).onStart(slow.wait), user('x'), user('y'));
    expect(runtime.getAll(B)).toEqual([]);
    expect(runtime.explain('x')).toContain('scoped');
    await slow.open();
    expect(new Set(runtime.getAll(B).map(({ args }) => args[0].name)).size).toBe(scope === 'bundle' ? 1 : 2);
  });

  test('that fails, fails its consumer', async () => {
    const slow = gate();
    runtime.add(scoped().onStart(slow.wait), user());
    await slow.fail();
    expect([states(), runtime.explain('user')]).toEqual([
      { scoped: 'active', user: 'failed' },
      expect.stringContaining('boom'),
    ]);
    expect(takeErrors()).not.toEqual([]);
  });

  test('is aborted when its consumer is removed midway', async () => {
    runtime.add(
      scoped().onStart((_, { signal }) => new Promise((resolve) => signal.addEventListener('abort', resolve))),
    );
    expect(await isDone(runtime.add(user()).remove())).toBe(true);
    expect([take('user'), states()]).toEqual([[], { scoped: 'active' }]);
  });

  test('is no failure of its consumer when it is removed midway', async () => {
    const slow = gate();
    const handle = runtime.add(scoped().onStart(slow.wait));
    runtime.add(user());
    await Promise.all([handle.remove(), slow.open()]);
    expect(states()).toEqual({ user: 'waiting' });
  });

  test('cannot be had from get, but from waitFor', async () => {
    const slow = gate();
    runtime.add(scoped().onStart(slow.wait));
    expect(() => runtime.get(A)).toThrow(/waitFor/);
    const object = runtime.waitFor(A);
    await slow.open();
    expect((await object).name).toMatch(/^scoped/);
  });

  test('reaches an optional field only once it has started', async () => {
    const slow = gate();
    runtime.add(
      part('user')
        .provides(B)
        .withService(A, { ...calls, required: false, field: 'a' }),
    );
    runtime.add(scoped().onStart(slow.wait));
    expect(runtime.get(B).a).toBeUndefined();
    await slow.open();
    expect([runtime.get(B).a.name, take('user').at(-1)]).toEqual(['scoped/user', 'added scoped/user']);
  });
});

test('a field and its callbacks get one object; a property change makes no new one', () => {
  const create = vi.fn(() => ({ name: 'made' }));
  const registration = runtime.registerFactory(A, { scope: 'prototype', create });
  runtime.add(part('user').withService(A, { ...calls, field: 'a' }));
  registration.update({ n: 1 });
  expect([create.mock.calls.length, take('user').at(-1)]).toEqual([1, 'changed made']);
});

test('new values give the holders of a scoped component new objects', async () => {
  await runtime.config.update('c', { n: 1 });
  runtime.add(scoped('bundle').withConfiguration('c', { field: 'values' }), user());
  await runtime.config.update('c', { n: 2 });
  expect(runtime.get(B).args[0].values).toEqual({ n: 2 });
});

test('a scoped aspect has an object for each holder', () => {
  put(A, 's');
  runtime.add(layer('x', A, { scope: 'prototype' }), user('one'), user('two'));
  expect(
    runtime
      .getAll(B)
      .map(({ args }) => pathOf(args[0]))
      .sort(),
  ).toEqual([
    ['x/s/one', 's'],
    ['x/s/two', 's'],
  ]);
});

test('a registered factory makes one object for each owner, and counts its uses', async () => {
  const registration = runtime.registerFactory(A, {
    create: (owner) => ({ name: owner }),
    dispose: (object, owner) => log.push(`disposed ${object.name} ${owner}`),
  });
  const [one, two] = [runtime.child('one'), runtime.child('two')];
  const [x, y] = [one.add(user('x')), one.add(user('y'))];
  const disposed = () => take().filter((line) => line.startsWith('disposed'));
  expect(two.get(A).name).toBe('two');
  await x.remove();
  expect(disposed()).toEqual([]);
  await y.remove();
  expect(disposed()).toEqual(['disposed one one']);
  expect([await isDone(registration.unregister()), disposed()]).toEqual([true, ['disposed two two']]);
});

test("a registered factory's errors fail the consumer, or are reported", async () => {
  runtime.registerFactory(A, { create: vi.fn(() => ({})).mockImplementationOnce(boom), dispose: boom });
  const handle = runtime.add(user());
  expect(stateOf('user')).toBe('failed');
  expect(takeErrors()).toEqual(['user failed in getting A#1: boom']);
  await handle.restart();
  expect(stateOf('user')).toBe('active');
  await handle.remove();
  expect(takeErrors()).toEqual([expect.stringContaining('boom')]);
});

test('inspect and explain make no objects, and a watch makes one', () => {
  const create = vi.fn(() => ({}));
  runtime.registerFactory(A, { scope: 'prototype', create });
  runtime.inspect();
  runtime.explain();
  expect(create).not.toHaveBeenCalled();
  const store = runtime.watch(A);
  expect(store.getSnapshot()[0].service).toBe(store.getSnapshot()[0].service);
  expect(create).toHaveBeenCalledTimes(1);
});

test('a scoped object whose provider is replaced while it starts begins again, and its consumer waits', async () => {
  const [starting, stopping] = [gate(), gate()];
  put(C, 'worse');
  const better = put(C, 'better', { 'service.ranking': 1 });
  const slow = traced(component('scoped', { scope: 'prototype' }), [C]).provides(A);
  runtime.add(slow.onStart(starting.wait).onStop(stopping.wait), user());
  void better.unregister();
  await starting.open();
  await stopping.open();
  expect(runtime.get(B).args[0].args[0].name).toBe('worse');
});

test("a registered factory is told the path of the consumer's owner", () => {
  runtime.registerFactory(A, { create: (owner, owners) => ({ owner, owners }) });
  expect(runtime.child('outer').child('inner').get(A)).toEqual({ owner: 'inner', owners: ['outer', 'inner'] });
});

test('an object that was being made for an argument is ended if a better provider comes meanwhile', async () => {
  const starting = gate();
  const handle = runtime.add(scoped().onStart(starting.wait));
  runtime.add(user());
  put(A, 'better', { 'service.ranking': 1 });
  await starting.open();
  expect([runtime.get(B).args[0].name, take('scoped/user')]).toEqual(['better', ['init', 'start', 'stop', 'destroy']]);
  expect(await isDone(handle.remove())).toBe(true);
});
