// Dependencies and state that an object decides on while it runs.

import { adapter, configuration } from 'mortise';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import {
  A,
  B,
  boom,
  calls,
  flush,
  gate,
  part,
  propertiesOf,
  put,
  runtime,
  snapshotOf,
  stateOf,
  states,
  take,
  takeErrors,
  traced,
} from '../support.js';

describe('named dependencies', () => {
  test.each([
    [{ store: { filter: { kind: 'sql' }, propagate: ['kind'] } }],
    [{ 'store.filter': '(kind=sql)', 'store.propagate': 'true' }],
    [new Map([['store', { filter: '(kind=sql)', propagate: true }]])],
  ])('init sets the filter and propagate with %o', async (settings) => {
    put(A, 'file', { kind: 'file' });
    runtime.add(
      part('a')
        .provides(B)
        .withService(A, { name: 'store', field: 'store' })
        .onInit(async () => settings),
    );
    await flush();
    expect([stateOf('a'), runtime.explain('a')]).toEqual(['initialized', expect.stringContaining('kind=file')]);
    put(A, 'sql', { kind: 'sql' });
    expect([runtime.get(B).store.name, propertiesOf(B)]).toEqual(['sql', { kind: 'sql' }]);
  });

  test('init makes one optional, and one that it leaves out stays as declared', () => {
    put(B, 'b');
    runtime.add(
      part('a')
        .withService(A, { name: 'x' })
        .withService(B, { ...calls, name: 'y' })
        .onInit(() => ({ x: { required: false } })),
    );
    expect(take('a')).toEqual(['init', 'added b', 'start']);
  });

  test.each([
    ['a callback', { updated: (self, values) => Object.assign(self, { values }) }],
    ['a field', { field: 'values' }],
  ])('init sets the pid of a configuration in %s', async (_, delivery) => {
    const Sized = configuration('unused', z.object({ n: z.number() }));
    runtime.add(
      part('a')
        .provides(A)
        .withConfiguration(Sized, { name: 'c', ...delivery })
        .onInit(() => ({ c: { pid: 'chosen', propagate: true } })),
    );
    expect(runtime.explain('a')).toContain('chosen');
    await runtime.config.update('chosen', { n: '1' });
    await runtime.config.update('chosen', { n: '2' });
    expect([runtime.get(A).values, propertiesOf(A)]).toEqual([{ n: 2 }, { n: 2 }]);
    await expect(runtime.config.update('chosen', { n: 'x' })).rejects.toMatchObject({ code: 'invalid-configuration' });
  });

  test.each([
    { mistake: 'an unknown name', settings: { stoer: {} }, message: /stoer/ },
    { mistake: 'a malformed filter', settings: { store: { filter: '(a' } }, message: /filter/ },
    { mistake: 'an unknown option', settings: { store: { fliter: '' } }, message: /fliter/ },
  ])('settings with $mistake fail the instance', ({ settings, message }) => {
    runtime.add(
      part('a')
        .withService(A, { name: 'store' })
        .onInit(() => settings),
    );
    expect([stateOf('a'), takeErrors()]).toEqual(['failed', [expect.stringMatching(message)]]);
    expect(take('a')).toEqual(['init', 'destroy']);
  });
});

describe('adding to a running instance', () => {
  test('a missing required dependency stops it, until that is removed', () => {
    runtime.add(part('a').provides(B));
    const dependency = runtime.get(B).context.addService(A);
    expect(snapshotOf('a')).toMatchObject({ state: 'initialized', dependencies: [{ available: false }] });
    dependency.remove();
    dependency.remove();
    expect([take('a'), snapshotOf('a').dependencies]).toEqual([['init', 'start', 'stop', 'start'], []]);
  });

  test('a present one is injected with no restart; removing it lets go', async () => {
    const registration = put(A, 's', { n: 1 });
    runtime.add(part('a').provides(B));
    const self = runtime.get(B);
    const dependency = self.context.addService(A, { ...calls, field: 'a', propagate: true });
    expect([self.a.name, propertiesOf(B)]).toEqual(['s', { n: 1 }]);
    dependency.remove();
    expect([self.a, propertiesOf(B)]).toEqual([undefined, {}]);
    await registration.unregister();
    expect(take('a')).toEqual(['init', 'start', 'added s', 'removed s']);
  });

  test('one that removes itself in added still gets its removed', () => {
    runtime.add(part('a').provides(B));
    const dependency = runtime
      .get(B)
      .context.addService(A, { required: false, removed: calls.removed, added: () => dependency.remove() });
    put(A, 's');
    put(A, 't');
    expect(take('a')).toEqual(['init', 'start', 'removed s']);
  });

  test('from start it is refused, saying where it belongs', () => {
    runtime.add(part('a').onStart((_, context) => context.addService(A)));
    expect([stateOf('a'), takeErrors()]).toEqual(['failed', [expect.stringContaining('Add it from init')]]);
  });

  test('the context of an object that has gone does not touch its successor', async () => {
    const handle = runtime.add(part('a').provides(B));
    const { context } = runtime.get(B);
    await handle.restart();
    context.addService(A);
    context.setProperties({ stale: true });
    expect([stateOf('a'), propertiesOf(B), context.signal.aborted]).toEqual(['active', {}, true]);
  });
});

describe('a controller', () => {
  function controlled(builder) {
    const controllers = [];
    return [controllers, runtime.add(builder.withController((_, controller) => controllers.push(controller)))];
  }

  test('starts and stops the same object; a new object begins off', async () => {
    const [controllers, handle] = controlled(part('a'));
    for (const call of ['start', 'start', 'stop', 'start']) controllers[0][call]();
    expect(take('a')).toEqual(['init', 'start', 'stop', 'start']);
    await handle.restart();
    controllers[0].start();
    expect(stateOf('a')).toBe('initialized');
    controllers[1].start();
    expect(stateOf('a')).toBe('active');
  });

  test('each instance has its own', () => {
    put(A, 's');
    put(A, 't');
    const [controllers] = controlled(traced(adapter('ad', A)));
    controllers[0].start();
    expect(Object.values(states()).sort()).toEqual(['active', 'initialized']);
  });

  test('stop and start during a pending start begin again with a fresh signal', async () => {
    const slow = gate();
    const [controllers] = controlled(part('a').provides(A).onStart(slow.wait));
    for (const call of ['start', 'stop', 'start']) controllers[0][call]();
    await slow.open();
    expect(runtime.get(A).context.signal.aborted).toBe(false);
  });
});

test("a handle's listener hears only its own instances, to the end, and may throw", async () => {
  const heard = [];
  const handle = runtime.add(part('a').withService(A).onStop(boom));
  handle.subscribe((event) => heard.push(event.state ?? event.kind));
  handle.subscribe(() => heard.push('unsubscribed'))();
  runtime.add(part('other').withService(A));
  put(A, 's');
  await handle.remove();
  expect(heard.filter((word) => word !== 'waiting')).toEqual(['starting', 'active', 'stopping', 'error', 'removed']);
  expect(takeErrors()).toEqual(['a threw in stop: boom']);
  const unsubscribe = runtime.subscribe(boom);
  runtime.add(part('b'));
  unsubscribe();
  expect([stateOf('b'), takeErrors()[0]]).toEqual(['active', expect.stringContaining('boom')]);
});
