// Which bundles there are, which imports from which, and the old revisions that are still imported from.
import { MortiseError } from 'mortise/runtime';
import type { Entry } from './entry.js';
import type { Host } from './host.js';
import { plan, type Supply, whyUnresolved } from './resolver.js';
import type { Revision } from './revision.js';

export class Wiring implements Supply {
  readonly entries = new Map<number, Entry>();
  readonly host: Supply['host'];
  readonly #retired = new Set<Revision>();
  readonly #storage: Host['storage'];
  readonly #containment: Host['containment'];

  constructor({ settings, storage, containment }: Host) {
    this.#containment = containment;
    this.host = settings.packages;
    this.#storage = storage;
  }

  named(name: string): Revision[] {
    return Array.from(this.entries.values(), ({ revision }) => revision).filter(
      ({ description }) => description.name === name,
    );
  }

  /** Its current revision, and the old ones that are in use. */
  revisionsOf(id: number): Revision[] {
    const current = this.entries.get(id)?.revision;
    return [...(current ? [current] : []), ...[...this.#retired].filter(({ bundleId }) => bundleId === id)];
  }

  /** The bundles whose old code is in use. */
  get stale(): number[] {
    return Array.from(this.#retired, ({ bundleId }) => bundleId);
  }

  tryResolve({ revision }: Entry): boolean {
    if (revision.wires) return true;
    const planned = plan(revision, this);
    for (const [each, wires] of planned ?? []) each.wire(wires);
    for (const { bundleId } of [...(planned?.keys() ?? [])].reverse()) {
      const entry = this.entries.get(bundleId);
      // One whose versions overlap stays active.
      if (!entry?.outgoing) entry?.enter('resolved', 'resolved');
    }
    return planned !== undefined;
  }

  resolve(entry: Entry): void {
    if (!this.tryResolve(entry)) this.checkResolvable(entry.revision);
  }

  checkResolvable(revision: Revision): void {
    const why = whyUnresolved(revision, this);
    if (why === undefined) return;
    throw new MortiseError('unresolved', {
      what: `${revision.title} (bundle ${revision.bundleId}) cannot be resolved.\n${why}`,
      fix: revision.misfit
        ? 'Update it to a version that runs here.'
        : 'Install a bundle that exports the package, share it from the host (sharedPackages, or mortise launch --share), or widen the range in peerDependencies.',
    });
  }

  /** The bundles that import old code of these. */
  staleImportersOf(ids: readonly number[]): number[] {
    const old = [...this.#retired].filter(({ bundleId }) => ids.includes(bundleId));
    return old.flatMap(({ importers }) => Array.from(importers, ({ bundleId }) => bundleId));
  }

  /** Those bundles, and all that import from them, directly or not. */
  dependants(ids: readonly number[]): Set<number> {
    const found = new Set(ids);
    for (const id of found)
      for (const { importers } of this.revisionsOf(id)) for (const { bundleId } of importers) found.add(bundleId);
    return found;
  }

  /** A revision that has been replaced or uninstalled lives on while a current one imports from it. */
  retire(revision: Revision): Promise<void> {
    this.#retired.add(revision);
    return this.collect();
  }

  async collect(): Promise<void> {
    const used = new Set(
      [...this.#retired].filter(({ importers }) => [...importers].some((each) => !this.#retired.has(each))),
    );
    for (const revision of used) for (const provider of revision.providers) used.add(provider);
    for (const revision of [...this.#retired].filter((each) => !used.has(each))) {
      this.#retired.delete(revision);
      revision.unwire();
      await this.#containment.launch.spare(revision.bundleId, revision.number);
      await this.#storage.discard(revision.bundleId, revision.number);
    }
  }
}
