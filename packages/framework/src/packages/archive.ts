// Reads a .tgz into memory. Nothing in an archive decides where, or whether, anything is written.
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import type { ReadEntry } from 'tar';
import { admission, checkPath, type Files, LIMITS, MIB, REBUILD, refuse, tooLarge } from './files.js';

const BLOCK = 512;
/** Room for the headers and padding of as many files as are allowed. */
const OVERHEAD = 32 * MIB;

const isGzip = (data: Uint8Array): boolean => data[0] === 0x1f && data[1] === 0x8b;

async function inflate(source: string, archive: Uint8Array): Promise<Buffer> {
  if (archive.length > LIMITS.archive) tooLarge(source, 'archive');
  if (!isGzip(archive)) refuse(source, archive.length === 0 ? 'it is empty' : 'it is not a .tgz archive');
  const tar = await promisify(gunzip)(archive, { maxOutputLength: LIMITS.unpacked + OVERHEAD }).catch(
    (error: NodeJS.ErrnoException) =>
      error.code === 'ERR_BUFFER_TOO_LARGE'
        ? tooLarge(source, 'unpacked')
        : refuse(source, `the archive is corrupt (${error.message})`, REBUILD, error),
  );
  // The parser would unpack a second layer by itself, with no limit.
  if (isGzip(tar)) refuse(source, 'it is compressed twice');
  // Without its closing blocks, an archive that was cut between two files would pass for whole.
  if (tar.length % BLOCK !== 0 || tar.subarray(-2 * BLOCK).some((byte) => byte !== 0))
    refuse(source, 'the archive is corrupt (it has no end)');
  return tar;
}

export async function readArchive(source: string, archive: Uint8Array): Promise<Files> {
  const tar = await inflate(source, archive);
  const { Parser } = await import('tar');
  const admit = admission(source);
  const files = new Map<string, Uint8Array>();
  let top: string | undefined;

  const take = (entry: ReadEntry): void => {
    const whole = entry.path.replace(/^\.\//, '').replace(/\/$/, '');
    if (entry.path !== './') checkPath(source, whole);
    if (entry.type === 'Directory') return;
    if (!['File', 'OldFile', 'ContiguousFile'].includes(entry.type))
      refuse(source, `${JSON.stringify(whole)} is a ${entry.type}, not a plain file`);
    const [folder, ...rest] = whole.split('/');
    top ??= folder;
    if (folder !== top || rest.length === 0)
      refuse(source, 'its files are not all in one folder, such as package/', 'Pack it with "npm pack".');
    const path = rest.join('/');
    admit(path, entry.size);
    const chunks: Buffer[] = [];
    entry.on('data', (chunk) => chunks.push(chunk)).on('end', () => files.set(path, Buffer.concat(chunks)));
  };

  let failure: unknown;
  await new Promise<void>((resolve) => {
    const parser = new Parser({ strict: true, brotli: false, zstd: false });
    const attempt = (step: () => void): void => {
      try {
        if (!failure) step();
      } catch (error) {
        failure = error;
        resolve();
      }
    };
    const corrupt = (why: string): void => attempt(() => refuse(source, `the archive is corrupt (${why})`));
    parser.on('entry', (entry: ReadEntry) => {
      attempt(() => take(entry));
      entry.resume();
    });
    parser.on('ignoredEntry', ({ type }: ReadEntry) => corrupt(`it has an entry of type ${type}`));
    parser.on('error', ({ message }: Error) => corrupt(message));
    parser.on('end', resolve);
    parser.end(tar);
  });
  if (failure) throw failure;
  return files;
}
