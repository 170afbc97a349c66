// The commands, on a real framework with real bundles. packages/cli tests the way to them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { component, configuration, factoryComponent } from 'mortise';
import { createFramework, type Framework, ShellCommand } from 'mortise/framework';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { FrameworkShell } from '../dist/shell/index.js';
import type { Shell } from '../dist/shell/shell.js';
import { splitCommands } from '../dist/shell/words.js';
import { folderWith, recordingLogger } from './config-support.js';

const bundle = (name, code, more = {}) => ({
  [`${name}/package.json`]: JSON.stringify({
    name,
    version: '1.0.0',
    mortise: { activator: 'main.cjs', headers: { kind: 'demo' } },
    ...more,
  }),
  [`${name}/main.cjs`]: `const { component } = require('mortise'); exports.start = ({ runtime }) => { ${code} };`,
});

const folder = folderWith({
  ...bundle(
    'clock',
    `runtime.register({ id: 'demo#Clock' }, {}, { zone: 'utc' });
    runtime.child('inner').add(component('Words').useValue({}).provides({ id: 'demo#Dictionary' }, { lang: 'en' }));`,
  ),
  ...bundle(
    'alarm',
    `runtime.add(
    component('Alarm').withService({ id: 'demo#Clock' }, { filter: '(zone=utc)' }).withService({ id: 'demo#Bell' }, { required: false }),
    component('Mailer').useValue({}).provides({ id: 'demo#Mail' }).withService({ id: 'demo#Clock' }).withConfiguration('mail'));`,
  ),
  ...bundle('needy', '', { peerDependencies: { absent: '^2.0.0' } }),
  ...bundle('broken', `throw new Error('no fuel');`),
  ...bundle(
    'flaky',
    `let tries = 0; runtime.add(component('Pump').onStart(() => { if (++tries === 1) throw new Error('dry'); }));`,
  ),
  'with space/x': '',
});

let framework: Framework;
let shell: Shell;

async function open(settings = {}) {
  const commands = new FrameworkShell();
  framework = createFramework({ ...settings, logger: commands.record(recordingLogger()) });
  await framework.init();
  shell = commands.open(framework);
  await framework.start();
}

async function run(line, signal = new AbortController().signal) {
  const [out, err] = [[], []];
  const status = await shell.run(line, {
    print: (text) => out.push(text),
    warn: (text) => err.push(text),
    directory: folder.root,
    signal,
  });
  return { status, out: out.join('\n'), err: err.join('\n') };
}

async function output(line) {
  const { status, out, err } = await run(line);
  expect(status, err).toBe(0);
  return out;
}

beforeEach(() => open());
afterEach(() => framework.stop());

test.each([
  { has: 'separators and a comment', line: 'a b;c && d\n# note\ne', commands: [['a', 'b'], ['c'], ['d'], ['e']] },
  {
    has: 'quotes and escapes',
    line: `a "b c" 'd;"e' f\\ g k="x \\" y" ""`,
    commands: [['a', 'b c', 'd;"e', 'f g', 'k=x " y', '']],
  },
  {
    has: 'a filter, a pattern and a path',
    line: 'dm s (|(a=b c)(d=\\))) c ^a\\.b C:\\x',
    commands: [['dm', 's', '(|(a=b c)(d=\\)))', 'c', '^a\\.b', 'C:\\x']],
  },
  {
    has: 'JSON',
    line: 'set { "a": "}; " } k:=["b", 1] #1',
    commands: [['set', '{ "a": "}; " }', 'k:=["b", 1]', '#1']],
  },
])('a line with $has is split into words', ({ line, commands }) => {
  expect(splitCommands(line)).toEqual(commands);
});

