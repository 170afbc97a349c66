// Jest's `resolver`: finds a source as TypeScript does, for `jest.mock` as well as for an import.
import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import ts from '../load-typescript.cjs';
import { isDeclaration } from '../project/paths.js';
import { loadSettings } from '../project/settings.js';
import { OWN_PACKAGES } from './libraries.js';

interface ResolverOptions {
  readonly basedir: string;
  defaultResolver(specifier: string, options: ResolverOptions): string;
}

const SOURCES: Readonly<Record<string, readonly string[]>> = {
  js: ['ts', 'tsx'],
  jsx: ['tsx'],
  mjs: ['mts'],
  cjs: ['cts'],
};
const optionsByFolder = new Map<string, ts.CompilerOptions>();

/** `./store.js` stands for `./store.ts`, even beside the output of an earlier build. */
function sourceBehind(path: string): string | undefined {
  const [, stem, extension = ''] = /^(.*\.)(\w+)$/.exec(path) ?? [];
  const sources = Object.hasOwn(SOURCES, extension) ? SOURCES[extension] : [];
  return sources?.map((each) => stem + each).find((each) => existsSync(each));
}

function aliasedSource(specifier: string, folder: string): string | undefined {
  const options = optionsByFolder.get(folder) ?? {
    ...loadSettings(folder).options,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  optionsByFolder.set(folder, options);
  if (!options.paths && !options.baseUrl && !specifier.startsWith('#')) return undefined;
  const found = ts.resolveModuleName(specifier, resolve(folder, 'importer.ts'), options, ts.sys).resolvedModule;
  const isOwn = found && !found.isExternalLibraryImport && !isDeclaration(found.resolvedFileName);
  return isOwn ? resolve(found.resolvedFileName) : undefined;
}

export function sync(specifier: string, options: ResolverOptions): string {
  const { basedir, defaultResolver } = options;
  if (/[\\/]node_modules([\\/]|$)/.test(basedir) || basedir.startsWith(OWN_PACKAGES))
    return defaultResolver(specifier, options);
  const isPath = /^\.\.?([\\/]|$)/.test(specifier) || isAbsolute(specifier);
  const source = isPath ? sourceBehind(resolve(basedir, specifier)) : aliasedSource(specifier, basedir);
  return defaultResolver(source ?? specifier, options);
}
