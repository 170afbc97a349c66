import type ts from 'typescript';

/** Where the walk of a configuration type has got to. */
export interface Place {
  /** Such as `Config.pool.size`. */
  readonly path: string;
  /** The nearest declaration in the user's own source. */
  readonly at: ts.Node;
  /** Inside one of several shapes that no key tells apart, where a default cannot be filled in. */
  readonly ambiguous?: boolean;
}
