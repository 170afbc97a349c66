import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { guardOn, type Spec, Stage, withComponents } from '../bundles/support.js';
import { BOOM, CONTAINING, host, NO_FILE, NO_SOCKET } from './support.js';

const A = 'a@1.0.0 (bundle 1)';
const firstLines = (log: string[]) => log.map((message) => message.split('\n')[0]);
const blames = (log: string[]) => firstLines(log).filter((line) => line.startsWith('An un'));
const provide = (code: string) => `context.runtime.register({ id: 'test#Work' }, { run: ${code} });`;
const WORK = "context.runtime.get({ id: 'test#Work' })";
const later = (code: string) => `setTimeout(() => { ${code} }, 20);`;

describe('with stop-bundle, the culprit is named and stopped, and its neighbour runs on', () => {
  const own = (kind: string, message: string) => `An ${kind} came from ${A}: ${message}`;
  const begun = (message: string) => `An unhandled rejection came from work that ${A} began: ${message}`;
  const thrown = own('uncaught error', 'boom');
  const needing = (code: string) =>
    withComponents(`exports.all = [component('part').withService(service('test#Note')).onStart(() => { ${code}; })];`);

  test.for<[string, Spec, string, Spec?, string?]>([
    ['a timer of the activator', { start: `setTimeout(${BOOM}, 20);` }, thrown],
    ['a timer of a module', { files: withComponents(`exports.all = []; setTimeout(${BOOM}, 20);`) }, thrown],
    ['a rejection', { start: "Promise.reject(new Error('boom'));" }, own('unhandled rejection', 'boom')],
    ['a value without a stack', { start: later("throw 'text';") }, own('uncaught error', 'text')],
    ['a socket with no listener', { start: NO_SOCKET }, own('uncaught error', 'connect ENOENT no-such-socket')],
    ["a promise of Node's", { start: later(NO_FILE) }, begun('ENOENT')],
    ["a component that the neighbour's service set off", { start: '', files: needing(NO_FILE) }, begun('ENOENT')],
    [
      'a listener of the framework',
      { start: `context.framework.subscribe(({ kind }) => void (kind === 'started' && ${NO_FILE}));` },
      begun('ENOENT'),
    ],
    [
      'a timer that it set for the neighbour',
      { start: provide(`() => setTimeout(${BOOM})`) },
      thrown,
      { start: `${WORK}.run();` },
    ],
    [
      'a socket that it opened for the neighbour',
      { start: provide(`() => ${NO_SOCKET}`) },
      own('uncaught error', 'connect ENOENT'),
      { start: `${WORK}.run();` },
    ],
    [
      'a connection to its server that is reset',
      { start: "probe.server = require('node:net').createServer((peer) => peer.write('hi')).listen(0, '127.0.0.1');" },
      own('uncaught error', 'read ECONNRESET'),
      {},
      `await until(() => probe.server.listening);
      const peer = (await import('node:net')).connect(probe.server.address().port, '127.0.0.1');
      peer.once('data', () => peer.resetAndDestroy());`,
    ],
    ["a host's function that it calls", { start: later('probe.check();') }, own('uncaught error', 'refused')],
  ])('%s', async ([, a, expected, b, then = '']) => {
    const stage = new Stage();
    stage.bundle('deploy/a', a);
    stage.bundle('deploy/b', b);
    const { status, said, log } = await host(stage, {
      options: CONTAINING,
      before: "probe.check = () => { throw new Error('refused'); };",
      after: `${then} await stopped('a'); states(); say(framework.bundle('a').problem);`,
    });
    expect(blames(log)).toEqual([expect.stringContaining(expected)]);
    expect([status, said]).toEqual([
      0,
      ['a 1.0.0 resolved,b 1.0.0 active', expect.stringMatching(/^It was stopped after an un/), 'end'],
    ]);
  });
});

describe('by default', () => {
  test.each([
    ['uncaught error', `setTimeout(${BOOM}, 20);`],
    ['unhandled rejection', later("Promise.reject(new Error('boom'));")],
  ])('an %s is named, and Node ends the process', async (kind, start) => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start });
    const { status, log, stderr } = await host(stage, { after: 'await forever();' });
    expect([status, log]).toEqual([1, [`An ${kind} came from ${A}: boom`]]);
    expect(stderr).toMatch(/Error: boom\n +at .*activator\.js/);
  });

  test.each(['uncaughtException', 'unhandledRejection'])("the host's listener for %s still decides", async (event) => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start: "probe.fail = () => void Promise.reject(new Error('boom'));" });
    const { status, said, log } = await host(stage, {
      after: `const heard = new Promise((resolve) => process.once('${event}', resolve));
        probe.fail();
        say((await heard).message);
        states();
        probe.fail();
        await forever();`,
    });
    // Once that listener has gone, nothing of the framework's stands in for it.
    expect([status, said, blames(log).length]).toEqual([1, ['boom', 'a 1.0.0 active'], 2]);
  });

  test('a logger that throws does not hide the error', async () => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start: `setTimeout(${BOOM}, 20);` });
    const before = "settings.logger.error = () => { throw new Error('no log'); };";
    expect(await host(stage, { before, after: 'await forever();' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Error: boom'),
    });
  });
});

