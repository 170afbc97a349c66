import { type EventEmitter, setMaxListeners } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Lease } from 'mortise/runtime';
import { Entry, storage } from './entries.js';

const signals = new WeakMap<Socket, AbortSignal>();

/** A client leaves by closing its connection, so its requests can share a signal, which is slow to make. */
function signalOf(socket: Socket): AbortSignal {
  const known = signals.get(socket);
  if (known) return known;
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  if (socket.destroyed) controller.abort();
  else socket.once('close', () => controller.abort());
  signals.set(socket, controller.signal);
  return controller.signal;
}

export interface Keeper {
  /** Milliseconds for which a handler may go on after its response has closed. */
  readonly grace: number;
  overran(): void;
  forget(open: OpenRequest): void;
}

const OPEN = Symbol('mortise.request');
type Marked = IncomingMessage & { [OPEN]?: OpenRequest };

export const openRequestOf = (request: Marked): OpenRequest | undefined => request[OPEN];

interface Held {
  readonly key: object;
  readonly lease: Lease<unknown>;
  readonly earlier: Held | undefined;
}

/** What one request holds, until its response has closed and its handlers have returned. */
export class OpenRequest {
  tenant: string | undefined = undefined;
  private held: Held | undefined = undefined;
  private entry: Entry | undefined = undefined;
  private state: 'recent' | 'watched' | 'closed' | 'over' = 'recent';
  private isAwaited = false;
  private isBound = false;
  private calls = 0;
  private timer: NodeJS.Timeout | undefined = undefined;

  constructor(
    private readonly request: Marked,
    readonly response: ServerResponse,
    private readonly keeper: Keeper,
  ) {
    request[OPEN] = this;
  }

  /** Aborts when the client leaves. */
  get signal(): AbortSignal {
    return signalOf(this.request.socket);
  }

  /** Nobody is waiting for an answer. */
  get isAbandoned(): boolean {
    return this.state === 'over' || this.response.destroyed || this.request.socket.destroyed;
  }

  /** Ends it if it is done, and otherwise listens for that. Returns whether it goes on. */
  watch(): boolean {
    const { response } = this;
    if (response.destroyed) this.state = 'closed';
    else {
      this.state = 'watched';
      if (this.entry) this.bindEvents();
      response.on('close', () => this.close());
      if (!response.socket) this.closeWithConnection();
    }
    return !this.review();
  }

  beginCall(): void {
    this.calls++;
  }

  endCallAfter(result: unknown): void {
    const end = (): void => {
      this.calls--;
      this.review();
    };
    if (result instanceof Promise) result.then(end, end);
    else end();
  }

  /** A handler is waiting for the response to end, and will never go on if the client leaves before that. */
  noteAwaited(): void {
    this.isAwaited = true;
    this.review();
  }

  has(key: object): boolean {
    return this.find(key) !== undefined;
  }

  serviceOf(key: object): unknown {
    return this.find(key)?.lease.service;
  }

  keep(key: object, lease: Lease<unknown>): void {
    this.held = { key, lease, earlier: this.held };
    if (this.state === 'over') this.release();
  }

  release(): void {
    for (let { held } = this; held; held = held.earlier) held.lease[Symbol.dispose]();
    this.held = undefined;
  }

  /** Goes on to `next` with that value, unless the request has been answered or abandoned meanwhile. */
  provide(context: object, value: unknown, next: () => unknown): unknown {
    if (this.isAbandoned || this.response.headersSent) return undefined;
    // Without a body, a request has no events from outside until this turn of the event loop is over.
    const { headers } = this.request;
    if (this.state !== 'recent' || headers['content-length'] || headers['transfer-encoding']) this.bindEvents();
    this.entry = new Entry(context, value, this.entry);
    return storage.run(this.entry, next);
  }

  /** Runs `work` with this request's values and no others, whichever request's callback has led here. */
  run<R>(work: () => R): R {
    return storage.getStore() === this.entry ? work() : storage.run(this.entry, work);
  }

  private find(key: object): Held | undefined {
    let { held } = this;
    while (held && held.key !== key) held = held.earlier;
    return held;
  }

  /** They come from the connection, which knows nothing of the request. */
  private bindEvents(): void {
    if (this.isBound) return;
    this.isBound = true;
    for (const emitter of [this.request, this.response] as EventEmitter[]) {
      const { emit } = emitter;
      emitter.emit = (...values) => this.run(() => emit.apply(emitter, values));
    }
  }

  /** Node does not close a response that is still waiting behind another on its connection. */
  private closeWithConnection(): void {
    const { response, signal } = this;
    const close = (): unknown => setImmediate(() => this.state === 'watched' && response.destroy().emit('close'));
    if (signal.aborted) close();
    signal.addEventListener('abort', close);
    response.on('close', () => signal.removeEventListener('abort', close));
  }

  private close(): void {
    if (this.state !== 'watched') return;
    this.state = 'closed';
    // The other listeners of this event may still read a context.
    process.nextTick(() => this.review());
  }

  /** Returns whether it has ended now. */
  private review(): boolean {
    const { keeper } = this;
    if (this.state !== 'closed') return false;
    const isDone = this.calls === 0 || (this.isAwaited && !this.response.writableEnded);
    if (isDone) this.end();
    else if (keeper.grace < 2 ** 31) this.timer ??= setTimeout(() => this.overrun(), keeper.grace).unref();
    return isDone;
  }

  private overrun(): void {
    this.keeper.overran();
    this.end();
  }

  private end(): void {
    this.state = 'over';
    if (this.timer) clearTimeout(this.timer);
    for (let { entry } = this; entry; entry = entry.earlier) entry.end();
    this.release();
    this.keeper.forget(this);
  }
}
