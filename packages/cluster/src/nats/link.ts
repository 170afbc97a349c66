import { readFile } from 'node:fs/promises';
import type { Msg, NatsConnection } from '@nats-io/transport-node';
import { type ComponentContext, MortiseError } from 'mortise/runtime';
import { encode, Malformed } from '../calls/messages.js';
import type { Settings } from '../settings.js';
import { within } from '../within.js';
import { loadClient, messageOf } from './failures.js';
import { Subjects } from './wire.js';

const WARNING_PAUSE = 10_000;
const MOST_WARNINGS = 100;
const LAST_FLUSH = 1000;

/** The connection to NATS. It reconnects for ever, so what depends on it keeps running while the server is away. */
export class Link {
  readonly subjects: Subjects;
  connected = true;
  private reconnectedAt = Number.NEGATIVE_INFINITY;
  private closing = false;
  private readonly listeners = new Set<() => void>();
  private readonly warned = new Map<string, number>();

  static async open(settings: Settings, context: ComponentContext): Promise<Link> {
    const { connect, credsAuthenticator } = await loadClient(() => import('@nats-io/transport-node'));
    const { credentialsFile, nodeTimeout, callTimeout } = settings;
    try {
      const connection = await connect({
        name: `mortise ${settings.node}`,
        maxReconnectAttempts: -1,
        // The client would capture a stack for each request, for errors that nobody gets to see.
        noAsyncTraces: true,
        reconnectTimeWait: Math.min(250, nodeTimeout / 5),
        pingInterval: Math.max(nodeTimeout, 1000),
        timeout: Math.max(callTimeout, 2000),
        ...(credentialsFile && { authenticator: credsAuthenticator(await readFile(credentialsFile)) }),
        ...settings.nats,
        // A node needs to hear its own heartbeats.
        noEcho: false,
      });
      return new Link(connection, settings, context);
    } catch (error) {
      throw new MortiseError('unavailable', {
        what: `Cannot connect to NATS at ${settings.where}: ${messageOf(error)}.`,
        fix: 'Start a server with JetStream (nats-server -js), or correct the URL, credentials or certificates.',
      });
    }
  }

  private constructor(
    readonly connection: NatsConnection,
    readonly settings: Settings,
    private readonly context: ComponentContext,
  ) {
    // Not left to `destroy`, which a component that is stopped while it connects never gets.
    context.defer(() => this.close());
    this.subjects = new Subjects(settings.name);
    void this.followStatus();
    void connection.closed().then((error) => {
      this.connected = false;
      if (!this.closing) context.fail(error ?? new Error('The NATS client has given up reconnecting.'));
    });
  }

  /** In bytes. The server decides it. */
  get largestMessage(): number {
    return this.connection.info?.max_payload ?? 2 ** 20;
  }

  /** After a restart of NATS, other nodes may take a while longer to come back than this one. */
  hasBeenUpFor(milliseconds: number): boolean {
    return this.connected && performance.now() - this.reconnectedAt > milliseconds;
  }

  /** The client would let a request wait out its time, although its answer cannot come any more. */
  unlessLost<T>(request: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(new Error('the connection was lost'));
      this.listeners.add(giveUp);
      request.then(resolve, reject).finally(() => this.listeners.delete(giveUp));
    });
  }

  /** Calls back when `connected` has changed, for as long as the component runs. */
  onChange(context: ComponentContext, listener: () => void): void {
    this.listeners.add(listener);
    context.defer(() => this.listeners.delete(listener));
  }

  /** Handles messages for as long as the component runs. One that is malformed is refused, and harms nothing. */
  listen(context: ComponentContext, subject: string, kind: string, handle: (message: Msg) => void): void {
    const subscription = this.connection.subscribe(subject, {
      callback: (error, message) => {
        if (error) return this.warn(`NATS does not let this node listen on ${subject}: ${error.message}`);
        try {
          handle(message);
        } catch (thrown) {
          const problem = `${kind} ${thrown instanceof Malformed ? '' : 'caused an error: '}${messageOf(thrown)}.`;
          this.warn(`${problem} It was ignored.`);
          this.reply(message, encode({ refusal: { code: 'invalid-argument', message: problem } }));
        }
      },
    });
    context.defer(() => subscription.unsubscribe());
  }

  /** Drops the message while NATS is away. */
  publish(subject: string, data: Uint8Array): void {
    if (!this.connected) return;
    try {
      this.connection.publish(subject, data);
    } catch (error) {
      this.warn(`A message could not be sent: ${messageOf(error)}`);
    }
  }

  reply({ reply }: Msg, data: Uint8Array): void {
    if (reply) this.publish(reply, data);
  }

  /** For trouble that others can cause at any rate: it is not repeated within ten seconds. */
  warn(message: string): void {
    const now = performance.now();
    for (const [each, at] of this.warned) if (now - at > WARNING_PAUSE) this.warned.delete(each);
    if (this.warned.has(message) || this.warned.size >= MOST_WARNINGS) return;
    this.warned.set(message, now);
    this.context.warn(message);
  }

  private async close(): Promise<void> {
    this.closing = true;
    // If the last answers and the goodbye cannot be sent, the others find out by themselves.
    if (this.connected) await within(LAST_FLUSH, this.connection.flush()).catch(() => undefined);
    await this.connection.close();
  }

  private async followStatus(): Promise<void> {
    for await (const status of this.connection.status()) {
      if (status.type === 'error') this.warn(`NATS reports: ${status.error.message}`);
      if (this.closing || status.type !== (this.connected ? 'disconnect' : 'reconnect')) continue;
      this.connected = !this.connected;
      this.reconnectedAt = performance.now();
      this.context.warn(
        this.connected
          ? 'NATS is back.'
          : `Lost NATS at ${this.settings.where}. Everything keeps running, but updates and remote calls fail until it is back.`,
      );
      for (const listener of this.listeners) listener();
    }
  }
}
