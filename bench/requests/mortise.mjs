import fastify from 'fastify';
import { adapter, component, configuration, createRuntime, factoryComponent } from 'mortise';
import { schema } from 'mortise/ajv';
import { serve } from 'mortise/fastify';
import { RequestContext } from 'mortise/http';
import { announce, Database, hasContext, Orders, TENANTS } from './shared.mjs';

class Viewer extends RequestContext {}

async function listen({ viewer }, context) {
  const app = fastify();
  const { handler, provide } = serve(app, context, { tenant: (request) => request.params.tenant });
  if (hasContext)
    app.addHook(
      'onRequest',
      provide(viewer, (request) => request.headers.user),
    );
  app.get(
    '/:tenant/orders/:id',
    handler(Orders, (orders, request) => orders.find(request.params.id)),
  );
  await app.listen({ port: 0, host: '127.0.0.1' });
  announce(app.server);
}

const runtime = createRuntime({ same: 'tenant' });
for (const tenant of TENANTS) await runtime.config.update(`db~${tenant}`, { tenant });
const Settings = configuration('db', schema({ type: 'object', properties: { tenant: { type: 'string' } } }));
const lazy = { by: 'tenant', idle: 600_000, max: TENANTS.length };
runtime.add(
  component('viewer').useClass(Viewer).provides(Viewer),
  factoryComponent('db', Settings, { lazy }).useClass(Database, [Settings]).provides(Database),
  adapter('orders', Database).useClass(Orders, [Database, Viewer]).provides(Orders),
  component('server').useValue({}).withService(Viewer, { field: 'viewer' }).onStart(listen),
);
await runtime.ready();
