// A bundle's aspect on another copy of a class.
import { component } from 'mortise';
import { expect, test } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import { run, Stage, withComponents } from './support.js';

class Vault {
  open() {
    return 'gold';
  }
}
const sharing = { sharedPackages: [{ name: 'vault-api', version: '1.0.0', module: { Vault } }] };
const real = component('real').useClass(Vault).provides(Vault);
const flush = () => new Promise((resolve) => setImmediate(resolve));

async function build(list: string) {
  const project = createProject({
    'package.json': { name: 'guard', version: '1.0.0', type: 'module', [list]: { 'vault-api': '^1.0.0' }, mortise: {} },
    'node_modules/vault-api/package.json': { name: 'vault-api', version: '1.0.0', type: 'module', main: 'index.js' },
    'node_modules/vault-api/index.js': 'export class Vault {}',
    'node_modules/vault-api/index.d.ts': 'export declare abstract class Vault { abstract open(): string }',
    'src/guard.ts': `import { AspectService } from 'mortise';
      import { Vault } from 'vault-api';
      @AspectService({ service: Vault, guard: true })
      export class Deny { constructor(readonly next: Vault) {} open() { return 'denied'; } }`,
  });
  expect(await project.mortise('build', '--bundle')).toMatchObject({ code: 0 });
  return project.path('dist/guard.tgz');
}

/** A bundle of plain JavaScript, which has a class `Vault` of its own. */
const plain = (stage: Stage, parts: string) =>
  stage.bundle('plain', {
    json: { peerDependencies: {}, mortise: {} },
    files: withComponents(`class Vault {}\nexports.all = [${parts}];`),
  });
const deny = (guard = true) =>
  `aspect('deny', Vault, { guard: ${guard} }).useFactory(() => ({ open: () => 'denied' }))`;

test('a guard on its own copy of a shared class is warned of once, before there is any provider', async () => {
  const archive = await build('devDependencies');
  const stage = new Stage();
  const framework = await stage.launch(sharing);
  await run(framework, archive);
  const expected = [
    "The guard Deny of guard@1.0.0 is on the bundle's own copy of the class Vault, so it does not guard the Vault of vault-api that the host shares. To use that copy, list vault-api under peerDependencies in the package.json of guard, and build it again.",
  ];
  expect(stage.errors).toEqual(expected);
  framework.runtime.add(real);
  await flush();
  expect(stage.errors).toEqual(expected);

  const other = new Stage();
  const exporting = await other.launch({ sharedPackages: [] });
  const json = { peerDependencies: {}, mortise: { export: 'api.js' } };
  await exporting.install(other.bundle('vault-api', { api: 'exports.Vault = class Vault {};', json }));
  await run(exporting, archive);
  expect(other.errors).toEqual([expect.stringContaining('the Vault of vault-api that bundle 1 exports')]);
});

test('with the package as a peer it guards, and nothing is said', async () => {
  const stage = new Stage();
  const framework = await stage.launch(sharing);
  await run(framework, await build('peerDependencies'));
  framework.runtime.add(real);
  await flush();
  expect([framework.runtime.get(Vault).open(), stage.errors]).toEqual(['denied', []]);
});

test.each([
  { order: 'before', guard: true, start: 'The guard deny of plain@1.0.0 guards nothing' },
  { order: 'after', guard: true, start: 'The guard deny of plain@1.0.0 guards nothing' },
  { order: 'after', guard: false, start: 'The aspect deny of plain@1.0.0 wraps nothing' },
])('$start, if the provider of the other copy comes $order it', async ({ order, guard, start }) => {
  const stage = new Stage();
  const framework = await stage.launch();
  if (order === 'before') framework.runtime.add(real);
  await run(framework, plain(stage, deny(guard)));
  if (order === 'after') framework.runtime.add(real);
  await flush();
  framework.runtime.register(Vault, new Vault());
  await flush();
  expect(stage.errors).toEqual([expect.stringMatching(`^${start}: .* real provides another class .*peerDependencies`)]);
});

test('a guard that a component adds later is looked at too', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  framework.runtime.add(real);
  const late = `component('late').withConfiguration('late')
    .useFactory((context) => ({ added: context.runtime.add(${deny()}) }), [require('mortise').ComponentContext])`;
  await run(framework, plain(stage, late));
  await framework.runtime.config.update('late', {});
  await flush();
  expect(stage.errors).toEqual([expect.stringContaining('The guard deny of plain@1.0.0 guards nothing')]);
});

test.each(['', ".withConfiguration('absent')"])(
  'an unrelated class of that name is no copy if it has its own provider%s, through an update too',
  async (need) => {
    const stage = new Stage();
    const framework = await stage.launch(sharing);
    framework.runtime.add(real);
    const bundle = await run(
      framework,
      plain(stage, `${deny()}, component('own').useClass(Vault).provides(Vault)${need}`),
    );
    await bundle.update();
    await flush();
    expect([framework.runtime.get(Vault).open(), stage.errors]).toEqual(['gold', []]);
  },
);
