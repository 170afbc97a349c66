import type { Refusal } from '../../src/protocol.js';

export class Refused extends Error {
  constructor(
    readonly status: number,
    readonly refusal: Refusal,
  ) {
    super(refusal.error);
  }
}

export const token: string = new URLSearchParams(location.search).get('token') ?? '';

interface Request {
  readonly method?: string;
  readonly query?: Record<string, string>;
  readonly headers?: Record<string, string>;
  readonly body?: BodyInit;
  readonly signal?: AbortSignal;
}

/** Addresses are relative, so that a proxy may serve the console under a path. */
export async function request(path: string, { query, headers, ...rest }: Request = {}): Promise<Response> {
  const response = await fetch(`api/${path}${query ? `?${new URLSearchParams(query)}` : ''}`, {
    ...rest,
    headers: { ...headers, authorization: `Bearer ${token}` },
  }).catch(() => {
    throw new Error('The application cannot be reached.');
  });
  if (response.ok || response.status === 304) return response;
  const refusal: Refusal = await response.json().catch(() => ({ error: `The server answered ${response.status}.` }));
  throw new Refused(response.status, refusal);
}

export const requestJson = async <T>(path: string, options?: Request): Promise<T> =>
  (await request(path, options)).json();
