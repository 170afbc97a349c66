import type { Server } from 'node:http';
import type { NextFunction, Request, Response } from 'express';
import type { ComponentContext, Service } from 'mortise/runtime';
import { asError } from './glue.js';
import { serveOn } from './node-server.js';
import type { Hooks, Keys, Options } from './types.js';

/** The last argument of `serve`. */
export type ServeOptions = Options<Request<Record<string, string | undefined>>, Response>;

/** Makes the handlers and middleware of one server. The members need no `this`. */
export interface Requests extends Hooks<Request, Response> {
  /** Makes a handler that gets a service of the request's tenant. What it throws goes to `next`. */
  handler<T, In extends Request<object> = Request, Out extends Response = Response>(
    key: Service<T, unknown>,
    handle: (service: T, request: In, response: Out, next: NextFunction) => unknown,
  ): (request: In, response: Out, next: NextFunction) => void;
  /** The same, with several. */
  handler<T extends readonly unknown[] | [], In extends Request<object> = Request, Out extends Response = Response>(
    keys: Keys<T>,
    handle: (services: T, request: In, response: Out, next: NextFunction) => unknown,
  ): (request: In, response: Out, next: NextFunction) => void;
}

/**
 * Call it in a component's `@Start`, with `createServer(app)`. When that component stops, the server closes, after the
 * requests in flight.
 */
export function serve(server: Server, context: ComponentContext, options: ServeOptions = {}): Requests {
  return serveOn(server, context, options, (error, _, next) => next(asError(error))) as Requests;
}
