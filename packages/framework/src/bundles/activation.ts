// One run of a bundle, from its start to its stop.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type Addable,
  type Bundle,
  type Handle,
  type InstanceSnapshot,
  MortiseError,
  Resource,
  type ResourceRepository,
  type Runtime,
  resourceRepository,
} from 'mortise/runtime';
import { replaceInto, runCallbacksIn } from '#runtime';
import { type Activator, BundleContext, Framework, type FrameworkEvent } from '../api.js';
import { type Origin, runAs } from '../containment/origin.js';
import { type Code, loadCode } from './code.js';
import { endsWithin, type Hurry, PATIENCE } from './deadlines.js';
import { frameworkFor } from './framework-view.js';
import type { Host } from './host.js';
import { resourceUrl } from './resources.js';
import type { Revision } from './revision.js';

const tooSlow = (step: string): Error =>
  new MortiseError('timeout', {
    what: `Its activator's ${step} did not return in time.`,
    fix: `Do slow work in a component, or raise ${step}Timeout.`,
  });

export class Activation {
  readonly context: BundleContext;
  /** Its code has loaded, and its activator has returned. */
  hasStarted = false;
  /** A component has the context, and so may own what only the signal closes. */
  hasLentContext = false;
  /** Off while the stop of its predecessor is announced, which it would take for its own. */
  hearsOfItself = true;
  /** The uncaught error for which it is being stopped. */
  fault: string | undefined;
  outage: Code['outage'];
  /** The components that were still starting when `settle` gave up. */
  overdue: readonly string[] = [];
  readonly #runtime: Runtime;
  readonly #files: ResourceRepository;
  readonly #stopping = new AbortController();
  #started: Activator | undefined;
  #components: Handle | undefined;
  #addables: Addable[] = [];
  #hasFiles = false;
  /** It gave up waiting for a replacement, which is still under way. */
  #isCutShort = false;
  /** Absent if its code runs in another process. */
  #origin: Origin | undefined;

