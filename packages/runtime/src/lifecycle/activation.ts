import type { PlainArgument, Slot } from '../core/contracts.js';
import { Owner } from '../core/owner.js';
import type { Dependency } from '../dependencies/dependency.js';
import type { Dependent } from '../dependencies/matcher.js';
import type { SameValues } from '../dependencies/own-properties.js';
import type { ComponentContext } from '../model/context.js';
import type { DependencySpec } from '../model/definition.js';
import type { InstanceSnapshot } from '../model/events.js';
import type { Properties } from '../properties.js';
import type { MortiseError } from '../support/errors.js';
import type { InstanceRunner } from './runner.js';
import { StopMode } from './transitions.js';

/** All that the start, the stop and the context may see and ask of their instance. */
export interface InstanceControl extends Dependent {
  readonly slot: Slot | undefined;
  readonly dependencies: readonly Dependency[];
  readonly expanded: readonly Dependency[];
  readonly plainArguments: PlainArgument | undefined;
  readonly sameValues: SameValues | undefined;
  readonly activation: Activation | undefined;
  /** How far its object is on the way down. */
  readonly stopMode: StopMode;
  /** Its object is going down because of this. */
  readonly error: MortiseError | undefined;
  readonly runner: InstanceRunner | undefined;
  /** What its service has, or would have. */
  readonly properties: Properties;
  /** Decides whether its object can stay up, and if not, begins the stop. It runs no callback. */
  review(): void;
  fail(error: MortiseError): void;
  /** Says whether its object is waiting for a dependency that `init` added. */
  awaitLate(waiting: boolean): void;
  publish(value: unknown): void;
  republish(): void;
  addLate(spec: DependencySpec): Dependency;
  forget(dependency: Dependency): void;
  /** The stop of its object is complete. */
  stopped(): void;
}

/** How far up an object is. */
export enum Stage {
  Building,
  /** It exists, and gets its declared dependencies. */
  Built,
  /** `init` has completed, so `destroy` is owed. */
  Initialized,
  /** It gets the dependencies that `init` added. */
  Binding,
  /** `start` has been called. */
  Starting,
  /** `start` has completed, so `stop` is owed, and optional callbacks run too. */
  Started,
  Published,
}

type CleanUp = () => unknown;

// One for all, since each default reason captures a stack.
let abortReason: unknown;

function abort(controller: AbortController | undefined): void {
  if (!controller) return;
  abortReason ??= new DOMException('The component is going down.', 'AbortError');
  controller.abort(abortReason);
}

/** What an object has asked of its context. Most ask nothing, or little. */
export class Requests {
  cleanUps?: CleanUp[];
  startCleanUps?: CleanUp[];
  /** What to undo at the end, for the dependencies that it added. */
  declarations?: (() => void)[];
  lifetime?: AbortController;
  run?: AbortController;
  properties?: Properties;
  owner?: Owner;
  /** What the owner had when `start` was called. */
  beforeStart?: ReadonlySet<object> | undefined;
  timings?: InstanceSnapshot['timings'];
  /** What handlers have wrapped the object in. */
  wrapped?: unknown;
}

const NOTHING: ReadonlySet<object> = new Set();

/** One object of an instance, from its construction to its end. */
export class Activation {
  object: unknown = undefined;
  stage = Stage.Building;
  context: ComponentContext | undefined = undefined;
  /** What was published is no longer what the dependencies propagate. */
  propertiesStale?: boolean;
  requests?: Requests;

  constructor(readonly instance: InstanceControl) {}

  get ended(): boolean {
    return this.instance.activation !== this;
  }

  /** An object that has ended stays so, whatever the next one does. */
  get stopMode(): StopMode {
    return this.ended ? StopMode.End : this.instance.stopMode;
  }

  /** Makes the requests on first use. */
  get asked(): Requests {
    this.requests ??= new Requests();
    return this.requests;
  }

  get signal(): AbortSignal {
    const { asked } = this;
    const which = this.stage >= Stage.Starting ? 'run' : 'lifetime';
    asked[which] ??= new AbortController();
    this.abortSignals();
    return asked[which].signal;
  }

  get owner(): Owner {
    const { asked, instance } = this;
    if (!asked.owner) {
      asked.owner = new Owner(instance.name, undefined, instance);
      if (this.stopMode === StopMode.End) asked.owner.state = this.ended ? 'stopped' : 'stopping';
    }
    return asked.owner;
  }

  beginRun(): void {
    this.stage = Stage.Starting;
    if (this.requests?.owner) this.requests.beforeStart = this.requests.owner.mark();
  }

  /** Ends what was added through the context: all of it, or for a pause what came with `start`. */
  emptyOwner(): void {
    const { requests } = this;
    if (this.stopMode === StopMode.End) requests?.owner?.end();
    else if (this.stage >= Stage.Starting) requests?.owner?.endAllBut(requests.beforeStart ?? NOTHING);
  }

  /** Keeps the object for another start. */
  rewind(): void {
    const { requests } = this;
    if (this.stage >= Stage.Starting) requests?.owner?.closeAllBut(requests.beforeStart ?? NOTHING);
    if (requests) requests.run = undefined;
    this.stage = Stage.Initialized;
  }

  close(): void {
    this.requests?.owner?.close();
    if (this.requests?.declarations) for (const undo of this.requests.declarations) undo();
  }

  abortSignals(): void {
    if (!this.requests) return;
    if (this.stopMode !== StopMode.None) abort(this.requests.run);
    if (this.stopMode === StopMode.End) abort(this.requests.lifetime);
  }
}
