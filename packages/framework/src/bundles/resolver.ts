// Decides which provider each import gets. It changes nothing.
import compare from 'semver/functions/compare.js';
import satisfies from 'semver/functions/satisfies.js';
import type { Import } from '../packages/description.js';
import type { HostPackage } from '../packages/shared.js';
import { type Provider, Revision } from './revision.js';

export interface Supply {
  readonly host: ReadonlyMap<string, HostPackage>;
  /** The current revisions of the bundles with that name. */
  named(name: string): readonly Revision[];
}

export type Plan = ReadonlyMap<Revision, ReadonlyMap<string, Provider>>;

const isPending = (provider: Provider | undefined): provider is Revision =>
  provider instanceof Revision && !provider.wires;

/** Best first: the host's; then one that is resolved, so that bundles agree on classes; then the highest version. */
function candidates({ name, range }: Import, importer: Revision, supply: Supply): Provider[] {
  const exporters = supply
    .named(name)
    .filter((each) => each.description.export && each.bundleId !== importer.bundleId)
    .sort((a, b) => Number(!a.wires) - Number(!b.wires) || compare(b.version, a.version));
  return [supply.host.get(name) ?? [], exporters]
    .flat()
    .filter(({ version }) => satisfies(version, range, { includePrerelease: true }));
}

/** The unresolved revisions within reach that can be resolved. They may import from each other in a cycle. */
function viableFrom(target: Revision, supply: Supply): Set<Revision> {
  const viable = new Set([target]);
  for (const revision of viable)
    for (const need of revision.description.imports)
      for (const each of candidates(need, revision, supply)) if (isPending(each)) viable.add(each);
  for (let size = -1; size !== viable.size; ) {
    size = viable.size;
    for (const revision of viable)
      if (revision.misfit || unmet(revision, viable, supply).length > 0) viable.delete(revision);
  }
  return viable;
}

const choose = (need: Import, importer: Revision, viable: Set<Revision>, supply: Supply): Provider | undefined =>
  candidates(need, importer, supply).find((each) => !isPending(each) || viable.has(each));

const unmet = (revision: Revision, viable: Set<Revision>, supply: Supply): Import[] =>
  revision.description.imports.filter((need) => !need.optional && !choose(need, revision, viable, supply));

/** The wires of `target` and of the unresolved revisions that it needs, or `undefined` if it cannot be resolved. */
export function plan(target: Revision, supply: Supply): Plan | undefined {
  const viable = viableFrom(target, supply);
  if (!viable.has(target)) return undefined;
  const planned = new Map([[target, new Map<string, Provider>()]]);
  for (const [revision, wires] of planned) {
    wires.set('mortise', supply.host.get('mortise') as HostPackage);
    for (const need of revision.description.imports) {
      const provider = choose(need, revision, viable, supply);
      if (provider) wires.set(need.name, provider);
      if (isPending(provider) && !planned.has(provider)) planned.set(provider, new Map());
    }
  }
  return planned;
}

function whatThereIs({ name }: Import, supply: Supply): string {
  const shared = supply.host.get(name);
  const offers = supply
    .named(name)
    .map(({ bundleId, version, description }) =>
      description.export ? `bundle ${bundleId} exports ${version}` : `bundle ${bundleId} has no mortise.export`,
    );
  if (shared) offers.unshift(`the host shares ${shared.version}`);
  return offers.join(' and ') || 'the host does not share it and no bundle exports it';
}

/** A line for each unmet import, down to the root causes; `undefined` if there is none. */
export function whyUnresolved(target: Revision, supply: Supply): string | undefined {
  const viable = viableFrom(target, supply);
  if (viable.has(target)) return undefined;
  const lines: string[] = [];
  const blocked = new Set([target]);
  for (const revision of blocked) {
    if (revision.misfit) lines.push(`${revision.title} ${revision.misfit}.`);
    for (const need of unmet(revision, viable, supply)) {
      const [fitting] = candidates(need, revision, supply).filter(isPending);
      if (fitting) blocked.add(fitting);
      const but = fitting ? `${fitting.title} (bundle ${fitting.bundleId}) is unresolved` : whatThereIs(need, supply);
      lines.push(`${revision.title} needs ${need.name} ${need.range}, but ${but}.`);
    }
  }
  return lines.join('\n');
}
