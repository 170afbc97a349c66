// recovery/ID-REVISION: the files of the version before a recent update, in case the new one ends the process.
import { existsSync } from 'node:fs';
import { mkdir, readdir, rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { renamePatiently, syncDirectory } from '../storage/atomic.js';
import type { Storage } from '../storage/storage.js';

/** What cannot be deleted now goes at the next launch. */
const remove = (path: string): Promise<void> => rm(path, { recursive: true, force: true }).catch(() => {});

export class Fallbacks {
  constructor(
    private readonly storage: Storage,
    private readonly folder: string,
  ) {}

  /** If this fails, the files are deleted as those of any old revision are. */
  async keep(id: number, revision: number): Promise<void> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 })
      .then(() => renamePatiently(this.storage.pathOf(id, revision), this.#pathOf(id, revision)))
      .catch(() => {});
  }

  /** Whether the revision is in its own place now. It never left if another bundle imported from it. */
  async restore(id: number, revision: number): Promise<boolean> {
    const place = this.storage.pathOf(id, revision);
    if (existsSync(place)) return true;
    if (!existsSync(this.#pathOf(id, revision))) return false;
    await renamePatiently(this.#pathOf(id, revision), place);
    await syncDirectory(this.storage.pathOf(id));
    return true;
  }

  drop(id: number, revision: number): Promise<void> {
    return remove(this.#pathOf(id, revision));
  }

  async dropAllBut(kept: readonly (readonly [id: number, revision: number])[]): Promise<void> {
    const paths = kept.map(([id, revision]) => this.#pathOf(id, revision));
    for (const name of await readdir(this.folder).catch(() => []))
      if (/^\d+-\d+$/.test(name) && !paths.includes(join(this.folder, name))) await remove(join(this.folder, name));
    // It goes only if it is empty.
    await rmdir(this.folder).catch(() => {});
  }

  #pathOf(id: number, revision: number): string {
    return join(this.folder, `${id}-${revision}`);
  }
}
