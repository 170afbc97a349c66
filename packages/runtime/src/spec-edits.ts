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
  LazyOptions,
  Phase,
  RetryPolicy,
  Target,
} from './model/definition.js';
import { readNames, readPropagation, TARGET } from './model/dependency-spec.js';
import { checkPid, idOf, type KeyId, methodsOf, type Service, type ServiceMethods } from './model/keys.js';
import { foldKey, mergeProperties, type Propagation, readProperties } from './properties.js';
import { toggle } from './sources/toggle.js';
import { appended, listOf, NONE } from './support/bag.js';
import { checkChoice, checkDuration, checkOptions, kindOf, refuse } from './support/errors.js';

const NO_TRAITS: ComponentTraits = {};
export const COMMON_OPTIONS = ['same', 'retry', 'scope', 'stopTimeout', 'update', 'critical'];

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
  if (typeof name !== 'string' || !name) {
    const fix = "Write component('name').";
    refuse(`A component needs a name, but this is ${name === '' ? 'empty' : kindOf(name)}.`, fix);
  }
  const traits = options ? traitsOf(name, options, others) : NO_TRAITS;
  // The common edits spell out these keys in this order: all specs then have one shape, and spreading is far slower.
  const spec = { name, implementation: undefined, provides: undefined, dependencies: NONE, hook: undefined, traits };
  return options ? withUpdate(spec, options.update) : spec;
}

function traitsOf(name: string, options: ComponentOptions, others: readonly string[]): ComponentTraits {
  checkOptions(options, [...others, ...COMMON_OPTIONS], name);
  const { same, retry, scope, stopTimeout, critical } = options;
  if ([same, retry, scope, stopTimeout, critical].every((option) => option === undefined)) return NO_TRAITS;
  if (critical !== undefined && typeof critical !== 'boolean')
    refuse(`"critical" of ${name} is ${kindOf(critical)}.`, 'Give true or false.');
  checkChoice(`The scope of ${name}`, scope, ['singleton', 'bundle', 'prototype']);
  checkDuration('stopTimeout', stopTimeout);
  return {
    same: readNames('same', same),
    retry: readRetry(retry),
    scope: scope === 'singleton' ? undefined : scope,
    stopTimeout,
    critical,
  };
}

/** Whether or not its object asks for the target, an instance holds it, and may pass on its properties. */
export function withTargetSource(
  spec: ComponentSpec,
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
  return withTraits({ ...spec, dependencies: [hold, ...spec.dependencies] }, { kind, target });
}

export function aspectOf(
  name: string,
  service: Service<unknown, unknown>,
  options: AspectOptions = {},
  others: readonly string[] = NONE,
): ComponentSpec {
  const spec = plain(name, options, ['ranking', 'filter', 'guard', ...others]);
  const { ranking = 0, filter, guard = false } = options;
  if (typeof ranking !== 'number' || Number.isNaN(ranking))
    refuse(`The ranking of ${name} is ${kindOf(ranking)}.`, 'Use a number, such as 10.');
  const key = idOf(service);
  const target: Target = { kind: 'aspect', key, filter: parseFilter(filter), ranking, guard };
  return withTargetSource({ ...spec, provides: key }, 'aspect', target);
}

export function adapterOf(
  name: string,
  service: Service<unknown, unknown>,
  options: AdapterOptions = {},
): ComponentSpec {
  const spec = plain(name, options, ['filter', 'propagate']);
  const target: Target = { kind: 'service', key: idOf(service), filter: parseFilter(options.filter) };
  return withTargetSource(spec, 'adapter', target, options.propagate ?? true);
}

export function factoryOf(
  name: string,
  target: ConfigurationNeed | CodeTarget,
  options: FactoryOptions = {},
): ComponentSpec {
  const spec = plain(name, options, target.kind === 'code' ? ['propagate'] : ['propagate', 'lazy']);
  checkPid(target.pid);
  if (target.pid.includes('~')) {
    const fix = 'Give only the part before the tilde.';
    refuse(`The factory of ${name} is named "${target.pid}", which has a tilde.`, fix);
  }
  return withTargetSource(
    options.lazy === undefined ? spec : withLazy(spec, options.lazy),
    'factory',
    target,
    options.propagate,
  );
}

/** `acquire` finds a service by its tenant, so that is published, as `same` does. */
function withLazy(spec: ComponentSpec, given: LazyOptions): ComponentSpec {
  checkOptions(given, ['by', 'idle', 'max'], `lazy, of ${spec.name},`);
  const { by, idle = Infinity, max = Infinity } = given;
  if (typeof by !== 'string' || !by || by.startsWith('.'))
    refuse(
      `lazy.by of ${spec.name} must be a key of its configuration that is not secret.`,
      "Write lazy: { by: 'tenant' }.",
    );
  checkDuration('lazy.idle', idle);
  if (!(max >= 1 && (Number.isInteger(max) || max === Infinity)))
    refuse(
      `lazy.max of ${spec.name} is ${typeof max === 'number' ? max : kindOf(max)}.`,
      'Give a whole number from 1 up.',
    );
  return withTraits(withSame(spec, [by]), { lazy: { by, idle, max } });
}

