// The first blueprint of each kind of component, and the edits that both the builder and the decorators make.
import { parseFilter } from '../filter/parse.js';
import type { ComponentContext } from '../model/context.js';
import type {
  Blueprint,
  Callback,
  CodeTarget,
  ComponentOptions,
  ConfigurationNeed,
  DependencySpec,
  Hook,
  RetryPolicy,
  Target,
  Traits,
} from '../model/definition.js';
import { checkPid, idOf, type Service } from '../model/keys.js';
import { mergeProperties, NO_PROPERTIES, type Propagation, readProperties } from '../model/properties.js';
import { checkChoice, checkOptions, readNames, readPropagation, refuse, TARGET } from '../model/specs.js';
import { toggle } from '../sources/toggle.js';
import { NONE } from '../support/bag.js';
import { checkDuration, kindOf } from '../support/errors.js';
import type { AdapterOptions, AspectOptions, Controller, FactoryOptions } from './types.js';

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
  let traits = NO_TRAITS;
  if (options) {
    checkOptions(options, [...others, ...COMMON_OPTIONS], name);
    checkChoice('scope', options.scope, ['singleton', 'bundle', 'prototype']);
    checkDuration('stopTimeout', options.stopTimeout);
    traits = {
      same: readNames('same', options.same),
      retry: readRetry(options.retry),
      stopTimeout: options.stopTimeout,
    };
  }
  return {
    name,
    kind: 'component',
    implementation: undefined,
    provides: NONE,
    properties: NO_PROPERTIES,
    scope: options?.scope ?? 'singleton',
    ranking: undefined,
    factory: undefined,
    value: undefined,
    arity: 0,
    target: undefined,
    dependencies: NONE,
    hooks: NONE,
    traits,
  };
}

/** Whether or not its object asks for the target, an instance holds it, and may pass on its properties. */
export function withTargetSource(
  blueprint: Blueprint,
  kind: Blueprint['kind'],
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
  return { ...blueprint, kind, target, dependencies: [hold, ...blueprint.dependencies] };
}

export function aspectOf(name: string, service: Service<unknown, unknown>, options: AspectOptions = {}): Blueprint {
  const blueprint = plain(name, options, ['ranking', 'filter', 'guard']);
  const { ranking = 0, filter, guard = false } = options;
  if (typeof ranking !== 'number' || Number.isNaN(ranking))
    refuse(`The ranking of ${name} is ${kindOf(ranking)}.`, 'Use a number, such as 10.');
  const key = idOf(service);
  return withTargetSource({ ...blueprint, ranking, provides: [key] }, 'aspect', {
    kind: 'aspect',
    key,
    filter: parseFilter(filter),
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
  if (update !== 'overlap') return blueprint;
  if (blueprint.kind === 'aspect' || blueprint.kind === 'adapter' || blueprint.scope !== 'singleton') {
    refuse(
      `${blueprint.name} cannot overlap: only components and factory components that are singletons do.`,
      "Leave out update: 'overlap'.",
    );
  }
  return withTraits(blueprint, { overlap: true });
}

export function withDependency(blueprint: Blueprint, spec: DependencySpec): Blueprint {
  if (spec.need.kind === 'target' && !blueprint.target) {
    refuse(
      `${blueprint.name} has no target.`,
      'Begin with aspect(), adapter() or factoryComponent(), or call forEach() first.',
    );
  }
  if (spec.name === undefined) return { ...blueprint, dependencies: [...blueprint.dependencies, spec] };
  const { named = NONE } = blueprint.traits;
  if (named.some(({ name }) => name === spec.name))
    refuse(`${blueprint.name} has two dependencies named "${spec.name}".`, 'Give each its own name.');
  return withTraits(blueprint, { named: [...named, spec] });
}

export const withHook = (blueprint: Blueprint, hook: Hook): Blueprint => ({
  ...blueprint,
  hooks: [...blueprint.hooks, hook],
});

export function withProperties(blueprint: Blueprint, given: unknown): Blueprint {
  if (given === undefined) return blueprint;
  const properties = readProperties(given, blueprint.name);
  return {
    ...blueprint,
    properties:
      blueprint.properties === NO_PROPERTIES ? properties : mergeProperties([blueprint.properties, properties]),
  };
}

export function withProvided(blueprint: Blueprint, services: readonly Service<unknown, unknown>[]): Blueprint {
  const keys = services.map(idOf);
  const provides =
    blueprint.provides === NONE && keys.length === 1 ? keys : [...new Set([...blueprint.provides, ...keys])];
  if (blueprint.kind === 'aspect' && provides.length > 1) {
    refuse(
      `The aspect ${blueprint.name} can provide only the service that it wraps.`,
      'Use an adapter to publish another service.',
    );
  }
  return { ...blueprint, provides };
}

/** The controller is a switch that belongs to one object, and that the object requires. */
export function withController(
  blueprint: Blueprint,
  receive: (self: unknown, controller: Controller) => void,
): Blueprint {
  const run: Callback = (self, context) => {
    const gate = toggle('lifecycle controller');
    (context as ComponentContext).addDependency(gate);
    receive(self, { start: () => gate.set(true), stop: () => gate.set(false) });
  };
  return withHook(blueprint, { phase: 'inject', run });
}
