// The words for what a stopped bundle has left open.
import { findSourceMap } from 'node:module';
import type { CodeFolder } from './frames.js';
import type { Opening } from './openings.js';

const MOST_LINES = 10;

function placeOf({ place }: Opening, folder: CodeFolder): string {
  if (!place) return '';
  const source = findSourceMap(place.file)?.findOrigin(place.line, place.column);
  const [file, line] = source && 'fileName' in source ? [source.fileName, source.lineNumber] : [place.file, place.line];
  return `, from ${folder.shorten(file)}:${line}`;
}

export function describeLeaks(title: string, openings: readonly Opening[], folder: CodeFolder): string {
  const counts = new Map<string, number>();
  for (const opening of openings) {
    const line = opening.describe() + placeOf(opening, folder);
    counts.set(line, (counts.get(line) ?? 0) + 1);
  }
  const lines = Array.from(counts, ([line, count]) => (count === 1 ? line : `${line} (${count} times)`));
  const shown =
    lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), `${lines.length - MOST_LINES} more`] : lines;
  return `${title} has stopped, but left open:\n  ${shown.join('\n  ')}\nFix: Close each in a stop, or when the context's signal aborts. Until then its code runs on, and stays in memory.`;
}
