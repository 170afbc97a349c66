import { AsyncLocalStorage } from 'node:async_hooks';
import { adapter, ComponentContext, component, factoryComponent, future, instanceFactory } from 'mortise';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import {
  A,
  B,
  boom,
  C,
  D,
  errors,
  flush,
  gate,
  isDone,
  layer,
  log,
  names,
  note,
  part,
  pathOf,
  put,
  rejection,
  runtime,
  states,
  take,
  takeErrors,
  traced,
  useFakeTimers,
  useRuntime,
  warnings,
} from '../support.js';

/** Its objects log only their start and stop. */
const made = (builder, keys = []) =>
  builder
    .useFactory((context, ...args) => ({ name: context.name, context, args }), [ComponentContext, ...keys])
    .onStart(note('start'))
    .onStop(note('stop'));
const db = (lazy = {}, options = {}, name = 'db') =>
  made(factoryComponent(name, 'tenant', { lazy: { by: 'tenant', ...lazy }, ...options })).withTarget({
    field: 'values',
  });
const orders = () => made(adapter('orders', A), [A]).provides(B);

async function configure(...tenants) {
  for (const tenant of tenants) await runtime.config.update(`tenant~${tenant}`, { tenant });
}
const acquire = (tenant, key = A, options?) => runtime.acquire(key, { tenant }, options);
const release = (lease) => {
  lease[Symbol.dispose]();
  return flush();
};
const visit = async (tenant, key = A) => release(await acquire(tenant, key));
const awake = () => names(runtime.getAll(A)).sort();

describe('N1: two configurations of one tenant', () => {
  const put = (name) => runtime.config.update(`tenant~${name}`, { tenant: 'acme', at: log.push(name) });

  test.each([
    ['birch', ['acme', 'birch']],
    ['birch', ['birch', 'acme']],
    ['acme2', ['acme', 'acme-replica', 'acme2']],
  ])('%s looks like a copy among %j, which is said once, and it is not used', async (copy, order) => {
    const warning = `tenant~${copy} is not used, since it has the tenant of tenant~acme and looks like a copy of it.\nFix: Change its "tenant". If both are meant for acme, say so in its name, as in tenant~acme-replica.`;
    const others = order.filter((name) => name !== copy).map((name) => `db/${name}`);
    const handle = runtime.add(db().provides(A));
    for (const name of [...order, ...order]) await put(name);
    await visit('acme');
    expect([warnings, awake()]).toEqual([[warning], others]);
    await handle.replace(db().provides(A));
    expect([warnings, awake()]).toEqual([[warning, warning], others]);
    expect(take()).not.toContain(`db/${copy} start`);

    await configure(copy);
    await visit(copy);
    expect(awake()).toEqual([...others, `db/${copy}`].sort());
  });

  test("one that is awake gives way to the one with the tenant's name, for as long as that is there", async () => {
    runtime.add(db().provides(A));
    await put('main');
    await visit('acme');
    await put('acme');
    expect(awake()).toEqual(['db/acme']);
    await runtime.config.delete('tenant~acme');
    await visit('acme');
    expect([awake(), warnings.length]).toEqual([['db/main'], 1]);
  });

  test.each([[['acme', 'acme-replica', 'eu.acme']], [['primary', 'replica']]])('%j do not', async (order) => {
    runtime.add(db().provides(A));
    for (const name of order) await put(name);
    await visit('acme');
    expect([awake().length, warnings]).toEqual([order.length, []]);
  });
});

