// The project's own modules as they are joined, and the files and workers that they name.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { type Compilation, type CompiledModule, compile } from '#compiler/compile';
import { placeOf } from '../bundle/sources.js';
import { failureReport } from '../summaries.js';
import { UserError } from '../user-error.js';
import { fileAt, filesUnder } from './files.js';
import type { Output } from './output.js';
import { type NamedPath, needsOf } from './own-code.js';
import { withPlace } from './places.js';

const contains = (folder: string, path: string): boolean => path === folder || path.startsWith(folder + sep);

export class OwnFiles {
  readonly modules: Map<string, CompiledModule>;
  readonly assets: Output = new Map();
  /** The files and folders that `assets` are from. */
  readonly copied = new Set<string>();
  /** The source of each, by the place at which the code looks for it. */
  readonly workers = new Map<string, string>();
  /** Any of them may be the name of a package. */
  readonly texts = new Set<string>();
  readonly hazards = new Set<string>();
  readonly #root: string;
  readonly #entry?: string;

  /** `listed` are the places of the files that package.json asks for. */
  constructor(
    { root, modules, entry }: Compilation,
    private readonly outDir: string,
    private readonly listed: readonly string[],
  ) {
    this.modules = new Map(modules);
    this.#root = root;
    this.#entry = entry;
  }

  /** The code to join. What it needs is noted on the way. */
  load(path: string): string {
    let code = this.modules.get(path)?.code ?? readFileSync(path, 'utf8');
    const place = placeOf(this.#root, path);
    const { paths, texts, hazards, startsThreads, isModule } = needsOf(path, code);
    for (const text of texts) this.texts.add(text);
    for (const hazard of hazards) this.hazards.add(`${place} ${hazard}`);
    for (const named of paths.filter((each) => each.path !== path)) {
      const worker = this.#workerAt(named, startsThreads);
      const hazard = !worker && this.#copy(named.path);
      if (hazard) this.hazards.add(`${place} ${hazard}`);
      if (!worker) continue;
      this.workers.set(placeOf(this.#root, named.path).replace(/ts$/, 'js'), worker);
      // The same length, to keep the source map true.
      if (named.end) code = code.slice(0, named.end).replace(/ts$/, 'js') + code.slice(named.end);
    }
    return withPlace(code, place, { isCommonJs: !isModule, isMain: path === this.#entry });
  }

  /** Code may name a source, or what a build makes of it. Other JavaScript may as well be for a browser. */
  #workerAt({ path, end }: NamedPath, startsThreads: boolean): string | undefined {
    if (end === undefined || !/(?<!\.d)\.[cm]?[jt]s$/.test(path)) return undefined;
    const source = path.replace(/js$/, 'ts');
    if (!existsSync(source)) return startsThreads && existsSync(path) ? path : undefined;
    if (this.modules.has(source)) return source;
    const { compilation, diagnostics } = compile(source);
    if (!compilation) throw new UserError(failureReport(diagnostics, { color: false }), 'Correct the worker.');
    for (const [each, module] of compilation.modules) if (!this.modules.has(each)) this.modules.set(each, module);
    return source;
  }

  /** Returns why it was not copied, if it was not. */
  #copy(path: string): string | undefined {
    const place = placeOf(this.#root, path);
    const shown = relative(this.#root, path).replaceAll(sep, '/') || '.';
    const stats = statSync(path, { throwIfNoEntry: false });
    if (this.listed.some((each) => place === '' || each === place || each.startsWith(`${place}/`))) return undefined;
    if (!stats) return `names ${shown}, which is not there`;
    if (!contains(this.#root, path) || shown.split('/').includes('node_modules'))
      return `names ${shown}, which is outside the project`;
    if (/(^|\/)\.[^/]/.test(shown)) return `names ${shown}, which is hidden, and may hold secrets`;
    if (stats.isDirectory() && [this.outDir, ...this.modules.keys()].some((each) => contains(path, each)))
      return `looks for files in ${shown}, without naming them`;
    for (const file of filesUnder(path, (name) => name.startsWith('.') || name === 'node_modules'))
      this.assets.set(placeOf(this.#root, file), fileAt(file));
    this.copied.add(place);
    return undefined;
  }
}
