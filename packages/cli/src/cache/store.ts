// A folder with one file for each thing that was compiled. It is only ever a short cut: whatever goes wrong here is a miss.
import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { digestOf } from './inputs.js';

const FORMAT = 1;
const MOST_BYTES = 256 * 2 ** 20;

/** An entry, or one that was being written. The folder may be the user's, so nothing else in it is ever deleted. */
const OWN_FILE = /^[\da-f]{64}\.compiled(\.[\da-f]{16})?$/;

/** None is made: a folder named node_modules changes what other tools take for the project. */
function nearestNodeModules(path: string): string | undefined {
  const folder = join(path, 'node_modules');
  try {
    if (statSync(folder).isDirectory()) return folder;
  } catch {
    // It is absent, or `path` is a file.
  }
  return dirname(path) === path ? undefined : nearestNodeModules(dirname(path));
}

function folderFor(path: string): string | undefined {
  const { MORTISE_NO_CACHE, MORTISE_CACHE_DIR } = process.env;
  if (MORTISE_NO_CACHE) return undefined;
  if (MORTISE_CACHE_DIR) return resolve(MORTISE_CACHE_DIR);
  const modules = nearestNodeModules(path);
  return modules && join(modules, '.cache', 'mortise');
}

/** Deletes the oldest files, until the rest fit. */
function trim(folder: string): void {
  const files = readdirSync(folder)
    .filter((name) => OWN_FILE.test(name))
    .flatMap((name) => {
      const stats = statSync(join(folder, name), { throwIfNoEntry: false });
      return stats?.isFile() ? { name, size: stats.size, time: stats.mtimeMs } : [];
    });
  let total = 0;
  for (const { name, size } of files.sort((a, b) => b.time - a.time)) {
    total += size;
    if (total > MOST_BYTES) rmSync(join(folder, name), { force: true });
  }
}

export class CacheEntry {
  private constructor(
    private readonly file: string,
    private readonly key: string,
  ) {}

  /** The entry for compiling the file or folder at `path`. There is none if the cache is off, or has no place. */
  static for(path: string): CacheEntry | undefined {
    const absolute = resolve(path);
    const folder = folderFor(absolute);
    if (!folder) return undefined;
    // What a result depends on apart from the disk. Without a tsconfig.json, types are looked for from the current folder.
    const facts = [
      FORMAT,
      absolute,
      process.cwd(),
      import.meta.url,
      process.version,
      process.platform,
      process.getuid?.(),
    ];
    const key = digestOf(JSON.stringify(facts));
    return new CacheEntry(join(folder, `${key}.compiled`), key);
  }

  read(): Buffer | undefined {
    try {
      // It holds code that will run, and the folder may be one that others can write to.
      const stats = statSync(this.file);
      if (!stats.isFile() || stats.uid !== (process.getuid?.() ?? stats.uid)) return undefined;
      const bytes = readFileSync(this.file);
      const start = bytes.indexOf('\n') + 1;
      const body = bytes.subarray(start);
      return bytes.toString('utf8', 0, start) === this.#headerOf(body) ? body : undefined;
    } catch {
      return undefined;
    }
  }

  /** By a rename, so that another process reads the old entry or the new one. */
  write(body: Buffer): void {
    const temporary = `${this.file}.${randomBytes(8).toString('hex')}`;
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      try {
        // For the owner alone, since source maps hold the sources.
        writeFileSync(temporary, Buffer.concat([Buffer.from(this.#headerOf(body)), body]), { mode: 0o600, flag: 'wx' });
        renameSync(temporary, this.file);
      } finally {
        rmSync(temporary, { force: true });
      }
      trim(dirname(this.file));
    } catch {
      // The disk is read-only or full. The next start compiles again.
    }
  }

  #headerOf(body: Buffer): string {
    return `${JSON.stringify({ format: FORMAT, key: this.key, digest: digestOf(body) })}\n`;
  }
}
