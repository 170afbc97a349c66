// --env in each command, from the packed package. packages/framework tests what the variables mean.
import { beforeEach, expect, test } from 'vitest';
import { createPackedProject } from '../../../test/support/packed.js';

const project = createPackedProject({
  'src/db.ts': `import { Component, ConfigurationDependency, ComponentContext } from 'mortise';
    interface Settings { host: string; /** @default 5432 */ port: number; /** @secret */ password: string }
    @Component export class Db {
      constructor(private readonly context: ComponentContext) {}
      @ConfigurationDependency({ pid: 'db' }) configure({ host, port, password }: Settings) {
        const from = this.context.runtime.config.sources('db').map(({ inForce }) => inForce?.location ?? inForce?.source);
        console.log(host, port + 1, password, 'from', from.join());
      }
    }`,
  'config.json': '{\n"db": { "host": "given", "password": "development" } }',
  'etc/db.yaml': 'host: file',
  '.env': 'SHOP_DB__PORT=1\n',
  'secrets/db__password': 'mounted\n',
});

beforeEach(() => {
  project.env = {};
});

test('without --env, variables and .env change nothing', async () => {
  project.env = { SHOP_DB__HOST: 'variable' };
  const stdout = 'given 5433 development from config.json:2,config.json:2,default\n';
  expect(await project.mortise('run', '-c', 'config.json')).toEqual({ code: 0, stdout, stderr: '' });
});

test('run lays them over --config, says what is misspelt, and ends though it follows a secret', async () => {
  project.env = { SHOP_DB__PASSWORD_FILE: 'secrets/db__password', SHOP_DB__HOTS: 'x' };
  expect(await project.mortise('run', '-c', 'config.json', '--env', 'SHOP')).toEqual({
    code: 0,
    stdout: 'given 2 mounted from config.json:2,SHOP_DB__PASSWORD_FILE,SHOP_DB__PORT in .env:1\n',
    stderr: 'warning: No component reads SHOP_DB__HOTS. Did you mean SHOP_DB__HOST?\n',
  });
});

test('run ends with 1 at a value that the schema refuses', async () => {
  project.env = { SHOP_DB__PORT: 'many' };
  const { code, stdout, stderr } = await project.mortise('run', '--config-dir', 'etc', '--env', 'SHOP');
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toContain('Configuration "db" is invalid: "port" must be a number (from SHOP_DB__PORT).');
});

test('dev keeps them across an edit, and follows a secret', async () => {
  const running = project.startMortise('dev', '--config-dir', 'etc', '--env', 'SHOP', '--secrets-dir', 'secrets');
  await running.printed('file 2 mounted from etc/db.yaml:1,');
  project.write({ 'src/db.ts': project.read('src/db.ts').replace('port + 1', 'port + 2') });
  await running.printed('file 3 mounted');
  project.write({ 'secrets/db__password': 'rotated' });
  await running.printed('file 3 rotated');
  running.process.kill('SIGTERM');
  const { code, stderr } = await running.ended;
  expect(code).toBe(0);
  expect(stderr).not.toMatch(/warning|error/);
});

test('check counts them as given, and finds what is wrong with them', async () => {
  const check = (...words: string[]) => project.mortise('check', '--config-dir', 'etc', '--env', 'SHOP', ...words);
  expect(await check('--secrets-dir', 'secrets', '--strict')).toMatchObject({ code: 0, stderr: '' });
  project.env = { SHOP_DB__PORT: 'hunter2', SHOP_DB_PASSWORD: 'hunter2' };
  const { code, stdout } = await check('--json');
  expect(code).toBe(1);
  expect(
    JSON.parse(stdout)
      .diagnostics.map(({ code, message }) => `${code} ${message}`)
      .sort(),
  ).toEqual([
    'MT2008 Configuration "db" is invalid: "port" must be a number (from SHOP_DB__PORT).',
    'MT2009 No component reads SHOP_DB_PASSWORD. Did you mean SHOP_DB__PASSWORD?',
  ]);
});

test('launch gives them to a bundle in a process of its own, where a mounted one is a secret too', async () => {
  project.write({
    'bundle/db/package.json': { name: 'db', version: '1.0.0', mortise: { activator: 'main.cjs' } },
    'bundle/db/main.cjs': `const { component } = require('mortise');
      exports.start = ({ runtime }) => runtime.add(component('Db').withConfiguration('db', { field: 'values' }).onStart(({ values }) => {
        console.log(values.host, values.port);
        throw new Error('refused ' + values.pin);
      }));`,
    pin: 'hunter2',
  });
  project.env = { SHOP_DB__PIN_FILE: 'pin' };
  const { stdout, stderr } = await project.mortise(
    'launch',
    '--isolate',
    '--env',
    'SHOP',
    '--run',
    'config sources db; why Db',
  );
  expect(stdout + stderr).toContain('file 1\n');
  expect(stdout).toContain('pin = [secret]  (environment: SHOP_DB__PIN_FILE)');
  expect(stdout + stderr).toContain('refused [secret]');
  expect(stdout + stderr).not.toContain('hunter2');
});

test.for([
  [['--secrets-dir', 'secrets'], '--secrets-dir needs --env.'],
  [['--env', 'KEY=hunter2'], '--env takes what the names of the variables begin with'],
  [['src/db.ts', '--env', 'SHOP'], '--env is for a folder.'],
] as const)('run %j is a wrong command line', async ([words, message]) => {
  const { code, stderr } = await project.mortise('run', ...words);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toContain('hunter2');
});

test('mortise/config gives a plain runtime the same, and loads no framework', async () => {
  project.write({
    'plain.mjs': `import { register } from 'node:module';
      register('data:text/javascript,export function load(url, context, next) { if (/dist.(host|bundles)|compiler/.test(url)) throw new Error(url); return next(url, context); }');
      const [{ component, createRuntime }, { loadConfiguration }] = [await import('mortise'), await import('mortise/config')];
      const runtime = createRuntime();
      await loadConfiguration(runtime, { configDirectory: 'etc', environment: { prefix: 'SHOP' } });
      runtime.add(component('Db').withConfiguration('db', { updated: (_, values) => console.log(values) }));
      await runtime.stop();`,
  });
  expect(await project.node('plain.mjs')).toEqual({ code: 0, stdout: "{ host: 'file', port: '1' }\n", stderr: '' });
});
