// The first blueprint of each kind of component, and the edits that both the builder and the decorators make.

import type { AdapterOptions, AspectOptions, Controller, FactoryOptions } from './builder/types.js';
import { parseFilter } from './filter/parse.js';
import { hookAfter, providedBy } from './model/blueprint.js';
import type { ComponentContext } from './model/context.js';
import type {
  Blueprint,
  Callback,
  CodeTarget,
  ComponentOptions,
  ConfigurationNeed,
  DependencySpec,
  Phase,
  RetryPolicy,
  Target,
  Traits,
} from './model/definition.js';
import { checkPid, idOf, type KeyId, methodsOf, type Service, type ServiceMethods } from './model/keys.js';
import { checkChoice, checkOptions, readNames, readPropagation, refuse, TARGET } from './model/specs.js';
import { mergeProperties, type Propagation, readProperties } from './properties.js';
import { toggle } from './sources/toggle.js';
import { appended, listOf, NONE } from './support/bag.js';
import { checkDuration, kindOf } from './support/errors.js';

const NO_TRAITS: Traits = {};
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

export function plain(name: string, options?: ComponentOptions, others: readonly string[] = NONE): Blueprint {
  if (typeof name !== 'string' || !name)
    refuse(
      `A component needs a name, but this is ${name === '' ? 'empty' : kindOf(name)}.`,
      "Write component('name').",
    );
  return blueprintOf(
    name,
    undefined,
    undefined,
    NONE,
    undefined,
    options ? traitsOf(name, options, others) : NO_TRAITS,
  );
}

/** The one place where blueprints are made, so that all have one shape. It is also much faster than spreading. */
export const blueprintOf = (
  name: string,
  implementation: Blueprint['implementation'],
  provides: Blueprint['provides'],
  dependencies: Blueprint['dependencies'],
  hook: Blueprint['hook'],
  traits: Traits,
): Blueprint => ({ name, implementation, provides, dependencies, hook, traits });

function traitsOf(name: string, options: ComponentOptions, others: readonly string[]): Traits {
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
  blueprint: Blueprint,
  kind: Traits['kind'],
  target: Target,
  propagate?: Propagation,
): Blueprint {
  const hold: DependencySpec = {
    need: TARGET,
    required: true,
    watchOnly: true,
    configures: kind === 'factory',
    propagate: readPropagation(propagate),
  };
  return checkOverlap(withTraits({ ...blueprint, dependencies: [hold, ...blueprint.dependencies] }, { kind, target }));
}

export function aspectOf(name: string, service: Service<unknown, unknown>, options: AspectOptions = {}): Blueprint {
  const blueprint = plain(name, options, ['ranking', 'filter', 'guard']);
  const { ranking = 0, filter, guard = false } = options;
  if (typeof ranking !== 'number' || Number.isNaN(ranking))
    refuse(`The ranking of ${name} is ${kindOf(ranking)}.`, 'Use a number, such as 10.');
  const key = idOf(service);
  return withTargetSource({ ...blueprint, provides: key }, 'aspect', {
    kind: 'aspect',
    key,
    filter: parseFilter(filter),
    ranking,
    guard,
  });
}

export function adapterOf(name: string, service: Service<unknown, unknown>, options: AdapterOptions = {}): Blueprint {
  const blueprint = plain(name, options, ['filter', 'propagate']);
  const target: Target = { kind: 'service', key: idOf(service), filter: parseFilter(options.filter) };
  return withTargetSource(blueprint, 'adapter', target, options.propagate ?? true);
}

export function factoryOf(
  name: string,
  target: ConfigurationNeed | CodeTarget,
  options: FactoryOptions = {},
): Blueprint {
  const blueprint = plain(name, options, ['propagate', 'update']);
  checkPid(target.pid);
  if (target.pid.includes('~'))
    refuse(
      `The factory of ${name} is named "${target.pid}", which has a tilde.`,
      'Give only the part before the tilde.',
    );
  return withUpdate(withTargetSource(blueprint, 'factory', target, options.propagate), options.update);
}

export const withTraits = (blueprint: Blueprint, traits: Traits): Blueprint => ({
  ...blueprint,
  traits: { ...blueprint.traits, ...traits },
});

export function withUpdate(blueprint: Blueprint, update: FactoryOptions['update']): Blueprint {
  checkChoice('update', update, ['restart', 'overlap']);
  return update === 'overlap' ? checkOverlap(withTraits(blueprint, { overlap: true })) : blueprint;
}

