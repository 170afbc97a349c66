import type { Candidate } from '../core/candidate.js';
import type { InstanceGroup } from '../core/host.js';
import type { Participant, Publication } from '../core/participant.js';
import { Consumer } from '../dependencies/consumer.js';
import { type Dependency, isBroken } from '../dependencies/dependency.js';
import { publishedProperties } from '../dependencies/own-properties.js';
import { missingArgument } from '../dependencies/plain-arguments.js';
import type { DependencySpec } from '../model/definition.js';
import type { InstanceState } from '../model/events.js';
import { type Properties, sameProperties } from '../properties.js';
import { NONE } from '../support/bag.js';
import type { MortiseError } from '../support/errors.js';
import { Activation, type InstanceControl, Stage } from './activation.js';
import { Failure } from './failure.js';
import { LoopDetector } from './loops.js';
import { publishService } from './publish.js';
import { AGAIN, InstanceRunner, type Next, type Runnable } from './runner.js';
import { start } from './start.js';
import { stop } from './stop.js';
import { beforeStart, NO_STOP, type StopDecision, whileUp } from './stop-decision.js';
import { type Facts, nextTransition, StopMode } from './transitions.js';

/** One running copy of a definition. Outside this file, none of its fields can be set. */
export type Instance = Readonly<Lifecycle> & Participant;

export const createInstance = (group: InstanceGroup): Instance => new Lifecycle(group);

/** Owns the state of an instance. It makes one transition, and then looks again. */
class Lifecycle extends Consumer implements InstanceControl, Runnable {
  state: InstanceState = 'waiting';
  activation: Activation | undefined = undefined;
  stopMode = StopMode.None;
  publication: Publication | undefined = undefined;
  runner: InstanceRunner | undefined = undefined;
  error: MortiseError | undefined;
  failure: Failure | undefined;
  finishing: true | undefined;
  disposed: true | undefined;
  private wanted: Facts['wanted'] = 'run';
  private loopDetector: LoopDetector | undefined;

  // The one that the compiler would write spreads `arguments`, which slows a boot.
  constructor(group: InstanceGroup) {
    super(group);
  }

  get retired(): boolean {
    return this.wanted === 'end';
  }
  get isStarting(): boolean {
    return this.state === 'starting' && this.wanted !== 'end';
  }
  get leaving(): boolean {
    return this.stopMode !== StopMode.None || this.wanted === 'end';
  }
  get calling(): string | undefined {
    return this.runner?.calling;
  }
  get blocked(): boolean {
    return this.runner?.blocked === true;
  }
  get blocksTeardown(): boolean {
    return this.leaving || !!this.recalledHolds;
  }
  get canBeHeld(): boolean {
    return !!(this.publication || this.blockers || this.activation?.requests?.owner || this.group.isShared);
  }
  get mayNeedToRetry(): boolean {
    return this.state === 'starting' || this.state === 'failed' || this.error !== undefined;
  }
  get holdsArguments(): boolean {
    return this.activation !== undefined;
  }
  get busy(): boolean {
    const { runner, state } = this;
    if (!runner) return false;
    return runner.queued || state === 'starting' || state === 'stopping' || this.expanded.some(isMovingTarget);
  }
  get properties(): Properties {
    return publishedProperties(this, this.activation?.requests?.properties);
  }

  // What others ask of it. None of these runs a callback.

  /** Called once it has its place in its group. */
  open(): void {
    this.host.watcher?.added(this);
    if (this.host.reporter.listening) this.emitState(undefined);
    this.openFirst();
    // Each plain argument has said whether its service is there.
    if (!this.plainArguments) this.disturb();
  }

