import { type ReactNode, useDeferredValue, useState } from 'react';
import type { LoggedEvent } from '../../src/protocol.js';
import { useParameter } from '../data/address.js';
import { clearLog, type Log, MOST_LOGGED, useLog } from '../data/live.js';
import { counted, matcher, shortName } from '../data/text.js';
import { Badge, Heading, NameLink, Search } from '../parts/basics.js';
import { Table } from '../parts/table.js';
import type { ViewProps } from './view.js';

const clock = new Intl.DateTimeFormat('en-GB', {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
});

function detailOf({ kind, detail }: LoggedEvent): ReactNode {
  if (kind === 'state') return <Badge state={detail} />;
  return <p className={kind === 'error' || kind === 'refusal' ? 'error' : undefined}>{detail}</p>;
}

export function EventsView({ system }: ViewProps): ReactNode {
  const live = useDeferredValue(useLog());
  const [paused, setPaused] = useState<Log>();
  const [search, setSearch] = useParameter('search');
  const { events, dropped } = paused ?? live;
  const matches = matcher(search);
  const leftOut = dropped > 0 ? ` ${counted(dropped, 'event')} came too fast to be listed.` : '';
  return (
    <div className="page">
      <Heading
        title="Events"
        note={`The last ${MOST_LOGGED.toLocaleString('en')} since this page was opened, newest first.${leftOut}`}
      >
        <Search label="Search events" value={search} onChange={setSearch} />
        <button type="button" onClick={() => setPaused(paused ? undefined : live)}>
          {paused ? 'Resume' : 'Pause'}
        </button>
        <button
          type="button"
          onClick={() => {
            clearLog();
            setPaused(undefined);
          }}
        >
          Clear
        </button>
      </Heading>
      <Table
        label="Events"
        rows={events.filter(({ kind, name, detail }) => matches(`${kind} ${name} ${detail}`))}
        empty={search ? 'No event matches.' : 'Nothing has happened yet.'}
        columns={{
          Time: ({ time }) => <span className="number muted">{clock.format(time)}</span>,
          Kind: ({ kind }) => kind,
          Subject: ({ kind, name }) =>
            kind === 'service' ? (
              shortName(name)
            ) : kind === 'configuration' || kind === 'refusal' || kind === 'bundle' ? (
              name
            ) : (
              <NameLink system={system} name={name} />
            ),
          What: detailOf,
        }}
      />
    </div>
  );
}
