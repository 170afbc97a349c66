import type { PlainArgument, Slot } from '../core/contracts.js';
import type { Host, InstanceGroup } from '../core/host.js';
import type { Owner } from '../core/owner.js';
import { Participant } from '../core/participant.js';
import type { ComponentSpec, DependencySpec } from '../model/definition.js';
import type { SameValue } from '../properties.js';
import { appended, type Bag, including, itemsOf, NONE } from '../support/bag.js';
import { Dependency } from './dependency.js';
import type { Dependent } from './matcher.js';
import { givesSameValues, SameValues } from './own-properties.js';
import { hasOnlyPlainArguments, openArguments } from './plain-arguments.js';

/** The part of an instance that has no state of the lifecycle: its place, and its dependencies. */
export abstract class Consumer extends Participant implements Dependent {
  abstract readonly canBeHeld: boolean;
  abstract readonly holdsArguments: boolean;
  abstract readonly mayNeedToRetry: boolean;
  readonly host: Host;
  readonly definition: ComponentSpec;
  readonly slot: Slot | undefined;
  /** The first of a list that stands for all its dependencies, until it expands. */
  plainArguments: PlainArgument | undefined = undefined;
  /** The dependencies that exist: none while it has plain arguments. */
  declare expanded: readonly Dependency[];
  sameValues: SameValues | undefined;
  protected recalledHolds: number | undefined;
  private firmHoldWatchers: Bag<{ reconsider(): void }>;

  constructor(readonly group: InstanceGroup) {
    super();
    this.host = group.host;
    this.definition = group.definition;
    if (group.slot) this.slot = group.slot;
  }

  abstract disturb(): void;

  /** Asking for them expands it. */
  get dependencies(): readonly Dependency[] {
    this.expand();
    return this.expanded;
  }
  get name(): string {
    return this.slot ? `${this.definition.name}/${this.slot.name}` : this.definition.name;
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

  expand(): void {
    const specs = this.definition.dependencies;
    if (this.expanded !== NONE || specs.length === 0) return;
    const dependencies = new Array<Dependency>(specs.length);
    for (let i = 0; i < specs.length; i++) dependencies[i] = new Dependency(this, specs[i] as DependencySpec);
    for (let i = 0, argument = this.plainArguments; argument; argument = argument.next)
      dependencies[i++]?.takeOver(argument);
    this.plainArguments = undefined;
    this.expanded = dependencies;
  }

  sameValue(key: string): SameValue {
    this.sameValues ??= new SameValues(this);
    return this.sameValues.get(key);
  }

  forget(dependency: Dependency): void {
    dependency.close();
    dependency.unbind();
    this.expanded = this.expanded.filter((other) => other !== dependency);
  }

  countRecalled(change: 1 | -1): void {
    this.recalledHolds = (this.recalledHolds ?? 0) + change;
  }

  firmlyHeld(): (Participant | undefined)[] {
    const providers = [this.parent];
    for (const dependency of this.dependencies)
      for (const { candidate, inner } of dependency.firmHolds())
        providers.push(candidate.provider, inner?.candidate.provider);
    return providers;
  }

  watchFirmHolds(watcher: { reconsider(): void }): void {
    this.firmHoldWatchers = including(this.firmHoldWatchers, watcher);
  }

  firmHoldsMoved(): void {
    const watchers = this.firmHoldWatchers;
    if (!watchers) return;
    this.firmHoldWatchers = undefined;
    for (const watcher of itemsOf(watchers)) watcher.reconsider();
  }

  protected openFirst(): void {
    // One that shares its identity could close a cycle.
    if (this.expanded === NONE && !this.group.isShared && hasOnlyPlainArguments(this.definition)) {
      this.plainArguments = openArguments(this.host, this);
      for (let argument = this.plainArguments; argument; argument = argument.next) argument.look();
    } else {
      this.expand();
      this.openDependencies();
    }
  }

  protected closeDependencies(): void {
    for (let argument = this.plainArguments; argument; argument = argument.next) argument.close();
    this.plainArguments = undefined;
    for (const dependency of this.expanded) dependency.close();
  }

  /** Lets go of all that the object had. */
  protected unbind(): void {
    for (let argument = this.plainArguments; argument; argument = argument.next) argument.release();
    if (this.expanded !== NONE) for (const dependency of this.expanded) dependency.unbind();
  }

  /** Opens those that are closed. */
  protected openDependencies(): void {
    const { expanded: dependencies, definition } = this;
    if (definition.traits.same) for (const key of definition.traits.same) this.sameValue(key);
    for (let i = 0; i < dependencies.length; i++) (dependencies[i] as Dependency).open();
  }

  protected reopenForNewValues(): void {
    for (const dependency of this.dependencies) if (!givesSameValues(dependency)) dependency.close();
    this.sameValues = undefined;
    this.openDependencies();
  }

  protected openLate(spec: DependencySpec): Dependency {
    const dependency = new Dependency(this, spec, true);
    this.expanded = appended(this.dependencies, dependency);
    dependency.open();
    return dependency;
  }

  protected forgetLate(): void {
    if (this.expanded !== NONE) for (const dependency of this.expanded) if (dependency.late) this.forget(dependency);
  }

  /** Returns whether any dependency had a reason to try again, and forgets them all. */
  protected takeChanges(): boolean {
    if (this.expanded === NONE) return false;
    let changed = false;
    for (const dependency of this.expanded) changed = dependency.takeChanged() || changed;
    return changed;
  }
}

// On the prototype, so that an instance that never expands spends no memory on it.
Consumer.prototype.expanded = NONE;
