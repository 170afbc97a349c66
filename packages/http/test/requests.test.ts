import { once } from 'node:events';
import { createServer } from 'node:http';
import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import express from 'express';
import fastify from 'fastify';
import { aspect, component, createRuntime, toggle } from 'mortise';
import { serve as serveFastify } from 'mortise/fastify';
import { serve } from 'mortise/http';
import { describe, expect, test } from 'vitest';
import { Db, gate, KINDS, Orders, raw, startServer, Users, until, Viewer, withBody } from './support.js';

const NOT_FOUND = { status: 404, body: '{"statusCode":404,"error":"Not Found"}' };
const UNAVAILABLE = { status: 503, body: '{"statusCode":503,"error":"Service Unavailable"}' };
/** A tenant then sleeps as soon as it has no lease. */
const AT_ONCE = { db: { lazy: { idle: 0 } } };

describe.each(Object.keys(KINDS))('%s', (kind) => {
  const { answer } = KINDS[kind];
  const show = ({ handler }) => [
    handler(Db, ({ values }, _, response) => answer(response, JSON.stringify(values.tenant))),
  ];

  /** Its route `slow` waits for `finish`, and `calls` has the databases that it was given. */
  async function startSlow(options?, hooksOf = (_requests, _viewer) => []) {
    const finish = gate();
    const calls = [];
    const started = await startServer(
      kind,
      (requests, viewer) => ({
        show: show(requests),
        live: [requests.live],
        ready: [requests.ready],
        slow: [
          ...hooksOf(requests, viewer),
          requests.handler(Db, async (db, _, response) => {
            const call = { db, response: raw(response) };
            calls.push(call);
            await finish.promise;
            Object.assign(call, { wasOpen: db.isOpen, user: viewer.find() });
            return answer(response, 'done');
          }),
        ],
      }),
      options,
    );
    return { ...started, finish, calls, called: (count = 1) => until(() => expect(calls).toHaveLength(count)) };
  }

  describe('finding the tenant', () => {
    test('a name is never a filter, wakes nobody, and is not echoed', async () => {
      const { get, runtime, opened, log } = await startSlow();
      for (const name of ['nobody', '*', 'ac*', 'acme)(tenant=*', 'ACME', 'acme ', '__proto__', '<script>\n'])
        expect(await get(`/${encodeURIComponent(name)}/show`)).toMatchObject(NOT_FOUND);
      expect([opened, log]).toEqual([[], []]);
      await runtime.config.update('db~odd', { tenant: 'a*(b)\\é' });
      expect((await get(`/${encodeURIComponent('a*(b)\\é')}/show`)).body).toBe('"a*(b)\\\\é"');
    });

    test('a number has one spelling', async () => {
      const { get, runtime } = await startSlow();
      await runtime.config.update('db~number', { tenant: 42 });
      await runtime.config.update('db~text', { tenant: '7' });
      expect([(await get('/42/show')).body, (await get('/7/show')).body]).toEqual(['42', '"7"']);
      for (const name of ['042', '42.0', '4.2e1', '0x2a', '%2042', '07'])
        expect((await get(`/${name}/show`)).status).toBe(404);
    });

    test.each([[undefined], [''], [['acme', 'birch']], [Number.NaN]])(
      '%j is no tenant, and not any tenant',
      async (name) => {
        const { get, runtime } = await startSlow({ tenant: () => name });
        using _awake = await runtime.acquire(Db, { tenant: 'acme' });
        expect(await get('/acme/show')).toMatchObject(NOT_FOUND);
      },
    );

    test('one request cannot have two tenants', async () => {
      const names = ['acme', 'birch'];
      const { get, calls } = await startSlow({ tenant: () => names.shift() }, ({ lease }) => [lease(Users)]);
      expect((await get('/acme/slow')).status).toBe(500);
      expect(calls).toEqual([]);
    });
  });

  describe('refusing', () => {
    test('a failed start is a 503, whose reason only the log gets, without the secret', async () => {
      const onOpen = ({ values }) => values.password && Promise.reject(new Error(`denied: ${values.password}`));
      const { get, runtime, log } = await startSlow({ onOpen });
      await runtime.config.update('db~birch', { tenant: 'birch', password: 'hunter22' });
      for (const _ of [1, 2])
        expect(await get('/birch/show')).toMatchObject({ ...UNAVAILABLE, headers: { 'retry-after': '1' } });
      expect(log.filter((line) => /A request got a 503.*denied/.test(line))).toHaveLength(1);
      expect(log.join()).not.toContain('hunter22');
      expect((await get('/acme/show')).status).toBe(200);
      expect(await get('/x/ready')).toMatchObject({ status: 200, body: '{"ready":true}' });
    });

    test('no room within the timeout is a 503', async () => {
      const { get, finish, called, runtime } = await startSlow({ db: { lazy: { max: 1 } }, timeout: 50 });
      (await runtime.acquire(Db, { tenant: 'acme' }))[Symbol.dispose]();
      const slow = get('/acme/slow');
      await called();
      expect(await get('/birch/show')).toMatchObject(UNAVAILABLE);
      finish.open();
      expect((await slow).body).toBe('done');
    });

    test('the application may write the body', async () => {
      const refuse = (status, _, response) => answer(response, `sorry, ${status}`);
      const { get } = await startSlow({ refuse });
      expect(await get('/nobody/show')).toMatchObject({ status: 404, body: 'sorry, 404' });
    });

    test('what a handler throws does not reach the client, and ends its lease', async () => {
      const fail = ({ values }) => Promise.reject(new Error(`bad ${values.password}`));
      const { get, runtime, opened, log } = await startServer(
        kind,
        ({ handler }) => ({ route: [handler(Db, fail)] }),
        AT_ONCE,
      );
      await runtime.config.update('db~acme', { tenant: 'acme', password: 'hunter22' });
      const body = kind === 'node:http' ? '{"statusCode":500,"error":"Internal Server Error"}' : 'handled';
      expect(await get('/acme/route')).toMatchObject({ status: 500, body });
      expect(log).toEqual(
        kind === 'node:http' ? [expect.stringMatching(/A request failed\. Error: bad (?!hunter22)/)] : [],
      );
      await until(() => expect(opened[0].isOpen).toBe(false));
    });

    test('the probes follow the health of the runtime', async () => {
      const { get, runtime } = await startSlow();
      runtime.add(
        component('shared')
          .useValue({})
          .onStart(() => Promise.reject(new Error('down'))),
      );
      await runtime.settled();
      expect(await get('/x/ready')).toMatchObject({ status: 503, body: '{"ready":false}' });
      expect(await get('/x/live')).toMatchObject({ status: 200, body: '{"live":true}' });
    });
  });

  describe('leases', () => {
    test.each(['ends', 'is left'])('a stream keeps its tenant until it %s', async (ending) => {
      const stream = new PassThrough();
      const route = ({ handler }) => [handler(Db, async (_, __, response) => answer(response, stream))];
      const { begin, get, opened } = await startServer(
        kind,
        (requests) => ({ route: route(requests), show: show(requests) }),
        { ...AT_ONCE, grace: Infinity },
      );
      const { request, answer: answered } = begin('/acme/route');
      stream.write('first');
      await once(request.end(), 'response');
      await get('/birch/show');
      await until(() => expect(opened.map(({ isOpen }) => isOpen)).toEqual([true, false]));
      if (ending === 'ends') stream.end(' last');
      else request.destroy();
      await until(() => expect(opened[0].isOpen).toBe(false));
      if (ending === 'ends') expect((await answered).body).toBe('first last');
    });

    test('a handler keeps its services and its context after its client has left, until it returns', async () => {
      const identify = ({ provide }, viewer) => [provide(viewer, () => 'ann')];
      const { get, finish, calls, called, opened } = await startSlow({ ...AT_ONCE, grace: Infinity }, identify);
      const slow = get('/acme/slow');
      await called();
      slow.leave();
      await once(calls[0].response, 'close');
      await get('/birch/show');
      await until(() => expect(opened[1].isOpen).toBe(false));
      finish.open();
      await until(() => expect(opened[0].isOpen).toBe(false));
      expect(calls[0]).toMatchObject({ wasOpen: true, user: 'ann' });
    });

    test('but no longer than the grace', async () => {
      const { get, called, opened, log } = await startSlow({ ...AT_ONCE, grace: 10 });
      const slow = get('/acme/slow');
      await called();
      slow.leave();
      await until(() => expect(opened[0].isOpen).toBe(false));
      expect(log).toEqual([expect.stringContaining('A handler was still running 10 ms after its response had closed')]);
    });

    test('a client that leaves the queue wakes nobody', async () => {
      const { get, finish, calls, called, opened, runtime, log } = await startSlow({ db: { lazy: { max: 1 } } });
      const queued = (count) => until(() => expect(runtime.inspect().lazy[0].queued).toBe(count));
      const first = get('/acme/slow');
      await called();
      const second = get('/birch/slow');
      await queued(1);
      second.leave();
      await queued(0);
      finish.open();
      await first;
      expect([opened.length, calls.length, log]).toEqual([1, 1, []]);
    });

    test('pipelined requests end their leases when the client leaves', async () => {
      const { socket, finish, called, opened } = await startSlow({ ...AT_ONCE, grace: Infinity });
      const client = await socket();
      client.write(['acme', 'birch'].map((name) => `GET /${name}/slow HTTP/1.1\r\nhost: x\r\n\r\n`).join(''));
      await called(2);
      client.destroy();
      await once(client, 'close');
      await until(async () => expect(opened.map(({ isOpen }) => isOpen)).toEqual([true, true]));
      finish.open();
      await until(() => expect(opened.map(({ isOpen }) => isOpen)).toEqual([false, false]));
    });

    test('a request that holds one service does not block the restart that its next one waits for', async () => {
      const waiting = [];
      const hooksOf = ({ lease }) => [lease(Users), (_request, _response, next) => void waiting.push(next)];
      const { get, finish, calls, runtime } = await startSlow({}, hooksOf);
      const slow = get('/acme/slow');
      await until(() => expect(waiting).toHaveLength(1));
      await runtime.config.update('db~acme', { tenant: 'acme', password: 'second' });
      finish.open();
      waiting[0]();
      expect((await slow).body).toBe('done');
      expect(calls[0].db.values.password).toBe('second');
    });

    test.each(['overlap', 'restart'])('no request fails across rotations by %s and replacements', async (update) => {
      const { get, runtime, server, replaceOrders, log, opened } = await startServer(
        kind,
        ({ handler, provide }, viewer) => ({
          route: [
            provide(viewer, Users, async ({ db }) => db.values.tenant),
            handler([Db, Orders], async ([db, orders], _, response) => {
              await nextTurn();
              return answer(response, `${viewer.get()} ${db.values.tenant} ${db.isOpen} ${orders.db.isOpen}`);
            }),
          ],
        }),
        { db: { update }, onOpen: () => nextTurn() },
      );
      const seen = new Set();
      let isDone = false;
      const clients = ['acme', 'birch', 'acme', 'birch'].map(async (tenant) => {
        while (!isDone) seen.add(`${tenant}: ${(await get(`/${tenant}/route`)).body}`);
      });
      for (let i = 0; i < 10; i++) {
        await get('/acme/route');
        await runtime.config.update('db~acme', { tenant: 'acme', password: `password ${i}` });
        await runtime.settled();
        await replaceOrders();
      }
      isDone = true;
      await Promise.all(clients);
      expect([...seen].sort()).toEqual(['acme: acme acme true true', 'birch: birch birch true true']);
      expect([opened.length, server.listening, log]).toEqual([12, true, []]);
    });
  });

  describe('a stop', () => {
    test('waits for the requests in flight, and not for idle connections', async () => {
      const { get, socket, finish, calls, called, runtime, server, log } = await startSlow();
      const slow = get('/acme/slow');
      await Promise.all([called(), get('/birch/show'), socket()]);
      const stopped = runtime.stop();
      await until(() => expect(server.listening).toBe(false));
      finish.open();
      expect(await slow).toMatchObject({ body: 'done', headers: { connection: 'close' } });
      await stopped;
      expect([calls[0].wasOpen, calls[0].db.isOpen, log]).toEqual([true, false, []]);
    });

    test('waits for a handler whose client has left', async () => {
      const { get, finish, calls, called, runtime, server } = await startSlow();
      const slow = get('/acme/slow');
      await called();
      slow.leave();
      const stopped = runtime.stop();
      await once(server, 'close');
      await nextTurn();
      finish.open();
      await stopped;
      expect(calls[0].wasOpen).toBe(true);
    });

    test('waits for a body that is on its way', async () => {
      const { begin, runtime, opened, server } = await startServer(kind, ({ handler, lease }) => ({
        route: [
          ...(kind === 'express' ? [lease(Db)] : []),
          handler(
            Db,
            (db, request, response) => void withBody(request, (body) => answer(response, `${body} ${db.isOpen}`)),
          ),
        ],
      }));
      const { request, answer: answered } = begin('/acme/route', { 'content-type': 'text/plain' }, 'POST');
      request.write('first');
      await until(() => expect(opened[0].isOpen).toBe(true));
      const stopped = runtime.stop();
      await until(() => expect(server.listening).toBe(false));
      request.end(' last');
      expect((await answered).body).toBe('first last true');
      await stopped;
    });

    test('refuses those that wait for a wake', async () => {
      const { get, finish, called, runtime } = await startSlow({ db: { lazy: { max: 1 } } });
      const slow = get('/acme/slow');
      await called();
      const queued = get('/birch/show');
      await until(() => expect(runtime.inspect().lazy[0].queued).toBe(1));
      void runtime.stop();
      expect(await queued).toMatchObject({ ...UNAVAILABLE, headers: { connection: 'close' } });
      finish.open();
      expect((await slow).body).toBe('done');
    });

    test('cuts what outlasts stopTimeout', async () => {
      const { get, called, runtime, log } = await startSlow({ stopTimeout: 50 });
      const slow = get('/acme/slow');
      await called();
      await runtime.stop();
      await expect(slow).rejects.toThrow('socket hang up');
      expect(log.splice(0).join()).toContain('abandoned');
    });
  });
});

