// The first spec of each kind of component, and the edits that both the builder and the decorators make.

import type { AdapterOptions, AspectOptions, Controller, FactoryOptions } from './builder/types.js';
import { parseFilter } from './filter/parse.js';
import { hookAfter, providedBy } from './model/component-spec.js';
import type { ComponentContext } from './model/context.js';
import type {
  Callback,
  CodeTarget,
  ComponentOptions,
  ComponentSpec,
  ComponentTraits,
  ConfigurationNeed,
  DependencySpec,
  Phase,
  RetryPolicy,
  Target,
} from './model/definition.js';
import { checkChoice, checkOptions, readNames, readPropagation, refuse, TARGET } from './model/dependency-spec.js';
import { checkPid, idOf, type KeyId, methodsOf, type Service, type ServiceMethods } from './model/keys.js';
import { mergeProperties, type Propagation, readProperties } from './properties.js';
import { toggle } from './sources/toggle.js';
import { appended, listOf, NONE } from './support/bag.js';
import { checkDuration, kindOf } from './support/errors.js';

const NO_TRAITS: ComponentTraits = {};
export const COMMON_OPTIONS = ['same', 'retry', 'scope', 'stopTimeout'];

function readRetry(retry: ComponentOptions['retry']): Required<RetryPolicy> | undefined {
  if (!retry) return undefined;
  const policy = retry === true ? {} : typeof retry === 'number' ? { attempts: retry } : retry;
  checkOptions(policy, ['attempts', 'delay', 'factor', 'maxDelay'], 'retry');
  const { attempts = Infinity, delay = 100, factor = 2, maxDelay = Math.max(delay, 30_000) } = policy;
  checkDuration('retry.delay', delay);
  checkDuration('retry.maxDelay', maxDelay);
  if (!(attempts >= 0 && factor >= 1))
    refuse('retry has a negative number of attempts, or a factor below 1.', 'Write retry: { attempts: 5, factor: 2 }.');
  return { attempts, delay, factor, maxDelay };
}

export function plain(name: string, options?: ComponentOptions, others: readonly string[] = NONE): ComponentSpec {
  if (typeof name !== 'string' || !name)
    refuse(
      `A component needs a name, but this is ${name === '' ? 'empty' : kindOf(name)}.`,
      "Write component('name').",
    );
  return componentSpec(
    name,
    undefined,
    undefined,
    NONE,
    undefined,
    options ? traitsOf(name, options, others) : NO_TRAITS,
  );
}

/** The one place where specs are made, so that all have one shape. It is also much faster than spreading. */
export const componentSpec = (
  name: string,
  implementation: ComponentSpec['implementation'],
  provides: ComponentSpec['provides'],
  dependencies: ComponentSpec['dependencies'],
  hook: ComponentSpec['hook'],
  traits: ComponentTraits,
): ComponentSpec => ({ name, implementation, provides, dependencies, hook, traits });

function traitsOf(name: string, options: ComponentOptions, others: readonly string[]): ComponentTraits {
  checkOptions(options, [...others, ...COMMON_OPTIONS], name);
  const { same, retry, scope, stopTimeout } = options;
  if (same === undefined && retry === undefined && scope === undefined && stopTimeout === undefined) return NO_TRAITS;
  checkChoice(`The scope of ${name}`, scope, ['singleton', 'bundle', 'prototype']);
  checkDuration('stopTimeout', stopTimeout);
  return {
    same: readNames('same', same),
    retry: readRetry(retry),
    scope: scope === 'singleton' ? undefined : scope,
    stopTimeout,
  };
}

/** Whether or not its object asks for the target, an instance holds it, and may pass on its properties. */
export function withTargetSource(
  definition: ComponentSpec,
  kind: ComponentTraits['kind'],
  target: Target,
  propagate?: Propagation,
): ComponentSpec {
  const hold: DependencySpec = {
    need: TARGET,
    required: true,
    watchOnly: true,
    configures: kind === 'factory',
    propagate: readPropagation(propagate),
  };
  return checkOverlap(
    withTraits({ ...definition, dependencies: [hold, ...definition.dependencies] }, { kind, target }),
  );
}

export function aspectOf(name: string, service: Service<unknown, unknown>, options: AspectOptions = {}): ComponentSpec {
  const definition = plain(name, options, ['ranking', 'filter', 'guard']);
  const { ranking = 0, filter, guard = false } = options;
  if (typeof ranking !== 'number' || Number.isNaN(ranking))
    refuse(`The ranking of ${name} is ${kindOf(ranking)}.`, 'Use a number, such as 10.');
  const key = idOf(service);
  return withTargetSource({ ...definition, provides: key }, 'aspect', {
    kind: 'aspect',
    key,
    filter: parseFilter(filter),
    ranking,
    guard,
  });
}

export function adapterOf(
  name: string,
  service: Service<unknown, unknown>,
  options: AdapterOptions = {},
): ComponentSpec {
  const definition = plain(name, options, ['filter', 'propagate']);
  const target: Target = { kind: 'service', key: idOf(service), filter: parseFilter(options.filter) };
  return withTargetSource(definition, 'adapter', target, options.propagate ?? true);
}

export function factoryOf(
  name: string,
  target: ConfigurationNeed | CodeTarget,
  options: FactoryOptions = {},
): ComponentSpec {
  const definition = plain(name, options, ['propagate', 'update']);
  checkPid(target.pid);
  if (target.pid.includes('~'))
    refuse(
      `The factory of ${name} is named "${target.pid}", which has a tilde.`,
      'Give only the part before the tilde.',
    );
  return withUpdate(withTargetSource(definition, 'factory', target, options.propagate), options.update);
}

