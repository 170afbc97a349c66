import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { changes, notes, run, Stage, states } from './support.js';

const user = { needs: { api: '^1.0.0' }, start: "note(context, require('api').word);" };
const api = (word: string, version = '1.0.0') => ({ version, api: `exports.word = '${word}';`, start: '' });

describe('resolving', () => {
  test('an unresolved bundle says why, down to the root, and starts when the package comes', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    const bundle = await framework.install(stage.bundle('user', { ...user, needs: { api: '^1.0.0' } }));
    await expect(bundle.start()).rejects.toMatchObject({ code: 'unresolved' });
    expect(bundle.problem).toBe(
      'user@1.0.0 needs api ^1.0.0, but the host does not share it and no bundle exports it.',
    );
    await framework.install(stage.bundle('api@2', api('two', '2.0.0')));
    expect(bundle.problem).toBe('user@1.0.0 needs api ^1.0.0, but bundle 2 exports 2.0.0.');
    const one = await framework.install(stage.bundle('api@1', { ...api('one'), needs: { probe: '^3' } }));
    expect(bundle.problem?.split('\n')).toEqual([
      'user@1.0.0 needs api ^1.0.0, but api@1.0.0 (bundle 3) is unresolved.',
      'api@1.0.0 needs probe ^3, but the host shares 1.0.0.',
    ]);
    expect(await framework.resolve()).toBe(false);
    await one.update(stage.bundle('api@1', api('one')));
    expect([notes(framework), bundle.problem]).toEqual([['one'], undefined]);
    expect(bundle.imports.at(-1)?.provider).toEqual({ bundle: 3, version: '1.0.0' });
    expect(one.exports).toEqual([{ name: 'api', version: '1.0.0', importers: [1] }]);
  });

  test('cycles resolve, optional imports may be absent, and undeclared ones are refused', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    await framework.install(stage.bundle('api', { ...api('one'), needs: { user: '*' } }));
    const json = { peerDependenciesMeta: { extra: { optional: true } } };
    await run(framework, stage.bundle('user', { ...user, api: ';', needs: { api: '*', extra: '*' }, json }));
    expect(notes(framework)).toEqual(['one']);
    await expect(run(framework, stage.bundle('c', { start: "require('api')" }))).rejects.toThrow('peerDependencies');
    await expect(run(framework, stage.bundle('d', { start: "require('../bundle.json')" }))).rejects.toThrow(
      'no module',
    );
  });

  test('a package shared by name is the build that the host imports', async () => {
    const stage = new Stage();
    const exports = { import: './esm.mjs', require: './common.cjs' };
    stage.write('node_modules/dual/package.json', JSON.stringify({ name: 'dual', version: '2.1.0', exports }));
    stage.write('node_modules/dual/esm.mjs', "export default 'esm';");
    stage.write('node_modules/dual/common.cjs', "module.exports = 'common';");
    const framework = await stage.launch({ sharedPackages: ['dual'] });
    const activator = `import build from 'dual'; import { service } from 'mortise'; import { word } from './word.js';
      export default class { start({ runtime }) { runtime.register(service('test#Note'), { text: build + word }); } }`;
    const json = { type: 'module', peerDependencies: { dual: '^2' } };
    const files = { 'activator.js': activator, 'word.js': "export const word = '!';" };
    await run(framework, stage.bundle('a', { json, files }));
    expect(notes(framework)).toEqual(['esm!']);
  });

  test('importers keep old code until a refresh, after an update or an uninstall', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    const exporter = await framework.install(stage.bundle('api', api('old')));
    const importer = await framework.install(stage.bundle('user', user));
    await framework.resolve();
    await exporter.update(stage.bundle('api', api('new', '1.1.0')));
    await importer.start();
    expect(notes(framework)).toEqual(['old']);
    await framework.refresh();
    expect([notes(framework), readdirSync(stage.path('storage/bundles/1'))]).toEqual([['new'], ['2', 'bundle.json']]);
    await exporter.uninstall();
    expect(notes(framework)).toEqual(['new']);
    await framework.refresh();
    expect([states(framework), readdirSync(stage.path('storage/bundles/1'))]).toEqual([['2 user 1.0.0 installed'], []]);
    expect(stage.errors).toEqual([expect.stringContaining('needs api ^1.0.0')]);
  });
});

