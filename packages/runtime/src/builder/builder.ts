import { readValues } from '../configuration/json.js';
import { ComponentContext } from '../model/context.js';
import type {
  Blueprint,
  Callback,
  ConfigurationNeed,
  DependencySpec,
  Need,
  Phase,
  Target,
} from '../model/definition.js';
import { type ConfigurationKey, checkPid, idOf, type Service } from '../model/keys.js';
import type { Propagation } from '../model/properties.js';
import type { Source } from '../model/source.js';
import {
  type AnyOptions,
  checkOptions,
  checkSource,
  configurationSpec,
  customSpec,
  refuse,
  serviceSpec,
  TARGET,
  targetSpec,
} from '../model/specs.js';
import { listOf, NONE } from '../support/bag.js';
import { checkFunction, kindOf } from '../support/errors.js';
import * as edit from './blueprints.js';
import type { Controller } from './types.js';

/** Marks a builder, also one made by another copy of the package. */
export const BUILDER: unique symbol = Symbol.for('mortise.builder');

export function needOfConfiguration(key: string | ConfigurationKey<unknown>): ConfigurationNeed {
  const { pid, schema, secret } =
    typeof key === 'object' && key ? key : { pid: key, schema: undefined, secret: undefined };
  checkPid(pid);
  return { kind: 'configuration', pid, schema, secret };
}

/** An argument that names what the instance exists for is its target. */
function needOfArgument(key: unknown, target: Target | undefined): Need {
  if (typeof key === 'object' && key !== null && 'pid' in key) {
    const need = needOfConfiguration(key as ConfigurationKey<unknown>);
    if (!target || !('pid' in target) || target.pid !== need.pid) return need;
    return need.schema === target.schema ? TARGET : { kind: 'target', schema: need.schema };
  }
  if (typeof key === 'object' && key !== null && 'open' in key) {
    return target?.kind === 'custom' && target.source === key
      ? TARGET
      : { kind: 'custom', source: checkSource(key as Source<unknown>) };
  }
  const id = idOf(key as Service<unknown>);
  return target && 'key' in target && target.key === id ? TARGET : { kind: 'service', key: id, filter: undefined };
}

/** The builder without its types, which are in `Builder`. */
export class ComponentBuilder {
  constructor(readonly definition: Blueprint) {}

  get [BUILDER](): true {
    return true;
  }

  useClass(implementation: Blueprint['implementation'], keys?: readonly unknown[]): ComponentBuilder {
    checkFunction(`The class of ${this.definition.name}`, implementation);
    return this.use(implementation, undefined, undefined, keys);
  }

  useFactory(factory: Blueprint['factory'], keys?: readonly unknown[]): ComponentBuilder {
    checkFunction(`The factory of ${this.definition.name}`, factory);
    return this.use(undefined, factory, undefined, keys);
  }

  useValue(value: unknown): ComponentBuilder {
    if (value === undefined || value === null)
      refuse(`The value of ${this.definition.name} is ${value}.`, "Give the component's object.");
    return this.use(undefined, undefined, value);
  }

  provides(services: Service<unknown> | readonly Service<unknown>[], properties?: unknown): ComponentBuilder {
    return new ComponentBuilder(edit.withProperties(edit.withProvided(this.definition, listOf(services)), properties));
  }

  withProperties(properties: unknown): ComponentBuilder {
    return new ComponentBuilder(edit.withProperties(this.definition, properties));
  }

  withDefaults(values: object): ComponentBuilder {
    const { definition } = this;
    return new ComponentBuilder(
      edit.withTraits(definition, {
        defaults: { ...definition.traits.defaults, ...readValues(definition.name, values) },
      }),
    );
  }

  withService(service: Service<unknown>, options?: AnyOptions): ComponentBuilder {
    return this.depending(serviceSpec(service, options));
  }

  withConfiguration(key: string | ConfigurationKey<unknown>, options: AnyOptions = {}): ComponentBuilder {
    const spec = configurationSpec(needOfConfiguration(key), options);
    return new ComponentBuilder(edit.withDependency(edit.withUpdate(this.definition, options.update), spec));
  }

  with(source: Source<unknown>, options?: AnyOptions): ComponentBuilder {
    return this.depending(customSpec(source, options));
  }

  forEach(source: Source<unknown>, options: { propagate?: Propagation } = {}): ComponentBuilder {
    const { definition } = this;
    checkOptions(options, ['propagate'], 'forEach');
    if (definition.target) refuse(`${definition.name} already has a target.`, 'Begin with component().');
    const isArgument = (spec: DependencySpec): boolean =>
      spec.position !== undefined && spec.need.kind === 'custom' && spec.need.source === source;
    const dependencies = definition.dependencies.map((spec) => (isArgument(spec) ? { ...spec, need: TARGET } : spec));
    const target: Target = { kind: 'custom', source: checkSource(source) };
    return new ComponentBuilder(
      edit.withTargetSource({ ...definition, dependencies }, 'adapter', target, options.propagate),
    );
  }

  withTarget(options: AnyOptions): ComponentBuilder {
    return this.depending(
      this.definition.kind === 'factory' ? configurationSpec(TARGET, options) : targetSpec(options),
    );
  }

  withController(receive: (self: unknown, controller: Controller) => void): ComponentBuilder {
    checkFunction('The argument of withController', receive);
    return new ComponentBuilder(edit.withController(this.definition, receive));
  }

  withParts(parts: (self: unknown) => Iterable<unknown>): ComponentBuilder {
    checkFunction('The argument of withParts', parts);
    return new ComponentBuilder(edit.withTraits(this.definition, { parts }));
  }

  wrap(wrapper: Callback): ComponentBuilder {
    checkFunction('A wrapper', wrapper);
    return new ComponentBuilder(
      edit.withTraits(this.definition, { wrappers: [...(this.definition.traits.wrappers ?? NONE), wrapper] }),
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
    return new ComponentBuilder(edit.withHook(this.definition, { phase, run }));
  }

  private depending(spec: DependencySpec): ComponentBuilder {
    return new ComponentBuilder(edit.withDependency(this.definition, spec));
  }

  private use(
    implementation: Blueprint['implementation'],
    factory: Blueprint['factory'],
    value: unknown,
    keys: readonly unknown[] = NONE,
  ): ComponentBuilder {
    const { definition } = this;
    if (!Array.isArray(keys))
      refuse(
        `The arguments of ${definition.name} are ${kindOf(keys)}.`,
        'List their keys in an array: useClass(Hello, [Log]).',
      );
    const dependencies = definition.dependencies.filter(({ position }) => position === undefined);
    for (let position = 0; position < keys.length; position++) {
      if ((keys[position] as { id?: string } | undefined)?.id === ComponentContext.id) continue;
      const need = needOfArgument(keys[position], definition.target);
      const configures = need.kind === 'configuration' || (need.kind === 'target' && definition.kind === 'factory');
      dependencies.push({ need, required: true, position, fixed: true, configures });
    }
    const traits = definition.traits.omitted ? { ...definition.traits, omitted: undefined } : definition.traits;
    return new ComponentBuilder({
      ...definition,
      implementation,
      factory,
      value,
      arity: keys.length,
      dependencies,
      traits,
    });
  }
}
