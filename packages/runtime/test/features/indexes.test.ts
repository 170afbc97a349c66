// Lookups, collections, stores and explanations are kept current change by change. Each must equal a fresh look.
import fc from 'fast-check';
import { component, createRuntime, factoryComponent } from 'mortise';
import { expect, test } from 'vitest';
import { A, B, C, log, names, part, runtime } from '../support.js';

const SEEDED = { seed: 7, numRuns: 100 };

test('get, a field, a collection and a store agree with a sort of all services', () => {
  const step = fc.record({ slot: fc.nat(15), ranking: fc.option(fc.integer({ min: -1, max: 2 }), { freq: 3 }) });
  const property = fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
    const own = createRuntime();
    const self = {};
    own.add(
      component('consumer')
        .useValue(self)
        .withService(A, { field: 'all', many: true, required: false })
        .withService(A, { field: 'best', required: false }),
    );
    const [followed, polled] = [own.watch(A), own.watch(A)];
    let heard = followed.getSnapshot();
    followed.subscribe(() => {
      heard = followed.getSnapshot();
    });
    const live = new Map();
    for (const [age, { slot, ranking }] of steps.entries()) {
      const known = live.get(slot);
      const properties = { 'service.ranking': ranking };
      if (ranking === null) {
        live.delete(slot);
        void known?.registration.unregister();
      } else if (known) {
        known.ranking = ranking;
        known.registration.update(properties);
      } else live.set(slot, { name: age, ranking, registration: own.register(A, { name: age }, properties) });
      const expected = names([...live.values()].sort((a, b) => b.ranking - a.ranking || a.name - b.name));
      expect([own.find(A)?.name, self.best?.name]).toEqual([expected[0], expected[0]]);
      expect(names(self.all)).toEqual(expected);
      for (const snapshot of [heard, polled.getSnapshot()])
        expect(snapshot.map(({ service }) => service.name)).toEqual(expected);
    }
  });
  fc.assert(property, SEEDED);
});

test('an explanation does not depend on what was asked before', async () => {
  const definitions = [
    factoryComponent('a', 'a', { propagate: true })
      .useFactory(() => ({}))
      .withService(C)
      .provides(A),
    factoryComponent('b', 'b', { same: 'tenant' })
      .useFactory(() => ({}), [A])
      .provides(B),
    component('c')
      .useFactory(() => ({}))
      .withConfiguration('c~0', { propagate: true })
      .provides(C),
    component('d').withService(B, { filter: { tenant: 1 } }),
  ];
  const step = fc.oneof(
    fc.record({ definition: fc.nat(3) }),
    fc.record({ pid: fc.constantFrom('a~0', 'a~1', 'b~0', 'b~1', 'c~0'), tenant: fc.option(fc.nat(1)) }),
  );
  const play = async (steps, asking) => {
    // Its component "a" takes the services of any tenant, which is warned of.
    const own = createRuntime({ logger: { warn() {}, error: console.error } });
    const handles = new Map();
    for (const { definition, pid, tenant } of steps) {
      if (pid) await (tenant === null ? own.config.delete(pid) : own.config.update(pid, { tenant }));
      else if (!handles.has(definition)) handles.set(definition, own.add(definitions[definition]));
      else
        await handles
          .get(definition)
          .remove()
          .then(() => handles.delete(definition));
      if (asking) own.explain();
    }
    const causes = ['a', 'b', 'b/1', 'c', 'd'].map((name) =>
      own
        .causes(name)
        .map((cause) => [cause.name, cause.reasons.map(({ message }) => message), cause.waitsFor.toSorted()])
        .sort(),
    );
    await own.stop();
    return causes;
  };
  const property = fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), async (steps) => {
    expect(await play(steps, true)).toEqual(await play(steps, false));
  });
  await fc.assert(property, SEEDED);
});

test('a handle hears of its own components only, until it unsubscribes', async () => {
  const [one, other] = [runtime.add(part('one')), runtime.add(part('other'))];
  const heard = [];
  const listener = ({ name, state }) => heard.push(`${name} ${state}`);
  const unsubscribe = one.subscribe(listener);
  one.subscribe(listener)();
  await other.restart();
  await one.restart();
  unsubscribe();
  await one.remove();
  expect(heard).toEqual(['one stopping', 'one waiting', 'one starting', 'one active']);
});

test('reading `stopped` again makes nothing new', async () => {
  const child = runtime.child('child');
  const { stopped } = child;
  expect(child.stopped).toBe(stopped);
  void stopped.then(() => log.push('stopped'));
  await child.stop();
  expect(log).toEqual(['stopped']);
});
