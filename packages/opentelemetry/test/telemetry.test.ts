import { inspect } from 'node:util';
import { SpanStatusCode, trace } from '@opentelemetry/api';
import { BasicTracerProvider } from '@opentelemetry/sdk-trace-base';
import { aspect, component, configuration, factoryComponent, service } from 'mortise';
import { WebConsole, webConsole } from 'mortise/console';
import { telemetry, traceCalls } from 'mortise/opentelemetry';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { errors, exporter, gauge, inSpan, paths, runtime, spanNamed, tick, useRuntime } from './support.js';

const [Db, Shop] = ['Db', 'Shop'].map((name) => service(`app#${name}`));
const ALL = { filter: '(objectClass=app#*)' };

const later = (name) => async () => {
  await tick();
  await inSpan(name);
};

const db = () =>
  component('db')
    .useValue({ query: later('sql') })
    .provides(Db)
    .onStart(later('connect'))
    .onStop(later('close'));
const shop = () => component('shop').withService(Db);

describe('the lifecycle', () => {
  test('each start and stop is a span under what caused it, and over what its callbacks do after an await', async () => {
    const user = component('shop').withService(Db).onStart(later('load'));
    await inSpan('boot', () => runtime.add(db(), user, telemetry()).ready());
    await inSpan('shutdown', () => runtime.stop());
    expect(paths()).toEqual([
      'boot',
      'boot > start db',
      'boot > start db > connect',
      'boot > start shop',
      'boot > start shop > load',
      'shutdown',
      'shutdown > stop db',
      'shutdown > stop db > close',
      'shutdown > stop shop',
    ]);
    expect(spanNamed('start db').attributes).toEqual({
      'mortise.component': 'db',
      'mortise.instance': 'db',
      'mortise.state': 'active',
    });
  });

  test("a console's record of the starts and the spans do not displace each other", async () => {
    await runtime.add(telemetry(), webConsole({ port: 0 }), db()).ready();
    expect(paths()).toContain('start db > connect');
    const { period } = await (await fetch(runtime.get(WebConsole).url.replace('/?', '/api/timeline?'))).json();
    expect(period.rows.find(({ name }) => name === 'db').steps.at(-1).label).toBe('start');
  });

  test('what a start leaves running is not under its span for ever', async () => {
    let fired: Promise<unknown>;
    let fire: (value?: unknown) => void;
    const start = () => {
      fired = new Promise((resolve) => {
        fire = resolve;
      }).then(() => inSpan('job'));
    };
    await inSpan('boot', () => runtime.add(telemetry(), component('timer').onStart(start)).ready());
    fire();
    await fired;
    expect(paths()).toEqual(['boot', 'boot > start timer', 'job']);
  });

  test('an error in a start or a stop is on its span', async () => {
    const fail = () => Promise.reject(new RangeError('boom'));
    runtime.add(telemetry(), component('up').onStart(fail), component('down').onStop(fail));
    await runtime.settled();
    await runtime.stop();
    expect(errors.splice(0)).toHaveLength(2);
    expect(spanNamed('start up').status).toEqual({ code: SpanStatusCode.ERROR, message: 'up failed in start: boom' });
    expect(spanNamed('stop down').attributes['error.type']).toBe('RangeError');
    expect(spanNamed('start down').status.code).toBe(SpanStatusCode.UNSET);
  });

  test('a stop has its tenant, though the configuration is gone, and though it started unobserved', async () => {
    runtime.add(
      factoryComponent('pool', 'pool', { same: 'org', lazy: { by: 'org' } })
        .useValue({})
        .provides(Db),
    );
    await runtime.config.update('pool~a', { org: 'acme' });
    (await runtime.acquire(Db, { org: 'acme' }))[Symbol.dispose]();
    runtime.add(telemetry());
    await runtime.config.delete('pool~a');
    await runtime.settled();
    expect(paths()).toEqual(['stop pool [acme]']);
  });

  test('nothing is recorded once it is removed, and nothing twice when it is replaced', async () => {
    const handle = runtime.add(telemetry());
    await handle.replace(telemetry());
    runtime.add(component('one'));
    await handle.remove();
    runtime.add(component('two'));
    expect([paths(), await gauge('mortise.instances')]).toEqual([['start one'], {}]);
  });

  test('an SDK that throws is reported, and stops nothing', async () => {
    const broken = {
      onStart() {
        throw new Error('broken');
      },
      onEnd() {},
      forceFlush: tick,
      shutdown: tick,
    };
    const handle = runtime.add(telemetry({ tracerProvider: new BasicTracerProvider({ spanProcessors: [broken] }) }));
    await runtime.add(db()).ready();
    await handle.remove();
    expect(errors.splice(0).map(({ message }) => message)).toEqual(['Telemetry threw: broken']);
  });
});

