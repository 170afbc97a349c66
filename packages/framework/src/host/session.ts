// A framework from one `init` to the next `stop`.
import { join } from 'node:path';
import { Bundle, MortiseError, type Registration } from 'mortise/runtime';
import { type Entry, propertiesOf } from '../bundles/entry.js';
import type { Host } from '../bundles/host.js';
import { Manager } from '../bundles/manager.js';
import { stopForFault } from '../bundles/requests.js';
import { BundleView } from '../bundles/view.js';
import { type OpenConfigurations, openConfigurations } from '../config/index.js';
import { Containment } from '../containment/containment.js';
import { runAs } from '../containment/origin.js';
import { checkNeighbours } from '../neighbours/index.js';
import { Storage } from '../storage/storage.js';
import { publishContexts } from './contexts.js';
import { Deployer } from './deploy.js';
import { restoreBundles } from './restore.js';
import { systemBundle } from './system-bundle.js';

export class Session {
  readonly manager: Manager;
  readonly system: Bundle;
  readonly #stopping = new AbortController();
  #registration: Registration | undefined;
  #watching: Promise<void> | undefined;

  private constructor(
    base: Omit<Host, 'stopping' | 'containment'>,
    private readonly configurations: OpenConfigurations,
  ) {
    const entryOf = (id: number): Entry | undefined => this.manager.wiring.entries.get(id);
    const containment = new Containment(base.runtime, base.settings, base.storage, {
      stop: ({ id, revision }, problem) => stopForFault(this.manager.host, entryOf(id), revision, problem),
      report: (error, id) => base.report(error, entryOf(id)?.bundle),
    });
    const review = ({ id }: Bundle): void => {
      configurations.review();
      checkNeighbours(this.manager, id);
    };
    this.manager = new Manager(
      {
        ...base,
        containment,
        stopping: this.#stopping.signal,
        emit(event) {
          if (event.kind === 'bundle' && event.change === 'started') review(event.bundle);
          runAs(undefined, () => base.emit(event));
        },
      },
      (entry, manager) => new BundleView(entry, manager),
    );
    this.system = systemBundle(this.manager);
  }

  static async open(base: Omit<Host, 'stopping' | 'containment' | 'storage'>, clean: boolean): Promise<Session> {
    const { runtime, settings } = base;
    await Promise.allSettled(Array.from(settings.packages.values(), (shared) => shared.prepare?.()));
    const storage = await Storage.open(settings.storage, clean);
    try {
      base.guards.restore(await storage.guards());
      base.guards.write = (id, record) => storage.writeGuards(id, record);
      const configurations = await openConfigurations(runtime, {
        directory: settings.configDirectory,
        storageDirectory: join(storage.folder, 'configurations'),
        environment: settings.environment,
        variables: settings.properties,
        logger: settings.logger,
      });
      return new Session({ ...base, storage }, configurations);
    } catch (error) {
      await storage.close();
      throw error;
    }
  }

  /** Publishes the framework and its stored bundles. */
  async publish(): Promise<void> {
    const { runtime, framework, storage, stopping } = this.manager.host;
    const bundle = this.system;
    const outside = { bundle, framework, runtime, signal: stopping, dataDirectory: () => storage.dataDirectory(0) };
    publishContexts(this.manager, outside);
    this.#registration = runtime.register(Bundle, bundle, propertiesOf(bundle));
    await restoreBundles(this.manager);
  }

  announceState(): void {
    if (this.manager.host.runtime.state === 'running') this.#registration?.update(propertiesOf(this.system));
  }

  /** The caller has the turn. */
  async start(): Promise<void> {
    const { manager } = this;
    const { settings, report } = manager.host;
    const deployer = settings.deploy && new Deployer(manager, settings.deploy);
    const raiseLevel = (): Promise<void> => manager.setLevel(settings.startLevel);
    await (deployer ? deployer.deploy(raiseLevel) : raiseLevel());
    this.configurations.reportUnread();
    if (settings.deploy?.watch) this.#watching = deployer?.watch().catch(report);
  }

  /** Refuses further changes, and asks the bundles that are starting to give up. */
  hurry(): void {
    const reason = {
      what: 'The framework is stopping, or has stopped.',
      fix: 'Start it again, and ask it for its bundles anew.',
    };
    this.#stopping.abort(new MortiseError('stopped', reason));
    this.manager.host.containment.noteStop();
    for (const entry of this.manager.entries) entry.interrupt();
  }

  async close(): Promise<void> {
    const { manager } = this;
    const { runtime, storage, turns, containment, report } = manager.host;
    await this.#watching;
    await turns.takeLater(() => manager.setLevel(0)).catch(report);
    await turns.drain();
    await runtime.stop();
    await manager.host.guards.saved();
    await this.configurations.close().catch(report);
    for (const { revision } of manager.entries) revision.unwire();
    await manager.wiring.collect();
    await containment.launch.close();
    await storage.close().catch(report);
    containment.close();
  }
}
