// What is shown is kept in the address, so that Back, reloading and links work.
import { useMemo, useSyncExternalStore } from 'react';

export type Query = Readonly<Record<string, string | undefined>>;

export interface Address {
  readonly view: string;
  readonly query: Query;
}

export function hrefOf(view: string, query: Query = {}): string {
  const search = String(
    new URLSearchParams(Object.entries(query).filter((entry): entry is [string, string] => !!entry[1])),
  );
  return `#${view}${search && `?${search}`}`;
}

export function go(view: string, query?: Query): void {
  location.hash = hrefOf(view, query);
}

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

function parse(hash: string): Address {
  const [, view, search] = /^#?([^?]*)(.*)$/s.exec(hash) ?? [];
  return { view: view || 'graph', query: Object.fromEntries(new URLSearchParams(search)) };
}

/** Changes the address in place, so that Back does not undo a search letter by letter. */
export function amend(changes: Query): void {
  const { view, query } = parse(location.hash);
  history.replaceState(null, '', hrefOf(view, { ...query, ...changes }));
  dispatchEvent(new HashChangeEvent('hashchange'));
}

export function useAddress(): Address {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return useMemo(() => parse(hash), [hash]);
}

/** State that is kept in the address. It is empty by default. */
export function useParameter(name: string): [string, (value: string) => void] {
  return [useAddress().query[name] ?? '', (value) => amend({ [name]: value })];
}
