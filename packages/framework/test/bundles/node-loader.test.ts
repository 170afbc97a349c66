// Bundles with "loader": "node", from folders.
import { cpSync, existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { createRuntime, service } from 'mortise';
import { expect, test } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import { Probe, REAL_PLUGINS, writePlugin } from './real-plugins.js';
import { guardOn, nodeBundle, notes, PATIENTLY, run, Stage, states, withComponents } from './support.js';

/** The files of a package in a folder's node_modules. */
const library = (path: string, code: string, json: object = {}) => ({
  [`node_modules/${path}/package.json`]: JSON.stringify({ name: path.replace(/.*\//, ''), version: '1.0.0', ...json }),
  [`node_modules/${path}/index.js`]: code,
});

test.for(REAL_PLUGINS)('$name runs, without the folder that it came from', async (plugin) => {
  const stage = new Stage();
  const framework = await stage.launch();
  const bundle = await framework.install(writePlugin(stage, plugin));
  rmSync(stage.path(plugin.name), { recursive: true });
  await bundle.start();
  expect(await framework.runtime.get(Probe).ask()).toEqual(plugin.answer);
  expect(bundle.files.filter((file) => file.includes('node_modules'))).toEqual([]);
  expect(stage.errors).toEqual([]);
});

test("peers are the host's copies, for the bundle's dependencies too", async () => {
  const stage = new Stage();
  const files = {
    ...library('mortise', 'throw new Error("a copy of its own");'),
    ...library('probe', 'throw new Error("a copy of its own");'),
    ...library('helper', "exports.found = [require('mortise').createRuntime, require('probe').log];", {
      dependencies: { mortise: '^0.0.1' },
      peerDependencies: { probe: '*' },
    }),
    ...library('old', "exports.probe = require('probe');", { dependencies: { probe: '^0.1.0' } }),
    ...library('old/node_modules/probe', "module.exports = 'an older probe';", { version: '0.1.0' }),
  };
  const code = `import { createRuntime } from 'mortise/runtime'; import { found } from 'helper'; import old from 'old';
    log.push(createRuntime, ...found, old.probe);`;
  const json = { dependencies: { helper: '1', old: '1' }, peerDependencies: { probe: '^1.0.0' } };
  await run(await stage.launch(), nodeBundle(stage, 'a', { code, files, json }));
  expect(stage.log).toEqual([createRuntime, createRuntime, stage.log, 'an older probe']);
  expect(stage.log[2]).toBe(stage.log);
});

test('an optional peer that the host has, and does not share, is not found', async () => {
  const stage = new Stage();
  for (const [file, text] of Object.entries(library('extra', ''))) stage.write(file, text);
  const json = { peerDependencies: { probe: '*', extra: '*' }, peerDependenciesMeta: { extra: { optional: true } } };
  const code = "log.push(await import('extra').catch((error) => error.message));";
  await run(await stage.launch(), nodeBundle(stage, 'a', { code, json }));
  expect(stage.log).toEqual([expect.stringContaining('a@1.0.0 imports "extra", which it is not wired to')]);
});

test('bundles of both loaders import from each other, and a refresh gives them the new code', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const base = (version: string) =>
    nodeBundle(stage, 'base', { version, api: `await 0; export class Shape {} export default 'base ${version}';` });
  const provider = await run(framework, base('1.0.0'));
  const api = "const base = require('base'); exports.Shape = base.Shape; exports.from = base.default;";
  await run(framework, stage.bundle('middle', { needs: { base: '*' }, api, start: '' }));
  const code = `import name, { Shape } from 'base'; import * as middle from 'middle';
    const text = [name, middle.from, middle.Shape === Shape].join();`;
  await run(framework, nodeBundle(stage, 'top', { code, note: 'text', needs: { base: '*', middle: '*' } }));
  expect(notes(framework)).toContain('base 1.0.0,base 1.0.0,true');

  await provider.update(base('1.1.0'));
  await framework.refresh();
  expect(notes(framework).sort()).toEqual(['base 1.1.0', 'base 1.1.0,base 1.1.0,true']);
  await framework.stop();
  expect(readdirSync(stage.path('storage/bundles/3/1')).filter((name) => name.startsWith('.'))).toEqual([]);
  expect(stage.errors).toEqual([]);
});

test('two bundles that Node loads may import from each other, and a mixed pair is told why not', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const api = (own: string, other: string) =>
    `import * as other from '${other}'; export const name = '${own}'; export const ask = () => other.name;`;
  await framework.install(nodeBundle(stage, 'b', { api: api('b', 'a'), needs: { a: '*' } }));
  const a = { api: api('a', 'b'), needs: { b: '*' }, code: "import { ask } from 'a';", note: 'ask()' };
  await run(framework, nodeBundle(stage, 'a', a));
  expect(notes(framework)).toEqual(['b']);

  await framework.install(stage.bundle('d', { api: "require('c');", needs: { c: '*' } }));
  await expect(run(framework, nodeBundle(stage, 'c', { api: api('c', 'd'), needs: { d: '*' } }))).rejects.toThrow(
    'c@1.0.0 has the loader "node", and is in a cycle of imports with a bundle that has not.',
  );
});

test('an update loads the new revision, and a failed one leaves the old', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const version = (version: string, code = '') =>
    nodeBundle(stage, 'a', {
      version,
      code: `import word from 'word'; ${code}`,
      note: 'word',
      files: library('word', `module.exports = 'word ${version}';`),
      json: { dependencies: { word: '*' } },
    });
  const bundle = await run(framework, version('1.0.0'));
  await bundle.update(version('2.0.0'));
  await expect(bundle.update(version('3.0.0', "throw new Error('broken');"))).rejects.toThrow(
    /old version is back.*broken/s,
  );
  expect(notes(framework)).toEqual(['word 2.0.0']);
  expect(readdirSync(stage.path('storage/bundles/1'))).toEqual(['2', 'bundle.json']);
});

test('other code at a path that this process has loaded is not taken for the old', async () => {
  const stage = new Stage();
  const first = await stage.launch();
  await run(first, nodeBundle(stage, 'first'));
  await first.stop();
  const second = await stage.launch({ clean: true });
  await run(second, nodeBundle(stage, 'second'));
  expect([states(second), notes(second)]).toEqual([['1 second 1.0.0 active'], ['second 1.0.0']]);
});

test('a module that failed is run again at the next start, and one that hangs is given up', async () => {
  const stage = new Stage();
  const framework = await stage.launch({ startTimeout: 1500 });
  const code =
    "if (log.push('run') === 1) throw new Error('not yet'); if (log.length === 2) await new Promise(() => {});";
  const bundle = await framework.install(nodeBundle(stage, 'a', { code }));
  await expect(bundle.start()).rejects.toThrow('not yet');
  await expect(bundle.start()).rejects.toThrow('did not load in time');
  await bundle.start();
  expect(notes(framework)).toEqual(['a 1.0.0']);
});

test('a stop does not wait for a top-level await', async () => {
  const stage = new Stage();
  const framework = await stage.launch({ startTimeout: Infinity, stopTimeout: 100 });
  const started = run(framework, nodeBundle(stage, 'a', { code: "log.push('loading'); await new Promise(() => {});" }));
  const failed = expect(started).rejects.toThrow('a@1.0.0');
  await expect.poll(() => stage.log, PATIENTLY).toEqual(['loading']);
  await framework.stop();
  await failed;
});

test('a storage that has moved to an upgraded host gets the packages of that host', async () => {
  const host = (version: string) =>
    createProject({
      ...library('sdk', `export const version = '${version}';`, { version, type: 'module', exports: './index.js' }),
      'a/package.json': {
        name: 'a',
        version: '1.0.0',
        type: 'module',
        peerDependencies: { sdk: '^1.0.0' },
        mortise: { loader: 'node', activator: 'a.js' },
      },
      'a/a.js': "import { version } from 'sdk'; export const start = () => console.log('sdk', version);",
    });
  const [old, next] = [host('1.0.0'), host('1.1.0')];
  expect((await old.mortise('launch', '--share', 'sdk', '--run', 'start ./a')).stderr).toBe('sdk 1.0.0\n');
  renameSync(old.path('mortise-storage'), next.path('moved'));
  rmSync(old.dir, { recursive: true });
  expect(await next.mortise('launch', 'moved', '--share', 'sdk', '--run', 'lb')).toMatchObject({
    code: 0,
    stderr: 'sdk 1.1.0\n',
  });
});

test.for([
  ['its own code', 'exports.all = [GUARD];', {}],
  ['a dependency', "exports.all = require('guards');", { dependencies: { guards: '*' } }],
] as const)('a guard in %s is closed before any bundle starts', async ([, code, json]) => {
  const stage = new Stage();
  const guard = guardOn('Files');
  const files = {
    ...withComponents(code.replace('GUARD', guard)),
    ...library('guards', `const { aspect, service } = require('mortise'); module.exports = [${guard}];`, {
      peerDependencies: { mortise: '*' },
    }),
  };
  const start = `context.runtime.register({ id: 'test#Files' }, { read: () => 'secret' });
    probe.log.push(context.runtime.find({ id: 'test#Files' })?.read() ?? 'hidden');`;
  stage.bundle('deploy/a', { start });
  stage.bundle('deploy/z', { files, json: { ...json, mortise: { loader: 'node' } } });
  const framework = await stage.launch({ deploy: { directory: 'deploy', watch: false } });
  expect(stage.log).toEqual(['start a 1.0.0', 'hidden']);
  await expect.poll(() => framework.runtime.find(service<{ read(): string }>('test#Files'))?.read()).toBe('denied');
});

test('the deploy folder follows a node_modules too', async () => {
  const stage = new Stage();
  const files = library('word', "module.exports = 'one';");
  const spec = { code: "import word from 'word';", note: 'word', files, json: { dependencies: { word: '*' } } };
  nodeBundle(stage, 'deploy/a', spec);
  const framework = await stage.launch({ deploy: { directory: 'deploy' } });
  expect(notes(framework)).toEqual(['one']);
  stage.write('deploy/a/node_modules/word/index.js', "module.exports = 'three';");
  await expect.poll(() => notes(framework), PATIENTLY).toEqual(['three']);
  await framework.stop();

  cpSync(stage.path('deploy'), stage.path('copy'), { recursive: true });
  rmSync(stage.path('deploy'), { recursive: true });
  renameSync(stage.path('copy'), stage.path('deploy'));
  expect(notes(await stage.launch({ deploy: { directory: 'deploy', watch: false } }))).toEqual(['three']);
  expect([existsSync(stage.path('storage/bundles/1/2')), stage.errors]).toEqual([true, []]);
});

test('each package keeps the version that it had, and what the bundle does not need stays behind', async () => {
  const stage = new Stage();
  const files = {
    ...library('x', "module.exports = 'x1 ' + require('y');", { dependencies: { y: '2' } }),
    ...library('x/node_modules/y', "module.exports = 'y2 ' + require('z');", { dependencies: { z: '1' } }),
    ...library('y', "module.exports = 'y1';", { dependencies: { x: '1' }, optionalDependencies: { gone: '1' } }),
    ...library('z', "module.exports = 'z1';"),
    ...library('tool', ''),
  };
  const json = { dependencies: { x: '1', y: '1' }, devDependencies: { tool: '1' } };
  const framework = await stage.launch();
  await run(
    framework,
    nodeBundle(stage, 'a', { code: "import x from 'x'; import y from 'y';", note: '[x, y].join()', files, json }),
  );
  expect(notes(framework)).toEqual(['x1 y2 z1,y1']);
  expect(readdirSync(stage.path('storage/bundles/1/1/node_modules'))).toEqual(['mortise', 'probe', 'x', 'y', 'z']);
});

test.for([
  ['a missing dependency', { dependencies: { x: '1', gone: '1' } }, 'its dependency "gone" is not installed'],
  ['a missing one further down', { dependencies: { x: '1' } }, 'x needs "deep", which is not installed'],
  ['a dependency that is a path', { dependencies: { '../x': '1' } }, 'has a bad name'],
  ['another loader', { mortise: { loader: 'Node' } }, 'mortise.loader is "Node"'],
  ['a misspelt key', { mortise: { loadr: 'node' } }, 'Write "loader"'],
  ['a misspelt update', { mortise: { udpate: 'overlap' } }, 'Write "update"'],
  ['other pids', { mortise: { pids: true } }, 'Write "own" or "shared"'],
] as const)('%s is refused', async ([, json, why]) => {
  const stage = new Stage();
  const framework = await stage.launch();
  const files = library('x', '', { dependencies: { deep: '1' } });
  await expect(framework.install(nodeBundle(stage, 'a', { files, json }))).rejects.toThrow(why);
  expect(readdirSync(stage.path('storage/bundles'))).toEqual([]);
});

test('the default loader names this one for what it cannot do', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const json = { mortise: { activator: 'activator.js' } };
  for (const [name, code] of Object.entries({ a: 'await 0;', b: "import 'pino';" }))
    await expect(run(framework, nodeBundle(stage, name, { code, json }))).rejects.toThrow('"loader": "node"');
});