describe("an error that is no bundle's is fatal even with stop-bundle", () => {
  const unsure = [expect.stringContaining(`of the host or of a shared package, in work that ${A} began`)];

  test.for<[string, string, string, unknown[]]>([
    ["the host's timer", '', `setTimeout(${BOOM});`, []],
    ["the host's rejection", '', "Promise.reject('boom');", []],
    [
      "the host's component, which the bundle's service set off",
      later("note(context, 'now');"),
      `framework.runtime.add(component('own').withService(service('test#Note')).onStart(() => void ${NO_FILE}));`,
      [],
    ],
    [
      "the host's listener, which the bundle set off",
      later("note(context, 'now');"),
      `framework.runtime.watch(service('test#Note')).subscribe(() => void (framework.runtime.find(service('test#Note')) && ${NO_FILE}));`,
      [],
    ],
    [
      'a timer that the host set for the bundle',
      later('probe.run();'),
      `probe.run = () => setTimeout(${BOOM});`,
      unsure,
    ],
    ['a socket that the host opened for it', later('probe.run();'), `probe.run = () => ${NO_SOCKET};`, unsure],
    [
      "an error that quotes the bundle's stack",
      "probe.stack = new Error('old').stack;",
      "framework.subscribe(({ kind }) => kind === 'started' && setTimeout(() => { throw new Error(probe.stack); }));",
      [],
    ],
  ])('%s', async ([, start, code, expected]) => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start });
    const before = `const require = (await import('node:module')).createRequire(import.meta.url);
      ${start ? code : ''}`;
    const after = `${start ? '' : code} await forever();`;
    const { status, log } = await host(stage, { options: CONTAINING, before, after });
    expect([status, log]).toEqual([1, expected]);
  });
});

