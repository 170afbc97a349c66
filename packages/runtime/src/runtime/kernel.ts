import type { Handler } from '../builder/handler.js';
import { Secrets } from '../configuration/secrets.js';
import { StrayKeys } from '../configuration/stray-keys.js';
import { ConfigurationTable } from '../configuration/table.js';
import { Deadlocks } from '../core/deadlocks.js';
import { Owner } from '../core/owner.js';
import { Reporter } from '../core/reporter.js';
import { Scheduler } from '../core/scheduler.js';
import { Directory } from '../diagnostics/directory.js';
import { ExecutorGate } from '../executors/gate.js';
import type { ConfigurationStore, Logger, Runtime } from '../model/context.js';
import { Registry } from '../services/registry.js';

/** The argument of `createRuntime`. */
export interface RuntimeOptions {
  /** Milliseconds for which a callback or lease may keep a teardown waiting. Default: 10,000. */
  stopTimeout?: number;
  /** Milliseconds for which `replace` waits for a component to start. Default: that component's `stopTimeout`. */
  startTimeout?: number;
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
  readonly root = new Owner('the runtime', undefined);
  readonly handlers = new Set<{ readonly handler: Handler }>();
  readonly reporter: Reporter;
  readonly registry: Registry;
  readonly gate: ExecutorGate;
  readonly stopTimeout: number;
  readonly startTimeout: number | undefined;
  watcher: Directory | undefined = undefined;

  constructor(
    { logger = console, stopTimeout = 10_000, startTimeout, parallel }: RuntimeOptions,
    readonly viewOf: (owner: Owner) => Runtime,
  ) {
    this.stopTimeout = stopTimeout;
    this.startTimeout = startTimeout;
    this.reporter = new Reporter(this.scheduler, logger, this.secrets);
    this.registry = new Registry(this.scheduler, this.reporter);
    this.gate = new ExecutorGate(this.registry, parallel);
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
