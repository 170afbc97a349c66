// What a bundle says of itself, in its package.json and its manifest. Published bundles carry this format.
import { posix } from 'node:path';
import { type ParseError, parse as parseLeniently } from 'jsonc-parser';
import type { Filter, Guard, Properties } from 'mortise/runtime';
import validVersion from 'semver/functions/valid.js';
import validRange from 'semver/ranges/valid.js';
import { MANIFEST_FILE, MANIFEST_VERSION, readManifest } from '#runtime';
import { decodeText, positionIn } from '../config/text-file.js';
import { nearest } from '../nearest.js';
import { isCount, isObject, messageOf } from '../values.js';
import { type ConfigurationUse, secretUsesIn } from './configurations.js';
import { type Files, refuse, SOURCES } from './files.js';
import { type Platform, platformOf } from './platform.js';
import { type ServiceUse, serviceUsesIn } from './service-uses.js';
import { type WrappedClass, wrappedClassesIn } from './wrapped-classes.js';

export const BUNDLE_FORMAT = 1;
export const MANIFEST = MANIFEST_FILE;

export interface Import {
  readonly name: string;
  readonly range: string;
  readonly optional: boolean;
}

export interface Dependency extends Omit<Import, 'range'> {
  /** A range, or whatever else a package manager takes, such as `workspace:*`. */
  readonly spec: string;
}

export interface Description {
  readonly name: string;
  readonly version: string;
  readonly headers: Properties;
  readonly imports: readonly Import[];
  /** Node loads its files, as they are. Otherwise the framework does, and can free them. */
  readonly loader?: 'node';
  /** The packages that it has for itself. Only Node's loader looks for any. */
  readonly dependencies: readonly Dependency[];
  readonly platform: Platform;
  /** The pids that it reads together with others on purpose. */
  readonly sharedPids: readonly unknown[];
  readonly services: readonly ServiceUse[];
  readonly wrapped: readonly WrappedClass[];
  /** Its .js files are ES modules. */
  readonly isModule: boolean;
  /** A file that exports a function for each module below. Without it, they are files themselves. */
  readonly code?: string;
  readonly activator?: string;
  /** Whether two versions may run at once. Checked at an install, since a stored bundle may have anything here. */
  readonly update: unknown;
  /** The module that other bundles get when they import this one's name. */
  readonly export?: string;
  readonly components: readonly { readonly module: string; readonly exports: readonly string[] }[];
  /** Those among its components that the manifest describes. */
  readonly guards: readonly Guard[];
  readonly secretUses: readonly ConfigurationUse[];
}

/** The part of a manifest that a framework reads. */
interface Manifest {
  readonly modules: readonly { readonly output: string; readonly exports: readonly string[] }[];
  readonly components?: unknown;
  readonly builders?: unknown;
}

type Json = Readonly<Record<string, unknown>>;
type Mistake = (problem: string, fix?: string) => never;

export const PACKAGE_NAME = /^(@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*$/i;
const SECTION_KEYS = ['format', 'code', 'manifest', 'activator', 'export', 'headers', 'resources'];
/** Release 0.1.0 ignored these keys, so a stored bundle may have anything under them. */
const CHOICES = { loader: ['node'], pids: ['own', 'shared'], update: ['overlap', 'restart'] };
const RESERVED = /^(name|version|description|objectclass|(bundle|service)\..*|\..*|)$/i;

const isScalar = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);

function textOf(path: string, data: Uint8Array | undefined, mistake: Mistake): string {
  if (!data) mistake(`it has no ${path}`);
  try {
    return decodeText(path, data, { latin1: true });
  } catch {
    return mistake(`${path} is neither UTF-8 nor UTF-16`, 'Save it as UTF-8.');
  }
}

function parse(path: string, text: string, mistake: Mistake): Json {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // JSON.parse gives no line.
    const errors: ParseError[] = [];
    parseLeniently(text, errors, { disallowComments: true });
    mistake(
      `${path}:${positionIn(text, errors[0]?.offset ?? 0)} is not JSON (${messageOf(error)})`,
      'Correct it. As for npm, it can have no comments or trailing commas.',
    );
  }
  return isObject(value) ? value : mistake(`${path} is not a JSON object`, 'Correct it.');
}

