// Carries the lazy tenants that are awake over a stop and a start, so that the new code is tried on them.
import { ownValueOf } from '../dependencies/own-properties.js';
import { inventoryOf } from '../deployments/inventory.js';
import type { Runtime } from '../model/context.js';
import { foldKey, isScalar, type Scalar } from '../properties.js';
import { kernelOf, ownerOf } from './view.js';

export type AwakeTenant = readonly [foldedKey: string, value: Scalar];

/** Those that this child's lazy components serve. One for which something has failed is no test of new code. */
export function awakeTenantsIn(runtime: Runtime): AwakeTenant[] {
  const { instances } = inventoryOf(ownerOf(runtime));
  return [...kernelOf(runtime).tenants.pools.keys()].flatMap((key) => {
    const values = new Set<unknown>();
    for (const each of instances) {
      const { lazy } = each.definition.traits;
      if (lazy && foldKey(lazy.by) === key && each.state === 'active') values.add(ownValueOf(each, key));
    }
    for (const each of instances) if (each.state === 'failed') values.delete(ownValueOf(each, key));
    return [...values].filter(isScalar).map((value): AwakeTenant => [key, value]);
  });
}

/** Wakes those that are configured and have room, and keeps them awake until `work` has ended. */
export async function whileAwake(
  runtime: Runtime,
  tenants: readonly AwakeTenant[],
  work: () => Promise<void>,
): Promise<void> {
  const { tenants: all, detached } = kernelOf(runtime);
  const used = tenants.flatMap(([key, value]) => {
    const pool = all.pools.get(key);
    return pool?.knows(value) ? pool.use(value) : [];
  });
  try {
    // The wakes are queued there.
    await new Promise<void>((resolve) => detached.run(resolve));
    await work();
  } finally {
    // The newest first, so that none is woken only because another has been let go.
    for (const tenant of used.reverse()) tenant.release();
  }
}
