// Keeps the launch file up to date, so that it is true whenever the process ends.
import { join } from 'node:path';
import type { Storage } from '../storage/storage.js';
import { Fallbacks } from './fallbacks.js';
import { type Culprit, LaunchFile, type LaunchRecord, type RecentUpdate } from './launch-file.js';
import type { Origin } from './origin.js';
import { type Recovery, recover } from './recovery.js';
import { traceOrigins } from './trace.js';

/** Milliseconds for which a launch or an update is on probation. */
const PROBATION = 60_000;

/** An update, from before its code is loaded. One of these is called once. */
export interface Trial {
  accept(): Promise<void>;
  reject(): void;
}

export class Launch {
  readonly #file: LaunchFile;
  readonly #fallbacks: Fallbacks;
  readonly #timers = new Set<NodeJS.Timeout>();
  #updates = new Map<number, RecentUpdate>();
  #crashes: LaunchRecord['crashes'] = {};
  #isYoung = true;
  #running: Origin | undefined;
  #endTrace: (() => void) | undefined;
  #ending: 'crash' | 'clean' | undefined;

  constructor(private readonly storage: Storage) {
    const folder = join(storage.folder, 'recovery');
    this.#file = new LaunchFile(folder);
    this.#fallbacks = new Fallbacks(storage, folder);
  }

  get isYoung(): boolean {
    return this.#isYoung;
  }

  /** Deals with the end of the launch before. */
  async begin(): Promise<Recovery['verdict']> {
    const { crashes, updates, verdict } = await recover(this.storage, this.#fallbacks, this.#file.last);
    this.#crashes = crashes;
    this.#updates = updates;
    await this.#fallbacks.dropAllBut(Array.from(updates, ([id, { previous }]) => [id, previous.revision] as const));
    for (const [id, update] of updates) this.#afterProbation(() => this.#forget(id, update));
    this.#afterProbation(() => {
      this.#isYoung = false;
      this.#stopTracing();
      this.#write();
    });
    // From here on the file says nothing of the launch before, whether or not a bundle runs in this one.
    if (this.#file.last) this.#write();
    return verdict;
  }

  /** Called before any bundle's code runs. Tracing has a price, so it takes a death that nobody could explain. */
  watch(isOurs: (origin: Origin) => boolean): void {
    const { last } = this.#file;
    this.#write();
    if (!last || last.culprit?.how || !this.#isYoung || !(last.young || Object.keys(last.updates).length > 0)) return;
    this.#endTrace = traceOrigins((origin) => {
      const running = origin && isOurs(origin) ? origin : undefined;
      if (running === this.#running) return;
      this.#running = running;
      this.#write();
    });
  }

  tryUpdate(id: number, update: RecentUpdate): Trial {
    const earlier = this.#updates.get(id);
    this.#updates.set(id, update);
    this.#write();
    return {
      accept: async () => {
        this.#afterProbation(() => this.#forget(id, update));
        if (earlier && !this.#ending) await this.#fallbacks.drop(id, earlier.previous.revision);
      },
      reject: () => {
        if (this.#updates.get(id) !== update) return;
        this.#updates.delete(id);
        if (earlier) this.#updates.set(id, earlier);
        if (earlier) this.#afterProbation(() => this.#forget(id, earlier));
        this.#write();
      },
    };
  }

  /** Called before the files of a revision are deleted. */
  async spare(id: number, revision: number): Promise<void> {
    if (this.#updates.get(id)?.previous.revision === revision) await this.#fallbacks.keep(id, revision);
  }

  /** There is nothing to go back to any more. */
  forgetUpdate(id: number): Promise<void> {
    return this.#forget(id, this.#updates.get(id));
  }

  /** The first call counts. Without a culprit, no bundle has ended the launch. */
  end(culprit?: Culprit): void {
    if (this.#ending) return;
    this.#stopTracing();
    if (culprit) this.#write(culprit);
    this.#ending = culprit ? 'crash' : 'clean';
    this.#file.close({ keep: culprit !== undefined });
    for (const timer of this.#timers) clearTimeout(timer);
  }

  async close(): Promise<void> {
    this.end();
    if (this.#ending === 'clean') await this.#fallbacks.dropAllBut([]);
  }

  async #forget(id: number, update: RecentUpdate | undefined): Promise<void> {
    if (!update || this.#updates.get(id) !== update || this.#ending) return;
    this.#updates.delete(id);
    this.#write();
    await this.#fallbacks.drop(id, update.previous.revision);
  }

  #afterProbation(work: () => unknown): void {
    if (this.#ending) return;
    const timer = setTimeout(() => this.#timers.delete(timer) && work(), PROBATION).unref();
    this.#timers.add(timer);
  }

  #stopTracing(): void {
    this.#endTrace?.();
    this.#endTrace = this.#running = undefined;
  }

  #write(culprit: Culprit | undefined = this.#running): void {
    this.#file.write({
      young: this.#isYoung,
      crashes: this.#crashes,
      updates: Object.fromEntries(this.#updates),
      culprit: culprit && { id: culprit.id, revision: culprit.revision, title: culprit.title, how: culprit.how },
    });
  }
}
