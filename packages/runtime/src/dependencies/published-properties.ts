import type { Instance } from '../lifecycle/instance.js';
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

/** Lays together the properties of an instance's service, weakest first. */
export function propertiesOf(instance: Instance): Properties {
  const own = instance.definition.traits.properties ?? NO_PROPERTIES;
  const set = instance.activation?.requests?.properties;
  if (!set && !instance.dependencies.some(passesOn)) return withSameValues(instance, own);
  const weak: Properties[] = [];
  const strong: Properties[] = [];
  for (const { spec, chosen, bound, best } of instance.dependencies) {
    const candidate = spec.propagate && (bound ? chosen?.candidate : best);
    if (!candidate) continue;
    const passed = pickProperties(
      candidate.properties,
      (key) => propagates(spec.propagate, key) && (spec.configures || !isIdentifying(key)),
    );
    (spec.configures ? strong : weak).push(passed);
  }
  return withSameValues(instance, mergeProperties([...weak, own, ...strong, set ?? NO_PROPERTIES]));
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
function withSameValues({ sameValues }: Instance, properties: Properties): Properties {
  if (!sameValues) return properties;
  const entries = [...sameValues.values].filter(([, value]) => value !== undefined && value !== null);
  return mergeProperties([properties, Object.fromEntries(entries) as Properties]);
}
