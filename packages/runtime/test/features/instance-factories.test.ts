import { ComponentFactory, component, configuration, instanceFactory } from 'mortise';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { A, boom, gate, isDone, runtime, states, take, takeErrors, traced, updated } from '../support.js';

const Job = configuration('jobs', z.object({ n: z.number() }));
const jobs = (options?) => traced(instanceFactory('job', Job, { propagate: true, ...options }), [Job]).provides(A);
const factory = () => runtime.get(ComponentFactory, { 'factory.name': 'jobs' });
const numbers = () =>
  runtime
    .getAll(A)
    .map(({ args }) => args[0].n)
    .sort();

test('code creates, updates and disposes instances, which are no configurations', async () => {
  runtime.add(jobs());
  const [first, named] = [factory().create({ n: '1' }), factory().create({ n: 2 }, { name: 'two' })];
  expect([states(), named.name, runtime.config.list()]).toEqual([
    { 'job/1': 'active', 'job/two': 'active' },
    'job/two',
    [],
  ]);
  await first.update({ n: 3 });
  expect([numbers(), runtime.get(A, { n: 3 }).name]).toEqual([[2, 3], 'job/1']);
  await Promise.all([first.dispose(), first.dispose()]);
  expect(numbers()).toEqual([2]);
  await expect(first.update({ n: 4 })).rejects.toMatchObject({ code: 'stopped' });
});

test('bad values and a taken name are refused, and lose nothing', async () => {
  runtime.add(jobs());
  expect(() => factory().create({ n: 'x' }, { name: 'a' })).toThrow(/number/);
  const instance = factory().create({ n: 1 }, { name: 'a' });
  expect(() => factory().create({ n: 2 }, { name: 'a' })).toThrow(/job\/a/);
  await expect(instance.update({})).rejects.toMatchObject({ code: 'invalid-configuration' });
  expect(numbers()).toEqual([1]);
});

test('a made-up name avoids one that was given', () => {
  runtime.add(jobs());
  factory().create({ n: 1 }, { name: '1' });
  factory().create({ n: 2 });
  expect(numbers()).toEqual([1, 2]);
});

test('ready and dispose concern one instance, and wait for it', async () => {
  const [start, stop] = [gate(), gate()];
  runtime.add(
    jobs()
      .onStart(({ args }) => (args[0].n ? start.promise : boom()))
      .onStop(stop.wait),
  );
  const [bad, good] = [factory().create({ n: 0 }), factory().create({ n: 1 })];
  await expect(bad.ready()).rejects.toThrow(/boom/);
  const ready = good.ready();
  expect(await isDone(ready)).toBe(false);
  await Promise.all([start.open(), ready]);
  expect(await isDone(good.dispose())).toBe(false);
  expect(takeErrors()).toEqual(['job/1 failed in start: boom']);
});

test('a ready object is used in place of a new one, and gets updates live', async () => {
  runtime.add(traced(instanceFactory('job', 'jobs')).withTarget({ updated }).provides(A));
  const object = { name: 'mine' };
  await factory().create({ n: 1 }, { object }).update({ n: 2 });
  expect(runtime.get(A)).toBe(object);
  expect(take('mine')).toEqual(['updated {"n":1}', 'init', 'start', 'updated {"n":2}']);
});

test('removing the component disposes all, and its factory then refuses', async () => {
  const handle = runtime.add(jobs());
  const kept = factory();
  const instance = kept.create({ n: 1 });
  await handle.remove();
  await instance.dispose();
  expect(runtime.inspect()).toEqual({ instances: [], services: [] });
  expect(() => kept.create({ n: 1 })).toThrow(expect.objectContaining({ code: 'stopped' }));
});

test('a consumer of the factory can create in start and await dispose in stop', async () => {
  runtime.add(jobs());
  const user = traced(component('user'), [ComponentFactory]).onStart((self) => {
    self.job = self.args[0].create({ n: 1 });
    return self.job.ready();
  });
  const handle = runtime.add(
    user.onStop(async (self) => {
      await null;
      await self.job.dispose();
    }),
  );
  await handle.ready();
  expect(numbers()).toEqual([1]);
  expect([await isDone(handle.remove()), numbers()]).toEqual([true, []]);
});

test('an update can overlap', async () => {
  const slow = gate();
  runtime.add(jobs({ update: 'overlap' }).onStart(vi.fn(slow.wait).mockImplementationOnce(() => {})));
  await factory().create({ n: 1 }).update({ n: 2 });
  expect(numbers()).toEqual([1]);
  await slow.open();
  expect(numbers()).toEqual([2]);
});

test('a set has an instance for each member', () => {
  runtime.add(jobs());
  const [one, two] = [{ n: 1 }, { n: 2 }];
  const set = factory().createSet().add(one).add(two);
  one.n = 3;
  set.add(one);
  expect(() => set.add({ n: 'x' })).toThrow(/number/);
  expect([numbers(), set.size, [...set]]).toEqual([[2, 3], 2, [one, two]]);
  expect([set.delete(two), set.delete(two), set.has(two), numbers()]).toEqual([true, false, false, [3]]);
  set.clear();
  expect(states()).toEqual({});
});
