// A file is deleted, and something else keeps its configuration.
import { rmSync } from 'node:fs';
import { configuration, factoryComponent } from 'mortise';
import { createFramework } from 'mortise/framework';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { eventually, folderWith, recordingLogger } from './config-support.js';

const Tenant = factoryComponent('Tenant', configuration('tenant', z.object({ plan: z.string(), key: z.string() })));
const FILE = 'plan = gold\nkey = k1';

async function launch(folder, variables = {}) {
  const logger = recordingLogger();
  const framework = createFramework({
    logger,
    storage: folder.path('storage'),
    configDirectory: folder.path('etc'),
    environment: { prefix: 'SHOP', variables, dotenv: false },
  });
  onTestFinished(() => framework.stop());
  framework.runtime.add(Tenant);
  await framework.start();
  const said = () => logger.said.map((line) => line.replaceAll(`${folder.root}/`, ''));
  return { framework, config: framework.runtime.config, said };
}

const tenants = () => folderWith({ 'etc/tenant~acme.cfg': FILE, 'etc/tenant~other.cfg': FILE });

test.each([
  { variables: { SHOP_TENANT__ACME__KEY: 'k2' }, state: 'Tenant refuses what is left: "plan"' },
  { variables: { SHOP_TENANT__ACME__KEY: 'k2', SHOP_TENANT__ACME__PLAN: 'free' }, state: 'It stays in force' },
])('variables that outlive a file are warned of: $state', async ({ variables, state }) => {
  const folder = tenants();
  const { said } = await launch(folder, variables);
  rmSync(folder.path('etc/tenant~acme.cfg'));
  await eventually(() => expect(said()).toEqual([expect.stringContaining(state)]));
  expect(said()[0]).toMatch(/^etc.tenant~acme.cfg is gone, but .* To end it, remove SHOP_TENANT__ACME__KEY/);
});

const STORED =
  'etc/tenant~acme.cfg is gone, but configuration "tenant~acme" is still in force, because it was set through the API, the console or the shell. To end it, delete it there; in the shell: config delete tenant~acme';

test('stored values that outlive their file are warned of once, and a plain deletion is not', async () => {
  const folder = tenants();
  const { config, said } = await launch(folder);
  await config.update('tenant~acme', { plan: 'free', key: 'k1' });
  rmSync(folder.path('etc/tenant~acme.cfg'));
  await eventually(() => expect(said()).toEqual([STORED]));
  rmSync(folder.path('etc/tenant~other.cfg'));
  await eventually(() => expect(config.list()).toEqual(['tenant~acme']));
  await config.delete('tenant~acme');
  expect([config.list(), said()]).toEqual([[], [STORED]]);
});

test('a file that went between two launches is warned of at the next, and no later one', async () => {
  const folder = tenants();
  const first = await launch(folder);
  await first.config.update('tenant~acme', { plan: 'free', key: 'k1' });
  await first.framework.stop();
  rmSync(folder.path('etc/tenant~acme.cfg'));
  for (const expected of [[STORED], []]) {
    const { framework, said } = await launch(folder);
    await framework.stop();
    expect(said()).toEqual(expected);
  }
});
