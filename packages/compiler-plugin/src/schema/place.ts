import type ts from 'typescript';
import type { Diagnostic } from '../diagnostics/diagnostic.js';

/** Where the walk of a configuration type has got to. */
export interface Place {
  /** Such as `Config.pool.size`. */
  readonly path: string;
  /** The nearest declaration in the user's own source. */
  readonly at: ts.Node;
  /** Inside one of several shapes that no key tells apart, where a default cannot be filled in. */
  readonly ambiguous?: boolean;
  /** Words the refusal, if the type is not a configuration's. */
  readonly notJson?: (path: string, found: string) => Diagnostic;
}
