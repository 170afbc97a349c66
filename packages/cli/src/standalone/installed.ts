// Questions about the packages that are installed. A package is known by its real folder.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';

type Names = Readonly<Record<string, unknown>>;

export interface PackageJson {
  readonly name?: string;
  readonly version?: string;
  readonly dependencies?: Names;
  readonly optionalDependencies?: Names;
  readonly peerDependencies?: Names;
  readonly peerDependenciesMeta?: Readonly<Record<string, { readonly optional?: boolean }>>;
  readonly mortise?: Names;
}

const INSTALLED = /^(.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+))(?:[\\/]|$)/;

export function packageJsonIn(folder: string): PackageJson {
  const path = join(folder, 'package.json');
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')) : {};
}

export const isLinked = (folder: string): boolean => !INSTALLED.test(folder);

/** As it is imported, which for an alias is not the name that it gives itself. */
export const nameOf = (folder: string): string =>
  INSTALLED.exec(folder)?.[2]?.replace('\\', '/') ?? packageJsonIn(folder).name ?? 'unnamed';

/** The package that a file is in. A package.json without a name only says what format the files below it have. */
export function packageOf(file: string): string | undefined {
  const installed = INSTALLED.exec(file)?.[1];
  if (installed) return installed;
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder))
    if (packageJsonIn(folder).name) return folder;
  return undefined;
}

export function findPackage(name: string, from: string): string | undefined {
  for (let folder = from; ; folder = dirname(folder)) {
    const path = join(folder, 'node_modules', name);
    if (existsSync(join(path, 'package.json'))) return realpathSync(path);
    if (folder === dirname(folder)) return undefined;
  }
}

export const packageNameIn = (specifier: string): string =>
  specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');

export const isLicence = (name: string): boolean => /^(licen[cs]e|notice|copying)\b/i.test(name);
