import { readFileSync, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { type Addable, MortiseError } from 'mortise/runtime';
import { type Description, describeBundle } from '../packages/description.js';
import { SOURCES } from '../packages/files.js';
import { type HostPackage, packageNameOf } from '../packages/shared.js';
import { isLeftover } from '../storage/atomic.js';
import { messageOf } from '../values.js';
import { type Exports, Loader } from './loader.js';
import { NodeLoader } from './node-loader.js';
import type { Peer } from './peers.js';

/** Where an import comes from. */
export type Provider = Revision | HostPackage;

/** What is in its folder, and is none of its own files. */
const isForeign = (path: string, { loader }: Description): boolean =>
  path.startsWith(SOURCES) ||
  (loader === 'node' && (path.startsWith('node_modules/') || isLeftover(path.split('/')[0] ?? '')));

/** One version of a bundle's files, and the packages that it is wired to. */
export class Revision {
  readonly files: ReadonlySet<string>;
  readonly importers = new Set<Revision>();
  /** By package name; absent while it is unresolved. */
  wires: ReadonlyMap<string, Provider> | undefined;
  /** Why it cannot run on this system or in this host, as in `needs node >=24, and this is 22.1.0`. */
  misfit: string | undefined;
  /** Names a process other than the host's, which must leave the peers in the revision's own folder as they are. */
  borrower: string | undefined;
  #loader: Loader | undefined;
  #nodeLoader: NodeLoader | undefined;
  /** What `loadAhead` ran into. Joined modules do not throw a second time. */
  #failure: { readonly error: unknown } | undefined;

  constructor(
    readonly bundleId: number,
    readonly number: number,
    readonly root: string,
    readonly description: Description,
    files: Iterable<string>,
  ) {
    this.files = new Set([...files].filter((path) => !isForeign(path, description)).sort());
  }

  static async read(bundleId: number, number: number, root: string): Promise<Revision> {
    const read = (path: string): Uint8Array | undefined =>
      !path.startsWith('..') && statSync(join(root, path), { throwIfNoEntry: false })?.isFile()
        ? readFileSync(join(root, path))
        : undefined;
    const description = describeBundle(root, read, true);
    const files = new Set<string>();
    const folders = [''];
    for (const folder of folders) {
      if (isForeign(folder, description)) continue;
      for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
        if (entry.isDirectory()) folders.push(`${folder}${entry.name}/`);
        else files.add(folder + entry.name);
      }
    }
    return new Revision(bundleId, number, root, description, files);
  }

  get version(): string {
    return this.description.version;
  }

  /** As in `clock@1.0.0`. */
  get title(): string {
    return `${this.description.name}@${this.version}`;
  }

  get providers(): Revision[] {
    return [...(this.wires?.values() ?? [])].filter((provider) => provider instanceof Revision);
  }

  wire(wires: ReadonlyMap<string, Provider>): void {
    this.wires = wires;
    for (const provider of this.providers) provider.importers.add(this);
  }

  /** Lets go of its code too. */
  unwire(): void {
    for (const provider of this.providers) provider.importers.delete(this);
    this.wires = undefined;
    this.#closeNode();
    this.#loader = this.#failure = undefined;
  }

  /** What must be awaited before `module` and `components`. It gives up when `deadline` rejects. */
  async prepare(deadline?: Promise<never>): Promise<void> {
    const loader = this.#node;
    const { components, activator } = this.description;
    const load = async (): Promise<void> => {
      for (const revision of this.#reachable()) await revision.#link();
      await this.#importExports();
      for (const name of [...components.map(({ module }) => module), activator ?? []].flat())
        await loader?.import(name);
    };
    try {
      await (deadline ? Promise.race([load(), deadline]) : load());
    } catch (error) {
      // Node would repeat the failure for ever, so the next try gets a new copy. But importers have the classes of this one.
      if (loader === this.#nodeLoader && this.importers.size === 0) this.#closeNode();
      throw error;
    }
  }

  /** Whether `prepare` has anything to do. */
  get usesNode(): boolean {
    return this.#reachable().some(({ description }) => description.loader === 'node');
  }

  module(name: string): Exports {
    if (this.#node) return this.#node.load(name);
    this.#loader ??= new Loader(this.root, this.files, this.description, (specifier) => this.#import(specifier));
    return this.#loader.load(name);
  }

  components(): Addable[] {
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure.error;
    const found = this.description.components.flatMap(({ module, exports }) =>
      exports.flatMap((name) => this.module(module)[name]),
    );
    return [...new Set(found)] as Addable[];
  }

  /** The same before the bundle starts, which then gets the error too. */
  loadAhead(): Addable[] {
    try {
      return this.components();
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }

  /** What an importer gets. */
  load(specifier: string): unknown {
    const { name, export: exported } = this.description;
    if (exported && specifier === name) return this.#node?.required(exported) ?? this.module(exported);
    throw new MortiseError('unresolved', {
      what: `${this.title} does not export "${specifier}".`,
      fix: `A bundle exports one module, under its own name: import from "${name}".`,
    });
  }

  get #node(): NodeLoader | undefined {
    if (this.description.loader === 'node') this.#nodeLoader ??= new NodeLoader(this.root, this.title, this.borrower);
    return this.#nodeLoader;
  }

  #closeNode(): void {
    this.#nodeLoader?.close();
    this.#nodeLoader = undefined;
  }

  /** Itself and all that it imports from, directly or not. Each comes after its providers, unless they form a cycle. */
  #reachable(seen = new Set<Revision>()): Revision[] {
    if (seen.has(this)) return [];
    seen.add(this);
    return [...this.providers.flatMap((provider) => provider.#reachable(seen)), this];
  }

  /** The framework's loader cannot wait, so what it may ask of Node's is imported beforehand. */
  async #importExports(): Promise<void> {
    for (const revision of this.#reachable())
      if (revision.description.export) await revision.#node?.import(revision.description.export);
  }

  async #link(): Promise<void> {
    const loader = this.#node;
    if (!loader) return;
    // Linking reads the names that such a provider exports, and so runs it.
    for (const provider of this.providers) if (!provider.#node) await provider.#importExports();
    await loader.link(async () => {
      const { name: own, imports, export: exported } = this.description;
      const names = new Set(['mortise', ...imports.map(({ name }) => name), ...(exported ? [own] : [])]);
      return Promise.all(Array.from(names, (name) => this.#peer(name)));
    });
  }

  async #peer(name: string): Promise<Peer> {
    const provider = this.wires?.get(name) ?? (name === this.description.name ? this : undefined);
    const version = String(provider?.version);
    const objects = (specifiers: readonly string[] = [name]): Peer => {
      const modules = new Map(specifiers.map((each) => [each, this.#import(each)]));
      return { kind: 'objects', name, version, modules };
    };
    if (provider instanceof Revision) {
      const folder = await provider.#node?.folder;
      return folder ? { kind: 'bundle', name, version, folder, file: String(provider.description.export) } : objects();
    }
    try {
      return provider?.folder ? { kind: 'folder', name, folder: provider.folder } : objects(provider?.specifiers);
    } catch (error) {
      // The bundle may do without it, or need only its types.
      return { kind: 'missing', name, why: messageOf(error) };
    }
  }

  #import(specifier: string): unknown {
    const name = packageNameOf(specifier);
    const provider = this.wires?.get(name) ?? (name === this.description.name ? this : undefined);
    if (provider) return provider.load(specifier);
    const isDeclared = this.description.imports.some((each) => each.name === name);
    throw new MortiseError('unresolved', {
      what: `${this.title} imports "${specifier}", which ${isDeclared ? 'it is not wired to' : 'is not among its peerDependencies'}.`,
      fix: isDeclared
        ? 'Install or share that package, and refresh this bundle.'
        : 'Add it there, to get it from the host or another bundle; or let "mortise build --bundle" build it in; or write "mortise": { "loader": "node" }, to have its dependencies installed.',
    });
  }
}
