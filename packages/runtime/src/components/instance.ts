import type { Participant, Publication, Slot } from '../core/contracts.js';
import type { Offer } from '../core/offer.js';
import type { Owner } from '../core/owner.js';
import type { Blueprint, DependencySpec } from '../model/definition.js';
import type { InstanceState } from '../model/events.js';
import type { SameValue } from '../properties.js';
import { appended, type Bag, excluding, including, itemsOf, NONE } from '../support/bag.js';
import type { MortiseError } from '../support/errors.js';
import { Activation, Fall, Stage } from './activation.js';
import { failIfBroken, mayBuild, openDependencies } from './admission.js';
import type { Choice } from './choice.js';
import { Dependency } from './dependency.js';
import { Failure } from './failure.js';
import type { Host, Placement } from './host.js';
import { Loops } from './loops.js';
import { AGAIN, type Next } from './routine.js';
import { Sameness } from './sameness.js';
import { Turn } from './turn.js';
import { judge } from './verdict.js';
import { goDown } from './way-down.js';
import { climb } from './way-up.js';

/** One running copy of a definition. It makes one transition, and then looks again. */
export class Instance implements Participant {
  readonly host: Host;
  readonly definition: Blueprint;
  readonly slot?: Slot;
  state: InstanceState = 'waiting';
  dependencies: readonly Dependency[];
  activation: Activation | undefined = undefined;
  publication: Publication | undefined = undefined;
  turn: Turn | undefined = undefined;
  burdens: Bag<Offer | Participant>;
  /** How many of its holds are on something withdrawn. */
  recalledHolds?: number;
  failure?: Failure;
  sameness?: Sameness;
  /** It is the old object of an overlap. */
  superseded?: true;
  private fate?: 'restart' | 'retired' | 'disposed';
  private loopGuard?: Loops;
  private observers: Bag<() => void>;
  private firmHoldWatchers: Bag<Choice>;

  constructor(readonly placement: Placement) {
    this.host = placement.host;
    this.definition = placement.definition;
    const specs = placement.definition.dependencies;
    const dependencies = new Array<Dependency>(specs.length);
    for (let i = 0; i < specs.length; i++) dependencies[i] = new Dependency(this, specs[i] as DependencySpec);
    this.dependencies = specs.length === 0 ? NONE : dependencies;
    if (placement.slot) this.slot = placement.slot;
  }

