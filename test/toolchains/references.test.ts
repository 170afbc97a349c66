import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { expectSuccess } from './application.js';

const config = (options, ...references) => ({
  compilerOptions: {
    module: 'nodenext',
    lib: ['es2023', 'esnext.disposable'],
    types: ['node'],
    skipLibCheck: true,
    composite: true,
    rootDir: 'src',
    outDir: 'dist',
    ...options,
  },
  include: ['src'],
  references: references.map((path) => ({ path })),
});

function createWorkspace() {
  const project = createProject({
    'tsconfig.json': { files: [], references: [{ path: 'app' }] },
    'api/package.json': { name: '@acme/api', type: 'module', exports: './dist/index.js' },
    'api/tsconfig.json': config({ paths: { '~/*': ['./src/*'] } }),
    'api/src/index.ts': "export * from '~/clock.js';",
    'api/src/clock.ts': `import { Component } from 'mortise';
export interface Clock { now(): number }
@Component export class FixedClock implements Clock { now() { return 42; } }`,
    'tools/tsconfig.json': config({ outDir: '../out/tools' }),
    'tools/src/pool.ts': "import { Component } from 'mortise';\n@Component export class Pool { size = 3; }",
    'app/tsconfig.json': config({ paths: { '@tools/*': ['../tools/src/*'] } }, '../api', '../tools'),
    'app/src/user.ts': `import { Component, Start } from 'mortise';
import type { Clock } from '@acme/api';
import type { Pool } from '@tools/pool.js';
@Component export class User {
  constructor(readonly clock: Clock, readonly pool: Pool) {}
  @Start start() { console.log(this.clock.now(), this.pool.size); }
}`,
    'app/src/main.ts': `import { createRuntime } from 'mortise';
import { FixedClock } from '@acme/api';
import { Pool } from '../../tools/src/pool.js';
import { User } from './user.js';
createRuntime().add(FixedClock, Pool, User);`,
  });
  project.link('@acme/api', project.path('api'));
  return project;
}

const WIRED = { code: 0, stdout: '42 3\n', stderr: '' };

test('build builds referenced projects first, and imports lead to their output', async () => {
  const project = createWorkspace();
  const built = await project.mortise('build');
  expectSuccess(built);
  expect(built.stdout.match(/into .*/g)).toEqual(['into api/dist', 'into out/tools', 'into app/dist']);
  expect(project.read('api/dist/index.d.ts')).toContain('./clock.js');
  expect(project.read('app/dist/main.js')).toContain('@acme/api');
  expect(await project.node('app/dist/main.js')).toEqual(WIRED);
});

test('run needs none of them built, and builds none', async () => {
  const project = createWorkspace();
  expect(await project.mortise('run', 'app/src/main.ts')).toEqual(WIRED);
  expect(project.list('api')).not.toContain('dist');
});

test('build --watch carries an edit from one project to the next', async () => {
  const project = createWorkspace();
  const watching = project.startMortise('build', 'app', '--watch');
  await watching.printed('Waiting for changes.');
  project.write({
    'api/src/clock.ts': project.read('api/src/clock.ts').replace('export', '/** @serviceId time */\nexport'),
  });
  await expect.poll(() => project.read('app/dist/user.js'), { timeout: 60_000 }).toContain('service: "time"');
  watching.process.kill('SIGINT');
  expect((await watching.ended).code).toBe(0);
});

test('a cycle of references, and one that leads nowhere, are errors', async () => {
  const project = createWorkspace();
  project.write({ 'api/tsconfig.json': config({}, '../app') });
  const cyclic = await project.mortise('build');
  expect(cyclic.code).toBe(1);
  expect(cyclic.stderr).toContain('app/tsconfig.json -> api/tsconfig.json -> app/tsconfig.json');
  project.write({ 'api/tsconfig.json': config({}, '../absent') });
  const dangling = await project.mortise('build');
  expect(dangling.code).toBe(1);
  expect(dangling.stderr).toContain('absent/tsconfig.json');
});
