import { statSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CompiledModule } from '#compiler/compile';
import { failureReport } from '../summaries.js';
import { compileApart } from './compile-apart.js';

export type Modules = ReadonlyMap<string, CompiledModule>;

/** Other code for some paths. With a version that it has not had, a module is loaded again. */
export type Revision = ReadonlyMap<string, { readonly module?: CompiledModule; readonly version?: number }>;

export const isMortise = (specifier: string): boolean => /^mortise(\/|$)/.test(specifier);

/** A TypeScript file of the user's. Packages are expected to come compiled. */
export const isSource = (path: string): boolean =>
  /(?<!\.d)\.([cm]?ts|tsx)$/.test(path) && !/[\\/]node_modules[\\/]/.test(path);

/** The path behind the name that Node has for a module: a URL, or for CommonJS a path, which may end in a version. */
export const pathNamed = (name: string): string =>
  (name.startsWith('file:') ? fileURLToPath(name) : name).replace(/\?version=\d+$/, '');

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
  readonly #versions = new Map<string, number | undefined>();

  /** `onImport` hears of each file that is imported or required, compiled or not. */
  constructor(
    modules: Modules,
    readonly onImport?: (path: string, importer: string | undefined, isRequired: boolean) => void,
  ) {
    this.#modules = new Map(modules);
  }

  /** Gives what undoes it. */
  revise(revision: Revision): Revision {
    const before = new Map(
      [...revision.keys()].map((path) => [
        path,
        { module: this.#modules.get(path), version: this.#versions.get(path) },
      ]),
    );
    for (const [path, { module, version }] of revision) {
      if (module) this.#modules.set(path, module);
      else this.#modules.delete(path);
      this.#versions.set(path, version);
    }
    return before;
  }

  /** What sets this version's name apart from those of earlier ones. */
  queryOf(path: string): string {
    const version = this.#versions.get(path);
    return version ? `?version=${version}` : '';
  }

  /** Node loads each URL once. */
  urlOf(path: string): string {
    return pathToFileURL(path).href + this.queryOf(path);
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
