import { inspect } from 'node:util';
import { aspect, component, createRuntime, factoryComponent, service } from 'mortise';
import { cluster } from 'mortise/cluster';
import { expect, onTestFinished, test } from 'vitest';
import { NATS_SERVER, NatsServer } from '../../../../test/support/nats-server.mjs';
import { Stage } from '../bundles/support.js';
import { EXPORTED, isAlive, isolate, pidOf, plugin, type Remote, remote, runIn } from './support.js';

const echo = (prefix: string): Remote => ({ run: async (text) => `${prefix} ${text}` });

test('services cross both ways, and between two isolated bundles', async () => {
  const stage = new Stage();
  const framework = await stage.launch({ properties: { region: 'north' } });
  const { runtime } = framework;
  const host = runtime.register(remote('Host'), echo('host'), EXPORTED);
  const start = "globalThis.wasHere = true; log.push(await context.runtime.get(remote('Host')).run('early'));";
  const one = await isolate(
    framework,
    plugin(stage, 'one', { parts: "provider('One', [remote('Host'), BundleContext])", start }),
  );
  await isolate(framework, plugin(stage, 'two', { parts: "provider('Two', [remote('One')])" }));

  expect(await runIn(framework, 'Two', `args[0].run("args[0].run('through both')")`)).toBe('host through both');
  expect(await runIn(framework, 'One', 'log')).toEqual(['host early']);
  expect('wasHere' in globalThis).toBe(false);
  expect(runtime.inspect().services.find(({ service }) => service === 'test#One')).toMatchObject({
    provider: 'One',
    owners: expect.arrayContaining(['one@1.0.0']),
    properties: { 'service.isolated': one.id },
  });
  const facts =
    'const { bundle, framework, dataDirectory } = args[1]; Promise.all([bundle.name, framework.properties, dataDirectory(), bundle.resource("package.json").text().then((text) => JSON.parse(text).version)])';
  expect(await runIn(framework, 'One', facts)).toEqual([
    'one',
    { region: 'north' },
    stage.path('storage/bundles/1/data'),
    '1.0.0',
  ]);
  await expect(runIn(framework, 'One', 'args[1].framework.bundles()')).rejects.toThrow(
    'An isolated bundle cannot use framework.bundles.',
  );
  await expect(
    runIn(framework, 'One', "throw Object.assign(new RangeError('no'), { code: 'E_NO' })"),
  ).rejects.toMatchObject({ name: 'RangeError', code: 'E_NO' });
  await expect(runIn(framework, 'One', 5 as never)).rejects.toMatchObject({ code: 'invalid-argument' });
  await expect(runIn(framework, 'One', 'new Date()')).rejects.toMatchObject({ code: 'invalid-result' });
  await expect(runIn(framework, 'One', "'x'.repeat(2 ** 24)")).rejects.toThrow('isolation allows 16777216');
  expect(await runIn(framework, 'One', "'é'.repeat(2 ** 20)")).toBe('é'.repeat(2 ** 20));

  await host.unregister();
  await expect(runtime.ready()).rejects.toThrow('One cannot start: in its own process, nothing provides Host.');
  expect(runtime.find(remote('Two'))).toBeUndefined();
  runtime.register(remote('Host'), echo('next'), EXPORTED);
  await runtime.ready();
  expect(await runIn(framework, 'Two', `args[0].run("args[0].run('one')")`)).toBe('next one');
  expect(stage.errors).toEqual([]);
});

test('each side masks its secrets in the errors that it sends', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const { runtime } = framework;
  await runtime.config.update('host', { '.key': 'of-the-host' });
  await runtime.config.update('child', { '.key': 'of-the-child' });
  runtime.register(remote('Host'), { run: () => Promise.reject(new Error('bad of-the-host')) }, EXPORTED);
  const parts = "provider('One', [remote('Host')]).withConfiguration('child')";
  await isolate(framework, plugin(stage, 'one', { parts }));
  expect(await runIn(framework, 'One', "args[0].run('').catch((error) => error.message)")).toBe('bad [secret]');
  await expect(runIn(framework, 'One', "throw new Error('bad of-the-child')")).rejects.toThrow('bad [secret]');
});

