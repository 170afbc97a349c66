import { once } from 'node:events';
import { createServer } from 'node:http';
import { adapter, aspect, component, configuration, factoryComponent, service } from 'mortise';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { newPage } from '../../../test/support/browser.js';
import { eventually, expectAccessible, newRuntime, nodeOf, nodesOf, openView, serve } from './support.js';

const Store = service('test#Store');
const Route = service('test#Route');

async function shop() {
  const runtime = newRuntime();
  runtime.add(
    factoryComponent('store', 'store')
      .useValue({})
      .provides(Store)
      .onStart(() => {}),
    aspect('cache', Store, { ranking: 1 }).useFactory(() => ({})),
    aspect('audit', Store, { ranking: 2 }).useFactory(() => ({})),
    adapter('rest', Store)
      .useFactory(() => ({}))
      .provides(Route),
    component('server')
      .withService(Route)
      .onStart(() => {}),
    component('mailer').withService(service('test#Relay'), { filter: { secure: true } }),
  );
  await runtime.config.update('store~main', { size: 1 });
  return runtime;
}

const labelsOf = (page) => nodesOf(page).locator('.label').allTextContents();

test('the graph shows chains, adapters and factories, and works by keyboard alone', async (context) => {
  const page = await newPage(context);
  const runtime = await shop();
  await page.goto((await serve(runtime)).url);
  await nodeOf(page, 'server active').waitFor();
  const focused = () => page.evaluate(() => document.activeElement.textContent.replace(/\s+/g, ' ').trim());

  await page.keyboard.press('/');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  const walked = [await focused()];
  for (let step = 0; step < 6; step++) {
    await page.keyboard.press('ArrowDown');
    walked.push(await focused());
  }
  expect(walked).toEqual([
    'server active',
    'Route service',
    'rest/store/main adapter · active',
    'Store service',
    'audit/store/main aspect · active',
    'cache/store/main aspect · active',
    'store/main factory · active',
  ]);

  const width = async () => (await nodeOf(page, 'server').boundingBox()).width;
  const before = await width();
  await page.keyboard.press('+');
  expect(await width()).toBeCloseTo(before * 1.3, 0);

  await page.keyboard.press('Enter');
  await eventually(() => page.evaluate(() => document.activeElement.tagName)).toBe('H2');
  const states = [];
  runtime.subscribe((event) => event.name === 'store/main' && states.push(event.state));
  await page.getByRole('button', { name: 'Restart store/main' }).press('Enter');
  await eventually(() => states).toContain('active');
  await page.getByRole('button', { name: 'Focus' }).press('Enter');
  await eventually(() => labelsOf(page)).not.toContain('mailer');
  await eventually(() => labelsOf(page)).toContain('server');
  await page.keyboard.press('Escape');
  await eventually(focused).toBe('store/main factory · active');

  await page.keyboard.press('/');
  await page.keyboard.type('mailer');
  await page.getByRole('list', { name: 'Matches' }).getByRole('button', { name: 'mailer' }).press('Enter');
  await page.getByText('mailer cannot start: nothing provides Relay matching {"secure":true}.').waitFor();

  await openView(page, 'Events');
  await page.getByRole('row', { name: 'store/main stopping' }).filter({ hasNotText: '/store' }).waitFor();
  await openView(page, 'Services');
  await page.getByRole('row', { name: 'Route rest/store/main' }).getByRole('link', { name: 'server' }).waitFor();
});

