import type { ReactNode } from 'react';
import { hrefOf } from '../data/address.js';
import { NODE_SERVICE, remoteNodeOf } from '../data/system.js';
import { byName, counted, groupBy } from '../data/text.js';
import { Badge, Heading } from '../parts/basics.js';
import { Table } from '../parts/table.js';
import type { ViewProps } from './view.js';

export function NodesView({ system }: ViewProps): ReactNode {
  const imported = groupBy(system.services, (service) => remoteNodeOf(service) ?? '');
  const rows = system.services
    .filter(({ service }) => service === NODE_SERVICE)
    .map(({ id, properties }) => ({ id, properties, name: String(properties['node.name']) }))
    .sort((a, b) => byName(a.name, b.name));
  return (
    <div className="page">
      <Heading title="Nodes" note="The processes of the cluster, as this one sees them." />
      <Table
        label="Nodes"
        rows={rows}
        empty="This process is in no cluster."
        columns={{
          Node: ({ name, properties }) => (
            <>
              <span className="strong">{name}</span>{' '}
              {properties['node.local'] && <span className="chip">this process</span>}
            </>
          ),
          State: ({ properties }) =>
            properties['node.connected'] ? (
              <Badge state="connected" tone="good" />
            ) : (
              <Badge state="out of reach" tone="bad" />
            ),
          Exports: ({ properties }) => counted(Number(properties['node.services'] ?? 0), 'service'),
          'Imported here': ({ name, properties }) =>
            !properties['node.local'] && (
              <a href={hrefOf('services', { search: `service.node=${name}` })}>
                {counted(imported.get(name)?.length ?? 0, 'service')}
              </a>
            ),
        }}
      />
    </div>
  );
}
