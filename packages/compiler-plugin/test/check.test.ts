import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, type Diagnostic, formatDiagnostics } from 'mortise/compiler';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CHECKOUT, createProject } from '../../../test/support/project.js';
import { FINDINGS, PRELUDE, SOUND } from './findings.js';

const startedIn = process.cwd();
afterAll(() => process.chdir(startedIn));

const golden = (code, found, cwd) =>
  expect(`${formatDiagnostics(found, { cwd })}\n`).toMatchFileSnapshot(`golden/check/${code}.txt`);

describe('one project with every case', () => {
  const folders = {
    ...FINDINGS,
    ...Object.fromEntries(Object.values(SOUND).map((source, i) => [`sound${i}`, source])),
  };
  const project = createProject({
    'package.json': { name: 'app', type: 'module', mortise: { providedAtRuntime: ['sound1#Listed'] } },
    'trap.ts': "import { writeFileSync } from 'node:fs'; writeFileSync('ran', '');",
  });
  let diagnostics: readonly Diagnostic[];
  const foundIn = (folder) =>
    diagnostics.filter(({ location }) => location?.file === project.path(`${folder}/main.ts`));

  beforeAll(async () => {
    for (const [folder, source] of Object.entries(folders)) {
      project.write({
        [`${folder}/package.json`]: { name: folder, type: 'module' },
        [`${folder}/main.ts`]: PRELUDE + source,
      });
    }
    process.chdir(project.dir);
    ({ diagnostics } = await check());
    expect(formatDiagnostics(diagnostics.filter(({ code }) => code.startsWith('TS')))).toBe('');
  });

  test.each(Object.keys(FINDINGS))('%s', async (code) => {
    expect(new Set(foundIn(code).map((diagnostic) => diagnostic.code))).toEqual(new Set([code]));
    await golden(code, foundIn(code), project.dir);
  });

  test.each(Object.keys(SOUND).map((title, i) => [title, `sound${i}`]))('no alarm: %s', (_, folder) => {
    expect(diagnostics.some(({ code }) => code.startsWith('MT2'))).toBe(true);
    expect(formatDiagnostics(foundIn(folder))).toBe('');
  });

  test('no code of the project runs, and nothing is written', () => {
    expect(project.list()).toEqual([...Object.keys(folders), 'node_modules', 'package.json', 'trap.ts'].sort());
  });
});

test('MT2011 and MT2012: a damaged manifest and a wrong setting are errors', async () => {
  const project = createProject({
    'package.json': { name: 'app', mortise: { providedAtRuntime: 'Log' } },
    'main.ts': "export type { Job } from 'jobs';",
    'node_modules/jobs/package.json': { name: 'jobs', types: 'index.d.ts' },
    'node_modules/jobs/index.d.ts': 'export interface Job {}',
    'node_modules/jobs/mortise.manifest.json': '{ "version": 1, "compo',
  });
  process.chdir(project.dir);
  const { diagnostics } = await check();
  for (const code of ['MT2011', 'MT2012'])
    await golden(
      code,
      diagnostics.filter((each) => each.code === code),
      project.dir,
    );
});

const samples = readdirSync(join(CHECKOUT, 'samples'))
  .map((name) => [name, join(CHECKOUT, 'samples', name)])
  .filter(([, folder]) => existsSync(join(folder, 'README.md')));

test.each(samples)('the sample %s is sound', async (_, folder) => {
  const file = join(folder, 'config.json');
  const config = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
  const result = await check(folder, { config });
  expect(formatDiagnostics(result.diagnostics)).toBe('');
  expect(result.componentCount).toBeGreaterThan(0);
});

test('every finding has a golden text and an entry in the manual', () => {
  const read = (path) => readFileSync(join(CHECKOUT, path), 'utf8');
  const source = read('packages/compiler-plugin/src/diagnostics/findings.ts');
  const codes = [...source.matchAll(/finding\(\s*(\d{4})/g)].map(([, number]) => `MT${number}`);
  expect([...read('docs/diagnostics.md').matchAll(/^### (MT2\d{3})/gm)].map(([, code]) => code)).toEqual(codes);
  const folder = 'packages/compiler-plugin/test/golden/check';
  const goldens = readdirSync(join(CHECKOUT, folder)).map((name) => read(`${folder}/${name}`));
  for (const code of codes) expect(goldens.join()).toContain(code);
});
