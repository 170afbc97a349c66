// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the projects' code has templates
// Each folder is built with the packed package, and run in a place where nothing is installed.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { NATS_SERVER, NatsServer } from '../../../test/support/nats-server.mjs';
import { createPackedProject, shipped } from '../../../test/support/packed.js';
import { CHECKOUT, type Project } from '../../../test/support/project.js';

const MAIN = 'standalone/main.js';
const build = (project: Project, ...words: string[]) => project.mortise('build', '--standalone', ...words);

const started = (body: string, imports = '') => `import { Component, Start } from 'mortise'; ${imports}
  @Component export class Job { @Start async start() { ${body} } }`;

const installed = (name: string, json: object, files: Record<string, string>, at = `node_modules/${name}`) => ({
  [`${at}/package.json`]: { name, version: '1.0.0', ...json },
  ...Object.fromEntries(Object.entries(files).map(([file, content]) => [`${at}/${file}`, content])),
});

describe('hello', () => {
  const project = createPackedProject();
  let server: ReturnType<typeof shipped>;

  beforeAll(async () => {
    cpSync(join(CHECKOUT, 'samples/hello/src'), project.path('src'), { recursive: true });
    expect(await build(project)).toMatchObject({ code: 0, stderr: '' });
    server = shipped(project, 'standalone');
    server.write({ 'config.json': readFileSync(join(CHECKOUT, 'samples/hello/config.json')) });
  });

  test('is under 1 MiB, without the compiler, the console, the cluster or paths of this machine', () => {
    expect(server.size).toBeLessThan(1024 ** 2);
    const { sources } = JSON.parse(server.read('standalone/application.js.map'));
    expect(
      sources.filter((path) =>
        /node_modules\/(typescript|esbuild|ajv|@nats)|packages\/(console|cluster)|dist\/(compile|analyse)/.test(path),
      ),
    ).toEqual([]);
    expect(server.list('standalone')).not.toContain('node_modules');
    for (const file of server.list('standalone'))
      for (const path of [project.dir, CHECKOUT.slice(1)])
        expect(server.read(`standalone/${file}`).replaceAll('\\\n', '').includes(path), `${path} in ${file}`).toBe(
          false,
        );
  });

  test('takes --config, and ends when nothing is left to do', async () => {
    const stdout = 'Hello, world!\nHello, Mortise!\nGoodbye.\n';
    expect(await server.node(MAIN, '--config', 'config.json')).toEqual({ code: 0, stdout, stderr: '' });
  });

  test('takes --config-dir, --env and --same, and stops in order at a signal', async () => {
    server.write({
      'etc/greeter.yaml': 'greeting: Hello',
      'etc/reception.cfg': 'guests = a',
      '.env': 'APP_GREETER__GREETING=Hi',
    });
    const running = server.startNode(MAIN, '--config-dir', 'etc', '--env', 'APP', '--same', 'tenant');
    await running.printed('Hi, a!');
    running.process.kill('SIGTERM');
    expect(await running.ended).toEqual({ code: 0, stdout: 'Hi, a!\nGoodbye.\n', stderr: '' });
  });

  test.for([
    [[], 1, 'there is no configuration "greeter"'],
    [['-c', 'absent.json'], 1, 'absent.json does not exist'],
    [['--watch'], 2, 'There is no option --watch.\nFix: See "node main.js --help".'],
    [['etc'], 2, '"etc" is no option'],
    [['--console'], 2, 'built without the console'],
    [['--cluster', 'nats://127.0.0.1:1'], 2, '--include cluster'],
  ] as const)('with %j it exits with %i', async ([words, code, message]) => {
    expect(await server.node(MAIN, ...words)).toMatchObject({ code, stderr: expect.stringContaining(message) });
  });

  test.skipIf(!NATS_SERVER && !process.env.CI)('has the console and the cluster on request', async () => {
    const words = ['--include', 'console,cluster', '-o', 'full'];
    expect((await build(project, ...words)).stderr).toContain('npm install @nats-io/transport-node');
    for (const name of ['transport-node', 'kv', 'jetstream']) project.link(`@nats-io/${name}`);
    expect(await build(project, ...words)).toMatchObject({ code: 0, stderr: '' });
    const nats = new NatsServer();
    onTestFinished(() => nats.dispose());
    await nats.start();
    const full = shipped(project, 'full');
    const running = full.startNode(
      'full/main.js',
      '-c',
      server.path('config.json'),
      '--console',
      '0',
      '--cluster',
      nats.url,
    );
    let output = '';
    running.process.stdout.on('data', (text) => {
      output += text;
    });
    await running.printed('Console: ');
    const url = new URL(/Console: (\S+)/.exec(output)[1]);
    expect((await fetch(new URL(`page.js${url.search}`, url))).status).toBe(200);
    running.process.kill('SIGTERM');
    expect(await running.ended).toMatchObject({ code: 0, stderr: '' });
  });
});

