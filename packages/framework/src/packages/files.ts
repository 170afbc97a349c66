// The files of a bundle on their way in, and the limits on them.
import { createHash } from 'node:crypto';
import { MortiseError } from 'mortise/runtime';

/** By path within the bundle, with forward slashes. */
export type Files = ReadonlyMap<string, Uint8Array>;

export const MIB = 1024 * 1024;
export const LIMITS = { archive: 64 * MIB, unpacked: 128 * MIB, files: 10_000, depth: 32, path: 512 } as const;

/** Where a build puts the sources that its source maps name. */
export const SOURCES = '.sources/';

export const REBUILD = 'Make it again with "mortise build --bundle".';
const SHRINK = 'Keep large data outside the bundle.';

export function refuse(source: string, problem: string, fix = REBUILD, cause?: unknown): never {
  throw new MortiseError('invalid-bundle', { what: `Cannot use ${source} as a bundle: ${problem}.`, fix, cause });
}

export function tooLarge(source: string, limit: 'archive' | 'unpacked'): never {
  refuse(source, `it is larger than ${LIMITS[limit] / MIB} MiB${limit === 'unpacked' ? ' unpacked' : ''}`, SHRINK);
}

/** Paths are held to what stays inside its folder on every system. */
export function checkPath(source: string, path: string): void {
  const parts = path.split('/');
  const shown = JSON.stringify(path.slice(0, 100));
  if (parts.some((part) => part === '' || part === '.' || part === '..') || /\\|^[a-z]:/i.test(path))
    refuse(source, `the path ${shown} could lead out of its folder`);
  if (/[:\p{Cc}]/u.test(path)) refuse(source, `the path ${shown} has a colon or a control character`, 'Rename it.');
  if (parts.length > LIMITS.depth || path.length > LIMITS.path || parts.some((part) => Buffer.byteLength(part) > 255))
    refuse(
      source,
      `the path ${shown} is too long`,
      `Stay within ${LIMITS.depth} levels and ${LIMITS.path} characters.`,
    );
}

/** Windows takes these for devices, whatever follows a dot, and drops a dot or a space at the end of a name. */
const NOT_ON_WINDOWS = /^(con|prn|aux|nul|(com|lpt)[1-9¹²³]) *(\.|$)|[. ]$|[<>"|?*]/i;

/** Such a bundle is neither packed, nor installed on Windows. Elsewhere it installs. */
export function checkWindowsPath(source: string, path: string): void {
  if (path.split('/').some((part) => NOT_ON_WINDOWS.test(part)))
    refuse(source, `the path ${JSON.stringify(path)} has a name that Windows does not allow`, 'Rename it.');
}

/** Counts files as they are found, so that reading stops at the first one over a limit. */
export function admission(source: string): (path: string, size: number) => void {
  const files = new Set<string>();
  const folders = new Set<string>();
  let total = 0;
  return (path, size) => {
    checkPath(source, path);
    if (process.platform === 'win32') checkWindowsPath(source, path);
    const folded = path.normalize().toLowerCase();
    const above = [...folded.matchAll(/\//g)].map(({ index }) => folded.slice(0, index));
    if (files.has(folded) || folders.has(folded) || above.some((folder) => files.has(folder)))
      refuse(
        source,
        `the path ${JSON.stringify(path)} clashes with another`,
        'Use names that differ by more than case.',
      );
    files.add(folded);
    for (const folder of above) folders.add(folder);
    total += size;
    if (total > LIMITS.unpacked) tooLarge(source, 'unpacked');
    if (files.size > LIMITS.files || folders.size > LIMITS.files)
      refuse(source, `it has more than ${LIMITS.files} files or folders`, SHRINK);
  };
}

export function digestOf(files: Files): string {
  const hash = createHash('sha256');
  for (const [path, data] of [...files].sort(([a], [b]) => (a < b ? -1 : 1)))
    hash.update(`${path}\0${data.length}\0`).update(data);
  return hash.digest('hex');
}
