// Plug-ins that need Node's own loader, on real npm packages. Each answers `ask()` under the key `Probe`.
import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { service } from 'mortise';
import type { Stage } from './support.js';

export const Probe = service<{ ask(): Promise<unknown> }>('test#Probe');

export interface RealPlugin {
  readonly name: string;
  /** What `ask()` resolves with. */
  readonly answer: unknown;
  /** A module that defines `ask(context)`. It is an ES module unless `type` says otherwise. */
  readonly code: string;
  readonly type?: 'commonjs';
  /** Packages that the checkout has installed. */
  readonly dependencies?: readonly string[];
  readonly files?: Readonly<Record<string, string>>;
}

export const REAL_PLUGINS: readonly RealPlugin[] = [
  {
    name: 'top-level-await',
    answer: 'awaited',
    code: `const word = await new Promise((done) => setTimeout(done, 1, 'awaited'));
      const ask = () => word;`,
  },
  {
    name: 'native-add-on',
    answer: 907060870,
    dependencies: ['@node-rs/crc32'],
    code: `import { crc32 } from '@node-rs/crc32';
      const ask = () => crc32('hello');`,
  },
  {
    name: 'webassembly',
    answer: 42,
    dependencies: ['sql.js'],
    code: `import initSqlJs from 'sql.js';
      const { Database } = await initSqlJs();
      const ask = () => new Database().exec('select 6 * 7')[0].values[0][0];`,
  },
  {
    name: 'pino-transport',
    answer: 'from a worker',
    dependencies: ['pino'],
    code: `import { once } from 'node:events';
      import { readFileSync } from 'node:fs';
      import { join } from 'node:path';
      import pino from 'pino';
      async function ask({ dataDirectory }) {
        const destination = join(await dataDirectory(), 'log');
        const transport = pino.transport({ target: 'pino/file', options: { destination, append: false } });
        await once(transport, 'ready');
        pino(transport).info('from a worker');
        transport.end();
        await once(transport, 'close');
        return JSON.parse(readFileSync(destination, 'utf8')).msg;
      }`,
  },
  {
    name: 'dirname',
    answer: 'beside the code',
    type: 'commonjs',
    files: { 'lib/note.txt': 'beside the code' },
    code: `const ask = () => require('node:fs').readFileSync(require('node:path').join(__dirname, 'note.txt'), 'utf8');`,
  },
  {
    name: 'own-assets',
    answer: '<svg/>',
    files: { 'assets/logo.svg': '<svg/>' },
    code: `import { readFile } from 'node:fs/promises';
      const ask = () => readFile(new URL('../assets/logo.svg', import.meta.url), 'utf8');`,
  },
  {
    name: 'own-worker',
    answer: 'function',
    files: {
      'lib/worker.js': `import { parentPort } from 'node:worker_threads';
        import { createRuntime } from 'mortise/runtime';
        parentPort.postMessage(typeof createRuntime);`,
    },
    code: `import { once } from 'node:events';
      import { Worker } from 'node:worker_threads';
      const ask = async () => (await once(new Worker(new URL('./worker.js', import.meta.url)), 'message'))[0];`,
  },
];

/** The checkout's copy of a package, in pnpm's store. */
export const installedAt = (name: string): string =>
  realpathSync(fileURLToPath(new URL(`../../../../node_modules/${name}`, import.meta.url)));

/** Writes it as a folder whose node_modules has links, as pnpm makes them. Its service has these `properties`. */
export function writePlugin(stage: Stage, plugin: RealPlugin, properties: object = {}): string {
  const { name, code, type = 'module', dependencies = [], files } = plugin;
  const start = `(context) => void context.runtime.register(
    { id: 'test#Probe', methods: { ask: { '~standard': { validate: (value) => ({ value }) } } } },
    { ask: async () => ask(context) }, ${JSON.stringify({ plugin: name, ...properties })})`;
  const all = {
    'package.json': JSON.stringify({
      name,
      version: '1.0.0',
      type,
      dependencies: Object.fromEntries(dependencies.map((each) => [each, '*'])),
      mortise: { loader: 'node', activator: 'lib/main.js' },
    }),
    'lib/main.js': `${code}\n${type === 'module' ? 'export const ' : 'exports.'}start = ${start};`,
    ...files,
  };
  for (const [file, content] of Object.entries(all)) stage.write(join(name, file), content);
  for (const each of dependencies) {
    const link = stage.path(join(name, 'node_modules', each));
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(installedAt(each), link, 'junction');
  }
  return stage.path(name);
}
