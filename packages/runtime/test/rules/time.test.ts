import { component, createRuntime, service } from 'mortise';
import { describe, expect, test, vi } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import {
  A,
  B,
  calls,
  events,
  flush,
  gate,
  isDone,
  layer,
  log,
  part,
  put,
  runtime,
  stateOf,
  states,
  swaps,
  take,
  takeErrors,
  traced,
  useFakeTimers,
  useRuntime,
  warnings,
} from '../support.js';

test("T1: one instance's callbacks run in turn, and instances side by side", async () => {
  const slow = gate();
  const added = (self, other) => {
    calls.added(self, other);
    return slow.promise;
  };
  runtime.add(
    part('a').withService(A, { required: false, added }),
    part('b').withService(A, { ...calls, required: false }),
  );
  take();
  put(A, 's');
  put(A, 't');
  expect(take().sort()).toEqual(['a added s', 'b added s', 'b added t']);
  await slow.open();
  expect(take()).toEqual(['a added t']);
});

test('T2: everything is done when the call returns', () => {
  runtime.add(part('a').withService(A).withConfiguration('c').provides(B), part('b').withService(B));
  void runtime.config.update('c', {});
  const registration = put(A, 's');
  expect(states()).toEqual({ a: 'active', b: 'active' });
  void registration.unregister();
  expect(states()).toEqual({ a: 'waiting', b: 'waiting' });
});

test('T2: inside a callback the registry changes at once, and callbacks are queued', () => {
  runtime.add(part('b').withService(A));
  runtime.add(
    part('a').onStart(() => {
      put(A, 's');
      log.push(`found ${runtime.get(A).name}`);
    }),
  );
  expect(take()).toEqual(['a init', 'a start', 'found s', 'b init', 'b start']);
});

test('T3: add declares all before it starts any', () => {
  runtime.add(part('p').provides(A), part('c').withService(A, swaps), layer('x', A));
  expect(take('c')).toEqual(['added x/p', 'init', 'start']);
});

test.each(['first', 'last'])('T4: a chain of 100,000 goes up and down, with the root %s', async (order) => {
  const size = 100_000;
  const own = createRuntime();
  const keys = Array.from({ length: size }, (_, n) => service(`test#${n}`));
  let [up, down] = [0, size];
  const link = (n) =>
    component(`c${n}`)
      .useFactory(() => ({}), n ? [keys[n - 1]] : [])
      .provides(keys[n])
      .onStart(() => (up += Number(up === n)))
      .onStop(() => (down -= Number(down === n + 1)));
  let root = order === 'first' && own.add(link(0));
  own.add(keys.slice(1).map((_, n) => link(n + 1)));
  if (!root) expect(own.explain(`c${size - 1}`).length).toBeLessThan(5000);
  root ||= own.add(link(0));
  expect(up).toBe(size);
  await (order === 'first' ? own.stop() : root.remove());
  expect(down).toBe(0);
  await own.stop();
});

describe('T5', () => {
  test.each([
    ['nothing more', (builder) => builder, ['stop', 'destroy']],
    ['a start', (builder) => builder.onStart(() => log.push('start')), ['destroy']],
    ['an init', (builder) => builder.onInit(() => log.push('init')), []],
    ['a field', (builder) => builder.withService(A, { field: 'a' }), []],
  ])(
    'an object that a factory gives too late, and that needs %s, is closed as far as it is up',
    async (_, extend, expected) => {
      const connecting = gate();
      const registration = put(A, 's');
      const pool = component('pool')
        .useFactory(connecting.wait, [A])
        .provides(B)
        .onStop(() => log.push('stop'))
        .onDestroy(() => log.push('destroy'));
      runtime.add(extend(pool), part('user').withService(B));
      void registration.unregister();
      await connecting.open({});
      expect([take(), stateOf('pool')]).toEqual([expected, 'waiting']);
    },
  );

  test.each([
    { hook: 'onStart', outcome: 'open', expected: ['init', 'start', 'stop', 'destroy'] },
    { hook: 'onStart', outcome: 'fail', expected: ['init', 'start', 'destroy'] },
    { hook: 'onInit', outcome: 'open', expected: ['init', 'destroy'] },
    { hook: 'onInit', outcome: 'fail', expected: ['init'] },
  ])('going down during $hook aborts the signal and waits ($outcome)', async ({ hook, outcome, expected }) => {
    const slow = gate();
    let signal: AbortSignal;
    const registration = put(A, 's');
    const pending = (_, context) => {
      signal = context.signal;
      return slow.promise;
    };
    runtime.add(part('a').withService(A).provides(B)[hook](pending), part('user').withService(B));
    expect(signal.aborted).toBe(false);
    const gone = registration.unregister();
    expect([signal.aborted, await isDone(gone)]).toEqual([true, false]);
    await slow[outcome]();
    expect([take(), stateOf('a'), await isDone(gone)]).toEqual([expected.map((word) => `a ${word}`), 'waiting', true]);
  });

  test('each start has a fresh signal, which aborts when the instance begins to stop', async () => {
    const signals = [];
    const slow = gate();
    const registration = put(A, 's');
    runtime.add(
      part('a')
        .provides(B)
        .onInit((_, context) => context.addService(A))
        .onStart((_, { signal }) => signals.push(signal)),
      part('user').withService(B).onStop(slow.wait),
    );
    void registration.unregister();
    expect(signals[0].aborted).toBe(true);
    await slow.open();
    put(A, 's');
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
  });
});

