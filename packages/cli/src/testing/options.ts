import type { Framework, FrameworkOptions } from 'mortise/framework';
import type { Bundle, Runtime } from 'mortise/runtime';
import type { TestOptions } from '../../../runtime/dist/testing/index.js';

/** What `testBundle` surrounds the bundle with. */
export interface TestBundleOptions<Services extends readonly unknown[] = readonly unknown[]>
  extends FrameworkOptions,
    Pick<TestOptions<Services>, 'services' | 'config' | 'components'> {
  /** Other bundles, which are started before it. */
  readonly bundles?: readonly (string | URL)[];
  /** Run it in a child process. */
  readonly isolate?: boolean;
}

/** A running bundle under test. */
export interface TestedBundle extends AsyncDisposable {
  readonly bundle: Bundle;
  readonly framework: Framework;
  /** The host's. */
  readonly runtime: Runtime;
  /** Stops everything, as disposing of it does. Rejects if the bundle fails to stop, or leaves something open. */
  stop(): Promise<void>;
}