test.for([
  ['light', 1280],
  ['dark', 375],
])('every view passes axe, %s and %i wide', async ([colorScheme, width], context) => {
  const page = await newPage(context, { colorScheme, viewport: { width, height: 800 }, reducedMotion: 'reduce' });
  const runtime = await shop();
  runtime.register(service('mortise#ClusterNode'), {}, { 'node.name': 'east', 'node.connected': true });
  runtime.register(Route, {}, { 'service.imported': true, 'service.node': 'east', 'service.name': 'api@east' });
  await page.goto((await serve(runtime)).url);
  await nodeOf(page, 'Route service on east').waitFor();
  await runtime.restart('server');
  for (const view of ['Graph', 'Components', 'Services', 'Configurations', 'Nodes', 'Timeline', 'Events']) {
    await openView(page, view);
    await page.getByRole('heading', { name: view, level: 1 }).waitFor();
    await page.locator('.node, tbody tr, form').first().waitFor();
    await expectAccessible(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(width);
  }
});

test.for([800, 1280])('deeply nested names stay inside their table, %i wide', async (width, context) => {
  const page = await newPage(context, { viewport: { width, height: 800 } });
  const runtime = newRuntime();
  const keys = Array.from({ length: 8 }, (_, i) => service(`test#Layer${i}`));
  const layer = (key, i) =>
    adapter(`Repository${i}`, keys[i])
      .useFactory(() => ({}))
      .provides(key);
  runtime.add(keys.slice(1).map(layer));
  runtime.register(keys[0], {}, { tenant: 'acme' });
  await page.goto((await serve(runtime)).url);
  for (const view of ['Components', 'Services']) {
    await openView(page, view);
    const table = page.getByRole('table', { name: view });
    expect(await table.evaluate((self) => self.offsetWidth - self.parentElement.clientWidth), view).toBeLessThan(1);
  }
});

test('forms follow nested schemas, create and delete instances, and lose nothing', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  const Tenant = configuration(
    'tenant',
    z.object({
      maxSize: z.number(),
      open: z.boolean().default(false),
      users: z.array(z.object({ name: z.string(), password: z.string() })).default([]),
      storage: z
        .discriminatedUnion('kind', [
          z.object({ kind: z.literal('file'), path: z.string() }),
          z.object({ kind: z.literal('sql'), port: z.number() }),
        ])
        .optional(),
      limits: z.record(z.string(), z.number()).default({}),
    }),
    { secret: ['users.password'] },
  );
  runtime.add(factoryComponent('tenant', Tenant));
  const users = [
    { name: 'first', password: 'one secret' },
    { name: 'second', password: 'two secret' },
  ];
  await runtime.config.update('tenant~a', { 'max.size': '8', users, unknown: { deep: [1, 'two\nlines'] } });
  await page.goto(`${(await serve(runtime)).url}#configurations`);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const field = (name) => page.getByLabel(name, { exact: true });

  expect(await field('maxSize').inputValue()).toBe('8');
  await field('maxSize').fill('1.5');
  await field('open').selectOption('true');
  await field('password').nth(1).fill('typed, and taken back');
  await press('Remove users 1');
  await field('password').fill('');
  await press('Add storage');
  await field('kind').selectOption('sql');
  await field('port').fill('5432');
  await page.getByRole('group', { name: 'limits' }).getByLabel('New key').fill('rows');
  await page.keyboard.press('Enter');
  await field('rows').fill('100');
  await press('Save');
  await eventually(() => runtime.config.get('tenant~a')).toEqual({
    'max.size': 1.5,
    open: true,
    users: [users[1]],
    storage: { kind: 'sql', port: 5432 },
    limits: { rows: 100 },
    unknown: { deep: [1, 'two\nlines'] },
  });
  await page.getByText('Saved tenant~a.').waitFor();

  await field('maxSize').fill('2');
  await runtime.config.update('tenant~a', { maxSize: 3 });
  await page.getByText('The stored values have changed').waitFor();
  expect(await field('maxSize').inputValue()).toBe('2');
  await press('Discard');
  expect(await field('maxSize').inputValue()).toBe('3');

  await page.getByRole('link', { name: 'New tenant' }).click();
  await field('Instance name').fill('a');
  await field('maxSize').fill('4');
  await press('Create');
  await page.getByText('"tenant~a" exists already').waitFor();
  await field('Instance name').fill('b & c?');
  await press('Create');
  const names = () => runtime.inspect().instances.flatMap(({ name, kind }) => (kind === 'factory' ? name : []));
  await eventually(names).toEqual(['tenant/a', 'tenant/b & c?']);
  page.once('dialog', (dialog) => dialog.accept());
  await press('Delete tenant~b & c?');
  await eventually(names).toEqual(['tenant/a']);
});

test('the page recovers when the server restarts, and says when the token has changed', async (context) => {
  const page = await newPage(context);
  const first = newRuntime();
  first.add(component('before'));
  const { url, token } = await serve(first);
  const port = Number(new URL(url).port);
  await page.goto(url);
  await nodeOf(page, 'before').waitFor();

  await first.stop();
  await page.getByRole('alert').getByText('cannot be reached').waitFor();
  const second = newRuntime();
  second.add(component('after'));
  await serve(second, { port, token });
  await eventually(() => labelsOf(page)).toEqual(['after']);
  expect(await page.getByRole('alert').count()).toBe(0);
  second.add(component('later'));
  await nodeOf(page, 'later active').waitFor();

  await second.stop();
  await serve(newRuntime(), { port });
  await page.getByRole('alert').getByText('another token').waitFor();
});

test('markup in names, properties, descriptions and errors stays text', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  const MARKUP = '<img src=x onerror="throw 1">&amp;';
  const { url } = await serve(runtime, { title: MARKUP });
  await page.goto(url);
  await page.getByText('no components yet').waitFor();
  const Settings = configuration(MARKUP, z.object({ [MARKUP]: z.string().describe(MARKUP) }));
  runtime.add(
    component(MARKUP)
      .useValue({})
      .provides(Store, { [MARKUP]: MARKUP })
      .onStart(() => {}),
    component('__proto__').withConfiguration(Settings),
    component('broken').onStart(() => Promise.reject(new Error(MARKUP))),
  );
  await eventually(() => labelsOf(page)).toEqual(expect.arrayContaining([MARKUP, '__proto__']));
  await nodeOf(page, 'broken').click();
  await page.getByText(`broken failed in start: ${MARKUP}`).waitFor();
  expect(await page.locator('img').count()).toBe(0);
  for (const view of ['Components', 'Services', 'Configurations', 'Timeline', 'Events']) {
    await openView(page, view);
    await page.getByRole('heading', { name: view, level: 1 }).waitFor();
    await page.getByRole('main').getByText(MARKUP).first().waitFor();
    expect(await page.locator('img').count(), view).toBe(0);
  }
});

