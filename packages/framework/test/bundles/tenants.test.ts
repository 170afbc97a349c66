// What an operator's `disable`, and an update, do to the tenants of a bundle.
import { describe, expect, test } from 'vitest';
import { plugin, remote } from '../isolation/support.js';
import { PATIENTLY, Stage } from './support.js';

const Store = remote('Store');
const LAZY = "{ lazy: { by: 'tenant' } }";
const EAGER = "{ same: 'tenant' }";
const BROKEN =
  ".onStart(() => new Promise((done) => setTimeout(done, 20)).then(() => { throw new Error('no disk'); }))";

const store = (name = 'FileStore', pid = 'store', options = LAZY) =>
  `factoryComponent('${name}', '${pid}', ${options}).useFactory(runner).provides(remote('Store'), EXPORTED)`;

const failingFor = (tenant: string) =>
  `.onStart((_, { properties }) => { if (properties.tenant === '${tenant}') throw new Error('no disk'); })`;

type Way = 'overlapped' | 'stopped first' | 'isolated';

async function launch(way: Way, parts = store()) {
  const stage = new Stage();
  const framework = await stage.launch();
  const { runtime } = framework;
  for (const tenant of ['acme', 'birch']) await runtime.config.update(`store~${tenant}`, { tenant });
  const json = way === 'overlapped' ? { mortise: {} } : {};
  let major = 0;
  const version = (code: string) => plugin(stage, `store@${++major}`, { parts: code, version: `${major}.0.0`, json });
  const bundle = await framework.install(version(parts), { isolate: way === 'isolated' });
  await bundle.start();
  await runtime.settled();
  const ask = async (tenant: string) => {
    using lease = await runtime.acquire(Store, { tenant });
    return await lease.service.run("'served'");
  };
  return { runtime, bundle, ask, said: stage.errors, update: (code: string) => bundle.update(version(code)) };
}

describe.each(['stopped first', 'isolated'] as const)('the names in a bundle that is %s', (way) => {
  test.for([
    ['FileStore', 'asleep'],
    ['FileStore', 'awake'],
    ['FileStore/acme', 'asleep'],
    ['FileStore/acme', 'awake'],
  ] as const)('%s can be disabled while the tenant is %s', async ([name, state]) => {
    const { runtime, ask, said } = await launch(way);
    if (state === 'awake') await ask('acme');
    await runtime.disable(name);
    expect(runtime.explain(name)).toContain('is disabled');
    await expect(ask('acme')).rejects.toMatchObject({
      code: 'not-ready',
      message: expect.stringContaining(`FileStore/acme is disabled.\n  Fix: Enable ${name},`),
    });
    expect(runtime.inspect().instances.find((each) => each.name === 'FileStore/acme')).toMatchObject({
      component: 'FileStore',
      disabled: true,
    });
    expect(await ask('birch').catch(() => 'refused')).toBe(name === 'FileStore' ? 'refused' : 'served');
    await runtime.enable(name);
    expect(runtime.explain(name)).not.toMatch(/No component|disabled/);
    expect(await ask('acme')).toBe('served');
    await expect.poll(() => runtime.explain(name), PATIENTLY).toMatch(/^FileStore\/acme.* active\./);
    expect(said).toEqual([]);
  });

  test("a component's name covers its instances, and other names are refused", async () => {
    const { runtime, ask } = await launch(way, store('FileStore', 'store', EAGER));
    for (const name of ['FileStore/nobody', 'File', 'Other/FileStore/acme'])
      await expect(runtime.disable(name)).rejects.toThrow('No component is named');
    await runtime.restart('FileStore');
    await runtime.disable('FileStore/acme');
    await runtime.disable('FileStore');
    await expect(runtime.enable('FileStore/acme')).rejects.toThrow('All of FileStore is disabled.');
    await runtime.enable('FileStore');
    expect(runtime.inspect().disabled).toBeUndefined();
    await runtime.settled();
    expect([await ask('acme'), await ask('birch')]).toEqual(['served', 'served']);
  });

  test('what sleeps with a tenant has its names too', async () => {
    const report = `factoryComponent('Report', 'store', ${EAGER}).withService(remote('Store'))`;
    const { runtime } = await launch(way, `${store()}, ${report}, adapter('View', remote('Store'))`);
    for (const name of ['Report', 'Report/acme', 'View', 'View/FileStore/acme', 'FileStore/acme']) {
      await runtime.disable(name);
      expect(runtime.explain(name)).toContain('disabled');
      await runtime.enable(name);
      expect(runtime.explain(name)).not.toMatch(/No component|disabled/);
    }
  });
});

