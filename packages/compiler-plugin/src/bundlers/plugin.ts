import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createUnplugin, type UnpluginInstance } from 'unplugin';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { formatDiagnostics } from '../diagnostics/format.js';
import { loadSettings } from '../project/settings.js';
import { LiveProject } from './live-project.js';

const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** Source, JSON, or what may be a folder of those. */
const CAN_BE_IN_PROGRAM = /(\.([cm]?[jt]sx?|json)|[\\/][^\\/.]*)$/;

const BESIDE_TYPESCRIPT_PLUGIN =
  'mortise/rollup cannot work beside @rollup/plugin-typescript, which removes the types before Mortise can read them.\n' +
  'Fix: Remove that plugin. mortise/rollup compiles all TypeScript files itself.';

/** The trace would only show the compiler's insides. */
const errorWith = (message: string): Error => Object.assign(new Error(message), { stack: '' });

const errorFor = (diagnostics: readonly Diagnostic[]): Error => errorWith(formatDiagnostics(diagnostics));

/** One plugin for all bundlers. */
export const plugin: UnpluginInstance<undefined, false> = createUnplugin((_options, { framework }) => {
  const share = framework === 'vite' || framework === 'esbuild' ? 'mortise-code' : 'all';
  const byConfig = new Map<string, LiveProject>();
  const byFolder = new Map<string, LiveProject>();

  function projectFor(path: string): LiveProject {
    const folder = dirname(path);
    const known = byFolder.get(folder);
    if (known) return known;
    const settings = loadSettings(folder, resolve(path));
    if (settings.diagnostics.length > 0) throw errorFor(settings.diagnostics);
    const key = String(settings.options.configFilePath ?? settings.packages.own.root);
    const project = byConfig.get(key) ?? new LiveProject(settings, share);
    byConfig.set(key, project);
    byFolder.set(folder, project);
    return project;
  }

  function forgetSettings(): void {
    byConfig.clear();
    byFolder.clear();
  }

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
    buildStart() {
      if ([...byConfig.values()].some((project) => project.hasOutdatedSettings)) forgetSettings();
      for (const project of byConfig.values()) project.refresh();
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
        const result = existsSync(path) ? projectFor(path).transform(path, code) : undefined;
        for (const dependency of result?.dependencies ?? []) this.addWatchFile(dependency);
        if (result && result.diagnostics.length > 0) throw errorFor(result.diagnostics);
        return result?.output;
      },
    },
    watchChange(id) {
      if (/[\\/](tsconfig[^\\/]*|package)\.json$/.test(id)) forgetSettings();
      if (!CAN_BE_IN_PROGRAM.test(id)) return;
      for (const project of byConfig.values()) project.invalidate(withSlashes(id));
    },
  };
});
