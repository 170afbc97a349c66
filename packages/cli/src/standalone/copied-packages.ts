// The packages that cannot be joined. They go into the folder's node_modules as files, with all that they depend on.
import { readFileSync } from 'node:fs';
import { basename, posix, relative, sep } from 'node:path';
import { UserError } from '../user-error.js';
import { fileAt, filesUnder } from './files.js';
import { NEEDS_PLACE, NEEDS_WASM } from './hazards.js';
import { findPackage, isLicence, isLinked, nameOf, packageJsonIn } from './installed.js';
import type { Output } from './output.js';

const DEEPEST = 32;

interface Usage {
  /** Its files that imports lead to. */
  readonly files: Set<string>;
  /** What those import, by name. It may be more than it declares. */
  readonly imports: Map<string, string>;
}

export class CopiedPackages {
  /** Why each is copied, other than because another depends on it. */
  readonly reasons = new Map<string, Set<string>>();
  readonly #usages = new Map<string, Usage>();
  /** The package at each place in the output. */
  #layout = new Map<string, string>();
  readonly #places = new Map<string, string>();

  /** `declared` are the project's own dependencies. */
  constructor(
    private readonly root: string,
    private readonly declared: readonly string[],
  ) {}

  usageOf(folder: string): Usage {
    const usage = this.#usages.get(folder) ?? { files: new Set(), imports: new Map() };
    this.#usages.set(folder, usage);
    return usage;
  }

  add(folder: string, reason: string): void {
    this.reasons.set(folder, (this.reasons.get(folder) ?? new Set<string>()).add(reason));
  }

  /** Where a package is in the output, as of the last `arrange`. */
  placeOf(folder: string): string | undefined {
    return this.#places.get(folder);
  }

  get folders(): string[] {
    return [...this.#places.keys()];
  }

  /** Lays the packages out as npm would. Returns whether there are more than before. */
  arrange(): boolean {
    const count = this.#places.size;
    const layout = new Map<string, string>();
    // What the project would find by a name is what it finds in the output.
    const isOwn = (folder: string): boolean => findPackage(nameOf(folder), this.root) === folder;
    for (const folder of [...this.reasons.keys()].sort().sort((a, b) => Number(isOwn(b)) - Number(isOwn(a)))) {
      const place = `node_modules/${nameOf(folder)}`;
      layout.set(layout.has(place) ? `${place}@${layout.size}` : place, folder);
    }
    for (const [place, folder] of layout) {
      const holders = place
        .split('/node_modules/')
        .map((_, i, parts) => `${parts.slice(0, i + 1).join('/node_modules/')}/`);
      if (holders.length > DEEPEST)
        throw new UserError(
          `The dependencies of ${nameOf(folder)} nest without end.`,
          'Install one version of each, as with "npm dedupe".',
        );
      for (const [name, dependency] of this.#dependenciesOf(folder)) {
        const found = ['', ...holders].map((holder) => layout.get(`${holder}node_modules/${name}`)).findLast(Boolean);
        if (found !== dependency) layout.set(`${found ? `${place}/` : ''}node_modules/${name}`, dependency);
      }
    }
    this.#layout = layout;
    this.#places.clear();
    for (const [place, folder] of layout) if (!this.#places.has(folder)) this.#places.set(folder, place);
    return this.#places.size > count;
  }

  /**
   * Such packages come with many builds of one WebAssembly file, and use the one that they name. Any other may read any of
   * its files.
   */
  isTrimmed(folder: string): boolean {
    const reasons = [...(this.reasons.get(folder) ?? [])];
    if (!reasons.includes(NEEDS_WASM) || reasons.some((each) => each !== NEEDS_WASM && each !== NEEDS_PLACE))
      return false;
    const isNeeded = this.folders.some((other) => [...this.#dependenciesOf(other).values()].includes(folder));
    return !isNeeded && this.#namedFiles(folder).some((file) => file.endsWith('.wasm'));
  }

  files(): Output {
    const output: Output = new Map();
    for (const [place, folder] of this.#layout)
      for (const file of this.isTrimmed(folder) ? this.#namedFiles(folder) : allFilesOf(folder))
        output.set(posix.join(place, relative(folder, file).replaceAll(sep, '/')), fileAt(file));
    return output;
  }

  #namedFiles(folder: string): string[] {
    const { files } = this.usageOf(folder);
    const code = Array.from(files, (file) => (file.endsWith('.json') ? '' : readFileSync(file, 'utf8'))).join('\n');
    const isNamed = (name: string): boolean =>
      name === 'package.json' ||
      isLicence(name) ||
      [...'"\'`'].some((quote) => code.includes(quote + name + quote) || code.includes(`/${name}${quote}`));
    return allFilesOf(folder).filter((file) => files.has(file) || isNamed(basename(file)));
  }

  #dependenciesOf(folder: string): Map<string, string> {
    const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta = {} } = packageJsonIn(folder);
    // An optional peer that only happens to be installed, such as a compiler, is not meant.
    const peers = Object.keys({ ...peerDependencies, ...peerDependenciesMeta }).filter(
      (name) => this.declared.includes(name) || !peerDependenciesMeta[name]?.optional,
    );
    const found = [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers].flatMap(
      (name): [string, string][] => {
        const dependency =
          findPackage(name, folder) ?? (peers.includes(name) ? findPackage(name, this.root) : undefined);
        return dependency && name !== 'mortise' && !name.startsWith('@types/') ? [[name, dependency]] : [];
      },
    );
    return new Map([...found, ...this.usageOf(folder).imports]);
  }
}

/** A package of the workspace has the developer's own hidden files in it, such as .env. */
const allFilesOf = (folder: string): string[] =>
  filesUnder(folder, (name) => name === 'node_modules' || (name.startsWith('.') && isLinked(folder)));
