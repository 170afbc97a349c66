import { readFile } from 'node:fs/promises';
import { relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type ComponentContext, type Properties, resourceRepository } from 'mortise/runtime';
import { stampOf } from './listing.js';
import { FolderWatcher } from './watcher.js';

/** Hidden files, and what editors write beside the file that they save. */
const SCRATCH = /^\.|~$|^#.*#$|^4913$|\.(sw[opx]|tmp|crswap|kate-swp)$|___jb_(tmp|old)___$/i;
const QUIET_TIME = 50;

/** Keeps a resource for each file of whichever folder is at a path. Resolves when those that are there are published. */
export async function publishFiles(
  root: string,
  properties: Properties | undefined,
  context: ComponentContext,
): Promise<void> {
  const repository = resourceRepository(context.runtime);
  const { signal } = context;
  const modified = new Map<string, number>();
  const watcher = new FolderWatcher({
    quietTime: QUIET_TIME,
    list(listing) {
      modified.clear();
      return listing.walk(
        root,
        (name) => SCRATCH.test(name),
        (path, stats) => {
          listing.files.set(path, { stamp: stampOf(stats) });
          modified.set(path, stats.mtimeMs);
        },
      );
    },
    changed(changes) {
      for (const [path, stamp] of changes) {
        if (signal.aborted) return;
        const url = pathToFileURL(path);
        const file = relative(root, path).replaceAll(sep, '/');
        if (stamp === undefined) void repository.delete(url);
        else repository.set(url, () => readFile(path), { ...properties, file, modified: modified.get(path) ?? 0 });
      }
    },
    // A watcher that has lost track would serve stale files in silence.
    failed: (error) => context.fail(error),
  });
  context.defer(() => watcher.close());
  await watcher.start();
}
