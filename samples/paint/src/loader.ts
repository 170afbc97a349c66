import { type Properties, type Runtime, service } from 'mortise';
import type { Plugin } from './api.js';

interface PluginModule extends Record<string, unknown> {
  readonly headers?: Properties;
  readonly default?: object;
}

/** Gives the plug-in's own child runtime. Stopping that undoes all that the plug-in did. */
export async function loadPlugin(runtime: Runtime, name: string): Promise<Runtime> {
  const exports: PluginModule = await import(`./plugins/${name}.ts`);
  const child = runtime.child(name);
  child.register(service<Plugin>(), { exports }, { ...exports.headers, 'service.name': name });
  if (exports.default) child.add(exports.default);
  return child;
}
