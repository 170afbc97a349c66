import type { Stats } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import { FSWatcher } from 'chokidar';

/** An editor's save, or a checkout, is several writes. */
const QUIET_MILLISECONDS = 20;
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

const isIn = (folder: string, path: string): boolean => path.startsWith(folder + sep);
const isSkipped = (path: string): boolean => /[\\/](node_modules|\.[^\\/]+)([\\/]|$)/.test(path);

/** Events only say when to look. What has changed is read from the disk, so a repeated or stray one does no harm. */
export function watchFiles<Result>(watched: Watched<Result>, listener: WatchListener<Result>): Watcher {
  const roots = new Set<string>();
  const seen = new Set<string>();
  let outDirs: readonly string[] = [];
  let latest: Result | undefined;
  let timer: NodeJS.Timeout | undefined;
  let isClosed = false;

  const isWatched = (path: string): boolean =>
    roots.has(path) ||
    ([...roots].some((root) => isIn(root, path) && !isSkipped(path.slice(root.length))) &&
      !outDirs.some((outDir) => path === outDir || isIn(outDir, path)));
  const isIgnored = (path: string, stats?: Stats): boolean => {
    // A file that is not there yet is waited for in its folder.
    if (roots.has(path) || [...roots].some((root) => dirname(root) === path)) return false;
    return !isWatched(path) || (stats?.isFile() === true && !INPUT.test(path));
  };
  const files = new FSWatcher({
    ignorePermissionErrors: true,
    atomic: false,
    ignored: (path, stats) => isIgnored(resolve(path), stats),
  });

  function follow(): void {
    const { folders, inputs } = watched;
    outDirs = watched.outDirs.filter((outDir) => !folders.some((folder) => folder === outDir || isIn(outDir, folder)));
    for (const input of [...folders, ...inputs].filter((each) => !seen.has(each))) {
      seen.add(input);
      const path = resolve(input);
      if (isWatched(path) || (!folders.includes(input) && path.includes(`${sep}node_modules${sep}`))) continue;
      roots.add(path);
      files.add(path);
    }
  }

  function look(): void {
    try {
      const result = watched.run();
      if (result !== latest) listener.onResult(result);
      latest = result;
      if (!isClosed) follow();
    } catch (error) {
      listener.onError(error);
    }
  }

  function schedule(path: string, isStructural: boolean): void {
    if (isClosed) return;
    if (isStructural || path.endsWith('.json')) watched.replan();
    clearTimeout(timer);
    timer = setTimeout(look, QUIET_MILLISECONDS);
  }

  // The first scan reports each file as added, which catches what was written before the watch was in place.
  files.on('all', (event, path) => schedule(path, event !== 'change'));
  // chokidar drops a change that comes right after another.
  files.on('raw', (_event, path) => INPUT.test(basename(path ?? '')) && schedule(path, false));
  files.on('error', listener.onError);
  timer = setTimeout(look);
  return {
    close() {
      isClosed = true;
      clearTimeout(timer);
      return files.close();
    },
  };
}
