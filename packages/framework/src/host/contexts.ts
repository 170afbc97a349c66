// Gives each consumer the context of the bundle that it is in.
import { BundleContext, Framework } from '../api.js';
import type { Manager } from '../bundles/manager.js';

/** `outside` is for consumers that are in no bundle. */
export function publishContexts(manager: Manager, outside: BundleContext): void {
  const { runtime } = manager.host;
  const contextOf = (owners: readonly string[]): BundleContext =>
    manager.entries.find(({ revision }) => owners.includes(revision.title))?.activation?.context ?? outside;
  runtime.registerFactory(Framework, { create: (_, owners) => contextOf(owners).framework });
  runtime.registerFactory(BundleContext, { create: (_, owners) => contextOf(owners) });
}
