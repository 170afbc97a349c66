import { context, type Span, type Tracer, type TracerProvider, trace } from '@opentelemetry/api';
import {
  type Builder,
  ComponentContext,
  type Interceptor,
  type InterceptorOptions,
  type Invocation,
  interceptor,
  type Properties,
} from 'mortise/runtime';
import { checkOptions, checkValue, type Observed, type ObservedInstance, shortNameOf, surroundingsOf } from '#runtime';
import { recordFailure, SCOPE, TENANT, TRACER_PROVIDER } from './spans.js';

/** The argument of `traceCalls`. It has a `filter`, a `service` or both. */
export interface TraceCallsOptions extends Pick<InterceptorOptions, 'filter' | 'service' | 'ranking'> {
  /** The component's name. Default: `traceCalls`. */
  name?: string;
  /** Default: the global one. */
  tracerProvider?: TracerProvider;
}

const isBare = (promise: Promise<unknown>): boolean =>
  Object.getPrototypeOf(promise) === Promise.prototype && Object.keys(promise).length === 0;

export class CallSpans implements Interceptor {
  readonly #tracer: Tracer;
  readonly #instance: ObservedInstance;
  readonly #runtime: Observed;
  /** The properties that `#tenant` was read with. */
  #properties: Properties | undefined;
  #tenant: string | undefined;

  constructor(provider: TracerProvider, component: ComponentContext) {
    this.#tracer = provider.getTracer(SCOPE);
    ({ instance: this.#instance, runtime: this.#runtime } = surroundingsOf(component));
    this.#tenant = this.#runtime.tenantOf(this.#instance);
  }

  intercept(call: Invocation): unknown {
    const method = typeof call.method === 'symbol' ? `[${call.method.description}]` : call.method;
    const attributes = { 'mortise.service': call.service, 'mortise.method': method, ...this.#tenantOf(call) };
    const span = this.#tracer.startSpan(`${shortNameOf(call.service)}.${method}`, { attributes });
    let result: unknown;
    try {
      result = context.with(trace.setSpan(context.active(), span), call.proceed);
    } catch (thrown) {
      this.#fail(span, thrown);
      throw thrown;
    }
    // Any other thenable may be a query builder, which `then` would run.
    if (result instanceof Promise && span.isRecording()) return this.#follow(span, result);
    span.end();
    return result;
  }

  #tenantOf({ properties }: Invocation): object | undefined {
    // A call on a layer that has stopped is still its tenant's.
    if (properties !== this.#properties && this.#instance.state === 'active')
      [this.#properties, this.#tenant] = [properties, this.#runtime.tenantOf(this.#instance)];
    return this.#tenant === undefined ? undefined : { [TENANT]: this.#runtime.redactor.text(this.#tenant) };
  }

  /** A rejection that the caller ignores stays unhandled, unless the promise has members that the caller may need. */
  #follow(span: Span, promise: Promise<unknown>): Promise<unknown> {
    const isReplaced = isBare(promise);
    const followed = promise.then(
      (value) => {
        span.end();
        return value;
      },
      (thrown: unknown) => {
        this.#fail(span, thrown);
        if (isReplaced) throw thrown;
      },
    );
    return isReplaced ? followed : promise;
  }

  #fail(span: Span, thrown: unknown): void {
    if (span.isRecording()) recordFailure(span, this.#runtime.redactor.thrown(thrown));
    span.end();
  }
}

/** An interceptor that makes a span of each call of the matching services. It records no arguments and no results. */
export function traceCalls(options: TraceCallsOptions): Builder<Interceptor, never, Interceptor> {
  checkOptions(options, ['filter', 'service', 'ranking', 'name', 'tracerProvider'], 'traceCalls', 'invalid-argument');
  const { name = 'traceCalls', tracerProvider, ...selection } = options;
  if (tracerProvider !== undefined)
    checkValue('The option tracerProvider of traceCalls', tracerProvider, TRACER_PROVIDER);
  class Spans extends CallSpans {
    constructor(component: ComponentContext) {
      super(tracerProvider ?? trace.getTracerProvider(), component);
    }
  }
  return interceptor(name, { ...selection, critical: false }).useClass<Interceptor, [typeof ComponentContext]>(Spans, [
    ComponentContext,
  ]);
}