describe('calls', () => {
  test('concurrent requests for lazy tenants each have their own calls, and none has a start', async () => {
    // A span that was open when the runtime was made is no parent either.
    await inSpan('boot', useRuntime);
    const pool = factoryComponent('pool', 'pool', { lazy: { by: 'tenant', max: 2 } })
      .useValue({ query: later('sql') })
      .provides(Db)
      .onStart(later('connect'));
    const front = factoryComponent('shop', 'pool', { lazy: { by: 'tenant' } })
      .useFactory((own) => ({ order: () => tick().then(() => own.query()) }), [Db])
      .provides(Shop);
    runtime.add(telemetry(), traceCalls(ALL), pool, front);
    const tenants = ['a', 'b', 'c'];
    for (const tenant of tenants) await runtime.config.update(`pool~${tenant}`, { tenant });
    const requests = [...tenants, 'a', 'b'].map((tenant, i) => [`request ${i}`, tenant]);
    const serve = async (tenant) => {
      using lease = await runtime.acquire(Shop, { tenant });
      await lease.service.order();
    };
    await Promise.all(requests.map(([name, tenant]) => inSpan(name, () => serve(tenant))));

    expect(paths().filter((path) => path.startsWith('request'))).toEqual(
      requests.flatMap(([name, tenant]) => {
        const order = `${name} > Shop.order [${tenant}]`;
        return [name, order, `${order} > Db.query [${tenant}]`, `${order} > Db.query [${tenant}] > sql`];
      }),
    );
    expect(paths().filter((path) => path.includes('start'))).toEqual([
      ...tenants.flatMap((tenant) => [`start pool [${tenant}]`, `start pool [${tenant}] > connect`]),
      ...tenants.map((tenant) => `start shop [${tenant}]`),
    ]);
    expect(paths().filter((path) => path.includes('stop'))).toEqual([
      expect.stringMatching(/^stop pool \[.\]$/),
      expect.stringMatching(/^stop shop \[.\]$/),
    ]);
  });

  test('only the chosen services are traced, and a synchronous result stays one', () => {
    runtime.register(Db, { count: (a) => a + 1 }, { traced: true, tenant: 'acme' });
    runtime.register(Shop, { count: () => 0 });
    runtime.add(traceCalls({ filter: { traced: true } }));
    expect([runtime.get(Db).count(1), runtime.get(Shop).count()]).toEqual([2, 0]);
    expect(exporter.getFinishedSpans().map(({ name, attributes }) => [name, attributes])).toEqual([
      ['Db.count', { 'mortise.service': 'app#Db', 'mortise.method': 'count', 'mortise.tenant': 'acme' }],
    ]);
  });

  test('a query builder is not run, and a promise keeps what was added to it', async () => {
    let runs = 0;
    // biome-ignore lint/suspicious/noThenProperty: a query builder has one
    const builder = { then: () => runs++ };
    const task = Object.assign(tick(), { cancel() {} });
    runtime.register(Db, { select: () => builder, run: () => task });
    runtime.add(traceCalls({ service: Db }));
    expect([runtime.get(Db).select() === builder, runtime.get(Db).run() === task]).toEqual([true, true]);
    expect(paths()).toEqual(['Db.select']);
    await task;
    expect([paths(), runs]).toEqual([['Db.run', 'Db.select'], 0]);
  });

  test('a guard stays in front', () => {
    runtime.register(Db, { query: () => 'rows' });
    runtime.add(aspect('guard', Db, { guard: true }).useValue({ query: () => 'denied' }), traceCalls(ALL));
    expect([runtime.get(Db).query(), paths()]).toEqual(['denied', []]);
  });

  test('with no SDK the calls work, and nothing is recorded', async () => {
    trace.disable();
    await runtime.add(telemetry(), traceCalls(ALL), db()).ready();
    await runtime.get(Db).query();
    expect(paths()).toEqual([]);
  });
});