  /** An instance that is still missing something, or is ending, need not hear a source's news. */
  disturb(): void {
    const { plainArguments } = this;
    const isDeaf = this.activation
      ? this.stopMode === StopMode.End && !this.error
      : this.state === 'waiting' &&
        (plainArguments ? missingArgument(plainArguments) : !this.sameValues && this.expanded.some(isEmptyHanded));
    if (isDeaf) this.host.watcher?.changed(this);
    else this.wake();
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

  /** Ends it for good. With `now`, its service is withdrawn before this returns. */
  retire(now: boolean): void {
    if (this.disposed) return;
    if (!this.retired) this.parent?.addStopBlocker(this);
    this.wanted = 'end';
    this.wake();
    if (now) this.withdraw();
  }

  restart(): void {
    if (this.retired || this.finishing) return;
    this.wanted = 'restart';
    this.wake();
  }

  fail(error: MortiseError): void {
    if (this.activation) {
      this.error ??= error;
      this.beginStop(StopMode.End);
    } else {
      const onDue = (): void => this.host.scheduler.run(() => this.wake());
      this.failure = new Failure(error, this.failure?.retries ?? 0, this.definition.traits.retry, onDue);
      this.setState('failed');
    }
  }

  // What its runner calls.

  review(): void {
    if (!this.activation || this.stopMode === StopMode.End) return;
    const lost = this.hasOnlyArgumentsToWeigh && missingArgument(this.plainArguments);
    if (lost) this.takeDown(StopMode.End, (lost.candidate as Candidate).author);
    else this.advance();
  }

  next(): Next {
    if (this.activation) return this.stopMode === StopMode.None ? start(this.activation) : stop(this.activation);
    if (this.state === 'waiting' && this.hasOnlyArgumentsToWeigh) this.admit(!missingArgument(this.plainArguments));
    else while (this.advance());
    // A listener hears of the new state before the constructor runs.
    return this.activation && (this.host.reporter.listening ? AGAIN : start(this.activation));
  }

  abandoned(description: string): void {
    const fix = 'Make the callback end, for instance when context.signal aborts, or raise stopTimeout.';
    const error = this.host.reporter.problem(this, 'abandoned', description, fix);
    // An object that is still busy coming up or going down cannot be used again.
    if (this.stopMode !== StopMode.None) this.beginStop(StopMode.End);
    else if ((this.activation as Activation).stage < Stage.Started && this.state === 'starting') this.fail(error);
  }

  ran(atRest: boolean): void {
    this.host.watcher?.changed(this);
    // One that has been taken down before is likely to be again, and a new runner each time costs a tenth of that.
    if (atRest && !(this.loopDetector && this.plainArguments)) this.runner = undefined;
    this.tellObservers();
  }

  // What the start, the stop and the context report.

  awaitLate(waiting: boolean): void {
    this.setState(waiting ? 'initialized' : 'starting');
  }

  publish(value: unknown): void {
    const { group } = this;
    const keys = this.definition.provides;
    this.setState('active');
    if (keys !== undefined) this.publication = publishService(this, keys, value);
    this.failure &&= undefined;
    // One with plain arguments is alone in its group.
    if (!this.plainArguments && group.isShared) group.activated?.(this);
  }

  republish(): void {
    const { publication, activation } = this;
    this.host.watcher?.changed(this);
    if (!publication || !activation) return;
    activation.propertiesStale &&= false;
    const { properties } = this;
    if (!sameProperties(properties, publication.own)) publication.update(properties);
  }

  addLate(spec: DependencySpec): Dependency {
    const { asked } = this.activation as Activation;
    const undo = this.host.declare(spec, this.definition, this.owner);
    if (undo) asked.declarations = [...(asked.declarations ?? NONE), undo];
    const dependency = this.openLate(spec);
    this.wake();
    return dependency;
  }

  stopped(): void {
    const { error, stopMode } = this;
    const activation = this.activation as Activation;
    this.stopMode = StopMode.None;
    if (stopMode === StopMode.Pause) {
      activation.rewind();
      return;
    }
    this.activation = undefined;
    this.error &&= undefined;
    activation.close();
    this.unbind();
    if (this.finishing) this.retire(false);
    if (this.retired) return;
    // A failed instance keeps listening to what `init` added, if that may have been the cause.
    if (!error || activation.stage < Stage.Binding) this.forgetLate();
    if (error) this.fail(error);
    else this.becomeWaiting();
  }

  // The transitions.

  /** Gathers the facts, and makes the transition that they call for. Returns whether to look again at once. */
  private advance(): boolean {
    const { activation, wanted, state, finishing = false } = this;
    const canOverlap = state === 'active' && this.group.canOverlap === true;
    const { mode: lost, outdated = false, author = 'a dependency' } = this.askDependencies(canOverlap);
    const stopMode = activation && this.stopMode;
    const broken = wanted !== 'end' && this.expanded.some(isBroken);
    const hasReason = state === 'failed' && (this.takeChanges() || wanted === 'restart' || !!this.failure?.isDue);
    const mayRetry = hasReason && !this.loopDetector?.isBarred;
    const next = nextTransition({ state, wanted, stopMode, finishing, broken, lost, outdated, canOverlap, mayRetry });
    if (!activation && wanted === 'restart') this.wanted = 'run';
    if (next === 'start' || next === 'wait') this.admit(next === 'start');
    else if (next === 'reopen') this.reopenForNewValues();
    else if (next === 'retry') this.retry(this.failure as Failure);
    else if (next === 'dispose') this.dispose();
    else if (next === 'pause') this.takeDown(StopMode.Pause, author);
    else if (next === 'stop') this.takeDown(StopMode.End, wanted === 'restart' ? 'restart()' : author);
    else if (next === 'overlap') this.overlap();
    else if (next === 'fail') this.failFor(this.expanded.find(isBroken) as Dependency);
    return next === 'retry' || next === 'reopen';
  }

  /** That takes time, so it is left out where the answer cannot matter. */
  private askDependencies(canOverlap: boolean): StopDecision {
    const { activation, wanted } = this;
    if (!activation) return wanted === 'end' || this.state === 'failed' ? NO_STOP : beforeStart(this);
    const decision = wanted === 'run' ? whileUp(this, activation.stage >= Stage.Binding, canOverlap) : NO_STOP;
    if (!decision.better || this.loops.allowsRestart(decision.better.candidate)) return decision;
    decision.better.dependency.decline(decision.better.candidate);
    return this.askDependencies(canOverlap);
  }

  private admit(isSatisfied: boolean): void {
    if (!isSatisfied) this.host.gate.cancel(this);
    const heldAs = isSatisfied ? this.host.gate.admit(this) : 'waiting';
    this.setState(heldAs ?? 'starting');
    if (!heldAs) this.activation = new Activation(this);
  }

  private takeDown(mode: StopMode, author: string): void {
    if (this.retired || !this.failIfLooping(author)) this.beginStop(mode);
  }

  private failIfLooping(author: string): boolean {
    const loop = this.loops.countTakedown(author);
    if (loop) this.fail(loop);
    return loop !== undefined;
  }

  private overlap(): void {
    this.finishing = true;
    this.group.startSuccessor?.();
  }

  private failFor(dependency: Dependency): void {
    const what = `${this.name} failed because a dependency did`;
    dependency.takeChanged();
    this.fail(this.host.reporter.failure(this, what, dependency.broken?.thrown));
    this.host.gate.cancel(this);
  }

  private retry(failure: Failure): void {
    failure.countAttempt();
    if (!failure.isDue && this.failIfLooping('its own failure')) return;
    for (const dependency of this.expanded.filter(isBroken)) dependency.close();
    this.forgetLate();
    this.becomeWaiting();
    this.openDependencies();
  }

  /** Step 1 of rule L3 begins at once, so that no callback is handed what is about to go. */
  private beginStop(mode: StopMode): void {
    if (this.stopMode >= mode) return;
    const activation = this.activation as Activation;
    this.stopMode = mode;
    this.setState('stopping');
    this.withdraw();
    activation.emptyOwner();
    this.runner?.pending?.noteAbort();
    if (this.expanded !== NONE) for (const dependency of this.expanded) dependency.cancelReservations();
    activation.abortSignals();
  }

  private withdraw(): void {
    const { publication } = this;
    this.publication = undefined;
    publication?.withdraw();
  }

  private becomeWaiting(): void {
    this.takeChanges();
    this.setState('waiting');
  }

  private dispose(): void {
    if (this.disposed) return;
    const { watcher, gate, reporter } = this.host;
    this.disposed = true;
    watcher?.removed(this);
    this.failure?.cancelRetry();
    gate.cancel(this);
    this.closeDependencies();
    if (reporter.listening) {
      reporter.observer?.moved(this, undefined);
      reporter.emit({ kind: 'removed', name: this.name }, this.deployment);
    }
    this.parent?.dropStopBlocker(this);
    this.group.ended(this);
  }

  private setState(state: InstanceState): void {
    const previous = this.state;
    if (state === previous) return;
    this.state = state;
    this.host.watcher?.changed(this);
    if (this.host.reporter.listening) this.emitState(previous);
  }

  private emitState(previous: InstanceState | undefined): void {
    this.host.reporter.observer?.moved(this, this.state);
    this.host.reporter.emit({ kind: 'state', name: this.name, state: this.state, previous }, this.deployment);
  }

  /** Then they alone decide, and the other facts need not be gathered. */
  private get hasOnlyArgumentsToWeigh(): boolean {
    return this.expanded === NONE && this.wanted === 'run' && !this.sameValues;
  }

  private get loops(): LoopDetector {
    this.loopDetector ??= new LoopDetector(this);
    return this.loopDetector;
  }
}

const isEmptyHanded = (dependency: Dependency): boolean => dependency.isEmpty && dependency.spec.required;
const isMovingTarget = (dependency: Dependency): boolean => dependency.dirty && dependency.policy.isTarget === true;
