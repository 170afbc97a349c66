import { component } from 'mortise';
import { describe, expect, test, vi } from 'vitest';
import {
  A,
  B,
  boom,
  C,
  calls,
  D,
  errors,
  events,
  flush,
  gate,
  log,
  note,
  part,
  propertiesOf,
  put,
  runtime,
  stateOf,
  take,
  takeErrors,
  updated,
} from '../support.js';

test('L1: nothing is built until all is there, and each activation builds anew', async () => {
  const make = vi.fn(() => ({}));
  const ready = {};
  runtime.add(
    component('a').useFactory(make).withService(A).withConfiguration('c').provides(B),
    component('b').useValue(ready).withService(B).provides(C),
  );
  await runtime.config.update('c', {});
  expect(make).not.toHaveBeenCalled();
  const registration = put(A, 's');
  const first = runtime.get(B);
  await registration.unregister();
  put(A, 's');
  expect(runtime.get(B)).not.toBe(first);
  expect(runtime.get(C)).toBe(ready);
});

test("L1: a factory's promise is awaited", async () => {
  const made = gate();
  runtime.add(component('a').useFactory(made.wait).provides(A));
  expect(stateOf('a')).toBe('starting');
  await made.open({ name: 'late' });
  expect(runtime.get(A).name).toBe('late');
});

describe.each([
  ['synchronous', (callback) => callback],
  ['asynchronous', (callback) => (self, other) => Promise.resolve().then(() => callback(self, other))],
])('with %s callbacks', (_, timed) => {
  const logged = { added: timed(calls.added), removed: timed(calls.removed) };
  const step = (word) =>
    timed((self, context) => {
      log.push(`a ${word}${runtime.find(D) ? ' published' : ''} ${self.a.name},${self.c?.name}`);
      if (word === 'init') context.addService(C, { ...logged, field: 'c' });
      if (word === 'init' || word === 'start')
        for (const n of [1, 2]) context.defer(() => log.push(`a undo ${word} ${n}`));
    });

  test('L2, L3: the way up and the way down', async () => {
    for (const [key, name] of [
      [A, 'required'],
      [B, 'optional'],
      [C, 'bound'],
    ])
      put(key, name);
    await runtime.config.update('c', {});
    const handle = runtime.add(
      component('a')
        .useFactory(() => ({ name: 'a' }))
        .provides(D)
        .withService(B, { ...logged, required: false })
        .withService(A, { ...logged, field: 'a' })
        .withConfiguration('c', { updated: step('updated') })
        .onInit(step('init'))
        .onStart(step('start'))
        .onRegistered(step('registered'))
        .onStop(step('stop'))
        .onUnregistered(timed(note('unregistered')))
        .onDestroy(timed(note('destroy'))),
    );
    await handle.ready();
    await runtime.settled();
    expect(take('a')).toEqual([
      'updated required,undefined',
      'added required',
      'init required,undefined',
      'added bound',
      'start required,bound',
      'added optional',
      'registered published required,bound',
    ]);
    await handle.remove();
    expect(take('a')).toEqual([
      'removed optional',
      'stop required,bound',
      'undo start 2',
      'undo start 1',
      'removed bound',
      'unregistered',
      'destroy',
      'undo init 2',
      'undo init 1',
      'removed required',
    ]);
  });
});

test('L3: a provider is withdrawn at once, and stops when nobody holds it', async () => {
  const slow = gate();
  const provider = runtime.add(part('p').provides(A));
  runtime.add(
    part('c')
      .withService(A, { field: 'a', removed: slow.wait })
      .onStop((self) => log.push(self.a.name)),
  );
  take();
  void provider.remove();
  await flush();
  expect([runtime.find(A), stateOf('p'), take()]).toEqual([undefined, 'stopping', ['p', 'c stop', 'c destroy']]);
  await slow.open();
  expect(take()).toEqual(['p stop', 'p destroy']);
});

test('L4: losing what init added keeps the object', async () => {
  runtime.add(
    part('a')
      .provides(B)
      .onInit((_, context) => context.addService(A)),
  );
  expect(stateOf('a')).toBe('initialized');
  const registration = put(A, 's');
  const object = runtime.get(B);
  await registration.unregister();
  expect([stateOf('a'), runtime.find(B)]).toEqual(['initialized', undefined]);
  put(A, 's');
  expect(runtime.get(B)).toBe(object);
  expect(take('a')).toEqual(['init', 'start', 'stop', 'start']);
});

