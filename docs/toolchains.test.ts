// The examples of toolchains.md that are not TypeScript: each is saved as a user would, and made to build a program.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKOUT, createProject } from '../test/support/project.js';

const page = readFileSync(join(CHECKOUT, 'docs/toolchains.md'), 'utf8');
const examples = new Map(
  page.split(/^## /m).flatMap((section) => {
    const sources = [...section.matchAll(/^```(?:js|tsx)\n([\s\S]*?)^```$/gm)].map(([, source]) => source);
    return sources.map((source, i) => [section.split('\n')[0] + (i > 0 ? ` ${i + 1}` : ''), source]);
  }),
);

const MAIN = `import { Component, createRuntime, Start } from 'mortise';
@Component class Clock {}
@Component class Hello {
  constructor(readonly clock: Clock) {}
  @Start start() { console.log('wired', this.clock instanceof Clock); }
}
createRuntime().add(Hello, Clock);`;

const TSCONFIG = {
  compilerOptions: {
    target: 'es2022',
    module: 'nodenext',
    jsx: 'react-jsx',
    rootDir: 'src',
    outDir: 'dist',
    types: [],
  },
  include: ['src'],
};

const WEBPACK = `import webpack from 'webpack'; import config from './webpack.config.js';
webpack({ ...config, mode: 'production' }, (error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString(); });`;

const USES = {
  'Vite and vitest': ['vite.config.js', 'node_modules/vite/bin/vite.js', 'build', '--ssr', 'src/main.ts'],
  esbuild: ['build.js', 'build.js'],
  Rollup: ['rollup.config.js', 'node_modules/rollup/dist/bin/rollup', '--config'],
  webpack: ['webpack.config.js', '--input-type=module', '--eval', WEBPACK],
  'The bare transformer': ['build.js', 'build.js'],
  Browsers: ['src/pages.tsx', 'node_modules/mortise/bin/mortise.js', 'build'],
};

test('each example has a use', () => expect([...examples.keys()]).toEqual(Object.keys(USES)));

test.concurrent.for(Object.entries(USES))('%s', async ([heading, [file, ...command]], { expect }) => {
  const project = createProject({ 'tsconfig.json': TSCONFIG, 'src/main.ts': MAIN, [file]: examples.get(heading) });
  project.link('vite');
  for (const name of ['esbuild', 'rollup', '@rollup/plugin-node-resolve', 'webpack', 'react', '@types/react'])
    project.link(name, join(CHECKOUT, 'test/toolchains/node_modules', name));
  const built = await project.node(...command);
  expect(built.code, built.stdout + built.stderr).toBe(0);
  expect(await project.node('dist/main.js')).toEqual({ code: 0, stdout: 'wired true\n', stderr: '' });
});
