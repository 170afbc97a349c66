import type { Participant, Publication, Slot } from '../core/contracts.js';
import type { Offer } from '../core/offer.js';
import type { Owner } from '../core/owner.js';
import type { Blueprint, DependencySpec } from '../model/definition.js';
import type { InstanceState } from '../model/events.js';
import type { Properties, PropertyValue } from '../model/properties.js';
import { type Bag, excluding, including, NONE } from '../support/bag.js';
import type { MortiseError } from '../support/errors.js';
import { Activation, Fall, Stage } from './activation.js';
import type { Choice } from './choice.js';
import { Dependency } from './dependency.js';
import { Failure } from './failure.js';
import type { Host, Placement } from './host.js';
import { Loops } from './loops.js';
import type { Routine } from './routine.js';
import { Runner } from './runner.js';
import { Sameness } from './sameness.js';
import { isMissing, judge } from './verdict.js';
import { goDown } from './way-down.js';
import { build, publish, republish, start } from './way-up.js';
import { isBindable, nextStep } from './wiring.js';

/** One running copy of a definition. It makes one transition, and then looks again. */
export class Instance extends Runner implements Participant {
  state: InstanceState = 'waiting';
  dependencies: readonly Dependency[];
  activation: Activation | undefined;
  publication: Publication | undefined;
  /** The properties that it last gave its publication. */
  published: Properties | undefined;
  failure: Failure | undefined;
  sameness: Sameness | undefined;
  burdens: Bag<Offer | Participant> = NONE;
  /** How many of its holds are on something withdrawn. */
  recalledHolds = 0;
  /** It is the old object of an overlap. */
  superseded = false;
  retired = false;
  private disposed = false;
  private restartWanted = false;
  private loopGuard: Loops | undefined;
  private firmHoldWatchers: Bag<Choice> = NONE;

  constructor(
    host: Host,
    readonly placement: Placement,
  ) {
    super(host);
    this.dependencies = placement.definition.dependencies.map((spec) => new Dependency(this, spec, false));
  }

  get name(): string {
    const { definition, slot } = this.placement;
    return slot ? `${definition.name}/${slot.name}` : definition.name;
  }
  get definition(): Blueprint {
    return this.placement.definition;
  }
  get deployment(): object {
    return this.placement.deployment;
  }
  get identity(): object {
    return this.placement.identity;
  }
  get owner(): Owner {
    return this.placement.owner;
  }
  get parent(): Participant | undefined {
    return this.placement.owner.instance;
  }
  get slot(): Slot | undefined {
    return this.placement.slot;
  }
  get stopTimeout(): number {
    return this.definition.traits.stopTimeout ?? this.host.stopTimeout;
  }
  get loops(): Loops {
    this.loopGuard ??= new Loops(this);
    return this.loopGuard;
  }
  get leaving(): boolean {
    return this.retired || (this.activation !== undefined && this.activation.fall !== Fall.None);
  }
  get blocksTeardown(): boolean {
    return this.leaving || this.recalledHolds > 0;
  }
  get canBeHeld(): boolean {
    return (
      this.publication !== undefined ||
      this.burdens !== NONE ||
      this.activation?.requests?.owner !== undefined ||
      this.placement.isShared
    );
  }
  get mayNeedToRetry(): boolean {
    return this.state === 'starting' || this.state === 'failed' || this.activation?.failure !== undefined;
  }
  get busy(): boolean {
    if (this.disposed) return false;
    if (this.queued || this.state === 'starting' || this.state === 'stopping') return true;
    return (
      this.routine !== undefined && this.dependencies.some(({ spec, dirty }) => dirty && spec.need.kind === 'target')
    );
  }
  protected get isAtRest(): boolean {
    return this.disposed || (!this.routine && this.state !== 'starting');
  }

  /** Called once it has its place. */
  open(): void {
    this.emitState(undefined);
    this.openDependencies();
    this.disturb();
  }

