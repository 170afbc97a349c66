import type { Bundle, BundleExport, BundleImport, BundleState, Properties, Resource } from 'mortise/runtime';
import { isByName } from '../packages/registry.js';
import { describeSource, locationOf } from '../packages/source.js';
import { checkLevel } from '../settings.js';
import type { Entry } from './entry.js';
import type { Manager } from './manager.js';
import { whyUnresolved } from './resolver.js';
import { resourceIn } from './resources.js';
import { Revision } from './revision.js';
import { type Delivery, receive } from './staging.js';

/** A bundle as users see it. */
export class BundleView implements Bundle {
  readonly id: number;
  readonly #entry: Entry;
  readonly #manager: Manager;

  constructor(entry: Entry, manager: Manager) {
    this.id = entry.id;
    this.#entry = entry;
    this.#manager = manager;
  }

  get name(): string {
    return this.#entry.revision.description.name;
  }

  get version(): string {
    return this.#entry.revision.version;
  }

  get location(): string {
    return this.#entry.record.location;
  }

  get state(): BundleState {
    return this.#entry.state;
  }

  get headers(): Properties {
    return this.#entry.revision.description.headers;
  }

  get startLevel(): number {
    return this.#entry.record.startLevel;
  }

  get autostart(): boolean {
    return this.#entry.record.autostart === true;
  }

  get isolated(): boolean {
    return this.#entry.record.isolate === true;
  }

  get quarantined(): boolean {
    return this.#entry.record.quarantine !== undefined;
  }

  get problem(): string | undefined {
    const { state, revision, failure, record, activation } = this.#entry;
    return (
      (state === 'installed' ? whyUnresolved(revision, this.#manager.wiring) : undefined) ??
      failure ??
      activation?.outage?.() ??
      record.quarantine
    );
  }

  get imports(): BundleImport[] {
    const { description, wires } = this.#entry.revision;
    return description.imports.map((need) => {
      const wire = wires?.get(need.name);
      const bundle = wire instanceof Revision ? wire.bundleId : 0;
      return { ...need, ...(wire && { provider: { bundle, version: wire.version } }) };
    });
  }

  get exports(): BundleExport[] {
    return this.#manager.wiring
      .revisionsOf(this.id)
      .filter(({ description }) => description.export)
      .map(({ version, importers }) => ({
        name: this.name,
        version,
        importers: [...new Set(Array.from(importers, ({ bundleId }) => bundleId))].sort((a, b) => a - b),
      }));
  }

  get files(): string[] {
    return this.state === 'uninstalled' ? [] : [...this.#entry.revision.files];
  }

  resource(path: string): Resource | undefined {
    return this.state === 'uninstalled' ? undefined : resourceIn(this.#entry.revision, path);
  }

  start({ transient = false } = {}): Promise<void> {
    return this.#change(() => this.#manager.start(this.#entry, transient));
  }

  stop({ transient = false } = {}): Promise<void> {
    return this.#change(() => this.#manager.stop(this.#entry, transient), { interrupts: true });
  }

  async update(from?: string | URL | Uint8Array): Promise<void> {
    const given = from === undefined ? this.location : from;
    const [entry, manager] = [this.#entry, this.#manager];
    const content = given instanceof Uint8Array ? given : undefined;
    const location =
      given instanceof Uint8Array ? 'the archive' : locationOf(given, manager.host.settings.baseDirectory);
    const delivery: Delivery = {
      location,
      content,
      turn: (work) => this.#change(work),
      // Asking the registry for news that it does not have restarts nothing.
      isDone: (source) =>
        from === undefined &&
        isByName(location) &&
        source?.digest === entry.record.digest &&
        source !== undefined &&
        describeSource(location, source).version === this.version,
      check: (source) => void manager.installer.check(location, source, { replacing: entry }),
      async store(source) {
        const former = entry.record.location;
        await manager.update(entry, location, source);
        if (entry.record.location !== former) await entry.relocate(entry.record.location);
      },
    };
    return receive(delivery, manager.host);
  }

  uninstall(): Promise<void> {
    return this.#change(() => this.#manager.uninstall(this.#entry), { interrupts: true });
  }

  async setStartLevel(level: number): Promise<void> {
    checkLevel('The start level', level);
    return this.#change(() => this.#manager.move(this.#entry, level));
  }

  #change(work: () => Promise<void>, options?: { interrupts: boolean }): Promise<void> {
    return this.#manager.change(this.#entry, work, options);
  }
}
