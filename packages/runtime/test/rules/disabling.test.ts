import fc from 'fast-check';
import { adapter, aspect, component, createRuntime, factoryComponent, future, previewDisable, service } from 'mortise';
import { describe, expect, test, vi } from 'vitest';
import {
  A,
  B,
  boom,
  flush,
  gate,
  isDone,
  layer,
  part,
  pathOf,
  put,
  rejection,
  runtime,
  snapshotOf,
  stateOf,
  states,
  take,
  takeErrors,
  traced,
  useFakeTimers,
  warnings,
} from '../support.js';

const NOTHING = { stops: [], restarts: [], hides: [], isolated: [] };
const pool = (options = {}) => traced(factoryComponent('pool', 'pool', options)).provides(A);
const configure = (...tenants) =>
  Promise.all(tenants.map((tenant) => runtime.config.update(`pool~${tenant}`, { tenant })));

describe('L8', () => {
  test('a disabled component stops after its consumers, says so everywhere, and comes back with them', async () => {
    runtime.add(part('db').provides(A), part('shop').withService(A));
    take();
    expect(previewDisable(runtime, 'db')).toEqual({ ...NOTHING, stops: ['shop'] });
    expect(take()).toEqual([]);
    await runtime.disable('db');
    expect(take()).toEqual(['shop stop', 'shop destroy', 'db stop', 'db destroy']);
    expect(snapshotOf('db')).toMatchObject({ state: 'waiting', disabled: true });
    expect(snapshotOf('shop').disabled).toBeUndefined();
    expect(runtime.inspect().disabled).toEqual(['db']);
    expect(runtime.explain('shop')).toMatch(/^db is disabled\.\n {2}Fix: Enable db,.*\n {2}shop is waiting for db\.$/);
    expect(runtime.causes('db')[0].reasons[0].message).toBe('db is disabled.');
    expect(runtime.health()).toMatchObject({
      ready: false,
      problems: [{ name: 'db', disabled: true }, { name: 'shop' }],
    });
    expect((await rejection(runtime.ready())).message).toContain('db is disabled.');
    expect((await rejection(runtime.restart('db'))).message).toContain('db is disabled.');
    expect((await rejection(runtime.acquire(A))).message).toContain('db is disabled.');

    await runtime.enable('db');
    expect(take()).toEqual(['db init', 'db start', 'shop init', 'shop start']);
    await runtime.enable('db');
    expect(take()).toEqual([]);
    expect(runtime.health()).toEqual({ live: true, ready: true, problems: [] });
  });

  test('an unknown name and a scoped object are refused', async () => {
    runtime.add(part('job', { scope: 'prototype' }).provides(A), part('user').withService(A, { field: 'job' }));
    for (const call of [runtime.disable('jbo'), runtime.enable('jbo')])
      expect(await rejection(call)).toMatchObject({
        code: 'invalid-argument',
        message: expect.stringContaining('No component is named'),
      });
    expect(() => previewDisable(runtime, 'jbo')).toThrow('No component is named');
    expect((await rejection(runtime.disable('job/user'))).message).toBe('job/user is a scoped object.\nFix: Name job.');
    expect(previewDisable(runtime, 'job').stops).toEqual(['user']);
    await runtime.disable('job');
    expect(states()).toEqual({ job: 'waiting', user: 'waiting' });
    await runtime.enable('job');
    expect(stateOf('user')).toBe('active');
  });

  test('a start is aborted, and a retry that was due does not come', async () => {
    useFakeTimers();
    const starting = gate();
    runtime.add(
      part('slow').onStart(starting.wait),
      part('flaky', { retry: { attempts: 9, delay: 10 } }).onStart(boom),
    );
    const disabled = Promise.all([runtime.disable('slow'), runtime.disable('flaky')]);
    expect(await isDone(disabled)).toBe(false);
    await starting.open();
    await disabled;
    vi.advanceTimersByTime(60_000);
    expect([states(), takeErrors().length]).toEqual([{ slow: 'waiting', flaky: 'waiting' }, 1]);
    await Promise.all([runtime.enable('slow'), runtime.enable('flaky')]);
    expect([states(), takeErrors().length]).toEqual([{ slow: 'active', flaky: 'failed' }, 1]);
  });

  test('one whose future has rejected meanwhile tries again when it is enabled', async () => {
    const first = gate();
    const promises = [first.promise, Promise.resolve()];
    runtime.add(part('late').with(future(() => promises.shift())));
    await runtime.disable('late');
    await first.fail();
    expect([takeErrors().length, runtime.explain('late')]).toEqual([1, expect.stringContaining('is disabled.')]);
    await runtime.enable('late');
    await runtime.ready();
  });

  test('a disabled guard hides its chains, new ones too and through a replacement; another aspect is passed by', async () => {
    put(A, 'store');
    const guard = () => layer('guard', A, { guard: true, ranking: 1 });
    const handle = runtime.add(guard());
    runtime.add(layer('cache', A, { ranking: 2 }), part('shop').withService(A));
    expect(previewDisable(runtime, 'cache')).toEqual(NOTHING);
    await runtime.disable('cache');
    expect([pathOf(runtime.get(A)), stateOf('shop')]).toEqual([['guard/store', 'store'], 'active']);
    await runtime.enable('cache');

    expect(previewDisable(runtime, 'guard')).toEqual({ ...NOTHING, stops: ['cache/store', 'shop'], hides: ['store'] });
    await runtime.disable('guard');
    put(A, 'other');
    const seen = [];
    runtime.watch(A).subscribe(() => seen.push(...runtime.getAll(A)));
    await handle.replace(guard());
    expect([seen, runtime.getAll(A)]).toEqual([[], []]);
    expect(runtime.explain('shop')).toContain('are each disabled.');
    await runtime.enable('guard');
    expect(pathOf(runtime.get(A))).toEqual(['cache/store', 'guard/store', 'store']);
  });

  test('so does a guard that a component has added, until it is back', async () => {
    put(A, 'store');
    let starting = Promise.resolve();
    const security = part('security').onStart(async (_, context) => {
      await starting;
      context.runtime.add(layer('guard', A, { guard: true }));
    });
    await runtime.add(part('keys').provides(B), security.withService(B), part('other')).ready();
    expect(previewDisable(runtime, 'keys')).toMatchObject({ stops: ['security', 'guard/store'], hides: ['store'] });
    await Promise.all([runtime.disable('keys'), runtime.disable('other')]);
    expect(() => runtime.get(A)).toThrow('Its guard guard went with a component that was stopped by disable.');
    const slow = gate();
    starting = slow.promise;
    const enabled = runtime.enable('keys');
    await runtime.enable('other');
    expect(runtime.find(A)).toBeUndefined();
    await slow.open();
    await enabled;
    expect(pathOf(runtime.get(A))).toEqual(['guard/store', 'store']);
  });

  test("an instance's name means that one, and a component's means all, those to come too", async () => {
    runtime.add(pool());
    await configure('a', 'b');
    await runtime.disable('pool/a');
    await runtime.restart('pool');
    expect(states()).toEqual({ 'pool/a': 'waiting', 'pool/b': 'active' });
    expect(runtime.health()).toMatchObject({ ready: true, problems: [{ tenant: 'a', disabled: true }] });
    await runtime.disable('pool');
    await configure('c');
    expect(runtime.getAll(A)).toEqual([]);
    expect((await rejection(runtime.enable('pool/c'))).message).toBe('All of pool is disabled.\nFix: Enable pool.');
    await runtime.enable('pool');
    expect(runtime.getAll(A).length).toBe(3);
  });

  test('a sleeping tenant can be disabled, and acquire does not start it', async () => {
    runtime.add(pool({ lazy: { by: 'tenant' } }));
    await configure('a', 'b');
    await runtime.disable('pool/a');
    expect(runtime.explain('pool/a')).toBe('pool/a is disabled, and has no instance now.');
    expect(await rejection(runtime.acquire(A, { tenant: 'a' }))).toMatchObject({
      code: 'not-ready',
      message: expect.stringContaining('pool/a is disabled.'),
    });
    expect(take()).toEqual([]);

    const lease = await runtime.acquire(A, { tenant: 'b' });
    const disabled = runtime.disable('pool/b');
    expect(await isDone(disabled)).toBe(false);
    lease[Symbol.dispose]();
    await disabled;
    const waiting = runtime.acquire(A, { tenant: 'a' }, { timeout: Infinity });
    await flush();
    await runtime.enable('pool');
    (await waiting)[Symbol.dispose]();
  });

  test('the preview of a component says that tenants sleep, and a lookup names a disabled tenant once', async () => {
    runtime.add(
      pool({ lazy: { by: 'tenant' } }),
      adapter('repo', A)
        .useFactory(() => ({}))
        .provides(B),
    );
    await configure('a', 'b');
    expect(previewDisable(runtime, 'repo')).toEqual({ ...NOTHING, hasSleepers: true });
    expect(previewDisable(runtime, 'pool/a')).toEqual(NOTHING);
    (await runtime.acquire(B, { tenant: 'a' }))[Symbol.dispose]();
    await runtime.disable('pool');
    expect(() => runtime.get(B, { tenant: 'a' })).toThrow('}. pool/a would provide one, but is not running.');
    take();
  });

  test('both objects of an overlap stop, and values that come meanwhile are there at the next start', async () => {
    const starting = gate();
    const overlapping = pool({ update: 'overlap' })
      .withTarget({ field: 'values' })
      .onStart(({ values }) => values.size === 2 && starting.promise);
    runtime.add(overlapping);
    for (const size of [1, 2]) await runtime.config.update('pool~a', { size });
    expect(runtime.inspect().instances.length).toBe(2);
    const disabled = runtime.disable('pool/a');
    expect(runtime.find(A)).toBeUndefined();
    await starting.open();
    await disabled;
    await runtime.config.update('pool~a', { size: 3 });
    expect(runtime.inspect().instances.map(({ state }) => state)).toEqual(['waiting']);
    await runtime.enable('pool/a');
    expect(runtime.get(A).values.size).toBe(3);
  });

  test('the name outlasts a replacement and a removal, and a disable undoes a replacement that is under way', async () => {
    const handle = runtime.add(part('db').provides(A));
    const starting = gate();
    const replaced = rejection(handle.replace(part('db').provides(A).onStart(starting.wait)));
    await flush();
    const disabled = runtime.disable('db');
    await starting.open();
    await disabled;
    expect((await replaced).message).toMatch(/undone.*db is disabled/s);
    take();
    await handle.replace(part('db').provides(B));
    await handle.restart();
    await handle.remove();
    expect(runtime.explain()).toContain('db is disabled, and has no instance now.');
    runtime.add(part('db'));
    expect(take()).toEqual([]);
    await runtime.enable('db');
    expect(take()).toEqual(['db init', 'db start']);
  });

  test('a replacement that renames what is disabled says so once, with the names to disable', async () => {
    const store = (name) => traced(factoryComponent(name, 'pool', { lazy: { by: 'tenant' } })).provides(A);
    const view = traced(adapter('view', A)).provides(B);
    await configure('acme', 'birch');
    const handle = runtime.add(store('file'), view);
    await runtime.disable('file/acme');
    await expect(handle.replace(store('disk'), view, part('bad').onStart(boom))).rejects.toThrow('undone');
    takeErrors();
    expect(warnings).toEqual([]);

    await handle.replace(store('disk'), view);
    await handle.replace(store('disk'), view, part('other'));
    expect(warnings.splice(0)).toEqual([
      'Disabling file/acme holds nothing off any more: the new code has no such name, and brings disk/acme.\n' +
        'Fix: If that is a renaming, disable disk/acme. Enable file/acme to clear the old.',
    ]);

    await runtime.disable('view/disk/birch');
    await runtime.disable('other');
    await handle.replace(store('cloud'), view);
    expect(warnings.splice(0)).toEqual([
      expect.stringMatching(/^Disabling view.disk.birch and other .* view.cloud.birch/),
    ]);
  });

  test('nothing is said if a disabled component only goes, or gets back a name that is disabled', async () => {
    const kept = part('kept');
    const handle = runtime.add(part('old'), kept);
    await runtime.disable('old');
    await handle.replace(kept);
    await handle.replace(part('new'), kept);
    await runtime.disable('new');
    await handle.replace(part('old'), kept);
    expect(warnings).toEqual([]);
  });

  test('a runtime that has stopped has nothing disabled, and started nothing on the way', async () => {
    runtime.add(part('db'));
    await runtime.disable('db');
    take();
    await runtime.stop();
    expect([take(), runtime.inspect().disabled]).toEqual([[], undefined]);
  });

  test('the preview is what then happens, in random graphs', async () => {
    const keys = [0, 1, 2, 3].map((i) => service(`test#K${i}`));
    const key = fc.constantFrom(...keys);
    const drawn = fc.record({
      kind: fc.constantFrom('plain', 'plain', 'plain', 'plain', 'aspect', 'guard', 'adapter'),
      key,
      ranking: fc.nat(2),
      needs: fc.array(fc.tuple(key, fc.constantFrom('field', 'argument', 'optional')), { maxLength: 2 }),
    });
    const build = ({ kind, key, ranking, needs }, i) => {
      const name = `c${i}`;
      const bare =
        kind === 'plain'
          ? component(name).provides(key).withProperties({ 'service.ranking': ranking })
          : kind === 'adapter'
            ? adapter(name, key)
            : aspect(name, key, { ranking, guard: kind === 'guard' });
      const taken = needs.filter(([, how]) => how === 'argument').map(([needed]) => needed);
      return needs
        .filter(([, how]) => how !== 'argument')
        .reduce(
          (built, [needed, how], n) => built.withService(needed, { field: `f${n}`, required: how === 'field' }),
          bare.useFactory(() => ({}), taken),
        );
    };
    const seen = { stops: 0, restarts: 0, hides: 0 };
    const agrees = async (parts, pick) => {
      await using own = createRuntime({ logger: { warn() {}, error() {} } });
      own.add(parts.map(build));
      const running = () => own.inspect().instances.filter(({ state }) => state === 'active');
      const before = running();
      if (before.length === 0) return;
      const { component: name } = before[pick % before.length];
      const preview = previewDisable(own, name);
      const stopped = new Set();
      own.subscribe((event) => event.kind === 'state' && event.state === 'stopping' && stopped.add(event.name));
      await own.disable(name);
      const after = new Set(running().map((each) => each.name));
      const others = before.filter((each) => each.component !== name).map((each) => each.name);
      expect(preview.stops.toSorted()).toEqual(others.filter((each) => !after.has(each)).sort());
      expect(preview.restarts.toSorted()).toEqual(others.filter((each) => after.has(each) && stopped.has(each)).sort());
      const visible = own.inspect().services.filter((each) => each.visible);
      expect(visible.filter(({ provider }) => preview.hides.includes(provider))).toEqual([]);
      for (const list in seen) seen[list] += preview[list].length;
    };
    const graph = fc.array(drawn, { minLength: 4, maxLength: 12, size: 'max' });
    await fc.assert(fc.asyncProperty(graph, fc.nat(20), agrees), { seed: 1, numRuns: 300 });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
  });
});
