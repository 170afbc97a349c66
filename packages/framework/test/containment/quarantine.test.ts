import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { guardOn, PATIENTLY, run, Stage, states, withComponents } from '../bundles/support.js';
import { BOOM, host, type Program } from './support.js';

const KILL = "process.kill(process.pid, 'SIGKILL')";
const WAITS = { after: 'await forever();' };
const LOOKS = { after: 'states();' };

async function launches(stage: Stage, count: number, program: Program = WAITS) {
  const statuses = [];
  for (let i = 0; i < count; i++) statuses.push((await host(stage, program)).status);
  return statuses;
}

describe('a bundle that ends each launch is quarantined', () => {
  test.for<[string, string, unknown[], string]>([
    ['by an error', `setTimeout(${BOOM}, 20);`, [1, 1, 1], 'ended the last 3 launches: an uncaught error: boom'],
    ['by process.exit', 'process.exit(0);', [0, 0, 0], 'ended the last 3 launches: a call of process.exit(0)'],
    ['by dying in its activator', KILL, Array(4).fill('SIGKILL'), 'was running when the process died'],
    [
      'by dying later',
      `setTimeout(async () => { await require('node:fs/promises').stat('.'); ${KILL}; }, 20);`,
      Array(4).fill('SIGKILL'),
      'was running when the process died',
    ],
  ])('%s', async ([, start, statuses, reason]) => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start });
    stage.bundle('deploy/b', { start: 'await new Promise((done) => setTimeout(done, 100));' });
    expect(await launches(stage, statuses.length)).toEqual(statuses);
    const { said, log } = await host(stage, { after: "states(); say(framework.bundle('a').problem);" });
    expect(said).toEqual(['a 1.0.0 quarantined,b 1.0.0 active', expect.stringContaining(reason), 'end']);
    expect(log).toEqual([
      expect.stringMatching(/^a@1.0.0 \(bundle 1\) is not started. It is quarantined.*\n.*"start 1"/),
    ]);
  });

  test('also if the host answers the error with a stop', async () => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start: `setTimeout(${BOOM}, 20);` });
    const before = "process.on('uncaughtException', () => framework.stop().then(() => process.exit(2)));";
    expect(await launches(stage, 3, { before, ...WAITS })).toEqual([2, 2, 2]);
    expect((await host(stage, LOOKS)).said[0]).toBe('a 1.0.0 quarantined');
  });

  test('none of its code loads and its guards stay closed, until someone starts it', async () => {
    const stage = new Stage();
    const code = `if (require('node:fs').existsSync('broken')) process.exit(3); exports.all = [${guardOn('Vault')}];`;
    stage.bundle('deploy/a', { files: withComponents(code) });
    await host(stage);
    stage.write('broken', '');
    expect(await launches(stage, 3)).toEqual([3, 3, 3]);
    const before = `const read = () => say(framework.runtime.find(service('test#Vault'))?.read() ?? 'hidden');
      framework.runtime.register(service('test#Vault'), { read: () => 'secret' });`;
    const after = 'await framework.refresh(); await framework.setStartLevel(2); states(); read();';
    for (let launch = 0; launch < 2; launch++)
      expect((await host(stage, { before, after })).said).toEqual(['a 1.0.0 quarantined', 'hidden', 'end']);
    rmSync(stage.path('broken'));
    const started = await host(stage, { before, after: "await framework.bundle('a').start(); states(); read();" });
    expect(started.said).toEqual(['a 1.0.0 active', 'denied', 'end']);
    expect(await host(stage, LOOKS)).toMatchObject({ said: ['a 1.0.0 active', 'end'], log: [] });
  });
});

describe('no bundle is quarantined', () => {
  test.for<[string, string, Program]>([
    [
      'by kills while its activator waits',
      "await null; probe.say('waiting'); await new Promise((done) => setTimeout(done, 1e6));",
      { killAt: 'waiting' },
    ],
    ['by errors while the framework stops', `context.signal.onabort = ${BOOM};`, {}],
    ['by a host that dies', '', { after: KILL }],
    ['by asking the host to quit', 'probe.quit();', { before: 'probe.quit = () => process.exit(1);' }],
    [
      'by errors that the host lives with',
      `setTimeout(${BOOM});`,
      {
        before: "let heard; process.on('uncaughtException', () => { heard = true; });",
        after: 'await until(() => heard); await sleep(5);',
      },
    ],
  ])('%s', async ([, start, program]) => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start });
    await launches(stage, 4, program);
    const framework = stage.create();
    await framework.init();
    expect([framework.bundle('a')?.quarantined, stage.errors]).toEqual([false, []]);
  });

  test('by crashes with a good launch between them', async () => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start: `probe.fail = ${BOOM};` });
    const crashes = { after: 'setTimeout(probe.fail); await forever();' };
    await launches(stage, 2, crashes);
    await host(stage);
    expect(await launches(stage, 2, crashes)).toEqual([1, 1]);
    const { said, log } = await host(stage, LOOKS);
    expect([said[0], log]).toEqual(['a 1.0.0 active', [expect.stringContaining('ended the last 2 launches')]]);
  });

  test.each(['', '\0\0\0', '{"format":1,"crashes":{"1/1":9},"updates":{"..":null},"culprit":{"id":1,"revision":1}}'])(
    'by the damaged file %j',
    async (text) => {
      const stage = new Stage();
      stage.bundle('deploy/a');
      await (await stage.launch({ deploy: { directory: 'deploy' } })).stop();
      stage.write('storage/recovery/launch.json', text);
      const framework = await stage.launch();
      expect([states(framework), stage.errors]).toEqual([['1 a 1.0.0 active'], []]);
      await framework.stop();
      expect(existsSync(stage.path('storage/recovery'))).toBe(false);
    },
  );

  test('by a file of a later release, which is left alone', async () => {
    const stage = new Stage();
    stage.bundle('deploy/a');
    await (await stage.launch({ deploy: { directory: 'deploy' } })).stop();
    const path = stage.write('storage/recovery/launch.json', '{"format":2}');
    await (await stage.launch()).stop();
    expect([readFileSync(path, 'utf8'), stage.errors]).toEqual(['{"format":2}', []]);
  });
});

