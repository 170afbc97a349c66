// biome-ignore-all lint/suspicious/noTemplateCurlyInString: config.properties has this syntax
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import { notes, run, Stage } from './support.js';

const plain = (folder: string, code = '') => ({
  [`${folder}/package.json`]: { name: folder.replace(/.*[/ ]/, ''), version: '1.0.0', mortise: { activator: 'a.js' } },
  [`${folder}/a.js`]: `exports.start = async ({ bundle, framework, signal }) => { console.log('start', bundle.name, bundle.startLevel); ${code} };
    exports.stop = ({ bundle }) => console.log('stop', bundle.name);`,
});

test('a built bundle has its libraries, resources, decorators and source lines', async () => {
  const project = createProject({
    'package.json': {
      name: '@acme/watcher',
      version: '1.0.0',
      type: 'module',
      peerDependencies: { probe: '*' },
      mortise: { resources: ['assets'], headers: { kind: 'watcher' } },
    },
    'assets/deep/a.txt': 'text',
    'node_modules/probe/index.d.ts': 'export const log: string[];',
    'node_modules/library/package.json': { name: 'library' },
    'node_modules/library/index.js': "exports.word = 'built in';",
    'node_modules/library/index.d.ts': 'export const word: string;',
    'src/watcher.ts': `import { type Bundle, BundleAdapterService, BundleDependency, Component, Start } from 'mortise';
      import type { BundleContext } from 'mortise/framework';
      import { word } from 'library';
      import { log } from 'probe';
      @Component() export class Watcher {
        @BundleDependency({ filter: { kind: 'shape' }, stateMask: 'active' }) shape!: Bundle;
        constructor(private readonly context: BundleContext) {}
        @Start start() { log.push([this.context.bundle.name, this.shape.name, word].join()); throw new Error('line 8'); }
      }
      @BundleAdapterService({ filter: '(kind=shape)' }) export class Label {
        constructor(bundle: Bundle) { log.push('label ' + bundle.state); }
      }`,
  });
  expect(await project.mortise('build', '--bundle')).toEqual({
    code: 0,
    stdout: 'Built @acme/watcher@1.0.0 with 2 components into dist/acme-watcher.tgz\n',
    stderr: '',
  });
  const stage = new Stage();
  const framework = await stage.launch();
  const watcher = await run(framework, project.path('dist/acme-watcher.tgz'));
  expect([watcher.headers.kind, await watcher.resource('assets/deep/a.txt')?.text()]).toEqual(['watcher', 'text']);
  const shape = await framework.install(stage.bundle('circle', { headers: { kind: 'shape' } }));
  expect(stage.log).toEqual(['label installed']);
  await shape.start();
  expect(stage.log.toSorted()).toEqual([
    '@acme/watcher,circle,built in',
    'label active',
    'label installed',
    'start circle 1.0.0',
  ]);
  await framework.stop();

  project.write({
    'node_modules/probe/package.json': { name: 'probe', version: '1.0.0' },
    'node_modules/probe/index.js': 'exports.log = [];',
    'conf/config.properties': 'org.osgi.framework.system.packages.extra=probe;version="[1,2)"',
  });
  const launched = project.startMortise('launch', stage.path('storage'));
  await launched.printed('src/watcher.ts:8');
  launched.process.kill('SIGTERM');
  expect((await launched.ended).code).toBe(0);
  const code = readFileSync(stage.path('storage/bundles/1/1/bundle.cjs'), 'utf8');
  expect(code + Buffer.from(code.split('base64,').at(-1) as string, 'base64')).not.toContain(project.dir);
});

test('a package that "mortise build" has compiled is a bundle too', async () => {
  const project = createProject({
    'package.json': { name: 'a', version: '1.0.0', type: 'module', mortise: {} },
    'src/a.ts': "import { Component } from 'mortise'; @Component() export class Plain {}",
  });
  await project.mortise('build');
  const framework = await new Stage().launch();
  await run(framework, project.dir);
  expect(framework.runtime.inspect().instances).toMatchObject([{ name: 'Plain', state: 'active', owner: 'a@1.0.0' }]);
});

test.concurrent.for([
  ['top-level await', { version: '1.0.0', mortise: { activator: 'a.ts' } }, 'cannot use await outside a function'],
  ['an unknown activator', { version: '1.0.0', mortise: { activator: 'b.ts' } }, 'mortise.activator'],
  ['a resource outside', { version: '1.0.0', mortise: { resources: ['../project'] } }, 'is not in the package'],
  ['no version', {}, 'its version is missing'],
] as const)('build --bundle refuses %s', async ([, json, why], { expect }) => {
  const project = createProject({
    'package.json': { name: 'a', type: 'module', ...json },
    'a.ts': 'export {}; await 0;',
  });
  expect(await project.mortise('build', '--bundle')).toMatchObject({ code: 1, stderr: expect.stringContaining(why) });
  expect(project.list()).not.toContain('dist');
});

