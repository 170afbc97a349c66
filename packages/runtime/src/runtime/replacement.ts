// The steps of one `replace` (rule R4). Until the commit the old deployments stay, so undoing is ending the new ones.
import type { Owned, Owner } from '../core/owner.js';
import type { Deployment } from '../deployments/deployment.js';
import type { Instance } from '../lifecycle/instance.js';
import { Handover } from '../services/handover.js';
import { AspectTargets } from '../services/targets.js';
import { MortiseError, partsOf } from '../support/errors.js';
import { type Affected, prepareAffected } from './affected.js';
import { withDependents } from './dependents.js';
import { guardsOf } from './guards.js';
import type { Kernel } from './kernel.js';
import { closeLostGuards } from './lost-guards.js';
import { type Phase, ReplacementBarrier } from './replacement-barrier.js';
import type { Plan } from './replacement-plan.js';
import { Verdict } from './replacement-verdict.js';
import { type Versions, versionsIn } from './replacement-versions.js';
import { StartWatch, startTimeoutOf } from './start-watch.js';
import { Steps } from './steps.js';

export interface Outcome {
  readonly error: MortiseError | undefined;
  /** The old ones are gone. */
  readonly isCommitted: boolean;
}

const instancesOf = (deployments: Iterable<Deployment>): Instance[] =>
  [...deployments].flatMap((deployment) => deployment.instances());

export class Replacement implements Owned {
  private phase: Phase = 'overlapping';
  private readonly handover = new Handover();
  private readonly verdict: Verdict;
  private readonly starts: StartWatch;
  private readonly barrier: ReplacementBarrier;
  private readonly steps: Steps;
  /** The tenants that would have gone to sleep by now. */
  private readonly kept: { release(): void }[] = [];
  private readonly caller: object | undefined;
  private affected: Affected = { instances: new Set(), rebuilt: new Map() };
  private versions: readonly Versions[] = [];
  private error: MortiseError | undefined;
  private openLostGuards = (): void => {};

  constructor(
    private readonly kernel: Kernel,
    private readonly owner: Owner,
    private readonly plan: Plan,
    private readonly listener: { committed(): void; ended(outcome: Outcome): void },
  ) {
    this.verdict = new Verdict(kernel, plan, this.handover);
    this.starts = new StartWatch(kernel, (instance, error) => this.noteProblem(instance, error));
    this.barrier = new ReplacementBarrier(
      plan,
      this.handover,
      () => this.phase,
      (instance) => this.noteStart(instance),
    );
    this.steps = new Steps(kernel.scheduler, () => this.isBusy);
    this.caller = kernel.callerOf(owner);
  }

  get deployments(): Deployment[] {
    return [...this.plan.outgoing, ...this.plan.incoming.keys()];
  }

  get stopsAnyFirst(): boolean {
    return this.plan.outgoing.some((old) => this.plan.exclusive.has(old));
  }

  /** Has it stopped, started or replaced this instance, or might it yet? */
  reaches(instance: Instance): boolean {
    return this.affected.instances.has(instance) || this.handover.sideOf(instance) !== undefined;
  }

  /** 1. The new ones that can overlap start beside the old. If one fails here, nothing has been disturbed. */
  begin(): void {
    const { kernel, handover, plan } = this;
    const open = (): void => {
      this.owner.adopt(this);
      this.openLostGuards = closeLostGuards(guardsOf(kernel.registry, kernel.root), () => this.phase !== 'committing', {
        what: 'is being replaced',
        fix: 'Have the new code add it too, or remove it beforehand.',
      });
      kernel.gate.barriers.add(this.barrier);
      kernel.trials.add(this);
      kernel.registry.handovers.add(handover);
      for (const old of plan.outgoing) handover.sides.set(old, 'old');
      for (const next of plan.incoming.keys()) handover.sides.set(next, 'new');
      this.versions = versionsIn(plan, kernel.registry);
      for (const [from, to] of this.versions) kernel.registry.unite(from, to);
      for (const { targets } of plan.outgoing) if (targets instanceof AspectTargets) targets.setHandover(handover);
      for (const next of plan.incoming.keys()) next.declare();
      for (const [next, old] of plan.incoming) next.open(old);
      // A custom source may have ended it all as it was opened.
      if (this.phase === 'overlapping') this.affected = prepareAffected(handover, instancesOf(plan.outgoing));
      else this.endNew();
      this.verdict.remember(this.affected.instances);
    };
    this.step('overlapping', open, () => this.undoIfFailed() || this.stopExclusive());
  }

  /** 2. The old ones that cannot overlap stop. 3. The other new ones start. */
  private stopExclusive(): void {
    const stop = (): void => {
      for (const instance of instancesOf(this.plan.exclusive)) {
        if (this.handover.ownSideOf(instance) !== 'old') continue;
        // One that is on its way out already must be waited for too.
        if (instance.finishing || instance.retired) instance.retire(true);
        else instance.restart();
      }
    };
    this.step('stopping', stop, () => this.step('starting', this.barrier.wakeBarred, () => this.awaitNew([])));
  }

  /** 4. One that waits is given time, for as long as something is on its way that may be what it lacks. */
  private awaitNew(known: Instance[]): void {
    const { verdict } = this;
    // It follows one at a time, so that each step costs the same however many there are.
    while (known.length > 0 && !verdict.lags(known.at(-1) as Instance)) known.pop();
    if (known.length === 0 && this.undoIfFailed()) return;
    const left = known.length > 0 ? known : verdict.lagging();
    const awaited = left.at(-1);
    if (awaited) this.awaitOne(awaited, () => this.awaitNew(left));
    else this.conclude(verdict.errorFor(verdict.unconfigured()));
  }

