// The packages that the host shares with its bundles.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MortiseError } from 'mortise/runtime';
import validVersion from 'semver/functions/valid.js';
import type { SharedPackage } from '../api.js';
import { messageOf } from '../values.js';

export interface HostPackage {
  readonly version: string;
  /** Where Node finds the host's copy, if all of it is in a folder. */
  readonly folder?: string;
  /** Without a folder, all that `load` takes. Default: the package's name. */
  readonly specifiers?: readonly string[];
  /** What must be awaited before `load`. If it rejects, `load` tells why. */
  prepare?(): Promise<void>;
  /** `specifier` is the package's name, or a path within it. */
  load(specifier: string): unknown;
}

const require = createRequire(import.meta.url);

export const MORTISE_VERSION: string = require('mortise/package.json').version;

export const packageNameOf = (specifier: string): string =>
  specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');

/** Yarn's Plug'n'Play has no node_modules, and answers through this. */
interface PnpApi {
  resolveToUnqualified(name: string, issuer: string): string | null;
  resolveRequest(specifier: string, issuer: string, options: { conditions: Set<string> }): string | null;
}

const pnpOf = (base: string): PnpApi | undefined =>
  (Module as { findPnpApi?(path: string): PnpApi | null }).findPnpApi?.(join(base, '/')) ?? undefined;

function folderOf(name: string, base: string): string | undefined {
  try {
    const folder = pnpOf(base)?.resolveToUnqualified(name, join(base, '/'));
    if (folder) return folder;
  } catch {
    // It is none of the project's dependencies.
    return undefined;
  }
  for (let folder = base; ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'node_modules', name, 'package.json'))) return join(folder, 'node_modules', name);
    if (folder === dirname(folder)) return undefined;
  }
}

/** The version of a package that code in `base` can import. */
export function installedVersion(name: string, base: string): unknown {
  const folder = folderOf(name, base);
  return folder && (JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).version ?? '0.0.0');
}

function installedPackage(name: string, base: string): HostPackage {
  const version = installedVersion(name, base);
  if (typeof version !== 'string') {
    throw new MortiseError('invalid-argument', {
      what: `The shared package "${name}" is not installed in ${base}.`,
      fix: `Run "npm install ${name}" there, or share it as { name, version, module }.`,
    });
  }
  const parent = pathToFileURL(join(base, 'host.js')).href;
  const pnp = pnpOf(base);
  // Resolved as an import is, or a package with two builds would give bundles other classes than the host has.
  const pathOf = (specifier: string): string => {
    const path = pnp?.resolveRequest(specifier, join(base, '/'), { conditions: new Set(['node', 'import']) });
    if (path) return path;
    const { resolve }: typeof import('import-meta-resolve') = require('import-meta-resolve');
    return fileURLToPath(resolve(specifier, parent));
  };
  return {
    version,
    folder: pnp ? undefined : folderOf(name, base),
    async prepare() {
      // There, `require` cannot follow the imports of an ES module, but finds one that has been imported.
      if (pnp) await import(pathToFileURL(pathOf(name)).href);
    },
    load(specifier) {
      const path = pathOf(specifier);
      const file = existsSync(path) ? path : createRequire(parent).resolve(specifier);
      try {
        return require(file);
      } catch (cause) {
        throw new MortiseError('unresolved', {
          what: `The host shares "${specifier}", but cannot load ${file}: ${messageOf(cause)}`,
          fix: /\.[cm]?tsx?$/.test(file)
            ? 'Build that package with "mortise build", and point its "exports" at the JavaScript.'
            : "Mend the host's copy, or import it in the host and share it as { name, version, module }.",
          cause,
        });
      }
    },
  };
}

function givenPackage({ name, version, module }: SharedPackage, known: HostPackage | undefined): HostPackage {
  if (typeof name !== 'string' || validVersion(version) === null || Object(module) !== module) {
    throw new MortiseError('invalid-argument', {
      what: `The shared package ${JSON.stringify(name)} needs a name, a version and a module.`,
      fix: "Write { name: 'host-api', version: '1.0.0', module: await import('./api.js') }.",
    });
  }
  // Converted code finds a default export by this mark.
  const marked = 'default' in module ? { ...module, __esModule: true } : module;
  return {
    version,
    specifiers: [...(known ? (known.specifiers ?? [packageNameOf(name)]) : []), name],
    load(specifier) {
      if (specifier === name) return marked;
      if (known) return known.load(specifier);
      throw new MortiseError('unresolved', {
        what: `The host shares "${name}", but not "${specifier}".`,
        fix: 'Add that to sharedPackages too.',
      });
    },
  };
}

export function hostPackages(shared: readonly (string | SharedPackage)[], base: string): Map<string, HostPackage> {
  const packages = new Map<string, HostPackage>();
  const listed = new Set<string>();
  for (const each of shared) {
    const specifier = typeof each === 'string' ? each : String(each?.name);
    const name = packageNameOf(specifier);
    if (name === 'mortise') continue;
    // A name stands for the whole installed package, and so for any module of it that came before.
    if (listed.has(specifier) || (typeof each === 'string' && packages.get(name)?.specifiers)) {
      throw new MortiseError('invalid-argument', {
        what: `The package "${name}" is listed twice in sharedPackages.`,
        fix: 'Keep one entry. To offer a second version, install it as a bundle with a mortise.export.',
      });
    }
    listed.add(specifier);
    packages.set(
      name,
      typeof each === 'string' ? installedPackage(name, base) : givenPackage(each, packages.get(name)),
    );
  }
  const folder = dirname(require.resolve('mortise/package.json'));
  return packages.set('mortise', { version: MORTISE_VERSION, folder, load: require });
}