test("launch takes Felix's keys, locks its storage, and stops in order on a signal", async () => {
  const project = createProject({
    ...plain('plugins/deployed'),
    ...plain('lib/my early', 'console.log(framework.properties.greeting);'),
    ...plain('lib/idle'),
    'conf/system.properties': 'who=world',
    'conf/config.properties': [
      'lib=file:lib',
      'greeting=hello ${who}',
      'felix.auto.deploy.dir=plugins',
      'felix.auto.deploy.startlevel=3',
      'felix.auto.start.2="${lib}/my early" ${lib}/missing',
      'felix.auto.install=${lib}/idle',
      'felix.cache.rootdir=var',
      'org.osgi.framework.storage=cache',
      'org.osgi.framework.startlevel.beginning=3',
    ].join('\n'),
  });
  const launched = project.startMortise('launch');
  await launched.printed('start deployed');
  expect(await project.mortise('launch')).toMatchObject({ code: 1, stderr: expect.stringContaining('is in use') });
  launched.process.kill('SIGTERM');
  expect(await launched.ended).toEqual({
    code: 0,
    stdout: 'start early 2\nhello world\nstart deployed 3\nstop deployed\nstop early\n',
    stderr: expect.stringContaining('missing as a bundle: it does not exist'),
  });
  expect(project.list('var/cache/bundles')).toEqual(['1', '2', '3']);
});

test('a long start shows what it waits for, and a signal ends it', async () => {
  const project = createProject(plain('more/slow', 'await new Promise((end) => (signal.onabort = end));'));
  const launched = project.startMortise('launch', '-b', 'more');
  await launched.printed('Starting: 0 of 1 bundles active, waiting for slow@1.0.0');
  launched.process.kill('SIGINT');
  expect(await launched.ended).toMatchObject({ code: 0, stdout: 'start slow 1\nstop slow\n' });
});

test('a bad value in config.properties fails the launch', async () => {
  const project = createProject({ 'conf/config.properties': 'felix.startlevel.bundle=high' });
  const { code, stderr } = await project.mortise('launch');
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining('conf/config.properties:1: felix.startlevel.bundle cannot be "high"'),
  ]);
});

test('what config.properties would get wrong in silence is told, with its line', async () => {
  const project = createProject({
    ...plain('lib/my own'),
    'conf/config.properties': [
      'felix.auto.start="lib/my own"',
      'felix.auto.deploy.dir=plugins # ours',
      'felix.startlevel.bundle=1 ',
      'Felix.auto.strat.2=lib/other',
      'password=a${hunter2}',
    ].join('\n'),
  });
  const { code, stderr } = await project.mortise('launch', '--run', 'lb');
  expect([code, stderr]).toEqual([0, expect.stringContaining('start own 1')]);
  expect(stderr.match(/config\.properties:.*/g)).toEqual([
    expect.stringContaining(':2: This value has " # "'),
    expect.stringContaining(':5: ${…} in "password" is not set'),
    expect.stringContaining(':4: Felix.auto.strat.2 has no effect. Did you mean felix.auto.start?'),
  ]);
});

test('actions in quotes are refused, and not taken for none', async () => {
  const project = createProject({ 'conf/system.properties': '\nfelix.auto.deploy.action="install"' });
  const { code, stderr } = await project.mortise('launch', '--run', 'lb');
  expect([code, stderr]).toEqual([1, expect.stringContaining('system.properties:2: felix.auto.deploy.action cannot')]);
});

test('the shutdown hook stops the bundles, and then lets the signal end the host', async () => {
  const project = createProject({
    ...plain('bundle/a'),
    'host.js': `import { createFramework } from 'mortise/framework';
      await createFramework({ shutdownHook: true, deploy: { directory: 'bundle' } }).start();
      setInterval(() => {}, 1000);`,
  });
  const host = project.startNode('host.js');
  await host.printed('start a');
  host.process.kill('SIGTERM');
  expect(await host.ended).toEqual({ code: null, stdout: 'start a 1\nstop a\n', stderr: '' });
});

test('a host that waits for the stop goes on after the signal, and has a shell if it asks', async () => {
  const project = createProject({
    ...plain('bundle/a'),
    'host.js': `import { createFramework } from 'mortise/framework';
      const framework = createFramework({ storage: 'var', shell: true, shutdownHook: true, deploy: { directory: 'bundle' } });
      await framework.start();
      await framework.waitForStop();
      setTimeout(() => console.log('flushed'), 50);`,
  });
  const host = project.startNode('host.js');
  await host.printed('start a');
  expect(await project.mortise('shell', 'var', '--run', 'lb')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('|a (1'),
  });
  host.process.kill('SIGTERM');
  expect(await host.ended).toEqual({ code: 0, stdout: 'start a 1\nstop a\nflushed\n', stderr: '' });
  expect(project.list('var/shell')).toEqual([]);
});

