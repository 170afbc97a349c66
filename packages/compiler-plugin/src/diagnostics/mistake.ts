import type ts from 'typescript';
import type { Diagnostic } from './diagnostic.js';
import { locate } from './locate.js';

/** Thrown to give up on one decorator, parameter or call. The rest of the file is still analysed. */
export class Mistake extends Error {
  readonly diagnostic: Diagnostic;

  constructor(at: ts.Node, problem: Diagnostic) {
    super(problem.message);
    this.diagnostic = { ...problem, location: locate(at) };
  }
}