describe.each([
  ['throws', boom],
  ['rejects', async () => boom()],
])('L5: a callback that %s', (_, fail) => {
  test.each([
    { where: 'the constructor', spoil: (a) => a.useFactory(fail), expected: [], reportedAs: 'its factory' },
    {
      where: 'a configuration callback',
      spoil: (a) => a.withConfiguration('c', { required: false, updated: fail }),
      expected: [],
      reportedAs: 'updated',
    },
    {
      where: 'a required added',
      spoil: (a) => a.withService(A, { ...calls, added: fail }),
      expected: ['added s', 'removed s'],
      reportedAs: 'added(s)',
    },
    { where: 'init', spoil: (a) => a.onInit(fail), expected: ['added s', 'init', 'removed s'], reportedAs: 'init' },
    {
      where: 'start',
      spoil: (a) => a.onStart(fail),
      expected: ['added s', 'init', 'start', 'destroy', 'removed s'],
      reportedAs: 'start',
    },
  ])('in $where fails the instance and is undone', async ({ where, spoil, expected, reportedAs }) => {
    put(A, 's');
    const base = where === 'the constructor' ? component('a') : part('a');
    const handle = runtime.add(spoil(base.withService(A, calls)).provides(B));
    await expect(handle.ready()).rejects.toThrow(/boom/);
    expect([take('a'), stateOf('a'), runtime.find(B)]).toEqual([expected, 'failed', undefined]);
    expect(events.filter(({ kind }) => kind === 'error')).toMatchObject([{ name: 'a', error: errors[0] }]);
    expect(errors[0].cause.message).toBe('boom');
    expect(takeErrors()).toEqual([`a failed in ${reportedAs}: boom`]);
  });

  test('anywhere else is reported, and the instance goes on', async () => {
    const registration = put(A, 's');
    const handle = runtime.add(
      part('a')
        .withService(A, { ...calls, required: false, added: fail })
        .withService(A, { changed: fail, removed: fail })
        .withConfiguration('c', { required: false, updated: (_, { bad }) => bad && fail() })
        .onStart((_, context) => context.defer(fail))
        .provides(B)
        .onRegistered(fail)
        .onStop(fail)
        .onUnregistered(fail)
        .onDestroy(fail),
    );
    await runtime.settled();
    registration.update({ n: 1 });
    await runtime.config.update('c', { bad: true });
    await runtime.settled();
    expect(stateOf('a')).toBe('active');
    await handle.remove();
    expect(take('a')).toEqual(['init', 'start', 'stop', 'destroy']);
    expect(takeErrors()).toEqual([
      'a threw in added(s): boom',
      'a threw in registered: boom',
      'a threw in changed(A#1): boom',
      'a threw in updated: boom',
      'a threw in stop: boom',
      'a threw in a clean-up: boom',
      'a threw in unregistered: boom',
      'a threw in destroy: boom',
      'a threw in removed(A#1): boom',
    ]);
  });
});

test('L5: what a failed start deferred and registered is undone', () => {
  runtime.add(
    part('a').onStart((_, context) => {
      context.defer(() => log.push('a undo'));
      put(A, 'own', {}, context.runtime);
      boom();
    }),
  );
  expect([take('a'), runtime.find(A)]).toEqual([['init', 'start', 'undo', 'destroy'], undefined]);
  expect(takeErrors()).toEqual(['a failed in start: boom']);
});

test.each([
  { change: 'restart()', state: 'active', act: ({ handle }) => handle.restart() },
  { change: 'new values', state: 'active', act: () => runtime.config.update('c', { n: 1 }) },
  { change: 'a better required service', state: 'active', act: () => put(A, 'better', { 'service.ranking': 1 }) },
  {
    change: 'new properties of a required service',
    state: 'active',
    act: ({ registration }) => registration.update({ n: 1 }),
  },
  { change: 'equal values', state: 'failed', act: () => runtime.config.update('c', {}) },
  { change: 'an optional service', state: 'failed', act: () => put(B, 'optional') },
])('L5: after $change a failed instance is $state', async ({ state, act }) => {
  const registration = put(A, 's');
  await runtime.config.update('c', {});
  const a = part('a').withService(A).withService(B, { required: false }).withConfiguration('c', { updated });
  const handle = runtime.add(a.onStart(vi.fn().mockImplementationOnce(boom)));
  await act({ handle, registration });
  expect(stateOf('a')).toEqual(state);
  expect(takeErrors()).toEqual(['a failed in start: boom']);
});

test('L6: propagated, then own, then configuration, then setProperties', async () => {
  put(A, 's', { a: 'service', b: 'service', c: 'service', d: 'service', 'service.ranking': 7 });
  await runtime.config.update('c', { c: 'config', d: 'config', nested: { n: 1 }, nothing: null });
  runtime.add(
    part('p')
      .provides(B, { b: 'own', c: 'own', d: 'own' })
      .withConfiguration('c', { propagate: true })
      .withService(A, { propagate: true })
      .onStart((_, context) => context.setProperties({ d: 'set' })),
  );
  expect(propertiesOf(B)).toEqual({ a: 'service', b: 'own', c: 'config', d: 'set' });
  expect(runtime.references(B)[0].properties.objectClass).toEqual(['test#B']);
  expect(runtime.get(B).context.properties).toMatchObject(propertiesOf(B));
  runtime.get(B).context.setProperties({ e: 1 });
  expect(propertiesOf(B)).toMatchObject({ d: 'config', e: 1 });
});

test('L6: a list propagates only those keys, and follows the service', () => {
  const registration = put(A, 's', { a: 1, b: 2 });
  runtime.add(
    part('p')
      .provides(B)
      .withService(A, { propagate: ['a', 'absent', 'service.ranking'] }),
  );
  registration.update({ a: 3, b: 2, 'service.ranking': 4 });
  expect(propertiesOf(B)).toEqual({ a: 3 });
});

test('L6: precedence holds between keys that differ in case', async () => {
  put(A, 's', { Color: 'service' });
  runtime.add(part('p').provides(B, { color: 'own' }).withService(A, { propagate: true }));
  expect([runtime.getAll(B, '(color=own)').length, runtime.getAll(B, '(color=service)').length]).toEqual([1, 0]);
});

test('L7: a key that starts with a dot reaches the component and nothing else', async () => {
  await runtime.config.update('c', { '.key': 'hunter2', open: 1 });
  runtime.add(
    part('p')
      .provides(A)
      .withConfiguration('c', { field: 'values', propagate: ['.key', 'open'] }),
  );
  expect([runtime.get(A).values['.key'], propertiesOf(A)]).toEqual(['hunter2', { open: 1 }]);
  expect(JSON.stringify([events, runtime.inspect(), runtime.explain()])).not.toContain('hunter2');
});
