import type { Logger } from '../model/context.js';
import type { InstanceState, RuntimeEvent } from '../model/events.js';
import { addTo, type Bag, forEachIn, removeFrom } from '../support/bag.js';
import { type ErrorCode, MortiseError, partsOf } from '../support/errors.js';
import { printable, printableLines } from '../support/text.js';
import type { Scheduler } from './scheduler.js';

type EventListener = (event: RuntimeEvent) => void;

export interface Redactor {
  text(text: string): string;
  /** The thrown value itself, or a copy without its secrets. */
  thrown(thrown: unknown): unknown;
}

interface Subscription {
  listener: EventListener | undefined;
}

interface Subject {
  readonly name: string;
  readonly deployment?: object;
}

/** Follows the instances more closely than a listener can: at once, and around their callbacks. */
export interface Observer<Instance = Subject> {
  /** The state is absent once the instance has ended. */
  moved(instance: Instance, state: InstanceState | undefined): void;
  /** The error is masked. Its subject need not be an instance. */
  failed(subject: object, error: MortiseError): void;
  run<T>(instance: Instance, callback: () => T): T;
}

const logged = new WeakSet<object>();

/** A callback that throws this error fails with it as it is, and nothing is logged a second time. */
export function asReported(error: MortiseError): MortiseError {
  logged.add(error);
  return error;
}

/** Sends events to subscribers, and errors and warnings to the logger as well. */
export class Reporter {
  /** Ask before building an event. */
  listening = false;
  observer: Observer | undefined = undefined;
  /** By the deployment that they follow, or under `undefined` if they hear of everything. */
  private readonly listeners = new Map<object | undefined, Bag<Subscription>>();

  constructor(
    private readonly scheduler: Scheduler,
    readonly logger: Logger,
    readonly redactor: Redactor,
  ) {}

  subscribe(listener: EventListener, deployments: readonly (object | undefined)[] = [undefined]): () => void {
    const subscription: Subscription = { listener };
    for (const deployment of deployments) addTo(this.listeners, deployment, subscription);
    this.listening = this.listeners.size > 0;
    return () => {
      subscription.listener = undefined;
      for (const deployment of deployments) removeFrom(this.listeners, deployment, subscription);
      this.listening = this.listeners.size > 0;
    };
  }

  emit(event: RuntimeEvent, deployment?: object): void {
    const deliver = (subscription: Subscription): void =>
      this.scheduler.notify(() => this.callListener(() => subscription.listener?.(event)));
    forEachIn(this.listeners.get(undefined), deliver, undefined);
    if (deployment) forEachIn(this.listeners.get(deployment), deliver, undefined);
  }

  /** A listener's error is only logged: an event about it could set off the same listener again. */
  callListener(listener: () => unknown, what = 'A listener threw'): void {
    const complain = (thrown: unknown): void => this.log(() => this.logger.error(this.wrap(what, thrown)));
    try {
      (listener() as Promise<unknown> | undefined)?.catch?.(complain);
    } catch (thrown) {
      complain(thrown);
    }
  }

  /** Reports what a user's code threw. */
  failure(subject: Subject, what: string, thrown: unknown): MortiseError {
    return this.error(subject, logged.has(thrown as object) ? (thrown as MortiseError) : this.wrap(what, thrown));
  }

  problem(subject: Subject, code: ErrorCode, what: string, fix: string): MortiseError {
    return this.error(subject, new MortiseError(code, { what: printable(what), fix: printable(fix) }));
  }

  warn({ name, deployment }: Subject, text: string): void {
    const message = printableLines(text);
    this.log(() => this.logger.warn(message));
    this.emit({ kind: 'warning', name, message }, deployment);
  }

  private error(subject: Subject, error: MortiseError): MortiseError {
    const { name, deployment } = subject;
    this.observer?.failed(subject, error);
    if (!logged.has(error)) this.log(() => this.logger.error(error));
    this.emit({ kind: 'error', name, error }, deployment);
    return error;
  }

  private wrap(what: string, thrown: unknown): MortiseError {
    const cause = this.redactor.thrown(thrown);
    const parts = partsOf(cause);
    const text = `${printable(what)}: ${printableLines(parts.what, '  ')}`;
    return new MortiseError('callback-failed', { what: text, fix: parts.fix, cause });
  }

  private log(write: () => void): void {
    try {
      write();
    } catch {
      // A broken logger must not break a teardown, and there is nowhere left to report it.
    }
  }
}
