import { type Addable, adapter, ComponentContext, component, type ServiceKey } from 'mortise/runtime';
import { replacementLogOf, startRecording } from '#runtime';
import { settingsOf, type WebConsoleOptions } from './options.js';
import { isOwn, OWN_PREFIX } from './protocol.js';
import { bundleRoutes, FrameworkKey } from './routes/bundles.js';
import { componentRoutes } from './routes/components.js';
import { configurationRoutes } from './routes/configurations.js';
import { eventRoutes } from './routes/events.js';
import { pageRoutes } from './routes/page.js';
import { stateRoutes } from './routes/state.js';
import { whyRoutes } from './routes/why.js';
import { maskerOf } from './secrets.js';
import { Routes } from './server/routes.js';
import { ConsoleServer } from './server/server.js';

export { type ViteConsoleOptions, viteConsole } from './vite/plugin.js';
export type { WebConsoleOptions };

/** Published while the console listens. */
export interface WebConsole {
  /** The address to open, token included. */
  readonly url: string;
}

/** The key under which a console publishes its address. */
export const WebConsole: ServiceKey<WebConsole> = { id: 'mortise#WebConsole' };

/** The components of a web console, which shows the whole runtime that they are added to. */
export function webConsole(options: WebConsoleOptions = {}): Addable {
  const settings = settingsOf(options);
  const api = component(`${OWN_PREFIX}.api`)
    .useFactory(
      ({ runtime }) => {
        // From now on, so that a page which is opened later sees what was replaced before it.
        replacementLogOf(runtime);
        return {
          ...stateRoutes(runtime, settings),
          ...whyRoutes(runtime),
          ...componentRoutes(runtime),
          ...configurationRoutes(runtime),
          ...eventRoutes(runtime),
        };
      },
      [ComponentContext],
    )
    .with(startRecording(isOwn), { required: false })
    .provides(Routes);
  const page = component(`${OWN_PREFIX}.page`).useValue(pageRoutes(settings)).provides(Routes);
  const bundles = adapter(`${OWN_PREFIX}.bundles`, FrameworkKey, { propagate: [] })
    .useFactory(bundleRoutes, [FrameworkKey])
    .provides(Routes);
  // One object for every start, so that a restart keeps the port.
  const server = component(OWN_PREFIX)
    .useValue(new ConsoleServer(settings))
    .withService(Routes, { field: 'routes', many: true })
    .onStart((self, { runtime }) => self.listen(maskerOf(runtime).mask))
    .onStop((self) => self.close())
    .provides(WebConsole);
  return [api, page, bundles, server];
}
