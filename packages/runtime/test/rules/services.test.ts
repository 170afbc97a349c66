import { adapter, aspect } from 'mortise';
import { describe, expect, test } from 'vitest';
import {
  A,
  B,
  C,
  calls,
  flush,
  gate,
  isDone,
  log,
  names,
  part,
  propertiesOf,
  put,
  runtime,
  snapshotOf,
  states,
  take,
} from '../support.js';

const ranked = (ranking) => ({ 'service.ranking': ranking });

test('S1: properties are copied and frozen, and gain service.id and objectClass', () => {
  const given = { text: 'a', size: 1, on: true, list: ['x'] };
  runtime.register(A, {}, given);
  given.list.push('y');
  given.size = 2;
  const [{ properties }] = runtime.references(A);
  const added = { 'service.id': expect.any(Number), objectClass: ['test#A'] };
  expect(properties).toEqual({ text: 'a', size: 1, on: true, list: ['x'], ...added });
  expect([properties, properties.list].map(Object.isFrozen)).toEqual([true, true]);
});

test.each([[{}], [null], [[['nested']]], [() => {}], [1n]])('S1: the value %o is refused by name', (value) => {
  expect(() => put(A, 's', { odd: value })).toThrow(/odd/);
  expect(runtime.getAll(A)).toEqual([]);
});

test('S1: a refused update keeps the old properties, and a good one keeps the id', () => {
  const registration = put(A, 's', { n: 1 });
  const id = runtime.references(A)[0].properties['service.id'];
  expect(() => registration.update({ n: {} })).toThrow();
  expect(propertiesOf(A)).toEqual({ n: 1 });
  registration.update({ m: 2 });
  expect(runtime.references(A)[0].properties).toEqual({ m: 2, 'service.id': id, objectClass: ['test#A'] });
});

test('S2: the highest ranking is best, then the oldest; text is converted', () => {
  put(A, 'negative', ranked(-1));
  put(A, 'old');
  put(A, 'young', ranked(0));
  put(A, 'nine', ranked(9));
  put(A, 'ten', ranked('10'));
  expect(names(runtime.getAll(A))).toEqual(['ten', 'nine', 'old', 'young', 'negative']);
});

test.each([['high'], [''], [' '], [true], [Number.NaN], [[1]]])('S2: the ranking %o is refused', (ranking) => {
  expect(() => put(A, 's', ranked(ranking))).toThrow(/service\.ranking/);
});

test('S3: LDAP and object filters, with keys in any case', () => {
  put(A, 'en', { lang: 'en', Size: 3 });
  put(A, 'fr', { lang: 'fr', size: 2 });
  put(A, 'star', { lang: '*' });
  expect(names(runtime.getAll(A, '(&(LANG=en)(size>=3))'))).toEqual(['en']);
  expect(names(runtime.getAll(A, { Lang: ['en', 'fr'] }))).toEqual(['en', 'fr']);
  expect(names(runtime.getAll(A, { lang: '*' }))).toEqual(['star']);
  expect(runtime.getAll(A, { lang: 'en)(size=3' })).toEqual([]);
  expect(runtime.getAll(A, { lang: [] })).toEqual([]);
});

test.each([['(a=b'], [''], [{ a: undefined }], [{}]])('S3: the filter %j is refused where it is declared', (filter) => {
  const refusal = expect.objectContaining({ code: 'invalid-filter' });
  expect(() => part('a').withService(A, { filter })).toThrow(refusal);
  expect(() => aspect('a', A, { filter })).toThrow(refusal);
  expect(() => adapter('a', A, { filter })).toThrow(refusal);
  expect(() => runtime.watch(A, filter)).toThrow(refusal);
});

test('S3: the error gives the position', () => {
  expect(() => runtime.find(A, '(&(a=b)c)')).toThrow(/\b[78]\b/);
});

test('S4: a property change is an arrival, a change or a departure', () => {
  runtime.add(part('a').withService(A, { ...calls, required: false, filter: '(n>=2)' }));
  const registration = put(A, 's', { n: 1 });
  take();
  for (const n of [2, 3, 1, 0]) registration.update({ n });
  expect(take('a')).toEqual(['added s', 'changed s', 'removed s']);
});

