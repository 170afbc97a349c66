import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { writeFileAtomically } from '../storage/atomic.js';
import { readArchive } from './archive.js';
import { describeBundle } from './description.js';
import { checkWindowsPath, type Files } from './files.js';

const BLOCK = 512;
/** npm's own choice: the same files give the same bytes. */
const MTIME = new Date('1985-10-26T08:15:00Z');

/** A .tgz as `npm pack` lays it out. */
export async function archiveOf(files: Files): Promise<Buffer> {
  const { Header, Pax } = await import('tar');
  const blocks: Uint8Array[] = [];
  for (const [file, data] of [...files].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const header = new Header({ path: `package/${file}`, type: 'File', mode: 0o644, size: data.length, mtime: MTIME });
    const block = Buffer.alloc(BLOCK);
    if (header.encode(block)) blocks.push(new Pax({ path: header.path, mtime: MTIME }).encode());
    blocks.push(block, data, Buffer.alloc((BLOCK - (data.length % BLOCK)) % BLOCK));
  }
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]));
}

/** Writes one, if a framework would take it. A deploy folder never sees a part of it. */
export async function packBundle(source: string, files: Files, path: string): Promise<number> {
  describeBundle(source, (file) => files.get(file));
  for (const file of files.keys()) checkWindowsPath(source, file);
  const archive = await archiveOf(files);
  await readArchive(source, archive);
  await mkdir(dirname(path), { recursive: true });
  await writeFileAtomically(path, archive, 0o644);
  return archive.length;
}
