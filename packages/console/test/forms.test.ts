// biome-ignore-all lint/suspicious/noTemplateCurlyInString: configuration files have this syntax
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { component, configuration } from 'mortise';
import { loadConfiguration } from 'mortise/config';
import { createFramework } from 'mortise/framework';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { newPage } from '../../../test/support/browser.js';
import { join, startServer, withNats } from '../../cluster/test/support.js';
import { folderWith, recordingLogger } from '../../framework/test/config-support.js';
import { randomConfiguration } from './random-configuration.js';
import { clientOf, eventually, expectAccessible, newRuntime, nodeOf, openView, serve } from './support.js';

const PATH = '/api/configuration?pid=db';
const Db = configuration(
  'db',
  z.looseObject({ host: z.string().optional(), port: z.number().default(5432), password: z.string() }),
  {
    secret: ['password'],
  },
);

async function launch(folder, settings = {}) {
  const logger = recordingLogger();
  const framework = createFramework({
    storage: folder.path('storage'),
    configDirectory: folder.path('etc'),
    logger,
    ...settings,
  });
  onTestFinished(() => framework.stop());
  await framework.start();
  framework.runtime.add(component('Db').withConfiguration(Db));
  return { framework, logger, runtime: framework.runtime, config: framework.runtime.config };
}

