import type { ComponentContext } from 'mortise/runtime';
import { Caller } from '../calls/caller.js';
import { Imports } from '../calls/imports.js';
import { decode, encode, isCount, isObject, Malformed, type Unchecked } from '../calls/messages.js';
import { transportTo } from '../nats/calls.js';
import { isUnheard, messageOf } from '../nats/failures.js';
import type { Link } from '../nats/link.js';
import type { Address, CataloguePage, Heartbeat, Place } from '../nats/wire.js';
import { NodeService } from './cluster-node.js';
import { importedProperties } from './imported-properties.js';

const isPage = ({ restart, changes, upTo, revision }: Unchecked<CataloguePage>): boolean =>
  typeof restart === 'boolean' &&
  isCount(upTo) &&
  isCount(revision) &&
  Array.isArray(changes) &&
  changes.every((change) => isObject(change) && isCount(change.number));

/** Another node, from its first heartbeat until it leaves or falls silent. If it speaks again, it is a new peer. */
export class Peer {
  private readonly caller: Caller;
  private readonly imports: Imports;
  private readonly service: NodeService;
  private gone = false;
  private silence = 0;
  private timeout = 0;
  /** Revisions of its catalogue: the newest that it has told of, how far it has been read, and where that began. */
  private announced = 0;
  private since = 0;
  private base = 0;
  private reading = false;
  private releasing: Promise<unknown> = Promise.resolve();
  /** The revision of this node's catalogue up to which it has let go, and who waits for which. */
  private released = 0;
  private readonly waiting = new Map<() => void, number>();

  constructor(
    private readonly address: Address & Place,
    private readonly self: Address,
    private readonly link: Link,
    private readonly context: ComponentContext,
    private readonly onGone: () => void,
  ) {
    this.caller = new Caller(
      transportTo(link, address, () => link.hasBeenUpFor(this.timeout) && this.lose('it no longer listens')),
    );
    this.imports = new Imports(
      context.runtime,
      this.caller,
      (offer) => importedProperties(offer, address),
      (problem) => link.warn(`A service of node ${address.name} is not imported. ${problem}`),
    );
    this.service = new NodeService(context.runtime, address, false);
  }

  hear({ revision, timeout }: Heartbeat): void {
    this.silence = 0;
    this.timeout = timeout;
    this.announced = Math.max(this.announced, revision);
    if (this.since < this.announced) void this.read();
    else this.show();
  }

  wait(milliseconds: number): void {
    this.silence += milliseconds;
    // The last heartbeat came part of the way through the first wait, which matters if this node's waits are long.
    if (this.silence >= Math.max(this.timeout, 2 * milliseconds) - 1e-6)
      this.lose(`it has been silent for ${this.timeout} ms`);
  }

  linkChanged(): void {
    this.silence = 0;
    if (!this.link.connected) this.caller.abandon('the connection to NATS was lost');
    this.show();
  }

  /** Resolves when it has let go of what this node withdrew up to that revision, or has gone. */
  whenReleased(revision: number): Promise<void> {
    return new Promise((resolve) => (revision <= this.released ? resolve() : this.waiting.set(resolve, revision)));
  }

  hasReleased(revision: number): void {
    this.released = Math.max(this.released, revision);
    for (const [resolve, wanted] of this.waiting) if (wanted <= revision && this.waiting.delete(resolve)) resolve();
  }

  drop(reason: string): void {
    if (this.gone) return;
    this.gone = true;
    this.onGone();
    this.imports.clear();
    this.service.remove();
    this.hasReleased(Number.POSITIVE_INFINITY);
    this.caller.abandon(reason);
  }

  private lose(reason: string): void {
    if (this.gone) return;
    this.context.warn(`Node ${this.address.name} is taken for dead: ${reason}.`);
    this.drop(reason);
  }

  private show(): void {
    if (!this.gone) this.service.show(this.imports.size, this.link.connected);
  }

  /** If this fails, the next heartbeat has it go on. */
  private async read(): Promise<void> {
    if (this.reading) return;
    this.reading = true;
    try {
      while (!this.gone && this.since < this.announced) await this.readPage();
      this.show();
      this.release();
    } catch (error) {
      if (this.gone || !this.link.connected || isUnheard(error)) return;
      const problem = error instanceof Malformed ? error.message : `cannot be read: ${messageOf(error)}`;
      this.link.warn(`The catalogue of node ${this.address.name} ${problem}.`);
    } finally {
      this.reading = false;
    }
  }

  private async readPage(): Promise<void> {
    const { link, since, base } = this;
    const subject = link.subjects.of(this.address, 'catalogue');
    const asking = link.connection.request(subject, encode({ since, base }), {
      timeout: link.settings.nodeTimeout,
    });
    const { data } = await link.unlessLost(asking);
    if (this.gone) return;
    const page = decode<CataloguePage>(data, isPage);
    const advances = page.restart ? since === 0 || page.revision > base : page.upTo > since;
    if (!advances || page.upTo === 0) throw new Malformed('does not get any further');
    if (page.restart) {
      this.base = page.revision;
      this.imports.doubtAll();
    }
    this.since = page.upTo;
    this.announced = Math.max(this.announced, page.revision);
    for (const change of page.changes) if (!this.gone) this.imports.apply(change);
    if (page.upTo >= page.revision) this.imports.removeDoubted();
  }

  /** The provider keeps answering until it hears this, so that consumers here can stop through it. */
  private release(): void {
    const { link, since: revision } = this;
    this.releasing = Promise.all([this.releasing, this.imports.takeRemovals()]).then(() => {
      if (!this.gone) link.publish(link.subjects.of(this.address, 'release'), encode({ id: this.self.id, revision }));
    });
  }
}