test('a page without the token, or of another origin, is refused', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  const { url, token } = await serve(runtime);
  const { origin } = new URL(url);
  expect((await page.goto(origin)).status()).toBe(401);

  const other = createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end('other'));
  await once(other.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => void other.close());
  await page.goto(`http://127.0.0.1:${other.address().port}/`);
  const outcomes = await page.evaluate(
    ([origin, token]) =>
      Promise.allSettled([
        fetch(`${origin}/api/state?token=${token}`),
        fetch(`${origin}/api/state?token=${token}`, { mode: 'no-cors' }),
        fetch(`${origin}/api/configuration?pid=a`, {
          method: 'PUT',
          body: '{}',
          headers: { authorization: `Bearer ${token}` },
        }),
      ]).then((all) => all.map(({ status }) => status)),
    [origin, token],
  );
  expect(outcomes).toEqual(['rejected', 'rejected', 'rejected']);
  expect(runtime.config.list()).toEqual([]);
});

test('a read-only page offers no change', async (context) => {
  const page = await newPage(context);
  await page.goto(`${(await serve(await shop(), { readOnly: true })).url}#configurations`);
  expect(await page.getByLabel('size', { exact: true }).isDisabled()).toBe(true);
  expect(await page.getByRole('button', { name: /Save|Delete/ }).count()).toBe(0);
  await openView(page, 'Components');
  await page.getByRole('row', { name: 'server' }).waitFor();
  expect(await page.getByRole('button', { name: /Restart/ }).count()).toBe(0);
});

test('5,000 components are grouped, can be searched, and come through bursts of events', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  const Root = service('test#Root');
  runtime.add(
    component('root').useValue({}).provides(Root).withConfiguration('root'),
    factoryComponent('tenant', 'tenant')
      .useFactory(() => ({}))
      .provides(Store)
      .withService(Root),
    Array.from({ length: 2999 }, (_, index) => component(`worker-${index}`).withService(Root)),
  );
  for (let index = 0; index < 2000; index++) await runtime.config.update(`tenant~t${index}`, {});
  await page.goto((await serve(runtime)).url);
  await nodeOf(page, '2,999 components · 2,999 not running').waitFor();
  expect((await labelsOf(page)).sort()).toEqual(['root', 'tenant', 'worker…']);

  await runtime.config.update('root', {});
  for (let round = 0; round < 3; round++) await runtime.restart('root');
  await page.getByText('5,000 active').waitFor();

  await nodeOf(page, /^tenant/).click();
  await nodeOf(page, 'tenant/t50 – tenant/t99').click();
  await nodeOf(page, 'tenant/t77 factory').waitFor();

  await page.getByRole('searchbox').fill('worker-2718');
  await eventually(() => labelsOf(page)).toEqual(['worker-2718']);
  await nodeOf(page, 'worker-2718').click();
  await eventually(() => labelsOf(page)).toEqual(['worker-2718', 'Root', 'root', 'root']);

  for (const view of ['Components', 'Services', 'Events']) {
    await openView(page, view);
    await page.getByRole('table', { name: view }).waitFor();
    expect(await page.locator('tbody tr').count()).toBe(100);
  }
  await page.getByText('came too fast to be listed').waitFor();
});

test('sleeping tenants, and what waits for them, are shown as healthy', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  const make = () => ({});
  runtime.add(
    factoryComponent('store', 'tenant', { lazy: { by: 'tenant' } })
      .useFactory(make)
      .provides(Store),
    adapter('rest', Store).useFactory(make).provides(Route),
    factoryComponent('mail', 'tenant', { same: 'tenant' }).useFactory(make, [Store]),
  );
  for (const tenant of ['acme', 'birch']) await runtime.config.update(`tenant~${tenant}`, { tenant });
  const { url } = await serve(runtime);
  await page.goto(url);
  await page.getByRole('heading', { name: 'Everything is running or asleep' }).waitFor();
  await nodeOf(page, 'store factory · asleep').waitFor();
  (await runtime.acquire(Route, { tenant: 'acme' }))[Symbol.dispose]();
  await page.getByText('store: 1 awake, 1 asleep').waitFor();
  await nodeOf(page, 'mail/birch factory · asleep').waitFor();
  expect((await fetch(new URL('/ready', url))).status).toBe(200);
  await expectAccessible(page);
});
