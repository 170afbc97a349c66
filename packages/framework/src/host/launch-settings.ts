// Reads conf/config.properties, with the keys of Felix's launcher.
import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { MortiseError } from 'mortise/runtime';
import type { FrameworkOptions } from '../api.js';
import type { KeyPath } from '../config/parsed-file.js';
import { parseProperties } from '../config/properties.js';
import { substitute } from '../config/substitution.js';
import { readTextFile } from '../config/text-file.js';
import { nearest } from '../nearest.js';
import { DEPLOY_ACTIONS } from '../settings.js';

export interface AutoBundle {
  readonly location: string;
  readonly start: boolean;
  readonly startLevel?: number;
}

export interface LaunchSettings {
  readonly settings: FrameworkOptions & { readonly storage: string };
  readonly bundles: readonly AutoBundle[];
}

/** What the command line says, which wins over the file. */
export interface LaunchOverrides {
  readonly storage?: string;
  readonly deployDirectory?: string;
  readonly configDirectory?: string;
  /** A comma list, which is added to the file's. */
  readonly sharedPackages?: string;
}

/** A key's value, and its `file:line`. */
interface Property {
  readonly key: string;
  readonly value: string;
  readonly place: string;
}

type Warn = (message: string) => void;

const AUTO = /^felix\.auto\.(install|start)(?:\.(.*))?$/;
const FELIX_KEY = /^(felix|org\.osgi\.framework)\./;
const KEYS = [
  'felix.auto.deploy.action',
  'felix.auto.deploy.dir',
  'felix.auto.deploy.startlevel',
  'felix.auto.install',
  'felix.auto.start',
  'felix.cache.rootdir',
  'felix.shutdown.hook',
  'felix.startlevel.bundle',
  'org.osgi.framework.startlevel.beginning',
  'org.osgi.framework.storage',
  'org.osgi.framework.storage.clean',
  'org.osgi.framework.system.packages',
  'org.osgi.framework.system.packages.extra',
] as const;

type Key = (typeof KEYS)[number];

const valuesOf = (properties: readonly Property[]): Record<string, string> =>
  Object.fromEntries(properties.map(({ key, value }) => [key, value]));

/** The launcher trims its own values, and locations may be in quotes. */
function withoutHarmless(written: string, key: string): string {
  if (AUTO.test(key)) return written.replaceAll('"', '').trim();
  return FELIX_KEY.test(key) ? written.trim() : written;
}

async function readProperties(path: string, variables: Record<string, string>, warn: Warn): Promise<Property[]> {
  if (!existsSync(path)) return [];
  const text = await readTextFile(path, { latin1: true });
  const { values, warnings, lineOf } = parseProperties(path, text, withoutHarmless);
  const placeOf = (key: KeyPath): string => `${path}:${lineOf(key)}`;
  for (const warning of warnings) warn(warning);
  const filled = substitute(values, {
    variables,
    placeOf,
    warn: (message) => warn(message()),
  });
  return Object.entries(filled).map(([key, value]) => {
    const place = placeOf([key]);
    const meant = AUTO.test(key) ? undefined : nearest(key.replace(/\.\d+$/, ''), KEYS);
    if (meant && meant !== key) warn(`${place}: ${key} has no effect. Did you mean ${meant}?`);
    return { key, value, place };
  });
}

function refuse({ key, place }: Property, text: string, expected: string): never {
  throw new MortiseError('invalid-argument', {
    what: `${place}: ${key} cannot be "${text}".`,
    fix: `Use ${expected}.`,
  });
}

const levelIn = (property: Property, text: string): number =>
  /^[1-9]\d{0,14}$/.test(text) ? Number(text) : refuse(property, text, 'a start level: a whole number, from 1 up');

const choiceIn = <T extends string>(property: Property, text: string, choices: readonly T[]): T =>
  choices.find((each) => each.toLowerCase() === text.toLowerCase()) ?? refuse(property, text, choices.join(' or '));

const listOf = (text: string): string[] =>
  text
    .replace(/(?<==)"[^"]*"/g, '')
    .split(',')
    .map((item) => item.replace(/;.*/s, '').trim())
    .filter(Boolean);

function autoBundles(property: Property): AutoBundle[] {
  const [, action, level] = AUTO.exec(property.key) ?? [];
  const locations = action ? [...property.value.matchAll(/"([^"]+)"|[^\s"]+/g)] : [];
  return locations.map(([bare, quoted]) => ({
    location: quoted ?? bare,
    start: action === 'start',
    startLevel: level === undefined ? undefined : levelIn({ ...property, key: `the level in ${property.key}` }, level),
  }));
}

/** Relative paths start from the working directory. */
export async function readLaunchSettings(overrides: LaunchOverrides, warn: Warn): Promise<LaunchSettings> {
  const builtIn = { 'user.dir': process.cwd(), 'user.home': homedir(), 'java.io.tmpdir': tmpdir() };
  const system = await readProperties('conf/system.properties', builtIn, warn);
  const config = await readProperties('conf/config.properties', { ...builtIn, ...valuesOf(system) }, warn);
  const all = [...system, ...config, ...system.filter(({ key }) => FELIX_KEY.test(key))];
  const byKey = new Map(all.map((property) => [property.key, property]));

  const read = <T>(key: Key, convert: (property: Property, text: string) => T): T | undefined => {
    const property = byKey.get(key);
    return property?.value.trim() ? convert(property, property.value.trim()) : undefined;
  };
  const text = (key: Key): string | undefined => read(key, (_, value) => value);
  const choice = <T extends string>(key: Key, choices: readonly T[]): T | undefined =>
    read(key, (property, value) => choiceIn(property, value, choices));
  const actions = byKey.get('felix.auto.deploy.action');
  const stored = resolve(text('felix.cache.rootdir') ?? '.', text('org.osgi.framework.storage') ?? 'mortise-storage');
  const shared = [text('org.osgi.framework.system.packages'), text('org.osgi.framework.system.packages.extra')];
  return {
    bundles: [...byKey.values()].flatMap(autoBundles),
    settings: {
      properties: { ...builtIn, ...valuesOf(all) },
      storage: resolve(overrides.storage ?? stored),
      clean: choice('org.osgi.framework.storage.clean', ['none', 'onFirstInit']) === 'onFirstInit',
      configDirectory: overrides.configDirectory ?? 'etc',
      startLevel: read('org.osgi.framework.startlevel.beginning', levelIn),
      bundleStartLevel: read('felix.startlevel.bundle', levelIn),
      shutdownHook: choice('felix.shutdown.hook', ['true', 'false']) !== 'false',
      sharedPackages: [...new Set(listOf([...shared, overrides.sharedPackages].join()))],
      deploy: {
        directory: overrides.deployDirectory ?? text('felix.auto.deploy.dir') ?? 'bundle',
        startLevel: read('felix.auto.deploy.startlevel', levelIn),
        actions: actions && listOf(actions.value).map((action) => choiceIn(actions, action, DEPLOY_ACTIONS)),
      },
    },
  };
}
