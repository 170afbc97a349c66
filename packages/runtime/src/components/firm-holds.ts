import type { Offer } from '../core/offer.js';
import type { Instance } from './instance.js';

/**
 * The instances through which the provider of `offer` firmly holds `instance`, if it does. Taking the offer firmly
 * would then close a cycle that keeps itself alive.
 */
export function firmPath(offer: Offer, instance: Instance): Instance[] | undefined {
  if (!offer.provider) return undefined;
  const reachedFrom = new Map<Instance, Instance | undefined>([[offer.provider as Instance, undefined]]);
  for (const holder of reachedFrom.keys()) {
    if (holder.identity === instance.identity) {
      const path: Instance[] = [];
      for (let step = reachedFrom.get(holder); step; step = reachedFrom.get(step)) path.push(step);
      return path;
    }
    const reach = (held: unknown): void => {
      if (held && !reachedFrom.has(held as Instance)) reachedFrom.set(held as Instance, holder);
    };
    reach(holder.parent);
    for (const dependency of holder.dependencies) {
      for (const hold of dependency.firmHolds()) {
        reach(hold.offer.provider);
        reach(hold.inner?.offer.provider);
      }
    }
  }
  return undefined;
}