  private awaitOne(awaited: Instance, next: () => void): void {
    const { kernel, verdict } = this;
    const { scheduler } = kernel;
    const decide = (): void =>
      this.conclude(this.failure() ?? verdict.errorFor([...verdict.lagging(), ...verdict.unconfigured()]));
    const isCurrent = this.steps.begin(
      startTimeoutOf(kernel, awaited),
      decide,
      scheduler.whenSettled(() => verdict.mayYetStart || decide(), this.caller, true),
    );
    const look = (): void => {
      if (!isCurrent()) return;
      if (verdict.lags(awaited)) awaited.observe(() => scheduler.whenIdle(look));
      else next();
    };
    look();
  }

  private conclude(error: MortiseError | undefined): void {
    if (error) this.undo(error);
    else this.commit();
  }

  /** 5. Everyone moves to the new ones at once, and the old ones end. */
  private commit(): void {
    const endOld = (): void => {
      this.listener.committed();
      this.endOld();
      this.releaseTenants();
    };
    this.step('committing', endOld, () => {
      const stuck = this.verdict.lagging().filter(({ busy }) => !busy);
      this.error ??= this.failure() ?? this.verdict.errorFor(stuck);
      this.finish();
    });
  }

  /** The new ones end, and then the old ones that had stopped start again. */
  private undo(error: MortiseError): void {
    const restore = (): void => {
      for (const [old, next] of this.versions) this.kernel.registry.unite(next, old);
      this.barrier.wakeBarred();
    };
    this.error = error;
    this.starts.clear();
    const endNew = (): void => {
      this.endNew();
      this.releaseTenants();
    };
    this.step('undoing', endNew, () => this.step('restoring', restore, () => this.finish()));
  }

  private finish(): void {
    const { kernel, error } = this;
    const isCommitted = this.phase === 'committing';
    this.steps.cancel();
    this.starts.clear();
    this.phase = 'over';
    this.owner.disown(this);
    kernel.gate.barriers.delete(this.barrier);
    kernel.registry.handovers.delete(this.handover);
    for (const { targets } of this.deployments) if (targets instanceof AspectTargets) targets.setHandover(undefined);
    this.handover.close();
    this.openLostGuards();
    kernel.scheduler.whenIdle(() => this.listener.ended({ error, isCommitted }));
  }

  /** The handle is removed, or its owner stops. */
  end(): void {
    const what = 'The replacement was given up, since its components are being removed.';
    if (this.isUndecided) this.undo(new MortiseError('stopped', { what }));
    else if (this.phase === 'committing') this.endOld();
    else if (this.phase !== 'over') this.endNew();
  }

  /** If the tenant of these went to sleep, a failure of the new code would go unseen. */
  isTriedOn(instances: readonly Instance[]): boolean {
    const { affected, handover, verdict } = this;
    return [...withDependents(instances)].some(
      (each) => affected.instances.has(each) || (handover.sideOf(each) === 'new' && verdict.counts(each)),
    );
  }

  keep(tenant: { release(): void }): void {
    this.kept.push(tenant);
  }

  private releaseTenants(): void {
    this.kernel.trials.delete(this);
    for (const tenant of this.kept.splice(0)) tenant.release();
  }

  private get isUndecided(): boolean {
    return this.phase === 'overlapping' || this.phase === 'stopping' || this.phase === 'starting';
  }

  /** A start that is followed, or a stop, is under way. */
  private get isBusy(): boolean {
    const isStopping = ({ state, disposed }: Instance): boolean => state === 'stopping' && !disposed;
    return !this.starts.isIdle || [...instancesOf(this.deployments), ...this.affected.instances].some(isStopping);
  }

  private noteStart(instance: Instance): void {
    const mayBeAffected = this.phase !== 'overlapping' && this.affected.instances.has(instance);
    if (!mayBeAffected && this.handover.sideOf(instance) !== 'new') return;
    this.verdict.watch(instance);
    this.starts.follow(instance);
  }

  /** Once all have moved, a tenant that arrives and fails is no reason to go back. */
  private readonly counts = (instance: Instance): boolean =>
    this.verdict.counts(instance) && (this.isUndecided || this.verdict.wasActive(instance));

  private failure(): MortiseError | undefined {
    return this.verdict.failure(this.counts);
  }

  private undoIfFailed(): boolean {
    const error = this.failure();
    if (error) this.undo(error);
    return error !== undefined;
  }

  private noteProblem(instance: Instance, error: MortiseError): void {
    if (this.phase === 'undoing' || this.phase === 'restoring') {
      if (!this.verdict.wasActive(instance) || !this.error) return;
      const { what, fix } = partsOf(this.error);
      const both = `${what}\nNot all of the old code runs again: ${partsOf(error).what}`;
      this.error = new MortiseError(this.error.code, { what: both, fix, cause: this.error.cause });
    } else if (!this.counts(instance)) return;
    else if (this.isUndecided) this.undo(error);
    else {
      this.error ??= error;
      if (error.code === 'timeout') this.finish();
    }
  }

  private endOld(): void {
    for (const old of this.plan.outgoing) old.end();
    for (const old of this.affected.rebuilt.keys()) old.retire(true);
  }

  private readonly endNew = (): void => {
    for (const next of this.plan.incoming.keys()) next.end();
    for (const next of this.affected.rebuilt.values()) next.retire(true);
  };

  private step(phase: Phase, change: () => void, next: () => unknown): void {
    this.phase = phase;
    this.steps.make(change, startTimeoutOf(this.kernel), next);
  }
}
