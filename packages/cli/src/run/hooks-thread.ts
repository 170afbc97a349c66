// The hooks for `module.register`, which runs them in a thread of their own.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fallbackContext, loadCompiled, resolveCompiled } from './hooks.js';
import { ModuleStore, type Modules } from './resolve.js';

let modules: ModuleStore;

export const initialize: InitializeHook<Modules> = (compiled) => {
  modules = new ModuleStore(compiled);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return resolveCompiled(modules, specifier, context) ?? (await next(specifier, context));
  } catch (error) {
    return next(specifier, fallbackContext(specifier, context, error));
  }
};

export const load: LoadHook = (url, context, next) => loadCompiled(modules, url) ?? next(url, context);
