// Bugs that Apache Felix Dependency Manager once had.

import {
  adapter,
  aspect,
  ComponentExecutorFactory,
  component,
  configuration,
  factoryComponent,
  limitingExecutor,
  type Registration,
  toggle,
} from 'mortise';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import {
  A,
  B,
  C,
  calls,
  flush,
  gate,
  layer,
  log,
  names,
  note,
  part,
  propertiesOf,
  put,
  runtime,
  snapshotOf,
  stateOf,
  states,
  swaps,
  take,
  traced,
  updated,
} from '../support.js';

const optional = { ...calls, required: false };
const adding = (key, options) => (_, context) => void context.addService(key, options);
const withoutLifecycle = (words) => words.filter((word) => !/^(init|start|stop|destroy)$/.test(word));

/** Options whose `added` publishes B, and whose `removed` withdraws it. */
function publishingB(required) {
  let registration: Registration;
  return {
    required,
    added: (self, other) => {
      calls.added(self, other);
      registration = put(B, 'B');
    },
    removed: (self, other) => {
      calls.removed(self, other);
      void registration.unregister();
    },
  };
}

test.each([true, false])('FELIX-2078: every present provider is added (required: %s)', (required) => {
  put(A, 'P1');
  put(A, 'P2');
  runtime.add(part('a').withService(A, { ...calls, required }));
  expect(withoutLifecycle(take('a'))).toEqual(['added P2', 'added P1']);
});

test.each([
  ['up front', (a) => a.withService(B, optional)],
  ['in init', (a) => a.onInit(adding(B, optional))],
])('FELIX-4913: an optional callback runs once (declared %s)', async (_, declare) => {
  const f = put(A, 'F');
  runtime.add(declare(part('a').withService(A, publishingB(false))));
  await f.unregister();
  expect(take('a')).toEqual(['init', 'start', 'added F', 'added B', 'removed F', 'removed B']);
});

test('FELIX-5045: no optional callback before start', async () => {
  const f = put(A, 'F');
  runtime.add(
    part('a')
      .onInit(adding(A, publishingB(true)))
      .onInit(adding(B, optional)),
  );
  await f.unregister();
  expect(take('a')).toEqual(['init', 'added F', 'start', 'added B', 'removed B', 'stop', 'removed F']);
});

test('FELIX-4869: a dependency added while active sees existing services', async () => {
  runtime.add(part('a').provides(B));
  const both = [put(A, 'S1'), put(A, 'S2')];
  take();
  runtime.get(B).context.addService(A, optional);
  for (const registration of both) await registration.unregister();
  expect(take('a').map((line) => line.split(' ')[0])).toEqual(['added', 'added', 'removed', 'removed']);
});

test('FELIX-5426: in a cycle, optional removed callbacks run', async () => {
  const owner = put(C, 'owner');
  const book = (name) => part(name).provides(B).withService(A);
  runtime.add(part('store').provides(A).withService(C).withService(B, optional), book('b1'), book('b2'));
  take();
  await owner.unregister();
  const lines = take().filter((line) => !line.endsWith('destroy'));
  for (const name of ['b1', 'b2'])
    expect(lines.filter((line) => line.includes(name))).toEqual([`store removed ${name}`, `${name} stop`]);
  expect(lines.at(-1)).toBe('store stop');
});

test('FELIX-5426: no changed after removed', async () => {
  const [b, c] = [put(B, 'B'), put(C, 'C')];
  runtime
    .add(
      part('a')
        .withService(B, optional)
        .withService(C, calls)
        .onUnregistered(() => b.update({ n: 1 }))
        .provides(A),
    )
    .subscribe(({ state }) => state === 'waiting' && b.update({ n: 2 }));
  take();
  await c.unregister();
  expect(take('a')).toEqual(['removed B', 'stop', 'destroy', 'removed C']);
});

test('FELIX-5471: consumers are unbound before their provider stops', async () => {
  const later = { removed: (self, other) => flush().then(() => calls.removed(self, other)) };
  runtime.register(ComponentExecutorFactory, limitingExecutor(4));
  runtime.add(part('a').withService(B, later), part('m').provides(B).withService(A, later));
  const x = runtime.add(part('x').provides(A));
  await runtime.ready();
  take();
  await x.remove();
  expect(take().filter((line) => !line.endsWith('destroy'))).toEqual([
    'a stop',
    'a removed m',
    'm stop',
    'm removed x',
    'x stop',
  ]);
});

