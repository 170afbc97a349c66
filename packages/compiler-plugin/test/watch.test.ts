import { readdirSync, rmSync } from 'node:fs';
import { build, formatDiagnostics, watchBuild } from 'mortise/compiler';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const options = { module: 'nodenext', lib: ['es2023'], types: [], skipLibCheck: true, outDir: 'dist' };
const project = createProject({
  'tsconfig.json': { compilerOptions: options, include: ['src'] },
  'src/settings.ts': 'export interface Settings { before: string }\nexport interface Clock { now(): number }',
  'src/barrel.ts': "export type * from './settings.js';\nexport * from './base.js';\nexport * from './user.js';",
  'src/base.ts': `import { ServiceDependency } from 'mortise';
import type { Clock } from './settings.js';
export class Base {
  size() { return 1; }
  @ServiceDependency private clock!: Clock;
}`,
  'src/user.ts': `import { Component, ConfigurationDependency } from 'mortise';
import type { Settings } from './barrel.js';
import { Base } from './base.js';
@Component export class User extends Base { @ConfigurationDependency settings!: Settings; }`,
  'src/sized.ts': "import { Base } from './base.js';\nexport const size: number = new Base().size() + offset;",
  'src/globals.d.ts': 'declare const offset: number;',
});

let waiting: { resolve(diagnostics: string): void; reject(error: unknown): void };
let watcher: ReturnType<typeof watchBuild>;

/** Does something, and gives the diagnostics of the build that follows. */
function after(action) {
  return new Promise((resolve, reject) => {
    waiting = { resolve, reject };
    action();
  });
}
const afterWriting = (files) => after(() => project.write(files));
const afterEditing = (file, from, to) => afterWriting({ [file]: project.read(file).replace(from, to) });

function expectSameAsFreshBuild() {
  rmSync(project.path('fresh'), { recursive: true, force: true });
  expect(build(project.dir, { outDir: project.path('fresh') }).diagnostics).toEqual([]);
  for (const file of readdirSync(project.path('fresh')))
    expect(project.read(`dist/${file}`)).toBe(project.read(`fresh/${file}`));
}

beforeAll(async () => {
  const onResult = ({ diagnostics }) => waiting.resolve(formatDiagnostics(diagnostics));
  const begin = () => {
    watcher = watchBuild(project.dir, { onResult, onError: (error) => waiting.reject(error) });
  };
  expect(await after(begin)).toBe('');
});
afterAll(() => watcher.close());

test('an edit to a type recompiles the components that use it, through a barrel', async () => {
  expect(await afterEditing('src/settings.ts', 'before', 'after')).toBe('');
  expect(project.read('dist/user.js')).toContain('"after"');
});

test("an edit inside a method moves the lines that a subclass's manifest repeats", async () => {
  expect(await afterEditing('src/base.ts', 'return 1;', '\n\nreturn 2;')).toBe('');
  expectSameAsFreshBuild();
});

test('an edit inside a method that changes its inferred type is checked where it is used', async () => {
  expect(await afterEditing('src/base.ts', 'return 2;', "return 'two';")).toContain('sized.ts:2:14 - error TS2322');
  // The error outlasts an edit elsewhere, whose output waits for it to be mended.
  expect(await afterEditing('src/settings.ts', 'after', 'later')).toContain('sized.ts:2:14');
  expect(project.read('dist/user.js')).not.toContain('later');
  expect(await afterEditing('src/base.ts', "'two'", '2')).toBe('');
  expect(project.read('dist/user.js')).toContain('later');
});

test('a global declaration affects files that do not import it', async () => {
  expect(await afterEditing('src/globals.d.ts', 'number', 'string')).toContain('sized.ts');
  expect(await afterEditing('src/globals.d.ts', 'string', 'number')).toBe('');
});

test('a file that is missing, created and removed', async () => {
  expect(await afterWriting({ 'src/early.ts': "export * from './late.js';" })).toContain('TS2307');
  expect(await afterWriting({ 'src/late.ts': 'export const late = (;' })).toContain('TS1109');
  expect(await afterWriting({ 'src/late.ts': 'export const late = 1;' })).toBe('');
  expect(await after(() => rmSync(project.path('src/late.ts')))).toContain('TS2307');
  expect(await afterWriting({ 'src/late.ts': 'export const late = 2;' })).toBe('');
});

test('a second type with an id that an untouched file has is an error', async () => {
  const rival = "import { service } from 'mortise';\ninterface Clock { tick(): void }\nservice<Clock>();";
  expect(await afterWriting({ 'src/rival.ts': rival })).toContain('"app#Clock"');
  expect(await afterEditing('src/rival.ts', 'tick', 'tock')).toContain('"app#Clock"');
  expect(await afterEditing('src/rival.ts', 'interface', '/** @serviceId other */\ninterface')).toBe('');
});

test('settings that are broken, mended and changed', async () => {
  expect(await afterWriting({ 'tsconfig.json': '{ "compilerOptions": 1 }' })).toContain('error TS');
  expect(await afterWriting({ 'tsconfig.json': { compilerOptions: options, include: ['src'] } })).toBe('');
  expect(await afterWriting({ 'package.json': { name: 'renamed', type: 'module' } })).toBe('');
  expect(project.read('dist/base.js')).toContain('renamed#Clock');
  expectSameAsFreshBuild();
});
