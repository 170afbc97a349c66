import { handler } from 'mortise';
import { expect, test } from 'vitest';
import {
  A,
  B,
  boom,
  C,
  log,
  note,
  part,
  pathOf,
  runtime,
  snapshotOf,
  stateOf,
  states,
  take,
  takeErrors,
} from '../support.js';

const needsClock = handler('clocked', (builder) =>
  builder.definition.properties.clocked ? builder.withService(C) : undefined,
);
const clocked = (name) => part(name).withProperties({ clocked: true });

test('a handler extends what is added with it or later, until it is removed', async () => {
  runtime.add(clocked('before'));
  const handle = runtime.add(clocked('with'), needsClock);
  runtime.child('child').add(clocked('later'), part('plain'));
  expect(states()).toEqual({ before: 'active', with: 'waiting', later: 'waiting', plain: 'active' });
  expect(snapshotOf('later').dependencies).toMatchObject([{ on: 'test#C', available: false }]);
  await handle.remove();
  runtime.add(clocked('after'));
  expect(stateOf('after')).toBe('active');
});

test('a handler goes with its owner', async () => {
  const child = runtime.child('plug-in');
  child.add(needsClock);
  await child.stop();
  runtime.add(clocked('a'));
  expect(stateOf('a')).toBe('active');
});

test("a handler's callbacks start after the component's own, and stop before", async () => {
  await runtime
    .add(
      handler('scheduled', (builder) => builder.onStart(note('schedule')).onStop(note('cancel'))),
      part('a'),
    )
    .remove();
  expect(take('a')).toEqual(['init', 'start', 'schedule', 'cancel', 'stop', 'destroy']);
});

test('a handler that throws refuses the whole add, by name, and is not installed', () => {
  expect(() => runtime.add(part('a'), handler('broken', boom))).toThrow(/broken.*boom/s);
  runtime.add(part('b'));
  expect(states()).toEqual({ b: 'active' });
});

test('wrappers nest; consumers get the outermost, and callbacks the object', async () => {
  const wrapping = (name) => (builder) => builder.wrap((next) => ({ name, next }));
  const handle = runtime.add(handler('outer', wrapping('outer')), wrapping('inner')(part('a').provides(A)));
  expect(pathOf(runtime.get(A))).toEqual(['outer', 'inner', 'a']);
  await handle.remove();
  expect(take('a')).toEqual(['init', 'start', 'stop', 'destroy']);
});

test('a wrapper that throws fails the instance, and leaves nothing started', () => {
  runtime.add(part('a').provides(A).wrap(boom));
  expect([stateOf('a'), runtime.getAll(A)]).toEqual(['failed', []]);
  expect(takeErrors()).toEqual(['a failed in a wrapper: boom']);
  expect(log.includes('a stop')).toBe(log.includes('a start'));
});

test('builders are immutable', () => {
  const base = part('a');
  base.withService(A).provides(B).onStart(boom);
  runtime.add(base);
  expect(snapshotOf('a')).toMatchObject({ state: 'active', provides: [], dependencies: [] });
});
