// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is the syntax under test
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { component, configuration, factoryComponent } from 'mortise';
import { createFramework } from 'mortise/framework';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { eventually, folderWith, recordingLogger } from './config-support.js';

const Server = configuration('server', z.object({ port: z.number(), password: z.string().optional() }), {
  secret: ['password'],
});
const frameworks = [];
afterAll(() => Promise.all(frameworks.map((framework) => framework.stop())));

async function launch(folder, settings = {}) {
  const logger = recordingLogger();
  const framework = createFramework({
    storage: folder.path('storage'),
    configDirectory: folder.path('etc'),
    logger,
    ...settings,
  });
  frameworks.push(framework);
  await framework.start();
  const { runtime } = framework;
  const ports = [];
  runtime.add(
    component('listener')
      .useValue({})
      .withConfiguration(Server, { updated: (_, { port }) => ports.push(port) }),
  );
  const heard = (text) => eventually(() => expect(logger.said.join('\n')).toContain(text));
  return { framework, runtime, config: runtime.config, ports, said: logger.said, heard };
}

describe.concurrent('files', () => {
  test('of each syntax are in force at the start, and swap files are not', async () => {
    const junk = [
      '.a.cfg.swp',
      'a.cfg~',
      '#a.cfg#',
      '.#a.cfg',
      'a.cfg.tmp',
      '4913',
      '~$a.cfg',
      'sub/x.cfg',
      'README.md',
      'ca.pem',
      'a.cfg.bak',
    ];
    const { config, said } = await launch(
      folderWith({
        'etc/a.cfg': 'n = 1\nhome = ${base}/a',
        'etc/b.PROPERTIES': 'n: 2',
        'etc/c~one-two.cfg.json': '{ "n:Integer": "3" } // three',
        'etc/d.json': '{ "n": { "deep": [4] } }',
        'etc/my-app.yaml': 'n: 5',
        ...Object.fromEntries(junk.map((name) => [`etc/${name}`, 'n=0'])),
      }),
      { properties: { base: '/opt' } },
    );
    expect(Object.fromEntries(config.list().map((pid) => [pid, config.get(pid)]))).toEqual({
      a: { n: '1', home: '/opt/a' },
      b: { n: '2' },
      'c~one-two': { n: 3 },
      d: { n: { deep: [4] } },
      'my-app': { n: 5 },
    });
    expect(said).toEqual([]);
  });

  test('are followed as they come, change and go, in a folder that is made later', async () => {
    const folder = folderWith();
    const { config, ports } = await launch(folder);
    folder.write('etc/server.cfg', 'port=1');
    await eventually(() => expect(ports).toEqual([1]));
    folder.write('etc/server.cfg', 'port=2');
    await eventually(() => expect(ports).toEqual([1, 2]));
    rmSync(folder.path('etc/server.cfg'));
    await eventually(() => expect(config.list()).toEqual([]));
  });

  test.each([
    { name: 'server.cfg', bad: '', message: 'server.cfg:1: The file is empty' },
    { name: 'server.cfg', bad: '# Licensed under', message: 'server.cfg:1: The file has no keys' },
    {
      name: 'server.cfg',
      bad: 'password=hunter2\nport=hunter2',
      message: 'server.cfg:2: Configuration "server" was refused by listener: "port"',
    },
    { name: 'server.yaml', bad: 'password: hunter2\n\nport: [', message: 'server.yaml:3:' },
    {
      name: 'server.yaml',
      bad: 'password: hunter2\n\nport: []',
      message: 'server.yaml:3: Configuration "server" was refused',
    },
  ])('$name with $bad leaves the good values, and is reported once', async ({ name, bad, message }) => {
    const folder = folderWith({ [`etc/${name}`]: 'port: 1' });
    const { ports, heard, said, config } = await launch(folder);
    folder.write(`etc/${name}`, bad);
    await heard(message);
    expect(Number(config.get('server').port)).toBe(1);
    expect(readFileSync(folder.path(`etc/${name}`), 'utf8')).toBe(bad);
    folder.write(`etc/${name}`, 'port: 2');
    await eventually(() => expect(ports).toEqual([1, 2]));
    expect(said).toEqual([expect.stringContaining('The earlier values stay in force')]);
    expect(said[0]).not.toContain('hunter2');
  });

  test('that a later component refuses are reported with their line', async () => {
    const { heard } = await launch(folderWith({ 'etc/server.json': '{\n  "port": "x"\n}' }));
    await heard('server.json:2: Configuration "server" was refused');
  });

  test('that a component refused are put in force once it has gone', async () => {
    const folder = folderWith({ 'etc/server.cfg': 'port=1' });
    const { runtime, ports, heard } = await launch(folder);
    const strict = runtime.add(
      component('strict').withConfiguration(configuration('server', z.object({ port: z.number().max(5) }))),
    );
    folder.write('etc/server.cfg', 'port=9');
    await heard('refused by strict');
    await strict.remove();
    await eventually(() => expect(ports).toEqual([1, 9]));
  });

  test("are saved by rename, and swapped as Kubernetes does, without a moment's deletion", async () => {
    const folder = folderWith({ 'etc/..1/server.cfg': 'port=1', 'etc/..2/server.cfg': 'port=2' });
    symlinkSync('..1', folder.path('etc/..data'));
    symlinkSync('..data/server.cfg', folder.path('etc/server.cfg'));
    const { runtime, ports } = await launch(folder);
    const changes = [];
    runtime.subscribe((event) => event.kind === 'configuration' && changes.push(event.change));
    symlinkSync('..2', folder.path('etc/..data_tmp'));
    renameSync(folder.path('etc/..data_tmp'), folder.path('etc/..data'));
    rmSync(folder.path('etc/..1'), { recursive: true });
    await eventually(() => expect(ports).toEqual([1, 2]));
    renameSync(folder.write('etc/server.cfg.tmp', 'port=3'), folder.path('etc/server.cfg'));
    await eventually(() => expect(ports).toEqual([1, 2, 3]));
    expect(changes).toEqual(['updated', 'updated']);
  });

  test('named pid-name belong to the longest factory pid that is known', async () => {
    const folder = folderWith({ 'etc/my-db-eu-west.cfg': 'a=1', 'etc/my-app.cfg': 'a=2', 'etc/other-x.cfg': 'a=3' });
    const { runtime, config } = await launch(folder);
    runtime.add(
      factoryComponent('db', 'my-db'),
      factoryComponent('my', 'my'),
      component('app').withConfiguration('my-app'),
    );
    await eventually(() => expect(config.list().sort()).toEqual(['my-app', 'my-db~eu-west', 'other-x']));
  });

  test('with one pid are reported, and the second takes over when the first goes', async () => {
    const folder = folderWith({ 'etc/server.yaml': 'port: 1' });
    const { ports, heard } = await launch(folder);
    folder.write('etc/server.cfg', 'port=2');
    await heard('server.cfg is passed over');
    expect(ports).toEqual([1]);
    rmSync(folder.path('etc/server.yaml'));
    await eventually(() => expect(ports).toEqual([1, 2]));
  });
});

