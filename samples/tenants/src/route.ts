export interface Call {
  readonly method: string;
  readonly query: URLSearchParams;
  readonly authorization: string | undefined;
  /** Reads the body as JSON. */
  json(): Promise<unknown>;
}

/** Answers `/TENANT/PATH`, where both are properties of the service. What it returns is sent as JSON. */
export interface Route {
  handle(call: Call): Promise<unknown>;
}

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}
