// Lifecycle bugs that were reported against other containers.

import { component } from 'mortise';
import { expect, test } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import {
  A,
  B,
  boom,
  C,
  events,
  gate,
  isDone,
  log,
  part,
  put,
  runtime,
  stateOf,
  states,
  take,
  takeErrors,
  traced,
} from '../support.js';

test.each(['the provider', 'a parent of both', 'the runtime'])(
  '1: a provider outlives its slow consumer when %s goes',
  async (what) => {
    const slow = gate();
    const parent = runtime.child('parent');
    const provider = parent.add(
      part('b')
        .provides(B)
        .onStop((self) => Object.assign(self, { closed: true })),
    );
    parent.add(
      traced(component('a'), [B]).onStop((self) => slow.promise.then(() => log.push(`closed: ${self.args[0].closed}`))),
    );
    take();
    const done = what === 'the provider' ? provider.remove() : what === 'the runtime' ? runtime.stop() : parent.stop();
    expect(await isDone(done)).toBe(false);
    void slow.open();
    await done;
    expect(take()).toEqual(['closed: undefined', 'a stop', 'a destroy', 'b stop', 'b destroy']);
  },
);

test.each(['abc', 'acb', 'bac', 'bca', 'cab', 'cba'])(
  '2: async starts follow dependencies, in the order %s',
  async (order) => {
    const slow = gate();
    const parts = { a: part('a').withService(B), b: part('b').provides(B).onStart(slow.wait), c: part('c') };
    runtime.add([...order].map((name) => parts[name]));
    expect(states()).toEqual({ a: 'waiting', b: 'starting', c: 'active' });
    await slow.open();
    expect(stateOf('a')).toBe('active');
  },
);

test('3: no double start in a diamond', () => {
  runtime.add(
    part('bar').withService(A).withService(B),
    part('foo')
      .withService(A)
      .onStart((_, context) => put(B, 'foo', {}, context.runtime)),
  );
  put(A, 'db');
  expect(take('bar')).toEqual(['init', 'start']);
});

test('4: an async singleton is built once', async () => {
  const slow = gate();
  runtime.add(part('p').provides(A).onStart(slow.wait));
  for (let n = 0; n < 10; n++) runtime.add(traced(component(`c${n}`), [A]).provides(B));
  await slow.open();
  expect(runtime.getAll(B).filter(({ args }) => args[0] === runtime.get(A))).toHaveLength(10);
  expect(take('p')).toEqual(['init', 'start']);
});

test.each(['onStart', 'onStop', 'onDestroy'])('5: late additions from %s are refused or torn down', async (hook) => {
  const slow = gate();
  const registration = put(A, 's');
  let outcomes: PromiseSettledResult<unknown>[];
  const late = async (_, context) => {
    await slow.promise;
    outcomes = await Promise.allSettled([
      (async () => put(B, 'late', {}, context.runtime))(),
      (async () => context.runtime.add(part('child').provides(C)))(),
    ]);
  };
  runtime.add(part('a').withService(A)[hook](late));
  await Promise.all([registration.unregister(), slow.open()]);
  for (const { reason } of outcomes) expect(reason?.code).toBeOneOf([undefined, 'stopped']);
  expect([runtime.inspect().services, states()]).toEqual([[], { a: 'waiting' }]);
});

test.each(['waiting', 'starting', 'initialized', 'active', 'stopping', 'failed'])(
  '6: removal while %s gives one final event',
  async (state) => {
    const slow = gate();
    const a = part('a');
    const builders = {
      waiting: a.withService(A),
      starting: a.onStart(slow.wait),
      initialized: a.onInit((_, context) => context.addService(A)),
      active: a,
      stopping: a.onStop(slow.wait),
      failed: a.onStart(boom),
    };
    const handle = runtime.add(builders[state]);
    if (state === 'stopping') void handle.restart();
    expect([stateOf('a'), takeErrors()]).toEqual([state, state === 'failed' ? ['a failed in start: boom'] : []]);
    await Promise.all([handle.remove(), handle.remove(), slow.open()]);
    expect(events.filter(({ kind }) => kind === 'removed')).toEqual([events.at(-1)]);
    expect(states()).toEqual({});
  },
);

test("7: a child's removal is not its parent's", async () => {
  await runtime.config.update('c', { n: 1 });
  await runtime
    .add(
      part('p')
        .withConfiguration('c')
        .onStart((_, { runtime }) => runtime.add(part('child')).remove()),
    )
    .ready();
  expect([take('p'), states(), runtime.config.get('c')]).toEqual([['init', 'start'], { p: 'active' }, { n: 1 }]);
});

test('8: every stop runs, and each failure is reported by name', async () => {
  const link = (n) =>
    part(`c${n}`)
      .provides(A, { n })
      .withService(A, { filter: { n: n - 1 }, required: n > 0 })
      .onStop(() => n % 2 && boom());
  runtime.add([0, 1, 2, 3, 4].map(link));
  await runtime.stop();
  expect(log.filter((line) => line.endsWith('stop'))).toEqual(['c4 stop', 'c3 stop', 'c2 stop', 'c1 stop', 'c0 stop']);
  expect(events.filter(({ kind }) => kind === 'error').map(({ name }) => name)).toEqual(['c3', 'c1']);
  expect(takeErrors()).toEqual([expect.stringContaining('c3'), expect.stringContaining('c1')]);
});

test('9: short-lived components, aspects, configurations and children are collected', async () => {
  const main = `
    import { aspect, component, createRuntime, factoryComponent, service } from 'mortise';
    const runtime = createRuntime();
    const A = service('A');
    const references = [];
    const make = () => {
      const object = {};
      if (references.length < 600) references.push(new WeakRef(object));
      return object;
    };
    runtime.add(factoryComponent('f', 'f', { propagate: true }).useFactory(make).provides(A), component('user').useValue({}).withService(A, { required: false, added() {} }));
    async function churn(from, to, yielding) {
      for (let n = from; n < to; n++) {
        const child = runtime.child('child' + n);
        void runtime.config.update('f~' + n, { n });
        const handle = runtime.add(
          component('c' + n).useFactory(make).withService(A, { filter: '(n=' + n + ')' }).provides(service('S' + n)),
          aspect('x' + n, A, { filter: { n } }).useFactory(make),
        );
        child.register(A, make(), { ['key' + n]: n });
        const done = [handle.remove(), runtime.config.delete('f~' + n), child.stop()];
        if (yielding) await Promise.all(done);
      }
      await new Promise((resolve) => setImmediate(resolve));
      gc();
      return process.memoryUsage().heapUsed;
    }
    const baseline = await churn(0, 2000, true);
    await churn(2000, 12000, true);
    const growth = (await churn(12000, 25000, false)) - baseline;
    console.log(JSON.stringify({ growth, watched: references.length, alive: references.filter((one) => one.deref()).length }));
    await runtime.stop();`;
  const { stdout, stderr } = await createProject({ 'main.js': main }).node('--expose-gc', 'main.js');
  expect(stderr).toBe('');
  const { growth, ...objects } = JSON.parse(stdout);
  expect(objects).toEqual({ watched: 600, alive: 0 });
  // Less than 50 bytes for each round, which no leak of an entry or a name stays under.
  expect(growth).toBeLessThan(23_000 * 50);
});
