// Why is this not running? The path to each root cause, and what would remove it.
import type { ReactNode } from 'react';
import type { Why as Answer, SourceExcerpt } from '../../src/protocol.js';
import { useAnswer } from '../data/live.js';
import { type Part, pathTo, type System, toneOf } from '../data/system.js';
import { ConfigurationForm } from '../forms/configuration-form.js';
import { Badge, NameLink, useFirst } from '../parts/basics.js';

type Cause = Answer['causes'][number];

const MOST_STEPS = 10;
const NO_LINE = 'The failure names no line of yours: what was thrown is no Error, or Node or Mortise made it.';

function Source({ source: { file, line, lines, changed, declared } }: { source: SourceExcerpt }): ReactNode {
  const indent = Math.min(...lines.map(({ text }) => (text.trim() ? text.search(/\S/) : Infinity)));
  return (
    <figure className="source">
      <figcaption>
        {file}:{line}
      </figcaption>
      {declared && <p className="muted">{NO_LINE} This is where the component is declared.</p>}
      {changed && (
        <p className="muted">
          This file was written after the application started, so it may not be the code that ran.
        </p>
      )}
      <pre hidden={lines.length === 0}>
        {lines.map(({ number, text }) => {
          const Line = number === line ? 'mark' : 'span';
          return (
            <Line key={number} data-line={number}>
              {text.slice(indent)}
            </Line>
          );
        })}
      </pre>
    </figure>
  );
}

/** The configurations that would let it start. */
function wantedPids(system: System, part: Part | undefined): string[] {
  if (!part || part.state === 'failed') return [];
  const missing = part.dependencies.filter(({ available }) => !available);
  const pids = missing.filter(({ kind }) => kind === 'configuration').map(({ on }) => on);
  const lacksTarget = part.state === 'idle' || missing.some(({ kind }) => kind === 'target');
  return [...new Set([(lacksTarget && system.factoryPidOf(part)) || [], pids].flat())];
}

function Path({ system, names }: { system: System; names: readonly string[] }): ReactNode {
  const skipped = names.length - MOST_STEPS;
  const shown = skipped > 1 ? [...names.slice(0, MOST_STEPS / 2), undefined, ...names.slice(-MOST_STEPS / 2)] : names;
  return (
    <ol className="path" aria-label="Path to the root cause">
      {shown.map((name, index) => {
        const state = system.part(name ?? '')?.state ?? 'waiting';
        return (
          <li key={name ?? ''} data-tone={toneOf(state)}>
            {name === undefined ? `${skipped.toLocaleString('en')} more` : <NameLink system={system} name={name} />}{' '}
            {index < shown.length - 1 ? <span className="muted">waits for</span> : <Badge state={state} />}
          </li>
        );
      })}
    </ol>
  );
}

/** After a change that failed, the old values are still in use, such as a password that was meant to be retired. */
export function StillServes({ system, name }: { system: System; name: string }): ReactNode {
  const part = system.part(name);
  return (
    part && system.isCovered(part) && <p className="muted">Its old object still serves, as it was before the change.</p>
  );
}

function RootCause({ system, cause, path }: { system: System; cause: Cause; path: readonly string[] }): ReactNode {
  const part = system.part(cause.name);
  const { readOnly } = system.state;
  const pids = readOnly ? [] : wantedPids(system, part);
  // The form is the fix for these.
  const hasForm = (message: string): boolean => pids.some((pid) => message.includes(`"${pid}`));
  return (
    <div className="root-cause">
      {path.length > 1 && <Path system={system} names={path} />}
      {cause.reasons.map(({ message, notes = [], fix }) => (
        <div
          key={message}
          className="callout"
          data-tone={part?.state === 'failed' ? 'bad' : part?.state === 'asleep' ? 'plain' : 'waiting'}
        >
          <p className="strong">{message}</p>
          {notes.map((note) => (
            <p key={note}>{note}</p>
          ))}
          {fix && !hasForm(message) && <p>{fix}</p>}
        </div>
      ))}
      <StillServes system={system} name={cause.name} />
      {cause.source && <Source source={cause.source} />}
      {cause.source === null && <p className="muted">{NO_LINE}</p>}
      {cause.stack && (
        <details>
          <summary>Stack trace</summary>
          <pre className="plain">{cause.stack}</pre>
        </details>
      )}
      {pids.map((pid) => (
        <ConfigurationForm key={pid} pid={pid} readOnly={readOnly} />
      ))}
    </div>
  );
}

export function Why({ system, part }: { system: System; part: Part }): ReactNode {
  const { answer, error } = useAnswer<Answer>('why', 'name', part.name);
  const waits = system.waitsOf(part.name);
  const causes = new Map(answer?.causes.map((cause) => [cause.name, cause]));
  const [roots, more] = useFirst(
    [...causes.values()].filter(({ reasons }) => reasons.length > 0),
    3,
  );
  return (
    <section aria-labelledby="why">
      <h3 id="why">Why is this not running?</h3>
      {!answer && <p className="muted">{error ?? 'Loading…'}</p>}
      {roots.map((cause) => (
        <RootCause key={cause.name} system={system} cause={cause} path={pathTo(cause.name, waits)} />
      ))}
      {more}
      {/* In a cycle, nobody has a reason of their own. */}
      {answer && roots.length === 0 && (
        <p className="callout" data-tone="waiting">
          {answer.explanation}
        </p>
      )}
    </section>
  );
}
