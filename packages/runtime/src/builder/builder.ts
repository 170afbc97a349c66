import { readValues } from '../configuration/json.js';
import { definitionOf, ServiceArgument } from '../model/component-spec.js';
import { ComponentContext } from '../model/context.js';
import type {
  Callback,
  ComponentSpec,
  ComponentTraits,
  ConfigurationNeed,
  Definition,
  DependencySpec,
  Need,
  Phase,
  Target,
} from '../model/definition.js';
import {
  type AnyOptions,
  checkSource,
  configurationSpec,
  customSpec,
  serviceSpec,
  TARGET,
  targetSpec,
} from '../model/dependency-spec.js';
import { type ConfigurationKey, checkPid, idOf, type Service } from '../model/keys.js';
import type { Source } from '../model/source.js';
import type { Propagation } from '../properties.js';
import * as edit from '../spec-edits.js';
import { NONE } from '../support/bag.js';
import { checkFunction, checkOptions, checkVersion, kindOf, refuse } from '../support/errors.js';
import type { Controller } from './types.js';

/** Marks a builder, also one made by another copy of the package. */
const BUILDER: unique symbol = Symbol.for('mortise.builder');

const SPEC_VERSION = 2;

/** The spec of a builder, whichever copy of the package made it. One that states no version has the first. */
export function specOfBuilder(value: unknown): ComponentSpec | undefined {
  if ((value as ComponentBuilder | undefined)?.[BUILDER] !== true) return undefined;
  const { blueprint, blueprintVersion = 1 } = value as ComponentBuilder;
  checkVersion('A builder was made', blueprintVersion, SPEC_VERSION);
  return blueprint;
}

export function needOfConfiguration(key: string | ConfigurationKey<unknown>): ConfigurationNeed {
  const { pid, schema, secret } =
    typeof key === 'object' && key ? key : { pid: key, schema: undefined, secret: undefined };
  checkPid(pid);
  return { kind: 'configuration', pid, schema, secret };
}

function parameterFor(key: unknown, position: number, { target, kind }: ComponentTraits): DependencySpec | 'context' {
  const isService = typeof key !== 'object' || key === null || ('id' in key && !('open' in key));
  const id = isService ? idOf(key as Service<unknown>) : undefined;
  if (id === ComponentContext.id) return 'context';
  if (id !== undefined && !(target && 'key' in target && target.key === id)) return new ServiceArgument(id, position);
  const need = isService ? TARGET : needOfArgument(key, target);
  const configures = need.kind === 'configuration' || (need.kind === 'target' && kind === 'factory');
  return { need, required: true, position, fixed: true, configures };
}

/** An argument that names what the instance exists for is its target. */
function needOfArgument(key: object, target: Target | undefined): Need {
  if ('pid' in key && !('open' in key)) {
    const need = needOfConfiguration(key as ConfigurationKey<unknown>);
    if (!target || !('pid' in target) || target.pid !== need.pid) return need;
    return need.schema === target.schema ? TARGET : { kind: 'target', schema: need.schema };
  }
  if (!('open' in key))
    refuse(`An argument cannot be ${kindOf(key)}.`, 'List services, configurations, sources or ComponentContext.');
  return target?.kind === 'custom' && target.source === key
    ? TARGET
    : { kind: 'custom', source: checkSource(key as Source<unknown>) };
}

/** The builder without its types, which are in `Builder`. */
export class ComponentBuilder {
  constructor(readonly spec: ComponentSpec) {}

  get definition(): Definition {
    return definitionOf(this.spec);
  }

  /** The name under which other copies of the package read `spec`. */
  get blueprint(): ComponentSpec {
    return this.spec;
  }

  get blueprintVersion(): number {
    // Only what an earlier release would get wrong is kept from it.
    return this.spec.traits.forwarder ? SPEC_VERSION : 1;
  }

  get [BUILDER](): true {
    return true;
  }

  useClass(implementation: ComponentSpec['implementation'], keys?: readonly unknown[]): ComponentBuilder {
    checkFunction('The argument of useClass', implementation);
    return this.use(implementation, undefined, undefined, keys);
  }

  useFactory(factory: ComponentTraits['factory'], keys?: readonly unknown[]): ComponentBuilder {
    checkFunction('The argument of useFactory', factory);
    return this.use(undefined, factory, undefined, keys);
  }

  useValue(value: unknown): ComponentBuilder {
    if (value === undefined || value === null)
      refuse(`The value of ${this.spec.name} is ${value}.`, "Give the component's object.");
    return this.use(undefined, undefined, value);
  }

