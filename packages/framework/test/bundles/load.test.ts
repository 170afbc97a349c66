import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { component } from 'mortise';
import { expect, test } from 'vitest';
import { Shop, shop, type Version } from './overlap-support.js';
import { PATIENTLY, run, Stage } from './support.js';

/** The host's server takes the shop in a field, and leases it for a request that takes a moment. */
async function serve({ runtime }) {
  const ports: number[] = [];
  const server = component('server')
    .useFactory(() => ({}))
    .withService(Shop, { field: 'shop' })
    .onStart(async (self, context) => {
      self.http = createServer(async (_, response) => {
        const { shop } = self;
        using _lease = context.hold(shop);
        await sleep(1);
        response.writeHead(shop.isClosed ? 500 : 200).end(shop.version);
      });
      await once(self.http.listen(0, '127.0.0.1'), 'listening');
      ports.push(self.http.address().port);
    })
    .onStop(({ http }) => http.close().closeAllConnections());
  await runtime.add(server).ready();
  return ports;
}

/** Four clients that ask without a pause. */
function load(port: number) {
  const failures: unknown[] = [];
  const answers = new Set<string>();
  let isOver = false;
  const clients = Array.from({ length: 4 }, async () => {
    while (!isOver) {
      try {
        const response = await fetch(`http://127.0.0.1:${port}`);
        answers.add(await response.text());
        if (!response.ok) failures.push(response.status);
      } catch (error) {
        failures.push(error);
        return;
      }
    }
  });
  return {
    answers,
    async until(answer: string) {
      while (!answers.has(answer) && failures.length === 0) await sleep(1);
    },
    async end() {
      isOver = true;
      await Promise.all(clients);
      return failures;
    },
  };
}

const BROKEN: Version[] = [
  { parts: "shop.onStart(() => { throw new Error('boom'); })" },
  { parts: "shop, component('late').onStart(async () => { await new Promise(setImmediate); throw Error('boom'); })" },
  { parts: '}{' },
  { activator: true, update: 'overlap', start: "throw new Error('boom');" },
];

test('200 updates under load fail no request, and every tenth is rolled back', { timeout: 300_000 }, async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const bundle = await run(framework, shop(stage, '1.0.0'));
  const ports = await serve(framework);
  const clients = load(ports[0]);
  const good = ['1.0.0'];
  await clients.until('1.0.0');
  for (let n = 1; n <= 200; n++) {
    const version = `1.0.${n}`;
    const broken = n % 10 === 0 ? BROKEN[(n / 10) % BROKEN.length] : undefined;
    const updated = bundle.update(shop(stage, version, broken, 'shop'));
    if (broken) await expect(updated).rejects.toThrow('the old version is back');
    else await updated.then(() => good.push(version) && clients.until(version));
    expect(bundle.version).toBe(good.at(-1));
  }
  expect(await clients.end()).toEqual([]);
  expect([[...clients.answers], good.length, ports.length]).toEqual([good, 181, 1]);
  expect(readdirSync(stage.path('storage/bundles/1'))).toEqual(['200', 'bundle.json']);
});

test('nor does an update by the deploy folder, of a bundle that another imports from', async () => {
  const stage = new Stage();
  shop(stage, '1.0.0', { api: "exports.word = 'one';" }, 'bundle/shop');
  stage.bundle('bundle/user', { needs: { shop: '*' }, start: "probe.word = require('shop').word;" });
  const framework = await stage.launch({ deploy: { directory: 'bundle' } });
  const ports = await serve(framework);
  const clients = load(ports[0]);
  await clients.until('1.0.0');
  shop(stage, '2.0.0', { api: "exports.word = 'two';" }, 'bundle/shop');
  await expect.poll(() => stage.probe.word, PATIENTLY).toBe('two');
  await clients.until('2.0.0');
  expect([await clients.end(), ports.length, stage.errors]).toEqual([[], 1, []]);
});
