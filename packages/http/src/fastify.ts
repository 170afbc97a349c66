import type { FastifyInstance, FastifyReply, FastifyRequest, preParsingHookHandler } from 'fastify';
import type { ComponentContext, Service } from 'mortise/runtime';
import { checkValue } from '#runtime';
import { checkHandler, checkServe } from './arguments.js';
import { drainAtStop } from './drain.js';
import { asError, type Framework, Glue, type Next, type Wanted } from './glue.js';
import { openRequestOf } from './open-request.js';
import type { Key } from './services.js';
import type { Hooks, Keys, Options } from './types.js';

/** The last argument of `serve`. */
export type ServeOptions = Options<FastifyRequest<{ Params: Record<string, string | undefined> }>, FastifyReply>;

/** Makes the handlers and hooks of one server. The members need no `this`. */
export interface Requests extends Hooks<FastifyRequest, FastifyReply> {
  /** Makes a route's handler, or a hook, that gets a service of the request's tenant. */
  handler<T, Result, In = FastifyRequest, Out = FastifyReply>(
    key: Service<T, unknown>,
    handle: (service: T, request: In, reply: Out) => Result,
  ): (request: In, reply: Out) => Promise<Awaited<Result>>;
  /** The same, with several. */
  handler<T extends readonly unknown[] | [], Result, In = FastifyRequest, Out = FastifyReply>(
    keys: Keys<T>,
    handle: (services: T, request: In, reply: Out) => Result,
  ): (request: In, reply: Out) => Promise<Awaited<Result>>;
}

type Handle = (services: unknown, request: FastifyRequest, reply: FastifyReply) => unknown;

const FASTIFY: Framework<FastifyRequest, FastifyReply> = {
  rawRequest: (request) => request.raw,
  rawResponse: (reply) => watchAwaits(reply).raw,
  setHead: (reply, status, headers) => void reply.code(status).headers(headers),
  send: (reply, json) => void reply.type('application/json; charset=utf-8').send(json),
  fail: (error, _, next) => next(asError(error)),
};

/**
 * Call it in a component's `@Start`, before the routes are added. When that component stops, the server closes, after the
 * requests in flight.
 */
export function serve(
  app: Pick<FastifyInstance, 'server' | 'version'>,
  context: ComponentContext,
  options: ServeOptions = {},
): Requests {
  checkValue('The first argument of serve', app, [
    () => typeof app?.server?.closeIdleConnections === 'function',
    'what fastify() gives, without the option http2',
    'secret',
  ]);
  checkServe(context, options);
  const instance = app as FastifyInstance;
  const glue = new Glue(FASTIFY, context, options as Options<FastifyRequest, FastifyReply>);
  const { hooks } = glue;
  const keysOf = new WeakMap<object, Key[]>();
  drainAtStop(context, app.server, glue.requests, () => instance.close());

  // Nothing can be leased once a stop has begun, so a request with a body takes its services before that is read.
  instance.addHook('onRoute', (route) => {
    const keys = keysOf.get(route.handler);
    if (!keys || route.method === 'GET' || route.method === 'HEAD') return;
    const lease = hooks.lease(...keys);
    const early: preParsingHookHandler = (request, reply, _, done) =>
      glue.knowsTenant(request) ? lease(request, reply, done) : done();
    route.preParsing = [route.preParsing ?? [], early].flat();
  });

  function handler(wanted: Wanted, handle: Handle): unknown {
    checkHandler('handler', wanted, handle);
    const step = glue.step(
      wanted,
      (services, request, reply, done) => {
        const result = handle(services, request, reply);
        // As in Fastify, a route's handler that returns nothing, and is not async, will send later.
        return result === undefined && !done ? reply : result;
      },
      halt,
    );
    const made = (request: FastifyRequest, reply: FastifyReply, done: Next): Promise<unknown> =>
      Promise.resolve(step(request, reply, done));
    keysOf.set(made, [wanted].flat());
    return made;
  }
  return { ...hooks, handler } as Requests;
}

const watched = new WeakSet<FastifyReply['then']>();

/**
 * Fastify leaves `await reply` pending for good if the client goes, so the leases cannot wait for that handler. The
 * prototype is the application's own, and is changed once.
 */
function watchAwaits(reply: FastifyReply): FastifyReply {
  const { then } = reply;
  if (watched.has(then)) return reply;
  function watching(this: FastifyReply, ...settlers: Parameters<typeof then>): void {
    if (!this.sent) openRequestOf(this.request.raw)?.noteAwaited();
    then.apply(this, settlers);
  }
  watched.add(watching);
  // biome-ignore lint/suspicious/noThenProperty: it has one already
  Object.getPrototypeOf(reply).then = watching;
  return reply;
}

/** A hook that resolved before the reply is sent would let the request go on. */
async function halt(reply: FastifyReply): Promise<void> {
  if (!reply.raw.destroyed) await reply;
  if (!reply.sent) reply.hijack();
}