function setVariables(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

const storedIn = (folder) =>
  readdirSync(folder.path('storage/configurations'))
    .map((name) => readFileSync(folder.path(`storage/configurations/${name}`), 'utf8'))
    .join();

async function open(context, runtime, options = {}) {
  const page = await newPage(context);
  await page.goto(`${(await serve(runtime, options)).url}#configurations?pid=db`);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  return {
    page,
    press,
    field: (name) => page.getByLabel(name, { exact: true }),
    async save() {
      const answer = page.waitForResponse((response) => response.request().method() === 'PUT');
      await press('Save');
      expect((await answer).status(), await (await answer).text()).toBe(200);
      await page.locator('[type=submit][aria-disabled=false]').waitFor();
    },
  };
}

describe('a secret', () => {
  test('that a file takes from a variable is stored as the reference', async (context) => {
    setVariables({ DB_PASSWORD: 'hunter${2}' });
    const folder = folderWith({
      'etc/db.cfg': 'port = 1\npassword = ${env:DB_PASSWORD:?}\nuser = me\nurl = sql://${user}:${password}@db',
    });
    const first = await launch(folder);
    const { page, field, save } = await open(context, first.runtime);
    expect((await clientOf(page.url()).get(PATH)).text).not.toContain('hunter');
    for (const port of ['2', '3']) {
      await field('port').fill(port);
      await save();
    }
    expect(first.config.get('db')).toMatchObject({ port: 3, password: 'hunter${2}' });
    expect(storedIn(folder)).not.toContain('hunter');
    await first.framework.stop();

    rmSync(folder.path('etc/db.cfg'));
    setVariables({ DB_PASSWORD: undefined });
    const second = await launch(folder);
    expect(second.config.get('db')).toBeUndefined();
    expect(JSON.stringify(second.logger)).toContain('needs ${env:DB_PASSWORD}');
    await second.framework.stop();

    setVariables({ DB_PASSWORD: 'rotated' });
    const { config } = await launch(folder);
    expect(config.get('db')).toEqual({ port: 3, password: 'rotated', user: 'me', url: 'sql://me:rotated@db' });
    await config.update('db', { ...config.get('db'), port: 4 });
    expect(storedIn(folder)).not.toContain('rotated');
    await config.update('db', { password: 'typed ${env:DB_PASSWORD}' });
    expect(JSON.parse(storedIn(folder))).toEqual({ format: 1, pid: 'db', values: config.get('db') });
  });

  test('keeps its reference through a typed key, another spelling and a move in a list', async () => {
    setVariables({ PIN: '0731', A: 'first secret', B: 'second secret' });
    const text = '{ "password": "${env:A}", "card.pin:Integer": "${env:PIN}", "keys": ["${env:A}", "${env:B}"] }';
    const folder = folderWith({ 'etc/db.cfg.json': text });
    const first = await launch(folder);
    const values = { password: 'first secret', card: { pin: 731 }, keys: ['second secret'] };
    await first.config.update('db', values);
    expect(storedIn(folder)).not.toMatch(/secret|: 731/);
    await first.framework.stop();
    expect((await launch(folder)).config.get('db')).toEqual(values);
  });

  test('from a variable is not given to a store that cannot keep the reference', async () => {
    setVariables({ DB_PASSWORD: 'hunter2', DB_PORT: '1' });
    const { runtime, config } = await launch(
      folderWith({ 'etc/db.cfg': 'port = ${env:DB_PORT}\npassword = ${env:DB_PASSWORD}' }),
    );
    const written = [];
    config.attach({ write: async (_, values) => void written.push(values) });
    const { get, call } = await serve(runtime);
    const { values } = (await get(PATH)).json;
    const refusal = await call('PUT', PATH, values);
    expect(refusal.status).toBe(422);
    expect(refusal.json.error).toMatch(/takes "password" from a variable.*--env/s);
    await call('PUT', PATH, { ...values, password: 'for all' });
    expect(written).toEqual([{ port: '1', password: 'for all' }]);
  });

  test('of several lines is kept whole, and JSON neither shows nor loses it', async (context) => {
    const PEM = '-----BEGIN KEY-----\nhunter2\n-----END KEY-----\n';
    const runtime = newRuntime();
    runtime.add(component('Db').withConfiguration(Db));
    await runtime.config.update('db', { password: 'old', '.token': 'hunter1' });
    const { page, field, press, save } = await open(context, runtime);
    await field('password').fill(PEM);
    await page.getByText('3 lines').waitFor();
    expect(await field('password').evaluate((self) => getComputedStyle(self).webkitTextSecurity)).toBe('disc');
    await expectAccessible(page);
    await press('Edit as JSON');
    const json = await field('Values').inputValue();
    expect(json).not.toContain('hunter');
    await field('Values').fill(json.replace('"password"', '"host"'));
    expect(await field('Values').evaluate((self) => self.validationMessage)).toContain('no typed secret');
    await field('Values').fill(json.replace('{', '{ "port": 2,'));
    await press('Edit as form');
    await save();
    expect(runtime.config.get('db')).toEqual({ port: 2, password: PEM, '.token': 'hunter1' });

    await field('password').fill('taken back');
    await press('Edit as JSON');
    await press('Edit as form');
    await field('password').fill('');
    await field('port').fill('3');
    await field('password').press('Enter');
    await eventually(() => runtime.config.get('db')).toEqual({ port: 3, password: PEM, '.token': 'hunter1' });
  });
});

async function reading(schema, values, secret = ['password']) {
  const runtime = newRuntime();
  runtime.add(component('Db').withConfiguration(configuration('db', schema, { secret })));
  await runtime.config.update('db', values);
  return runtime;
}

describe('a form', () => {
  test('gives back random values of random schemas, untouched and beside an edit', async (context) => {
    // Ten to a form, since it is the page that takes the time.
    const cases = Array.from({ length: 4 }, (_, round) => {
      const samples = Array.from({ length: 10 }, (_, i) => round * 10 + i + 1).map((seed) => [
        `seed${seed}`,
        randomConfiguration(seed),
      ]);
      const [shape, values] = [0, 1].map((i) => Object.fromEntries(samples.map(([key, sample]) => [key, sample[i]])));
      return { pid: `random${round}`, schema: z.object({ ...shape, note: z.string().optional() }), values };
    });
    const runtime = newRuntime();
    for (const { pid, schema, values } of cases) {
      runtime.add(component(pid).withConfiguration(configuration(pid, schema, { secret: ['password'] })));
      await runtime.config.update(pid, values);
    }
    const { page, field, press, save } = await open(context, runtime);
    for (const { pid, values } of cases) {
      await page.getByRole('navigation', { name: 'Configurations' }).getByText(pid).click();
      await page.getByRole('form', { name: `Configuration ${pid}` }).waitFor();
      await save();
      expect(JSON.stringify(runtime.config.get(pid))).toBe(JSON.stringify(values));
      await press('Edit as JSON');
      await field('Values').fill(`${await field('Values').inputValue()} `);
      await press('Edit as form');
      await field('note').fill('edited');
      await save();
      expect(JSON.stringify(runtime.config.get(pid))).toBe(JSON.stringify({ ...values, note: 'edited' }));
    }
  });

  test('shows keys with dots in the fields that they spell', async (context) => {
    const schema = z.object({
      'log.level': z.string(),
      'mail.password': z.string().default('built-in'),
      pool: z.object({ min: z.number(), max: z.number(), password: z.string() }),
      users: z.array(z.object({ name: z.string(), password: z.string() })),
    });
    const pool = { 'pool.min': '1', 'pool.max': '2', 'pool.password': 'p', 'pool.url': 'sql://me:p@db' };
    const users = { 'users.0.name': 'a', 'users.0.password': 'pa', 'users[1].name': 'b', 'users[1].password': 'pb' };
    const runtime = await reading(schema, { 'log.level': 'info', ...pool, ...users });
    const { page, field, press, save } = await open(context, runtime);
    expect(await field('max').inputValue()).toBe('2');
    expect(await field('pool.max').count()).toBe(0);
    expect(await page.content()).not.toContain('built-in');
    await field('log.level').fill('debug');
    await field('max').fill('3');
    await save();
    const edited = { 'log.level': 'debug', pool: { min: '1', max: 3, password: 'p', url: 'sql://me:p@db' } };
    expect(runtime.config.get('db')).toEqual({ ...edited, ...users });
    await press('Remove users 1');
    await save();
    expect(runtime.config.get('db')).toEqual({ ...edited, users: [{ name: 'b', password: 'pb' }] });
  });

  test('cannot nest a secret where it would be read', async () => {
    const { call } = await serve(await reading(z.looseObject({}), { 'api.key': 'hunter2' }, ['apiKey']));
    expect((await call('PUT', PATH, { api: { key: { $secret: ['api.key'] } } })).status).toBe(422);
  });

  test("drops the fields of a union's old kind", async (context) => {
    const store = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('file'), name: z.string(), path: z.string(), size: z.string() }),
      z.object({ kind: z.literal('sql'), name: z.string(), port: z.number(), size: z.array(z.number()).optional() }),
    ]);
    const runtime = await reading(z.object({ store }), { store: { kind: 'file', name: 'n', path: '/', size: 'big' } });
    const { field, save } = await open(context, runtime);
    await field('kind').selectOption('sql');
    await field('port').fill('1');
    await save();
    expect(runtime.config.get('db')).toEqual({ store: { kind: 'sql', name: 'n', port: 1 } });
  });

  test('tells null, empty and absent apart', async (context) => {
    const [text, list] = [z.string().nullish(), z.array(z.string()).nullish()];
    const schema = z.object({ text, list, flag: z.boolean().nullish(), pool: z.object({ text }).nullish() });
    const runtime = await reading(schema, { text: 'null', list: ['a'], flag: true, pool: {} });
    const { page, field, save } = await open(context, runtime);
    const input = field('text').first();
    const choose = (owner, name) => owner.locator('> .blanks').getByRole('button', { name }).click();
    const group = (name) => page.getByRole('group', { name, exact: true });

    await input.fill('');
    for (const owner of [input.locator('..'), group('list'), group('pool')]) await choose(owner, 'Null');
    await field('flag').selectOption('null');
    await save();
    expect(runtime.config.get('db')).toStrictEqual({ text: null, list: null, flag: null, pool: null });
    expect(await input.inputValue()).toBe('');
    expect(await page.getByRole('button', { pressed: true }).allTextContents()).toEqual(['Null', 'Null', 'Null']);
    await expectAccessible(page);

    for (const owner of [input.locator('..'), group('list')]) await choose(owner, 'Empty');
    await save();
    expect(runtime.config.get('db')).toStrictEqual({ text: '', list: [], flag: null, pool: null });

    for (const owner of [input.locator('..'), group('list'), group('pool')]) await choose(owner, 'Not set');
    await field('flag').selectOption('Not set');
    await save();
    expect(runtime.config.get('db')).toStrictEqual({});
  });
});

