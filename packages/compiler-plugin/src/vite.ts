import type { VitePlugin } from 'unplugin';
import { plugin } from './bundlers/plugin.js';

/** Compiles Mortise's decorators and keys in Vite and vitest. */
export function mortise(): VitePlugin {
  return plugin.vite();
}

export default mortise;
