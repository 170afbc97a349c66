// Turns the timings of instances into bursts of starts, each with its critical path.
import type { Part, System } from './system.js';

export interface Span {
  readonly part: Part;
  readonly from: number;
  readonly to: number;
}

export interface Burst {
  readonly from: number;
  readonly to: number;
  readonly spans: readonly Span[];
}

/** Nothing was starting for this long, so what follows has another cause, such as a new configuration. */
const GAP_MILLISECONDS = 1000;

export function burstsOf(system: System): Burst[] {
  const spans = system.parts
    .flatMap((part) => {
      const { timings = [] } = part;
      const from = Math.min(...timings.map((timing) => timing.from));
      return timings.length > 0 ? [{ part, from, to: Math.max(...timings.map((timing) => timing.to)) }] : [];
    })
    .sort((a, b) => a.from - b.from);
  const bursts: { from: number; to: number; spans: Span[] }[] = [];
  for (const span of spans) {
    const last = bursts.at(-1);
    if (last && span.from - last.to < GAP_MILLISECONDS) {
      last.to = Math.max(last.to, span.to);
      last.spans.push(span);
    } else bursts.push({ from: span.from, to: span.to, spans: [span] });
  }
  return bursts;
}

/** From the start that ended last, back through the provider that each one waited for longest. Earliest first. */
export function criticalPath(system: System, { spans }: Burst): Span[] {
  const spanOf = new Map(spans.map((span) => [span.part, span]));
  const latest = (candidates: readonly Span[]): Span | undefined =>
    candidates.reduce<Span | undefined>((best, span) => (best && best.to >= span.to ? best : span), undefined);

  function awaitedBy({ part, to }: Span): Span | undefined {
    const lastStep = part.timings?.at(-1)?.from ?? to;
    const awaited: Span[] = [];
    // A provider with no timings of its own passes on the wait for its providers.
    const reached = new Set([part]);
    for (const waiter of reached) {
      for (const { holds } of waiter.dependencies.filter(({ required }) => required)) {
        const providers = holds.flatMap((name) => system.part(name) ?? []);
        for (const provider of providers) if (!spanOf.has(provider)) reached.add(provider);
        // Of several providers for one dependency, the first to be there ended the wait.
        const [first] = providers.flatMap((provider) => spanOf.get(provider) ?? []).sort((a, b) => a.to - b.to);
        if (first && first.to <= lastStep && !path.has(first)) awaited.push(first);
      }
    }
    return latest(awaited);
  }

  const path = new Set<Span>();
  for (let span = latest(spans); span; span = awaitedBy(span)) path.add(span);
  return [...path].reverse();
}