/** Answers the next question, and gives its text. */
const answer = (page, reply: 'accept' | 'dismiss') =>
  page.waitForEvent('dialog').then(async (dialog) => {
    await dialog[reply]();
    return dialog.message();
  });

describe('the page says', () => {
  test('where each value is from, and what a save and a delete do', async (context) => {
    const folder = folderWith({ 'etc/db.yaml': 'port: 1\npassword: hunter2\nhost: file\nold: kept' });
    const file = folder.path('etc/db.yaml');
    const environment = { prefix: 'SHOP', variables: { SHOP_DB__HOST: 'variable' }, dotenv: false };
    const { runtime, config } = await launch(folder, { environment });
    const { page, field, press, save } = await open(context, runtime);
    const sourceOf = (name) =>
      field(name).locator('xpath=ancestor::*[@class="field"]').locator('.source').textContent();
    const outcome = page.getByRole('status', { name: 'Outcome' });

    expect(await sourceOf('port')).toBe(`From the file (${file}:1). Overrides 5432 from the default.`);
    expect(await sourceOf('host')).toBe(
      `From the environment (SHOP_DB__HOST). Overrides "file" from the file (${file}:3).`,
    );
    await page.getByText(`Saving replaces all the values of ${file}.`).waitFor();
    expect(await page.getByRole('button', { name: 'Delete db' }).count()).toBe(0);

    await field('host').fill('typed');
    await press('Remove old');
    await page.getByText('Your change to host will not be in force: SHOP_DB__HOST wins.').waitFor();
    await save();
    await outcome.getByText('Saved db. host keeps its value from SHOP_DB__HOST, which wins.').waitFor();
    await page.getByText(`${file} is not in force: the stored values replace it whole.`).waitFor();
    await page.getByText(`old is not set, though it has "kept" from the file (${file}:4).`).waitFor();
    expect(await sourceOf('password')).toBe(`From the stored values. Overrides a secret from the file (${file}:2).`);
    await expectAccessible(page);

    const question = answer(page, 'accept');
    await press('Delete db');
    expect(await question).toBe(`Delete db? The values of ${file} will apply again. The environment still sets host.`);
    await outcome.getByText(`Those of ${file} apply again.`).waitFor();
    expect(config.get('db').old).toBe('kept');
  });

  test('that a file was refused, and shows no value that nothing reads', async (context) => {
    const folder = folderWith({
      'etc/db.yaml': 'port: 1\npassword: p',
      'etc/mail.json': '{',
      'etc/idle.cfg': 'a=hunter2',
    });
    const { runtime, logger } = await launch(folder);
    folder.write('etc/db.yaml', 'password: p\nport: many');
    await eventually(() => logger.said.join()).toContain('db.yaml:2');
    const { page, field } = await open(context, runtime);
    await page.getByText(/Refused, and not in force: .*db\.yaml:2: .*"port"/).waitFor();
    expect(await field('port').inputValue()).toBe('1');
    await page.getByRole('link', { name: 'mail refused' }).click();
    await page.getByText(/Refused, and not in force: .*mail\.json:1/).waitFor();

    const { get, call } = clientOf(page.url());
    const idle = await get('/api/configuration?pid=idle');
    expect([idle.json.sources[0].inForce.source, idle.text.includes('hunter2')]).toEqual(['file', false]);
    expect((await call('PUT', '/api/configuration?pid=idle', {})).json.warnings).toEqual([
      'No component reads it now.',
    ]);
    rmSync(folder.path('etc/mail.json'));
    await eventually(async () => (await get('/api/state')).json.refusals).toMatchObject([{ pid: 'db' }]);
  });

  test('that saved values made their reader fail', async (context) => {
    const runtime = newRuntime();
    runtime.add(
      component('Db')
        .withConfiguration(Db)
        .onStart(() => Promise.reject(new Error('no such host'))),
    );
    const { page, field, save } = await open(context, runtime);
    await field('password').fill('hunter2');
    await save();
    await page.getByRole('status', { name: 'Outcome' }).getByText('Saved db. Db is not running.').waitFor();
  });

  test('that leaving would lose edits', async (context) => {
    const runtime = await reading(z.object({ port: z.number() }), { port: 1 });
    const { page, field, save } = await open(context, runtime);
    await openView(page, 'Services');
    await openView(page, 'Configurations');
    await field('port').click();
    await field('port').fill('2');
    for (const leave of [() => page.evaluate('history.back()'), () => openView(page, 'Graph')]) {
      const [question] = await Promise.all([answer(page, 'dismiss'), leave()]);
      expect(question).toBe('Leave db and lose your edits?');
      expect(await field('port').inputValue()).toBe('2');
    }
    await Promise.all([answer(page, 'dismiss'), page.evaluate('setTimeout(() => location.reload())')]);
    await page.getByRole('searchbox').fill('d');
    await eventually(() => page.url()).toContain('search=d');
    await save();
    expect(runtime.config.get('db')).toEqual({ port: 2 });
    await openView(page, 'Graph');
    await nodeOf(page, /^db configuration/).click();
    await field('port').fill('3');
    await Promise.all([answer(page, 'accept'), nodeOf(page, /^Db active/).click()]);
    await field('port').waitFor({ state: 'detached' });
  });

  test('that it is read-only, and why', async (context) => {
    const runtime = await reading(z.looseObject({ hosts: z.array(z.string()), password: z.string() }), {
      hosts: ['a'],
      password: 'p',
    });
    const { page, field } = await open(context, runtime, { readOnly: true });
    await page.getByText('Nothing can be changed here: the console was started with --console-read-only').waitFor();
    expect(await field('hosts 1').evaluate((self) => getComputedStyle(self).borderStyle)).toBe('dashed');
    expect(await page.getByRole('form').getByRole('button').count()).toBe(0);
    await expectAccessible(page);
  });
});