describe('updating', () => {
  test('keeps the id and the location, and restarts', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    const bundle = await run(framework, stage.bundle('a'));
    const { location } = bundle;
    const seen = changes(framework);
    await bundle.update(stage.bundle('a@2', { version: '2.0.0' }));
    expect(seen.join(' ')).toBe('stopping stopped unresolved updated resolved starting started');
    expect([states(framework), notes(framework), bundle.location]).toEqual([
      ['1 a 2.0.0 active'],
      ['a 2.0.0'],
      location,
    ]);
  });

  const failing = (body: string) => ({
    'mortise.manifest.json': JSON.stringify({ version: 1, modules: [{ output: 'c.js', exports: ['c'] }] }),
    'c.js': `exports.c = require('mortise').component('c').onStart(async () => { await 0; ${body} });`,
  });

  test.for([
    ['a syntax error', { start: '}{)' }, 'failed to start'],
    ['an activator that throws', { start: "note(context, 'half'); throw new Error('boom');" }, 'boom'],
    ['a missing package', { needs: { gone: '*' } }, 'needs gone'],
    ['a component that fails', { files: failing("await new Promise(setImmediate); throw Error('late')") }, 'late'],
    [
      "a component that fails in a child of the bundle's",
      {
        start:
          "context.runtime.child('c').add(require('mortise').component('c').onStart(() => { throw Error('deep'); }));",
      },
      'deep',
    ],
    ['a broken package.json', { files: { 'package.json': '{' } }, 'not JSON'],
    ['another bundle', { json: { name: 'other' } }, 'cannot replace'],
  ] as const)('puts the old version back after %s', async ([, spec, why]) => {
    const stage = new Stage();
    const framework = await stage.launch();
    const bundle = await run(framework, stage.bundle('a'));
    await expect(bundle.update(stage.bundle('a@2', { version: '2.0.0', ...spec }))).rejects.toThrow(why);
    expect([states(framework), notes(framework), bundle.problem]).toEqual([
      ['1 a 1.0.0 active'],
      ['a 1.0.0'],
      undefined,
    ]);
    expect(readdirSync(stage.path('storage/bundles/1'))).toEqual(['1', 'bundle.json']);
    await framework.stop();
    expect(notes(await stage.launch())).toEqual(['a 1.0.0']);
  });

  test.each(['restart', 'overlap'])('200 times by %s frees the old code', async (update) => {
    const script = fileURLToPath(new URL('many-updates.mjs', import.meta.url));
    const { stdout } = await promisify(execFile)(process.execPath, ['--expose-gc', script, new Stage().dir, update]);
    const { growth, running } = JSON.parse(stdout);
    expect(running).toEqual(['edition 200', 'part']);
    expect(growth).toBeLessThan(30e6);
  });

  test('a component that had already failed does not block an update', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    const files = failing("throw Error('always')");
    const bundle = await run(framework, stage.bundle('a', { files }));
    await framework.runtime.settled();
    await bundle.update(stage.bundle('a', { version: '2.0.0', files }));
    expect(notes(framework)).toEqual(['a 2.0.0']);
  });

  test('starts a bundle that the old version kept from starting', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    await expect(run(framework, stage.bundle('a', { start: 'throw 1' }))).rejects.toThrow();
    await framework.bundle('a')?.update(stage.bundle('a'));
    expect(notes(framework)).toEqual(['a 1.0.0']);
  });
});

describe('package.json', () => {
  const text = JSON.stringify({ name: 'a', version: '1.0.0', mortise: { headers: { city: 'Zürich' }, later: 1 } });

  test.for([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['Latin-1', Buffer.from(text, 'latin1')],
  ] as const)('is read in %s', async ([, content]) => {
    const stage = new Stage();
    stage.write('a/package.json', content);
    expect((await (await stage.launch()).install('a')).headers.city).toBe('Zürich');
  });

  test.for([
    [{ json: { mortise: { activater: 'activator.js' } } }, /mortise\.activater.*\nFix: Write "activator"/],
    [{ json: { mortise: { exports: 'activator.js' } } }, /Write "export"/],
    [{ json: { mortise: { format: '1' } } }, /write it as a number/],
    [{ json: { mortise: { format: 2 } } }, /Upgrade Mortise/],
    [{ json: { type: 'Module' } }, /its type is "Module"/],
    [{ files: { 'package.json': '{\n  // why\n}' } }, /package\.json:2:3 is not JSON/],
  ] as const)('with %j is refused', async ([spec, why]) => {
    const stage = new Stage();
    await expect((await stage.launch()).install(stage.bundle('a', spec))).rejects.toThrow(why);
  });
});
