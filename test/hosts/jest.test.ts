// The real Jest, on projects that have the packed package installed.
import { describe, expect, test } from 'vitest';
import { createPackedProject } from '../support/packed.js';
import type { Files, Project } from '../support/project.js';
import { filesInManual, HOSTS } from './support.js';

const MANUAL = filesInManual('testing.md', 'Jest');

const SOURCES = {
  'src/settings.ts': 'export interface Settings { size: number; tags?: string[] }',
  'src/limits.ts': 'export const enum Limit { Most = 3 }',
  'src/clock.ts': "export const now = (): string => 'real';",
  'src/zone.ts': "export const zone = (): string => 'real';",
  'src/shop.ts': `import { Component, ConfigurationDependency, ServiceDependency, Start } from 'mortise';
import { now } from './clock.js';
import type { Settings } from './settings.js';

export interface Till {
  info(text: string): void;
}

@Component
export class Stock {}

@Component({ properties: { kind: 'shop' } })
export class Shop {
  @ConfigurationDependency({ pid: 'shop' }) config!: Settings;
  @ServiceDependency({ required: false }) till?: Till;
  opened = '';
  constructor(readonly stock: Stock) {}
  @Start open() {
    this.opened = now();
  }
  unused() {
    return 'never';
  }
  fail() {
    throw new Error('out of tea');
  }
}
`,
};
const lineOf = (text: string): number =>
  SOURCES['src/shop.ts'].split('\n').findIndex((line) => line.includes(text)) + 1;

const SHOP_TEST = `import { expect, test } from '@jest/globals';
import { testComponent } from 'mortise/testing';
import { Limit } from './limits.js';
import { Shop, Stock } from './shop.js';

const open = (shop: object) => testComponent(Shop, { components: [Stock], config: { shop } });
test('wiring', async () => {
  await using tested = await open({ size: 1, tags: ['a'] });
  expect(tested.instance.stock).toBeInstanceOf(Stock);
  expect(tested.instance.config).toStrictEqual({ size: 1, tags: ['a'] });
});
test('validation', () => expect(open({ size: 'big' })).rejects.toThrow(/size/));
test('constant', () => expect(Limit.Most).toBe(3));
test('trace', async () => {
  await using tested = await open({ size: 1 });
  tested.instance.fail();
});`;

const PLUGIN = {
  'plugin/package.json': {
    name: 'plugin',
    version: '1.0.0',
    type: 'module',
    mortise: { activator: 'main.js' },
    peerDependencies: { mortise: '*' },
  },
  'plugin/main.js': `import { component, service } from 'mortise';
const hello = component('hello').useFactory((menu) => (menu.add('hi'), {}), [service('app#Menu')]);
export const start = ({ runtime }) => void runtime.add(hello);`,
};

const REALMS_TEST = `import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, jest, test } from '@jest/globals';
import { component, createRuntime, MortiseError, service } from 'mortise';
import { createFramework } from 'mortise/framework';
import { testBundle } from 'mortise/testing';

const outer = (json: string) => new Response(json).json() as Promise<any>;

test('objects and errors that Node made', async () => {
  const errors: Error[] = [];
  await using runtime = createRuntime({ logger: { warn() {}, error: (error) => errors.push(error) } });
  const Key = service<object>('app#Key');
  runtime.register(Key, {}, await outer('{ "tags": ["a"] }'));
  expect(runtime.getAll(Key, await outer('{ "tags": "a" }'))).toHaveLength(1);
  await runtime.config.update('a', await outer('{ "deep": { "list": [1] } }'));
  expect(runtime.config.get('a')).toStrictEqual({ deep: { list: [1] } });
  const broken = runtime.add(component('broken').useFactory(() => readFileSync('absent.txt')));
  await expect(broken.ready()).rejects.toThrow(MortiseError);
  expect(errors[0].message).toContain('ENOENT: no such file');
});

test('a folder of configuration files, one of which cannot be read', async () => {
  const configDir = mkdtempSync('etc-');
  writeFileSync(configDir + '/good.yaml', 'size: 1');
  symlinkSync('loop.json', configDir + '/loop.json');
  const messages: unknown[] = [];
  const log = (message: unknown) => messages.push(message);
  const framework = createFramework({ configDirectory: configDir, logger: { warn: log, error: log } });
  await framework.start().catch(log);
  await framework.stop();
  rmSync(configDir, { recursive: true });
  expect(messages.join()).toMatch(/loop\\.json/);
});

test('a bundle', async () => {
  const labels: string[] = [];
  const Menu = service<{ add(label: string): void }>('app#Menu');
  await using plugin = await testBundle('plugin', { services: [[Menu, { add: (label) => void labels.push(label) }]] });
  expect([plugin.bundle.state, labels]).toEqual(['active', ['hi']]);
});

test('fake timers', async () => {
  jest.useFakeTimers();
  const waiting = expect(createRuntime().waitFor(service('app#None'), { timeout: 60_000 })).rejects.toThrow('60000 ms');
  await jest.advanceTimersByTimeAsync(60_000);
  await waiting;
  jest.useRealTimers();
});`;

