// Puts configuration files and stored configurations in force. Where both have a pid, the stored values win.
// The environment, if it is asked for, goes over both.

import { join } from 'node:path';
import {
  type ConfigurationLayer,
  type Logger,
  MortiseError,
  type Runtime,
  type StoreAttachment,
} from 'mortise/runtime';
import { announceRefusals, attachBelowCluster, type DescribedStore, printable } from '#runtime';
import { type FileReading, readConfigurationFile } from './configuration-file.js';
import type { Environment } from './environment/index.js';
import type { EnvironmentSettings } from './environment/options.js';
import { ConfigurationFiles } from './files.js';
import { ConfigurationFolder } from './folder.js';
import { LastGoodFiles, type Texts } from './last-good.js';
import { describeLeftover } from './leftover.js';
import { type FilledReference, findReferences, refuseSecrets } from './references.js';
import { readStored, type Stored, writeStored } from './stored.js';
import type { Sources } from './substitution.js';

export interface ConfigurationSettings extends Sources {
  /** The folder of configuration files. It need not exist yet. */
  readonly directory?: string;
  /** Where values that are set through the API are kept, and a copy of the files. Without it, they end with the runtime. */
  readonly storageDirectory?: string;
  readonly environment?: EnvironmentSettings;
  /** Default: `console`. */
  readonly logger?: Logger;
}

export interface OpenConfigurations {
  /** Checks the files against components that were just added. It also happens by itself, within a second. */
  review(): void;
  /** From now on, tells the pid of each file that is put in force. */
  onApplied(listener: (pid: string) => void): void;
  /** Warns of variables that no component reads, now and from now on. Call it once all the components have been added. */
  reportUnread(): void;
  /** Whether a component refuses what the environment gives it. The cause has been logged. */
  readonly isEnvironmentRefused: boolean;
  /** Resolves when the last write is done. */
  close(): Promise<void>;
}

/** Milliseconds between two checks for components that have come or gone. */
const REVIEW_INTERVAL = 1000;

