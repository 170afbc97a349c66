import { basename, join } from 'node:path';
import { type Addable, createRuntime, type Handle, type Logger, type Runtime } from 'mortise/runtime';
import { checkPidIsRead } from '#compiler/check/pids';
import type { OpenConfigurations } from '#framework/config/index';
import { attributeToFile, printable, recordStarts } from '#runtime';
import { openConsole } from '../console.js';
import { joinCluster } from '../join-cluster.js';
import { reportWarnings } from '../summaries.js';
import type { Terminal } from '../terminal.js';
import { EXIT, UserError } from '../user-error.js';
import type { ConfigFile } from './config-file.js';
import { type Ending, whenEnding } from './ending.js';
import type { Load } from './modules.js';
import type { Exported, Runnable } from './options.js';
import { isStuck } from './stuck.js';

/** The components, once they have been added. */
export interface Added {
  readonly runtime: Runtime;
  readonly handle: Handle;
  readonly components: readonly Addable[];
  readonly files?: OpenConfigurations;
}

export function checkHasComponents({ modules, components: [hidden] }: Exported): void {
  if (modules.length > 0) return;
  throw new UserError(
    'No module in this folder exports a component.',
    `${hidden ? `Export the class at ${hidden.location.file}:${hidden.location.line}` : 'Export a class that has @Component'}, or name a file to run as a program: mortise run main.ts`,
  );
}

export async function loadComponents(
  { root, manifest }: Pick<Runnable['compilation'], 'root' | 'manifest'>,
  load: Load,
): Promise<Addable[]> {
  checkHasComponents(manifest);
  const components: unknown[] = [];
  for (const { source, exports } of manifest.modules) {
    const module = await load(join(root, source));
    components.push(...exports.map((name) => module[name]));
  }
  return [...new Set(components.flat())] as Addable[];
}

async function configure(runtime: Runtime, configFile: ConfigFile | undefined): Promise<void> {
  const updates = (configFile ?? []).map((entry) =>
    runtime.config.update(entry.pid, entry.values).catch((error: Error) => {
      throw Object.assign(error, { message: `${entry.place}: ${error.message}` });
    }),
  );
  await Promise.all(updates);
  attribute(runtime, configFile);
}

/** Has `config.sources` name the file, though its values went through `config.update`. */
export function attribute(runtime: Runtime, configFile: ConfigFile | undefined): void {
  for (const entry of configFile ?? []) attributeToFile(runtime, entry.pid, () => entry.place.replace(/:\d+$/, ''));
}

/** Throws if a schema would refuse any of them. */
export function checkValues(runtime: Runtime, configFile: ConfigFile | undefined): void {
  for (const entry of configFile ?? []) {
    const [problem] = runtime.config.validate(entry.pid, entry.values);
    if (!problem) continue;
    const what = `Configuration "${entry.pid}" was refused by ${problem.component}: "${problem.path.join('.')}" ${problem.message}.`;
    throw new UserError(`${entry.place}: ${what}`, 'Correct the values.');
  }
}

async function openFiles(
  runtime: Runtime,
  { configDirectory: directory, environment }: Runnable,
  logger: Logger,
): Promise<OpenConfigurations | undefined> {
  if (directory === undefined && !environment) return undefined;
  const { openConfigurations } = await import('#framework/config/index');
  return openConfigurations(runtime, { directory, environment, logger });
}

async function start(
  runtime: Runtime,
  components: readonly Addable[],
  application: Runnable,
  logger: Logger,
): Promise<Added> {
  const { configFile, configDirectory, cluster } = application;
  const files = await openFiles(runtime, application, logger);
  // Stored first, so that nothing starts without its values. They can only be checked once the schemas are added.
  await configure(runtime, configFile);
  if (cluster) await joinCluster(runtime, cluster);
  const handle = runtime.add(components);
  if (files?.isEnvironmentRefused)
    throw new UserError('The environment has values that cannot be used.', 'Remove the cause above, and start again.');
  files?.review();
  files?.reportUnread();
  // In a cluster the file holds this node's defaults. An update would put them in force everywhere, at each restart.
  if (cluster) checkValues(runtime, configFile);
  else await configure(runtime, configFile);
  if (!files || configDirectory === undefined) return { runtime, handle, components };
  if (!cluster) reportSlips(runtime, files, application, logger);
  return { runtime, handle, components, files };
}

