import { once } from 'node:events';
import type { Stats } from 'node:fs';
import { opendir, readFile, stat } from 'node:fs/promises';
import { basename, relative, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { watch } from 'chokidar';
import { type ComponentContext, type Properties, type ResourceRepository, resourceRepository } from 'mortise/runtime';

/** Hidden files, and what editors write beside the file that they save. */
const SCRATCH = /^\.|~$|^#.*#$|^4913$|\.(sw[opx]|tmp|crswap|kate-swp)$|___jb_(tmp|old)___$/i;
/** A file counts as written once its size has stood still for this many milliseconds. */
const QUIET = 50;
/** How often it is checked that the folder is still the one that is watched, which no event tells. */
const POLL_INTERVAL = 1000;

const inodeOf = (path: string): Promise<bigint | undefined> =>
  stat(path, { bigint: true }).then(
    (stats) => (stats.isDirectory() ? stats.ino : undefined),
    () => undefined,
  );

/** Keeps a resource for each file of whichever folder is at a path. */
export class Files {
  private readonly repository: ResourceRepository;
  private readonly published = new Set<string>();
  private readonly closers: (() => Promise<void>)[] = [];
  private inode: bigint | undefined;

  constructor(
    private readonly root: string,
    private readonly properties: Properties | undefined,
    private readonly context: ComponentContext,
  ) {
    this.repository = resourceRepository(context.runtime);
  }

  /** Resolves when the files that are there are published. */
  async follow(): Promise<void> {
    const { context } = this;
    const { signal } = context;
    let polling: Promise<void> | undefined;
    context.defer(async () => {
      await polling;
      await this.close();
    });
    await this.open(signal);
    polling = this.poll(signal).catch((error: unknown) => void (signal.aborted || context.fail(error)));
  }

  private async poll(signal: AbortSignal): Promise<void> {
    for (;;) {
      await sleep(POLL_INTERVAL, undefined, { signal });
      if ((await inodeOf(this.root)) === this.inode) continue;
      await this.close();
      await this.open(signal);
    }
  }

  private async open(signal: AbortSignal): Promise<void> {
    const { root } = this;
    const missing = new Set(this.published);
    // While it is open, a folder that is made in its place cannot get its inode.
    const folder = await opendir(root).catch(() => undefined);
    if (folder) this.closers.push(() => folder.close());
    this.inode = await inodeOf(root);
    if (this.inode !== undefined) await this.watch(signal, (path) => missing.delete(path));
    for (const path of missing) this.withdraw(path);
  }

  private async watch(signal: AbortSignal, found: (path: string) => void): Promise<void> {
    const { root, properties } = this;
    const watcher = watch(root, {
      ignored: (path) => resolve(path) !== root && SCRATCH.test(basename(path)),
      alwaysStat: true,
      ignorePermissionErrors: true,
      awaitWriteFinish: { stabilityThreshold: QUIET, pollInterval: QUIET / 5 },
    });
    this.closers.push(() => watcher.close());
    const publish = (path: string, stats?: Stats): void => {
      // Reading a pipe or a device may never end.
      if (signal.aborted || !stats?.isFile()) return;
      const file = relative(root, path).replaceAll(sep, '/');
      found(path);
      this.published.add(path);
      try {
        this.repository.set(pathToFileURL(path), () => readFile(path), {
          ...properties,
          file,
          modified: stats.mtimeMs,
        });
      } catch (error) {
        watcher.emit('error', error);
      }
    };
    watcher.on('add', publish).on('change', publish);
    watcher.on('unlink', (path) => this.withdraw(path));
    // A watcher that has lost track would serve stale files in silence.
    watcher.on('error', (error) => this.context.fail(error));
    await once(watcher, 'ready', { signal });
  }

  private withdraw(path: string): void {
    if (this.published.delete(path)) void this.repository.delete(pathToFileURL(path));
  }

  private async close(): Promise<void> {
    await Promise.all(this.closers.splice(0).map((close) => close()));
  }
}
