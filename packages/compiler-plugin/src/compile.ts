import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { warningsOf } from './check/warnings.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { emitInMemory } from './emit/in-memory.js';
import { transformerFor } from './emit/transformer.js';
import ts from './load-typescript.cjs';
import type { Manifest } from './manifest/format.js';
import { applicationFiles, type Plan, type Project, settingsFor } from './program/project.js';
import { importsOf } from './project/internals.js';
import { isDeclaration, portablePath } from './project/paths.js';
import { inMemory } from './project/settings.js';
import { stampOf } from './project/source-cache.js';
import { type Links, linksOf } from './watch/links.js';
import { Session } from './watch/session.js';
import { type Watched, type Watcher, type WatchListener, watchFiles } from './watch/watcher.js';
import { pidsRead } from './wiring/model.js';
import { readWiring } from './wiring/read.js';

export interface CompiledModule {
  /** JavaScript, with its source map inline. */
  readonly code: string;
  readonly format: 'module' | 'commonjs';
  /** The compiled module behind each specifier, path aliases included. */
  readonly imports: ReadonlyMap<string, string>;
  /** Only with `isLive`. */
  readonly links?: Links;
}

export type { Links };

const LOCKFILES = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock'];

export interface Compilation {
  /** The package's folder, to which the manifest's paths are relative. */
  readonly root: string;
  /** The file that was asked for, if it was a file. */
  readonly entry?: string;
  /** By the absolute path of the source. */
  readonly modules: ReadonlyMap<string, CompiledModule>;
  /** It is the output of a build, so it has no `modules`, and the manifest's sources are JavaScript files. */
  readonly isBuilt?: true;
  readonly manifest: Manifest;
  /** The pids that components read, with `pid~` for a factory's. Absent if some are only known at run time. */
  readonly pids?: readonly string[];
  /** About the components that will not start with the others. */
  readonly warnings: readonly Diagnostic[];
  /** Only with `isLive`: the warnings about the files that were compiled this time. */
  readonly recentWarnings?: readonly Diagnostic[];
  /** Only with `isLive`: the text of each JSON file that is imported. */
  readonly json?: ReadonlyMap<string, string>;
  /** Only with `isLive`: the files that say how to compile, and which packages are installed. */
  readonly settingsFiles?: readonly string[];
}

export interface CompileResult {
  /** If there is any, there is no `compilation`. */
  readonly diagnostics: readonly Diagnostic[];
  readonly compilation?: Compilation;
}

function formatOf(
  { fileName, impliedNodeFormat }: ts.SourceFile,
  { module }: ts.CompilerOptions,
): CompiledModule['format'] {
  if (/\.[cm][jt]s$/.test(fileName)) return /\.m[jt]s$/.test(fileName) ? 'module' : 'commonjs';
  const followsPackage = module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return (followsPackage ? impliedNodeFormat : module) === ts.ModuleKind.CommonJS ? 'commonjs' : 'module';
}

function compileModule(
  { program, analyser }: Project,
  file: ts.SourceFile,
  isLive?: boolean,
): CompiledModule | undefined {
  const before = [transformerFor(analyser, 'source')];
  const output = emitInMemory(program, file, { before }, pathToFileURL(file.fileName).href);
  if (!output) return undefined;
  const map = Buffer.from(JSON.stringify(output.map)).toString('base64');
  const imports = importsOf(program, file)
    .filter(({ file: imported }) => !imported.isDeclarationFile && !program.isSourceFileFromExternalLibrary(imported))
    .map(({ specifier, file: imported }) => [specifier, resolve(imported.fileName)] as const);
  return {
    code: `${output.code}//# sourceMappingURL=data:application/json;base64,${map}\n`,
    format: formatOf(file, program.getCompilerOptions()),
    imports: new Map(imports),
    ...(isLive && { links: linksOf(analyser, file, output.code) }),
  };
}

const jsonOf = ({ program }: Project): Map<string, string> =>
  new Map(
    program
      .getSourceFiles()
      .filter((file) => file.fileName.endsWith('.json') && !program.isSourceFileFromExternalLibrary(file))
      .map(({ fileName, text }) => [resolve(fileName), text]),
  );

interface CompilePlan extends Plan {
  readonly entry?: string;
}

