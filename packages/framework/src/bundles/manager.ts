// The operations on bundles. Each assumes that it has the turn.
import { existsSync } from 'node:fs';
import { type Bundle, type Guard, MortiseError } from 'mortise/runtime';
import { watchGuardsIn } from '#runtime';
import type { Source } from '../packages/source.js';
import { messageOf } from '../values.js';
import { AbsentBundles } from './absent.js';
import { PATIENCE, PATIENCE_IN_ORDER } from './deadlines.js';
import { declaredGuards } from './declared-guards.js';
import { Entry } from './entry.js';
import { describeGuard } from './guards.js';
import type { Host } from './host.js';
import { Installer, type Placement } from './installer.js';
import { type ChangeOptions, requestChange } from './requests.js';
import type { Revision } from './revision.js';
import { Sequence } from './sequence.js';
import { Update } from './update.js';
import { Wiring } from './wiring.js';

const inStartOrder = (a: Entry, b: Entry): number => a.record.startLevel - b.record.startLevel || a.id - b.id;

export class Manager {
  readonly wiring: Wiring;
  readonly absent: AbsentBundles;
  level = 0;
  readonly installer: Installer;
  readonly #declared = new WeakMap<Revision, readonly Guard[]>();
  /** Those that someone has stopped, if only until the next launch. */
  readonly #stopped = new WeakSet<Entry>();

  constructor(
    readonly host: Host,
    private readonly viewOf: (entry: Entry, manager: Manager) => Bundle,
  ) {
    this.absent = new AbsentBundles(host);
    this.wiring = new Wiring(host);
    this.installer = new Installer(host, this.wiring, this.absent);
  }

  get entries(): Entry[] {
    return [...this.wiring.entries.values()].sort((a, b) => a.id - b.id);
  }

  get bundleStartLevel(): number {
    return this.host.storage.record.bundleStartLevel ?? this.host.settings.bundleStartLevel;
  }

  at(location: string): Entry | undefined {
    return this.entries.find(({ record }) => record.location === location);
  }

  /** Takes a turn for a change to one bundle, or with none, to many. */
  change(entry: Entry | undefined, work: () => Promise<void>, options?: ChangeOptions): Promise<void> {
    return requestChange(this.host, entry, work, options);
  }

  /** For the deploy folder, which has the turn and goes on to other bundles. A failure that comes late is reported. */
  deploy(entry: Entry, work: () => Promise<void>): Promise<void> {
    // What imports from it is refreshed afterwards.
    const patience = entry.revision.description.export ? Infinity : PATIENCE_IN_ORDER;
    const unlessGone = async (): Promise<void> => {
      if (entry.state !== 'uninstalled' && !this.host.stopping.aborted) await work();
    };
    return new Sequence(this.host).make(entry, unlessGone, patience);
  }

  checkRunning(): void {
    this.host.stopping.throwIfAborted();
  }

  /** Reads the stored bundles. One that cannot be read is reported and left alone. */
  async restore(): Promise<void> {
    const { storage } = this.host;
    const leaveOut = (id: number, cause: unknown): void => {
      const what = `Bundle ${id} is left out, because ${storage.pathOf(id)} cannot be read.\n${messageOf(cause)}`;
      this.host.report(new MortiseError('storage-failed', { what, cause }));
    };
    const { installed, absent } = await storage.bundles(leaveOut);
    for (const [id, record] of absent) this.absent.add(id, record);
    for (const [id, record] of installed) {
      try {
        this.#admit(record, await this.installer.restore(id, record));
      } catch (error) {
        leaveOut(id, error);
      }
    }
  }

