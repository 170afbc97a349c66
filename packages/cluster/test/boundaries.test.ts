// What stays inside the cluster's components, and what stays on one node.
import { component, configuration, factoryComponent, interceptor, service } from 'mortise';
import { WebConsole, webConsole } from 'mortise/console';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { EXPORTED, eventually, Greeter, greeter, join, startServer, withNats } from './support.js';

const Settings = configuration('db', z.object({ password: z.string() }), { secret: ['password'] });

withNats('boundaries', () => {
  test("an interceptor of every key leaves Mortise's own services alone, and no others", async () => {
    const server = await startServer();
    const [a, b] = [await join(server, 'a'), await join(server, 'b')];
    await b.add(webConsole({ port: 0 })).ready();
    const foreign = ['mortise-tools#Greeter', 'mortise.js#Greeter', 'app#mortise/Greeter'];
    for (const id of [...foreign, 'mortise/isolation#Tenant']) b.register(service(id), greeter('Hi'));
    const [events, calls] = [[], []];
    b.subscribe((event) => events.push(event));
    const intercept = (call) => calls.push(call.service) && call.proceed();
    await b.add(interceptor('audit', { filter: '(objectClass=*)' }).useValue({ intercept })).ready();
    await a.config.update('db', { password: 'hunter2' });
    await eventually(() => b.config.get('db')).toBeDefined();
    expect((await fetch(b.get(WebConsole).url)).status).toBe(200);
    for (const id of foreign) await b.get(service<ReturnType<typeof greeter>>(id)).greet('Ada');
    expect(calls).toEqual(foreign);
    expect(b.inspect().instances.filter(({ component }) => component === 'audit')).toHaveLength(foreign.length);
    expect(JSON.stringify(events)).not.toContain('cluster:');
  });

  test("a provider's secrets are masked in whatever a failed call brings to the caller", async () => {
    const server = await startServer();
    const [a, b] = [await join(server, 'a'), await join(server, 'b')];
    const password = 'hunter2-and-more';
    const failures = {
      error: () => Promise.reject(Object.assign(new Error(`login with ${password}`), { code: 'E_LOGIN' })),
      parts: () =>
        Promise.reject(Object.assign(new Error('no', { cause: password }), { name: password, code: password })),
      text: () => Promise.reject(password),
      cut: () => Promise.reject(new Error('x'.repeat(8192 - 8) + password)),
      result: async () => ({ [password]: new Date() }),
    };
    const how = z.string().refine((text) => text in failures, `is not ${password}`);
    const Db = service<{ run(how: string): Promise<unknown> }>('test#Db', { methods: { run: z.tuple([how]) } });
    a.add(component('db').withConfiguration(Settings));
    await a.config.update('db', { password });
    a.register(Db, { run: (how) => failures[how]() }, EXPORTED);
    await b.waitFor(Db);
    await expect(b.get(Db).run('error')).rejects.toMatchObject({ message: 'login with [secret]', code: 'E_LOGIN' });
    for (const how of [...Object.keys(failures), 'refused']) {
      const error = (await b
        .get(Db)
        .run(how)
        .catch((thrown) => thrown)) as Error;
      const shown = JSON.stringify(error, Object.getOwnPropertyNames(error));
      expect(shown, how).toContain('[secret]');
      expect(shown, how).not.toContain('hunter2');
    }
  });

  test('a lease on an import does not keep a lazy tenant awake, and its calls then fail', async () => {
    const server = await startServer();
    const [a, b] = [await join(server, 'a', { nodeTimeout: 2000 }), await join(server, 'b')];
    a.add(
      factoryComponent('shop', 'tenant', { lazy: { by: 'tenant', idle: 50 } })
        .useFactory(() => greeter('Hi'))
        .provides(Greeter, EXPORTED),
    );
    await a.config.update('tenant~acme', { tenant: 'acme' });
    const own = await a.acquire(Greeter, { tenant: 'acme' });
    await b.waitFor(Greeter);
    using remote = await b.acquire(Greeter, { tenant: 'acme' });
    const imported = remote.service as ReturnType<typeof greeter>;
    expect(await imported.greet('Ada')).toBe('Hi Ada');
    own[Symbol.dispose]();
    await eventually(() => imported.greet('Ada').catch(({ code }) => code)).toBe('unavailable');
  });
});