test('no span has a secret, and the caller gets the error as it was thrown', async () => {
  const Pool = configuration('pool', z.object({ tenant: z.string(), password: z.string() }), { secret: ['password'] });
  const Hidden = configuration('hidden', z.object({ tenant: z.string() }), { secret: ['tenant'] });
  const thrown = Object.assign(new Error('bad password hunter2'), { code: 'hunter2' });
  const fail = () => {
    throw thrown;
  };
  const pool = factoryComponent('pool', Pool, { same: 'tenant' })
    .useValue({ now: fail, later: async () => fail(), text: () => Promise.reject('hunter2') })
    .provides(Db)
    .onStop(fail);
  const hidden = factoryComponent('hidden', Hidden, { propagate: true })
    .useValue({ list() {} })
    .provides(Shop);
  runtime.add(telemetry(), traceCalls(ALL), pool, hidden);
  await runtime.config.update('pool~a', { tenant: 'acme-hunter2', password: 'hunter2' });
  await runtime.config.update('hidden~b', { tenant: 'classified' });
  expect(() => runtime.get(Db).now('hunter2')).toThrow('bad password hunter2');
  await expect(runtime.get(Db).later()).rejects.toBe(thrown);
  await expect(runtime.get(Db).text()).rejects.toBe('hunter2');
  runtime.get(Shop).list();
  await runtime.stop();
  errors.length = 0;

  const spans = exporter.getFinishedSpans();
  const failed = spans.filter(({ status }) => status.code === SpanStatusCode.ERROR);
  expect(failed.map(({ name }) => name)).toEqual(['Db.now', 'Db.later', 'Db.text', 'stop pool']);
  expect(failed[0].events[0].attributes['exception.message']).toMatch(/^bad password \S+$/);
  expect(spanNamed('Shop.list').attributes).not.toHaveProperty(['mortise.tenant']);
  const exported = spans.map(({ name, attributes, events, status }) => ({ name, attributes, events, status }));
  expect(inspect(exported, { depth: 9 })).not.toMatch(/hunter2|classified/);
});

test('the gauges count instances by state, and tenants that sleep as a number', async () => {
  const pool = factoryComponent('pool', 'pool', { lazy: { by: 'tenant' } })
    .useValue({})
    .provides(Shop);
  runtime.add(telemetry({ attributes: { app: 'one' } }), pool, shop());
  for (let i = 0; i < 1000; i++) await runtime.config.update(`pool~${i}`, { tenant: `t${i}` });
  using _ = await runtime.acquire(Shop, { tenant: 't7' });
  const none = { 'one starting': 0, 'one initialized': 0, 'one stopping': 0, 'one failed': 0 };
  expect(await gauge('mortise.instances')).toEqual({ ...none, 'one waiting': 1, 'one active': 2 });
  expect(await gauge('mortise.tenants')).toEqual({ 'one pool awake': 1, 'one pool asleep': 999, 'one pool queued': 0 });
});

test.each([
  [() => telemetry({ tracer: {} }), '"tracer" is not an option of telemetry.'],
  [() => telemetry({ meterProvider: {} }), 'The option meterProvider of telemetry is not valid.'],
  [() => traceCalls(), 'The options of traceCalls are undefined.'],
  [() => traceCalls({}), 'traceCalls has neither a filter nor a service.'],
  [() => traceCalls({ service: Db, guard: true }), '"guard" is not an option of traceCalls.'],
  [() => traceCalls({ service: Db, tracerProvider: 1 }), 'The option tracerProvider of traceCalls is 1.'],
])('bad options are refused: %# ', (call, message) => {
  expect(call).toThrow(message);
});