/** Other keys may be a later version's, but a slip would give a bundle that starts and does nothing. */
function checkSection(section: Json, mistake: Mistake): void {
  const { format = BUNDLE_FORMAT } = section;
  if (format !== BUNDLE_FORMAT) {
    mistake(
      `it has format ${JSON.stringify(format)}, and this Mortise reads ${BUNDLE_FORMAT}`,
      isCount(format) ? 'Upgrade Mortise.' : 'Leave out mortise.format, or write it as a number.',
    );
  }
  for (const key of Object.keys(section)) {
    const meant = nearest(key, SECTION_KEYS);
    if (meant && meant !== key) mistake(`its package.json has mortise.${key}`, `Write "${meant}".`);
  }
}

function checkChoices(section: Json, mistake: Mistake): void {
  for (const [key, value] of Object.entries(section)) {
    const meant = nearest(key, [...SECTION_KEYS, ...Object.keys(CHOICES)]);
    if (meant !== 'loader' && meant !== 'pids' && meant !== 'update') continue;
    // Many a word of another meaning is as near, such as "id" or "order".
    const fits = CHOICES[meant].includes(String(value).toLowerCase());
    if (meant !== key && fits) mistake(`its package.json has mortise.${key}`, `Write "${meant}".`);
    // The value of `update` is checked at an install, so that a bundle that is stored with a wrong one still starts.
    if (meant === key && key !== 'update' && !CHOICES[meant].includes(value as string))
      mistake(
        `mortise.${key} is ${JSON.stringify(value)}`,
        `Write ${CHOICES[meant].map((choice) => `"${choice}"`).join(' or ')}, or leave it out.`,
      );
  }
  if (section.loader === 'node' && section.code !== undefined)
    mistake('mortise.code is set, which the loader "node" cannot use');
}

function headersOf(given: unknown, mistake: Mistake): Properties {
  if (!isObject(given)) mistake('mortise.headers is not an object', 'Write it as { "shape": "circle" }.');
  const seen = new Set<string>();
  for (const [key, value] of Object.entries(given)) {
    const header = `the header ${JSON.stringify(key)}`;
    if (RESERVED.test(key)) mistake(`${header} is reserved`, 'Rename it.');
    if (seen.has(key.toLowerCase())) mistake(`${header} is given twice`, 'Keep one: names match in any letter case.');
    seen.add(key.toLowerCase());
    if (![value].flat().every(isScalar))
      mistake(`${header} is nested or null`, 'Use a string, a number, a boolean or an array of those.');
    Object.freeze(value);
  }
  return given as Properties;
}

function importsOf({ peerDependencies = {}, peerDependenciesMeta }: Json, mistake: Mistake): Import[] {
  const fix = 'Write peerDependencies as { "name": "^1.0.0" }.';
  if (!isObject(peerDependencies)) mistake('peerDependencies is not an object', fix);
  return Object.entries(peerDependencies).map(([name, range]) =>
    PACKAGE_NAME.test(name) && typeof range === 'string' && validRange(range) !== null
      ? { name, range, optional: Object(peerDependenciesMeta)[name]?.optional === true }
      : mistake(`the peer dependency ${JSON.stringify(name)} has a bad name or version range`, fix),
  );
}

/** A package that is a peer too is the host's. */
function dependenciesOf(json: Json, imports: readonly Import[], mistake: Mistake): Dependency[] {
  const found = new Map<string, Dependency>();
  for (const field of ['dependencies', 'optionalDependencies']) {
    const listed = json[field] ?? {};
    const fix = `Write ${field} as { "name": "^1.0.0" }.`;
    if (!isObject(listed)) mistake(`${field} is not an object`, fix);
    for (const [name, spec] of Object.entries(listed)) {
      if (!PACKAGE_NAME.test(name) || typeof spec !== 'string')
        mistake(`the dependency ${JSON.stringify(name)} has a bad name or version range`, fix);
      found.set(name, { name, spec, optional: field !== 'dependencies' });
    }
  }
  return [...found.values()].filter(({ name }) => name !== 'mortise' && !imports.some((peer) => peer.name === name));
}

function manifestIn(path: string, data: Uint8Array | undefined, mistake: Mistake): Manifest {
  const text = textOf(path, data, mistake);
  const { manifest, problem } = readManifest<Manifest>(text, ['modules']);
  if (!problem) return manifest;
  const { version } = parse(path, text, mistake);
  return typeof version === 'number' && version > MANIFEST_VERSION
    ? mistake(`${path} has version ${version}, and this Mortise reads up to ${MANIFEST_VERSION}`, 'Upgrade Mortise.')
    : mistake(`${path} is damaged`);
}

