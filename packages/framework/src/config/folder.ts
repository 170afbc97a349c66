// Follows the folder of configuration files, and tells a folder that is out of reach from one whose files were deleted.
import type { Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { isNativeError } from 'node:util/types';
import type { Logger } from 'mortise/runtime';
import { type Listing, stampOf } from '#folder/listing';
import { type Changes, FolderWatcher } from '#folder/watcher';
import { type FileReading, readConfigurationFile } from './configuration-file.js';
import { describeUnread, isConfigurationFile, mayBeMeant } from './extensions.js';
import type { Sources } from './substitution.js';
import { fileError, UnreadableFile } from './text-file.js';

export interface FolderListener {
  /** `undefined` stands for a file that has gone. */
  changed(readings: ReadonlyMap<string, FileReading | Error | undefined>): void;
  /** Whether any values from the folder are in force. */
  hasValues(): boolean;
}

/** Milliseconds for which a file must stand still before it is read. */
const QUIET_TIME = 500;
const NOT_READ = 'not read';
const NOT_A_FILE = 'not a file';

const stampOrCause = (stats: Stats | NodeJS.ErrnoException): string =>
  isNativeError(stats) ? String(stats.code) : stats.isFile() ? stampOf(stats) : NOT_A_FILE;

/** Where the system has no time of birth, Node gives the time of the last change for it. */
const isSameFolder = (was: Stats, is: Stats): boolean =>
  was.dev === is.dev && was.ino === is.ino && (was.birthtimeMs === is.birthtimeMs || was.birthtimeMs === was.ctimeMs);

export class ConfigurationFolder {
  readonly #watcher: FolderWatcher;
  /** The folder as it was when it last had configuration files. */
  #filled?: Stats;
  #isOutOfReach = false;

  constructor(
    private readonly directory: string,
    private readonly sources: Sources,
    private readonly logger: Logger,
    private readonly listener: FolderListener,
  ) {
    this.#watcher = new FolderWatcher({
      quietTime: QUIET_TIME,
      list: (listing) => this.#list(listing),
      changed: (changes) => this.#read(changes),
      failed: (error) => this.#report(error),
      keepsChanging(name) {
        const when = `It will be read once it has not changed for ${QUIET_TIME} ms.`;
        logger.warn(`${join(directory, name)} is still being written. ${when}`);
      },
    });
  }

  /** `expected` are the files of an earlier run, which count as gone if the folder is there without them. */
  start(expected: Iterable<string>): Promise<void> {
    for (const name of expected) this.#watcher.forget(name);
    return this.#watcher.start();
  }

  close(): Promise<void> {
    return this.#watcher.close();
  }

  async #list(listing: Listing): Promise<void> {
    const { directory } = this;
    const folder = await listing.follow(directory).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT' || this.listener.hasValues()) throw error;
    });
    if (!folder) return;
    const names = (await readdir(directory)).filter((name) => isConfigurationFile(name) || mayBeMeant(name));
    const sight = async (name: string): Promise<void> => {
      const stats = await listing.stat(join(directory, name)).catch((error: NodeJS.ErrnoException) => error);
      const changedAt = isNativeError(stats) ? 0 : stats.ctimeMs;
      if (isConfigurationFile(name)) listing.files.set(name, { stamp: stampOrCause(stats), changedAt });
      else if (!isNativeError(stats) && stats.isFile()) listing.files.set(name, { stamp: NOT_READ });
    };
    await Promise.all(names.map(sight));
    if (names.some(isConfigurationFile)) this.#filled = folder;
    // What is left when a volume is unmounted.
    else if (this.#filled && !isSameFolder(this.#filled, folder) && this.listener.hasValues())
      throw new Error('a folder without configuration files has taken its place');
    if (this.#isOutOfReach) this.logger.warn(`${directory} can be read again.`);
    this.#isOutOfReach = false;
  }

  #report(error: NodeJS.ErrnoException): void {
    this.#isOutOfReach = true;
    const cause = error.code === 'ENOENT' ? 'it does not exist' : error.message;
    this.logger.warn(`${this.directory} cannot be read, so its last good configurations stay in force: ${cause}.`);
  }

  async #read(changes: Changes): Promise<void> {
    const unread = [...changes.keys()].filter((name) => changes.get(name) === NOT_READ);
    if (unread.length > 0) this.logger.warn(describeUnread(this.directory, unread));
    const readings = new Map<string, FileReading | Error | undefined>();
    for (const [name, stamp] of changes) {
      if (!isConfigurationFile(name)) continue;
      if (stamp === undefined) {
        readings.set(name, undefined);
        continue;
      }
      const path = join(this.directory, name);
      const reading =
        stamp === NOT_A_FILE
          ? fileError(`${path} is not a file.`, 'Put a file in its place, or rename it.')
          : await readConfigurationFile(path, this.sources).catch((error: Error) => error);
      const isCurrent = stampOrCause(await stat(path).catch((error: Error) => error)) === stamp;
      if (isCurrent) readings.set(name, reading);
      else this.#watcher.postpone(name);
      // The cause, such as too many open files, may pass without a change to the file.
      if (reading instanceof UnreadableFile) this.#watcher.forget(name);
    }
    if (readings.size > 0) this.listener.changed(readings);
  }
}
