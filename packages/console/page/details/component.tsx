import type { DependencySnapshot } from 'mortise/runtime';
import type { ReactNode } from 'react';
import { hrefOf } from '../data/address.js';
import type { Part, System } from '../data/system.js';
import { duration, shortName } from '../data/text.js';
import { Badge, NameLink, Names, PropertyList } from '../parts/basics.js';
import { Disable } from './component-actions.js';
import { AUTOMATIC_PROPERTIES, Chain } from './service.js';
import { Why } from './why.js';

function Need({ system, part, need }: { system: System; part: Part; need: DependencySnapshot }): ReactNode {
  const { kind, on, filter, required, available, holds } = need;
  const pid = kind === 'configuration' ? on : kind === 'target' ? system.factoryPidOf(part) : undefined;
  const role = [!required && 'optional', pid ? 'configuration' : kind === 'custom' ? 'source' : kind];
  return (
    <li>
      <div className="spread">
        <span>
          {pid ? <a href={hrefOf('configurations', { pid })}>{pid}</a> : shortName(on)}{' '}
          {filter && <code>{filter}</code>} <span className="muted">{role.filter(Boolean).join(' ')}</span>
        </span>
        {!available && <Badge state={required ? 'missing' : 'absent'} tone={required ? 'waiting' : 'plain'} />}
      </div>
      {!pid && holds.length > 0 && <Names system={system} names={holds} />}
    </li>
  );
}

export function ComponentDetails({ system, part }: { system: System; part: Part }): ReactNode {
  const { name, component, state, owner, dependencies, timings, pending } = part;
  const { readOnly, disabled } = system.state;
  const wrapped = system.wrappedBy(part);
  return (
    <>
      {state !== 'active' && <Why system={system} part={part} />}
      {dependencies.length > 0 && (
        <section>
          <h3>Needs</h3>
          <ul className="entries">
            {dependencies.map((need, index) => (
              <Need key={index} system={system} part={part} need={need} />
            ))}
          </ul>
        </section>
      )}
      {wrapped && <Chain system={system} service={wrapped} />}
      {system.providedBy(name).map((service) => (
        <section key={service.id}>
          <h3>Provides {shortName(service.service)}</h3>
          <dl>
            <dt>Properties</dt>
            <dd>
              <PropertyList properties={service.properties} omit={AUTOMATIC_PROPERTIES} />
            </dd>
            {service.layers.length > 0 && (
              <>
                <dt>Aspects</dt>
                <dd>
                  <Names system={system} names={service.layers} />
                </dd>
              </>
            )}
            <dt>Used by</dt>
            <dd>
              <Names system={system} names={service.usedBy} />
            </dd>
          </dl>
        </section>
      ))}
      {owner && (
        <section>
          <h3>About</h3>
          <dl>
            <dt>Owner</dt>
            <dd>
              <NameLink system={system} name={owner} />
            </dd>
            {component !== name && (
              <>
                <dt>Component</dt>
                <dd className="spread">
                  {component}
                  {!readOnly && !disabled?.includes(component) && <Disable name={component} label="Disable all" />}
                </dd>
              </>
            )}
            {timings && (
              <>
                <dt>Took</dt>
                <dd>{timings.map(({ step, from, to }) => `${step} ${duration(to - from)}`).join(', ')}</dd>
              </>
            )}
            {pending && (
              <>
                <dt>Busy in</dt>
                <dd>{pending}</dd>
              </>
            )}
          </dl>
        </section>
      )}
    </>
  );
}
