import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { OutputFile } from './output.js';

/** The plain files at or below a path. Links are followed, since the output must stand alone. */
export function filesUnder(
  path: string,
  isSkipped: (name: string) => boolean,
  above: readonly string[] = [],
): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.isFile() ? [path] : [];
  const real = realpathSync(path);
  if (above.includes(real)) return [];
  return readdirSync(path)
    .sort()
    .flatMap((name) => (isSkipped(name) ? [] : filesUnder(join(path, name), isSkipped, [...above, real])));
}

export const fileAt = (path: string): OutputFile => ({
  content: readFileSync(path),
  isExecutable: (statSync(path).mode & 0o100) !== 0,
});

export const textFile = (text: string): OutputFile => ({ content: Buffer.from(text) });

export const jsonFile = (value: object): OutputFile => textFile(`${JSON.stringify(value, undefined, 2)}\n`);