describe('S5', () => {
  test("a child's stop undoes what was added, registered and subscribed through it", async () => {
    const child = runtime.child('plug-in');
    const heard = [];
    put(A, 'kept');
    child.subscribe((event) => heard.push(event));
    child.watch(C).subscribe(() => heard.push('watch'));
    child.add(part('a').withService(A).provides(B));
    put(A, 'nested', {}, child.child('inner'));
    expect(runtime.get(B).name).toBe('a');
    expect(snapshotOf('a').owner).toBe('plug-in');
    await child.stop();
    heard.length = 0;
    put(C, 'late');
    await flush();
    expect([names(runtime.getAll(A)), states(), heard]).toEqual([['kept'], {}, []]);
    expect([child.state, runtime.state]).toEqual(['stopped', 'running']);
    expect(() => child.add(part('b'))).toThrow(expect.objectContaining({ code: 'stopped' }));
  });

  test("what is registered through the context is the instance's own service", () => {
    const own = part('a').withService(A, { ...calls, required: false });
    runtime.add(own.onStart((_, context) => put(A, 'own', {}, context.runtime)));
    expect([take('a'), names(runtime.getAll(A))]).toEqual([['init', 'start'], ['own']]);
  });

  test('the way down first empties the context and waits', async () => {
    const slow = gate();
    const parent = runtime.add(part('p').onStart((_, { runtime }) => runtime.add(part('child').onStop(slow.wait))));
    take();
    const removal = parent.remove();
    expect([await isDone(removal), take()]).toEqual([false, []]);
    await slow.open();
    expect(take()).toEqual(['child stop', 'child destroy', 'p stop', 'p destroy']);
  });

  test('a child firmly holds its parent, so it cannot satisfy it', async () => {
    const registration = put(A, 's');
    const parent = part('p').withService(A);
    runtime.add(parent.onStart((_, { runtime }) => runtime.add(part('child').provides(A))));
    await registration.unregister();
    expect(states()).toEqual({ p: 'waiting' });
  });

  test('L4 keeps what came before start', async () => {
    const registration = put(A, 's');
    runtime.add(
      part('a')
        .onInit((_, context) => {
          context.addService(A);
          put(B, 'from init', {}, context.runtime);
        })
        .onStart((_, context) => put(B, 'from start', {}, context.runtime)),
    );
    await registration.unregister();
    expect(names(runtime.getAll(B))).toEqual(['from init']);
  });
});

describe('S6', () => {
  const user = (name) => part(name).withService(A, { field: 'a' }).provides(B, { name });
  const objectOf = (name) => runtime.get(B, { name }).a;
  const count = (word) => log.filter((line) => line.startsWith('scoped') && line.endsWith(word)).length;

  test('bundle scope: one object for each owner, from its first hold to its last', async () => {
    runtime.add(part('scoped', { scope: 'bundle' }).provides(A));
    expect(take()).toEqual([]);
    const [one, two] = [runtime.child('one'), runtime.child('two')];
    const [x, y] = [one.add(user('x')), one.add(user('y'))];
    two.add(user('z'));
    expect([objectOf('x') === objectOf('y'), objectOf('x') === objectOf('z')]).toEqual([true, false]);
    await x.remove();
    expect(count('stop')).toBe(0);
    await y.remove();
    expect([count('start'), count('stop')]).toEqual([2, 1]);
    expect(log.indexOf('y stop')).toBeLessThan(log.indexOf('scoped/one stop'));
  });

  test('prototype scope: one object for each hold', () => {
    runtime.add(part('scoped', { scope: 'prototype' }).provides(A), user('x'), user('y'));
    expect(objectOf('x')).not.toBe(objectOf('y'));
    expect(runtime.inspect().services[0]).toMatchObject({ scope: 'prototype', usedBy: ['x', 'y'] });
  });

  test.each(['bundle', 'prototype'])("get holds a %s object until the caller's owner stops", async (scope) => {
    runtime.add(part('scoped', { scope }).provides(A));
    const child = runtime.child('one');
    expect(new Set([child.get(A), child.get(A)]).size).toBe(scope === 'bundle' ? 1 : 2);
    expect(count('stop')).toBe(0);
    await child.stop();
    expect(count('stop')).toBe(scope === 'bundle' ? 1 : 2);
  });
});
