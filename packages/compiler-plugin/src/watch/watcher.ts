import type { Stats } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { type Listing, skipUnreachable, stampOf } from '#folder/listing';
import { FolderWatcher } from '#folder/watcher';

/** An editor's save, or a checkout, is several writes. */
const QUIET_MILLISECONDS = 20;
const SCRIPT = /\.[cm]?[jt]sx?$/;
const INPUT = /\.([cm]?[jt]sx?|json)$/;

/** What is made again when files change. */
export interface Watched<Result> {
  /** The folders in which a new file may matter. */
  readonly folders: readonly string[];
  readonly outDirs: readonly string[];
  /** Files that were read, wherever they are. */
  readonly inputs: readonly string[];
  replan(): void;
  /** Gives the same object as before if nothing has changed. */
  run(): Result;
}

export interface WatchListener<Result> {
  /** Called for the first result, and then after each change. */
  onResult(result: Result): void;
  /** Files cannot be watched, or the compiler itself has failed. */
  onError(error: unknown): void;
}

/** A watch, which keeps the process running until it is closed. */
export interface Watcher {
  close(): Promise<void>;
}

const isIn = (folder: string, path: string): boolean => path === folder || path.startsWith(folder + sep);

/** Reports say only when to run again. What has changed is read from the disk, so a stray one does no harm. */
export function watchFiles<Result>(
  watched: Watched<Result>,
  listener: WatchListener<Result>,
  onLook?: (since: number) => void,
): Watcher {
  // Kept, since a run that fails may know of fewer.
  const folders = new Set<string>();
  const inputs = new Set<string>();
  const known = new Set<string>();
  let latest: Result | undefined;

  function run(): void {
    try {
      const since = performance.now();
      const result = watched.run();
      if (result !== latest) listener.onResult(result);
      onLook?.(since);
      latest = result;
      const count = folders.size + inputs.size;
      for (const folder of watched.folders) folders.add(resolve(folder));
      for (const input of watched.inputs.map((each) => resolve(each)))
        if (!input.includes(`${sep}node_modules${sep}`)) inputs.add(input);
      if (folders.size + inputs.size > count) watcher.lookSoon();
    } catch (error) {
      listener.onError(error);
    }
  }

  async function list(listing: Listing): Promise<void> {
    const outDirs = watched.outDirs.filter((outDir) => ![...folders].some((folder) => isIn(outDir, folder)));
    const isSkipped = (name: string, path: string): boolean =>
      name.startsWith('.') || name === 'node_modules' || outDirs.includes(path);
    const note = (path: string, stats: Stats): unknown => listing.files.set(path, { stamp: stampOf(stats) });
    // Outer folders first, so that none is walked twice.
    for (const folder of [...folders].sort())
      if (!listing.folders.has(folder))
        await listing.walk(folder, isSkipped, (path, stats) => INPUT.test(path) && note(path, stats));
    const others = [...inputs].filter((input) => !listing.files.has(input));
    // A file that is not there yet is waited for in its folder.
    await Promise.all(
      [...new Set(others.map((input) => dirname(input)))].map((folder) =>
        listing.follow(folder).catch(skipUnreachable),
      ),
    );
    await Promise.all(others.map((input) => listing.walk(input, isSkipped, note)));
  }

  // The files are all reported as new after the first run, which catches what was written during it.
  const watcher = new FolderWatcher({
    quietTime: QUIET_MILLISECONDS,
    together: true,
    list,
    changed(changes) {
      const isStructural = [...changes].some(([path, stamp]) => !stamp || !known.has(path) || !SCRIPT.test(path));
      for (const [path, stamp] of changes) known[stamp ? 'add' : 'delete'](path);
      if (isStructural) watched.replan();
      run();
    },
    failed: listener.onError,
  });
  const first = setTimeout(() => {
    void watcher.start();
    run();
  });
  return {
    close() {
      clearTimeout(first);
      return watcher.close();
    },
  };
}
