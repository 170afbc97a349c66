// Mortise is on no registry, so a new project must get it from wherever the running copy came from.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { UserError } from '../user-error.js';

export interface PackageJson {
  readonly name?: string;
  readonly version?: string;
  readonly private?: boolean;
  readonly type?: string;
  readonly scripts?: Readonly<Record<string, string>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly files?: readonly string[];
  readonly mortise?: object;
}

const OWN_PATH = createRequire(import.meta.url).resolve('mortise/package.json');

function read(path: string): PackageJson {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) ?? {};
  } catch {
    return {};
  }
}

export const ownPackage = (): PackageJson => read(OWN_PATH);

export const specIn = ({ dependencies, devDependencies }: PackageJson, name: string): string | undefined =>
  dependencies?.[name] ?? devDependencies?.[name];

/** The spec that the running copy was installed by, as `folder` must write it. npx also records one, in its cache. */
export function installedSpec(folder: string): string | undefined {
  const [installer = OWN_PATH] = OWN_PATH.split(`${sep}node_modules${sep}`);
  const spec = specIn(read(join(installer, 'package.json')), 'mortise');
  if (!spec || /^(workspace|link|portal|catalog):/.test(spec)) return undefined;
  if (!spec.startsWith('file:')) return spec;
  const target = resolve(installer, spec.slice('file:'.length));
  if (!existsSync(target)) return undefined;
  const path = relative(folder, target);
  return `file:${(isAbsolute(path) ? target : path).replaceAll(sep, '/')}`;
}

export const tarballName = (): string => `vendor/mortise-${ownPackage().version}.tgz`;

/** For a checkout or a global install, which has no spec. A link to it would have npm run its build scripts. */
export function packInto(folder: string): void {
  const cwd = join(folder, dirname(tarballName()));
  mkdirSync(cwd, { recursive: true });
  // On Windows npm is a script that only a shell starts.
  const shell = process.platform === 'win32';
  const source = shell ? `"${dirname(OWN_PATH)}"` : dirname(OWN_PATH);
  const { status, stderr, error } = spawnSync('npm', ['pack', '--ignore-scripts', '--loglevel=error', source], {
    cwd,
    shell,
  });
  if (status === 0) return;
  throw new UserError(
    `"npm pack" could not copy Mortise into the project: ${error?.message ?? String(stderr).trim()}`,
    'Install Mortise in the folder first, from its tarball or repository, and run "mortise init" again.',
  );
}
