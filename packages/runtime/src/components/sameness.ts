import { foldKey, NO_PROPERTIES, type PropertyValue, propagates, propertyOf, sameValue } from '../properties.js';
import type { Dependency } from './dependency.js';
import type { Instance } from './instance.js';

export const definesSameness = ({ spec }: Dependency): boolean =>
  spec.configures === true || spec.need.kind === 'target';

/** An instance's own values of the properties that `same` names, as they were when its dependencies were opened. */
export class Sameness {
  readonly values = new Map<string, PropertyValue | undefined>();

  constructor(private readonly instance: Instance) {
    // These say what the values are, so they cannot wait for their turn to be opened.
    for (const dependency of instance.dependencies) if (definesSameness(dependency)) dependency.open();
  }

  get(key: string): PropertyValue | undefined {
    if (!this.values.has(key)) this.values.set(key, this.lookUp(key));
    return this.values.get(key);
  }

  hasChanged(): boolean {
    for (const [key, value] of this.values) if (!sameValue(value, this.lookUp(key))) return true;
    return false;
  }

  private lookUp(name: string): PropertyValue | undefined {
    const key = foldKey(name);
    const { dependencies, definition } = this.instance;
    const target = dependencies.find(({ spec }) => spec.need.kind === 'target');
    const configurations = dependencies.filter(
      ({ spec, late }) => spec.configures && !late && propagates(spec.propagate, key),
    );
    for (const dependency of [target, ...configurations.reverse()]) {
      const value = dependency?.best && propertyOf(dependency.best.baseProperties, key);
      if (value !== undefined) return value;
    }
    return propertyOf(definition.traits.properties ?? NO_PROPERTIES, key);
  }
}
