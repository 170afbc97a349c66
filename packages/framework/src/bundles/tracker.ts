import { adapter, Bundle, type BundleSelection, bundleFilter, type Handle, type Runtime } from 'mortise/runtime';

/** Which bundles `trackBundles` follows, and what it calls for each. */
export interface BundleTracker<T> extends BundleSelection {
  /** Names the tracker in explanations. Default: `bundle-tracker`. */
  name?: string;
  /** What it returns, or resolves to, is passed to the other two. */
  added(bundle: Bundle): T | Promise<T>;
  /** The state or the headers have changed, and the bundle still matches. */
  changed?(bundle: Bundle, tracked: T): unknown;
  /** Called once for each `added` that did not throw. */
  removed?(bundle: Bundle, tracked: T): unknown;
}

/** Follows the matching bundles, those already there included, until the handle is removed or `runtime` stops. */
export function trackBundles<T>(runtime: Runtime, tracker: BundleTracker<T>): Handle {
  return runtime.add(
    adapter(tracker.name ?? 'bundle-tracker', Bundle, { filter: bundleFilter(tracker) })
      .useFactory((): { tracked?: T } => ({}), [])
      .withTarget({
        added(self, bundle) {
          const result = tracker.added(bundle);
          // Not awaited unless it must be, so that a synchronous tracker has seen each change when that returns.
          if (result instanceof Promise) return result.then((tracked) => Object.assign(self, { tracked }));
          return Object.assign(self, { tracked: result });
        },
        changed: (self, bundle) => tracker.changed?.(bundle, self.tracked as T),
        removed: (self, bundle) => tracker.removed?.(bundle, self.tracked as T),
      }),
  );
}