test('a request sees each change to the services of a tenant that is awake', async () => {
  const { get, runtime } = await startServer(
    'node:http',
    ({ handler }) => ({ route: [handler(Orders, (orders, _, response) => response.end(orders.name ?? 'plain'))] }),
    { timeout: 200 },
  );
  const seen = async () => {
    const answers = [await get('/acme/route'), await get('/acme/route')];
    return [...new Set(answers.map(({ status, body }) => (status === 200 ? body : status)))];
  };
  (await runtime.acquire(Orders, { tenant: 'acme' }))[Symbol.dispose]();
  expect(await seen()).toEqual(['plain']);
  const better = runtime.register(Orders, { name: 'better' }, { tenant: 'acme', 'service.ranking': 1 });
  expect(await seen()).toEqual(['better']);
  better.update({ tenant: 'birch', 'service.ranking': 1 });
  expect(await seen()).toEqual(['plain']);
  const policy = toggle('policy');
  const guard = aspect('guard', Orders, { guard: true }).useFactory(() => ({ name: 'guarded' }));
  runtime.add(guard.with(policy));
  expect(await seen()).toEqual([503]);
  policy.set(true);
  expect(await seen()).toEqual(['guarded']);
  policy.set(false);
  expect(await seen()).toEqual([503]);
  await runtime.config.delete('db~acme');
  expect(await seen()).toEqual([404]);
});

