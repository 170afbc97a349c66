// The sources that go into a bundle, so that a stack trace, a debugger and the console lead to a file that is there.
import { readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import type { Compilation } from '#compiler/compile';
import { SOURCES } from '#framework/cli';

/** A file's path in the bundle. One from above the package gets a `_` for each step up. */
export const placeOf = (root: string, path: string): string =>
  relative(root, path)
    .split(sep)
    .map((part) => (part === '..' ? '_' : part))
    .join('/');

export const sourcePlaceOf = (root: string, path: string): string => SOURCES + placeOf(root, path);

export const inlined = (map: object): string =>
  `//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}\n`;

export const sourcesOf = ({ root }: Compilation, paths: Iterable<string>): Map<string, Uint8Array> =>
  new Map(Array.from(paths, (path) => [sourcePlaceOf(root, path), readFileSync(path)]));
