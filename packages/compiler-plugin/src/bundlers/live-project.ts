import ts from 'typescript';
import { Analyser } from '../analyse/analyser.js';
import { Scope } from '../analyse/scope.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { emitInMemory, type SourceMap } from '../emit/in-memory.js';
import { hasMortiseCode, transformerFor } from '../emit/transformer.js';
import { createHost } from '../project/host.js';
import { importedFile, specifiersIn } from '../project/imports.js';
import { inMemory, type Settings } from '../project/settings.js';

export interface Transformed {
  readonly diagnostics: readonly Diagnostic[];
  /** The files whose types the result may depend on. */
  readonly dependencies: readonly string[];
  readonly output?: { readonly code: string; readonly map: SourceMap };
}

function bundlerOptions({ options }: Settings): ts.CompilerOptions {
  const target = options.target ?? ts.ScriptTarget.ES2022;
  return Object.assign(inMemory(options), {
    target: ts.ScriptTarget.ES2022,
    useDefineForClassFields: options.useDefineForClassFields ?? target >= ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    // The bundler compiles the other files, and any JSX, by itself.
    isolatedModules: true,
    jsx: ts.JsxEmit.Preserve,
    importHelpers: false,
    rewriteRelativeImportExtensions: false,
  });
}

/** A program that follows edits, and parses again only the files that changed. */
export class LiveProject {
  readonly #options: ts.CompilerOptions;
  readonly #roots: Set<string>;
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();
  /** Text that the bundler gave us, where it differs from the file. */
  readonly #overlays = new Map<string, string>();
  #program?: ts.Program;
  #analyser?: Analyser;

  constructor(private readonly settings: Settings) {
    this.#options = bundlerOptions(settings);
    this.#roots = new Set(settings.files);
  }

  invalidate(path: string): void {
    this.#parsed.delete(path);
    this.#overlays.delete(path);
    this.#analyser = undefined;
  }

  /** Gives `undefined` for a file with no Mortise code. */
  transform(path: string, text: string): Transformed | undefined {
    const { analyser, file } = this.#open(path, text);
    const { program } = analyser.scope;
    // The bundler reports syntax errors in its own way.
    if (!file || program.getSyntacticDiagnostics(file).length > 0) return undefined;
    const analysis = analyser.analyse(file);
    const { diagnostics } = analysis;
    if (!hasMortiseCode(analysis) && diagnostics.length === 0) return undefined;
    const output =
      diagnostics.length > 0 ? undefined : emitInMemory(program, file, transformerFor(analyser, 'source'), path);
    return { diagnostics, dependencies: this.#importedBy(program, file), output };
  }

  #open(path: string, text: string): { analyser: Analyser; file?: ts.SourceFile } {
    const known = this.#analyser?.scope.program.getSourceFile(path);
    // TypeScript emits nothing for a file that it only reached through node_modules, such as one of a linked package.
    if (known?.text !== text || this.#program?.isSourceFileFromExternalLibrary(known)) {
      this.invalidate(path);
      this.#overlays.set(path, text);
      this.#roots.add(path);
    }
    this.#analyser ??= this.#load();
    return { analyser: this.#analyser, file: this.#analyser.scope.program.getSourceFile(path) };
  }

  #load(): Analyser {
    const host = createHost(this.#options);
    const { getSourceFile, readFile } = host;
    host.readFile = (path) => this.#overlays.get(path) ?? readFile(path);
    host.getSourceFile = (path, ...rest) => {
      if (!this.#parsed.has(path)) this.#parsed.set(path, getSourceFile(path, ...rest));
      return this.#parsed.get(path);
    };
    // An old program would keep its resolutions, and never find a file that has been created since.
    this.#program = ts.createProgram({ rootNames: [...this.#roots], options: this.#options, host });
    return new Analyser(new Scope(this.#program, this.settings.packages));
  }

  #importedBy(program: ts.Program, file: ts.SourceFile): string[] {
    const reached = new Set([file]);
    for (const importer of reached) {
      for (const specifier of specifiersIn(importer)) {
        const imported = importedFile(program.getTypeChecker(), specifier);
        if (imported && !(imported.isDeclarationFile && program.isSourceFileFromExternalLibrary(imported)))
          reached.add(imported);
      }
    }
    return [...reached].slice(1).map(({ fileName }) => fileName);
  }
}
