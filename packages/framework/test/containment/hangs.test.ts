import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { notes, PATIENTLY, run, Stage, states, withComponents } from '../bundles/support.js';

/** Longer than any test, so that what waits for it fails. */
const NEVER = { startTimeout: 1e9 };
const UNTIL_TOLD = 'await new Promise((done) => { probe.goOn = done; });';
const UNTIL_ABORTED = 'await new Promise((_, fail) => { context.signal.onabort = () => fail(new Error("gave up")); });';

describe('an update whose component hangs is rolled back', () => {
  const limits = { startTimeout: 200, stopTimeout: 20 };
  const hanging = withComponents("exports.all = [component('part').onStart(() => new Promise(() => {}))];");

  test('when the bundle is stopped first', async () => {
    const stage = new Stage();
    const framework = await stage.launch(limits);
    const bundle = await run(framework, stage.bundle('a'));
    const updated = bundle.update(stage.bundle('a@2', { version: '2.0.0', files: hanging }));
    await expect(updated).rejects.toThrow(/old version is back.\nIts component part did not start within 200 ms/);
    expect(notes(framework)).toEqual(['a 1.0.0']);
  });

  test('at a launch', async () => {
    const stage = new Stage();
    stage.bundle('deploy/a');
    const framework = await stage.launch({ ...limits, deploy: { directory: 'deploy' } });
    await framework.stop();
    stage.bundle('deploy/a', { version: '2.0.0', files: hanging });
    await framework.start();
    expect([notes(framework), stage.errors.at(-1)]).toEqual([['a 1.0.0'], expect.stringContaining('did not start')]);
  });

  test('unless it hung before', async () => {
    const stage = new Stage();
    const framework = await stage.launch(limits);
    const bundle = await run(framework, stage.bundle('a', { files: hanging }));
    await bundle.update(stage.bundle('a@2', { version: '2.0.0', files: hanging }));
    expect(notes(framework)).toEqual(['a 2.0.0']);
  });
});

