import { readFile, stat } from 'node:fs/promises';
import { isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SourceExcerpt } from './protocol.js';
import type { Masker } from './secrets.js';

const FRAME = /^\s+at (?:async )?(?:.*? \()?(.+\.[cm]?[jt]sx?)(?:\?[^:]*)?:(\d+):\d+\)?$/;
const OWN_CODE = /^[^\\/]+[\\/](dist|src)[\\/]/;
const OWN_PACKAGES = fileURLToPath(new URL('../../', import.meta.url));
const COMPILED_CODE = Symbol.for('mortise.compiledCode');
const INLINE_MAP = /\/\/# sourceMappingURL=data:application\/json;base64,(\S+)\n$/;
const LINES_AROUND = 2;
const MOST_COLUMNS = 200;
const MOST_BYTES = 4 * 1024 * 1024;

export interface Place {
  readonly path: string;
  readonly line: number;
}

/** Where an error was thrown: in the application's own code if the frames have any, or else in a library's. */
export function placeAmong(frames: readonly string[]): Place | undefined {
  const places = frames.flatMap((text) => {
    const [, place, line] = FRAME.exec(text) ?? [];
    if (!place) return [];
    const path = place.startsWith('file:///') ? fileURLToPath(place) : place;
    const isOwn = path.startsWith(OWN_PACKAGES) && OWN_CODE.test(path.slice(OWN_PACKAGES.length));
    return isAbsolute(path) && !isOwn ? [{ path, line: Number(line) }] : [];
  });
  return places.find(({ path }) => !/[\\/]node_modules[\\/]/.test(path)) ?? places[0];
}

/** The source as the `mortise` command compiled it, if that is what runs the file. */
function compiledTextOf(path: string): string | undefined {
  const codeOf: ((path: string) => string | undefined) | undefined = Reflect.get(globalThis, COMPILED_CODE);
  const map = INLINE_MAP.exec(codeOf?.(path) ?? '')?.[1];
  return map && JSON.parse(Buffer.from(map, 'base64').toString()).sourcesContent?.[0];
}

async function sourceOf(path: string, isFixed: boolean): Promise<{ text?: string; changed?: true }> {
  try {
    const text = compiledTextOf(path);
    if (text !== undefined) return { text };
    const stats = await stat(path);
    if (!stats.isFile() || stats.size > MOST_BYTES) return {};
    return !isFixed && stats.mtimeMs > performance.timeOrigin
      ? { changed: true }
      : { text: await readFile(path, 'utf8') };
  } catch {
    return {}; // A source map may name a file that was never shipped.
  }
}

/** `isFixed` says that the file is as it was loaded, whenever it was written. */
export async function excerptOf({ path, line }: Place, masker: Masker, isFixed: boolean): Promise<SourceExcerpt> {
  const first = Math.max(1, line - LINES_AROUND);
  const { text: whole, changed } = await sourceOf(path, isFixed);
  const lines = (whole?.split(/\r?\n/) ?? []).slice(first - 1, line + LINES_AROUND).map((text, index) => ({
    number: first + index,
    text: masker.mask(text).slice(0, MOST_COLUMNS),
  }));
  const near = relative(process.cwd(), path);
  return { file: near.startsWith('..') ? path : near, line, lines, changed };
}