withNats('in a cluster', () => {
  test("a save of this node's own values asks first, and shares no secret from a variable", async (context) => {
    const server = await startServer();
    const runtime = newRuntime();
    const folder = folderWith({ 'db.cfg': 'port = 1\npassword = ${env:PATH}' });
    await loadConfiguration(runtime, { configDirectory: folder.root });
    runtime.add(component('Db').withConfiguration(Db));
    const [, other] = [await join(server, 'a', {}, runtime), await join(server, 'b')];
    const { page, field, press } = await open(context, runtime);
    await field('port').fill('2');
    const [question] = await Promise.all([answer(page, 'dismiss'), press('Save')]);
    expect(question).toContain('Only this node has these values. Saving gives them to every node');
    await Promise.all([answer(page, 'accept'), press('Save')]);
    await page.getByRole('alert').getByText('takes "password" from a variable').waitFor();
    expect(other.config.get('db')).toBeUndefined();

    await field('password').fill('for all');
    await Promise.all([answer(page, 'accept'), press('Save')]);
    await eventually(() => other.config.get('db')).toEqual({ port: 2, password: 'for all' });
    await page.getByText('is not in force: the cluster decides this configuration.').waitFor();
    await page.getByText('From the cluster. Overrides "1" from the file').waitFor();
    const [warning] = await Promise.all([answer(page, 'dismiss'), press('Delete db')]);
    expect(warning).toContain('It is deleted on every node');
  });
});
