import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '#runtime';
import { installStore, type Load } from '../run/modules.js';
import { ModuleStore, type Revision } from '../run/resolve.js';
import { masked } from '../secrets.js';
import { UserError } from '../user-error.js';
import { componentModules, editedBetween, pathsOf, reachedFrom, staleModules } from './graph.js';
import { Imports } from './imports.js';
import type { Code } from './messages.js';
import { Openings } from './openings.js';
import { shown } from './shown.js';

const { cache } = createRequire(import.meta.url);

/** Node frees no ES module, nor anything that one refers to. */
const MOST_OLD_MODULES = 2000;
const MOST_GROWTH_MEGABYTES = 512;
/** As long as a runtime waits for a start. */
const LOAD_SECONDS = 10;

/** Thrown where only a new process will do. Its message says why, as a clause. */
export class NeedsRestart extends Error {}

function restartFor(reason: string | undefined): void {
  if (reason) throw new NeedsRestart(reason);
}

function megabytesInUse(): number {
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

const firstOf = <T>(paths: Iterable<string>, pick: (path: string) => T | undefined): T | undefined =>
  [...paths].map(pick).find((found) => found !== undefined);

/** Loads the application's modules, and then new versions of them. */
export class Loader {
  readonly load: Load;
  readonly #imports = new Imports();
  readonly #openings = new Openings();
  readonly #store: ModuleStore;
  /** Asking Node again would cost each save a trip to the thread of the hooks for every module. */
  readonly #exports = new Map<string, ReturnType<Load>>();
  /** The code that is running, and every path that has ever been a part of it. */
  #code: Code;
  readonly #compiled: Set<string>;
  #version = 0;
  #oldModules = 0;
  #firstMegabytes?: number;
  /** What a version did before it was refused. */
  #leftover?: string;

  constructor(code: Code) {
    this.#code = code;
    this.#compiled = new Set(pathsOf(code));
    this.#store = new ModuleStore(code.modules, this.#imports.note);
    const load = installStore(this.#store, { modules: code.modules, port: this.#imports.ports[1] });
    this.load = (path) => {
      const exports = this.#exports.get(path) ?? this.#openings.during(() => load(path));
      this.#exports.set(path, exports);
      return exports;
    };
  }

  /** Whether `code` differs from what is running. */
  isNew(code: Code): boolean {
    return editedBetween(this.#code, code).length > 0;
  }

  /** A file that Node has loaded by itself cannot be loaded again. */
  checkOtherFiles(): void {
    const isEdited = (path: string): boolean =>
      !this.#compiled.has(path) && (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0) > performance.timeOrigin;
    const edited = [...this.#imports.loaded.keys()].find(isEdited);
    restartFor(edited && `${shown(edited)} has changed, and is not compiled with the folder`);
  }

  /** Loads what is stale in `code`, and calls `use`. If either fails, later imports get the old versions again. */
  async advance<T>(code: Code, use: () => Promise<T>): Promise<T> {
    const before = this.#code;
    const loaded = new Map(this.#imports.loaded);
    const stale = staleModules(editedBetween(before, code), before, code, (path) => loaded.get(path)?.importers ?? []);
    const entries = new Set(componentModules(code));
    const needed = reachedFrom([...entries], code);
    const dropped = [...reachedFrom(componentModules(before), before)].filter((path) => !needed.has(path));
    const leaving = new Set([...stale, ...dropped].filter((path) => loaded.has(path)));
    this.#checkMemory(leaving.size);
    restartFor(this.#leftover ?? this.#elsewhere(stale));
    restartFor(firstOf(leaving, (path) => this.#effectOf(path, before) ?? this.#tieOf(path)));

    // Those that are not loaded yet would hold on to this attempt's versions, so they too get one that can be given up.
    const renewed = [...new Set([...stale, ...leaving, ...pathsOf(code).filter((path) => !loaded.has(path))])];
    const undo = this.#renew(renewed, code);
    const loadedNow = (): string[] => renewed.filter((path) => this.#imports.loaded.has(path));
    let loading: string | undefined;
    try {
      for (loading of needed)
        if (code.modules.has(loading) && (loaded.has(loading) ? leaving : entries).has(loading))
          await this.#loadInTime(loading);
      loading = undefined;
      // It may have come too late for the components that are running.
      restartFor(firstOf(loadedNow(), (path) => this.#statementOf(path, code)));
      const result = await use();
      this.#code = code;
      return result;
    } catch (error) {
      const effect = firstOf(loadedNow(), (path) => this.#effectOf(path, code));
      this.#leftover = effect && `in the version that was refused, ${effect}`;
      undo();
      if (loading && loaded.has(loading) && (await this.#failsAsBefore(loading, renewed, code, error)))
        throw new NeedsRestart(`${shown(loading)} cannot be loaded twice (${masked(messageOf(error)).split('\n')[0]})`);
      throw error;
    }
  }

  /** If the running version throws the same when it is loaded again, as when it registers a name, the edit is not at fault. */
  async #failsAsBefore(path: string, renewed: readonly string[], code: Code, error: unknown): Promise<boolean> {
    // JSON is read from the disk, so its old version cannot be loaded.
    const isJsonSame = isDeepStrictEqual(this.#code.json, code.json);
    if (!isJsonSame || error instanceof NeedsRestart || error instanceof UserError) return false;
    const undo = this.#renew(renewed, this.#code);
    return this.#loadInTime(path)
      .then(
        () => false,
        (again: unknown) => messageOf(again) === messageOf(error),
      )
      .finally(undo);
  }

  #loadInTime(path: string): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const what = `${shown(path)} has not finished loading in ${LOAD_SECONDS} seconds.`;
      const fix = 'Move the top-level await in it, or in what it imports, to a @Start method.';
      const timer = setTimeout(() => reject(new UserError(what, fix)), LOAD_SECONDS * 1000);
      this.load(path)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  }

  /** Gives the paths a new version, and returns a function that gives them back their old ones. */
  #renew(paths: readonly string[], code: Code): () => void {
    const version = ++this.#version;
    const { loaded } = this.#imports;
    const old = paths.map((path) => ({ path, seen: loaded.get(path), required: cache[path] }));
    const forget = (path: string): void => {
      loaded.delete(path);
      this.#exports.delete(path);
      delete cache[path];
    };
    for (const path of paths) {
      forget(path);
      this.#compiled.add(path);
    }
    const undo = this.#revise(new Map(paths.map((path) => [path, { module: code.modules.get(path), version }])));
    return () => {
      this.#revise(undo);
      for (const { path, seen, required } of old) {
        forget(path);
        if (seen) loaded.set(path, seen);
        if (required) cache[path] = required;
      }
    };
  }

  #revise(revision: Revision): Revision {
    this.#imports.ports[0].postMessage(revision);
    return this.#store.revise(revision);
  }

  #checkMemory(count: number): void {
    if (count === 0) return;
    const megabytes = megabytesInUse();
    this.#firstMegabytes ??= megabytes;
    this.#oldModules += count;
    const growth = Math.round(megabytes - this.#firstMegabytes);
    if (growth > MOST_GROWTH_MEGABYTES) restartFor(`memory has grown by ${growth} MiB, and Node frees no old module`);
    if (this.#oldModules > MOST_OLD_MODULES) restartFor(`${this.#oldModules} modules are old, and Node frees none`);
  }

  #statementOf(path: string, { modules }: Code): string | undefined {
    const line = modules.get(path)?.links?.effect;
    return line === undefined ? undefined : `${shown(path)}:${line} runs when its module is loaded`;
  }

  #effectOf(path: string, code: Code): string | undefined {
    const opening = this.#openings.byModule.get(path);
    return opening ? `${shown(path)} ${opening} when it is loaded` : this.#statementOf(path, code);
  }

  /** What would keep the old version of a module. */
  #tieOf(path: string): string | undefined {
    const { importers = [], isRequired } = this.#imports.loaded.get(path) ?? {};
    const stranger = [...importers].find((importer) => !this.#compiled.has(importer));
    if (stranger) return `${shown(path)} is imported by ${shown(stranger)}, which is not compiled with the folder`;
    const isModule = this.#code.modules.get(path)?.format === 'module';
    return isRequired && isModule ? `${shown(path)} is an ES module, and is loaded with require()` : undefined;
  }

  #elsewhere(stale: ReadonlySet<string>): string | undefined {
    const used = [...reachedFrom([...this.#imports.runElsewhere], this.#code)].find((path) => stale.has(path));
    return used && `${shown(used)} runs in another thread or process`;
  }
}
