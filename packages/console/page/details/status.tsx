// The sections of the overview that are about the application as a whole.
import type { ReactNode } from 'react';
import { hrefOf } from '../data/address.js';
import type { System, Tone } from '../data/system.js';
import { counted } from '../data/text.js';
import type { Trouble } from '../data/troubles.js';
import { Badge, NameLink, useFirst } from '../parts/basics.js';
import { Icon } from '../parts/icon.js';

const MOST_NAMED = 4;
const clock = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });
const OUTCOME_TONES: Readonly<Record<string, Tone>> = {
  'under way': 'busy',
  done: 'good',
  undone: 'waiting',
  failed: 'bad',
};

function listed(names: readonly string[], more = 0): string {
  const left = Math.max(0, names.length - MOST_NAMED) + more;
  return `${names.slice(0, MOST_NAMED).join(', ')}${left > 0 ? ` and ${left.toLocaleString('en')} more` : ''}`;
}

function Entries<T>(props: {
  title: string;
  items: readonly T[];
  step: number;
  render: (item: T, index: number) => ReactNode;
}): ReactNode {
  const [shown, more] = useFirst(props.items, props.step);
  if (shown.length === 0) return undefined;
  return (
    <section aria-label={props.title}>
      <h3>{props.title}</h3>
      <ul className="entries">{shown.map(props.render)}</ul>
      {more}
    </section>
  );
}

/** What `runtime.health()` tells a probe. */
export function Health({ system }: { system: System }): ReactNode {
  const { ready, problems } = system.state.health;
  const critical = problems.filter((each) => each.critical).map(({ name }) => name);
  const tenants = [...new Set(problems.flatMap(({ tenant }) => (tenant === undefined ? [] : String(tenant))))];
  return (
    <p className="muted" aria-label="Health" role="note">
      <Badge state={ready ? 'ready' : 'not ready'} tone={ready ? 'good' : 'bad'} />{' '}
      {critical.length > 0 && `Critical: ${listed(critical)}. `}
      {ready && problems.length > 0 && 'Nothing that is down is critical. '}
      {tenants.length > 0 && `${tenants.length === 1 ? 'Tenant' : 'Tenants'} affected: ${listed(tenants)}.`}
    </p>
  );
}

export const Troubles = ({ troubles }: { troubles: readonly Trouble[] }): ReactNode => (
  <Entries
    title="Needs attention"
    items={troubles}
    step={8}
    render={({ tone, subject, predicate, detail, href }, index) => (
      <li key={index} data-tone={tone} className="iconed">
        <Icon name={tone} />
        <span>
          {href ? <a href={href}>{subject}</a> : subject} {predicate}
        </span>
        {detail && <p className="muted clamped">{detail}</p>}
      </li>
    )}
  />
);

export const Replacements = ({ system }: { system: System }): ReactNode => (
  <Entries
    title="Replacements"
    items={system.state.replacements}
    step={3}
    render={({ id, components, more, began, outcome, why = [] }) => (
      <li key={id}>
        <div className="spread">
          <span>
            <span className="number muted">{clock.format(began)}</span> {listed(components, more)}
          </span>{' '}
          <Badge state={outcome} tone={OUTCOME_TONES[outcome]} />
        </div>
        {why.map((line, index) => (
          <p key={index} className="muted">
            {line}
          </p>
        ))}
      </li>
    )}
  />
);

export function LazyTenants({ system }: { system: System }): ReactNode {
  const pidOf = (name: string) =>
    system.state.readers.find(({ component, factory }) => factory && component === name)?.pid;
  return (
    <Entries
      title="Lazy tenants"
      items={system.state.lazy ?? []}
      step={8}
      render={({ component, by, awake, asleep, queued, max, idle }, index) => (
        <li key={index}>
          <p>
            {component}: {awake.toLocaleString('en')} awake, {asleep.toLocaleString('en')} asleep
            {queued > 0 && `, ${queued.toLocaleString('en')} waiting for room`}
          </p>
          <p className="muted">
            {max !== undefined && `At most ${max.toLocaleString('en')} awake. `}
            {idle !== undefined && `Asleep after ${(idle / 1000).toLocaleString('en')} s idle. `}
            <a href={hrefOf('configurations', { search: `${pidOf(component)}~` })}>Find a {by}</a>
          </p>
        </li>
      )}
    />
  );
}

export const Leases = ({ system }: { system: System }): ReactNode => (
  <Entries
    title="Leases"
    items={system.state.leases.toSorted((a, b) => b.count - a.count)}
    step={5}
    render={({ on, user, count }, index) => (
      <li key={index}>
        <NameLink system={system} name={on} />: {counted(count, 'lease')}, held by{' '}
        <NameLink system={system} name={user} />
      </li>
    )}
  />
);
