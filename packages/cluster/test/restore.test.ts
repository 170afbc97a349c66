// Rule C7: when the bucket is lost, old values never replace newer ones. Each node reaches NATS by a line that can be cut.
import { once } from 'node:events';
import { cpSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { Kvm } from '@nats-io/kv';
import { expect, onTestFinished, test } from 'vitest';
import { bareClient, eventually, join, startServer, withNats } from './support.js';

const all = ({ config }) => Object.fromEntries(config.list().map((pid) => [pid, config.get(pid)]));

async function nodeOnLine(server, name) {
  const sockets = new Set();
  let isCut = false;
  const line = createServer((near) => {
    if (isCut) return near.destroy();
    const far = connect(server.port, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from
        .on('error', () => {})
        .on('close', () => to.destroy())
        .pipe(to);
    }
  });
  await once(line.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void line.close());
  const runtime = await join({ url: `nats://127.0.0.1:${line.address().port}` }, name, { nodeTimeout: 1000 });
  const cut = () => {
    isCut = true;
    for (const socket of sockets) socket.destroy();
  };
  const mend = () => {
    isCut = false;
  };
  return Object.assign(runtime, { cut, mend });
}

const restored = (node) => eventually(node.log).toContain('was lost or set back');

withNats('a lost bucket', () => {
  test.each([
    { how: 'lost', first: 'stale' },
    { how: 'lost', first: 'fresh' },
    { how: 'set back', first: 'stale' },
  ])('$how, with the $first node back first: the newest values win', async ({ how, first }) => {
    const server = await startServer();
    const nodes = { stale: await nodeOnLine(server, 'stale'), fresh: await nodeOnLine(server, 'fresh') };
    const { stale, fresh } = nodes;
    await server.stop('SIGTERM');
    cpSync(server.store, `${server.store}-backup`, { recursive: true });
    await server.start();
    const old = { price: { v: 'old' }, 'tenant~gone': {}, stock: { v: 'old' }, kept: {} };
    for (const [pid, values] of Object.entries(old))
      await eventually(() => fresh.config.update(pid, values)).toBeUndefined();
    await eventually(() => all(stale)).toEqual(old);
    stale.cut();
    await fresh.config.update('price', { v: 'new' });
    await fresh.config.update('tenant~new', {});
    await fresh.config.delete('tenant~gone');
    fresh.cut();
    await server.stop();
    rmSync(server.store, { recursive: true });
    if (how === 'set back') cpSync(`${server.store}-backup`, server.store, { recursive: true });
    await server.start();
    const seenByFresh = [];
    fresh.subscribe(({ kind, pid }) => kind === 'configuration' && seenByFresh.push(pid));

    nodes[first].mend();
    await restored(nodes[first]);
    // Enough writes to pass every revision that the other node knows.
    for (let i = 0; i < 8; i++) await nodes[first].config.update('stock', { v: 'after the loss' });
    for (const node of [stale, fresh]) node.mend();
    for (const node of [stale, fresh]) await restored(node);
    const newest = { price: { v: 'new' }, 'tenant~new': {}, stock: { v: 'after the loss' }, kept: {} };
    for (const node of [stale, fresh, await join(server, 'late')]) await eventually(() => all(node)).toEqual(newest);
    expect(seenByFresh).toEqual(['stock']);
  });

  test.each([
    { by: 'an update', size: 2048 - 128 },
    { by: 'release 0.1.0, which left no room', size: 2048 },
  ])('the largest value that was stored by $by is restored', async ({ size }) => {
    const server = await startServer({ settings: 'max_payload: 2048' });
    const a = await join(server, 'a', { nodeTimeout: 1000 });
    const values = { text: 'x'.repeat(size - JSON.stringify({ v: 1, values: { text: '' } }).length) };
    const bucket = await new Kvm(await bareClient(server)).open('mortise-default');
    await (size < 2048 ? a.config.update('big', values) : bucket.put('pid.big', JSON.stringify({ v: 1, values })));
    await expect(a.config.update('big', { text: `${values.text}x` })).rejects.toThrow('128 are kept for restoring it');
    await eventually(() => all(a)).toEqual({ big: values });
    await bucket.destroy();
    await restored(a);
    const b = await join(server, 'b');
    await eventually(() => all(b)).toEqual({ big: values });
  });
});
