// What "mortise build --bundle" makes for each loader, and what it warns of.
import { readFileSync } from 'node:fs';
import { list } from 'tar';
import { expect, test } from 'vitest';
import { createProject, type Project } from '../../../../test/support/project.js';
import { libraryFiles, Registry } from './registry.js';

function entriesOf(file: string): Map<string, string> {
  const entries = new Map<string, string>();
  list({
    file,
    sync: true,
    onReadEntry(entry) {
      const path = entry.path.replace('package/', '');
      entries.set(path, '');
      entry.on('data', (chunk) => entries.set(path, `${entries.get(path)}${chunk}`));
    },
  });
  return entries;
}

/** The line of the file that the first frame of a stack trace in `output` names. */
function lineBehind(output: string): string | undefined {
  const [, file = '', line] = /\bat .*?(\/[^\s()]+\.ts):(\d+)/.exec(output.replaceAll('file://', '')) ?? [];
  return readFileSync(file, 'utf8').split('\n')[Number(line) - 1]?.trim();
}

const launch = async (host: Project, location: string) =>
  (await host.mortise('launch', '--run', `start ${location}`)).stderr;

const THROWER = `import { Component, Start } from 'mortise';
  interface Unused { gone: true }
  @Component export class Thrower {
    @Start start() {
      console.log(new Error('here').stack);
    }
  }`;

test("a bundle for Node's loader keeps its files, is published, and runs by name", async () => {
  const registry = await Registry.start();
  registry.publish(libraryFiles('word', '1.2.0', "exports.word = 'fetched';"));
  const project = createProject({
    'package.json': {
      name: '@acme/clock',
      version: '1.0.0',
      type: 'module',
      engines: { node: '>=20' },
      os: [process.platform],
      keywords: ['clock'],
      scripts: { postinstall: 'exit 1' },
      dependencies: { word: 'workspace:^' },
      devDependencies: { tool: '1' },
      mortise: { loader: 'node', pids: 'own', activator: 'src/activator.ts' },
    },
    'tsconfig.json': {
      compilerOptions: {
        module: 'preserve',
        target: 'es2022',
        strict: true,
        types: [],
        resolveJsonModule: true,
        paths: { '@/*': ['./src/*'] },
      },
    },
    '.gitignore': 'private.txt',
    '.env': 'TOKEN=secret',
    'private.txt': 'secret',
    'mortise-storage/storage.json': { format: 1 },
    'mortise-storage/bundles/1/data/token': 'secret',
    'assets/face.txt': 'round',
    'node_modules/word/package.json': { name: 'word', version: '1.2.0' },
    'node_modules/word/index.d.ts': 'export const word: string;',
    'src/node.d.ts': "declare module 'node:fs' { export function readFileSync(url: URL, as: 'utf8'): string; }",
    'src/data.json': { hands: 2 },
    'src/parts/face.ts': `import { readFileSync } from 'node:fs';
      export const face = await Promise.resolve(readFileSync(new URL('../../assets/face.txt', import.meta.url), 'utf8'));`,
    'src/late/index.ts': "export const late = 'late';",
    'src/activator.ts': `import { word } from 'word'; import { face } from '@/parts/face';
      import data from './data.json' with { type: 'json' };
      export const start = async () => console.log([word, face, data.hands, (await import('./late')).late].join());`,
    'src/thrower.ts': THROWER,
  });
  expect(await project.mortise('build', '--bundle')).toEqual({
    code: 0,
    stdout: 'Built @acme/clock@1.0.0 with 1 component into dist/acme-clock.tgz\n',
    stderr: '',
  });
  const archive = project.path('dist/acme-clock.tgz');
  const entries = entriesOf(archive);
  expect([...entries.keys()].filter((path) => !path.startsWith('.sources/'))).toEqual([
    'assets/face.txt',
    'mortise.manifest.json',
    'package.json',
    'src/activator.js',
    'src/data.json',
    'src/late/index.js',
    'src/parts/face.js',
    'src/thrower.js',
  ]);
  const json = JSON.parse(entries.get('package.json') ?? '');
  expect(json).toEqual({
    name: '@acme/clock',
    version: '1.0.0',
    type: 'module',
    engines: { node: '>=20' },
    os: [process.platform],
    keywords: ['clock'],
    dependencies: { word: '^1.2.0' },
    peerDependencies: { mortise: expect.any(String) },
    mortise: { format: 1, loader: 'node', pids: 'own', activator: 'src/activator.js' },
  });
  const maps = [...entries.values()].map((text) => atob(/base64,(\S+)/.exec(text)?.[1] ?? ''));
  expect([...entries.values(), ...maps].join()).not.toContain(project.dir);

  registry.publishArchive(json, readFileSync(archive));
  const output = await launch(createProject(), 'npm:@acme/clock');
  expect(output).toContain('fetched,round,2,late\n');
  expect(lineBehind(output)).toBe("console.log(new Error('here').stack);");
});

test('the source maps of a joined bundle, and of a built folder, lead to their sources', async () => {
  const json = { name: 'a', version: '1.0.0', type: 'module', engines: { editor: '^2' }, cpu: ['!mips'] };
  const project = createProject({
    'package.json': { ...json, mortise: { pids: 'shared' } },
    'src/thrower.ts': THROWER,
  });
  await project.mortise('build', '--bundle', '-o', '../out');
  expect(JSON.parse(entriesOf(project.path('../out/a.tgz')).get('package.json') ?? '')).toMatchObject({
    engines: json.engines,
    cpu: json.cpu,
    mortise: { pids: 'shared' },
  });
  await project.mortise('build');
  for (const location of [project.path('../out/a.tgz'), project.dir])
    expect(lineBehind(await launch(createProject(), location))).toBe("console.log(new Error('here').stack);");

  project.write({ 'package.json': { ...json, mortise: { includeSources: false } } });
  await project.mortise('build', '--bundle', '-o', '../out');
  expect([...entriesOf(project.path('../out/a.tgz')).keys()]).toEqual([
    'bundle.cjs',
    'mortise.manifest.json',
    'package.json',
  ]);
});

test('a build for the default loader warns of what it will break, and names the other', async () => {
  const project = createProject({
    'package.json': {
      name: 'a',
      version: '1.0.0',
      type: 'module',
      mortise: { activator: 'src/a.ts', resources: ['assets'] },
    },
    'assets/logo.svg': '<svg/>',
    'src/types.d.ts': "declare module 'sql.js';",
    'src/fine.ts': "/** Not from __dirname. */ export const fine = new URL('./assets/logo.svg', import.meta.url);",
    'src/a.ts': `import sql from 'sql.js'; import pino from 'pino'; import { fine } from './fine.js';
      export const start = () => console.log(sql, pino, fine, new URL('../assets/logo.svg', import.meta.url));`,
  });
  for (const name of ['sql.js', 'pino', '@node-rs/crc32']) project.link(name);
  const { code, stderr } = await project.mortise('build', '--bundle');
  expect(code).toBe(0);
  for (const warning of [
    /sql\.js loads a WebAssembly file/,
    /pino .*beside its code/,
    /thread-stream starts a worker/,
    /src\/a\.ts looks for files/,
  ])
    expect(stderr).toMatch(warning);
  expect(stderr).toContain('"loader": "node"');
  expect(stderr).not.toContain('fine.ts');

  project.write({ 'src/a.ts': "import { crc32 } from '@node-rs/crc32'; export const start = () => crc32('');" });
  expect(await project.mortise('build', '--bundle')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/native add-on.*"loader": "node"/s),
  });
});
