// Finds what ajv would pass over in silence.
import { isPlainObject } from '../properties.js';

/** Their keys are names, and their values schemas. */
const MAPS = ['properties', 'patternProperties', '$defs', 'definitions', 'dependentSchemas', 'dependencies'];
/** Their values are a schema, or a list of schemas. */
const NESTED =
  /^((all|any|one)Of|not|if|then|else|contains|propertyNames|items|prefixItems|(additional|unevaluated)(Items|Properties))$/;

export interface Keyword {
  readonly name: string;
  readonly value: unknown;
  /** As in `#/properties/port`. */
  readonly place: string;
}

export function keywordsIn(json: object): Keyword[] {
  const found: Keyword[] = [];
  const schemas = new Map<unknown, string>([[json, '#']]);
  for (const [schema, place] of schemas) {
    if (!isPlainObject(schema)) continue;
    for (const [name, value] of Object.entries(schema)) {
      found.push({ name, value, place });
      if (MAPS.includes(name) || (NESTED.test(name) && Array.isArray(value)))
        for (const [key, inner] of Object.entries(value ?? {})) schemas.set(inner, `${place}/${name}/${key}`);
      else if (NESTED.test(name)) schemas.set(value, `${place}/${name}`);
    }
  }
  return found;
}
