import { Kvm } from '@nats-io/kv';
import { component, configuration } from 'mortise';
import { ClusterNode, cluster } from 'mortise/cluster';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { bareClient, eventually, join, quietRuntime, startServer, withNats } from './support.js';

const reader = (most) =>
  component('reader').withConfiguration(configuration('pool', z.object({ size: z.number().max(most) })));

const all = ({ config }) => Object.fromEntries(config.list().map((pid) => [pid, config.get(pid)]));
const bucketOf = async (server) => new Kvm(await bareClient(server)).open('mortise-default');
const AUDITS_OFTEN = { nodeTimeout: 500 };

withNats('shared configuration', () => {
  test('an update through any child is in force there at once, and reaches all; so does a deletion', async () => {
    const server = await startServer();
    const [a, b] = [await join(server, 'a'), await join(server, 'b')];
    await a.child('plug-in').config.update('db~one', { url: 'x' });
    expect(all(a)).toEqual({ 'db~one': { url: 'x' } });
    await eventually(() => all(b)).toEqual(all(a));
    await b.config.delete('db~one');
    expect(all(b)).toEqual({});
    await eventually(() => all(a)).toEqual({});
  });

  test('a node that joins has caught up when it is ready, and its earlier values are local defaults', async () => {
    const server = await startServer();
    const a = await join(server, 'a');
    const odd = 'a.b~* >\r\n_2e=é😀';
    for (const pid of ['shared', 'deleted', odd]) await a.config.update(pid, { from: 'a' });
    await a.config.delete('deleted');
    const b = quietRuntime();
    for (const pid of ['shared', 'deleted', 'own']) await b.config.update(pid, { from: 'b' });
    await join(server, 'b', {}, b);
    expect(all(b)).toEqual({ shared: { from: 'a' }, [odd]: { from: 'a' }, own: { from: 'b' } });
    expect(all(await join(server, 'c'))).toEqual(all(a));
  });

  test('values that are invalid where they are given, or too large, are not stored', async () => {
    const server = await startServer();
    const a = await join(server, 'a');
    a.add(reader(10));
    await expect(a.config.update('pool', { size: 11 })).rejects.toThrow('was refused by reader');
    await expect(a.config.update('big', { text: 'x'.repeat(2 ** 20) })).rejects.toThrow('NATS allows 1048576');
    await expect(a.config.update('.'.repeat(2000), {})).rejects.toThrow('the limit is 1500');
    expect([all(a), all(await join(server, 'b'))]).toEqual([{}, {}]);
  });

  test('a node whose schema rejects a value keeps its last good one, says so, and takes it once it can', async () => {
    const server = await startServer();
    const [a, b] = [await join(server, 'a'), await join(server, 'b', AUDITS_OFTEN)];
    const strict = b.add(reader(10));
    await b.config.update('pool', { size: 5 });
    await a.config.update('pool', { size: 50 });
    await eventually(b.log).toMatch(/keeps its last good values of "pool".*refused by reader/);
    expect(b.log()).toContain('Fix: The values are in the bucket');
    expect(all(b)).toEqual({ pool: { size: 5 } });
    await strict.remove();
    await eventually(() => all(b)).toEqual({ pool: { size: 50 } });
  });

  test("the bucket has the documented format, and follows NATS's own tools", async () => {
    const server = await startServer();
    const a = await join(server, 'a');
    await a.config.update('db~one', { '.password': 'plain' });
    const bucket = await bucketOf(server);
    expect((await bucket.get('pid.db_7eone')).json()).toEqual({ v: 1, values: { '.password': 'plain' } });
    await bucket.put('pid.added', '{"v":1,"values":{"n":1},"later":true}');
    await bucket.delete('pid.db_7eone');
    await eventually(() => all(a)).toEqual({ added: { n: 1 } });
  });

  test('a bucket of another version is left alone', async () => {
    const server = await startServer();
    await (await join(server, 'a')).stop();
    await (await bucketOf(server)).put('bucket', '{"v":2}');
    const b = quietRuntime();
    await expect(join(server, 'b', {}, b)).rejects.toThrow('has version 2, but this node knows version 1');
    await expect(b.config.update('x', {})).rejects.toMatchObject({ code: 'unavailable' });
  });

  test('a node that comes back catches up with deletions, also those that have left no trace', async () => {
    const server = await startServer();
    const a = await join(server, 'a');
    for (const pid of ['kept', 'deleted', 'purged']) await a.config.update(pid, { n: 1 });
    const { port } = server;
    await server.stop();
    server.port = -1;
    await server.start();
    const b = await join(server, 'b');
    await b.config.update('kept', { n: 2 });
    await b.config.delete('deleted');
    const bucket = await bucketOf(server);
    await bucket.purge('pid.purged');
    await bucket.purgeDeletes(-60_000);
    await b.stop();
    await server.stop('SIGTERM');
    server.port = port;
    await server.start();
    await eventually(() => all(a)).toEqual({ kept: { n: 2 } });
  });

  test.each(['with its server', 'while nodes are connected'])(
    'a bucket that is lost %s is filled again',
    async (how) => {
      const server = await startServer();
      const [a, b] = [await join(server, 'a', AUDITS_OFTEN), await join(server, 'b', AUDITS_OFTEN)];
      for (const n of [1, 2, 3, 4]) await a.config.update('pool', { n });
      await a.config.update('other', {});
      await eventually(() => all(b)).toEqual(all(a));
      if (how === 'with its server') {
        await server.stop();
        server.loseStore();
        await server.start();
      } else await (await bucketOf(server)).destroy();
      for (const node of [a, b]) await eventually(node.log).toContain('was lost or set back');
      await b.config.update('pool', { n: 5 });
      for (const node of [a, b, await join(server, 'c')])
        await eventually(() => all(node)).toEqual({ pool: { n: 5 }, other: {} });
    },
  );

  test('with no server yet, updates fail, and the node joins when there is one', async () => {
    const server = await startServer();
    await server.stop();
    const a = quietRuntime();
    await expect(join(server, 'a', {}, a)).rejects.toThrow(`Cannot connect to NATS at 127.0.0.1:${server.port}`);
    await expect(a.config.update('pool', {})).rejects.toThrow('"pool" was not changed: this node has no connection');
    expect(all(a)).toEqual({});
    await server.start();
    await a.waitFor(ClusterNode);
    await eventually(() => a.config.update('pool', {}).then(() => all(a))).toEqual({ pool: {} });
  });

  test('a server without JetStream is named as the cause', async () => {
    await expect(join(await startServer({ jetStream: false }), 'a')).rejects.toThrow('nats-server -js');
  });

  test('a node that refuses the first values of a pid does not say that nothing was stored', async () => {
    const server = await startServer();
    const [a, b] = [await join(server, 'a'), await join(server, 'b')];
    b.add(reader(10));
    await a.config.update('pool', { size: 50 });
    await eventually(b.log).toContain('Fix: The values are in the bucket');
    expect(b.log()).not.toContain('Nothing was stored');
  });

  test.each(['configuration', 'link', 'bucket'])('while cluster:%s is disabled, updates fail', async (part) => {
    const server = await startServer();
    const [a, b] = [quietRuntime(), await join(server, 'b')];
    const child = a.child('membership');
    await child.add(cluster(server.url)).ready();
    await a.config.update('pool', { n: 1 });
    await a.disable(`cluster:${part}`);
    await expect(a.config.update('pool', { n: 2 })).rejects.toMatchObject({ code: 'unavailable' });
    await expect(a.config.delete('pool')).rejects.toMatchObject({ code: 'unavailable' });
    expect(a.config.sources('pool')).toMatchObject([{ inForce: { source: 'cluster', value: 1 } }]);
    await b.config.update('other', {});
    await a.enable(`cluster:${part}`);
    await a.ready();
    await a.config.update('pool', { n: 3 });
    for (const node of [a, b]) await eventually(() => all(node)).toEqual({ pool: { n: 3 }, other: {} });

    await a.disable(`cluster:${part}`);
    await child.stop();
    await a.config.update('pool', { n: 4 });
    expect(a.config.get('pool')).toEqual({ n: 4 });
  });

  test('one cluster() serves two runtimes, and updates are shared after a restart and a replacement', async () => {
    const server = await startServer();
    const [a, b, shared] = [quietRuntime(), quietRuntime(), cluster(server.url)];
    const membership = a.add(shared);
    await Promise.all([membership.ready(), b.add(shared).ready()]);
    await a.restart('cluster:configuration');
    await a.config.update('restarted', {});
    await membership.replace(cluster(server.url));
    await a.config.update('replaced', {});
    await membership.remove();
    await a.config.update('own', {});
    await b.config.update('still', {});
    await eventually(() => all(b)).toEqual({ restarted: {}, replaced: {}, still: {} });
  });

  test('updates are shared from the moment the cluster is added until it is removed', async () => {
    const server = await startServer();
    const a = quietRuntime();
    const membership = a.add(cluster(server.url));
    await a.config.update('shared', {});
    await membership.remove();
    await a.config.update('own', {});
    expect([all(a), all(await join(server, 'b'))]).toEqual([{ shared: {}, own: {} }, { shared: {} }]);
  });
});
