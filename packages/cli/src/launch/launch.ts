import { existsSync } from 'node:fs';
import { createFramework } from 'mortise/framework';
import type { Logger } from 'mortise/runtime';
import { type LaunchSettings, readLaunchSettings } from '#framework/cli';
import type { Invocation } from '../command.js';
import { consoleOptionsOf, openConsole } from '../console.js';
import { environmentOf } from '../environment.js';
import { joinCluster } from '../join-cluster.js';
import { sameOf } from '../same.js';
import { LaunchShell } from '../shell/attend.js';
import { firstSignal } from '../signals.js';
import type { Terminal } from '../terminal.js';
import { EXIT } from '../user-error.js';
import { installAutoBundles } from './auto-bundles.js';
import { containmentOf } from './containment.js';
import { showProgress } from './progress.js';

/** From the command line and conf/config.properties. */
function launchSettings({ path, values }: Invocation, terminal: Terminal): Promise<LaunchSettings> {
  const overrides = {
    storage: path === '.' ? undefined : path,
    deployDirectory: values.get('bundle-dir'),
    configDirectory: values.get('config-dir'),
    sharedPackages: values.get('share'),
  };
  return readLaunchSettings(overrides, (message) => terminal.warn(message));
}

/** Runs a framework until it stops, and gives the exit code. */
export async function launch(invocation: Invocation, terminal: Terminal): Promise<number> {
  const consoleOptions = consoleOptionsOf(invocation);
  const { isolate, ...containment } = containmentOf(invocation);
  const { settings, bundles } = await launchSettings(invocation, terminal);
  const named = invocation.values.get('bundle-dir');
  if (named && !existsSync(named)) terminal.warn(`The deploy folder ${named} does not exist yet.`);
  const logger: Logger = { warn: (message) => terminal.warn(String(message)), error: (error) => terminal.error(error) };
  const shell = new LaunchShell(invocation, terminal);
  const framework = createFramework({
    ...settings,
    ...containment,
    deploy: settings.deploy && { ...settings.deploy, isolate },
    environment: environmentOf(invocation),
    same: sameOf(invocation),
    logger: shell.record(logger),
    shutdownHook: false,
  });
  let exitCode: number = EXIT.success;

  process.setSourceMapsEnabled(true);
  if (settings.shutdownHook) void firstSignal().then(() => framework.stop());
  process.on('uncaughtException', (error) => {
    // A bundle with a handler of its own has taken this on itself.
    if (process.listenerCount('uncaughtException') > 1) return;
    terminal.error(error);
    exitCode = EXIT.failure;
    void framework.stop();
  });

  const endProgress = showProgress(framework, terminal);
  try {
    await framework.init();
    // With --run, standard output is the commands' own.
    const print = (text: string): void => terminal[invocation.values.has('run') ? 'report' : 'print'](text);
    if (
      framework.state === 'starting' &&
      consoleOptions &&
      !(await openConsole(framework.runtime, consoleOptions, print))
    ) {
      await framework.stop();
      return EXIT.failure;
    }
    const cluster = invocation.values.get('cluster');
    if (cluster && framework.state === 'starting')
      await joinCluster(framework.runtime, cluster).catch((error: unknown) =>
        framework.stop().then(() => Promise.reject(error)),
      );
    if (framework.state === 'starting') await shell.open(framework);
    await installAutoBundles(framework, bundles, isolate, (error) => terminal.error(error));
    if (framework.state === 'starting') await framework.start();
  } finally {
    endProgress();
  }
  const status = await shell.attend(framework);
  return exitCode || status;
}
