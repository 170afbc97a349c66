// An installed bundle: its state, and the steps from one state to the next. `Manager` decides when they are taken.
import { Bundle, type BundleState, MortiseError, type Properties, type Registration } from 'mortise/runtime';
import { expectReader, redactorOf } from '#runtime';
import type { BundleChange } from '../api.js';
import type { BundleRecord } from '../storage/records.js';
import { messageOf } from '../values.js';
import { Activation } from './activation.js';
import { Changes } from './changes.js';
import { type Footprint, footprintOf, warnOfLosses } from './footprint.js';
import type { BundleGuards } from './guards.js';
import type { Host } from './host.js';
import type { Revision } from './revision.js';

export const propertiesOf = ({ headers, id, name, state, location }: Bundle): Properties => ({
  ...headers,
  'service.name': `bundle ${id} (${name})`,
  'bundle.id': id,
  'bundle.state': state,
  'bundle.location': location,
});

export class Entry {
  readonly id: number;
  readonly bundle: Bundle;
  state: BundleState = 'installed';
  activation: Activation | undefined;
  /** The other run, while two versions overlap. */
  outgoing: Activation | undefined;
  /** Why its last start failed. Only text, since an error would keep its code alive. */
  failure: string | undefined;
  lastRevision: number;
  readonly changes: Changes;
  /** Of its last run, until the next has been compared with it. */
  #footprint: Footprint | undefined;
  #guests = 0;
  #registration: Registration | undefined;

  constructor(
    private readonly host: Host,
    public record: BundleRecord,
    public revision: Revision,
    viewOf: (entry: Entry) => Bundle,
  ) {
    this.id = revision.bundleId;
    this.lastRevision = revision.number;
    this.changes = new Changes(host.turns);
    this.bundle = viewOf(this);
  }

  get title(): string {
    return `${this.revision.title} (bundle ${this.id})`;
  }

  /** A change to it is under way. */
  get busy(): boolean {
    return this.#guests > 0 || this.changes.current !== undefined;
  }

  get guards(): BundleGuards {
    return this.host.guards.of(this.id, this.revision.description.name);
  }

  publish(): void {
    this.#registration = this.host.runtime.register(Bundle, this.bundle, propertiesOf(this.bundle));
    this.#announceSecrets();
  }

  /** A bundle that is stopped or quarantined has no component to say what is secret. */
  #announceSecrets(): void {
    for (const { subject, component, schema } of this.revision.description.secretUses)
      expectReader(this.host.runtime, subject, component, schema);
  }

  #republish(): void {
    if (this.host.runtime.state === 'running') this.#registration?.update(propertiesOf(this.bundle));
  }

  enter(state: BundleState, change: BundleChange): void {
    const isSame = state === this.state && change !== 'updated';
    this.state = state;
    if (change === 'updated') this.#announceSecrets();
    if (state === 'uninstalled') void this.#registration?.unregister();
    else if (!isSame) this.#republish();
    this.host.emit({ kind: 'bundle', change, bundle: this.bundle });
  }

  async amend(change: Partial<BundleRecord>): Promise<void> {
    const record = { ...this.record, ...change };
    if (JSON.stringify(record) !== JSON.stringify(this.record)) await this.host.storage.writeBundle(this.id, record);
    this.record = record;
  }

  async relocate(location: string): Promise<void> {
    await this.amend({ location });
    this.#republish();
  }

  /** It must be resolved. If it fails, it is resolved again. With `settle`, it waits for its components too. */
  async activate({ settle = false } = {}): Promise<void> {
    const activation = new Activation(this.host, this.bundle, this.revision);
    this.activation = activation;
    this.failure = undefined;
    this.enter('starting', 'starting');
    try {
      await this.asGuest(async () => {
        await activation.start();
        if (settle) await activation.settle();
      });
    } catch (cause) {
      this.failure = messageOf(cause);
      await this.deactivate().catch((error: unknown) => this.host.report(error, this.bundle));
      throw new MortiseError('bundle-failed', { what: `${this.title} failed to start: ${messageOf(cause)}`, cause });
    }
    await this.guards.saved();
    this.enter('active', 'started');
    this.compareWithLastRun();
  }

  /** Absent while a version is on trial. */
  get #acceptedRun(): Activation | undefined {
    return this.state === 'active' && this.revision.number === this.record.revision ? this.activation : undefined;
  }

  noteRun(): void {
    if (this.#acceptedRun) this.#footprint = footprintOf(this.#acceptedRun);
  }

  /** A bundle that was updated while it was stopped shows what it has lost only at its next start. */
  compareWithLastRun(): void {
    const [before, run] = [this.#footprint, this.#acceptedRun];
    if (!before || !run) return;
    this.#footprint = undefined;
    if (before.revision !== run.revision.number) warnOfLosses(this.host, this.title, before, footprintOf(run));
  }

  /** Asks a start that is under way to give up. */
  interrupt(): void {
    if (this.state === 'starting' || this.outgoing) this.activation?.abort();
  }

  /** It ends up stopped even if this rejects. */
  async deactivate(): Promise<void> {
    const { activation } = this;
    if (!activation) return;
    if (!this.#footprint && !this.host.stopping.aborted) this.noteRun();
    this.enter('stopping', 'stopping');
    try {
      await this.stopRun(activation);
    } finally {
      this.activation = undefined;
      this.enter('resolved', 'stopped');
    }
  }

  async stopRun(activation: Activation): Promise<void> {
    try {
      await this.asGuest(() => activation.stop());
    } catch (cause) {
      const what = `${activation.revision.title} (bundle ${this.id}) has stopped, but its activator failed: ${messageOf(cause)}`;
      throw new MortiseError('bundle-failed', { what, cause });
    }
  }

  /** It must have stopped. */
  changeTo(revision: Revision): void {
    if (this.state === 'resolved') this.enter('installed', 'unresolved');
    this.revision = revision;
    this.failure = undefined;
    this.enter('installed', 'updated');
    if (revision.wires) this.enter('resolved', 'resolved');
  }

  /** Waits until none of its components is starting. */
  async settle(): Promise<void> {
    await this.asGuest(async () => this.activation?.settle());
  }

  /** Runs the bundle's own code. What that throws comes out without secrets. */
  async asGuest<T>(code: () => Promise<T>): Promise<T> {
    this.#guests++;
    try {
      return await this.host.turns.guest(code, this.changes.current);
    } catch (error) {
      throw redactorOf(this.host.runtime).thrown(error);
    } finally {
      this.#guests--;
    }
  }
}
