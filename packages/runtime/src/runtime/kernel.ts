import type { Handler } from '../builder/handler.js';
import { ConfigurationConnection, openFactoryTargets } from '../configuration/connection.js';
import { Secrets } from '../configuration/secrets.js';
import { StrayKeys } from '../configuration/stray-keys.js';
import { ConfigurationTable, familyOf } from '../configuration/table.js';
import type { Reader } from '../configuration/validate.js';
import type { Connection, MatchSink, NewService, Slot, SlotSink, SourcePolicy, Targets } from '../core/contracts.js';
import { Deadlocks } from '../core/deadlocks.js';
import type { Host } from '../core/host.js';
import { Owner } from '../core/owner.js';
import type { Participant, Publication } from '../core/participant.js';
import { Reporter } from '../core/reporter.js';
import { Scheduler } from '../core/scheduler.js';
import type { TargetedDeployment } from '../deployments/deployment.js';
import { Directory } from '../diagnostics/directory.js';
import { ExecutorGate } from '../executors/gate.js';
import type { ConfigurationStore, Logger, Runtime } from '../model/context.js';
import type { ComponentSpec, ConfigurationNeed, DependencySpec, Target } from '../model/definition.js';
import type { Propagation } from '../properties.js';
import { Registry } from '../services/registry.js';
import { selectorFor } from '../services/selector.js';
import { ServiceConnection } from '../services/service-connection.js';
import { AdapterTargets, AspectTargets } from '../services/targets.js';
import { CustomConnection, openCustomTargets } from '../sources/custom.js';
import { TemporalConnection } from '../sources/temporal.js';
import { openCodeTargets } from './component-factory.js';

/** The argument of `createRuntime`. */
export interface RuntimeOptions {
  /** Milliseconds for which a callback or lease may keep a teardown waiting. Default: 10,000. */
  stopTimeout?: number;
  /** Default: `console`. */
  logger?: Logger;
  /** Prefixes of the names of components that wait for a `ComponentExecutorFactory`. `*` is all, `!` excludes. */
  parallel?: string | readonly string[];
}

const CONFIGURATION: SourcePolicy = { ownProperties: true, allowsSuccessor: true, firstCallback: 'updated' };
const FACTORY_CONFIGURATION: SourcePolicy = { ...CONFIGURATION, isTarget: true };
const TARGET: SourcePolicy = { isTarget: true };
const SERVICE: SourcePolicy = {};

function readerOf(
  { name, traits }: ComponentSpec,
  { schema, secret }: Pick<ConfigurationNeed, 'schema' | 'secret'>,
  propagate?: Propagation,
): Reader {
  return { name, schema, secret, propagate, defaults: traits.defaults };
}

/** The parts that a runtime and its children share, and the one place that knows every kind of source. */
export class Kernel implements Host {
  readonly scheduler = new Scheduler();
  readonly secrets = new Secrets();
  readonly configurations = new ConfigurationTable(
    this.secrets,
    new StrayKeys((name, message) => this.reporter.warn({ name }, message)),
  );
  /** Oldest first, each with the pids that it has applied. */
  readonly stores = new Map<ConfigurationStore, Set<string>>();
  readonly deadlocks = new Deadlocks(this.scheduler);
  readonly root = new Owner('the runtime', undefined);
  readonly handlers = new Set<{ readonly handler: Handler }>();
  readonly reporter: Reporter;
  readonly registry: Registry;
  readonly gate: ExecutorGate;
  readonly stopTimeout: number;
  watcher: Directory | undefined = undefined;

  constructor(
    { logger = console, stopTimeout = 10_000, parallel }: RuntimeOptions,
    readonly viewOf: (owner: Owner) => Runtime,
  ) {
    this.stopTimeout = stopTimeout;
    this.reporter = new Reporter(this.scheduler, logger, this.secrets);
    this.registry = new Registry(this.scheduler, this.reporter);
    this.gate = new ExecutorGate(this.registry, parallel);
  }

  get directory(): Directory {
    this.watcher ??= new Directory(this.root);
    return this.watcher;
  }

  publish(service: NewService): Publication {
    return this.registry.publish(service);
  }

  policyOf({ need, configures }: DependencySpec): SourcePolicy {
    if (need.kind === 'target') return configures ? FACTORY_CONFIGURATION : TARGET;
    return configures ? CONFIGURATION : SERVICE;
  }

  open({ need, propagate }: DependencySpec, sink: MatchSink, consumer: Participant): Connection {
    switch (need.kind) {
      case 'service':
        return need.temporal
          ? new TemporalConnection(this.registry, { ...need, temporal: need.temporal }, sink, consumer, !!propagate)
          : new ServiceConnection(this.registry, need.key, selectorFor(need, consumer), sink);
      case 'configuration':
        return new ConfigurationConnection(
          this.configurations,
          need.pid,
          readerOf(consumer.definition, need, propagate),
          need.optional === true,
          sink,
        );
      case 'target':
        return (consumer.slot as Slot).open(sink, consumer, need);
      case 'custom':
        return new CustomConnection(this, need.source, sink, consumer);
    }
  }

  declare({ need, propagate }: DependencySpec, definition: ComponentSpec): (() => void) | undefined {
    if (need.kind === 'configuration')
      return this.configurations.declare(need.pid, readerOf(definition, need, propagate));
    const { target } = definition.traits;
    if (need.kind !== 'target' || !need.schema || target?.kind !== 'configuration') return undefined;
    return this.configurations.declare(familyOf(target.pid), readerOf(definition, need, propagate));
  }

  openTargets(target: Target, sink: SlotSink): Targets {
    if (target.kind === 'custom') return openCustomTargets(this, target.source, sink);
    if (target.kind === 'configuration' || target.kind === 'code') {
      const reader = readerOf(sink.definition, target, sink.definition.dependencies[0]?.propagate);
      return target.kind === 'code'
        ? openCodeTargets(this, target, reader, sink as TargetedDeployment)
        : openFactoryTargets(this.configurations, target.pid, reader, sink);
    }
    return target.kind === 'aspect'
      ? new AspectTargets(this.registry, target, sink)
      : new AdapterTargets(this.registry, target, sink);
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
