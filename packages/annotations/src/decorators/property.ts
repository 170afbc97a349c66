import type { Properties } from 'mortise/runtime';
import { type OnClass, onClass } from '../uncompiled.js';

/** A class decorator that sets service properties. The compiler knows one by this type. */
export interface PropertiesAnnotation extends OnClass {
  readonly properties: Properties;
}

export function propertiesAnnotation(decorator: string, properties: Properties): PropertiesAnnotation {
  return Object.assign(onClass(decorator), { properties });
}

/** Sets one property of the provided service. It may be repeated. */
export function Property(name: string, value: Properties[string]): PropertiesAnnotation;
export function Property(property: { name: string; value: Properties[string] }): PropertiesAnnotation;
export function Property(
  first: string | { name: string; value: Properties[string] },
  second?: Properties[string],
): PropertiesAnnotation {
  const { name, value } = typeof first === 'string' ? { name: first, value: second as Properties[string] } : first;
  return propertiesAnnotation('Property', { [name]: value });
}
