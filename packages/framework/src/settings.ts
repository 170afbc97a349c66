import { resolve } from 'node:path';
import type { Logger } from 'mortise/runtime';
import validVersion from 'semver/functions/valid.js';
import { checkRules, checkValue, type Rule } from '#runtime';
import type { DeployOptions, FrameworkOptions, InstallOptions, IsolationOptions } from './api.js';
import type { EnvironmentSettings } from './config/environment/options.js';
import { ENVIRONMENT, readEnvironmentOptions } from './config/environment/read-options.js';
import { type HostPackage, hostPackages } from './packages/shared.js';
import { isCount, isObject } from './values.js';

/** Checked, with defaults filled in and paths made absolute. */
export interface Settings
  extends Required<
    Omit<
      FrameworkOptions,
      'storage' | 'configDirectory' | 'environment' | 'deploy' | 'sharedPackages' | 'host' | 'isolation'
    >
  > {
  readonly host?: FrameworkOptions['host'];
  readonly isolation: Required<IsolationOptions>;
  readonly storage?: string;
  readonly configDirectory?: string;
  readonly environment?: EnvironmentSettings;
  readonly deploy?: DeployOptions & Required<Pick<DeployOptions, 'actions' | 'watch'>>;
  readonly packages: ReadonlyMap<string, HostPackage>;
}

export const DEPLOY_ACTIONS = ['install', 'update', 'start', 'uninstall'] as const;

const PATH: Rule = [(value) => typeof value === 'string' && value !== '', 'a path'];
const FLAG: Rule = [(value) => typeof value === 'boolean', 'true or false'];
const LEVEL: Rule = [isCount, 'a whole number, from 1 up'];
const TIME: Rule = [(value) => typeof value === 'number' && value >= 0, 'a number of milliseconds'];
const NAMES: Rule = [(value) => Array.isArray(value) && value.every(PATH[0]), 'an array of package names'];
const DELAY: Rule = [(value) => typeof value === 'number' && value > 0, 'a number of milliseconds, above 0'];
const OBJECT: Rule = [isObject, 'an object'];

const RULES: Record<keyof FrameworkOptions, Rule> = {
  storage: PATH,
  clean: FLAG,
  configDirectory: PATH,
  environment: ENVIRONMENT,
  sharedPackages: [Array.isArray, 'an array'],
  baseDirectory: PATH,
  startLevel: LEVEL,
  bundleStartLevel: LEVEL,
  deploy: [(value) => PATH[0](Object(value).directory), 'an object with a directory'],
  shutdownHook: FLAG,
  shell: FLAG,
  startTimeout: TIME,
  stopTimeout: TIME,
  same: [(value) => [value].flat().every(PATH[0]), 'the name of a property, or an array of those'],
  host: [
    (value) => PATH[0](Object(value).name) && validVersion(Object(value).version) !== null,
    "a name and a version, such as { name: 'editor', version: '2.1.0' }",
  ],
  installScripts: NAMES,
  onUncaught: [(value) => value === 'exit' || value === 'stop-bundle', '"exit" or "stop-bundle"'],
  isolation: OBJECT,
  logger: OBJECT,
  properties: [
    (value) => isObject(value) && Object.values(value).every((each) => each === undefined || typeof each === 'string'),
    'an object whose values are strings',
  ],
};

const DEPLOY_RULES: Record<keyof DeployOptions, Rule> = {
  directory: PATH,
  actions: [
    (value) => Array.isArray(value) && value.every((each) => DEPLOY_ACTIONS.includes(each)),
    `an array of ${DEPLOY_ACTIONS.join(', ')}`,
  ],
  startLevel: LEVEL,
  isolate: [(value) => FLAG[0](value) || NAMES[0](value), 'true, false or an array of package names'],
  watch: FLAG,
};

const ISOLATION_RULES: Record<keyof IsolationOptions, Rule> = {
  maxMemory: [(value) => isCount(value) && value >= 96, 'a whole number of MiB, from 96 up'],
  busyTimeout: DELAY,
  callTimeout: DELAY,
};

const INSTALL_RULES: Record<keyof InstallOptions, Rule> = {
  // Reading it says what is wrong with it.
  content: [() => true, 'bytes'],
  startLevel: LEVEL,
  isolate: FLAG,
};

export const checkInstallOptions = (given: InstallOptions): void => checkRules(given, INSTALL_RULES, 'install');

export const checkLevel = (name: string, value: unknown): void => checkValue(name, value, LEVEL);

export function readSettings(given: FrameworkOptions): Settings {
  checkRules(given, RULES, 'createFramework');
  const { deploy, isolation = {} } = given;
  checkRules(isolation, ISOLATION_RULES, 'isolation');
  if (deploy) checkRules(deploy, DEPLOY_RULES, 'deploy');
  const baseDirectory = resolve(given.baseDirectory ?? '.');
  const logger: Logger = given.logger ?? console;
  return {
    baseDirectory,
    logger,
    storage: given.storage && resolve(baseDirectory, given.storage),
    configDirectory: given.configDirectory && resolve(baseDirectory, given.configDirectory),
    environment: given.environment && readEnvironmentOptions(given.environment, baseDirectory),
    clean: given.clean ?? false,
    packages: hostPackages(given.sharedPackages ?? [], baseDirectory),
    startLevel: given.startLevel ?? 1,
    bundleStartLevel: given.bundleStartLevel ?? 1,
    shutdownHook: given.shutdownHook ?? false,
    shell: given.shell ?? false,
    startTimeout: given.startTimeout ?? 60_000,
    stopTimeout: given.stopTimeout ?? 10_000,
    same: given.same ?? [],
    host: given.host,
    installScripts: given.installScripts ?? [],
    onUncaught: given.onUncaught ?? 'exit',
    isolation: {
      maxMemory: isolation.maxMemory ?? 512,
      busyTimeout: isolation.busyTimeout ?? 10_000,
      callTimeout: isolation.callTimeout ?? 30_000,
    },
    properties: Object.freeze({ ...given.properties }),
    deploy: deploy && {
      directory: resolve(baseDirectory, deploy.directory),
      actions: deploy.actions ?? DEPLOY_ACTIONS,
      startLevel: deploy.startLevel,
      isolate: deploy.isolate,
      watch: deploy.watch ?? true,
    },
  };
}
