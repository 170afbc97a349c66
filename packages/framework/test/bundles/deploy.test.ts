import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { notes, PATIENTLY, run, Stage, states } from './support.js';

const deploy = { directory: 'bundle' };

test('the deploy folder is followed, and a broken bundle never replaces a good one', async () => {
  const stage = new Stage();
  const framework = await stage.launch({ deploy });
  stage.bundle('bundle/a', { needs: { z: '*' }, start: "note(context, require('z').word);" });
  stage.bundle('bundle/z', { api: "exports.word = 'one';", start: '' });
  stage.write('bundle/README.md', 'not a bundle');
  await expect.poll(() => notes(framework), PATIENTLY).toEqual(['one']);
  stage.write('bundle/z/api.js', "exports.word = 'two';");
  await expect.poll(() => notes(framework), PATIENTLY).toEqual(['two']);
  expect(stage.errors).toEqual([]);
  stage.write('bundle/a/package.json', '{ "name":');
  await expect.poll(() => stage.errors, PATIENTLY).toEqual([expect.stringContaining('not JSON')]);
  expect(notes(framework)).toEqual(['two']);
  rmSync(stage.path('bundle/a'), { recursive: true });
  await expect.poll(() => states(framework), PATIENTLY).toEqual(['2 z 1.0.0 active']);
});

test('a launch keeps what was done by hand, and takes what changed meanwhile', async () => {
  const stage = new Stage();
  for (const name of ['changed', 'gone', 'patched', 'stopped']) stage.bundle(`bundle/${name}`);
  const first = await stage.launch({ deploy });
  await first.bundle('stopped')?.stop();
  await first.bundle('patched')?.update(stage.bundle('patched', { version: '1.0.1' }));
  await run(first, stage.bundle('other'));
  await first.stop();
  stage.bundle('bundle/changed', { version: '2.0.0' });
  rmSync(stage.path('bundle/gone'), { recursive: true });
  const expected = [
    '1 changed 2.0.0 active',
    '3 patched 1.0.1 active',
    '4 stopped 1.0.0 installed',
    '5 other 1.0.0 active',
  ];
  await first.start();
  expect(states(first)).toEqual(expected);
  await first.stop();
  renameSync(stage.path('bundle'), stage.path('unmounted'));
  await first.start();
  expect(states(first)).toEqual(expected);
});

test('a version that cannot start does not replace a good one at a launch either', async () => {
  const stage = new Stage();
  stage.bundle('bundle/a');
  const framework = await stage.launch({ deploy });
  await framework.stop();
  stage.bundle('bundle/a', { version: '2.0.0', start: "throw new Error('boom');" });
  await framework.start();
  expect(stage.errors).toEqual([expect.stringContaining('boom'), expect.stringContaining('the old version is back')]);
  expect(notes(framework)).toEqual(['a 1.0.0']);
});

test('an update that needs a newer package is taken when that comes', async () => {
  const stage = new Stage();
  stage.bundle('bundle/a', { needs: { z: '^1' } });
  stage.bundle('bundle/z', { api: ';', start: '' });
  const framework = await stage.launch({ deploy });
  stage.bundle('bundle/a', { version: '2.0.0', needs: { z: '^2' } });
  await expect.poll(() => stage.errors, PATIENTLY).toEqual([expect.stringContaining('needs z ^2')]);
  expect(stage.log).toEqual(['start a 1.0.0', 'start z 1.0.0']);
  stage.bundle('bundle/z', { version: '2.0.0', api: ';', start: '' });
  await expect.poll(() => states(framework), PATIENTLY).toEqual(['1 a 2.0.0 active', '2 z 2.0.0 active']);
  expect(stage.errors).toHaveLength(1);
});

const KEEPS_DATA = {
  start: 'note(context, context.bundle.version + require("fs").readdirSync(await context.dataDirectory()));',
};

test('a file with a new name is an update, which keeps the data, or the old version if it fails', async () => {
  const stage = new Stage();
  stage.bundle('bundle/a@1', KEEPS_DATA);
  const framework = await stage.launch({ deploy });
  stage.write('storage/bundles/1/data/ kept', '');
  rmSync(stage.path('bundle/a@1'), { recursive: true });
  stage.bundle('bundle/a@2', { ...KEEPS_DATA, version: '2.0.0' });
  await expect.poll(() => notes(framework), PATIENTLY).toEqual(['2.0.0 kept']);
  expect(framework.bundle(1)?.location).toMatch(/a@2$/);
  rmSync(stage.path('bundle/a@2'), { recursive: true });
  stage.bundle('bundle/a@3', { version: '3.0.0', start: "throw new Error('boom');" });
  await expect.poll(() => stage.errors, PATIENTLY).toEqual([expect.stringContaining('the old version is back')]);
  expect([states(framework), notes(framework)]).toEqual([['1 a 2.0.0 active'], ['2.0.0 kept']]);
});

test('an application that has been moved knows its bundles again', async () => {
  const stage = new Stage();
  for (const name of ['changed', 'same']) stage.bundle(`old/bundle/${name}`);
  await (await stage.launch({ baseDirectory: stage.path('old'), deploy })).stop();
  renameSync(stage.path('old'), stage.path('new'));
  stage.bundle('new/bundle/changed', { version: '2.0.0' });
  const framework = await stage.launch({ baseDirectory: stage.path('new'), deploy });
  expect([states(framework), stage.errors]).toEqual([['1 changed 2.0.0 active', '2 same 1.0.0 active'], []]);
  expect(framework.bundle('bundle/same')?.id).toBe(2);
});

test('only the listed actions are taken', async () => {
  const stage = new Stage();
  stage.bundle('bundle/a');
  const framework = await stage.launch({ deploy: { ...deploy, actions: ['install'], startLevel: 3, watch: false } });
  expect(framework.bundle('a')).toMatchObject({ state: 'installed', autostart: false, startLevel: 3 });
});

const withComponent = (rest) => `context.runtime.add(require('mortise').component('part')${rest});
  note(context, context.bundle.version);`;

test('a version whose component fails is refused at the next launch too', async () => {
  const stage = new Stage();
  stage.bundle('bundle/a', { start: withComponent('') });
  const framework = await stage.launch({ deploy });
  stage.bundle('bundle/a', {
    version: '2.0.0',
    start: withComponent(".onStart(async () => { throw new Error('boom'); })"),
  });
  const refusals = () => stage.errors.filter((error) => error.includes('the old version is back'));
  await expect.poll(refusals, PATIENTLY).toHaveLength(1);
  await framework.stop();
  await framework.start();
  expect([refusals().length, notes(framework), states(framework)]).toEqual([2, ['1.0.0'], ['1 a 1.0.0 active']]);
});

test('an update that leaves a component waiting stays, and says why', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const bundle = await framework.install(stage.bundle('a', { start: withComponent('') }));
  await bundle.start();
  await bundle.update(stage.bundle('a', { version: '2.0.0', start: withComponent(".withService({ id: 'x#Store' })") }));
  expect(notes(framework)).toEqual(['2.0.0']);
  expect(stage.errors).toEqual([expect.stringMatching(/but part no longer runs.\n.*nothing provides Store/)]);
});
