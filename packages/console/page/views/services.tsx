import { type ReactNode, useMemo } from 'react';
import { useParameter } from '../data/address.js';
import { bestFirst, byName, counted, matcher, shortName } from '../data/text.js';
import { AUTOMATIC_PROPERTIES } from '../details/service.js';
import { Badge, Heading, NameLink, Names, PropertyList, Search } from '../parts/basics.js';
import { Table } from '../parts/table.js';
import type { ViewProps } from './view.js';

export function ServicesView({ system }: ViewProps): ReactNode {
  const [search, setSearch] = useParameter('search');
  const all = useMemo(
    () =>
      system.services
        .map((service) => {
          const properties = Object.entries(service.properties).map(([key, value]) => `${key}=${value}`);
          const name = shortName(service.service);
          return { ...service, name, text: `${service.service} ${service.provider} ${properties.join(' ')}` };
        })
        .sort((a, b) => byName(a.name, b.name) || byName(a.provider, b.provider)),
    [system],
  );
  const matches = matcher(search);
  const rows = bestFirst(
    all.filter(({ text }) => matches(text)),
    search,
    ({ name }) => name,
  );
  return (
    <div className="page">
      <Heading title="Services" note={`${counted(rows.length, 'service')}. Search by name, provider or key=value.`}>
        <Search label="Search services" value={search} onChange={setSearch} />
      </Heading>
      <Table
        label="Services"
        rows={rows}
        empty="No services."
        columns={{
          Service: (service) => (
            <>
              <span className="strong" title={service.service}>
                {service.name}
              </span>{' '}
              {!service.visible && <Badge state="hidden" tone="waiting" />}
              {service.scope !== 'singleton' && <span className="chip">{service.scope} scope</span>}
              {service.remoteNode && <span className="chip">on {service.remoteNode}</span>}
            </>
          ),
          Provider: ({ provider }) => (system.part(provider) ? <NameLink system={system} name={provider} /> : provider),
          Properties: ({ properties }) => <PropertyList properties={properties} omit={AUTOMATIC_PROPERTIES} />,
          Aspects: ({ layers }) => <Names system={system} names={layers} />,
          'Used by': ({ usedBy }) => <Names system={system} names={usedBy} />,
        }}
      />
    </div>
  );
}
