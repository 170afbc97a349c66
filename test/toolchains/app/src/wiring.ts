import { createRuntime, type Runtime, service } from 'mortise';
import { Listing, Shelf, Shop, Shouting, Till } from '@/shop/index.js';
import type { Log, Page } from './api.js';

/** Starts the application, and describes what came of it. */
export async function wire(): Promise<{ runtime: Runtime; wiring: object }> {
  const runtime = createRuntime();
  const logged: string[] = [];
  runtime.register(service<Log>(), { info: (message) => logged.push(message) });
  runtime.add(Shelf, Shouting, Listing, Shop, Till);
  await runtime.config.update('shelf~en', { lang: 'en', titles: 'a, b, c', 'limits.max.titles': '2', token: 'hidden' });
  await runtime.config.update('shelf~fr', { lang: 'fr', titles: ['un'] });
  const refusal = await runtime.config.update('shelf~de', { lang: '😀', limits: { maxTitles: 0 } }).catch(String);
  await runtime.ready();
  const snapshot = runtime.inspect();
  const wiring = {
    id: service<Page>().id,
    instances: snapshot.instances.map(({ name, state }) => `${name} ${state}`).sort(),
    pages: runtime.get(Shop).pages.map((page) => page.render()),
    logged,
    problems: String(refusal).match(/"[\w.]+" must .+/g),
    showsSecret: JSON.stringify(snapshot).includes('hidden'),
  };
  return { runtime, wiring };
}
