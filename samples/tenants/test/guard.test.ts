// The built sample in this process, so that its guard can be held in each state.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { component, createRuntime } from 'mortise';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { CHECKOUT, createProject } from '../../../test/support/project.js';
import { clientOf } from './client.js';

const SAMPLE = join(CHECKOUT, 'samples/tenants');
const DIST = join(SAMPLE, 'dist');
let Guard: new () => object;
let HttpServer: new () => { url: string };
let others: object[];

beforeAll(async () => {
  vi.spyOn(console, 'log').mockImplementation(() => {});
  expect(await createProject().mortise('build', SAMPLE)).toMatchObject({ code: 0 });
  const load = (name: string) => import(join(DIST, `${name}.js`));
  const access = await load('access');
  Guard = access.Guard;
  ({ HttpServer } = await load('server'));
  others = [access.Access, HttpServer, ...(await Promise.all(['database', 'catalog', 'shop'].map(load)))];
});

afterAll(() => rmSync(DIST, { recursive: true, force: true }));

async function serve(guard: object) {
  const errors = [];
  const runtime = createRuntime({ logger: { warn() {}, error: (error) => errors.push(error.message) } });
  onTestFinished(() => runtime.stop());
  const handle = runtime.add(guard);
  runtime.add(others);
  await runtime.config.update('server', { port: 0 });
  await runtime.config.update('access~acme', { tenant: 'acme', token: 'acme-token' });
  await runtime.config.update('tenant~acme', { tenant: 'acme', data: 'tools' });
  const client = clientOf((await runtime.waitFor(HttpServer)).url);
  const statuses = async () => ({
    stranger: (await client.send('/acme/products', 'no-token')).status,
    owner: (await client.products('acme')).status,
  });
  const stateOf = (name: string) => runtime.inspect().instances.find(({ component }) => component === name)?.state;
  const guardIs = async (state: string) => {
    await expect.poll(() => stateOf('Guard'), { timeout: 30_000 }).toBe(state);
    expect(stateOf('ProductsRoute')).toBe('active');
  };
  return { runtime, handle, errors, statuses, guardIs };
}

function gate() {
  let open: () => void;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

const HIDDEN = { stranger: 404, owner: 404 };
const GUARDED = { stranger: 401, owner: 200 };

test('no request gets past a guard that is starting', async () => {
  const { opened, open } = gate();
  const { runtime, statuses, guardIs } = await serve(component.from(Guard).onStart(() => opened));
  await guardIs('starting');
  expect(await statuses()).toEqual(HIDDEN);
  open();
  await runtime.ready();
  expect(await statuses()).toEqual(GUARDED);
});

test('no request gets past a guard that has failed, and its error does not show the token', async () => {
  const failing = component.from(Guard).onStart(() => {
    throw new Error('acme-token was revoked');
  });
  const { runtime, errors, statuses, guardIs } = await serve(failing);
  await guardIs('failed');
  expect(await statuses()).toEqual(HIDDEN);
  const shown = JSON.stringify([errors, runtime.inspect(), runtime.explain()]);
  expect(shown).toContain('[secret] was revoked');
  expect(shown).not.toContain('acme-token');
});

test('no request gets past a guard that is restarting', async () => {
  const { opened, open } = gate();
  const { runtime, handle, statuses, guardIs } = await serve(component.from(Guard).onStop(() => opened));
  await runtime.ready();
  const restarted = handle.restart();
  await guardIs('stopping');
  expect(await statuses()).toEqual(HIDDEN);
  open();
  await restarted;
  expect(await statuses()).toEqual(GUARDED);
});

test('no request gets past while one guard is replaced by another', async () => {
  const { opened, open } = gate();
  const { runtime, handle, statuses } = await serve(Guard);
  await runtime.ready();
  const next = runtime.add(component.from(Guard).onStart(() => opened));
  expect(await statuses()).toEqual(HIDDEN);
  const removed = handle.remove();
  expect(await statuses()).toEqual(HIDDEN);
  open();
  await removed;
  await next.ready();
  expect(await statuses()).toEqual(GUARDED);
});
