// A snapshot refers to services by name, and several may have one name, as those of two cluster nodes of one name do.
import { inventoryOf } from '../deployments/inventory.js';
import type { Runtime } from '../model/context.js';
import { Original } from '../services/original.js';
import { kernelOf } from './view.js';

/** The id of each adapter's or aspect's target whose name does not tell it, by the instance's index in `inspect`. */
export function ambiguousTargetsIn(runtime: Runtime): Record<number, number> {
  const { root, registry } = kernelOf(runtime);
  const counts = new Map<string, number>();
  for (const { name } of registry.originals()) counts.set(name, (counts.get(name) ?? 0) + 1);
  const targets: Record<number, number> = {};
  for (const [index, { dependencies }] of inventoryOf(root).instances.entries()) {
    const target = dependencies.find(({ policy }) => policy.isTarget)?.best?.identity;
    if (target instanceof Original && counts.get(target.name) !== 1) targets[index] = target.id;
  }
  return targets;
}