export const withTraits = (definition: ComponentSpec, traits: ComponentTraits): ComponentSpec => ({
  ...definition,
  traits: { ...definition.traits, ...traits },
});

export function withUpdate(definition: ComponentSpec, update: FactoryOptions['update']): ComponentSpec {
  checkChoice('update', update, ['restart', 'overlap']);
  return update === 'overlap' ? checkOverlap(withTraits(definition, { overlap: true })) : definition;
}

function checkOverlap(definition: ComponentSpec): ComponentSpec {
  const { kind, scope, overlap } = definition.traits;
  if (overlap && (kind === 'aspect' || kind === 'adapter' || scope)) {
    refuse(
      `${definition.name} cannot overlap: only components and factory components that are singletons do.`,
      "Leave out update: 'overlap'.",
    );
  }
  return definition;
}

export function withDependency(definition: ComponentSpec, spec: DependencySpec): ComponentSpec {
  if (spec.need.kind === 'target' && !definition.traits.target) {
    refuse(
      `${definition.name} has no target.`,
      'Begin with aspect(), adapter() or factoryComponent(), or call forEach() first.',
    );
  }
  const { name, implementation, provides, dependencies, hook, traits } = definition;
  if (spec.name === undefined)
    return componentSpec(name, implementation, provides, appended(dependencies, spec), hook, traits);
  const { named = NONE } = definition.traits;
  if (named.some((other) => other.name === spec.name))
    refuse(`${definition.name} has two dependencies named "${spec.name}".`, 'Give each its own name.');
  return withTraits(definition, { named: [...named, spec] });
}

export function withHook(definition: ComponentSpec, phase: Phase, run: Callback, method?: string): ComponentSpec {
  const { name, implementation, provides, dependencies, hook: previous, traits } = definition;
  return componentSpec(name, implementation, provides, dependencies, hookAfter(previous, phase, run, method), traits);
}

export function withProperties(definition: ComponentSpec, given: unknown): ComponentSpec {
  if (given === undefined) return definition;
  const added = readProperties(given, definition.name);
  const { properties } = definition.traits;
  return withTraits(definition, { properties: properties ? mergeProperties([properties, added]) : added });
}

export function withProvided(
  definition: ComponentSpec,
  services: Service<unknown, unknown> | readonly Service<unknown, unknown>[],
): ComponentSpec {
  const { name, implementation, provides, dependencies, hook, traits } = definition;
  if (provides === undefined && !Array.isArray(services) && !methodsOf(services as Service<unknown>))
    return componentSpec(name, implementation, idOf(services as Service<unknown>), dependencies, hook, traits);
  const keys = [...new Set([...providedBy(definition), ...listOf(services).map(idOf)])];
  if (traits.kind === 'aspect' && keys.length > 1) {
    refuse(
      `The aspect ${name} can provide only the service that it wraps.`,
      'Use an adapter to publish another service.',
    );
  }
  const provided = keys.length > 1 ? keys : keys[0];
  const extended = componentSpec(name, implementation, provided, dependencies, hook, traits);
  return listOf(services).reduce((each, key) => withMethods(each, idOf(key), methodsOf(key)), extended);
}

/** What is said first of a key stands. */
export function withMethods(definition: ComponentSpec, key: KeyId, methods: ServiceMethods | undefined): ComponentSpec {
  const known = definition.traits.methods;
  return !methods || known?.has(key)
    ? definition
    : withTraits(definition, { methods: new Map(known).set(key, methods) });
}

/** Says how the object is made. `parameters` has a dependency for each argument, `'context'`, or nothing. */
export function withMaker(
  definition: ComponentSpec,
  implementation: ComponentSpec['implementation'],
  parameters: readonly (DependencySpec | 'context' | undefined)[],
  factory?: ComponentTraits['factory'],
  value?: unknown,
): ComponentSpec {
  const { name, provides, hook } = definition;
  let { dependencies, traits } = definition;
  const allDepend = parameters.every(isSpec);
  if (allDepend && dependencies === NONE) dependencies = parameters.length === 0 ? NONE : parameters;
  else dependencies = dependencies.filter(({ position }) => position === undefined).concat(parameters.filter(isSpec));
  if (!allDepend || factory || value !== undefined || traits !== NO_TRAITS) {
    const contextAt = allDepend
      ? undefined
      : parameters.flatMap((parameter, position) => (parameter === 'context' ? position : []));
    traits = { ...traits, factory, value, contextAt };
  }
  return componentSpec(name, implementation, provides, dependencies, hook, traits);
}

const isSpec = (parameter: unknown): parameter is DependencySpec => typeof parameter === 'object';

/** The controller is a switch that belongs to one object, and that the object requires. */
export function withController(
  definition: ComponentSpec,
  receive: (self: unknown, controller: Controller) => void,
): ComponentSpec {
  const run: Callback = (self, context) => {
    const gate = toggle('lifecycle controller');
    const explain = (): { reason: string; fix: string } => ({
      reason: 'Its lifecycle controller has not let it start.',
      fix: "Have its object call the controller's start function.",
    });
    (context as ComponentContext).addDependency({
      name: gate.name,
      open: (sink, consumer) => ({ ...gate.open(sink, consumer), explain }),
    });
    receive(self, { start: () => gate.set(true), stop: () => gate.set(false) });
  };
  return withHook(definition, 'inject', run);
}
