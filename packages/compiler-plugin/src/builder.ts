import { dirname, join, resolve } from 'node:path';
import type ts from 'typescript';
import { MANIFEST_FILE } from '#runtime';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { fromTypeScript } from './diagnostics/locate.js';
import { keepTags } from './emit/kept-tags.js';
import { toOutputs } from './emit/specifiers.js';
import { transformerFor } from './emit/transformer.js';
import type { Manifest } from './manifest/format.js';
import { filesToRecord, findForeignFile, writeFiles } from './program/output.js';
import { applicationFiles, type Plan, type Project } from './program/project.js';
import { commonFolder, isDeclaration, portablePath } from './project/paths.js';
import { DEFAULT_OUT_DIR, emitting, type Settings } from './project/settings.js';
import { Session } from './watch/session.js';

/** What was written for one project. */
export interface BuildOutput {
  readonly outDir: string;
  readonly sourceCount: number;
  readonly manifest: Manifest;
}

export interface ProjectResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly output?: BuildOutput;
}

export interface BuildPlan extends Plan {
  readonly outDir: string;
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

export function planBuild(settings: Settings & { readonly entry?: string }, requestedOutDir?: string): BuildPlan {
  const { tsconfig, entry } = settings;
  const outDir = resolve(
    requestedOutDir ?? settings.options.outDir ?? join(tsconfig ? dirname(tsconfig) : settings.folder, DEFAULT_OUT_DIR),
  );
  const included = entry
    ? [entry, ...settings.files.filter(isDeclaration)]
    : tsconfig
      ? settings.files
      : applicationFiles(settings);
  const isOutput = (file: string): boolean => !portablePath(outDir, file).startsWith('../');
  const isAmongSources = included.some((file) => !isDeclaration(file) && isOutput(file));
  const roots = included.filter((file) => isAmongSources || !(isDeclaration(file) && isOutput(file)));
  return { settings, roots, options: optionsFor(settings, roots, outDir), outDir, readsOutputs: true };
}

/** Builds one project, and after that only what has changed. */
export class Builder {
  readonly session: Session<BuildPlan>;
  /** The JavaScript of each source, relative to the output folder. */
  readonly #scripts = new Map<string, string>();
  #result: ProjectResult = { diagnostics: [] };

  constructor(makePlan: () => BuildPlan, lasting: boolean) {
    this.session = new Session(makePlan, lasting);
  }

  /** Gives the same object as before if nothing has changed. */
  run(): ProjectResult {
    const update = this.session.update();
    if (update)
      this.#result = update.project ? this.#write(update.project, update.plan) : { diagnostics: update.diagnostics };
    return this.#result;
  }

  #write(project: Project, plan: BuildPlan): ProjectResult {
    const { outDir, settings } = plan;
    const { files, diagnostics } = this.#emit(project, plan);
    if (diagnostics.length > 0) return { diagnostics };
    // A folder that tsconfig.json sets aside for output is there to be overwritten.
    const foreign = outDir === resolve(settings.options.outDir ?? '/') ? undefined : findForeignFile(outDir, files);
    if (foreign) return { diagnostics: [foreign] };

    const facts = this.session.manifest(project, project.sources, ({ fileName }) => this.#scripts.get(fileName) ?? '');
    const manifest = { ...facts, files: filesToRecord(outDir, files.keys()) };
    // The manifest goes first, so that a build that is cut short still knows its own files.
    const failure = writeFiles(
      new Map([[join(outDir, MANIFEST_FILE), `${JSON.stringify(manifest, undefined, 2)}\n`], ...files]),
    );
    if (failure) return { diagnostics: [failure] };
    this.session.written();
    return { diagnostics: [], output: { outDir, sourceCount: project.sources.length, manifest } };
  }

  #emit(project: Project, plan: BuildPlan): { files: Map<string, string>; diagnostics: Diagnostic[] } {
    const { outDir, settings } = plan;
    const files = new Map<string, string>();
    const write: ts.WriteFileCallback = (path, text, byteOrderMark, _onError, [source] = []) => {
      // It would hold nothing, and replace the one that tsc keeps.
      if (path.endsWith('.tsbuildinfo')) return;
      files.set(resolve(path), byteOrderMark ? `\uFEFF${text}` : text);
      if (source && /\.[cm]?jsx?$/.test(path)) this.#scripts.set(source.fileName, portablePath(outDir, path));
    };
    const rewriter = toOutputs(project, plan);
    const transformers = {
      before: [transformerFor(project.analyser, 'output')],
      after: [rewriter],
      afterDeclarations: [rewriter, keepTags],
    };
    const unwritten = this.session.unwritten(project);
    const diagnostics = (unwritten.length >= project.sources.length ? [undefined] : unwritten).flatMap(
      (file) => project.program.emit(file, write, undefined, false, transformers).diagnostics,
    );
    if (!settings.tsconfig && !settings.packages.own.isModule)
      files.set(join(outDir, 'package.json'), '{ "type": "module" }\n');
    return { files, diagnostics: diagnostics.map(fromTypeScript) };
  }
}
