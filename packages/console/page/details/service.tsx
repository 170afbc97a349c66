import type { ReactNode } from 'react';
import type { Service, System } from '../data/system.js';
import { NameLink, Names, PropertyList } from '../parts/basics.js';

/** Every service has these, so lists leave them out. */
export const AUTOMATIC_PROPERTIES = ['objectClass', 'service.id'];

interface Props {
  readonly system: System;
  readonly service: Service;
}

export const Chain = ({ system, service: { layers, provider } }: Props): ReactNode => (
  <section>
    <h3>A call passes through</h3>
    <ol className="path">
      {[...layers, provider].map((name) => (
        <li key={name} data-tone="good">
          <NameLink system={system} name={name} />
        </li>
      ))}
    </ol>
  </section>
);

export function ServiceDetails({ system, service }: Props): ReactNode {
  const node = service.remoteNode;
  return (
    <>
      {!service.visible && (
        <p className="callout" data-tone="waiting">
          It is hidden until its aspects have started, or its guard is active.
        </p>
      )}
      <dl>
        <dt>Provider</dt>
        <dd>
          {system.part(service.provider) ? <NameLink system={system} name={service.provider} /> : service.provider}
        </dd>
        {node && (
          <>
            <dt>Node</dt>
            <dd>{node}</dd>
          </>
        )}
        <dt>Scope</dt>
        <dd>{service.scope}</dd>
        <dt>Properties</dt>
        <dd>
          <PropertyList properties={service.properties} />
        </dd>
        <dt>Used by</dt>
        <dd>
          <Names system={system} names={service.usedBy} />
        </dd>
      </dl>
      {service.layers.length > 0 && <Chain system={system} service={service} />}
    </>
  );
}
