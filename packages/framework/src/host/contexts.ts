// Gives each consumer the context of the bundle that it is in.
import { BundleContext, Framework } from '../api.js';
import type { Activation } from '../bundles/activation.js';
import type { Manager } from '../bundles/manager.js';

/** `outside` is for consumers that are in no bundle. */
export function publishContexts(manager: Manager, outside: BundleContext): void {
  const { runtime } = manager.host;
  const runOf = (owners: readonly string[]): Activation | undefined =>
    manager.entries
      .flatMap(({ activation, outgoing }) => [activation, outgoing])
      .find((run) => run && owners.includes(run.revision.title));
  runtime.registerFactory(Framework, { create: (_, owners) => (runOf(owners)?.context ?? outside).framework });
  runtime.registerFactory(BundleContext, { create: (_, owners) => runOf(owners)?.lendContext() ?? outside });
}
