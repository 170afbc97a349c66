// Sums up what the dependencies of an instance call for, as facts for `nextTransition`.
import type { Candidate } from '../core/candidate.js';
import type { Consumer } from '../dependencies/consumer.js';
import { type Dependency, isMissing } from '../dependencies/dependency.js';
import { missingArgument } from '../dependencies/plain-arguments.js';
import { StopMode } from './transitions.js';

export interface StopDecision {
  readonly mode: StopMode;
  /** The values that make it what it is have changed. */
  readonly outdated?: boolean | undefined;
  /** Who brought it about, for telling a loop. */
  readonly author?: string | undefined;
  /** Set if the stop is only for the sake of a better match, which may be declined. */
  readonly better?: { readonly dependency: Dependency; readonly candidate: Candidate } | undefined;
}

export const NO_STOP: StopDecision = { mode: StopMode.None };
const NO_START: StopDecision = { mode: StopMode.End };

/** Rule L1, for an instance that has no object. What would stop one keeps it from starting. */
export function beforeStart({ plainArguments, expanded, sameValues }: Consumer): StopDecision {
  if (plainArguments) return missingArgument(plainArguments) ? NO_START : NO_STOP;
  const decision = expanded.some(isMissing) || sameValues?.missing ? NO_START : NO_STOP;
  return sameValues?.hasChanged() ? { ...decision, outdated: true } : decision;
}

/** Rules D3, D7 and L4. `withLate` says whether the object has come to the dependencies that `init` added. */
export function whileUp(instance: Consumer, withLate: boolean, canOverlap: boolean): StopDecision {
  const { plainArguments, expanded, sameValues } = instance;
  const lost = missingArgument(plainArguments);
  if (lost) return { mode: StopMode.End, author: lost.candidate?.author };
  let decision: StopDecision = withLate && sameValues?.missing ? { mode: StopMode.Pause } : NO_STOP;
  let outdated = sameValues?.hasChanged();
  for (const dependency of expanded) {
    const mode = dependency.late ? StopMode.Pause : StopMode.End;
    if (!dependency.dirty || (dependency.late && !withLate) || decision.mode >= mode) continue;
    if (isMissing(dependency)) {
      decision = { mode, author: dependency.chosen?.candidate.author };
      continue;
    }
    const { candidate, forced } = dependency.outdatedBy() ?? {};
    if (candidate && canOverlap && dependency.policy.allowsSuccessor) outdated = true;
    else if (candidate)
      decision = { mode, author: candidate.author, better: forced ? undefined : { dependency, candidate } };
  }
  if (!outdated) return decision;
  return { ...decision, outdated, author: canOverlap ? decision.author : 'a change of its own properties' };
}
