// Where the values of a configuration came from.

/** `stored` is what `config.update` was given, whether it is kept on disk or only in memory. */
export type ConfigurationSource = 'default' | 'file' | 'environment' | 'stored' | 'cluster';

/** What one source has for one key. */
export interface SourcedValue {
  readonly source: ConfigurationSource;
  /** The file and its line, or the variable. */
  readonly location?: string;
  /** As it was given, before a schema converts it. A secret is `[secret]`. */
  readonly value: unknown;
}

/** One key of a configuration, as `config.sources` lists it. */
export interface ConfigurationEntry {
  readonly path: readonly (string | number)[];
  readonly secret: boolean;
  /** Absent if the key is only in values that others have replaced whole. */
  readonly inForce?: SourcedValue;
  /** What the other sources have, the strongest first. */
  readonly overridden: readonly SourcedValue[];
}

/** The whole values that a store has for a pid from one source. */
export interface ConfigurationLayer {
  readonly source: ConfigurationSource;
  readonly location?: string;
  readonly values: object;
  /** The line of a key, in the file at `location`. */
  readonly lineOf?: (path: readonly (string | number)[]) => number;
}
