import { type ComponentContext, MortiseError, type StoreAttachment } from 'mortise/runtime';
import { partsOf, printable, rootOf } from '#runtime';
import type { Entry } from './format.js';
import type { Seat } from './seat.js';

export interface Writer {
  /** Resolves to the revision, once the values are stored. */
  put(pid: string, values: object | undefined): Promise<number>;
}

export const notStored = (pid: string, reason: string, fix: string): MortiseError =>
  new MortiseError('unavailable', { what: `Configuration "${printable(pid)}" was not changed: ${reason}.`, fix });

export const natsIsAway = (pid: string): MortiseError =>
  notStored(pid, 'this node has no connection to NATS', 'Try again when it is back. The earlier values stay in force.');

const STILL_SHARED =
  'The values are in the bucket, and other nodes may be using them. Update them, or give this node code that accepts them.';

/** The runtime's configuration store, and this node's copy of the bucket. Each pid only ever moves forward. */
export class SharedConfiguration {
  /** Injected. */
  seat!: Seat;
  writer: Writer | undefined;
  /** The identity of the bucket that the revisions are from. */
  bucketId: string | undefined;
  readonly latest = new Map<string, Entry>();
  /** By pid, the cause. */
  private readonly refused = new Map<string, string>();
  private attachment: StoreAttachment | undefined;
  /** Ends the wait of updates that were made before the first attempt to connect had an outcome. */
  settle!: () => void;
  private readonly firstAttempt = new Promise<void>((resolve) => {
    this.settle = resolve;
  });

  constructor(private readonly context: ComponentContext) {}

  attach(): void {
    this.context.defer(this.settle);
    this.attachment = this.seat.take(this.context.runtime, {
      write: (pid, values) => this.write(pid, values),
      layers: (pid) => {
        const values = this.latest.get(pid)?.values;
        return values ? [{ source: 'cluster', values }] : [];
      },
      refused: () =>
        Array.from(this.refused, ([pid, cause]) => ({
          pid,
          message: `This node refused the cluster's values, and keeps its last good ones. ${cause}`,
        })),
    });
  }

  /** Puts values in force, unless later ones have been. */
  receive(pid: string, entry: Entry): void {
    if (entry.revision <= (this.latest.get(pid)?.revision ?? 0)) return;
    this.latest.set(pid, entry);
    const problem = this.apply(pid);
    if (problem) this.context.warn(`This node keeps its last good values of "${printable(pid)}". ${problem}`);
  }

  /** For a pid of which the bucket has no trace any more. */
  forget(pid: string): void {
    this.latest.delete(pid);
    this.apply(pid);
  }

  /** The component that refused some values may have been replaced since. */
  retryRefused(): void {
    for (const pid of [...this.refused.keys()]) this.apply(pid);
  }

  private apply(pid: string): string | undefined {
    if (this.context.signal.aborted) return undefined;
    this.refused.delete(pid);
    try {
      this.attachment?.apply(pid, this.latest.get(pid)?.values);
      return undefined;
    } catch (error) {
      const { what, fix } = partsOf(error);
      // The runtime's advice is for a caller whose update was not stored.
      const advice = error instanceof MortiseError && error.code === 'invalid-configuration' ? STILL_SHARED : fix;
      const problem = advice ? `${what}\nFix: ${advice}` : what;
      this.refused.set(pid, problem);
      return problem;
    }
  }

  private async write(pid: string, values: object | undefined): Promise<void> {
    await this.firstAttempt;
    if (this.context.signal.aborted && rootOf(this.context.runtime).state === 'running')
      throw notStored(pid, `${this.context.name} is not running`, 'Enable it if it is disabled, and try again.');
    if (!this.writer) throw natsIsAway(pid);
    const revision = await this.writer.put(pid, values);
    // This node's time stands in for the server's, until the watch brings that.
    this.receive(pid, { revision, values, written: [Date.now(), revision] });
  }
}
