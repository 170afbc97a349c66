import { readFileSync } from 'node:fs';
import { service } from 'mortise';
import { schema } from 'mortise/ajv';
import type { Framework } from 'mortise/framework';
import type { Stage } from '../bundles/support.js';

/** `run` evaluates code in the provider, so that one kind of plug-in serves most tests. */
export interface Remote {
  run(code: string): Promise<unknown>;
}

export const remote = (name: string) =>
  service<Remote>(`test#${name}`, { methods: { run: schema({ type: 'array', items: [{ type: 'string' }] }) } });

export const EXPORTED = { 'service.exported': true };

const PRELUDE = `const { adapter, aspect, component, configuration, factoryComponent, service } = require('mortise');
  const { BundleContext } = require('mortise/framework');
  const schema = (json) => require('mortise/ajv').schema(json);
  const oneText = { '~standard': { version: 1, vendor: 'test', validate: (value) => typeof value[0] === 'string' ? { value } : { issues: [{ message: 'must be text' }] } } };
  const remote = (name) => service('test#' + name, { methods: { run: oneText } });
  const EXPORTED = { 'service.exported': true };
  const log = [];
  const runner = (...args) => ({ args, run: async (code) => eval(code) });
  const provider = (name, keys = [], options) => component(name, options).useFactory(runner, keys).provides(remote(name), EXPORTED);`;

interface Plugin {
  version?: string;
  /** The components, as the items of an array. */
  parts?: string;
  /** The body of the activator's `start(context)`. */
  start?: string;
  stop?: string;
  json?: object;
}

/** The files of a folder bundle. */
export const pluginFiles = (
  folder: string,
  { version = '1.0.0', parts = '', start = '', stop = '', json }: Plugin,
) => ({
  [`${folder}/package.json`]: JSON.stringify({
    name: folder.replace(/^.*\/|@.*$/g, ''),
    version,
    mortise: { activator: 'main.js' },
    ...json,
  }),
  [`${folder}/mortise.manifest.json`]: JSON.stringify({
    version: 1,
    modules: [{ output: 'main.js', exports: ['all'] }],
  }),
  [`${folder}/main.js`]: `${PRELUDE}
    exports.all = [${parts}];
    exports.start = async (context) => { ${start} };
    exports.stop = async (context) => { ${stop} };`,
});

export function plugin(stage: Stage, folder: string, spec: Plugin): string {
  for (const [path, text] of Object.entries(pluginFiles(folder, spec))) stage.write(path, text);
  return stage.path(folder);
}

export async function isolate(framework: Framework, location: string) {
  const bundle = await framework.install(location, { isolate: true });
  await bundle.start();
  return bundle;
}

export const runIn = ({ runtime }: Framework, name: string, code: string) => runtime.get(remote(name)).run(code);

export const pidOf = async (framework: Framework, name: string) =>
  (await runIn(framework, name, 'process.pid')) as number;

/** An orphan that has ended stays a zombie in a container whose first process reaps none. */
export function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
