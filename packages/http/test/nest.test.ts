// Tenants are kept apart under Nest. Its decorators are applied by hand; test/hosts has applications that are compiled.
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { component, factoryComponent } from 'mortise';
import { MortiseModule, MortiseService, UseServices } from 'mortise/nest';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';

class Db {
  who() {
    return Object.values(this.values).join();
  }
}
class Mailer {}

const schema = z.record(z.string(), z.string());
const NOT_ASKED_FOR = expect.stringContaining('outside a request or job that asked for it');

function attempt(work) {
  try {
    return work();
  } catch (error) {
    return error.message;
  }
}

/** `handle` answers `/:tenant`, under `@UseServices(Db)`. */
async function start(handle, { key = 'tenant', listed = { services: [Mailer], tenantServices: [Db] } } = {}) {
  class Routes {
    get() {
      return handle(parts);
    }
  }
  Get()(Routes.prototype, 'get', Object.getOwnPropertyDescriptor(Routes.prototype, 'get'));
  for (const decorate of [Controller(':tenant'), UseServices(Db)]) decorate(Routes);
  const database = factoryComponent('db', { pid: 'db', schema }, { lazy: { by: key } })
    .useClass(Db)
    .withTarget({ field: 'values' });
  const components = [database.provides(Db), component('mailer').useClass(Mailer).provides(Mailer)];
  const config = { 'db~acme': { [key]: 'acme' }, 'db~birch': { [key]: 'birch' } };
  const root = MortiseModule.forRoot({ same: key, config, timeout: 200, tenant: ({ params }) => params.tenant });
  class Application {}
  Module({ controllers: [Routes], imports: [root, MortiseModule.forFeature({ components, ...listed })] })(Application);
  const app = await NestFactory.create(Application, { logger: false, abortOnError: false });
  onTestFinished(() => app.close());
  await app.listen(0, '127.0.0.1');
  const parts = { db: app.get(Db), mortise: app.get(MortiseService) };
  return { ...parts, get: async (path) => fetch((await app.getUrl()) + path) };
}

test.each(['services', 'tenantServices'])('without by, a class in %s reaches no org that is awake', async (list) => {
  const { db, mortise, get } = await start(({ db }) => db.who(), { key: 'org', listed: { [list]: [Db] } });
  using _awake = await mortise.runtime.acquire(Db, { org: 'acme' });
  expect((await get('/birch')).status).toBe(503);
  await expect(mortise.run({ services: [Db], tenant: 'birch' }, () => db.who())).rejects.toThrow('not available');
  expect(() => db.who()).toThrow(/not available|outside a request/);
});

test("a job has the request's tenant only if it names that one, or says nothing of a tenant", async () => {
  const jobs = [
    [{ services: [Mailer], tenant: 'birch' }, NOT_ASKED_FOR],
    [{ services: [], tenant: 'birch' }, NOT_ASKED_FOR],
    [{ services: [], tenant: undefined }, NOT_ASKED_FOR],
    [{ services: [], tenant: ['birch'] }, NOT_ASKED_FOR],
    [{ services: [Db], tenant: 'birch' }, 'birch'],
    [{ services: [Mailer], tenant: 'acme' }, 'acme'],
    [{ services: [Mailer] }, 'acme'],
  ];
  const { get } = await start(({ db, mortise }) => {
    const read = () => attempt(() => db.who());
    const nested = () => mortise.run({ services: [] }, read);
    return Promise.all([read, nested].map((work) => Promise.all(jobs.map(([options]) => mortise.run(options, work)))));
  });
  const expected = jobs.map(([, result]) => result);
  expect(await (await get('/acme')).json()).toEqual([expected, expected]);
});

test("a start that a request causes does not get the request's services", async () => {
  const seen = [];
  const { db, mortise, get } = await start(async ({ db, mortise }) => {
    await mortise.runtime.config.update('report~birch', { tenant: 'birch' });
    await mortise.runtime.settled();
    return db.who();
  });
  const report = factoryComponent('report', { pid: 'report', schema }).onStart(async () => {
    seen.push(attempt(() => db.who()));
    seen.push(await mortise.run({ services: [Db], tenant: 'birch' }, () => db.who()));
  });
  mortise.runtime.add(report);
  expect(await (await get('/acme')).text()).toBe('acme');
  expect(seen).toEqual([NOT_ASKED_FOR, 'birch']);
});
