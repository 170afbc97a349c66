import type { Duplex } from 'node:stream';
import { Undelivered } from '#cluster/calls/index';
import { describeError, errorFrom } from './errors.js';
import { type Frame, FrameReader, frameOf, fromJson, Kind, toJson } from './frames.js';

/** For each name of a message, a function from what it holds to its answer. */
export type Messages<T> = { [Name in keyof T]: (...values: never[]) => unknown };

interface Request {
  readonly resolve: (data: Buffer) => void;
  readonly reject: (error: Error) => void;
  /** When a call gives up, as `performance.now()`. Messages never do. */
  readonly deadline: number | undefined;
}

export const LONGEST_TIMER = 2 ** 31 - 1;

/** One end of a pipe between two processes. It carries remote calls, and messages that may have an answer. */
export class Channel<Incoming extends Messages<Incoming>, Outgoing extends Messages<Outgoing>> {
  onCall: (data: Uint8Array, reply: (data: Uint8Array) => void) => void = () => {};
  readonly #handlers: Partial<Incoming> = Object.create(null);
  readonly #requests = new Map<number, Request>();
  #lastId = 0;
  /** One for all calls, which each have the same time: a timer each would be a good part of a call's cost. */
  #timer: NodeJS.Timeout | undefined;
  #whyClosed: string | undefined;

  /** `onFault` hears of a message that is damaged, or whose handler threw. */
  constructor(
    private readonly socket: Duplex,
    onFault: (error: unknown) => void,
    largest?: number,
  ) {
    const reader = new FrameReader(largest);
    // The other end has gone, which its owner learns in another way.
    socket.on('error', () => {});
    socket.on('data', (chunk: Buffer) => {
      try {
        const frames = reader.read(chunk);
        if (frames.length > 1) this.#batchAnswers();
        for (const frame of frames) if (this.#whyClosed === undefined) this.#take(frame);
      } catch (error) {
        onFault(error);
      }
    });
  }

  handle(handlers: Partial<Incoming>): void {
    Object.assign(this.#handlers, handlers);
  }

  tell<Name extends keyof Outgoing>(name: Name, ...values: Parameters<Outgoing[Name]>): void {
    this.#write(Kind.Message, 0, toJson([name, ...values]));
  }

  /** Rejects with what the handler threw, or when the channel closes. */
  ask<Name extends keyof Outgoing>(
    name: Name,
    ...values: Parameters<Outgoing[Name]>
  ): Promise<Awaited<ReturnType<Outgoing[Name]>>> {
    return this.#request(Kind.Message, toJson([name, ...values])).then(fromJson<Awaited<ReturnType<Outgoing[Name]>>>);
  }

  call(data: Uint8Array, timeout: number): Promise<Uint8Array> {
    if (this.#whyClosed === undefined) this.#timer ??= setTimeout(() => this.#expire(timeout), timeout);
    return this.#request(Kind.Call, data, performance.now() + timeout);
  }

  /** `reason` is a clause, such as "its process has ended". */
  close(reason: string): void {
    this.#whyClosed ??= reason;
    this.socket.destroy();
    clearTimeout(this.#timer);
    for (const id of this.#requests.keys()) this.#settle(id)?.reject(new Error(reason));
  }

  #request(kind: Kind, data: Uint8Array, deadline?: number): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      if (this.#whyClosed !== undefined) throw new Undelivered(`was not sent: ${this.#whyClosed}`);
      const id = (this.#lastId % 0xffffffff) + 1;
      this.#lastId = id;
      this.#write(kind, id, data);
      this.#requests.set(id, { resolve, reject, deadline });
    });
  }

  #expire(timeout: number): void {
    this.#timer = undefined;
    for (const [id, { deadline }] of this.#requests) {
      if (deadline === undefined) continue;
      const left = deadline - performance.now();
      if (left > 0) {
        this.#timer = setTimeout(() => this.#expire(timeout), left);
        return;
      }
      this.#settle(id)?.reject(new Error(`${timeout} ms have passed`));
    }
  }

  #settle(id: number): Request | undefined {
    const request = this.#requests.get(id);
    this.#requests.delete(id);
    return request;
  }

  #write(kind: Kind, id: number, data: Uint8Array): void {
    const { socket } = this;
    if (socket.writable) socket.write(frameOf(kind, id, data));
    // The process may exit or spin next.
    if (kind !== Kind.Answer) socket.uncork();
  }

  /** Calls that came together are answered with one write, as far as they end in this turn. */
  #batchAnswers(): void {
    const { socket } = this;
    if (socket.writableCorked > 0) return;
    socket.cork();
    setImmediate(() => socket.uncork());
  }

  #take({ kind, id, data }: Frame): void {
    if (kind === Kind.Call) this.onCall(data, (answer) => this.#write(Kind.Answer, id, answer));
    else if (kind === Kind.Answer) this.#settle(id)?.resolve(data);
    else if (kind === Kind.Refusal) this.#settle(id)?.reject(errorFrom(fromJson(data)));
    else {
      const [name, ...values] = fromJson<[keyof Incoming, ...never[]]>(data);
      const handler = this.#handlers[name];
      if (!handler) throw new Error('It is not a known message.');
      if (id === 0) handler(...values);
      else
        new Promise((resolve) => resolve(handler(...values))).then(
          (answer) => this.#write(Kind.Answer, id, toJson(answer)),
          (error) => this.#write(Kind.Refusal, id, toJson(describeError(error))),
        );
    }
  }
}
