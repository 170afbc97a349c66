import { realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Analyser } from '../analyse/analyser.js';
import { Scope } from '../detect/scope.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { fromTypeScript, inSourceOrder } from '../diagnostics/locate.js';
import { nothingToCompile } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { createHost } from '../project/host.js';
import { Packages } from '../project/packages.js';
import { isDeclaration, isTest, isToolConfig, isTypeScript, portablePath, shown } from '../project/paths.js';
import { ReferencedFiles, referencesOf } from '../project/references.js';
import { loadSettings, type Settings } from '../project/settings.js';
import type { SourceCache } from '../project/source-cache.js';

/** What to compile, and how. */
export interface Plan {
  readonly settings: Settings;
  readonly roots: readonly string[];
  readonly options: ts.CompilerOptions;
  /** Referenced projects have been built. Otherwise their sources are compiled along with this one's. */
  readonly readsOutputs?: boolean;
}

export interface Project {
  readonly program: ts.Program;
  readonly analyser: Analyser;
  /** The files that are emitted, in the order of their paths. */
  readonly sources: readonly ts.SourceFile[];
  readonly referenced: ReferencedFiles;
}

export interface CheckedProject extends Project {
  readonly diagnostics: readonly Diagnostic[];
}

/** The settings for a file or folder, with `diagnostics` if it cannot be compiled at all. */
export function settingsFor(path: string): Settings & { readonly entry?: string } {
  const absolute = resolve(path);
  const stats = statSync(absolute, { throwIfNoEntry: false });
  const entry = stats?.isFile() ? realpathSync(absolute) : undefined;
  if (stats?.isDirectory()) return loadSettings(realpathSync(absolute));
  if (entry && isTypeScript(entry) && !isDeclaration(entry)) return { ...loadSettings(dirname(entry), entry), entry };
  const problem = nothingToCompile(shown(absolute), stats ? 'is not a TypeScript source file' : 'does not exist');
  const packages = new Packages(absolute);
  return { folder: absolute, packages, options: {}, files: [], configFiles: [], diagnostics: [problem] };
}

/** The files in the folder, less tests and the configuration of tools. */
export function applicationFiles({ folder, files, packages }: Settings): string[] {
  return files.filter((file) => {
    const path = portablePath(folder, file);
    return (
      isDeclaration(file) ||
      !(path.startsWith('../') || isTest(path) || isToolConfig(portablePath(packages.own.root, file)))
    );
  });
}

/** Why compiling cannot even begin. */
export function obstaclesTo({ settings, roots }: Plan): readonly Diagnostic[] {
  if (settings.diagnostics.length > 0 || !roots.every(isDeclaration)) return settings.diagnostics;
  const reason = settings.tsconfig
    ? `has no source files that ${shown(settings.tsconfig)} includes`
    : 'has no TypeScript source files';
  return [nothingToCompile(shown(settings.folder), reason)];
}

const byPath = new Intl.Collator('en');

const isSource = (program: ts.Program, file: ts.SourceFile): boolean =>
  !file.isDeclarationFile && !file.fileName.endsWith('.json') && !program.isSourceFileFromExternalLibrary(file);

/** Parses the roots and all that they import. `old` must come from the same plan. */
export function loadProject(plan: Plan, { cache, old }: { cache?: SourceCache; old?: Project } = {}): Project {
  const { settings, roots, options, readsOutputs } = plan;
  const referenced = old?.referenced ?? new ReferencedFiles(referencesOf(settings));
  const host = createHost(options, readsOutputs ? undefined : referenced);
  const program = ts.createProgram({
    rootNames: roots,
    options,
    host: cache?.serve(host) ?? host,
    oldProgram: old?.program,
    projectReferences: readsOutputs ? settings.references : undefined,
  });
  const sources = program
    .getSourceFiles()
    .filter((file) => isSource(program, file))
    .sort((a, b) => byPath.compare(a.fileName, b.fileName));
  return { program, analyser: new Analyser(new Scope(program, settings.packages)), sources, referenced };
}

/** The mistakes in `files`, and those of the files that must be checked again next time. */
export function checkProject(
  { program, analyser }: Project,
  files: readonly ts.SourceFile[],
): { diagnostics: Diagnostic[]; unsound: readonly ts.SourceFile[] } {
  // After a syntax error, or a wrong option, all else is noise.
  const basic = [...program.getOptionsDiagnostics(), ...files.flatMap((file) => program.getSyntacticDiagnostics(file))];
  if (basic.length > 0) return { diagnostics: inSourceOrder(basic.map(fromTypeScript)), unsound: files };

  const unsound = new Set<ts.SourceFile>();
  const noting = <T>(file: ts.SourceFile, found: readonly T[]): readonly T[] => {
    if (found.length > 0) unsound.add(file);
    return found;
  };
  const semantic = [
    ...program.getGlobalDiagnostics(),
    ...files.flatMap((file) => noting(file, program.getSemanticDiagnostics(file))),
  ].map(fromTypeScript);
  // A type that TypeScript could not resolve looks like `any` to us, and one error is enough.
  const placeOf = ({ location }: Diagnostic): string => `${location?.file}:${location?.line}:${location?.column}`;
  const reported = new Set(semantic.map(placeOf));
  const ours = files
    .filter((file) => isSource(program, file))
    .sort((a, b) => byPath.compare(a.fileName, b.fileName))
    .flatMap((file) => noting(file, analyser.analyse(file).diagnostics))
    .filter((diagnostic) => !reported.has(placeOf(diagnostic)));
  return { diagnostics: inSourceOrder([...semantic, ...ours]), unsound: [...unsound] };
}

/** Parses and checks `roots` and all that they import. Gives only diagnostics if it cannot begin. */
export function openProject(
  settings: Settings,
  roots: readonly string[],
  options: ts.CompilerOptions,
): CheckedProject | Pick<CheckedProject, 'diagnostics'> {
  const plan = { settings, roots, options };
  const obstacles = obstaclesTo(plan);
  if (obstacles.length > 0) return { diagnostics: obstacles };
  const project = loadProject(plan);
  return { ...project, diagnostics: checkProject(project, project.program.getSourceFiles()).diagnostics };
}

export const isSound = (project: CheckedProject | Pick<CheckedProject, 'diagnostics'>): project is CheckedProject =>
  'program' in project && project.diagnostics.length === 0;