test('FELIX-5471: removing both ends of a cycle at once does not deadlock', async () => {
  const handles = [
    runtime.add(part('a').provides(A).withService(B, calls).onStop(flush)),
    runtime.add(part('b').provides(B).withService(A, optional).onStop(flush)),
  ];
  take();
  await Promise.all(handles.map((handle) => handle.remove()));
  expect(take()).toEqual(['b removed a', 'a stop', 'a destroy', 'a removed b', 'b stop', 'b destroy']);
});

test('FELIX-2344: dependencies from init are injected at the right time', () => {
  const field = (self) => log.push(`${self.name} has ${self.s.name}`);
  runtime.add(
    part('required')
      .onInit(adding(A, { ...calls, field: 's' }))
      .onStart(field),
  );
  put(A, 'S');
  expect(take('required')).toEqual(['init', 'added S', 'start', 'has S']);
  runtime.add(
    part('optional')
      .onInit(adding(A, { ...optional, field: 's' }))
      .onStart(field),
  );
  expect(take('optional')).toEqual(['init', 'start', 'has S', 'added S']);
  runtime.add(
    part('absent')
      .onInit(adding(B, { ...optional, field: 's', defaultImpl: { name: 'none' } }))
      .onStart(field),
  );
  expect(take('absent')).toEqual(['init', 'start', 'has none']);
});

test('FELIX-2369: no start while a required dependency from init is missing', async () => {
  put(A, 'S1');
  await runtime.add(part('a').onInit(adding(A, optional)).onInit(adding(B, calls))).remove();
  expect(take('a')).toEqual(['init', 'destroy']);
});

test('FELIX-4050: start waits for named dependencies', () => {
  put(A, 'A');
  put(B, 'b1', { type: 'b1' });
  runtime.add(
    part('a')
      .withService(B, { ...optional, name: 'b' })
      .onInit(adding(A, calls))
      .onInit(() => ({ 'b.filter': '(type=b2)', 'b.required': 'true' })),
  );
  expect(take('a')).toEqual(['init']);
  put(B, 'b2', { type: 'b2' });
  expect(take('a')).toEqual(['added A', 'added b2', 'start']);
});

test.each([
  ['FELIX-5054: dependencies from init go with the object', () => {}],
  ['FELIX-5274: destroy may also remove one by hand', (self) => self.dependency.remove()],
])('%s', async (_, onDestroy) => {
  const b = put(B, 'B');
  runtime.add(
    part('a')
      .withService(B, calls)
      .onInit((self, context) => void Object.assign(self, { dependency: context.addService(C, calls) }))
      .onDestroy(onDestroy),
  );
  put(C, 'C');
  await b.unregister();
  put(B, 'B');
  const up = ['added B', 'init', 'added C', 'start'];
  expect(take('a')).toEqual([...up, 'stop', 'removed C', 'destroy', 'removed B', ...up]);
  expect(snapshotOf('a').dependencies).toHaveLength(2);
});

test('FELIX-5956: the controller may be used from init, and by a consumer', () => {
  runtime.add(
    part('p')
      .provides(A)
      .withController((self, controller) => Object.assign(self, { controller }))
      .onInit((self) => self.controller.start())
      .onInit(note('init ends')),
    traced(component('c'), [A]).onStart((self) => self.args[0].controller.stop()),
  );
  expect(take()).toEqual(['p init', 'p init ends', 'p start', 'c init', 'c start', 'c stop', 'c destroy', 'p stop']);
});

test('FELIX-5428: a component that is added again forgets its old providers', async () => {
  const all = [
    part('c').provides(B).withService(A, { many: true, field: 'all' }),
    part('P1').provides(A),
    part('P2').provides(A),
  ];
  for (const handle of all.map((one) => runtime.add(one))) await handle.remove();
  for (const one of all) runtime.add(one);
  expect(names(runtime.get(B).all)).toEqual(['P1', 'P2']);
});

test.each(['service', 'source'])('FELIX-5630: added again, it waits for a %s that has gone', async (kind) => {
  const on = toggle('on', true);
  const b = put(B, 'B');
  const a = part('a').withService(B).with(on);
  await runtime.add(a).remove();
  await (kind === 'service' ? b.unregister() : on.set(false));
  take();
  runtime.add(a);
  expect([stateOf('a'), take()]).toEqual(['waiting', []]);
});

test('FELIX-5268: a provider added and removed during a start leaves nothing', () => {
  runtime.add(part('module').onStart((_, { runtime }) => void runtime.add(part('p').provides(A)).remove()));
  expect([runtime.find(A), states()]).toEqual([undefined, { module: 'active' }]);
});

