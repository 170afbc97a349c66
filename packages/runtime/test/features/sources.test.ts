import { component, future, toggle } from 'mortise';
import { describe, expect, test, vi } from 'vitest';
import {
  A,
  boom,
  calls,
  flush,
  gate,
  isDone,
  part,
  propertiesOf,
  put,
  runtime,
  snapshotOf,
  stateOf,
  states,
  swaps,
  take,
  takeErrors,
  traced,
  useFakeTimers,
} from '../support.js';

/** A source that the test drives, and that counts what is open and acquired. */
function manual() {
  const sinks = new Set();
  const source = {
    name: 'the inbox',
    held: 0,
    sinks,
    open(sink) {
      sinks.add(sink);
      return { close: () => sinks.delete(sink), explain: () => ({ reason: 'The inbox is empty.', fix: 'Send mail.' }) };
    },
    tell(what, ...items) {
      for (const sink of [...sinks]) sink[what](...items);
    },
    item: (name, properties?) => ({
      name,
      properties,
      acquire() {
        source.held++;
        return { name };
      },
      release: () => source.held--,
    }),
  };
  return source;
}

describe('a custom source', () => {
  test('drives callbacks, fields and propagation, and is released and closed', async () => {
    const inbox = manual();
    const handle = runtime.add(
      part('a')
        .provides(A)
        .with(inbox, { ...swaps, field: 'mail', propagate: true }),
    );
    expect(runtime.explain('a')).toMatch(/inbox is empty.*Send mail/s);
    const [x, y, w] = [inbox.item('x', { n: 1 }), inbox.item('y'), inbox.item('w', { n: 3 })];
    inbox.tell('add', x);
    inbox.tell('add', y);
    x.properties = { n: 2 };
    inbox.tell('change', x);
    expect([runtime.get(A).mail.name, propertiesOf(A)]).toEqual(['x', { n: 2 }]);
    inbox.tell('swap', x, w);
    inbox.tell('remove', y);
    expect(snapshotOf('a').dependencies).toEqual([
      { kind: 'custom', on: 'the inbox', member: 'mail', required: true, available: true, holds: ['w'] },
    ]);
    await handle.remove();
    expect(take('a')).toEqual([
      'added x',
      'init',
      'start',
      'added y',
      'changed x',
      'swap x w',
      'removed y',
      'stop',
      'destroy',
      'removed w',
    ]);
    expect([inbox.held, inbox.sinks.size]).toEqual([0, 0]);
  });

  test('repeated, unknown and late reports do nothing', async () => {
    const inbox = manual();
    const handle = runtime.add(part('a').with(inbox, { ...calls, required: false }));
    const [sink] = inbox.sinks;
    const x = inbox.item('x');
    sink.remove(x);
    sink.change(x);
    sink.add(x);
    sink.add(x);
    await handle.remove();
    sink.add(inbox.item('late'));
    sink.fail(new Error('late'));
    expect(take('a')).toEqual(['init', 'start', 'added x', 'removed x', 'stop', 'destroy']);
  });

  test('fail takes an active instance down, and restart opens the source anew', async () => {
    const inbox = manual();
    const handle = runtime.add(part('a').with(inbox));
    inbox.tell('add', inbox.item('x'));
    inbox.tell('fail', new Error('offline'));
    expect([stateOf('a'), take('a').slice(2), takeErrors()]).toEqual([
      'failed',
      ['stop', 'destroy'],
      [expect.stringContaining('offline')],
    ]);
    await handle.restart();
    expect([stateOf('a'), inbox.sinks.size, inbox.held]).toEqual(['waiting', 1, 0]);
    inbox.tell('add', inbox.item('y'));
    expect(stateOf('a')).toBe('active');
  });

  const offering = (item, opened = { close() {} }) => ({
    open(sink) {
      sink.add(item);
      return opened;
    },
  });

  test.each([
    { method: 'open', state: 'failed', source: { open: boom } },
    { method: 'acquire', state: 'failed', source: offering({ acquire: boom }) },
    { method: 'release', state: 'active', source: offering({ acquire: () => 1, release: boom }) },
    { method: 'close', state: 'active', source: offering({ acquire: () => 1 }, { close: boom }) },
  ])('an error in $method is reported, and the instance is $state', async ({ state, source }) => {
    const handle = runtime.add(part('a').with(source, { field: 'x' }), part('b'));
    expect(states()).toEqual({ a: state, b: 'active' });
    await handle.remove();
    expect(takeErrors()).toEqual([expect.stringContaining('boom')]);
  });

  test('an explain that throws does not break the explanation', () => {
    runtime.add(part('a').with({ name: 'odd', open: () => ({ close() {}, explain: boom }) }));
    expect(runtime.explain()).toContain('a cannot start');
    takeErrors();
  });

  test('a value that S1 does not allow is never propagated from an item', () => {
    runtime.add(
      part('a')
        .provides(A)
        .with(offering({ properties: { when: new Date(0), n: 1 }, acquire: () => 1 }), { propagate: true }),
    );
    expect(runtime.references(A).some(({ properties }) => 'when' in properties)).toBe(false);
    takeErrors();
  });

  test('forEach makes an instance for each item', async () => {
    const inbox = manual();
    const handle = runtime.add(traced(component('reader').forEach(inbox, { propagate: true }), [inbox]).provides(A));
    const [x, y] = [inbox.item('x', { n: 1 }), inbox.item('y', { n: 2 })];
    inbox.tell('add', x);
    inbox.tell('add', y);
    expect(runtime.get(A, { n: 2 })).toMatchObject({ name: 'reader/y', args: [{ name: 'y' }] });
    inbox.tell('remove', x);
    expect(states()).toEqual({ 'reader/y': 'active' });
    inbox.tell('swap', y, inbox.item('w', { n: 3 }));
    expect(runtime.getAll(A).map(({ args }) => args[0].name)).toEqual(['w']);
    await handle.remove();
    expect([inbox.held, inbox.sinks.size]).toEqual([0, 0]);
  });

  test('a forEach source that fails makes ready reject, and explain says why', async () => {
    const handle = runtime.add(traced(component('reader').forEach(future(Promise.reject(new Error('offline'))))));
    await expect(handle.ready()).rejects.toThrow(/offline/);
    expect(runtime.explain('reader')).toEqual(expect.stringContaining('offline'));
    expect(takeErrors()).toEqual(['The source of the targets of reader failed: offline']);
  });

  test('ready waits for what a forEach source expects', async () => {
    const slow = gate();
    const ready = runtime.add(traced(component('reader').forEach(future(slow.promise, 'file')))).ready();
    expect(await isDone(ready)).toBe(false);
    await slow.open(1);
    expect([await isDone(ready), states()]).toEqual([true, { 'reader/file': 'active' }]);
  });
});

