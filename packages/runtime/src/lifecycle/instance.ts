import type { Candidate } from '../core/candidate.js';
import type { Participant, Publication, Slot } from '../core/contracts.js';
import type { Host, InstanceGroup } from '../core/host.js';
import type { Owner } from '../core/owner.js';
import { Dependency } from '../dependencies/dependency.js';
import type { Matcher } from '../dependencies/matcher.js';
import { SameValues } from '../dependencies/same-values.js';
import type { ComponentSpec, DependencySpec } from '../model/definition.js';
import type { InstanceState } from '../model/events.js';
import type { SameValue } from '../properties.js';
import { appended, type Bag, excluding, including, itemsOf, NONE } from '../support/bag.js';
import type { MortiseError } from '../support/errors.js';
import { Activation, Stage, StopMode } from './activation.js';
import { failIfBroken, mayBuild, openDependencies } from './admission.js';
import { AGAIN, type Next } from './calls.js';
import { Failure } from './failure.js';
import { LoopDetector } from './loops.js';
import { InstanceRunner } from './runner.js';
import { start } from './start.js';
import { stop } from './stop.js';
import { judge } from './stop-decision.js';

/** One running copy of a definition. It makes one transition, and then looks again. */
export class Instance implements Participant {
  readonly host: Host;
  readonly definition: ComponentSpec;
  readonly slot?: Slot;
  state: InstanceState = 'waiting';
  dependencies: readonly Dependency[];
  activation: Activation | undefined = undefined;
  publication: Publication | undefined = undefined;
  runner: InstanceRunner | undefined = undefined;
  stopBlockers: Bag<Candidate | Participant>;
  /** How many of its holds are on something withdrawn. */
  recalledHolds?: number;
  failure?: Failure;
  sameValues?: SameValues;
  /** It is the old object of an overlap. */
  superseded?: true;
  private wanted?: 'restart' | 'retired' | 'disposed';
  private loopGuard?: LoopDetector;
  private observers: Bag<() => void>;
  private firmHoldWatchers: Bag<Matcher>;

  constructor(readonly group: InstanceGroup) {
    this.host = group.host;
    this.definition = group.definition;
    const specs = group.definition.dependencies;
    const dependencies = new Array<Dependency>(specs.length);
    for (let i = 0; i < specs.length; i++) dependencies[i] = new Dependency(this, specs[i] as DependencySpec);
    this.dependencies = specs.length === 0 ? NONE : dependencies;
    if (group.slot) this.slot = group.slot;
  }

  get name(): string {
    const { definition, slot } = this.group;
    return slot ? `${definition.name}/${slot.name}` : definition.name;
  }
  get deployment(): object {
    return this.group.deployment;
  }
  get identity(): object {
    return this.group.identity;
  }
  get owner(): Owner {
    return this.group.owner;
  }
  get parent(): Participant | undefined {
    return this.group.owner.instance;
  }
  get stopTimeout(): number {
    return this.definition.traits.stopTimeout ?? this.host.stopTimeout;
  }
  get loops(): LoopDetector {
    this.loopGuard ??= new LoopDetector(this);
    return this.loopGuard;
  }
  get calling(): string | undefined {
    return this.runner?.calling;
  }
  get blocked(): boolean {
    return this.runner?.blocked === true;
  }
  get retired(): boolean {
    return this.wanted === 'retired' || this.wanted === 'disposed';
  }
  get disposed(): boolean {
    return this.wanted === 'disposed';
  }
  get isStarting(): boolean {
    return this.state === 'starting' && !this.retired;
  }
  get leaving(): boolean {
    return (this.activation !== undefined && this.activation.stopMode !== StopMode.None) || this.retired;
  }
  get blocksTeardown(): boolean {
    return this.leaving || !!this.recalledHolds;
  }
  get canBeHeld(): boolean {
    return (
      this.publication !== undefined ||
      this.stopBlockers !== undefined ||
      this.activation?.requests?.owner !== undefined ||
      this.group.isShared === true
    );
  }
  get mayNeedToRetry(): boolean {
    return this.state === 'starting' || this.state === 'failed' || this.activation?.failure !== undefined;
  }
  get busy(): boolean {
    const { runner, state } = this;
    if (!runner) return false;
    return (
      runner.queued ||
      state === 'starting' ||
      state === 'stopping' ||
      this.dependencies.some(({ spec, dirty }) => dirty && spec.need.kind === 'target')
    );
  }

