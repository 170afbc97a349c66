// Bundles and their dependencies from a registry, through the real npm.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: an .npmrc has this syntax
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { createRuntime } from 'mortise';
import { expect, test, vi } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import { installedAt, Probe, REAL_PLUGINS, writePlugin } from './real-plugins.js';
import { libraryFiles, Registry } from './registry.js';
import { changes, type NodeSpec, nodeFiles, notes, PATIENTLY, run, Stage, states } from './support.js';

/** A version of `clock`, which gets its text from the library `word`. */
const clock = (version: string, { code = '', json, ...spec }: NodeSpec = {}) =>
  nodeFiles('clock', {
    version,
    code: `import word from 'word'; ${code}`,
    note: `word + ' ${version}'`,
    json: { dependencies: { word: '^1.0.0' }, ...json },
    ...spec,
  });

async function setUp() {
  const [registry, stage] = [await Registry.start(), new Stage()];
  registry.publish(libraryFiles('word', '1.0.0', "module.exports = 'tick';"));
  registry.publish(clock('1.0.0'));
  return { registry, stage };
}

const stored = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => !path.startsWith('lock') && !path.startsWith('shell'))
    .sort();

test('a bundle is installed, found outdated, updated and rolled back by name, and then needs no registry', async () => {
  const { registry, stage } = await setUp();
  const framework = await stage.launch();
  const bundle = await run(framework, 'npm:clock@^1.0.0');
  expect([bundle.location, notes(framework)]).toEqual(['npm:clock@^1.0.0', ['tick 1.0.0']]);
  expect(await framework.outdated()).toEqual([]);
  const seen = changes(framework);
  await bundle.update();
  expect(seen).toEqual([]);

  registry.publish(clock('1.1.0'));
  registry.publish(clock('2.0.0', { code: "throw new Error('broken');" }));
  expect(await framework.outdated()).toEqual([{ bundle, wanted: '1.1.0', latest: '2.0.0' }]);
  await bundle.update();
  await expect(bundle.update('npm:clock@latest')).rejects.toThrow(
    /to 2\.0\.0 failed, and the old version is back.*broken/s,
  );
  expect([bundle.location, notes(framework)]).toEqual(['npm:clock@^1.0.0', ['tick 1.1.0']]);
  await bundle.update('npm:clock@1.0.0');
  expect([bundle.location, notes(framework)]).toEqual(['npm:clock@1.0.0', ['tick 1.0.0']]);
  expect(readdirSync(stage.path('storage/bundles/1'))).toEqual(['4', 'bundle.json']);

  await framework.stop();
  await registry.close();
  const later = await stage.launch();
  expect([(await later.install('npm:clock@1.0.0')).id, notes(later), stage.errors]).toEqual([1, ['tick 1.0.0'], []]);
  const dead = { code: 'unavailable', message: expect.stringMatching(/ECONNREFUSED.*Check the network/s) };
  await expect(later.bundle('clock')?.update()).rejects.toMatchObject(dead);
  await expect(later.outdated()).rejects.toMatchObject(dead);
  expect(notes(later)).toEqual(['tick 1.0.0']);
});

test('two ranges of one name are two bundles, and one that the registry has lost is told of', async () => {
  const { registry, stage } = await setUp();
  const plain = (name: string, version: string) => ({ 'package.json': JSON.stringify({ name, version, mortise: {} }) });
  for (const version of ['1.0.0', '2.0.0']) registry.publish(plain('@acme/a', version));
  registry.publish(plain('gone', '1.0.0'));
  const framework = await stage.launch();
  const [one, same] = await Promise.all([framework.install('npm:@acme/a@1'), framework.install('npm:@acme/a@1')]);
  expect(same).toBe(one);
  const two = await framework.install('npm:@acme/a');
  await framework.install('npm:gone');
  registry.packages.delete('gone');
  registry.publish(plain('@acme/a', '2.1.0'));
  expect(await framework.outdated()).toEqual([
    { bundle: one, wanted: '1.0.0', latest: '2.1.0' },
    { bundle: two, wanted: '2.1.0', latest: '2.1.0' },
  ]);
  expect(stage.errors).toEqual(['The registry no longer has any version for npm:gone (bundle 3).']);
  await expect(one.update('npm:@acme/a')).rejects.toThrow('@acme/a@2.0.0 is already installed, as bundle 2');
});

