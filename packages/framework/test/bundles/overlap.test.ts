// Updates in which the old version runs until the new one has taken over.
import { cpSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { component, Resource, service } from 'mortise';
import { BundleContext, trackBundles } from 'mortise/framework';
import { describe, expect, test } from 'vitest';
import { Shop, shop, type Version } from './overlap-support.js';
import { changes, guardOn, PATIENTLY, run, Stage, states } from './support.js';

const EVENTS = 'stopping stopped unresolved updated resolved starting started';
const FAILS = "shop.onStart(() => { throw new Error('boom'); })";
const PAUSES = 'shop.onStart((_, { signal }) => new Promise((end) => { probe.goOn = signal.onabort = end; }))';

/** Runs version 1.0.0. `log` then tells only of what follows, and of the stops of a consumer in the host. */
async function running(first: Version = {}, settings = {}) {
  const stage = new Stage();
  const framework = await stage.launch(settings);
  const { runtime } = framework;
  const bundle = await run(framework, shop(stage, '1.0.0', first));
  await runtime
    .add(
      component('till')
        .withService(Shop)
        .onStop(() => stage.log.push('gap')),
    )
    .ready();
  stage.log.length = 0;
  const update = (next: Version = first, version = '2.0.0') => bundle.update(shop(stage, version, next));
  const serving = () => runtime.getAll(Shop).map(({ version }) => version);
  return { stage, framework, runtime, bundle, update, serving, log: stage.log, probe: stage.probe };
}

describe('what may overlap', () => {
  const withContext = "logging(plain({ update: 'overlap' }).withService(BundleContext))";
  const withFile = "shop.withService(Resource, { filter: { file: 'parts.js' } })";
  const says = { activator: true, update: 'overlap' };
  const restart = 'gap,close 1,open 2';

  test.for<[string, Version, Version, string]>([
    ['components alone', {}, {}, 'open 2,close 1'],
    ['not a component that may own a port', { parts: 'logging(plain())' }, { parts: 'logging(plain())' }, restart],
    ['not an activator', { activator: true }, { activator: true }, 'gap,close 1,stop shop 1,start shop 2,open 2'],
    ['an activator that says so', says, says, 'start shop 2,open 2,close 1,stop shop 1'],
    ['not if only the new one does', { activator: true }, says, 'gap,close 1,stop shop 1,start shop 2,open 2'],
    ['not if only the old one does', says, { activator: true }, 'gap,close 1,stop shop 1,start shop 2,open 2'],
    ['not a bundle that asks for a restart', {}, { update: 'restart' }, restart],
    ['not one whose component has its context', { parts: withContext }, {}, restart],
    ['unless it says so', { parts: withContext, update: 'overlap' }, {}, 'open 2,close 1'],
    ['never one whose component holds its file', { parts: withFile, update: 'overlap' }, {}, restart],
  ])('%s', async ([, first, next, expected]) => {
    const { stage, log, update, serving } = await running(first);
    await update(next);
    expect([log.join().replaceAll('.0.0', ''), serving(), stage.errors]).toEqual([expected, ['2.0.0'], []]);
  });

  test('another value of mortise.update is refused', async () => {
    const { update, serving } = await running();
    await expect(update({ update: true })).rejects.toThrow(/mortise.update is true.*\nFix: Write "overlap"/);
    expect(serving()).toEqual(['1.0.0']);
  });
});

describe('what others see', () => {
  test('listeners and trackers get the events of any update, and none for one that fails', async () => {
    const { framework, runtime, update } = await running();
    const seen: string[] = [];
    const tracked: string[] = [];
    framework.subscribe(({ change, bundle }) => seen.push(`${change} ${bundle.state} ${bundle.version}`));
    trackBundles(runtime, {
      filter: { name: 'shop' },
      stateMask: 'active',
      added: ({ version }) => tracked.push(`added ${version}`) && version,
      removed: (_, version) => tracked.push(`removed ${version}`),
    });
    await expect(update({ parts: FAILS })).rejects.toMatchObject({
      code: 'bundle-failed',
      message: expect.stringMatching(/shop@1.0.0 \(bundle 1\) to 2.0.0 failed, and the old version is back.\n.*boom/),
    });
    await update();
    expect(seen).toEqual([
      'stopping stopping 1.0.0',
      'stopped resolved 1.0.0',
      'unresolved installed 1.0.0',
      'updated installed 2.0.0',
      'resolved resolved 2.0.0',
      'starting starting 2.0.0',
      'started active 2.0.0',
    ]);
    expect(tracked).toEqual(['added 1.0.0', 'removed 1.0.0', 'added 2.0.0']);
  });

  test("the new version does not hear of its predecessor's stop", async () => {
    const start = 'context.framework.subscribe(({ change }) => probe.heard.push(change));';
    const { probe, update } = await running();
    probe.heard = [];
    await update({ activator: true, update: 'overlap', start });
    expect(probe.heard).toEqual(['started']);
  });

  test('each version is an owner of its own, with its own objects of a bundle-scoped service', async () => {
    const parts = "plain(), component('user').withService(service('test#Log'))";
    const { runtime, log, update } = await running({ parts });
    runtime.registerFactory(service('test#Log'), {
      create: (owner) => ({ made: log.push(`make for ${owner}`) }),
      dispose: (_, owner) => log.push(`dispose for ${owner}`),
    });
    await update();
    const { instances } = runtime.inspect();
    expect(instances.map(({ name, owners }) => `${name} ${owners}`).sort()).toEqual([
      'shop shop@2.0.0',
      'till ',
      'user shop@2.0.0',
    ]);
    expect(log).toEqual(['make for shop@1.0.0', 'make for shop@2.0.0', 'dispose for shop@1.0.0']);
  });

  test.each(['2.0.0', '1.0.0'])('the components of %s get their own context, also when it fails', async (version) => {
    const keeper =
      "component('keeper').useFactory((context) => ({ at: probe.contexts.push(context) }), [BundleContext])";
    const good = { update: 'overlap', parts: `shop, ${keeper}.onStop(() => {})` };
    const { runtime, bundle, probe, update } = await running({ update: 'overlap' });
    const contexts: BundleContext[] = [];
    probe.contexts = contexts;
    const aborted = () => contexts.map(({ signal }) => signal.aborted);
    await update(good, '1.0.0');
    const bad = { ...good, parts: `shop, ${keeper}.onStart(() => { throw new Error('boom'); })` };
    await expect(update(bad, version)).rejects.toThrow('boom');
    expect([aborted(), contexts[2] === contexts[0]]).toEqual([[false, true, false], true]);
    await update(good, version);
    expect([aborted(), contexts[3].bundle]).toEqual([[true, true, true, false], bundle]);
    expect(runtime.get(BundleContext).bundle.id).toBe(0);
  });

  test('new code starts on new files, and the old ones come back with the old version', async () => {
    const reader = `component('reader').useFactory(() => ({})).withService(Resource, { field: 'page', filter: { extension: 'md' } })
      .onStart(async ({ page }) => { probe.read = await page.text(); if (probe.read === 'bad') throw new Error('boom'); })`;
    const { runtime, probe, log, update } = await running({ files: { 'a.md': 'one', 'old.md': 'old' } });
    const pages = () => Promise.all(runtime.getAll(Resource, { extension: 'md' }).map((page) => page.text()));
    await expect(update({ parts: `shop, ${reader}`, files: { 'a.md': 'bad' } })).rejects.toThrow('boom');
    expect(await pages()).toEqual(['one', 'old']);
    await update({ parts: `shop, ${reader}`, files: { 'a.md': 'three' } }, '3.0.0');
    expect([probe.read, await pages(), log.includes('gap')]).toEqual(['three', ['three'], false]);
  });

  test('an importer keeps the old code until a refresh, and gets the new object under the old class', async () => {
    const version = (word: string) => ({
      api: `exports.Till = class Till { word = '${word}'; };`,
      parts: "shop, component('Till').useClass(require('./api.js').Till).provides(require('./api.js').Till)",
    });
    const { stage, framework, bundle, probe, update } = await running(version('one'));
    const start =
      "const { Till } = require('shop'); probe.ask = () => [new Till().word, context.runtime.get(Till).word];";
    await run(framework, stage.bundle('user', { needs: { shop: '*' }, start }));
    await update(version('two'));
    expect([probe.ask(), bundle.exports.map(({ importers }) => importers)]).toEqual([
      ['one', 'two'],
      [[], [2]],
    ]);
    await framework.refresh();
    expect([probe.ask(), readdirSync(stage.path('storage/bundles/1'))]).toEqual([
      ['two', 'two'],
      ['2', 'bundle.json'],
    ]);
  });
});

describe('the verdict', () => {
  test('a version whose component only waits is accepted, with a warning', async () => {
    const { stage, framework, runtime, update, serving } = await running();
    const seen = changes(framework);
    await update({ parts: "shop.withService(service('test#Store'))" });
    expect([states(framework), serving(), seen.join(' ')]).toEqual([['1 shop 2.0.0 active'], [], EVENTS]);
    expect(stage.errors).toEqual([expect.stringMatching(/but shop no longer runs.\n.*nothing provides Store/)]);
    runtime.register(service('test#Store'), {});
    await runtime.settled();
    expect(serving()).toEqual(['2.0.0']);
  });

  test('a start has startTimeout, however short stopTimeout is', async () => {
    const { stage, probe, log, update, serving } = await running({}, { stopTimeout: 5 });
    const updated = update({ parts: PAUSES });
    await expect.poll(() => stage.errors.join(), PATIENTLY).toContain('shop is slow');
    await expect.poll(() => probe.goOn, PATIENTLY).toBeDefined();
    expect(serving()).toEqual(['1.0.0']);
    probe.goOn();
    await updated;
    expect([serving(), log]).toEqual([['2.0.0'], ['open 2.0.0', 'close 1.0.0']]);
  });

  test('one that takes longer is rolled back', async () => {
    const { update, serving, log } = await running({}, { startTimeout: 20 });
    await expect(update({ parts: PAUSES })).rejects.toThrow('shop did not start within 20 ms');
    expect([serving(), log.includes('gap')]).toEqual([['1.0.0'], false]);
  });

  test('so is one with a failure in what its activator added', async () => {
    const start = "context.runtime.add(require('mortise').component('c').onStart(() => { throw Error('deep'); }));";
    const { framework, update, serving, log } = await running();
    await expect(update({ activator: true, update: 'overlap', start })).rejects.toThrow('deep');
    expect([states(framework), serving()]).toEqual([['1 shop 1.0.0 active'], ['1.0.0']]);
    expect(log.filter((line) => /gap|shop/.test(line))).toEqual(['start shop 2.0.0', 'stop shop 2.0.0']);
  });

  test('an old component that cannot start again beside the new version gets a fresh start', async () => {
    const owner = "plain().onStart(() => { if (probe.isTaken) throw new Error('port in use'); })";
    const { update, serving } = await running({ parts: owner });
    const taker = {
      activator: true,
      update: 'overlap',
      start: 'probe.isTaken = true;',
      stop: 'probe.isTaken = false;',
    };
    await expect(update({ ...taker, parts: owner })).rejects.toThrow('the old version is back');
    expect(serving()).toEqual(['1.0.0']);
  });
});

describe('in mid-update', () => {
  test('the storage has the old version, which a kill would leave', async () => {
    const { stage, probe, update } = await running();
    const updated = update({ parts: PAUSES });
    await expect.poll(() => probe.goOn, PATIENTLY).toBeDefined();
    cpSync(stage.path('storage'), stage.path('killed'), { recursive: true, filter: (path) => !path.endsWith('lock') });
    probe.goOn();
    await updated;
    expect(states(await stage.launch({ storage: 'killed' }))).toEqual(['1 shop 1.0.0 active']);
  });

  test('a record that cannot be written rolls back, with no gap', async () => {
    const { stage, framework, runtime, log, update, serving } = await running();
    const seen = changes(framework);
    const record = stage.path('storage/bundles/1/bundle.json');
    rmSync(record);
    mkdirSync(record);
    await expect(update()).rejects.toMatchObject({ code: 'storage-failed' });
    expect([states(framework), serving(), seen]).toEqual([['1 shop 1.0.0 active'], ['1.0.0'], []]);
    expect(log).toEqual(['open 2.0.0', 'close 1.0.0', 'open 1.0.0', 'close 2.0.0']);
    expect(runtime.inspect().instances.find(({ name }) => name === 'shop')?.owners).toEqual(['shop@1.0.0']);
    rmSync(record, { recursive: true });
    await update();
    expect(serving()).toEqual(['2.0.0']);
  });

  test.for<[string, Version]>([
    ['a component', { parts: PAUSES }],
    [
      'an activator',
      {
        activator: true,
        update: 'overlap',
        start: 'await new Promise((end) => { probe.goOn = context.signal.onabort = end; });',
      },
    ],
  ])('a stop ends both versions while %s starts, and keeps the old', async ([, next]) => {
    const { stage, framework, probe, log, update } = await running({}, { stopTimeout: 50 });
    const refused = expect(update(next)).rejects.toMatchObject({ code: 'stopped' });
    await expect.poll(() => probe.goOn, PATIENTLY).toBeDefined();
    await Promise.all([framework.stop(), refused]);
    const count = (line: string) => log.filter((each) => each === line).length;
    expect([count('close 1.0.0'), count('open 1.0.0'), count('stop shop 2.0.0')]).toEqual([
      1,
      0,
      count('start shop 2.0.0'),
    ]);
    expect(states(await stage.launch())).toEqual(['1 shop 1.0.0 active']);
  });
});

describe('guards', () => {
  const Vault = service('test#Vault');
  const overlapping = (options = '') =>
    `shop, ${guardOn('Vault', `update: 'overlap', ${options}`)}.onStart(() => new Promise(setImmediate))`;

  /** `answers` has what each object that a consumer is handed answers, and `gap` when it has none. */
  async function guarded(parts: string) {
    const all = await running({ parts });
    const answers = new Set();
    const api = component('api').withService(Vault, { added: (_, vault) => answers.add(vault.read()) });
    all.runtime.register(Vault, { read: () => 'secret' }, { tenant: 'acme' });
    await all.runtime.add(api.onStop(() => answers.add('gap'))).ready();
    return { ...all, answers, read: () => all.runtime.find(Vault)?.read() };
  }

  test.each(['2.0.0', '1.0.0'])('one that overlaps leaves no gap in an update to %s, good or bad', async (version) => {
    const { stage, framework, answers, update } = await guarded(overlapping());
    await expect(
      update({ parts: `${overlapping()}.onStart(() => { throw Error('boom'); })` }, version),
    ).rejects.toThrow('boom');
    await update(undefined, version);
    expect([...answers]).toEqual(['denied']);
    await framework.stop();
    const { runtime } = stage.create();
    runtime.register(Vault, { read: () => 'secret' });
    expect(runtime.find(Vault)).toBeUndefined();
  });

  test('one that does not hides its service meanwhile', async () => {
    const { answers, update, read } = await guarded(`shop, ${guardOn('Vault')}`);
    await update();
    expect([[...answers], read()]).toEqual([['denied', 'gap'], 'denied']);
  });

  test.each(['2.0.0', '1.0.0'])('%s without the guard does not lift it', async (version) => {
    const { stage, answers, update, read } = await guarded(overlapping());
    await update({}, version);
    expect([[...answers], read()]).toEqual([['denied', 'gap'], undefined]);
    expect(stage.errors).toEqual([expect.stringContaining('has not put back its guard auth on test#Vault')]);
  });

  test('a new filter counts only once the update has succeeded', async () => {
    const { stage, answers, update, read } = await guarded(overlapping());
    const narrower = { parts: overlapping("filter: { tenant: 'other' }") };
    const record = stage.path('storage/bundles/1/bundle.json');
    rmSync(record);
    mkdirSync(record);
    await expect(update(narrower)).rejects.toThrow('the old version is back');
    expect([answers.has('secret'), read()]).toEqual([false, 'denied']);
    rmSync(record, { recursive: true });
    await update(narrower);
    expect([read(), stage.errors]).toEqual(['secret', [expect.stringContaining('auth no longer guards 1 Vault')]]);
  });

  test('a version that fails leaves no guard of its own behind', async () => {
    const { update, read } = await guarded('shop');
    await expect(update({ parts: `${FAILS}, ${guardOn('Vault')}` })).rejects.toThrow('boom');
    expect(read()).toBe('secret');
  });

  test("an activator's guard is not lifted by a version that lacks it", async () => {
    const says = { activator: true, update: 'overlap' };
    const start = `const { aspect, service } = require('mortise'); context.runtime.add(${guardOn('Vault')});`;
    const { runtime, update } = await running({ ...says, start });
    const answers = new Set();
    runtime.add(component('api').withService(Vault, { added: (_, vault) => answers.add(vault.read()) }));
    runtime.register(Vault, { read: () => 'secret' });
    await update();
    await update(says, '3.0.0');
    expect([[...answers], runtime.find(Vault)]).toEqual([['denied'], undefined]);
  });
});
