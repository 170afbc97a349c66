import {
  cpSync,
  existsSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKOUT, createProject } from '../../../test/support/project.js';

const CACHE = 'node_modules/.cache/mortise';
// A small standard library, since these tests compile many times.
const OPTIONS = { target: 'es2022', lib: ['es5'], module: 'nodenext', types: [], skipLibCheck: true };

/** Leaves a mark if its process has loaded TypeScript. */
const PROBE = `process.on('exit', () => {
  if (Object.keys(require.cache).some((path) => path.endsWith('typescript.js')))
    require('node:fs').writeFileSync(__dirname + '/compiled', '');
});`;

function projectWith(files, options) {
  const project = createProject(
    {
      'tsconfig.json': { compilerOptions: OPTIONS },
      'console.d.ts': 'declare const console: { log(...values: unknown[]): void };',
      'main.ts': "console.log('one');",
      '../probe.cjs': PROBE,
      ...files,
    },
    options,
  );
  project.env = { NODE_OPTIONS: `--require ${JSON.stringify(project.path('../probe.cjs'))}` };
  return project;
}

/** What the program printed, after "cold" if TypeScript was loaded for it and "warm" if not. */
async function start(project, ...words) {
  rmSync(project.path('../compiled'), { force: true });
  const { stdout, stderr } = await (words.length > 0 ? project.node(...words) : project.mortise('run', 'main.ts'));
  return `${existsSync(project.path('../compiled')) ? 'cold' : 'warm'} ${stdout}${stderr}`.trim();
}

const CLI = join(CHECKOUT, 'bin/mortise.js');

test.concurrent('a warm folder has its warnings, and a new or deleted module is noticed', async () => {
  const greeter = (name) => `import { Component, Start } from 'mortise';
@Component export class ${name} { @Start start() { console.log('${name}'); } }`;
  const project = projectWith({ 'a.ts': `${greeter('A')}\n@Component class Shy {}` });
  const run = () => start(project, CLI, 'run');
  const first = await run();
  expect(first).toMatch(/^cold A\na\.ts:3:18 - warning MT2013/);
  project.write({ 'server.log': 'not an input' });
  expect(await run()).toBe(first.replace('cold', 'warm'));
  project.write({ 'deep/b.ts': greeter('B') });
  expect(await run()).toMatch(/^cold A\nB\n/);
  rmSync(project.path('a.ts'));
  expect(await run()).toBe('cold B');
});

test.concurrent('mortise/register is warm too, until an edit that keeps the size and the time', async () => {
  const project = projectWith();
  const run = () => start(project, '--import', 'mortise/register', 'main.ts');
  utimesSync(project.path('main.ts'), 1000, 1000);
  expect([await run(), await run()]).toEqual(['cold one', 'warm one']);
  project.write({ 'main.ts': "console.log('two');" });
  utimesSync(project.path('main.ts'), 1000, 1000);
  expect(await run()).toBe('cold two');
  project.write({ 'main.ts': 'console.log(three);' });
  expect(await run()).toContain('TS2304');
  project.write({ 'main.ts': "console.log('two');" });
  expect(await run()).toBe('warm two');
});

test.concurrent('every kind of input is noticed', { timeout: 240_000 }, async () => {
  const library = (folder, id) => ({
    [`${folder}/package.json`]: { name: 'lib', type: 'module', types: 'index.d.ts' },
    [`${folder}/index.d.ts`]: `/** @serviceId ${id} */\nexport interface Mailer { send(): void }`,
  });
  const project = projectWith({
    ...library('../first', 'first'),
    ...library('../second', 'second'),
    'tsconfig.json': { extends: './base.json' },
    'base.json': { compilerOptions: OPTIONS },
    'main.ts': "import './src/app.js';",
    'src/app.ts': `import { service } from 'mortise';
import type { Mailer } from 'lib';
interface Own { own(): void }
class Fields { field?: string }
console.log(service<Mailer>().id, service<Own>().id, 'field' in new Fields());`,
  });
  project.link('lib', project.path('../first'));
  const relink = () => {
    rmSync(project.path('node_modules/lib'));
    project.link('lib', project.path('../second'));
  };
  const write = (files) => () => project.write(files);
  const steps = [
    [() => {}, 'first app#Own true'],
    [write(library('../first', 'edited')), 'edited app#Own true'],
    [relink, 'second app#Own true'],
    [write(library('src/node_modules/lib', 'nearer')), 'nearer app#Own true'],
    [write({ 'package.json': { name: 'renamed', type: 'module' } }), 'nearer renamed#Own true'],
    [
      write({ 'base.json': { compilerOptions: { ...OPTIONS, useDefineForClassFields: false } } }),
      'nearer renamed#Own false',
    ],
  ];
  for (const [change, printed] of steps) {
    change();
    expect([await start(project), await start(project)]).toEqual([`cold ${printed}`, `warm ${printed}`]);
  }
});

