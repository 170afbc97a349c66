import {
  isIdentifying,
  mergeProperties,
  NO_PROPERTIES,
  type Properties,
  pickProperties,
  propagates,
} from '../properties.js';
import type { Dependency } from './dependency.js';
import type { SameValues } from './same-values.js';

/** Rule L6: lays together the properties of an instance's service, weakest first. */
export function publishedProperties(
  declared: Properties = NO_PROPERTIES,
  dependencies: readonly Dependency[],
  set: Properties | undefined,
  same: SameValues | undefined,
): Properties {
  if (!set && !same && !dependencies.some(passesOn)) return declared;
  const weak: Properties[] = [];
  const strong: Properties[] = [];
  for (const { spec, chosen, bound, best, policy } of dependencies) {
    const candidate = spec.propagate && (bound ? chosen?.candidate : best);
    if (!candidate) continue;
    const passes = (key: string): boolean =>
      propagates(spec.propagate, key) && (policy.ownProperties || !isIdentifying(key));
    (policy.ownProperties ? strong : weak).push(pickProperties(candidate.properties, passes));
  }
  // Its service always carries the values that it is bound to.
  const bound = [...(same?.values ?? [])].filter(([, value]) => value !== undefined && value !== null);
  return mergeProperties([...weak, declared, ...strong, set ?? NO_PROPERTIES, Object.fromEntries(bound) as Properties]);
}

const passesOn = ({ spec }: Dependency): boolean => !!spec.propagate;