  /** A source has news. An instance that is still missing something need not hear them. */
  disturb(): void {
    if (this.activation?.fall === Fall.End && !this.activation.failure) return;
    const stillWaiting =
      this.state === 'waiting' &&
      !this.sameness &&
      this.dependencies.some(isEmptyHanded) &&
      !this.dependencies.some(isBroken);
    if (!stillWaiting) this.wake();
  }

  /** Ends it for good. With `now`, its service is withdrawn before this returns. */
  retire(now: boolean): void {
    if (this.disposed) return;
    if (!this.retired) this.parent?.addBurden(this);
    this.retired = true;
    this.wake();
    if (now) this.withdraw();
  }

  restart(): void {
    if (this.retired || this.superseded) return;
    this.restartWanted = true;
    this.wake();
  }

  fail(error: MortiseError): void {
    const { activation } = this;
    if (!activation) this.becomeFailed(error);
    else {
      activation.failure ??= error;
      this.beginFall(activation, Fall.End);
    }
  }

  activate(): void {
    this.failure = undefined;
    this.setState('active');
    publish(this, this.activation as Activation);
    this.placement.activated(this);
  }

  endActivation(): void {
    const { failure, requests } = this.activation as Activation;
    this.activation = undefined;
    requests?.owner?.close();
    for (const undo of requests?.declarations ?? NONE) undo();
    for (const dependency of this.dependencies) dependency.unbind();
    if (this.superseded) this.retire(false);
    if (this.retired) return;
    // A failed instance keeps listening to what `init` added, since a change there is a reason to try again.
    if (failure) this.becomeFailed(failure);
    else this.becomeWaiting();
  }

  addLate(spec: DependencySpec): Dependency {
    const dependency = new Dependency(this, spec, true);
    const undo = this.host.declare(spec, this.definition);
    if (undo) this.activation?.asked.declarations.push(undo);
    this.dependencies = [...this.dependencies, dependency];
    dependency.open();
    this.wake();
    return dependency;
  }

  forget(dependency: Dependency): void {
    dependency.close();
    dependency.unbind();
    this.dependencies = this.dependencies.filter((other) => other !== dependency);
  }

  sameValue(key: string): PropertyValue | undefined {
    this.sameness ??= new Sameness(this);
    return this.sameness.get(key);
  }

  addBurden(burden: Offer | Participant): void {
    this.burdens = including(this.burdens, burden);
    if (this.blocked) this.resume();
  }

  dropBurden(burden: Offer | Participant): void {
    this.burdens = excluding(this.burdens, burden);
    if (this.blocked && this.burdens === NONE) this.resume();
  }

  watchFirmHolds(watcher: Choice): void {
    this.firmHoldWatchers = including(this.firmHoldWatchers, watcher);
  }

  firmHoldsMoved(): void {
    const watchers = this.firmHoldWatchers;
    this.firmHoldWatchers = NONE;
    for (const watcher of watchers) watcher.reconsider();
  }

  protected decide(): void {
    const { activation } = this;
    if (!activation || activation.fall === Fall.End) return;
    if (this.retired) this.beginFall(activation, Fall.End);
    if (this.retired || this.failIfBroken()) return;
    const verdict = this.restartWanted ? { fall: Fall.End, author: 'restart()' } : judge(activation);
    if (verdict === 'overlap') {
      this.superseded = true;
      this.placement.overlap(this);
    } else if (verdict && verdict.fall > activation.fall) {
      const loop = this.loops.countTakedown(verdict.author ?? 'a dependency');
      if (loop) this.fail(loop);
      else this.beginFall(activation, verdict.fall);
    }
  }

  protected nextRoutine(): Routine | undefined {
    const { activation } = this;
    if (!activation) return this.retired ? this.dispose() : this.tryToBuild();
    const step = nextStep(activation);
    if (step) return step;
    if (activation.fall !== Fall.None) return goDown(activation);
    if (activation.stage === Stage.Published) {
      if (activation.propertiesStale) republish(this);
      activation.propertiesStale = false;
      return undefined;
    }
    const ready = !this.dependencies.some(
      (dependency) => !isBindable(dependency, activation.stage) && isMissing(dependency),
    );
    this.setState(ready ? 'starting' : 'initialized');
    return ready ? start(activation) : undefined;
  }

