import type { Candidate } from '../core/candidate.js';
import { type Dependency, isMissing } from '../dependencies/dependency.js';
import { StopMode } from './transitions.js';

/** What the dependencies of a running object call for. */
export interface StopDecision {
  readonly mode: StopMode;
  /** Who brought it about, for telling a loop. */
  readonly author?: string | undefined;
  /** Set if the stop is only for the sake of a better match, which may be declined. */
  readonly better?: { readonly dependency: Dependency; readonly candidate: Candidate };
  /** There is a change that a successor can meet. */
  readonly wantsSuccessor?: boolean;
}

export const NO_STOP: StopDecision = { mode: StopMode.None };

/** Rules D3 and L4. `withLate` says whether the object has come to the dependencies that `init` added. */
export function stopDecision(
  dependencies: readonly Dependency[],
  withLate: boolean,
  canOverlap: boolean,
): StopDecision {
  let decision = NO_STOP;
  let wantsSuccessor = false;
  for (const dependency of dependencies) {
    const mode = dependency.late ? StopMode.Pause : StopMode.End;
    if (!dependency.dirty || (dependency.late && !withLate) || decision.mode >= mode) continue;
    if (isMissing(dependency)) {
      decision = { mode, author: dependency.chosen?.candidate.author };
      continue;
    }
    const { candidate, forced } = dependency.outdatedBy() ?? {};
    if (candidate && canOverlap && dependency.policy.allowsSuccessor) wantsSuccessor = true;
    else if (candidate)
      decision = { mode, author: candidate.author, ...(!forced && { better: { dependency, candidate } }) };
  }
  return wantsSuccessor ? { ...decision, wantsSuccessor } : decision;
}
