import { adapter, component, factoryComponent } from 'mortise';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { A, B, boom, flush, gate, part, runtime, takeErrors, useRuntime } from '../support.js';

const HEALTHY = { live: true, ready: true, problems: [] };
const unready = (...problems) => ({ live: true, ready: false, problems });
const down = (name, state, critical = true) => ({ name, state, critical });

const tenantDb = (options = {}, start = (self) => self.values.isBroken && boom()) =>
  factoryComponent('db', 'db', options)
    .useFactory(() => ({}))
    .withTarget({ field: 'values' })
    .onStart(start)
    .provides(A);

test('a database that the server needs makes it unready until it has started, and when it fails', async () => {
  const connecting = gate();
  runtime.add(part('db').onStart(connecting.wait).provides(A), part('server').withService(A));
  expect(runtime.health()).toEqual(unready(down('db', 'starting'), down('server', 'waiting')));
  await connecting.open();
  expect(runtime.health()).toEqual(HEALTHY);
  runtime.get(A).context.fail(new Error('connection lost'));
  expect(runtime.health()).toEqual(unready(down('db', 'failed'), down('server', 'waiting')));
  expect(takeErrors()).toHaveLength(1);
});

test('a part that is not critical is listed, and counts only through a critical one that requires it', () => {
  runtime.add(
    part('mail', { critical: false }).onStart(boom).provides(A),
    part('shop').withService(A, { required: false }),
  );
  expect(runtime.health()).toEqual({ ...HEALTHY, problems: [down('mail', 'failed', false)] });
  runtime.add(part('signup').withService(A));
  expect(runtime.health()).toEqual(unready(down('mail', 'failed', false), down('signup', 'waiting')));
  expect(takeErrors()).toHaveLength(1);
});

test('the children and adapters of a part that is not critical are not critical', () => {
  const parent = part('mail', { critical: false }).provides(A);
  runtime.add(parent.onStart((self) => void self.context.runtime.add(part('queue').withService(B))));
  runtime.add(adapter('digest', A).useValue({}).withService(B));
  expect(runtime.health().problems.map(({ critical }) => critical)).toEqual([false, false]);
});

test.each([
  ['with same', { same: 'tenant' }],
  ['without same', {}],
])('one broken tenant %s leaves the process ready', async (_, options) => {
  runtime.add(tenantDb(options));
  await runtime.config.update('db~a', { tenant: 'acme' });
  await runtime.config.update('db~b', { tenant: 'birch', isBroken: true });
  expect(runtime.health()).toEqual({ ...HEALTHY, problems: [{ ...down('db/b', 'failed', false), tenant: 'birch' }] });
  expect(takeErrors()).toHaveLength(1);
});

test("a factory's instance is critical if it is no tenant's, or if its definition says so", async () => {
  useRuntime({ same: 'tenant' });
  const handle = runtime.add(tenantDb());
  await runtime.config.update('db~main', { isBroken: true });
  expect(runtime.health()).toEqual(unready(down('db/main', 'failed')));
  await handle.remove();
  await runtime.config.update('db~main', { tenant: 'acme', isBroken: true });
  runtime.add(tenantDb({ critical: true }));
  expect(runtime.health()).toEqual(unready({ ...down('db/main', 'failed'), tenant: 'acme' }));
  expect(takeErrors()).toHaveLength(2);
});

test('a tenant whose stored values are refused, or whose adapter fails, leaves the process ready', async () => {
  await runtime.config.update('db~a', { org: 1, port: 1 });
  await runtime.config.update('db~b', { org: 2, port: 'hunter2' });
  const schema = z.object({ org: z.number(), port: z.number() });
  const db = factoryComponent('db', { pid: 'db', schema }, { lazy: { by: 'org' } })
    .useValue({})
    .provides(A);
  runtime.add(db, adapter('orders', A).useValue({}).onStart(boom));
  using _ = await runtime.acquire(A, { org: 1 });
  expect(runtime.health()).toEqual({
    ...HEALTHY,
    problems: [down('db/b', 'waiting', false), { ...down('orders/db/a', 'failed', false), tenant: 1 }],
  });
  takeErrors();
});

test('a tenant that sleeps is no problem, nor is what waits for it, and a wake leaves the process ready', async () => {
  const opening = gate();
  const mailer = factoryComponent('mailer', 'db', { same: 'tenant' }).useValue({}).withService(A);
  runtime.add(tenantDb({ lazy: { by: 'tenant' } }, opening.wait), mailer);
  await runtime.config.update('db~a', { tenant: 'acme' });
  expect(runtime.health()).toEqual(HEALTHY);
  const waking = runtime.acquire(A, { tenant: 'acme' });
  await flush();
  expect(runtime.health()).toEqual({
    ...HEALTHY,
    problems: [{ ...down('mailer/a', 'waiting', false), tenant: 'acme' }],
  });
  await opening.open();
  expect(runtime.health()).toEqual(HEALTHY);
  (await waking)[Symbol.dispose]();
});

test('an overlap is ready while the old object serves, and a new one that fails is listed', async () => {
  const opening = gate();
  const pool = part('pool', { update: 'overlap' }).withConfiguration('pool', { field: 'values' });
  runtime.add(pool.onStart((self) => self.values.isNew && opening.wait()));
  await runtime.config.update('pool', {});
  await runtime.config.update('pool', { isNew: true });
  expect(runtime.inspect().instances.map(({ state }) => state)).toEqual(['active', 'starting']);
  expect(runtime.health()).toEqual(HEALTHY);
  await opening.fail();
  expect(runtime.health()).toEqual({ ...HEALTHY, problems: [down('pool', 'failed', false)] });
  expect(takeErrors()).toHaveLength(1);
});

test.each([
  ['ready while the old object serves', 'overlap', HEALTHY],
  ['unready once the old object has stopped', 'restart', unready(down('pool', 'waiting'))],
])('a replacement is %s', async (_, update, expected) => {
  const opening = gate();
  const handle = runtime.add(part('pool', { update }));
  const replaced = handle.replace(part('pool', { update }).onStart(opening.wait), part('added').onStart(opening.wait));
  await flush();
  expect(runtime.health()).toEqual(expected);
  await opening.open();
  await replaced;
  expect(runtime.health()).toEqual(HEALTHY);
});

test('a stop is unready from its first moment, and live until its last', async () => {
  const closing = gate();
  const child = runtime.child('bundle');
  child.add(part('server').onStop(closing.wait));
  void child.stop();
  expect([child.health(), runtime.health()]).toEqual([unready(), HEALTHY]);
  const stopped = runtime.stop();
  expect(runtime.health()).toEqual(unready());
  await closing.open();
  await stopped;
  expect(runtime.health()).toEqual({ live: false, ready: false, problems: [] });
});

test('"critical" must be a boolean', () => {
  expect(() => component('mail', { critical: 'false' })).toThrow('"critical" of mail is a string.');
});
