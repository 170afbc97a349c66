// Every tenant is in a Map for good: no lease, no sleep and no rotation.
import { AsyncLocalStorage } from 'node:async_hooks';
import fastify from 'fastify';
import { announce, Database, hasContext, Orders, TENANTS } from './shared.mjs';

const storage = new AsyncLocalStorage();
const viewer = { get: () => storage.getStore() };
const tenants = new Map(TENANTS.map((tenant) => [tenant, new Orders(new Database({ tenant }), viewer)]));

const app = fastify();
if (hasContext) app.addHook('onRequest', (request, _, done) => storage.run(request.headers.user, done));
app.get('/:tenant/orders/:id', (request, reply) => {
  const orders = tenants.get(request.params.tenant);
  return orders ? orders.find(request.params.id) : reply.code(404).send();
});
await app.listen({ port: 0, host: '127.0.0.1' });
announce(app.server);
