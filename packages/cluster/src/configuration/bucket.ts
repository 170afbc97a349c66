import type { KV, KvEntry } from '@nats-io/kv';
import { type ComponentContext, MortiseError } from 'mortise/runtime';
import { printable } from '#runtime';
import { Malformed } from '../calls/messages.js';
import { LONGEST_TOKEN } from '../nats/escape.js';
import { isForbidden, isUnheard, loadClient, messageOf } from '../nats/failures.js';
import type { Link } from '../nats/link.js';
import { within } from '../within.js';
import { bucketNameOf, IDENTITY_KEY, keyOf, pidOf, readEntry, readIdentity, writeValues } from './format.js';
import { identify, RESTORE_BYTES, restore } from './restore.js';
import { natsIsAway, notStored, type SharedConfiguration, type Writer } from './shared.js';

const RETRY_DELAY = 250;
const FIRST_ATTEMPTS = 3;
/** Reading the bucket is given this long for each step, however short the limit on calls is. */
const LEAST_PATIENCE = 5000;

/** Keeps the node's configuration in step with the key-value bucket, and writes to that. */
export class Bucket implements Writer {
  private readonly name: string;
  private readonly patience: number;
  private kv: KV | undefined;
  private stopWatching: (() => void) | undefined;
  private catchingUp: Promise<void> | undefined;
  /** The watch cannot be relied on. */
  private stale = false;
  /** The highest revision that has been read, and the one that the bucket had at the last audit. */
  private seen = 0;
  private expected = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly link: Link,
    private readonly shared: SharedConfiguration,
    private readonly context: ComponentContext,
  ) {
    this.name = bucketNameOf(link.settings.name);
    this.patience = Math.max(link.settings.callTimeout, LEAST_PATIENCE);
  }

  /** Resolves when the node has caught up. */
  async follow(): Promise<void> {
    const { link, shared, context } = this;
    context.defer(() => {
      shared.writer = undefined;
      clearTimeout(this.timer);
      this.stopWatching?.();
    });
    link.onChange(context, () => this.doubt());
    shared.writer = this;
    shared.settle();
    await this.catchUpPatiently(FIRST_ATTEMPTS);
    this.auditIn(link.settings.nodeTimeout);
  }

  async put(pid: string, values: object | undefined): Promise<number> {
    const { link } = this;
    const [key, data] = [keyOf(pid), writeValues(values)];
    if (key.length > LONGEST_TOKEN || data.length + RESTORE_BYTES > link.largestMessage) {
      throw new MortiseError('invalid-configuration', {
        what:
          key.length > LONGEST_TOKEN
            ? `The pid "${pid.slice(0, 40)}…" takes ${key.length} bytes as a key, and the limit is ${LONGEST_TOKEN}.`
            : `Configuration "${printable(pid)}" takes ${data.length} bytes, and NATS allows ${link.largestMessage}, of which ${RESTORE_BYTES} are kept for restoring it.`,
        fix: 'Make it shorter. Nothing was stored.',
      });
    }
    // Revisions mean nothing until it is known which bucket they are from.
    if (link.connected && (this.stale || this.catchingUp)) {
      await this.catchUp().catch((error: Error) => {
        throw notStored(pid, 'the bucket cannot be read', error.message);
      });
    }
    if (!link.connected || !this.kv) throw natsIsAway(pid);
    try {
      return await link.unlessLost(this.kv.put(key, data, { timeout: link.settings.callTimeout }));
    } catch (error) {
      this.doubt();
      if (isUnheard(error) || isForbidden(error) || (error as Error).name === 'JetStreamApiError')
        throw notStored(
          pid,
          `NATS refused it (${messageOf(error)})`,
          'Check the server and its bucket, and try again.',
        );
      throw new MortiseError('timeout', {
        what: `NATS did not confirm the change of configuration "${printable(pid)}" (${messageOf(error)}).`,
        fix: 'Update it again. If this change was stored after all, every node applies it.',
      });
    }
  }

  private doubt(): void {
    this.stale = true;
    this.auditIn(0);
  }

  private auditIn(delay: number): void {
    clearTimeout(this.timer);
    if (this.context.signal.aborted) return;
    this.timer = setTimeout(async () => {
      const { link } = this;
      try {
        if (link.connected) await this.audit();
        this.auditIn(this.stale && link.connected ? RETRY_DELAY : link.settings.nodeTimeout);
      } catch (error) {
        if (link.connected && !this.context.signal.aborted) link.warn(messageOf(error));
        this.auditIn(RETRY_DELAY);
      }
    }, delay);
  }

  /** A watch says nothing when it has stopped working, or its bucket has been deleted. */
  private async audit(): Promise<void> {
    this.shared.retryRefused();
    if (!this.stale && !(await this.isInStep().catch(() => false))) this.stale = true;
    if (this.stale) await this.catchUp();
  }

  private async isInStep(): Promise<boolean> {
    const kv = this.kv as KV;
    if (this.seen < this.expected) return false;
    const [{ streamInfo }, identity] = await Promise.all([kv.status(), kv.get(IDENTITY_KEY)]);
    this.expected = streamInfo.state.last_seq;
    return identity !== null && readIdentity(identity) === this.shared.bucketId;
  }

  /** Several servers leave requests unanswered while they choose a leader, as when nodes create the bucket at once. */
  private async catchUpPatiently(attempts: number): Promise<void> {
    try {
      await this.catchUp();
    } catch (error) {
      const timedOut = ((error as Error).cause as Error | undefined)?.name === 'TimeoutError';
      if (!timedOut || attempts === 1 || this.context.signal.aborted) throw error;
      await this.catchUpPatiently(attempts - 1);
    }
  }

  private catchUp(): Promise<void> {
    this.catchingUp ??= this.readAll()
      .catch((error: unknown) => {
        this.stale = true;
        if (error instanceof MortiseError) throw error;
        const malformed = error instanceof Malformed;
        throw new MortiseError('unavailable', {
          what: `Cannot read the bucket ${this.name}: ${malformed ? `its key "${IDENTITY_KEY}" ` : ''}${messageOf(error)}.`,
          fix: malformed
            ? 'Run a version of Mortise that knows this bucket, or give the cluster another name.'
            : 'Check that NATS runs with JetStream (nats-server -js), and that this user may use the bucket. A hosted server may need the options domain or maxBytes.',
          cause: error,
        });
      })
      .finally(() => {
        this.catchingUp = undefined;
      });
    return this.catchingUp;
  }

  private async readAll(): Promise<void> {
    const { shared } = this;
    this.stale = false;
    this.stopWatching?.();
    const kv = await this.open();
    const known = [...shared.latest.values()].reduce((highest, { revision }) => Math.max(highest, revision), 0);
    const last = (await kv.status()).streamInfo.state.last_seq;
    // One that was set back gets a new identity: once it is filled, nothing else would show the nodes that are away.
    const id = await identify(kv, last < known ? shared.bucketId : undefined);
    if ((shared.bucketId ?? id) !== id) await this.restore(kv);
    shared.bucketId = id;
    this.kv = kv;
    this.seen = last;
    this.expected = 0;
    const missing = new Map(shared.latest);
    await this.watch(kv, (pid) => missing.delete(pid));
    for (const [pid, before] of missing)
      if (before.revision > 0 && !(await kv.get(keyOf(pid))) && shared.latest.get(pid) === before) shared.forget(pid);
  }

  /** An empty or older bucket in place of ours is a loss, not an order to delete. */
  private async restore(kv: KV): Promise<void> {
    this.context.warn(
      `The bucket ${this.name} was lost or set back. This node stores again the configurations that it lacks or has older values of.`,
    );
    for (const [pid, known] of this.shared.latest) {
      known.revision = 0;
      if (await restore(kv, pid, known, this.link.largestMessage)) continue;
      this.context.warn(
        `"${printable(pid)}" is too large for this server, so only the nodes that have it keep it. Raise max_payload, and update it.`,
      );
    }
  }

  private async open(): Promise<KV> {
    const { connection, settings } = this.link;
    const { domain, replicas, maxBytes } = settings;
    const { Kvm } = await loadClient(() => import('@nats-io/kv'));
    const client = domain
      ? (await loadClient(() => import('@nats-io/jetstream'))).jetstream(connection, { domain })
      : connection;
    // Direct reads may be answered by a replica that is behind.
    return new Kvm(client).create(this.name, {
      history: 1,
      replicas,
      allow_direct: false,
      ...(maxBytes && { max_bytes: maxBytes }),
    });
  }

  /** Resolves when what the bucket has now has been read, and goes on reading. */
  private async watch(kv: KV, found: (pid: string) => void): Promise<void> {
    const entries = await kv.watch();
    const stop = (): void => entries.stop();
    this.stopWatching = stop;
    const { signal } = this.context;
    if (signal.aborted) stop();
    let count = 0;
    const caughtUp = new Promise<void>((resolve, reject) => {
      const read = async (): Promise<void> => {
        for await (const entry of entries) {
          count++;
          this.take(entry, found);
          // There is always the identity, so this comes even if there is no configuration.
          if (entry.delta === 0) resolve();
        }
        throw new Error('the watch has ended');
      };
      read().catch(reject);
    });
    for (let before = -1; before < count; ) {
      before = count;
      if (await within(this.patience, caughtUp)) return;
    }
    throw new Error(`nothing came for ${this.patience} ms`);
  }

  private take(entry: KvEntry, found: (pid: string) => void): void {
    this.seen = Math.max(this.seen, entry.revision);
    const pid = pidOf(entry.key);
    if (pid === undefined) return;
    found(pid);
    try {
      const read = readEntry(entry);
      const known = this.shared.latest.get(pid);
      if (known?.revision === read.revision) known.written = read.written;
      this.shared.receive(pid, read);
    } catch (error) {
      this.link.warn(
        `This node keeps its last good values of "${printable(pid)}". Its entry in the bucket ${messageOf(error)}.`,
      );
    }
  }
}
