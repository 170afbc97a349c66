// Makes a .tgz bundle of a compiled project.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import type { Compilation } from '#compiler/compile';
import { BUNDLE_FORMAT, installedVersion, MANIFEST, packBundle } from '#framework/cli';
import { version as mortiseVersion } from '../help.js';
import { UserError } from '../user-error.js';
import { catalogRange } from './catalog.js';
import { CODE_FILE, joinModules } from './code.js';
import { moduleFiles, outputOf, publishedFiles } from './modules.js';
import { sourcesOf } from './sources.js';

/** What a framework checks, and what a registry shows. */
const KEPT = [
  'name',
  'version',
  'description',
  'license',
  'engines',
  'os',
  'cpu',
  'keywords',
  'homepage',
  'repository',
  'bugs',
  'author',
  'publishConfig',
];

type Ranges = Readonly<Record<string, string>>;

interface PackageJson {
  readonly name?: string;
  readonly version?: string;
  readonly type?: unknown;
  readonly imports?: unknown;
  readonly files?: unknown;
  readonly dependencies?: Ranges;
  readonly optionalDependencies?: Ranges;
  readonly peerDependencies?: Ranges;
  readonly peerDependenciesMeta?: object;
  readonly mortise?: Readonly<Record<string, unknown>>;
}

export interface BuiltBundle {
  readonly title: string;
  readonly path: string;
  /** What may not work with the default loader. */
  readonly hazards: readonly string[];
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

export function readResources(root: string, listed: unknown = []): Map<string, Uint8Array> {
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

function publishedRanges(root: string, listed: Ranges | undefined): Ranges | undefined {
  const entries = Object.entries(listed ?? {}).map(([name, range]) => [name, publishedRange(root, name, range)]);
  return listed && Object.fromEntries(entries);
}

const jsonFile = (value: object): Uint8Array => Buffer.from(`${JSON.stringify(value, undefined, 2)}\n`);

/** What a loader needs of a build. */
interface Content {
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** For package.json, and for its section `mortise`. */
  readonly fields?: object;
  readonly section: object;
  readonly sources: Iterable<string>;
  readonly hazards?: readonly string[];
}

interface Entries {
  readonly activator?: string;
  readonly export?: string;
}

async function joined(
  compilation: Compilation,
  entries: Entries,
  peers: Ranges,
  resources: ReadonlyMap<string, unknown>,
): Promise<Content> {
  const { manifest } = compilation;
  const paths = [...manifest.modules.map(({ output }) => output), entries.activator ?? [], entries.export ?? []].flat();
  const { code, ...found } = await joinModules(compilation, [...new Set(paths)], Object.keys(peers), resources);
  const files = new Map<string, Uint8Array>().set(CODE_FILE, Buffer.from(code)).set(MANIFEST, jsonFile(manifest));
  return { ...found, files, section: { code: CODE_FILE, ...entries } };
}

async function asTheyAre(compilation: Compilation, entries: Entries, given: PackageJson): Promise<Content> {
  const { root, manifest } = compilation;
  const { type, imports } = given;
  const built = (source: string | undefined) => source && outputOf(compilation, join(root, source), type);
  const modules = manifest.modules.map((module) => ({ ...module, output: built(module.output) }));
  const files = new Map([...(await publishedFiles(root, given)), ...moduleFiles(compilation, type)]);
  return {
    files: files.set(MANIFEST, jsonFile({ ...manifest, modules })),
    fields: {
      type,
      imports,
      dependencies: publishedRanges(root, given.dependencies),
      optionalDependencies: publishedRanges(root, given.optionalDependencies),
    },
    section: { activator: built(entries.activator), export: built(entries.export) },
    sources: compilation.modules.keys(),
  };
}

export async function buildBundle(compilation: Compilation, outDir: string | undefined): Promise<BuiltBundle> {
  const { root } = compilation;
  const given = readJson(join(root, 'package.json'));
  const { name, version, peerDependenciesMeta } = given;
  const { resources: listed, includeSources = true, ...mortise } = given.mortise ?? {};
  if (typeof includeSources !== 'boolean')
    throw new UserError('mortise.includeSources in package.json is neither true nor false.', 'Write one of those.');
  const entries = {
    activator: sourceAt(compilation, 'activator', mortise.activator),
    export: sourceAt(compilation, 'export', mortise.export),
  };
  const peerDependencies = { mortise: `>=${mortiseVersion()}`, ...publishedRanges(root, given.peerDependencies) };
  const resources = readResources(root, listed);
  const content = await (mortise.loader === 'node'
    ? asTheyAre(compilation, entries, given)
    : joined(compilation, entries, peerDependencies, resources));

  const kept = Object.fromEntries(KEPT.map((field) => [field, Object(given)[field]]));
  // Other keys go along, so that a misspelt one is refused as the bundle is packed.
  const section = { ...mortise, manifest: undefined, format: BUNDLE_FORMAT, ...content.section };
  const json = { ...kept, ...content.fields, peerDependencies, peerDependenciesMeta, mortise: section };
  const files = new Map([
    ...resources,
    ...content.files,
    ...sourcesOf(compilation, includeSources ? content.sources : []),
  ]);
  // With no version in the name, a new build in a deploy folder is an update.
  const path = resolve(outDir ?? join(root, 'dist'), `${String(name).replace('@', '').replace('/', '-')}.tgz`);
  await packBundle(root, files.set('package.json', jsonFile(json)), path);
  return { title: `${name}@${version}`, path, hazards: content.hazards ?? [] };
}
