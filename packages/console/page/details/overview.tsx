// What the panel beside the graph shows while nothing is selected.
import type { ReactNode } from 'react';
import { hrefOf } from '../data/address.js';
import { isResting, type Part, type System, toneOf } from '../data/system.js';
import { counted, shortName } from '../data/text.js';
import { type Trouble, troublesOf } from '../data/troubles.js';
import type { GraphNode } from '../graph/graph.js';
import { NodeLink, useFirst } from '../parts/basics.js';
import { Icon } from '../parts/icon.js';
import { Legend } from './legend.js';
import { Health, LazyTenants, Leases, Replacements, Troubles } from './status.js';
import { StillServes } from './why.js';

function headlineOf(system: System, down: readonly Part[], [worst, ...others]: readonly Trouble[]): string {
  const stopped = down.filter((part) => !system.isCovered(part)).length;
  if (stopped > 0) return `${counted(stopped, 'component is', 'components are')} not running`;
  if (down.length > 0)
    return `${counted(down.length, 'component is', 'components are')} still running as before a change`;
  if (worst) return `${worst.subject} ${worst.predicate}${others.length > 0 ? `, and ${others.length} more` : ''}`;
  if (system.parts.every(({ state }) => state === 'idle')) return 'There are no components yet';
  return `Everything is running${system.state.lazy?.some(({ asleep }) => asleep > 0) ? ' or asleep' : ''}`;
}

export function Overview({ system }: { system: System }): ReactNode {
  const down = system.parts.filter(({ state }) => state !== 'active' && !isResting(state));
  const troubles = troublesOf(system);
  const roots = system.rootCauses();
  // Nobody in a cycle has a reason of their own.
  const [shown, more] = useFirst(roots.length > 0 ? roots : down, 8);
  return (
    <>
      <header>
        <h2>{headlineOf(system, down, troubles)}</h2>
        <Health system={system} />
        <p className="muted">Choose a node to see what it needs and who uses it.</p>
      </header>
      <Troubles troubles={troubles} />
      {down.length > 0 && (
        <section>
          <h3>Root causes</h3>
          <ul className="entries">
            {shown.map(({ id, name, state }) => (
              <li key={id} data-tone={toneOf(state)} className="iconed">
                <Icon name={toneOf(state)} />
                <NodeLink id={id}>{name}</NodeLink>
                <p className="muted clamped">{system.causes.get(name)?.reasons[0]?.message.slice(name.length + 1)}</p>
                <StillServes system={system} name={name} />
              </li>
            ))}
          </ul>
          {more}
        </section>
      )}
      <Replacements system={system} />
      <LazyTenants system={system} />
      <Leases system={system} />
      <Legend />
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
