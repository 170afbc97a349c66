import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import forEsbuild from 'mortise/esbuild';
import forRollup from 'mortise/rollup';
import forVite from 'mortise/vite';
import forWebpack from 'mortise/webpack';
import { rollup, watch } from 'rollup';
import { build as viteBuild } from 'vite';
import { describe, expect, test } from 'vitest';
import webpack from 'webpack';
import { createApplication, expectSameWiring, expectSuccess, tsconfig, WIRING } from './application.js';

const run = (project, file) => project.node('--enable-source-maps', file);

const esbuildOptions = (project) => ({
  absWorkingDir: project.dir,
  entryPoints: ['src/main.ts'],
  outfile: 'out/main.js',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  sourcemap: true,
  logLevel: 'silent',
  plugins: [forEsbuild()],
});

const rollupOptions = (project) => ({
  input: project.path('src/main.ts'),
  plugins: [forRollup(), nodeResolve()],
  onwarn(warning) {
    if (warning.code !== 'CIRCULAR_DEPENDENCY') throw new Error(warning.message);
  },
  output: { file: project.path('out/main.js'), sourcemap: true },
});

const webpackOptions = (project, mode = 'production') => ({
  mode,
  context: project.dir,
  target: 'node',
  entry: './src/main.ts',
  devtool: 'source-map',
  output: { path: project.path('out'), filename: 'main.cjs' },
  plugins: [forWebpack()],
});

const runWebpack = (options) =>
  new Promise((resolve, reject) => webpack(options, (error, stats) => (error ? reject(error) : resolve(stats))));

describe('the same wiring', () => {
  test('esbuild, minified', async () => {
    const project = createApplication();
    const { metafile } = await esbuild.build({ ...esbuildOptions(project), metafile: true });
    expect(project.read('out/main.js')).not.toContain('class Shelf');
    expect(Object.keys(metafile.inputs).filter((path) => path.includes('node_modules/ajv'))).toEqual([]);
    expectSameWiring(await run(project, 'out/main.js'));
  });

  test('Rollup', async () => {
    const project = createApplication();
    const options = rollupOptions(project);
    await (await rollup(options)).write(options.output);
    expectSameWiring(await run(project, 'out/main.js'));
  });

  test('webpack, minified, with experimentalDecorators', async () => {
    const project = createApplication({ 'tsconfig.json': tsconfig({ experimentalDecorators: true }) });
    expect((await runWebpack(webpackOptions(project))).toString('errors-warnings')).toBe(
      'webpack compiled successfully',
    );
    expect(project.read('out/main.cjs')).not.toContain('class Shelf');
    expectSameWiring(await run(project, 'out/main.cjs'));
  });

  test('Vite, minified', async () => {
    const project = createApplication();
    await viteBuild({
      root: project.dir,
      configFile: false,
      logLevel: 'error',
      plugins: [forVite()],
      resolve: { tsconfigPaths: true },
      build: { ssr: 'src/main.ts', minify: true, sourcemap: true },
    });
    expectSameWiring(await run(project, 'dist/main.js'));
  });

  test('vitest', async () => {
    const project = createApplication({
      'vitest.config.js':
        "import mortise from 'mortise/vite';\nexport default { plugins: [mortise()], resolve: { tsconfigPaths: true } };",
      'src/wiring.test.ts': `import { expect, test } from 'vitest';
import { wire } from './wiring.js';
test('wiring', async () => expect((await wire()).wiring).toEqual(${JSON.stringify(WIRING)}));`,
    });
    project.link('vitest');
    expectSuccess(await project.node('node_modules/vitest/vitest.mjs', 'run'));
  });
});

describe('an edit to a type in another file recompiles its users', () => {
  const edit = (project) => {
    const path = 'src/shop/settings.ts';
    project.write({ [path]: project.read(path).replace('@minLength 2', '@minLength 77') });
  };
  // A watcher does not say when it has begun, so the edit is saved until it is seen.
  const expectRecompiled = async (project, output) => {
    await expect.poll(() => project.read(output), { timeout: 60_000 }).toContain('fewer than 2 characters');
    const saveAndRead = () => {
      edit(project);
      return project.read(output);
    };
    await expect.poll(saveAndRead, { timeout: 60_000, interval: 1000 }).toContain('fewer than 77 characters');
  };

  test('esbuild', async () => {
    const project = createApplication();
    const context = await esbuild.context(esbuildOptions(project));
    await context.watch();
    await expectRecompiled(project, 'out/main.js').finally(() => context.dispose());
  });

  test('Rollup', async () => {
    const project = createApplication();
    const watcher = watch(rollupOptions(project));
    await expectRecompiled(project, 'out/main.js').finally(() => watcher.close());
  });

  test('webpack', async () => {
    const project = createApplication();
    const watching = webpack(webpackOptions(project, 'development')).watch({}, () => {});
    await expectRecompiled(project, 'out/main.cjs').finally(() => new Promise((resolve) => watching.close(resolve)));
  });
});

test('a mistake fails each bundler, with its place', async () => {
  const project = createApplication({ 'src/main.ts': "import { service } from 'mortise';\nservice<string>();" });
  const message = 'main.ts:2:9 - error MT1101';
  await expect(esbuild.build(esbuildOptions(project))).rejects.toThrow(message);
  await expect(rollup(rollupOptions(project))).rejects.toThrow(message);
  expect((await runWebpack(webpackOptions(project, 'development'))).toString('errors-only')).toContain(message);
});

test("Rollup's own TypeScript plugin, which would hide the types, is refused", async () => {
  const options = rollupOptions(createApplication());
  await expect(rollup({ ...options, plugins: [options.plugins, { name: 'typescript' }] })).rejects.toThrow(
    'cannot work beside @rollup/plugin-typescript',
  );
});

test('imports needed by generated code survive tree shaking', async () => {
  // Nothing but the descriptor of Shop refers to Till.
  const project = createApplication({
    'package.json': { name: 'app', type: 'module', sideEffects: false },
    'src/main.ts': `import { createRuntime } from 'mortise';
import { Shop } from './shop/shop.js';
const runtime = createRuntime();
runtime.add(Shop);
console.log(runtime.explain());`,
  });
  const options = { ...rollupOptions(project), treeshake: 'smallest' };
  await (await rollup(options)).write(options.output);
  const { stdout, stderr } = await run(project, 'out/main.js');
  expect(stderr).toBe('');
  expect(stdout).toMatch(/Shop.*Till/s);
  expect(project.read('out/main.js')).toContain('jammed');
  expect(project.read('out/main.js')).not.toContain('Shouting');
});