test.each([
  { line: 'strat 1', status: 127, message: 'Did you mean "start"?' },
  { line: 'start', status: 2, message: 'Usage: start [-t]' },
  { line: 'stop -x 1', status: 2, message: 'no option -x' },
  { line: 'stop 0 99', status: 1, message: 'There is no bundle "99"' },
  { line: 'install nowhere', status: 1, message: folder.path('nowhere') },
  { line: 'start ./broken', status: 1, message: 'no fuel' },
  { line: 'install needy; resolve', status: 1, message: 'absent' },
  { line: 'lb "open', status: 2, message: 'not closed' },
  { line: 'lb | grep x', status: 2, message: 'There is no |' },
  { line: 'frameworklevel high', status: 2, message: 'give a whole number' },
  { line: 'dm nope', status: 2, message: 'not an option of dm' },
  { line: 'dm s lang=en', status: 1, message: 'filter' },
  { line: 'dm c *', status: 2, message: 'Invalid regular expression' },
  { line: 'config get absent; stop 0', status: 1, message: 'There is no configuration "absent"' },
  { line: 'config set a {"b": nope}', status: 1, message: 'This is not JSON' },
])('$line fails with status $status', async ({ line, status, message }) => {
  expect(await run(line)).toMatchObject({ status, err: expect.stringContaining(message) });
  expect(framework.state).toBe('active');
});

test('bundles are installed, started, listed, updated, stopped and removed', async () => {
  expect(await output('install clock alarm; start 1; start -t alarm')).toBe('Bundle ID: 1\nBundle ID: 2');
  expect(
    framework
      .bundles()
      .slice(1)
      .map(({ autostart }) => autostart),
  ).toEqual([true, false]);
  expect(await output('stop 2; lb l')).toBe(
    'START LEVEL 1\nID|State   |Level|Name\n 1|Active  |    1|clock (1.0.0)\n 2|Resolved|    1|alarm (1.0.0)',
  );
  expect(await output('lb -l -- clock')).toBe(await output('lb clock -l'));
  expect(await output('lb -l clock')).toContain(framework.bundle(1).location);
  expect(await output('headers clock')).toMatch(/^clock@1\.0\.0 \[1\]\n-+\n(.*\n)*kind = demo/);
  folder.write('next/package.json', JSON.stringify({ name: 'clock', version: '2.0.0', mortise: {} }));
  expect(await output('update 1 next; refresh; uninstall alarm; lb')).toMatch(/\n 1\|Active\| +1\|clock \(2\.0\.0\)$/);
  expect(await output('log 1 info')).toMatch(/^\S+ INFO +alarm@1\.0\.0 \[2\] uninstalled$/);
});

test('config says where each value came from, and when a change is not in force', async () => {
  await framework.stop();
  const { root, path } = folderWith({ 'etc/db.cfg': 'host = file\nport = 1\napiKey = hunter2' });
  const environment = { prefix: 'SHOP', variables: { SHOP_DB__PORT: '2', SHOP_DB__PIN: 'hunter3' } };
  await open({ baseDirectory: root, configDirectory: 'etc', environment });
  framework.runtime.add(component('Db').withConfiguration(configuration('db', z.looseObject({}), { secret: ['pin'] })));
  expect((await run('config set db host=shell')).err).toBe('');
  expect((await run('config set db port=3')).err).toContain('"port" keeps its value from SHOP_DB__PORT, which wins.');
  expect((await output('config sources db')).replaceAll(path('etc/'), '').split('\n')).toEqual([
    'apiKey = [secret]  (stored)',
    '  over [secret]  (file: db.cfg:3)',
    'host = "shell"  (stored)',
    '  over "file"  (file: db.cfg:1)',
    'pin = [secret]  (environment: SHOP_DB__PIN)',
    'port = "2"  (environment: SHOP_DB__PORT)',
    '  over "3"  (stored)',
    '  over "1"  (file: db.cfg:2)',
  ]);
  expect(await run('config sources nothing')).toMatchObject({ status: 1 });
});

test('dm counts sleeping tenants, and none of them as unavailable', async () => {
  await framework.stop();
  await open({ same: 'tenant' });
  const Db = { id: 'demo#Db' };
  framework.runtime.add(
    factoryComponent('Db', 'tenant', { lazy: { by: 'tenant' } })
      .useValue({})
      .provides(Db),
    factoryComponent('Mail', 'tenant').withService(Db),
  );
  await output('config set tenant~acme tenant=acme; config set tenant~birch tenant=birch');
  (await framework.runtime.acquire(Db, { tenant: 'acme' }))[Symbol.dispose]();
  expect(await output('dm nodeps')).toMatch(
    /Mail\/acme registered\n.*Mail\/birch asleep\n(.*\n)*Db is lazy by tenant: 1 awake, 1 asleep$/,
  );
  expect((await run('dm notavail')).err).toContain('No component matches.');
  expect(await output('why Db/birch')).toBe('Db/birch is asleep.');
});

