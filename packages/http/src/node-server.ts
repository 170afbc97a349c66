// What `node:http` and Express share.
import type { Server as HttpServer, IncomingMessage, ServerResponse } from 'node:http';
import type { ComponentContext } from 'mortise/runtime';
import { checkValue } from '#runtime';
import { checkHandler, checkServe } from './arguments.js';
import { drainAtStop } from './drain.js';
import { type Framework, Glue, type Next, type Wanted } from './glue.js';
import type { Hooks, Options } from './types.js';

type Handle<Request, Response> = (services: unknown, request: Request, response: Response, next: Next) => unknown;

export function sendJson(response: ServerResponse, json: string): void {
  response.setHeader('content-type', 'application/json; charset=utf-8').end(json);
}

export function serveOn<Request extends IncomingMessage, Response extends ServerResponse>(
  server: HttpServer,
  context: ComponentContext,
  options: Options<Request, Response>,
  fail: Framework<Request, Response>['fail'],
): Hooks<Request, Response> & { handler: unknown } {
  checkValue('The first argument of serve', server, [
    () => typeof server?.closeIdleConnections === 'function',
    'what createServer of node:http or node:https gives. For Express, that is createServer(app)',
    'secret',
  ]);
  checkServe(context, options);
  const glue = new Glue<Request, Response>(
    {
      rawRequest: (request) => request,
      rawResponse: (response) => response,
      setHead(response, status, headers) {
        response.statusCode = status;
        for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
      },
      send: sendJson,
      fail,
    },
    context,
    options,
  );
  // A server that never got to listen calls back with an error, and is just as closed.
  drainAtStop(context, server, glue.requests, () => new Promise((resolve) => server.close(resolve)));
  return {
    ...glue.hooks,
    handler(wanted: Wanted, handle: Handle<Request, Response>) {
      checkHandler('handler', wanted, handle);
      return glue.reporting(
        glue.step(wanted, (services, request, response, next) => handle(services, request, response, next)),
      );
    },
  };
}
