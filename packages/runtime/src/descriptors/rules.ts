// What the attributes of decorators mean. The compiler and `check` call this too, so that they cannot disagree.
export { keysOf } from '../filter/condition.js';
export { parseFilter } from '../filter/parse.js';
export { foldKey, isIdentifying, mergeProperties } from '../properties.js';

/** A dependency with a timeout waits for its service, even on a field that is declared with `?`. */
export const isRequired = <T>(
  { required, timeout }: { required?: T; timeout?: unknown },
  optional = false,
): T | boolean => required ?? (timeout !== undefined || !optional);

/** A class's properties, weakest first: those of `@Property` and property types in source order, then the attribute. */
export const propertyLayers = <T>(annotations: readonly T[], attribute: T | undefined): readonly T[] =>
  attribute === undefined ? annotations : [...annotations, attribute];
