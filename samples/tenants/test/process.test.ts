// The sample as a user runs it: one real process, driven over HTTP. The last test ends it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { CHECKOUT, createProject, type Running } from '../../../test/support/project.js';
import { clientOf } from './client.js';

const SAMPLE = join(CHECKOUT, 'samples/tenants');
const SHOPS = {
  acme: { data: 'tools', items: ['chisel', 'mallet'], cents: 5000 },
  birch: { data: 'timber', items: ['oak', 'ash'], cents: 16000 },
  cedar: { data: 'finishes', items: ['wax', 'oil'], cents: 2000 },
};
const TENANTS = Object.keys(SHOPS);

let server: Running;
let client: ReturnType<typeof clientOf>;

beforeAll(async () => {
  const config = { ...JSON.parse(readFileSync(join(SAMPLE, 'config.json'), 'utf8')), server: { port: 0 } };
  server = createProject({ 'config.json': config }).startMortise('run', SAMPLE, '--config', 'config.json');
  let output = '';
  server.process.stdout.on('data', (text) => {
    output += text;
  });
  await server.printed('listening on');
  client = clientOf(/http:\S+/.exec(output)[0]);
  // The server does not wait for the databases.
  for (const tenant of TENANTS)
    await vi.waitUntil(async () => (await client.products(tenant)).status === 200, { timeout: 30_000 });
});

/** Keeps 16 requests in flight, and makes one change for each `every` of them. Gives the answers that were wrong. */
async function underLoad(changes: (() => Promise<void>)[], every: number) {
  const wrong = [];
  const due = changes.map(() => resolvers());
  let sent = 0;
  let changing = true;
  const work = async () => {
    while (changing || sent < changes.length * every) {
      const n = sent++;
      if (n % every === 0) due[n / every]?.resolve();
      const tenant = TENANTS[n % 3];
      const { status, body } = await (n % 2 ? client.quote(tenant) : client.products(tenant));
      const items = body.items ?? body.map?.(({ name }) => name);
      if (status !== 200 || String(items) !== String(SHOPS[tenant].items)) wrong.push({ tenant, status, body });
    }
  };
  const change = async () => {
    for (const [i, apply] of changes.entries()) await due[i].promise.then(apply);
  };
  const changed = change().finally(() => {
    changing = false;
  });
  await Promise.all([changed, ...Array.from({ length: 16 }, work)]);
  return { wrong, sent };
}

function resolvers() {
  let resolve: () => void;
  const promise = new Promise<void>((done) => {
    resolve = done;
  });
  return { promise, resolve };
}

test('2,000 requests during 20 reconfigurations, one of them broken, all get the answer of their own tenant', async () => {
  const discounts = { acme: 0, birch: 0, cedar: 0 };
  const changes = Array.from({ length: 20 }, (_, i) => async () => {
    const tenant = TENANTS[i % 3];
    const broken = i === 10;
    const data = broken ? 'missing' : SHOPS[tenant].data;
    const { status, body } = await client.configure(`tenant~${tenant}`, { tenant, data, discount: i + 1 });
    expect(status).toBe(200);
    if (broken) expect(body.status).toContain('missing.sql');
    else discounts[tenant] = i + 1;
    // Each good change took effect, and the broken one left the last good database serving.
    expect((await client.quote(tenant)).body.cents).toBe((SHOPS[tenant].cents * (100 - discounts[tenant])) / 100);
  });
  const { wrong, sent } = await underLoad(changes, 100);
  expect(wrong).toEqual([]);
  expect(sent).toBeGreaterThanOrEqual(2000);
});

test('tenants are added and removed under load, and the others do not notice', async () => {
  const add = async () => {
    await client.configure('tenant~dale', { tenant: 'dale', data: 'timber', discount: 50 });
    expect((await client.quote('dale')).status).toBe(404);
    await client.configure('access~dale', { tenant: 'dale', token: 'dale-token' });
    expect(await client.quote('dale')).toEqual({ status: 200, body: { items: ['oak', 'ash'], cents: 8000 } });
  };
  const remove = async () => {
    await client.configure('tenant~dale');
    expect((await client.quote('dale')).status).toBe(404);
    await client.configure('access~dale');
  };
  expect((await underLoad([add, remove, add, remove, add, remove], 50)).wrong).toEqual([]);
});

test('a request in flight finishes on the old database, while new ones go to the new one', async () => {
  await client.configure('tenant~acme', { tenant: 'acme', data: 'tools' });
  const finish = await client.beginQuote('acme');
  const replaced = client.configure('tenant~acme', { tenant: 'acme', data: 'tools', discount: 50 });
  await expect.poll(async () => (await client.quote('acme')).body.cents, { timeout: 5000 }).toBe(2500);
  expect(await finish([1, 2])).toMatchObject({ status: 200, body: { cents: 5000 } });
  expect((await replaced).status).toBe(200);
});

test("a token opens only its own tenant's routes, and can be changed", async () => {
  expect((await client.send('/acme/products', 'birch-token')).status).toBe(401);
  expect((await client.send('/admin/config?pid=tenant~acme', 'acme-token', 'DELETE')).status).toBe(401);
  await client.configure('access~birch', { tenant: 'birch', token: 'another-token' });
  expect((await client.products('birch')).status).toBe(401);
  expect((await client.send('/birch/products', 'another-token')).status).toBe(200);
});

test('bad input is refused and changes nothing', async () => {
  const refused = await client.configure('access~acme', { tenant: 'acme', token: 'brief' });
  expect(refused).toMatchObject({ status: 400, body: { error: expect.stringContaining('token') } });
  expect(refused.body.error).not.toContain('brief');
  expect((await client.send('/acme/quote', 'acme-token', 'POST', [9])).status).toBe(400);
  expect((await client.send('/acme/quote', 'acme-token', 'POST', 'x'.repeat(70_000))).status).toBe(413);
  expect((await client.products('acme')).status).toBe(200);
});

test('SIGTERM drains a request in flight', async () => {
  const finish = await client.beginQuote('cedar');
  server.process.kill('SIGTERM');
  await server.printed('draining');
  expect(await finish([1])).toMatchObject({ status: 200, body: { items: ['wax'] } });
  const { code, stdout, stderr } = await server.ended;
  expect(code).toBe(0);
  expect(stderr).not.toContain('abandoned');
  expect(stdout + stderr).not.toContain('-token');
});
