import type { Handler } from '../builder/handler.js';
import { Secrets } from '../configuration/secrets.js';
import { StrayKeys } from '../configuration/stray-keys.js';
import { ConfigurationTable } from '../configuration/table.js';
import { Deadlocks } from '../core/deadlocks.js';
import { Detached } from '../core/detached.js';
import type { Host } from '../core/host.js';
import { Owner } from '../core/owner.js';
import { Reporter } from '../core/reporter.js';
import { Scheduler } from '../core/scheduler.js';
import type { Matcher } from '../dependencies/matcher.js';
import { Directory, type Elsewhere, type Inspected } from '../diagnostics/directory.js';
import { ExecutorGate } from '../executors/gate.js';
import type { Instance } from '../lifecycle/instance.js';
import type { ConfigurationStore, Logger, Runtime } from '../model/context.js';
import { readNames } from '../model/dependency-spec.js';
import { Registry } from '../services/registry.js';
import { Tenants, USUAL_TENANT_KEY } from '../tenants/tenants.js';
import { describeCrossing } from './crossings.js';
import { leaseOn } from './dependents.js';

/** What a tenant needs to know of a replacement. */
interface Trial {
  isTriedOn(instances: readonly Instance[]): boolean;
  keep(tenant: { release(): void }): void;
}

export type ReplacementEnd = (error?: unknown, isUndone?: boolean) => void;

/** The argument of `createRuntime`. */
export interface RuntimeOptions {
  /** Milliseconds for which a callback or lease may keep a teardown waiting. Default: 10,000. */
  stopTimeout?: number;
  /** Milliseconds for which `replace` waits for a component to start. Default: that component's `stopTimeout`. */
  startTimeout?: number;
  /** Added to the `same` of every definition, so that no instance gets another tenant's service. */
  same?: string | readonly string[];
  /** Default: `console`. */
  logger?: Logger;
  /** Prefixes of the names of components that wait for a `ComponentExecutorFactory`. `*` is all, `!` excludes. */
  parallel?: string | readonly string[];
}

/** The parts that a runtime and its children share. */
export class Kernel {
  readonly scheduler = new Scheduler();
  readonly secrets = new Secrets();
  readonly strays = new StrayKeys((name, message) => this.reporter.warn({ name }, message));
  readonly configurations = new ConfigurationTable(this.secrets, this.strays);
  /** Oldest first, each with the pids that it has applied. */
  readonly stores = new Map<ConfigurationStore, Set<string>>();
  readonly deadlocks = new Deadlocks(this.scheduler);
  readonly detached = new Detached(this.scheduler);
  readonly tenants = new Tenants(
    {
      detached: this.detached,
      userOf: (instances) =>
        leaseOn(instances as Instance[]) ?? [...this.trials].find((trial) => trial.isTriedOn(instances as Instance[])),
    },
    this.configurations,
    (name, message) => this.reporter.warn({ name }, message),
  );
  /** The replacements that have been neither committed nor undone. */
  readonly trials = new Set<Trial>();
  readonly root = new Owner('the runtime', undefined);
  readonly handlers = new Set<{ readonly handler: Handler }>();
  readonly reporter: Reporter;
  readonly registry: Registry;
  readonly gate: ExecutorGate;
  readonly stopTimeout: number;
  readonly startTimeout: number | undefined;
  readonly same: readonly string[] | undefined;
  watcher: Directory | undefined = undefined;
  onTake: Host['onTake'] = undefined;
  disabled: Inspected['disabled'] = undefined;
  declare elsewhere?: Elsewhere;
  /** Set by whoever keeps a record of replacements. It gets the old and the new deployments. */
  declare onReplace?: (deployments: readonly { readonly definition: { readonly name: string } }[]) => ReplacementEnd;
  private hasWarnedOfCrossing = false;

  constructor(
    { logger = console, stopTimeout = 10_000, startTimeout, same, parallel }: RuntimeOptions,
    readonly viewOf: (owner: Owner) => Runtime,
  ) {
    this.stopTimeout = stopTimeout;
    this.startTimeout = startTimeout;
    this.same = readNames('same', same);
    this.reporter = new Reporter(this.scheduler, logger, this.secrets);
    this.registry = new Registry(this.scheduler, this.reporter);
    this.gate = new ExecutorGate(this.registry, parallel);
  }

  /** From now on a service could be another tenant's, until that has been warned of. */
  watchCrossings(): void {
    if (this.hasWarnedOfCrossing) return;
    this.onTake ??= (dependency, candidate) => {
      for (const key of [USUAL_TENANT_KEY, ...this.tenants.pools.keys()]) {
        const warning = this.hasWarnedOfCrossing ? undefined : describeCrossing(dependency as Matcher, candidate, key);
        if (!warning) continue;
        [this.hasWarnedOfCrossing, this.onTake] = [true, undefined];
        this.reporter.warn((dependency as Matcher).instance, warning);
      }
    };
  }

  get directory(): Directory {
    this.watcher ??= new Directory(this.root);
    return this.watcher;
  }

  /** The instance whose callback is asking, as far as that can be told. */
  callerOf({ instance }: Owner): object | undefined {
    return instance?.calling === undefined ? this.scheduler.running : instance;
  }

  /** Resolves when the effects of the change are done; but an instance's callback never waits for its own context. */
  operate(owner: Owner, change: () => void, done?: () => void): Promise<void> {
    return new Promise((resolve) => {
      const fromCallback = owner.instance?.calling !== undefined;
      this.scheduler.operate(change, () => {
        done?.();
        resolve();
      });
      if (fromCallback) resolve();
    });
  }
}
