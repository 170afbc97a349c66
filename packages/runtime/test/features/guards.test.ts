import { aspect, ComponentContext, component, service } from 'mortise';
import { describe, expect, test } from 'vitest';
import { A, B, flush, runtime } from '../support.js';

const guard = (options = {}, key = A) =>
  aspect('auth', key, { guard: true, ...options }).useFactory(() => ({ read: async () => 'denied' }));
const bare = { read: async () => 'secret' };
const vault = () => component('vault').useValue(bare).provides(A);
const why = () => ({ reason: 'Its plug-in is away.', fix: 'Bring it back.' });

describe('a guard that goes together with its service lets no waiting call through', () => {
  const waiting = () => guard().withService(B);
  const ways = {
    "the runtime's stop": () => {
      runtime.add(waiting());
      runtime.register(A, bare);
      return () => runtime.stop();
    },
    "a child's stop": () => {
      const child = runtime.child('plug-in');
      child.add(waiting(), vault());
      return () => child.stop();
    },
    "a child's stop, where a component registered the service": () => {
      const child = runtime.child('plug-in');
      child.add(
        waiting(),
        component('maker').useFactory((context) => context.runtime.register(A, bare), [ComponentContext]),
      );
      return () => child.stop();
    },
    'the removal of one add': () => {
      const handle = runtime.add(waiting(), vault());
      return () => handle.remove();
    },
  };

  test.each(Object.keys(ways))('%s', async (way) => {
    const end = ways[way]();
    const seen = [];
    const store = runtime.watch(A);
    store.subscribe(() => seen.push(...store.getSnapshot()));
    runtime.waitFor(A).then(
      (found) => seen.push(found),
      () => {},
    );
    await end();
    await flush();
    expect(seen).toEqual([]);
  });
});

test("a child's stop lifts its guard from a service that stays", async () => {
  const child = runtime.child('plug-in');
  child.add(guard());
  runtime.register(A, bare);
  await child.stop();
  expect(runtime.get(A)).toBe(bare);
});

test('a closed guard hides what it covers from lookups and aspects, and says why', () => {
  runtime.register(A, bare, { tenant: 'acme' });
  const open = runtime.guards.close({ name: 'auth', service: 'test#A', filter: { tenant: 'acme' } }, why);
  runtime.register(A, bare, { tenant: 'other' });
  runtime.add(
    aspect('cache', A, { filter: { tenant: 'acme' } }).useFactory(() => ({})),
    component('api').withService(A, { filter: { tenant: 'acme' } }),
  );
  expect(runtime.references(A).map(({ properties }) => properties.tenant)).toEqual(['other']);
  const words = 'A is there, but hidden. Its plug-in is away.\n  Fix: Bring it back.';
  expect(runtime.explain('api')).toBe(`api cannot start: the ${words}`);
  expect(runtime.explain('cache')).toBe(`cache/A#1 cannot start: the ${words}`);
  expect(() => runtime.get(A, { tenant: 'acme' })).toThrow(`The ${words}`);
  open();
  expect(runtime.explain()).toBe('Every component is active.');
});

test('a closed guard covers every class of its name', () => {
  const [old, reloaded] = [1, 2].map(() => class Vault {});
  runtime.register(old, {});
  const open = runtime.guards.close(runtime.guards.among(guard({}, old))[0], why);
  runtime.register(reloaded, {});
  expect([runtime.find(old), runtime.find(reloaded)]).toEqual([undefined, undefined]);
  open();
  expect([runtime.find(old), runtime.find(reloaded)]).toEqual([{}, {}]);
});

test('guards are described as data, before they are added and as they come and go', async () => {
  const components = [guard({ filter: { level: [1, 2] } }), guard({ filter: '(a=b)' }, service('x#Y')), vault()];
  expect(runtime.guards.among(components)).toEqual([
    { name: 'auth', service: 'test#A', filter: { level: [1, 2] } },
    { name: 'auth', service: 'x#Y', filter: '(a=b)' },
  ]);
  const heard = [];
  runtime.guards.subscribe(({ change, owners }) => heard.push(`${change} ${owners.join('/')}`));
  const child = runtime.child('plug-in');
  await child.add(guard()).remove();
  await child
    .add(component('maker').useFactory((context) => context.runtime.add(guard()), [ComponentContext]))
    .remove();
  expect(heard).toEqual(['added plug-in', 'removed plug-in', 'added plug-in/maker', 'lost plug-in/maker']);
});