test.for([
  ['a wrong hash', (registry) => registry.spoil('clock', '1.0.0'), /Cannot fetch npm:clock \(EINTEGRITY\)/],
  [
    'a wrong hash of a dependency',
    (registry) => registry.spoil('word', '1.0.0'),
    /dependencies of clock@1.0.0 \(EINTEGRITY\)/,
  ],
  ['a missing dependency', (registry) => registry.packages.delete('word'), /answered 404 to GET \S+\/word/],
  ['a dead registry', (registry) => registry.close(), /Cannot fetch npm:clock \(ECONNREFUSED\)/],
  ['another system', (registry) => registry.publish(clock('1.0.1', { json: { os: ['haiku'] } })), /needs the os haiku/],
  [
    'a package that is no bundle',
    (registry) => registry.publish(clock('1.0.1', { json: { mortise: undefined } })),
    /no "mortise" section/,
  ],
  [
    'a dependency on a path',
    (registry) => registry.publish(clock('1.0.1', { json: { dependencies: { word: 'file:..' } } })),
    /"word" does not come from a registry/,
  ],
] as [string, (registry: Registry) => unknown, RegExp][])(
  '%s is refused, and leaves nothing',
  async ([, spoil, why]) => {
    const { registry, stage } = await setUp();
    await spoil(registry);
    const framework = await stage.launch();
    const before = stored(stage.path('storage'));
    await expect(framework.install('npm:clock')).rejects.toThrow(why);
    expect([states(framework), stored(stage.path('storage'))]).toEqual([[], before]);
  },
);

test('what is no name and range never reaches npm', async () => {
  const { registry, stage } = await setUp();
  const framework = await stage.launch();
  for (const spec of ['', '--global', '../a', 'a@../b', 'a@b.tgz', 'a@file:b', `a@${registry.url}clock`, 'a b', 'a@'])
    await expect(framework.install(`npm:${spec}`)).rejects.toMatchObject({ code: 'invalid-argument' });
  expect(registry.requests).toEqual([]);
});

test('npm fetches no peer, for the bundle or for its dependencies', async () => {
  const { registry, stage } = await setUp();
  const json = { dependencies: { old: '1', mortise: '^9.0.0' }, peerDependencies: { probe: '1', extra: '1' } };
  const code =
    "module.exports = [require('mortise').createRuntime, require('probe').log, require('old'), require('extra')];";
  registry.publish(libraryFiles('word', '1.1.0', code, json));
  registry.publish(libraryFiles('extra', '1.0.0', "module.exports = 'a peer of the library alone';"));
  registry.publish(
    libraryFiles('old', '1.0.0', "module.exports = require('sdk');", { dependencies: { sdk: '^1.0.0' } }),
  );
  registry.publish(libraryFiles('sdk', '1.0.0', "module.exports = 'an older sdk';"));
  registry.publish(clock('1.0.1', { code: 'log.push(...word);', note: "''", needs: { sdk: '^2.0.0' } }));
  const sharedPackages = [
    { name: 'probe', version: '1.0.0', module: stage.probe },
    { name: 'sdk', version: '2.0.0', module: {} },
  ];
  await run(await stage.launch({ sharedPackages, storage: 'an odd #1 100% folder' }), 'npm:clock');
  expect(stage.log).toEqual([createRuntime, stage.log, 'an older sdk', 'a peer of the library alone']);
  expect(registry.requests.filter((path) => /mortise|probe/.test(path))).toEqual([]);
});