test('start levels are shown and set', async () => {
  expect(await run('bundlelevel -i 3; start ./clock')).toMatchObject({
    status: 0,
    err: expect.stringContaining('will start at level 3'),
  });
  expect(await output('dm wtf')).toContain('It waits for start level 3');
  expect(await output('bundlelevel -s 2 1; frameworklevel 2; frameworklevel; bundlelevel 1')).toBe(
    'Level is 2\nclock@1.0.0 [1] is level 2',
  );
  expect(framework.bundle(1).state).toBe('active');
});

test('inspect and which show services and packages by bundle', async () => {
  await output('start ./clock ./alarm; install needy');
  expect(await output('inspect cap service 1')).toMatch(
    /service demo#Clock from .*\n {2}zone = utc\n.*\n {2}used by: Alarm\nservice demo#Dictionary from Words/,
  );
  expect(await output('inspect r s alarm')).toContain('service demo#Bell for Alarm, optional: unavailable');
  expect(await output('inspect requirement package 3')).toContain('package absent ^2.0.0, required: unresolved');
  expect(await output('which needy absent')).toBe('package absent ^2.0.0, required: unresolved');
});

describe('dm', () => {
  const names = async (line) => [...(await output(line)).matchAll(/^ \[\d+\] (\S+)/gm)].map(([, name]) => name);
  beforeEach(() => output('start ./clock ./alarm'));

  test('lists components by bundle, in full and in short', async () => {
    expect(await output('dm')).toBe(`[1] clock
 [1] Words registered
[2] alarm
 [2] Alarm registered
    demo#Clock (zone=utc) service required available
    demo#Bell service optional unavailable
 [3] Mailer unregistered
    demo#Clock service required available
    mail configuration required unavailable`);
    expect(await output('dm cp ci 2')).toBe('[2] alarm\n [2] Alarm R (Clock(zone=utc) S R A, Bell S O U)');
    expect(await output('dm notavail')).toBe(
      '[2] alarm\n [3] Mailer unregistered\n    mail configuration required unavailable',
    );
    expect(await output('dm nd stats b 2')).toMatch(
      /unregistered\nStatistics:\n - Bundles: 1\n - Components: 2\n - Dependencies: 4$/,
    );
  });

  test('selects by service, name, id and bundle', async () => {
    expect(await names('dm s (lang=en)')).toEqual(['Words']);
    expect(await names('dm services (objectClass=*Mail)')).toEqual(['Mailer']);
    const id = framework.runtime.references({ id: 'demo#Dictionary' })[0].properties['service.id'];
    expect(await names(`dm s (service.id=${id})`)).toEqual(['Words']);
    expect(await names('dm c r,!^M')).toEqual(['Words', 'Alarm']);
    expect(await names('dm cid 1,3')).toEqual(['Words', 'Mailer']);
    expect(await names('dm bid alarm c Al')).toEqual(['Alarm']);
  });

  test('wtf names root causes, and bundles that are not started', async () => {
    await run('start ./broken');
    expect(await output('dm wtf')).toMatch(
      /^Mailer .*"mail".*Bundle broken@1\.0\.0 \[3\] is not started\.\n.*no fuel/s,
    );
  });

  test('top puts the slowest first', async () => {
    await framework.runtime
      .add(component('Slow').onStart(() => new Promise((resolve) => setTimeout(resolve, 20))))
      .ready();
    expect(await output('dm top 1')).toMatch(
      /^Total ms +Factory +Init +Start +Component\n +([1-9]\d+) +0 +0 +\1 +\[\d\] Slow$/,
    );
    expect((await output('dm top 0')).split('\n')).toHaveLength(4);
  });

  test("takes defaults from the framework's properties", async () => {
    await framework.stop();
    await open({ properties: { 'dependencymanager.compact': 'true', 'dependencymanager.components': 'Words' } });
    await output('start ./clock ./alarm');
    expect(await output('dm')).toBe('[1] clock\n [1] Words R');
  });
});

