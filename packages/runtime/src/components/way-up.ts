import { Pool } from '../core/pool.js';
import { withSettings } from '../model/named.js';
import { sameProperties } from '../model/properties.js';
import { kindOf, MortiseError } from '../support/errors.js';
import { type Activation, Stage } from './activation.js';
import type { Instance } from './instance.js';
import { propertiesOf } from './published-properties.js';
import { hasHooks, isFalling, perform, type Routine, runHooksUp, THREW } from './routine.js';
import { nextStep } from './wiring.js';

/** Construct; fields; configuration callbacks; `added` of required dependencies; `init`. */
export function* build(activation: Activation): Routine {
  const { instance } = activation;
  const { factory, traits } = instance.definition;
  for (let step = nextStep(activation); step; step = nextStep(activation)) yield* step;
  if (isFalling(activation)) return;
  const made = yield* perform(activation, factory ? 'its factory' : 'its constructor', 'abortable', () =>
    construct(activation),
  );
  if (made === THREW) return;
  activation.object ??= made;
  if (activation.object === undefined || activation.object === null) return yield* refuseNothing(activation);
  activation.stage = Stage.Built;
  if (isFalling(activation)) return;
  if (hasHooks(activation, 'inject')) yield* runHooksUp(activation, 'inject', 'fatal');
  for (let step = nextStep(activation); step; step = nextStep(activation)) yield* step;
  if (isFalling(activation)) return;
  const results = hasHooks(activation, 'init') ? yield* runHooksUp(activation, 'init', 'abortable') : [];
  if (results === THREW) return;
  activation.initialized = true;
  if (!traits.named || isFalling(activation)) return;
  const { named } = traits;
  yield* perform(activation, 'init', 'fatal', () => {
    for (const spec of withSettings(named, results)) instance.addLate(spec);
  });
}

/** Only a factory's result is returned, and so awaited: an object with a `then` method is left alone. */
function construct(activation: Activation): unknown {
  const { definition, dependencies, slot } = activation.instance;
  const { implementation, factory, arity, traits } = definition;
  activation.object = slot?.object ?? definition.value;
  if (activation.object !== undefined) return undefined;
  const values: unknown[] = new Array(arity);
  for (const dependency of dependencies)
    if (dependency.spec.position !== undefined) values[dependency.spec.position] = dependency.value;
  for (let i = 0; i < arity; i++) if (!(i in values) && !traits.omitted?.includes(i)) values[i] = activation.context;
  if (factory) return factory(...values);
  activation.object = implementation ? Reflect.construct(implementation, values) : {};
  return undefined;
}

function* refuseNothing(activation: Activation): Routine {
  yield* perform(activation, 'its factory', 'fatal', () => {
    throw new MortiseError('invalid-definition', {
      what: `it returned ${kindOf(activation.object)}.`,
      fix: "Return the component's object.",
    });
  });
}

/** Fields and `added` of what `init` added; `start`; `added` of optional dependencies; publish; `registered`. */
export function* start(activation: Activation): Routine {
  const { instance } = activation;
  activation.stage = Stage.Starting;
  for (let step = nextStep(activation); step; step = nextStep(activation)) yield* step;
  if (isFalling(activation)) return;
  activation.beginRun();
  if (hasHooks(activation, 'start') && (yield* runHooksUp(activation, 'start', 'abortable')) === THREW) return;
  activation.stage = Stage.Started;
  for (const { spec, roster } of instance.dependencies) if (!spec.required) roster?.lineUp();
  if (activation.service === undefined) {
    activation.service = activation.object;
    for (const wrap of instance.definition.traits.wrappers ?? []) {
      yield* perform(activation, 'a wrapper', 'fatal', () => {
        activation.service = wrap(activation.service, activation.context) ?? activation.service;
      });
    }
  }
  for (let step = nextStep(activation); step; step = nextStep(activation)) yield* step;
  if (isFalling(activation)) return;
  activation.stage = Stage.Published;
  activation.propertiesStale = false;
  instance.activate();
  if (!instance.publication) return;
  activation.registered = true;
  if (hasHooks(activation, 'registered')) yield* runHooksUp(activation, 'registered', 'reported');
}

export function publish(instance: Instance, { service }: Activation): void {
  const { definition, slot, host } = instance;
  if (definition.provides.length === 0) return;
  const supply = service instanceof Pool ? service : undefined;
  const offering = {
    keys: definition.provides,
    value: service,
    supply,
    provider: instance,
    properties: propertiesOf(instance),
  };
  instance.published = offering.properties;
  instance.publication = slot?.publish ? slot.publish(offering) : host.publish(offering);
}

export function republish(instance: Instance): void {
  if (!instance.publication || !instance.published) return;
  const properties = propertiesOf(instance);
  if (sameProperties(properties, instance.published)) return;
  instance.published = properties;
  instance.publication.update(properties);
}
