// Warns of bundles that get in each other's way, or in the host's.
import { printable } from '#runtime';
import type { Manager } from '../bundles/manager.js';
import { watchCopies } from './copies.js';
import { pidWarnings } from './pids.js';
import { versionWarnings } from './versions.js';

export function checkNeighbours({ entries, host, wiring }: Manager, bundleId: number): void {
  const running = entries.filter(({ activation }) => activation).map(({ revision }) => revision);
  const own = running.find((each) => each.bundleId === bundleId);
  if (!own) return;
  const warnings = [...pidWarnings(host.runtime, own, running), ...versionWarnings(own, running, host.settings)];
  for (const warning of new Set(warnings)) host.settings.logger.warn(printable(warning));
  const child = wiring.entries.get(bundleId)?.activation?.context.runtime;
  if (child) watchCopies(child, own, wiring, (warning) => host.settings.logger.warn(warning));
}