  protected abandoned(description: string): void {
    const activation = this.activation as Activation;
    const fix = 'Make the callback end, for instance when context.signal aborts, or raise stopTimeout.';
    const error = this.host.reporter.problem(this, 'abandoned', description, fix);
    // An object that is still busy coming up or going down cannot be used again.
    if (activation.fall !== Fall.None) this.beginFall(activation, Fall.End);
    else if (activation.stage < Stage.Started && this.state === 'starting') this.fail(error);
  }

  private tryToBuild(): Routine | undefined {
    const { gate } = this.host;
    if (this.state === 'failed') {
      if (!(this.failure as Failure).shouldRetry(this.restartWanted)) return undefined;
      for (const dependency of this.dependencies.filter(isBroken)) dependency.close();
      this.becomeWaiting();
      this.openDependencies();
    }
    this.restartWanted = false;
    if (this.sameness?.hasChanged()) {
      for (const dependency of this.dependencies) if (!definesSameness(dependency)) dependency.close();
      this.sameness = undefined;
      this.openDependencies();
    }
    if (this.failIfBroken() || this.dependencies.some(isMissing)) {
      gate.cancel(this);
      if (this.state === 'starting') this.setState('waiting');
      return undefined;
    }
    const queuedAs = gate.admit(this);
    this.setState(queuedAs ?? 'starting');
    if (queuedAs) return undefined;
    for (const dependency of this.dependencies) dependency.changed = false;
    this.activation = new Activation(this);
    return build(this.activation);
  }

  private failIfBroken(): boolean {
    const dependency = this.dependencies.find(isBroken);
    if (!dependency) return false;
    dependency.changed = false;
    this.fail(
      this.host.reporter.failure(this, `${this.name} failed because a dependency did`, dependency.broken?.thrown),
    );
    return true;
  }

  private beginFall(activation: Activation, fall: Fall): void {
    if (activation.fall >= fall) return;
    activation.fall = fall;
    this.setState('stopping');
    this.withdraw();
    activation.emptyOwner();
    this.pending?.noteAbort();
    activation.abortSignals();
  }

  private withdraw(): void {
    const { publication } = this;
    this.publication = this.published = undefined;
    publication?.withdraw();
  }

  private becomeWaiting(): void {
    for (const dependency of this.dependencies) if (dependency.late) this.forget(dependency);
    this.setState('waiting');
  }

  private becomeFailed(error: MortiseError): void {
    this.failure = new Failure(this, error, this.failure);
    this.setState('failed');
  }

  /** Targets and configurations first, since they say what `same` means for the rest. */
  private openDependencies(): void {
    for (const dependency of this.dependencies)
      if (definesSameness(dependency) && !dependency.connection) dependency.open();
    for (const key of this.definition.traits.same ?? NONE) this.sameValue(key);
    for (const dependency of this.dependencies) if (!dependency.connection) dependency.open();
  }

  private dispose(): undefined {
    if (this.disposed) return;
    this.disposed = true;
    this.failure?.cancelRetry();
    this.host.gate.cancel(this);
    for (const dependency of this.dependencies) dependency.close();
    const { reporter } = this.host;
    if (reporter.listening) reporter.emit({ kind: 'removed', name: this.name }, this.deployment);
    this.parent?.dropBurden(this);
    this.placement.ended(this);
  }

  private setState(state: InstanceState): void {
    const previous = this.state;
    this.state = state;
    if (state !== previous) this.emitState(previous);
  }

  private emitState(previous: InstanceState | undefined): void {
    const { reporter } = this.host;
    if (reporter.listening)
      reporter.emit({ kind: 'state', name: this.name, state: this.state, previous }, this.deployment);
  }
}

const isEmptyHanded = (dependency: Dependency): boolean => dependency.required && dependency.isEmpty;
const isBroken = (dependency: Dependency): boolean => dependency.broken !== undefined;
const definesSameness = ({ spec }: Dependency): boolean => spec.configures === true || spec.need.kind === 'target';
