import type { EsbuildPlugin } from 'unplugin';
import { plugin } from './bundlers/plugin.js';

/** Compiles Mortise's decorators and keys in esbuild. */
export function mortise(): EsbuildPlugin {
  return plugin.esbuild();
}

export default mortise;
