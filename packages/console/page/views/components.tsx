import type { ReactNode } from 'react';
import { useParameter } from '../data/address.js';
import { searchTextOf, type Tone, toneOf } from '../data/system.js';
import { bestFirst, counted, matcher, shortName } from '../data/text.js';
import { ComponentActions, Enable } from '../details/component-actions.js';
import { Badge, Heading, NodeLink, Search } from '../parts/basics.js';
import { Table } from '../parts/table.js';
import type { ViewProps } from './view.js';

const URGENCY: readonly Tone[] = ['bad', 'waiting', 'busy', 'good', 'plain'];

export function ComponentsView({ system }: ViewProps): ReactNode {
  const [search, setSearch] = useParameter('search');
  const matches = matcher(search);
  const found = system.parts
    .filter((part) => matches(searchTextOf(part)))
    .sort((a, b) => URGENCY.indexOf(toneOf(a.state)) - URGENCY.indexOf(toneOf(b.state)));
  const rows = bestFirst(found, search, ({ name }) => name);
  const order = search.trim() ? 'the best matches' : 'those that are not running';
  return (
    <div className="page">
      <Heading title="Components" note={`${counted(rows.length, 'component')}, with ${order} first.`}>
        <Search label="Search components" value={search} onChange={setSearch} />
      </Heading>
      {system.dormant.map((name) => (
        <p key={name} className="callout spread" data-tone="waiting">
          {name} is disabled, and has no instance now.
          {!system.state.readOnly && <Enable system={system} name={name} />}
        </p>
      ))}
      <Table
        label="Components"
        rows={rows}
        empty="No components."
        columns={{
          Name: ({ id, name }) => <NodeLink id={id}>{name}</NodeLink>,
          State: ({ state, superseded }) => (
            <>
              <Badge state={state} /> {superseded && <span className="chip">being replaced</span>}
            </>
          ),
          Kind: ({ kind }) => kind,
          Provides: ({ provides }) => provides.map(shortName).join(', '),
          Owner: ({ owner }) => owner,
          Actions: (part) => (
            <div className="actions">
              {part.state !== 'active' && (
                <NodeLink id={part.id}>
                  Why<span className="unseen"> is {part.name} not running</span>?
                </NodeLink>
              )}
              <ComponentActions system={system} part={part} />
            </div>
          ),
        }}
      />
    </div>
  );
}
