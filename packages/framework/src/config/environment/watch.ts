import type { Logger } from 'mortise/runtime';
import { stampOf } from '#folder/listing';
import { FolderWatcher } from '#folder/watcher';
import { partsOf } from '#runtime';

/** Milliseconds for which all the secrets must stand still, so that a user and a password change together. */
const QUIET_TIME = 500;

/** Calls `changed` when any of the files has come, changed or gone. It does not keep the process alive. */
export function watchSecrets(paths: () => Iterable<string>, changed: () => void, logger: Logger): FolderWatcher {
  const watcher = new FolderWatcher({
    quietTime: QUIET_TIME,
    together: true,
    persistent: false,
    async list(listing) {
      for (const path of paths())
        listing.files.set(path, { stamp: await listing.stat(path).then(stampOf, ({ code }) => String(code)) });
    },
    changed,
    failed: (error) => logger.warn(`${partsOf(error).what} The last good secrets stay in force.`),
  });
  void watcher.start();
  return watcher;
}