describe('N1: a sleeping tenant', () => {
  test('has no instance, and its configuration is validated all the same', async () => {
    const schema = z.object({ tenant: z.string().optional(), size: z.number().default(1) });
    runtime.add(made(factoryComponent('db', { pid: 'tenant', schema }, { lazy: { by: 'tenant' } })).provides(A));
    await configure('acme');
    await expect(runtime.config.update('tenant~b', { tenant: 'b', size: 'big' })).rejects.toThrow('"size"');
    await expect(runtime.config.update('tenant~c', {})).rejects.toThrow(
      '"tenant" must be a string or a number, since the component is lazy by it',
    );
    expect([runtime.inspect().instances, take()]).toEqual([[], []]);
  });

  test('is known by its value as the schema gives it', async () => {
    const schema = z.object({ orgId: z.number() });
    runtime.add(made(factoryComponent('db', { pid: 'org', schema }, { lazy: { by: 'orgId' } })).provides(A));
    await runtime.config.update('org~x', { ORG_ID: '42' });
    for (const filter of [{ orgid: 42 }, '(orgId=42)'])
      expect((await runtime.acquire(A, filter).then((lease) => release(lease).then(() => lease))).service.name).toBe(
        'db/x',
      );
  });

  test('one that was stored earlier, and is refused, says why until it is mended', async () => {
    await runtime.config.update('tenant~acme', { tenant: 'acme', size: 'big' });
    const schema = z.object({ tenant: z.string(), size: z.number().optional() });
    runtime.add(made(factoryComponent('db', { pid: 'tenant', schema }, { lazy: { by: 'tenant' } })).provides(A));
    await expect(runtime.ready()).rejects.toThrow('db/acme cannot start: configuration "tenant~acme" is invalid');
    await expect(acquire('acme', A, { timeout: 60_000 })).rejects.toMatchObject({
      code: 'not-ready',
      message: expect.stringContaining('"size"'),
    });
    await configure('acme');
    await visit('acme');
    expect(take()).toEqual(['db/acme start']);
  });

  test.each([
    [{}, 'lazy.by of db must be a key'],
    [{ by: '.token' }, 'not secret'],
    [{ by: 'tenant', max: 0 }, 'lazy.max of db is 0.'],
    [{ by: 'tenant', max: '10' }, 'lazy.max of db is a string.'],
    [{ by: 'tenant', idle: '5m' }, 'lazy.idle is a string.'],
    [{ by: 'tenant', ttl: 5 }, '"ttl" is not an option'],
    [true, 'Give an object.'],
  ])('lazy: %o is refused', (lazy, message) => {
    expect(() => factoryComponent('db', 'tenant', { lazy })).toThrow(message);
  });

  test('only a factory component can be lazy', () => {
    for (const begin of [(options) => component('c', options), (options) => instanceFactory('c', 'c', options)])
      expect(() => begin({ lazy: { by: 'tenant' } })).toThrow('"lazy" is not an option of c.');
  });
});

describe('N2: waking', () => {
  test('starts all its lazy instances, and what is on them, once for all callers', async () => {
    const slow = gate();
    runtime.add(db().provides(A).onStart(slow.wait), db({}, {}, 'cache').provides(C), orders(), layer('audit', B));
    await configure('acme', 'birch');
    const calls = [acquire('acme', B), acquire('acme', B)];
    await slow.open();
    const leases = await Promise.all(calls);
    expect(leases.map(({ service }) => pathOf(service))).toEqual(
      Array(2).fill(['audit/orders/db/acme', 'orders/db/acme']),
    );
    expect(
      take()
        .filter((line) => line.endsWith('start'))
        .sort(),
    ).toEqual(['audit/orders/db/acme start', 'cache/acme start', 'db/acme start', 'orders/db/acme start']);
    for (const lease of leases) await release(lease);
  });

  test('a change of its configuration is followed while it is awake', async () => {
    runtime.add(db().provides(A));
    await configure('acme');
    await visit('acme');
    await runtime.config.update('tenant~acme-second', { tenant: 'acme' });
    await runtime.config.update('tenant~acme', { tenant: 'birch' });
    expect(awake()).toEqual(['db/acme-second']);
    await runtime.config.delete('tenant~acme-second');
    await expect(acquire('acme')).rejects.toMatchObject({ code: 'missing-service' });
    await visit('birch');
    expect(awake()).toEqual(['db/acme']);
  });

  test('no callback runs in the async context of a caller', async () => {
    useFakeTimers();
    const request = new AsyncLocalStorage();
    const tell = async ({ name }) => {
      await 0;
      log.push(`${name} in ${request.getStore()}`);
    };
    const told = (builder) =>
      builder
        .useFactory(({ name }) => ({ name }), [ComponentContext])
        .onStart(tell)
        .onStop(tell);
    request.run('boot', () =>
      runtime.add(
        told(factoryComponent('db', 'tenant', { lazy: { by: 'tenant', max: 1, idle: 10 } })).provides(A),
        told(component('scoped', { scope: 'prototype' })).provides(B),
      ),
    );
    await configure('acme', 'birch');
    await request.run('alice', async () => {
      await visit('acme');
      await visit('birch');
      await release(await runtime.acquire(B));
      await vi.advanceTimersByTimeAsync(10);
      await flush();
    });
    expect(take().map((line) => line.split(' in ')[1])).toEqual(Array(6).fill('undefined'));
  });
});

