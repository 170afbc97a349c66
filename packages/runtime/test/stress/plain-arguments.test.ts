// An instance with only plain arguments takes a short path until it is looked at. Looking must change nothing.
import fc from 'fast-check';
import { aspect, component, createRuntime, service } from 'mortise/runtime';
import { expect, test } from 'vitest';

const { MORTISE_STRESS_RUNS = '1000', MORTISE_STRESS_SEED = '1' } = process.env;
const KEYS = 5;
const keyOf = (n) => service(`k${n}`);
const turn = () => new Promise(setImmediate);

// A component needs only lower keys than it provides, so which of two siblings goes first decides nothing.
const definition = fc.record({
  level: fc.integer({ min: 1, max: KEYS }),
  needs: fc.array(fc.nat(KEYS - 1), { maxLength: 5 }),
  start: fc.constantFrom('none', 'none', 'none', 'throws', 'waits', 'waits and throws'),
  stop: fc.constantFrom('none', 'returns', 'returns', 'throws', 'waits', 'rejects'),
});
const step = fc.record({
  kind: fc.constantFrom(
    ...'add add add register register remove remove restart rank aspect factory release'.split(' '),
  ),
  definition,
  index: fc.nat(20),
});

async function play(steps, looksAt) {
  const runtime = createRuntime({ logger: { warn() {}, error() {} } });
  const calls = {};
  const [removers, handles, registrations, gates] = [[], [], [], []];
  const note = (name, text) => {
    calls[name] = [...(calls[name] ?? []), text];
  };
  const gate = () => new Promise((resolve) => gates.push(resolve));

  function build(name, { level, needs, start, stop }) {
    class Part {
      constructor(...parts) {
        Object.assign(this, { name, parts });
        note(name, `new(${parts.map((part) => part.name)})`);
        if (start === 'throws') throw new Error('no');
      }
    }
    let builder = component(name).useClass(
      Part,
      needs.map((n) => keyOf(n % level)),
    );
    if (start.startsWith('waits'))
      builder = builder.onStart(() => gate().then(() => start === 'waits' || Promise.reject(new Error('no'))));
    if (stop !== 'none')
      builder = builder.onStop((self) => {
        self.isStopped = true;
        note(name, self.parts.some((part) => part.isStopped) ? 'stop after a provider' : 'stop');
        if (stop === 'throws') throw new Error('no');
        return stop === 'returns' ? undefined : gate().then(() => stop === 'waits' || Promise.reject(new Error('no')));
      });
    return level < KEYS ? builder.provides(keyOf(level)) : builder;
  }

  const keep = (handle) => handles.push(handle) && removers.push(() => handle.remove());
  const publish = (made) => registrations.push(made) && removers.push(() => made.unregister());
  for (const [at, { kind, definition, index }] of steps.entries()) {
    const name = `${kind}${at}`;
    const key = keyOf(index % 2 && index % KEYS);
    if (kind === 'add') keep(runtime.add(build(name, definition)));
    else if (kind === 'register') publish(runtime.register(key, { name }));
    else if (kind === 'factory') publish(runtime.registerFactory(key, { create: () => ({ name }) }));
    else if (kind === 'aspect') keep(runtime.add(aspect(name, key).useFactory(() => ({ name }))));
    else if (kind === 'restart') void handles[index % handles.length]?.restart();
    else if (kind === 'release') for (const open of gates.splice(0)) open();
    else if (kind === 'remove')
      void removers[index % removers.length]?.().then(() => note(name, `done by ${calls.at}`));
    else {
      try {
        registrations[index % registrations.length]?.update({ 'service.ranking': at });
      } catch (error) {
        expect(error.code).toBe('stopped');
      }
    }
    calls.at = at;
    if (looksAt(at)) runtime.inspect();
    await turn();
  }
  const states = runtime.inspect().instances.map(({ name, state }) => `${name} ${state}`);
  let isStopped = false;
  void runtime.stop().then(() => {
    isStopped = true;
  });
  for (let turns = 0; !isStopped && turns < 100; turns++) {
    for (const open of gates.splice(0)) open();
    await turn();
  }
  return { calls, states, isStopped };
}

test('components do the same whether they are inspected always, once or never', { timeout: 600_000 }, () =>
  fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 24, size: 'max' }), fc.nat(23), async (steps, once) => {
      const inspected = await play(steps, () => true);
      expect(inspected.isStopped).toBe(true);
      expect(Object.values(inspected.calls).flat()).not.toContain('stop after a provider');
      expect(await play(steps, () => false)).toEqual(inspected);
      expect(await play(steps, (at) => at === once)).toEqual(inspected);
    }),
    { seed: Number(MORTISE_STRESS_SEED), numRuns: Number(MORTISE_STRESS_RUNS) },
  ),
);

test.each([false, true])(
  'one that loses its argument as it fails waits for it again (inspected: %s)',
  async (looks) => {
    const runtime = createRuntime({ logger: { warn() {}, error() {} } });
    let registration: { unregister(): unknown } | undefined;
    class Part {
      constructor() {
        void registration?.unregister();
        throw new Error('no');
      }
    }
    runtime.add(component('part').useClass(Part, [keyOf(0)]));
    if (looks) runtime.inspect();
    runtime.add(
      component('host').onStart(() => {
        registration = runtime.register(keyOf(0), {});
      }),
    );
    await runtime.settled();
    expect(runtime.inspect().instances.find(({ name }) => name === 'part')?.state).toBe('waiting');
  },
);