test.each([
  { report: 'FELIX-5411', withAspect: false },
  { report: 'FELIX-5519', withAspect: true },
])('$report: one release for each acquisition', async ({ withAspect }) => {
  const factory = { scope: 'prototype', create: vi.fn(() => ({})), dispose: vi.fn() };
  runtime.registerFactory(A, factory);
  const consumer = runtime.add(part('c').withService(A, { field: 'a' }));
  if (withAspect) await runtime.add(layer('x', A)).remove();
  await consumer.remove();
  expect(factory.create).toHaveBeenCalledTimes(withAspect ? 3 : 1);
  expect(new Set(factory.dispose.mock.calls.map(([object]) => object)).size).toBe(withAspect ? 3 : 1);
});

test('FELIX-2696: after a restart the configuration comes again', async () => {
  await runtime.config.update('c', {});
  runtime.add(part('a').withService(A).withConfiguration('c', { updated }));
  await put(A, 'S').unregister();
  put(A, 'S');
  expect(take('a')).toEqual(['updated {}', 'init', 'start', 'stop', 'destroy', 'updated {}', 'init', 'start']);
});

test('FELIX-3337: a propagated update reaches consumers', async () => {
  runtime.add(
    part('p')
      .provides(A)
      .withConfiguration('c', { propagate: true, updated: note('updated') }),
    part('q').withService(A, { ...calls, filter: '(a=1)', changed: (_, __, { b }) => log.push(`q changed b=${b}`) }),
  );
  await runtime.config.update('c', { a: 1 });
  await runtime.config.update('c', { a: 1, b: 2 });
  expect(take()).toEqual([
    'p updated',
    'p init',
    'p start',
    'q added p',
    'q init',
    'q start',
    'p updated',
    'q changed b=2',
  ]);
});

test.each(['remove', 'delete'])('FELIX-4907: %s gives stop and no callback (C3)', async (how) => {
  await runtime.config.update('c', {});
  const handle = runtime.add(part('a').withConfiguration('c', { updated }));
  take();
  await (how === 'remove' ? handle.remove() : runtime.config.delete('c'));
  expect(take('a')).toEqual(['stop', 'destroy']);
});

test('FELIX-5242: no update is lost during a restart', async () => {
  const ticks = async (count) => {
    for (let n = 0; n < count; n++) await null;
  };
  const pause = () => ticks(2);
  runtime.add(
    part('a')
      .provides(B)
      .withService(A)
      .withConfiguration('c', { updated: (self, { n }) => pause().then(() => Object.assign(self, { n })) })
      .onStart(pause)
      .onStop(pause),
  );
  let registration = put(A, 'S');
  for (let n = 0; n < 90; n++) {
    const steps = [
      () => void registration.unregister(),
      () => {
        registration = put(A, 'S');
      },
    ];
    steps.splice(n % 3, 0, () => void runtime.config.update('c', { n }));
    for (const step of steps) {
      step();
      await ticks(Math.floor(n / 3));
    }
    await runtime.settled();
    expect(runtime.get(B).n).toBe(n);
  }
});

test.each([
  { report: 'FELIX-5192', pid: 'c', make: () => part('a').withConfiguration('c', { updated }) },
  { report: 'FELIX-5193', pid: 'c~x', make: () => traced(factoryComponent('a', 'c')).withTarget({ updated }) },
])('$report: a deletion races with a removal', async ({ pid, make }) => {
  const busy = gate();
  await runtime.config.update(pid, {});
  const handle = runtime.add(make().provides(A).onRegistered(busy.wait));
  take();
  await Promise.all([runtime.config.delete(pid), handle.remove(), busy.open()]);
  expect(take().map((line) => line.split(' ')[1])).toEqual(['stop', 'destroy']);
});

test('FELIX-5200: a factory instance comes back with its dependency', async () => {
  await runtime.config.update('c~x', {});
  runtime.add(traced(factoryComponent('f', 'c')).withTarget({ updated }).withService(A).provides(B));
  const s = put(A, 'S');
  const first = runtime.get(B);
  await s.unregister();
  put(A, 'S');
  expect(runtime.get(B)).not.toBe(first);
  await runtime.config.delete('c~x');
  const life = ['updated {}', 'init', 'start', 'stop', 'destroy'];
  expect(take('f/x')).toEqual([...life, ...life]);
});