test('--share gives bundles a package, and one that is not built is named', async () => {
  const project = createProject({
    'node_modules/host-api/package.json': { name: 'host-api', version: '1.0.0', exports: './index.js' },
    'node_modules/host-api/index.js': "exports.word = 'shared';",
    'bundle/a/package.json': {
      name: 'a',
      version: '1.0.0',
      peerDependencies: { 'host-api': '1' },
      mortise: { activator: 'a.js' },
    },
    'bundle/a/a.js': "exports.start = () => console.log(require('host-api').word);",
  });
  const launch = async (...words) => (await project.mortise('launch', ...words, '--run', 'lb')).stderr;
  expect(await launch()).toContain('mortise launch --share');
  expect(await launch('--share', 'host-api')).toBe('shared\n');
  project.write({
    'node_modules/host-api/package.json': { name: 'host-api', version: '1.0.0', exports: './index.ts' },
    'node_modules/host-api/index.ts': "export const word: string = 'shared';",
  });
  expect(await launch('--share', 'host-api')).toMatch(
    /shares "host-api", but cannot load .*index\.ts.*Fix: Build that package/s,
  );
});

const packageWith = (json: object, files = {}) =>
  createProject({
    'package.json': { name: 'a', version: '1.0.0', type: 'module', mortise: {}, ...json },
    'src/a.ts': "import { Component } from 'mortise'; @Component() export class A {}",
    ...files,
  });

test('a build gives a catalog: range as the workspace has it', async () => {
  const project = packageWith(
    { peerDependencies: { one: 'catalog:', two: 'catalog:old' } },
    { 'pnpm-workspace.yaml': 'catalog:\n  one: ^2.0.0\ncatalogs:\n  old:\n    two: 1.10\n' },
  );
  expect(await project.mortise('build', '--bundle')).toMatchObject({ code: 0, stderr: '' });
  const bundle = await (await new Stage().launch()).install(project.path('dist/a.tgz'));
  expect(bundle.imports.slice(1).map(({ range }) => range)).toEqual(['^2.0.0', '1.10']);
});

test.each([
  { what: 'a range that no catalog has', json: { peerDependencies: { one: 'catalog:' } }, says: 'no such catalog' },
  {
    what: 'a name that Windows forbids',
    json: { mortise: { resources: ['aux.txt'] } },
    says: 'Windows does not allow',
  },
])('a build refuses $what', async ({ json, says }) => {
  const result = await packageWith(json, { 'aux.txt': '' }).mortise('build', '--bundle');
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(says) });
});

test("a compiled guard is closed at a first launch, before an earlier bundle's start", async () => {
  const project = packageWith(
    { name: 'z-auth' },
    {
      'src/a.ts': `import { AspectService } from 'mortise';
        /** @serviceId test#Note */ export interface Note { text: string }
        @AspectService({ guard: true }) export class Auth implements Note {
          text = 'denied';
          constructor(readonly next: Note) {}
        }`,
    },
  );
  const stage = new Stage();
  expect(await project.mortise('build', '--bundle', '-o', stage.path('bundle'))).toMatchObject({ code: 0 });
  stage.bundle('bundle/a', {
    start: "note(context, 'secret'); probe.seen = context.runtime.find({ id: 'test#Note' });",
  });
  const framework = await stage.launch({ deploy: { directory: 'bundle', watch: false } });
  expect([stage.probe.seen, notes(framework), stage.errors]).toEqual([undefined, ['denied'], []]);
});

test('launch --on-uncaught stop-bundle stops the bundle at fault, and the rest go on', async () => {
  const project = createProject({
    ...plain('bundle/bad', "setTimeout(() => { throw new Error('stray'); });"),
    ...plain('bundle/good', "framework.subscribe(({ change }) => change === 'stopped' && framework.stop());"),
  });
  const { code, stdout, stderr } = await project.mortise('launch', '--on-uncaught', 'stop-bundle', '--no-prompt');
  expect(stderr).toMatch(/bad@1\.0\.0.*stray/);
  expect(stdout).toMatch(/stop bad\n.*stop good\n/s);
  expect(code).toBe(0);
  expect(await project.mortise('launch', '--on-uncaught', 'ignore')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--on-uncaught takes exit or stop-bundle'),
  });
});

test('launch --isolate isolates the bundles of the deploy folder and of config.properties', async () => {
  const apart = "console.log(bundle.name, process.ppid === Number(process.env.TEST_PID) ? 'here' : 'apart');";
  const project = createProject({
    ...plain('bundle/one', apart),
    ...plain('two', apart),
    'conf/config.properties': 'felix.auto.start=two',
  });
  project.env.TEST_PID = String(process.pid);
  const places = async (...words: string[]) => {
    const { stdout, stderr } = await project.mortise('launch', ...words, '--run', 'lb');
    return (stdout + stderr).match(/^\w+ (here|apart)$/gm)?.sort();
  };
  expect(await places('--isolate', 'first')).toEqual(['one apart', 'two apart']);
  expect(await places('second')).toEqual(['one here', 'two here']);
});
