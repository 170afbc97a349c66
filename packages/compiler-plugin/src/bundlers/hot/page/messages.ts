// What the dev server and the page say to each other.

export interface ChangedModule {
  readonly path: string;
  /** An importer gives `add` the elements of one of its arrays. */
  readonly isSpread: boolean;
  /** It is reached by `import()`, so only the page can tell what became of its exports. */
  readonly isDynamic: boolean;
  /** Its classes whose old versions are keys in a module that stays. */
  readonly keys: readonly string[];
}

export interface Update {
  readonly timestamp: number;
  readonly modules: readonly ChangedModule[];
  readonly deleted: readonly string[];
  /** The modules import each other, so it may matter which is loaded first. */
  readonly isCircular: boolean;
}

export interface Report {
  readonly kind: 'done' | 'warning' | 'failed' | 'reload';
  readonly text: string;
}

export interface Messages {
  'mortise:update': Update;
  /** The edits are held back. */
  'mortise:mistakes': { readonly text: string };
  /** The page takes updates. */
  'mortise:hello': undefined;
  'mortise:report': Report;
}
