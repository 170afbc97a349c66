// What the panel beside the graph shows while nothing is selected.
import type { ReactNode } from 'react';
import { hrefOf } from '../data/address.js';
import { isResting, type System, toneOf } from '../data/system.js';
import { counted, shortName } from '../data/text.js';
import type { GraphNode } from '../graph/graph.js';
import { NodeLink, useFirst } from '../parts/basics.js';
import { Icon } from '../parts/icon.js';

const LEGEND = {
  aspect: 'An aspect, in front of a service',
  adapter: 'An adapter, one for each service',
  factory: 'One instance of a factory',
  service: 'A service',
  configuration: 'A configuration',
} as const;

export function Overview({ system }: { system: System }): ReactNode {
  const down = system.parts.filter(({ state }) => state !== 'active' && !isResting(state));
  const { lazy = [] } = system.state;
  const roots = system.rootCauses();
  // Nobody in a cycle has a reason of their own.
  const [shown, more] = useFirst(roots.length > 0 ? roots : down, 8);
  const hasInstances = system.parts.some(({ state }) => state !== 'idle');
  return (
    <>
      <header>
        <h2>
          {down.length > 0
            ? `${counted(down.length, 'component is', 'components are')} not running`
            : hasInstances
              ? `Everything is running${lazy.some(({ asleep }) => asleep > 0) ? ' or asleep' : ''}`
              : 'There are no components yet'}
        </h2>
        <p className="muted">Choose a node to see what it needs and who uses it.</p>
      </header>
      {down.length > 0 && (
        <section>
          <h3>Root causes</h3>
          <ul className="entries">
            {shown.map(({ id, name, state }) => (
              <li key={id} data-tone={toneOf(state)} className="iconed">
                <Icon name={toneOf(state)} />
                <NodeLink id={id}>{name}</NodeLink>
                <p className="muted clamped">{system.causes.get(name)?.reasons[0]?.message.slice(name.length + 1)}</p>
              </li>
            ))}
          </ul>
          {more}
        </section>
      )}
      {lazy.length > 0 && (
        <section>
          <h3>Lazy tenants</h3>
          <ul className="entries">
            {lazy.map(({ component, awake, asleep, queued }, index) => (
              <li key={index}>
                {component}: {awake.toLocaleString('en')} awake, {asleep.toLocaleString('en')} asleep
                {queued > 0 && `, ${queued.toLocaleString('en')} waiting for room`}
              </li>
            ))}
          </ul>
        </section>
      )}
      <section>
        <h3>Legend</h3>
        <ul className="legend">
          {(Object.keys(LEGEND) as (keyof typeof LEGEND)[]).map((name) => (
            <li key={name}>
              <Icon name={name} /> {LEGEND[name]}
            </li>
          ))}
          {Object.entries({ required: 'Needs', optional: 'Uses if it is there', unmet: 'Waits for' }).map(
            ([style, text]) => (
              <li key={style}>
                <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
                  <path className={`edge ${style}`} d="M0 8h16" />
                </svg>
                {text}
              </li>
            ),
          )}
        </ul>
      </section>
    </>
  );
}

/** For an address that names a node which the graph does not have. */
export function Gone({ id }: { id: string }): ReactNode {
  const name = shortName(id.slice(id.indexOf(':') + 1));
  return (
    <header>
      <h2>{/^(missing|source|configuration):/.test(id) ? `${name} is no longer in the graph` : `${name} has gone`}</h2>
      <p className="muted">
        The application has nothing of that name now. If it comes back, it is shown here.{' '}
        <a href={hrefOf('graph')}>Show everything</a>
      </p>
    </header>
  );
}

export function Matches({
  nodes,
  onOpen,
}: {
  nodes: readonly GraphNode[];
  onOpen: (node: GraphNode) => void;
}): ReactNode {
  const [shown, more] = useFirst(nodes, 30);
  return (
    <>
      <header>
        <h2 aria-live="polite">{counted(nodes.length, 'match', 'matches')}</h2>
      </header>
      <ul className="entries" aria-label="Matches">
        {shown.map((node) => (
          <li key={node.id} data-tone={node.tone} className="iconed">
            <Icon name={node.tone} />
            <button type="button" className="link" onClick={() => onOpen(node)}>
              {node.label}
            </button>
            <p className="muted">
              {node.part
                ? node.caption
                : `${node.shape} ${node.service ? `of ${node.service.provider}` : node.caption}`}
            </p>
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}
