// What the page says of the application as a whole, in a real browser.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { component, configuration, factoryComponent, service } from 'mortise';
import { loadConfiguration } from 'mortise/config';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { newPage } from '../../../test/support/browser.js';
import { CHECKOUT } from '../../../test/support/project.js';
import { gate } from '../../cluster/test/support.js';
import { guardOn, Stage, withComponents } from '../../framework/test/bundles/support.js';
import { folderWith } from '../../framework/test/config-support.js';
import { eventually, expectAccessible, newRuntime, nodeOf, openView, serve } from './support.js';

const Db = service('test#Db');
const headlineOf = (page) =>
  eventually(() => page.getByLabel('Details').getByRole('heading', { level: 2 }).textContent());
const itemsOf = (page, name) =>
  eventually(() => page.getByRole('region', { name }).getByRole('listitem').allTextContents());
const healthOf = (page) => eventually(async () => (await page.getByLabel('Health').textContent()).trim());

async function open(context, runtime) {
  const page = await newPage(context);
  const client = await serve(runtime);
  await page.goto(client.url);
  return { page, ...client };
}

test('a bundle that has failed, is unresolved, stopped or absent keeps all from being said to run', async (context) => {
  const stage = new Stage();
  const folder = stage.bundle('deploy/auth', { files: withComponents(`exports.all = [${guardOn('Db')}];`) });
  const framework = await stage.launch({ deploy: { directory: 'deploy' } });
  framework.runtime.add(component('host').useValue({}));
  const { page } = await open(context, framework.runtime);
  await headlineOf(page).toBe('Everything is running');

  for (const [name, spec, headline, detail] of [
    ['broken', { start: 'throw new Error("no licence");' }, 'has failed', 'no licence'],
    ['needy', { needs: { nothing: '^1.0.0' } }, 'is unresolved', 'nothing'],
  ]) {
    const bundle = await framework.install(stage.bundle(name, spec));
    await expect(bundle.start()).rejects.toThrow(detail);
    await headlineOf(page).toBe(`Bundle ${name} ${headline}`);
    await itemsOf(page, 'Needs attention').toEqual([expect.stringContaining(detail)]);
    await bundle.uninstall();
  }
  await framework.bundle('auth').stop({ transient: true });
  await headlineOf(page).toBe('Bundle auth is not started');
  await framework.bundle('auth').start();
  await headlineOf(page).toBe('Everything is running');

  rmSync(folder, { recursive: true });
  await headlineOf(page).toBe('Bundle auth is absent');
  stage.write('deploy/torn.tgz', 'not an archive');
  await itemsOf(page, 'Needs attention').toEqual([
    expect.stringContaining('Its guards keep Db hidden'),
    expect.stringContaining('torn.tgz is in the deploy folder, but not installed'),
  ]);
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Bundle auth' }).click();
  await page.getByRole('table', { name: 'Absent bundles' }).getByText('auth').waitFor();
  await page.getByRole('link', { name: '2 other problems' }).waitFor();
});

test('a quarantined bundle is named, until it is started', async (context) => {
  const stage = new Stage();
  const location = stage.bundle('crasher', { start: 'if (probe.crashes) process.exit(3);' });
  const host = `import { createFramework } from 'mortise/framework';
    const sharedPackages = [{ name: 'probe', version: '1.0.0', module: { log: [], crashes: true } }];
    const framework = createFramework({ storage: ${JSON.stringify(stage.path('storage'))}, sharedPackages });
    await framework.start();
    await (await framework.install(${JSON.stringify(location)})).start();`;
  for (let launch = 0; launch < 3; launch++)
    expect(spawnSync(process.execPath, ['--input-type=module', '-e', host], { cwd: CHECKOUT }).status).toBe(3);
  const framework = await stage.launch();
  framework.runtime.add(component('host').useValue({}));
  const { page } = await open(context, framework.runtime);
  await headlineOf(page).toBe('Bundle crasher is quarantined');
  await page.getByRole('link', { name: 'Bundle crasher' }).click();
  await page.getByRole('row', { name: 'crasher' }).getByText('quarantined', { exact: true }).waitFor();
  await page.getByRole('button', { name: 'Start crasher' }).click();
  await openView(page, 'Graph');
  await headlineOf(page).toBe('Everything is running');
});