  provides(services: Service<unknown> | readonly Service<unknown>[], properties?: unknown): ComponentBuilder {
    const spec = edit.withProvided(this.spec, services);
    return new ComponentBuilder(properties === undefined ? spec : edit.withProperties(spec, properties));
  }

  withProperties(properties: unknown): ComponentBuilder {
    return new ComponentBuilder(edit.withProperties(this.spec, properties));
  }

  withDefaults(values: object): ComponentBuilder {
    return new ComponentBuilder(edit.withDefaults(this.spec, readValues(this.spec.name, values)));
  }

  withService(service: Service<unknown>, options?: AnyOptions): ComponentBuilder {
    return this.depending(serviceSpec(service, options));
  }

  withConfiguration(key: string | ConfigurationKey<unknown>, options: AnyOptions = {}): ComponentBuilder {
    const dependency = configurationSpec(needOfConfiguration(key), options);
    return new ComponentBuilder(edit.withDependency(edit.withUpdate(this.spec, options.update), dependency));
  }

  with(source: Source<unknown>, options?: AnyOptions): ComponentBuilder {
    return this.depending(customSpec(source, options));
  }

  forEach(source: Source<unknown>, options: { propagate?: Propagation } = {}): ComponentBuilder {
    const { spec } = this;
    checkOptions(options, ['propagate'], 'forEach');
    if (spec.traits.target) refuse(`${spec.name} already has a target.`, 'Begin with component().');
    const isArgument = ({ position, need }: DependencySpec): boolean =>
      position !== undefined && need.kind === 'custom' && need.source === source;
    const dependencies = spec.dependencies.map((each) => (isArgument(each) ? { ...each, need: TARGET } : each));
    const target: Target = { kind: 'custom', source: checkSource(source) };
    return new ComponentBuilder(edit.withTargetSource({ ...spec, dependencies }, 'adapter', target, options.propagate));
  }

  withTarget(options: AnyOptions): ComponentBuilder {
    return this.depending(
      this.spec.traits.kind === 'factory' ? configurationSpec(TARGET, options) : targetSpec(options),
    );
  }

  withController(receive: (self: unknown, controller: Controller) => void): ComponentBuilder {
    checkFunction('The argument of withController', receive);
    return new ComponentBuilder(edit.withController(this.spec, receive));
  }

  withParts(parts: (self: unknown) => Iterable<unknown>): ComponentBuilder {
    checkFunction('The argument of withParts', parts);
    return new ComponentBuilder(edit.withTraits(this.spec, { parts }));
  }

  wrap(wrapper: Callback): ComponentBuilder {
    checkFunction('A wrapper', wrapper);
    return new ComponentBuilder(
      edit.withTraits(this.spec, { wrappers: [...(this.spec.traits.wrappers ?? NONE), wrapper] }),
    );
  }

  onInit(run: Callback): ComponentBuilder {
    return this.on('init', run);
  }
  onStart(run: Callback): ComponentBuilder {
    return this.on('start', run);
  }
  onRegistered(run: Callback): ComponentBuilder {
    return this.on('registered', run);
  }
  onStop(run: Callback): ComponentBuilder {
    return this.on('stop', run);
  }
  onUnregistered(run: Callback): ComponentBuilder {
    return this.on('unregistered', run);
  }
  onDestroy(run: Callback): ComponentBuilder {
    return this.on('destroy', run);
  }

  private on(phase: Phase, run: Callback): ComponentBuilder {
    checkFunction('A lifecycle callback', run);
    return new ComponentBuilder(edit.withHook(this.spec, phase, run));
  }

  private depending(dependency: DependencySpec): ComponentBuilder {
    return new ComponentBuilder(edit.withDependency(this.spec, dependency));
  }

  private use(
    implementation: ComponentSpec['implementation'],
    factory: ComponentTraits['factory'],
    value: unknown,
    keys: readonly unknown[] = NONE,
  ): ComponentBuilder {
    const { spec } = this;
    if (!Array.isArray(keys)) {
      const fix = 'List their keys in an array: useClass(Hello, [Log]).';
      refuse(`The arguments of ${spec.name} are ${kindOf(keys)}.`, fix);
    }
    const parameters = new Array<DependencySpec | 'context'>(keys.length);
    for (let i = 0; i < keys.length; i++) parameters[i] = parameterFor(keys[i], i, spec.traits);
    return new ComponentBuilder(edit.withMaker(spec, implementation, parameters, factory, value));
  }
}
