// What the console shows of tenants and leases, beyond `inspect`.
import { Lease } from '../core/lease.js';
import type { Runtime } from '../model/context.js';
import { itemsOf } from '../support/bag.js';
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
  return kernelOf(runtime)
    .registry.originals()
    .flatMap((original) => {
      const counts = new Map<string, number>();
      for (const { holds } of [original, ...original.links.flatMap((link) => link.seenBy(undefined).layer ?? [])])
        for (const { holder } of itemsOf(holds))
          if (holder instanceof Lease) counts.set(holder.user.name, (counts.get(holder.user.name) ?? 0) + 1);
      return Array.from(counts, ([user, count]) => ({ on: original.name, user, count }));
    });
}

/** The configurations of the lazy tenant with exactly this name. A name that is a secret finds none. */
export function pidsOfTenant(runtime: Runtime, name: string): string[] {
  const { tenants, secrets } = kernelOf(runtime);
  if (secrets.text(name) !== name) return [];
  const values = String(Number(name)) === name ? [name, Number(name)] : [name];
  return [...tenants.lazy].flatMap(({ index }) => values.flatMap((value) => [...index.pidsOf(value)]));
}

/** Whether lazy components read the configuration, and none of them has an instance for it. */
export function isAsleep(runtime: Runtime, pid: string): boolean {
  const readers = [...kernelOf(runtime).tenants.lazy].filter(({ factoryPid }) => pid.startsWith(`${factoryPid}~`));
  return readers.length > 0 && readers.every((each) => each.isAsleep(pid.slice(each.factoryPid.length + 1)));
}