test('T6: in a cycle of stopping instances, one gives up a hold that is not firm', async () => {
  runtime.add(
    part('x')
      .provides(A)
      .withService(B, { ...calls, required: false }),
    part('y').provides(B).withService(A, calls),
  );
  take();
  await runtime.stop();
  expect(take()).toEqual(['x removed y', 'y stop', 'y destroy', 'y removed x', 'x stop', 'x destroy']);
});

describe('T7', () => {
  test.each([
    { where: 'by default', forRuntime: {}, forDefinition: {}, time: 10_000 },
    { where: 'for the runtime', forRuntime: { stopTimeout: 50 }, forDefinition: {}, time: 50 },
    { where: 'for the definition', forRuntime: { stopTimeout: 50 }, forDefinition: { stopTimeout: 700 }, time: 700 },
  ])('a stop that hangs is abandoned after the time set $where', async ({ forRuntime, forDefinition, time }) => {
    useFakeTimers();
    useRuntime(forRuntime);
    const hung = gate();
    const provider = runtime.add(part('p').provides(A));
    runtime.add(part('hanging', forDefinition).withService(A).onStop(hung.wait));
    const removal = provider.remove();
    await vi.advanceTimersByTimeAsync(time - 1);
    expect(await isDone(removal)).toBe(false);
    await vi.advanceTimersByTimeAsync(1);
    expect([await isDone(removal), takeErrors()]).toEqual([
      true,
      [expect.stringMatching(/hanging.*stop|stop.*hanging/s)],
    ]);
    take();
    await hung.fail();
    expect([take(), stateOf('hanging')]).toEqual([[], 'waiting']);
  });

  test('a lease is abandoned too', async () => {
    useFakeTimers();
    const provider = runtime.add(part('p').provides(A));
    runtime.add(part('keeper').withService(A, { required: false, added: (self, a) => self.context.hold(a) }));
    const removal = provider.remove();
    expect(await isDone(removal)).toBe(false);
    await vi.advanceTimersByTimeAsync(10_000);
    expect([await isDone(removal), takeErrors()]).toEqual([true, [expect.stringContaining('keeper')]]);
  });

  test("an abandoned start's late result is ignored", async () => {
    useFakeTimers();
    const hung = gate();
    const removal = runtime.add(part('a').provides(A).onStart(hung.wait)).remove();
    await vi.advanceTimersByTimeAsync(10_000);
    expect(await isDone(removal)).toBe(true);
    expect(takeErrors()).toEqual([expect.stringContaining('a kept a teardown waiting in start for 10000 ms')]);
    take();
    await hung.open();
    expect([take(), runtime.find(A)]).toEqual([[], undefined]);
  });

  test('a slow start that blocks no teardown is only reported', async () => {
    useFakeTimers();
    const slow = gate();
    runtime.add(part('slow').onStart(slow.wait));
    await vi.advanceTimersByTimeAsync(60_000);
    expect(warnings).toEqual([expect.stringContaining('slow')]);
    expect(events).toContainEqual({ kind: 'warning', name: 'slow', message: warnings[0] });
    await slow.open();
    expect(stateOf('slow')).toBe('active');
  });
});

