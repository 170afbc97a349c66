import { promises, readdirSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { expect, onTestFinished, test, vi } from 'vitest';
import { notes, run, Stage } from './support.js';

function pretendWindows() {
  const { platform } = process;
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: platform }));
  Object.defineProperty(process, 'platform', { value: 'win32' });
}

test('without /proc, the lock of a process that exists is not taken, however silent', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const [claim] = readdirSync(stage.path('storage/lock'));
  await framework.stop();
  stage.write(`storage/lock/${claim.replace(/-\d+-/, '-unknown-')}`, '');
  await expect(framework.start()).rejects.toMatchObject({ code: 'storage-locked' });
});

test.each(['con', 'NUL.txt', 'com1/a.js', 'ends.', 'what?'])('Windows refuses a bundle with %s', async (path) => {
  const stage = new Stage();
  const framework = await stage.launch();
  const location = stage.bundle('a', { files: { [path]: '' } });
  pretendWindows();
  await expect(framework.install(location)).rejects.toThrow('a name that Windows does not allow');
});

test('on Windows, a rename that a virus scanner holds up is tried again', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  pretendWindows();
  const rename = vi.spyOn(promises, 'rename').mockRejectedValueOnce(Object.assign(new Error(), { code: 'EPERM' }));
  syncBuiltinESMExports();
  onTestFinished(() => {
    rename.mockRestore();
    syncBuiltinESMExports();
  });
  await framework.setBundleStartLevel(2);
  expect([rename.mock.calls.length, framework.bundleStartLevel]).toEqual([2, 2]);
});

test('a pre-release satisfies a range that it lies in, unlike in npm', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  await framework.install(stage.bundle('api', { version: '1.1.0-beta.1', api: ';' }));
  await run(framework, stage.bundle('a', { needs: { api: '^1.0.0' } }));
  expect(notes(framework)).toEqual(['a 1.0.0']);
  await expect(run(framework, stage.bundle('b', { needs: { api: '^1.1.0' } }))).rejects.toThrow('needs api ^1.1.0');
});
