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

export function useAddress(): Address {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return useMemo(() => {
    const [view, search] = hash.slice(1).split('?');
    return { view: view || 'graph', query: Object.fromEntries(new URLSearchParams(search)) };
  }, [hash]);
}