describe('N3: going to sleep', () => {
  test('an idle tenant stops in order, and a lease begins the time anew', async () => {
    useFakeTimers();
    runtime.add(db({ idle: 100 }).provides(A), orders());
    await configure('acme');
    await visit('acme', B);
    await vi.advanceTimersByTimeAsync(99);
    const lease = await acquire('acme', B);
    await vi.advanceTimersByTimeAsync(500);
    await release(lease);
    await vi.advanceTimersByTimeAsync(99);
    expect(take()).toEqual(['db/acme start', 'orders/db/acme start']);
    await vi.advanceTimersByTimeAsync(1);
    expect([take(), states(), vi.getTimerCount()]).toEqual([['orders/db/acme stop', 'db/acme stop'], {}, 0]);
  });

  test('at max the least recently used makes room, and has stopped before the next starts', async () => {
    const slow = gate();
    runtime.add(db({ max: 2 }).provides(A).onStop(slow.wait));
    await configure('a', 'b', 'c');
    for (const tenant of ['a', 'b', 'a']) await visit(tenant);
    take();
    const third = acquire('c');
    expect([await isDone(third), take().includes('db/c start')]).toEqual([false, false]);
    await slow.open();
    await release(await third);
    expect(awake()).toEqual(['db/a', 'db/c']);
  });

  test('if none is idle, callers wait in turn, however busy the tenant that is awake', async () => {
    runtime.add(db({ max: 1 }).provides(A));
    await configure('a', 'b', 'c');
    const first = await acquire('a');
    const visits = [visit('b'), visit('c')];
    expect([await isDone(visits[0]), runtime.inspect().lazy]).toEqual([
      false,
      [{ component: 'db', by: 'tenant', awake: 1, asleep: 2, queued: 2, max: 1 }],
    ]);
    first[Symbol.dispose]();
    await Promise.all([...visits, visit('a')]);
    expect(take().filter((line) => line.endsWith('start'))).toEqual([
      'db/a start',
      'db/b start',
      'db/c start',
      'db/a start',
    ]);
  });

  test('a tenant that is deleted while it is queued is refused then, and evicts nobody', async () => {
    runtime.add(db({ max: 1 }).provides(A));
    await configure('a', 'b');
    const [first, queued] = [await acquire('a'), rejection(acquire('b'))];
    await flush();
    await runtime.config.delete('tenant~b');
    expect(await queued).toMatchObject({ code: 'missing-service' });
    await release(first);
    expect(awake()).toEqual(['db/a']);
  });

  test('a caller that gives up leaves the queue', async () => {
    useFakeTimers();
    runtime.add(db({ max: 1 }).provides(A));
    await configure('a', 'b', 'c');
    const [first, controller] = [await acquire('a'), new AbortController()];
    const calls = [acquire('b', A, { timeout: 50 }), acquire('c', A, { signal: controller.signal })].map(rejection);
    await vi.advanceTimersByTimeAsync(50);
    controller.abort('left');
    expect(await Promise.all(calls)).toEqual([
      expect.objectContaining({ code: 'timeout', message: expect.stringContaining('lazy.max is 1') }),
      'left',
    ]);
    await release(first);
    expect(take()).toEqual(['db/a start']);
  });

  test.each([
    ['without a filter', () => runtime.acquire(B)],
    [
      'on a component that requires it',
      () => runtime.add(made(component('report'), [B]).provides(C)) && runtime.acquire(C),
    ],
    [
      'through a context',
      () => {
        runtime.add(part('all').provides(C).withService(B, { field: 'orders', required: false }));
        return runtime.get(C).context.hold(runtime.get(B));
      },
    ],
  ])('a lease %s keeps it awake too', async (_, take) => {
    runtime.add(db({ max: 1 }).provides(A), orders());
    await configure('a', 'b');
    await visit('a');
    const lease = await take();
    const next = acquire('b');
    expect([await isDone(next), awake()]).toEqual([false, ['db/a']]);
    await release(lease);
    await release(await next);
    expect(awake()).toEqual(['db/b']);
  });

  test('definitions with one key share their tenants, under the smallest limits', async () => {
    runtime.add(db({ max: 5 }).provides(A));
    await configure('a', 'b');
    for (const tenant of ['a', 'b']) await visit(tenant);
    runtime.add(db({ max: 1 }, {}, 'cache').provides(C));
    await flush();
    expect(states()).toEqual({ 'db/b': 'active', 'cache/b': 'active' });
  });
});

