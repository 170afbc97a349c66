import { type ReactNode, useEffect, useRef } from 'react';
import { NO_PAGE } from '../src/protocol.js';
import { hrefOf, useAddress } from './data/address.js';
import { type Connection, useConnection, useSystem } from './data/live.js';
import { type System, type Tone, toneOf } from './data/system.js';
import { counted } from './data/text.js';
import { troublesOf } from './data/troubles.js';
import { Badge } from './parts/basics.js';
import { Boundary } from './parts/boundary.js';
import { Notices } from './parts/notices.js';
import { BundlesView } from './views/bundles.js';
import { ComponentsView } from './views/components.js';
import { ConfigurationsView } from './views/configurations.js';
import { EventsView } from './views/events.js';
import { GraphView } from './views/graph.js';
import { NodesView } from './views/nodes.js';
import { ServicesView } from './views/services.js';
import { TimelineView } from './views/timeline.js';
import type { ViewProps } from './views/view.js';

interface Tab {
  readonly title: string;
  readonly View: (props: ViewProps) => ReactNode;
  readonly applies?: (system: System) => boolean;
}

const GRAPH: Tab = { title: 'Graph', View: GraphView };
const TABS: readonly Tab[] = [
  GRAPH,
  { title: 'Components', View: ComponentsView },
  { title: 'Services', View: ServicesView },
  { title: 'Configurations', View: ConfigurationsView },
  { title: 'Bundles', View: BundlesView, applies: ({ state }) => state.bundles !== undefined },
  { title: 'Nodes', View: NodesView, applies: ({ nodes }) => nodes.length > 0 },
  { title: 'Timeline', View: TimelineView },
  { title: 'Events', View: EventsView },
];

const TALLIED: readonly (readonly [Tone, string])[] = [
  ['good', 'active'],
  ['busy', 'changing'],
  ['waiting', 'waiting'],
  ['waiting', 'disabled'],
  ['bad', 'failed'],
];

function Tally({ system }: { system: System }): ReactNode {
  const troubles = troublesOf(system).filter(({ tone }) => tone === 'bad' || tone === 'waiting');
  const [worst] = troubles;
  return (
    <ul className="tally" aria-label="Components by state">
      {TALLIED.map(([tone, word]) => {
        const count = system.parts.filter(
          ({ state }) => toneOf(state) === tone && (state === 'disabled') === (word === 'disabled'),
        ).length;
        return (
          (count > 0 || tone === 'good') && (
            <li key={word}>
              <Badge state={`${count.toLocaleString('en')} ${word}`} tone={tone} />
            </li>
          )
        );
      })}
      {worst && (
        <li>
          <a href={hrefOf('graph')} className="plain-link">
            <Badge state={counted(troubles.length, 'other problem')} tone={worst.tone} />
          </a>
        </li>
      )}
    </ul>
  );
}

const TROUBLES: Partial<Record<Connection, string>> = {
  lost: 'The application cannot be reached. This is what it last reported. Trying again…',
  'no page': NO_PAGE,
  refused: 'The application has restarted with another token. Open the address that it printed.',
};

function focusSearch(event: KeyboardEvent): void {
  if (event.key !== '/' || (event.target as Element).matches('input, textarea, select')) return;
  event.preventDefault();
  document.querySelector<HTMLElement>('input[type=search]')?.focus();
}

export function App(): ReactNode {
  const system = useSystem();
  const connection = useConnection();
  const { view, query } = useAddress();
  const main = useRef<HTMLElement>(null);
  const current = TABS.find(({ title }) => title.toLowerCase() === view) ?? GRAPH;
  const trouble = TROUBLES[connection];

  useEffect(() => {
    document.title = [current.title, system?.state.title, 'Mortise'].filter(Boolean).join(' · ');
  }, [current, system]);
  useEffect(() => {
    addEventListener('keydown', focusSearch);
    return () => removeEventListener('keydown', focusSearch);
  }, []);

  return (
    <Notices>
      <header className="top">
        <button type="button" className="skip" onClick={() => main.current?.focus()}>
          Skip to the content
        </button>
        <div className="brand">
          <svg viewBox="0 0 24 24" aria-hidden="true">
            <path d="M2 3h11v5H7v8h6v5H2z" />
            <path d="M15 3h7v18h-7v-7H9v-4h6z" />
          </svg>
          <span className="strong">Mortise</span>
          <span className="muted">{system?.state.title}</span>
          {system?.state.readOnly && <span className="chip">read-only</span>}
        </div>
        <nav aria-label="Views">
          {TABS.filter(({ applies }) => !applies || (system && applies(system))).map((tab) => (
            <a key={tab.title} href={hrefOf(tab.title.toLowerCase())} aria-current={tab === current && 'page'}>
              {tab.title}
            </a>
          ))}
        </nav>
        {system && <Tally system={system} />}
      </header>
      <main key={current.title} ref={main} tabIndex={-1} data-connection={connection}>
        {trouble && (
          <p role="alert" className="trouble">
            {trouble}
          </p>
        )}
        {system ? (
          <Boundary>
            <current.View system={system} query={query} />
          </Boundary>
        ) : (
          !trouble && <p className="nothing">Connecting…</p>
        )}
      </main>
    </Notices>
  );
}