test("the project's .npmrc counts, a bundle's does not, and no credential is shown or stored", async () => {
  const { registry, stage } = await setUp();
  const secrets = /right-token|wrong-token|hunter2/;
  registry.token = 'right-token';
  registry.publish(clock('1.0.1', { files: { '.npmrc': `registry=${registry.url}elsewhere/` } }));
  const framework = await stage.launch();
  const refusal = async (npmrc: string) => {
    stage.write('.npmrc', npmrc);
    return inspect(await framework.install('npm:clock').catch((error: unknown) => error));
  };
  const withPassword = await refusal(`registry=${registry.url.replace('//', '//me:hunter2@')}`);
  const inPath = await refusal(`registry=${registry.url}hunter2/me/`);
  vi.stubEnv('TOKEN', 'wrong-token');
  const withToken = await refusal(`${registry.url.slice('http:'.length)}:_authToken=\${TOKEN}`);
  for (const text of [withPassword, inPath, withToken]) {
    expect(text).toMatch(/answered 403.*Check the credentials/s);
    expect(text).not.toMatch(secrets);
    expect(text).not.toContain(btoa('me:hunter2'));
  }

  stage.write('.npmrc', `${registry.url.slice('http:'.length)}:_authToken=right-token\ndry-run=true\nglobal=true`);
  const bundle = await run(framework, 'npm:clock');
  expect([notes(framework), bundle.files]).toEqual([['tick 1.0.1'], ['.npmrc', 'activator.js', 'package.json']]);
  const texts = ['.npmrc', 'package.json', '../bundle.json'].map((file) =>
    readFileSync(stage.path(`storage/bundles/1/1/${file}`), 'utf8'),
  );
  expect(texts).toEqual([
    `registry=${registry.url}elsewhere/`,
    clock('1.0.1')['package.json'],
    expect.not.stringMatching(secrets),
  ]);
});

test('only the listed packages run their install scripts, whatever the .npmrc says', async () => {
  const { registry, stage } = await setUp();
  const scripts = (name: string) => ({
    scripts: {
      postinstall: `echo ${name} >> "${stage.path('ran')}" && echo built > built.txt`,
      prepare: `echo prepare >> "${stage.path('ran')}"`,
    },
  });
  const code = "module.exports = require('node:fs').existsSync(__dirname + '/built.txt');";
  registry.publish(
    libraryFiles('word', '1.1.0', code, { ...scripts('word'), dependencies: { other: '1', sly: 'npm:other@1' } }),
  );
  registry.publish(libraryFiles('other', '1.0.0', '', scripts('other')));
  registry.publish(clock('1.0.1', { json: scripts('clock') }));
  stage.write('.npmrc', 'ignore-scripts=false');
  const strict = await stage.launch({ storage: undefined });
  await run(strict, 'npm:clock');
  expect([notes(strict), existsSync(stage.path('ran'))]).toEqual([['false 1.0.1'], false]);

  stage.write('.npmrc', 'ignore-scripts=true');
  const framework = await stage.launch({ installScripts: ['word', 'sly', 'clock'] });
  const bundle = await run(framework, 'npm:clock');
  expect(notes(framework)).toEqual(['true 1.0.1']);
  expect(readFileSync(stage.path('ran'), 'utf8').trim().split('\n').sort()).toEqual(['clock', 'word']);

  registry.publish(libraryFiles('word', '1.2.0', '', { scripts: { install: 'echo no compiler && exit 3' } }));
  await expect(bundle.update('npm:clock')).rejects.toThrow(/An install script for clock@1.0.1 failed.*no compiler/s);
  expect(notes(framework)).toEqual(['true 1.0.1']);
});

test('a folder without node_modules has a real package fetched, as its lockfile says', async () => {
  const { registry, stage } = await setUp();
  const plugin = REAL_PLUGINS.find(({ name }) => name === 'webassembly') ?? expect.unreachable();
  registry.publishFolder(installedAt('sql.js'), ['package.json', 'dist/sql-wasm.js', 'dist/sql-wasm.wasm']);
  const folder = writePlugin(stage, { ...plugin, dependencies: [] });
  const json = {
    ...JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')),
    dependencies: { 'sql.js': '*', word: '1' },
  };
  stage.write('webassembly/package.json', JSON.stringify(json));
  const word = { version: '1.0.0', integrity: registry.packages.get('word')?.versions['1.0.0']?.dist.integrity };
  const lock = { lockfileVersion: 3, packages: { '': { dependencies: json.dependencies }, 'node_modules/word': word } };
  stage.write('webassembly/package-lock.json', JSON.stringify(lock));
  registry.publish(libraryFiles('word', '1.1.0', ''));
  const framework = await stage.launch();
  await run(framework, folder);
  expect(await framework.runtime.get(Probe).ask()).toBe(plugin.answer);
  expect(registry.requests.filter((path) => path.startsWith('word/'))).toEqual(['word/-/1.0.0.tgz']);
});

