import {
  isIdentifying,
  mergeProperties,
  NO_PROPERTIES,
  type Properties,
  pickProperties,
  propagates,
  sameProperties,
} from '../properties.js';
import type { Dependency } from './dependency.js';
import type { Instance } from './instance.js';

/** Lays together the properties of an instance's service, weakest first. */
export function propertiesOf(instance: Instance): Properties {
  const own = instance.definition.traits.properties ?? NO_PROPERTIES;
  const set = instance.activation?.requests?.properties;
  if (!set && !instance.dependencies.some(passesOn)) return withSameness(instance, own);
  const weak: Properties[] = [];
  const strong: Properties[] = [];
  for (const { spec, chosen, bound, best } of instance.dependencies) {
    const offer = spec.propagate && (bound ? chosen?.offer : best);
    if (!offer) continue;
    const passed = pickProperties(
      offer.properties,
      (key) => propagates(spec.propagate, key) && (spec.configures || !isIdentifying(key)),
    );
    (spec.configures ? strong : weak).push(passed);
  }
  return withSameness(instance, mergeProperties([...weak, own, ...strong, set ?? NO_PROPERTIES]));
}

export function republish(instance: Instance): void {
  const { publication, activation } = instance;
  if (!publication) return;
  if (activation?.propertiesStale) activation.propertiesStale = false;
  const properties = propertiesOf(instance);
  if (!sameProperties(properties, publication.own)) publication.update(properties);
}

const passesOn = ({ spec }: Dependency): boolean => !!spec.propagate;

/** An instance's own services always carry the values that it is bound to. */
function withSameness({ sameness }: Instance, properties: Properties): Properties {
  if (!sameness) return properties;
  const entries = [...sameness.values].filter(([, value]) => value !== undefined && value !== null);
  return mergeProperties([properties, Object.fromEntries(entries) as Properties]);
}
