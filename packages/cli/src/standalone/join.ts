// One attempt to join the application, Mortise's runtime and the packages that are not copied.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, posix, relative, resolve as resolvePath, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  type BuildResult,
  build,
  type OnResolveArgs,
  type OnResolveResult,
  type Plugin,
  type PluginBuild,
} from 'esbuild';
import { OWN_PACKAGES } from '../describe-error.js';
import type { CopiedPackages } from './copied-packages.js';
import { packageOf } from './installed.js';
import type { Part } from './launcher.js';
import type { OwnFiles } from './own-files.js';
import { BANNER, DEFINE, withPlace } from './places.js';

const PACKAGES = fileURLToPath(OWN_PACKAGES);
export const MORTISE = dirname(PACKAGES);

/** Where one of Mortise's files believes that it is, and where a stack trace shows it. */
export const placeInMortise = (path: string): string | undefined =>
  path.startsWith(PACKAGES) ? `mortise/${relative(MORTISE, path).replaceAll(sep, '/')}` : undefined;

/** These compile, or load bundles that import the installed package. */
export const needsInstall = (path: string): boolean =>
  /^mortise\/packages\/(compiler-plugin\/|cli\/|framework\/dist\/index\.js)/.test(placeInMortise(path) ?? '');

export interface Joining {
  readonly root: string;
  readonly own: OwnFiles;
  readonly copied: CopiedPackages;
  readonly included: readonly Part[];
  /** The code of each entry point, by the name of its output. */
  readonly entries: ReadonlyMap<string, string>;
  /** The entry points must share one copy of each module. */
  readonly isShared: boolean;
}

/** The folder of the package that a file is in, unless it is the project's or Mortise's. */
export function libraryOf({ root, own }: Pick<Joining, 'root' | 'own'>, path: string): string | undefined {
  const folder = own.modules.has(path) || placeInMortise(path) ? undefined : packageOf(path);
  return folder === root || (folder && root.startsWith(folder + sep)) ? undefined : folder;
}

const ENTRY = 'entry';
const ABSENT = 'absent';
const PLAIN = Symbol('plain');

async function resolveImport(
  joining: Joining,
  { resolve }: PluginBuild,
  args: OnResolveArgs,
): Promise<OnResolveResult | undefined> {
  const { own, copied, included } = joining;
  const { importer, kind } = args;
  if (kind === 'entry-point') return { path: args.path, namespace: ENTRY };
  const source = own.modules.has(args.path) ? args.path : own.modules.get(importer)?.imports.get(args.path);
  if (source && own.modules.has(source)) return { path: source };
  if (args.pluginData === PLAIN || isBuiltin(args.path)) return undefined;

  const from = placeInMortise(importer);
  const part = /^mortise\/(console|cluster)$/.exec(args.path)?.[1] as Part | undefined;
  if (part && from?.includes('/cli/') && !included.includes(part)) return { path: part, namespace: ABSENT };
  const isNear = /^\.\.?\//.test(args.path);
  // Most imports stay in their package, and esbuild is quicker by itself.
  if (isNear && (from || packageOf(importer) === packageOf(resolvePath(args.resolveDir, args.path)))) return undefined;
  const isMortise = /^mortise(\/|$)/.test(args.path);
  // Its main file hides its imports from bundlers.
  const path = from && args.path === 'jsonc-parser' ? 'jsonc-parser/lib/esm/main.js' : args.path;
  const found = await resolve(path, { kind, resolveDir: isMortise ? MORTISE : args.resolveDir, pluginData: PLAIN });
  // esbuild knows whether the import is in a `try`.
  if (found.errors.length > 0 || !isAbsolute(found.path)) return undefined;
  if (isMortise && !from && needsInstall(found.path))
    return { errors: [{ text: `"${path}" needs the installed package` }] };
  const library = libraryOf(joining, found.path);
  const place = library && copied.placeOf(library);
  if (!place) return { path: found.path, sideEffects: found.sideEffects };
  const file = posix.join(place, relative(library, found.path).replaceAll(sep, '/'));
  return { path: `./${file}`, external: true };
}

function plugin(joining: Joining): Plugin {
  return {
    name: 'standalone',
    setup(context) {
      context.onResolve({ filter: /./ }, (args) => resolveImport(joining, context, args));
      context.onLoad({ filter: /./, namespace: ENTRY }, ({ path }) => ({
        contents: joining.entries.get(path),
        resolveDir: joining.root,
      }));
      context.onLoad({ filter: /./, namespace: ABSENT }, () => ({ contents: '' }));
      context.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, ({ path }) => {
        const place = placeInMortise(path);
        if (place) return { contents: withPlace(readFileSync(path, 'utf8'), place), loader: 'js' };
        const isOwn = joining.own.modules.has(path) || (/js$/.test(path) && !libraryOf(joining, path));
        return isOwn ? { contents: joining.own.load(path), loader: 'js' } : undefined;
      });
    },
  };
}

export type Joined = BuildResult<{ write: false; metafile: true }>;

/** Hazards can be found only in output that is not `isCompact`. Names stay in either, since errors and libraries use them. */
export const join = (joining: Joining, isCompact = false): Promise<Joined> =>
  build({
    entryPoints: Array.from(joining.entries.keys(), (name) => ({ in: name, out: name })),
    absWorkingDir: joining.root,
    outdir: '.',
    write: false,
    allowOverwrite: true,
    metafile: true,
    bundle: true,
    splitting: joining.isShared,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    // The files that Node would load, and not those that are meant for bundlers.
    conditions: ['module-sync'],
    mainFields: ['main'],
    tsconfigRaw: {},
    keepNames: true,
    minifyWhitespace: isCompact,
    // Node prints the line of an uncaught error.
    lineLimit: isCompact ? 500 : 0,
    sourcemap: 'linked',
    sourcesContent: false,
    logLevel: 'silent',
    banner: { js: BANNER },
    define: DEFINE,
    plugins: [plugin(joining)],
  });
