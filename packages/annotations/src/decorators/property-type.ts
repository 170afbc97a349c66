import type { Properties } from 'mortise/runtime';
import { type PropertiesAnnotation, propertiesAnnotation } from './property.js';

/** A user's own decorator. With no required member it may be written without parentheses. */
export type PropertyType<T> =
  Partial<T> extends T
    ? PropertiesAnnotation & ((values?: T) => PropertiesAnnotation)
    : (values: T) => PropertiesAnnotation;

export type PropertyMembers<T> = { [K in keyof T]: Properties[string] | undefined };

export interface PropertyTypeOptions<T> {
  /** Put in front of each key. */
  prefix?: string;
  defaults?: Partial<T>;
}

const dotted = (member: string): string =>
  member.replace(/(?<=[a-z\d])[A-Z]/g, (capital) => `.${capital.toLowerCase()}`);

/**
 * Makes a typed class decorator. Each member becomes a service property (`maxSize` as `max.size`), and a default
 * for the component's configurations.
 */
export function propertyType<T extends PropertyMembers<T>>(options?: PropertyTypeOptions<T>): PropertyType<T> {
  return propertyTypeWith((properties) => propertiesAnnotation('(property type)', properties), options);
}

export function propertyTypeWith<T>(
  annotate: (properties: Properties) => PropertiesAnnotation,
  { prefix = '', defaults }: PropertyTypeOptions<T> = {},
): PropertyType<T> {
  const annotationFor = (values?: object): PropertiesAnnotation => {
    const entries = [...Object.entries(defaults ?? {}), ...Object.entries(values ?? {})].filter(
      ([, value]) => value !== undefined,
    );
    const properties = Object.fromEntries(
      entries.map(([member, value]) => [prefix + dotted(member), value]),
    ) as Properties;
    return Object.assign(annotate(properties), {
      defaults: Object.fromEntries(entries),
    });
  };
  const bare = annotationFor();
  const decorator = (first?: object, context?: ClassDecoratorContext): unknown =>
    typeof first === 'function' ? bare(first as never, context) : annotationFor(first);
  return Object.assign(decorator, bare) as PropertyType<T>;
}