describe.concurrent('a source that is out of reach', () => {
  const KEPT = 'cannot be read, so its last good configurations stay in force';
  const files = { 'etc/server.cfg': 'port=1' };
  const away = (folder) => renameSync(folder.path('etc'), folder.path('old'));
  const replace = (folder, make) => {
    rmSync(folder.path('etc/server.cfg'));
    make(folder.path('etc/server.cfg'));
  };
  const mend = (folder) => {
    rmSync(folder.path('etc'), { recursive: true, force: true });
    folder.write('etc/server.cfg', 'port=2');
  };
  const FAULTS = [
    { name: 'a folder that is moved away', spoil: away, message: `${KEPT}: it does not exist` },
    {
      name: 'a folder that is deleted',
      spoil: (folder) => rmSync(folder.path('etc'), { recursive: true }),
      message: `${KEPT}: it does not exist`,
    },
    {
      name: 'a file in place of the folder',
      spoil: (folder) => [away(folder), folder.write('etc', '')],
      message: `${KEPT}: ENOTDIR`,
    },
    {
      name: 'a link that leads nowhere',
      spoil: (folder) => replace(folder, (path) => symlinkSync('nowhere', path)),
      message: 'server.cfg does not exist',
    },
    {
      name: 'a folder in place of a file',
      spoil: (folder) => replace(folder, mkdirSync),
      message: 'server.cfg is not a file',
    },
    {
      name: 'a conflict of a merge',
      spoil: (folder) => folder.write('etc/server.cfg', '<<<<<<< HEAD\nport=3\n=======\nport=4\n>>>>>>> main\n'),
      message: 'server.cfg:1:1: This line marks a conflict',
    },
  ];

  test.each([
    ...FAULTS,
    {
      name: 'an empty folder in its place, as after an unmount',
      spoil: (folder) => [away(folder), mkdirSync(folder.path('etc'))],
      message: `${KEPT}: a folder without configuration files has taken its place`,
    },
  ])('keeps its values while running: $name', async ({ spoil, message }) => {
    const folder = folderWith(files);
    const { config, ports, heard, said } = await launch(folder);
    spoil(folder);
    await heard(message);
    await sleep(2000);
    expect([config.get('server'), said]).toEqual([{ port: '1' }, [expect.stringContaining(message)]]);
    mend(folder);
    await eventually(() => expect(ports).toEqual([1, 2]));
  });

  test.each(FAULTS)('keeps its values at two more launches: $name', async ({ spoil, message }) => {
    const folder = folderWith(files);
    await (await launch(folder)).framework.stop();
    spoil(folder);
    await (await launch(folder)).framework.stop();
    const { ports, said } = await launch(folder);
    expect([ports, said]).toEqual([[1], [expect.stringContaining(message)]]);
    mend(folder);
    await eventually(() => expect(ports).toEqual([1, 2]));
  });

  test('is not a file that was deleted or changed between two launches', async () => {
    const folder = folderWith({ ...files, 'etc/gone.cfg': 'a=1', 'etc/bare.cfg': 'a=1' });
    await (await launch(folder)).framework.stop();
    rmSync(folder.path('etc/gone.cfg'));
    folder.write('etc/server.cfg', 'port=2');
    folder.write('etc/bare.cfg', '# a=1');
    const framework = createFramework({ storage: folder.path('storage'), configDirectory: folder.path('etc') });
    frameworks.push(framework);
    await framework.start();
    const { config } = framework.runtime;
    expect(Object.fromEntries(config.list().map((pid) => [pid, config.get(pid)]))).toEqual({
      server: { port: '2' },
      bare: {},
    });
  });

  test('is not a folder that is empty at a launch, or another folder', async () => {
    const folder = folderWith(files);
    await (await launch(folder)).framework.stop();
    const elsewhere = await launch(folder, { configDirectory: folder.path('other') });
    expect([elsewhere.config.list(), elsewhere.said]).toEqual([[], []]);
    await elsewhere.framework.stop();
    rmSync(folder.path('etc/server.cfg'));
    const { config, said } = await launch(folder);
    expect([config.list(), said]).toEqual([[], [expect.stringContaining('has no configuration files, though it had')]]);
  });

  test('is copied for its owner alone, without what it takes from the environment', async () => {
    const folder = folderWith({ 'etc/a.cfg': 'key=${env:PATH}' });
    await launch(folder);
    const path = folder.path('storage/configurations/files.json');
    expect([JSON.parse(readFileSync(path, 'utf8')), statSync(path).mode & 0o777]).toEqual([
      { format: 1, directory: folder.path('etc'), files: { 'a.cfg': 'key=${env:PATH}' } },
      0o600,
    ]);
  });

  test.each([
    { name: 'must be set', reference: '${key:?}', message: /is not set/, values: undefined },
    { name: 'may be empty', reference: '${key}', message: /is not set, so it is empty/, values: { password: '' } },
  ])('says when its copy lacks a variable that $name, and keeps the copy', async ({ reference, message, values }) => {
    const folder = folderWith({ ...files, 'etc/db.cfg': `password=${reference}` });
    const properties = { key: 'sesame' };
    await (await launch(folder, { properties })).framework.stop();
    renameSync(folder.path('etc'), folder.path('away'));
    const without = await launch(folder);
    expect([without.config.get('db'), without.said]).toEqual([
      values,
      [expect.stringContaining('cannot be read'), expect.stringMatching(message)],
    ]);
    expect(without.said[1]).toContain(`In the last good copy of ${folder.path('etc/db.cfg')}:1`);
    await without.framework.stop();
    expect((await launch(folder, { properties })).config.get('db')).toEqual({ password: 'sesame' });
  });

  test('leaves alone the copy that a later release made', async () => {
    const folder = folderWith(files);
    await (await launch(folder)).framework.stop();
    const path = folder.write('storage/configurations/files.json', '{ "format": 2 }');
    const { ports, said } = await launch(folder);
    expect([ports, said]).toEqual([[1], [expect.stringContaining('was written by a later version')]]);
    expect(readFileSync(path, 'utf8')).toBe('{ "format": 2 }');
  });
});

