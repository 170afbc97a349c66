// What surrounds an instance: its runtime and its group.
import type { Runtime } from '../model/context.js';
import type { ComponentSpec, DependencySpec, Target } from '../model/definition.js';
import type { KeyId } from '../model/keys.js';
import type { Candidate } from './candidate.js';
import type {
  Connection,
  MatchSink,
  MissingReason,
  NewService,
  PlainArgument,
  PlainConsumer,
  Slot,
  SlotSink,
  SourcePolicy,
  Targets,
} from './contracts.js';
import type { Deadlocks } from './deadlocks.js';
import type { Owner } from './owner.js';
import type { OwnerInfo, Participant, Publication } from './participant.js';
import type { Reporter } from './reporter.js';
import type { Scheduler } from './scheduler.js';

/** All that instances know of the runtime. It says nothing of what kinds of source or target there are. */
export interface Host {
  readonly scheduler: Scheduler;
  readonly reporter: Reporter;
  readonly deadlocks: Deadlocks;
  readonly gate: Gate;
  readonly stopTimeout: number;
  /** Hears of instances and deployments, once somebody has asked about them. */
  readonly watcher: { added(node: object): void; changed(node: object): void; removed(node: object): void } | undefined;
  /** Hears of each service that a dependency takes, while that could be another tenant's. */
  readonly onTake: ((dependency: object, candidate: Candidate) => void) | undefined;
  policyOf(spec: DependencySpec): SourcePolicy;
  open(spec: DependencySpec, sink: MatchSink, consumer: Participant): Connection;
  openArgument(key: KeyId, consumer: PlainConsumer, next: PlainArgument | undefined): PlainArgument;
  /** `predecessor` is that of the definition that this one replaces. */
  openTargets(target: Target, sink: SlotSink, predecessor?: Targets): Targets;
  /** Lets a source know of a dependency before any instance has it. Returns what undoes this, if anything. */
  declare(spec: DependencySpec, definition: ComponentSpec, owner: OwnerInfo): (() => void) | undefined;
  publish(service: NewService): Publication;
  /** The same, for an object under one key that has no properties. */
  publishPlain(key: KeyId, value: unknown, provider: Participant): Publication;
  viewOf(owner: Owner): Runtime;
}

/** Decides when an instance that has all it needs may begin. */
export interface Gate {
  /** Returns the state to wait in, or `undefined` to begin now. It wakes the instance when that changes. */
  admit(instance: Participant): 'waiting' | 'starting' | undefined;
  cancel(instance: Participant): void;
  explain(instance: Participant): MissingReason | undefined;
}

/** Has a say in every start, for as long as the gate has it. */
export interface Barrier {
  /** Why the instance may not begin. Whoever gives a reason wakes the instance when it no longer holds. */
  reasonToWait(instance: Participant): MissingReason | undefined;
  /** The instance begins now. */
  admitted(instance: Participant): void;
}

/** The instances that stand for one definition and one target. Most groups have one. */
export interface InstanceGroup {
  readonly host: Host;
  readonly definition: ComponentSpec;
  readonly deployment: object;
  readonly owner: Owner;
  readonly slot?: Slot;
  readonly identity: object;
  /** Another instance has the same identity. */
  readonly isShared?: boolean;
  /** It can start a successor beside an active instance. */
  readonly canOverlap?: boolean;
  startSuccessor?(): void;
  /** Called only while it is shared. */
  activated?(instance: Participant): void;
  ended(instance: Participant): void;
}
