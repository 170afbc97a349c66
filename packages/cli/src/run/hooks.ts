// Module hooks that serve compiled code under the URL of its source, so that import.meta.url is where the user expects.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isMortise, ModuleStore, type Modules } from './resolve.js';

let modules: ModuleStore;

const pathOf = (url: string | undefined): string | undefined =>
  url?.startsWith('file:') ? fileURLToPath(url) : undefined;

export const initialize: InitializeHook<Modules> = (compiled) => {
  modules = new ModuleStore(compiled);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const path = modules.resolve(pathOf(specifier) ?? specifier, pathOf(context.parentURL));
  const query = specifier.startsWith('file:') ? new URL(specifier).search : '';
  if (path) return { url: pathToFileURL(path).href + query, shortCircuit: true };
  try {
    return await next(specifier, context);
  } catch (error) {
    // A folder that has not installed Mortise gets the copy that is running it.
    if (isMortise(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
    throw error;
  }
};

export const load: LoadHook = (url, context, next) => {
  const module = modules.get(pathOf(url) ?? '');
  if (!module) return next(url, context);
  // With no source given, Node hands a CommonJS module to require(), which modules.ts has prepared.
  return { format: module.format, source: module.format === 'module' ? module.code : undefined, shortCircuit: true };
};
