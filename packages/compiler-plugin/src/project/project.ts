import { realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';
import { Analyser } from '../analyse/analyser.js';
import { Scope } from '../analyse/scope.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { fromTypeScript, inSourceOrder } from '../diagnostics/locate.js';
import { nothingToCompile } from '../diagnostics/problems.js';
import { createHost } from './host.js';
import { Packages } from './packages.js';
import { isDeclaration, isTest, isToolConfig, isTypeScript, portablePath, shown } from './paths.js';
import { loadSettings, type Settings } from './settings.js';

export interface Project {
  readonly program: ts.Program;
  readonly analyser: Analyser;
  /** The files that are emitted, in the order of their paths. */
  readonly sources: readonly ts.SourceFile[];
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
  return { folder: absolute, packages: new Packages(absolute), options: {}, files: [], diagnostics: [problem] };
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

function check(program: ts.Program, analyser: Analyser, sources: readonly ts.SourceFile[]): Diagnostic[] {
  // After a syntax error, or a wrong option, all else is noise.
  const basic = [...program.getOptionsDiagnostics(), ...program.getSyntacticDiagnostics()];
  if (basic.length > 0) return basic.map(fromTypeScript);
  const semantic = [...program.getGlobalDiagnostics(), ...program.getSemanticDiagnostics()].map(fromTypeScript);
  // A type that TypeScript could not resolve looks like `any` to us, and one error is enough.
  const placeOf = ({ location }: Diagnostic): string => `${location?.file}:${location?.line}:${location?.column}`;
  const reported = new Set(semantic.map(placeOf));
  const ours = sources.flatMap((file) => analyser.analyse(file).diagnostics);
  return [...semantic, ...ours.filter((diagnostic) => !reported.has(placeOf(diagnostic)))];
}

/** Parses and checks `roots` and all that they import. Gives only diagnostics if it cannot begin. */
export function openProject(
  settings: Settings,
  roots: readonly string[],
  options: ts.CompilerOptions,
): Project | Pick<Project, 'diagnostics'> {
  if (settings.diagnostics.length > 0) return { diagnostics: settings.diagnostics };
  if (roots.every(isDeclaration)) {
    const reason = settings.tsconfig
      ? `has no source files that ${shown(settings.tsconfig)} includes`
      : 'has no TypeScript source files';
    return { diagnostics: [nothingToCompile(shown(settings.folder), reason)] };
  }
  const host = createHost(options);
  const program = ts.createProgram({ rootNames: roots, options, host, projectReferences: settings.references });
  const analyser = new Analyser(new Scope(program, settings.packages));
  const sources = program
    .getSourceFiles()
    .filter(
      (file) =>
        !file.isDeclarationFile && !file.fileName.endsWith('.json') && !program.isSourceFileFromExternalLibrary(file),
    )
    .sort((a, b) => a.fileName.localeCompare(b.fileName, 'en'));
  return { program, analyser, sources, diagnostics: inSourceOrder(check(program, analyser, sources)) };
}

export const isSound = (project: Project | Pick<Project, 'diagnostics'>): project is Project =>
  'program' in project && project.diagnostics.length === 0;