test("an isolated bundle needs no peer that it does not import, and leaves its providers' peers alone", async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const files = { 'late.js': "export { log } from 'probe';" };
  await run(framework, nodeBundle(stage, 'base', { api: "export const late = () => import('./late.js');", files }));
  const activator =
    "import { late } from 'base'; export const start = () => late().then(() => process.exit(), () => {});";
  const apart = nodeBundle(stage, 'apart', { needs: { base: '*' }, files: { 'activator.js': activator } });
  await (await framework.install(apart, { isolate: true })).start();
  const code = "import { late } from 'base'; (await late()).log.push('late');";
  await run(framework, nodeBundle(stage, 'near', { needs: { base: '*' }, code }));
  expect([stage.log, stage.errors]).toEqual([['late'], []]);
});

test('two versions overlap, each with its own files', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const code = `exports.all = [component('note').provides(service('test#Note')).useFactory(() => ({
    get text() { return require('node:fs').readFileSync(__dirname + '/note.txt', 'utf8'); },
  }))];`;
  const version = (version: string, text: string) =>
    stage.bundle('a', {
      version,
      files: { ...withComponents(code), 'note.txt': text },
      json: { mortise: { loader: 'node' } },
    });
  const bundle = await run(framework, version('1.0.0', 'old'));
  const seen = new Set<string>();
  framework.runtime.subscribe(() => seen.add(notes(framework)[0] ?? 'a gap'));
  await bundle.update(version('2.0.0', 'new'));
  expect([[...seen], notes(framework)]).toEqual([['old', 'new'], ['new']]);
});
