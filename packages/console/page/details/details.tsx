import { type ReactNode, useEffect, useRef } from 'react';
import type { System } from '../data/system.js';
import { ConfigurationForm } from '../forms/configuration-form.js';
import type { Graph, GraphNode } from '../graph/graph.js';
import { Badge, Names } from '../parts/basics.js';
import { Icon } from '../parts/icon.js';
import { ComponentDetails } from './component.js';
import { ComponentActions } from './component-actions.js';
import { ServiceDetails } from './service.js';

interface Props {
  readonly system: System;
  readonly graph: Graph;
  readonly node: GraphNode;
  readonly onFocus: () => void;
  readonly onClose: () => void;
}

function Body({ system, graph, node: { id, part, service, pid } }: Omit<Props, 'onFocus' | 'onClose'>): ReactNode {
  if (part) return <ComponentDetails system={system} part={part} />;
  if (service) return <ServiceDetails system={system} service={service} />;
  const namesOf = (ids: readonly string[]): string[] => {
    const wanted = new Set(ids);
    return system.parts.filter((each) => wanted.has(each.id)).map(({ name }) => name);
  };
  const providers = namesOf(graph.edges.filter(({ from }) => from === id).map(({ to }) => to));
  return (
    <>
      <dl>
        <dt>Needed by</dt>
        <dd>
          <Names system={system} names={namesOf(graph.edges.filter(({ to }) => to === id).map(({ from }) => from))} />
        </dd>
        {providers.length > 0 && (
          <>
            <dt>Will come from</dt>
            <dd>
              <Names system={system} names={providers} />
            </dd>
          </>
        )}
      </dl>
      {pid && <ConfigurationForm pid={pid} readOnly={system.state.readOnly} />}
    </>
  );
}

/** All that is known of one node, in words. */
export function Details({ system, graph, node, onFocus, onClose }: Props): ReactNode {
  const { part, label, shape, tone, absent } = node;
  const title = useRef<HTMLHeadingElement>(null);
  // So that a screen reader goes on here, and a narrow page scrolls here.
  useEffect(() => title.current?.focus(), []);
  return (
    <>
      <header>
        <div className="spread">
          <h2 ref={title} tabIndex={-1}>
            {label}
          </h2>
          <button type="button" className="quiet" aria-label="Close" aria-keyshortcuts="Escape" onClick={onClose}>
            <Icon name="close" />
          </button>
        </div>
        <div className="actions">
          <span aria-live="polite">
            <Badge state={part?.state ?? (absent ? 'missing' : 'present')} tone={tone} />
          </span>
          <span className="muted grow">{shape}</span>
          <button type="button" onClick={onFocus}>
            Focus
          </button>
          {part && <ComponentActions system={system} part={part} />}
        </div>
      </header>
      <Body system={system} graph={graph} node={node} />
    </>
  );
}
