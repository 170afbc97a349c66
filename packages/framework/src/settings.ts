import { resolve } from 'node:path';
import type { Logger } from 'mortise/runtime';
import { checkRules, checkValue, type Rule } from '#runtime';
import type { DeployOptions, FrameworkOptions } from './api.js';
import { type HostPackage, hostPackages } from './packages/shared.js';
import { isCount, isObject } from './values.js';

/** Checked, with defaults filled in and paths made absolute. */
export interface Settings
  extends Required<Omit<FrameworkOptions, 'storage' | 'configDirectory' | 'deploy' | 'sharedPackages'>> {
  readonly storage?: string;
  readonly configDirectory?: string;
  readonly deploy?: DeployOptions & Required<Pick<DeployOptions, 'actions' | 'watch'>>;
  readonly packages: ReadonlyMap<string, HostPackage>;
}

export const DEPLOY_ACTIONS = ['install', 'update', 'start', 'uninstall'] as const;

const PATH: Rule = [(value) => typeof value === 'string' && value !== '', 'a path'];
const FLAG: Rule = [(value) => typeof value === 'boolean', 'true or false'];
const LEVEL: Rule = [isCount, 'a whole number, from 1 up'];
const TIME: Rule = [(value) => typeof value === 'number' && value >= 0, 'a number of milliseconds'];
const OBJECT: Rule = [isObject, 'an object'];

const RULES: Record<keyof FrameworkOptions, Rule> = {
  storage: PATH,
  clean: FLAG,
  configDirectory: PATH,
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
  watch: FLAG,
};

export const checkLevel = (name: string, value: unknown): void => checkValue(name, value, LEVEL);

export function readSettings(given: FrameworkOptions): Settings {
  checkRules(given, RULES, 'createFramework');
  const { deploy } = given;
  if (deploy) checkRules(deploy, DEPLOY_RULES, 'deploy');
  const baseDirectory = resolve(given.baseDirectory ?? '.');
  const logger: Logger = given.logger ?? console;
  return {
    baseDirectory,
    logger,
    storage: given.storage && resolve(baseDirectory, given.storage),
    configDirectory: given.configDirectory && resolve(baseDirectory, given.configDirectory),
    clean: given.clean ?? false,
    packages: hostPackages(given.sharedPackages ?? [], baseDirectory),
    startLevel: given.startLevel ?? 1,
    bundleStartLevel: given.bundleStartLevel ?? 1,
    shutdownHook: given.shutdownHook ?? false,
    shell: given.shell ?? false,
    startTimeout: given.startTimeout ?? 60_000,
    stopTimeout: given.stopTimeout ?? 10_000,
    same: given.same ?? [],
    properties: Object.freeze({ ...given.properties }),
    deploy: deploy && {
      directory: resolve(baseDirectory, deploy.directory),
      actions: deploy.actions ?? DEPLOY_ACTIONS,
      startLevel: deploy.startLevel,
      watch: deploy.watch ?? true,
    },
  };
}