describe('config', () => {
  test('sets keys, replaces, lists and deletes', async () => {
    const { config } = framework.runtime;
    await output(
      'config set db~a {"pool": {"max": 1}, "max.size": 1, "old": 0}; config set db~a pool.max=2 maxSize:=3 "note=a b" __proto__=x',
    );
    await output('config delete db~a old __proto__');
    expect(config.get('db~a')).toEqual({ pool: { max: '2' }, 'max.size': 3, note: 'a b' });
    expect(await run('config set web a=1; config list')).toEqual({
      status: 0,
      out: 'db~a\nweb',
      err: expect.stringContaining('no component reads it'),
    });
    await Promise.all([output('config set web b=2'), output('config set web c=3'), output('config delete db~a')]);
    expect(JSON.parse(await output('config get web'))).toEqual({ a: '1', b: '2', c: '3' });
    expect(config.list()).toEqual(['web']);
  });

  test('copies no secret that a file takes from a variable', async () => {
    await framework.stop();
    // biome-ignore lint/suspicious/noTemplateCurlyInString: configuration files have this syntax
    const home = folderWith({ 'etc/db.cfg': 'port = 1\npassword = ${env:PATH}' });
    await open({ storage: home.path('storage'), configDirectory: home.path('etc') });
    await output('config set db port=2');
    const stored = readdirSync(home.path('storage/configurations')).map((name) =>
      readFileSync(home.path(`storage/configurations/${name}`), 'utf8'),
    );
    expect(stored.map((text) => JSON.parse(text).values)).toContainEqual({ port: '2', password: null });
    framework.runtime.config.attach({ write: () => Promise.reject(new Error('It was written.')) });
    for (const line of ['config set db port=3', 'config delete db port'])
      expect((await run(line)).err).toContain('takes "password" from a variable');
  });

  test('shows a count of tokens, and a switch', async () => {
    await output('config set model maxTokens=100 usePassword:=true token=100 tokens=a,b');
    expect(JSON.parse(await output('config get model'))).toEqual({
      maxTokens: '100',
      usePassword: true,
      token: '[secret]',
      tokens: '[secret]',
    });
  });

  test('masks secrets, keeps them when other keys change, and refuses what a schema does', async () => {
    const key = configuration('db', z.object({ pin: z.string(), port: z.number() }), { secret: ['pin'] });
    framework.runtime.add(component('Database').withConfiguration(key));
    await output(
      'config set db pin=hunter2 .key=hunter2 db.password=hunter2 url=pg://me:hunter2@host/x port=1; config set db port=2',
    );
    const shown = await output('config get db');
    expect(JSON.parse(shown)).toEqual({
      pin: '[secret]',
      '.key': '[secret]',
      'db.password': '[secret]',
      url: 'pg://me:[secret]@host/x',
      port: '2',
    });
    expect((await run(`config set db ${shown}`)).err).toContain('in place of a secret');
    expect(await run('config set db port=x')).toMatchObject({ status: 1, err: expect.stringContaining('"port"') });
    expect(framework.runtime.config.get('db')).toMatchObject({ pin: 'hunter2', port: '2' });
  });
});

test('a command is a service: it is listed, ranked, interrupted and withdrawn', async () => {
  const provide = (command, properties) =>
    framework.runtime.register(ShellCommand, { summary: 'Greet', ...command }, properties);
  const greet = provide({ name: 'greet', usage: 'NAME', run: ([name], session) => session.print(`hello ${name}`) });
  expect(await output('greet you; help greet')).toBe('hello you\nUsage: greet NAME\n\nGreet');
  expect(await output('help')).toMatch(/^greet +Greet$/m);
  await greet.unregister();
  expect((await run('greet you')).status).toBe(127);
  provide({ name: 'lb', run: () => 7 }, { 'service.ranking': 1 });
  expect(await run('lb; help')).toEqual({ status: 7, out: '', err: '' });
  provide({ name: 'hang', run: () => new Promise(() => {}) });
  const interrupt = new AbortController();
  const hanging = run('hang', interrupt.signal);
  interrupt.abort();
  expect((await hanging).status).toBe(130);
});