test('a toggle switches all its dependants, consumers first', () => {
  const on = toggle('on');
  runtime.add(part('p').with(on).provides(A), part('c').with(on).withService(A));
  on.set(true);
  on.set(true);
  on.set(false);
  expect(take().filter((line) => /start|stop/.test(line))).toEqual(['p start', 'c start', 'c stop', 'p stop']);
});

test('a toggle that is switched off takes an optional provider and its consumer down together', () => {
  const on = toggle('on', true);
  runtime.add(part('p').with(on).provides(A), traced(component('c'), [A]).with(on));
  put(A, 'spare', { 'service.ranking': -1 });
  take();
  on.set(false);
  expect(take('c')).toEqual(['stop', 'destroy']);
});

describe('a future', () => {
  test('holds back the start, and ready waits for it', async () => {
    const slow = gate();
    runtime.add(
      part('a')
        .provides(A)
        .onInit((_, context) => context.addDependency(future(slow.promise), { field: 'page' })),
      part('b').withService(A),
    );
    const ready = runtime.ready();
    expect([await isDone(ready), stateOf('a')]).toEqual([false, 'initialized']);
    await slow.open('text');
    await ready;
    expect(runtime.get(A).page).toBe('text');
  });

  test('may resolve to undefined', async () => {
    await runtime.add(part('a').with(future(Promise.resolve()))).ready();
    expect(stateOf('a')).toBe('active');
  });

  test.each(['declared', 'from init'])('%s: a rejection fails the instance, and a retry asks again', async (how) => {
    useFakeTimers();
    const source = future(vi.fn(async () => 'second').mockRejectedValueOnce(new Error('offline')));
    const a = part('a', { retry: true }).provides(A);
    runtime.add(
      how === 'declared'
        ? a.with(source, { field: 'page' })
        : a.onInit((_, context) => context.addDependency(source, { field: 'page' })),
    );
    await flush();
    expect(snapshotOf('a')).toMatchObject({ state: 'failed', error: expect.stringContaining('offline') });
    expect(takeErrors()).toEqual(['a failed because a dependency did: offline']);
    await vi.advanceTimersByTimeAsync(100);
    expect(runtime.get(A).page).toBe('second');
  });

  test('is aborted at removal, and a pending ready settles', async () => {
    const slow = gate();
    const ask = vi.fn(slow.wait);
    runtime.add(part('a').with(future(ask)));
    const ready = Promise.allSettled([runtime.ready()]);
    await flush();
    await runtime.stop();
    expect([ask.mock.calls[0][0].aborted, await isDone(ready)]).toEqual([true, true]);
    await slow.fail();
  });
});
