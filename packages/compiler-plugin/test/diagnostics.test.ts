import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type Diagnostic, formatDiagnostics } from 'mortise/compiler';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CHECKOUT, createProject } from '../../../test/support/project.js';
import { MISTAKES, PRELUDE, SHARED } from './mistakes.js';

const modules = Object.entries(MISTAKES).map(([code, source]) => [`${code}.ts`, PRELUDE + source]);
const project = createProject({ ...SHARED, ...Object.fromEntries(modules) });
const startedIn = process.cwd();
let diagnostics: readonly Diagnostic[];

beforeAll(() => {
  diagnostics = build(project.dir).diagnostics;
});
afterAll(() => process.chdir(startedIn));

async function expectGolden(code, found, cwd) {
  expect(new Set(found.map((diagnostic) => diagnostic.code))).toEqual(new Set([code]));
  await expect(`${formatDiagnostics(found, { cwd })}\n`).toMatchFileSnapshot(`golden/${code}.txt`);
}

function buildIn({ dir }, path = '.') {
  process.chdir(dir);
  return build(path).diagnostics;
}

test.each(Object.keys(MISTAKES))('%s', (code) => {
  const found = diagnostics.filter(({ location }) => basename(location?.file ?? '') === `${code}.ts`);
  return expectGolden(code, found, project.dir);
});

test('a build with mistakes writes nothing', () => {
  expect(project.list()).not.toContain('dist');
});

test('MT1401', () => {
  const empty = createProject({ 'notes.md': '' });
  return expectGolden(
    'MT1401',
    ['.', 'missing', 'notes.md'].flatMap((path) => buildIn(empty, path)),
    empty.dir,
  );
});

test('MT1402', () => {
  const broken = createProject({ 'package.json': '', 'main.ts': '' });
  return expectGolden('MT1402', buildIn(broken), broken.dir);
});

test("MT1403, and the user's file is kept", async () => {
  const occupied = createProject({ 'main.ts': '', 'dist/main.js': 'mine' });
  await expectGolden('MT1403', buildIn(occupied), occupied.dir);
  expect(occupied.list('dist')).toEqual(['main.js']);
  expect(occupied.read('dist/main.js')).toBe('mine');
});

test('MT1404', () => {
  const blocked = createProject({ 'main.ts': '', dist: 'a file, not a folder' });
  return expectGolden('MT1404', buildIn(blocked), blocked.dir);
});

test('every code has a golden text and an entry in the manual', () => {
  const read = (path) => readFileSync(join(CHECKOUT, path), 'utf8');
  const source = read('packages/compiler-plugin/src/diagnostics/problems.ts');
  const codes = [...source.matchAll(/problem\(\s*(\d{4})/g)].map(([, number]) => `MT${number}`);
  const documented = [...read('docs/diagnostics.md').matchAll(/^### (MT(?!2)\d{4})/gm)].map(([, code]) => code);
  expect(documented).toEqual(codes);
  for (const code of codes) expect(read(`packages/compiler-plugin/test/golden/${code}.txt`)).toContain(code);
});
