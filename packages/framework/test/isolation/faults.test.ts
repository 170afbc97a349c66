import { readFileSync } from 'node:fs';
import { component } from 'mortise';
import { expect, test } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import { PATIENTLY, Stage } from '../bundles/support.js';
import { EXPORTED, isAlive, isolate, pidOf, plugin, pluginFiles, remote, runIn } from './support.js';

const NEVER = 'new Promise(() => {})';

const FAULTS = [
  ['a throw', `setTimeout(() => { throw new Error('boom'); }); ${NEVER}`, /ended with an uncaught error: boom/],
  ['a rejection', `Promise.reject('boom'); ${NEVER}`, /ended with an unhandled rejection: boom/],
  ['an exit', 'process.exit(3)', /called process\.exit\(3\)/],
  ['a crash', "process.kill(process.pid, 'SIGKILL')", /was ended by SIGKILL/],
  ['a busy loop', 'for (;;);', /kept its event loop busy for more than 1000 ms/, { busyTimeout: 1000 }],
  ['a loop of promises', '(async () => { for (;;) await 0; })()', /event loop busy/, { busyTimeout: 1000 }],
  ['a full heap', 'for (;;) log.push(new Array(1000).fill(1.5))', /more than 160 MiB of memory|out of memory/],
  ['buffers', 'for (;;) log.push(Buffer.alloc(2 ** 20, 1))', /used more than 160 MiB of memory/],
  ['stray bytes', `require('fs').writeSync(3, 'this is no message'); ${NEVER}`, /something that it cannot use/],
] as const;

test.for(FAULTS)(
  'after %s the rest keep answering, and the culprit is named and restarted',
  async ([, code, cause, limits]) => {
    const stage = new Stage();
    const framework = await stage.launch({ isolation: { maxMemory: 160, ...limits } });
    const { runtime } = framework;
    const events: unknown[] = [];
    framework.subscribe((event) => event.kind === 'error' && events.push(event.bundle?.name));
    runtime.register(remote('Host'), { run: async (text) => `host ${text}` }, EXPORTED);
    await isolate(framework, plugin(stage, 'good', { parts: "provider('Good', [remote('Host')])" }));
    const bad = await isolate(framework, plugin(stage, 'bad', { parts: "provider('Bad')" }));
    const [good, first] = [await pidOf(framework, 'Good'), await pidOf(framework, 'Bad')];
    const service = runtime.get(remote('Bad'));

    const pending = service.run(NEVER).catch((error) => [error.code, runtime.find(remote('Bad'))]);
    const faulty = service.run(code).catch((error) => error.message);
    expect(await runIn(framework, 'Good', "args[0].run('meanwhile')")).toBe('host meanwhile');
    expect(await pending).toEqual(['timeout', undefined]);
    expect(await faulty).toContain('test#Bad.run() in bad@1.0.0 got no answer: its process has ended.');
    await expect(service.run('1')).rejects.toMatchObject({ code: 'unavailable' });
    expect(isAlive(first)).toBe(false);

    await runtime.waitFor(remote('Bad'));
    await runtime.ready();
    expect(await pidOf(framework, 'Bad')).not.toBe(first);
    expect(await pidOf(framework, 'Good')).toBe(good);
    expect([bad.state, events]).toEqual(['active', ['bad']]);
    expect(stage.errors).toEqual([expect.stringMatching(/^The process of bad@1\.0\.0 \(bundle 2\) /)]);
    expect(stage.errors[0]).toMatch(cause);
  },
);

test('the delay doubles, explain tells of it, and a stop ends the restarts', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const { runtime } = framework;
  const broken = stage.path('broken');
  const start = `if (require('fs').existsSync(${JSON.stringify(broken)})) throw new Error('no database');`;
  const bundle = await isolate(framework, plugin(stage, 'flaky', { parts: "provider('Flaky')", start }));
  runtime.add(component('user').withService(remote('Flaky')));
  const told: string[] = [];
  const third = new Promise<void>((resolve) =>
    framework.subscribe((event) => {
      if (event.kind !== 'error' || told.push(runtime.explain('user')) < 3) return;
      resolve(bundle.stop({ transient: true }));
    }),
  );
  const health = new Promise((resolve) => framework.subscribe(() => resolve(runtime.health().problems)));
  stage.write('broken', '');
  await runIn(framework, 'Flaky', 'process.exit(7)').catch(() => {});
  await third;
  expect(stage.errors.map((error) => /again after (\d+) ms/.exec(error)?.[1])).toEqual(['100', '200', '400']);
  expect(stage.errors[1]).toContain('flaky@1.0.0 (bundle 1) failed to start again: no database');
  expect(told[0]).toContain('Flaky cannot start: the process of flaky@1.0.0 (bundle 1) called process.exit(7).');
  expect(told[0]).toContain('user is waiting for Flaky');
  expect(await health).toContainEqual({ name: 'isolation:flaky', state: 'failed', critical: false });
  expect(runtime.inspect().instances.map(({ name }) => name)).toEqual(['user']);
});

test.for([
  ["throw new Error('no luck')", /failed to start: no luck/],
  ['process.exit(0)', /failed to start: Its process called process\.exit\(0\)/],
  ['for (;;);', /failed to start: Its process kept its event loop busy/],
] as const)('a start that does %s rejects, and leaves no process', async ([code, message]) => {
  const stage = new Stage();
  const framework = await stage.launch({ isolation: { busyTimeout: 1000 } });
  const start = `require('fs').writeFileSync(${JSON.stringify(stage.path('pid'))}, String(process.pid)); ${code}`;
  await expect(isolate(framework, plugin(stage, 'bad', { start }))).rejects.toThrow(message);
  expect(isAlive(Number(readFileSync(stage.path('pid'), 'utf8')))).toBe(false);
  expect([framework.bundle('bad')?.state, framework.runtime.inspect().instances, stage.errors]).toEqual([
    'resolved',
    [],
    [],
  ]);
});

