import type { Logger } from '../model/context.js';
import type { RuntimeEvent } from '../model/events.js';
import { type ErrorCode, MortiseError, messageOf } from '../support/errors.js';
import type { Scheduler } from './scheduler.js';

/** `subject` is the deployment that the event is about, if any. */
export type EventListener = (event: RuntimeEvent, subject: object | undefined) => void;

export interface Redactor {
  text(text: string): string;
  /** The thrown value itself, or a copy without its secrets. */
  thrown(thrown: unknown): unknown;
}

interface Subject {
  readonly name: string;
  readonly deployment?: object;
}

/** Sends events to subscribers, and errors and warnings to the logger as well. */
export class Reporter {
  /** Ask before building an event. */
  listening = false;
  private readonly listeners = new Set<EventListener>();

  constructor(
    private readonly scheduler: Scheduler,
    private readonly logger: Logger,
    readonly redactor: Redactor,
  ) {}

  subscribe(listener: EventListener): () => void {
    this.listeners.add(listener);
    this.listening = true;
    return () => {
      this.listeners.delete(listener);
      this.listening = this.listeners.size > 0;
    };
  }

  emit(event: RuntimeEvent, subject?: object): void {
    for (const listener of this.listeners) {
      this.scheduler.notify(() => {
        if (this.listeners.has(listener)) this.callListener(() => listener(event, subject));
      });
    }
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
    return this.error(subject, this.wrap(what, thrown));
  }

  problem(subject: Subject, code: ErrorCode, what: string, fix: string): MortiseError {
    return this.error(subject, new MortiseError(code, { what, fix }));
  }

  warn({ name, deployment }: Subject, message: string): void {
    this.log(() => this.logger.warn(message));
    this.emit({ kind: 'warning', name, message }, deployment);
  }

  private error({ name, deployment }: Subject, error: MortiseError): MortiseError {
    this.log(() => this.logger.error(error));
    this.emit({ kind: 'error', name, error }, deployment);
    return error;
  }

  private wrap(what: string, thrown: unknown): MortiseError {
    const cause = this.redactor.thrown(thrown);
    return new MortiseError('callback-failed', { what: `${what}: ${messageOf(cause)}`, cause });
  }

  private log(write: () => void): void {
    try {
      write();
    } catch {
      // A broken logger must not break a teardown, and there is nowhere left to report it.
    }
  }
}
