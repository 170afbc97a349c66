import { execFileSync } from 'node:child_process';
import { cluster } from 'mortise/cluster';
import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';
import { EXPORTED, Greeter, greeter, join, quietRuntime, startServer, withNats } from './support.js';

test.each([
  ['localhost:4222', {}, 'URL cannot be read'],
  ['http://localhost', {}, 'URL cannot be read'],
  ['nats://user:hunter2@x@localhost', {}, 'URL cannot be read'],
  ['nats://user:hunter2%@localhost', {}, 'URL cannot be read'],
  ['nats://localhost,', {}, 'URL cannot be read'],
  ['nats://user:hunter2@localhost?timeout=1', {}, '"timeout" is not an option'],
  ['nats://localhost?nodeTimeout=soon', {}, '"nodeTimeout" is soon'],
  ['nats://localhost', { callTimeout: 0 }, '"callTimeout" is 0'],
  ['nats://localhost', { node: '' }, '"node" is not a name'],
  ['nats://localhost', null, 'are not an object'],
  ['nats://localhost', { servers: [] }, '"servers" is not an option'],
])('%s with %j is refused, and no password is shown', (url, options, words) => {
  expect(() => cluster(url, options)).toThrow(words);
  expect(() => cluster(url, options)).not.toThrow('hunter2');
});

withNats('the connection', () => {
  test('credentials come from the URL or the options, and a wrong password is not shown', async () => {
    const server = await startServer({ settings: 'authorization { user: app, password: "p@ss/word" }' });
    const as = (login) => ({ url: server.url.replace('//', `//${login}@`) });
    const a = await join(as('app:p%40ss%2Fword'), 'a');
    const b = await join(server, 'b', { nats: { user: 'app', pass: 'p@ss/word' } });
    a.register(Greeter, greeter('hello'), EXPORTED);
    expect(await (await b.waitFor(Greeter)).greet('x')).toBe('hello x');
    const c = quietRuntime();
    await expect(join(as('app:hunter2'), 'c', {}, c)).rejects.toThrow('Authorization Violation');
    expect(c.log() + c.explain() + JSON.stringify(c.inspect())).not.toContain('hunter2');
  });

  test('is closed by a stop that comes while it is being made, so the process ends', async () => {
    const server = await startServer();
    const project = createProject({
      'main.js': `import { createRuntime } from 'mortise';
        import { cluster } from 'mortise/cluster';
        const runtime = createRuntime();
        runtime.add(cluster('${server.url}'));
        await runtime.stop();`,
    });
    expect(await project.node('main.js')).toEqual({ code: 0, stdout: '', stderr: '' });
  });

  test('NATS can forbid a user to call one service', async () => {
    const permissions = '{ publish: { deny: "mortise.*.node.*.*.call.test_23Greeter" } }';
    const users = `[{ user: a, password: a }, { user: b, password: b, permissions: ${permissions} }]`;
    const server = await startServer({ settings: `authorization { users: ${users} }` });
    const [a, b] = await Promise.all(['a', 'b'].map((user) => join(server, user, { nats: { user, pass: user } })));
    a.register(Greeter, greeter('hello'), EXPORTED);
    await expect((await b.waitFor(Greeter)).greet('x')).rejects.toThrow('is not permitted by NATS. It did not run');
  });

  test('TLS is verified against the given authority, with a certificate of the client', async () => {
    const folder = createProject({}, { install: false });
    const [cert, key] = [folder.path('cert.pem'), folder.path('key.pem')];
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost';
    const names = 'subjectAltName=DNS:localhost,IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-addext', names, '-out', cert, '-keyout', key], { stdio: 'pipe' });
    const settings = `tls { cert_file: "${cert}", key_file: "${key}", ca_file: "${cert}", verify: true }`;
    const url = (await startServer({ settings })).url.replace('nats:', 'tls:');
    const a = await join({ url: `${url}?${new URLSearchParams({ ca: cert, cert, key })}` }, 'a');
    await a.config.update('pool', { size: 1 });
    expect(a.config.get('pool')).toEqual({ size: 1 });
    await expect(join({ url }, 'b')).rejects.toThrow(/self.signed certificate/);
  });
});
