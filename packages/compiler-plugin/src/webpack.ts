import type { WebpackPluginInstance } from 'unplugin';
import { plugin } from './bundlers/plugin.js';

/** Compiles TypeScript in webpack, with Mortise's decorators and keys. */
export function mortise(): WebpackPluginInstance {
  return plugin.webpack();
}

export default mortise;
