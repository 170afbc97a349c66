import type { Properties } from 'mortise/runtime';
import { createElement, Fragment, type ReactNode, useState } from 'react';
import { hrefOf } from '../data/address.js';
import { partId, type System, stateText, type Tone, toneOf } from '../data/system.js';
import { Icon } from './icon.js';

export const Badge = ({ state, tone = toneOf(state) }: { state: string; tone?: Tone }): ReactNode => (
  <span className="badge" data-tone={tone}>
    <Icon name={tone} />
    {stateText(state)}
  </span>
);

/** The names of aspects and adapters nest, and may break after each slash. */
const breakable = (name: string): ReactNode =>
  createElement(
    Fragment,
    null,
    ...name.split(/(?<=\/)/).flatMap((step, i) => (i ? [createElement('wbr'), step] : step)),
  );

export const NodeLink = ({ id, children }: { id: string; children: ReactNode }): ReactNode => (
  <a href={hrefOf('graph', { show: id })}>{typeof children === 'string' ? breakable(children) : children}</a>
);

/** A link if a component or a registered service has that name, and otherwise text. */
export function NameLink({ system, name }: { system: System; name: string }): ReactNode {
  const id = system.part(name) ? partId(name) : system.providedBy(name)[0]?.id;
  return id ? <NodeLink id={id}>{name}</NodeLink> : name;
}

/** The first `step` items, and a button for more. */
export function useFirst<T>(items: readonly T[], step: number): [readonly T[], ReactNode] {
  const [count, setCount] = useState(step);
  const left = items.length - count;
  const more = left > 0 && (
    <button type="button" className="more" onClick={() => setCount(count + Math.max(step, 50))}>
      Show more ({left.toLocaleString('en')} left)
    </button>
  );
  return [items.slice(0, count), more];
}

export function Names({ system, names }: { system: System; names: readonly string[] }): ReactNode {
  const [shown, more] = useFirst([...new Set(names)], 6);
  if (names.length === 0) return <span className="muted">none</span>;
  return (
    <ul className="names">
      {shown.map((name) => (
        <li key={name}>
          <NameLink system={system} name={name} />
        </li>
      ))}
      {more && <li>{more}</li>}
    </ul>
  );
}

export function PropertyList({ properties, omit = [] }: { properties: Properties; omit?: string[] }): ReactNode {
  const entries = Object.entries(properties).filter(([key]) => !omit.includes(key));
  if (entries.length === 0) return <span className="muted">none</span>;
  return (
    <ul className="properties">
      {entries.map(([key, value]) => (
        <li key={key}>
          <span className="muted">{key}=</span>
          {Array.isArray(value) ? `[${value.join(', ')}]` : String(value)}
        </li>
      ))}
    </ul>
  );
}

interface SearchProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export const Search = ({ label, value, onChange }: SearchProps): ReactNode => (
  <label className="search">
    <Icon name="search" />
    <input
      type="search"
      aria-label={label}
      aria-keyshortcuts="/"
      placeholder={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  </label>
);

export const Heading = ({
  title,
  note,
  children,
}: {
  title: string;
  note: string;
  children?: ReactNode;
}): ReactNode => (
  <div className="heading">
    <div>
      <h1>{title}</h1>
      <p className="muted">{note}</p>
    </div>
    <div className="actions">{children}</div>
  </div>
);