test('FELIX-5400, FELIX-5401, FELIX-5399: empty values override defaults, and absent ones do not', async () => {
  const shape = z.object({
    list: z.array(z.string()).default(['a', 'b']),
    map: z.record(z.string(), z.string()).default({ k: 'v' }),
  });
  runtime.add(part('a').provides(A).withConfiguration(configuration('c', shape), { field: 'values', required: false }));
  expect(runtime.get(A).values).toEqual({ list: ['a', 'b'], map: { k: 'v' } });
  for (const values of [
    { list: [], map: {} },
    { list: '[]', map: '{}' },
  ]) {
    await runtime.config.update('c', values);
    expect(runtime.get(A).values).toEqual({ list: [], map: {} });
  }
});

test("FELIX-4594: propagated properties do not overwrite the component's own", () => {
  put(A, 'S', { name: 's', zone: 1 });
  runtime.add(part('a').provides(B, { name: 'a' }).withService(A, { propagate: true }));
  expect(propertiesOf(B)).toEqual({ name: 'a', zone: 1 });
});

test("FELIX-5636: an aspect sees the original's properties in init", () => {
  put(A, 'X', { k: 'v' });
  runtime.add(part('c').withService(A));
  runtime.add(layer('x', A, { ranking: 100 }).onInit((_, { properties }) => log.push(`k=${properties.k}`)));
  expect(take()).toContain('k=v');
});

test('FELIX-5429: a stopping consumer lets go of what it holds, with no swap (L3)', async () => {
  const r = put(A, 'R');
  const handle = runtime.add(
    part('a')
      .withService(A, calls)
      .withService(B, { ...swaps, required: false }),
  );
  put(B, 'B');
  const wrapper = runtime.add(layer('x', B));
  handle.subscribe(({ state }) => state === 'stopping' && wrapper.remove());
  await r.unregister();
  expect(take('a')).toEqual([
    'added R',
    'init',
    'start',
    'added B',
    'swap B x/B',
    'removed x/B',
    'stop',
    'destroy',
    'removed R',
  ]);
  expect(states()).toEqual({ a: 'waiting' });
});

test("FELIX-4168: dependencies from an adapter's init work for every instance", async () => {
  runtime.add(traced(adapter('ad', A)).onInit(adding(B, calls)));
  const s2 = put(B, 'S2');
  put(A, 'one');
  put(A, 'two');
  await s2.unregister();
  expect(log.filter((line) => line.endsWith('S2')).sort()).toEqual([
    'ad/one added S2',
    'ad/one removed S2',
    'ad/two added S2',
    'ad/two removed S2',
  ]);
});

test('FELIX-4334: one change also costs an adapter its dependency from init', async () => {
  const a = put(A, 'A', { foo: 'bar' });
  const changed = (self, _, { foo }) => log.push(`${self.name} changed ${foo}`);
  runtime.add(
    part('C').provides(C).withService(A, { filter: '(foo=bar)' }),
    traced(adapter('b', A))
      .withTarget({ ...calls, changed })
      .onInit(adding(C, calls)),
  );
  expect(take('b/A')).toEqual(['added A', 'init', 'added C', 'start']);
  a.update({ foo: 'bar2', 'service.name': 'A' });
  expect(take('b/A')).toEqual(['stop', 'removed C', 'changed bar2']);
  await a.unregister();
  expect(take('b/A')).toEqual(['destroy', 'removed A']);
});

test.each([adapter, aspect])('FELIX-5155: callbacks on another object run once', (begin) => {
  const recorder = { added: vi.fn() };
  runtime.add(traced(begin('x', A)).withService(B, { added: (_, other) => recorder.added(other.name) }));
  put(A, 'X');
  put(B, 'S');
  expect(recorder.added.mock.calls).toEqual([['S']]);
});

test('FELIX-4858, FELIX-4602: a temporal dependency of an adapter stays temporal', async () => {
  runtime.add(
    traced(adapter('ad', A))
      .provides(C)
      .withService(B, { field: 's', timeout: 10_000, removed: note('removed') }),
  );
  put(A, 'X');
  await put(B, 'P1').unregister();
  const { s } = runtime.get(C);
  const answer = s.ask();
  const error = new Error('from P2');
  runtime.register(B, { ask: async () => 'P2', fail: () => Promise.reject(error) });
  expect([await answer, take('ad/X')]).toEqual(['P2', ['init', 'start']]);
  await expect(s.fail()).rejects.toBe(error);
});
