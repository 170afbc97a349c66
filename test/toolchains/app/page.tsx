import { type ServiceStore, service } from 'mortise';
import { type ReactElement, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import type { Page } from '@/api.js';
import { wire } from '@/wiring.js';

function Pages({ store }: { store: ServiceStore<Page> }): ReactElement {
  const pages = useSyncExternalStore(store.subscribe, store.getSnapshot);
  return (
    <ul>
      {pages.map((page) => (
        <li key={String(page.properties.lang)}>{page.service.render()}</li>
      ))}
    </ul>
  );
}

wire().then(({ runtime, wiring }) => {
  createRoot(document.querySelector('main') as Element).render(
    <>
      <output>{JSON.stringify(wiring)}</output>
      <Pages store={runtime.watch(service<Page>())} />
      <button type="button" onClick={() => runtime.config.update('shelf~nl', { lang: 'nl', titles: 'een, twee' })}>
        Add
      </button>
      <button type="button" onClick={() => runtime.config.delete('shelf~en')}>
        Remove
      </button>
    </>,
  );
});
