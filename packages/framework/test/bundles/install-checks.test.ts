// What is checked before a bundle runs: its engines, the options of install, and the host's shared packages.
import { readFileSync } from 'node:fs';
import { createFramework, type FrameworkOptions } from 'mortise/framework';
import { expect, test } from 'vitest';
import { notes, run, Stage, states } from './support.js';

const editor = (version: string) => ({ host: { name: 'editor', version } });

test.for([
  [{ engines: { node: '<18' } }, `a@1.0.0 needs node <18, and this is ${process.versions.node}`],
  [{ engines: { mortise: '>=99' } }, 'needs mortise >=99'],
  [{ engines: { editor: '^3.0.0' } }, 'needs editor ^3.0.0, and this is 2.1.0-beta.1'],
  [{ engines: { editor: 'new' } }, 'has "new" for engines.editor, which is no version range'],
  [{ os: [`!${process.platform}`] }, `needs the os !${process.platform}`],
  [{ cpu: 'mips' }, `needs the cpu mips, and this is ${process.arch}`],
] as const)('%j is refused, as a bundle and as an update', async ([json, why]) => {
  const stage = new Stage();
  const framework = await stage.launch(editor('2.1.0-beta.1'));
  const misfit = stage.bundle('misfit/a', { json });
  await expect(framework.install(misfit)).rejects.toThrow(why);
  const fits = { engines: { node: '>=20', editor: '^2.0.0', npm: '1' }, os: ['!haiku'], cpu: ['mips', process.arch] };
  const bundle = await run(framework, stage.bundle('a', { version: '0.9.0', json: fits }));
  await expect(bundle.update(misfit)).rejects.toThrow(why);
  expect(stage.log).toEqual(['start a 0.9.0']);
});

test('a stored bundle that an upgraded host does not suit runs no code until it is updated', async () => {
  const stage = new Stage();
  const first = await stage.launch(editor('2.0.0'));
  await run(
    first,
    stage.bundle('a', { json: { engines: { editor: '^2.0.0' } }, api: "require('probe').log.push('api');" }),
  );
  await run(first, stage.bundle('b', { needs: { a: '*' } }));
  await first.stop();
  stage.log.length = 0;

  const framework = await stage.launch(editor('3.0.0'));
  expect([states(framework), stage.log]).toEqual([['1 a 1.0.0 installed', '2 b 1.0.0 installed'], []]);
  expect(framework.bundle('b')?.problem).toBe(
    'b@1.0.0 needs a *, but a@1.0.0 (bundle 1) is unresolved.\na@1.0.0 needs editor ^2.0.0, and this is 3.0.0.',
  );
  await framework
    .bundle('a')
    ?.update(stage.bundle('a', { version: '1.1.0', json: { engines: { editor: '3' } }, api: ';' }));
  expect(notes(framework)).toEqual(['a 1.1.0', 'b 1.0.0']);
});

test('a bundle that was stored when these fields were ignored still runs', async () => {
  const stage = new Stage();
  const first = await stage.launch();
  await run(first, stage.bundle('a'));
  await first.stop();
  const read = (file: string) => JSON.parse(readFileSync(stage.path(`storage/bundles/1/${file}`), 'utf8'));
  const [json, record] = [read('1/package.json'), read('bundle.json')];
  const mortise = { ...json.mortise, loader: 'webpack', pids: ['a'] };
  stage.write(
    'storage/bundles/1/1/package.json',
    JSON.stringify({ ...json, engines: { node: '18' }, dependencies: 1, mortise }),
  );
  stage.write('storage/bundles/1/bundle.json', JSON.stringify({ ...record, checksPlatform: undefined }));
  expect([notes(await stage.launch()), stage.errors]).toEqual([['a 1.0.0'], []]);
});

test.for([
  [{ isolated: true }, '"isolated" is not an option of install'],
  [{ isolate: 'yes' }, 'The option isolate of install is "yes"'],
  [{ startLevel: 0 }, 'startLevel'],
  [null, 'The options of install are null'],
] as const)('install refuses the options %j', async ([options, why]) => {
  const stage = new Stage();
  const framework = await stage.launch();
  await expect(framework.install(stage.bundle('a'), options as never)).rejects.toThrow(why);
  expect(states(framework)).toEqual([]);
});

test('a bundle with an export is not isolated, by an install or by an update', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const exporter = stage.bundle('api/a', { version: '2.0.0', api: ';' });
  const why = 'cannot be isolated: it has a mortise.export';
  await expect(framework.install(exporter, { isolate: true })).rejects.toThrow(why);
  const isolated = await framework.install(stage.bundle('a'), { isolate: true });
  await expect(isolated.update(exporter)).rejects.toThrow(why);
  await framework.install(exporter);
  await expect(framework.install(exporter, { isolate: true })).rejects.toThrow(why);
  expect(framework.bundles().map((bundle) => bundle.isolated)).toEqual([false, true, false]);
});

test('a known location changes its isolation only while it is stopped', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const bundle = await run(framework, stage.bundle('a'));
  await expect(framework.install(bundle.location, { isolate: true })).rejects.toThrow('stop it and install it again');
  await bundle.stop();
  const isolation = async (isolate?: boolean) => (await framework.install(bundle.location, { isolate })).isolated;
  expect([await isolation(true), await isolation(), await isolation(false)]).toEqual([true, true, false]);
});

test('deploy.isolate holds for the bundles that it names, also those of an earlier launch', async () => {
  const stage = new Stage();
  for (const name of ['a', 'b']) stage.bundle(`deploy/${name}`);
  const isolation = async (isolate?: boolean | string[]) => {
    const framework = await stage.launch({
      deploy: { directory: 'deploy', actions: ['install'], watch: false, isolate },
    });
    const names = framework.bundles().flatMap(({ name, isolated }) => (isolated ? name : []));
    await framework.stop();
    return names;
  };
  expect([await isolation(['b']), await isolation(true), await isolation(), await isolation(false)]).toEqual([
    ['b'],
    ['a', 'b'],
    ['a', 'b'],
    [],
  ]);
});

test('a package is shared once', () => {
  const given = (name: string, version = '1.0.0') => ({ name, version, module: {} });
  const share =
    (...sharedPackages: NonNullable<FrameworkOptions['sharedPackages']>) =>
    () =>
      createFramework({ sharedPackages });
  for (const twice of [
    share(given('sdk'), given('sdk', '2.0.0')),
    share('zod', 'zod'),
    share('zod', given('zod')),
    share(given('zod/v4'), 'zod'),
  ])
    expect(twice).toThrow(/The package "(sdk|zod)" is listed twice in sharedPackages/);
  expect(share('zod', 'zod/v4', given('sdk'), given('sdk/extra'))).not.toThrow();
});
