import { Owner } from '../core/owner.js';
import type { Redactor } from '../core/reporter.js';
import type { Enter } from '../core/scheduler.js';
import { inventoryOf } from '../deployments/inventory.js';
import { explainByName, explainService } from '../diagnostics/explain.js';
import { healthOf } from '../diagnostics/health.js';
import { inspect } from '../diagnostics/inspect.js';
import { listCauses } from '../diagnostics/list-causes.js';
import { lookUp } from '../diagnostics/names.js';
import type { Filter } from '../filter/condition.js';
import type {
  AcquireOptions,
  Addable,
  Configurations,
  Handle,
  Lease,
  Reference,
  Registration,
  Runtime,
  ServiceFactory,
  ServiceStore,
} from '../model/context.js';
import type { CauseSnapshot, Health, RuntimeEvent, Snapshot } from '../model/events.js';
import type { Guards } from '../model/guards.js';
import { idOf, type Service, shortNameOf } from '../model/keys.js';
import { select } from '../services/selector.js';
import { ASYNC_DISPOSE } from '../support/async.js';
import { checkDuration, checkFunction, checkOptions, MortiseError, refuseArgument } from '../support/errors.js';
import { Leases } from './acquire.js';
import { configurationsOf } from './configurations.js';
import { setDisabled } from './disabled.js';
import { guardsOf } from './guards.js';
import { add } from './handle.js';
import { RuntimeHost } from './host.js';
import type { RuntimeOptions } from './kernel.js';
import { LookupCache } from './lookup-cache.js';
import { Lookups } from './lookups.js';
import { tenantKeysOf } from './other-tenants.js';
import { whenReady } from './readiness.js';
import { FactoryPool, register } from './registration.js';
import { watch } from './watch.js';

/** Makes an empty runtime. Runtimes share no state. */
export function createRuntime(options: RuntimeOptions = {}): Runtime {
  checkOptions(options, ['stopTimeout', 'startTimeout', 'same', 'logger', 'parallel'], 'createRuntime');
  checkDuration('stopTimeout', options.stopTimeout);
  checkDuration('startTimeout', options.startTimeout);
  if (options.logger)
    for (const level of ['warn', 'error'] as const) checkFunction(`logger.${level}`, options.logger[level]);
  const kernel: RuntimeHost = new RuntimeHost(options, (owner) => new RuntimeView(kernel, owner));
  return kernel.viewOf(kernel.root);
}

const NO_OPTIONS = {};

/** The runtime as one owner sees it. */
class RuntimeView implements Runtime {
  readonly #kernel: RuntimeHost;
  readonly #owner: Owner;
  #madeLookups: Lookups | undefined;
  #madeLeases: Leases | undefined;
  #config: Configurations | undefined;

  constructor(kernel: RuntimeHost, owner: Owner) {
    this.#kernel = kernel;
    this.#owner = owner;
  }

  get state(): Runtime['state'] {
    const { state, instance } = this.#owner;
    return state === 'running' && instance?.leaving ? 'stopping' : state;
  }

  get stopped(): Promise<void> {
    return this.#owner.stopped;
  }

  get config(): Configurations {
    this.#config ??= configurationsOf(this.#kernel, this.#owner);
    return this.#config;
  }