test.concurrent('an edit while it compiles is not lost', async () => {
  const project = projectWith({
    '../probe.cjs': `${PROBE}
const fs = require('node:fs');
const { readFileSync } = fs;
fs.readFileSync = (path, options) => {
  const content = readFileSync(path, options);
  if (String(path).endsWith('main.ts')) fs.writeFileSync(path, "console.log('two');");
  return content;
};`,
  });
  expect([await start(project), await start(project)]).toEqual(['cold one', 'cold two']);
});

test.concurrent('a damaged entry is compiled again, by two processes at once too', async () => {
  const project = projectWith({ 'other.ts': "console.log('other');" });
  const both = await Promise.all([project.mortise('run', 'main.ts'), project.mortise('run', 'main.ts')]);
  expect(both.map(({ stdout }) => stdout)).toEqual(['one\n', 'one\n']);
  expect(await start(project)).toBe('warm one');
  const [name, ...others] = project.list(CACHE);
  expect(others).toEqual([]);
  const entry = `${CACHE}/${name}`;
  const good = readFileSync(project.path(entry));
  await project.mortise('run', 'other.ts');
  const foreign = readFileSync(project.path(`${CACHE}/${project.list(CACHE).find((each) => each !== name)}`));
  const altered = Buffer.from(good.toString('latin1').replace("log('one')", "log('eno')"), 'latin1');
  for (const damaged of [good.subarray(0, good.length >> 1), altered, foreign]) {
    project.write({ [entry]: damaged });
    expect(await start(project)).toBe('cold one');
  }
  expect(await start(project)).toBe('warm one');
});

test.concurrent('a moved project runs from its new place', async () => {
  const project = projectWith({ 'main.ts': 'console.log((import.meta as { url?: string }).url);' });
  await start(project);
  renameSync(project.dir, project.path('../moved'));
  project.write({ '.keep': '' });
  expect(await start(project, CLI, 'run', '../moved/main.ts')).toMatch(/^cold file:.*\/moved\/main\.ts$/);
});

test.concurrent('another build of Mortise, with the same version, compiles again', async () => {
  const project = projectWith({}, { install: false });
  const copy = (path) =>
    cpSync(join(CHECKOUT, path), project.path(`node_modules/mortise/${path}`), { recursive: true });
  for (const name of ['runtime', 'compiler-plugin', 'folder', 'framework', 'cli']) copy(`packages/${name}/dist`);
  for (const path of ['bin', 'package.json']) copy(path);
  symlinkSync(join(CHECKOUT, 'node_modules'), project.path('node_modules/mortise/node_modules'), 'junction');
  const run = () => start(project, 'node_modules/mortise/bin/mortise.js', 'run', 'main.ts');
  expect([await run(), await run()]).toEqual(['cold one', 'warm one']);
  const emitter = 'node_modules/mortise/packages/compiler-plugin/dist/emit/in-memory.js';
  project.write({ [emitter]: project.read(emitter).replace('code: output.code', "$&.replace('one', 'new')") });
  expect(await run()).toBe('cold new');
});

test.concurrent('it runs with the cache off, with no place for one, and with one that cannot be written', async () => {
  const [off, bare, blocked] = [projectWith(), projectWith({}, { install: false }), projectWith()];
  off.env.MORTISE_NO_CACHE = '1';
  blocked.write({ 'node_modules/.cache': 'a file' });
  for (const project of [off, bare, blocked]) expect(await start(project)).toBe('cold one');
  expect(off.list('node_modules')).toEqual(['mortise']);
  expect(bare.list()).not.toContain('node_modules');
});

test.concurrent('a full cache loses its oldest entries, and no file of anyone else', async () => {
  const [older, newer] = ['a', 'b'].map((digit) => `${digit.repeat(64)}.compiled`);
  const project = projectWith({}, { install: false });
  project.env.MORTISE_CACHE_DIR = '../cache';
  for (const [time, name] of ['notes.txt', older, newer].entries()) {
    project.write({ [`../cache/${name}`]: '' });
    truncateSync(project.path(`../cache/${name}`), 200 * 2 ** 20);
    utimesSync(project.path(`../cache/${name}`), time, time);
  }
  expect([await start(project), await start(project)]).toEqual(['cold one', 'warm one']);
  const left = project.list('../cache').filter((name) => statSync(project.path(`../cache/${name}`)).size > 2 ** 27);
  expect(left).toEqual([newer, 'notes.txt']);
});
