import { isIdentifying, mergeProperties, type Properties, pickProperties, propagates } from '../model/properties.js';
import type { Instance } from './instance.js';

/** Lays together the properties of an instance's service, weakest first. */
export function propertiesOf(instance: Instance): Properties {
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
  const set = instance.activation?.requests?.properties;
  if (set) strong.push(set);
  const own = instance.definition.properties;
  return withSameness(instance, weak.length + strong.length === 0 ? own : mergeProperties([...weak, own, ...strong]));
}

/** An instance's own services always carry the values that it is bound to. */
function withSameness({ sameness }: Instance, properties: Properties): Properties {
  if (!sameness) return properties;
  const entries = [...sameness.values].filter(([, value]) => value !== undefined);
  return mergeProperties([properties, Object.fromEntries(entries) as Properties]);
}
