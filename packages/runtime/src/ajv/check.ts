import type { Failure } from './issues.js';

/** A function that ajv has generated. It fills in defaults, in place. */
export interface Check {
  (value: unknown): boolean;
  readonly errors?: readonly Failure[] | null;
}