describe('with stop-bundle', () => {
  test.each([
    ['The host', '', "setTimeout(() => framework.runtime.get({ id: 'test#Work' }).run());"],
    ['b@1.0.0 (bundle 2)', later(`${WORK}.run();`), ''],
  ])('%s is named too if it made the call', async (caller, start, call) => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start: provide(BOOM) });
    stage.bundle('deploy/b', { start });
    const { said, log } = await host(stage, { options: CONTAINING, after: `${call} await stopped('a'); states();` });
    expect([said[0], log]).toEqual([
      'a 1.0.0 resolved,b 1.0.0 active',
      [
        `An uncaught error came from ${A}: boom\n${caller} had called it, and did not catch that.\nThe bundle is being stopped.`,
      ],
    ]);
  });

  test("a library's error is its importer's", async () => {
    const stage = new Stage();
    stage.bundle('deploy/a', { needs: { z: '*' }, start: "setTimeout(require('z').fail, 20);" });
    stage.bundle('deploy/z', { api: `exports.fail = ${BOOM};`, json: { mortise: { export: 'api.js' } } });
    const { said } = await host(stage, { options: CONTAINING, after: "await stopped('a'); states();" });
    expect(said).toEqual(['a 1.0.0 resolved,z 1.0.0 active', 'end']);
  });

  test("the host's listener for rejections does not keep the bundle running", async () => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start: later("Promise.reject(new Error('boom'));") });
    for (const flags of [[], ['--unhandled-rejections=strict']]) {
      const before = "process.on('unhandledRejection', ({ message }) => say(message));";
      const { said, log } = await host(stage, { options: CONTAINING, flags, before, after: "await stopped('a');" });
      expect([said, blames(log).length]).toEqual([['boom', 'end'], 1]);
    }
  });

  test('its guards stay closed, and it can be started again', async () => {
    const stage = new Stage();
    const files = withComponents(`exports.all = [${guardOn('Vault')}];`);
    stage.bundle('deploy/a', { start: `probe.fail = ${BOOM};`, files });
    const { said } = await host(stage, {
      options: CONTAINING,
      after: `const read = () => say(framework.runtime.find(service('test#Vault'))?.read() ?? 'hidden');
        framework.runtime.register(service('test#Vault'), { read: () => 'secret' });
        setTimeout(probe.fail);
        await stopped('a');
        read();
        await framework.bundle('a').start();
        read();
        say(String(framework.bundle('a').problem));`,
    });
    expect(said).toEqual(['hidden', 'denied', 'undefined', 'end']);
  });

  test('an interval that goes on throwing neither ends the process nor fills the log', async () => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start: `probe.n = 0; setInterval(() => { probe.n++; throw new Error('boom'); }, 1);` });
    const { status, log } = await host(stage, { options: CONTAINING, after: 'await until(() => probe.n > 20);' });
    expect(status).toBe(0);
    expect(log.join('\n')).toMatch(/being stopped.*error 1 since.*error 10 since/s);
    expect(log.join('\n')).not.toMatch(/error (2|11) since/);
  });

  test("an old version's error does not stop the new one", async () => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start: `probe.fail = ${BOOM};` });
    stage.bundle('a@2', { version: '2.0.0' });
    const after = "await framework.bundle('a').update('a@2'); setTimeout(probe.fail); await sleep(50); states();";
    const { said, log } = await host(stage, { options: CONTAINING, after });
    expect([said[0], blames(log)]).toEqual(['a 2.0.0 active', [`An uncaught error came from ${A}: boom`]]);
  });

  const dies = `new Promise(() => setTimeout(${BOOM}))`;
  test.for<[string, Spec]>([
    ['an activator', { start: `await ${dies};` }],
    [
      'a component that overlaps',
      {
        json: { mortise: {} },
        files: withComponents(`exports.all = [component('part').onStart(() => ${dies})];`),
      },
    ],
  ])('an error while %s starts fails the update', async ([, next]) => {
    const stage = new Stage();
    const files = withComponents("exports.all = [component('part')];");
    stage.bundle('deploy/a', { json: { mortise: {} }, files });
    stage.bundle('a@2', { version: '2.0.0', ...next });
    const { said } = await host(stage, {
      options: { ...CONTAINING, stopTimeout: 50 },
      after: `await framework.bundle('a').update('a@2').catch(({ message }) => say(message));
        states();
        say(framework.runtime.inspect().instances.map(({ state, owners }) => owners + ' ' + state).join());`,
    });
    expect(said).toEqual([
      expect.stringMatching(/old version is back.*boom/s),
      'a 1.0.0 active',
      'a@1.0.0 active',
      'end',
    ]);
  });

  test('a secret in the message is masked', async () => {
    const stage = new Stage();
    const files = withComponents(`exports.all = [component('part').withConfiguration('db', {
      updated: (_, values) => void setTimeout(() => { throw new Error('cannot use ' + values['.password']); }),
    })];`);
    stage.bundle('deploy/a', { files });
    const { said, log } = await host(stage, {
      options: CONTAINING,
      before: 'framework.subscribe(({ error }) => error && say(error.cause.stack));',
      after: `await framework.runtime.config.update('db', { '.password': 'hunter2-hunter2' });
        await stopped('a');
        say(framework.bundle('a').problem);`,
    });
    expect([...said.slice(0, 2), ...log]).toEqual(Array(3).fill(expect.stringContaining('cannot use ')));
    expect([said, log].join()).not.toContain('hunter2');
  });

  test('a storage behind a link, with an odd name, is known', async () => {
    const stage = new Stage();
    stage.bundle('deploy/a', { start: `probe.fail = ${BOOM};` });
    stage.write('real (x) é/.gitkeep', '');
    symlinkSync(stage.path('real (x) é'), stage.path('link (y) é'), 'junction');
    const options = { ...CONTAINING, storage: 'link (y) é' };
    expect((await host(stage, { options, after: "setTimeout(probe.fail); await stopped('a');" })).status).toBe(0);
  });
});

test('each framework in a process follows its own setting', async () => {
  const stage = new Stage();
  stage.bundle('deploy/a', { start: `(probe.fails ??= []).push(${BOOM});` });
  const { status, said, log } = await host(stage, {
    options: CONTAINING,
    after: `const other = createFramework({ ...settings, storage: 'other', onUncaught: 'exit' });
      await other.start();
      setTimeout(probe.fails[0]);
      await stopped('a');
      await framework.stop();
      say(other.bundle('a').state);
      setTimeout(probe.fails[1]);
      await forever();`,
  });
  expect([status, said, blames(log).length]).toEqual([1, ['active'], 2]);
});
