// The real SDK, with exporters that keep everything in memory.
import { context, metrics, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { createRuntime, type Runtime } from 'mortise';
import { afterEach, beforeEach, expect } from 'vitest';

class Reader extends MetricReader {
  protected async onForceFlush() {}
  protected async onShutdown() {}
}

export let runtime: Runtime;
export let exporter: InMemorySpanExporter;
export const errors: Error[] = [];
let reader: Reader;

export function useRuntime() {
  runtime = createRuntime({ logger: { warn() {}, error: (error) => errors.push(error) } });
}

beforeEach(() => {
  exporter = new InMemorySpanExporter();
  reader = new Reader({ aggregationTemporalitySelector: () => 0 });
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
  metrics.setGlobalMeterProvider(new MeterProvider({ readers: [reader] }));
  useRuntime();
});

afterEach(async () => {
  await runtime.stop();
  for (const api of [context, trace, metrics]) api.disable();
  expect(errors.splice(0)).toEqual([]);
});

export const tick = () => new Promise((resolve) => setImmediate(resolve));

export const inSpan = (name: string, work: () => unknown = () => {}) =>
  trace.getTracer('test').startActiveSpan(name, async (span) => {
    try {
      return await work();
    } finally {
      span.end();
    }
  });

export const spanNamed = (name: string) => exporter.getFinishedSpans().find((span) => span.name === name);

/** Each span that has ended, after its ancestors, with its tenant. Sorted. */
export function paths(): string[] {
  const spans = exporter.getFinishedSpans();
  const pathOf = (span): string => {
    const parentId = span.parentSpanContext?.spanId;
    const parent = spans.find((each) => each.spanContext().spanId === parentId);
    const tenant = span.attributes['mortise.tenant'];
    return `${parent ? `${pathOf(parent)} > ` : parentId ? '? > ' : ''}${span.name}${tenant ? ` [${tenant}]` : ''}`;
  };
  return spans.map(pathOf).sort();
}

/** The values of a gauge, by those of their attributes. */
export async function gauge(name: string) {
  const { resourceMetrics } = await reader.collect();
  const points = resourceMetrics.scopeMetrics
    .flatMap((scope) => scope.metrics)
    .flatMap((metric) => (metric.descriptor.name === name ? (metric.dataPoints as never[]) : []));
  return Object.fromEntries(points.map(({ attributes, value }) => [Object.values(attributes).join(' '), value]));
}