  constructor(
    private readonly host: Host,
    bundle: Bundle,
    readonly revision: Revision,
  ) {
    this.#runtime = host.runtime.child(revision.title);
    this.#files = resourceRepository(this.#runtime);
    const tell = (listener: (event: FrameworkEvent) => unknown, event: FrameworkEvent): unknown =>
      (this.hearsOfItself || event.kind !== 'bundle' || event.bundle !== bundle) && this.#run(() => listener(event));
    host.guards
      .of(bundle.id, bundle.name)
      .follow(this.#runtime, revision.title, this.#stopping.signal, (error) => host.report(error, bundle));
    this.context = Object.freeze({
      bundle,
      framework: frameworkFor(this.#runtime, host.framework, tell),
      runtime: this.#runtime,
      signal: this.#stopping.signal,
      dataDirectory: () => host.storage.dataDirectory(bundle.id),
    });
  }

  get hasComponents(): boolean {
    return this.#components !== undefined;
  }

  /**
   * Loads all the code before it publishes anything. The activator runs before the components are added, or take the
   * place of those of `old`.
   */
  async start(old?: Activation): Promise<void> {
    const { bundle } = this.context;
    if (!bundle.isolated) this.#origin = this.host.containment.admit(this.revision);
    runCallbacksIn(this.#runtime, this.#run);
    const loading = this.#run(() => loadCode(this.revision, bundle, this.host, this.#stopping.signal));
    const { components, activator, outage } = await loading.finally(() => this.checkFault());
    this.#addables = components;
    this.outage = outage;
    if (old) await old.#withdrawFiles();
    this.#publishFiles();
    if (activator?.start && !(await this.#startsInTime(this.#run(() => activator.start?.(this.context)))))
      throw tooSlow('start');
    this.#started = activator;
    this.checkFault();
    this.hasStarted = true;
    if (old) await this.#replaceComponentsOf(old);
    // An activator may have stopped the runtime.
    else if (this.#addables.length > 0 || this.#runtime.state === 'running')
      this.#components = this.#runtime.add(this.#addables);
  }

  readonly #run = <T>(code: () => T): T => runAs(this.#origin, code);

  /** A start that is under way then fails. */
  fail(fault: string): void {
    this.fault = fault;
    this.abort();
  }

  checkFault(): void {
    if (this.fault !== undefined) throw new MortiseError('bundle-failed', { what: this.fault });
  }

  /** Undoes as much of `next.start(this)` as has happened. */
  async takeBack(next: Activation): Promise<void> {
    await next.#withdrawFiles();
    if (!this.#hasFiles) this.#publishFiles();
    if (next.#components && !next.#isCutShort) await this.#replaceComponentsOf(next);
  }

  async #replaceComponentsOf(other: Activation): Promise<void> {
    const handle = other.#components as Handle;
    const isDone = await endsWithin(replaceInto(handle, this.#runtime, this.#addables), Infinity, this.#hurry());
    this.#components = handle;
    other.#components = undefined;
    this.#isCutShort = !isDone;
    this.checkFault();
    if (isDone) return;
    this.host.stopping.throwIfAborted();
    throw new MortiseError('stopped', { what: 'It was asked to stop while its components were starting.' });
  }

  lendContext(): BundleContext {
    this.hasLentContext = true;
    return this.context;
  }

  /** A lookup lasts, so its components get its own context even beside a run of the same name and version. */
  keepContext(): void {
    this.#runtime.find(Framework);
    if (this.hasLentContext) this.#runtime.find(BundleContext);
  }

  holdsOwnFiles(): boolean {
    const { instances, services } = this.host.runtime.inspect();
    const own = new Set(instances.filter(this.#owns).map(({ name }) => name));
    return services.some(
      (each) => each.service === Resource.id && this.#owns(each) && each.usedBy.some((name) => own.has(name)),
    );
  }

  /** If it has been cut short by a fault, that is the error. */
  async #startsInTime(work: unknown): Promise<boolean> {
    const isInTime = await endsWithin(work, this.host.settings.startTimeout, this.#hurry());
    if (!isInTime) this.checkFault();
    return isInTime;
  }

  /** The time that a step has taken already counts towards `stopTimeout`, so one that hangs does not delay a stop. */
  #hurry(): Hurry {
    const { stopTimeout } = this.host.settings;
    const began = performance.now();
    const left = (): number => (this.fault === undefined ? stopTimeout - (performance.now() - began) : 0);
    return { signal: this.#stopping.signal, limit: () => Math.max(left(), Math.min(stopTimeout, PATIENCE)) };
  }

  #publishFiles(): void {
    const { bundleId, root, files, description } = this.revision;
    this.#hasFiles = true;
    for (const file of files) {
      const properties = { file, 'bundle.id': bundleId, 'bundle.name': description.name };
      this.#files.set(resourceUrl(bundleId, file), () => readFile(join(root, file)), properties);
    }
  }

  /** The files of two versions have the same URLs, so they are never published together. */
  async #withdrawFiles(): Promise<void> {
    const { bundleId, files } = this.revision;
    this.#hasFiles = false;
    await Promise.all(Array.from(files, (file) => this.#files.delete(resourceUrl(bundleId, file))));
  }

  readonly #owns = ({ owners }: { readonly owners: readonly string[] }): boolean =>
    owners.includes(this.revision.title);

  instances(): InstanceSnapshot[] {
    return this.host.runtime.inspect().instances.filter(this.#owns);
  }

  /** Waits until none of its components is starting, or the time for a start is up. */
  async settle(): Promise<void> {
    const starting = new Set<string>();
    let unsubscribe = (): void => {};
    const settled = new Promise<void>((resolve) => {
      const look = (): void => {
        for (const { name, state } of this.instances()) if (state === 'starting') starting.add(name);
        if (starting.size === 0) resolve();
      };
      unsubscribe = this.#runtime.subscribe((event) => {
        const hasEnded = event.kind === 'removed' || (event.kind === 'state' && event.state !== 'starting');
        // Later, because a component that has started may set others off.
        if (hasEnded && starting.delete(event.name) && starting.size === 0) queueMicrotask(look);
      });
      look();
    });
    await this.#startsInTime(settled).finally(unsubscribe);
    this.overdue = [...starting];
    this.checkFault();
  }

  abort(): void {
    this.#run(() => this.#stopping.abort());
  }

  /** The reverse of `start`, so what the activator set up outlives the components. It cleans up even if it throws. */
  async stop(): Promise<void> {
    this.abort();
    try {
      await this.#components?.remove();
      const stopping = this.#run(() => this.#started?.stop?.(this.context));
      if (stopping && !(await endsWithin(stopping, this.host.settings.stopTimeout))) throw tooSlow('stop');
    } finally {
      await this.#runtime.stop();
      if (this.#origin) this.host.containment.reportLeaks(this.#origin);
    }
  }
}
