// Run by `node --test` in a project of nest.test.ts. The environment says which of Nest's platforms serves.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Controller, Get, Injectable, Module, Scope } from '@nestjs/common';
import { type AbstractHttpAdapter, LazyModuleLoader, NestFactory } from '@nestjs/core';
import { aspect, component, configuration, createRuntime } from 'mortise';
import { loadConfiguration } from 'mortise/config';
import { MortiseModule, MortiseService, UseServices } from 'mortise/nest';
import { z } from 'zod';
import { gate, Orders, type Setup, start as startOn } from './application.js';
import { Database, events, Prices, prices } from './parts.js';

const { PLATFORM = 'Express' } = process.env;
const UNAVAILABLE = '503 {"statusCode":503,"error":"Service Unavailable"}';

async function start(setup: Setup = {}) {
  const platform: Record<string, new () => AbstractHttpAdapter> = await import(
    `@nestjs/platform-${PLATFORM.toLowerCase()}`
  );
  return startOn({ ...setup, adapter: new platform[`${PLATFORM}Adapter`]() });
}

async function until(isTrue: () => boolean | Promise<boolean>) {
  while (!(await isTrue())) await sleep(2);
}

for (const update of ['overlap', 'restart'] as const) {
  test(`no request fails while tenants are reconfigured by ${update} and evicted, and a service is replaced`, async () => {
    await using server = await start({ update });
    const { runtime, get, logged } = server;
    const handle = runtime.add(prices('0'));
    const seen = new Set<string>();
    let isDone = false;
    const load = Array.from({ length: 12 }, async (_, client) => {
      const tenant = ['acme', 'acme', 'birch', 'cedar'][client % 4];
      while (!isDone) {
        const answer = await get(`/tenants/${tenant}/both`);
        assert.match(answer, new RegExp(`^200 {"before":\\["${tenant} `));
        const { before, after } = JSON.parse(answer.slice(4));
        assert.deepEqual(after, before);
        for (const name of before) seen.add(name);
      }
    });
    const changes = (async () => {
      for (let version = 1; version <= 10; version++) {
        await Promise.all([
          runtime.config.update('database~acme', { tenant: 'acme', url: `v${version}` }),
          version % 2 ? handle.replace(prices(String(version))) : handle.restart(),
        ]);
        await until(() => isDone || seen.has(`acme v${version}`));
      }
    })();
    const end = () => (isDone = true);
    await Promise.all([...load, changes].map((each) => each.finally(end)));
    assert.ok(seen.has('acme v10') && seen.has('prices 9'));
    assert.deepEqual(logged, []);
  });
}

test('an injected service follows its component, and a call in flight ends on the old object', async () => {
  await using server = await start();
  const { runtime, get, hold, logged } = server;
  assert.equal(await get('/prices'), UNAVAILABLE);
  assert.match(logged.join(), /Prices is not available\. .*Prices/s);
  const handle = runtime.add(prices('1'));
  const { answer } = await hold('/prices/held');
  const replaced = handle.replace(prices('2'));
  await until(async () => (await get('/prices')) !== '200 prices 1');
  assert.ok(!events.includes('close prices 1'));
  gate.release();
  assert.equal(await answer, '200 prices 1');
  await replaced;
  assert.equal(await get('/prices'), '200 prices 2');
  await handle.remove();
  assert.equal(await get('/prices'), UNAVAILABLE);
});

