// What telemetry needs beyond the API.
import { component } from '../builder/entry-points.js';
import type { Builder } from '../builder/types.js';
import type { Owner } from '../core/owner.js';
import type { Observer as AnyObserver, Redactor } from '../core/reporter.js';
import { inventoryOf } from '../deployments/inventory.js';
import { describeLazy } from '../diagnostics/asleep.js';
import { standingOf } from '../diagnostics/health.js';
import { Context } from '../lifecycle/context.js';
import type { Instance } from '../lifecycle/instance.js';
import { ComponentContext } from '../model/context.js';
import type { InstanceState, LazySnapshot } from '../model/events.js';
import type { Source } from '../model/source.js';
import { refuse } from '../support/errors.js';
import { declarations } from './host.js';
import type { Kernel } from './kernel.js';

export interface ObservedInstance {
  readonly name: string;
  readonly state: InstanceState;
  readonly definition: { readonly name: string; readonly implementation: unknown };
}

export interface Observer extends AnyObserver<ObservedInstance> {
  close(): void;
}

/** A whole runtime. */
export interface Observed {
  readonly redactor: Redactor;
  instances(): readonly ObservedInstance[];
  lazy(): LazySnapshot[];
  /** As `health` has it, so a secret names no tenant. It is masked too. */
  tenantOf(instance: ObservedInstance): string | undefined;
}

const observedOf = (kernel: Kernel): Observed => ({
  redactor: kernel.secrets,
  instances: () => inventoryOf(kernel.root).instances,
  lazy: () => describeLazy(kernel),
  tenantOf(instance) {
    const { tenant } = standingOf(kernel, instance as Instance);
    return tenant === undefined ? undefined : kernel.secrets.text(String(tenant));
  },
});

/** The instance of a context, and its runtime. */
export function surroundingsOf(context: ComponentContext): { instance: ObservedInstance; runtime: Observed } {
  if (!(context instanceof Context))
    refuse('it comes from another copy of mortise than the runtime.', 'Install one copy, or add it from the host.');
  const instance = Context.activationOf(context).instance as Instance;
  return { instance, runtime: observedOf(instance.host as unknown as Kernel) };
}

/** For each runtime, oldest first. A purpose has two while one replaces the other, and the newest is in charge. */
const attached = new WeakMap<Kernel, readonly (readonly [purpose: string, observer: AnyObserver])[]>();

const both = (outer: AnyObserver, inner: AnyObserver): AnyObserver => ({
  moved(instance, state) {
    outer.moved(instance, state);
    inner.moved(instance, state);
  },
  failed(subject, error) {
    outer.failed(subject, error);
    inner.failed(subject, error);
  },
  run: (instance, callback) => outer.run(instance, () => inner.run(instance, callback)),
});

export function attach(kernel: Kernel, observer: AnyObserver & { close?(): void }, purpose = 'telemetry'): () => void {
  const { reporter } = kernel;
  const safely = (tell: () => void): void => reporter.callListener(tell, 'Telemetry threw');
  const guarded: AnyObserver = {
    moved: (instance, state) => safely(() => observer.moved(instance, state)),
    failed: (subject, error) => safely(() => observer.failed(subject, error)),
    run: (instance, callback) => observer.run(instance, callback),
  };
  const keep = (observers: readonly (readonly [string, AnyObserver])[]): void => {
    attached.set(kernel, observers);
    reporter.observer = observers.length > 0 ? [...new Map(observers).values()].reduce(both) : undefined;
  };
  keep([...(attached.get(kernel) ?? []), [purpose, guarded]]);
  // Instances say nothing unless somebody listens. It follows no deployment, so it gets no events.
  const unsubscribe = reporter.subscribe(() => {}, [guarded]);
  return () => {
    keep(attached.get(kernel)?.filter(([, other]) => other !== guarded) ?? []);
    unsubscribe();
    safely(() => observer.close?.());
  };
}

/** A component that observes from before the others of its `add` start, until it is removed or its owner has stopped. */
export function observing(name: string, observe: (runtime: Observed) => Observer): Builder<object> {
  const source: Source<never> = { name: 'the runtime', open: () => ({ close() {} }) };
  declarations.set(source, (kernel, info) => {
    const owner = info as Owner;
    let detach = (): void => {};
    kernel.reporter.callListener(() => {
      detach = attach(kernel, observe(observedOf(kernel)));
    }, 'Telemetry threw');
    return () => (owner.state === 'running' ? detach() : void owner.subscribe(detach));
  });
  return component(name, { critical: false })
    .useFactory((context) => surroundingsOf(context) && {}, [ComponentContext])
    .with(source, { required: false });
}
