import { type Stats, stat } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** It costs less than the one in `node:fs/promises`. */
const statOf = promisify(stat);

/** A text that changes whenever the file does. */
export const stampOf = ({ ino, size, mtimeMs, ctimeMs }: Stats): string => `${ino} ${size} ${mtimeMs} ${ctimeMs}`;

/** A text that changes when another folder takes the place of this one, though that may get the same inode. */
export const identityOf = ({ dev, ino, birthtimeMs }: Stats): string => `${dev} ${ino} ${birthtimeMs}`;

const OUT_OF_REACH = new Set(['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'ELOOP']);

/** For `catch`: passes over what has gone or may not be read. */
export function skipUnreachable(error: NodeJS.ErrnoException): undefined {
  if (!OUT_OF_REACH.has(error.code ?? '')) throw error;
  return undefined;
}

export interface Sighting {
  readonly stamp: string;
  /** If given, a file that is this young at the first look is waited for. */
  readonly changedAt?: number;
}

/** What one look at the disk has found. */
export class Listing {
  /** By whatever name the watcher's owner gives them. */
  readonly files = new Map<string, Sighting>();
  /** The folders whose events are a reason to look again, each with its identity. */
  readonly folders = new Map<string, string>();
  /** How many files were looked at. It sets the pause before the next look. */
  cost = 0;

  /** Follows links. */
  stat(path: string): Promise<Stats> {
    this.cost++;
    return statOf(path);
  }

  /** Asks for the events of a folder. */
  async follow(folder: string): Promise<Stats> {
    const stats = await this.stat(folder);
    this.folders.set(folder, identityOf(stats));
    return stats;
  }

  /** Visits the plain files in and below a folder, through links. Reading a pipe or a device might never end. */
  async walk(
    root: string,
    isSkipped: (name: string, path: string) => boolean,
    visit: (path: string, stats: Stats) => void,
  ): Promise<void> {
    const enter = async (path: string, above: readonly string[]): Promise<void> => {
      const stats = await this.stat(path).catch(skipUnreachable);
      if (stats?.isFile()) visit(path, stats);
      if (!stats?.isDirectory() || above.includes(identityOf(stats))) return;
      this.folders.set(path, identityOf(stats));
      const names = (await readdir(path).catch(skipUnreachable)) ?? [];
      const inside = [...above, identityOf(stats)];
      const wanted = names.filter((name) => !isSkipped(name, join(path, name)));
      await Promise.all(wanted.map((name) => enter(join(path, name), inside)));
    };
    await enter(root, []);
  }
}