test.for(['clock', 'word'])('a slow download of %s holds up no other change, and a stop ends it', async (name) => {
  const { registry, stage } = await setUp();
  registry.stall = name;
  const framework = await stage.launch();
  const refused = expect(framework.install('npm:clock')).rejects.toMatchObject({ code: 'stopped' });
  await expect.poll(() => registry.stalled.size, PATIENTLY).toBe(1);
  await run(framework, stage.bundle('other'));
  expect(states(framework)).toEqual(['1 other 1.0.0 active']);
  await framework.stop();
  expect(readdirSync(stage.path('storage')).filter((name) => name.startsWith('.'))).toEqual([]);
  await refused;
  await expect.poll(() => registry.stalled.size, PATIENTLY).toBe(0);
});

test('a bundle serves during the download of its update, and the deploy folder downloads outside its turn', async () => {
  const { registry, stage } = await setUp();
  const framework = await stage.launch({ deploy: { directory: 'deploy' } });
  const bundle = await run(framework, 'npm:clock');
  registry.publish(libraryFiles('word', '1.1.0', "module.exports = 'tock';"));
  registry.publish(clock('1.1.0'));
  registry.stall = 'word';
  const updated = bundle.update();
  stage.write('deploy/alarm.tgz', registry.publish(clock('1.0.0', { json: { name: 'alarm' } })));
  await expect.poll(() => registry.requests.filter((path) => path === 'word/-/1.1.0.tgz').length, PATIENTLY).toBe(2);
  await bundle.stop();
  await bundle.start();
  expect(notes(framework)).toEqual(['tick 1.0.0']);
  registry.resume();
  await updated;
  await expect.poll(() => notes(framework).sort(), PATIENTLY).toEqual(['tock 1.0.0', 'tock 1.1.0']);
  expect(stage.errors).toEqual([]);
});

test('a kill in mid-install ends npm too, and the next launch has the old version and nothing else', async () => {
  const registry = await Registry.start();
  const version = (version: string) => ({
    'package.json': JSON.stringify({
      name: 'clock',
      version,
      dependencies: { word: version },
      mortise: { loader: 'node', activator: 'a.js' },
    }),
    'a.js': "exports.start = () => console.log(require('word'));",
  });
  const publish = (number: string) => {
    registry.publish(libraryFiles('word', number, `module.exports = 'word ${number}';`));
    registry.publish(version(number));
  };
  const project = createProject();
  publish('1.0.0');
  expect(await project.mortise('launch', '--run', 'start npm:clock; outdated')).toEqual({
    code: 0,
    stdout: 'Bundle ID: 1\n',
    stderr: 'word 1.0.0\nNo bundle from npm has a newer version.\n',
  });
  const top = () => [project.list('mortise-storage'), project.list('mortise-storage/bundles/1')];
  const before = top();

  publish('1.1.0');
  registry.stall = 'word';
  const victim = project.startMortise('launch', '--run', 'update clock');
  await expect.poll(() => registry.stalled.size, PATIENTLY).toBe(1);
  victim.process.kill('SIGKILL');
  await expect.poll(() => registry.stalled.size, PATIENTLY).toBe(0);
  expect(top()).not.toEqual(before);

  registry.resume();
  expect(await project.mortise('launch', '--run', 'outdated')).toEqual({
    code: 0,
    stdout: 'ID|Name |Current|Wanted|Latest\n 1|clock|1.0.0  |1.1.0 |1.1.0\n',
    stderr: 'word 1.0.0\n',
  });
  expect(top()).toEqual(before);
  expect((await project.mortise('launch', '--run', 'update clock')).stdout).toBe('clock 1.0.0 -> 1.1.0\n');
});
