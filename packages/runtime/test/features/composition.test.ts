import { expect, test } from 'vitest';
import { A, B, boom, gate, log, part, put, runtime, stateOf, take, takeErrors } from '../support.js';

const piece = (name, more?) => ({
  name,
  store: undefined,
  ...Object.fromEntries(
    ['init', 'start', 'stop', 'destroy'].map((phase) => [phase, () => void log.push(`${name} ${phase}`)]),
  ),
  ...more,
});
const whole = (...pieces) =>
  part('whole')
    .provides(B)
    .withParts(() => pieces);

test('parts share fields and the lifecycle, and stop in reverse', async () => {
  const [x, y] = [piece('x'), piece('y')];
  const without = { name: 'no such field' };
  put(A, 'low');
  const handle = runtime.add(whole(x, undefined, y, without).withService(A, { field: 'store' }));
  put(A, 'high', { 'service.ranking': 1 });
  expect([x.store.name, y.store.name, without]).toEqual(['high', 'high', { name: 'no such field' }]);
  await handle.remove();
  const each = (order, phase) => order.map((name) => `${name} ${phase}`);
  const [up, down] = [
    ['whole', 'x', 'y'],
    ['y', 'x', 'whole'],
  ];
  expect(take()).toEqual([...each(up, 'init'), ...each(up, 'start'), ...each(down, 'stop'), ...each(down, 'destroy')]);
});

test('a part that a configuration callback makes is injected before its init', async () => {
  put(A, 's');
  await runtime.config.update('c', { name: 'made' });
  const make = (self, { name }) => {
    self.piece = piece(name, {
      init() {
        log.push(`sees ${this.store.name}`);
      },
    });
  };
  runtime.add(
    part('whole')
      .withService(A, { field: 'store' })
      .withConfiguration('c', { updated: make })
      .withParts((self) => [self.piece]),
  );
  expect(take()).toContain('sees s');
});

test('a dependency that init adds reaches the parts', () => {
  const x = piece('x');
  put(A, 's');
  runtime.add(whole(x).onInit((_, context) => context.addService(A, { field: 'store' })));
  expect(x.store?.name).toBe('s');
});

test('an async part is awaited before the next', async () => {
  const slow = gate();
  runtime.add(whole(piece('x', { start: slow.wait }), piece('y')));
  expect([log.includes('y start'), runtime.find(B)]).toEqual([false, undefined]);
  await slow.open();
  expect([log.at(-1), stateOf('whole')]).toEqual(['y start', 'active']);
});

test('a part that fails to start fails the whole (L5)', () => {
  runtime.add(whole(piece('x'), piece('y', { start: boom })));
  expect(stateOf('whole')).toBe('failed');
  expect(takeErrors()).toEqual(['whole failed in start: boom']);
  expect(take().slice(-3)).toEqual(['y destroy', 'x destroy', 'whole destroy']);
});

test('a part that fails to stop does not keep the others from stopping', async () => {
  await runtime.add(whole(piece('x'), piece('y', { stop: async () => boom() }))).remove();
  expect(take().filter((line) => line.endsWith('stop'))).toEqual(['x stop', 'whole stop']);
  expect(takeErrors()).toEqual(['whole threw in stop: boom']);
});
