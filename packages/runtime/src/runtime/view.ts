import type { Candidate } from '../core/candidate.js';
import { Owner } from '../core/owner.js';
import { inventoryOf } from '../deployments/inventory.js';
import { explainByName, explainService } from '../diagnostics/explain.js';
import { inspect } from '../diagnostics/inspect.js';
import { listCauses } from '../diagnostics/list-causes.js';
import type { Filter } from '../filter/condition.js';
import { parseFilter } from '../filter/parse.js';
import type {
  Addable,
  Configurations,
  Handle,
  Reference,
  Registration,
  Runtime,
  ServiceFactory,
  ServiceStore,
} from '../model/context.js';
import { checkOptions } from '../model/dependency-spec.js';
import type { CauseSnapshot, RuntimeEvent, Snapshot } from '../model/events.js';
import type { Guards } from '../model/guards.js';
import { idOf, methodsOf, type Service, shortNameOf } from '../model/keys.js';
import { selectorOf } from '../services/selector.js';
import { ASYNC_DISPOSE } from '../support/async.js';
import { checkDuration, checkFunction, MortiseError } from '../support/errors.js';
import { configurationsOf } from './configurations.js';
import { guardsOf } from './guards.js';
import { add } from './handle.js';
import { Kernel, type RuntimeOptions } from './kernel.js';
import { Lookups } from './lookups.js';
import { whenReady } from './readiness.js';
import { FactoryPool, register } from './registration.js';
import { watch } from './watch.js';

/** Makes an empty runtime. Runtimes share no state. */
export function createRuntime(options: RuntimeOptions = {}): Runtime {
  checkOptions(options, ['stopTimeout', 'logger', 'parallel'], 'createRuntime');
  checkDuration('stopTimeout', options.stopTimeout);
  if (options.logger)
    for (const level of ['warn', 'error'] as const) checkFunction(`logger.${level}`, options.logger[level]);
  const kernel: Kernel = new Kernel(options, (owner) => new RuntimeView(kernel, owner));
  return kernel.viewOf(kernel.root);
}

/** The runtime as one owner sees it. */
class RuntimeView implements Runtime {
  readonly #kernel: Kernel;
  readonly #owner: Owner;
  #madeLookups: Lookups | undefined;
  #config: Configurations | undefined;

  constructor(kernel: Kernel, owner: Owner) {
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
    const key = idOf(service);
    this.#owner.checkOpen('register a service');
    if (object === undefined || object === null) {
      throw new MortiseError('invalid-argument', {
        what: `Cannot register ${object} as ${shortNameOf(key)}.`,
        fix: 'Pass the key first, and then the object.',
      });
    }
    return register(
      this.#kernel,
      this.#owner,
      key,
      object,
      undefined,
      properties,
      methodsOf(service),
    ) as Registration<P>;
  }

  registerFactory<T, P>(service: Service<T, P>, factory: ServiceFactory<T>, properties?: P): Registration<P> {
    const key = idOf(service);
    this.#owner.checkOpen('register a service');
    return register(
      this.#kernel,
      this.#owner,
      key,
      undefined,
      new FactoryPool(this.#kernel, shortNameOf(key), factory),
      properties,
      methodsOf(service),
    ) as Registration<P>;
  }

  get<T, P>(service: Service<T, P>, filter?: Filter): T {
    const candidate = this.#best(service, filter);
    if (candidate) return this.#lookups.objectOf(candidate) as T;
    throw new MortiseError('missing-service', {
      what: explainService(this.#kernel, idOf(service), selectorOf(parseFilter(filter))),
    });
  }

  find<T, P>(service: Service<T, P>, filter?: Filter): T | undefined {
    const candidate = this.#best(service, filter);
    return candidate && (this.#lookups.objectOf(candidate) as T);
  }

  getAll<T, P>(service: Service<T, P>, filter?: Filter): T[] {
    return this.#candidates(service, filter).map((candidate) => this.#lookups.objectOf(candidate) as T);
  }

  references<T, P>(service: Service<T, P>, filter?: Filter): Reference<T, P>[] {
    return this.#candidates(service, filter).map(
      (candidate) => this.#lookups.referenceTo(candidate) as Reference<T, P>,
    );
  }

  async waitFor<T, P>(
    service: Service<T, P>,
    options: { filter?: Filter; timeout?: number; signal?: AbortSignal } = {},
  ): Promise<T> {
    checkOptions(options, ['filter', 'timeout', 'signal'], 'waitFor');
    return this.#lookups.waitFor(
      idOf(service),
      selectorOf(parseFilter(options.filter)),
      options.timeout,
      options.signal,
    ) as Promise<T>;
  }

  watch<T, P>(service: Service<T, P>, filter?: Filter): ServiceStore<T, P> {
    return watch(this.#kernel, this.#lookups, idOf(service), selectorOf(parseFilter(filter))) as ServiceStore<T, P>;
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

  async restart(name: string): Promise<void> {
    const named = this.#kernel.directory.named(name).instances;
    if (named.length === 0) throw new MortiseError('invalid-argument', { what: this.explain(String(name)) });
    return this.#kernel.operate(this.#owner, () => {
      for (const instance of named) instance.restart();
    });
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
    return this.#kernel.operate(
      owner,
      () => owner.end(),
      () => owner.close(),
    );
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.stop();
  }

  get #lookups(): Lookups {
    this.#madeLookups ??= new Lookups(this.#kernel, this.#owner);
    return this.#madeLookups;
  }

  #best(service: Service<unknown, unknown>, filter: Filter | undefined): Candidate | undefined {
    return this.#kernel.registry.best(idOf(service), selectorOf(parseFilter(filter)));
  }

  #candidates(service: Service<unknown, unknown>, filter: Filter | undefined): Candidate[] {
    return this.#kernel.registry.lookUp(idOf(service), selectorOf(parseFilter(filter)));
  }
}
