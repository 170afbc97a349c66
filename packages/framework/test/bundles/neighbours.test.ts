import { component, service } from 'mortise';
import { describe, expect, test } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import { run, Stage, withComponents } from './support.js';

const PROBE = { 'node_modules/probe/index.d.ts': 'export const log: string[];' };

async function build(name: string, source: string, json = {}, files = {}) {
  const project = createProject({
    'package.json': { name, version: '1.0.0', type: 'module', peerDependencies: { probe: '*' }, mortise: {}, ...json },
    'src/main.ts': source,
    ...PROBE,
    ...files,
  });
  expect(await project.mortise('build', '--bundle')).toMatchObject({ code: 0, stderr: '' });
  return Object.assign(project, { archive: project.path(`dist/${name.replace('@', '').replace('/', '-')}.tgz`) });
}

const platform = (name: string) => `import { Component, ConfigurationDependency, Start } from 'mortise';
  import { log } from 'probe';
  abstract class Base { @ConfigurationDependency() config!: { token: string }; }
  @Component({ provides: [] }) export class Platform extends Base {
    @Start start() { log.push('${name} ' + this.config.token); }
  }`;

/** A bundle of plain JavaScript with one component. */
const reader = (stage: Stage, name: string, builder: string, mortise = {}, version = '1.0.0') =>
  stage.bundle(`${name}@${version}`, {
    version,
    json: { mortise },
    files: withComponents(`exports.all = [require('mortise').${builder}];`),
  });

describe('pids', () => {
  test('with "own", two classes of one name get their own tokens, and check agrees', async () => {
    const own = { mortise: { pids: 'own' } };
    const [hue, nest] = [await build('@acme/hue', platform('hue'), own), await build('nest', platform('nest'), own)];
    const stage = new Stage();
    stage.write('etc/acme.hue.Platform.json', '{ "token": "of hue" }');
    const framework = await stage.launch({ configDirectory: 'etc' });
    await framework.runtime.config.update('Platform', { token: 'from before' });
    for (const { archive } of [hue, nest]) await run(framework, archive);
    expect(stage.log).toEqual(['hue of hue']);
    expect(stage.errors).toEqual([
      'Platform of nest@1.0.0 reads the configuration "nest.Platform", which has no values, and nothing reads "Platform". If that is meant for this bundle, rename it.',
    ]);
    await framework.runtime.config.update('nest.Platform', { token: 'of nest' });
    await framework.runtime.ready();
    expect(stage.log).toEqual(['hue of hue', 'nest of nest']);

    hue.write({ 'good.json': { 'acme.hue.Platform': { token: 'a' } }, 'bad.json': { Platform: { token: 'a' } } });
    expect(await hue.mortise('check', '--config', 'good.json')).toMatchObject({ code: 0, stderr: '' });
    const { stdout, stderr } = await hue.mortise('check', '--config', 'bad.json');
    expect(stdout + stderr).toContain('Platform requires the configuration "acme.hue.Platform"');
  });

  test('without it they share one, as they always have, with a warning that shows no value', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    await framework.runtime.config.update('Platform', { token: 'hush' });
    for (const name of ['hue', 'nest']) await run(framework, (await build(name, platform(name))).archive);
    expect(stage.log).toEqual(['hue hush', 'nest hush']);
    expect(stage.errors).toEqual([
      expect.stringMatching(
        /^Platform of hue@1.0.0 and Platform of nest@1.0.0 both read the configuration "Platform".*"pids": "own"/,
      ),
    ]);
    expect(stage.errors.join()).not.toContain('hush');
  });

  const named = "component('a').withConfiguration('db')";
  const factory = "factoryComponent('a', 'db')";
  const lazy = "factoryComponent('a', 'db', { lazy: { by: 'tenant' } })";
  const member = "component('a').withConfiguration('db~main')";
  const shared = { sharedPids: ['db'] };

  test.each([
    ['a named pid', named, {}, named, {}, '"db"'],
    ['a factory pid', factory, {}, lazy, {}, '"db~NAME"'],
    ["a factory's pid and one of its configurations", factory, {}, member, {}, '"db~main"'],
    ['a pid that only one of them means to share', named, shared, named, {}, '"db"'],
    ['a pid that both mean to share', named, shared, named, shared, undefined],
    ['a factory pid that both mean to share', factory, shared, member, shared, undefined],
    ['a pid, and a factory pid of that name', named, {}, factory, {}, undefined],
  ])('two bundles with %s', async (_, first, ofFirst, second, ofSecond, warned) => {
    const stage = new Stage();
    const framework = await stage.launch();
    await run(framework, reader(stage, 'one', first, ofFirst));
    await run(framework, reader(stage, 'two', second, ofSecond));
    const text = `a of one@1.0.0 and a of two@1.0.0 both read the configuration ${warned}`;
    expect(stage.errors).toEqual(warned ? [expect.stringContaining(text)] : []);
  });

  test('an isolated bundle collides too', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    await run(framework, reader(stage, 'one', named));
    const apart = stage.bundle('two', {
      json: { mortise: {}, peerDependencies: {} },
      files: withComponents(`exports.all = [${named}];`),
    });
    await (await framework.install(apart, { isolate: true })).start();
    expect(stage.errors).toEqual([expect.stringContaining('a of one@1.0.0 and a of two@1.0.0 both read')]);
  });

  test('two versions of a package, and a bundle that has stopped, are no collision', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    const first = await run(framework, reader(stage, 'one', named));
    await first.update(reader(stage, 'one', named, {}, '1.1.0'));
    const second = await run(framework, reader(stage, 'one', named, {}, '2.0.0'));
    for (const each of [first, second]) await each.stop();
    await run(framework, reader(stage, 'two', named));
    expect(stage.errors).toEqual([]);
  });

  test('the host hands out a pid that it has named, but not one that is only the name of a component', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    framework.runtime.add(component('host').withConfiguration('db'), component('Cache').withConfiguration('Cache'));
    for (const name of ['one', 'two']) await run(framework, reader(stage, name, named));
    expect(stage.errors).toEqual([]);
    await run(framework, reader(stage, 'three', "component('Cache').withConfiguration('Cache')"));
    expect(stage.errors).toEqual([expect.stringContaining('Cache of the host and Cache of three@1.0.0 both read')]);
  });
});

