import { Owner } from '../core/owner.js';
import type { Properties } from '../model/properties.js';
import type { MortiseError } from '../support/errors.js';
import { Context } from './context.js';
import type { Instance } from './instance.js';

/** How far up an object is. */
export enum Stage {
  Building,
  /** Its declared dependencies are bound. */
  Built,
  /** So are those that `init` added. */
  Starting,
  /** `start` has returned, so optional callbacks run too. */
  Started,
  Published,
}

/** How far down it must go. */
export enum Fall {
  None,
  /** It stops, but is kept. */
  Pause,
  End,
}

type CleanUp = () => unknown;

// One for all, since each default reason captures a stack.
let abortReason: unknown;

/** A signal that is only made if someone asks for it. */
class LazySignal {
  private controller: AbortController | undefined;
  private aborted = false;

  get signal(): AbortSignal {
    if (!this.controller) {
      this.controller = new AbortController();
      if (this.aborted) this.abort();
    }
    return this.controller.signal;
  }

  abort(): void {
    this.aborted = true;
    if (!this.controller) return;
    abortReason ??= new DOMException('The component is going down.', 'AbortError');
    this.controller.abort(abortReason);
  }
}

/** What an object has asked of its context. Most ask nothing. */
export class Requests {
  readonly cleanUps: CleanUp[] = [];
  readonly startCleanUps: CleanUp[] = [];
  /** What to do when the late dependencies are closed. */
  readonly declarations: (() => void)[] = [];
  readonly lifetime = new LazySignal();
  run = new LazySignal();
  properties: Properties | undefined;
  owner: Owner | undefined;
  /** What the owner had when `start` was called. */
  beforeStart: ReadonlySet<object> | undefined;
  context: Context | undefined;
}

/** One object of an instance, from its construction to its end. */
export class Activation {
  object: unknown;
  /** What is published: the object, or what handlers have wrapped it in. */
  service: unknown;
  stage = Stage.Building;
  fall = Fall.None;
  /** `init` has completed, so `destroy` is owed. */
  initialized = false;
  /** From the call of `start` until its run has been undone. */
  running = false;
  /** `registered` has been called, so `unregistered` is owed. */
  registered = false;
  /** What was published is no longer what the dependencies propagate. */
  propertiesStale = false;
  failure: MortiseError | undefined;
  requests: Requests | undefined;

  constructor(readonly instance: Instance) {}

  get ended(): boolean {
    return this.instance.activation !== this;
  }

  /** Makes the requests on first use. */
  get asked(): Requests {
    if (!this.requests) {
      this.requests = new Requests();
      this.abortSignals();
    }
    return this.requests;
  }

  get context(): Context {
    this.asked.context ??= new Context(this);
    return this.asked.context;
  }

  get signal(): AbortSignal {
    return (this.running ? this.asked.run : this.asked.lifetime).signal;
  }

  get owner(): Owner {
    const { asked, instance } = this;
    if (!asked.owner) {
      asked.owner = new Owner(instance.name, undefined, instance);
      if (this.fall === Fall.End) asked.owner.state = this.ended ? 'stopped' : 'stopping';
    }
    return asked.owner;
  }

  beginRun(): void {
    this.running = true;
    if (!this.requests) return;
    this.requests.run = new LazySignal();
    this.requests.beforeStart = this.requests.owner?.mark();
  }

  /** The first step down, apart from withdrawing the service. */
  emptyOwner(): void {
    const { owner, beforeStart = new Set<object>() } = this.requests ?? {};
    if (this.fall === Fall.End) owner?.end();
    else if (this.running) owner?.endAllBut(beforeStart);
  }

  endRun(): void {
    const { owner, beforeStart = new Set<object>() } = this.requests ?? {};
    if (this.running && this.fall === Fall.Pause) owner?.closeAllBut(beforeStart);
    this.running = false;
  }

  abortSignals(): void {
    if (this.fall !== Fall.None) this.requests?.run.abort();
    if (this.fall === Fall.End) this.requests?.lifetime.abort();
  }
}