  get name(): string {
    const { definition, slot } = this.placement;
    return slot ? `${definition.name}/${slot.name}` : definition.name;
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
  get stopTimeout(): number {
    return this.definition.traits.stopTimeout ?? this.host.stopTimeout;
  }
  get loops(): Loops {
    this.loopGuard ??= new Loops(this);
    return this.loopGuard;
  }
  get calling(): string | undefined {
    return this.turn?.calling;
  }
  get blocked(): boolean {
    return this.turn?.blocked === true;
  }
  get retired(): boolean {
    return this.fate === 'retired' || this.fate === 'disposed';
  }
  get disposed(): boolean {
    return this.fate === 'disposed';
  }
  get isStarting(): boolean {
    return this.state === 'starting' && !this.retired;
  }
  get leaving(): boolean {
    return (this.activation !== undefined && this.activation.fall !== Fall.None) || this.retired;
  }
  get blocksTeardown(): boolean {
    return this.leaving || !!this.recalledHolds;
  }
  get canBeHeld(): boolean {
    return (
      this.publication !== undefined ||
      this.burdens !== undefined ||
      this.activation?.requests?.owner !== undefined ||
      this.placement.isShared === true
    );
  }
  get mayNeedToRetry(): boolean {
    return this.state === 'starting' || this.state === 'failed' || this.activation?.failure !== undefined;
  }
  get busy(): boolean {
    const { turn, state } = this;
    if (!turn) return false;
    return (
      turn.queued ||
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
        ? activation.fall === Fall.End && !activation.failure
        : this.state === 'waiting' && !this.sameness && dependencies.some(isEmptyHanded)
    )
      return;
    this.wake();
  }

  wake(): void {
    this.host.watcher?.changed(this);
    this.turn ??= new Turn(this);
    this.turn.wake();
  }

  resume(): void {
    this.turn ??= new Turn(this);
    this.turn.resume();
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
    if (atRest) this.turn = undefined;
    if (!observers) return;
    this.observers = undefined;
    for (const observer of itemsOf(observers)) observer();
  }

  /** Ends it for good. With `now`, its service is withdrawn before this returns. */
  retire(now: boolean): void {
    if (this.fate === 'disposed') return;
    if (!this.retired) this.parent?.addBurden(this);
    this.fate = 'retired';
    this.wake();
    if (now) this.withdraw();
  }

  restart(): void {
    if (this.retired || this.superseded) return;
    this.fate = 'restart';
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

  activated(): void {
    this.failure &&= undefined;
    if (this.placement.isShared) this.placement.activated(this);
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
    this.sameness ??= new Sameness(this);
    return this.sameness.get(key);
  }

  addBurden(burden: Offer | Participant): void {
    this.burdens = including(this.burdens, burden);
    if (this.blocked) this.resume();
  }

  dropBurden(burden: Offer | Participant): void {
    this.burdens = excluding(this.burdens, burden);
    if (this.blocked && !this.burdens) this.resume();
  }

  watchFirmHolds(watcher: Choice): void {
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
    if (!activation || activation.fall === Fall.End) return;
    if (this.retired) this.beginFall(activation, Fall.End);
    if (this.retired || failIfBroken(this)) return;
    const verdict = this.fate === 'restart' ? { fall: Fall.End, author: 'restart()' } : judge(activation);
    if (verdict === 'overlap') {
      this.superseded = true;
      this.placement.overlap(this);
    } else if (verdict && verdict.fall > activation.fall) {
      const loop = this.loops.countTakedown(verdict.author ?? 'a dependency');
      if (loop) this.fail(loop);
      else this.beginFall(activation, verdict.fall);
    }
  }

  nextRoutine(): Next {
    const { activation } = this;
    if (activation) return activation.fall === Fall.None ? climb(activation) : goDown(activation);
    const restartWanted = this.fate === 'restart';
    if (restartWanted) this.fate = undefined;
    if (this.retired) this.dispose();
    else if (mayBuild(this, restartWanted)) {
      this.activation = new Activation(this);
      return this.host.reporter.listening ? AGAIN : climb(this.activation);
    }
    return undefined;
  }

  abandoned(description: string): void {
    const activation = this.activation as Activation;
    const fix = 'Make the callback end, for instance when context.signal aborts, or raise stopTimeout.';
    const error = this.host.reporter.problem(this, 'abandoned', description, fix);
    // An object that is still busy coming up or going down cannot be used again.
    if (activation.fall !== Fall.None) this.beginFall(activation, Fall.End);
    else if (activation.stage < Stage.Started && this.state === 'starting') this.fail(error);
  }

  setState(state: InstanceState): void {
    const previous = this.state;
    this.state = state;
    this.host.watcher?.changed(this);
    if (state !== previous && this.host.reporter.listening) this.emitState(previous);
  }

  private beginFall(activation: Activation, fall: Fall): void {
    if (activation.fall >= fall) return;
    activation.fall = fall;
    this.setState('stopping');
    this.withdraw();
    activation.emptyOwner();
    this.turn?.pending?.noteAbort();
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
    if (this.fate === 'disposed') return;
    this.fate = 'disposed';
    this.host.watcher?.removed(this);
    this.failure?.cancelRetry();
    this.host.gate.cancel(this);
    for (const dependency of this.dependencies) dependency.close();
    const { reporter } = this.host;
    if (reporter.listening) reporter.emit({ kind: 'removed', name: this.name }, this.deployment);
    this.parent?.dropBurden(this);
    this.placement.ended(this);
  }

  private emitState(previous: InstanceState | undefined): void {
    this.host.reporter.emit({ kind: 'state', name: this.name, state: this.state, previous }, this.deployment);
  }
}

const isEmptyHanded = (dependency: Dependency): boolean => dependency.isEmpty && dependency.spec.required;
const unbind = (dependency: Dependency): void => dependency.unbind();