describe('an update that ends the process is rolled back', () => {
  const rolledBack = [
    expect.stringMatching(/^a@2.0.0 \(bundle 1\) .*\nThat update is rolled back, and a@1.0.0 is back/),
  ];

  test('if it does so after the update has succeeded', async () => {
    const stage = new Stage();
    stage.bundle('deploy/a');
    stage.bundle('a@2', { version: '2.0.0', start: `probe.fail = ${BOOM};` });
    const after = "await framework.bundle('a').update('a@2'); states(); setTimeout(probe.fail); await forever();";
    expect(await host(stage, { after })).toMatchObject({ status: 1, said: ['a 2.0.0 active'] });
    expect(await host(stage, LOOKS)).toMatchObject({ said: ['a 1.0.0 active', 'end'], log: rolledBack });
    expect(readdirSync(stage.path('storage/bundles/1'))).toEqual(['1', 'bundle.json']);
    expect(existsSync(stage.path('storage/recovery'))).toBe(false);
  });

  test.for<[string, string, number]>([
    ['while it starts', 'process.exit(1);', 1],
    ['soon after', `setTimeout(${BOOM}, 300);`, 1],
    ['with no last word', KILL, 4],
  ])('and the deploy folder does not bring it back, if it does so %s', async ([, start, deaths]) => {
    const stage = new Stage();
    stage.bundle('deploy/a');
    await host(stage);
    stage.bundle('deploy/a', { version: '2.0.0', start });
    await launches(stage, deaths);
    expect(await host(stage, LOOKS)).toMatchObject({ said: ['a 1.0.0 active', 'end'], log: rolledBack });
    expect(await host(stage, LOOKS)).toMatchObject({ said: ['a 1.0.0 active', 'end'], log: [] });
    stage.bundle('deploy/a', { version: '2.0.1' });
    expect((await host(stage, LOOKS)).said[0]).toBe('a 2.0.1 active');
  });

  test("but not by a kill, nor by another bundle's crash", async () => {
    const stage = new Stage();
    stage.bundle('deploy/a');
    stage.bundle('deploy/b', { start: `probe.fail = ${BOOM};` });
    stage.bundle('a@2', { version: '2.0.0' });
    await host(stage, { after: `await framework.bundle('a').update('a@2'); ${KILL};` });
    await host(stage, { after: 'setTimeout(probe.fail); await forever();' });
    expect((await host(stage, LOOKS)).said[0]).toBe('a 2.0.0 active,b 1.0.0 active');
  });

  test('for a minute, after which the old version goes', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const stage = new Stage();
    const bundle = await run(await stage.launch(), stage.bundle('a'));
    await bundle.update(stage.bundle('a', { version: '2.0.0' }));
    const launch = () => JSON.parse(readFileSync(stage.path('storage/recovery/launch.json'), 'utf8'));
    vi.advanceTimersByTime(59_000);
    expect(launch()).toMatchObject({ young: true, updates: { 1: { revision: 2 } } });
    vi.advanceTimersByTime(1000);
    vi.useRealTimers();
    expect(launch()).toEqual({ format: 1, young: false, crashes: {}, updates: {} });
    await expect.poll(() => readdirSync(stage.path('storage/recovery')), PATIENTLY).toEqual(['launch.json']);
  });

  test('only the last old version is kept for that, and not after an uninstall', async () => {
    const stage = new Stage();
    stage.bundle('deploy/a');
    const framework = await stage.launch({ deploy: { directory: 'deploy', watch: false } });
    for (const version of ['2.0.0', '3.0.0']) await framework.bundle('a')?.update(stage.bundle('a', { version }));
    await expect(framework.bundle('a')?.update(stage.bundle('a', { start: 'throw 1;' }))).rejects.toThrow();
    expect(readdirSync(stage.path('storage/recovery'))).toEqual(['1-2', 'launch.json']);
    await framework.bundle('a')?.uninstall();
    expect(readdirSync(stage.path('storage/recovery'))).toEqual(['launch.json']);
  });
});
