import { type Context, context, type Span, type Tracer, trace } from '@opentelemetry/api';
import type { InstanceState, MortiseError } from 'mortise/runtime';
import type { Observed, ObservedInstance, Observer } from '#runtime';
import { CallSpans } from './calls.js';
import { COMPONENT, recordFailure, STATE, TENANT } from './spans.js';

/**
 * The context of the callbacks of one start or stop. It loses its span when that ends. Otherwise a server or a timer
 * that was opened in `start` would hang all its later work under that one span.
 */
class Transition implements Context {
  #context: Context;

  constructor(
    readonly span: Span,
    outer: Context,
  ) {
    this.#context = trace.setSpan(outer, span);
  }

  getValue(key: symbol): unknown {
    return this.#context.getValue(key);
  }
  setValue(key: symbol, value: unknown): Context {
    return this.#context.setValue(key, value);
  }
  deleteValue(key: symbol): Context {
    return this.#context.deleteValue(key);
  }

  end(): void {
    this.#context = trace.deleteSpan(this.#context);
    this.span.end();
  }
}

const VERBS: Partial<Record<InstanceState, string>> = { starting: 'start', stopping: 'stop' };

const tracesCalls = ({ definition: { implementation } }: ObservedInstance): boolean =>
  typeof implementation === 'function' && implementation.prototype instanceof CallSpans;

/** A span for each time that an instance is `starting` or `stopping`. */
export class LifecycleSpans implements Observer {
  readonly #open = new Map<object, Transition>();
  /** By the time of a stop, the configuration that named the tenant may be gone. */
  readonly #tenants = new WeakMap<ObservedInstance, string | undefined>();

  constructor(
    private readonly tracer: Tracer,
    private readonly runtime: Observed,
    private readonly ownName: string,
  ) {
    for (const instance of runtime.instances()) this.#tenants.set(instance, runtime.tenantOf(instance));
  }

  moved(instance: ObservedInstance, state: InstanceState | undefined): void {
    const ended = this.#open.get(instance);
    this.#open.delete(instance);
    ended?.span.setAttribute(STATE, state ?? 'removed');
    ended?.end();
    const verb = state && VERBS[state];
    if (verb && instance.definition.name !== this.ownName && !tracesCalls(instance)) this.#begin(instance, verb);
  }

  failed(subject: object, error: MortiseError): void {
    const span = this.#open.get(subject)?.span;
    if (span) recordFailure(span, error.cause ?? error, error.message);
  }

  run<T>(instance: ObservedInstance, callback: () => T): T {
    const transition = this.#open.get(instance);
    return transition ? context.with(transition, callback) : callback();
  }

  close(): void {
    for (const transition of this.#open.values()) transition.end();
    this.#open.clear();
  }

  #begin(instance: ObservedInstance, verb: string): void {
    const { redactor } = this.runtime;
    if (verb === 'start') this.#tenants.set(instance, this.runtime.tenantOf(instance));
    const tenant = this.#tenants.get(instance);
    const component = redactor.text(instance.definition.name);
    const attributes = {
      [COMPONENT]: component,
      'mortise.instance': redactor.text(instance.name),
      ...(tenant !== undefined && { [TENANT]: redactor.text(tenant) }),
    };
    // Tenants wake in the context that the runtime was made in, whose span may have ended days ago.
    const active = context.active();
    const outer = trace.getSpan(active)?.isRecording() ? active : trace.deleteSpan(active);
    const span = this.tracer.startSpan(`${verb} ${component}`, { attributes }, outer);
    this.#open.set(instance, new Transition(span, outer));
  }
}