describe.each(['overlapped', 'stopped first', 'isolated'] as const)('an update of a bundle that is %s', (way) => {
  const renamed = expect.stringMatching(/^Disabling FileStore\/acme holds nothing off.*disable DiskStore\/acme\./s);
  const unread =
    'store@2.0.0 (bundle 1) was updated, but nothing reads the configurations "store~acme" and "store~birch" any more.\n' +
    'FileStore reads "stroe~NAME", which has no values.\nFix: Correct the pid, or move the values to the new one.';

  test('warns once if it renames what is disabled, and not if it is undone', async () => {
    const { runtime, ask, said, update } = await launch(way);
    await ask('birch');
    await runtime.disable('FileStore/acme');
    await expect(update(store('DiskStore') + BROKEN)).rejects.toThrow('the old version is back');
    expect(said.splice(0).join()).not.toContain('Disabling');
    await update(store('DiskStore'));
    await update(store('DiskStore'));
    expect(said).toEqual([renamed]);
    await runtime.disable('DiskStore/acme');
    await runtime.enable('FileStore/acme');
    await expect(ask('acme')).rejects.toThrow('DiskStore/acme is disabled.');
  });

  test('is tried on the tenants that are awake, and wakes no others', async () => {
    const { runtime, bundle, ask, update } = await launch(way);
    await ask('acme');
    const error = await update(store() + BROKEN).catch((each: Error) => each.message);
    expect(error).toMatch(/the old version is back.* FileStore\/acme .*no disk/s);
    expect(error).not.toContain('isolation:');
    expect([bundle.version, await ask('acme')]).toEqual(['1.0.0', 'served']);
    await update(store() + failingFor('birch'));
    expect(runtime.getAll(Store)).toHaveLength(1);
  });

  test('is not undone for a tenant that fails by itself', async () => {
    const slow = `factoryComponent('Slow', 'store', ${LAZY}).onStart(() => new Promise((done) => setTimeout(done, 100)))`;
    const parts = `${store()}${failingFor('birch')}, ${slow}`;
    const { bundle, ask, update } = await launch(way, parts);
    await ask('acme');
    await expect(ask('birch')).rejects.toThrow('no disk');
    const requests = setInterval(() => void ask('birch').catch(() => {}), 150);
    await update(parts).finally(() => clearInterval(requests));
    expect(bundle.version).toBe('2.0.0');
  });

  test.for([LAZY, EAGER])('says which configurations nothing reads any more (%s)', async (options) => {
    const { bundle, ask, said, update } = await launch(way, store('FileStore', 'store', options));
    await ask('acme');
    await update(store('FileStore', 'stroe', options));
    expect([bundle.version, said.splice(0)]).toEqual(['2.0.0', [unread]]);
    await update(store('FileStore', 'store', options));
    expect([await ask('acme'), said]).toEqual(['served', []]);
  });

  test('warns of a slip in a pid that another component still reads', async () => {
    const other = `factoryComponent('Other', 'store', ${LAZY})`;
    const { said, update } = await launch(way, `${store()}, ${other}`);
    await update(`${store('FileStore', 'stroe')}, ${other}`);
    expect(said).toEqual([expect.stringMatching(/no longer reads .*"store~acme".*FileStore reads "stroe~NAME"/s)]);
  });

  test('that was stopped gives its warnings at the next start', async () => {
    const { runtime, bundle, said, update } = await launch(way);
    await runtime.disable('FileStore/acme');
    await bundle.stop();
    await update(store('DiskStore', 'stroe'));
    await bundle.start();
    await bundle.stop();
    await bundle.start();
    expect(said).toEqual([expect.stringContaining('disable DiskStore.'), expect.stringContaining('nothing reads')]);
  });
});
