import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';
import { isNativeError } from 'node:util/types';
import type { ComponentContext, Service } from 'mortise/runtime';
import { messageOf } from '#runtime';
import { bodyOf } from './glue.js';
import { sendJson, serveOn } from './node-server.js';
import type { Hooks, Keys, Options } from './types.js';

export { RequestContext } from './request-context.js';

/** The last argument of `serve`. */
export type ServeOptions = Options<IncomingMessage, ServerResponse>;

/** Makes the handlers and hooks of one server. The members need no `this`. */
export interface Requests extends Hooks<IncomingMessage, ServerResponse> {
  /** Makes a listener that gets a service of the request's tenant. What it throws is logged, and the client gets a 500. */
  handler<T>(
    key: Service<T, unknown>,
    handle: (service: T, request: IncomingMessage, response: ServerResponse) => unknown,
  ): RequestListener;
  /** The same, with several. */
  handler<T extends readonly unknown[] | []>(
    keys: Keys<T>,
    handle: (services: T, request: IncomingMessage, response: ServerResponse) => unknown,
  ): RequestListener;
}

/** Call it in a component's `@Start`. When that component stops, the server closes, after the requests in flight. */
export function serve(server: Server, context: ComponentContext, options: ServeOptions = {}): Requests {
  return serveOn(server, context, options, (error, response) => {
    context.warn(
      `A request failed. ${((error instanceof Error || isNativeError(error)) && error.stack) || messageOf(error)}`,
    );
    if (response.writableEnded) return;
    // Only a broken connection tells the client that the body is not whole.
    if (response.headersSent) return void response.destroy();
    for (const name of response.getHeaderNames()) if (name !== 'connection') response.removeHeader(name);
    response.statusCode = 500;
    sendJson(response, bodyOf(500));
  }) as Requests;
}
