import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bundle, bundleFilter, component, Resource } from 'mortise';
import { createFramework, Framework, trackBundles } from 'mortise/framework';
import { describe, expect, test } from 'vitest';
import { changes, notes, PATIENTLY, run, Stage, states } from './support.js';

describe('states', () => {
  test("a bundle's life gives Felix's events, and a stop undoes what it did", async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    const seen = changes(framework);
    const bundle = await run(framework, stage.bundle('a'));
    await bundle.start();
    expect(await framework.install('a')).toBe(bundle);
    expect(notes(framework)).toEqual(['a 1.0.0']);
    await bundle.stop();
    await bundle.stop();
    expect(notes(framework)).toEqual([]);
    await bundle.uninstall();
    expect(seen.join(' ')).toBe('installed resolved starting started stopping stopped unresolved uninstalled');
    expect(stage.log).toEqual(['start a 1.0.0', 'stop a 1.0.0']);
    await expect(bundle.start()).rejects.toThrow('a@1.0.0 (bundle 1) is uninstalled');
  });

  test('an activator that throws is cleaned up without its stop, and tried again at the next launch', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    const bundle = await framework.install(stage.bundle('a', { start: "note(context, 'a'); probe.check();" }));
    await expect(bundle.start()).rejects.toMatchObject({ code: 'bundle-failed' });
    expect([bundle.state, bundle.problem]).toEqual(['resolved', 'probe.check is not a function']);
    expect([notes(framework), stage.log]).toEqual([[], ['start a 1.0.0']]);
    await framework.stop();
    stage.probe.check = () => {};
    await framework.start();
    expect(notes(framework)).toEqual(['a']);
  });

  test('a stop that throws still cleans up', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    const bundle = await run(framework, stage.bundle('a', { stop: "throw new Error('stuck')" }));
    await expect(bundle.stop()).rejects.toThrow('has stopped, but its activator failed: stuck');
    expect([bundle.state, notes(framework)]).toEqual(['resolved', []]);
  });

  test("a bundle's listeners go with it", async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    const start = "context.runtime.get({ id: 'mortise#Framework' }).subscribe(({ kind }) => probe.log.push(kind));";
    const bundle = await run(framework, stage.bundle('a', { start }));
    await framework.refresh();
    await bundle.stop();
    await framework.refresh();
    expect(stage.log.filter((line) => line === 'refreshed')).toHaveLength(1);
  });

  test("components in a bundle's own children get its context too", async () => {
    const stage = new Stage();
    const start = `const { component } = require('mortise');
      const asking = (name) => component(name).useFactory(
        ({ bundle }) => ({ logged: probe.log.push(name + ' in ' + bundle.name) }),
        [require('mortise/framework').BundleContext],
      );
      context.runtime.child('child').add(asking('first'));
      context.runtime.add(component('parent').onStart((_, { runtime }) => void runtime.add(asking('second'))));`;
    const framework = await stage.launch();
    await run(framework, stage.bundle('a', { start }));
    expect(stage.log).toEqual(['start a 1.0.0', 'first in a', 'second in a']);
    await run(framework, stage.bundle('b', { start }));
    expect(stage.log.slice(3)).toEqual(['start b 1.0.0', 'first in b', 'second in b']);
  });

  test('an activator that never returns is given up', async () => {
    const stage = new Stage();
    const framework = await stage.launch({ startTimeout: 0 });
    const bundle = await framework.install(stage.bundle('a', { start: 'await new Promise(() => {});' }));
    await expect(bundle.start()).rejects.toThrow("activator's start did not return in time");
  });

  test('stopping the framework aborts a start that is under way, and starts no more', async () => {
    const stage = new Stage();
    const framework = stage.create();
    await framework.init();
    await run(framework, stage.bundle('a', { start: 'await new Promise((end) => (context.signal.onabort = end));' }));
    await run(framework, stage.bundle('b'));
    const started = framework.start();
    await expect.poll(() => stage.log, PATIENTLY).toEqual(['start a 1.0.0']);
    await Promise.all([framework.stop(), started]);
    expect([stage.log, framework.state]).toEqual([['start a 1.0.0', 'stop a 1.0.0'], 'resolved']);
  });

  test('an activator can await changes to other bundles, to itself and to the framework', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    stage.bundle('b');
    const start = "await (await context.framework.install('b')).start(); await context.bundle.stop();";
    await run(framework, stage.bundle('a', { start }));
    await framework.resolve();
    expect(states(framework)).toEqual(['1 a 1.0.0 resolved', '2 b 1.0.0 active']);
    await run(framework, stage.bundle('c', { start: 'await context.framework.stop();' }));
    await framework.waitForStop();
    expect([framework.state, stage.errors]).toEqual(['resolved', []]);
  });

  test('changes that are asked for at once take turns', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    const [a, same] = await Promise.all([framework.install(stage.bundle('a')), framework.install('a')]);
    await Promise.all([a.start(), same.update(stage.bundle('a@2', { version: '2.0.0' })), a.stop(), a.start()]);
    expect(stage.log.join()).toBe('start a 1.0.0,stop a 1.0.0,start a 2.0.0,stop a 2.0.0,start a 2.0.0');
  });
});

