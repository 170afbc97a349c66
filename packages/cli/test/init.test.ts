import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';
import { Registry } from '../../framework/test/bundles/registry.js';

const GIT = 'git+https://example.com/mortise.git#main';

test('from an empty folder: init, install, start, test, check and build', async () => {
  const project = createProject({}, { install: false });
  const npm = async (command) => (await promisify(exec)(`npm ${command}`, { cwd: project.path('My App') })).stdout;
  expect(await project.mortise('init', 'My App')).toMatchObject({ code: 0, stderr: '' });
  await npm('install --prefer-offline --no-audit --no-fund');
  expect(await npm('start --silent')).toBe('Hello, world!\n');
  expect(await npm('test')).toMatch(/pass 1\n.*fail 0\n/);
  expect(await npm('run check')).toContain('found no mistakes');
  expect(await npm('run build')).toContain('Built 3 files with 2 components into dist');

  project.write({ 'My App/test/deep/more.test.ts': "throw new Error('found');" });
  await expect(npm('test')).rejects.toMatchObject({ code: 1, stdout: expect.stringMatching(/pass 1\n.*fail 1\n/) });

  // An installed copy passes on where it came from.
  const init = (folder) => project.node('My App/node_modules/mortise/bin/mortise.js', 'init', folder);
  const specIn = (folder) => JSON.parse(project.read(`${folder}/package.json`)).dependencies.mortise;
  await init('second');
  expect(specIn('second')).toMatch(/^file:\.\.\/My App\/vendor\/mortise-.*\.tgz$/);
  project.write({ 'My App/package.json': { dependencies: { mortise: GIT } } });
  await init('third');
  expect(specIn('third')).toBe(GIT);
}, 300_000);

test('a plug-in, from an empty folder: init, install, test, start and release', async () => {
  const project = createProject({}, { install: false });
  const npm = async (command) => (await promisify(exec)(`npm ${command}`, { cwd: project.path('clock') })).stdout;
  expect(await project.mortise('init', '--plugin', 'clock')).toMatchObject({ code: 0, stderr: '' });
  await npm('install --prefer-offline --no-audit --no-fund');
  expect(await npm('test')).toMatch(/pass 1\n.*fail 0\n/);
  expect(await npm('start --silent -- --run lb')).toMatch(/Active.*clock \(0\.1\.0\)/);

  const registry = await Registry.start();
  project.write({ 'clock/.npmrc': `${registry.url.replace('http:', '')}:_authToken=test` });
  await expect(npm('publish')).rejects.toMatchObject({ stderr: expect.stringContaining('private') });
  await npm('run release');
  const launched = await project.mortise('launch', '--config-dir', 'clock/etc', '--run', 'start npm:clock@^0.1.0');
  expect(launched).toMatchObject({ code: 0, stderr: 'Hello, host!\nGoodbye!\n' });
}, 300_000);

test("a plug-in keeps its package's scoped name, and one that npm would refuse is refused", async () => {
  const project = createProject({ 'package.json': { name: '@acme/clock', devDependencies: { mortise: GIT } } });
  await project.mortise('init', '--plugin');
  expect(JSON.parse(project.read('package.json'))).toMatchObject({
    files: ['assets'],
    mortise: { pids: 'own' },
    scripts: { release: expect.stringContaining('./dist/acme-clock.tgz') },
  });
  expect(project.list('etc')).toEqual(['acme.clock.FriendlyGreeter.json']);

  const unnamed = createProject({ 'package.json': { name: 'a; rm x' } });
  expect(await unnamed.mortise('init', '--plugin')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('needs an npm name'),
  });
});

test("the user's files are kept, and package.json only gains what it lacks", async () => {
  const own = { name: 'mine', scripts: { start: 'mine' }, devDependencies: { mortise: GIT } };
  const project = createProject({ 'package.json': own, '.gitignore': 'mine' });
  expect((await project.mortise('init')).stdout).toMatch(/^Updated package\.json\n.*^Kept +\.gitignore$/ms);
  const completed = JSON.parse(project.read('package.json'));
  expect(completed).toMatchObject({
    ...own,
    scripts: { start: 'mine', dev: 'mortise dev src --config config.json', build: 'mortise build' },
  });
  expect(completed.dependencies).toBeUndefined();
  expect(project.read('.gitignore')).toBe('mine');
  expect((await project.mortise('init')).stdout).not.toMatch(/Created|Updated/);
});

test.each([
  [{ 'src/greeter.ts': 'mine' }, '.', 'src/greeter.ts is already there'],
  [{ 'package.json': '[' }, '.', 'package.json is not a JSON object'],
  [{ taken: '' }, 'taken', 'A project cannot be made in taken'],
])('%j is refused, and nothing is written', async (files, folder, message) => {
  const project = createProject(files);
  const before = project.list();
  const { code, stderr } = await project.mortise('init', folder);
  expect(code).toBe(1);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(project.list()).toEqual(before);
});

test.each([
  [{ 'main.ts': '' }, 'module'],
  [{ 'index.js': '' }, 'commonjs'],
  [{ 'lib/index.js': '' }, 'commonjs'],
])('after npm init, a package with %j is of type %s', async (files, type) => {
  const scripts = { test: 'echo "Error: no test specified" && exit 1' };
  const project = createProject({
    ...files,
    'package.json': { type: 'commonjs', scripts, dependencies: { mortise: GIT } },
  });
  await project.mortise('init');
  expect(JSON.parse(project.read('package.json')).type).toBe(type);
});
