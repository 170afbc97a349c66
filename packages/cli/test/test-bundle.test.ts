import { readFileSync } from 'node:fs';
import { service } from 'mortise';
import { testBundle } from 'mortise/testing';
import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const Log = service<{ info(text: string): void }>('clock#Log');

const clock = (body = '') =>
  createProject({
    'package.json': {
      name: 'clock',
      version: '1.0.0',
      type: 'module',
      peerDependencies: { sdk: '^1.0.0' },
      mortise: { pids: 'own' },
    },
    'node_modules/sdk/package.json': { name: 'sdk', version: '1.2.0' },
    'node_modules/sdk/index.js': "exports.unit = 'ms';",
    'node_modules/sdk/index.d.ts': 'export const unit: string;',
    'src/clock.ts': `import { Component, ConfigurationDependency, Start } from 'mortise';
      import { unit } from 'sdk';
      export interface Log { info(text: string): void }
      @Component export class Clock {
        @ConfigurationDependency() config!: { period: number };
        constructor(private readonly log: Log) {}
        @Start start() { this.log.info(this.config.period + ' ' + unit); ${body} }
      }`,
  });

const plain = (name: string, activator: string, json = {}) => ({
  [`${name}/package.json`]: { name, version: '1.0.0', mortise: { activator: 'a.js' }, ...json },
  [`${name}/a.js`]: activator,
});

const config = { 'clock.Clock': { period: 5 } };

test('a project is built and runs among fakes, with its installed peers, and nothing is written into it', async () => {
  const project = clock();
  const before = project.list();
  const lines: string[] = [];
  const services = [[Log, { info: (text) => lines.push(text) }]] as const;
  const tested = await testBundle(project.dir, { baseDirectory: project.dir, services, config });
  expect([tested.bundle.name, tested.bundle.state, lines]).toEqual(['clock', 'active', ['5 ms']]);
  await tested[Symbol.asyncDispose]();
  expect([tested.framework.state, tested.runtime.state]).toEqual(['resolved', 'stopped']);
  expect(project.list()).toEqual(before);
});

test('it says what the bundle waits for, and where it does not compile', async () => {
  const project = clock();
  const options = { baseDirectory: project.dir, config };
  await expect(testBundle(project.dir, options)).rejects.toThrow(/Clock.*Log/s);
  project.write({ 'src/more.ts': 'export const n: number = "one";' });
  await expect(testBundle(project.dir, options)).rejects.toThrow(/does not build:\n.*src\/more\.ts/s);
});

test('it takes the URL of a folder of JavaScript, and other bundles that provide its peers', async () => {
  const project = createProject({
    ...plain('api', 'exports.start = () => {}; exports.word = "hej";', { mortise: { export: 'a.js' } }),
    ...plain('user', "exports.start = ({ runtime }) => runtime.register({ id: 'word' }, require('api'));", {
      peerDependencies: { api: '*' },
    }),
    'user/user.test.ts': '',
  });
  const tested = await testBundle(new URL(`file://${project.path('user')}`), { bundles: [project.path('api')] });
  expect(tested.runtime.get(service<{ word: string }>('word')).word).toBe('hej');
  await tested.stop();
  await expect(testBundle(project.path('user'))).rejects.toThrow('needs api');
  await expect(testBundle(project.path('nothing.tgz'))).rejects.toThrow('nothing.tgz');
});

test.each([
  ['leaves a timer', 'exports.start = () => { setTimeout(() => {}, 3000); };', /left open:\n.*a\.js:1/],
  ['fails to stop', "exports.stop = () => { throw new Error('stuck'); };", /stuck/],
])('the stop rejects if the bundle %s', async (_, activator, message) => {
  const tested = await testBundle(createProject(plain('untidy', activator)).path('untidy'));
  await expect(tested.stop()).rejects.toThrow(message);
  expect(tested.runtime.state).toBe('stopped');
  await tested.stop();
});

test('a browser gets testComponent without the framework', async () => {
  const project = createProject({ 'main.js': "export * from 'mortise/testing';" });
  const { build } = await import('esbuild');
  await build({ entryPoints: [project.path('main.js')], bundle: true, format: 'esm', outfile: project.path('out.js') });
  expect(readFileSync(project.path('out.js'), 'utf8').match(/export \{[^}]*\}/)?.[0]).toMatch(
    /^export \{\s*testComponent\s*\}$/,
  );
});