  get guards(): Guards {
    return guardsOf(this.#kernel.registry, this.#owner);
  }

  add(...components: Addable[]): Handle {
    this.#owner.checkOpen('add a component');
    return add(this.#kernel, this.#owner, components);
  }

  register<T, P>(service: Service<T, P>, object: T, properties?: P): Registration<P> {
    if (object === undefined || object === null) {
      const fix = 'Pass the key first, and then the object.';
      refuseArgument(`Cannot register ${object} as ${shortNameOf(idOf(service))}.`, fix);
    }
    return register(this.#kernel, this.#owner, service, properties, object) as Registration<P>;
  }

  registerFactory<T, P>(service: Service<T, P>, factory: ServiceFactory<T>, properties?: P): Registration<P> {
    const pool = new FactoryPool(this.#kernel, shortNameOf(idOf(service)), factory);
    return register(this.#kernel, this.#owner, service, properties, undefined, pool) as Registration<P>;
  }

  get<T, P>(service: Service<T, P>, filter?: Filter): T {
    const found = this.#kernel.registry.best(idOf(service), select(filter), this.#owner.instance);
    if (found) return this.#lookups.objectOf(found) as T;
    throw new MortiseError('missing-service', { what: explainService(this.#kernel, idOf(service), select(filter)) });
  }

  find<T, P>(service: Service<T, P>, filter?: Filter): T | undefined {
    const found = this.#kernel.registry.best(idOf(service), select(filter), this.#owner.instance);
    return found && (this.#lookups.objectOf(found) as T);
  }

  getAll<T, P>(service: Service<T, P>, filter?: Filter): T[] {
    const all = this.#kernel.registry.lookUp(idOf(service), select(filter), this.#owner.instance);
    return all.map((found) => this.#lookups.objectOf(found) as T);
  }

  references<T, P>(service: Service<T, P>, filter?: Filter): Reference<T, P>[] {
    const all = this.#kernel.registry.lookUp(idOf(service), select(filter), this.#owner.instance);
    return all.map((found) => this.#lookups.referenceTo(found) as Reference<T, P>);
  }

  async waitFor<T, P>(service: Service<T, P>, options: Parameters<Runtime['waitFor']>[1] = {}): Promise<T> {
    checkOptions(options, ['filter', 'timeout', 'signal'], 'waitFor');
    return this.#lookups.waitFor(idOf(service), select(options.filter), options.timeout, options.signal) as Promise<T>;
  }

  async acquire<T, P>(
    service: Service<T, P>,
    filter?: Filter,
    options: AcquireOptions = NO_OPTIONS,
  ): Promise<Lease<T>> {
    if (options !== NO_OPTIONS) checkOptions(options, ['timeout', 'signal'], 'acquire');
    checkDuration('timeout', options.timeout);
    return this.#leases.acquire(idOf(service), select(filter), options) as Lease<T>;
  }

  watch<T, P>(service: Service<T, P>, filter?: Filter): ServiceStore<T, P> {
    return watch(this.#lookups, idOf(service), select(filter)) as ServiceStore<T, P>;
  }

  child(name: string): Runtime {
    this.#owner.checkOpen('make a child');
    const owner = new Owner(name, this.#owner);
    this.#owner.adopt(owner);
    return new RuntimeView(this.#kernel, owner);
  }

  settled(): Promise<void> {
    if (this.#owner.instance?.calling !== undefined) return Promise.resolve();
    return new Promise((resolve) => this.#kernel.scheduler.whenSettled(resolve));
  }

  ready(): Promise<void> {
    const kernel = this.#kernel;
    return whenReady(kernel, () => inventoryOf(this.#owner), kernel.callerOf(this.#owner), this.#owner !== kernel.root);
  }

  health(): Health {
    return healthOf(this.#kernel, this.#owner);
  }

  async restart(name: string): Promise<void> {
    const named = lookUp(this.#kernel, String(name)).instances;
    if (named.every((instance) => this.#kernel.disabled?.nameFor(instance) !== undefined))
      throw new MortiseError('invalid-argument', { what: this.explain(String(name)) });
    return this.#kernel.operate(this.#owner, () => {
      for (const instance of named) instance.restart();
    });
  }

  async disable(name: string): Promise<void> {
    return setDisabled(this.#kernel, this.#owner, String(name), true);
  }

  async enable(name: string): Promise<void> {
    return setDisabled(this.#kernel, this.#owner, String(name), false);
  }

  inspect(options?: { timings?: boolean }): Snapshot {
    return inspect(this.#kernel, options?.timings === true);
  }

  explain(name?: string): string {
    return explainByName(this.#kernel, name);
  }

  causes(name?: string): CauseSnapshot[] {
    return listCauses(this.#kernel, name);
  }

  subscribe(listener: (event: RuntimeEvent) => void): () => void {
    checkFunction('A listener', listener);
    return this.#owner.subscribe(this.#kernel.reporter.subscribe(listener));
  }

  stop(): Promise<void> {
    const owner = this.#owner;
    const close = (): void => owner.close();
    return this.#kernel.operate(owner, () => owner.end(), close);
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.stop();
  }

  static kernelOf(runtime: Runtime): RuntimeHost {
    return (runtime as RuntimeView).#kernel;
  }

  static ownerOf(runtime: Runtime): Owner {
    return (runtime as RuntimeView).#owner;
  }

  static leasesOf(runtime: Runtime): Leases {
    return (runtime as RuntimeView).#leases;
  }

  static runCallbacksIn(runtime: Runtime, enter: Enter): void {
    const view = runtime as RuntimeView;
    if (view.#owner === view.#kernel.root) view.#kernel.scheduler.enter = enter;
    else view.#owner.enter = enter;
  }

  static redactorOf(runtime: Runtime): Redactor {
    return (runtime as RuntimeView).#kernel.secrets;
  }

  get #leases(): Leases {
    this.#madeLeases ??= new Leases(this.#kernel, this.#owner);
    return this.#madeLeases;
  }

  get #lookups(): Lookups {
    this.#madeLookups ??= new Lookups(this.#kernel, this.#owner);
    return this.#madeLookups;
  }
}

export const ownerOf = (runtime: Runtime): Owner => RuntimeView.ownerOf(runtime);
export const kernelOf = (runtime: Runtime): RuntimeHost => RuntimeView.kernelOf(runtime);

export const isOfThisCopy = (runtime: Runtime): boolean => runtime instanceof RuntimeView;

/** `filterOf` gives a filter on the property `by`. Without it, the service must be no tenant's. */
export const lookupCacheOf = (
  runtime: Runtime,
  service: Service<unknown, unknown>,
  by: string,
  filterOf: ((name: string) => Filter) | undefined,
): Pick<LookupCache, 'acquire' | 'lease' | 'leaseNow' | 'whyNot'> =>
  new LookupCache(RuntimeView.leasesOf(runtime), idOf(service), by, filterOf);

export const tenantKeysIn = (runtime: Runtime): string[] => tenantKeysOf(kernelOf(runtime));

/** Chooses the async context of the callbacks of a child's instances. It counts once the runtime has one for all the rest. */
export const runCallbacksIn = (runtime: Runtime, enter: Enter): void => RuntimeView.runCallbacksIn(runtime, enter);

/** Masks the secrets of the runtime's configurations. */
export const redactorOf = (runtime: Runtime): Redactor => RuntimeView.redactorOf(runtime);

export const rootOf = (runtime: Runtime): Runtime => kernelOf(runtime).viewOf(kernelOf(runtime).root);
