import { type Bundle, createRuntime, MortiseError, type Runtime } from 'mortise/runtime';
import compare from 'semver/functions/compare.js';
import { redactorOf } from '#runtime';
import type {
  AbsentBundle,
  Framework,
  FrameworkEvent,
  FrameworkOptions,
  InstallOptions,
  OutdatedBundle,
} from '../api.js';
import type { Entry } from '../bundles/entry.js';
import { GuardTable } from '../bundles/guards.js';
import { setIsolation } from '../bundles/installer.js';
import type { Manager } from '../bundles/manager.js';
import { outdatedAmong } from '../bundles/outdated.js';
import { type Delivery, receive } from '../bundles/staging.js';
import { Turns } from '../bundles/turns.js';
import { locationOf } from '../packages/source.js';
import { checkInstallOptions, checkLevel, readSettings, type Settings } from '../settings.js';
import { FrameworkShell } from '../shell/index.js';
import { readGuards } from '../storage/guards.js';
import { messageOf } from '../values.js';
import { Session } from './session.js';
import { onShutdown } from './shutdown.js';

/** Makes a framework that has only read the guards of its stored bundles so far. Frameworks share no state. */
export function createFramework(options: FrameworkOptions = {}): Framework {
  return new BundleFramework(readSettings(options));
}

class BundleFramework implements Framework {
  readonly #settings: Settings;
  readonly #shell: FrameworkShell | undefined;
  readonly #turns = new Turns();
  readonly #listeners = new Set<(event: FrameworkEvent) => unknown>();
  readonly #waiting = new Set<() => void>();
  #state: Framework['state'] = 'installed';
  #runtime: Runtime;
  #guards: GuardTable;
  #session: Session | undefined;
  #initializing: Promise<void> | undefined;
  #starting: Promise<void> | undefined;
  #stopping: Promise<void> | undefined;
  #unhook: (() => void) | undefined;

  constructor(settings: Settings) {
    this.#shell = settings.shell ? new FrameworkShell() : undefined;
    this.#settings = { ...settings, logger: this.#shell?.record(settings.logger) ?? settings.logger };
    this.#runtime = this.#newRuntime();
    this.#guards = this.#closeGuards();
  }

  get state(): Framework['state'] {
    return this.#state;
  }

  get runtime(): Runtime {
    return this.#runtime;
  }

  get storage(): string {
    return this.#manager.host.storage.folder;
  }

  get properties(): Framework['properties'] {
    return this.#settings.properties;
  }

  get deploy(): Framework['deploy'] {
    return structuredClone(this.#settings.deploy);
  }

  get startLevel(): number {
    return this.#session?.manager.level ?? 0;
  }

  get bundleStartLevel(): number {
    return this.#session?.manager.bundleStartLevel ?? this.#settings.bundleStartLevel;
  }

  async init(): Promise<void> {
    if (this.#stopping) await this.#stopping;
    this.#initializing ??= this.#open().catch((error: unknown) => {
      this.#initializing = undefined;
      throw error;
    });
    return this.#initializing;
  }

