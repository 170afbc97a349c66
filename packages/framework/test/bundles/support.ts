import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { service } from 'mortise';
import { createFramework, type Framework, type FrameworkOptions } from 'mortise/framework';
import { onTestFinished } from 'vitest';

export const Note = service<{ text: string }>('test#Note');

export interface Spec {
  version?: string;
  /** The body of the activator's `start(context)`. By default it publishes a Note. */
  start?: string;
  stop?: string;
  needs?: Record<string, string>;
  /** The code of the module that it exports. */
  api?: string;
  headers?: object;
  files?: Record<string, string>;
  json?: object;
}

/** A temporary folder with frameworks in it. Bundles write to `log` through the shared package `probe`. */
export class Stage {
  readonly dir = realpathSync(mkdtempSync(join(tmpdir(), 'mortise-')));
  readonly log: string[] = [];
  readonly errors: string[] = [];
  readonly probe: Record<string, unknown> = { log: this.log };
  readonly #frameworks: Framework[] = [];

  constructor() {
    onTestFinished(async () => {
      for (const framework of this.#frameworks) await framework.stop();
      rmSync(this.dir, { recursive: true, force: true });
    });
  }

  path(file: string): string {
    return join(this.dir, file);
  }

  write(file: string, content: string | Uint8Array): string {
    mkdirSync(dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), content);
    return this.path(file);
  }

  /** Writes a folder bundle, named after its folder. */
  bundle(folder: string, { version = '1.0.0', start, stop = '', needs, api, headers, files, json }: Spec = {}): string {
    const name = folder.replace(/^.*\/|@.*$/g, '');
    const all = {
      'package.json': JSON.stringify({
        name,
        version,
        peerDependencies: { probe: '*', ...needs },
        mortise: { activator: 'activator.js', export: api && 'api.js', headers },
        ...json,
      }),
      'activator.js': `const probe = require('probe');
        const note = (context, text) => context.runtime.register({ id: 'test#Note' }, { text });
        exports.start = async (context) => {
          probe.log.push('start ${name} ${version}');
          ${start ?? `note(context, '${name} ${version}');`}
        };
        exports.stop = async (context) => { probe.log.push('stop ${name} ${version}'); ${stop} };`,
      ...(api && { 'api.js': api }),
      ...files,
    };
    for (const [file, content] of Object.entries(all)) this.write(join(folder, file), content);
    return this.path(folder);
  }

  create(settings: FrameworkOptions = {}): Framework {
    const framework = createFramework({
      baseDirectory: this.dir,
      storage: 'storage',
      sharedPackages: [{ name: 'probe', version: '1.0.0', module: this.probe }],
      logger: { warn: (message) => this.errors.push(message), error: ({ message }) => this.errors.push(message) },
      ...settings,
    });
    this.#frameworks.push(framework);
    return framework;
  }

  async launch(settings?: FrameworkOptions): Promise<Framework> {
    const framework = this.create(settings);
    await framework.start();
    return framework;
  }
}

export async function run(framework: Framework, location: string) {
  const bundle = await framework.install(location);
  await bundle.start();
  return bundle;
}

export const notes = ({ runtime }: Framework): string[] => runtime.getAll(Note).map(({ text }) => text);

export const states = (framework: Framework): string[] =>
  framework
    .bundles()
    .slice(1)
    .map(({ id, name, version, state }) => `${id} ${name} ${version} ${state}`);

export function changes(framework: Framework): string[] {
  const seen: string[] = [];
  framework.subscribe((event) => seen.push(event.kind === 'bundle' ? event.change : event.kind));
  return seen;
}

/** For `expect.poll`, on a machine that may be busy. */
export const PATIENTLY = { timeout: 60_000 };

/** The `files` of a bundle whose components are the array `exports.all` of this code. */
export const withComponents = (code: string) => ({
  'mortise.manifest.json': JSON.stringify({ version: 1, modules: [{ output: 'parts.js', exports: ['all'] }] }),
  'parts.js': `const { aspect, component, service } = require('mortise');\n${code}`,
});

/** The code of a guard that denies every call, and takes a moment to stop. */
export const guardOn = (name: string, options = '') =>
  `aspect('auth', service('test#${name}'), { guard: true, ${options} }).useFactory(() => ({ read: () => 'denied' }))
    .onStop(() => new Promise((done) => setTimeout(done, 5)))`;

export interface NodeSpec extends Pick<Spec, 'version' | 'needs' | 'api' | 'files' | 'json'> {
  /** The top of its activator, an ES module that has `log`. */
  code?: string;
  /** An expression for the text of the Note that it publishes. */
  note?: string;
}

/** The files of a bundle with the loader `node`. */
export function nodeFiles(
  name: string,
  { version = '1.0.0', code = '', note, needs, api, files, json }: NodeSpec = {},
) {
  return {
    'package.json': JSON.stringify({
      name,
      version,
      type: 'module',
      peerDependencies: { probe: '*', ...needs },
      mortise: { loader: 'node', activator: 'activator.js', export: api && 'api.js' },
      ...json,
    }),
    'activator.js': `import { log } from 'probe'; ${code}
      export const start = ({ runtime }) => runtime.register({ id: 'test#Note' }, { text: ${note ?? `'${name} ${version}'`} });`,
    ...(api && { 'api.js': api }),
    ...files,
  };
}

/** Writes them to a folder, after which the bundle is named. */
export function nodeBundle(stage: Stage, folder: string, spec?: NodeSpec): string {
  for (const [file, content] of Object.entries(nodeFiles(folder.replace(/^.*\//, ''), spec)))
    stage.write(join(folder, file), content);
  return stage.path(folder);
}
