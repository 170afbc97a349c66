import { ConfigurationConnection } from '../configuration/connection.js';
import { familyOf } from '../configuration/table.js';
import type { Reader } from '../configuration/validate.js';
import type {
  Connection,
  MatchSink,
  NewService,
  PlainArgument,
  PlainConsumer,
  Slot,
  SlotSink,
  SourcePolicy,
  Targets,
} from '../core/contracts.js';
import type { Host } from '../core/host.js';
import { type OwnerInfo, type Participant, type Publication, pathOf } from '../core/participant.js';
import type { TargetedDeployment } from '../deployments/deployment.js';
import type { ComponentSpec, DependencySpec, Target } from '../model/definition.js';
import type { KeyId } from '../model/keys.js';
import { NO_PROPERTIES, type Propagation } from '../properties.js';
import { ArgumentConnection } from '../services/argument-connection.js';
import { selectorFor } from '../services/selector.js';
import { ServiceConnection } from '../services/service-connection.js';
import { AdapterTargets, AspectTargets } from '../services/targets.js';
import { CustomConnection, openCustomTargets } from '../sources/custom.js';
import { TemporalConnection } from '../sources/temporal.js';
import { openCodeTargets } from './component-factory.js';

import { Kernel } from './kernel.js';

const CONFIGURATION: SourcePolicy = { ownProperties: true, allowsSuccessor: true, firstCallback: 'updated' };
const FACTORY_CONFIGURATION: SourcePolicy = { ...CONFIGURATION, isTarget: true };
const TARGET: SourcePolicy = { isTarget: true };
const SERVICE: SourcePolicy = {};

/** For the sources that act on the whole runtime when a definition is declared, before anything starts. */
export const declarations = new WeakMap<object, (kernel: Kernel, owner: OwnerInfo) => () => void>();

function readerOf(
  { name, traits }: ComponentSpec,
  need: Partial<Reader>,
  propagate?: Propagation,
  owner?: OwnerInfo,
): Reader {
  const owners = owner && pathOf(owner);
  return { name, schema: need.schema, secret: need.secret, propagate, defaults: traits.defaults, owners };
}

/** The one place that knows every kind of source and target. */
export class RuntimeHost extends Kernel implements Host {
  publish(service: NewService): Publication {
    if (service.properties !== NO_PROPERTIES) this.watchCrossings();
    return this.registry.publish(service);
  }

  publishPlain(key: KeyId, value: unknown, provider: Participant): Publication {
    return this.registry.publishPlain(key, value, provider);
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
      case 'configuration': {
        const reader = readerOf(consumer.definition, need, propagate);
        return new ConfigurationConnection(this.configurations, need.pid, reader, need.optional === true, sink);
      }
      case 'target':
        return (consumer.slot as Slot).open(sink, consumer, need);
      case 'custom':
        return new CustomConnection(this, need.source, sink, consumer);
    }
  }

  openArgument(key: KeyId, consumer: PlainConsumer, next: PlainArgument | undefined): PlainArgument {
    return new ArgumentConnection(this.registry.index(key), consumer, next);
  }

  declare({ need, propagate }: DependencySpec, definition: ComponentSpec, owner: OwnerInfo): (() => void) | undefined {
    if (need.kind === 'configuration') {
      const reader = readerOf(definition, need, propagate, owner);
      this.strays.warnOfSecrets(need.pid, reader);
      return this.configurations.declare(need.pid, reader);
    }
    if (need.kind === 'custom') return declarations.get(need.source)?.(this, owner);
    const { target } = definition.traits;
    if (need.kind !== 'target' || !need.schema || target?.kind !== 'configuration') return undefined;
    return this.configurations.declare(familyOf(target.pid), readerOf(definition, need, propagate, owner));
  }

  openTargets(target: Target, sink: SlotSink, predecessor?: Targets): Targets {
    this.watchCrossings();
    if (target.kind === 'custom') return openCustomTargets(this, target.source, sink);
    if (target.kind === 'configuration' || target.kind === 'code') {
      const reader = readerOf(sink.definition, target, sink.definition.dependencies[0]?.propagate, sink.owner);
      this.strays.warnOfSecrets(target.pid, reader);
      return target.kind === 'code'
        ? openCodeTargets(this, target, reader, sink as TargetedDeployment, predecessor)
        : this.tenants.openTargets(target.pid, reader, sink);
    }
    return target.kind === 'aspect'
      ? new AspectTargets(this.registry, target, sink, predecessor instanceof AspectTargets ? predecessor : undefined)
      : new AdapterTargets(this.registry, target, sink);
  }
}
