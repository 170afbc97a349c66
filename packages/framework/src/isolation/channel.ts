import type { Duplex } from 'node:stream';
import { Undelivered } from '#cluster/calls/index';
import { describeError, errorFrom } from './errors.js';
import { type Frame, FrameReader, frameOf, fromJson, Kind, toJson } from './frames.js';

/** For each name of a message, a function from what it holds to its answer. */
export type Messages<T> = { [Name in keyof T]: (...values: never[]) => unknown };

interface Request {
  readonly resolve: (data: Buffer) => void;
  readonly reject: (error: Error) => void;
  readonly timer: NodeJS.Timeout | undefined;
}

export const LONGEST_TIMER = 2 ** 31 - 1;

/** One end of a pipe between two processes. It carries remote calls, and messages that may have an answer. */
export class Channel<Incoming extends Messages<Incoming>, Outgoing extends Messages<Outgoing>> {
  onCall: (data: Uint8Array, reply: (data: Uint8Array) => void) => void = () => {};
  readonly #handlers: Partial<Incoming> = Object.create(null);
  readonly #requests = new Map<number, Request>();
  #lastId = 0;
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
        for (const frame of reader.read(chunk)) if (this.#whyClosed === undefined) this.#take(frame);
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
    return this.#request(Kind.Call, data, timeout);
  }

  /** `reason` is a clause, such as "its process has ended". */
  close(reason: string): void {
    this.#whyClosed ??= reason;
    this.socket.destroy();
    for (const id of this.#requests.keys()) this.#settle(id)?.reject(new Error(reason));
  }

  #request(kind: Kind, data: Uint8Array, timeout?: number): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      if (this.#whyClosed !== undefined) throw new Undelivered(`was not sent: ${this.#whyClosed}`);
      const id = (this.#lastId % 0xffffffff) + 1;
      this.#lastId = id;
      this.#write(kind, id, data);
      const giveUp = (): void => this.#settle(id)?.reject(new Error(`${timeout} ms have passed`));
      const timer = timeout === undefined || timeout > LONGEST_TIMER ? undefined : setTimeout(giveUp, timeout);
      this.#requests.set(id, { resolve, reject, timer });
    });
  }

  #settle(id: number): Request | undefined {
    const request = this.#requests.get(id);
    this.#requests.delete(id);
    clearTimeout(request?.timer);
    return request;
  }

  #write(kind: Kind, id: number, data: Uint8Array): void {
    if (this.socket.writable) this.socket.write(frameOf(kind, id, data));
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
