import { type ReactNode, useState } from 'react';
import { type ConfigurationList, MOST_LISTED, subjectOf } from '../../src/protocol.js';
import { go, hrefOf, useParameter } from '../data/address.js';
import { useLatest } from '../data/live.js';
import type { System, Tone } from '../data/system.js';
import { ConfigurationForm } from '../forms/configuration-form.js';
import { Badge, Heading, Names, Search } from '../parts/basics.js';
import type { ViewProps } from './view.js';

const STEP = 50;
const TONES: Readonly<Record<string, Tone>> = { refused: 'bad', missing: 'waiting', 'not read': 'waiting' };

const titleOf = (pid: string): string => (pid.endsWith('~') ? `New ${pid.slice(0, -1)}` : pid);

/** The pids for want of which a component waits. */
const missingIn = ({ parts }: System): Set<string> =>
  new Set(
    parts.flatMap(({ dependencies }) =>
      dependencies.filter(({ kind, available }) => kind === 'configuration' && !available).map(({ on }) => on),
    ),
  );

export function ConfigurationsView({ system, query }: ViewProps): ReactNode {
  const { readOnly } = system.state;
  const [search, setSearch] = useParameter('search');
  const [limit, setLimit] = useState(STEP);
  const { answer, error, isCurrent } = useLatest<ConfigurationList>('configurations', { search, limit: String(limit) });
  const entries = answer?.entries.filter(({ pid }) => !readOnly || !pid.endsWith('~')) ?? [];
  const left = answer ? answer.total - answer.entries.length : 0;
  const missing = missingIn(system);
  // Chosen once, so that a new entry does not take away a form that is being filled in.
  const [first, setFirst] = useState<string>();
  if (!first && entries[0]) setFirst((entries.find(({ pid }) => !pid.endsWith('~')) ?? entries[0]).pid);
  const pid = query.pid ?? first;
  const readers = system.parts.filter((part) => pid && system.pidsOf(part).includes(pid)).map(({ name }) => name);
  return (
    <div className="page">
      <Heading title="Configurations" note="A change is checked, and applied at once.">
        <Search label="Search configurations" value={search} onChange={setSearch} />
      </Heading>
      <div className="split">
        <nav className="sheet list" aria-label="Configurations" aria-busy={!isCurrent}>
          <ul>
            {entries.map(({ pid: each, note }) => {
              const word = note === 'not set' && missing.has(each) ? 'missing' : note;
              return (
                <li key={each}>
                  <a
                    href={hrefOf('configurations', { pid: each, search })}
                    aria-current={each === pid}
                    className={each.endsWith('~') ? 'new' : undefined}
                  >
                    <span>{titleOf(each)}</span> {word && <Badge state={word} tone={TONES[word] ?? 'plain'} />}
                  </a>
                </li>
              );
            })}
          </ul>
          {entries.length === 0 && <p className="nothing">{answer ? 'No configurations.' : (error ?? 'Loading…')}</p>}
          {left > 0 &&
            (limit < MOST_LISTED ? (
              <button type="button" className="more" onClick={() => setLimit(limit + STEP)}>
                Show more ({left.toLocaleString('en')} left)
              </button>
            ) : (
              <p className="nothing">Search to find the other {left.toLocaleString('en')}.</p>
            ))}
        </nav>
        {pid && (
          <section className="sheet padded" aria-labelledby="pid">
            <h2 id="pid">{titleOf(pid)}</h2>
            {readers.length > 0 && (
              <div className="row muted">
                Read by <Names system={system} names={readers} />
              </div>
            )}
            <ConfigurationForm
              pid={pid}
              readOnly={readOnly}
              onCreated={(created) => go('configurations', { pid: created, search })}
              onDeleted={() => go('configurations', { pid: subjectOf(pid), search })}
            />
          </section>
        )}
      </div>
    </div>
  );
}