test('what cannot cross is said', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const { runtime } = framework;
  runtime.register(service('test#Local'), {});
  for (const properties of [EXPORTED, {}]) runtime.register(remote('Mixed'), echo('mixed'), properties);
  const parts = `component('Hidden').useValue({}).provides(service('test#Hidden')),
    component('Private').useValue({}).provides(service('test#Private'), { 'service.exported': false }),
    provider('Needy', [service('test#Local')]),
    component('Hopeful').withService(service('test#Later'), { required: false }),
    component('Broken').onStart((_, context) => { context.warn('about to fail'); throw new Error('no disk'); }),
    adapter('Menu', require('mortise').Bundle),
    component('All').withService(remote('Mixed'), { many: true }),
    factoryComponent('Pools', 'pool')`;
  await isolate(framework, plugin(stage, 'odd', { parts }));
  runtime.register(service('test#Later'), {});
  await expect(runtime.ready()).rejects.toThrow('Broken');
  expect(stage.errors.map((error) => error.split('\n')[0]).sort()).toEqual([
    "odd@1.0.0: All does not get the host's test#Mixed, which is not exported.",
    'odd@1.0.0: Broken failed in start: no disk',
    'odd@1.0.0: Broken: about to fail',
    "odd@1.0.0: Hopeful does not get the host's test#Later, which is not exported.",
    "odd@1.0.0: Menu does not get the host's mortise#Bundle, which is not exported.",
    "odd@1.0.0: Needy does not get the host's test#Local, which is not exported.",
    'odd@1.0.0: test#Hidden of Hidden is not exported, so only the bundle itself can use it.',
  ]);
  expect(runtime.explain('Broken')).toContain('no disk');
  expect(runtime.explain('Hopeful')).toBe('Hopeful is active.');
  expect(runtime.explain('Pools')).toContain('there is no configuration "pool~NAME"');
  expect(() => runtime.get(remote('Needy'))).toThrow('The host has a test#Local, which is not exported.');
  expect(runtime.health().ready).toBe(true);

  await runtime.restart('Broken');
  await expect(runtime.ready()).rejects.toThrow('no disk');
  expect(stage.errors.filter((error) => error.includes('no disk'))).toHaveLength(2);
});

test('ready waits for a start in the child, and a provider stops after its consumers and calls', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const { runtime } = framework;
  runtime.register(remote('Host'), { run: async (text) => stage.log.push(text) }, EXPORTED);
  const parts = `provider('Slow', [remote('Host')]).onStart(() => new Promise((done) => setTimeout(done, 200)))
    .onStop(({ args }) => args[0].run('provider stops'))`;
  const bundle = await isolate(framework, plugin(stage, 'slow', { parts }));
  runtime.add(
    component('user')
      .useFactory((slow) => ({ slow }), [remote('Slow')])
      .onStop(async ({ slow }) => stage.log.push(String(await slow.run("'consumer stops'")))),
  );
  await runtime.ready();
  const call = runIn(
    framework,
    'Slow',
    "new Promise((done) => setTimeout(done, 200)).then(() => args[0].run('call ends'))",
  );
  await bundle.stop();
  await call;
  expect([stage.log.slice(0, 2).sort(), stage.log[2], stage.errors]).toEqual([
    ['call ends', 'consumer stops'],
    'provider stops',
    [],
  ]);
});

const SETTINGS = `configuration('db', schema({ type: 'object', required: ['port'], properties: {
  port: { type: 'number' }, host: { type: 'string', pattern: '^[a-z]+$' }, password: { type: 'string', writeOnly: true } } }))`;

test('it gets its own configurations and no others, and they follow', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const { runtime } = framework;
  const { config } = runtime;
  await config.update('db', { port: '1' });
  await config.update('other', { token: 'not yours' });
  await config.update('optional', { level: 5 });
  await config.update('pool~a', { size: 1 });
  const parts = `provider('Db', [${SETTINGS}, BundleContext]),
    factoryComponent('Pool', 'pool').useFactory(runner).provides(remote('Pool'), EXPORTED)`;
  const start = `context.runtime.config.get('other');
    context.runtime.add(component('late').withConfiguration('optional', { required: false, updated: (_, values) => log.push(values) }));`;
  await isolate(framework, plugin(stage, 'db', { parts, start }));
  expect(await runIn(framework, 'Db', '[args[0], log, args[1].runtime.config.list().sort()]')).toEqual([
    { port: 1 },
    [{ level: 5 }],
    ['db', 'optional', 'pool~a'],
  ]);
  expect(stage.errors.splice(0)).toEqual([expect.stringContaining('config.get("other") gives nothing')]);

  await expect(config.update('db', { port: 'many' })).rejects.toThrow('was refused by Db');
  await config.update('db', { port: 2 });
  await config.update('pool~b', { size: 2 });
  await config.delete('pool~a');
  await runtime.ready();
  expect(await runIn(framework, 'Db', 'args[0]')).toEqual({ port: 2 });
  expect(runtime.references(remote('Pool')).map(({ properties }) => properties['service.name'])).toEqual(['Pool/b']);

  await config.update('db', { port: 3, host: '!' });
  await runtime.ready();
  expect([await runIn(framework, 'Db', 'args[0]'), stage.errors]).toEqual([
    { port: 2 },
    [expect.stringContaining('db@1.0.0: Configuration "db" was refused by Db')],
  ]);

  await runIn(framework, 'Db', "args[1].runtime.config.update('optional', { level: 6 })");
  expect([config.get('optional'), await runIn(framework, 'Db', 'log.at(-1)')]).toEqual([{ level: 6 }, { level: 6 }]);
  await expect(runIn(framework, 'Db', "args[1].runtime.config.delete('other')")).rejects.toThrow(
    'cannot change configuration "other"',
  );
});

