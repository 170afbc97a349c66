import { createRequire, Module } from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type SynchronousHooks, synchronousHooks } from './hooks.js';
import { isMortise, isSource, ModuleStore, type Modules } from './resolve.js';

/** Loads a compiled module by the path of its source, and gives its exports. */
export type Load = (path: string) => Promise<Readonly<Record<string, unknown>>>;

const require = createRequire(import.meta.url);

// Node 20 has no public hooks for require(). These are what every TypeScript runner uses in their place.
interface Resolver {
  _resolveFilename(specifier: string, parent: { filename?: string } | undefined, ...rest: unknown[]): string;
  _load(path: string, parent: undefined, isMain: boolean): Record<string, unknown>;
}
interface Hookable {
  registerHooks(hooks: SynchronousHooks): unknown;
}
interface Compilable {
  _compile(code: string, path: string): void;
}

function installForRequire(modules: ModuleStore, extensions: Iterable<string>): void {
  const resolver = Module as unknown as Resolver;
  const resolveFilename = resolver._resolveFilename;
  resolver._resolveFilename = (specifier, parent, ...rest) => {
    try {
      return modules.resolve(specifier, parent?.filename) ?? resolveFilename.call(Module, specifier, parent, ...rest);
    } catch (error) {
      if (isMortise(specifier) && isSource(parent?.filename ?? '')) return require.resolve(specifier);
      throw error;
    }
  };
  for (const extension of extensions) {
    const otherwise = require.extensions[extension] ?? require.extensions['.js'];
    require.extensions[extension] = (module, path) => {
      const code = modules.get(path)?.code;
      return code === undefined ? otherwise(module, path) : (module as unknown as Compilable)._compile(code, path);
    };
  }
}

/** Node sets `import.meta.main` only in the file that it was started with. This adds no line, to keep the source map true. */
function markMain(modules: Modules, entry: string): Modules {
  const module = modules.get(entry);
  if (module?.format !== 'module' || !('main' in import.meta)) return modules;
  const code = module.code.replace(/^(#!.*\r?\n)?/, '$&import.meta.main = true;');
  return new Map(modules).set(entry, { ...module, code });
}

/** Makes this process load the compiled modules in place of their sources, and `entry` as its main module. */
export function installModules(compiled: Modules, entry?: string): Load {
  const modules = entry ? markMain(compiled, entry) : compiled;
  const store = new ModuleStore(modules);
  process.setSourceMapsEnabled(true);
  // Node 26 deprecates register. Earlier ones have registerHooks too, but in some, such as 22.17 and 24.4, it breaks
  // require() in a CommonJS module that is imported.
  if (Number.parseInt(process.versions.node, 10) >= 26)
    (Module as unknown as Hookable).registerHooks(synchronousHooks(store));
  else Module.register('./hooks-thread.js', import.meta.url, { data: modules });
  installForRequire(store, new Set(['.ts', '.cts', '.tsx', ...[...modules.keys()].map(extname)]));
  return async (path) =>
    modules.get(path)?.format === 'commonjs'
      ? (Module as unknown as Resolver)._load(path, undefined, path === entry)
      : import(pathToFileURL(path).href);
}

/** For the output of a build, which Node loads by itself. */
export function useBuiltModules(): Load {
  process.setSourceMapsEnabled(true);
  return (path) => import(pathToFileURL(path).href);
}
