import type { Runtime } from 'mortise/runtime';
import { UserError } from './user-error.js';

/** Resolves when the shared configuration is in force, so that nothing starts without it. */
export async function joinCluster(runtime: Runtime, url: string): Promise<void> {
  const { cluster } = await import('mortise/cluster');
  const membership = runtime.add(cluster(url));
  try {
    await membership.ready();
  } catch {
    if (runtime.state !== 'running') return;
    // The cause has been logged.
    await membership.remove();
    throw new UserError('Could not join the cluster.', 'Remove the cause above, and start again.');
  }
}
