import { join } from 'node:path';
import type ts from 'typescript';
import { createManifest } from '../describe/create.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { sharedId } from '../diagnostics/problems.js';
import type { Manifest } from '../manifest/format.js';
import { checkProject, loadProject, obstaclesTo, type Plan, type Project } from '../program/project.js';
import { SourceCache, stampOf } from '../project/source-cache.js';
import { hasSameOutline, type ImportGraph, importGraphOf, isGlobal, withImporters } from './impact.js';
import { ManifestParts } from './manifest-parts.js';

export interface Update<P extends Plan> {
  readonly plan: P;
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if there are diagnostics. */
  readonly project?: Project;
}

const SHARED_ID = sharedId('', '').code;

/** If this changes, nothing that was worked out before still holds. */
function fingerprintOf({ settings, options }: Plan): string {
  const packageStamp = stampOf(join(settings.packages.own.root, 'package.json'));
  return JSON.stringify([{ ...options, configFile: undefined }, settings.references, packageStamp]);
}

/** A project that is checked again after edits, in only the files that they can affect. */
export class Session<P extends Plan> {
  #plan?: P;
  #fingerprint = '';
  #needsPlan = true;
  #cache = new SourceCache();
  #project?: Project;
  #graph: ImportGraph = new Map();
  #parts = new ManifestParts();
  /** The files that declare each service id. */
  readonly #claims = new Map<string, Set<string>>();
  #isContested = false;
  readonly #unchecked = new Set<string>();
  readonly #unwritten = new Set<string>();

  /** Unless it is `lasting`, it is updated once, and keeps no records for later. */
  constructor(
    private readonly makePlan: () => P,
    private readonly lasting: boolean,
  ) {}

  get plan(): P | undefined {
    return this.#plan;
  }

  /** The paths of all that was read. */
  get inputs(): string[] {
    return [...(this.#plan?.settings.configFiles ?? []), ...this.#graph.keys()];
  }

  /** Files may have been added or removed, or settings changed. */
  replan(): void {
    this.#needsPlan = true;
  }

  /** Gives `undefined` if nothing has changed since the last time. */
  update(): Update<P> | undefined {
    const [isReplanned, earlier] = [this.#needsPlan, this.#plan];
    const plan = isReplanned || !earlier ? this.makePlan() : earlier;
    const obstacles = obstaclesTo(plan);
    const fingerprint = obstacles.length > 0 ? JSON.stringify(obstacles) : fingerprintOf(plan);
    const isNew = fingerprint !== this.#fingerprint;
    [this.#plan, this.#fingerprint, this.#needsPlan] = [plan, fingerprint, false];
    if (isNew) [this.#cache, this.#project, this.#graph] = [new SourceCache(), undefined, new Map()];
    if (obstacles.length > 0) return isNew ? { plan, diagnostics: obstacles } : undefined;

    const edited = this.#cache.refresh();
    const before = this.#project;
    if (before && edited.length === 0 && !isReplanned) return undefined;
    // An old program would keep its resolutions, and never find a file that has been created since.
    const project = loadProject(plan, { cache: this.#cache, old: isReplanned ? undefined : before });
    this.#project = project;
    const affected = this.#affected(before, project, new Set(edited));
    if (!affected && String(earlier?.roots) === String(plan.roots)) return undefined;
    const diagnostics = this.#check(project, affected ?? []);
    return { plan, diagnostics, project: diagnostics.length === 0 ? project : undefined };
  }

  /** The files whose output is out of date, until `written` is called. */
  unwritten({ program }: Project): ts.SourceFile[] {
    const isEmitted = (file: ts.SourceFile): boolean =>
      !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file);
    return program.getSourceFiles().filter((file) => this.#unwritten.has(file.fileName) && isEmitted(file));
  }

  written(): void {
    this.#unwritten.clear();
  }

  manifest(project: Project, files: readonly ts.SourceFile[], outputOf: (file: ts.SourceFile) => string): Manifest {
    return this.lasting
      ? this.#parts.assemble(project, files, outputOf)
      : createManifest(project.analyser, files, outputOf);
  }

  /** Gives `undefined` if the two programs have the same files, with the same text. */
  #affected(before: Project | undefined, now: Project, edited: ReadonlySet<string>): string[] | undefined {
    const all = now.program.getSourceFiles().map(({ fileName }) => fileName);
    const oldGraph = this.#graph;
    if (this.lasting) this.#graph = importGraphOf(now.program);
    if (!before) return all;

    const versionsOf = (path: string): (ts.SourceFile | undefined)[] =>
      [before, now].map(({ program }) => program.getSourceFile(path));
    const differs = (path: string): boolean => {
      const [old, current] = versionsOf(path);
      return old?.text !== current?.text;
    };
    const changed = [...new Set([...oldGraph.keys(), ...all])].filter(
      (path) => (edited.has(path) || oldGraph.has(path) !== this.#graph.has(path)) && differs(path),
    );
    const rewired = all.filter((path) => String(oldGraph.get(path)) !== String(this.#graph.get(path)));
    if (changed.length + rewired.length === 0) return undefined;

    const imported = new Set([...this.#graph.values()].flat());
    const isSeen = (path: string): boolean =>
      imported.has(path) || versionsOf(path).some((file) => file && isGlobal(file));
    const visible = changed.filter((path) => isSeen(path) && !hasSameOutline(path, before.program, now.program));
    const reached = withImporters(this.#graph, [...visible, ...rewired]);
    if ([...reached].flatMap(versionsOf).some((file) => file && isGlobal(file))) return all;
    return [...reached, ...changed, ...this.#parts.dependentsOf(changed)];
  }

  #check(project: Project, affected: readonly string[]): readonly Diagnostic[] {
    for (const path of affected) {
      this.#unchecked.add(path);
      this.#unwritten.add(path);
      this.#parts.forget(path);
    }
    const all = project.program.getSourceFiles();
    let verdict = checkProject(
      project,
      all.filter(({ fileName }) => this.#unchecked.has(fileName)),
    );
    // Only the analysis of every file shows whether two types that are in use have one id.
    if (this.#noteClaims(project) || this.#isContested) {
      verdict = checkProject(
        project,
        all.filter((file) => this.#unchecked.has(file.fileName) || !file.isDeclarationFile),
      );
      this.#claims.clear();
      this.#noteClaims(project);
    }
    this.#isContested = verdict.diagnostics.some(({ code }) => code === SHARED_ID);
    this.#unchecked.clear();
    for (const { fileName } of verdict.unsound) this.#unchecked.add(fileName);
    return verdict.diagnostics;
  }

  /** Gives whether an id that one file had is now claimed by another. */
  #noteClaims({ analyser }: Project): boolean {
    let isContested = false;
    for (const [id, owners] of analyser.scope.idOwners) {
      const known = this.#claims.get(id) ?? new Set();
      const paths = [...owners].map((owner) => owner.getSourceFile().fileName);
      isContested ||= known.size > 0 && paths.some((path) => !known.has(path));
      this.#claims.set(id, new Set([...known, ...paths]));
    }
    return isContested;
  }
}