test('an isolated bundle says why its process is down, until the next one runs', async (context) => {
  const stage = new Stage();
  const framework = await stage.launch();
  const poison = JSON.stringify(stage.path('poison'));
  stage.write('thumbs/package.json', '{ "name": "thumbs", "version": "1.0.0", "mortise": { "activator": "a.js" } }');
  stage.write(
    'thumbs/a.js',
    `const look = () => require('node:fs').existsSync(${poison}) && process.exit(3);
    exports.start = () => { look(); setInterval(look, 20); };`,
  );
  const bundle = await framework.install('thumbs', { isolate: true });
  await bundle.start();
  const { page } = await open(context, framework.runtime);
  await headlineOf(page).toBe('Everything is running');
  stage.write('poison', '');
  await itemsOf(page, 'Needs attention').toEqual([
    expect.stringMatching(/^Bundle thumbs has lost its process.*exit\(3\)/),
  ]);
  expect([bundle.state, bundle.problem]).toEqual(['active', expect.stringContaining('process.exit(3)')]);
  await openView(page, 'Bundles');
  await page.getByRole('row', { name: /thumbs.*process down.*isolated/ }).waitFor();
  rmSync(stage.path('poison'));
  await openView(page, 'Graph');
  await headlineOf(page).toBe('Everything is running');
  expect(bundle.problem).toBeUndefined();
});

test('a refused file is an event, and a problem until it is mended', async (context) => {
  const runtime = newRuntime();
  const folder = folderWith({ 'db.json': '{ "port": 1 }' });
  await loadConfiguration(runtime, { configDirectory: folder.root });
  runtime.add(component('db').withConfiguration(configuration('db', z.object({ port: z.number() }))));
  const { page } = await open(context, runtime);
  await headlineOf(page).toBe('Everything is running');
  folder.write('db.json', '{ "port": "many" }');
  await headlineOf(page).toBe('Configuration db was refused');
  await itemsOf(page, 'Needs attention').toEqual([expect.stringContaining('db.json:1')]);
  folder.write('db.json', '{ "port": 1 }');
  await headlineOf(page).toBe('Everything is running');
  await openView(page, 'Events');
  await page.getByRole('row', { name: /refusal db .*db\.json:1/ }).waitFor();
  await page.getByRole('row', { name: 'configuration db no longer refused' }).waitFor();
});

test('a refused variable is named, and its value is not shown if it is a secret', async (context) => {
  const runtime = newRuntime();
  const variables = { SHOP_DB__PORT: 'many', SHOP_DB__PIN: 'open sesame' };
  await loadConfiguration(runtime, { environment: { prefix: 'SHOP', variables, dotenv: false } });
  const Settings = configuration('db', z.object({ port: z.number(), pin: z.number() }), { secret: ['pin'] });
  runtime.add(component('db').withConfiguration(Settings));
  const { page, get } = await open(context, runtime);
  await itemsOf(page, 'Needs attention').toEqual([
    expect.stringMatching(/^Configuration db was refused(?=.*SHOP_DB__PORT)(?=.*SHOP_DB__PIN)/s),
  ]);
  await page.getByRole('link', { name: 'Configuration db' }).click();
  await page.getByRole('button', { name: 'Save', exact: true }).waitFor();
  await page.getByText(/^Refused, and not in force: .*SHOP_DB__PORT/).waitFor();
  for (const path of ['/api/state', '/api/configuration?pid=db', '/api/why?name=db'])
    expect((await get(path)).text).not.toContain('sesame');
});

test('a rotated secret that is refused is a problem, though the component runs on with the old one', async (context) => {
  const runtime = newRuntime();
  const folder = folderWith({ db__password: 'long enough' });
  const environment = { prefix: 'SHOP', variables: {}, dotenv: false, secretsDirectory: folder.root };
  await loadConfiguration(runtime, { environment });
  runtime.add(component('db').withConfiguration(configuration('db', z.object({ password: z.string().min(8) }))));
  const { page } = await open(context, runtime);
  await headlineOf(page).toBe('Everything is running');
  folder.write('db__password', 'short');
  await headlineOf(page).toBe('Configuration db was refused');
  folder.write('db__password', 'long enough again');
  await headlineOf(page).toBe('Everything is running');
});

test('an update that stops its bundle first is among the replacements', async (context) => {
  const stage = new Stage();
  const framework = await stage.launch();
  const bundle = await framework.install(stage.bundle('clock', { start: '' }));
  const { page } = await open(context, framework.runtime);
  // No code ran, so none is replaced.
  await bundle.update();
  await bundle.start();
  await bundle.update();
  stage.bundle('clock', { start: 'throw new Error("no licence");' });
  await expect(bundle.update()).rejects.toThrow('no licence');
  await itemsOf(page, 'Replacements').toEqual([
    expect.stringMatching(/clock undone.*no licence/s),
    expect.stringMatching(/clock done$/),
  ]);
});

