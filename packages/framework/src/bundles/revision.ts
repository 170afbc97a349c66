import { readFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { type Addable, MortiseError } from 'mortise/runtime';
import { type Description, describeBundle } from '../packages/description.js';
import { type HostPackage, packageNameOf } from '../packages/shared.js';
import { Loader } from './loader.js';

/** Where an import comes from. */
export type Provider = Revision | HostPackage;

/** One version of a bundle's files, and the packages that it is wired to. */
export class Revision {
  readonly files: ReadonlySet<string>;
  readonly importers = new Set<Revision>();
  /** By package name; absent while it is unresolved. */
  wires: ReadonlyMap<string, Provider> | undefined;
  #loader: Loader | undefined;
  /** What `loadAhead` ran into. Joined modules do not throw a second time. */
  #failure: { readonly error: unknown } | undefined;

  constructor(
    readonly bundleId: number,
    readonly number: number,
    readonly root: string,
    readonly description: Description,
    files: Iterable<string>,
  ) {
    this.files = new Set([...files].sort());
  }

  static async read(bundleId: number, number: number, root: string): Promise<Revision> {
    const files = new Set<string>();
    const folders = [''];
    for (const folder of folders) {
      for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
        if (entry.isDirectory()) folders.push(`${folder}${entry.name}/`);
        else files.add(folder + entry.name);
      }
    }
    const description = describeBundle(root, (path) => (files.has(path) ? readFileSync(join(root, path)) : undefined));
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
    this.#loader = this.#failure = undefined;
  }

  /** What must be awaited before `module` and `components`. */
  async prepare(): Promise<void> {}

  module(name: string): Readonly<Record<string, unknown>> {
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
    if (exported && specifier === name) return this.module(exported);
    throw new MortiseError('unresolved', {
      what: `${this.title} does not export "${specifier}".`,
      fix: `A bundle exports one module, under its own name: import from "${name}".`,
    });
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
        : 'Add it there, to get it from the host or another bundle; or let "mortise build --bundle" build it in.',
    });
  }
}
