// Reads conf/config.properties, with the keys of Felix's launcher.
import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { MortiseError } from 'mortise/runtime';
import type { FrameworkSettings } from '../api.js';
import { readPropertiesFile } from '../config/properties.js';
import { substitute } from '../config/substitution.js';
import { DEPLOY_ACTIONS } from './settings.js';

export interface AutoBundle {
  readonly location: string;
  readonly start: boolean;
  readonly startLevel?: number;
}

export interface LaunchSettings {
  readonly settings: FrameworkSettings & { readonly storage: string };
  readonly bundles: readonly AutoBundle[];
}

/** What the command line says, which wins over the file. */
export interface LaunchOverrides {
  readonly storage?: string;
  readonly deployDirectory?: string;
  readonly configDirectory?: string;
}

type Values = Record<string, string>;

const FILE = 'conf/config.properties';
const AUTO = /^felix\.auto\.(install|start)(?:\.(.*))?$/;

async function readFilled(path: string, variables: Values, warn: (message: string) => void): Promise<Values> {
  if (!existsSync(path)) return {};
  return substitute(await readPropertiesFile(path), {
    variables,
    placeOf: () => path,
    onMissing: (name, key) => warn(`${path}: \${${name}} in ${key.join('.')} is not set, so it is empty.`),
  });
}

function refuse(key: string, value: string, expected: string): never {
  throw new MortiseError('invalid-argument', {
    what: `${FILE}: ${key} cannot be "${value}".`,
    fix: `Use ${expected}.`,
  });
}

function levelOf(key: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  return /^[1-9]\d{0,14}$/.test(text) ? Number(text) : refuse(key, text, 'a start level: a whole number, from 1 up');
}

function choiceOf<T extends string>(key: string, text: string, choices: readonly T[]): T {
  return choices.find((each) => each.toLowerCase() === text.toLowerCase()) ?? refuse(key, text, choices.join(' or '));
}

const listOf = (text: string): string[] =>
  text
    .replace(/"[^"]*"/g, '')
    .split(',')
    .map((item) => item.replace(/;.*/s, '').trim())
    .filter(Boolean);

function autoBundles(values: Values): AutoBundle[] {
  return Object.entries(values).flatMap(([key, text]) => {
    const [, action, level] = AUTO.exec(key) ?? [];
    const locations = action ? [...text.matchAll(/"([^"]+)"|[^\s"]+/g)] : [];
    return locations.map(([bare, quoted]) => ({
      location: quoted ?? bare,
      start: action === 'start',
      startLevel: levelOf(`the level in ${key}`, level),
    }));
  });
}

/** Relative paths start from the working directory. */
export async function readLaunchSettings(
  overrides: LaunchOverrides,
  warn: (message: string) => void,
): Promise<LaunchSettings> {
  const builtIn = { 'user.dir': process.cwd(), 'user.home': homedir(), 'java.io.tmpdir': tmpdir() };
  const system = { ...builtIn, ...(await readFilled('conf/system.properties', builtIn, warn)) };
  const winning = Object.entries(system).filter(([key]) => /^(felix|org\.osgi\.framework)\./.test(key));
  const properties = { ...system, ...(await readFilled(FILE, system, warn)), ...Object.fromEntries(winning) } as Values;

  const text = (key: string): string | undefined => properties[key]?.trim() || undefined;
  const level = (key: string): number | undefined => levelOf(key, text(key));
  const choice = <T extends string>(key: string, choices: readonly [T, ...T[]]): T =>
    choiceOf(key, text(key) ?? choices[0], choices);
  const actions = properties['felix.auto.deploy.action'];
  const stored = resolve(text('felix.cache.rootdir') ?? '.', text('org.osgi.framework.storage') ?? 'mortise-storage');
  return {
    bundles: autoBundles(properties),
    settings: {
      properties,
      storage: resolve(overrides.storage ?? stored),
      clean: choice('org.osgi.framework.storage.clean', ['none', 'onFirstInit']) === 'onFirstInit',
      configDirectory: overrides.configDirectory ?? 'etc',
      startLevel: level('org.osgi.framework.startlevel.beginning'),
      bundleStartLevel: level('felix.startlevel.bundle'),
      shutdownHook: choice('felix.shutdown.hook', ['true', 'false']) === 'true',
      sharedPackages: ['', '.extra'].flatMap((end) => listOf(text(`org.osgi.framework.system.packages${end}`) ?? '')),
      deploy: {
        directory: overrides.deployDirectory ?? text('felix.auto.deploy.dir') ?? 'bundle',
        startLevel: level('felix.auto.deploy.startlevel'),
        actions:
          actions === undefined
            ? undefined
            : listOf(actions).map((action) => choiceOf('felix.auto.deploy.action', action, DEPLOY_ACTIONS)),
      },
    },
  };
}