  /** Called once it has its place. */
  open(): void {
    this.host.watcher?.added(this);
    if (this.host.reporter.listening) this.emitState(undefined);
    openDependencies(this);
    this.disturb();
  }

  /** A source has news. An instance that is still missing something, or is ending, need not hear them. */
  disturb(): void {
    const { activation, dependencies } = this;
    this.host.watcher?.changed(this);
    if (
      activation
        ? activation.stopMode === StopMode.End && !activation.failure
        : this.state === 'waiting' && !this.sameValues && dependencies.some(isEmptyHanded)
    )
      return;
    this.wake();
  }

  wake(): void {
    this.host.watcher?.changed(this);
    this.runner ??= new InstanceRunner(this);
    this.runner.wake();
  }

  resume(): void {
    this.runner ??= new InstanceRunner(this);
    this.runner.resume();
  }

  observe(observer: () => void): void {
    this.observers = including(this.observers, observer);
  }

  unobserve(observer: () => void): void {
    this.observers &&= excluding(this.observers, observer);
  }

  endTurn(atRest: boolean): void {
    const { observers } = this;
    this.host.watcher?.changed(this);
    if (atRest) this.runner = undefined;
    if (!observers) return;
    this.observers = undefined;
    for (const observer of itemsOf(observers)) observer();
  }

  /** Ends it for good. With `now`, its service is withdrawn before this returns. */
  retire(now: boolean): void {
    if (this.wanted === 'disposed') return;
    if (!this.retired) this.parent?.addStopBlocker(this);
    this.wanted = 'retired';
    this.wake();
    if (now) this.withdraw();
  }

  restart(): void {
    if (this.retired || this.superseded) return;
    this.wanted = 'restart';
    this.wake();
  }

  fail(error: MortiseError): void {
    const { activation } = this;
    if (!activation) this.becomeFailed(error);
    else {
      activation.failure ??= error;
      this.beginStop(activation, StopMode.End);
    }
  }

  activated(): void {
    this.failure &&= undefined;
    if (this.group.isShared) this.group.activated(this);
  }

  endActivation(): void {
    const { failure, requests, stage } = this.activation as Activation;
    this.activation = undefined;
    requests?.owner?.close();
    if (requests?.declarations) for (const undo of requests.declarations) undo();
    this.dependencies.forEach(unbind);
    if (this.superseded) this.retire(false);
    if (this.retired) return;
    // A failed instance keeps listening to what `init` added, if that may have been the cause.
    if (!failure || stage < Stage.Binding) this.forgetLate();
    if (failure) this.becomeFailed(failure);
    else this.becomeWaiting();
  }

  addLate(spec: DependencySpec): Dependency {
    const { asked } = this.activation as Activation;
    const dependency = new Dependency(this, spec);
    const undo = this.host.declare(spec, this.definition);
    if (undo) asked.declarations = [...(asked.declarations ?? NONE), undo];
    dependency.late = true;
    this.dependencies = appended(this.dependencies, dependency);
    dependency.open();
    this.wake();
    return dependency;
  }

  forget(dependency: Dependency): void {
    dependency.close();
    dependency.unbind();
    this.dependencies = this.dependencies.filter((other) => other !== dependency);
  }

  sameValue(key: string): SameValue {
    this.sameValues ??= new SameValues(this);
    return this.sameValues.get(key);
  }

  addStopBlocker(blocker: Candidate | Participant): void {
    this.stopBlockers = including(this.stopBlockers, blocker);
    if (this.blocked) this.resume();
  }

  dropStopBlocker(blocker: Candidate | Participant): void {
    this.stopBlockers = excluding(this.stopBlockers, blocker);
    if (this.blocked && !this.stopBlockers) this.resume();
  }