describe('N4: leases', () => {
  test('keep any service and what it depends on from stopping, and may be disposed twice', async () => {
    const handle = runtime.add(made(component('a')).provides(A), made(component('b'), [A]).provides(B));
    const lease = await runtime.acquire(B);
    take();
    const removed = handle.remove();
    expect([await isDone(removed), take()]).toEqual([false, []]);
    await release(lease);
    await release(lease);
    expect([await isDone(removed), take()]).toEqual([true, ['b stop', 'a stop']]);
  });

  test('overlap and replace work under one', async () => {
    const version = (n) => db({}, { update: 'overlap' }).provides(A, { n });
    const handle = runtime.add(version(1));
    await configure('acme', 'birch');
    const old = await acquire('acme');
    await runtime.config.update('tenant~acme', { tenant: 'acme', key: 2 });
    const rotated = await acquire('acme');
    const replaced = handle.replace(version(2));
    const newest = await runtime.acquire(A, { tenant: 'acme', n: 2 });
    expect([old, rotated, newest].map(({ service }) => service.values.key)).toEqual([undefined, 2, 2]);
    expect(take()).toEqual(Array(3).fill('db/acme start'));
    for (const lease of [old, rotated, newest]) await release(lease);
    await replaced;
    expect([take(), awake()]).toEqual([Array(2).fill('db/acme stop'), ['db/acme']]);
  });

  test('a call waits across a restart and a replacement that stops first', async () => {
    const handle = runtime.add(db().provides(A), orders());
    await configure('acme', 'birch');
    const [old, other] = [await acquire('acme', B), await acquire('birch', B)];
    await runtime.config.update('tenant~acme', { tenant: 'acme', key: 2 });
    const restarted = acquire('acme', B);
    await release(old);
    await release(await restarted);
    const replaced = handle.replace(db().provides(A, { n: 2 }), orders());
    const next = acquire('acme', B);
    expect(await isDone(next)).toBe(false);
    await release(other);
    await replaced;
    expect((await next).service.context.properties.n).toBe(2);
    await release(await next);
  });

  test.each([
    ['overlap', 'idle'],
    ['overlap', 'max'],
    ['restart', 'idle'],
    ['restart', 'max'],
  ])('under %s, a tenant on which new code is being tried does not go to sleep for %s', async (update, limit) => {
    useFakeTimers();
    const slow = gate();
    const version = (n) => db({ idle: 100, max: 1 }, { update }).provides(A, { n });
    const handle = runtime.add(version(1));
    await configure('acme', 'birch');
    await visit('acme');
    const refused = rejection(handle.replace(version(2).onStart(slow.wait).onStart(boom)));
    const next = limit === 'max' ? acquire('birch') : undefined;
    await vi.advanceTimersByTimeAsync(150);
    await slow.open();
    expect((await refused).message).toBe('The replacement was undone. db/acme failed in start: boom');
    expect(takeErrors()).toEqual(['db/acme failed in start: boom']);
    const lease = await (next ?? acquire('birch'));
    expect([lease.service.context.properties.n, awake()]).toEqual([1, ['db/birch']]);
    await release(lease);
  });

  test('a broken tenant that wakes during a replacement does not undo it', async () => {
    const slow = gate();
    const version = () =>
      db({}, { update: 'overlap' })
        .provides(A)
        .onStart(({ name }) => name === 'db/bad' && boom());
    const handle = runtime.add(version());
    await configure('good', 'bad');
    await visit('good');
    const replaced = handle.replace(version().onStart(slow.wait));
    await rejection(acquire('bad'));
    await slow.open();
    await replaced;
    expect(takeErrors()).toContain('db/bad failed in start: boom');
  });

  test('a scoped object lasts as long as its lease', async () => {
    runtime.add(
      made(component('a', { scope: 'prototype' }))
        .provides(A)
        .onStart(async () => {}),
    );
    const lease = await runtime.acquire(A);
    expect(take()).toEqual(['a/the runtime start']);
    await release(lease);
    expect(take()).toEqual(['a/the runtime stop']);
  });

  test('a stop waits for them up to stopTimeout, and refuses the calls that wait', async () => {
    useFakeTimers();
    runtime.add(db({ max: 1 }).provides(A));
    await configure('a', 'b');
    await acquire('a');
    const queued = rejection(acquire('b'));
    await flush();
    const stopped = runtime.stop();
    expect([await queued, await rejection(acquire('a'))].map(({ code }) => code)).toEqual(['stopped', 'stopped']);
    expect(await isDone(stopped)).toBe(false);
    await vi.advanceTimersByTimeAsync(10_000);
    expect([await isDone(stopped), errors.splice(0).map(({ code }) => code), take()]).toEqual([
      true,
      ['abandoned'],
      ['db/a start', 'db/a stop'],
    ]);
  });

  test('they outlast the child that took them, but only by stopTimeout', async () => {
    useFakeTimers();
    runtime.add(db({ max: 1 }).provides(A));
    await configure('a', 'b');
    const child = runtime.child('plug-in');
    const [inFlight] = [await child.acquire(A, { tenant: 'a' }), await child.acquire(A, { tenant: 'a' })];
    await child.stop();
    const next = visit('b');
    await vi.advanceTimersByTimeAsync(9_999);
    expect(awake()).toEqual(['db/a']);
    await release(inFlight);
    await vi.advanceTimersByTimeAsync(1);
    await next;
    expect([awake(), takeErrors()]).toEqual([
      ['db/b'],
      [expect.stringContaining('A lease that plug-in has on db/a outlasted it by 10000 ms')],
    ]);
  });

  test('a request in flight goes on acquiring through a component that has been replaced', async () => {
    const slow = gate();
    const controller = () =>
      component('controller')
        .useFactory((context) => ({ context }), [ComponentContext])
        .provides(C);
    runtime.add(db().provides(A).onStart(slow.wait));
    await configure('acme');
    const handle = runtime.add(controller());
    const { context } = runtime.get(C);
    const early = context.runtime.acquire(A, { tenant: 'acme' });
    await handle.replace(controller());
    await slow.open();
    for (const lease of [await early, await context.runtime.acquire(A, { tenant: 'acme' })]) {
      expect(lease.service.name).toBe('db/acme');
      await release(lease);
    }
    await runtime.stop();
    await expect(context.runtime.acquire(A, { tenant: 'acme' })).rejects.toMatchObject({ code: 'stopped' });
  });

  test('a start that waits for a lease is let go when it has to stop', async () => {
    const handle = runtime.add(
      component('eager').onStart((_, { runtime }) => runtime.acquire(A, undefined, { timeout: 60_000 })),
    );
    expect(await isDone(handle.remove())).toBe(true);
  });

  test('new code may acquire a tenant as it starts, although that has to stop first', async () => {
    const warmUp = () =>
      part('warm-up', { update: 'overlap' }).onStart(async (_, context) => {
        using lease = await context.runtime.acquire(A, { tenant: 'acme' });
        log.push(`got ${lease.service.context.properties.n}`);
      });
    await configure('acme');
    const handle = runtime.add(db().provides(A, { n: 1 }), warmUp());
    await handle.ready();
    await handle.replace(db().provides(A, { n: 2 }), warmUp());
    expect(take().filter((line) => line.startsWith('got'))).toEqual(['got 1', 'got 2']);
  });

  test('a new schema that refuses the values of a sleeping tenant undoes the replacement', async () => {
    const version = (shape) =>
      made(
        factoryComponent(
          'db',
          { pid: 'tenant', schema: z.object({ tenant: z.string(), ...shape }) },
          { lazy: { by: 'tenant' } },
        ),
      ).provides(A);
    await runtime.config.update('tenant~broken', { tenant: 7.5, size: [] });
    await configure('acme');
    const handle = runtime.add(version({ size: z.number().optional() }));
    await expect(handle.replace(version({ size: z.number() }))).rejects.toThrow(
      'db/acme cannot start: configuration "tenant~acme" is invalid',
    );
    await handle.replace(version({ size: z.number().default(1) }));
    await visit('acme');
  });
});

