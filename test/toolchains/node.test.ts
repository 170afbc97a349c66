import { describe, expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { createApplication, expectSameWiring, expectSuccess, installed, tsconfig } from './application.js';

const COMMONJS = { 'package.json': { name: 'app' }, 'tsconfig.json': tsconfig({ experimentalDecorators: true }) };
const REGISTER = ['--import', 'mortise/register'];

async function buildAndRun(project) {
  expectSuccess(await project.mortise('build'));
  return project.node('--enable-source-maps', 'dist/main.js');
}

describe.each([
  ['ES modules with standard decorators', {}],
  ['CommonJS with experimentalDecorators', COMMONJS],
])('the same wiring as %s', (_, files) => {
  test('mortise run', async () => expectSameWiring(await createApplication(files).mortise('run', 'src/main.ts')));

  test('mortise/register', async () =>
    expectSameWiring(await createApplication(files).node(...REGISTER, 'src/main.ts')));
});

describe.each([
  { major: 5, location: installed('typescript-5'), files: {} },
  {
    major: 5,
    location: installed('typescript-5'),
    files: {
      'package.json': { name: 'app' },
      'tsconfig.json': tsconfig({
        module: 'commonjs',
        target: 'es2020',
        experimentalDecorators: true,
        strict: undefined,
      }),
      // Only passes with the defaults of version 5.
      'src/loose.ts': "import * as path from 'node:path';\nexport const name = (file) => path.basename(file);",
    },
  },
  { major: 6, location: undefined, files: COMMONJS },
  { major: 7, location: installed('typescript-7'), files: {} },
])('a project with TypeScript $major installed (%#)', ({ major, location, files }) => {
  test("its own tsc accepts Mortise's types, and mortise build gives the same wiring", async () => {
    const project = createApplication(files);
    project.link('typescript', location);
    project.link('@types/node');
    expect(JSON.parse(project.read('node_modules/typescript/package.json')).version).toMatch(
      new RegExp(`^${major}\\.`),
    );
    expectSuccess(await project.node('node_modules/typescript/bin/tsc', '--noEmit', '--skipLibCheck', 'false'));
    expectSameWiring(await buildAndRun(project));
  });
});

describe('the bare transformer', () => {
  const script = (typescript) => `import ts from '${typescript}';
import { createTransformer } from 'mortise/compiler';
const { options, fileNames } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', undefined, ts.sys);
const program = ts.createProgram(fileNames, options);
const skipped = process.argv[2];
for (const file of program.getSourceFiles()) {
  const before = skipped && file.fileName.endsWith(skipped) ? [] : [createTransformer(program)];
  if (!file.isDeclarationFile) program.emit(file, undefined, undefined, false, { before });
}`;
  const create = (typescript) => {
    const project = createApplication({ 'compile.js': script(typescript) });
    // TypeScript itself leaves aliases in its output.
    for (const file of ['main.ts', 'wiring.ts'])
      project.write({ [`src/${file}`]: project.read(`src/${file}`).replaceAll("'@/", "'./") });
    project.link('typescript', installed('typescript-5'));
    project.link('@types/node');
    return project;
  };

  test('gives the same wiring', async () => {
    const project = create('mortise/typescript');
    expectSuccess(await project.node('compile.js'));
    expectSameWiring(await project.node('--enable-source-maps', 'dist/main.js'));
  });

  test('refuses a program of TypeScript 5, and says what to use', async () => {
    expect((await create('typescript').node('compile.js')).stderr).toContain("import ts from 'mortise/typescript'");
  });

  test('the transformer silently did not run: on one file, or at all', async () => {
    const project = create('mortise/typescript');
    expectSuccess(await project.node('compile.js', 'till.ts'));
    expect((await project.node('dist/main.js')).stderr).toMatch(
      /in class Till was not compiled by Mortise\.\nFix: .*mortise build/,
    );
    expectSuccess(await project.node('node_modules/typescript/bin/tsc'));
    expect((await project.node('dist/main.js')).stderr).toMatch(
      /in class \w+ was not compiled by Mortise\.\nFix: .*mortise build/,
    );
  });
});

test('esbuild-based tools emit no decorator metadata: tsx names the missing step', async () => {
  const project = createApplication();
  const { code, stderr } = await project.node(installed('tsx/dist/cli.mjs'), 'src/main.ts');
  expect(code).toBe(1);
  expect(stderr).toMatch(/in class \w+ was not compiled by Mortise\.\nFix: .*mortise\/register.*mortise\/esbuild/);
});

test("require('mortise') gives the module that import gives", async () => {
  const project = createProject({
    'main.cjs': "import('mortise').then((m) => console.log(m.createRuntime === require('mortise').createRuntime));",
  });
  expect(await project.node('main.cjs')).toEqual({ code: 0, stdout: 'true\n', stderr: '' });
});

test('mortise/register shows a mistake without a stack trace', async () => {
  const project = createProject({ 'main.ts': "export const port: number = 'eighty';" });
  const { code, stderr } = await project.node(...REGISTER, 'main.ts');
  expect(code).toBe(1);
  expect(stderr).toMatch(/^main\.ts:1:14 - error TS2322.*Found 1 error\.\n$/s);
});

describe('workers, forks and computed imports get compiled code', () => {
  const files = {
    'main.ts': `import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
const name = 'key';
await once(new Worker(new URL('./key.ts', import.meta.url)), 'exit');
await once(fork(new URL('./key.ts', import.meta.url)), 'exit');
await import(\`./\${name}.js\`);`,
    'key.ts': "import { service } from 'mortise';\ninterface Key { turn(): void }\nconsole.log(service<Key>().id);",
  };
  const expected = { code: 0, stdout: 'app#Key\n'.repeat(3), stderr: '' };

  test('mortise run', async () => expect(await createProject(files).mortise('run', 'main.ts')).toEqual(expected));

  test('mortise/register', async () =>
    expect(await createProject(files).node(...REGISTER, 'main.ts')).toEqual(expected));
});

test('every form of import follows a path alias in CommonJS, built or run', async () => {
  const project = createProject({
    'package.json': { name: 'app' },
    'tsconfig.json': tsconfig({ module: 'commonjs', resolveJsonModule: true }),
    'src/data.json': { one: 1 },
    'src/script.ts': "console.log('script');",
    'src/two.ts': 'export const two = 2;',
    'src/main.ts': `import '@/script';
import data from '@/data.json';
import required = require('@/two');
import('@/two').then(({ two }) => console.log(data.one, required.two, two, require.main === module));`,
  });
  const expected = { code: 0, stdout: 'script\n1 2 2 true\n', stderr: '' };
  expect(await buildAndRun(project)).toEqual(expected);
  expect(await project.mortise('run', 'src/main.ts')).toEqual(expected);
});
