// biome-ignore-all lint/suspicious/noTemplateCurlyInString: files have references in them
// Variables, .env and mounted secrets, on a plain runtime and in a framework.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { component, configuration, createRuntime, factoryComponent, service } from 'mortise';
import { schema } from 'mortise/ajv';
import { loadConfiguration } from 'mortise/config';
import { createFramework } from 'mortise/framework';
import { describe, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { eventually, folderWith, recordingLogger } from './config-support.js';

const text = { type: 'string' };
const object = (properties, required = []) => ({ type: 'object', properties, required });
const DB = schema(
  object({
    host: text,
    port: { type: 'integer', default: 5432 },
    ssl: { type: 'boolean' },
    password: { ...text, writeOnly: true },
    certFile: text,
    pool: object({ minSize: { type: 'integer' }, maxSize: { type: 'integer' } }),
    hosts: { type: 'array', items: text },
    replicas: { type: 'array', items: object({ host: text, token: { ...text, writeOnly: true } }) },
    labels: { type: 'object', additionalProperties: text },
  }),
);
const TENANT = schema(object({ plan: text, key: { ...text, writeOnly: true } }, ['plan', 'key']));

/** `seen` has the values of each running instance, by its name. */
function readers(seen, dbSchema = DB) {
  const db = component('Db')
    .withConfiguration(configuration('db', dbSchema), { updated: (_, values) => seen.set('db', values) })
    .onStop(() => seen.delete('db'));
  const tenant = factoryComponent('Tenant', configuration('tenant', TENANT)).withTarget({
    updated: (_, values) => seen.set(values.plan, values),
  });
  return [db, tenant];
}

async function deploy(variables, files = {}, options = {}, dbSchema = DB) {
  const folder = folderWith(files);
  const logger = recordingLogger();
  const runtime = createRuntime({ logger });
  onTestFinished(() => runtime.stop());
  const has = (name) => Object.keys(files).some((file) => file.startsWith(name));
  await loadConfiguration(runtime, {
    configDirectory: has('etc/') ? folder.path('etc') : undefined,
    environment: {
      prefix: 'SHOP',
      variables: typeof variables === 'function' ? variables(folder) : variables,
      dotenv: has('.env') && folder.path('.env'),
      secretsDirectory: has('secrets/') ? folder.path('secrets') : undefined,
      ...options,
    },
  });
  const seen = new Map();
  const handle = runtime.add(readers(seen, dbSchema));
  const said = () => logger.said.map((line) => line.replaceAll(`${folder.root}/`, ''));
  const saidInAll = async () => {
    await runtime.stop();
    await new Promise(setImmediate);
    return said();
  };
  return { ...folder, runtime, config: runtime.config, handle, seen, said, saidInAll };
}

describe('names and values', () => {
  test.for([
    [{ SHOP_DB__PORT: '6543', SHOP_DB__SSL: 'true' }, {}, { port: 6543, ssl: true }],
    [
      { SHOP_DB__POOL__MAX_SIZE: '9' },
      { 'pool.min-size': 1, 'POOL.MAX_SIZE': 2 },
      { pool: { minSize: 1, maxSize: 9 } },
    ],
    [{ SHOP_DB__POOL: '{"maxSize":3}' }, { pool: { minSize: 1 } }, { pool: { maxSize: 3 } }],
    [{ SHOP_DB__HOSTS: 'a, b' }, { hosts: ['x', 'y', 'z'] }, { hosts: ['a', 'b'] }],
    [{ SHOP_DB__HOSTS: '[]' }, { hosts: ['x'] }, { hosts: [] }],
    [{ SHOP_DB__HOSTS__1: 'b' }, { hosts: 'x, y, z' }, { hosts: ['x', 'b', 'z'] }],
    [{ SHOP_DB__HOSTS__10: 'c', SHOP_DB__HOSTS__2: 'b' }, { hosts: ['x'] }, { hosts: ['x', 'b', 'c'] }],
    [
      { SHOP_DB__REPLICAS__5__HOST: 'r', SHOP_DB__REPLICAS__5__TOKEN: 't' },
      {},
      { replicas: [{ host: 'r', token: 't' }] },
    ],
    [{ SHOP_DB__REPLICAS: '[{"host":"a"},{"host":"b"}]' }, {}, { replicas: [{ host: 'a' }, { host: 'b' }] }],
    [
      { SHOP_DB__LABELS__COST_CENTRE: '1', SHOP_DB__LABELS__TEAM: '2' },
      { labels: { Team: '0' } },
      { labels: { 'cost-centre': '1', Team: '2' } },
    ],
    [{ SHOP_DB__CERT_FILE: '/no/such.pem' }, {}, { certFile: '/no/such.pem' }],
    [{ SHOP_DB__HOST: '' }, { host: 'kept' }, { host: 'kept' }],
    [{ SHOP_DB__PASSWORD: '007', shop_db__host: '{"a":1}' }, {}, { password: '007', host: '{"a":1}' }],
  ])('%j over %j', async ([variables, given, expected]) => {
    const { config, seen, saidInAll } = await deploy(variables);
    await config.update('db', given);
    expect(seen.get('db')).toEqual({ port: 5432, ...expected });
    expect(await saidInAll()).toEqual([]);
  });

  test('the process wins over a secret, that over .env, that over a file, and that over a default', async () => {
    const { config, seen, root } = await deploy(
      { SHOP_DB__HOST: 'process' },
      {
        'etc/db.yaml': 'host: file\nport: 1\nssl: false\npassword: from-file\ncertFile: ${env:CERT}\n',
        '.env': 'SHOP_DB__HOST=dotenv\nSHOP_DB__SSL=true\nSHOP_DB__PASSWORD=from-dotenv\nCERT=a.pem\n',
        'secrets/db__password': 'from-mount\n',
      },
    );
    expect(seen.get('db')).toEqual({ host: 'process', port: 1, ssl: true, password: 'from-mount', certFile: 'a.pem' });
    const lines = config.sources('db').map(({ path, secret, inForce, overridden }) => {
      const all = [inForce, ...overridden].map(({ source, location, value }) => `${value} ${source} ${location}`);
      return `${path}${secret ? '!' : ''}: ${all.join(' > ')}`.replaceAll(`${root}/`, '');
    });
    expect(lines).toEqual([
      'certFile: a.pem file etc/db.yaml:5',
      'host: process environment SHOP_DB__HOST > dotenv environment SHOP_DB__HOST in .env:1 > file file etc/db.yaml:1',
      'password!: [secret] environment secrets/db__password > [secret] environment SHOP_DB__PASSWORD in .env:3 > [secret] file etc/db.yaml:4',
      'port: 1 file etc/db.yaml:2 > 5432 default undefined',
      'ssl: true environment SHOP_DB__SSL in .env:2 > false file etc/db.yaml:3',
    ]);
  });

  test('tenants get their keys, and one may come from variables alone', async () => {
    const { seen, config } = await deploy(
      { SHOP_TENANT__ACME_CORP__KEY: 'k1', SHOP_TENANT__New_One__KEY: 'k2', SHOP_TENANT__New_One__PLAN: 'free' },
      { 'etc/tenant-acme-corp.cfg': 'plan = gold', 'etc/tenant~ACME_CORP.cfg': 'plan = thief\nkey = own' },
    );
    expect(Object.fromEntries(seen)).toEqual({
      gold: { plan: 'gold', key: 'k1' },
      free: { plan: 'free', key: 'k2' },
      thief: { plan: 'thief', key: 'own' },
    });
    expect(config.list().sort()).toEqual(['tenant~ACME_CORP', 'tenant~New_One', 'tenant~acme-corp']);
  });

  test('it works with zod, and without a schema', async () => {
    const variables = { SHOP_DB__MAX_SIZE: '4', SHOP_DB__POOL__MIN: '1' };
    const typed = await deploy(
      variables,
      {},
      {},
      z.object({ max_size: z.number(), pool: z.object({ min: z.number() }) }),
    );
    expect(typed.seen.get('db')).toEqual({ max_size: 4, pool: { min: 1 } });
    const runtime = createRuntime();
    await loadConfiguration(runtime, { environment: { prefix: 'SHOP_', variables, dotenv: false } });
    await runtime.config.update('db', { 'pool.min': '0' });
    runtime.add(component('Db').withConfiguration('db'));
    expect(runtime.config.get('db')).toEqual({ maxSize: '4', 'pool.min': '1' });
    await runtime.stop();
  });

  test('deleting the other values leaves those of the environment', async () => {
    const { config, seen } = await deploy({ SHOP_DB__HOST: 'h' });
    await config.update('db', { ssl: true });
    await config.delete('db');
    expect(seen.get('db')).toEqual({ host: 'h', port: 5432 });
  });
});

describe('mistakes', () => {
  test.for([
    ['SHOP_DB__PROT', 'No component reads SHOP_DB__PROT. Did you mean SHOP_DB__PORT?'],
    ['SHOP_DB_PORT', 'No component reads SHOP_DB_PORT. Did you mean SHOP_DB__PORT?'],
    ['SHOP_DB__POOL_MAX_SIZE', 'No component reads SHOP_DB__POOL_MAX_SIZE. Did you mean SHOP_DB__POOL__MAX_SIZE?'],
    ['SHOP_BD__PASSWORD_FILE', 'No component reads SHOP_BD__PASSWORD_FILE. Did you mean SHOP_DB__PASSWORD_FILE?'],
    ['SHOP_TENANT_ACME_KEY', 'No component reads SHOP_TENANT_ACME_KEY. Did you mean SHOP_TENANT__ACME__KEY?'],
    ['SHOP_MAIL__FROM', 'No component reads SHOP_MAIL__FROM. A name has the form SHOP_PID__KEY.'],
    ['SHOP_DB____PROTO__', 'No component reads SHOP_DB____PROTO__. A name has the form SHOP_PID__KEY.'],
    ['SHPO_DB__PORT', 'SHPO_DB__PORT is not read, since it does not begin with SHOP_.'],
  ])('%s is reported', async ([name, message]) => {
    const { saidInAll, config } = await deploy({ [name]: 'hunter2' });
    expect(config.list()).toEqual([]);
    expect(await saidInAll()).toEqual([message]);
  });

  test('so is a slip in the name of a tenant, while the application runs', async () => {
    const { said } = await deploy({ SHOP_TENANT__ACEM__KEY: 'k' }, { 'etc/tenant~acme.cfg': 'plan = a\nkey = b' });
    await eventually(() =>
      expect(said()).toEqual([
        'SHOP_TENANT__ACEM__KEY makes a configuration "tenant~acem", and does not change "tenant~acme".',
      ]),
    );
  });

  test('one that a file names is read', async () => {
    const { seen, saidInAll } = await deploy({ SHOP_HOST: 'h' }, { 'etc/db.cfg': 'host = ${env:SHOP_HOST}' });
    expect([seen.get('db').host, await saidInAll()]).toEqual(['h', []]);
  });

  test("what Kubernetes sets for a service called shop-db is nobody's slip", async () => {
    const links = {
      SHOP_DB_PORT: 'tcp://10.0.0.1:5432',
      SHOP_DB_SERVICE_HOST: '10.0.0.1',
      SHOP_PORT_80_TCP_PORT: '80',
    };
    expect(await (await deploy(links)).saidInAll()).toEqual([]);
  });

  test.for([
    [{ SHOP_DB__PORT: 'many' }, /"port" must be an integer \(from SHOP_DB__PORT\)/],
    [
      { SHOP_DB__PASSWORD_FILE: 'hunter2' },
      /"password" comes from the file named by SHOP_DB__PASSWORD_FILE, which does not exist/,
    ],
    [{ SHOP_DB__PASSWORD_FILE: '/' }, /which is not a plain file/],
    [
      { SHOP_DB__PASSWORD_FILE: 'x', SHOP_DB__PASSWORD: 'hunter2' },
      /is set by both SHOP_DB__PASSWORD and SHOP_DB__PASSWORD_FILE/,
    ],
  ])('with %j the component does not start on the values of the file', async ([variables, message]) => {
    const { seen, said, runtime } = await deploy(variables, { 'etc/db.cfg': 'port = 1\npassword = development' });
    expect(seen.has('db')).toBe(false);
    expect(said()[0]).toMatch(message);
    expect(runtime.explain()).toMatch(message);
    expect(said() + runtime.explain()).not.toContain('hunter2');
  });

  test.for([
    [{ configDirectory: '/no/such' }, '/no/such is not a folder'],
    [{ environment: {} }, 'an object with a prefix'],
    [{ environment: { prefix: 'A=b' } }, 'such as SHOP'],
    [{ environment: { prefix: 'A', dotenv: '/no/such' } }, '/no/such does not exist'],
    [{ environment: { prefix: 'A', secretsDirectory: '/no/such' } }, 'The secrets folder /no/such does not exist'],
  ])('%j is refused', async ([options, message]) => {
    await using runtime = createRuntime();
    await expect(loadConfiguration(runtime, options)).rejects.toThrow(message);
  });
});

describe('.env', () => {
  const utf16 = (content) => Buffer.from(`\uFEFF${content}`, 'utf16le');
  test.for([
    ['\uFEFFSHOP_DB__HOST=é\r\n', 'é'],
    [utf16('SHOP_DB__HOST=é\r\n'), 'é'],
    [Buffer.from('SHOP_DB__HOST=é\r', 'latin1'), 'é'],
    ['# a comment\n\n  export SHOP_DB__HOST = a b  # another', 'a b'],
    ['SHOP_DB__HOST="a#b\\nc" # comment', 'a#b\nc'],
    ["SHOP_DB__HOST='-----BEGIN\r\nSHOP_DB__PORT=1\r\n-----END'\r\n", '-----BEGIN\nSHOP_DB__PORT=1\n-----END'],
    ["SHOP_DB__HOST='${HOME}\\n'", '${HOME}\\n'],
    ['OTHER=\nSHOP_DB__HOST=a=b==', 'a=b=='],
  ])('%j', async ([content, host]) => {
    const { seen, said } = await deploy({}, { '.env': content });
    expect([seen.get('db'), said()]).toEqual([{ host, port: 5432 }, []]);
  });

  test.for([
    ['SHOP_DB__HOST=hunter2#1', '.env:1: The value of SHOP_DB__HOST is cut off at a "#"'],
    ['SHOP_DB__HOST=${hunter2}', 'names a variable, which is not filled in'],
    ['SHOP_DB__HOST="C:\\new\\hunter2"', 'looks like a path'],
    ['SHOP_DB__HOST=“hunter2”', 'typographic quotes'],
    ['\nset SHOP_DB__HOST=hunter2', '.env:2: This line is not NAME=value'],
    ['SHOP_DB__HOST=a\nSHOP_DB__HOST=hunter2', '.env:2: SHOP_DB__HOST is also set on line 1'],
  ])('%j gets a warning without the value', async ([content, message]) => {
    const { said } = await deploy({}, { '.env': content });
    expect(said()).toEqual([expect.stringContaining(message)]);
    expect(said()[0]).not.toContain('hunter2');
  });

  test('a quote that is left open is refused', async () => {
    const content = 'SHOP_DB__HOST="a\nSHOP_DB__PASSWORD="b"\n';
    await expect(deploy({}, { '.env': content })).rejects.toThrow(
      '.env:1: The value of SHOP_DB__HOST begins with a quote',
    );
  });
});

describe('secrets', () => {
  test("Kubernetes' swap of links changes two secrets at once, and bad ones change nothing", async () => {
    const folder = folderWith();
    let version = 0;
    const mount = (files) => {
      const name = `..${++version}`;
      for (const [file, content] of Object.entries(files)) folder.write(`${name}/${file}`, content);
      symlinkSync(name, folder.path('..data_tmp'));
      renameSync(folder.path('..data_tmp'), folder.path('..data'));
    };
    mount({ db__password: 'first', db__port: '1' });
    for (const name of ['db__password', 'db__port']) symlinkSync(`..data/${name}`, folder.path(name));
    mkdirSync(folder.path('kubernetes.io'));
    const { seen, said, runtime } = await deploy({}, {}, { secretsDirectory: folder.root });
    const changes = [];
    runtime.subscribe((event) => event.kind === 'configuration' && changes.push(runtime.config.get('db')));
    expect(seen.get('db')).toEqual({ password: 'first', port: 1 });

    mount({ db__password: 'second', db__port: '2' });
    await eventually(() => expect(seen.get('db')).toEqual({ password: 'second', port: 2 }));
    mount({ db__password: 'third', db__port: 'many' });
    await eventually(() => expect(said()).toEqual([expect.stringContaining('The earlier values stay in force.')]));
    mount({ db__password: '\n', db__port: '4' });
    await eventually(() => expect(said()[1]).toContain('which is empty'));
    expect(changes).toEqual([{ password: 'second', port: '2' }]);
  });

  test('a file that NAME_FILE names may come late, and is a secret though no schema says so', async () => {
    const { seen, write, runtime, config, said } = await deploy(({ path }) => ({ SHOP_DB__HOST_FILE: path('host') }));
    write('host', 'hunter2\r\n');
    await eventually(() => expect(seen.get('db')?.host).toBe('hunter2'));
    runtime.add(component('Loud').onStart(() => Promise.reject(new Error('cannot reach hunter2'))));
    await eventually(() => expect(said().at(-1)).toContain('cannot reach [secret]'));
    expect(JSON.stringify([config.redacted('db'), config.sources('db'), runtime.inspect()])).not.toContain('hunter2');
  });

  test('a tenant comes and goes with its secrets, but not with the whole folder', async () => {
    const { seen, write, path, config, said } = await deploy({}, { 'secrets/SHOP_DB__PASSWORD': 'p' });
    write('secrets/tenant__acme__plan', 'gold');
    write('secrets/tenant__acme__key', 'k');
    await eventually(() => expect(seen.get('gold')).toEqual({ plan: 'gold', key: 'k' }));
    for (const name of ['plan', 'key']) rmSync(path(`secrets/tenant__acme__${name}`));
    await eventually(() => expect(config.list()).toEqual(['db']));
    rmSync(path('secrets'), { recursive: true });
    await eventually(() => expect(said().at(-1)).toContain('The last good secrets stay in force.'));
    expect(seen.get('db').password).toBe('p');
  });

  test('a blank at the end of one is kept, with a warning', async () => {
    const { seen, saidInAll } = await deploy({}, { 'secrets/db__password': '\uFEFFhunter2 \r\n' });
    expect(seen.get('db').password).toBe('hunter2 ');
    expect(await saidInAll()).toEqual([
      'The secret from secrets/db__password begins or ends with a blank, which is part of it.',
    ]);
  });

  test('a lazy tenant wakes with its own, and an awake one overlaps when that changes', async () => {
    const { runtime, config, write } = await deploy({ SHOP_SITE__B__KEY: 'of b' }, { 'secrets/site__a__key': 'of a' });
    const Site = service('test#Site');
    const settings = configuration('site', z.object({ tenant: z.string(), key: z.string() }));
    const options = { lazy: { by: 'tenant' }, propagate: true, update: 'overlap' };
    for (const tenant of ['a', 'b']) await config.update(`site~${tenant}`, { tenant });
    runtime.add(
      factoryComponent('Site', settings, options)
        .useFactory((values) => values, [settings])
        .provides(Site),
    );
    const keyOf = async (tenant) => {
      using lease = await runtime.acquire(Site, { tenant });
      return lease.service.key;
    };
    expect([await keyOf('a'), await keyOf('b')]).toEqual(['of a', 'of b']);
    write('secrets/site__a__key', 'rotated');
    await eventually(async () => expect(await keyOf('a')).toBe('rotated'));
    expect(runtime.references(Site, { tenant: 'a' })[0].properties).not.toHaveProperty('key');
  });

  test('one stays masked when its component has gone', async () => {
    const { handle, config } = await deploy({
      SHOP_DB__REPLICAS: '[{"token":"hunter2"}]',
      SHOP_DB__PASSWORD: 'hunter2',
    });
    await handle.remove();
    expect(JSON.stringify([config.redacted('db'), config.sources('db')])).not.toContain('hunter2');
  });

  test('a store never gets what came from the environment, even in an item that has moved', async () => {
    const { config } = await deploy({
      SHOP_DB__PASSWORD: 'hunter2',
      SHOP_DB__PORT: '1',
      SHOP_DB__POOL__MAX_SIZE: '2',
      SHOP_DB__REPLICAS__0__TOKEN: 'hunter3',
    });
    await config.update('db', { password: 'own', replicas: [{ host: 'a' }, { host: 'b' }] });
    const written = [];
    config.attach({ write: async (_, values) => void written.push(values) });
    const values = config.get('db');
    await config.update('db', { ...values, port: 1, host: 'new', replicas: values.replicas.reverse() });
    expect(written).toEqual([{ password: 'own', host: 'new', replicas: [{ host: 'b' }, { host: 'a' }] }]);
  });
});

test('in a framework it wins over stored values, which win over the file, and is never on disk', async () => {
  const { root, path } = folderWith({ 'etc/db.cfg': 'host = file\nssl = true', '.env': 'SHOP_DB__PASSWORD=hunter2' });
  const logger = recordingLogger();
  const environment = { prefix: 'SHOP', variables: { SHOP_DB__HSOT: 'x' } };
  await using framework = createFramework({
    baseDirectory: root,
    storage: 'storage',
    configDirectory: 'etc',
    environment,
    logger,
  });
  await framework.init();
  const { runtime } = framework;
  const seen = new Map();
  runtime.add(readers(seen));
  await framework.start();
  await runtime.config.update('db', { ...runtime.config.get('db'), host: 'stored', ssl: undefined });
  expect(seen.get('db')).toEqual({ host: 'stored', port: 5432, password: 'hunter2' });
  const file = (line, value) => ({ source: 'file', location: `${path('etc/db.cfg')}:${line}`, value });
  expect(runtime.config.sources('db')).toEqual([
    { path: ['host'], secret: false, inForce: { source: 'stored', value: 'stored' }, overridden: [file(1, 'file')] },
    { path: ['password'], secret: true, inForce: expect.objectContaining({ source: 'environment' }), overridden: [] },
    { path: ['port'], secret: false, inForce: { source: 'default', value: 5432 }, overridden: [] },
    { path: ['ssl'], secret: false, overridden: [file(2, 'true')] },
  ]);
  expect(logger.said).toEqual(['No component reads SHOP_DB__HSOT. Did you mean SHOP_DB__HOST?']);
  const kept = readdirSync(path('storage'), { recursive: true }).map((name) => join(path('storage'), name));
  const content = kept
    .filter((each) => statSync(each).isFile())
    .map((each) => readFileSync(each, 'utf8'))
    .join();
  expect(content).toContain('"stored"');
  expect(content).not.toContain('hunter2');
});
