// An update in which the old version runs on until the new one has taken over its components and has been recorded.
import { type InstanceSnapshot, MortiseError } from 'mortise/runtime';
import { messageOf } from '../values.js';
import { Activation } from './activation.js';
import type { Entry } from './entry.js';
import type { Host } from './host.js';
import type { Revision } from './revision.js';
import type { Wiring } from './wiring.js';

/** Only components say what they own. A bundle that may own more is never run twice at once, unless it says so. */
export function canOverlap(old: Activation, next: Revision): boolean {
  const allows = ({ description: { update, activator } }: Revision): boolean =>
    update === 'overlap' || (update === undefined && !activator);
  if (old.context.runtime.state !== 'running' || !allows(old.revision) || !allows(next)) return false;
  // Two processes cannot take turns component by component.
  if (old.context.bundle.isolated) return false;
  if (old.hasLentContext && old.revision.description.update !== 'overlap') return false;
  // The files change first, and old code would get the new ones.
  return !old.holdsOwnFiles();
}

export class Overlap {
  readonly #next: Activation;

  constructor(
    private readonly entry: Entry,
    private readonly old: Activation,
    next: Revision,
    private readonly wiring: Wiring,
    private readonly host: Host,
  ) {
    old.keepContext();
    this.#next = new Activation(host, entry.bundle, next);
  }

  /**
   * `accept` has the last word, once the new components run. Gives false, with the old version in place, if one of them
   * only waits: `replace` refuses that, and an update does not.
   */
  async run(before: readonly InstanceSnapshot[], accept: () => Promise<void>): Promise<boolean> {
    const { entry, old } = this;
    entry.guards.isOverlapping = true;
    this.#show(this.#next, old);
    let isAccepted = false;
    try {
      if (!(await this.#start())) return false;
      await accept();
      isAccepted = true;
    } finally {
      if (!isAccepted) await this.#goBack(before);
    }
    await this.#stop(old);
    this.#announce();
    return true;
  }

  async #start(): Promise<boolean> {
    const { entry, old } = this;
    const next = this.#next;
    this.wiring.resolve(entry);
    try {
      await entry.asGuest(async () => {
        await next.start(old);
        await next.settle();
      });
    } catch (cause) {
      if (next.hasStarted && cause instanceof MortiseError && cause.code === 'not-ready') return false;
      this.host.stopping.throwIfAborted();
      throw new MortiseError('bundle-failed', { what: `${entry.title} failed to start: ${messageOf(cause)}`, cause });
    }
    await entry.guards.saved();
    return true;
  }

  /** If the old version is no longer whole, it is stopped, so that it can be started afresh. */
  async #goBack(before: readonly InstanceSnapshot[]): Promise<void> {
    const { entry, old, host } = this;
    this.#show(old, this.#next);
    if (!host.stopping.aborted) await entry.asGuest(() => old.takeBack(this.#next)).catch(this.#report);
    await this.#stop(this.#next);
    const now = old.instances();
    const hasFailed = ({ name, state }: InstanceSnapshot): boolean =>
      state === 'failed' && before.some((former) => former.name === name && former.state === 'active');
    const isWhole = old.hasComponents && !now.some(hasFailed) && (now.length > 0 || before.length === 0);
    if (!isWhole) await entry.deactivate().catch(this.#report);
  }

  #show(activation: Activation, outgoing: Activation): void {
    this.entry.outgoing = outgoing;
    this.entry.activation = activation;
    this.entry.revision = activation.revision;
  }

  async #stop(outgoing: Activation): Promise<void> {
    const { entry } = this;
    await entry.stopRun(outgoing).catch(this.#report);
    entry.outgoing = undefined;
    entry.guards.isOverlapping = false;
  }

  /** The events of any update, in one go, so that what follows the bundle's state is not left without it for long. */
  #announce(): void {
    const { entry } = this;
    const next = this.#next;
    next.hearsOfItself = false;
    entry.revision = this.old.revision;
    entry.enter('stopping', 'stopping');
    entry.enter('resolved', 'stopped');
    entry.changeTo(next.revision);
    entry.enter('starting', 'starting');
    next.hearsOfItself = true;
    entry.enter('active', 'started');
  }

  readonly #report = (error: unknown): void => this.host.report(error, this.entry.bundle);
}