describe('across launches', () => {
  test('started bundles, levels and data are remembered; transient changes and old ids are not used', async () => {
    const stage = new Stage();
    const first = await stage.launch();
    const a = await run(first, stage.bundle('a', { start: 'probe.data = await context.dataDirectory();' }));
    writeFileSync(join(stage.probe.data as string, 'kept'), 'yes');
    await a.update(stage.bundle('a', { version: '1.1.0', start: 'probe.data = await context.dataDirectory();' }));
    await a.stop({ transient: true });
    await (await first.install(stage.bundle('b'))).start({ transient: true });
    await (await first.install(stage.bundle('c'))).uninstall();
    await first.setBundleStartLevel(4);
    await first.stop();
    await expect(a.start()).rejects.toMatchObject({ code: 'stopped' });
    await (await stage.launch()).stop();

    const second = await stage.launch();
    expect((await second.install(stage.bundle('d'))).startLevel).toBe(4);
    expect(states(second)).toEqual(['1 a 1.1.0 active', '2 b 1.0.0 installed', '4 d 1.0.0 installed']);
    expect(readFileSync(join(stage.probe.data as string, 'kept'), 'utf8')).toBe('yes');
  });

  test('clean empties the storage on the first init only', async () => {
    const stage = new Stage();
    const first = await stage.launch();
    await run(first, stage.bundle('a'));
    await first.runtime.config.update('db', { url: 'x' });
    await first.stop();
    const second = await stage.launch({ clean: true });
    expect([states(second), second.runtime.config.list()]).toEqual([[], []]);
    await run(second, stage.bundle('b'));
    await second.stop();
    await second.start();
    expect(states(second)).toEqual(['1 b 1.0.0 active']);
  });
});

test('start levels go up by level and id, down in reverse, and past a failure', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  for (const [name, startLevel] of Object.entries({ c: 1e9, a: 2, bad: 2, b: 2 })) {
    const start = name === 'bad' ? "throw new Error('no')" : undefined;
    await (await framework.install(stage.bundle(name, { start }), { startLevel })).start();
  }
  await expect(framework.bundle('a')?.start({ transient: true })).rejects.toThrow('the framework is at 1');
  const seen = changes(framework);
  await framework.setStartLevel(1e9);
  expect(seen.filter((each) => ['error', 'startLevel'].includes(each))).toEqual(['error', 'startLevel']);
  await framework.setStartLevel(1);
  await framework.bundle('b')?.setStartLevel(1);
  await framework.bundle('b')?.setStartLevel(2);
  expect(stage.log.join().replaceAll(' 1.0.0', '')).toBe(
    'start a,start bad,start b,start c,stop c,stop b,stop a,start b,stop b',
  );
  await expect(framework.setStartLevel(0)).rejects.toThrow('whole number');
});