export function withSame(spec: ComponentSpec, keys: readonly string[]): ComponentSpec {
  const { same = NONE } = spec.traits;
  const added = keys.filter((key) => !same.some((own) => foldKey(own) === foldKey(key)));
  return added.length === 0 ? spec : withTraits(spec, { same: [...same, ...added] });
}

export const withTraits = (spec: ComponentSpec, traits: ComponentTraits): ComponentSpec => ({
  ...spec,
  traits: { ...spec.traits, ...traits },
});

export function withUpdate(spec: ComponentSpec, update: ComponentOptions['update']): ComponentSpec {
  checkChoice('update', update, ['restart', 'overlap']);
  if (update !== 'overlap') return spec;
  if (spec.traits.scope) refuse(`${spec.name} cannot overlap: only singletons do.`, "Leave out update: 'overlap'.");
  return withTraits(spec, { overlap: true });
}

export function withDependency(spec: ComponentSpec, added: DependencySpec): ComponentSpec {
  if (added.need.kind === 'target' && !spec.traits.target) {
    const fix = 'Begin with aspect(), adapter() or factoryComponent(), or call forEach() first.';
    refuse(`${spec.name} has no target.`, fix);
  }
  const { name, implementation, provides, dependencies, hook, traits } = spec;
  if (added.name === undefined)
    return { name, implementation, provides, dependencies: appended(dependencies, added), hook, traits };
  const { named = NONE } = spec.traits;
  if (named.some((other) => other.name === added.name))
    refuse(`${spec.name} has two dependencies named "${added.name}".`, 'Give each its own name.');
  return withTraits(spec, { named: [...named, added] });
}

export function withHook(spec: ComponentSpec, phase: Phase, run: Callback, method?: string): ComponentSpec {
  const { name, implementation, provides, dependencies, hook: previous, traits } = spec;
  return { name, implementation, provides, dependencies, hook: hookAfter(previous, phase, run, method), traits };
}

export const withDefaults = (spec: ComponentSpec, values: object): ComponentSpec =>
  withTraits(spec, { defaults: { ...spec.traits.defaults, ...values } });

export function withProperties(spec: ComponentSpec, given: unknown): ComponentSpec {
  if (given === undefined) return spec;
  const added = readProperties(given, spec.name);
  const { properties } = spec.traits;
  return withTraits(spec, { properties: properties ? mergeProperties([properties, added]) : added });
}

export function withProvided(
  spec: ComponentSpec,
  services: Service<unknown, unknown> | readonly Service<unknown, unknown>[],
): ComponentSpec {
  const { name, implementation, provides, dependencies, hook, traits } = spec;
  if (provides === undefined && !Array.isArray(services) && !methodsOf(services as Service<unknown>))
    return { name, implementation, provides: idOf(services as Service<unknown>), dependencies, hook, traits };
  const keys = [...new Set([...providedBy(spec), ...listOf(services).map(idOf)])];
  if (traits.kind === 'aspect' && keys.length > 1) {
    const fix = 'Use an adapter to publish another service.';
    refuse(`The aspect ${name} can provide only the service that it wraps.`, fix);
  }
  const extended: ComponentSpec = { ...spec, provides: keys.length > 1 ? keys : keys[0] };
  return listOf(services).reduce((each, key) => withMethods(each, idOf(key), methodsOf(key)), extended);
}

/** What is said first of a key stands. */
export function withMethods(spec: ComponentSpec, key: KeyId, methods: ServiceMethods | undefined): ComponentSpec {
  const known = spec.traits.methods;
  return !methods || known?.has(key) ? spec : withTraits(spec, { methods: new Map(known).set(key, methods) });
}

/** Says how the object is made. `parameters` has a dependency for each argument, `'context'`, or nothing. */
export function withMaker(
  spec: ComponentSpec,
  implementation: ComponentSpec['implementation'],
  parameters: readonly (DependencySpec | 'context' | undefined)[],
  factory?: ComponentTraits['factory'],
  value?: unknown,
): ComponentSpec {
  const { name, provides, hook } = spec;
  let { dependencies, traits } = spec;
  const allDepend = parameters.every(isSpec);
  if (allDepend && dependencies === NONE) dependencies = parameters.length === 0 ? NONE : parameters;
  else dependencies = dependencies.filter(({ position }) => position === undefined).concat(parameters.filter(isSpec));
  if (!allDepend || factory || value !== undefined || traits !== NO_TRAITS) {
    const contextAt = allDepend
      ? undefined
      : parameters.flatMap((parameter, position) => (parameter === 'context' ? position : []));
    traits = { ...traits, factory, value, contextAt };
  }
  return { name, implementation, provides, dependencies, hook, traits };
}

const isSpec = (parameter: unknown): parameter is DependencySpec => typeof parameter === 'object';

/** The controller is a switch that belongs to one object, and that the object requires. */
export function withController(
  spec: ComponentSpec,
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
  return withHook(spec, 'inject', run);
}
