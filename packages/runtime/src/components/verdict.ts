// Decides whether an object can stay up. Acting on that is the instance's job.
import { type Activation, Fall, Stage } from './activation.js';
import type { Dependency } from './dependency.js';

export interface Verdict {
  readonly fall: Fall;
  /** Who brought it about, for telling a loop. */
  readonly author?: string | undefined;
}

export const isMissing = (dependency: Dependency): boolean => !dependency.choose() && dependency.required;

export const standsInTheWay = (dependency: Dependency): boolean =>
  dependency.broken !== undefined || isMissing(dependency) || dependency.outdatedBy() !== undefined;

/** How far the object must go down, or that a successor should start beside it. */
export function judge({ instance, stage }: Activation): Verdict | 'overlap' | undefined {
  const mayOverlap = instance.definition.traits.overlap === true && instance.state === 'active';
  let verdict: Verdict | undefined;
  let reconfigured = false;
  for (const dependency of instance.dependencies) {
    if (!dependency.dirty || (dependency.late && stage < Stage.Binding)) continue;
    const fall = dependency.late && !instance.superseded ? Fall.Pause : Fall.End;
    if (verdict && verdict.fall >= fall) continue;
    if (isMissing(dependency)) {
      verdict = { fall, author: dependency.chosen?.offer.author };
      continue;
    }
    const outdated = dependency.outdatedBy();
    if (outdated && mayOverlap && dependency.spec.configures) reconfigured = true;
    else if (outdated && (outdated.forced || instance.loops.allowsRestart(dependency, outdated.offer))) {
      verdict = { fall, author: outdated.offer.author };
    }
  }
  if (!instance.superseded && instance.sameness?.hasChanged()) {
    if (mayOverlap) reconfigured = true;
    else return { fall: Fall.End, author: 'a change of its own properties' };
  }
  if (!reconfigured) return verdict;
  return verdict ? { ...verdict, fall: Fall.End } : 'overlap';
}
