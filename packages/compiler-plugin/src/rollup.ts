import type { RollupPlugin } from 'unplugin';
import { plugin } from './bundlers/plugin.js';

/** Compiles TypeScript in Rollup, with Mortise's decorators and keys. */
export function mortise(): RollupPlugin {
  return plugin.rollup();
}

export default mortise;
