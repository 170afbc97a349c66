import { Lease } from '../core/lease.js';
import { definitionOf } from '../model/component-spec.js';
import { shareWithParts } from '../model/composition.js';
import type { ComponentContext, DependencyHandle, Runtime } from '../model/context.js';
import type { Definition, DependencySpec } from '../model/definition.js';
import { type AnyOptions, customSpec, serviceSpec } from '../model/dependency-spec.js';
import type { Service } from '../model/keys.js';
import type { Source } from '../model/source.js';
import { mergeProperties, NO_PROPERTIES, type Properties, readProperties } from '../properties.js';
import { DISPOSE } from '../support/async.js';
import { checkFunction, refuseArgument } from '../support/errors.js';
import { printable } from '../support/text.js';
import { type Activation, Stage } from './activation.js';
import { StopMode } from './transitions.js';

export function contextOf(activation: Activation): ComponentContext {
  activation.context ??= new Context(activation);
  return activation.context;
}

/** What one object sees of its instance. After the object's end, it can no longer affect the instance. */
export class Context implements ComponentContext {
  // Private in earnest, so that an object that keeps its context can be logged or compared without the whole runtime.
  readonly #activation: Activation;
  #runtime: Runtime | undefined;

  constructor(activation: Activation) {
    this.#activation = activation;
  }

  static activationOf(context: unknown): Activation {
    return (context as Context).#activation;
  }

  get name(): string {
    return this.#activation.instance.name;
  }

  get definition(): Definition {
    return definitionOf(this.#activation.instance.definition);
  }

  get properties(): Properties {
    const { instance } = this.#activation;
    const below = instance.slot?.layerOf?.properties ?? NO_PROPERTIES;
    return instance.publication?.properties ?? mergeProperties([below, instance.properties]);
  }

  get runtime(): Runtime {
    this.#runtime ??= this.#activation.instance.host.viewOf(this.#activation.owner);
    return this.#runtime;
  }

  get signal(): AbortSignal {
    return this.#activation.signal;
  }

  addService(service: Service<unknown, unknown>, options?: object): DependencyHandle {
    return this.#add(serviceSpec(service, options as AnyOptions));
  }

  addDependency(source: Source<unknown>, options?: object): DependencyHandle {
    return this.#add(customSpec(source, options as AnyOptions));
  }

  setProperties(properties: Properties): void {
    const { instance, asked, ended } = this.#activation;
    asked.properties = readProperties(properties, this.name);
    if (!ended) instance.host.scheduler.run(() => instance.republish());
  }

  hold(service: object): Disposable {
    const { instance, ended } = this.#activation;
    for (const dependency of ended ? [] : instance.dependencies) {
      const held = dependency.holdOn(service);
      if (!held) continue;
      const lease = new Lease(instance.host, instance, held.candidate, held);
      return { [DISPOSE]: () => lease.end() } as unknown as Disposable;
    }
    const fix = 'Pass an injected object, and do so before any await: the field may have moved by then.';
    refuseArgument(`${this.name} does not hold that service, so it cannot lease it.`, fix);
  }

  defer(cleanUp: () => unknown): void {
    checkFunction('A clean-up', cleanUp);
    const { instance, asked, ended } = this.#activation;
    const list = instance.calling === 'start' ? 'startCleanUps' : 'cleanUps';
    asked[list] ??= [];
    // A call that was abandoned may still open something. There is nothing left to wait for.
    if (ended) queueMicrotask(() => instance.host.reporter.callListener(cleanUp, `${this.name} threw in a clean-up`));
    else asked[list].push(cleanUp);
  }

  fail(error: unknown): void {
    const activation = this.#activation;
    const { instance } = activation;
    const { scheduler, reporter } = instance.host;
    scheduler.run(() => {
      const reported = reporter.failure(instance, `${this.name} failed`, error);
      if (activation.stopMode === StopMode.End) return;
      instance.wake();
      instance.fail(reported);
    });
  }

  warn(message: string): void {
    const { instance } = this.#activation;
    const { scheduler, reporter } = instance.host;
    scheduler.run(() => reporter.warn(instance, reporter.redactor.text(`${printable(this.name)}: ${message}`)));
  }

  #add(given: DependencySpec): DependencyHandle {
    const activation = this.#activation;
    const { instance } = activation;
    const { scheduler } = instance.host;
    if (activation.stage === Stage.Building || instance.calling === 'start') {
      const what = `${this.name} cannot add a dependency from ${instance.calling ?? 'its constructor'}.`;
      refuseArgument(what, 'Add it from init, or while the component is active.');
    }
    // An `init` that is being aborted may still get this far.
    if (activation.stopMode === StopMode.End) return { remove() {} };
    const { parts } = instance.definition.traits;
    const dependency = scheduler.run(() => instance.addLate(parts ? shareWithParts(given, parts) : given));
    return {
      remove: () => {
        if (activation.stopMode === StopMode.End || dependency.dropped) return;
        scheduler.run(() => {
          dependency.drop();
          if (!dependency.bound) instance.forget(dependency);
        });
      },
    };
  }
}
