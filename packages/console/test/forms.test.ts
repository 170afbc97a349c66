// biome-ignore-all lint/suspicious/noTemplateCurlyInString: configuration files have this syntax
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { component, configuration } from 'mortise';
import { createFramework } from 'mortise/framework';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { newPage } from '../../../test/support/browser.js';
import { folderWith, recordingLogger } from '../../framework/test/config-support.js';
import { eventually, expectAccessible, newRuntime, serve } from './support.js';

const PATH = '/api/configuration?pid=db';
const Db = configuration('db', z.looseObject({ port: z.number().default(5432), password: z.string() }), {
  secret: ['password'],
});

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
    const { field, save } = await open(context, first.runtime);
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