function checkOverlap(blueprint: Blueprint): Blueprint {
  const { kind, scope, overlap } = blueprint.traits;
  if (overlap && (kind === 'aspect' || kind === 'adapter' || scope)) {
    refuse(
      `${blueprint.name} cannot overlap: only components and factory components that are singletons do.`,
      "Leave out update: 'overlap'.",
    );
  }
  return blueprint;
}

export function withDependency(blueprint: Blueprint, spec: DependencySpec): Blueprint {
  if (spec.need.kind === 'target' && !blueprint.traits.target) {
    refuse(
      `${blueprint.name} has no target.`,
      'Begin with aspect(), adapter() or factoryComponent(), or call forEach() first.',
    );
  }
  const { name, implementation, provides, dependencies, hook, traits } = blueprint;
  if (spec.name === undefined)
    return blueprintOf(name, implementation, provides, appended(dependencies, spec), hook, traits);
  const { named = NONE } = blueprint.traits;
  if (named.some((other) => other.name === spec.name))
    refuse(`${blueprint.name} has two dependencies named "${spec.name}".`, 'Give each its own name.');
  return withTraits(blueprint, { named: [...named, spec] });
}

export function withHook(blueprint: Blueprint, phase: Phase, run: Callback, method?: string): Blueprint {
  const { name, implementation, provides, dependencies, hook: previous, traits } = blueprint;
  return blueprintOf(name, implementation, provides, dependencies, hookAfter(previous, phase, run, method), traits);
}

export function withProperties(blueprint: Blueprint, given: unknown): Blueprint {
  if (given === undefined) return blueprint;
  const added = readProperties(given, blueprint.name);
  const { properties } = blueprint.traits;
  return withTraits(blueprint, { properties: properties ? mergeProperties([properties, added]) : added });
}

export function withProvided(
  blueprint: Blueprint,
  services: Service<unknown, unknown> | readonly Service<unknown, unknown>[],
): Blueprint {
  const { name, implementation, provides, dependencies, hook, traits } = blueprint;
  if (provides === undefined && !Array.isArray(services) && !methodsOf(services as Service<unknown>))
    return blueprintOf(name, implementation, idOf(services as Service<unknown>), dependencies, hook, traits);
  const keys = [...new Set([...providedBy(blueprint), ...listOf(services).map(idOf)])];
  if (traits.kind === 'aspect' && keys.length > 1) {
    refuse(
      `The aspect ${name} can provide only the service that it wraps.`,
      'Use an adapter to publish another service.',
    );
  }
  const provided = keys.length > 1 ? keys : keys[0];
  const extended = blueprintOf(name, implementation, provided, dependencies, hook, traits);
  return listOf(services).reduce((each, key) => withMethods(each, idOf(key), methodsOf(key)), extended);
}

/** What is said first of a key stands. */
export function withMethods(blueprint: Blueprint, key: KeyId, methods: ServiceMethods | undefined): Blueprint {
  const known = blueprint.traits.methods;
  return !methods || known?.has(key) ? blueprint : withTraits(blueprint, { methods: new Map(known).set(key, methods) });
}

/** Says how the object is made. `parameters` has a dependency for each argument, `'context'`, or nothing. */
export function withMaker(
  blueprint: Blueprint,
  implementation: Blueprint['implementation'],
  parameters: readonly (DependencySpec | 'context' | undefined)[],
  factory?: Traits['factory'],
  value?: unknown,
): Blueprint {
  const { name, provides, hook } = blueprint;
  let { dependencies, traits } = blueprint;
  const allDepend = parameters.every(isSpec);
  if (allDepend && dependencies === NONE) dependencies = parameters.length === 0 ? NONE : parameters;
  else dependencies = dependencies.filter(({ position }) => position === undefined).concat(parameters.filter(isSpec));
  if (!allDepend || factory || value !== undefined || traits !== NO_TRAITS) {
    const contextAt = allDepend
      ? undefined
      : parameters.flatMap((parameter, position) => (parameter === 'context' ? position : []));
    traits = { ...traits, factory, value, contextAt };
  }
  return blueprintOf(name, implementation, provides, dependencies, hook, traits);
}

const isSpec = (parameter: unknown): parameter is DependencySpec => typeof parameter === 'object';

/** The controller is a switch that belongs to one object, and that the object requires. */
export function withController(
  blueprint: Blueprint,
  receive: (self: unknown, controller: Controller) => void,
): Blueprint {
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
  return withHook(blueprint, 'inject', run);
}
