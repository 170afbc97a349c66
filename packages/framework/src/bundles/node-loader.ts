// Has Node import a bundle's files as they are. Node keeps what it has loaded from a path until the process ends.
import { rmSync } from 'node:fs';
import { realpath, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MortiseError } from 'mortise/runtime';
import { temporaryName } from '../storage/atomic.js';
import { copyTree } from '../storage/trees.js';
import type { Exports } from './loader.js';
import { forgetPeers, linkPeers, type Peer } from './peers.js';

const require = createRequire(import.meta.url);

const USED = Symbol.for('mortise.loadedFolders');
const shared = globalThis as { [USED]?: Set<string> };

/** Converted code finds a default export by this mark. The getters keep an `export let` up to date. */
function marked(namespace: Exports): Exports {
  const module = Object.defineProperty({}, '__esModule', { value: true });
  for (const name of Object.keys(namespace).filter((each) => each !== '__esModule'))
    Object.defineProperty(module, name, { enumerable: true, get: () => namespace[name] });
  return module;
}

export class NodeLoader {
  readonly #modules = new Map<string, { readonly exports: Exports; readonly required: Exports }>();
  #folder: Promise<string> | undefined;
  #linking: Promise<void> | undefined;
  #place: { readonly path: string; readonly isCopy: boolean } | undefined;

  constructor(
    private readonly root: string,
    private readonly title: string,
    private readonly borrower?: string,
  ) {}

  /** Where it is loaded from. */
  get folder(): Promise<string> {
    this.#folder ??= this.#claim();
    return this.#folder;
  }

  /** Comes before `import`. Only the first call that succeeds counts. */
  link(peers: () => Promise<Peer[]>): Promise<void> {
    this.#linking ??= this.folder
      .then(async (folder) => linkPeers(folder, await peers()))
      .catch((error: unknown) => {
        this.#linking = undefined;
        throw error;
      });
    return this.#linking;
  }

  async import(name: string): Promise<void> {
    if (this.#modules.has(name)) return;
    await (this.#linking ?? this.#tooEarly());
    const path = join(await this.folder, name);
    const namespace: Exports = await import(pathToFileURL(path).href);
    // Of CommonJS, `import` gives only the names that Node could tell from the text.
    const cached = require.cache[path];
    const isCommonJs = cached !== undefined && 'default' in namespace && cached.exports === namespace.default;
    const exports: Exports = isCommonJs ? cached.exports : namespace;
    this.#modules.set(name, { exports, required: isCommonJs ? exports : marked(namespace) });
  }

  /** A module that has been imported. */
  load(name: string): Exports {
    return (this.#modules.get(name) ?? this.#tooEarly()).exports;
  }

  /** The same, for a bundle that runs as CommonJS. */
  required(name: string): Exports {
    return (this.#modules.get(name) ?? this.#tooEarly()).required;
  }

  close(): void {
    if (!this.#place) return;
    forgetPeers(this.#place.path);
    try {
      if (this.#place.isCopy) rmSync(this.#place.path, { recursive: true, force: true });
    } catch {
      // The next launch deletes it.
    }
  }

  /**
   * After a refresh, a restart of the framework or a cleaning, Node would answer for the same path with the old modules
   * and their old peers. A copy has paths that it has not seen.
   */
  async #claim(): Promise<string> {
    const root = await realpath(this.root);
    shared[USED] ??= new Set();
    const isUsed = shared[USED].has(root);
    const isCopy = isUsed || this.borrower !== undefined;
    shared[USED].add(root);
    const path = isCopy ? join(root, temporaryName(isUsed ? undefined : this.borrower)) : root;
    this.#place = { path, isCopy };
    // A borrower that is started again and again has the same name, so its copies do not pile up.
    if (isCopy) await rm(path, { recursive: true, force: true }).then(() => copyTree(root, path));
    return path;
  }

  #tooEarly(): never {
    throw new MortiseError('unresolved', {
      what: `${this.title} has the loader "node", and is in a cycle of imports with a bundle that has not.`,
      fix: 'Give them the same loader, or move what they share to a third bundle.',
    });
  }
}
