import { Owner } from '../core/owner.js';
import type { InstanceSnapshot } from '../model/events.js';
import type { Properties } from '../properties.js';
import type { MortiseError } from '../support/errors.js';
import { Context } from './context.js';
import type { Instance } from './instance.js';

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

/** How far down it must go. */
export enum StopMode {
  None,
  /** It stops, but is kept. */
  Pause,
  End,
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
  stopMode = StopMode.None;
  private madeContext: Context | undefined = undefined;
  /** What was published is no longer what the dependencies propagate. */
  propertiesStale?: boolean;
  failure?: MortiseError;
  requests?: Requests;

  constructor(readonly instance: Instance) {}

  get ended(): boolean {
    return this.instance.activation !== this;
  }

  /** Makes the requests on first use. */
  get asked(): Requests {
    this.requests ??= new Requests();
    return this.requests;
  }

  get context(): Context {
    this.madeContext ??= new Context(this);
    return this.madeContext;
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

  /** The first step down, apart from withdrawing the service. */
  emptyOwner(): void {
    const { requests } = this;
    if (this.stopMode === StopMode.End) requests?.owner?.end();
    else if (this.stage >= Stage.Starting) requests?.owner?.endAllBut(requests.beforeStart ?? NOTHING);
  }

  /** Keeps the object for another start. */
  pause(): void {
    const { requests } = this;
    if (this.stage >= Stage.Starting) requests?.owner?.closeAllBut(requests.beforeStart ?? NOTHING);
    if (requests) requests.run = undefined;
    this.stage = Stage.Initialized;
    this.stopMode = StopMode.None;
  }

  abortSignals(): void {
    if (this.stopMode !== StopMode.None) abort(this.requests?.run);
    if (this.stopMode === StopMode.End) abort(this.requests?.lifetime);
  }
}
