import { maskKeys } from '../configuration/masking.js';
import { pathOf } from '../core/participant.js';
import type { Dependency } from '../dependencies/dependency.js';
import { inventoryOf } from '../deployments/inventory.js';
import type { Instance } from '../lifecycle/instance.js';
import { providedBy } from '../model/component-spec.js';
import type { Need } from '../model/definition.js';
import type { DependencySnapshot, InstanceSnapshot, ServiceSnapshot, Snapshot } from '../model/events.js';
import { fullNameOf } from '../model/keys.js';
import { isIdentifying, type Properties, pickProperties } from '../properties.js';
import type { Original } from '../services/original.js';
import { ANY_SERVICE } from '../services/selector.js';
import { nameOfSource } from '../sources/custom.js';
import { itemsOf } from '../support/bag.js';
import { asleepTest, describeLazy } from './asleep.js';
import type { Inspected } from './directory.js';
import { componentOf } from './names.js';

export function inspect(inspected: Inspected, withTimings: boolean): Snapshot {
  const { root, registry, secrets, tenants, disabled } = inspected;
  const isAsleep = asleepTest(inspected);
  return {
    instances: inventoryOf(root).instances.map((instance) =>
      describeInstance(
        instance,
        componentOf(inspected, instance),
        withTimings,
        isAsleep(instance),
        disabled?.nameFor(instance) !== undefined,
      ),
    ),
    services: registry.originals().map((original) => describeService(original, secrets)),
    ...(tenants.lazy.size > 0 && { lazy: describeLazy(inspected) }),
    ...(disabled?.names.size ? { disabled: [...disabled.names] } : {}),
  };
}

function describeInstance(
  instance: Instance,
  component: string,
  withTimings: boolean,
  asleep: boolean,
  disabled: boolean,
): InstanceSnapshot {
  const { name, state, definition, owner, failure, calling, finishing } = instance;
  const timings = withTimings && instance.activation?.requests?.timings;
  // An instance may take its target in several ways, but has only one.
  const dependencies = instance.dependencies.filter(({ spec }, i) => i === 0 || spec.need.kind !== 'target');
  return {
    name,
    state,
    component,
    kind: definition.traits.kind ?? 'component',
    owner: owner.name,
    owners: pathOf(owner),
    provides: providedBy(definition).map(fullNameOf),
    dependencies: dependencies.map(describeDependency),
    ...(timings && { timings }),
    ...(state === 'failed' && { error: failure?.error.message }),
    ...(calling !== undefined && { pending: calling }),
    ...(finishing && { superseded: true }),
    ...(asleep && { asleep }),
    ...(disabled && { disabled }),
  };
}

function subjectOf(need: Need): string | undefined {
  if (need.kind === 'service') return fullNameOf(need.key);
  return need.kind === 'configuration' ? need.pid : need.kind === 'custom' ? nameOfSource(need.source) : undefined;
}

function describeDependency(dependency: Dependency): DependencySnapshot {
  const { spec, instance, bindings, chosen } = dependency;
  const { need, member } = spec;
  const behind = dependency.connection?.behind?.();
  const held = (bindings?.holds() ?? (chosen ? [chosen] : [])).map(({ candidate }) => candidate);
  return {
    kind: need.kind,
    on: subjectOf(need) ?? instance.slot?.name ?? '',
    ...(need.kind === 'service' && need.filter && { filter: need.filter.text }),
    ...(member !== undefined && { member }),
    required: need.kind === 'configuration' ? !need.optional : spec.required,
    available: behind ? behind.length > 0 : dependency.choose() !== undefined,
    holds: (chosen && behind ? behind : held).map(({ name }) => name),
  };
}

function describeService(original: Original, secrets: Inspected['secrets']): ServiceSnapshot {
  // A secret may be part of another value, such as a URL.
  const masked = maskKeys(original.properties, () => false, '', secrets.text.bind(secrets));
  const layers = original.links.flatMap((link) => link.seenBy(undefined).layer ?? []).reverse();
  const holders = [original, ...layers].flatMap(({ holds }) =>
    Array.from(itemsOf(holds), ({ holder }) => holder.user.name),
  );
  return {
    id: original.id,
    service: fullNameOf(original.key),
    provider: original.name,
    owners: pathOf(original.owner ?? original.provider?.owner),
    properties: { ...(masked as Properties), ...pickProperties(original.properties, isIdentifying) },
    scope: original.supply?.scope ?? 'singleton',
    layers: layers.map(({ name }) => name),
    visible: original.visible(ANY_SERVICE) !== undefined,
    usedBy: [...new Set(holders)],
  };
}
