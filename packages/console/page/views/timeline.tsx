import type { ReactNode } from 'react';
import type { PeriodView, Timeline, TimelineStep } from '../../src/protocol.js';
import { go, hrefOf, useAddress, useParameter } from '../data/address.js';
import { useAnswer } from '../data/live.js';
import { partId, type System } from '../data/system.js';
import { duration, matcher } from '../data/text.js';
import { caveatsOf, stretchesOf, summaryOf, titleOf, tookOf } from '../data/timeline.js';
import { Badge, Heading, NodeLink, Search, useFirst } from '../parts/basics.js';
import type { ViewProps } from './view.js';

const TICKS = [0, 0.25, 0.5, 0.75, 1];
const MOST_ROWS = 100;
/** Of one row. An endless retry has many more. */
const MOST_BARS = 200;
const LEGEND = {
  call: 'In a callback',
  wait: 'Waiting for another',
  source: 'Waiting for a future or a retry',
  failed: 'Failed',
};

const textOf = ({ label, from, to, failed, unfinished }: TimelineStep): string =>
  `${label}: ${duration(to - from)}${failed ? ', failed' : ''}${unfinished ? ', not ended' : ''}`;

function Steps({ system, row }: { system: System; row: PeriodView['rows'][number] }): ReactNode {
  const [shown, more] = useFirst(row.steps, 30);
  return (
    <tr>
      <td colSpan={3}>
        <ol className="steps" aria-label={`Steps of ${row.name}`}>
          {shown.map((step, index) => (
            <li key={index}>
              <span className="muted">at {duration(step.from)}</span> {textOf(step)}
            </li>
          ))}
        </ol>
        {more}
        {system.part(row.name) ? <NodeLink id={partId(row.name)}>Show in the graph</NodeLink> : 'It has gone since.'}
      </td>
    </tr>
  );
}

interface RowProps {
  readonly system: System;
  readonly row: PeriodView['rows'][number];
  readonly total: number;
  readonly isCritical: boolean;
}

function Row({ system, row, total, isCritical }: RowProps): ReactNode {
  const { query } = useAddress();
  const { name, steps } = row;
  const isSelected = query.select === name;
  const share = (milliseconds: number): string => `${(100 * milliseconds) / (total || 1)}%`;
  const last = steps.at(-1);
  return (
    <>
      <tr data-critical={isCritical}>
        <th scope="row">
          <a href={hrefOf('timeline', { ...query, select: isSelected ? undefined : name })} aria-expanded={isSelected}>
            {name}
          </a>{' '}
          {isCritical && <span className="chip accent">critical path</span>} {row.failed && <Badge state="failed" />}{' '}
          {last?.unfinished && <span className="chip">{last.kind === 'call' ? 'pending' : 'waiting'}</span>}
        </th>
        <td className="number">{duration(tookOf(steps.filter(({ kind }) => kind !== 'wait')))}</td>
        <td className="track">
          <span className="unseen">from {duration(steps[0]?.from ?? 0)}</span>
          {steps.slice(0, MOST_BARS).map((step, index) => (
            <span
              key={index}
              className={`bar ${step.failed ? 'failed' : step.kind}`}
              title={textOf(step)}
              style={{ left: share(step.from), width: share(step.to - step.from) }}
            />
          ))}
        </td>
      </tr>
      {isSelected && <Steps system={system} row={row} />}
    </>
  );
}

function Path({ period }: { period: PeriodView }): ReactNode {
  const stretches = stretchesOf(period);
  if (stretches.length === 0) return null;
  return (
    <section className="sheet critical-path">
      <h2 id="critical-path">Critical path</h2>
      <ol className="steps" aria-labelledby="critical-path">
        {stretches.map(({ name, took, text }, index) => (
          <li key={index}>
            <span className="muted">{duration(took)}</span> {name && <strong>{name}: </strong>}
            {text}
          </li>
        ))}
      </ol>
    </section>
  );
}

function Rows({ system, period, isNarrowed }: { system: System; period: PeriodView; isNarrowed: boolean }): ReactNode {
  const { search = '', select } = useAddress().query;
  const critical = new Set(period.path.map(({ name }) => name));
  const matches = matcher(search);
  const found = period.rows.filter(({ name }) => matches(name) && (!isNarrowed || critical.has(name)));
  const [first, more] = useFirst(found, MOST_ROWS);
  const shown = [...first, ...found.slice(first.length).filter(({ name }) => name === select)];
  return (
    <>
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
                    <span key={tick}>{tick === 0 ? '0' : duration(period.took * tick)}</span>
                  ))}
                </div>
              </th>
            </tr>
          </thead>
          <tbody>
            {shown.map((row, index) => (
              <Row key={index} system={system} row={row} total={period.took} isCritical={critical.has(row.name)} />
            ))}
          </tbody>
        </table>
      </div>
      {more}
      <ul className="bars muted" aria-label="Legend">
        {Object.entries(LEGEND).map(([kind, text]) => (
          <li key={kind}>
            <span className={`bar ${kind}`} /> {text}
          </li>
        ))}
      </ul>
    </>
  );
}

export function TimelineView({ system }: ViewProps): ReactNode {
  const { query } = useAddress();
  const [search, setSearch] = useParameter('search');
  const [onlyCritical, setOnlyCritical] = useParameter('critical');
  const { answer, error } = useAnswer<Timeline>('timeline', 'period', query.period ?? '');
  const { periods = [], period } = answer ?? {};
  const isLarge = !!period && period.rows.length > MOST_ROWS && period.path.length > 0;
  const isNarrowed = onlyCritical ? onlyCritical === 'true' : isLarge && !search;
  const absent = periods.length > 0 ? 'That period is no longer on record.' : 'No component has started yet.';
  return (
    <div className="page">
      <Heading title="Timeline" note={error ?? (period ? summaryOf(period) : answer ? absent : 'Loading…')}>
        {periods.length > (period ? 1 : 0) && (
          <select
            aria-label="Period"
            value={period?.id ?? ''}
            onChange={({ target }) => go('timeline', { ...query, period: target.value, select: undefined })}
          >
            {!period && <option value="">Choose a period</option>}
            {periods.map((each) => (
              <option key={each.id} value={each.id}>
                {titleOf(each)}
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
      {period && (
        <>
          {caveatsOf(period).map((text) => (
            <p key={text} className="callout" data-tone="waiting">
              {text}
            </p>
          ))}
          <Path period={period} />
          {period.rows.length > 0 && <Rows system={system} period={period} isNarrowed={isNarrowed} />}
        </>
      )}
    </div>
  );
}
