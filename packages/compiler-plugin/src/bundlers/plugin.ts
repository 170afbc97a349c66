import { existsSync } from 'node:fs';
import { createUnplugin, type UnpluginInstance } from 'unplugin';
import { HotUpdates } from './hot/updates.js';
import { errorFor, errorWith, Projects } from './projects.js';

const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** Source, JSON, or what may be a folder of those. */
const CAN_BE_IN_PROGRAM = /(\.([cm]?[jt]sx?|json)|[\\/][^\\/.]*)$/;

const BESIDE_TYPESCRIPT_PLUGIN =
  'mortise/rollup cannot work beside @rollup/plugin-typescript, which removes the types before Mortise can read them.\n' +
  'Fix: Remove that plugin. mortise/rollup compiles all TypeScript files itself.';

/** One plugin for all bundlers. */
export const plugin: UnpluginInstance<undefined, false> = createUnplugin((_options, { framework }) => {
  const projects = new Projects(framework === 'vite' || framework === 'esbuild' ? 'mortise-code' : 'all');
  const hot = new HotUpdates(projects);

  return {
    name: 'mortise',
    enforce: 'pre',
    esbuild: { onLoadFilter: /\.([cm]?ts|tsx)$/ },
    rollup: {
      // Typed here, since an install from git compiles this without Rollup's types.
      options({ plugins }: { plugins?: unknown }) {
        // It loads each file already compiled, so we would never see a type, and the build would pass.
        if ([plugins].flat(2).some((each) => Object(each).name === 'typescript'))
          throw errorWith(BESIDE_TYPESCRIPT_PLUGIN);
      },
    },
    vite: hot.hooks,
    buildStart() {
      if (projects.all.some((project) => project.hasOutdatedSettings)) projects.forget();
      for (const project of projects.all) project.refresh();
    },
    transform: {
      filter: {
        id: {
          // Not in the query: the script of a Vue file has an id such as `App.vue?vue&lang.ts`.
          include: /^[^?]*\.([cm]?ts|tsx)(\?|$)/,
          exclude: [/[\\/]node_modules[\\/]/, /\.d\.[cm]?ts$/, /[?&](raw|url|worker|sharedworker)\b/],
        },
      },
      handler(code, id) {
        const path = withSlashes(id.replace(/\?.*/, ''));
        if (!existsSync(path)) return undefined;
        const { dependencies = [], diagnostics = [], output } = projects.of(path).transform(path, code) ?? {};
        const isHot = hot.serves(this);
        if (isHot) hot.watch(dependencies);
        else for (const dependency of dependencies) this.addWatchFile(dependency);
        if (diagnostics.length > 0) throw errorFor(diagnostics);
        const footer = isHot && id === path && hot.footerFor(path);
        // No line moves, so a file that is left to Vite needs no map.
        return footer ? { code: (output?.code ?? code) + footer, map: output?.map ?? null } : output;
      },
    },
    watchChange(id) {
      hot.noteChange(withSlashes(id));
      const isOutdated = id.endsWith('.json') && projects.all.some((project) => project.hasOutdatedSettings);
      if (isOutdated || /[\\/](tsconfig[^\\/]*|package)\.json$/.test(id)) {
        hot.noteNewSettings(id);
        projects.forget();
      }
      if (!CAN_BE_IN_PROGRAM.test(id)) return;
      for (const project of projects.all) project.invalidate(withSlashes(id));
    },
  };
});