test('a stop that hangs ends in a kill, of what the bundle has spawned too', async () => {
  const stage = new Stage();
  const framework = await stage.launch({ stopTimeout: 2000 });
  const bundle = await isolate(framework, plugin(stage, 'slow', { parts: "provider('Slow')", stop: 'for (;;);' }));
  const spawn = "require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60000)']).pid";
  const pids = [await pidOf(framework, 'Slow'), (await runIn(framework, 'Slow', spawn)) as number];
  await expect(bundle.stop()).rejects.toThrow(/slow@1\.0\.0 \(bundle 1\) has stopped.*in time/);
  expect([bundle.state, isAlive(pids[0] as number)]).toEqual(['resolved', false]);
  await expect.poll(() => pids.filter(isAlive), PATIENTLY).toEqual([]);
});

test('a call that takes too long fails alone, and a blocked host blames nobody', async () => {
  const stage = new Stage();
  const framework = await stage.launch({ isolation: { callTimeout: 1000, busyTimeout: 1000 }, stopTimeout: 3000 });
  await isolate(framework, plugin(stage, 'idle', { parts: "provider('Idle')" }));
  const pid = await pidOf(framework, 'Idle');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
  await expect(runIn(framework, 'Idle', NEVER)).rejects.toThrow('got no answer: 1000 ms have passed');
  expect([await pidOf(framework, 'Idle'), stage.errors]).toEqual([pid, []]);
});

const hostOf = (start: string, stop = '') =>
  createProject({
    ...pluginFiles('plugin', {
      parts: "provider('Plugin', [remote('Host')]).onStop(({ args }) => args[0].run('plugin stops'))",
      start,
      stop,
    }),
    'host.js': `import { component, service } from 'mortise';
      import { createFramework } from 'mortise/framework';
      const any = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } };
      const framework = createFramework({ storage: 'storage', shutdownHook: true });
      framework.runtime.add(component('Host').useValue({ run: async (text) => console.log(text) })
        .provides(service('test#Host', { methods: { run: any } }), { 'service.exported': true })
        .onStop(() => console.log('host stops')));
      await framework.start();
      await (await framework.install('plugin', { isolate: true })).start();
      console.log('up');
      await framework.waitForStop();`,
  });

test('a child that spins does not outlive a host that is killed', async () => {
  const project = hostOf(
    "require('fs').writeFileSync('pid', String(process.pid)); require('fs').writeSync(1, 'spinning'); for (;;);",
  );
  const host = project.startNode('host.js');
  await host.printed('spinning');
  const pid = Number(project.read('pid'));
  expect(isAlive(pid)).toBe(true);
  host.process.kill('SIGKILL');
  await expect.poll(() => isAlive(pid), PATIENTLY).toBe(false);
});

test.for(['SIGINT', 'SIGTERM'] as const)('%s to every process gives a stop in order', async (signal) => {
  const project = hostOf("require('fs').writeFileSync('pid', String(process.pid));", "console.log('activator stops')");
  const host = project.startNode('host.js');
  await host.printed('up');
  const pid = Number(project.read('pid'));
  process.kill(pid, signal);
  host.process.kill(signal);
  expect(await host.ended).toEqual({ code: 0, stdout: 'up\nplugin stops\nactivator stops\nhost stops\n', stderr: '' });
  expect(isAlive(pid)).toBe(false);
});

test('a stop during a start aborts it, and the activator that returns is stopped', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const told = new Promise((resolve) => {
    framework.runtime.register(remote('Host'), { run: async (text) => resolve(stage.log.push(text)) }, EXPORTED);
  });
  const tell = (text: string) => `await context.runtime.get(remote('Host')).run('${text}');`;
  const start = `const aborted = require('events').once(context.signal, 'abort'); ${tell('starts')} await aborted;`;
  const started = isolate(framework, plugin(stage, 'slow', { start, stop: tell('stops') })).catch(() => {});
  await told;
  await Promise.all([framework.stop(), started]);
  expect([stage.log, stage.errors]).toEqual([['starts', 'stops'], []]);
});

test('a crash while the consumers in the host stop is reported', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const bundle = await isolate(framework, plugin(stage, 'bad', { parts: "provider('Bad')" }));
  const user = component('user').useFactory((bad) => ({ bad }), [remote('Bad')]);
  framework.runtime.add(user.onStop(({ bad }) => bad.run('process.exit(2)').catch(() => {})));
  await bundle.stop();
  expect(stage.errors).toEqual(['The process of bad@1.0.0 (bundle 1) called process.exit(2).']);
});

test('a clean stop is no fault, even if the host writes to the process after it has gone', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const { runtime } = framework;
  runtime.add(component('other'));
  // The write fails before the host has read the answer to its request to stop, which is lost with the pipe.
  const writeOnceGone = (pid: number) => {
    while (isAlive(pid));
    // Its pipes close with its last thread.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    void runtime.disable('other');
  };
  runtime.register(remote('Host'), { run: async (pid) => void setImmediate(writeOnceGone, Number(pid)) }, EXPORTED);
  const stop = "await context.runtime.get(remote('Host')).run(String(process.pid));";
  const bundle = await isolate(framework, plugin(stage, 'clean', { stop }));
  await bundle.stop();
  expect([bundle.state, stage.errors]).toEqual(['resolved', []]);
});
