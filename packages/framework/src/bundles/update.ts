// An update is tried before it is recorded, so that a failure or a crash leaves the old version.
import { type Guard, type InstanceSnapshot, MortiseError } from 'mortise/runtime';
import { type AwakeTenant, awakeTenantsIn, recordReplacement, whileAwake } from '#runtime';
import type { Trial } from '../containment/launch.js';
import { WAKER } from '../isolation/protocol.js';
import type { BundleRecord } from '../storage/records.js';
import { messageOf } from '../values.js';
import type { Entry } from './entry.js';
import type { Host } from './host.js';
import { canOverlap, Overlap } from './overlap.js';
import type { Revision } from './revision.js';
import type { Wiring } from './wiring.js';

/** When a tenant fails in an isolated bundle, so does its waker in the host. */
const unprefixed = (name: string): string => (name.startsWith(WAKER) ? name.slice(WAKER.length) : name);

export class Update {
  readonly #previous: Revision;
  readonly #previousGuards: readonly Guard[];
  #trial: Trial | undefined;

  constructor(
    private readonly entry: Entry,
    private readonly next: Revision,
    private readonly amendment: Partial<BundleRecord>,
    private readonly wiring: Wiring,
    private readonly host: Host,
  ) {
    this.#previous = entry.revision;
    this.#previousGuards = entry.guards.all;
  }

  /** The whole of it. A bundle that was active must start again, with no component failing that had not before. */
  async run(): Promise<void> {
    const { entry, next, wiring } = this;
    const wasActive = entry.state === 'active';
    const before = entry.activation?.instances() ?? [];
    const awake = entry.activation ? awakeTenantsIn(entry.activation.context.runtime) : [];
    entry.noteRun();
    let recordEnd: ReturnType<typeof recordReplacement>;
    try {
      // Known beforehand, so the old version need not even stop.
      if (wasActive) wiring.checkResolvable(next);
      if (wasActive) this.#putOnTrial();
      if (wasActive && (await this.#overlap(before))) return await this.#conclude();
      // The runtime records an overlap by itself.
      const names = [...new Set(before.map(({ component }) => component))];
      if (wasActive) recordEnd = recordReplacement(this.host.runtime, names.length > 0 ? names : [entry.bundle.name]);
      await this.#swapTo(next);
      if (wasActive) await this.#startOnTrial(before, awake);
      await this.commit();
      recordEnd?.();
    } catch (cause) {
      const error = await this.undo(cause);
      if (wasActive && !entry.activation && !this.host.stopping.aborted) await entry.activate().catch(this.#report);
      recordEnd?.(error, entry.state === 'active');
      throw error;
    }
  }

  /** For a bundle that is about to be started. */
  begin(): Promise<void> {
    this.#putOnTrial();
    return this.#swapTo(this.next);
  }

  /** If the new version ends the process, now or soon after the update, the next launch goes back. */
  #putOnTrial(): void {
    const { id, record } = this.entry;
    const update = { revision: this.next.number, digest: this.amendment.digest, previous: record };
    this.#trial = this.host.containment.launch.tryUpdate(id, update);
  }

  /** Whether the new version is still the bundle's. */
  get isInPlace(): boolean {
    return this.entry.revision === this.next && this.entry.state !== 'uninstalled';
  }

  async commit(): Promise<void> {
    if (this.isInPlace) await this.#record();
    else this.#trial?.reject();
    await this.#conclude();
  }

  #conclude(): Promise<void> {
    this.entry.compareWithLastRun();
    return this.wiring.retire(this.#previous);
  }

  /** Gives the error to tell of it. */
  async undo(cause: unknown): Promise<Error> {
    if (this.isInPlace) {
      await this.#swapTo(this.#previous);
      await this.#restoreGuards();
    }
    this.#trial?.reject();
    await this.wiring.retire(this.next);
    return new MortiseError(cause instanceof MortiseError ? cause.code : 'bundle-failed', {
      what: `The update of ${this.entry.title} to ${this.next.version} failed, and the old version is back.\n${messageOf(cause)}`,
      cause,
    });
  }

  readonly #report = (error: unknown): void => this.host.report(error, this.entry.bundle);

  async #record(): Promise<void> {
    await this.entry.amend(this.amendment);
    await (this.#trial ? this.#trial.accept() : this.host.containment.launch.forgetUpdate(this.entry.id));
  }

  /** Nothing would ever put back a guard that only the new version has. */
  async #restoreGuards(): Promise<void> {
    this.entry.guards.closeOnly(this.#previousGuards);
    await this.entry.guards.save().catch(this.#report);
  }

  /** Whether the update could be made without a stop. */
  async #overlap(before: readonly InstanceSnapshot[]): Promise<boolean> {
    const { entry, next, host } = this;
    if (!entry.activation || !canOverlap(entry.activation, next)) return false;
    host.stopping.throwIfAborted();
    try {
      return await new Overlap(entry, entry.activation, next, this.wiring, host).run(before, () => {
        this.judgeComponents(before);
        return this.#record();
      });
    } catch (error) {
      await this.#restoreGuards();
      throw error;
    }
  }

  async #swapTo(revision: Revision): Promise<void> {
    await this.entry.deactivate().catch(this.#report);
    this.entry.changeTo(revision);
  }

  async #startOnTrial(before: readonly InstanceSnapshot[], awake: readonly AwakeTenant[]): Promise<void> {
    const { entry, host } = this;
    this.wiring.resolve(entry);
    await entry.activate({ settle: true });
    // Another wait for one that is overdue would only put off the verdict.
    if (awake.length === 0 || entry.activation?.overdue.length) return this.judgeComponents(before);
    await whileAwake(host.runtime, awake, async () => {
      await entry.settle();
      this.judgeComponents(before);
    });
  }

  /** A tenant that a request wakes meanwhile may be broken by itself. Those that were awake are the test (rule R4). */
  #firstThatCounts(
    failing: readonly InstanceSnapshot[],
    before: readonly InstanceSnapshot[],
  ): InstanceSnapshot | undefined {
    const lazy = new Set(this.host.runtime.inspect().lazy?.map(({ component }) => unprefixed(component)));
    const active = before.filter(({ state, component }) => state === 'active' && lazy.has(component));
    const [names, components] = [
      new Set(active.map(({ name }) => name)),
      new Set(active.map(({ component }) => component)),
    ];
    return failing.find(({ name, component }) => !components.has(unprefixed(component)) || names.has(unprefixed(name)));
  }

