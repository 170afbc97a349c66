import { execFile, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { notes, run, Stage, states } from './support.js';

const beside = (path: string) => fileURLToPath(new URL(path, import.meta.url));

test('a second framework is kept out until the first stops', async () => {
  const stage = new Stage();
  const first = await stage.launch();
  const second = stage.create({ clean: true });
  await expect(second.init()).rejects.toMatchObject({
    code: 'storage-locked',
    message: expect.stringContaining(`process ${process.pid}`),
  });
  await first.stop();
  await second.start();
});

test('of frameworks that start at once, no two get the storage', async () => {
  const stage = new Stage();
  const outcomes = await Promise.allSettled(Array.from({ length: 4 }, () => stage.create().init()));
  const refusals = outcomes.flatMap((each) => (each.status === 'rejected' ? each.reason.code : []));
  expect(refusals.length).toBeGreaterThanOrEqual(3);
  expect(new Set(refusals)).toEqual(new Set(['storage-locked']));
});

test.runIf(process.platform === 'linux')('a lock whose process id has been reused is recovered', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const [claim] = readdirSync(stage.path('storage/lock'));
  await framework.stop();
  stage.write(`storage/lock/${claim.replace(/-\d+-/, '-1-')}`, '');
  await framework.start();
  expect(readdirSync(stage.path('storage/lock'))).toHaveLength(1);
});

test('a lock from another machine is recovered once it has fallen silent', async () => {
  const stage = new Stage();
  const claim = stage.write('storage/lock/7-7-abcd-abcd', '');
  await stage.launch();
  expect(existsSync(claim)).toBe(false);
});

test("a folder of the user's is never taken for a storage, nor cleaned", async () => {
  const stage = new Stage();
  stage.write('storage/thesis.txt', 'mine');
  await expect(stage.launch({ clean: true })).rejects.toThrow('is not a storage folder');
  expect(readdirSync(stage.path('storage'))).toEqual(['thesis.txt']);
});

test("nor is one with another program's storage.json", async () => {
  const stage = new Stage();
  stage.write('storage/storage.json', '{ "theme": "dark" }');
  stage.write('storage/thesis.txt', 'mine');
  await expect(stage.launch({ clean: true })).rejects.toThrow('is not a storage folder');
  expect(readdirSync(stage.path('storage'))).toEqual(['storage.json', 'thesis.txt']);
});

test('cleaning leaves what the user has put in the storage folder, and mends a damaged storage.json', async () => {
  const stage = new Stage();
  await (await stage.launch()).stop();
  stage.write('storage/storage.json', '');
  await (await stage.launch({ clean: true })).stop();
  stage.bundle('storage/plugins/a');
  expect(notes(await stage.launch({ clean: true, deploy: { directory: 'storage/plugins' } }))).toEqual(['a 1.0.0']);
});

test('a newer format is refused; a damaged bundle is reported and left, and the others run', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  for (const name of ['a', 'b']) await run(framework, stage.bundle(name));
  await framework.stop();
  stage.write('storage/storage.json', '{ "format": 2 }');
  await expect(framework.start()).rejects.toThrow('has format 2');
  stage.write('storage/storage.json', '{ "format": 1 }');
  stage.write('storage/bundles/1/bundle.json', '{ "format": 1, "revision": "../.." }');
  await framework.start();
  expect([notes(framework), stage.errors]).toEqual([['b 1.0.0'], [expect.stringContaining('is damaged')]]);
  expect(readdirSync(stage.path('storage/bundles/1'))).toEqual(['1', 'bundle.json']);
});

test.each(['bundle.json', 'absent.json'])('following the advice for a damaged %s loses no data', async (name) => {
  const stage = new Stage();
  await (await stage.launch()).stop();
  stage.write('storage/bundles/1/data/orders', 'kept');
  stage.write(`storage/bundles/1/${name}`, '{');
  await (await stage.launch()).stop();
  expect(stage.errors).toEqual([expect.stringMatching(`${name} is damaged.\nFix: .* delete this file alone`)]);
  rmSync(stage.path(`storage/bundles/1/${name}`));
  const [{ dataDirectory }] = (await stage.launch()).absentBundles();
  expect(readdirSync(dataDirectory)).toEqual(['orders']);
});

// Never write this fixture again: add another for a later format.
test('the storage written by 0.1.0 opens', async () => {
  const stage = new Stage();
  cpSync(beside('../data/storage-0.1.0'), stage.path('storage'), { recursive: true });
  const framework = await stage.launch({ startLevel: 2 });
  expect(states(framework)).toEqual([
    '1 greeting-api 1.0.0 resolved',
    '2 greeter 1.1.0 active',
    '3 stopped 1.0.0 installed',
  ]);
  expect([framework.bundle(2)?.startLevel, framework.bundleStartLevel]).toEqual([2, 3]);
  expect([notes(framework), stage.errors]).toEqual([['Hello, Ada!'], []]);
  expect(framework.runtime.config.get('pool~main')).toEqual({ size: 4, hosts: ['a', 'b'], tls: { on: true } });
  expect(readFileSync(stage.path('storage/bundles/2/data/kept.txt'), 'utf8')).toBe('kept');
  expect((await framework.install(stage.bundle('next'))).id).toBe(5);
});

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', beside('.')]).status === 0;

async function fillUp(how: string, shell: string[], prelude: string): Promise<void> {
  const stage = new Stage();
  mkdirSync(stage.path('disk'));
  stage.bundle('a');
  stage.bundle('a@2', { version: '2.0.0', files: { big: 'x'.repeat(100_000) } });
  stage.bundle('b', { files: { big: 'x'.repeat(100_000) } });
  const [command, ...words] = [
    ...shell,
    '-c',
    `${prelude} && exec "$@"`,
    'sh',
    process.execPath,
    beside('full-disk.mjs'),
    how,
  ];
  const { stdout } = await promisify(execFile)(command, words, { cwd: stage.dir });
  const before = { bundles: ['a 1.0.0 active'], db: { url: 'kept' } };
  expect(JSON.parse(stdout)).toEqual({
    install: expect.stringContaining('there is no room'),
    update: expect.stringContaining('there is no room'),
    configure: expect.stringMatching(/ENOSPC|EFBIG|room|full/),
    ...(how === 'fill' && { stop: expect.stringContaining('there is no room') }),
    running: before,
    reopened: before,
    uninstall: 'done',
  });
}

test.runIf(canMount)('a full disk gives errors and loses nothing', () =>
  fillUp('fill', ['unshare', '-rm', 'sh'], 'mount -t tmpfs -o size=512k none disk'),
);

test.skipIf(process.platform === 'win32')('a write that is cut short gives an error and loses nothing', () =>
  fillUp('limit', ['sh'], 'ulimit -f 16'),
);
