// The dependencies that a folder has installed, laid out anew as one node_modules without links. So it does not matter
// whether npm, pnpm or a workspace put them there, and the copy can be moved.
import { existsSync } from 'node:fs';
import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';
import satisfies from 'semver/functions/satisfies.js';
import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import { type Dependency, type Description, PACKAGE_NAME } from './description.js';
import { LIMITS, MIB, refuse } from './files.js';

const MOST = { files: 100_000, bytes: 2048 * MIB } as const;
const INSTALL = 'Run "npm install" in it, or delete its node_modules to have them fetched.';

/** By path within the bundle. */
export type Brought = ReadonlyMap<string, { readonly from: string; readonly size: number }>;

interface PackageJson {
  readonly version?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly optionalDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

/** A package in the new layout. */
interface Placed {
  readonly from: string;
  readonly path: string;
  readonly parent?: Placed;
  readonly children: Map<string, Placed>;
}

/** Times are left out, since copying a folder changes them and not the packages. */
export const stampOf = (brought: Brought): string =>
  Array.from(brought, ([path, { size }]) => `${path} ${size}`)
    .sort()
    .join('\n');

const packageIn = async (folder: string): Promise<PackageJson> =>
  Object(JSON.parse((await readFile(join(folder, 'package.json'), 'utf8')).replace(/^\uFEFF/, '')));

/** As Node looks for it, from code in `base`. */
async function lookUp(name: string, base: string): Promise<string | undefined> {
  for (let folder = base, last = ''; folder !== last; last = folder, folder = dirname(folder))
    if (existsSync(join(folder, 'node_modules', name, 'package.json')))
      return realpath(join(folder, 'node_modules', name));
  return undefined;
}

/** Above the bundle may be its workspace, or only the host, whose version of a package need not fit. */
async function isInstalled({ name, spec }: Dependency, root: string): Promise<boolean> {
  if (existsSync(join(root, 'node_modules', name, 'package.json'))) return true;
  const folder = await lookUp(name, root);
  if (!folder) return false;
  return validRange(spec) === null || satisfies(String((await packageIn(folder)).version), spec);
}

/** What a dependency needs for itself. It shares a peer of the bundle, unless it depends on quite another version. */
function needsOf(json: PackageJson, { imports }: Description): Pick<Dependency, 'name' | 'optional'>[] {
  const { dependencies = {}, optionalDependencies = {}, peerDependencies = {} } = json;
  const own = { ...dependencies, ...optionalDependencies };
  const isShared = (name: string): boolean => {
    const peer = imports.find((each) => each.name === name);
    const range = validRange(own[name] ?? '*');
    return name === 'mortise' || (peer !== undefined && (range === null || intersects(range, peer.range)));
  };
  return Object.keys({ ...peerDependencies, ...own })
    .filter((name) => PACKAGE_NAME.test(name) && !isShared(name))
    .map((name) => ({
      name,
      optional: !Object.hasOwn(dependencies, name) || Object.hasOwn(optionalDependencies, name),
    }));
}

/** Each package goes to the top if its name is free there, and otherwise below the one that needs it. */
async function layOut(root: string, description: Description, direct: readonly Dependency[]): Promise<Placed[]> {
  const top: Placed = { from: root, path: '', children: new Map() };
  const reserved = new Set([description.name, ...description.imports.map(({ name }) => name)]);
  const placed = [top];
  for (const user of placed) {
    for (const { name, optional } of user === top ? direct : needsOf(await packageIn(user.from), description)) {
      const from = await lookUp(name, user.from);
      if (!from && !optional) refuse(root, `${basename(user.from)} needs "${name}", which is not installed`, INSTALL);
      let holder: Placed | undefined = user;
      while (holder && !holder.children.has(name)) holder = holder.parent;
      if (!from || from === root || holder?.children.get(name)?.from === from) continue;
      const parent = holder || reserved.has(name) ? user : top;
      const path = `${parent.path}node_modules/${name}/`;
      if (path.length > 2 * LIMITS.path) refuse(root, `the versions of "${name}" need each other without end`, INSTALL);
      const child = { from, path, parent, children: new Map() };
      parent.children.set(name, child);
      placed.push(child);
    }
  }
  return placed.slice(1);
}

async function filesOf(root: string, packages: readonly Placed[]): Promise<Brought> {
  const files = new Map<string, { from: string; size: number }>();
  let bytes = 0;
  for (const { from, path } of packages) {
    // The hidden files of a linked project, such as .env, are no part of its package.
    const isLinked = !from.split(sep).includes('node_modules');
    const folders = [''];
    for (const folder of folders) {
      if (folder.split('/').length > LIMITS.depth)
        refuse(root, `${from} has a link to a folder above it`, 'Remove it.');
      const names = (await readdir(join(from, folder))).filter((name) =>
        isLinked ? name !== 'node_modules' && !name.startsWith('.') : folder + name !== 'node_modules',
      );
      const found = await Promise.all(names.map((name) => stat(join(from, folder, name)).catch(() => undefined)));
      for (const [index, stats] of found.entries()) {
        const file = folder + names[index];
        if (stats?.isDirectory()) folders.push(`${file}/`);
        if (!stats?.isFile()) continue;
        files.set(path + file, { from: join(from, file), size: stats.size });
        bytes += stats.size;
      }
      if (files.size > MOST.files || bytes > MOST.bytes)
        refuse(
          root,
          `its dependencies have more than ${MOST.files} files or ${MOST.bytes / MIB} MiB`,
          'Move what it needs only for a build to devDependencies.',
        );
    }
  }
  return files;
}

/** `undefined` if they have not been installed. */
export async function findDependencies(folder: string, description: Description): Promise<Brought | undefined> {
  const root = await realpath(folder);
  const installed: Dependency[] = [];
  for (const each of description.dependencies) if (await isInstalled(each, root)) installed.push(each);
  const missing = description.dependencies.find((each) => !each.optional && !installed.includes(each));
  if (!existsSync(join(root, 'node_modules')) && (missing || installed.length === 0)) return undefined;
  if (missing) refuse(folder, `its dependency "${missing.name}" is not installed`, INSTALL);
  return filesOf(folder, await layOut(root, description, installed));
}