function planCompilation(path: string): CompilePlan {
  const settings = settingsFor(path);
  const { entry } = settings;
  const roots = entry ? [entry, ...settings.files.filter(isDeclaration)] : applicationFiles(settings);
  return { settings, entry, roots, options: inMemory(settings.options) };
}

interface CompilerOptions {
  /** Files that are not compiled, but whose change is also reported. */
  readonly alsoWatch?: readonly string[];
  /** Also finds out what it takes to replace modules in a running process. */
  readonly isLive?: boolean;
}

/** Compiles in memory, and after that only what has changed. */
class Compiler implements Watched<CompileResult> {
  readonly outDirs = [];
  readonly #session: Session<CompilePlan>;
  #modules = new Map<string, CompiledModule>();
  #result: CompileResult = { diagnostics: [] };
  #otherStamps = '';

  constructor(
    path: string,
    lasting: boolean,
    private readonly options: CompilerOptions = {},
  ) {
    this.#session = new Session(() => planCompilation(path), lasting);
  }

  get folders(): string[] {
    const settings = this.#session.plan?.settings;
    return settings ? [settings.tsconfig ? dirname(settings.tsconfig) : settings.folder] : [];
  }

  get inputs(): string[] {
    return [...this.#others, ...this.#session.inputs];
  }

  get #others(): string[] {
    const { alsoWatch = [], isLive } = this.options;
    return [...alsoWatch, ...(isLive ? this.#lockfiles : [])];
  }

  get #lockfiles(): string[] {
    const root = this.#session.plan?.settings.packages.own.root;
    return root ? LOCKFILES.map((name) => join(root, name)) : [];
  }

  replan(): void {
    this.#session.replan();
  }

  run(): CompileResult {
    const otherStamps = String(this.options.alsoWatch?.map(stampOf));
    if (otherStamps !== this.#otherStamps) this.#result = { ...this.#result };
    this.#otherStamps = otherStamps;
    const update = this.#session.update();
    if (update) {
      const { project, plan, diagnostics } = update;
      this.#result = { diagnostics, compilation: project && this.#compile(project, plan) };
    }
    return this.#result;
  }

  #compile(project: Project, { settings, entry, roots }: CompilePlan): Compilation {
    const unwritten = new Set(this.#session.unwritten(project));
    const modules = project.sources.flatMap((file) => {
      const path = resolve(file.fileName);
      const module = unwritten.has(file) ? compileModule(project, file, this.options.isLive) : this.#modules.get(path);
      return module ? [[path, module] as const] : [];
    });
    this.#modules = new Map(modules);
    this.#session.written();
    const { root } = settings.packages.own;
    const own = new Set(roots);
    const listed = entry ? project.sources : project.sources.filter(({ fileName }) => own.has(fileName));
    const manifest = this.#session.manifest(project, listed, ({ fileName }) => portablePath(root, fileName));
    const pids = (): string[] | undefined =>
      entry ? undefined : pidsRead(readWiring(project.analyser, listed, manifest).wiring);
    const warnings = (): Diagnostic[] => (entry ? [] : warningsOf(project));
    const code = { root, entry, modules: this.#modules, manifest };
    if (!this.options.isLive) return { ...code, pids: pids(), warnings: warnings() };
    return {
      ...code,
      recentWarnings: entry
        ? []
        : warningsOf(
            project,
            project.sources.filter((file) => unwritten.has(file)),
          ),
      json: jsonOf(project),
      settingsFiles: [...settings.configFiles, ...this.#lockfiles],
      // These two look at every file, which a replacement need not wait for.
      get pids() {
        return pids();
      },
      get warnings() {
        return warnings();
      },
    };
  }
}

/** Compiles a file and what it imports, or a folder less its tests, without writing anything. */
export function compile(path = '.'): CompileResult {
  return new Compiler(path, false).run();
}

export interface WatchCompileOptions extends CompilerOptions, WatchListener<CompileResult> {
  /** Called after each change, even of a file that is not compiled, with the `performance.now()` of its notice. */
  onLook?(since: number): void;
}

/** Compiles in memory, and again after each change, until it is closed. */
export function watchCompile(path: string, options: WatchCompileOptions): Watcher {
  return watchFiles(new Compiler(path, true, options), options, options.onLook);
}