test('secrets stay out of the log, the command line and the environment', async () => {
  const stage = new Stage();
  const write = (entry: unknown) => stage.errors.push(inspect(entry));
  const framework = await stage.launch({ logger: { warn: write, error: write } });
  const { runtime } = framework;
  await runtime.config.update('db', { port: 1, password: 'hunter2' });
  const parts = `provider('Db', [${SETTINGS}]), component('Leaky').useFactory((db) => { throw new Error(db.password); }, [${SETTINGS}])`;
  await isolate(framework, plugin(stage, 'db', { parts }));
  expect(
    await runIn(framework, 'Db', 'JSON.stringify([process.report.getReport().header.commandLine, process.env])'),
  ).not.toContain('hunter2');
  const crash =
    "setTimeout(() => { throw new Error('with ' + args[0].password, { cause: args[0].password }); }); new Promise(() => {})";
  const whileDown = new Promise((resolve) =>
    framework.subscribe(() => resolve([runtime.config.redacted('db'), runtime.explain()])),
  );
  await runIn(framework, 'Db', crash).catch(() => {});
  const shown = JSON.stringify([await whileDown, stage.errors]);
  expect(shown).toContain('uncaught error: with [secret]');
  expect(shown).toContain('main.js');
  expect(shown).not.toContain('hunter2');
});

test("the host's guards cover calls from, to and within the child", async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const { runtime } = framework;
  const guardOn = (name: string) =>
    aspect(`guard ${name}`, remote(name), { guard: true })
      .withConfiguration('policy')
      .useFactory((below) => ({ run: async (code) => `guarded ${await below.run(code)}` }), [remote(name)]);
  runtime.register(remote('Host'), echo('host'), EXPORTED);
  await runtime.config.update('policy', {});
  const guards = runtime.add(guardOn('Host'), guardOn('Store'), guardOn('Private'));
  const parts = `provider('Store'), provider('Api', [remote('Store')]).onStart(async ({ args }) => log.push(await args[0].run('0'))),
    provider('Client', [remote('Host')]),
    component('Private').useFactory(runner).provides(remote('Private'), { 'service.exported': false }), provider('Sly', [remote('Private')])`;
  await isolate(framework, plugin(stage, 'shop', { parts }));
  await runtime.waitFor(remote('Api'));
  expect(await runIn(framework, 'Client', "args[0].run('1')")).toBe('guarded host 1');
  expect(await runIn(framework, 'Store', '2')).toBe('guarded 2');
  expect(await runIn(framework, 'Api', "Promise.all([log[0], args[0].run('3')])")).toEqual(['guarded 0', 'guarded 3']);
  expect(runtime.find(remote('Sly'))).toBeUndefined();
  expect(stage.errors).toEqual([expect.stringContaining('guard Private covers test#Private, and cannot reach')]);

  await runIn(framework, 'Client', 'void (globalThis.kept = args[0])');
  await runtime.config.delete('policy');
  await expect(runIn(framework, 'Api', "kept.run('4')")).rejects.toThrow('did not run');
  await expect(runIn(framework, 'Api', "args[0].run('5')")).rejects.toThrow('hides it');

  await guards.remove();
  await runtime.ready();
  expect(await runIn(framework, 'Api', "args[0].run('6')")).toBe(6);
  expect(await runIn(framework, 'Sly', "args[0].run('7')")).toBe(7);
});

test('a guard in an isolated bundle is refused, and what it covers stays hidden until the bundle is stopped', async () => {
  const stage = new Stage();
  const location = plugin(stage, 'auth', {
    parts: "aspect('auth', remote('Host'), { guard: true }).useFactory(runner)",
  });
  const first = await stage.launch();
  first.runtime.register(remote('Host'), echo('host'), EXPORTED);
  await expect(isolate(first, location)).rejects.toThrow('An isolated bundle cannot have a guard');
  expect(first.runtime.find(remote('Host'))).toBeUndefined();
  await first.stop();

  const framework = stage.create();
  framework.runtime.register(remote('Host'), echo('host'), EXPORTED);
  expect(framework.runtime.find(remote('Host'))).toBeUndefined();
  await framework.start();
  await framework.bundle('auth')?.stop();
  expect(framework.runtime.find(remote('Host'))).toBeDefined();
});

