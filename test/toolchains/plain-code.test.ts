import { cpSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { expectSuccess, installed } from './application.js';

const scriptsIn = (project, folder) =>
  Object.fromEntries(
    readdirSync(project.path(folder), { recursive: true })
      .filter((file) => /\.(js|ts|map)$/.test(file))
      .map((file) => [file, project.read(join(folder, file))]),
  );

function createRxjs(options) {
  const project = createProject({
    'tsconfig.json': {
      // noCheck, because the sources are written for an older TypeScript. Mortise still analyses every file.
      compilerOptions: { target: 'es2022', types: [], noCheck: true, strict: true, rootDir: 'src', ...options },
      include: ['src'],
    },
  });
  cpSync(realpathSync(installed('rxjs/src')), project.path('src'), { recursive: true });
  return project;
}

test("a transformer crashes on unrelated code: rxjs's sources come out exactly as TypeScript 6 emits them", async () => {
  const project = createRxjs({ module: 'esnext', declaration: true, sourceMap: true });
  project.link('typescript');
  expectSuccess(await project.node('node_modules/typescript/bin/tsc', '--outDir', 'plain'));
  expectSuccess(await project.mortise('build'));
  const plain = scriptsIn(project, 'plain');
  expect(Object.keys(plain).length).toBeGreaterThan(700);
  expect(scriptsIn(project, 'dist')).toEqual(plain);
});

test('a transformer crashes on unrelated code: with TypeScript 5 installed, the JavaScript is that of its tsc', async () => {
  const project = createRxjs({ module: 'commonjs' });
  project.link('typescript', installed('typescript-5'));
  expectSuccess(await project.node('node_modules/typescript/bin/tsc', '--outDir', 'plain'));
  expectSuccess(await project.mortise('build'));
  const plain = scriptsIn(project, 'plain');
  expect(Object.keys(plain).length).toBeGreaterThan(240);
  expect(scriptsIn(project, 'dist')).toEqual(plain);
});

test('a transformer crashes on unrelated code: with TypeScript 7 installed, the JavaScript is the same once formatted', async () => {
  const { transformSync } = await import('esbuild');
  const formatted = (scripts) =>
    Object.entries(scripts)
      .map(([file, code]) => [file, transformSync(code, { minifyWhitespace: true }).code])
      .sort();
  const project = createRxjs({ module: 'esnext' });
  project.link('typescript', installed('typescript-7'));
  expectSuccess(await project.node('node_modules/typescript/bin/tsc', '--outDir', 'plain'));
  expectSuccess(await project.mortise('build'));
  const plain = formatted(scriptsIn(project, 'plain'));
  expect(plain.length).toBeGreaterThan(240);
  expect(formatted(scriptsIn(project, 'dist'))).toEqual(plain);
});