describe('N5: refusals', () => {
  test.each([
    ['lazy', () => db().provides(A)],
    ['eager', () => made(factoryComponent('db', 'tenant', { same: 'tenant' })).provides(A)],
  ])('an unknown tenant is refused at once, among %s ones', async (_, make) => {
    runtime.add(make());
    await configure('acme');
    const message = 'There is no A matching {"tenant":"x"}: no configuration has that tenant.';
    await expect(acquire('x', A, { timeout: 60_000 })).rejects.toMatchObject({ code: 'missing-service', message });
    await configure('x');
    await visit('x');
  });

  test('a failed start rejects every caller with its cause, and the next call tries again', async () => {
    const cause = new Error('no route');
    let isDown = true;
    runtime.add(
      db()
        .provides(A)
        .onStart(({ name }) => (isDown && name === 'db/acme' ? Promise.reject(cause) : undefined)),
      orders(),
    );
    await configure('acme', 'birch');
    await visit('birch');
    const failures = await Promise.all([acquire('acme', B), acquire('acme', B)].map(rejection));
    expect(failures).toEqual(Array(2).fill(expect.objectContaining({ code: 'callback-failed', cause })));
    await flush();
    expect([takeErrors().length, Object.keys(states())]).toEqual([1, ['db/birch', 'orders/db/birch']]);
    isDown = false;
    await visit('acme', B);
  });

  test('it is remembered only while the retry policy has an attempt to come', async () => {
    useFakeTimers();
    runtime.add(
      db({}, { retry: { attempts: 1, delay: 100 } })
        .provides(A)
        .onStart(boom),
    );
    await configure('acme');
    for (const _ of [1, 2]) await expect(acquire('acme')).rejects.toThrow('db/acme failed in start: boom');
    expect(takeErrors()).toHaveLength(1);
    await vi.advanceTimersByTimeAsync(100);
    await expect(acquire('acme')).rejects.toThrow('boom');
    expect(takeErrors()).toHaveLength(2);
  });

  test('a part of the tenant that the service does not need neither fails nor delays it', async () => {
    const [slow, never] = [gate(), gate()];
    runtime.add(
      db().provides(A).onStart(slow.wait),
      db({}, {}, 'mail').provides(C).onStart(boom),
      db({}, {}, 'news').provides(D).onStart(never.wait),
    );
    await configure('acme');
    const call = acquire('acme');
    await flush();
    await slow.open();
    await release(await call);
    await expect(acquire('acme', C)).rejects.toThrow('mail/acme failed');
    expect(takeErrors()).toHaveLength(2);
  });

  test('a guard that fails is the cause, and nothing gets past it', async () => {
    runtime.add(db().provides(A), orders(), layer('guard', A, { guard: true }).onStart(boom));
    await configure('acme');
    await expect(acquire('acme', B)).rejects.toThrow('guard/db/acme failed in start: boom');
    expect(takeErrors()).toHaveLength(1);
  });

  test('a service that is not on its way is refused, unless there is a timeout', async () => {
    runtime.add(db().provides(A).withService(C));
    await configure('acme');
    await expect(runtime.acquire(D)).rejects.toMatchObject({ code: 'missing-service' });
    await expect(acquire('acme')).rejects.toMatchObject({
      code: 'not-ready',
      message: expect.stringContaining('db/acme cannot start: nothing provides C'),
    });
    const patient = acquire('acme', A, { timeout: 60_000 });
    await flush();
    put(C, 'c');
    await release(await patient);
  });

  test("another's slow start does not delay that refusal, but a future that it needs is waited for", async () => {
    const [never, value] = [gate(), gate()];
    runtime.add(db().provides(A).withService(C), part('stranger').onStart(never.wait));
    await configure('acme');
    await expect(acquire('acme')).rejects.toMatchObject({ code: 'not-ready' });
    runtime.add(part('c').provides(C).with(future(value.wait)));
    const call = acquire('acme');
    await flush();
    await value.open(1);
    await release(await call);
  });

  test('no secret is in a refusal', async () => {
    runtime.add(
      db()
        .provides(A)
        .onStart(({ values }) => Promise.reject(new Error(`bad ${values['.key']}`))),
    );
    await runtime.config.update('tenant~acme', { tenant: 'acme', '.key': 'hunter2' });
    const { message, cause } = await rejection(acquire('acme'));
    expect([message.endsWith('bad [secret]'), cause.message, takeErrors().length]).toEqual([true, 'bad [secret]', 1]);
  });
});