test('real packages with a native add-on, WebAssembly and a worker run', async () => {
  const imports = `import { crc32 } from '@node-rs/crc32'; import { pino } from 'pino'; import { z } from 'zod';
    // @ts-expect-error
    import initSqlJs from 'sql.js';`;
  const body = `const { Database } = await initSqlJs();
    const values = [z.number().parse(crc32('a')), new Database().exec('select 6 * 7')[0].values[0][0]];
    pino({ base: null, timestamp: false, transport: { target: 'shouter' } }).info(values.join());
    setInterval(() => {}, 1000);`;
  const project = createPackedProject(
    {
      'package.json': { name: 'app', type: 'module', dependencies: { shouter: '1', pino: '*' } },
      'src/job.ts': started(body, imports),
      ...installed(
        'shouter',
        {},
        {
          'index.js': `module.exports = () => new (require('stream').Writable)({ write(line, _, done) { require('fs').writeSync(1, String(line).toUpperCase()); done(); } });`,
        },
      ),
    },
    ['@node-rs/crc32', 'pino', 'sql.js', 'zod'],
  );
  const { stdout, stderr } = await build(project);
  expect(stderr).toBe('');
  expect(stdout).toMatch(/@node-rs\/crc32.*, which .*loads a native add-on/);
  expect(stdout).toContain('sql.js (only the files that its code names), which loads a WebAssembly file');
  expect(stdout).toContain('shouter, which is named in the code');
  expect(stdout).not.toContain('zod');
  const running = shipped(project, 'standalone').startNode(MAIN);
  await running.printed('"MSG":"3904355907,42"');
  running.process.kill('SIGTERM');
  expect((await running.ended).code).toBe(0);
});

test('copied packages keep their versions, their dependencies and the one runtime', async () => {
  const reads = `exports.text = require('fs').readFileSync(__dirname + '/text.txt', 'utf8');`;
  const types = { 'index.d.ts': 'export const text: string, version: string, state: object, createRuntime: unknown;' };
  const project = createPackedProject({
    'src/job.ts': started(
      `console.log(a.text, a.version, b.text, b.version, sloppy.text, a.state === state, plugin.createRuntime === createRuntime);`,
      `import { createRuntime } from 'mortise'; import * as a from 'a'; import * as b from 'b'; import { state } from 'shared';
       import * as sloppy from 'sloppy'; import * as plugin from 'plugin';`,
    ),
    ...installed(
      'a',
      { dependencies: { shared: '1' } },
      {
        ...types,
        'text.txt': 'A',
        'index.js': `${reads} exports.state = require('shared').state; exports.version = require('shared').version;`,
      },
    ),
    ...installed(
      'b',
      { dependencies: { shared: '2' } },
      {
        ...types,
        'en.js': 'module.exports = "B"',
        'index.js': `const name = ['.', 'en'].join('/'); exports.text = require(name); exports.version = require('shared').version;`,
      },
    ),
    ...installed('shared', {}, { ...types, 'index.js': 'exports.state = {}; exports.version = "1";' }),
    ...installed('shared', {}, { 'index.js': 'exports.version = "2";' }, 'node_modules/b/node_modules/shared'),
    ...installed('sloppy', {}, { ...types, 'index.js': 'with ({ word: "with" }) exports.text = word;' }),
    ...installed(
      'plugin',
      { type: 'module', peerDependencies: { mortise: '*' } },
      { ...types, 'index.js': `export { createRuntime } from 'mortise'; globalThis.home = import.meta.url;` },
    ),
  });
  expect(await build(project)).toMatchObject({ code: 0, stderr: '' });
  expect(await shipped(project, 'standalone').node(MAIN)).toEqual({
    code: 0,
    stdout: 'A 1 B 2 with true true\n',
    stderr: '',
  });
});

