import mortise from 'mortise/vite';
import ts from 'typescript';
import { build, createServer } from 'vite';
import { expect, test, vi } from 'vitest';
import { createProject } from '../../../test/support/project.js';
import { APPLICATION, EXPECTED, LIBRARIES } from './wiring-fixture.js';

test('a minified Vite build has the same wiring', async () => {
  const project = createProject({ ...LIBRARIES, ...APPLICATION });
  await build({
    root: project.dir,
    configFile: false,
    logLevel: 'error',
    plugins: [mortise()],
    build: { ssr: 'src/main.ts', minify: true },
    ssr: { external: ['mortise', 'legacy', 'whole'] },
  });
  expect(project.read('dist/main.js')).not.toContain('class Consumer');
  const { stdout, stderr } = await project.node('dist/main.js');
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual(EXPECTED);
});

test('vitest compiles test files, and points at the lines of the source', async () => {
  const passing = `import { Component, createRuntime, service } from 'mortise';
import { expect, test } from 'vitest';
interface Greeter { greet(): string }
@Component class Hello implements Greeter { greet() { return 'hello'; } }
test('greets', async () => {
  await using runtime = createRuntime();
  runtime.add(Hello);
  expect(runtime.get(service<Greeter>()).greet()).toBe('hello');
});`;
  const project = createProject({
    'vitest.config.ts': "import { mortise } from 'mortise/vite';\nexport default { plugins: [mortise()] };",
    'passing.test.ts': passing,
    'failing.test.ts': passing.replace("toBe('hello')", "toBe('goodbye')"),
    'mistaken.test.ts': "import { service } from 'mortise';\nservice<string>();",
  });
  project.link('vitest');
  project.env = { NO_COLOR: '1' };
  const { stdout, stderr } = await project.node('node_modules/vitest/vitest.mjs', 'run');
  expect(stdout).toContain('1 failed | 1 passed (2)');
  expect(stderr).toContain('failing.test.ts:8:51');
  expect(stderr).toContain('mistaken.test.ts:2:9 - error MT1101');
});

test('the dev server compiles a file again when a type that it uses changes', async () => {
  const project = createProject({
    'settings.ts': 'export interface Settings { before: string }',
    'barrel.ts': "export type { Settings } from './settings';",
    'key.ts':
      "import { configuration } from 'mortise';\nimport type { Settings } from './barrel';\nexport const key = configuration<Settings>('a');",
  });
  const server = await createServer({
    root: project.dir,
    configFile: false,
    logLevel: 'error',
    plugins: [mortise()],
    server: { middlewareMode: true, ws: false },
    optimizeDeps: { noDiscovery: true },
  });
  try {
    const compiled = async () => (await server.transformRequest('/key.ts')).code;
    expect(await compiled()).toContain('before');
    await expect
      .poll(
        () => {
          project.write({ 'settings.ts': 'export interface Settings { after: string }' });
          return compiled();
        },
        { timeout: 20_000, interval: 500 },
      )
      .toContain('after');
  } finally {
    await server.close();
  }
});

test('the script of a Vue file, and an edit to that file, load no program', async () => {
  const project = createProject({ 'App.vue': '<script lang="ts"></script>', 'a.ts': 'export {};' });
  const server = await createServer({
    root: project.dir,
    configFile: false,
    logLevel: 'error',
    plugins: [mortise()],
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
  const { pluginContainer, moduleGraph } = server.environments.client;
  const transform = async (file, text) => {
    await moduleGraph.ensureEntryFromUrl(project.path(file));
    await pluginContainer.transform(text, project.path(file));
  };
  await transform('a.ts', project.read('a.ts'));
  const reads = vi.spyOn(ts.sys, 'readFile');
  try {
    await transform('App.vue?vue&type=script&lang.ts', 'export default {};');
    await pluginContainer.watchChange(project.path('App.vue'), { event: 'update' });
    await transform('a.ts', project.read('a.ts'));
    expect(reads.mock.calls).toEqual([]);
    await pluginContainer.watchChange(project.path('a.ts'), { event: 'update' });
    await transform('a.ts', project.read('a.ts'));
    expect(reads.mock.calls.flat()).toContain(project.path('a.ts'));
  } finally {
    reads.mockRestore();
    await server.close();
  }
});
