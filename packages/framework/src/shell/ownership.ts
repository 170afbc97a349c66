import type { Bundle, InstanceSnapshot, ServiceSnapshot, Snapshot } from 'mortise/runtime';

/** Tells which bundle each part of a snapshot came from. */
export class Ownership {
  readonly #bundles: Map<string, Bundle>;
  readonly #instances: Map<string, InstanceSnapshot>;
  readonly #host: Bundle;

  constructor(snapshot: Snapshot, bundles: readonly Bundle[]) {
    this.#host = bundles[0] as Bundle;
    this.#bundles = new Map(bundles.map((bundle) => [`${bundle.name}@${bundle.version}`, bundle]));
    this.#instances = new Map(snapshot.instances.map((instance) => [instance.name, instance]));
  }

  /** What a component adds through its context is owned by that component, and so by its bundle. */
  ofInstance(instance: InstanceSnapshot): Bundle {
    const chain = new Set([instance]);
    for (const { owner } of chain) {
      const bundle = this.#bundles.get(owner);
      if (bundle) return bundle;
      const parent = this.#instances.get(owner);
      if (parent) chain.add(parent);
    }
    return this.#host;
  }

  /** `undefined` for an object that was registered outside a component: the snapshot does not say by whom. */
  ofService({ provider }: ServiceSnapshot): Bundle | undefined {
    const instance = this.#instances.get(provider);
    return instance && this.ofInstance(instance);
  }
}
