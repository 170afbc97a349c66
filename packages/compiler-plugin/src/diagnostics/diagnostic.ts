/** A mistake in the user's project. */
export interface Diagnostic {
  /** `MT1001` for Mortise's own, `TS2322` for TypeScript's. */
  readonly code: string;
  /** Only `check` gives warnings. */
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly fix?: string;
  readonly location?: DiagnosticLocation;
}

/** The place in a file that a diagnostic is about. */
export interface DiagnosticLocation {
  /** An absolute path. */
  readonly file: string;
  /** Counted from 1, like `column`. */
  readonly line: number;
  readonly column: number;
  /** How many characters of `sourceLine` are at fault. */
  readonly length: number;
  readonly sourceLine: string;
}