/** A filter that is only known at run time could match anything. */
function guardsIn({ components, builders }: Partial<Manifest> = {}): Guard[] {
  return [components, builders].flat().flatMap((component): Guard[] => {
    const { name, target, attributes, export: exported, constant } = Object(component);
    const service: unknown = target?.id ?? target?.class?.replace?.(/^.*#/, '');
    if (attributes?.guard !== true || !(exported ?? constant) || typeof service !== 'string') return [];
    const filter: Filter | undefined = attributes.filter;
    const isKnown = filter !== undefined && !JSON.stringify(filter).includes('"$runtime"');
    return [{ name: typeof name === 'string' ? name : 'of unknown name', service, ...(isKnown && { filter }) }];
  });
}

/** `read` gives the content of one of the bundle's files. One that `isStored` has passed the checks of its day. */
export function describeBundle(
  source: string,
  read: (path: string) => Uint8Array | undefined,
  isStored = false,
): Description {
  const mistake: Mistake = (problem, fix) => refuse(source, problem, fix);
  const json = parse('package.json', textOf('package.json', read('package.json'), mistake), mistake);
  const { name, version, description, type = 'commonjs', mortise } = json;
  if (!isObject(mortise))
    mistake('its package.json has no "mortise" section', 'Add "mortise": {}, or use "mortise build --bundle".');
  checkSection(mortise, mistake);
  if (!isStored) checkChoices(mortise, mistake);
  const { headers = {} } = mortise;
  if (type !== 'module' && type !== 'commonjs')
    mistake(`its type is ${JSON.stringify(type)}`, 'In package.json, write "module" or "commonjs".');
  if (typeof name !== 'string' || !PACKAGE_NAME.test(name) || name.length > 214 || name === 'mortise')
    mistake(`its name is ${JSON.stringify(name) ?? 'missing'}`, 'Give package.json an npm name, such as "clock".');
  if (typeof version !== 'string' || validVersion(version) === null)
    mistake(`its version is ${JSON.stringify(version) ?? 'missing'}`, 'Give package.json a version, such as "1.0.0".');

  const pathIn = (key: string, isFile: boolean): string | undefined => {
    const value = mortise[key];
    if (value === undefined) return undefined;
    const path = typeof value === 'string' ? posix.normalize(value) : '';
    if (path && (!isFile || read(path))) return path;
    return mistake(
      `mortise.${key} is ${JSON.stringify(value)}, which is none of its files`,
      'Give the path of a file.',
    );
  };
  const code = pathIn('code', true);
  const manifestPath = pathIn('manifest', true) ?? [MANIFEST, `dist/${MANIFEST}`].find(read);
  const manifest = manifestPath === undefined ? undefined : manifestIn(manifestPath, read(manifestPath), mistake);
  const modules = manifest?.modules ?? [];
  const imports = importsOf(json, mistake);
  const loader = mortise.loader === 'node' && !code ? 'node' : undefined;
  return {
    name,
    version,
    headers: Object.freeze({
      name,
      version,
      ...(typeof description === 'string' && { description }),
      ...headersOf(headers, mistake),
    }),
    imports,
    loader,
    dependencies: loader ? dependenciesOf(json, imports, mistake) : [],
    platform: platformOf(json),
    sharedPids: [mortise.sharedPids ?? []].flat(),
    services: serviceUsesIn(manifest, { name, version }),
    wrapped: wrappedClassesIn(manifest),
    isModule: type === 'module',
    code,
    activator: pathIn('activator', !code),
    update: mortise.update,
    export: pathIn('export', !code),
    guards: guardsIn(manifest),
    secretUses: secretUsesIn(manifest),
    components: modules.map(({ output, exports }) => ({
      module: posix.join(manifestPath ?? '', '..', output),
      exports,
    })),
  };
}

const isTypeScript = (path = ''): boolean => /(?<!\.d)\.([cm]?ts|tsx)$/.test(path);

/** A project's own folder, which would otherwise start and do nothing. */
export function isUnbuilt(
  { code, activator, export: exported, components, headers }: Description,
  files: Files,
): boolean {
  if (code) return false;
  if (activator ?? exported) return isTypeScript(activator) || isTypeScript(exported);
  const hasOwnHeaders = Object.keys(headers).some((key) => !RESERVED.test(key));
  return (
    components.length === 0 &&
    !hasOwnHeaders &&
    [...files.keys()].some((path) => isTypeScript(path) && !path.startsWith(SOURCES))
  );
}
