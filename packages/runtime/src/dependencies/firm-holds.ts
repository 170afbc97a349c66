import type { Candidate } from '../core/candidate.js';
import type { Instance } from '../lifecycle/instance.js';

/**
 * The instances through which the provider of `candidate` firmly holds `instance`, if it does. Taking the candidate firmly
 * would then close a cycle that keeps itself alive.
 */
export function firmPath(candidate: Candidate, instance: Instance): Instance[] | undefined {
  if (!candidate.provider) return undefined;
  const reachedFrom = new Map<Instance, Instance | undefined>([[candidate.provider as Instance, undefined]]);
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
        reach(hold.candidate.provider);
        reach(hold.inner?.candidate.provider);
      }
    }
  }
  return undefined;
}