class Layers implements OpenConfigurations {
  readonly #attachment?: StoreAttachment;
  readonly #files?: ConfigurationFiles;
  readonly #folder?: ConfigurationFolder;
  readonly #lastGood?: LastGoodFiles;
  /** The pids of the last launch's files that have not been put in force. */
  readonly #waiting = new Set<string>();
  /** The copies for which the folder has given nothing better. One that cannot be filled in now is kept for later. */
  readonly #standIns = new Map<string, { readonly text: string; readonly reading: FileReading | Error }>();
  #reviews?: NodeJS.Timeout;
  #isClosed = false;
  #reportsUnread = false;
  #onApplied?: (pid: string) => void;
  #writing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly runtime: Runtime,
    private readonly settings: ConfigurationSettings,
    private readonly logger: Logger,
    private readonly stored: Map<string, Stored>,
    private readonly environment: Environment | undefined,
  ) {
    if (environment) {
      environment.onChange = () => {
        // A file may have been refused for want of a secret.
        this.#applyFiles(() => this.#files?.retry() ?? []);
        if (this.#reportsUnread) environment.reportUnread();
      };
    }
    // With nothing to keep, updates go where they went before, which may be a store that was attached earlier.
    const isStore = settings.directory !== undefined || settings.storageDirectory !== undefined;
    const store: DescribedStore = {
      write: (pid, values) => this.#enqueue(pid, values),
      layers: (pid) => this.#layersOf(pid),
      facts: (pid) => ({
        destination: settings.storageDirectory === undefined ? 'memory' : 'storage',
        file: this.#files?.get(pid)?.path,
      }),
      refused: () => this.#files?.problems() ?? [],
      checkCopy: (pid, values) => refuseSecrets(runtime.config, pid, this.#referencesIn(pid, values)),
    };
    this.#attachment = isStore ? attachBelowCluster(runtime, store) : undefined;
    const { directory, storageDirectory, variables, env } = settings;
    if (directory === undefined) return;
    const files = new ConfigurationFiles(directory, runtime.config, logger);
    this.#files = files;
    if (storageDirectory !== undefined) this.#lastGood = new LastGoodFiles(storageDirectory, directory, logger);
    this.#folder = new ConfigurationFolder(directory, { variables, env }, logger, {
      changed: (readings) => {
        for (const [name, reading] of readings)
          if (!(reading instanceof Error) && this.#standIns.delete(name)) this.#lastGood?.save(() => this.#texts());
        const deleted = files.heldBy([...readings.keys()].filter((name) => !readings.get(name)));
        this.#applyFiles(() => files.change(readings));
        for (const [pid, path] of deleted) if (!files.get(pid)) this.#warnIfLeft(pid, path);
      },
      hasValues: () => files.hasValues || this.#standIns.size > 0,
    });
  }

  async open(): Promise<void> {
    for (const [pid, { values }] of this.stored) this.#applyOrReport(pid, values, 'The stored values were refused.');
    const files = this.#files;
    if (!files) return;
    const copies = await this.#readCopies();
    // They wait for the folder, so that nothing starts with old values while there are new ones.
    for (const pid of files.restore(copies)) this.#waiting.add(pid);
    await this.#folder?.start([...this.#standIns.keys()]);
    for (const { reading } of this.#standIns.values())
      for (const message of reading instanceof Error ? [reading.message] : reading.warnings)
        this.logger.warn(`In the last good copy of ${message}`);
    if (copies.size > 0 && files.isEmpty)
      this.logger.warn(`${this.settings.directory} has no configuration files, though it had some at the last launch.`);
    this.#applyFiles(() => [...this.#waiting]);
    await this.#lastGood?.saved();
    if (!this.#isClosed) this.#reviews = setInterval(() => this.review(), REVIEW_INTERVAL);
  }

  async #readCopies(): Promise<Map<string, FileReading>> {
    const { directory = '', variables, env } = this.settings;
    const copies = new Map<string, FileReading>();
    for (const [name, text] of Object.entries((await this.#lastGood?.read()) ?? {})) {
      // It may need an environment variable that is no longer set.
      const reading = await readConfigurationFile(join(directory, name), { variables, env }, text).catch(
        (error: Error) => error,
      );
      this.#standIns.set(name, { text, reading });
      if (!(reading instanceof Error)) copies.set(name, reading);
    }
    return copies;
  }

  review(): void {
    this.#applyFiles(() => this.#files?.review() ?? []);
  }

  onApplied(listener: (pid: string) => void): void {
    this.#onApplied = listener;
  }

  reportUnread(): void {
    this.#reportsUnread = true;
    this.environment?.reportUnread();
  }

  get isEnvironmentRefused(): boolean {
    return Boolean(this.environment?.refused.length);
  }

  async close(): Promise<void> {
    this.#attachment?.detach();
    this.#isClosed = true;
    clearInterval(this.#reviews);
    await this.#folder?.close();
    await this.environment?.close();
    await this.#lastGood?.saved();
    await this.#writing;
  }

  #applyFiles(changedPids: () => readonly string[]): void {
    if (this.runtime.state !== 'running') return;
    const pids = changedPids();
    announceRefusals(this.runtime);
    if (pids.length > 0) this.#lastGood?.save(() => this.#texts());
    for (const pid of pids) {
      const file = this.#files?.get(pid);
      if (this.#waiting.delete(pid) && !file) continue;
      if (!this.stored.has(pid)) {
        const isInForce = this.#applyOrReport(pid, file?.values, `${file?.path} was refused.`);
        if (file && isInForce) this.#onApplied?.(pid);
      } else if (file) {
        this.logger.warn(
          `${file.path} is not in force, because configuration "${printable(pid)}" was set through the API, the console or the shell. To go back to the file, delete it there; in the shell: config delete ${pid}`,
        );
      }
    }
  }

  #warnIfLeft(pid: string, path: string): void {
    const warning = describeLeftover(this.runtime.config, pid, path, this.stored.has(pid));
    if (warning) this.logger.warn(warning);
  }

  #layersOf(pid: string): ConfigurationLayer[] {
    const [values, file] = [this.stored.get(pid)?.values, this.#files?.get(pid)];
    const layers: ConfigurationLayer[] = values ? [{ source: 'stored', values }] : [];
    if (file) layers.push({ source: 'file', location: file.path, values: file.values, lineOf: file.reading.lineOf });
    return layers;
  }

  #referencesIn(pid: string, values: object): Stored['references'] {
    const known = [this.stored.get(pid), this.#files?.get(pid)?.reading].flatMap<FilledReference>(
      (each) => each?.references ?? [],
    );
    return findReferences(values, known);
  }

  #texts(): Texts {
    const unused = [...this.#standIns].filter(([, { reading }]) => reading instanceof Error);
    return { ...Object.fromEntries(unused.map(([name, { text }]) => [name, text])), ...this.#files?.texts() };
  }

  #applyOrReport(pid: string, values: object | undefined, heading: string): boolean {
    try {
      this.#attachment?.apply(pid, values);
      return true;
    } catch (error) {
      this.logger.error(new MortiseError('invalid-configuration', { what: `${heading} ${(error as Error).message}` }));
      return false;
    }
  }

  #enqueue(pid: string, values: object | undefined): Promise<void> {
    const done = this.#writing.then(() => (values === undefined ? this.#delete(pid) : this.#update(pid, values)));
    this.#writing = done.catch(() => undefined);
    return done;
  }

  async #update(pid: string, values: object): Promise<void> {
    const earlier = this.stored.get(pid);
    await this.#store(pid, { values, references: this.#referencesIn(pid, values) });
    // They are safe, and will be in force at the next launch.
    if (this.runtime.state === 'stopped') return;
    try {
      this.#attachment?.apply(pid, values);
    } catch (error) {
      // A component that refuses them was added during the write.
      await this.#store(pid, earlier);
      if (!earlier) this.#fallBack(pid);
      throw error;
    }
  }

  async #delete(pid: string): Promise<void> {
    const file = this.#files?.get(pid);
    if (this.stored.has(pid)) await this.#store(pid, undefined);
    else if (file) {
      throw new MortiseError('invalid-argument', {
        what: `Configuration "${printable(pid)}" comes from ${file.path}, and Mortise never changes your files.`,
        fix: 'Delete the file.',
      });
    }
    this.#fallBack(pid);
  }

  #fallBack(pid: string): void {
    if (this.runtime.state === 'stopped') return;
    const file = this.#files?.get(pid);
    if (!file || !this.#applyOrReport(pid, file.values, `${file.path} was refused.`))
      this.#attachment?.apply(pid, undefined);
  }

  async #store(pid: string, stored: Stored | undefined): Promise<void> {
    const { storageDirectory } = this.settings;
    if (storageDirectory !== undefined) await writeStored(storageDirectory, pid, stored);
    if (stored === undefined) this.stored.delete(pid);
    else this.stored.set(pid, stored);
  }
}

/** Resolves when the stored configurations and those of the files are in force. It closes when the runtime stops. */
export async function openConfigurations(
  runtime: Runtime,
  settings: ConfigurationSettings = {},
): Promise<OpenConfigurations> {
  const { storageDirectory, logger = console } = settings;
  const environment =
    settings.environment &&
    (await (await import('./environment/index.js')).Environment.open(runtime, settings.environment, logger));
  const sources = { variables: settings.variables, env: environment?.variables ?? settings.env };
  const stored =
    storageDirectory === undefined
      ? new Map<string, Stored>()
      : await readStored(storageDirectory, sources, logger).catch(async (error: unknown) => {
          await environment?.close();
          throw error;
        });
  const layers = new Layers(runtime, { ...settings, ...sources }, logger, stored, environment);
  void runtime.stopped.then(() => layers.close());
  await layers.open();
  return layers;
}