const ENTRY_POINTS = [
  'runtime',
  'annotations',
  'reflect',
  'ajv',
  'rxjs',
  'framework',
  'console',
  'cluster',
  'folder',
  'http',
  'express',
  'fastify',
  'testing',
];

interface Report {
  readonly testResults: readonly {
    readonly name: string;
    readonly message: string;
    readonly assertionResults: readonly { title: string; status: string; failureMessages: string[] }[];
  }[];
}

function jestProject(type: 'commonjs' | 'module', files: Files): Project {
  const project = createPackedProject(
    {
      'package.json': { name: 'app', type },
      'jest.config.json': MANUAL['jest.config.json'],
      'tsconfig.json': {
        compilerOptions: {
          module: 'nodenext',
          target: 'es2022',
          types: [],
          strict: true,
          paths: { '@/*': ['./src/*'] },
        },
      },
      ...files,
    },
    ['jest', '@jest/globals', 'jest-environment-jsdom'],
    HOSTS,
  );
  if (type === 'module') project.env = { NODE_OPTIONS: '--experimental-vm-modules' };
  return project;
}

const jest = (project: Project, ...words: string[]) =>
  project.node('node_modules/jest/bin/jest.js', '--runInBand', '--cacheDirectory=../cache', '--no-watchman', ...words);

