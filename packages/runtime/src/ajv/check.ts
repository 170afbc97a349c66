import type { Failure } from './issues.js';

/** A function that ajv has generated. It fills in defaults, in place. */
export interface Check {
  (value: unknown): boolean;
  readonly errors?: readonly Failure[] | null;
}

/** The options with which ajv generates a check, at build time and at run time alike. */
export const AJV_OPTIONS = {
  allErrors: true,
  useDefaults: true,
  ownProperties: true,
  strict: false,
  validateFormats: false,
  // Loading the meta-schema would take longer than all the rest.
  meta: false,
  validateSchema: false,
  addUsedSchema: false,
} as const;
