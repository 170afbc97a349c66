import { dirname } from 'node:path';
import { Builder, type BuildOutput, type BuildPlan, type ProjectResult, planBuild } from './builder.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { settingsFor } from './program/project.js';
import { isDeclaration } from './project/paths.js';
import { referencesOf } from './project/references.js';
import { settingsOfTsconfig } from './project/settings.js';
import { type Watched, type Watcher, type WatchListener, watchFiles } from './watch/watcher.js';

/** The options of `build`. */
export interface BuildOptions {
  /** Default: the `outDir` of tsconfig.json, or else `dist` in the project. Referenced projects keep their own. */
  readonly outDir?: string;
}

/** The options of `watchBuild`. */
export interface WatchBuildOptions extends BuildOptions, WatchListener<BuildResult> {}

/** What a build wrote, or why it failed. */
export interface BuildResult {
  /** If there is any, the build failed. */
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if the build failed, or the tsconfig.json only lists other projects. */
  readonly output?: BuildOutput;
  /** Of the referenced projects that were built first. */
  readonly references: readonly BuildOutput[];
}

/** The output goes where TypeScript will look for it, which without `outDir` is beside the sources. */
function planReferenced(tsconfig: string): BuildPlan {
  const settings = settingsOfTsconfig(tsconfig);
  const { outDir, rootDir } = settings.options;
  return planBuild(settings, outDir ?? rootDir ?? dirname(tsconfig));
}

/** A project and those that it refers to. */
class Solution implements Watched<BuildResult> {
  folders: readonly string[] = [];
  readonly #own: Builder;
  #referenced = new Map<string, Builder>();
  #order?: { readonly builders: readonly Builder[]; readonly cycle?: Diagnostic };
  #configFiles: readonly string[] = [];
  #latest?: { readonly steps: readonly ProjectResult[]; readonly result: BuildResult };

  constructor(
    private readonly path: string,
    { outDir }: BuildOptions,
    private readonly lasting: boolean,
  ) {
    this.#own = new Builder(() => planBuild(settingsFor(path), outDir), lasting);
  }

  get outDirs(): string[] {
    return (this.#order?.builders ?? []).flatMap(({ session }) => session.plan?.outDir ?? []);
  }

  get inputs(): string[] {
    return [...this.#configFiles, ...(this.#order?.builders ?? []).flatMap(({ session }) => session.inputs)];
  }

  replan(): void {
    this.#order = undefined;
    for (const { session } of [this.#own, ...this.#referenced.values()]) session.replan();
  }

  run(): BuildResult {
    this.#order ??= this.#arrange();
    const { builders, cycle } = this.#order;
    if (cycle) return { diagnostics: [cycle], references: [] };
    const steps: ProjectResult[] = [];
    for (const builder of builders) if (steps.every(({ output }) => output)) steps.push(builder.run());
    const latest = this.#latest;
    if (latest?.steps.length === steps.length && steps.every((step, index) => step === latest.steps[index]))
      return latest.result;
    const own = steps[builders.indexOf(this.#own)];
    const result = {
      diagnostics: steps.flatMap(({ diagnostics }) => diagnostics),
      output: own?.output,
      references: steps.flatMap((step) => (step !== own && step.output) || []),
    };
    this.#latest = { steps, result };
    return result;
  }

  #arrange(): { builders: Builder[]; cycle?: Diagnostic } {
    const settings = settingsFor(this.path);
    const { projects, cycle } = referencesOf(settings);
    // One that only lists others, or only checks types, has nothing to build.
    const paths = [...projects]
      .filter(([, { options, fileNames, errors }]) =>
        fileNames.length === 0
          ? !options.configFilePath && errors.length > 0
          : !options.noEmit && !fileNames.every(isDeclaration),
      )
      .map(([path]) => path);
    this.#referenced = new Map(
      paths.map((path) => [path, this.#referenced.get(path) ?? new Builder(() => planReferenced(path), this.lasting)]),
    );
    this.#configFiles = [...settings.configFiles, ...projects.keys()];
    this.folders = [settings.tsconfig ? dirname(settings.tsconfig) : settings.folder, ...paths.map(dirname)];
    const onlyLists = paths.length > 0 && settings.diagnostics.length === 0 && settings.files.every(isDeclaration);
    return { builders: [...this.#referenced.values(), ...(onlyLists ? [] : [this.#own])], cycle };
  }
}

/** Compiles a project after those that it refers to, and writes JavaScript and a manifest for each that has no mistakes. */
export function build(folder = '.', options: BuildOptions = {}): BuildResult {
  return new Solution(folder, options, false).run();
}

/** Builds, and builds again after each change, until it is closed. */
export function watchBuild(folder: string, options: WatchBuildOptions): Watcher {
  return watchFiles(new Solution(folder, options, true), options);
}
