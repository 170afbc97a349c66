import { fileURLToPath } from 'node:url';
import { checkOptions, messageOf } from '#runtime';
import { settingsOf, type WebConsoleOptions } from '../options.js';
import { pageRoutes } from '../routes/page.js';
import { ConsoleServer } from '../server/server.js';
import { Relay } from './relay.js';
import type { DevServer, UserConfig } from './vite-types.js';

/** What `viteConsole` takes. It is always read-only. */
export type ViteConsoleOptions = Omit<WebConsoleOptions, 'readOnly'>;

const ENTRY = '/@mortise/console';
const INSPECTOR = 'mortise-console-inspector';
const ENTRY_CODE = `import { inspect } from '${INSPECTOR}';\ninspect(import.meta.hot);\n`;

/** The inspector must share the page's copy of the runtime. So if Vite bundles that beforehand, it bundles both at once. */
function inspectorSettings({ optimizeDeps: { include = [], exclude = [] } = {} }: UserConfig): object {
  const file = fileURLToPath(new URL('./inspector.js', import.meta.url)).replaceAll('\\', '/');
  const isBundled = (file.includes('/node_modules/') || include.includes('mortise')) && !exclude.includes('mortise');
  return {
    resolve: { alias: { [INSPECTOR]: file } },
    optimizeDeps: isBundled ? { include: ['mortise', 'mortise/runtime', INSPECTOR] } : { exclude: [INSPECTOR] },
  };
}

/** A plug-in for Vite's dev server: a read-only console for the runtime in the open page. It takes no part in a build. */
export function viteConsole(options: ViteConsoleOptions = {}): { readonly name: string } {
  checkOptions(options, ['port', 'host', 'allowedHosts', 'token', 'title'], 'viteConsole');
  const settings = { ...settingsOf(options), readOnly: true };
  let base = '/';
  /** One for each dev server. While Vite restarts there are two, and the older is the one to end. */
  const closers: (() => Promise<void>)[] = [];

  function configureServer({ ws, httpServer, config }: DevServer): void {
    const server = new ConsoleServer(settings);
    let listening: Promise<void> | undefined;
    const listen = (): void => {
      // The page has taken the secrets out.
      listening ??= server.listen(String).then(
        () => config.logger.info(`Console: ${server.url}`),
        (error: unknown) => config.logger.error(`[mortise] ${messageOf(error)}`),
      );
    };
    base = config.base;
    server.routes = [pageRoutes(settings), new Relay(ws, listen).routes(settings.title)];
    httpServer?.once('listening', listen);
    closers.push(async () => {
      await listening;
      if (server.url) await server.close();
    });
  }

  const plugin = {
    name: 'mortise:console',
    apply: 'serve',
    applyToEnvironment: ({ name }: { name: string }) => name === 'client',
    config: inspectorSettings,
    configureServer,
    resolveId: (id: string) => (id === ENTRY ? id : null),
    load: (id: string) => (id === ENTRY ? ENTRY_CODE : null),
    // First, so that it runs before the application makes a runtime.
    transformIndexHtml: () => [
      { tag: 'script', attrs: { type: 'module', src: base + ENTRY.slice(1) }, injectTo: 'head-prepend' },
    ],
    closeBundle: () => closers.shift()?.(),
  };
  return plugin;
}
