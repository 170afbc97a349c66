// The transformer behind `preset: 'mortise/jest'`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorWith } from '../bundlers/projects.js';
import { digestOf } from './fingerprint.js';
import { converterVersion, mayBeModule, OWN_PACKAGES, toCommonJs } from './libraries.js';
import { type Prepared, Sources } from './sources.js';

/** The part of Jest's `TransformOptions` that is read here. */
interface TransformOptions {
  readonly instrument: boolean;
  readonly supportsStaticESM?: boolean;
  readonly configString: string;
  readonly config: { readonly transformIgnorePatterns: readonly string[] };
  /** Jest makes a new one for each test file. */
  readonly cacheFS: object;
}

/** Fits Jest's `SyncTransformer`. */
interface JestTransformer {
  getCacheKey(text: string, path: string, options: TransformOptions): string;
  process(text: string, path: string, options: TransformOptions): { readonly code: string; readonly map?: string };
}

const HERE = new URL('./', import.meta.url);
const OWN_CODE = digestOf(
  converterVersion(),
  readdirSync(HERE).map((name) => name.endsWith('.js') && readFileSync(new URL(name, HERE), 'utf8')),
);

const commonJs = new Sources(false);
const modules = new Sources(true);
let testFile: object | undefined;
/** Jest asks for a file's key, and for its code right after a miss. */
let last: { readonly id: string; readonly text: string; readonly prepared: Prepared } | undefined;

/** Jest replaces the preset's list with the user's, and its error would then blame Mortise's first `import`. */
function checkReachesMortise({ config, supportsStaticESM }: TransformOptions): void {
  const runtime = join(OWN_PACKAGES, 'runtime/dist/joined.js');
  const pattern = config.transformIgnorePatterns.find((each) => new RegExp(each).test(runtime));
  const hasModules = [...process.execArgv, process.env.NODE_OPTIONS].join().includes('--experimental-vm-modules');
  if (pattern === undefined || supportsStaticESM || hasModules) return;
  throw errorWith(
    `The pattern "${pattern}" in transformIgnorePatterns keeps Jest from loading Mortise as CommonJS.\n` +
      'Fix: Leave that setting to the preset, or make an exception: "/node_modules/(?!\\\\.pnpm/|mortise/)".',
  );
}

function prepare(text: string, path: string, options: TransformOptions): Prepared {
  const isModule = options.supportsStaticESM === true;
  if (!/\.([cm]?ts|tsx)$/.test(path)) {
    const output = () => (!isModule && mayBeModule(path, text) ? toCommonJs(path, text) : { code: text });
    return { key: text, output };
  }
  if (options.cacheFS !== testFile) {
    checkReachesMortise(options);
    testFile = options.cacheFS;
    last = undefined;
    for (const sources of [commonJs, modules]) sources.refresh();
  }
  const id = `${isModule} ${path}`;
  if (last?.id !== id || last.text !== text)
    last = { id, text, prepared: (isModule ? modules : commonJs).prepare(path, text) };
  return last.prepared;
}

/** Compiles TypeScript for Jest. Most projects name the preset instead, which also sets what goes with it. */
const transformer: JestTransformer = {
  getCacheKey(text, path, options) {
    const { instrument, supportsStaticESM, configString } = options;
    return digestOf(OWN_CODE, path, instrument, supportsStaticESM, configString, prepare(text, path, options).key);
  },
  process: (text, path, options) => prepare(text, path, options).output(),
};

export default transformer;