describe('while an activator hangs', () => {
  test('other bundles change, and changes to its own wait in order', async () => {
    const stage = new Stage();
    const framework = await stage.launch(NEVER);
    const a = await framework.install(stage.bundle('a', { start: UNTIL_TOLD }));
    const own = [a.start(), a.update(stage.bundle('a@2', { version: '2.0.0' })), a.setStartLevel(2)];
    const b = await run(framework, stage.bundle('b'));
    await b.update(stage.bundle('b@2', { version: '2.0.0' }));
    await framework.refresh([b]);
    await b.stop();
    expect(states(framework)).toEqual(['1 a 1.0.0 starting', '2 b 2.0.0 resolved']);
    stage.log.length = 0;
    stage.probe.goOn();
    await Promise.all(own);
    expect([stage.log, stage.errors]).toEqual([['stop a 1.0.0', 'start a 2.0.0', 'stop a 2.0.0'], []]);
  });

  test('it can still await changes, and ask for its own stop', async () => {
    const stage = new Stage();
    const framework = await stage.launch(NEVER);
    stage.bundle('b');
    const start = `${UNTIL_TOLD} await (await context.framework.install('b')).start(); await context.bundle.stop();`;
    const started = (await framework.install(stage.bundle('a', { start }))).start();
    await framework.resolve();
    stage.probe.goOn();
    await started;
    await expect.poll(() => states(framework), PATIENTLY).toEqual(['1 a 1.0.0 resolved', '2 b 1.0.0 active']);
  });

  test.each(['stop', 'uninstall'])('%s aborts it', async (change) => {
    const stage = new Stage();
    const framework = await stage.launch(NEVER);
    const a = await framework.install(stage.bundle('a', { start: UNTIL_ABORTED }));
    await Promise.all([expect(a.start()).rejects.toThrow('gave up'), a[change]()]);
    expect(a.state).toBe(change === 'stop' ? 'resolved' : 'uninstalled');
  });

  test('in an update, other bundles change, and a stop leaves the old version', async () => {
    const stage = new Stage();
    const framework = await stage.launch(NEVER);
    const a = await run(framework, stage.bundle('a'));
    const updated = a.update(stage.bundle('a@2', { version: '2.0.0', start: UNTIL_ABORTED }));
    const refused = expect(updated).rejects.toThrow('the old version is back');
    await expect.poll(() => stage.log, PATIENTLY).toContain('start a 2.0.0');
    await run(framework, stage.bundle('b'));
    await Promise.all([a.stop(), refused]);
    expect(states(framework)).toEqual(['1 a 1.0.0 resolved', '2 b 1.0.0 active']);
  });

  test('at a launch, the rest of its level starts, and the next level waits', async () => {
    const stage = new Stage();
    const framework = stage.create({ ...NEVER, startLevel: 2 });
    await framework.init();
    await run(framework, stage.bundle('a', { start: UNTIL_ABORTED }));
    await run(framework, stage.bundle('b'));
    await (await framework.install(stage.bundle('c'), { startLevel: 2 })).start();
    const launched = framework.start();
    await expect.poll(() => notes(framework), PATIENTLY).toEqual(['b 1.0.0']);
    const raised = framework.setStartLevel(3);
    await framework.bundle('b')?.stop();
    expect(states(framework)).toEqual(['1 a 1.0.0 starting', '2 b 1.0.0 resolved', '3 c 1.0.0 installed']);
    await Promise.all([framework.bundle('a')?.stop(), launched, raised]);
    expect([notes(framework), framework.state, framework.startLevel]).toEqual([['c 1.0.0'], 'active', 3]);
  });

  test('at a launch, a bundle that fails because it was started ahead of a slow one is started again in its turn', async () => {
    const stage = new Stage();
    const framework = stage.create(NEVER);
    await framework.init();
    await run(framework, stage.bundle('a', { start: `${UNTIL_TOLD} note(context, 'migrated');` }));
    const b = await run(framework, stage.bundle('b', { start: "context.runtime.get({ id: 'test#Note' });" }));
    const launched = framework.start();
    await expect.poll(() => b.problem, PATIENTLY).toContain('Note');
    stage.probe.goOn();
    await launched;
    expect([states(framework), b.problem]).toEqual([['1 a 1.0.0 active', '2 b 1.0.0 active'], undefined]);
  });

  test("the framework's stop does not keep the other bundles waiting for it", async () => {
    const stage = new Stage();
    const framework = await stage.launch({ ...NEVER, stopTimeout: 1e9 });
    await run(framework, stage.bundle('a'));
    const started = (await framework.install(stage.bundle('b', { start: UNTIL_TOLD }))).start();
    await expect.poll(() => stage.probe.goOn, PATIENTLY).toBeDefined();
    const stopped = framework.stop();
    await expect.poll(() => stage.log, PATIENTLY).toContain('stop a 1.0.0');
    stage.probe.goOn();
    await Promise.all([started, stopped]);
    expect([stage.log.at(-1), framework.state, stage.errors]).toEqual(['stop b 1.0.0', 'resolved', []]);
  });

  test('the deploy folder is still followed, and a mended file takes its place', async () => {
    const stage = new Stage();
    const framework = await stage.launch({ ...NEVER, deploy: { directory: 'deploy' } });
    stage.bundle('deploy/a', { start: UNTIL_ABORTED });
    stage.bundle('deploy/b');
    await expect.poll(() => notes(framework), PATIENTLY).toEqual(['b 1.0.0']);
    rmSync(stage.path('deploy/b'), { recursive: true });
    stage.bundle('deploy/a', { version: '2.0.0' });
    await expect.poll(() => states(framework), PATIENTLY).toEqual(['1 a 2.0.0 active']);
  });
});

test("an activator's stop that hangs does not block other bundles", async () => {
  const stage = new Stage();
  const framework = await stage.launch({ stopTimeout: 1e9 });
  const stopped = (await run(framework, stage.bundle('a', { stop: UNTIL_TOLD }))).stop();
  await run(framework, stage.bundle('b'));
  expect(states(framework)).toEqual(['1 a 1.0.0 stopping', '2 b 1.0.0 active']);
  stage.probe.goOn();
  await stopped;
});
