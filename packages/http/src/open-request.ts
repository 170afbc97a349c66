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

/** What one request holds, until its response has closed and its handlers have returned. */
export class OpenRequest {
  readonly signal: AbortSignal;
  tenant: string | undefined = undefined;
  leases: { readonly key: object; readonly lease: Lease<unknown> }[] = [];
  private entry: Entry | undefined = undefined;
  private isClosed: boolean;
  private isOver = false;
  private isAwaited = false;
  private calls = 0;
  private timer: NodeJS.Timeout | undefined = undefined;

  constructor(
    readonly request: IncomingMessage,
    readonly response: ServerResponse,
    private readonly keeper: Keeper,
  ) {
    this.signal = signalOf(request.socket);
    this.isClosed = response.destroyed || this.signal.aborted;
    if (this.isClosed) return;
    response.on('close', () => this.close());
    if (!response.socket) this.closeWithConnection();
  }

  /** Nobody is waiting for an answer. */
  get isAbandoned(): boolean {
    return this.isClosed || this.signal.aborted;
  }

  beginCall(): void {
    this.calls++;
  }

  endCall(): void {
    this.calls--;
    if (this.isClosed) this.review();
  }

  /** A handler is waiting for the response to end, and will never go on if the client leaves before that. */
  noteAwaited(): void {
    this.isAwaited = true;
    if (this.isClosed) this.review();
  }

  leaseOf(key: object): Lease<unknown> | undefined {
    for (const each of this.leases) if (each.key === key) return each.lease;
    return undefined;
  }

  /** Gives its service. */
  keep(key: object, lease: Lease<unknown>): unknown {
    this.leases.push({ key, lease });
    if (this.isOver) this.release();
    return lease.service;
  }

  release(): void {
    for (const { lease } of this.leases) lease[Symbol.dispose]();
    this.leases = [];
  }

  provide(context: object, value: unknown): void {
    if (this.isOver) return;
    // The events of a body come from the connection, which knows nothing of the request.
    if (!this.entry) for (const emitter of [this.request, this.response]) this.bindEvents(emitter);
    this.entry = new Entry(context, value, this.entry);
  }

  /** Runs `work` with this request's values and no others, whichever request's callback has led here. */
  run<R>(work: () => R): R {
    return storage.getStore() === this.entry ? work() : storage.run(this.entry, work);
  }

  private bindEvents(emitter: EventEmitter): void {
    const { emit } = emitter;
    emitter.emit = (...values) =>
      emitter.listenerCount(values[0]) > 0 ? this.run(() => emit.apply(emitter, values)) : emit.apply(emitter, values);
  }

  /** Node does not close a response that is still waiting behind another on its connection. */
  private closeWithConnection(): void {
    const { response, signal } = this;
    const close = (): unknown => setImmediate(() => this.isClosed || response.destroy().emit('close'));
    signal.addEventListener('abort', close);
    response.on('close', () => signal.removeEventListener('abort', close));
  }

  private close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    // The other listeners of this event may still read a context.
    if (this.entry) process.nextTick(() => this.review());
    else this.review();
  }

  private review(): void {
    const { keeper } = this;
    if (this.isOver) return;
    if (this.calls === 0 || (this.isAwaited && !this.response.writableEnded)) this.end();
    else if (keeper.grace < 2 ** 31) this.timer ??= setTimeout(() => this.overrun(), keeper.grace).unref();
  }

  private overrun(): void {
    this.keeper.overran();
    this.end();
  }

  private end(): void {
    this.isOver = true;
    clearTimeout(this.timer);
    for (let { entry } = this; entry; entry = entry.earlier) entry.end();
    this.release();
    this.keeper.forget(this);
  }
}
