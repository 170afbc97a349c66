import { component, configuration, factoryComponent } from 'mortise';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { A, part, runtime, states, take, traced, updated } from '../support.js';

const Sized = configuration('c', z.object({ size: z.number(), on: z.boolean().default(true) }));

test('C1: pid~name makes one instance of each factory component', async () => {
  runtime.add(traced(factoryComponent('x', 'f')), traced(factoryComponent('y', 'f')));
  for (const pid of ['f~1', 'f~a~b', 'f', 'ff~2']) await runtime.config.update(pid, {});
  expect(Object.keys(states()).sort()).toEqual(['x/1', 'x/a~b', 'y/1', 'y/a~b']);
  await runtime.config.delete('f~1');
  expect(Object.keys(states()).sort()).toEqual(['x/a~b', 'y/a~b']);
  expect(runtime.config.list().sort()).toEqual(['f', 'ff~2', 'f~a~b']);
});

const circular = {};
circular.self = circular;
test.each([[[]], [null], ['text'], [{ f() {} }], [{ at: new Date(0) }], [{ n: Number.NaN }], [circular]])(
  'C1: %o is not a JSON object',
  async (values) => {
    await expect(runtime.config.update('c', values)).rejects.toMatchObject({ name: 'MortiseError' });
    expect(runtime.config.list()).toEqual([]);
  },
);

test('C2: each consumer has its own converted copy, and the stored values stay as given', async () => {
  const given = { size: '5', on: 'false', list: [1] };
  await runtime.config.update('c', given);
  given.list.push(2);
  runtime.config.get('c').list.push(3);
  runtime.add(
    part('spoiler').withConfiguration('c', { updated: (_, values) => Reflect.set(values.list, 0, 9) }),
    part('typed').withConfiguration(Sized, { updated }),
    part('raw').withConfiguration('c', { field: 'values' }).provides(A),
  );
  expect(take('typed')[0]).toBe('updated {"size":5,"on":false}');
  for (const values of [runtime.config.get('c'), runtime.get(A).values])
    expect(values).toEqual({ size: '5', on: 'false', list: [1] });
});

test('C2: an update that any added schema rejects is refused whole', async () => {
  await runtime.config.update('c', { size: 1 });
  runtime.add(part('raw').withConfiguration('c', { updated }));
  const waiting = runtime.add(part('waiting').withService(A).withConfiguration(Sized));
  take();
  await expect(runtime.config.update('c', { size: 'big' })).rejects.toThrow(/"c".*size.*number/s);
  expect([runtime.config.get('c'), take()]).toEqual([{ size: 1 }, []]);
  await waiting.remove();
  await runtime.config.update('c', { size: 'big' });
  expect(take('raw')).toEqual(['updated {"size":"big"}']);
});

test.each([[''], [' '], [null], [true], ['1x']])('C2: %j is not converted to a number', async (size) => {
  runtime.add(part('a').withConfiguration(Sized));
  await expect(runtime.config.update('c', { size })).rejects.toMatchObject({ code: 'invalid-configuration' });
});

test('C2: a later consumer that rejects the stored values waits, and says why', async () => {
  for (const pid of ['c', 'c~1']) await runtime.config.update(pid, { size: 'big' });
  runtime.add(part('a').withConfiguration(Sized, { required: false }), traced(factoryComponent('f', Sized)));
  expect(states()).toEqual({ a: 'waiting', 'f/1': 'waiting' });
  for (const name of ['a', 'f/1']) expect(runtime.explain(name)).toMatch(/size.*number/s);
  for (const pid of ['c', 'c~1']) await runtime.config.update(pid, { size: 1 });
  expect(states()).toEqual({ a: 'active', 'f/1': 'active' });
});

test.each([
  ['a callback is live', () => part('a').withConfiguration(Sized, { updated }), ['updated {"size":2,"on":true}']],
  ['a field restarts', () => part('a').withConfiguration(Sized, { field: 'c' }), ['stop', 'destroy', 'init', 'start']],
  ['an argument restarts', () => traced(component('a'), [Sized]), ['stop', 'destroy', 'init', 'start']],
])('C3: %s; equal values do nothing; deleting stops with no callback', async (_, make, expected) => {
  await runtime.config.update('c', { size: 1, on: true });
  runtime.add(make());
  take();
  await runtime.config.update('c', { on: true, size: 1 });
  expect(take()).toEqual([]);
  await runtime.config.update('c', { size: 2 });
  expect(take('a')).toEqual(expected);
  await runtime.config.delete('c');
  expect(take('a')).toEqual(['stop', 'destroy']);
});

test('C3: an absent optional configuration is {}, or undefined where the schema rejects that', async () => {
  runtime.add(
    part('a')
      .withConfiguration('c', { required: false, updated })
      .withConfiguration(Sized, { required: false, updated }),
  );
  expect(take('a')).toEqual(['updated {}', 'updated undefined', 'init', 'start']);
  await runtime.config.update('c', { size: 1 });
  take();
  await runtime.config.delete('c');
  expect(take('a').sort()).toEqual(['updated undefined', 'updated {}']);
});
