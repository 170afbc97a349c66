import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { ShellCommand } from 'mortise/framework';
import { create } from 'tar';
import { expect, test } from 'vitest';
import { notes, PATIENTLY, run, Stage, states } from './support.js';

const deploy = { directory: 'bundle' };
const ORDERS = 'storage/bundles/1/data/orders';
const shop = {
  start: 'note(context, context.bundle.version + " " + require("fs").readdirSync(await context.dataDirectory()));',
};

test('a bundle that leaves the deploy folder gets its id and data back', async () => {
  const stage = new Stage();
  stage.bundle('bundle/shop', shop);
  const framework = await stage.launch({ deploy });
  stage.write(ORDERS, '');
  renameSync(stage.path('bundle/shop'), stage.path('aside'));
  await expect.poll(() => stage.errors, PATIENTLY).toEqual([expect.stringContaining('Its data is kept.')]);
  expect(states(framework)).toEqual([]);
  renameSync(stage.path('aside'), stage.path('bundle/shop-again'));
  await expect.poll(() => states(framework), PATIENTLY).toEqual(['1 shop 1.0.0 active']);
  expect([notes(framework), framework.absentBundles()]).toEqual([['1.0.0 orders'], []]);
});

test('the old version runs on while the file that replaces it is half copied', async () => {
  const stage = new Stage();
  const archive = (version) => {
    stage.bundle('shop', { ...shop, version });
    create({ file: stage.path('shop.tgz'), cwd: stage.dir, gzip: true, sync: true }, ['shop']);
    return readFileSync(stage.path('shop.tgz'));
  };
  stage.write('bundle/shop-1.0.0.tgz', archive('1.0.0'));
  const framework = await stage.launch({ deploy });
  stage.write(ORDERS, '');
  const next = archive('1.1.0');
  rmSync(stage.path('bundle/shop-1.0.0.tgz'));
  stage.write('bundle/shop-1.1.0.tgz', next.subarray(0, 200));
  await expect.poll(() => stage.errors, PATIENTLY).toEqual([expect.stringMatching(/shop-1.1.0.tgz .* corrupt/)]);
  expect(states(framework)).toEqual(['1 shop 1.0.0 active']);
  stage.write('bundle/shop-1.1.0.tgz', next);
  await expect.poll(() => notes(framework), PATIENTLY).toEqual(['1.1.0 orders']);
});

test('an empty deploy folder at a launch deletes nothing; the shell lists the data, and deletes it on request', async () => {
  const stage = new Stage();
  stage.bundle('bundle/shop', shop);
  const framework = await stage.launch({ deploy, shell: true });
  stage.write(ORDERS, '');
  stage.write('storage/bundles/2/data/without-a-record', '');
  rmSync(stage.path('bundle/shop'), { recursive: true });
  for (let launches = 0; launches < 2; launches++) await framework.stop().then(() => framework.start());
  const printed = [];
  const absent = (...words) =>
    framework.runtime.get(ShellCommand, { command: 'absent' }).run(words, { print: (text) => printed.push(text) });
  await absent();
  expect(printed[0]).toMatch(/1\|shop \(1.0.0\)\|.*1.data *\|none\n 2\|unknown +\|.*2.data/);
  expect(existsSync(stage.path(ORDERS))).toBe(true);
  await expect(absent('uninstall', 'shop', 'typo')).rejects.toThrow('No absent bundle is "typo"');
  await absent('uninstall', 'shop');
  expect([existsSync(stage.path(ORDERS)), framework.absentBundles().map(({ id }) => id)]).toEqual([false, [2]]);
});

test('an uninstall that is refused changes nothing', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const bundle = await run(framework, stage.bundle('shop'));
  rmSync(stage.path('storage/bundles/1/bundle.json'));
  mkdirSync(stage.path('storage/bundles/1/bundle.json'));
  await expect(bundle.uninstall()).rejects.toThrow('Cannot remove bundle 1');
  expect([bundle.state, stage.log]).toEqual(['active', ['start shop 1.0.0']]);
});