  #admit(record: Entry['record'], revision: Revision): Entry {
    const entry = new Entry(this.host, record, revision, (made) => this.viewOf(made, this));
    this.wiring.entries.set(entry.id, entry);
    entry.publish();
    return entry;
  }

  async install(location: string, source: Source, placement: Partial<Placement> = {}): Promise<Entry> {
    const startLevel = placement.startLevel ?? this.bundleStartLevel;
    const { record, revision } = await this.installer.install(location, source, { ...placement, startLevel });
    const entry = this.#admit(record, revision);
    entry.enter('installed', 'installed');
    if (revision.description.export) await this.#startUnblocked();
    return entry;
  }

  async #prepare(entry: Entry, location: string, source: Source): Promise<Update> {
    const { revision, record } = await this.installer.revise(entry, location, source);
    return new Update(entry, revision, record, this.wiring, this.host);
  }

  async update(entry: Entry, location: string, source: Source): Promise<void> {
    const wasHeldUp = entry.failure !== undefined || entry.state === 'installed';
    const update = await this.#prepare(entry, location, source);
    const warnOfNarrowing = watchGuardsIn(this.host.runtime);
    try {
      await update.run();
      await this.#reviewGuards(entry);
    } finally {
      warnOfNarrowing();
    }
    // The new version may be the mend that it was waiting for.
    if (wasHeldUp && this.#isDue(entry)) await this.#startAndReport(entry);
    if (!entry.revision.description.export) return;
    if (entry.changes.current?.isDetached) void this.host.turns.takeLater(() => this.#startUnblocked());
    else await this.#startUnblocked();
  }

  /** For a bundle that the rising start level is about to start. Gives the function that then keeps or undoes it. */
  async updateBeforeStart(entry: Entry, location: string, source: Source): Promise<() => Promise<void>> {
    const update = await this.#prepare(entry, location, source);
    await update.begin();
    const warnOfNarrowing = watchGuardsIn(this.host.runtime);
    const conclude = async (): Promise<void> => {
      const problem = update.isInPlace && this.#isDue(entry) ? entry.bundle.problem : undefined;
      if (problem) throw new MortiseError('bundle-failed', { what: problem });
      if (update.isInPlace && entry.activation) {
        await entry.settle();
        update.judgeComponents();
      }
      await update.commit();
      await this.#reviewGuards(entry);
    };
    return async () => {
      let error: Error | undefined;
      const undo = async (cause: unknown): Promise<void> => {
        error = await update.undo(cause);
      };
      await new Sequence(this.host).make(entry, () => conclude().catch(undo), Infinity).finally(warnOfNarrowing);
      if (!error) return;
      await this.refresh([entry.id]);
      await this.#startUnblocked();
      throw error;
    };
  }

  async uninstall(entry: Entry): Promise<void> {
    const { storage } = this.host;
    // First, so that nothing has changed if it is refused.
    await storage.forgetBundle(entry.id);
    await this.#liftingGuards(entry, () => this.#remove(entry));
    try {
      await entry.guards.erase();
      await storage.forgetAbsent(entry.id);
    } catch (error) {
      this.absent.add(entry.id, undefined);
      this.host.report(error, entry.bundle);
    }
  }

  /** For a bundle whose file has left the deploy folder. Its data is kept, and its guards stay closed. */
  setAside(entry: Entry): Promise<void> {
    entry.interrupt();
    return new Sequence(this.host).make(entry, () => this.#setAside(entry), Infinity);
  }

  async #setAside(entry: Entry): Promise<void> {
    if (entry.state === 'uninstalled') return;
    const { storage, settings } = this.host;
    const { id, title, guards, bundle } = entry;
    const record = { ...entry.record, revision: entry.lastRevision, name: bundle.name, version: bundle.version };
    await this.closeGuards([entry]);
    await storage.writeAbsent(id, record);
    await storage.forgetBundle(id);
    await this.#remove(entry);
    this.absent.add(id, record);
    // Another version that was installed beside it takes over the guards that it has too.
    for (const other of this.entries) if (other.bundle.name === bundle.name) guards.openCovered(other.guards.all);
    await guards.save();
    const kept = [
      ...(existsSync(storage.pathOf(id, 'data')) ? ['Its data is kept.'] : []),
      ...guards.closed.map((guard) => `Its guard ${describeGuard(guard)} stays closed.`),
    ];
    if (kept.length === 0) return;
    settings.logger.warn(
      `${title} has left the deploy folder. ${kept.join(' ')}\nPut it back, or be rid of it with "absent uninstall ${id}" in the shell.`,
    );
  }

  async #remove(entry: Entry): Promise<void> {
    await this.#stopAndReport(entry);
    await this.host.containment.launch.forgetUpdate(entry.id);
    this.wiring.entries.delete(entry.id);
    if (entry.state === 'resolved') entry.enter('installed', 'unresolved');
    entry.enter('uninstalled', 'uninstalled');
    await this.wiring.retire(entry.revision);
  }

  async start(entry: Entry, transient: boolean): Promise<void> {
    await entry.amend({ quarantine: undefined, ...(!transient && { autostart: true }) });
    this.#stopped.delete(entry);
    // Before the launch, what it imports may be yet to be installed. The rising level then closes its guards.
    if (this.level > 0) await this.closeGuards([entry]);
    if (entry.record.startLevel <= this.level) await this.#activate(entry);
    else if (transient) {
      throw new MortiseError('invalid-argument', {
        what: `${entry.title} has start level ${entry.record.startLevel}, and the framework is at ${this.level}.`,
        fix: "Raise the framework's level, or start the bundle without transient, so that it starts at its level.",
      });
    }
  }

  async stop(entry: Entry, transient: boolean): Promise<void> {
    if (!transient) await entry.amend({ autostart: false });
    this.#stopped.add(entry);
    try {
      await this.#liftingGuards(entry, () => entry.deactivate());
    } finally {
      if (!transient) await entry.guards.erase();
    }
  }

  /** What an activator has published outlives the components, so its guards go only after it. */
  async #liftingGuards({ guards, revision }: Entry, stop: () => Promise<void>): Promise<void> {
    await guards.saved();
    guards.isLasting = false;
    if (!revision.description.activator) guards.lift();
    await stop().finally(() => guards.lift());
  }

  /** A bundle's guards hold from when it is told to start, whenever its turn comes. */
  async closeGuards(entries: readonly Entry[]): Promise<void> {
    const wanted = entries.filter((entry) => entry.record.autostart && !this.#stopped.has(entry));
    for (const entry of wanted) {
      const { guards, revision } = entry;
      const { isolate, quarantine } = entry.record;
      const mayLoad = (): boolean => !isolate && quarantine === undefined && this.wiring.tryResolve(entry);
      const declared =
        this.#declared.get(revision) ?? (await entry.asGuest(() => declaredGuards(revision, this.host, mayLoad)));
      if (revision.wires && quarantine === undefined) this.#declared.set(revision, declared);
      // For a version that came while the bundle was not running.
      const warnOfNarrowing = declared.length > 0 ? watchGuardsIn(this.host.runtime) : undefined;
      guards.isLasting = true;
      guards.close(declared);
      // A version that is on trial may yet be undone.
      if (revision.number === entry.record.revision && quarantine === undefined) guards.openEdited(declared);
      warnOfNarrowing?.();
    }
    for (const { guards, bundle } of wanted) await guards.save().catch((error) => this.host.report(error, bundle));
  }

  /** After an update. A half-copied folder is a version without the guard too, so that is not taken for a wish. */
  async #reviewGuards(entry: Entry): Promise<void> {
    if (!entry.activation) return;
    await this.closeGuards([entry]);
    const missing = entry.guards.closed.map(describeGuard).join(', ');
    if (!missing) return;
    this.host.settings.logger.warn(
      `${entry.title} was updated, and has not put back its guard ${missing}. What that covers stays hidden.\nTo do without it, stop and start the bundle.`,
    );
  }

  async move(entry: Entry, startLevel: number): Promise<void> {
    await entry.amend({ startLevel });
    if (startLevel > this.level) await this.#stopAndReport(entry);
    else if (this.#isDue(entry)) await this.#startAndReport(entry);
  }

  async setLevel(target: number): Promise<void> {
    const levels = (): number[] => this.entries.map(({ record }) => record.startLevel);
    const atLevel = (): Entry[] => this.entries.filter(({ record }) => record.startLevel === this.level);
    if (this.level < target) await this.closeGuards(this.entries);
    // From one level in use to the next, so that a level of a million costs nothing.
    while (this.level < target && !this.host.stopping.aborted) {
      this.level = levels().reduce((next, level) => (level > this.level && level < next ? level : next), target);
      await this.#startAll(atLevel(), (entry) => this.#isDue(entry));
    }
    while (this.level > target) {
      const leaving = atLevel();
      // Lowered first, so that nothing can start at the level that is being emptied.
      this.level = levels().reduce((next, level) => (level < this.level && level > next ? level : next), target);
      await this.#stopAll(leaving);
    }
  }

  async refresh(ids: readonly number[] = this.wiring.stale): Promise<void> {
    const affected = [...this.wiring.dependants(ids)].flatMap((id) => this.wiring.entries.get(id) ?? []);
    const underWay = affected.flatMap(({ changes }) => changes.current?.ended ?? []);
    if (underWay.length > 0) {
      await this.host.turns.stepAside(Promise.all(underWay));
      return this.refresh(ids);
    }
    const running = affected.filter(({ state }) => state === 'active');
    await this.#stopAll(running);
    for (const entry of affected.filter(({ state, busy }) => state === 'resolved' && !busy)) {
      entry.revision.unwire();
      entry.enter('installed', 'unresolved');
    }
    await this.wiring.collect();
    await this.#startAll(running, (entry) => !this.#stopped.has(entry));
    this.host.emit({ kind: 'refreshed' });
  }

  #isDue({ record }: Entry): boolean {
    return record.autostart === true && record.quarantine === undefined && record.startLevel <= this.level;
  }

  /** Starts the bundles that should be running, and only lacked a package that is now there. */
  #startUnblocked(): Promise<void> {
    const blocked = this.entries.filter((entry) => entry.state === 'installed' && this.#isDue(entry) && !entry.busy);
    return this.#startAll(blocked, (entry) => this.wiring.tryResolve(entry), PATIENCE);
  }

  async #activate(entry: Entry): Promise<void> {
    if (entry.activation || entry.state === 'uninstalled') return;
    if (this.#stopped.delete(entry)) await this.closeGuards([entry]);
    this.wiring.resolve(entry);
    await entry.activate();
  }

  async #startAndReport(entry: Entry): Promise<void> {
    await this.closeGuards([entry]);
    if (!this.host.stopping.aborted) await this.#activate(entry).catch(this.#reportOn(entry));
  }

  #stopAndReport(entry: Entry): Promise<void> {
    return entry.deactivate().catch(this.#reportOn(entry));
  }

  #reportOn(entry: Entry): (error: unknown) => void {
    return (error) => this.host.report(error, entry.bundle);
  }

  /** With no more patience than `PATIENCE`, it leaves the slow ones to finish by themselves, and so works in any turn. */
  async #startAll(
    entries: readonly Entry[],
    isWanted: (entry: Entry) => boolean,
    patience = PATIENCE_IN_ORDER,
  ): Promise<void> {
    await this.closeGuards(entries);
    const sequence = new Sequence(this.host);
    const early: Entry[] = [];
    for (const entry of entries.toSorted(inStartOrder)) {
      if (sequence.isAhead) early.push(entry);
      const start = async (): Promise<void> => {
        if (!this.host.stopping.aborted && isWanted(entry)) await this.#activate(entry).catch(this.#reportOn(entry));
      };
      await sequence.make(entry, start, patience);
    }
    if (patience <= PATIENCE) return;
    await sequence.finish();
    // One that was started ahead of its turn may have failed for want of the bundle before it.
    const failed = early.filter((entry) => entry.failure !== undefined && !this.#stopped.has(entry));
    if (failed.length > 0) await this.#startAll(failed, isWanted);
  }

  /** One that is slow to stop keeps its place in the order. One that will not give up its start does not. */
  async #stopAll(entries: readonly Entry[]): Promise<void> {
    const sequence = new Sequence(this.host);
    for (const entry of entries) entry.interrupt();
    for (const entry of entries.toSorted(inStartOrder).reverse())
      await sequence.make(entry, () => this.#stopAndReport(entry), entry.busy ? 2 * PATIENCE : Infinity);
    await sequence.finish();
  }
}
