// Compares listings, and takes the system's events only as a reason to look sooner. That way a save by rename, a swap
// of symbolic links, a folder that is replaced and a file system without events are all one case. chokidar's events miss
// the last three, and its polling costs a tenth of a core for 5,000 files.
import { type FSWatcher, watch } from 'node:fs';
import { Listing, type Sighting } from './listing.js';

/** The new stamp of each file, or `undefined` for one that has gone. */
export type Changes = ReadonlyMap<string, string | undefined>;

export interface WatcherOptions {
  /** Milliseconds for which a file must stand still before it is reported. */
  readonly quietTime: number;
  /** Reports nothing until all files stand still. */
  readonly together?: boolean;
  /** The least milliseconds between two looks without an event. Default: 1000. */
  readonly pollInterval?: number;
  /** With `false`, its timer does not keep the process alive. */
  readonly persistent?: boolean;
  /** Fills in the listing. If it rejects, nothing counts as changed or gone. */
  list(listing: Listing): Promise<void>;
  /** No look starts until it is done. */
  changed(changes: Changes): void | Promise<void>;
  /** One of the two above has failed. The watcher keeps trying, and does not repeat itself. */
  failed(error: Error): void;
  /** A file has kept changing for ten quiet times, and no longer holds up the start. */
  keepsChanging?(name: string): void;
}

interface Unsettled {
  readonly stamp: string | undefined;
  readonly since: number;
  readonly firstSeen: number;
  readonly isOverdue: boolean;
}

const EVENT_DELAY = 10;
const PATIENCE = 10;
/** A look costs up to 0.05 ms for each file, so this pause keeps an idle watcher near 1% of a core. */
const POLL_PAUSE_PER_FILE = 6;
/** And this one keeps a stream of events from taking all of it. */
const EVENT_PAUSE_PER_FILE = 0.05;

/** Reports files that come, change and go. It keeps the process alive until it is closed. */
export class FolderWatcher {
  readonly #settled = new Map<string, string>();
  readonly #unsettled = new Map<string, Unsettled>();
  readonly #events = new Map<string, { readonly identity: string; readonly watcher?: FSWatcher }>();
  #timer?: NodeJS.Timeout;
  #dueAt = Number.POSITIVE_INFINITY;
  #restsUntil = 0;
  #looking?: Promise<void>;
  #isStale = false;
  #problem?: string;
  #isFirstLook = true;
  #closed = false;
  #onSettled?: () => void;

  constructor(private readonly options: WatcherOptions) {}

  /** Resolves when the files that are there have been reported, or the failure to list them. */
  start(): Promise<void> {
    return new Promise((resolve) => {
      this.#onSettled = resolve;
      this.#lookIn(0);
    });
  }

