// Makes a .tgz bundle of a compiled project.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import type { Compilation } from '#compiler/compile';
import { BUNDLE_FORMAT, installedVersion, MANIFEST, packBundle } from '#framework/cli';
import { version as mortiseVersion } from '../help.js';
import { UserError } from '../user-error.js';
import { catalogRange } from './catalog.js';
import { CODE_FILE, joinModules } from './code.js';

interface PackageJson {
  readonly name?: string;
  readonly version?: string;
  readonly description?: string;
  readonly license?: string;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly peerDependenciesMeta?: object;
  readonly mortise?: { readonly headers?: object; activator?: unknown; export?: unknown; resources?: unknown };
}

export interface BuiltBundle {
  readonly title: string;
  readonly path: string;
}

const readJson = (path: string): PackageJson =>
  existsSync(path) ? JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')) : {};

function sourceAt({ root, modules }: Compilation, key: string, value: unknown): string | undefined {
  if (value === undefined) return undefined;
  if (typeof value === 'string' && modules.has(join(root, value))) return posix.normalize(value);
  throw new UserError(
    `mortise.${key} in package.json is ${JSON.stringify(value)}, which is none of the project's TypeScript files.`,
    'Give the path of the source from package.json, such as "src/index.ts".',
  );
}

function readResources(root: string, listed: unknown = []): Map<string, Uint8Array> {
  const fix = 'List files and folders inside the package, as in "resources": ["assets"].';
  if (!Array.isArray(listed)) throw new UserError('mortise.resources in package.json is not an array.', fix);
  const files = new Map<string, Uint8Array>();
  const paths = listed.map((each) => posix.normalize(String(each)).replace(/(?<=.)\/$/, ''));
  for (const path of paths) {
    const stats = /^(\.\.?$|\.\.\/|\/)/.test(path) ? undefined : statSync(join(root, path), { throwIfNoEntry: false });
    if (stats?.isFile()) files.set(path, readFileSync(join(root, path)));
    else if (!stats?.isDirectory()) throw new UserError(`The resource "${path}" is not in the package.`, fix);
    else for (const name of readdirSync(join(root, path))) if (!name.startsWith('.')) paths.push(`${path}/${name}`);
  }
  return files;
}

/** A workspace's range means nothing once the bundle has left it. */
function publishedRange(root: string, name: string, range: string): string {
  if (String(range).startsWith('catalog:')) return catalogRange(root, name, range.slice('catalog:'.length).trim());
  const [, sign] = /^workspace:([*^~])$/.exec(range) ?? [];
  const version = sign && installedVersion(name, root);
  if (!sign) return String(range).replace(/^workspace:/, '');
  return version ? `${sign === '~' ? '~' : '^'}${version}` : '*';
}

export async function buildBundle(compilation: Compilation, outDir: string | undefined): Promise<BuiltBundle> {
  const { root, manifest } = compilation;
  const given = readJson(join(root, 'package.json'));
  const { name, version, description, license, peerDependenciesMeta, mortise } = given;
  const activator = sourceAt(compilation, 'activator', mortise?.activator);
  const exported = sourceAt(compilation, 'export', mortise?.export);
  const peers = Object.entries(given.peerDependencies ?? {}).map(([peer, range]) => [
    peer,
    publishedRange(root, peer, range),
  ]);
  const peerDependencies = { mortise: `>=${mortiseVersion()}`, ...Object.fromEntries(peers) };
  const entries = [...manifest.modules.map(({ output }) => output), activator ?? [], exported ?? []].flat();
  // Other keys go along, so that a misspelt one is refused as the bundle is packed.
  const own = { format: BUNDLE_FORMAT, code: CODE_FILE, activator, export: exported };
  const section = { ...mortise, resources: undefined, manifest: undefined, ...own };
  const json = (value: object): Uint8Array => Buffer.from(`${JSON.stringify(value, undefined, 2)}\n`);

  const files = readResources(root, mortise?.resources)
    .set(CODE_FILE, Buffer.from(await joinModules(compilation, [...new Set(entries)], Object.keys(peerDependencies))))
    .set(MANIFEST, json(manifest))
    .set(
      'package.json',
      json({ name, version, description, license, peerDependencies, peerDependenciesMeta, mortise: section }),
    );
  // With no version in the name, a new build in a deploy folder is an update.
  const path = resolve(outDir ?? join(root, 'dist'), `${String(name).replace('@', '').replace('/', '-')}.tgz`);
  await packBundle(root, files, path);
  return { title: `${name}@${version}`, path };
}
