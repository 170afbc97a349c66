import { type Attributes, type MeterProvider, metrics, type TracerProvider, trace } from '@opentelemetry/api';
import type { Builder } from 'mortise/runtime';
import { checkRules, observing, type Rule } from '#runtime';
import { observeGauges } from './gauges.js';
import { LifecycleSpans } from './lifecycle.js';
import { hasMethod, SCOPE, TRACER_PROVIDER } from './spans.js';

/** The argument of `telemetry`. */
export interface TelemetryOptions {
  /** Default: the global one. */
  tracerProvider?: TracerProvider;
  /** Default: the global one, as it is when the component is added. */
  meterProvider?: MeterProvider;
  /** Added to the gauges, to tell several runtimes of one process apart. */
  attributes?: Attributes;
}

const NAME = 'telemetry';

const RULES: Record<keyof TelemetryOptions, Rule> = {
  tracerProvider: TRACER_PROVIDER,
  meterProvider: hasMethod('getMeter', 'a MeterProvider'),
  attributes: [(value) => typeof value === 'object' && value !== null && !Array.isArray(value), 'an object'],
};

/** A component that makes a span of each start and stop in the whole runtime, and gauges of its instances by state. */
export function telemetry(options: TelemetryOptions = {}): Builder<object> {
  checkRules(options, RULES, NAME);
  return observing(NAME, (runtime) => {
    const { tracerProvider = trace.getTracerProvider(), meterProvider = metrics.getMeterProvider() } = options;
    const spans = new LifecycleSpans(tracerProvider.getTracer(SCOPE), runtime, NAME);
    const stopGauges = observeGauges(meterProvider.getMeter(SCOPE), runtime, { ...options.attributes });
    return {
      moved: (instance, state) => spans.moved(instance, state),
      failed: (subject, error) => spans.failed(subject, error),
      run: (instance, callback) => spans.run(instance, callback),
      close() {
        stopGauges();
        spans.close();
      },
    };
  });
}