describe('N6: same', () => {
  const store = () => made(factoryComponent('store', 'tenant')).provides(A);
  const shop = (options?) => made(factoryComponent('shop', 'tenant', options), [A]).provides(B);
  const stores = () => runtime.getAll(B).map(({ args }) => args[0].name);

  test("the runtime's holds for every definition, but one that opts out", async () => {
    useRuntime({ same: 'tenant' });
    const all = (name, options) =>
      part(name, options).provides(C).withService(A, { field: 'all', many: true, required: false });
    runtime.add(store(), shop(), all('plain', {}), all('admin', { same: [] }));
    await configure('a', 'b');
    expect([stores(), runtime.getAll(C).map(({ all }) => all.length), warnings]).toEqual([
      ['store/a', 'store/b'],
      [0, 2],
      [],
    ]);
  });

  test('without it, the first crossing is warned of', async () => {
    runtime.add(store(), shop());
    await configure('a');
    expect(warnings).toEqual([]);
    await configure('b', 'c');
    expect(warnings).toEqual([
      "shop/b has been given store/a, which belongs to another tenant.\nFix: Give createRuntime, or each component, the option same: 'tenant'. If it is meant, say so with same: [] on shop.",
    ]);
  });

  test('so is one across the key of a lazy component', async () => {
    runtime.add(
      made(factoryComponent('db', 'org', { lazy: { by: 'org' } })).provides(A),
      orders(),
      made(adapter('bills', A), [B]).provides(C),
    );
    for (const org of ['a', 'b']) {
      await runtime.config.update(`org~${org}`, { org });
      await release(await runtime.acquire(C, { org }));
    }
    expect(warnings).toEqual([
      expect.stringContaining('bills/db/b has been given orders/db/a, which belongs to another org.'),
    ]);
  });

  test.each([
    ['same: []', () => shop({ same: [] })],
    [
      'a filter on the tenant',
      () => traced(factoryComponent('shop', 'tenant')).withService(A, { filter: { tenant: 'a' }, field: 'template' }),
    ],
    ['a consumer of no tenant', () => part('admin').withService(A, { many: true, field: 'all' })],
  ])('%s is no mistake', async (_, consumer) => {
    runtime.add(made(factoryComponent('store', 'tenant', { propagate: true })).provides(A), consumer());
    await configure('a', 'b');
    expect([Object.values(states()).every((state) => state === 'active'), warnings]).toEqual([true, []]);
  });
});

