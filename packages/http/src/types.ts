import type { Service } from 'mortise/runtime';
import type { RequestContext } from './request-context.js';

/** The last argument of `serve`. */
export interface Options<Request, Response> {
  /** Gives the name of a request's tenant. No name is a 404. Without this option, only shared services are taken. */
  tenant?: (request: Request) => string | number | undefined;
  /** The property that holds that name. Default: `'tenant'`. */
  by?: string;
  /** Milliseconds for which a request waits for its services, before a 503. Default: 10,000. */
  timeout?: number;
  /** Milliseconds for which a handler keeps its services after its response has closed. Default: 10,000. */
  grace?: number;
  /** Sends the body of a 404 or a 503, whose status is set already. */
  refuse?: (status: 404 | 503, request: Request, response: Response) => unknown;
}

export type Keys<T extends readonly unknown[]> = { readonly [K in keyof T]: Service<T[K], unknown> };

export type Middleware<Request, Response> = (
  request: Request,
  response: Response,
  next: (error?: Error) => void,
) => void;

/** What `serve` gives under every framework. The members need no `this`. */
export interface Hooks<Request, Response> {
  /** Makes a hook that gives a context its value, for the rest of the request. Throw in it to refuse the request. */
  provide<V>(
    context: RequestContext<V>,
    read: (request: Request, response: Response) => NoInfer<V | PromiseLike<V>>,
  ): Middleware<Request, Response>;
  /** The same, with a service of the request's tenant. */
  provide<V, T>(
    context: RequestContext<V>,
    key: Service<T, unknown>,
    read: (service: T, request: Request, response: Response) => NoInfer<V | PromiseLike<V>>,
  ): Middleware<Request, Response>;
  /** The same, with several. */
  provide<V, T extends readonly unknown[] | []>(
    context: RequestContext<V>,
    keys: Keys<T>,
    read: (services: T, request: Request, response: Response) => NoInfer<V | PromiseLike<V>>,
  ): Middleware<Request, Response>;
  /** Makes a hook that leases services ahead of the handler, so that a stop also waits for a body that is on its way. */
  lease(...keys: Service<unknown, unknown>[]): Middleware<Request, Response>;
  /** A handler for a liveness probe: 200 until the runtime has stopped. */
  live(request: Request, response: Response): void;
  /** A handler for a readiness probe: 200 or 503, as `runtime.health()` says. */
  ready(request: Request, response: Response): void;
}
