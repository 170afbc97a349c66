// The joined files and their source maps, as they are shipped.
import { relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decode, encode } from '@jridgewell/sourcemap-codec';
import { placeOf } from '../bundle/sources.js';
import { textFile } from './files.js';
import { type Joined, placeInMortise } from './join.js';
import type { OutputFile } from './output.js';

/** esbuild names a module in the function that wraps it. */
const WRAPPER_KEY = /(?<=\(\n?\{\n?(?:async\s?)?")(?:[^"\\\n]|\\\n)+(?=")/g;

/** The paths of the machine that built it are nobody's business. */
function shownPath(root: string, source: string): string {
  if (/^(entry|absent):/.test(source)) return `mortise/packages/${source.replace(':', '/')}`;
  const path = source.startsWith('file:') ? fileURLToPath(source) : resolve(root, source);
  return placeInMortise(path) ?? /.*(node_modules\/.*)/.exec(path.replaceAll(sep, '/'))?.[1] ?? placeOf(root, path);
}

/** Of libraries it keeps the lines and not the columns, which would be larger than their code. */
function sourceMapOf(root: string, text: string): string {
  const map: { sources: string[]; mappings: string } = JSON.parse(text);
  const sources = map.sources.map((source) => shownPath(root, source));
  const isOwn = sources.map((source) => !/^(mortise\/packages|node_modules)\//.test(source));
  const lines = decode(map.mappings).map((segments) =>
    segments.filter(
      ([, source = 0, line], i) => isOwn[source] || segments[i - 1]?.[1] !== source || segments[i - 1]?.[2] !== line,
    ),
  );
  return JSON.stringify({ ...map, sources, mappings: encode(lines) });
}

export function codeFiles(root: string, { outputFiles, metafile }: Joined): [string, OutputFile][] {
  // It keeps its length and its line breaks, so that the source map stays true.
  const rename = (key: string): string => {
    const input = key.replaceAll('\\\n', '');
    if (!input.startsWith('../') || !(input in metafile.inputs)) return key;
    const letters = shownPath(root, input).slice(-input.length).padEnd(input.length).split('');
    return key.replace(/[^\\\n]/g, () => letters.shift() as string);
  };
  return outputFiles.map(({ path, text }) => [
    relative(root, path),
    textFile(path.endsWith('.map') ? sourceMapOf(root, text) : text.replace(WRAPPER_KEY, rename)),
  ]);
}
