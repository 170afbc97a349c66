import { adapter, aspect, configuration, factoryComponent } from 'mortise';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import {
  A,
  B,
  C,
  calls,
  D,
  gate,
  isDone,
  layer,
  names,
  part,
  pathOf,
  propertiesOf,
  put,
  runtime,
  stateOf,
  states,
  swaps,
  take,
  takeErrors,
  traced,
} from '../support.js';

const watcher = (options = swaps) =>
  part('w')
    .withService(A, { ...options, required: false, field: 'next' })
    .provides(D);
const seen = () => pathOf(runtime.get(D).next);

test('A1: one instance for each original, stacked by ranking and then by order', () => {
  put(A, 's', { wrap: true });
  put(A, 't', { wrap: true });
  put(A, 'bare');
  for (const [name, ranking] of [
    ['top', 9],
    ['first', 1],
    ['second', 1],
    ['bottom', -5],
  ])
    runtime.add(layer(name, A, { ranking, filter: { wrap: true } }));
  const chain = (name) => [`top/${name}`, `second/${name}`, `first/${name}`, `bottom/${name}`, name];
  expect(runtime.getAll(A).map(pathOf)).toEqual([chain('s'), chain('t'), ['bare']]);
  expect(runtime.inspect().services[0].layers).toEqual(chain('s').slice(0, -1));
});

test("A1: a layer has the original's properties plus its own, and wraps one key", () => {
  runtime.add(
    part('p').provides([A, B], { a: 1 }),
    layer('low', A).withProperties({ low: true }),
    layer('x', A, { ranking: 1 }).withProperties({ b: 2 }),
  );
  expect(propertiesOf(A)).toEqual({ a: 1, b: 2 });
  expect([runtime.get(A).name, runtime.get(B).name]).toEqual(['x/p', 'p']);
});

test('A2: each original is seen once, as its highest matching layer, and layers never change the best', () => {
  put(A, 'old');
  put(A, 'young', { wrap: true });
  runtime.add(
    layer('low', A, { ranking: 50, filter: { wrap: true } }).withProperties({ level: 'low', 'service.ranking': 99 }),
    layer('high', A, { ranking: 60, filter: { wrap: true } }).withProperties({ level: 'high', 'service.ranking': 99 }),
  );
  expect(names(runtime.getAll(A))).toEqual(['old', 'high/young']);
  expect(names(runtime.getAll(A, { level: 'low' }))).toEqual(['low/young']);
  expect(names(runtime.getAll(A, '(!(level=*))'))).toEqual(['old', 'young']);
});

test.each([
  { callbacks: 'swap', options: swaps, up: ['w swap s x/s'], down: ['w swap x/s s'] },
  {
    callbacks: 'added and removed',
    options: calls,
    up: ['w added x/s', 'w removed s'],
    down: ['w added s', 'w removed x/s'],
  },
])('A3: with $callbacks, the field moves with no gap, and the layer stops last', async ({ options, up, down }) => {
  put(A, 's');
  runtime.add(
    part('w')
      .withService(A, { ...options, field: 'next' })
      .provides(D),
  );
  take();
  const handle = runtime.add(layer('x', A));
  expect([take(), seen()]).toEqual([
    ['x/s init', 'x/s start', ...up],
    ['x/s', 's'],
  ]);
  await handle.remove();
  expect([take(), seen()]).toEqual([[...down, 'x/s stop', 'x/s destroy'], ['s']]);
});

test('A3: a layer waits for a slow swap', async () => {
  const slow = gate();
  put(A, 's');
  const handle = runtime.add(layer('x', A));
  runtime.add(watcher({ swap: slow.wait }));
  take();
  expect([await isDone(handle.remove()), take()]).toEqual([false, []]);
  await slow.open();
  expect(take()).toEqual(['x/s stop', 'x/s destroy']);
});

describe('A4', () => {
  test.each(['open', 'fail'])('a new original is held back while its aspect starts (%s)', async (outcome) => {
    const slow = gate();
    runtime.add(watcher(), layer('x', A).onStart(slow.wait));
    take();
    put(A, 's');
    expect([runtime.find(A), runtime.inspect().services.at(-1).visible]).toEqual([undefined, false]);
    await slow[outcome]();
    expect(take('w')).toEqual([outcome === 'open' ? 'added x/s' : 'added s']);
    expect(takeErrors()).toEqual(outcome === 'open' ? [] : ['x/s failed in start: boom']);
  });

  test('an aspect that lacks a dependency joins later', () => {
    runtime.add(watcher(), layer('x', A).withService(B));
    put(A, 's');
    put(B, 'b');
    expect(take('w').slice(2)).toEqual(['added s', 'swap s x/s']);
  });

  test('when the original goes: one removed, then the layers from the top down', async () => {
    runtime.add(watcher(), layer('low', A), layer('high', A, { ranking: 1 }));
    const provider = runtime.add(part('p').provides(A));
    take();
    await provider.remove();
    expect(take().filter((line) => !line.endsWith('destroy'))).toEqual([
      'w removed high/p',
      'high/p stop',
      'low/p stop',
      'p stop',
    ]);
  });
});

