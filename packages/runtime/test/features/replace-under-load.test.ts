import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { aspect, ComponentContext, component } from 'mortise';
import { expect, test } from 'vitest';
import { C as Address, B as Orders, A as Pool, runtime, takeErrors } from '../support.js';

const pool = (version) =>
  component('pool', { update: 'overlap' })
    .useFactory(() => ({
      isOpen: false,
      async query() {
        await sleep(1);
        if (!this.isOpen) throw new Error(`Pool ${version} is closed.`);
        return version;
      },
    }))
    .provides(Pool)
    .onStart(async (self) => {
      await sleep(1);
      if (version % 10 === 0) throw new Error('broken');
      self.isOpen = true;
    })
    .onStop((self) => Object.assign(self, { isOpen: false }));

const guard = (version) =>
  aspect('guard', Pool, { guard: true }).useFactory(
    (next) => ({ query: async () => `${version} ${await next.query()}` }),
    [Pool],
  );

const orders = component('orders')
  .useFactory((pool) => ({ list: () => pool.query() }), [Pool])
  .provides(Orders);

const server = component('server')
  .useFactory((context) => ({ context }), [ComponentContext])
  .withService(Orders, { field: 'orders' })
  .onStart(async (self, context) => {
    const http = createServer(async (_, response) => {
      const { orders } = self;
      using _lease = context.hold(orders);
      response.end(await orders.list().catch(String));
    });
    context.defer(() => http.close().closeAllConnections());
    await once(http.listen(0, '127.0.0.1'), 'listening');
    context.runtime.register(Address, http.address());
  });

test('200 replacements under load fail no request, and every tenth is undone', { timeout: 120_000 }, async () => {
  const handle = runtime.add(pool(1), guard(1), orders, server);
  await handle.ready();
  const url = `http://127.0.0.1:${runtime.get(Address).port}`;
  const ask = async () => (await fetch(url)).text();
  const answers = new Set([await ask()]);
  let isLoaded = true;
  const clients = Array.from({ length: 8 }, async () => {
    while (isLoaded) answers.add(await ask().catch(String));
  });

  const good = [1];
  for (let version = 2; version <= 201; version++) {
    const replaced = handle.replace(pool(version), guard(version), orders, server);
    if (version % 10 === 0) await expect(replaced).rejects.toMatchObject({ cause: { message: 'broken' } });
    else await replaced.then(() => good.push(version));
    answers.add(await ask());
  }
  isLoaded = false;
  await Promise.all(clients);

  expect([...answers].sort()).toEqual(good.map((version) => `${version} ${version}`).sort());
  expect(takeErrors()).toEqual(Array(20).fill('pool failed in start: broken'));
});
