// What the runtime tells of itself.

import type { Properties, PropertyValue } from '../properties.js';
import type { MortiseError } from '../support/errors.js';
import type { Definition, Scope } from './definition.js';

/** An `initialized` instance has its object, and waits for a dependency that `init` added, or for its controller. */
export type InstanceState = 'waiting' | 'starting' | 'initialized' | 'active' | 'stopping' | 'failed';

/** What `subscribe` hears. Later releases may add kinds. */
export type RuntimeEvent =
  | {
      readonly kind: 'state';
      readonly name: string;
      readonly state: InstanceState;
      readonly previous: InstanceState | undefined;
    }
  /** The last event of an instance. */
  | { readonly kind: 'removed'; readonly name: string }
  | { readonly kind: 'error'; readonly name: string; readonly error: MortiseError }
  | { readonly kind: 'warning'; readonly name: string; readonly message: string }
  | {
      readonly kind: 'service';
      readonly change: 'registered' | 'modified' | 'unregistered';
      readonly properties: Properties;
    }
  | { readonly kind: 'configuration'; readonly change: 'updated' | 'deleted'; readonly pid: string };

/** Plain JSON. It holds no configuration values, other than those that were propagated. */
export interface Snapshot {
  readonly instances: readonly InstanceSnapshot[];
  readonly services: readonly ServiceSnapshot[];
  /** Absent if no component is lazy. */
  readonly lazy?: readonly LazySnapshot[];
  /** The names that are disabled, whether or not anything has them now. Absent if there are none. */
  readonly disabled?: readonly string[];
}

/** The tenants of one lazy component. Those that sleep have no instances. */
export interface LazySnapshot {
  readonly component: string;
  readonly by: string;
  readonly awake: number;
  readonly asleep: number;
  /** How many tenants wait for room to wake. */
  readonly queued: number;
  /** The limits in force, if there are any. */
  readonly max?: number;
  readonly idle?: number;
}

/** One instance, in a `Snapshot`. */
export interface InstanceSnapshot {
  readonly name: string;
  readonly state: InstanceState;
  /** The name of its definition. */
  readonly component: string;
  readonly kind: Definition['kind'];
  /** The name of the runtime or child that it was added to. */
  readonly owner: string;
  /** The children and instances that it lives under, outermost first. */
  readonly owners: readonly string[];
  readonly provides: readonly string[];
  readonly dependencies: readonly DependencySnapshot[];
  /** Its factory, `init` and `start`, as far as it has them and they have returned. Times are `performance.now()`. */
  readonly timings?: readonly {
    readonly step: 'factory' | 'init' | 'start';
    readonly from: number;
    readonly to: number;
  }[];
  /** Why it failed. */
  readonly error?: string;
  /** What it is waiting for to return. */
  readonly pending?: string;
  /** It is the old object of an overlap. */
  readonly superseded?: true;
  /** It waits only for its own tenant, which is lazy, to wake. */
  readonly asleep?: true;
  /** It or its component is disabled. */
  readonly disabled?: true;
}

/** One dependency of an instance, in a `Snapshot`. */
export interface DependencySnapshot {
  readonly kind: 'service' | 'configuration' | 'target' | 'custom';
  /** The service's id, the pid, or the name of the source or target. */
  readonly on: string;
  readonly filter?: string;
  /** The field, method or parameter that gets it. */
  readonly member?: string;
  readonly required: boolean;
  readonly available: boolean;
  /** The names of what the instance holds through it. */
  readonly holds: readonly string[];
}

/** One original under one key. */
export interface ServiceSnapshot {
  readonly id: number;
  readonly service: string;
  /** The instance that provides it, or a name made for a registered object. */
  readonly provider: string;
  /** The children and instances that it was added or registered under, outermost first. */
  readonly owners: readonly string[];
  readonly properties: Properties;
  readonly scope: Scope;
  /** The active aspects in front of it, nearest the caller first. */
  readonly layers: readonly string[];
  /** False while it waits for its aspects, or a guard hides it. */
  readonly visible: boolean;
  /** The instances that hold it, or one of its layers. */
  readonly usedBy: readonly string[];
}

/** What `health` gives: plain JSON, with no messages and no values other than the names of tenants. */
export interface Health {
  /** The runtime has not stopped. */
  readonly live: boolean;
  /** It is not stopping, and no problem is critical. */
  readonly ready: boolean;
  readonly problems: readonly HealthProblem[];
}

/** A part that is down. `explain(name)` says why. */
export interface HealthProblem {
  readonly name: string;
  readonly state: Exclude<InstanceState, 'active'>;
  readonly critical: boolean;
  /** Whose it is, if it is a tenant's. */
  readonly tenant?: PropertyValue;
  /** It is down on request. */
  readonly disabled?: true;
}

/** Why an instance is not active, or a component has no instance. */
export interface CauseSnapshot {
  readonly name: string;
  readonly kind: Definition['kind'];
  /** Its own reasons, which make it a root cause. */
  readonly reasons: readonly { readonly message: string; readonly notes?: readonly string[]; readonly fix?: string }[];
  /** The names of the other entries that it is waiting for. */
  readonly waitsFor: readonly string[];
  /** The stack trace of the error that it failed with. */
  readonly stack?: string;
}
