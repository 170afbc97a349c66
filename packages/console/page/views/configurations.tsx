import { type ReactNode, useState } from 'react';
import { go, hrefOf, useParameter } from '../data/address.js';
import type { System } from '../data/system.js';
import { byName, matcher } from '../data/text.js';
import { ConfigurationForm } from '../forms/configuration-form.js';
import { Badge, Heading, Names, Search, useFirst } from '../parts/basics.js';
import type { ViewProps } from './view.js';

/** `db~main` and `db~` belong to the factory `db~`. */
const subjectOf = (pid: string): string => pid.replace(/~.*/s, '~');

function entriesOf(system: System): { pid: string; note?: 'missing' | 'not set' | 'not read' | 'refused' }[] {
  const { readers, readOnly } = system.state;
  const refused = new Set(system.state.refusedConfigurations);
  const read = new Set(readers.map(({ pid, factory }) => (factory ? `${pid}~` : pid)));
  const missing = new Set(
    system.parts.flatMap(({ dependencies }) =>
      dependencies.filter(({ kind, available }) => kind === 'configuration' && !available).map(({ on }) => on),
    ),
  );
  const noteOn = (pid: string) => {
    if (refused.has(pid)) return 'refused';
    if (system.stored.has(pid)) return read.has(pid) || read.has(subjectOf(pid)) ? undefined : 'not read';
    return pid.endsWith('~') ? undefined : missing.has(pid) ? 'missing' : 'not set';
  };
  return [...new Set([...read, ...system.stored, ...refused])]
    .filter((pid) => !readOnly || !pid.endsWith('~'))
    .sort(byName)
    .map((pid) => ({ pid, note: noteOn(pid) }));
}

const titleOf = (pid: string): string => (pid.endsWith('~') ? `New ${pid.slice(0, -1)}` : pid);

export function ConfigurationsView({ system, query }: ViewProps): ReactNode {
  const [search, setSearch] = useParameter('search');
  const matches = matcher(search);
  const entries = entriesOf(system);
  const [shown, more] = useFirst(
    entries.filter(({ pid }) => matches(pid)),
    50,
  );
  // Chosen once, so that a new entry does not take away a form that is being filled in.
  const [first] = useState(() => (entries.find(({ pid }) => !pid.endsWith('~')) ?? entries[0])?.pid);
  const pid = query.pid ?? first;
  const readers = system.parts.filter((part) => pid && system.pidsOf(part).includes(pid)).map(({ name }) => name);
  return (
    <div className="page">
      <Heading title="Configurations" note="A change is checked, and applied at once.">
        <Search label="Search configurations" value={search} onChange={setSearch} />
      </Heading>
      <div className="split">
        <nav className="sheet list" aria-label="Configurations">
          <ul>
            {shown.map(({ pid: each, note }) => (
              <li key={each}>
                <a
                  href={hrefOf('configurations', { pid: each, search })}
                  aria-current={each === pid}
                  className={each.endsWith('~') ? 'new' : undefined}
                >
                  <span>{titleOf(each)}</span>{' '}
                  {note && (
                    <Badge state={note} tone={note === 'not set' ? 'plain' : note === 'refused' ? 'bad' : 'waiting'} />
                  )}
                </a>
              </li>
            ))}
          </ul>
          {shown.length === 0 && <p className="nothing">No configurations.</p>}
          {more}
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
              readOnly={system.state.readOnly}
              onCreated={(created) => go('configurations', { pid: created, search })}
              onDeleted={() => go('configurations', { pid: subjectOf(pid), search })}
            />
          </section>
        )}
      </div>
    </div>
  );
}
