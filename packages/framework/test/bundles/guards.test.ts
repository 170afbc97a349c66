import { rmSync } from 'node:fs';
import { component, service } from 'mortise';
import { expect, test } from 'vitest';
import { guardOn, run, Stage, withComponents } from './support.js';

const Vault = service('test#Vault');
const deploy = { directory: 'bundle', watch: false };
const auth = (options = '') => ({ files: withComponents(`exports.all = [${guardOn('Vault', options)}];`) });
const byActivator = {
  start: `const { aspect, service } = require('mortise'); context.runtime.add(${guardOn('Vault')});`,
};

/** Publishes a Vault, and gives what each layer that a consumer is handed answers. */
function serve({ runtime }, properties?) {
  const answers = new Set();
  runtime.add(component('api').withService(Vault, { added: (_, vault) => answers.add(vault.read()) }));
  runtime.register(Vault, { read: () => 'secret' }, properties);
  return answers;
}
const read = ({ runtime }) => runtime.find(Vault)?.read();

test.each([
  { from: 'a component', spec: auth() },
  { from: 'an activator', spec: byActivator },
])('the guard of $from holds through an update, a refresh, a level, a stop and a launch', async ({ spec }) => {
  const stage = new Stage();
  const first = await stage.launch({ startLevel: 2, bundleStartLevel: 2 });
  const bundle = await run(first, stage.bundle('auth', spec));
  const before = serve(first);
  await bundle.update();
  await first.refresh([bundle]);
  await first.setStartLevel(1);
  await first.setStartLevel(2);
  await first.stop();
  const second = stage.create({ startLevel: 2 });
  const after = serve(second);
  await second.start();
  expect([[...before], [...after], stage.errors]).toEqual([['denied'], ['denied'], []]);
});

test.each(['stop', 'uninstall'])('%s lifts it, at later launches too', async (action) => {
  const stage = new Stage();
  const framework = await stage.launch();
  const bundle = await run(framework, stage.bundle('auth', auth()));
  serve(framework);
  await bundle[action]();
  expect(read(framework)).toBe('secret');
  await framework.stop();
  await framework.start();
  expect([...serve(framework)]).toEqual(['secret']);
});

test('a transient stop lifts it until the next launch', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  await (await run(framework, stage.bundle('auth', auth()))).stop({ transient: true });
  await framework.setStartLevel(2);
  expect([...serve(framework)]).toEqual(['secret']);
  await framework.stop();
  expect([...serve(stage.create())]).toEqual([]);
});

test('a version without the guard does not lift it, and the way out is told', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const bundle = await run(framework, stage.bundle('auth', auth()));
  serve(framework);
  await bundle.update(stage.bundle('auth@2', { version: '2.0.0' }));
  expect(stage.errors).toEqual([expect.stringContaining('has not put back its guard auth on test#Vault')]);
  expect(framework.runtime.explain('api')).toMatch(/hidden. Its guard auth belongs to auth \(bundle 1\).*\n.*"stop 1"/);
  await bundle.stop();
  await bundle.start();
  expect(read(framework)).toBe('secret');
});

const NARROWED = expect.stringMatching(/^auth no longer guards 1 Vault service: Vault#\d+\. It now covers .*"acme"/);
const forAcme = auth("filter: { tenant: 'acme' }");

test.each([
  { how: 'overlaps', json: { mortise: {} } },
  { how: 'stops first', json: {} },
])('a version that $how may change the filter of its guard, and what that lays open is told', async ({ json }) => {
  const stage = new Stage();
  const framework = await stage.launch();
  const bundle = await run(framework, stage.bundle('auth', { ...auth(), json }));
  serve(framework, { tenant: 'demo' });
  await bundle.update(stage.bundle('auth', { ...forAcme, json }));
  expect([read(framework), stage.errors.splice(0)]).toEqual(['secret', [NARROWED]]);
  await bundle.update(stage.bundle('auth', { ...auth(), json }));
  expect([read(framework), stage.errors]).toEqual(['denied', []]);
});

test('a narrower guard is told of when it came between two launches', async () => {
  const stage = new Stage();
  stage.bundle('bundle/auth', auth());
  await (await stage.launch({ deploy })).stop();
  stage.bundle('bundle/auth', forAcme);
  const framework = stage.create({ deploy });
  serve(framework, { tenant: 'demo' });
  await framework.start();
  expect([read(framework), stage.errors]).toEqual(['secret', [NARROWED]]);
});

test('a narrower guard is told of when it came while its bundle was above the start level', async () => {
  const stage = new Stage();
  const framework = await stage.launch({ startLevel: 2, bundleStartLevel: 2 });
  const bundle = await run(framework, stage.bundle('auth', auth()));
  serve(framework, { tenant: 'demo' });
  await framework.setStartLevel(1);
  await bundle.update(stage.bundle('auth', forAcme));
  await framework.setStartLevel(2);
  expect([read(framework), stage.errors]).toEqual(['secret', [NARROWED]]);
});

test.each([{ mortise: {} }, {}])('a version whose service slips from under a guard is told of: %j', async (json) => {
  const store = (key) => ({
    json,
    files: withComponents(
      `exports.all = [component('store').useValue({ read: () => 'secret' }).provides(service('test#Vault'), { ${key}: 'acme' })];`,
    ),
  });
  const stage = new Stage();
  const framework = await stage.launch();
  await run(framework, stage.bundle('auth', forAcme));
  const bundle = await run(framework, stage.bundle('store', store('tenant')));
  await bundle.update(stage.bundle('store', store('tennant')));
  expect(stage.errors).toEqual([expect.stringContaining('auth no longer guards 1 Vault service: store.')]);
});

test('an update that is undone leaves no guard of its own behind', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const bundle = await run(framework, stage.bundle('auth'));
  serve(framework);
  const broken = stage.bundle('auth@2', { start: `${byActivator.start} throw new Error('boom');` });
  await expect(bundle.update(broken)).rejects.toThrow('the old version is back');
  expect(read(framework)).toBe('secret');
});

test("the manifest's guards are closed for a bundle that has never been resolved", async () => {
  const stage = new Stage();
  const described = { name: 'Auth', export: {}, target: { id: 'test#Vault' }, attributes: { guard: true } };
  const manifest = JSON.stringify({ version: 1, modules: [], components: [described] });
  stage.bundle('bundle/auth', { needs: { missing: '*' }, files: { 'mortise.manifest.json': manifest } });
  expect([...serve(await stage.launch({ deploy }))]).toEqual([]);
});

test('the guard of an absent bundle stays closed until that is stopped', async () => {
  const stage = new Stage();
  stage.bundle('bundle/auth', auth());
  const framework = await stage.launch({ deploy });
  await framework.stop();
  rmSync(stage.path('bundle/auth'), { recursive: true });
  await framework.start();
  serve(framework);
  expect(() => framework.runtime.get(Vault)).toThrow(/which is absent.\n.*"absent stop 1"/);
  await framework.absentBundles()[0].stop();
  expect(read(framework)).toBe('secret');
});

test('a damaged list of guards refuses the launch', async () => {
  const stage = new Stage();
  await (await stage.launch()).stop();
  stage.write('storage/bundles/1/guards.json', '{');
  await expect(stage.launch()).rejects.toThrow('guards.json is damaged');
});