describe('N7: asleep is healthy', () => {
  async function boot() {
    runtime.add(
      db().provides(A),
      orders(),
      made(factoryComponent('shop', 'tenant', { same: 'tenant' }), [B]).provides(C),
    );
    await configure('acme', 'birch');
  }

  test.each([[[]], [['acme']]])(
    'also for an eager instance that waits for its own tenant, with %o awake',
    async (tenants) => {
      await boot();
      for (const tenant of tenants) await visit(tenant, C);
      await runtime.ready();
      expect(runtime.explain()).toBe(
        `Every component is active or asleep.\n\ndb has ${tenants.length ? '1 tenant awake and 1' : '0 tenants awake and 2'} asleep.`,
      );
      for (const name of ['db/birch', 'orders/db/birch', 'shop/birch'])
        expect(runtime.explain(name)).toBe(`${name} is asleep.`);
      expect(runtime.inspect().instances.find(({ name }) => name === 'shop/birch')).toMatchObject({
        state: 'waiting',
        asleep: true,
      });
      expect(runtime.causes().filter(({ name }) => name.includes('/'))).toEqual([]);
    },
  );

  test('a lookup says how to wake it', async () => {
    await boot();
    await visit('acme');
    expect(() => runtime.get(B, { tenant: 'birch' })).toThrow(
      'The tenant birch is asleep.\n  Fix: Only runtime.acquire(key, { tenant: "birch" }) wakes a tenant',
    );
  });

  test.each([
    [
      'also lacks something else',
      () => made(factoryComponent('bills', 'tenant', { same: 'tenant' }), [A, D]),
      'nothing provides D',
    ],
    ['has no tenant', () => made(component('report'), [A]), 'its 2 tenants are asleep'],
    ['names one', () => part('report').withService(A, { filter: { tenant: 'acme' } }), 'the tenant acme is asleep'],
  ])('but not for one that %s', async (_, make, reason) => {
    await boot();
    runtime.add(make());
    await expect(runtime.ready()).rejects.toThrow(reason);
  });
});