  /** Throws if one has failed or hangs that did not `before`. One that now waits may yet start, so that is only told. */
  judgeComponents(before: readonly InstanceSnapshot[] = []): void {
    const { entry, host } = this;
    host.stopping.throwIfAborted();
    entry.activation?.checkFault();
    const stateBefore = new Map(before.map(({ name, state }) => [name, state]));
    const now = entry.activation?.instances() ?? [];
    const failing = now.filter(({ name, state }) => state === 'failed' && stateBefore.get(name) !== 'failed');
    const failed = failing.length > 0 ? this.#firstThatCounts(failing, before) : undefined;
    if (failed)
      throw new MortiseError('bundle-failed', {
        what: `Its component ${unprefixed(failed.name)} failed: ${failed.error}`,
      });
    const hanging = entry.activation?.overdue.find((name) => stateBefore.get(name) !== 'starting');
    if (hanging) {
      throw new MortiseError('timeout', {
        what: `Its component ${unprefixed(hanging)} did not start ${entry.activation?.context.signal.aborted ? 'before the bundle was asked to stop' : `within ${host.settings.startTimeout} ms`}.`,
        fix: 'Make it start sooner, or raise startTimeout.',
      });
    }
    const stalled = now.find(
      ({ name, state, asleep }) => state === 'waiting' && !asleep && stateBefore.get(name) === 'active',
    );
    if (stalled) {
      host.settings.logger.warn(
        `${entry.title} was updated, but ${stalled.name} no longer runs.\n${host.runtime.explain(stalled.name)}`,
      );
    }
  }
}
