import type {
  Connection,
  Lack,
  MatchSink,
  Offering,
  Participant,
  Publication,
  Slot,
  SlotSink,
  Targets,
} from '../core/contracts.js';
import type { Owner } from '../core/owner.js';
import type { Reporter } from '../core/reporter.js';
import type { Scheduler } from '../core/scheduler.js';
import type { Runtime } from '../model/context.js';
import type { Blueprint, DependencySpec, Target } from '../model/definition.js';
import type { Deadlocks } from './deadlocks.js';
import type { Deployment } from './deployment.js';
import type { Instance } from './instance.js';

/** All that components know of the runtime. It says nothing of what kinds of source or target there are. */
export interface Host {
  readonly scheduler: Scheduler;
  readonly reporter: Reporter;
  readonly deadlocks: Deadlocks;
  readonly gate: Gate;
  readonly stopTimeout: number;
  /** Hears of instances and deployments, once somebody has asked about them. */
  readonly watcher: Record<'added' | 'changed' | 'removed', (node: Instance | Deployment) => void> | undefined;
  open(spec: DependencySpec, sink: MatchSink, consumer: Participant): Connection;
  openTargets(target: Target, sink: SlotSink): Targets;
  /** Lets a source know of a dependency before any instance has it. Returns what undoes this, if anything. */
  declare(spec: DependencySpec, definition: Blueprint): (() => void) | undefined;
  publish(offering: Offering): Publication;
  viewOf(owner: Owner): Runtime;
}

/** Decides when an instance that has all it needs may begin. */
export interface Gate {
  /** Returns the state to wait in, or `undefined` to begin now. It wakes the instance when that changes. */
  admit(instance: Instance): 'waiting' | 'starting' | undefined;
  cancel(instance: Instance): void;
  explain(instance: Instance): Lack | undefined;
}

/** Where an instance lives, and what becomes of its place. */
export interface Placement {
  readonly host: Host;
  readonly definition: Blueprint;
  readonly deployment: object;
  readonly owner: Owner;
  readonly slot?: Slot;
  readonly identity: object;
  /** Another instance has the same identity. */
  readonly isShared?: boolean;
  /** Starts a successor beside an active instance. */
  overlap(instance: Instance): void;
  /** Called only while it is shared. */
  activated(instance: Instance): void;
  ended(instance: Instance): void;
}
