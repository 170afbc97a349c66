import { createRequire, Module, register } from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isMortise, isSource, ModuleStore, type Modules } from './resolve.js';

/** Loads a compiled module by the path of its source, and gives its exports. */
export type Load = (path: string, options?: { isMain: boolean }) => Promise<Readonly<Record<string, unknown>>>;

const require = createRequire(import.meta.url);

// Node 20 has no public hooks for require(). These are what every TypeScript runner uses in their place.
interface Resolver {
  _resolveFilename(specifier: string, parent: { filename?: string } | undefined, ...rest: unknown[]): string;
  _load(path: string, parent: undefined, isMain: boolean): Record<string, unknown>;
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

/** Makes this process load the compiled modules in place of their sources. */
export function installModules(modules: Modules): Load {
  process.setSourceMapsEnabled(true);
  register('./hooks.js', import.meta.url, { data: modules });
  installForRequire(new ModuleStore(modules), new Set(['.ts', '.cts', '.tsx', ...[...modules.keys()].map(extname)]));
  return async (path, { isMain } = { isMain: false }) =>
    modules.get(path)?.format === 'commonjs'
      ? (Module as unknown as Resolver)._load(path, undefined, isMain)
      : import(pathToFileURL(path).href);
}

/** For the output of a build, which Node loads by itself. */
export function useBuiltModules(): Load {
  process.setSourceMapsEnabled(true);
  return (path) => import(pathToFileURL(path).href);
}
