// Rule N8: a request gets no service of a tenant that it has not named.
import { setTimeout as sleep } from 'node:timers/promises';
import { adapter, component, createRuntime, factoryComponent, service } from 'mortise';
import { describe, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { Db, KINDS, Orders } from './support.js';

const schema = z.record(z.string(), z.string());
const database = (options, provided = Db) =>
  factoryComponent('db', { pid: 'db', schema }, options)
    .useFactory(() => ({}))
    .withTarget({ field: 'values' })
    .provides(provided);
const NO_TENANT = { tenant: undefined };

describe.each(Object.keys(KINDS))('%s', (kind) => {
  async function start(options, settings = {}) {
    const log = [];
    const runtime = createRuntime({ ...settings, logger: { warn: (line) => log.push(line), error() {} } });
    onTestFinished(() => runtime.stop());
    let port: number;
    const show = (found, _, response) => KINDS[kind].answer(response, JSON.stringify(found.values));
    const routesOf = ({ handler }) => ({ db: [handler(Db, show)], orders: [handler(Orders, show)] });
    const server = component('server').onStart(async (_, context) => {
      ({ port } = (await KINDS[kind].listen(context, { timeout: 50, ...options }, routesOf)).address());
    });
    await runtime.add(server).ready();
    async function get(path) {
      const response = await fetch(`http://127.0.0.1:${port}${path}`, { headers: { connection: 'close' } });
      return response.ok ? response.json() : response.status;
    }
    return { runtime, log, get };
  }

  test.each([[{ lazy: { by: 'org' } }], [{ same: 'Org' }]])(
    'a request with no tenant gets only the shared service beside those of %j',
    async (options) => {
      const { runtime, log, get } = await start(NO_TENANT);
      runtime.add(database(options));
      await runtime.config.update('db~acme', { org: 'acme' });
      using _awake = await runtime.acquire(Db, { org: 'acme' });
      expect(await get('/birch/db')).toBe(503);
      expect(log.join()).toMatch(/org=acme/i);
      runtime.register(Db, { values: 'shared' }, { 'service.ranking': -1 });
      expect([await get('/birch/db'), await get('/birch/db')]).toEqual(['shared', 'shared']);
    },
  );

  test('the same of createRuntime is a key too', async () => {
    const { runtime, get } = await start(NO_TENANT, { same: 'org' });
    runtime.register(Db, { values: 'of acme' }, { org: 'acme' });
    expect(await get('/birch/db')).toBe(503);
  });

  test.each([[undefined], ['orgg'], ['region']])('by: %s does not reach a tenant that goes by org', async (by) => {
    const { runtime, log, get } = await start({ by });
    runtime.add(database({ same: 'org', propagate: true }));
    await runtime.config.update('db~acme', { org: 'acme', tenant: 'birch', region: 'birch' });
    expect(await get('/birch/db')).toBe(503);
    expect(log.join()).toContain(`go by "org", but the option by is "${by ?? 'tenant'}"`);
  });

  test('naming an org gives its own service, and not that of a tenant within it', async () => {
    const { runtime, get } = await start({ by: 'org' });
    runtime.register(Db, { values: 'of a team' }, { org: 'acme', tenant: 'team' });
    runtime.add(database({ lazy: { by: 'org' } }));
    await runtime.config.update('db~acme', { org: 'acme' });
    expect([await get('/acme/db'), await get('/acme/db')]).toEqual([{ org: 'acme' }, { org: 'acme' }]);
  });

  test('a key counts from when its component comes, for what has been served already', async () => {
    const { runtime, get } = await start(NO_TENANT);
    runtime.register(Db, { values: 'of acme' }, { org: 'acme' });
    expect(await get('/birch/db')).toBe('of acme');
    runtime.add(database({ lazy: { by: 'org' } }, service('test#Other')));
    expect(await get('/birch/db')).toBe(503);
  });

  test('and for a request that is waiting', async () => {
    const { runtime, get } = await start({ ...NO_TENANT, timeout: 400 });
    const answer = get('/birch/db');
    await sleep(150);
    runtime.add(database({ same: 'org' }));
    await runtime.config.update('db~acme', { org: 'acme' });
    expect(await answer).toBe(503);
  });

  const registering = (self, context) => void context.runtime.register(Orders, self);
  const bare = adapter('orders', Db, { propagate: false }).useFactory((db) => ({ values: db.values }), [Db]);
  test.each([
    ['registers', [database({ same: 'org' }).onStart(registering)]],
    ['adapts', [database({ same: 'org' }), bare.provides(Orders)]],
  ])("what a tenant's instance %s without the property is the tenant's still", async (_, components) => {
    const { runtime, log, get } = await start(NO_TENANT);
    runtime.add(components);
    await runtime.config.update('db~acme', { org: 'acme' });
    expect(await get('/birch/orders')).toBe(503);
    expect(log.join()).toMatch(/belongs to the "org" of .*which the request has not named/);
  });
});
