// `mortise/testing` under Node. A browser gets the runtime's part alone.
import type { TestBundleOptions, TestedBundle } from './options.js';

// By its path, since TypeScript's resolution `node10` cannot follow a `#` import.
export * from '../../../runtime/dist/testing/index.js';
export type { TestBundleOptions, TestedBundle };

/**
 * Starts a bundle in a framework of its own. `location` is a `.tgz` or a folder, which is built first if it has
 * TypeScript sources. Rejects, saying why, unless the bundle and its components become active.
 */
export async function testBundle<const Services extends readonly unknown[] = []>(
  location: string | URL,
  options: TestBundleOptions<Services> = {},
): Promise<TestedBundle> {
  // Tests of components should not wait for the framework to load.
  const { startBundle } = await import('./start-bundle.js');
  return startBundle(location, options as TestBundleOptions);
}