/** The message of each test and file that fails, and the titles of the tests that pass. */
async function run(project: Project, ...words: string[]) {
  const { stdout, stderr } = await jest(project, '--json', '--coverageReporters=json', ...words);
  expect(stdout, stderr).toMatch(/^\{/);
  const passed: string[] = [];
  const failed: Record<string, string> = {};
  for (const { name, message, assertionResults } of (JSON.parse(stdout) as Report).testResults) {
    if (assertionResults.length === 0) failed[name.replace(/.*[\\/]/, '')] = message;
    for (const { title, status, failureMessages } of assertionResults) {
      if (status === 'passed') passed.push(title);
      else failed[title] = failureMessages.join('\n');
    }
  }
  return { passed, failed };
}

function uncovered(project: Project) {
  const { s, statementMap, f, fnMap, b, branchMap } = JSON.parse(project.read('coverage/coverage-final.json'))[
    project.path('src/shop.ts')
  ];
  const missed = (counts: Record<string, number | number[]>) =>
    Object.keys(counts).filter((id) => [counts[id]].flat().includes(0));
  return {
    statements: missed(s).map((id) => statementMap[id].start.line),
    functions: missed(f).map((id) => fnMap[id].decl.start.line),
    branches: missed(b).map((id) => branchMap[id].loc.start.line),
  };
}

describe('in a CommonJS project', () => {
  let project: Project;

  test('decorated classes, mocks and each entry point run, and lines are right in traces and coverage', async () => {
    project = jestProject('commonjs', {
      ...SOURCES,
      ...PLUGIN,
      ...MANUAL,
      // In two pieces, or vitest would take the comment for this file's.
      'src/page.test.ts': `/** @jest-${'environment'} jsdom */\n${MANUAL['src/diary.test.ts']}`,
      'src/shop.test.ts': SHOP_TEST,
      'src/realms.test.ts': REALMS_TEST,
      'src/mocks.test.ts': `import { expect, jest as j, test } from '@jest/globals';
        import { zone } from '@/zone';
        import { testComponent } from 'mortise/testing';
        import { Shop, Stock } from './shop';
        j.mock('./clock.js', () => ({ now: () => 'fake' })).mock('@/zone');
        test('mocks', async () => {
          await using tested = await testComponent(Shop, { components: [Stock], config: { shop: { size: 1 } } });
          expect([tested.instance.opened, j.isMockFunction(zone)]).toEqual(['fake', true]);
        });`,
      'src/plain.test.js': `const { zone } = require('./zone');
        jest.mock('./zone');
        test('JavaScript', () => {
          expect(zone()).toBeUndefined();
          expect(require('mortise').createRuntime).toBe(require('mortise/runtime').createRuntime);
          for (const name of ${JSON.stringify(ENTRY_POINTS)}) expect(Object.keys(require('mortise/' + name))).not.toEqual([]);
        });`,
      'src/mistake.test.ts': "import { Component } from 'mortise';\n@Component class A { constructor(n: number) {} }",
      'src/syntax.test.ts': 'const a = ;',
      'src/meta.test.ts': 'export {};\nconsole.log(import.meta.url);',
    });
    const { passed, failed } = await run(project, '--coverage');
    expect(failed).toEqual({
      trace: expect.stringContaining(`shop.ts:${lineOf('out of tea')}:11`),
      'mistake.test.ts': expect.stringMatching(/mistake\.test\.ts:2:\d+ - error MT\d+.*2 \| @Component.*Fix:/s),
      'syntax.test.ts': expect.stringContaining('syntax.test.ts:1:11 - error TS1109'),
      'meta.test.ts': expect.stringMatching(/meta\.test\.ts:2 - import\.meta needs an ES module.*Fix:/s),
    });
    expect(passed).toHaveLength(11);
    expect(uncovered(project)).toEqual({ statements: [lineOf('never')], functions: [lineOf('unused')], branches: [] });
  });

  test("V8's coverage is on the right lines too", async () => {
    await run(project, '--coverage', '--coverageProvider=v8', 'shop.test');
    const line = lineOf('unused');
    expect(uncovered(project)).toEqual({ statements: [line + 1, line + 2], functions: [line], branches: [] });
  });

  test('an edit to an imported type is noticed, by the cache and in the choice of tests', async () => {
    project.write({
      'src/settings.ts': 'export interface Settings { size: number | string; tags?: string[] }',
      'src/limits.ts': 'export const enum Limit { Most = 4 }',
    });
    const words = ['--coverage', '--coverageProvider=v8', '--findRelatedTests', 'src/settings.ts'];
    const { passed, failed } = await run(project, ...words);
    expect(Object.keys(failed)).toEqual(['validation', 'constant', 'trace']);
    expect(passed.sort()).toEqual(['mocks', 'wiring']);
  });

  test("a transformIgnorePatterns that replaces the preset's is explained", async () => {
    const { failed } = await run(project, 'mocks.test', '--transformIgnorePatterns=/node_modules/');
    expect(failed['mocks.test.ts']).toContain('keeps Jest from loading Mortise');
  });
});

test('in an ES module project, the same runs as ES modules', async () => {
  const project = jestProject('module', {
    ...SOURCES,
    ...PLUGIN,
    'src/shop.test.ts': SHOP_TEST,
    'src/realms.test.ts': REALMS_TEST,
    'src/mocks.test.ts': `import { expect, jest, test } from '@jest/globals';
      import { testComponent } from 'mortise/testing';
      jest.unstable_mockModule('./clock.js', () => ({ now: () => import.meta.url }));
      const { Shop, Stock } = await import('@/shop.js');
      test('mocks', async () => {
        await using tested = await testComponent(Shop, { components: [Stock], config: { shop: { size: 1 } } });
        expect(tested.instance.opened).toMatch(/mocks.test.ts$/);
      });`,
  });
  const { passed, failed } = await run(project, '--coverage');
  expect(failed).toEqual({ trace: expect.stringContaining(`shop.ts:${lineOf('out of tea')}:11`) });
  expect(passed).toHaveLength(8);
  expect(uncovered(project)).toEqual({ statements: [lineOf('never')], functions: [lineOf('unused')], branches: [] });
});
