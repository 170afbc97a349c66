import mortise from 'mortise/vite';
import { build, createServer } from 'vite';
import { expect, test } from 'vitest';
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
