// Who is there is decided by each node alone, from the heartbeats that NATS brings it. Nothing is agreed or elected.
import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import type { Msg } from '@nats-io/transport-node';
import { type ComponentContext, MortiseError } from 'mortise/runtime';
import { decode, encode, isCount, type Offer, type Unchecked } from '../calls/messages.js';
import { escapeToken, LONGEST_TOKEN } from '../nats/escape.js';
import type { Link } from '../nats/link.js';
import type { Address, CatalogueRequest, Heartbeat, Place, Release } from '../nats/wire.js';
import { LONGEST_NODE_NAME, LONGEST_TIME } from '../settings.js';
import { within } from '../within.js';
import { Catalogue, sizeOf } from './catalogue.js';
import { NodeService } from './cluster-node.js';
import { Peer } from './peer.js';

const BEATS_PER_TIMEOUT = 5;
const LARGEST_PAGE = 256 * 1024;
const LARGEST_OFFER = 64 * 1024;
const ENVELOPE = 256;
const MOST_NODES = 1000;

const isName = (value: unknown): boolean =>
  typeof value === 'string' && value.length > 0 && value.length <= LONGEST_NODE_NAME;

const isHeartbeat = ({ id, name, revision, timeout, state }: Unchecked<Heartbeat>): boolean =>
  isName(id) &&
  isName(name) &&
  isCount(revision) &&
  isCount(timeout) &&
  timeout <= LONGEST_TIME &&
  typeof state === 'string';

/** A node is not refused over what is only shown. */
const placeOf = ({ host, pid }: Place): Place => ({ ...(isName(host) && { host }), ...(isCount(pid) && { pid }) });

/** This node among the others: it tells them what it exports, and imports what they do. */
export class Nodes {
  readonly self: Address & Place;
  private readonly catalogue = new Catalogue();
  private readonly peers = new Map<string, Peer>();
  private readonly own: NodeService;
  private readonly interval: number;
  /** A heartbeat of its own has come back since the last was due. */
  private heardItself = true;
  private announcement: NodeJS.Immediate | undefined;

  constructor(
    private readonly link: Link,
    private readonly context: ComponentContext,
  ) {
    this.self = { id: randomUUID(), name: link.settings.node, ...placeOf({ host: hostname(), pid: process.pid }) };
    this.own = new NodeService(context.runtime, this.self, true);
    this.interval = link.settings.nodeTimeout / BEATS_PER_TIMEOUT;
  }

  async join(): Promise<void> {
    const { link, context, self } = this;
    const { subjects } = link;
    link.listen(context, subjects.heartbeats, 'A heartbeat', (message) => this.hear(message));
    link.listen(context, subjects.of(self, 'catalogue'), 'A request for the catalogue', (message) =>
      this.serve(message),
    );
    link.listen(context, subjects.of(self, 'release'), 'A release', ({ data }) => {
      const release = decode<Release>(data, ({ id, revision }) => isName(id) && isCount(revision));
      this.peers.get(release.id)?.hasReleased(release.revision);
    });
    link.onChange(context, () => {
      for (const peer of this.peers.values()) peer.linkChanged();
      this.beat('hello');
    });
    const timer = setInterval(() => this.tick(), this.interval);
    context.defer(() => {
      clearInterval(timer);
      clearImmediate(this.announcement);
      this.beat('goodbye');
      for (const peer of this.peers.values()) peer.drop('this node has left the cluster');
    });
    this.beat('hello');
    await link.connection.flush();
  }

  /** Offers a service to the others, or changes the offer. Throws if it cannot be sent. */
  offer(number: number, offer: Offer): void {
    const [size, largest] = [sizeOf(offer), Math.min(LARGEST_OFFER, this.link.largestMessage - 2 * ENVELOPE)];
    if (size > largest || escapeToken(offer.service).length > LONGEST_TOKEN) {
      throw new MortiseError('invalid-properties', {
        what:
          size > largest
            ? `The properties and method names of ${offer.service} take ${size} bytes, and ${largest} can be exported.`
            : `The id ${offer.service.slice(0, 40)}… takes more than ${LONGEST_TOKEN} bytes in a subject.`,
        fix: 'Make them shorter.',
      });
    }
    this.catalogue.set(number, offer);
    this.announce();
  }

  /** Resolves when no other node uses the service any more, or after `nodeTimeout`. */
  async withdraw(number: number): Promise<void> {
    const revision = this.catalogue.set(number, undefined);
    this.announce();
    const released = [...this.peers.values()].map((peer) => peer.whenReleased(revision));
    if (this.link.connected) await within(this.link.settings.nodeTimeout, Promise.all(released));
    this.catalogue.forget(number);
  }

  /** One heartbeat stands for all the changes of a turn. */
  private announce(): void {
    this.announcement ??= setImmediate(() => {
      this.announcement = undefined;
      this.beat('alive');
    });
  }

  private beat(state: Heartbeat['state']): void {
    const { link, catalogue } = this;
    const heartbeat: Heartbeat = {
      ...this.self,
      revision: catalogue.revision,
      timeout: link.settings.nodeTimeout,
      state,
    };
    link.publish(link.subjects.heartbeats, encode(heartbeat));
    this.own.show(catalogue.size, link.connected);
  }

  /** Silence counts only while this node hears itself: if it was paused, or NATS is away, the others are not to blame. */
  private tick(): void {
    if (this.heardItself) for (const peer of this.peers.values()) peer.wait(this.interval);
    this.heardItself = false;
    this.beat('alive');
  }

  private hear({ data }: Msg): void {
    const heartbeat = decode<Heartbeat>(data, isHeartbeat);
    const { id, state } = heartbeat;
    if (id === this.self.id) this.heardItself = true;
    else if (state === 'goodbye') this.peers.get(id)?.drop('it has left');
    else {
      if (state === 'hello') this.announce();
      (this.peers.get(id) ?? this.meet(heartbeat))?.hear(heartbeat);
    }
  }

  private meet(heartbeat: Heartbeat): Peer | undefined {
    const { id, name } = heartbeat;
    const address = { id, name, ...placeOf(heartbeat) };
    if (this.peers.size >= MOST_NODES) this.link.warn(`Nodes beyond ${MOST_NODES} are ignored.`);
    else this.peers.set(id, new Peer(address, this.self, this.link, this.context, () => this.peers.delete(id)));
    return this.peers.get(id);
  }

  private serve(message: Msg): void {
    const request = decode<CatalogueRequest>(message.data, ({ since, base }) => isCount(since) && isCount(base));
    const room = Math.min(LARGEST_PAGE, this.link.largestMessage - ENVELOPE);
    this.link.reply(message, encode(this.catalogue.page(request, room)));
  }
}
