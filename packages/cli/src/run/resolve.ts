import { statSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import type { CompiledModule } from '#compiler/compile';
import { failureReport } from '../summaries.js';
import { compileApart } from './compile-apart.js';

export type Modules = ReadonlyMap<string, CompiledModule>;

export const isMortise = (specifier: string): boolean => /^mortise(\/|$)/.test(specifier);

/** A TypeScript file of the user's. Packages are expected to come compiled. */
export const isSource = (path: string): boolean =>
  /(?<!\.d)\.([cm]?ts|tsx)$/.test(path) && !/[\\/]node_modules[\\/]/.test(path);

export const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

/** The compiled modules of one thread. A file that no import led the compiler to is compiled when it is asked for. */
export class ModuleStore {
  readonly #modules: Map<string, CompiledModule>;

  constructor(modules: Modules) {
    this.#modules = new Map(modules);
  }

  /** The source that an import means, if it means one. */
  resolve(specifier: string, importer: string | undefined): string | undefined {
    const known = importer && this.#modules.get(importer)?.imports.get(specifier);
    if (known) return known;
    // A specifier that was computed, or whose extension TypeScript rewrote.
    if (!isAbsolute(specifier) && !(importer && specifier.startsWith('.'))) return undefined;
    const path = resolve(dirname(importer ?? '.'), specifier);
    const source = path.replace(/\.([cm]?)js$/, '.$1ts');
    const candidates = [path, source, `${source}x`, `${path}.ts`, resolve(path, 'index.ts')];
    const compiled = candidates.find((each) => this.#modules.has(each));
    if (compiled || !candidates.some(isSource) || isFile(path) || isFile(`${path}.js`)) return compiled;
    return candidates.find((each) => isSource(each) && isFile(each));
  }

  get(path: string): CompiledModule | undefined {
    if (!this.#modules.has(path) && isSource(path)) {
      const { compilation, diagnostics } = compileApart(path);
      if (!compilation) {
        const report = failureReport(diagnostics, { color: false });
        throw Object.assign(new Error(report), { stack: report });
      }
      for (const [each, module] of compilation.modules) if (!this.#modules.has(each)) this.#modules.set(each, module);
    }
    return this.#modules.get(path);
  }
}
