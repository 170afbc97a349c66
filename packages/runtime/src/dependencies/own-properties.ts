// Where an instance's own properties come from: those of its service (rule L6), and its values for `same` (rule D7).
import {
  foldKey,
  isIdentifying,
  mergeProperties,
  NO_PROPERTIES,
  type Properties,
  pickProperties,
  propagates,
  type SameValue,
  sameValue,
  sameValueOf,
} from '../properties.js';
import { printable } from '../support/text.js';
import type { Dependency } from './dependency.js';
import type { Dependent } from './matcher.js';

export interface Subject extends Dependent {
  readonly expanded: readonly Dependency[];
  readonly sameValues: SameValues | undefined;
}

/** Lays them together, weakest first. `set` is what its object has set. */
export function publishedProperties(instance: Subject, set?: Properties): Properties {
  const { definition, expanded: dependencies, sameValues } = instance;
  const declared = definition.traits.properties ?? NO_PROPERTIES;
  if (!set && !sameValues && (dependencies.length === 0 || !dependencies.some(passesOn))) return declared;
  const weak: Properties[] = [];
  const strong: Properties[] = [];
  for (const { spec, chosen, bound, best, policy } of dependencies.filter(passesOn)) {
    const given = (bound ? chosen?.candidate : best)?.properties ?? NO_PROPERTIES;
    const passed = pickProperties(given, (key) => propagates(spec.propagate, key));
    if (policy.ownProperties) strong.push(passed);
    else weak.push(pickProperties(passed, (key) => !isIdentifying(key)));
  }
  const same = [...(sameValues?.values ?? [])].filter(([, value]) => value !== undefined && value !== null);
  return mergeProperties([...weak, declared, ...strong, set ?? NO_PROPERTIES, Object.fromEntries(same) as Properties]);
}

const passesOn = ({ spec }: Dependency): boolean => !!spec.propagate;
export const givesSameValues = ({ policy }: Dependency): boolean => !!(policy.isTarget || policy.ownProperties);

/** An instance's own values of the properties that `same` names, as they were when its dependencies were opened. */
export class SameValues {
  readonly values = new Map<string, SameValue>();
  /** Why the instance may not start, if one of them cannot be used. */
  missing: { readonly reason: string; readonly fix: string } | undefined;

  constructor(private readonly instance: Subject) {
    // These say what the values are, so they cannot wait for their turn to be opened.
    for (const dependency of instance.expanded) if (givesSameValues(dependency)) dependency.open();
  }

  get(key: string): SameValue {
    if (this.values.has(key)) return this.values.get(key);
    const value = ownValueOf(this.instance, key);
    this.values.set(key, value);
    if (value !== null) return value;
    const { instance } = this;
    const reason = `Its "${key}" is set, but to nothing that "same" can compare.`;
    const fix = `Give "${key}" a string, a number, a boolean or an array of those, which is not secret and which the schema keeps. Or leave the key out.`;
    this.missing ??= { reason, fix };
    instance.host.reporter.warn(instance, `${printable(instance.name)} cannot start. ${reason}\nFix: ${fix}`);
    return value;
  }

  hasChanged(): boolean {
    for (const [key, value] of this.values) if (!sameValue(value, ownValueOf(this.instance, key))) return true;
    return false;
  }
}

/** Its value for a property, as `same` has it, whether or not it is published. */
export function ownValueOf({ expanded: dependencies, definition }: Subject, name: string): SameValue {
  const key = foldKey(name);
  const target = dependencies.find(({ policy }) => policy.isTarget);
  const others = dependencies.filter(
    ({ spec, late, policy }) => policy.ownProperties && !late && propagates(spec.propagate, key),
  );
  for (const dependency of [target, ...others.reverse()]) {
    const value = dependency?.best && sameValueOf(dependency.best.baseProperties, key);
    if (value !== undefined) return value;
  }
  return sameValueOf(definition.traits.properties ?? NO_PROPERTIES, key);
}
