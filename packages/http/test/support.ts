// A runtime with lazy tenants, and a real server of each kind behind one interface.
import { once } from 'node:events';
import { Agent, createServer, type Server, request as send } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import express from 'express';
import fastify from 'fastify';
import { adapter, ComponentContext, component, createRuntime, factoryComponent, service } from 'mortise';
import { serve as serveExpress } from 'mortise/express';
import { serve as serveFastify } from 'mortise/fastify';
import { RequestContext, serve } from 'mortise/http';
import { expect, onTestFinished, vi } from 'vitest';
import { z } from 'zod';

export class Viewer extends RequestContext<string> {}
export const [Db, Orders, Users] = ['Db', 'Orders', 'Users'].map((name) => service(`test#${name}`));

export const raw = (message) => message.raw ?? message;

export function gate() {
  let open: (value?: unknown) => void;
  const promise = new Promise((resolve) => {
    open = resolve;
  });
  return { promise, open };
}

export const until = (check) => vi.waitFor(check, { interval: 5, timeout: 20_000 });

const byParameter = (request) => request.params.tenant;

/** A route is its hooks and then its handler. `answer` sends a text or a stream, in the way that is usual there. */
export const KINDS = {
  fastify: {
    answer: (reply, body) => reply.send(body),
    async listen(context, options, routesOf) {
      const app = fastify();
      const requests = serveFastify(app, context, { tenant: byParameter, ...options });
      app.setErrorHandler((error, _, reply) => reply.code(error.statusCode ?? 500).send('handled'));
      // With this, a reply is not yet sent when `send` returns.
      app.addHook('onSend', () => nextTurn());
      for (const [name, steps] of Object.entries(routesOf(requests))) {
        const route = { url: `/:tenant/${name}`, onRequest: steps.slice(0, -1), handler: steps.at(-1) };
        app.route({ ...route, method: 'GET' }).route({ ...route, method: 'POST' });
      }
      await app.listen({ port: 0, host: '127.0.0.1' });
      return app.server;
    },
  },
  express: {
    answer: (response, body) => (body.pipe ? body.pipe(response) : response.send(body)),
    async listen(context, options, routesOf) {
      const app = express();
      const server = createServer(app);
      const requests = serveExpress(server, context, { tenant: byParameter, ...options });
      for (const [name, steps] of Object.entries(routesOf(requests)))
        app.all(`/:tenant/${name}`, ...steps.slice(0, -1), express.text(), steps.at(-1));
      app.use((error, _request, response, _next) => response.status(error.statusCode ?? 500).send('handled'));
      await once(server.listen(0, '127.0.0.1'), 'listening');
      return server;
    },
  },
  'node:http': {
    answer: (response, body) => (body.pipe ? body.pipe(response) : response.end(body)),
    async listen(context, options, routesOf) {
      const server = createServer();
      const tenant = ({ url }) => decodeURIComponent(url.split('/')[1]);
      const routes = routesOf(serve(server, context, { tenant, ...options }));
      server.on('request', (request, response) => {
        const run = ([step, ...rest]) => step(request, response, () => run(rest));
        run(routes[request.url.split(/[/?]/)[2]]);
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      return server;
    },
  },
};

/** Under `node:http`, by the events that lose an async context. */
export function withBody(request, use) {
  if ('body' in request) return use(request.body);
  let body = '';
  request.on('data', (chunk) => (body += chunk)).on('end', () => use(body));
}

const schema = z.object({ tenant: z.string().or(z.number()), password: z.string().optional() });

/** The tenants are acme and birch. A `Db` is `{ values, isOpen }`, and an `Orders` and a `Users` are `{ db }`. */
export async function startServer(
  kind,
  routesOf,
  { db = {}, onOpen = (_) => {}, stopTimeout, components = [], ...options } = {},
) {
  const log = [];
  const logger = { warn: (message) => log.push(message), error: (error) => log.push(error.message) };
  const runtime = createRuntime({ logger, same: 'tenant', stopTimeout });
  const agent = new Agent({ keepAlive: true, maxSockets: 100 });
  const opened = [];
  const sockets = [];
  onTestFinished(async () => {
    for (const each of [agent, ...sockets]) each.destroy();
    await runtime.stop();
    expect(log.filter((line) => line.includes('abandoned'))).toEqual([]);
  });

  const key = { pid: 'db', schema, secret: ['password'] };
  const database = factoryComponent('db', key, { ...db, lazy: { by: 'tenant', ...db.lazy } })
    .useFactory(() => ({ isOpen: false }))
    .withTarget({ field: 'values' })
    .onStart(async (self) => {
      opened.push(self);
      await onOpen(self);
      self.isOpen = true;
    })
    .onStop((self) => Object.assign(self, { isOpen: false }))
    .provides(Db);
  const over = (name, provided) =>
    adapter(name, Db)
      .useFactory((db) => ({ db }), [Db])
      .provides(provided);
  let server: Server;
  const listener = component('server')
    .useFactory((context, viewer) => ({ context, viewer }), [ComponentContext, Viewer])
    .onStart(async ({ context, viewer }) => {
      server = await KINDS[kind].listen(context, options, (requests) => routesOf(requests, viewer));
    });
  runtime.add(components);
  const orders = runtime.add(over('orders', Orders));
  runtime.add(database, over('users', Users), component('viewer').useClass(Viewer).provides(Viewer), listener);
  for (const tenant of ['acme', 'birch']) await runtime.config.update(`db~${tenant}`, { tenant });
  await runtime.ready();
  const { port } = server.address();

  /** The caller ends it. */
  function begin(path, headers = {}, method = 'GET') {
    const request = send({ host: '127.0.0.1', port, path, method, agent, headers });
    const answer = once(request, 'response').then(async ([response]) => ({
      status: response.statusCode,
      headers: response.headers,
      body: await text(response),
    }));
    request.on('error', () => {});
    answer.catch(() => {});
    return { request, answer };
  }
  function get(path, headers?) {
    const { request, answer } = begin(path, headers);
    request.end();
    return Object.assign(answer, { leave: () => request.destroy() });
  }
  async function socket() {
    const made = connect(port, '127.0.0.1').on('error', () => {});
    sockets.push(made);
    await once(made, 'connect');
    return made;
  }
  const replaceOrders = () => orders.replace(over('orders', Orders));
  return { runtime, server, log, opened, begin, get, socket, replaceOrders, viewer: runtime.get(Viewer) };
}
