// The bundle's files, wired as they are in the host.
import { MortiseError } from 'mortise/runtime';
import { type Provider, Revision } from '../bundles/revision.js';
import type { Plan, RevisionPlan } from '../isolation/protocol.js';
import { type HostPackage, hostPackages } from '../packages/shared.js';

/** It fails only when it is loaded, since a bundle may need no more of a package than its types. */
const unreachable = (name: string, version: string): HostPackage => ({
  version,
  load() {
    throw new MortiseError('unresolved', {
      what: `The host shares "${name}" as an object, which cannot reach another process.`,
      fix: 'Install that package and list only its name in sharedPackages, or install the bundle without isolate.',
    });
  },
});

export async function readRevisions({ revisions: plans, settings }: Plan): Promise<Revision> {
  const revisions = await Promise.all(plans.map(({ bundleId, number, root }) => Revision.read(bundleId, number, root)));
  for (const provider of revisions.slice(1)) provider.borrower = `${plans[0]?.bundleId}/${plans[0]?.number}`;
  const names = plans.flatMap(({ wires }) =>
    wires.flatMap(([name, provider]) => (provider === 'installed' ? name : [])),
  );
  const installed = hostPackages([...new Set(names)], settings.baseDirectory);
  await Promise.allSettled(Array.from(installed.values(), (shared) => shared.prepare?.()));
  const providerOf = ([name, provider, version]: RevisionPlan['wires'][number]): Provider =>
    (typeof provider === 'number' ? revisions[provider] : provider === 'installed' && installed.get(name)) ||
    unreachable(name, version);
  for (const [i, { wires }] of plans.entries())
    revisions[i]?.wire(new Map(wires.map((wire) => [wire[0], providerOf(wire)])));
  return revisions[0] as Revision;
}
