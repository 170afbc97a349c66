// A service id has no version in it, so an object made for one major version of an SDK is handed to users of another.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { majorOf } from '#runtime';
import type { Revision } from '../bundles/revision.js';
import type { ServiceUse } from '../packages/service-uses.js';
import { installedVersion } from '../packages/shared.js';
import type { Settings } from '../settings.js';

/** A bundle has agreed to the version of a peer that it is wired to, whatever it was built with. */
const versionFor = ({ wires }: Revision, { from }: ServiceUse): string =>
  wires?.get(from.name)?.version ?? from.version;

/** An SDK of nothing but types need not be shared, but the host's package.json lists it. */
function hostVersionOf(name: string, { packages, host, baseDirectory }: Settings): unknown {
  if (packages.has(name)) return packages.get(name)?.version;
  if (host?.name === name) return host.version;
  try {
    const own = JSON.parse(readFileSync(join(baseDirectory, 'package.json'), 'utf8'));
    if (own.name === name) return own.version;
    return (own.dependencies?.[name] ?? own.devDependencies?.[name]) && installedVersion(name, baseDirectory);
  } catch {
    // The host need not be a package.
    return undefined;
  }
}

function mismatch({ id, from }: ServiceUse, sides: readonly string[]): string {
  return `${id} comes from incompatible versions of ${from.name}: ${sides.toSorted().join(', and ')}. An id has no version, so one may be given the other's object. Build both with one major version of ${from.name}. A bundle that lists it in peerDependencies does not start with another.`;
}

/** What to warn of, now that `own` has started: at most one service for each package and neighbour. */
export function versionWarnings(own: Revision, running: readonly Revision[], settings: Settings): string[] {
  const warnings = new Map<string, string>();
  const ofHost = new Map<string, unknown>();
  for (const use of own.description.services) {
    const { name } = use.from;
    const version = versionFor(own, use);
    const compare = (who: string, verb: string, theirs: unknown): void => {
      if (typeof theirs !== 'string' || majorOf(theirs) === majorOf(version) || warnings.has(`${name} ${who}`)) return;
      const sides = [`${own.title} ${use.verb} that of ${version}`, `${who} ${verb} that of ${theirs}`];
      warnings.set(`${name} ${who}`, mismatch(use, sides));
    };
    if (!ofHost.has(name)) ofHost.set(name, hostVersionOf(name, settings));
    compare('the host', 'has', ofHost.get(name));
    for (const other of running)
      for (const theirs of other.description.services)
        if (theirs.id === use.id && theirs.verb !== use.verb)
          compare(other.title, theirs.verb, versionFor(other, theirs));
  }
  return [...warnings.values()];
}
