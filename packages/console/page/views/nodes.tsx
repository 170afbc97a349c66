import type { ReactNode } from 'react';
import { hrefOf } from '../data/address.js';
import { counted, groupBy } from '../data/text.js';
import { Badge, Heading } from '../parts/basics.js';
import { Table } from '../parts/table.js';
import type { ViewProps } from './view.js';

export function NodesView({ system }: ViewProps): ReactNode {
  const imported = groupBy(system.services, ({ remoteNode }) => remoteNode ?? '');
  return (
    <div className="page">
      <Heading title="Nodes" note="The processes of the cluster, as this one sees them." />
      <Table
        label="Nodes"
        rows={system.nodes}
        empty="This process is in no cluster."
        columns={{
          Node: ({ label, isLocal, hasNamesake }) => (
            <>
              <span className="strong">{label}</span> {isLocal && <span className="chip">this process</span>}
              {hasNamesake && <p className="muted">Another node has the same name.</p>}
            </>
          ),
          Where: ({ place }) => place ?? <span className="muted">not told</span>,
          State: ({ isConnected }) =>
            isConnected ? <Badge state="connected" tone="good" /> : <Badge state="out of reach" tone="bad" />,
          Exports: ({ exports }) => counted(exports, 'service'),
          'Imported here': ({ id, label, isLocal }) =>
            !isLocal && (
              <a href={hrefOf('services', { search: `service.node.id=${id}` })}>
                {counted(imported.get(label)?.length ?? 0, 'service')}
              </a>
            ),
        }}
      />
    </div>
  );
}
