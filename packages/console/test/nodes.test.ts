import { hostname } from 'node:os';
import { component } from 'mortise';
import { ClusterNode } from 'mortise/cluster';
import { expect, test } from 'vitest';
import { newPage } from '../../../test/support/browser.js';
import { bareClient, EXPORTED, Greeter, greeter, join, startServer, withNats } from '../../cluster/test/support.js';
import { eventually, expectAccessible, openView, serve } from './support.js';

withNats('in a cluster', () => {
  test('nodes of one name are told apart, also one that does not say where it runs', async (context) => {
    const page = await newPage(context);
    const server = await startServer();
    const here = await join(server, 'admin');
    here.add(component('host').useValue({}));
    const [first, second] = [await join(server, 'web'), await join(server, 'web')];
    const labelOf = (node) => `web:${node.get(ClusterNode, { 'node.local': true }).id.slice(0, 8)}`;
    first.register(Greeter, greeter('Hello'), { ...EXPORTED, word: 'hello' });
    second.register(Greeter, greeter('Hi'), { ...EXPORTED, word: 'hi' });
    second.register(Greeter, greeter('Hey'), { ...EXPORTED, word: 'hey' });
    const bare = await bareClient(server);
    // The heartbeat of the first release.
    const old = { v: 1, id: 'old-node-1', name: 'web', revision: 0, timeout: 60_000, state: 'hello' };
    bare.publish('mortise.default.nodes', JSON.stringify(old));

    await page.goto(`${(await serve(here)).url}#nodes`);
    const row = (name) => page.getByRole('row', { name });
    await row(/^web:old-node .*not told connected/).waitFor();
    await row(labelOf(first)).getByText(`${hostname()}, process ${process.pid}`).waitFor();
    await row(labelOf(first)).getByRole('link', { name: '1 service' }).waitFor();
    await row(/^admin this process/).waitFor();
    await expectAccessible(page);
    await row(labelOf(second)).getByRole('link', { name: '2 services' }).click();
    await eventually(() => page.locator('tbody .chip').allTextContents()).toEqual(
      Array(2).fill(`on ${labelOf(second)}`),
    );
    expect(await page.locator('tbody').textContent()).not.toContain('hello');

    await openView(page, 'Graph');
    await page.getByRole('heading', { name: 'Everything is running' }).waitFor();
    await server.stop();
    await page.getByText('This node has lost the cluster').first().waitFor();
  });
});