test("a program's own files and workers go along, and a trace shows its sources", async () => {
  const project = createPackedProject({
    'package.json': { name: 'app', version: '3.1.0', type: 'module', mortise: { resources: ['listed'] } },
    'src/main.ts': `import { readFileSync } from 'node:fs';
      import { once } from 'node:events';
      import { dirname, join } from 'node:path';
      import { fileURLToPath } from 'node:url';
      import { Worker } from 'node:worker_threads';
      import { legacy } from './legacy.cjs';
      const here = dirname(fileURLToPath(import.meta.url));
      const read = (path: string | URL) => readFileSync(path, 'utf8');
      const [language = ''] = process.argv.slice(2);
      const [answer] = await once(new Worker(new URL('./jobs/worker.ts', import.meta.url)), 'message');
      console.log(read(new URL('../assets/a b.txt', import.meta.url)), read(join(here, 'words', language)), answer, legacy);
      console.log(JSON.parse(read(\`\${here}/../package.json\`)).version, read(join(here, '../listed/x')));
      throw new Error('the end');`,
    'src/legacy.cts': `export const legacy: string = require('fs').readFileSync(require('path').join(__dirname, 'old.txt'), 'utf8');`,
    'src/jobs/worker.ts': `import { readFileSync } from 'node:fs'; import { parentPort } from 'node:worker_threads';
      parentPort?.postMessage(readFileSync(new URL('job.txt', import.meta.url), 'utf8') as string);`,
    'src/jobs/job.txt': 'worked',
    'src/old.txt': 'old',
    'src/words/en': 'hello',
    'src/words/.secret': 'hunter2',
    'assets/a b.txt': 'asset',
    'assets/unused.txt': '',
    'listed/x': 'listed',
  });
  expect(await build(project, 'src/main.ts')).toMatchObject({ code: 0, stderr: '' });
  const server = shipped(project, 'standalone');
  const { code, stdout, stderr } = await server.node(MAIN, 'en');
  expect([code, stdout]).toEqual([1, 'asset hello worked old\n3.1.0 listed\n']);
  expect(stderr).toContain('src/main.ts:13:13');
  expect([server.list('standalone/assets'), server.list('standalone/src/words')]).toEqual([['a b.txt'], ['en']]);
});

test('the build says what it could not include, and with --strict writes nothing', async () => {
  const body = `const name = process.argv[2] ?? '';
    await import(\`./plugins/\${name}.js\`);
    createRequire(import.meta.url)(name);
    new Worker('./worker.js');
    new Worker(new URL(import.meta.url));
    console.log(new URL('../.env', import.meta.url), new URL('absent.txt', import.meta.url), new URL(name, import.meta.url));`;
  const project = createPackedProject({
    'package.json': { name: 'app', type: 'module', dependencies: { mortise: '*', driver: '1' } },
    'src/job.ts': started(
      body,
      `import { createRequire } from 'node:module'; import { Worker } from 'node:worker_threads';`,
    ),
    '.env': 'KEY=hunter2',
    ...installed('driver', {}, { 'index.js': '' }),
  });
  const { code, stderr } = await build(project, '--strict');
  expect([code, existsSync(project.path('standalone'))]).toEqual([1, false]);
  await expect(stderr).toMatchFileSnapshot('golden/standalone-missing.txt');
});

test('--strict writes nothing if a component would be left out, as a guard that is not exported is', async () => {
  const project = createPackedProject({
    'src/vault.ts': `import { AspectService, Component } from 'mortise';
      interface Vault { open(): string }
      @Component export class Safe implements Vault { open() { return 'gold'; } }
      @AspectService({ guard: true }) class Closed implements Vault { next!: Vault; open() { return 'denied'; } }`,
  });
  const { code, stderr } = await build(project, '--strict');
  expect([code, existsSync(project.path('standalone'))]).toEqual([1, false]);
  expect(stderr).toMatch(/MT2013: Closed never starts.*Nothing was written/s);
});

test('what cannot be built is refused', async () => {
  const project = createPackedProject({
    'src/job.ts': started('createFramework();', `import { createFramework } from 'mortise/framework';`),
  });
  for (const [words, code, message] of [
    [[], 1, '"mortise/framework" needs the installed package'],
    [['--include', 'shell'], 2, '--include takes console, cluster or both'],
    [['--watch'], 2, '--standalone does not go with --watch.'],
  ] as const)
    expect(await build(project, ...words)).toMatchObject({ code, stderr: expect.stringContaining(message) });
});

test('a build replaces and deletes only what an earlier one wrote and nobody has changed', async () => {
  const naming = (...files: string[]) => ({
    'src/job.ts': started(files.map((file) => `console.log(new URL('${file}', import.meta.url));`).join('')),
  });
  const project = createPackedProject({
    ...naming('a/one', 'two'),
    'src/a/one': '1',
    'src/two': '2',
    'out/main.js': 'mine',
    'out/notes': 'mine',
  });
  const refusal = async () => (await build(project, '-o', 'out')).stderr;
  expect(await refusal()).toContain('out/main.js is in the way: no build wrote it. Nothing was written.');
  expect([project.list('out'), project.read('out/main.js')]).toEqual([['main.js', 'notes'], 'mine']);

  rmSync(project.path('out/main.js'));
  symlinkSync(project.path('src/a'), project.path('out/src'));
  expect(await refusal()).toContain('out/src is in the way: it is a link');

  rmSync(project.path('out/src'));
  expect(await refusal()).toBe('');
  project.write({ ...naming(), 'out/src/two': 'edited' });
  expect(await refusal()).toBe('');
  expect([readdirSync(project.path('out/src')), project.read('out/src/two'), project.read('out/notes')]).toEqual([
    ['two'],
    'edited',
    'mine',
  ]);

  project.write({ 'out/main.js': 'edited' });
  expect(await refusal()).toContain('out/main.js is in the way: it was changed after the last build');
});