describe('versions of an SDK', () => {
  const sdk = (version: string) => ({
    'node_modules/sdk/package.json': { name: 'sdk', version },
    'node_modules/sdk/index.js': '',
    'node_modules/sdk/index.d.ts': 'export interface Light { on(): void }',
  });
  const head = "import { Component } from 'mortise'; import type { Light } from 'sdk';";
  const provider = `${head} @Component export class Lamp implements Light { on() {} }`;
  const user = `${head} @Component export class Room { constructor(readonly light: Light) {} }`;

  test('two majors that meet on an id are named, whichever starts first, and two minors are not', async () => {
    const lamp = await build('lamp', provider, {}, sdk('1.4.0'));
    const [room, hall] = [await build('room', user, {}, sdk('2.0.0')), await build('hall', user, {}, sdk('1.9.0'))];
    for (const order of [
      [lamp, hall, room],
      [room, hall, lamp],
    ]) {
      const stage = new Stage();
      const framework = await stage.launch();
      for (const { archive } of order) await run(framework, archive);
      expect(stage.errors).toEqual([
        expect.stringContaining(
          'sdk#Light comes from incompatible versions of sdk: lamp@1.0.0 provides that of 1.4.0, and room@1.0.0 uses that of 2.0.0.',
        ),
      ]);
    }
  });

  test("a bundle is compared with the host's version, unless it has accepted that as a peer", async () => {
    const old = await build('lamp', provider, {}, sdk('1.4.0'));
    const tolerant = await build('torch', provider, { peerDependencies: { sdk: '^1 || ^2' } }, sdk('1.4.0'));
    const warning = 'lamp@1.0.0 provides that of 1.4.0, and the host has that of 2.1.0.';

    const sharing = new Stage();
    const modules = ['sdk', 'probe'].map((name) => ({ name, version: '2.1.0', module: {} }));
    const framework = await sharing.launch({ sharedPackages: modules });
    for (const { archive } of [old, tolerant]) await run(framework, archive);
    expect(sharing.errors).toEqual([expect.stringContaining(warning)]);
    expect(framework.runtime.getAll(service('sdk#Light'))).toHaveLength(2);

    const listing = new Stage();
    listing.write('package.json', '{ "dependencies": { "sdk": "^2.0.0" } }');
    listing.write('node_modules/sdk/package.json', '{ "name": "sdk", "version": "2.1.0" }');
    await run(await listing.launch(), old.archive);
    expect(listing.errors).toEqual([expect.stringContaining(warning)]);
  });
});
