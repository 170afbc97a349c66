import type { Runtime } from '../model/context.js';
import type { Kernel } from './kernel.js';

/**
 * Also for a runtime that another copy of this very version has made, as in a page whose dependencies Vite has
 * bundled. What is done with it must not rely on `instanceof`, or on the state of a module.
 */
export const kernelOfAnyCopy = (runtime: Runtime): Kernel =>
  (runtime.constructor as unknown as { kernelOf(runtime: Runtime): Kernel }).kernelOf(runtime);

export function rootOf(runtime: Runtime): Runtime {
  const { viewOf, root } = kernelOfAnyCopy(runtime);
  return viewOf(root);
}