/** With a folder of files the command runs on, so a misnamed or missing one would otherwise go unnoticed. */
function reportSlips(runtime: Runtime, files: OpenConfigurations, application: Runnable, logger: Logger): void {
  const checkIsRead = (pid: string): void => {
    // Under "mortise dev" the compilation changes.
    const { configFile, configDirectory, compilation } = application;
    const unread = !configFile?.some((entry) => entry.pid === pid) && checkPidIsRead({ pid }, compilation.pids);
    if (unread) logger.warn(`${configDirectory}: ${unread.message} ${unread.fix}`);
  };
  for (const pid of runtime.config.list()) checkIsRead(pid);
  files.onApplied(checkIsRead);
  warnUnlessReady(runtime, logger);
}

export function warnUnlessReady(runtime: Runtime, logger: Pick<Logger, 'warn'>): void {
  runtime.ready().catch(({ message }: Error) => {
    if (runtime.state === 'running') logger.warn(`Not everything is running yet.\n${message}`);
  });
}

/** False if a console was asked for and is not listening. */
async function serveConsole(runtime: Runtime, application: Runnable, terminal: Terminal): Promise<boolean> {
  const { compilation, consoleOptions, title = basename(compilation.root) } = application;
  if (!consoleOptions) return true;
  const placeOf = (component: string): { path: string; line: number } | undefined => {
    // Under "mortise dev" the compilation changes.
    const { root, manifest } = application.compilation;
    const [found, namesake] = [...manifest.components, ...(manifest.builders ?? [])].filter(
      ({ name }) => name === component,
    );
    return found && !namesake ? { path: join(root, found.location.file), line: found.location.line } : undefined;
  };
  runtime.register(
    { id: 'mortise.console#Declarations' },
    { placeOf },
    { 'service.name': 'mortise.console.declarations' },
  );
  return openConsole(runtime, { ...consoleOptions, title }, (text) => terminal.print(text));
}

/** Runs the exported components until it is time to stop, and gives the exit code. */
export async function runComponents(
  application: Runnable,
  load: Load,
  terminal: Terminal,
  onAdded?: (added: Added) => void,
): Promise<number> {
  const { compilation, configFile } = application;
  const components = await loadComponents(compilation, load);
  reportWarnings(compilation.warnings, terminal);
  for (const entry of configFile ?? []) {
    const unread = checkPidIsRead(entry, compilation.pids);
    if (unread) terminal.warn(`${entry.place}: ${unread.message} ${unread.fix}`);
  }
  let errorCount = 0;
  const logger: Logger = {
    warn: (message) => terminal.warn(String(message)),
    error(error) {
      errorCount++;
      terminal.error(error);
    },
  };
  const runtime = createRuntime({ logger, same: application.same });
  // The console comes last, and its Timeline should have it all.
  if (application.consoleOptions) recordStarts(runtime);
  const ending = whenEnding(terminal);
  const reason = await start(runtime, components, application, logger).then(
    async (added) => {
      if (!(await serveConsole(runtime, application, terminal))) return 'crash';
      onAdded?.(added);
      return ending;
    },
    (error: unknown): Ending => {
      terminal.error(error);
      return 'crash';
    },
  );
  const stuck = reason !== 'crash' && isStuck(runtime, reason);
  if (stuck) terminal.report(runtime.explain());
  const { disabled } = runtime.inspect();
  if (disabled) terminal.warn(printable(`Still disabled, which the next start forgets: ${disabled.join(', ')}.`));

  const errorsBeforeStop = errorCount;
  // Without this, Node would quit in the middle of a stop that waits for nothing but its time limit.
  const keepAlive = setInterval(() => undefined, 60_000);
  await runtime.stop();
  clearInterval(keepAlive);
  return stuck || reason === 'crash' || errorCount > errorsBeforeStop
    ? EXIT.failure
    : Number(process.exitCode ?? EXIT.success);
}
