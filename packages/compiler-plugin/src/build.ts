import { dirname, join, resolve } from 'node:path';
import type ts from 'typescript';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { fromTypeScript } from './diagnostics/locate.js';
import { completeSpecifiers } from './emit/specifiers.js';
import { transformerFor } from './emit/transformer.js';
import { createManifest } from './manifest/create.js';
import { MANIFEST_FILE, type Manifest } from './manifest/format.js';
import { filesToRecord, findForeignFile, writeFiles } from './project/output.js';
import { commonFolder, isDeclaration, portablePath } from './project/paths.js';
import { applicationFiles, isSound, openProject, type Project, settingsFor } from './project/project.js';
import { DEFAULT_OUT_DIR, emitting, type Settings } from './project/settings.js';

export interface BuildOptions {
  /** Default: the `outDir` of tsconfig.json, or else `dist` in the project. */
  readonly outDir?: string;
}

export interface BuildResult {
  /** If there is any, the build failed. */
  readonly diagnostics: readonly Diagnostic[];
  readonly output?: { readonly outDir: string; readonly sourceCount: number; readonly manifest: Manifest };
}

function emit(
  { program, analyser }: Project,
  settings: Settings,
  outDir: string,
): { files: Map<string, string>; outputs: Map<string, string>; diagnostics: Diagnostic[] } {
  const files = new Map<string, string>();
  const outputs = new Map<string, string>();
  const write: ts.WriteFileCallback = (path, text, byteOrderMark, _onError, [source] = []) => {
    files.set(resolve(path), byteOrderMark ? `\uFEFF${text}` : text);
    if (source && /\.[cm]?jsx?$/.test(path)) outputs.set(source.fileName, portablePath(outDir, path));
  };
  // With a tsconfig.json, imports come out as it says. Without one, they come out so that Node can run them.
  const completion = settings.tsconfig ? [] : [completeSpecifiers(program)];
  const { diagnostics } = program.emit(undefined, write, undefined, false, {
    before: [transformerFor(analyser, 'output')],
    after: completion as ts.TransformerFactory<ts.SourceFile>[],
    afterDeclarations: completion,
  });
  if (!settings.tsconfig && !settings.packages.own.isModule)
    files.set(join(outDir, 'package.json'), '{ "type": "module" }\n');
  return { files, outputs, diagnostics: diagnostics.map(fromTypeScript) };
}

function optionsFor(
  { tsconfig, options, packages }: Settings,
  roots: readonly string[],
  outDir: string,
): ts.CompilerOptions {
  const sources = roots.filter((file) => !isDeclaration(file));
  // As TypeScript 5 does. Version 6 asks for rootDir to be written down.
  const rootDir = options.rootDir ?? (tsconfig && !options.composite ? commonFolder(sources) : undefined);
  // Declarations put limits on the source, which an application has no reason to meet.
  const declaration = tsconfig ? options.declaration : packages.own.isLibrary;
  return Object.assign(emitting(options), { outDir, rootDir, declaration });
}

/** Compiles a project, and writes its JavaScript and manifest. If it has mistakes, nothing is written. */
export function build(folder = '.', options: BuildOptions = {}): BuildResult {
  const settings = settingsFor(folder);
  const { tsconfig, entry } = settings;
  const outDir = resolve(
    options.outDir ?? settings.options.outDir ?? join(tsconfig ? dirname(tsconfig) : settings.folder, DEFAULT_OUT_DIR),
  );
  const included = entry
    ? [entry, ...settings.files.filter(isDeclaration)]
    : tsconfig
      ? settings.files
      : applicationFiles(settings);
  const isEarlierOutput = (file: string): boolean =>
    isDeclaration(file) && !portablePath(outDir, file).startsWith('../');
  const roots = included.filter((file) => !isEarlierOutput(file));
  const project = openProject(settings, roots, optionsFor(settings, roots, outDir));
  if (!isSound(project)) return { diagnostics: project.diagnostics };

  const { files, outputs, diagnostics } = emit(project, settings, outDir);
  if (diagnostics.length > 0) return { diagnostics };
  // A folder that tsconfig.json sets aside for output is there to be overwritten.
  const foreign = outDir === resolve(settings.options.outDir ?? '/') ? undefined : findForeignFile(outDir, files);
  if (foreign) return { diagnostics: [foreign] };

  const facts = createManifest(project.analyser, project.sources, ({ fileName }) => outputs.get(fileName) ?? '');
  const manifest = { ...facts, files: filesToRecord(outDir, files.keys()) };
  // The manifest goes first, so that a build that is cut short still knows its own files.
  const failure = writeFiles(
    new Map([[join(outDir, MANIFEST_FILE), `${JSON.stringify(manifest, undefined, 2)}\n`], ...files]),
  );
  if (failure) return { diagnostics: [failure] };
  return { diagnostics: [], output: { outDir, sourceCount: project.sources.length, manifest } };
}