describe('A5', () => {
  const guard = () => layer('guard', A, { guard: true, ranking: 5 });

  test('no filter reaches below a guard', () => {
    put(A, 's', { level: 'bare' });
    runtime.add(
      guard().withProperties({ level: 'guarded' }),
      layer('low', A),
      watcher({ filter: { level: 'bare' } }),
      traced(adapter('ad', A, { filter: { level: 'bare' } })),
    );
    expect([runtime.find(A, { level: 'bare' }), seen(), stateOf('ad/s')]).toEqual([undefined, [], undefined]);
    expect(pathOf(runtime.get(A))).toEqual(['guard/s', 'low/s', 's']);
  });

  test('while it waits, starts, fails or restarts, the chain is hidden from everyone', async () => {
    const slow = gate();
    const start = vi.fn().mockImplementationOnce(slow.wait);
    const handle = runtime.add(guard().withService(B).onStart(start));
    runtime.add(watcher(), layer('high', A, { ranking: 9 }), traced(adapter('ad', A)).provides(C));
    const visible = () => [...runtime.getAll(A), ...runtime.getAll(C), ...runtime.watch(A).getSnapshot(), ...seen()];
    put(A, 's');
    expect(visible()).toEqual([]);
    const needed = put(B, 'b');
    expect(visible()).toEqual([]);
    await slow.fail();
    expect(visible()).toEqual([]);
    expect(takeErrors()).toEqual(['guard/s failed in start: boom']);
    await handle.restart();
    expect(seen()).toEqual(['high/s', 'guard/s', 's']);
    await handle.restart();
    await needed.unregister();
    expect(visible()).toEqual([]);
    expect(take('w').slice(2)).toEqual(['added high/s', 'removed high/s', 'added high/s', 'removed high/s']);
  });

  test('a guard that is added takes the service away at once, and one that is removed gives it back', async () => {
    put(A, 's');
    runtime.add(watcher());
    const handle = runtime.add(guard().withService(B));
    expect(seen()).toEqual([]);
    await handle.remove();
    expect(seen()).toEqual(['s']);
  });

  test('what a guard needs does not get the bare service', () => {
    runtime.add(guard().withService(B), part('helper').provides(B).withService(A, calls));
    put(A, 's');
    expect(states()).toEqual({ helper: 'waiting', 'guard/s': 'waiting' });
  });

  test("a service that comes into a guard's filter is never seen bare with those properties", () => {
    const registration = put(A, 's');
    runtime.add(
      layer('guard', A, { guard: true, filter: { locked: true } }),
      watcher({ ...swaps, filter: { locked: true } }),
    );
    registration.update({ locked: true, 'service.name': 's' });
    expect(take('w').slice(2)).toEqual(['added guard/s']);
  });

  test('a guard is replaced with no bare moment', async () => {
    const old = runtime.add(guard());
    put(A, 's');
    runtime.add(watcher());
    const slow = gate();
    runtime.add(layer('new', A, { guard: true, ranking: 5 }).onStart(slow.wait));
    const removal = old.remove();
    expect(seen()).toEqual([]);
    await Promise.all([slow.open(), removal]);
    expect(take('w').slice(2)).toEqual(['added guard/s', 'removed guard/s', 'added new/s']);
  });
});

test('A6: an adapter holds the top layer of each selected original, and propagates it', () => {
  put(A, 's', { n: 1 });
  put(A, 'other', { n: 2 });
  const adapt = (name, options) =>
    traced(adapter(name, A, { filter: { n: 1 }, ...options })).withTarget({ field: 'next' });
  runtime.add(adapt('ad').provides(B), adapt('quiet', { propagate: false }).provides(C));
  runtime.add(layer('x', A).withProperties({ layered: true }));
  expect(runtime.getAll(B).map(pathOf)).toEqual([['ad/s', 'x/s', 's']]);
  expect([propertiesOf(B), propertiesOf(C), take('ad/s')]).toEqual([{ n: 1, layered: true }, {}, ['init', 'start']]);
});

test('A6: an adapter never adapts its own descendants', () => {
  put(A, 's');
  runtime.add(traced(adapter('there', A)).provides(B), traced(adapter('back', B)).provides(A));
  expect(Object.keys(states()).sort()).toEqual(['back/there/s', 'there/s']);
});

test("A7: an argument of the target's type is the target", async () => {
  const Settings = configuration('f', z.object({ name: z.string() }));
  put(A, 's');
  put(A, 't');
  await runtime.config.update('f~1', { name: 'one' });
  runtime.add(
    traced(aspect('x', A), [A]),
    traced(adapter('ad', A), [A]).provides(B),
    traced(factoryComponent('f', Settings), [Settings]).provides(C),
  );
  const targets = (key) =>
    runtime
      .getAll(key)
      .map(({ name, args }) => `${name} ${args[0].name}`)
      .sort();
  expect([A, B, C].map(targets)).toEqual([['x/s s', 'x/t t'], ['ad/s x/s', 'ad/t x/t'], ['f/1 one']]);
});
