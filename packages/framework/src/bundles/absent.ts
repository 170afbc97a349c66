// The bundles that have left the deploy folder, and other data without a bundle.
import { existsSync } from 'node:fs';
import { MortiseError } from 'mortise/runtime';
import type { AbsentBundle } from '../api.js';
import type { AbsentRecord } from '../storage/records.js';
import type { BundleGuards } from './guards.js';
import type { Host } from './host.js';

export class AbsentBundles {
  /** Without a record, a folder has lost its bundle in some other way, and nothing comes back to it. */
  readonly #records = new Map<number, AbsentRecord | undefined>();

  constructor(private readonly host: Host) {}

  add(id: number, record: AbsentRecord | undefined): void {
    this.#records.set(id, record);
    this.#guardsOf(id).isAbsent = true;
  }

  remove(id: number): void {
    this.#guardsOf(id).isAbsent = false;
    this.#records.delete(id);
  }

  hasLeft(location: string): boolean {
    return [...this.#records.values()].some((record) => record?.location === location);
  }

  /** The one whose place a bundle takes: of those with its name, that of its file, its version, or else the newest. */
  find(name: string, version: string, location: string): readonly [number, AbsentRecord] | undefined {
    const named = [...this.#records]
      .flatMap(([id, record]) => (record?.name === name ? [[id, record] as const] : []))
      .sort(([a], [b]) => b - a);
    return (
      named.find(([, record]) => record.location === location) ??
      named.find(([, record]) => record.version === version) ??
      named[0]
    );
  }

  list(): AbsentBundle[] {
    const { storage } = this.host;
    return [...this.#records]
      .sort(([a], [b]) => a - b)
      .map(([id, record]) => ({
        id,
        name: record?.name,
        version: record?.version,
        dataDirectory: existsSync(storage.pathOf(id, 'data')) ? storage.pathOf(id, 'data') : undefined,
        guards: this.#guardsOf(id).closed,
        stop: () =>
          this.#change(id, async (now) => {
            if (now) await storage.writeAbsent(id, { ...now, autostart: false });
            this.#records.set(id, now && { ...now, autostart: false });
            await this.#guardsOf(id).erase();
          }),
        uninstall: () =>
          this.#change(id, async () => {
            await storage.forgetAbsent(id);
            await this.#guardsOf(id).erase();
            this.remove(id);
          }),
      }));
  }

  #guardsOf(id: number): BundleGuards {
    return this.host.guards.of(id, this.#records.get(id)?.name ?? 'a bundle');
  }

  #change(id: number, work: (record: AbsentRecord | undefined) => Promise<void>): Promise<void> {
    return this.host.turns.take(async () => {
      this.host.stopping.throwIfAborted();
      if (this.#records.has(id)) return work(this.#records.get(id));
      throw new MortiseError('invalid-argument', {
        what: `Bundle ${id} is no longer absent: it has come back, or has been uninstalled.`,
        fix: 'Ask the framework for its bundles anew.',
      });
    });
  }
}
