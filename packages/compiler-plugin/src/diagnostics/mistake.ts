import type ts from 'typescript';
import type { Diagnostic } from './diagnostic.js';
import { locate, locateSpan } from './locate.js';

/** Thrown to give up on one decorator, parameter or call. The rest of the file is still analysed. */
export class Mistake extends Error {
  readonly diagnostic: Diagnostic;

  /** `range` is for what has no node of its own in that file, such as a comment. */
  constructor(at: ts.Node, problem: Diagnostic, range?: ts.TextRange) {
    super(problem.message);
    this.diagnostic = {
      ...problem,
      location: range ? locateSpan(at.getSourceFile(), range.pos, range.end - range.pos) : locate(at),
    };
  }
}