  async start(): Promise<void> {
    if (this.#turns.isInside) return;
    await this.init();
    const session = this.#session;
    if (!session || this.#stopping) return this.#stopping;
    this.#starting ??= this.#turns.takeLater(async () => {
      await session.start();
      if (this.#stopping) return;
      this.#enter('active');
      this.#emit({ kind: 'started' });
    });
    return this.#starting;
  }

  stop(): Promise<void> {
    // Set before anything is told, since a listener may call it again.
    this.#stopping ??= Promise.resolve().then(() => this.#close());
    this.#session?.hurry();
    // A bundle that is being waited for cannot wait for the end.
    return this.#turns.isInside ? Promise.resolve() : this.#stopping;
  }

  async waitForStop(): Promise<void> {
    await this.#initializing?.catch(() => {});
    if (!this.#session) return;
    // Without this, a process with nothing else to do would end in the middle of the wait.
    const keepAlive = setInterval(() => {}, 3_600_000);
    await new Promise<void>((resolve) => this.#waiting.add(resolve));
    clearInterval(keepAlive);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  async install(given: string | URL, options: InstallOptions = {}): Promise<Bundle> {
    const manager = this.#manager;
    const location = locationOf(given, this.#settings.baseDirectory);
    checkInstallOptions(options);
    const { content, startLevel, isolate } = options;
    let entry: Entry | undefined;
    const delivery: Delivery = {
      location,
      content,
      turn: (work) =>
        this.#turns.take(async () => {
          manager.checkRunning();
          await work();
          if (entry) await setIsolation(entry, isolate);
        }),
      isDone() {
        entry = manager.at(location);
        return entry !== undefined;
      },
      check: (source) => void manager.installer.check(location, source, { isolate }),
      async store(source) {
        entry = await manager.install(location, source, { startLevel, isolate });
      },
    };
    await receive(delivery, manager.host);
    return (entry as Entry).bundle;
  }

  bundles(): Bundle[] {
    const session = this.#session;
    return session ? [session.system, ...session.manager.entries.map(({ bundle }) => bundle)] : [];
  }

  bundle(which: number | string): Bundle | undefined {
    const all = this.bundles();
    if (typeof which === 'number') return all.find(({ id }) => id === which);
    const [named] = all.filter(({ name }) => name === which).sort((a, b) => compare(b.version, a.version));
    if (named || !which) return named;
    const wanted = locationOf(which, this.#settings.baseDirectory);
    return all.find(({ location }) => location === wanted);
  }

  async outdated(): Promise<OutdatedBundle[]> {
    return outdatedAmong(this.#manager.entries, this.#manager.host);
  }

  absentBundles(): AbsentBundle[] {
    return this.#session?.manager.absent.list() ?? [];
  }

  async resolve(bundles: readonly Bundle[] = this.bundles()): Promise<boolean> {
    const manager = this.#manager;
    const { wiring } = manager;
    return this.#turns.take(async () => {
      manager.checkRunning();
      const entries = bundles.filter(({ id }) => id !== 0).map(({ id }) => wiring.entries.get(id));
      return entries.map((entry) => entry !== undefined && wiring.tryResolve(entry)).every(Boolean);
    });
  }

  async refresh(bundles?: readonly Bundle[]): Promise<void> {
    const manager = this.#manager;
    return manager.change(undefined, () => manager.refresh(bundles?.map(({ id }) => id)));
  }

  async setStartLevel(level: number): Promise<void> {
    checkLevel('The start level', level);
    const manager = this.#manager;
    return manager.change(undefined, async () => {
      if (this.#state !== 'active')
        throw new MortiseError('stopped', { what: 'The framework has not started.', fix: 'Await start() first.' });
      await manager.setLevel(level);
      this.#emit({ kind: 'startLevel', level: manager.level });
    });
  }

  async setBundleStartLevel(bundleStartLevel: number): Promise<void> {
    checkLevel('The start level', bundleStartLevel);
    const manager = this.#manager;
    return this.#turns.take(async () => {
      manager.checkRunning();
      await manager.host.storage.amend({ bundleStartLevel });
    });
  }

  subscribe(listener: (event: FrameworkEvent) => void): () => void {
    if (typeof listener !== 'function')
      throw new MortiseError('invalid-argument', { what: 'A listener must be a function.', fix: 'Pass (event) => ….' });
    const own = (event: FrameworkEvent): void => listener(event);
    this.#listeners.add(own);
    return () => void this.#listeners.delete(own);
  }

  get #manager(): Manager {
    if (this.#session) return this.#session.manager;
    throw new MortiseError('stopped', { what: 'The framework is not running.', fix: 'Await init() or start() first.' });
  }

  #newRuntime(): Runtime {
    const { logger, same, startTimeout, stopTimeout } = this.#settings;
    const runtime = createRuntime({ logger, same, startTimeout, stopTimeout });
    void runtime.stopped.then(() => (runtime === this.#runtime && this.#session ? this.stop() : undefined));
    return runtime;
  }

  /** A host may publish and serve before `init` has read the storage. */
  #closeGuards(): GuardTable {
    const { storage, clean } = this.#settings;
    const guards = new GuardTable(this.#runtime);
    try {
      if (storage && !(clean && this.#state === 'installed')) guards.restore(readGuards(storage));
    } catch {
      // `init` reads them again, and rejects.
    }
    return guards;
  }

  async #open(): Promise<void> {
    const settings = this.#settings;
    if (this.#runtime.state !== 'running') {
      this.#runtime = this.#newRuntime();
      this.#guards = this.#closeGuards();
    }
    const session = await Session.open(
      {
        framework: this,
        runtime: this.#runtime,
        settings,
        guards: this.#guards,
        turns: this.#turns,
        emit: (event) => this.#emit(event),
        report: (error, bundle) => this.#report(error, bundle),
      },
      settings.clean && this.#state === 'installed',
    );
    this.#session = session;
    this.#state = 'starting';
    // In a turn, since the host's components may ask for changes as soon as they see the framework.
    await this.#turns
      .takeLater(() => session.publish())
      .catch(async (error: unknown) => {
        session.hurry();
        this.#session = undefined;
        this.#state = 'resolved';
        await session.close();
        throw error;
      });
    await this.#shell?.serve(this, this.#shell.open(this), settings.logger);
    if (settings.shutdownHook)
      this.#unhook = onShutdown(
        () => this.stop(),
        () => this.#waiting.size > 0,
      );
  }

  async #close(): Promise<void> {
    await this.#initializing?.catch(() => {});
    const session = this.#session;
    if (session) {
      session.hurry();
      this.#enter('stopping');
    }
    await (session ? session.close() : this.#runtime.stop());
    this.#unhook?.();
    this.#session = this.#initializing = this.#starting = this.#stopping = this.#unhook = undefined;
    if (!session) return;
    this.#state = 'resolved';
    this.#emit({ kind: 'stopped' });
    for (const resolve of this.#waiting) resolve();
    this.#waiting.clear();
  }

  #enter(state: Framework['state']): void {
    this.#state = state;
    this.#session?.announceState();
  }

  #emit(event: FrameworkEvent): void {
    const complain = (thrown: unknown): void => {
      const cause = redactorOf(this.#runtime).thrown(thrown);
      this.#settings.logger.error(
        new MortiseError('callback-failed', { what: `A listener of the framework threw: ${messageOf(cause)}`, cause }),
      );
    };
    for (const listener of [...this.#listeners]) {
      try {
        const result = this.#listeners.has(listener) ? listener(event) : undefined;
        if (result instanceof Promise) result.catch(complain);
      } catch (cause) {
        complain(cause);
      }
    }
  }

  #report(thrown: unknown, bundle?: Bundle): void {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    this.#settings.logger.error(error);
    this.#emit({ kind: 'error', error, bundle });
  }
}
