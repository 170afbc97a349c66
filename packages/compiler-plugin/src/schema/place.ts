import type ts from 'typescript';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Branch } from './written-types.js';

/** Where the walk of a configuration type has got to. */
export interface Place {
  /** Such as `Config.pool.size`. */
  readonly path: string;
  /** The nearest declaration in the user's own source. */
  readonly at: ts.Node;
  /** How the type here is written, as far as that is known. */
  readonly written?: readonly Branch[];
  /** The names of the tags on the key that holds it. */
  readonly keyTags?: readonly string[];
  /** Inside one of several shapes that no key tells apart, where a default cannot be filled in. */
  readonly ambiguous?: boolean;
  /** Words the refusal, if the type is not a configuration's. */
  readonly notJson?: (path: string, found: string) => Diagnostic;
}
