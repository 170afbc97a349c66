import { dirname, relative, sep } from 'node:path';

/** A relative path with forward slashes, the same on every system. */
export const portablePath = (from: string, to: string): string => relative(from, to).replaceAll(sep, '/');

/** For messages. */
export const shown = (path: string): string => portablePath(process.cwd(), path) || 'this folder';

export const isTypeScript = (path: string): boolean => /\.([cm]?ts|tsx)$/.test(path);

export const isDeclaration = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

/** Takes a path relative to the project, since the project itself may lie under a folder named `test`. */
export const isTest = (path: string): boolean =>
  /(^|\/)(tests?|__tests__|__mocks__)\/|\.(test|spec|test-d|bench)\.[cm]?tsx?$/.test(path);

/** Only at the top of the project: `src/database.config.ts` is the application's own. */
export const isToolConfig = (path: string): boolean => /^[^/]+\.config\.[cm]?ts$/.test(path);

export const withOutputExtension = (path: string): string => path.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');

export function relativeSpecifier(importer: string, imported: string): string {
  const path = portablePath(dirname(importer), imported);
  return path.startsWith('../') ? path : `./${path}`;
}

export function commonFolder(files: readonly string[]): string {
  let common = dirname(files[0] ?? '.');
  for (const file of files) {
    while (portablePath(common, file).startsWith('../')) common = dirname(common);
  }
  return common;
}
