import { type ErrorCode, MortiseError } from 'mortise/runtime';
import { messageOf } from '#runtime';
import { whyNotJson } from './json.js';
import { type Answer, type Call, decode, encode, isObject, type Offer, REFUSALS, type Unchecked } from './messages.js';

/** What carries calls to one other process. */
export interface Transport {
  /** For messages: "NATS". */
  readonly name: string;
  /** For messages: "on node north". */
  readonly place: string;
  /** In bytes. */
  readonly largestMessage: number;
  readonly fixForSize: string;
  /** Gives the answer. It rejects with `Undelivered` if the call cannot have run, and otherwise with why there is none. */
  request(service: string, data: Uint8Array): Promise<Uint8Array>;
}

/** Its text ends the sentence "The call …". */
export class Undelivered extends Error {}

const MAY_HAVE_RUN = 'It may or may not have run, and was not repeated.';
const NOT_RUN = 'It did not run, so it is safe to call again.';

const isAnswer = ({ error, refusal }: Unchecked<Answer>): boolean =>
  (error === undefined || (isObject(error) && typeof error.name === 'string' && typeof error.message === 'string')) &&
  (refusal === undefined || (isObject(refusal) && typeof refusal.message === 'string'));

function errorFrom({ name, message, code }: NonNullable<Answer['error']>): Error {
  const error = Object.defineProperty(new Error(message), 'name', { value: name, writable: true, configurable: true });
  return code === undefined ? error : Object.assign(error, { code });
}

function callOf(number: number, method: string, values: unknown[]): Call {
  while (values.length > 0 && values.at(-1) === undefined) values.pop();
  if (!values.includes(undefined)) return { number, method, values };
  return { number, method, values, absent: [...values.keys()].filter((i) => values[i] === undefined) };
}

/** Calls the services of one other process. Each call is sent once. */
export class Caller {
  private readonly pending = new Set<(reason: string) => void>();

  constructor(private readonly transport: Transport) {}

  /** A plain object that has the service's methods, and nothing else. */
  proxyOf(number: number, { service, methods }: Offer): object {
    const stub =
      (method: string) =>
      (...values: unknown[]): Promise<unknown> =>
        this.call(service, callOf(number, method, values));
    return Object.fromEntries(methods.map((method) => [method, stub(method)]));
  }

  /** Fails the calls in flight, whose answers cannot come any more. */
  abandon(reason: string): void {
    const calls = [...this.pending];
    // An answer that arrived just before the news is still on its way through promises.
    if (calls.length > 0) setImmediate(() => calls.map((giveUp) => giveUp(reason)));
  }

  private call(service: string, call: Call): Promise<unknown> {
    const { transport, pending } = this;
    const failure = (code: ErrorCode, problem: string, fix?: string): MortiseError =>
      new MortiseError(code, { what: `${service}.${call.method}() ${transport.place} ${problem}`, fix });
    return new Promise((resolve, reject) => {
      for (const [i, value] of call.values.entries()) {
        const flaw = whyNotJson(`argument ${i + 1}`, value);
        if (flaw) throw failure('invalid-argument', `was not sent: ${flaw}.`, 'Pass only what JSON can hold.');
      }
      const data = encode(call);
      if (data.length > transport.largestMessage) {
        const problem = `was not sent: it takes ${data.length} bytes, and ${transport.name} allows ${transport.largestMessage}.`;
        throw failure('invalid-argument', problem, transport.fixForSize);
      }

      const giveUp = (reason: string): void => {
        pending.delete(giveUp);
        reject(failure('timeout', `got no answer: ${reason}. ${MAY_HAVE_RUN}`));
      };
      const answered = (data: Uint8Array): void => {
        let answer: Answer;
        try {
          answer = decode<Answer>(data, isAnswer);
        } catch (error) {
          answer = { refusal: { code: 'invalid-result', message: `The answer ${messageOf(error)}.` } };
        }
        pending.delete(giveUp);
        const { value, error, refusal } = answer;
        if (error) reject(errorFrom(error));
        else if (!refusal) resolve(value);
        else
          reject(
            failure(REFUSALS.includes(refusal.code) ? refusal.code : 'invalid-result', `failed. ${refusal.message}`),
          );
      };
      const failed = (error: unknown): void => {
        pending.delete(giveUp);
        if (error instanceof Undelivered) reject(failure('unavailable', `${error.message}. ${NOT_RUN}`));
        else giveUp(messageOf(error));
      };
      pending.add(giveUp);
      transport.request(service, data).then(answered, failed);
    });
  }
}