test('commands, bundles, paths, pids and options are completed', async () => {
  await output('install clock; config set web port=1');
  const complete = async (line) => (await shell.complete(line, folder.root))[0];
  expect(await complete('ins')).toEqual(['inspect', 'install']);
  expect(await complete('lb; stop cl')).toEqual(['clock ']);
  expect(await complete('install with\\ s')).toEqual(['with\\ space/']);
  expect(await complete('config set web p')).toEqual(['port=']);
  expect(await complete('dm nd no')).toEqual(['nodeps', 'notavail']);
  expect(await complete('lb "open ')).toEqual([]);
});

test('start tells of a component that fails, why explains it, and restart tries it again', async () => {
  expect(await run('start ./flaky')).toMatchObject({ status: 0, err: 'warning: Pump failed in start: dry' });
  expect(await output('why Pump')).toContain('Pump failed in start: dry');
  expect(await output('restart Pump; why')).toBe('Every component is active.');
  expect(await run('restart Pomp')).toMatchObject({ status: 1, err: expect.stringContaining('No component is named') });
});

test('disable shows what else would stop, and goes ahead only when that is nothing or it is forced', async () => {
  const Db = { id: 'demo#Db' };
  framework.runtime.add(component('Db').useValue({}).provides(Db), component('Shop').withService(Db));
  expect(await output('disable -n Db; why')).toBe('Stops: Shop\nEvery component is active.');
  expect(await run('disable Db')).toMatchObject({
    status: 1,
    out: 'Stops: Shop',
    err: expect.stringContaining('Add -f'),
  });
  expect(await output('disable -f Db')).toMatch(/^Stops: Shop\nDb is disabled\./);
  expect(await output('dm nd')).toMatch(/Db unregistered \(disabled\)\n.*Shop unregistered$/);
  expect(await run('restart Db')).toMatchObject({ status: 1, err: expect.stringContaining('Db is disabled.') });
  framework.runtime.add(factoryComponent('Pool', 'pool', { lazy: { by: 'tenant' } }));
  await framework.runtime.config.update('pool~a', { tenant: 'a' });
  expect(await output('disable -n Pool')).toMatch(/^Nothing else stops\.\nSleeping tenants are not listed/);
  await framework.runtime.config.delete('pool~a');
  expect((await shell.complete('enable ', folder.root))[0]).toEqual(['Db ']);
  expect(await output('enable Db; disable Shop')).toMatch(/^Db is active\.\nNothing else stops\.\nShop is disabled/);
  for (const [line, status] of [
    ['disable', 2],
    ['enable Db Shop', 2],
    ['disable -x Db', 2],
    ['enable Dbb', 1],
  ])
    expect((await run(line)).status, line).toBe(status);
});

test('a bundle is installed isolated, and lb says so', async () => {
  await output('install --isolate ./clock; install ./alarm');
  expect(await output('lb isolated')).toMatch(/Name\n.*clock \(1\.0\.0\) \[isolated\]$/);
  await output('install --no-isolate ./clock; start alarm');
  expect(await output('lb')).not.toContain('isolated');
  expect(await run('start --isolate alarm')).toMatchObject({
    status: 1,
    err: expect.stringContaining('is already running, and is not isolated'),
  });
});

test('lb marks a quarantined bundle until it is started', async () => {
  const storage = `${folder.root}/quarantine`;
  await framework.stop();
  await open({ storage });
  await output('start ./clock');
  await framework.stop();
  const record = `${storage}/bundles/1/bundle.json`;
  writeFileSync(record, JSON.stringify({ ...JSON.parse(readFileSync(record, 'utf8')), quarantine: 'It crashed.' }));
  await open({ storage });
  expect(await output('lb')).toContain('clock (1.0.0) [quarantined]');
  expect(await output('start clock; lb')).not.toContain('quarantined');
});

test("config set warns of a lazy tenant's configuration that counts as a copy", async () => {
  framework.runtime.add(factoryComponent('db', 'tenant', { lazy: { by: 'tenant' } }));
  expect((await run('config set tenant~acme tenant=acme')).err).toBe('');
  expect((await run('config set tenant~globex tenant=acme')).err).toContain('warning: tenant~globex is not used');
});
