// Rule N9: what a request causes in the runtime does not see the request.
import { AsyncLocalStorage } from 'node:async_hooks';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { component, createRuntime, service } from 'mortise';
import { createFramework } from 'mortise/framework';
import { expect, onTestFinished, test } from 'vitest';
import { Db, KINDS, startServer, Viewer } from './support.js';

test.each(Object.keys(KINDS))('under %s, callbacks lose the request and keep any other context', async (kind) => {
  const trace = new AsyncLocalStorage();
  const seen = [];
  const note = (when) => void seen.push(`${when} ${viewer.find()} ${trace.getStore()}`);
  const Scoped = service('test#Scoped');
  const scoped = component('scoped', { scope: 'prototype' }).useFactory(() => note('scoped') ?? {});
  const report = component('report')
    .useFactory(() => note('factory') ?? {})
    .onStart(async () => {
      note('start');
      await sleep(1);
      note('later');
    })
    .onStop(() => note('stop'));
  async function change() {
    const handle = runtime.add(report);
    await runtime.settled();
    await handle.remove();
    runtime.get(Scoped);
    note('handler');
  }
  const { runtime, viewer, get } = await startServer(
    kind,
    ({ handler, provide }, viewer) => ({
      route: [
        provide(viewer, () => 'ann'),
        handler(Db, async (_, __, response) => KINDS[kind].answer(response, (await trace.run('span', change)) ?? 'ok')),
      ],
    }),
    { components: [scoped.provides(Scoped)] },
  );
  expect((await get('/acme/route')).body).toBe('ok');
  const callbacks = ['factory', 'start', 'later', 'stop', 'scoped'].map((when) => `${when} undefined span`);
  expect(seen).toEqual([...callbacks, 'handler ann span']);
});

test('nor do they see the value of run, in a runtime with no server', async () => {
  const viewer = new Viewer();
  const seen = [];
  await using runtime = createRuntime();
  runtime.subscribe(() => seen.push(viewer.find()));
  viewer.run('ann', () => runtime.add(component('report').onStart(() => void seen.push(viewer.find()))));
  expect(new Set(seen)).toEqual(new Set([undefined]));
});

test("nor does a bundle's activator", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'mortise-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const manifest = { name: 'report', version: '1.0.0', type: 'module', mortise: { activator: 'main.js' } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  writeFileSync(join(folder, 'main.js'), 'export const start = () => void process.emit("test:started");');
  const viewer = new Viewer();
  const seen = [];
  process.once('test:started', () => seen.push(viewer.find()));
  const framework = createFramework();
  onTestFinished(() => framework.stop());
  await framework.start();
  await viewer.run('ann', async () => (await framework.install(folder)).start());
  expect(seen).toEqual([undefined]);
});
