// Joins a bundle's modules, and the libraries that it does not share, into one CommonJS file.
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildFailure, build, type Plugin } from 'esbuild';
import type { Compilation } from '#compiler/compile';
import { UserError } from '../user-error.js';
import { hazardsIn, USE_NODE } from './hazards.js';
import { inlined, sourcePlaceOf } from './sources.js';

export const CODE_FILE = 'bundle.cjs';

function compiledModules({ modules }: Compilation, shared: readonly string[]): Plugin {
  return {
    name: 'compiled',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path, importer }) => {
        if (shared.some((name) => path === name || path.startsWith(`${name}/`))) return { path, external: true };
        const source = modules.has(path) ? path : modules.get(importer)?.imports.get(path);
        return source && modules.has(source) ? { path: source } : undefined;
      });
      onLoad({ filter: /./ }, ({ path }) => {
        const module = modules.get(path);
        return module && { contents: module.code, loader: 'js', resolveDir: dirname(path) };
      });
    },
  };
}

function explain(error: unknown): never {
  const [first] = (error as BuildFailure).errors ?? [];
  if (!first) throw error;
  const place = first.location ? `${first.location.file}: ` : '';
  if (/^Top-level await|contains a top-level await/.test(first.text))
    throw new UserError(
      `${place}A bundle that is joined into one file cannot use await outside a function.`,
      `${USE_NODE} Or move it into a @Start method.`,
    );
  if (/\.(node|wasm)"/.test(first.text))
    throw new UserError(`${place}A native add-on or a WebAssembly file cannot be joined into one file.`, USE_NODE);
  throw new UserError(
    `${place}${first.text}`,
    'Install the package, or list it in peerDependencies to have it shared.',
  );
}

export interface Joined {
  readonly code: string;
  /** The project's own files that went into it. */
  readonly sources: readonly string[];
  /** What may not work in it. */
  readonly hazards: readonly string[];
}

/** The file exports a function for each of `entries`, so that importing a bundle's API runs none of its components. */
export async function joinModules(
  compilation: Compilation,
  entries: readonly string[],
  shared: readonly string[],
  resources: ReadonlyMap<string, unknown>,
): Promise<Joined> {
  const { root, modules } = compilation;
  const table = entries.map((entry) => `${JSON.stringify(entry)}: () => require(${JSON.stringify(join(root, entry))})`);
  const { outputFiles, metafile } = await build({
    stdin: { contents: `module.exports = { ${table.join(', ')} };`, resolveDir: root },
    absWorkingDir: root,
    outfile: CODE_FILE,
    write: false,
    metafile: true,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    keepNames: true,
    sourcemap: 'external',
    sourcesContent: false,
    logLevel: 'silent',
    supported: { 'dynamic-import': false },
    banner: { js: '"use strict"; const __bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
    define: {
      'import.meta.url': '__bundleUrl',
      'import.meta.dirname': '__dirname',
      'import.meta.filename': '__filename',
    },
    plugins: [compiledModules(compilation, shared)],
  }).catch(explain);
  const textOf = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? '';
  const map: { sources: string[] } = JSON.parse(textOf('.map'));
  // The paths of the machine that built it are nobody's business.
  const paths = map.sources.map((source) => (source.startsWith('file:') ? fileURLToPath(source) : join(root, source)));
  map.sources = paths.map((path) =>
    modules.has(path) ? sourcePlaceOf(root, path) : relative(root, path).replaceAll(sep, '/'),
  );
  return {
    code: textOf('.cjs') + inlined(map),
    sources: paths.filter((path) => modules.has(path)),
    hazards: hazardsIn(textOf('.cjs'), new Set(Object.keys(metafile.inputs)), resources),
  };
}
