import { Analyser } from '../analyse/analyser.js';
import { Scope } from '../detect/scope.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { fromTypeScript } from '../diagnostics/locate.js';
import { emitInMemory, type SourceMap } from '../emit/in-memory.js';
import { toSources } from '../emit/specifiers.js';
import { hasMortiseCode, transformerFor } from '../emit/transformer.js';
import ts from '../load-typescript.cjs';
import { createHost } from '../project/host.js';
import { importsOf } from '../project/internals.js';
import { inMemory, type Settings } from '../project/settings.js';
import { SourceCache, stampOf } from '../project/source-cache.js';

export interface Transformed {
  readonly diagnostics: readonly Diagnostic[];
  /** The files that the result may depend on. */
  readonly dependencies: readonly string[];
  readonly output?: { readonly code: string; readonly map: SourceMap };
}

/** Vite and esbuild compile TypeScript themselves. For Rollup and webpack, that is left to us. */
export type Share = 'mortise-code' | 'all';

/** Gives the options that a tool needs in place of the project's. */
export type Overrides = (options: ts.CompilerOptions) => ts.CompilerOptions;

function bundlerOptions({ options }: Settings, share: Share): ts.CompilerOptions {
  const target = options.target ?? ts.ScriptTarget.ES2022;
  const common = Object.assign(inMemory(options), {
    useDefineForClassFields: options.useDefineForClassFields ?? target >= ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    importHelpers: false,
    rewriteRelativeImportExtensions: false,
  });
  const leftToBundler = { target: ts.ScriptTarget.ES2022, isolatedModules: true, jsx: ts.JsxEmit.Preserve };
  return Object.assign(common, share === 'all' ? {} : leftToBundler);
}

/** A program that follows edits, and parses again only the files that changed. */
export class LiveProject {
  readonly #options: ts.CompilerOptions;
  readonly #roots: Set<string>;
  readonly #cache = new SourceCache();
  readonly #configStamps: string;
  /** Text that the bundler gave us, where it differs from the file. */
  readonly #overlays = new Map<string, string>();
  readonly #imports = new Map<ts.SourceFile, readonly ts.SourceFile[]>();
  #analyser?: Analyser;

  constructor(
    private readonly settings: Settings,
    private readonly share: Share,
    overrides?: Overrides,
  ) {
    this.#options = Object.assign(bundlerOptions(settings, share), overrides?.(settings.options));
    this.#roots = new Set(settings.files);
    this.#configStamps = String(settings.configFiles.map(stampOf));
  }

  get hasOutdatedSettings(): boolean {
    return String(this.settings.configFiles.map(stampOf)) !== this.#configStamps;
  }

  /** The program as the files are now. It is another object after each change. */
  get analyser(): Analyser {
    this.#analyser ??= this.#load();
    return this.#analyser;
  }

  /** The same, unless it would have to be made. */
  get loadedAnalyser(): Analyser | undefined {
    return this.#analyser;
  }

  invalidate(path: string): void {
    this.#cache.forget(path);
    this.#overlays.delete(path);
    this.#analyser = undefined;
  }

  /** For a bundler that does not say what has changed. An import may also lead to a new file by now. */
  refresh(): void {
    for (const path of this.#cache.refresh()) this.#overlays.delete(path);
    this.#analyser = undefined;
  }

  /** The same, but keeps the program if none of its files has changed. */
  refreshIfEdited(): void {
    for (const path of this.#cache.refresh()) this.invalidate(path);
  }

  /** Gives `undefined` for a file that is left to the bundler. */
  transform(path: string, text: string): Transformed | undefined {
    const { analyser, file } = this.open(path, text);
    const { program } = analyser.scope;
    const compilesAll = this.share === 'all';
    if (!file) return undefined;
    const syntaxErrors = program.getSyntacticDiagnostics(file).map(fromTypeScript);
    if (syntaxErrors.length > 0) return compilesAll ? { diagnostics: syntaxErrors, dependencies: [] } : undefined;

    const analysis = analyser.analyse(file);
    const { diagnostics } = analysis;
    const readsTypes = hasMortiseCode(analysis) || diagnostics.length > 0;
    if (!readsTypes && !compilesAll) return undefined;
    const transformers = {
      before: [transformerFor(analyser, 'source')],
      after: compilesAll ? [toSources(program)] : [],
    };
    const output = diagnostics.length > 0 ? undefined : emitInMemory(program, file, transformers, path);
    const imported = readsTypes ? this.#reachedFrom(program, file) : this.#importedBy(program, file);
    const configFiles = this.settings.configFiles.filter((each) => ts.sys.fileExists(each));
    return { diagnostics, dependencies: [...imported.map(({ fileName }) => fileName), ...configFiles], output };
  }

  /** Makes the file part of the program, with that text. */
  open(path: string, content: string): { analyser: Analyser; file?: ts.SourceFile } {
    const text = content.replace(/^\uFEFF/, '');
    const { program } = this.analyser.scope;
    const known = program.getSourceFile(path);
    // TypeScript emits nothing for a file that it only reached through node_modules, such as one of a linked package.
    if (known?.text !== text || program.isSourceFileFromExternalLibrary(known)) {
      this.invalidate(path);
      this.#overlays.set(path, text);
      this.#roots.add(path);
    }
    return { analyser: this.analyser, file: this.analyser.scope.program.getSourceFile(path) };
  }

  #load(): Analyser {
    const host = this.#cache.serve(createHost(this.#options));
    const { readFile } = host;
    host.readFile = (path) => this.#overlays.get(path) ?? readFile(path);
    this.#imports.clear();
    // An old program would keep its resolutions, and never find a file that has been created since.
    const program = ts.createProgram({ rootNames: [...this.#roots], options: this.#options, host });
    return new Analyser(new Scope(program, this.settings.packages));
  }

  #importedBy(program: ts.Program, importer: ts.SourceFile): readonly ts.SourceFile[] {
    const imported =
      this.#imports.get(importer) ??
      importsOf(program, importer)
        .map(({ file }) => file)
        .filter((file) => !(file.isDeclarationFile && program.isSourceFileFromExternalLibrary(file)));
    this.#imports.set(importer, imported);
    return imported;
  }

  #reachedFrom(program: ts.Program, file: ts.SourceFile): ts.SourceFile[] {
    const reached = new Set([file]);
    for (const importer of reached) for (const imported of this.#importedBy(program, importer)) reached.add(imported);
    return [...reached].slice(1);
  }
}
