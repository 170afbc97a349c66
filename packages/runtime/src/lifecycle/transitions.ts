// Decides what an instance does next. It reads plain facts and changes nothing: `instance.ts` gathers them, and acts.
import type { InstanceState } from '../model/events.js';

/** How far down an object must go. */
export enum StopMode {
  None,
  /** It stops, but is kept for another start. */
  Pause,
  End,
}

export interface Facts {
  readonly state: InstanceState;
  /** What has been asked of it. */
  readonly wanted: 'run' | 'restart' | 'end';
  /** How far its object is on the way down, or `undefined` if it has no object. */
  readonly stopMode: StopMode | undefined;
  /** It has a successor, so it never starts again. */
  readonly finishing: boolean;
  /** One of its sources has failed. */
  readonly broken: boolean;
  /** How far down its dependencies force it. With no object, anything but `None` keeps it from starting. */
  readonly lost: StopMode;
  /** The values that make it what it is have changed. */
  readonly outdated: boolean;
  /** It is active, and its group can start a successor beside it. */
  readonly canOverlap: boolean;
  /** It has failed, and has both a reason and leave to try again. */
  readonly mayRetry: boolean;
}

export type TransitionName =
  'start' | 'wait' | 'reopen' | 'retry' | 'dispose' | 'pause' | 'stop' | 'overlap' | 'fail' | 'none';

export function nextTransition(facts: Facts): TransitionName {
  const { wanted, stopMode, broken, lost, outdated } = facts;
  if (stopMode === undefined) {
    if (wanted === 'end') return 'dispose';
    if (facts.state === 'failed') return facts.mayRetry ? 'retry' : 'none';
    if (outdated) return 'reopen';
    if (broken) return 'fail';
    return lost === StopMode.None ? 'start' : 'wait';
  }
  if (stopMode === StopMode.End) return 'none';
  if (wanted === 'end') return 'stop';
  if (broken) return 'fail';
  if (wanted === 'restart' || lost === StopMode.End) return 'stop';
  if (facts.finishing) return lost === StopMode.None ? 'none' : 'stop';
  if (outdated) return facts.canOverlap && lost === StopMode.None ? 'overlap' : 'stop';
  return lost > stopMode ? 'pause' : 'none';
}