test('requests count as uses of a tenant that is awake', async () => {
  const routesOf = ({ handler }) => ({ route: [handler(Db, (_, __, response) => response.end())] });
  const { get, runtime, opened } = await startServer('node:http', routesOf, { db: { lazy: { max: 2 } } });
  await runtime.config.update('db~cedar', { tenant: 'cedar' });
  for (const tenant of ['acme', 'acme', 'birch', 'birch', 'acme', 'cedar', 'birch']) {
    await get(`/${tenant}/route`);
    await nextTurn();
  }
  const states = opened.map(({ values, isOpen }) => `${values.tenant} ${isOpen}`);
  expect(states).toEqual(['acme false', 'birch false', 'cedar true', 'birch true']);
});

/** Runs `use` in the start of a component, and gives what it returned. */
async function inStart(runtime, use) {
  const made = {};
  const server = component('server').useValue(made);
  await runtime.add(server.onStart(async (self, context) => Object.assign(self, await use(context)))).ready();
  return made;
}

describe('Fastify', () => {
  const startApp = (runtime, options, addRoutes) =>
    inStart(runtime, async (context) => {
      const app = fastify();
      addRoutes(app, serveFastify(app, context, options));
      return { app: await app.ready() };
    });

  test('a hook that is refused lets nothing through, even if the reply is sent later', async () => {
    await using runtime = createRuntime();
    const calls = [];
    const { app } = await startApp(runtime, { tenant: () => undefined }, (app, { handler }) => {
      app.addHook('onSend', () => nextTurn());
      app.get('/', { preHandler: handler(Users, () => {}) }, async () => calls.push('handler'));
    });
    expect((await app.inject('/')).statusCode).toBe(404);
    expect(calls).toEqual([]);
  });

  test('the tenant may come from the body, under inject too', async () => {
    await using runtime = createRuntime();
    const registration = runtime.register(Db, { name: 'of acme' }, { org: 'acme' });
    const { app } = await startApp(runtime, { by: 'org', tenant: ({ body }) => body.org }, (app, { handler }) => {
      app.post(
        '/',
        { preHandler: handler(Db, () => {}) },
        handler(Db, ({ name }) => name),
      );
    });
    expect((await app.inject({ method: 'POST', url: '/', body: { org: 'acme' } })).body).toBe('of acme');
    await registration.unregister();
  });

  test('without the option tenant it takes only a shared service, and a missing one is a 503', async () => {
    const warnings = [];
    await using runtime = createRuntime({ logger: { warn: (message) => warnings.push(message), error() {} } });
    const { app } = await startApp(runtime, { timeout: 0 }, (app, { handler }) =>
      app.get(
        '/',
        handler(Db, (db) => db),
      ),
    );
    runtime.register(Db, { name: 'of acme' }, { tenant: 'acme' });
    expect((await app.inject('/')).statusCode).toBe(503);
    expect(warnings).toEqual([expect.stringContaining('A Db exists, but with tenant=acme')]);
    runtime.register(Db, { name: 'shared' });
    expect((await app.inject('/')).json()).toEqual({ name: 'shared' });
  });
});

test.each([
  ['The first argument of serve', (context) => serve(express(), context)],
  ['The first argument of serve', (context) => serveFastify(fastify({ http2: true }), context)],
  ['The second argument of serve', (context) => serve(createServer(), context.runtime)],
  ['"tenants" is not an option of serve', (context) => serve(createServer(), context, { tenants: () => 'a' })],
  ['The option tenant of serve', (context) => serve(createServer(), context, { tenant: 'acme' })],
  ['The service of handler', (context) => serve(createServer(), context).handler([Db, undefined], () => {})],
  ['The first argument of provide', (context) => serve(createServer(), context).provide(Viewer, () => 'ann')],
])('a mistake is refused at the start: %s', async (message, use) => {
  await using runtime = createRuntime({ logger: { warn() {}, error() {} } });
  await expect(inStart(runtime, use)).rejects.toThrow(message);
});
