// node --expose-gc bench/isolation.mjs child ROUNDS: an isolated bundle against a bare child that echoes over Node's IPC.
import assert from 'node:assert/strict';
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createFramework } from '../packages/framework/dist/index.js';
import { answer, now } from './measuring.mjs';

const CHECKOUT = fileURLToPath(new URL('..', import.meta.url));
const CALLS = 2048;
const PRICES = { id: 'prices#Prices' };

const FILES = {
  'package.json': '{ "name": "prices", "version": "1.0.0", "type": "module" }',
  'prices.ts': `import { Component } from 'mortise';
    declare const process: { memoryUsage: { rss(): number } };
    export interface Prices { priceOf(item: string): Promise<number>; memory(): Promise<number> }
    @Component({ properties: { 'service.exported': true } }) export class PriceList implements Prices {
      async priceOf(item: string) { return item.length; }
      async memory() { return process.memoryUsage.rss(); }
    }`,
  'bare.cjs': `process.on('message', ({ id, item }) => process.send({ id, value: item.length }));
    process.send(process.memoryUsage.rss());`,
};

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function startBare(folder) {
  const from = now();
  const child = fork(join(folder, 'bare.cjs'), { execArgv: [] });
  const [memory] = await once(child, 'message');
  const start = now() - from;
  const waiting = new Map();
  let lastId = 0;
  child.on('message', ({ id, value }) => {
    waiting.get(id)(value);
    waiting.delete(id);
  });
  const priceOf = (item) =>
    new Promise((resolve) => {
      waiting.set(++lastId, resolve);
      child.send({ id: lastId, item });
    });
  return { start, memory, priceOf, stop: () => child.kill() && once(child, 'exit') };
}

async function startIsolated(framework, bundle) {
  const from = now();
  await bundle.start({ transient: true });
  const { priceOf, memory } = framework.runtime.get(PRICES);
  const start = now() - from;
  return { start, memory: await memory(), priceOf, stop: () => bundle.stop({ transient: true }) };
}

/** Microseconds for each call. */
async function timeCalls({ priceOf }, inFlight) {
  const from = now();
  const callInTurn = async () => {
    for (let i = 0; i < CALLS / inFlight; i++) if ((await priceOf('mortise')) !== 7) assert.fail('A wrong answer.');
  };
  await Promise.all(Array.from({ length: inFlight }, callInTurn));
  return ((now() - from) * 1000) / CALLS;
}

async function compare(folder, rounds) {
  const framework = createFramework();
  await framework.start();
  const bundle = await framework.install(join(folder, 'dist/prices.tgz'), { isolate: true });
  const starters = { bare: () => startBare(folder), isolated: () => startIsolated(framework, bundle) };
  const samples = {};
  const note = (name, value) => {
    samples[name] = [...(samples[name] ?? []), value];
  };
  const inTurn = (round) => (round % 2 ? ['bare', 'isolated'] : ['isolated', 'bare']);
  for (let round = 0; round < rounds; round++) {
    for (const kind of inTurn(round)) {
      const { start, memory, stop } = await starters[kind]();
      note(`${kind} start`, start);
      note(`${kind} memory`, memory / 2 ** 20);
      await stop();
    }
  }
  const children = { bare: await starters.bare(), isolated: await starters.isolated() };
  for (const inFlight of [1, 64]) {
    // The first five rounds warm up.
    for (let round = -5; round < rounds; round++) {
      for (const kind of inTurn(round)) {
        const time = await timeCalls(children[kind], inFlight);
        if (round >= 0) note(`${kind} ${inFlight}`, time);
      }
    }
  }
  await children.bare.stop();
  await framework.stop();
  return Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, median(values)]));
}

async function child(rounds) {
  const folder = mkdtempSync(join(tmpdir(), 'mortise-bench-'));
  try {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(CHECKOUT, join(folder, 'node_modules/mortise'), 'junction');
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
    execFileSync(process.execPath, [join(CHECKOUT, 'bin/mortise.js'), 'build', '--bundle'], { cwd: folder });
    return await compare(folder, rounds);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

await answer({ child }, ...process.argv.slice(2));