test('each tenant gets its own services, and none whose tenant is unusable', async () => {
  const stage = new Stage();
  const framework = await stage.launch({ same: 'tenant' });
  const { runtime } = framework;
  runtime.add(
    factoryComponent('Db', 'tenant')
      .useFactory((): Remote => echo('db'))
      .provides(remote('Db'), EXPORTED)
      .onStart((db, { properties }) => Object.assign(db, echo(`db of ${properties.tenant}`))),
    component('Odd', { same: [] })
      .useValue(echo('odd'))
      .withConfiguration('odd', { propagate: true })
      .provides(remote('Db'), { ...EXPORTED, 'service.ranking': 9 }),
  );
  await runtime.config.update('odd', { tenant: { name: 'acme' } });
  for (const tenant of ['acme', 'birch']) await runtime.config.update(`tenant~${tenant}`, { tenant });
  const parts =
    "factoryComponent('Shop', 'tenant').useFactory(runner, [remote('Db')]).provides(remote('Shop'), EXPORTED)";
  await isolate(framework, plugin(stage, 'shop', { parts }));
  for (const tenant of ['acme', 'birch'])
    expect(await runtime.get(remote('Shop'), { tenant }).run("args[0].run('here')")).toBe(`db of ${tenant} here`);
});

test("the host's acquire wakes a lazy tenant in the child", async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const { runtime } = framework;
  for (const tenant of ['acme', 'birch', 'bad']) await runtime.config.update(`tenant~${tenant}`, { tenant });
  const parts = `factoryComponent('Shop', 'tenant', { lazy: { by: 'tenant', max: 1 } }).useFactory(runner).provides(remote('Shop'), EXPORTED)
    .onStart(async (_, { properties: { tenant } }) => {
      await new Promise((done) => setTimeout(done, 20));
      log.push('up ' + tenant);
      if (tenant === 'bad' && log.length < 6) throw new Error('no database');
    }).onStop((_, { properties }) => log.push('down ' + properties.tenant))`;
  await isolate(framework, plugin(stage, 'shop', { parts }));
  await runtime.ready();
  expect(runtime.getAll(remote('Shop'))).toEqual([]);
  const logOf = async (tenant: string) => {
    using lease = await runtime.acquire(remote('Shop'), { tenant });
    return await lease.service.run('log');
  };
  expect(await logOf('acme')).toEqual(['up acme']);
  expect(await logOf('birch')).toEqual(['up acme', 'down acme', 'up birch']);
  await expect(logOf('bad')).rejects.toThrow(/^There is no Shop matching \{"tenant":"bad"\}\. Shop\/bad .*no database/);
  expect(await logOf('bad')).toHaveLength(6);
  await expect(logOf('nobody')).rejects.toMatchObject({ code: 'missing-service' });
  expect(stage.errors).toEqual([expect.stringContaining('no database')]);
});

test('an update, a failed update, a relaunch and an uninstall', async () => {
  const stage = new Stage();
  const first = await stage.launch();
  const version = (number: string, more = '') =>
    plugin(stage, `clock@${number}`, { version: number, parts: `provider('Clock', [BundleContext])${more}` });
  const bundle = await isolate(first, version('1.0.0'));
  const pids = [await pidOf(first, 'Clock')];
  await bundle.update(version('2.0.0'));
  pids.push(await pidOf(first, 'Clock'));
  const later = (code: string) => `.onStart(() => new Promise((done) => setTimeout(done, 50)).then(() => { ${code} }))`;
  await expect(bundle.update(version('3.0.0', later("throw new Error('bad')")))).rejects.toThrow(
    /old version is back.*bad/s,
  );
  await expect(bundle.update(version('4.0.0', later('process.exit(1)')))).rejects.toThrow(
    /old version is back.*process\.exit/s,
  );
  pids.push(await pidOf(first, 'Clock'));
  await first.stop();
  expect(pids.filter(isAlive)).toEqual([]);

  const framework = await stage.launch();
  expect(await runIn(framework, 'Clock', 'args[0].bundle.version')).toBe('2.0.0');
  const pid = await pidOf(framework, 'Clock');
  expect(pid).not.toBe(process.pid);
  await framework.bundle('clock')?.uninstall();
  expect([isAlive(pid), framework.runtime.inspect().instances]).toEqual([false, []]);
});

test.skipIf(!NATS_SERVER)('in a cluster it serves other nodes, and uses their services', async () => {
  const server = new NatsServer();
  await server.start();
  onTestFinished(() => server.dispose());
  const stage = new Stage();
  const framework = await stage.launch();
  await using other = createRuntime();
  other.register(remote('Far'), echo('far'), EXPORTED);
  for (const runtime of [framework.runtime, other]) await runtime.add(cluster(server.url)).ready();
  await isolate(framework, plugin(stage, 'near', { parts: "provider('Near', [remote('Far')])" }));
  const near = await other.waitFor(remote('Near'));
  expect(await near.run("args[0].run('away')")).toBe('far away');
  await framework.stop();
  expect(stage.errors).toEqual([]);
});