test('tenants are kept apart, in guards, jobs and streams too', async () => {
  await using server = await start();
  const { app, runtime, get, logged } = server;
  assert.equal(await get('/tenants/acme/guarded'), '200 in');
  assert.match(await get('/tenants/birch/guarded'), /^403/);
  assert.equal(await get('/tenants/acme/other'), '200 ["birch v0","acme v0"]');
  assert.equal((await get('/tenants/acme/stream')).match(/data: acme v0/g)?.length, 3);
  for (const route of ['other', 'guarded']) assert.match(await get(`/tenants/*/${route}`), /^404/);
  assert.equal(await get('/retried/birch'), '200 birch v0');
  assert.match(await get('/forgot'), /^500/);
  assert.match(logged.join(), /Put @UseServices\(Database\) on the route/);

  await runtime.config.update('database~dune', { tenant: 'dune', url: 'bad' });
  assert.equal(await get('/tenants/dune/other'), UNAVAILABLE);
  assert.match(logged.join(), /wrong password/);

  const { database } = app.get(Orders);
  const late = await app.get(MortiseService).run({ services: [Database], tenant: 'acme' }, () => ({
    use: sleep(5).then(() => database.now()),
  }));
  await assert.rejects(late.use, /after its request or job had ended/);
  assert.ok(database instanceof Database);
  assert.throws(() => Object.assign(database, { name: 'x' }), /a restart would lose it/);
});

test('a handler whose client has left keeps its tenant until it returns', async () => {
  await using server = await start();
  const client = new AbortController();
  const { answer } = await server.hold('/tenants/acme/held', client.signal);
  client.abort();
  await assert.rejects(answer);
  const updated = server.runtime.config.update('database~acme', { tenant: 'acme', url: 'v1' });
  await until(async () => (await server.get('/tenants/acme/other')).includes('acme v1'));
  assert.ok(!events.includes('close acme v0'));
  gate.release();
  await updated;
  assert.deepEqual(server.logged, []);
});

test('the start and the shutdown are in order across both', async () => {
  const { app, runtime, get, hold, logged } = await start({ components: [prices('1')] });
  const { answer } = await hold('/tenants/acme/held');
  const closed = app.close();
  await until(async () => (await get('/tenants/acme/guarded')).startsWith('503'));
  events.push('release');
  gate.release();
  assert.equal(await answer, '200 acme v0');
  await closed;
  assert.deepEqual(events.slice(0, 5), [
    'open pool',
    'open prices 1',
    'open acme v0',
    'orders end with prices 1',
    'release',
  ]);
  assert.deepEqual([events.slice(5, 7).sort(), events.slice(7)], [['close acme v0', 'close prices 1'], ['close pool']]);
  assert.deepEqual([runtime.state, logged], ['stopped', []]);
});

test('a runtime of your own is left running, without the features', async () => {
  await using runtime = createRuntime();
  const part = component('part')
    .useValue({})
    .provides(Prices as never);
  @Module({ imports: [MortiseModule.forRoot({ runtime }), MortiseModule.forFeature({ components: [part] })] })
  class Root {}
  const app = await NestFactory.createApplicationContext(Root, { logger: false });
  assert.ok(runtime.find(Prices));
  await app.close();
  assert.deepEqual([runtime.state, runtime.find(Prices)], ['running', undefined]);
});

test("a service that gives itself back is still the running tenant's", async () => {
  await using server = await start();
  const [mortise, { database }] = [server.app.get(MortiseService), server.app.get(Orders)];
  const run = <R>(tenant: string, work: () => R) => mortise.run({ services: [Database], tenant }, work);
  const kept = await run('acme', async () => [await database.connect(), database.self]);
  assert.deepEqual(await run('birch', () => kept.map((each) => each.now())), ['birch v0', 'birch v0']);
});

class Vault {
  constructor(private readonly content = 'gold') {}
  open() {
    return this.content;
  }
}
const vault = component('vault').useValue(new Vault()).provides(Vault);
const guard = aspect('guard', Vault, { guard: true }).useValue(new Vault('denied'));

