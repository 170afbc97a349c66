import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createUnplugin, type UnpluginInstance } from 'unplugin';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { formatDiagnostics } from '../diagnostics/format.js';
import { loadSettings } from '../project/settings.js';
import { LiveProject } from './live-project.js';

const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** The trace would only show the compiler's insides. */
const errorFor = (diagnostics: readonly Diagnostic[]): Error =>
  Object.assign(new Error(formatDiagnostics(diagnostics)), { stack: '' });

/** One plugin for all bundlers. */
export const plugin: UnpluginInstance<undefined, false> = createUnplugin(() => {
  const byConfig = new Map<string, LiveProject>();
  const byFolder = new Map<string, LiveProject>();

  function projectFor(path: string): LiveProject {
    const folder = dirname(path);
    const known = byFolder.get(folder);
    if (known) return known;
    const settings = loadSettings(folder, resolve(path));
    if (settings.diagnostics.length > 0) throw errorFor(settings.diagnostics);
    const key = String(settings.options.configFilePath ?? settings.packages.own.root);
    const project = byConfig.get(key) ?? new LiveProject(settings);
    byConfig.set(key, project);
    byFolder.set(folder, project);
    return project;
  }

  return {
    name: 'mortise',
    enforce: 'pre',
    transform: {
      filter: {
        id: {
          include: /\.([cm]?ts|tsx)(\?|$)/,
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
      if (/[\\/](tsconfig[^\\/]*|package)\.json$/.test(id)) {
        byConfig.clear();
        byFolder.clear();
      }
      for (const project of byConfig.values()) project.invalidate(withSlashes(id));
    },
  };
});