test('files that are not read are reported once', async () => {
  const folder = folderWith({ 'etc/db.jsonc': '{}', 'etc/db.toml': '', 'etc/.env': 'A=1' });
  const { said, ports } = await launch(folder);
  folder.write('etc/db.toml', 'a = 1');
  folder.write('etc/server.cfg.txt', 'port=1');
  folder.write('etc/server.cfg', 'port=2');
  await eventually(() => expect([ports, said.length]).toEqual([[2], 2]));
  expect(said).toEqual([
    expect.stringContaining('has files that are not read: ".env", "db.jsonc", "db.toml". A configuration file ends in'),
    expect.stringContaining('has files that are not read: "server.cfg.txt".'),
  ]);
});

test('a file that is half written, or moved away, is left alone until the quiet time has passed', async () => {
  const folder = folderWith({ 'etc/server.cfg': 'port=1' });
  const { ports, config, said } = await launch(folder);
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  try {
    renameSync(folder.path('etc/server.cfg'), folder.path('etc/server.cfg~'));
    await sleep(600);
    expect(config.get('server')).toEqual({ port: '1' });
    folder.write('etc/server.cfg', 'port=80');
    await sleep(600);
    let length = 0;
    await eventually(() => {
      folder.write('etc/server.cfg', `port=80\n${'#'.repeat(++length)}`);
      now += 100;
      expect(said).toEqual([expect.stringContaining('server.cfg is still being written')]);
    });
    folder.write('etc/server.cfg', 'port=8080');
    expect(ports).toEqual([1]);
    await eventually(() => {
      now += 100;
      expect(ports).toEqual([1, 8080]);
    });
  } finally {
    clock.mockRestore();
  }
});

