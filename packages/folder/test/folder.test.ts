import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { component, createRuntime, Resource } from 'mortise';
import { watchFolder } from 'mortise/folder';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const eventually = (read: () => unknown) => expect.poll(read, { timeout: 20_000 });

async function watching(files: Record<string, string>) {
  const project = createProject(files);
  const runtime = createRuntime();
  onTestFinished(() => runtime.stop());
  const calls = [];
  const note =
    (what: string) =>
    async (_, resource, { file }) =>
      calls.push(`${what} ${file}${what === 'removed' ? '' : `: ${await resource.text()}`}`);
  const handle = runtime.add(watchFolder(project.path('site'), { properties: { site: 'main' } }));
  await handle.ready();
  runtime.add(
    component('reader').withService(Resource, {
      required: false,
      added: note('added'),
      changed: note('changed'),
      removed: note('removed'),
    }),
  );
  await runtime.settled();
  calls.length = 0;
  const list = () => runtime.references(Resource).map(({ properties }) => properties.file);
  return { project, runtime, handle, calls, list: () => list().sort() };
}

test('the files are there when it is ready, and go when it is removed', async () => {
  const { runtime, handle, list } = await watching({ 'site/a.md': 'A', 'site/deep/é (1)*#%.TXT': 'B' });
  expect(list()).toEqual(['a.md', 'deep/é (1)*#%.TXT']);
  expect(await runtime.get(Resource, { site: 'main', extension: 'txt', name: 'é (1)*#%.TXT' }).text()).toBe('B');
  await handle.remove();
  expect(list()).toEqual([]);
});

test('it follows additions, changes and deletions, in new subfolders too', async () => {
  const { project, calls } = await watching({ 'site/a.md': 'A' });
  project.write({ 'site/new/deep/b.md': 'B' });
  await eventually(() => calls).toEqual(['added new/deep/b.md: B']);
  project.write({ 'site/a.md': 'Z' });
  await eventually(() => calls.at(-1)).toBe('changed a.md: Z');
  rmSync(project.path('site/new'), { recursive: true });
  await eventually(() => calls.at(-1)).toBe('removed new/deep/b.md');
});

test('a save by rename is a change, each time', async () => {
  const { project, calls } = await watching({ 'site/a.md': 'A' });
  for (const text of ['one', 'two']) {
    project.write({ 'site/a.md.tmp': text });
    renameSync(project.path('site/a.md.tmp'), project.path('site/a.md'));
    await eventually(() => calls.at(-1)).toBe(`changed a.md: ${text}`);
  }
  renameSync(project.path('site/a.md'), project.path('site/a.md~'));
  project.write({ 'site/a.md': 'three' });
  await eventually(() => calls.at(-1)).toBe('changed a.md: three');
  expect(calls.filter((call) => !call.startsWith('changed a.md'))).toEqual([]);
});

test('it follows the folder that takes the place of its own: made anew, renamed or linked', async () => {
  const { project, list } = await watching({ 'site/a.md': '', 'next/c.md': '', 'one/d.md': '', 'two/e.md': '' });
  const path = (name) => project.path(name);
  rmSync(path('site'), { recursive: true });
  await eventually(list).toEqual([]);
  project.write({ 'site/b.md': '' });
  await eventually(list).toEqual(['b.md']);
  renameSync(path('site'), path('old'));
  renameSync(path('next'), path('site'));
  await eventually(list).toEqual(['c.md']);
  rmSync(path('site'), { recursive: true });
  symlinkSync(path('one'), path('site'), 'junction');
  await eventually(list).toEqual(['d.md']);
  rmSync(path('site'));
  symlinkSync(path('two'), path('site'), 'junction');
  await eventually(list).toEqual(['e.md']);
  project.write({ 'two/f.md': '' });
  await eventually(list).toEqual(['e.md', 'f.md']);
});

test('it follows a swap of links, as Kubernetes makes it, and is not caught in a circle of them', async () => {
  const { project, calls, list } = await watching({ 'site/..1/a.md': 'one', 'site/..2/a.md': 'two' });
  symlinkSync('..1', project.path('site/..data'));
  symlinkSync('..data/a.md', project.path('site/a.md'));
  symlinkSync('.', project.path('site/self'));
  await eventually(() => calls).toEqual(['added a.md: one']);
  symlinkSync('..2', project.path('site/..next'));
  renameSync(project.path('site/..next'), project.path('site/..data'));
  await eventually(() => calls).toEqual(['added a.md: one', 'changed a.md: two']);
  expect(list()).toEqual(['a.md']);
});

test('what is no path is refused at once', () => {
  expect(() => watchFolder(undefined)).toThrow('Give a path or a file URL');
});

test("editors' files and hidden ones are left out", async () => {
  const scratch = ['.a.md.swp', 'a.md~', '#a.md#', '.#a.md', '4913', 'a.md___jb_tmp___', 'a.md.crswap', '.git/HEAD'];
  const { list } = await watching(
    Object.fromEntries([...scratch, 'a.md', 'film.swf'].map((name) => [`site/${name}`, ''])),
  );
  expect(list()).toEqual(['a.md', 'film.swf']);
});

test.each([
  ['nowhere', 'there is no such folder'],
  ['package.json', 'it is not a folder'],
])('watching %s fails, saying why', async (path, problem) => {
  const runtime = createRuntime({ logger: { warn() {}, error() {} } });
  await expect(runtime.add(watchFolder(createProject().path(path))).ready()).rejects.toThrow(problem);
});

test('a file that cannot be published fails the component', async () => {
  const runtime = createRuntime({ logger: { warn() {}, error() {} } });
  const folder = watchFolder(createProject({ 'site/a.md': 'A' }).path('site'), { properties: { site: null } });
  await expect(runtime.add(folder).ready()).rejects.toThrow('null under "site"');
});

test('the process ends after stop, even one that comes during the start', async () => {
  const project = createProject({
    '.site/a.md': 'A',
    'main.js': `
      import { createRuntime, Resource } from 'mortise';
      import { watchFolder } from 'mortise/folder';
      for (const wait of [true, false]) {
        const runtime = createRuntime();
        const handle = runtime.add(watchFolder('.site'));
        if (wait) await handle.ready();
        console.log(runtime.getAll(Resource).length);
        await runtime.stop();
      }`,
  });
  expect(await project.node('main.js')).toEqual({ code: 0, stdout: '1\n0\n', stderr: '' });
});
