// Decides whether an object can stay up. Acting on that is the instance's job.

import type { Dependency } from '../dependencies/dependency.js';
import { type Activation, Stage, StopMode } from './activation.js';

export interface StopDecision {
  readonly stopMode: StopMode;
  /** Who brought it about, for telling a loop. */
  readonly author?: string | undefined;
}

export const isMissing = (dependency: Dependency): boolean => !dependency.choose() && dependency.required;

export const standsInTheWay = (dependency: Dependency): boolean =>
  dependency.broken !== undefined || isMissing(dependency) || dependency.outdatedBy() !== undefined;

/** How far the object must go down, or that a successor should start beside it. */
export function judge({ instance, stage }: Activation): StopDecision | 'overlap' | undefined {
  const mayOverlap = instance.definition.traits.overlap === true && instance.state === 'active';
  let decision: StopDecision | undefined;
  let reconfigured = false;
  for (const dependency of instance.dependencies) {
    if (!dependency.dirty || (dependency.late && stage < Stage.Binding)) continue;
    const stopMode = dependency.late && !instance.superseded ? StopMode.Pause : StopMode.End;
    if (decision && decision.stopMode >= stopMode) continue;
    if (isMissing(dependency)) {
      decision = { stopMode, author: dependency.chosen?.candidate.author };
      continue;
    }
    const outdated = dependency.outdatedBy();
    if (outdated && mayOverlap && dependency.spec.configures) reconfigured = true;
    else if (outdated && (outdated.forced || instance.loops.allowsRestart(dependency, outdated.candidate))) {
      decision = { stopMode, author: outdated.candidate.author };
    }
  }
  if (!instance.superseded && instance.sameValues?.hasChanged()) {
    if (mayOverlap) reconfigured = true;
    else return { stopMode: StopMode.End, author: 'a change of its own properties' };
  }
  if (!reconfigured) return decision;
  return decision ? { ...decision, stopMode: StopMode.End } : 'overlap';
}
