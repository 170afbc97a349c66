import { type ReactNode, useMemo } from 'react';
import { useParameter } from '../data/address.js';
import { counted, duration, matcher } from '../data/text.js';
import { type Burst, burstsOf, criticalPath, type Span } from '../data/timeline.js';
import { Heading, NodeLink, Search, useFirst } from '../parts/basics.js';
import type { ViewProps } from './view.js';

const TICKS = [0, 0.25, 0.5, 0.75, 1];

function Row({ span, burst, isCritical }: { span: Span; burst: Burst; isCritical: boolean }): ReactNode {
  const { part, from, to } = span;
  const share = (milliseconds: number): string => `${(100 * milliseconds) / (burst.to - burst.from || 1)}%`;
  return (
    <tr data-critical={isCritical}>
      <th scope="row">
        <NodeLink id={part.id}>{part.name}</NodeLink> {isCritical && <span className="chip accent">critical</span>}
      </th>
      <td className="number">{duration(to - from)}</td>
      <td className="track">
        <span className="unseen">from {duration(from - burst.from)}</span>
        {part.timings?.map((timing) => (
          <span
            key={timing.step}
            className={`bar ${timing.step}`}
            title={`${timing.step}: ${duration(timing.to - timing.from)}`}
            style={{ left: share(timing.from - burst.from), width: share(timing.to - timing.from) }}
          />
        ))}
      </td>
    </tr>
  );
}

export function TimelineView({ system }: ViewProps): ReactNode {
  const [search, setSearch] = useParameter('search');
  const [chosen, setChosen] = useParameter('period');
  const [onlyCritical, setOnlyCritical] = useParameter('critical');
  const bursts = useMemo(() => burstsOf(system), [system]);
  const burst = bursts[Number(chosen)] ?? bursts[0];
  const critical = useMemo(() => new Set(burst && criticalPath(system, burst)), [system, burst]);
  const spans = burst?.spans ?? [];
  const isNarrowed = onlyCritical ? onlyCritical === 'true' : spans.length > 100 && !search;
  const matches = matcher(search);
  const [shown, more] = useFirst(
    spans.filter((span) => matches(span.part.name) && (!isNarrowed || critical.has(span))),
    100,
  );
  const total = burst ? burst.to - burst.from : 0;
  const note = burst
    ? `${counted(spans.length, 'component')} in ${duration(total)}. The critical path is the chain of waits that ended last.`
    : 'No running component has a factory, an init or a start to time.';
  return (
    <div className="page">
      <Heading title="Timeline" note={note}>
        {bursts.length > 1 && (
          <select
            aria-label="Period"
            value={bursts.indexOf(burst as Burst)}
            onChange={({ target }) => setChosen(target.value)}
          >
            {bursts.map(({ from, spans: { length } }, index) => (
              <option key={from} value={index}>
                {index === 0 ? 'Start-up' : `${duration(from - (bursts[0] as Burst).from)} later`} ({length})
              </option>
            ))}
          </select>
        )}
        <label className="check">
          <input
            type="checkbox"
            checked={isNarrowed}
            onChange={({ target }) => setOnlyCritical(String(target.checked))}
          />
          Only the critical path
        </label>
        <Search label="Search the timeline" value={search} onChange={setSearch} />
      </Heading>
      {burst && (
        <div className="sheet">
          <table className="timeline" aria-label="Timeline">
            <thead>
              <tr>
                <th scope="col">Component</th>
                <th scope="col" className="number">
                  Took
                </th>
                <th scope="col">
                  <span className="unseen">When</span>
                  <div className="ticks" aria-hidden="true">
                    {TICKS.map((tick) => (
                      <span key={tick}>{tick === 0 ? '0' : duration(total * tick)}</span>
                    ))}
                  </div>
                </th>
              </tr>
            </thead>
            <tbody>
              {shown.map((span) => (
                <Row key={span.part.id} span={span} burst={burst} isCritical={critical.has(span)} />
              ))}
            </tbody>
          </table>
        </div>
      )}
      {more}
    </div>
  );
}