test('a replacement is shown while it is under way, and then as done, or as undone with its cause', async (context) => {
  const runtime = newRuntime();
  const Login = configuration('db', z.object({ password: z.string() }), { secret: ['password'] });
  await runtime.config.update('db', { password: 'hunter2hunter2' });
  const db = (start) => component('db').useValue({}).provides(Db).withConfiguration(Login).onStart(start);
  const handle = runtime.add(db(() => {}));
  const page = await newPage(context);
  const { url } = await serve(runtime);
  const refuse = () => Promise.reject(new Error('no login', { cause: new Error('hunter2hunter2 is wrong') }));
  await expect(handle.replace(db(refuse))).rejects.toThrow('undone');
  await page.goto(url);
  const undone = expect.stringMatching(/db undone.*db failed in start: no login.*Caused by: \[secret\] is wrong/);
  await itemsOf(page, 'Replacements').toEqual([undone]);

  const { open: finish, opened } = gate();
  const replaced = handle.replace(db(() => opened));
  await itemsOf(page, 'Replacements').toEqual([expect.stringMatching(/db under way$/), undone]);
  await headlineOf(page).not.toContain('Everything');
  finish();
  await replaced;
  await itemsOf(page, 'Replacements').toEqual([expect.stringMatching(/db done$/), undone]);
  await headlineOf(page).toBe('Everything is running');
  await expectAccessible(page);
  await openView(page, 'Events');
  await page.getByRole('row', { name: 'replacement db done' }).waitFor();
});

test('health tells a tenant that is down from a critical part, and a failed source counts', async (context) => {
  const runtime = newRuntime();
  const fail = () => {
    throw new Error('no');
  };
  runtime.add(component('host').useValue({}), factoryComponent('shop', 'shop', { same: 'tenant' }).onStart(fail));
  const { page } = await open(context, runtime);
  await healthOf(page).toBe('ready');
  await runtime.config.update('shop~1', { tenant: 'acme' });
  await healthOf(page).toBe('ready Nothing that is down is critical. Tenant affected: acme.');
  await runtime.config.delete('shop~1');
  runtime.add(component('feed').forEach({ name: 'a feed', open: fail }));
  await healthOf(page).toBe('not ready Critical: feed.');
  await headlineOf(page).toBe('1 component is not running');
  await nodeOf(page, /^feed.*failed/).waitFor();
});

test('one of very many sleeping tenants is found by its name and opened, and its leases are counted', async (context) => {
  const runtime = newRuntime();
  const Tenant = configuration('db', z.object({ tenant: z.string(), size: z.number() }));
  runtime.add(
    factoryComponent('db', Tenant, { lazy: { by: 'tenant', max: 10 } })
      .useFactory(() => ({}))
      .provides(Db),
    component('server').withConfiguration('server'),
  );
  await runtime.config.update('server', {});
  // More than the server searches at once, and not in order.
  for (let n = 25_000; n > 0; n--) await runtime.config.update(`db~${n}`, { tenant: `shop-${n + 7}`, size: n });
  const { page, get } = await open(context, runtime);
  await headlineOf(page).toBe('Everything is running or asleep');
  expect((await get('/api/state?brief=true')).json.configurations).toEqual(['server']);
  expect((await get('/api/state')).json.configurations).toHaveLength(25_001);
  expect((await get('/api/configurations?limit=0')).status).toBe(400);

  const lease = await runtime.acquire(Db, { tenant: 'shop-9' });
  const second = await runtime.acquire(Db, { tenant: 'shop-9' });
  await itemsOf(page, 'Leases').toEqual(['db/2: 2 leases, held by the runtime']);
  await itemsOf(page, 'Lazy tenants').toEqual([expect.stringContaining('db: 1 awake, 24,999 asleep')]);
  for (const each of [lease, second]) each[Symbol.dispose]();
  await itemsOf(page, 'Leases').toEqual([]);

  await openView(page, 'Configurations');
  const links = page.getByRole('navigation', { name: 'Configurations' }).getByRole('link');
  const listed = (count) =>
    eventually(async () => (await links.allTextContents()).slice(0, count).map((text) => text.trim()));
  await listed(5).toEqual(['New db', 'server', 'db~1 asleep', 'db~2', 'db~3 asleep']);
  await page.getByRole('button', { name: 'Show more (24,952 left)' }).click();
  await eventually(() => links.count()).toBe(100);
  await page.getByRole('searchbox').fill('2001');
  await listed(2).toEqual(['db~2001 asleep', 'db~12001 asleep']);
  await page.getByRole('searchbox').fill('shop-4328');
  await listed(2).toEqual(['db~4321 asleep']);
  await links.click();
  await page.getByText('This tenant is asleep.').waitFor();
  await page.getByLabel('size', { exact: true }).fill('5');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await eventually(() => runtime.config.get('db~4321')).toEqual({ tenant: 'shop-4328', size: 5 });
});
