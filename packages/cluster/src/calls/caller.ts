import { type ErrorCode, MortiseError } from 'mortise/runtime';
import { isForbidden, isUnheard, messageOf } from '../nats/failures.js';
import type { Link } from '../nats/link.js';
import {
  type Address,
  type Answer,
  type Call,
  decode,
  encode,
  isObject,
  type Offer,
  REFUSALS,
  type Unchecked,
} from '../nats/wire.js';
import { whyNotJson } from './json.js';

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

/** Calls the services of one other node. Each call is sent once. */
export class Caller {
  private readonly pending = new Set<(reason: string) => void>();

  constructor(
    private readonly link: Link,
    private readonly node: Address,
    /** NATS has said that the node is not there. */
    private readonly onUnheard: () => void,
  ) {}

  /** A plain object that has the service's methods, and nothing else. */
  proxyOf(number: number, { service, methods }: Offer): object {
    let subject: string | undefined;
    const stub =
      (method: string) =>
      (...values: unknown[]): Promise<unknown> => {
        subject ??= this.link.subjects.call(this.node, service);
        return this.call(subject, service, callOf(number, method, values));
      };
    return Object.fromEntries(methods.map((method) => [method, stub(method)]));
  }

  /** Fails the calls in flight, whose answers cannot come any more. */
  abandon(reason: string): void {
    const calls = [...this.pending];
    // An answer that arrived just before the news is still on its way through promises.
    if (calls.length > 0) setImmediate(() => calls.map((giveUp) => giveUp(reason)));
  }

  private call(subject: string, service: string, call: Call): Promise<unknown> {
    const { link, pending } = this;
    const failure = (code: ErrorCode, problem: string, fix?: string): MortiseError =>
      new MortiseError(code, { what: `${service}.${call.method}() on node ${this.node.name} ${problem}`, fix });
    return new Promise((resolve, reject) => {
      for (const [i, value] of call.values.entries()) {
        const flaw = whyNotJson(`argument ${i + 1}`, value);
        if (flaw) throw failure('invalid-argument', `was not sent: ${flaw}.`, 'Pass only what JSON can hold.');
      }
      const data = encode(call);
      if (data.length > link.largestMessage) {
        const problem = `was not sent: it takes ${data.length} bytes, and NATS allows ${link.largestMessage}.`;
        throw failure('invalid-argument', problem, "Send less at a time, or raise the server's max_payload.");
      }
      if (!link.connected)
        throw failure('unavailable', `was not sent: this node has no connection to NATS. ${NOT_RUN}`);

      const giveUp = (reason: string): void => {
        pending.delete(giveUp);
        reject(failure('timeout', `got no answer: ${reason}. ${MAY_HAVE_RUN}`));
      };
      const answered = ({ data }: { data: Uint8Array }): void => {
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
        const unheard = isUnheard(error);
        if (!unheard && !isForbidden(error)) {
          giveUp((error as Error).name === 'TimeoutError' ? `${timeout} ms have passed` : messageOf(error));
          return;
        }
        pending.delete(giveUp);
        // First, so that a caller who tries again finds another provider.
        if (unheard) this.onUnheard();
        reject(failure('unavailable', `${unheard ? 'reached nobody' : 'is not permitted by NATS'}. ${NOT_RUN}`));
      };
      const timeout = link.settings.callTimeout;
      pending.add(giveUp);
      link.connection.request(subject, data, { timeout }).then(answered, failed);
    });
  }
}
