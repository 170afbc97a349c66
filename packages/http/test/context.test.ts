import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { interceptor } from 'mortise';
import { RequestContext } from 'mortise/http';
import { describe, expect, test } from 'vitest';
import { gate, KINDS, Orders, raw, startServer, Users, until, Viewer, withBody } from './support.js';

const userOf = (request) => request.headers.user;

describe.each(Object.keys(KINDS))('%s', (kind) => {
  const { answer } = KINDS[kind];

  test('1,000 interleaved requests each see only their own context and tenant', async () => {
    let [running, most] = [0, 0];
    const { begin } = await startServer(kind, ({ handler, provide }, viewer) => {
      const identify = provide(viewer, Users, async ({ db }, request) => {
        await sleep(Number(request.headers.pause));
        return `${userOf(request)}@${db.values.tenant}`;
      });
      const respond = handler(Orders, ({ db }, request, response) => {
        most = Math.max(most, ++running);
        withBody(request, async (body) => {
          const first = viewer.find();
          await sleep(request.headers.pause * 5);
          running--;
          answer(response, `${first} ${viewer.find()} ${db.values.tenant} ${db.isOpen} ${body}`);
        });
      });
      return { known: [identify, respond], anonymous: [respond] };
    });
    const cases = Array.from({ length: 1000 }, (_, i) => ({ i, tenant: i % 3 ? 'acme' : 'birch', isKnown: i % 5 > 0 }));
    const seen = await Promise.all(
      cases.map(async ({ i, tenant, isKnown }) => {
        const headers = { user: `u${i}`, pause: (i * 7) % 11, 'content-type': 'text/plain' };
        const { request, answer } = begin(`/${tenant}/${isKnown ? 'known' : 'anonymous'}`, headers, 'POST');
        request.write('body');
        await once(request, 'socket');
        await sleep(i % 13);
        request.end(String(i));
        return (await answer).body;
      }),
    );
    const expected = cases.map(({ i, tenant, isKnown }) => {
      const viewer = isKnown ? `u${i}@${tenant}` : undefined;
      return `${viewer} ${viewer} ${tenant} true body${i}`;
    });
    expect(seen).toEqual(expected);
    expect(most).toBeGreaterThan(5);
  });

  test('a context that is behind interceptors has the value too', async () => {
    const calls = [];
    const trace = (name) =>
      interceptor(name, { service: Viewer }).useValue({ intercept: (call) => calls.push(name) && call.proceed() });
    const { get } = await startServer(
      kind,
      ({ handler, provide }, viewer) => ({
        route: [provide(viewer, userOf), handler(Orders, (_, __, response) => answer(response, viewer.get()))],
      }),
      { components: [trace('inner'), trace('outer')] },
    );
    expect([(await get('/acme/route', { user: 'ann' })).body, calls]).toEqual(['ann', ['outer', 'inner']]);
  });

  test("a handler has its own values even if another request's callback lets it through", async () => {
    const queue = [];
    const { get } = await startServer(kind, ({ handler, provide }, viewer) => {
      const wait = (_request, _response, next) => void queue.push(next);
      const show = handler(Orders, (_, __, response) => answer(response, String(viewer.find())));
      const admit = handler(Orders, async (_, __, response) => {
        for (const next of queue) next();
        await Promise.all(waiting);
        return answer(response, viewer.get());
      });
      const identify = provide(viewer, userOf);
      return { known: [identify, wait, show], anonymous: [wait, show], admit: [identify, admit] };
    });
    const waiting = [get('/acme/known', { user: 'ann' }), get('/acme/anonymous')];
    await until(() => expect(queue).toHaveLength(2));
    const answers = await Promise.all([...waiting, get('/acme/admit', { user: 'root' })]);
    expect(answers.map(({ body }) => body)).toEqual(['ann', 'undefined', 'root']);
  });

  test('work that outlives its request cannot read the value, and neither can the tenant that it woke', async () => {
    const later = gate();
    const seen = [];
    let late: Promise<unknown>;
    const { get, viewer } = await startServer(
      kind,
      ({ handler, provide }, viewer) => ({
        route: [
          provide(viewer, userOf),
          handler(Orders, (_, __, response) => {
            late = later.promise.then(() => viewer.get());
            raw(response).on('close', () => seen.push(viewer.find()));
            return answer(response, viewer.get());
          }),
        ],
      }),
      { onOpen: () => seen.push(viewer.find()) },
    );
    expect((await get('/acme/route', { user: 'ann' })).body).toBe('ann');
    await until(() => expect(seen).toEqual([undefined, 'ann']));
    later.open();
    await expect(late).rejects.toThrow('Viewer was read after its request had ended.');
    expect(() => viewer.get()).toThrow('Viewer was read outside a request that has a value for it.');
  });

  test.each([
    [
      'throws',
      () => Promise.reject(Object.assign(new Error('who?'), { statusCode: 401 })),
      kind === 'node:http' ? 500 : 401,
    ],
    ['throws nothing', () => Promise.reject(undefined), 500],
    ['answers', (_, response) => void raw(response).writeHead(403).end(), 403],
  ])('the handler does not run if provide %s', async (_, read, status) => {
    const calls = [];
    const { get } = await startServer(kind, ({ handler, provide }, viewer) => ({
      route: [provide(viewer, read), handler(Orders, (orders) => calls.push(orders))],
    }));
    expect((await get('/acme/route')).status).toBe(status);
    expect(calls).toEqual([]);
  });
});

describe('run', () => {
  class Locale extends RequestContext<string> {}
  const [viewer, locale] = [new Viewer(), new Locale()];

  test('each context has its own value, and the nearest wins', () => {
    const both = () => [viewer.find(), locale.find()];
    const seen = viewer.run('ann', () => [both(), locale.run('fr', () => viewer.run('bob', both)), both()]);
    expect(seen).toEqual([
      ['ann', undefined],
      ['bob', 'fr'],
      ['ann', undefined],
    ]);
  });

  test('the value lasts until the promise settles, and no outer value shows through after that', async () => {
    const later = gate();
    await viewer.run('root', async () => {
      let late: Promise<unknown>;
      const job = viewer.run('ann', async () => {
        late = later.promise.then(() => viewer.find());
        await sleep(1);
        throw new Error(viewer.get());
      });
      await expect(job).rejects.toThrow('ann');
      later.open();
      expect(await late).toBeUndefined();
    });
  });

  test('a query that starts only when it is awaited sees the value', async () => {
    // biome-ignore lint/suspicious/noThenProperty: as query builders do
    expect(await viewer.run('ann', () => ({ then: (resolve) => resolve(viewer.find()) }))).toBe('ann');
  });
});
