import { readFileSync } from 'node:fs';
import { component, configuration, factoryComponent } from 'mortise';
import { WebConsole, webConsole } from 'mortise/console';
import { createFramework } from 'mortise/framework';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { clientOf, eventually, newRuntime, QUIET, serve } from './support.js';

const NO_TOKEN = { authorization: '' };

describe('access', () => {
  test('it listens on loopback, and each console has a token of its own', async () => {
    const [one, two] = [await serve(newRuntime()), await serve(newRuntime())];
    expect(one.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{24}$/);
    expect((await one.get('/api/state', { authorization: `Bearer ${two.token}` })).status).toBe(401);
    for (const path of ['/', '/page.js', '/api/state', '/api/events', '/nothing'])
      expect((await one.get(path, NO_TOKEN)).status, path).toBe(401);
    expect((await one.get(one.url, NO_TOKEN)).headers['content-security-policy']).toContain("default-src 'none'");
    // A change needs the header, which no form or link can send.
    expect((await one.call('PUT', `/api/configuration?pid=a&token=${one.token}`, {}, NO_TOKEN)).status).toBe(401);
  });

  test('other hosts and origins are refused, token or not', async () => {
    const { get, url } = await serve(newRuntime(), { allowedHosts: ['console.example'] });
    const { port, origin } = new URL(url);
    const statusWith = async (headers) => (await get('/api/state', headers)).status;
    for (const host of ['other.example', `localhost.other.example:${port}`, 'other.example@localhost'])
      expect(await statusWith({ host }), host).toBe(403);
    for (const other of ['http://other.example', 'null', 'http://127.0.0.1:1'])
      expect(await statusWith({ origin: other }), other).toBe(403);
    expect(await statusWith({ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' })).toBe(403);
    expect(await statusWith({ origin })).toBe(200);
    expect(await statusWith({ host: `localhost:${port}` })).toBe(200);
    expect(await statusWith({ host: 'console.example', origin: 'https://console.example' })).toBe(200);
  });

  test('read-only mode refuses every change', async () => {
    const runtime = newRuntime();
    const start = vi.fn();
    runtime.add(component('clock').onStart(start));
    await runtime.config.update('a', { n: 1 });
    const { call, get } = await serve(runtime, { readOnly: true });
    expect((await call('PUT', '/api/configuration?pid=a', { n: 2 })).status).toBe(403);
    expect((await call('DELETE', '/api/configuration?pid=a')).status).toBe(403);
    expect((await call('POST', '/api/restart?name=clock')).status).toBe(403);
    expect([runtime.config.get('a'), start.mock.calls.length]).toEqual([{ n: 1 }, 1]);
    expect((await get('/api/state')).json.readOnly).toBe(true);
  });

  test('bad requests are told what is wrong, and change nothing', async () => {
    const runtime = newRuntime();
    const { call } = await serve(runtime);
    const put = async (body, headers?, query = '?pid=a') => {
      const { status, json } = await call('PUT', `/api/configuration${query}`, body, headers);
      return `${status} ${json.error}`;
    };
    const large = { text: 'x'.repeat(1024 * 1024) };
    const persistent = { connection: 'keep-alive' };
    expect(await put(large, persistent)).toMatch(/^413 .*1 MiB/);
    expect(await put(large, { ...persistent, 'transfer-encoding': 'chunked' })).toMatch(/^413/);
    expect(await put('{ oops')).toMatch(/^400 .*not JSON/);
    expect(await put('[]')).toMatch(/^422 .*is an array/);
    expect(await put(`${'{"a":'.repeat(10_000)}1${'}'.repeat(10_000)}`)).toMatch(/^422 .*64 deep/);
    expect(await put({}, {}, '')).toMatch(/^400 .*"pid" is missing/);
    expect(await put({}, {}, '?pid=a~')).toMatch(/^400 .*not a pid/);
    expect((await call('POST', '/api/restart?name=nobody')).json.error).toContain('No component is named "nobody"');
    expect((await call('POST', '/api/bundle')).status).toBe(404);
    expect(runtime.config.list()).toEqual([]);
  });

  test('wrong options and a port in use are explained', async () => {
    expect(() => webConsole({ port: 70_000 })).toThrow('from 0 to 65535');
    expect(() => webConsole({ token: 'short' })).toThrow('16 to 256');
    expect(() => webConsole({ readonly: true })).toThrow('"readonly" is not an option');
    const port = Number(new URL((await serve(newRuntime())).url).port);
    await expect(serve(newRuntime(), { port })).rejects.toThrow(`port ${port} of 127.0.0.1: it is in use`);
  });
});

describe('secrets', () => {
  const Db = configuration(
    'db',
    z.object({
      host: z.string(),
      password: z.string().default('built-in-secret'),
      users: z.array(z.object({ name: z.string(), password: z.string() })).default([]),
    }),
    { secret: ['password', 'users.password'] },
  );
  const stored = {
    host: 'one',
    password: 'open sesame',
    '.key': 'dotted secret',
    users: [
      { name: 'a', password: 'first secret' },
      { name: 'b', password: 'second secret' },
    ],
  };
  const PATH = '/api/configuration?pid=db~main';

  async function setUp() {
    const runtime = newRuntime();
    const connect = ({ password }) => {
      // The excerpt of this place would show open sesame.
      throw new Error(`refused ${password}`);
    };
    const reader = runtime.add(factoryComponent('db', Db, { propagate: true }).useFactory(connect, [Db]));
    await runtime.config.update('db~main', stored);
    return { runtime, reader, ...(await serve(runtime)) };
  }

  test('no answer holds one, even when its reader has gone', async () => {
    const { get, reader } = await setUp();
    const texts = async () =>
      (await Promise.all([PATH, '/api/state', '/api/why?name=db'].map((path) => get(path)))).map(({ text }) => text);
    const ANY_SECRET = /open sesame|(dotted|first|second) secret|built-in-secret/;
    const before = (await texts()).join();
    expect(before).toContain('would show [secret]');
    expect(before).not.toMatch(ANY_SECRET);
    await reader.remove();
    expect((await texts()).join()).not.toMatch(ANY_SECRET);
  });

  test('what is sent back keeps them, each with its item of a list', async () => {
    const { runtime, get, call } = await setUp();
    const { values } = (await get(PATH)).json;
    expect((await call('PUT', PATH, { ...values, host: 'two', users: values.users.slice(1) })).status).toBe(200);
    expect(runtime.config.get('db~main')).toEqual({ ...stored, host: 'two', users: stored.users.slice(1) });
  });

  test('one cannot be moved to a key that is shown, or to another configuration', async () => {
    const { runtime, get, call } = await setUp();
    const { values } = (await get(PATH)).json;
    expect((await call('PUT', PATH, { ...values, host: values.password })).status).toBe(422);
    expect((await call('PUT', '/api/configuration?pid=db~copy', values)).status).toBe(422);
    expect([runtime.config.list(), runtime.config.get('db~main')]).toEqual([['db~main'], stored]);
  });

  test('a save over a newer revision is refused', async () => {
    const { runtime, get, call } = await setUp();
    const { values, revision } = (await get(PATH)).json;
    await runtime.config.update('db~main', { ...stored, password: 'rotated' });
    expect((await call('PUT', PATH, { ...values, host: 'two' }, { 'if-match': revision })).status).toBe(412);
    expect(runtime.config.get('db~main').host).toBe('one');
  });
});

test('of saves at once over one revision, one is taken, though the store takes time', async () => {
  await using framework = createFramework({ logger: QUIET });
  await framework.start();
  const { call } = await serve(framework.runtime);
  const saves = [0, 1, 2, 3].map((n) => call('PUT', '/api/configuration?pid=db', { n }, { 'if-match': 'absent' }));
  const statuses = (await Promise.all(saves)).map(({ status }) => status);
  expect(statuses.toSorted()).toEqual([200, 412, 412, 412]);
  expect(framework.runtime.config.get('db')).toEqual({ n: statuses.indexOf(200) });
});

test('why gives the line that threw, and a message cannot name another file', async () => {
  const runtime = newRuntime();
  const elsewhere = new URL('./support.ts', import.meta.url).pathname;
  const fail = () => {
    throw new Error(`bad input\n    at anything (${elsewhere}:3:1)`);
  };
  runtime.add(component('broken').onStart(fail));
  const { source } = (await (await serve(runtime)).get('/api/why?name=broken')).json.causes[0];
  expect(source.file).toMatch(/api\.test\.ts$/);
  const { text } = source.lines.find(({ number }) => number === source.line);
  expect(text).toContain('bad input');
  expect(readFileSync(source.file, 'utf8').split('\n')[source.line - 1]).toBe(text);
});

test('readiness needs no token, and follows the components', async () => {
  const runtime = newRuntime();
  runtime.add(component('app').withConfiguration('app'));
  const { get } = await serve(runtime);
  expect(await get('/ready', NO_TOKEN)).toMatchObject({ status: 503, text: '{"ready":false}' });
  await runtime.config.update('app', {});
  expect(await get('/ready', NO_TOKEN)).toMatchObject({ status: 200, text: '{"ready":true}' });
});

test('a framework is ready once it has started, and bundle 0 is left alone', async () => {
  const framework = createFramework({ logger: QUIET });
  onTestFinished(() => framework.stop());
  await framework.init();
  const { get, call } = await serve(framework.runtime);
  expect((await get('/ready')).status).toBe(503);
  await framework.start();
  expect((await get('/ready')).status).toBe(200);
  expect((await call('POST', '/api/bundle/stop?id=0')).status).toBe(400);
  expect((await call('POST', '/api/bundle/stop?id=7')).status).toBe(404);
  expect(
    (await call('POST', '/api/bundle', Buffer.alloc(64 * 1024 * 1024 + 1), { connection: 'keep-alive' })).status,
  ).toBe(413);
  expect(framework.state).toBe('active');
});

test('the runtime is listened to only while a stream is open', async () => {
  const runtime = newRuntime();
  const views = Object.getPrototypeOf(runtime);
  const { subscribe } = views;
  let listeners = 0;
  const counting = vi.spyOn(views, 'subscribe').mockImplementation(function (listener) {
    const unsubscribe = subscribe.call(this, listener);
    listeners++;
    return () => {
      listeners--;
      unsubscribe();
    };
  });
  const inspect = vi.spyOn(views, 'inspect');
  onTestFinished(() => void [counting, inspect].map((spy) => spy.mockRestore()));
  const { url, token } = await serve(runtime);
  runtime.add(component('unheard'));
  expect([listeners, inspect.mock.calls.length]).toEqual([0, 0]);

  const { body } = await fetch(new URL(`/api/events?token=${token}`, url));
  expect(listeners).toBe(1);
  runtime.add(Array.from({ length: 1000 }, (_, index) => component(`burst-${index}`)));
  runtime.add(component('last').onStart(() => Promise.reject(new Error('in the burst'))));
  let text = '';
  for await (const chunk of body.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    if (text.includes('in the burst') && text.endsWith('\n\n')) break;
  }
  const [, burst] = text
    .split('data: ')
    .slice(1)
    .map((message) => JSON.parse(message));
  expect(burst.events[0]).toMatchObject({ kind: 'state', name: 'burst-0', detail: 'waiting' });
  expect(burst.events.length).toBeLessThanOrEqual(201);
  expect(burst.events.length + burst.dropped).toBeGreaterThanOrEqual(3000);
  await eventually(() => listeners).toBe(0);
});

test('a restart keeps the address, and removal frees it', async () => {
  const runtime = newRuntime();
  const { url, handle } = await serve(runtime);
  await handle.restart();
  await handle.ready();
  expect(runtime.get(WebConsole).url).toBe(url);
  expect((await clientOf(url).get('/api/state')).status).toBe(200);
  await handle.remove();
  await expect(clientOf(url).get('/ready')).rejects.toThrow('ECONNREFUSED');
});

test('a secret stays hidden when its reader has gone, whether or not another is left', async () => {
  const runtime = newRuntime();
  const readers = [{ pid: 'db', secret: ['dsn'] }, { pid: 'db' }].map((key, i) =>
    runtime.add(component(`reader${i}`).withConfiguration(key)),
  );
  await runtime.config.update('db', { dsn: 'hunter2' });
  const { get } = await serve(runtime);
  for (const reader of readers) {
    await reader.remove();
    const { json, text } = await get('/api/configuration?pid=db');
    expect(json.values).toEqual({ dsn: { $secret: ['dsn'] } });
    expect(text).not.toContain('hunter2');
  }
});

test("saving a lazy tenant's configuration warns of what is set aside as a copy", async () => {
  const runtime = newRuntime();
  for (const name of ['db', 'cache']) runtime.add(factoryComponent(name, 'tenant', { lazy: { by: 'tenant' } }));
  const { call } = await serve(runtime);
  const save = async (name, tenant) =>
    (await call('PUT', `/api/configuration?pid=tenant~${name}`, { tenant })).json.warnings;
  const setAside = [expect.stringContaining('tenant~globex is not used, since it has the tenant of tenant~acme')];
  expect(await save('globex', 'acme')).toEqual([]);
  expect(await save('acme', 'acme')).toEqual(setAside);
  expect(await save('globex', 'acme')).toEqual(setAside);
  expect(await save('acme-replica', 'acme')).toEqual([]);
  expect(await save('globex', 'globex')).toEqual([]);
});
