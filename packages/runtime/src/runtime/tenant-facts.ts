// What the console shows of tenants and leases, beyond `inspect`.
import { familyOf } from '../configuration/table.js';
import type { Hold } from '../core/candidate.js';
import { Lease } from '../core/lease.js';
import type { Runtime } from '../model/context.js';
import { forEachIn, itemsOf } from '../support/bag.js';
import { describeCopy } from '../tenants/copies.js';
import { kernelOf } from './view.js';

export interface LeaseCount {
  /** The provider of the service. */
  readonly on: string;
  /** The instance, runtime or child that took them. */
  readonly user: string;
  readonly count: number;
}

/** Those on services that are published. One that holds up a stop is among the causes of that. */
export function leasesIn(runtime: Runtime): LeaseCount[] {
  const found: LeaseCount[] = [];
  const counts = new Map<string, number>();
  const note = ({ holder }: Hold): void => {
    if (holder instanceof Lease) counts.set(holder.user.name, (counts.get(holder.user.name) ?? 0) + 1);
  };
  for (const { name, holds, links } of kernelOf(runtime).registry.originals()) {
    forEachIn(holds, note, undefined);
    for (const link of links) forEachIn(link.seenBy(undefined).layer?.holds, note, undefined);
    if (counts.size === 0) continue;
    for (const [user, count] of counts) found.push({ on: name, user, count });
    counts.clear();
  }
  return found;
}

/** The configurations of the lazy tenant with exactly this name. A name that is a secret finds none. */
export function pidsOfTenant(runtime: Runtime, name: string): string[] {
  const { tenants, secrets } = kernelOf(runtime);
  if (secrets.text(name) !== name) return [];
  const values = String(Number(name)) === name ? [name, Number(name)] : [name];
  return [...tenants.lazy].flatMap(({ index }) => values.flatMap((value) => [...index.pidsOf(value)]));
}

/** Says if the configuration is set aside as a copy (rule N1), and which others are because of it. */
export function copyWarningsOf(runtime: Runtime, pid: string): string[] {
  const { tenants, secrets } = kernelOf(runtime);
  const warnings = new Set<string>();
  for (const { factoryPid, index } of tenants.lazy) {
    for (const [tenant, copies] of index.copies) {
      const original = familyOf(factoryPid) + tenant;
      for (const copy of itemsOf(copies))
        if (pid === copy || pid === original)
          warnings.add(secrets.text(describeCopy(copy, original, index.by, tenant)));
    }
  }
  return [...warnings];
}

/** Whether lazy components read the configuration, and none of them has an instance for it. */
export function isAsleep(runtime: Runtime, pid: string): boolean {
  const readers = [...kernelOf(runtime).tenants.lazy].filter(({ factoryPid }) => pid.startsWith(`${factoryPid}~`));
  return readers.length > 0 && readers.every((each) => each.isAsleep(pid.slice(each.factoryPid.length + 1)));
}
