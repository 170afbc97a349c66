import { createRequire, Module } from 'node:module';
import { extname, isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type SynchronousHooks, synchronousHooks } from './hooks.js';
import type { HooksData } from './hooks-thread.js';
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
      const path =
        modules.resolve(specifier, parent?.filename) ?? resolveFilename.call(Module, specifier, parent, ...rest);
      if (isAbsolute(path)) modules.onImport?.(path, parent?.filename, true);
      return path;
    } catch (error) {
      if (isMortise(specifier) && isSource(parent?.filename ?? '')) return require.resolve(specifier);
      throw error;
    }
  };
  for (const extension of extensions) {
    const otherwise = require.extensions[extension] ?? require.extensions['.js'];
    require.extensions[extension] = (module, path) => {
      const code = modules.get(path)?.code;
      if (code === undefined) return otherwise(module, path);
      // Node keeps one source map for each name, and an old version may still be running.
      const query = modules.queryOf(path);
      const named = query ? code.replace(/^(#!.*\r?\n)?("use strict";)?/, '$&__filename = module.filename;') : code;
      return (module as unknown as Compilable)._compile(named, path + query);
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
  return installStore(new ModuleStore(modules), { modules }, entry);
}

/** `data` is for the thread that runs the hooks, where there is one. */
export function installStore(store: ModuleStore, data: HooksData, entry?: string): Load {
  const { modules, port } = data;
  // The console shows the line that threw from this, since the file may have been edited since.
  Reflect.set(globalThis, Symbol.for('mortise.compiledCode'), (path: string) => store.get(path)?.code);
  process.setSourceMapsEnabled(true);
  // Node 26 deprecates register. Earlier ones have registerHooks too, but in some, such as 22.17 and 24.4, it breaks
  // require() in a CommonJS module that is imported.
  if (Number.parseInt(process.versions.node, 10) >= 26) {
    (Module as unknown as Hookable).registerHooks(synchronousHooks(store));
    port?.close();
  } else Module.register('./hooks-thread.js', import.meta.url, { data, transferList: port && [port] });
  installForRequire(store, new Set(['.ts', '.cts', '.tsx', ...[...modules.keys()].map(extname)]));
  return async (path) =>
    store.get(path)?.format === 'commonjs'
      ? (Module as unknown as Resolver)._load(path, undefined, path === entry)
      : import(store.urlOf(path));
}

/** For the output of a build, which Node loads by itself. */
export function useBuiltModules(): Load {
  process.setSourceMapsEnabled(true);
  return (path) => import(pathToFileURL(path).href);
}
