// What is in the arguments of `add`.
import type { Builder } from 'mortise/runtime';

interface Description {
  readonly component?: { readonly provides?: unknown; readonly options?: { readonly provides?: unknown } };
}

const DESCRIPTOR = Symbol.for('mortise.descriptor');

function descriptionOf(value: unknown): Description | undefined {
  const descriptor = typeof value === 'function' ? Reflect.get(value, DESCRIPTOR) : undefined;
  return descriptor?.description ?? descriptor?.describe();
}

const definitionOf = (value: unknown): Builder['definition'] | undefined =>
  typeof Object(value).useFactory === 'function' ? (value as Builder).definition : undefined;

const isNamespace = (value: unknown): value is object => Object(value)[Symbol.toStringTag] === 'Module';

/** With arrays and modules opened. A module's other exports are in it too. */
export const contentsOf = (given: readonly unknown[]): unknown[] =>
  given.flat(Number.POSITIVE_INFINITY).flatMap((each) => (isNamespace(each) ? Object.values(each).flat(8) : [each]));

/** `undefined` for what is not a component. */
export const nameOf = (value: unknown): string | undefined =>
  descriptionOf(value)?.component ? (value as () => void).name : definitionOf(value)?.name;

/** The classes that become one key with their older versions when this component is replaced. */
export function classNamesOf(value: unknown): string[] {
  const [component, definition] = [descriptionOf(value)?.component, definitionOf(value)];
  const keys = component
    ? [value, component.provides, component.options?.provides]
    : [definition?.implementation, definition?.provides];
  return keys.flat().flatMap((key) => (typeof key === 'function' ? key.name : []));
}
