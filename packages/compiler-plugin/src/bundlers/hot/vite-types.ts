// The part of Vite's dev server that is used here. Vite is the user's, so its own types cannot be imported.

export interface ModuleNode {
  readonly id: string | null;
  readonly file: string | null;
  readonly importers: ReadonlySet<ModuleNode>;
  readonly acceptedHmrDeps: ReadonlySet<ModuleNode>;
  /** `undefined` until a page has asked for the module. */
  readonly isSelfAccepting?: boolean;
  /** Goes into the URL by which others import it. */
  lastHMRTimestamp: number;
}

export interface Environment {
  readonly config: {
    readonly root: string;
    readonly isBundled?: boolean;
    readonly server: { readonly hmr?: boolean | { readonly overlay?: boolean } };
    readonly dev: { readonly moduleRunnerTransform?: boolean };
  };
  readonly logger: Record<'info' | 'warn' | 'error', (text: string, options: { timestamp: boolean }) => void>;
  readonly moduleGraph: {
    getModulesByFile(file: string): ReadonlySet<ModuleNode> | undefined;
    invalidateModule(module: ModuleNode): void;
    invalidateAll(): void;
  };
}

export interface Page {
  send(payload: object): void;
}

export interface Server {
  /** From Vite 6. */
  readonly environments?: { readonly client: Environment };
  readonly watcher: { add(path: string): unknown };
  readonly ws: Page & {
    readonly clients: ReadonlySet<Page>;
    on(event: string, listener: (data: never, page: Page) => void): void;
  };
}

export interface Change {
  readonly file: string;
  readonly timestamp: number;
  readonly modules: readonly ModuleNode[];
  /** Waits a moment for a file that an editor has only emptied so far. */
  read(): string | Promise<string>;
}