  watchFirmHolds(watcher: Matcher): void {
    this.firmHoldWatchers = including(this.firmHoldWatchers, watcher);
  }

  firmHoldsMoved(): void {
    const watchers = this.firmHoldWatchers;
    if (!watchers) return;
    this.firmHoldWatchers = undefined;
    for (const watcher of itemsOf(watchers)) watcher.reconsider();
  }

  /** Decides whether its object can stay up, and if not, takes the first step down. It runs no callback. */
  review(): void {
    const { activation } = this;
    if (!activation || activation.stopMode === StopMode.End) return;
    if (this.retired) this.beginStop(activation, StopMode.End);
    if (this.retired || failIfBroken(this)) return;
    const decision = this.wanted === 'restart' ? { stopMode: StopMode.End, author: 'restart()' } : judge(activation);
    if (decision === 'overlap') {
      this.superseded = true;
      this.group.overlap(this);
    } else if (decision && decision.stopMode > activation.stopMode) {
      const loop = this.loops.countTakedown(decision.author ?? 'a dependency');
      if (loop) this.fail(loop);
      else this.beginStop(activation, decision.stopMode);
    }
  }

  nextTransition(): Next {
    const { activation } = this;
    if (activation) return activation.stopMode === StopMode.None ? start(activation) : stop(activation);
    const restartWanted = this.wanted === 'restart';
    if (restartWanted) this.wanted = undefined;
    if (this.retired) this.dispose();
    else if (mayBuild(this, restartWanted)) {
      this.activation = new Activation(this);
      return this.host.reporter.listening ? AGAIN : start(this.activation);
    }
    return undefined;
  }

  abandoned(description: string): void {
    const activation = this.activation as Activation;
    const fix = 'Make the callback end, for instance when context.signal aborts, or raise stopTimeout.';
    const error = this.host.reporter.problem(this, 'abandoned', description, fix);
    // An object that is still busy coming up or going down cannot be used again.
    if (activation.stopMode !== StopMode.None) this.beginStop(activation, StopMode.End);
    else if (activation.stage < Stage.Started && this.state === 'starting') this.fail(error);
  }

  setState(state: InstanceState): void {
    const previous = this.state;
    this.state = state;
    this.host.watcher?.changed(this);
    if (state !== previous && this.host.reporter.listening) this.emitState(previous);
  }

  private beginStop(activation: Activation, stopMode: StopMode): void {
    if (activation.stopMode >= stopMode) return;
    activation.stopMode = stopMode;
    this.setState('stopping');
    this.withdraw();
    activation.emptyOwner();
    this.runner?.pending?.noteAbort();
    for (const dependency of this.dependencies) dependency.cancelReservations();
    activation.abortSignals();
  }

  private withdraw(): void {
    const { publication } = this;
    this.publication = undefined;
    publication?.withdraw();
  }

  forgetLate(): void {
    for (const dependency of this.dependencies) if (dependency.late) this.forget(dependency);
  }

  becomeWaiting(): void {
    for (const dependency of this.dependencies) dependency.changed &&= false;
    this.setState('waiting');
  }

  private becomeFailed(error: MortiseError): void {
    this.failure = new Failure(this, error, this.failure);
    this.setState('failed');
  }

  private dispose(): void {
    if (this.wanted === 'disposed') return;
    this.wanted = 'disposed';
    this.host.watcher?.removed(this);
    this.failure?.cancelRetry();
    this.host.gate.cancel(this);
    for (const dependency of this.dependencies) dependency.close();
    const { reporter } = this.host;
    if (reporter.listening) reporter.emit({ kind: 'removed', name: this.name }, this.deployment);
    this.parent?.dropStopBlocker(this);
    this.group.ended(this);
  }

  private emitState(previous: InstanceState | undefined): void {
    this.host.reporter.emit({ kind: 'state', name: this.name, state: this.state, previous }, this.deployment);
  }
}

const isEmptyHanded = (dependency: Dependency): boolean => dependency.isEmpty && dependency.spec.required;
const unbind = (dependency: Dependency): void => dependency.unbind();
