// Which instances may not start, in each phase of a replacement (rule R4).
import type { MissingReason } from '../core/contracts.js';
import type { Barrier } from '../core/host.js';
import type { Participant } from '../core/participant.js';
import type { Deployment } from '../deployments/deployment.js';
import { Group } from '../deployments/group.js';
import type { Instance } from '../lifecycle/instance.js';
import type { Handover } from '../services/handover.js';
import type { Plan } from './replacement-plan.js';

export type Phase = 'overlapping' | 'stopping' | 'starting' | 'committing' | 'undoing' | 'restoring' | 'over';

export class ReplacementBarrier implements Barrier {
  private readonly barred = new Set<Participant>();
  /** The new instances that have begun, by name. */
  private readonly successors = new Map<string, Participant>();

  constructor(
    private readonly plan: Plan,
    private readonly handover: Handover,
    private readonly phaseNow: () => Phase,
    private readonly onStart: (instance: Instance) => void,
  ) {}

  reasonToWait(instance: Participant): MissingReason | undefined {
    // A scoped object is made for a holder, which cannot wait.
    if (!((instance as Instance).group instanceof Group) || !this.bars(instance)) return undefined;
    this.barred.add(instance);
    const isNew = this.handover.ownSideOf(instance) === 'new';
    return { reason: isNew ? 'The components that it replaces have yet to stop.' : 'It is being replaced.' };
  }

  admitted(instance: Participant): void {
    if (this.handover.sideOf(instance) === 'new') this.successors.set(instance.name, instance);
    this.onStart(instance as Instance);
  }

  readonly wakeBarred = (): void => {
    for (const instance of this.barred) instance.wake();
  };

  private bars(instance: Participant): boolean {
    const phase = this.phaseNow();
    const side = this.handover.ownSideOf(instance);
    const isEarly = phase === 'overlapping' || phase === 'stopping';
    if (side === 'new') return isEarly && this.plan.exclusive.has(instance.deployment as Deployment);
    if (phase === 'undoing' && this.barred.has(instance)) return true;
    if (side !== 'old' || phase === 'restoring') return false;
    // Old code starts neither on the successors of what has stopped, nor in front of its own, which others may have taken.
    return phase !== 'overlapping' || this.successors.get(instance.name)?.state === 'active';
  }
}
