import type { MissingReason } from '../core/contracts.js';
import {
  foldKey,
  NO_PROPERTIES,
  propagates,
  propertyOf,
  type SameValue,
  sameValue,
  sameValueOf,
} from '../properties.js';
import { printable } from '../support/text.js';
import type { Dependency } from './dependency.js';
import type { Dependent } from './matcher.js';

export const givesSameValues = ({ policy }: Dependency): boolean => !!(policy.isTarget || policy.ownProperties);

const unusableValue = (key: string): { reason: string; fix: string } => ({
  reason: `Its "${key}" is set, but to nothing that "same" can compare.`,
  fix: `Give "${key}" a string, a number, a boolean or an array of those, which is not secret and which the schema keeps. Or leave the key out.`,
});

/** An instance's own values of the properties that `same` names, as they were when its dependencies were opened. */
export class SameValues {
  readonly values = new Map<string, SameValue>();

  constructor(private readonly instance: Dependent & { readonly dependencies: readonly Dependency[] }) {
    // These say what the values are, so they cannot wait for their turn to be opened.
    for (const dependency of instance.dependencies) if (givesSameValues(dependency)) dependency.open();
  }

  get(key: string): SameValue {
    if (this.values.has(key)) return this.values.get(key);
    const value = this.lookUp(key);
    this.values.set(key, value);
    if (value === null) {
      const { instance } = this;
      const { reason, fix } = unusableValue(key);
      instance.host.reporter.warn(instance, `${printable(instance.name)} cannot start. ${reason}\nFix: ${fix}`);
    }
    return value;
  }

  /** Why the instance may not start, if one of its values cannot be used. */
  get missing(): MissingReason | undefined {
    for (const [key, value] of this.values) if (value === null) return unusableValue(key);
    return undefined;
  }

  hasChanged(): boolean {
    for (const [key, value] of this.values) if (!sameValue(value, this.lookUp(key))) return true;
    return false;
  }

  private lookUp(name: string): SameValue {
    const key = foldKey(name);
    const { dependencies, definition } = this.instance;
    const target = dependencies.find(({ policy }) => policy.isTarget);
    const others = dependencies.filter(
      ({ spec, late, policy }) => policy.ownProperties && !late && propagates(spec.propagate, key),
    );
    for (const dependency of [target, ...others.reverse()]) {
      const value = dependency?.best && sameValueOf(dependency.best.baseProperties, key);
      if (value !== undefined) return value;
    }
    return propertyOf(definition.traits.properties ?? NO_PROPERTIES, key);
  }
}
