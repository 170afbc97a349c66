import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';
import { COMPONENTS, OUTCOME, PROGRAM, programImporting } from './example.js';

test.concurrent('two files run in a CommonJS package, and nothing is left behind', async () => {
  const project = createProject({
    'package.json': { name: 'app', type: 'commonjs' },
    'components.ts': COMPONENTS,
    'main.ts': programImporting('./components'),
    'unrelated.ts': 'this is not compiled',
  });
  const before = project.list();
  expect(await project.mortise('run', 'main.ts')).toEqual(OUTCOME);
  expect(project.list()).toEqual(before);
});

test.concurrent('one file runs where nothing is installed', async () => {
  const project = createProject({ 'package.json': {}, 'main.ts': COMPONENTS + PROGRAM }, { install: false });
  expect(await project.mortise('run', 'main.ts')).toEqual(OUTCOME);
});

test.concurrent('a program has its own arguments, files and exit code, and its errors point at its source', async () => {
  const project = createProject({
    'src/data.txt': 'beside the source',
    'src/a.ts': "export const a = 'a';",
    'src/b.ts': "export const b = 'b';",
    'src/main.ts': `import { readFileSync } from 'node:fs';
import { a } from './a.js';
import { b } from './b.ts';
interface Erased {}
console.log(a, b, readFileSync(new URL('./data.txt', import.meta.url), 'utf8'), process.argv.slice(2));
throw new TypeError('on purpose');`,
  });
  const { code, stdout, stderr } = await project.mortise('run', 'src/main.ts', '--', '--help');
  expect({ code, stdout }).toEqual({ code: 1, stdout: "a b beside the source [ '--help' ]\n" });
  expect(stderr).toMatch(/^error: TypeError: on purpose\n {4}at .*src\/main\.ts:6:7\)?\n$/);
});

test.concurrent('a tsconfig.json for CommonJS is honoured, with path aliases and a circular import', async () => {
  const compilerOptions = {
    module: 'commonjs',
    target: 'esnext',
    lib: ['esnext'],
    skipLibCheck: true,
    noEmit: true,
    paths: { '@/*': ['./src/*'] },
  };
  const project = createProject({
    'package.json': { name: 'app' },
    'tsconfig.json': { compilerOptions },
    'src/index.ts': "export * from './hen';\nexport * from './egg';",
    'src/hen.ts': `import { Component } from 'mortise';
import type { Egg } from '@/index';
@Component export class Hen { constructor(readonly egg: Egg) {} }`,
    'src/egg.ts': `import { Component, ServiceDependency } from 'mortise';
import { Hen } from '@/index';
@Component export class Egg { @ServiceDependency hen?: Hen; }`,
    'src/main.ts': `import { createRuntime } from 'mortise';
import { Egg, Hen } from '@/index';
void (async () => {
  await using runtime = createRuntime();
  runtime.add(Hen, Egg);
  console.log(runtime.get(Hen).egg.hen === runtime.get(Hen), __filename.endsWith('main.ts'));
})();`,
  });
  expect(await project.mortise('run', 'src/main.ts')).toEqual({ code: 0, stdout: 'true true\n', stderr: '' });
});

test.concurrent('a file that only exports components is pointed to its folder', async () => {
  const source = "import { Component, createRuntime } from 'mortise';\n@Component export class Clock {}\n";
  const project = createProject({ 'src/clock.ts': source, 'src/main.ts': `${source}createRuntime().add(Clock);` });
  expect((await project.mortise('run', 'src/clock.ts')).stderr).toMatch(/^warning: .* give "mortise run" its folder/);
  expect(await project.mortise('run', 'src/main.ts')).toEqual({ code: 0, stdout: '', stderr: '' });
});

test.concurrent('an ES module imports names from CommonJS, and both see one instance', async () => {
  const project = createProject({
    'main.ts': `#!/usr/bin/env node
import { createRequire } from 'node:module';
import { one, two } from './one.cjs';
console.log(one, two, one === createRequire(import.meta.url)('./one.cts').one);`,
    'one.cts': "export const one = [1];\nexport * from './two.cjs';\nconsole.log(require.main === module);",
    'two.cts': 'export const two = 2;',
  });
  expect(await project.mortise('run', 'main.ts')).toEqual({ code: 0, stdout: 'false\n[ 1 ] 2 true\n', stderr: '' });
});

test.concurrent.each(['Bun', 'Deno'])('where process.versions names %s, the refusal names it too', async (name) => {
  const project = createProject({ 'main.ts': '', 'other.cjs': `process.versions.${name.toLowerCase()} = '1';` });
  project.env = { NODE_OPTIONS: '--require ./other.cjs' };
  const refusal = { code: 1, stderr: expect.stringContaining(`needs Node to load TypeScript, but this is ${name}.`) };
  expect(await project.mortise('run', 'main.ts')).toMatchObject(refusal);
  expect(await project.node('--import', 'mortise/register', 'main.ts')).toMatchObject(refusal);
});