describe('T8', () => {
  test('stop starts and rebinds nothing, and stops consumers first', async () => {
    runtime.add(
      part('best').provides(A, { 'service.ranking': 1 }),
      traced(component('user'), [A])
        .withService(A, swaps)
        .onStop(() => Promise.resolve()),
      part('spare').provides(A),
      layer('x', A),
    );
    take();
    await runtime.stop();
    expect(log[0]).toBe('user stop');
    expect(log.filter((line) => /init|start|added|swap/.test(line))).toEqual([]);
  });

  test('it never rejects, and may be called twice', async () => {
    const slow = gate();
    runtime.add(part('a').onStop(slow.wait));
    const stops = [runtime.stop(), runtime.stop()];
    expect([runtime.state, await isDone(stops[1])]).toEqual(['stopping', false]);
    await slow.fail();
    await Promise.all([...stops, runtime[Symbol.asyncDispose]()]);
    expect(runtime.state).toBe('stopped');
    expect(takeErrors()).toEqual(['a threw in stop: boom']);
  });

  test('a process exits by itself afterwards', async () => {
    const main = `
      import { component, createRuntime, service } from 'mortise';
      const [A, B] = [service('A'), service('B')];
      const hour = 3_600_000;
      const runtime = createRuntime({ stopTimeout: hour, logger: { warn() {}, error() {} } });
      const registration = runtime.register(A, { async call() {} });
      const user = {};
      runtime.add(
        component('retrying', { retry: { delay: hour, maxDelay: hour } }).useFactory(() => { throw new Error('no'); }),
        component('user').useValue(user).withService(A, { field: 'a', timeout: hour }),
        component('slow').useValue({}).onStart((_, { signal }) => new Promise((resolve) => signal.addEventListener('abort', resolve))),
      );
      await registration.unregister();
      const waits = Promise.allSettled([user.a.call(), runtime.waitFor(B, { timeout: hour })]);
      await runtime.stop();
      console.log((await waits).map(({ reason }) => reason.code).join(), process.getActiveResourcesInfo().includes('Timeout'));`;
    expect(await createProject({ 'main.js': main }).node('main.js')).toEqual({
      code: 0,
      stdout: 'stopped,stopped false\n',
      stderr: '',
    });
  });

  test('runtimes share no state', async () => {
    const other = createRuntime();
    const shared = part('a').provides(A);
    runtime.add(shared);
    await runtime.config.update('c', {});
    expect([other.find(A), other.config.list()]).toEqual([undefined, []]);
    other.add(shared);
    expect(other.inspect()).toEqual(runtime.inspect());
    await other.stop();
    expect(stateOf('a')).toBe('active');
  });
});

describe('T9', () => {
  test('update and delete resolve once queued, and settled when done', async () => {
    const slow = gate();
    runtime.add(part('a').withConfiguration('c', { updated: slow.wait }));
    expect([await isDone(runtime.config.update('c', {})), await isDone(runtime.config.delete('c'))]).toEqual([
      true,
      true,
    ]);
    const settled = runtime.settled();
    expect(await isDone(settled)).toBe(false);
    await slow.open();
    expect(await isDone(settled)).toBe(true);
  });

  test('restart resolves when the instance is up again', async () => {
    const slow = gate();
    const restart = runtime.add(part('a').onStart(vi.fn(slow.wait).mockImplementationOnce(() => {}))).restart();
    expect(await isDone(restart)).toBe(false);
    await slow.open();
    expect([await isDone(restart), stateOf('a')]).toEqual([true, 'active']);
  });

  test('remove does not wait for unrelated work', async () => {
    runtime.add(part('slow').onStart(gate().wait));
    expect(await isDone(runtime.add(part('a')).remove())).toBe(true);
  });

  test.each([
    ['remove', (own) => own.add(part('child').withService(A)).remove()],
    ['restart', (own) => own.add(part('child').withService(A)).restart()],
    ['unregister', (own) => own.register(B, {}).unregister()],
    ['settled', (own) => own.settled()],
    ['stop', (own) => own.stop()],
  ])('an instance that awaits %s through its context does not wait for itself', async (_, act) => {
    runtime.add(
      part('a')
        .provides(A)
        .onStart(async (_, context) => {
          await null;
          await act(context.runtime);
        }),
    );
    await flush();
    expect(stateOf('a')).toBe('active');
  });
});
