// What the spans of the lifecycle and of calls have in common.
import { type Span, SpanStatusCode } from '@opentelemetry/api';
import { messageOf, type Rule } from '#runtime';

/** The name of the tracer and of the meter. */
export const SCOPE = 'mortise';

export const TENANT = 'mortise.tenant';
export const COMPONENT = 'mortise.component';
export const STATE = 'mortise.state';

export const hasMethod = (method: string, expected: string): Rule => [
  (value) => typeof (value as Record<string, unknown> | null)?.[method] === 'function',
  expected,
];

export const TRACER_PROVIDER: Rule = hasMethod('getTracer', 'a TracerProvider');

/** `masked` has no secret in it. Nothing is read from it but its name, message and stack. */
export function recordFailure(span: Span, masked: unknown, message: string = messageOf(masked)): void {
  const error = masked instanceof Error ? masked : undefined;
  span.recordException({ name: error?.name ?? 'Error', message: messageOf(masked), stack: error?.stack });
  span.setAttribute('error.type', error?.name ?? '_OTHER');
  span.setStatus({ code: SpanStatusCode.ERROR, message });
}