describe.concurrent('stored values', () => {
  const storedIn = (folder) =>
    readdirSync(folder.path('storage/configurations')).map((name) => join(folder.path('storage/configurations'), name));

  test('are on disk when acknowledged, for the owner alone, whatever the pid', async () => {
    const folder = folderWith();
    const pids = ['../../escape', '/etc/x', 'A', 'a', 'con', 'x~../y', 'nul\0', '\uD800', '\uD801', 'long'.repeat(500)];
    const first = await launch(folder);
    await Promise.all([...pids, 'gone'].map((pid) => first.config.update(pid, { pid })));
    await first.config.delete('gone');
    expect(storedIn(folder).map((path) => statSync(path).mode & 0o777)).toEqual(pids.map(() => 0o600));
    expect(readdirSync(folder.root)).toEqual(['storage']);
    await first.framework.stop();
    const { config } = await launch(folder);
    expect(
      config
        .list()
        .map((pid) => config.get(pid).pid)
        .sort(),
    ).toEqual(pids.toSorted());
  });

  test('win over a file, in later launches too, until they are deleted', async () => {
    const folder = folderWith({ 'etc/server.cfg': 'port=1' });
    const first = await launch(folder);
    await first.config.update('server', { port: 2 });
    folder.write('etc/server.cfg', 'port=3');
    await first.heard('server.cfg is not in force');
    expect(first.ports).toEqual([1, 2]);
    await first.framework.stop();
    const { config, ports } = await launch(folder);
    await config.delete('server');
    expect(ports).toEqual([2, 3]);
    await expect(config.delete('server')).rejects.toThrow('comes from');
    expect(readFileSync(folder.path('etc/server.cfg'), 'utf8')).toBe('port=3');
  });

  test('are applied in the order given, and not stored if a component that came meanwhile refuses them', async () => {
    const folder = folderWith();
    const { config, ports, runtime } = await launch(folder);
    await Promise.all([1, 2, 3].map((port) => config.update('server', { port })));
    expect(ports).toEqual([1, 2, 3]);
    const update = config.update('server', { port: 9 });
    runtime.add(component('strict').withConfiguration(configuration('server', z.object({ port: z.number().max(5) }))));
    await expect(update).rejects.toThrow('refused by strict');
    expect(JSON.parse(readFileSync(storedIn(folder)[0], 'utf8'))).toEqual({
      format: 1,
      pid: 'server',
      values: { port: 3 },
    });
  });

  test('that cannot be written are refused, and change nothing', async () => {
    const folder = folderWith();
    const { config, ports } = await launch(folder);
    await config.update('server', { port: 1 });
    const [path] = storedIn(folder);
    rmSync(path);
    mkdirSync(path);
    await expect(config.update('server', { port: 2 })).rejects.toMatchObject({ code: 'storage-failed' });
    expect(ports).toEqual([1]);
  });

  test('that are damaged are reported and left, and a later format is refused', async () => {
    const folder = folderWith();
    const first = await launch(folder);
    await first.config.update('a', {});
    const [path] = storedIn(folder);
    await first.config.update('b', {});
    await first.framework.stop();
    writeFileSync(path, '{ "format": 1, "pi');
    const second = await launch(folder);
    expect([second.config.list(), second.said]).toEqual([['b'], [expect.stringContaining(`${path} is damaged`)]]);
    await second.framework.stop();
    writeFileSync(path, '{ "format": 3 }');
    await expect(launch(folder)).rejects.toThrow('has format 3');
  });
});
