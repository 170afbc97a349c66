import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import * as jwt from '@nats-io/jwt';
import { cluster } from 'mortise/cluster';
import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';
import { EXPORTED, eventually, Greeter, greeter, join, quietRuntime, startServer, withNats } from './support.js';

test.each([
  { url: 'localhost:4222', options: {}, words: 'URL cannot be read' },
  { url: 'http://localhost', options: {}, words: 'URL cannot be read' },
  { url: 'nats://user:hunter2@x@localhost', options: {}, words: 'URL cannot be read' },
  { url: 'nats://user:hunter2%@localhost', options: {}, words: 'URL cannot be read' },
  { url: 'nats://a,tls://b', options: {}, words: 'URL cannot be read' },
  { url: 'nats://user:hunter2@a,nats://other:hunter2@b', options: {}, words: 'URL cannot be read' },
  { url: 'nats://localhost?domain=a.b', options: {}, words: 'not the name of a JetStream domain' },
  { url: 'nats://localhost,', options: {}, words: 'URL cannot be read' },
  { url: 'nats://user:hunter2@localhost?timeout=1', options: {}, words: '"timeout" is not an option' },
  { url: 'nats://localhost?nodeTimeout=soon', options: {}, words: '"nodeTimeout" is soon' },
  { url: 'nats://localhost', options: { callTimeout: 0 }, words: '"callTimeout" is 0' },
  { url: 'nats://localhost', options: { node: '' }, words: '"node" is not a name' },
  { url: 'nats://localhost', options: null, words: 'The options of cluster() are null' },
  { url: 'nats://localhost', options: { servers: [] }, words: '"servers" is not an option' },
])('$url with $options is refused, and no password is shown', ({ url, options, words }) => {
  expect(() => cluster(url, options)).toThrow(words);
  expect(() => cluster(url, options)).not.toThrow('hunter2');
});

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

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

  test('a list of servers may repeat the scheme and the login', async () => {
    const [down, up] = [await startServer(), await startServer({ settings: 'authorization { user: a, password: b }' })];
    await down.stop();
    const url = [down, up].map(({ url }) => url.replace('//', '//a:b@')).join(',');
    await (await join({ url: `${url}/shop?callTimeout=9000` }, 'a')).config.update('pool', {});
    expect((await join({ url: `${url}/shop` }, 'b')).config.get('pool')).toEqual({});
  });

  test('a leaf node reaches the bucket of its hub by the domain', async () => {
    const port = await freePort();
    const hub = await startServer({ settings: `jetstream { domain: hub }\nleafnodes { listen: "127.0.0.1:${port}" }` });
    const leaf = await startServer({
      settings: `jetstream { domain: leaf }\nleafnodes { remotes: [{ url: "nats://127.0.0.1:${port}" }] }`,
    });
    const a = await join(hub, 'a');
    const b = quietRuntime();
    b.add(cluster(`${leaf.url}?domain=hub`));
    await eventually(() => b.config.update('pool', { by: 'b' })).toBeUndefined();
    await eventually(() => a.config.get('pool')).toEqual({ by: 'b' });
  });

  test('a hosted account takes a credentials file, and demands the size of the bucket', async () => {
    const [operator, system, account, user] = [
      jwt.createOperator(),
      jwt.createAccount(),
      jwt.createAccount(),
      jwt.createUser(),
    ];
    const limits = {
      conn: -1,
      subs: -1,
      data: -1,
      payload: -1,
      wildcards: true,
      disk_storage: -1,
      streams: -1,
      consumer: -1,
      max_bytes_required: true,
    };
    const accounts = {
      [system.getPublicKey()]: await jwt.encodeAccount('SYS', system, {}, { signer: operator }),
      [account.getPublicKey()]: await jwt.encodeAccount('shop', account, { limits }, { signer: operator }),
    };
    const server = await startServer({
      settings: `operator: ${await jwt.encodeOperator('host', operator)}
        system_account: ${system.getPublicKey()}
        resolver: MEMORY
        resolver_preload: ${JSON.stringify(accounts)}`,
    });
    const creds = new TextDecoder().decode(jwt.fmtCreds(await jwt.encodeUser('app', user, account), user));
    const url = `${server.url}?creds=${createProject({ 'app.creds': creds }, { install: false }).path('app.creds')}`;
    await expect(join(server, 'nobody')).rejects.toThrow('Authorization Violation');
    await expect(join({ url }, 'a', { name: 'other' })).rejects.toThrow(
      /requires a stream config to have max bytes.*maxBytes/s,
    );
    await (await join({ url: `${url}&maxBytes=1000000` }, 'b')).config.update('pool', {});
    expect((await join({ url }, 'c')).config.get('pool')).toEqual({});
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