  /** As after an event. */
  lookSoon(): void {
    if (this.#looking) this.#isStale = true;
    else this.#lookIn(Math.max(EVENT_DELAY, this.#restsUntil - performance.now()));
  }

  /** The file will be reported again, though it may not have changed. */
  forget(name: string): void {
    this.#settled.set(name, '');
  }

  /** The file has changed while it was read, so it must stand still again. */
  postpone(name: string): void {
    const now = performance.now();
    this.forget(name);
    this.#unsettled.set(name, { stamp: '', since: now, firstSeen: now, isOverdue: false });
  }

  /** Resolves when no callback runs any more. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#follow(new Map());
    await this.#looking;
    this.#onSettled?.();
  }

  #lookIn(delay: number): void {
    const dueAt = performance.now() + delay;
    if (this.#closed || dueAt >= this.#dueAt) return;
    clearTimeout(this.#timer);
    this.#dueAt = dueAt;
    this.#timer = setTimeout(() => {
      this.#dueAt = Number.POSITIVE_INFINITY;
      this.#looking = this.#look();
    }, delay);
    if (this.options.persistent === false) this.#timer.unref();
  }

  async #look(): Promise<void> {
    const { options } = this;
    const listing = new Listing();
    try {
      await options.list(listing);
      const changes = this.#settle(listing.files);
      if (changes.size > 0 && !this.#closed) await options.changed(changes);
      this.#problem = undefined;
    } catch (error) {
      // When the folder is back, it may still be filling up.
      this.#unsettled.clear();
      if ((error as Error).message !== this.#problem && !this.#closed) options.failed(error as Error);
      this.#problem = (error as Error).message;
    } finally {
      this.#isFirstLook = false;
      this.#looking = undefined;
      if (!this.#closed) this.#plan(listing);
    }
  }

  #plan({ folders, cost }: Listing): void {
    const { quietTime, pollInterval = 1000, together } = this.options;
    const now = performance.now();
    this.#restsUntil = now + cost * EVENT_PAUSE_PER_FILE;
    // What happened in a folder before it was followed gave no event.
    if (this.#follow(folders) || this.#isStale) this.lookSoon();
    this.#isStale = false;
    const unsettled = [...this.#unsettled.values()];
    if (unsettled.every(({ isOverdue }) => isOverdue)) this.#onSettled?.();
    this.#lookIn(Math.max(pollInterval, cost * POLL_PAUSE_PER_FILE));
    if (unsettled.length === 0) return;
    const since = unsettled.map((each) => each.since).reduce((a, b) => (together ? Math.max(a, b) : Math.min(a, b)));
    this.#lookIn(Math.max(since + quietTime - now, this.#restsUntil - now, EVENT_DELAY));
  }

  /** Returns whether any of the folders is new. */
  #follow(folders: ReadonlyMap<string, string>): boolean {
    for (const [path, { identity, watcher }] of this.#events) {
      if (folders.get(path) === identity) continue;
      watcher?.close();
      this.#events.delete(path);
    }
    const added = [...folders].filter(([path]) => !this.#events.has(path));
    for (const [path, identity] of added) {
      try {
        const watcher = watch(path, () => this.lookSoon()).on('error', () => this.#events.delete(path));
        this.#events.set(path, { identity, watcher });
      } catch {
        // The system has run out of watches, or the folder has just gone. Polling still finds each change.
        this.#events.set(path, { identity });
      }
    }
    return added.length > 0;
  }

  /** Takes the files that are other than was last reported, and have been so for the quiet time. */
  #settle(files: ReadonlyMap<string, Sighting>): Changes {
    const now = performance.now();
    for (const name of new Set([...files.keys(), ...this.#settled.keys(), ...this.#unsettled.keys()]))
      this.#note(name, files.get(name), now);
    const still = [...this.#unsettled].filter(([, { since }]) => now - since >= this.options.quietTime);
    if (this.options.together && still.length < this.#unsettled.size) return new Map();
    for (const [name, { stamp }] of still) {
      this.#unsettled.delete(name);
      if (stamp === undefined) this.#settled.delete(name);
      else this.#settled.set(name, stamp);
    }
    return new Map(still.sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, { stamp }]) => [name, stamp]));
  }

  #note(name: string, sighting: Sighting | undefined, now: number): void {
    const stamp = sighting?.stamp;
    const seen = this.#unsettled.get(name);
    if (stamp === this.#settled.get(name)) this.#unsettled.delete(name);
    else if (!seen || seen.stamp !== stamp) {
      // Only at the start must we trust the clock of the file system.
      const age = this.#isFirstLook ? Math.max(Date.now() - (sighting?.changedAt ?? 0), 0) : 0;
      const firstSeen = seen?.firstSeen ?? now;
      const isOverdue = now - firstSeen > PATIENCE * this.options.quietTime;
      if (isOverdue && !seen?.isOverdue) this.options.keepsChanging?.(name);
      this.#unsettled.set(name, { stamp, since: now - age, firstSeen, isOverdue });
    }
  }
}
