// Asks the registry which of the bundles that came from it have a newer version.
import gt from 'semver/functions/gt.js';
import type { OutdatedBundle } from '../api.js';
import { parseNamed, versionsOf } from '../packages/registry.js';
import type { Entry } from './entry.js';
import type { Host } from './host.js';

/** It needs no turn. */
export async function outdatedAmong(entries: readonly Entry[], host: Host): Promise<OutdatedBundle[]> {
  const { settings, storage, stopping: signal } = host;
  signal.throwIfAborted();
  const asked = entries.flatMap(({ bundle }) => {
    const named = parseNamed(bundle.location);
    return named?.name === bundle.name ? { ...named, bundle } : [];
  });
  if (asked.length === 0) return [];
  const versions = await storage.withScratch((scratch) =>
    storage.writing(() => versionsOf(asked, scratch, { base: settings.baseDirectory, signal })),
  );
  return asked.flatMap((each) => {
    const { bundle } = each;
    const found = versions.get(each);
    if (!found)
      settings.logger.warn(`The registry no longer has any version for ${bundle.location} (bundle ${bundle.id}).`);
    const isBehind = found && (gt(found.wanted, bundle.version) || gt(found.latest, bundle.version));
    return isBehind && bundle.state !== 'uninstalled' ? { bundle, ...found } : [];
  });
}
