import { component, configuration } from 'mortise';
import { loadConfiguration } from 'mortise/config';
import { expect, test } from 'vitest';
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
  });
});
