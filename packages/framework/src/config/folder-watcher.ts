// Compares listings, and takes the system's events only as a reason to look sooner. That way a save by rename, a swap
// of symbolic links, a folder that is replaced and a file system without events are all one case.
import { type FSWatcher, watch } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';

export interface FolderListener<T> {
  accepts(name: string): boolean;
  /** Must not reject. The result is dropped if the file changed meanwhile. */
  read(name: string): Promise<T>;
  /** `undefined` stands for a file that has gone. */
  changed(files: ReadonlyMap<string, T | undefined>): void;
  /** After each look at the folder. */
  looked(): void;
  warn(message: string): void;
}

interface Sighting {
  /** `undefined` if the file is not there. */
  readonly stamp: string | undefined;
  readonly changedAt: number;
}

interface Unsettled {
  readonly stamp: string | undefined;
  readonly since: number;
  readonly firstSeen: number;
  readonly reported: boolean;
}

const POLL_INTERVAL = 1000;
const EVENT_DELAY = 25;
/** In quiet times: how long a file may keep changing before it is reported, and no longer holds up the start. */
const PATIENCE = 10;

async function sight(path: string): Promise<Sighting> {
  try {
    const stats = await stat(path, { bigint: true });
    // Reading a pipe or a device may never end.
    const stamp = stats.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : undefined;
    return { stamp, changedAt: Number(stats.ctimeMs) };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return { stamp: code === 'ENOENT' ? undefined : code, changedAt: 0 };
  }
}

/** Reports the files of one folder, each once it has stood still for `quietTime` milliseconds. */
export class FolderWatcher<T> {
  readonly #settled = new Map<string, string>();
  readonly #unsettled = new Map<string, Unsettled>();
  #events?: FSWatcher;
  #watched?: bigint;
  #timer?: NodeJS.Timeout;
  #dueAt = Number.POSITIVE_INFINITY;
  #looking: Promise<void> = Promise.resolve();
  #problem?: string;
  #isFirstLook = true;
  #closed = false;
  #onSettled?: () => void;

  constructor(
    private readonly directory: string,
    private readonly quietTime: number,
    private readonly listener: FolderListener<T>,
  ) {}

  /** Resolves when the files that are there have been reported. */
  start(): Promise<void> {
    return new Promise((resolve) => {
      this.#onSettled = resolve;
      this.#lookIn(0);
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#looking;
    this.#events?.close();
    this.#onSettled?.();
  }

  #lookIn(delay: number): void {
    const dueAt = performance.now() + delay;
    if (this.#closed || dueAt >= this.#dueAt) return;
    clearTimeout(this.#timer);
    this.#dueAt = dueAt;
    this.#timer = setTimeout(() => {
      this.#looking = this.#looking.then(() => this.#lookAndPlan());
    }, delay);
  }

  async #lookAndPlan(): Promise<void> {
    this.#dueAt = Number.POSITIVE_INFINITY;
    let delay = POLL_INTERVAL;
    try {
      await this.#look();
      this.#problem = undefined;
      for (const { since } of this.#unsettled.values())
        delay = Math.min(delay, Math.max(since + this.quietTime - performance.now(), EVENT_DELAY));
    } catch (error) {
      const problem = `${this.directory} cannot be read, so its configurations stay as they are: ${(error as Error).message}`;
      if (problem !== this.#problem) this.listener.warn(problem);
      this.#problem = problem;
    }
    if (this.#problem || [...this.#unsettled.values()].every(({ reported }) => reported)) this.#onSettled?.();
    this.#lookIn(delay);
  }

  async #list(): Promise<string[]> {
    try {
      this.#follow((await stat(this.directory, { bigint: true })).ino);
      return (await readdir(this.directory)).filter((name) => this.listener.accepts(name));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
      this.#watched = undefined;
      return [];
    }
  }

  #follow(inode: bigint): void {
    if (inode === this.#watched || this.#closed) return;
    this.#events?.close();
    this.#watched = inode;
    try {
      this.#events = watch(this.directory, () => this.#lookIn(EVENT_DELAY)).on('error', () => {
        this.#watched = undefined;
      });
    } catch {
      // The system has run out of watches. Polling still finds each change.
    }
  }

  async #look(): Promise<void> {
    const names = [...new Set([...(await this.#list()), ...this.#settled.keys(), ...this.#unsettled.keys()])].sort();
    const sightings = await Promise.all(names.map((name) => sight(join(this.directory, name))));
    const now = performance.now();
    const changes = new Map<string, T | undefined>();
    for (const [index, name] of names.entries()) {
      const sighting = sightings[index] as Sighting;
      if (!this.#hasSettled(name, sighting, now)) continue;
      const { stamp } = sighting;
      const content = stamp === undefined ? undefined : await this.listener.read(name);
      if ((await sight(join(this.directory, name))).stamp !== stamp) continue;
      changes.set(name, content);
      this.#unsettled.delete(name);
      if (stamp === undefined) this.#settled.delete(name);
      else this.#settled.set(name, stamp);
    }
    this.#isFirstLook = false;
    if (this.#closed) return;
    if (changes.size > 0) this.listener.changed(changes);
    this.listener.looked();
  }

  /** Whether the file is other than was last reported, and has been so for the quiet time. */
  #hasSettled(name: string, { stamp, changedAt }: Sighting, now: number): boolean {
    if (stamp === this.#settled.get(name)) {
      this.#unsettled.delete(name);
      return false;
    }
    let seen = this.#unsettled.get(name);
    if (!seen || seen.stamp !== stamp) {
      // Only at the start must we trust the clock of the file system.
      const age = this.#isFirstLook ? Math.max(Date.now() - changedAt, 0) : 0;
      const firstSeen = seen?.firstSeen ?? now;
      const reported = now - firstSeen > PATIENCE * this.quietTime;
      if (reported && !seen?.reported)
        this.listener.warn(
          `${join(this.directory, name)} is still being written. It will be read once it has not changed for ${this.quietTime} ms.`,
        );
      seen = { stamp, since: now - age, firstSeen, reported };
      this.#unsettled.set(name, seen);
    }
    return now - seen.since >= this.quietTime;
  }
}
