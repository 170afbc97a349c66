// Durable providers: a tree of objects for each tenant, made at its first request. The decorators are called by hand.
import 'reflect-metadata';
import { AsyncLocalStorage } from 'node:async_hooks';
import { Controller, Get, Inject, Module, NotFoundException, Param, Scope } from '@nestjs/common';
import { ContextIdFactory, NestFactory, REQUEST } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { announce, Database, hasContext, Orders, TENANTS } from './shared.mjs';

const storage = new AsyncLocalStorage();
const viewer = { get: () => storage.getStore() };
const trees = new Map(TENANTS.map((tenant) => [tenant, ContextIdFactory.create()]));

ContextIdFactory.apply({
  attach(contextId, { params: { tenant } }) {
    const tree = trees.get(tenant);
    if (!tree) throw new NotFoundException();
    return { resolve: (info) => (info.isTreeDurable ? tree : contextId), payload: { tenant } };
  },
});

class OrdersController {
  constructor(orders) {
    this.orders = orders;
  }
  find(id) {
    return this.orders.find(id);
  }
}
const { prototype } = OrdersController;
Param('id')(prototype, 'find', 0);
Get(':id')(prototype, 'find', Object.getOwnPropertyDescriptor(prototype, 'find'));
Inject(Orders)(OrdersController, undefined, 0);
Controller(':tenant/orders')(OrdersController);

let built = 0;
function openDatabase(payload) {
  if (++built > TENANTS.length) throw new Error('The providers are not durable.');
  return new Database(payload);
}

class AppModule {}
Module({
  controllers: [OrdersController],
  providers: [
    { provide: Database, useFactory: openDatabase, inject: [REQUEST], scope: Scope.REQUEST, durable: true },
    { provide: Orders, useFactory: (database) => new Orders(database, viewer), inject: [Database] },
  ],
})(AppModule);

const adapter = new FastifyAdapter();
// A hook of Fastify's own is cheaper than a middleware of Nest's.
if (hasContext)
  adapter.getInstance().addHook('onRequest', (request, _, done) => storage.run(request.headers.user, done));
const app = await NestFactory.create(AppModule, adapter, { logger: ['error'] });
await app.listen(0, '127.0.0.1');
announce(app.getHttpServer());