/** What a module that is deeper than the root's imports gets from its vault: as it starts, in a request and as it closes. */
async function openedUnder(imports: NonNullable<Setup['imports']>) {
  const seen: string[] = [];
  @Controller('vault')
  class VaultController {
    constructor(private readonly vault: Vault) {}
    @Get()
    open() {
      try {
        seen.push(this.vault.open());
      } catch (error) {
        seen.push((error as Error).message);
      }
    }
    onModuleInit() {
      this.open();
    }
    onModuleDestroy() {
      this.open();
    }
  }
  const feature = MortiseModule.forFeature({ components: [vault], services: [Vault] });
  @Module({ imports: [feature], controllers: [VaultController] })
  class Deep {}
  @Module({ imports: [Deep] })
  class Between {}
  @Module({ imports: [Between, ...imports] })
  class Root {}
  const app = await NestFactory.create(Root, { logger: false });
  await app.listen(0, '127.0.0.1');
  await (await fetch(`${await app.getUrl()}/vault`)).text();
  await app.close();
  return seen;
}

test("a service is never unguarded while its guard's module starts later and closes sooner", async () => {
  const hidden = 'Vault is not available.';
  const feature = () => MortiseModule.forFeature({ components: [guard] });
  assert.deepEqual(await openedUnder([MortiseModule.forRoot(), feature()]), [hidden, 'denied', hidden]);

  await using runtime = createRuntime({ logger: { warn() {}, error: assert.ifError } });
  assert.deepEqual(await openedUnder([MortiseModule.forRoot({ runtime }), feature()]), [hidden, 'denied', hidden]);
  runtime.add(vault);
  assert.equal(runtime.get(Vault).open(), 'gold');
});

test("the root's components outlast every feature", async () => {
  await using own = createRuntime();
  for (const runtime of [undefined, own, own]) {
    const root = MortiseModule.forRoot({ runtime, components: [guard] });
    assert.deepEqual(await openedUnder([root]), ['denied', 'denied', 'denied']);
  }
});

test('configuration is loaded between the making of an application and its start', async () => {
  const Settings = configuration('vault', z.object({ content: z.string() }));
  const configured = component('vault')
    .useFactory(({ content }) => new Vault(content), [Settings])
    .provides(Vault);
  @Module({ imports: [MortiseModule.forRoot({ components: [configured] })] })
  class Root {}
  const app = await NestFactory.create(Root, { logger: false });
  const { runtime } = app.get(MortiseService);
  await loadConfiguration(runtime, { environment: { prefix: 'APP', variables: { APP_VAULT__CONTENT: 'silver' } } });
  await app.init();
  assert.equal(runtime.get(Vault).open(), 'silver');
  await app.close();
});

test('mistakes are refused, with the fix', async () => {
  const needy = component('needy').useValue({}).withService(Orders);
  await assert.rejects(start({ components: [prices('1'), needy] }), /not ready.*needy.*Orders.*List the providers/s);
  assert.ok(events.includes('close prices 1'));

  @Injectable({ scope: Scope.REQUEST })
  class Viewer {}
  @Module({ providers: [Viewer], exports: [Viewer] })
  class ViewerModule {}
  const scoped = MortiseModule.forFeature({ imports: [ViewerModule], providers: [Viewer] });
  await assert.rejects(start({ imports: [scoped] }), /made for each request.*Viewer/);
  await assert.rejects(start({ imports: [MortiseModule.forFeature({ services: [Database] })] }), /listed both/);

  await assert.rejects(start({ imports: [MortiseModule.forRoot()] }), /imported twice/);

  await using server = await start();
  @Module({ imports: [MortiseModule.forFeature({ components: [guard] })] })
  class Late {}
  await assert.rejects(
    server.app.get(LazyModuleLoader).load(() => Late),
    /loaded lazily/,
  );

  @Module({ imports: [MortiseModule.forFeature({})] })
  class NoRoot {}
  const quiet = { logger: false, abortOnError: false } as const;
  await assert.rejects(NestFactory.createApplicationContext(NoRoot, quiet), /MortiseModule\.forRoot/);
  assert.throws(() => MortiseModule.forFeature({ service: [] } as never), /"service"/);
  assert.throws(() => MortiseModule.forRoot({ runtime: createRuntime(), same: 'a' }), /Give it to createRuntime/);
  assert.throws(() => UseServices(undefined as never), /circular import/);
});
