// The part of Vite's dev server that is used here. Vite is the user's, so its own types cannot be imported.

export interface Client {
  readonly socket: { once(event: 'close', listener: () => void): unknown };
  send(payload: object): void;
}

export interface Socket {
  on(event: string, listener: (data: never, client: Client) => void): void;
}

export interface DevServer {
  readonly ws: Socket;
  /** Absent when Vite is a middleware, as under vitest. */
  readonly httpServer: { once(event: 'listening', listener: () => void): unknown } | null;
  readonly config: {
    readonly base: string;
    readonly logger: Record<'info' | 'error', (text: string) => void>;
  };
}

export interface UserConfig {
  readonly optimizeDeps?: { readonly include?: readonly string[]; readonly exclude?: readonly string[] };
}
