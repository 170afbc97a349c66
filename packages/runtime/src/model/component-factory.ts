import type { ServiceKey } from './keys.js';

/** Makes instances of a component that has a `factoryName`. It is published with that as its `factory.name`. */
export interface ComponentFactory {
  /** Throws if the component's schema refuses the values. With `object`, that is used in place of a new one. */
  create(values?: object, options?: { name?: string; object?: object }): ComponentInstance;
  /** A set with an instance for each object in it. Adding an object again applies its changes. */
  createSet(): FactorySet;
}

/** An instance that a `ComponentFactory` has made. */
export interface ComponentInstance {
  readonly name: string;
  /** Replaces its values, as an update of a configuration does. */
  update(values: object): Promise<void>;
  ready(): Promise<void>;
  dispose(): Promise<void>;
}

/** A set of configurations, with an instance for each while it is in the set. */
export interface FactorySet extends Iterable<object> {
  readonly size: number;
  add(values: object): this;
  has(values: object): boolean;
  delete(values: object): boolean;
  clear(): void;
}

export const ComponentFactory: ServiceKey<ComponentFactory> = { id: 'mortise#ComponentFactory' };
