import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Resource } from 'mortise/runtime';
import type { Revision } from './revision.js';

export const resourceUrl = (bundleId: number, file: string): string =>
  `bundle://${bundleId}/${file.split('/').map(encodeURIComponent).join('/')}`;

export function resourceIn({ bundleId, root, files }: Revision, path: string): Resource | undefined {
  const file = path.replace(/^\.?\//, '');
  if (!files.has(file)) return undefined;
  const bytes = async (): Promise<Uint8Array> => new Uint8Array(await readFile(join(root, file)));
  return {
    url: resourceUrl(bundleId, file),
    bytes,
    async text() {
      const data = await bytes();
      const mark = data.subarray(0, 2).join();
      return new TextDecoder(mark === '255,254' ? 'utf-16le' : mark === '254,255' ? 'utf-16be' : 'utf-8').decode(data);
    },
  };
}
