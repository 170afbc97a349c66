// What the condition "browser" gives: short internal names, and advice that a production bundle leaves out.
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import { build as viteBuild } from 'vite';
import { describe, expect, test } from 'vitest';
import webpack from 'webpack';
import { newPage } from '../support/browser.js';
import { CHECKOUT, createProject } from '../support/project.js';
import { expectSuccess } from './application.js';

const project = createProject({
  'main.js': `
    import { component, createRuntime, service } from 'mortise';
    import { MortiseError } from 'mortise/runtime';
    const Log = service('app#Log');
    const runtime = createRuntime();
    const source = { open: () => ({ close() {}, explain: () => ({ reason: 'It is night.', fix: 'Wait for the day.' }) }) };
    runtime.add(component('Shop').withService(Log), component('Sundial').with(source));
    try {
      runtime.register(Log);
    } catch (error) {
      const { code, message } = error;
      globalThis.seen = { code, message, isOurs: error instanceof MortiseError, explained: runtime.explain() };
    }`,
});

const NO_ADVICE = 'A development build gives advice here. See also docs/troubleshooting.md in the mortise package.';

const seenWith = (forError, forShop) => ({
  code: 'invalid-argument',
  isOurs: true,
  message: `Cannot register undefined as Log.\nFix: ${forError}`,
  explained:
    `Shop cannot start: nothing provides Log.\n  Fix: ${forShop}\n\n` +
    'Sundial cannot start: it is night.\n  Fix: Wait for the day.',
});

const ADVICE = [
  'Pass the key first, and then the object.',
  'Add a component that provides Log, or publish one with runtime.register().',
];

async function withEsbuild(options) {
  const given = { entryPoints: [project.path('main.js')], bundle: true, write: false, ...options };
  return (await esbuild.build(given)).outputFiles[0].text;
}

async function withVite() {
  const build = { write: false, modulePreload: false, rolldownOptions: { input: project.path('main.js') } };
  // Vite takes this from its own process, where vitest has set it.
  const define = { 'process.env.NODE_ENV': '"production"' };
  const resolve = { conditions: ['browser', 'production'] };
  const { output } = await viteBuild({
    root: project.dir,
    configFile: false,
    logLevel: 'error',
    build,
    define,
    resolve,
  });
  return output[0].code;
}

async function withWebpack(mode) {
  const options = {
    mode,
    context: project.dir,
    entry: './main.js',
    devtool: false,
    output: { path: project.path(mode) },
  };
  await new Promise((resolve, reject) => webpack(options, (error) => (error ? reject(error) : resolve())));
  return project.read(`${mode}/main.js`);
}

async function withRollup(options) {
  const bundle = await rollup({
    input: project.path('main.js'),
    plugins: [nodeResolve({ browser: true, ...options })],
  });
  return (await bundle.generate({ format: 'iife' })).output[0].code;
}

async function seenIn(context, content) {
  const page = await newPage(context);
  await page.addScriptTag({ content });
  return page.evaluate('seen');
}

describe('a production bundle says what is wrong, and has no advice but that of the program', () => {
  test.for([
    ['esbuild', () => withEsbuild({ minify: true })],
    ['Vite', withVite],
    ['webpack', () => withWebpack('production')],
  ])('%s', async ([, bundle], context) => {
    const code = await bundle();
    // An internal method, the decorators, which are not used, and advice that is and is not in a constant.
    for (const text of ['whenSettled', 'addInitializer', 'Pass the key first', 'Check the import'])
      expect(code.includes(text), text).toBe(false);
    expect(await seenIn(context, code)).toEqual(seenWith(NO_ADVICE, NO_ADVICE));
  });
});

describe('a development bundle has the advice', () => {
  test.for([
    ['esbuild', () => withEsbuild(), false],
    ['webpack', () => withWebpack('development'), true],
    ['Rollup', () => withRollup({ exportConditions: ['development'] }), true],
  ])('%s', async ([, bundle, hasNames], context) => {
    const code = await bundle();
    expect(code.includes('whenSettled')).toBe(hasNames);
    expect(await seenIn(context, code)).toEqual(seenWith(...ADVICE));
  });
});

test('a bundle in which nothing has replaced process.env.NODE_ENV runs', async (context) => {
  const code = await withRollup({ exportConditions: ['production'] });
  expect(code).toContain('process.env.NODE_ENV');
  expect(await seenIn(context, code)).toEqual(seenWith(NO_ADVICE, NO_ADVICE));
});

test('the builders of each build run in the runtime of the other', async () => {
  const builds = await Promise.all(
    ['js', 'browser.js'].map((ending) => import(`${CHECKOUT}/packages/annotations/dist/bundle.${ending}`)),
  );
  for (const [maker, host] of [builds, builds.toReversed()]) {
    const [Shelf, Reader] = [maker.service('app#Shelf'), maker.service('app#Reader')];
    const log = [];
    await using runtime = host.createRuntime();
    await runtime.config.update('shelf~a', { tenant: 'acme', title: 'Emma' });
    runtime.add(
      maker.handler('noting', (builder) => builder.onStop(() => log.push(builder.definition.name))),
      maker
        .factoryComponent('shelf', 'shelf', { lazy: { by: 'tenant' } })
        .useFactory(({ title }) => ({ read: () => title, size: () => 1 }), [maker.configuration('shelf', ANYTHING)])
        .provides(Shelf),
      maker
        .aspect('loud', Shelf, { forward: true })
        .useFactory((next) => ({ read: () => next.read().toUpperCase() }), [Shelf]),
      maker
        .adapter('reader', Shelf)
        .useFactory((shelf) => ({ read: () => `${shelf.read()}, of ${shelf.size()}` }), [Shelf])
        .withController((_, { start }) => start())
        .provides(Reader),
    );
    {
      using lease = await runtime.acquire(Reader, { tenant: 'acme' });
      expect(lease.service.read()).toBe('EMMA, of 1');
    }
    await runtime.stop();
    expect(log).toEqual(['reader', 'loud', 'shelf']);
  }
});

const ANYTHING = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } };

test("the runtime's rules hold in it, and what 0.1.0 made runs in it", async () => {
  const config = `${CHECKOUT}/test/toolchains/browser-build.config.ts`;
  const vitest = `${CHECKOUT}/node_modules/vitest/vitest.mjs`;
  expectSuccess(await project.node(vitest, 'run', '--maxWorkers=1', '--config', config, 'rules/', 'released'));
});
