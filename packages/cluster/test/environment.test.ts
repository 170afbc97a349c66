import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { component, configuration } from 'mortise';
import { loadConfiguration } from 'mortise/config';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { eventually, join, quietRuntime, startServer, withNats } from './support.js';

withNats("a node's environment", () => {
  test('wins over the shared values, and does not reach the other nodes', async () => {
    const server = await startServer();
    const runtime = quietRuntime();
    const variables = { SHOP_DB__PASSWORD: 'hunter2', SHOP_DB__PORT: '2' };
    await loadConfiguration(runtime, { environment: { prefix: 'SHOP', variables, dotenv: false } });
    const [a, b] = [await join(server, 'a', {}, runtime), await join(server, 'b')];
    a.add(component('Db').withConfiguration(configuration('db', z.looseObject({}), { secret: ['password'] })));
    await b.config.update('db', { port: 1 });
    await eventually(() => a.config.sources('db').find(({ path }) => path[0] === 'port')).toMatchObject({
      inForce: { source: 'environment', value: '2' },
      overridden: [{ source: 'cluster', value: 1 }],
    });

    await a.config.update('db', { ...a.config.get('db'), host: 'new' });
    await eventually(() => b.config.get('db')).toEqual({ port: 1, host: 'new' });
    expect(a.config.get('db')).toEqual({ port: '2', host: 'new', password: 'hunter2' });

    // A value that equals the variable counts as unchanged.
    await a.config.update('db', { port: 2, host: 'newer' });
    await eventually(() => b.config.get('db')).toEqual({ port: 1, host: 'newer' });
  });
});

withNats("a node's files", () => {
  test('are below the cluster, though they are loaded after it has joined', async () => {
    const configDirectory = mkdtempSync(`${tmpdir()}/mortise-files-`);
    onTestFinished(() => rmSync(configDirectory, { recursive: true }));
    for (const pid of ['own', 'shared']) writeFileSync(`${configDirectory}/${pid}.json`, '{ "from": "file" }');
    const server = await startServer();
    const [a, b] = [await join(server, 'a'), await join(server, 'b')];
    await a.config.update('shared', { from: 'bucket' });
    await loadConfiguration(a, { configDirectory });
    expect([a.config.get('own'), a.config.get('shared')]).toEqual([{ from: 'file' }, { from: 'bucket' }]);
    expect(a.log()).toMatch(/shared\.json was refused.*is decided by a cluster/);

    await a.config.update('own', { from: 'a' });
    await eventually(() => b.config.get('own')).toEqual({ from: 'a' });
    await b.config.update('own', { from: 'b' });
    await eventually(() => a.config.get('own')).toEqual({ from: 'b' });
  });
});
