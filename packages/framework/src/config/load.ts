// mortise/config: configuration files and the environment, for a runtime that has no framework.
import { statSync } from 'node:fs';
import type { Runtime } from 'mortise/runtime';
import { afterDeclaring, checkRules, followSchemas, loggerOf, type Rule } from '#runtime';
import type { EnvironmentOptions } from './environment/options.js';
import { ENVIRONMENT, readEnvironmentOptions } from './environment/read-options.js';
import { openConfigurations } from './index.js';
import { fileError } from './text-file.js';

export type { EnvironmentOptions };

/** Where `loadConfiguration` finds values. */
export interface LoadOptions {
  /** A folder of configuration files, applied live. It keeps the process alive until the runtime stops. */
  configDirectory?: string;
  /** Variables and secrets, which win over all else. */
  environment?: EnvironmentOptions;
}

const RULES: Record<keyof LoadOptions, Rule> = {
  configDirectory: [(value) => typeof value === 'string' && value !== '', 'a path'],
  environment: ENVIRONMENT,
};

/** Milliseconds without a new component, after which a variable that none reads is taken for a slip. */
const PATIENCE = 1000;

/** Resolves when the values are in force, so await it before components are added. It ends with the runtime. */
export async function loadConfiguration(runtime: Runtime, options: LoadOptions): Promise<void> {
  checkRules(options, RULES, 'loadConfiguration');
  const { configDirectory: directory } = options;
  if (directory !== undefined && !statSync(directory, { throwIfNoEntry: false })?.isDirectory())
    throw fileError(`${directory} is not a folder.`, 'Give "configDirectory" the folder of the configuration files.');
  const environment = options.environment && readEnvironmentOptions(options.environment);
  const configurations = await openConfigurations(runtime, { directory, environment, logger: loggerOf(runtime) });

  const known = new Set<string>();
  let isDue = false;
  let timer: NodeJS.Timeout | undefined;
  const report = (): void => {
    clearTimeout(timer);
    process.off('beforeExit', report);
    configurations.reportUnread();
  };
  const review = (): void => {
    isDue = false;
    configurations.review();
    clearTimeout(timer);
    timer = setTimeout(report, PATIENCE).unref();
  };
  // The pid of a file such as db-main.cfg depends on the components, and must be known before they start.
  followSchemas(runtime, (subject) => {
    if (!known.has(subject) && !isDue) {
      isDue = true;
      afterDeclaring(runtime, review);
    }
    known.add(subject);
  });
  if (!environment) return;
  process.once('beforeExit', report);
  void runtime.stopped.then(report);
}