describe('embedding', () => {
  test('frameworks share nothing, and leave the process as they found it', async () => {
    const stage = new Stage();
    const listeners = () => process.eventNames().map((name) => [name, process.listenerCount(name)]);
    const before = listeners();
    const [one, two] = [await stage.launch({ storage: undefined }), await stage.launch({ storage: undefined })];
    expect(listeners()).toEqual(before);
    const counter = stage.bundle('a', { start: 'note(context, String((exports.runs = (exports.runs ?? 0) + 1)));' });
    await run(one, counter);
    await run(two, counter);
    expect([notes(one), notes(two)]).toEqual([['1'], ['1']]);
    expect(one.runtime.get(Framework)).toBe(one);
    // While bundles run, only listeners that observe are added.
    const added = listeners().filter(([name, count]) => count !== new Map(before).get(name));
    expect(added.map(([name]) => name).sort()).toEqual([
      'exit',
      'newListener',
      'removeListener',
      'uncaughtExceptionMonitor',
      'unhandledRejection',
    ]);
    await Promise.all([one.stop(), two.stop()]);
    expect(listeners()).toEqual(before);
  });

  test('a listener that throws or rejects is reported, and harms nothing', async () => {
    const stage = new Stage();
    const framework = stage.create();
    framework.subscribe(() => {
      throw new Error('at once');
    });
    framework.subscribe(() => Promise.reject(new Error('later')));
    await framework.start();
    expect(stage.errors).toEqual([expect.stringContaining('threw: at once'), expect.stringContaining('threw: later')]);
    expect(framework.state).toBe('active');
  });

  test('stopping bundle 0, or the runtime, stops the framework', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    await expect(framework.bundle(0)?.uninstall()).rejects.toThrow('Bundle 0 is the framework');
    await Promise.all([framework.waitForStop(), framework.bundle(0)?.stop()]);
    await framework.start();
    await run(framework, stage.bundle('a'));
    await Promise.all([framework.waitForStop(), framework.runtime.stop()]);
    expect([framework.state, stage.log.at(-1), stage.errors]).toEqual(['resolved', 'stop a 1.0.0', []]);
  });

  test('bad settings and early calls are refused', async () => {
    expect(() => createFramework({ storge: 'x' } as object)).toThrow('"storge" is not an option');
    expect(() => createFramework({ startLevel: 0 })).toThrow('startLevel of createFramework is 0');
    expect(() => createFramework({ properties: { port: 80 } } as object)).toThrow('values are strings');
    expect(() => createFramework({ sharedPackages: ['not-installed'] })).toThrow('is not installed');
    await expect(createFramework().install('a')).rejects.toThrow('Await init()');
  });
});

describe('extenders', () => {
  test('a tracker and a dependency follow headers and states', async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    const seen: string[] = [];
    const circle = await run(framework, stage.bundle('circle', { headers: { shape: 'round' } }));
    await run(framework, stage.bundle('plain'));
    trackBundles(framework.runtime, {
      filter: '(shape=*)',
      stateMask: ['active', 'stopping'],
      added: ({ headers }) => seen.push(`added ${headers.shape}`) && headers.shape,
      changed: ({ state }) => seen.push(state),
      removed: (_, shape) => seen.push(`removed ${shape}`),
    });
    framework.runtime.add(
      component('canvas')
        .withService(Bundle, { filter: bundleFilter({ filter: { shape: 'oval' }, stateMask: 'active' }) })
        .onStart(() => seen.push('canvas')),
    );
    await circle.update(stage.bundle('circle', { headers: { shape: 'oval' } }));
    expect(seen.toSorted()).toEqual(['added oval', 'added round', 'canvas', 'removed round', 'stopping']);
    expect(() => bundleFilter({ stateMask: [] })).toThrow('not a state mask');
    expect(() => bundleFilter({ filter: '(a=b))(c=d' })).toThrow('(a=b))(c=d');
  });

  test("a bundle's files are resources while it runs, and can be read in any state", async () => {
    const stage = new Stage();
    const framework = await stage.launch();
    const bundle = await framework.install(stage.bundle('a', { files: { 'pages/é #1.md': 'hello' } }));
    const pages = () => framework.runtime.references(Resource, { extension: 'md', 'bundle.name': 'a' });
    expect([await bundle.resource('pages/é #1.md')?.text(), pages()]).toEqual(['hello', []]);
    expect(bundle.resource('../bundle.json')).toBeUndefined();
    await bundle.start();
    expect([await pages()[0]?.service.text(), pages()[0]?.properties.path]).toEqual(['hello', '/pages/é #1.md']);
    await bundle.stop();
    expect(pages()).toEqual([]);
  });
});
