// A definition means the same however it is put together and handed over.
import { aspect, component, service, toggle } from 'mortise';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { A, B, put, runtime, stateOf, states } from '../support.js';

test('an array that a module exports counts for the components in it', () => {
  const guard = aspect('guard', A, { guard: true })
    .useFactory(() => ({}))
    .withService(B);
  put(A, 'open');
  runtime.add({ main: component('main'), guards: [[guard]], again: [guard], ports: [80, 443] });
  expect(states()).toEqual({ main: 'active', 'guard/open': 'waiting' });
  expect(runtime.find(A)).toBeUndefined();
});

test.each(['singleton', 'bundle', 'prototype'])('references to a %s service have its methods', (scope) => {
  const methods = { greet: z.tuple([z.string()]) };
  const Greeter = service('test#Greeter', { methods });
  runtime.add(
    component('greeter', { scope })
      .useFactory(() => ({}))
      .provides(Greeter),
  );
  expect(runtime.references(Greeter)[0].methods).toBe(methods);
});

test.each(['id', 'pid'])('a source that has a member "%s" is a source', (member) => {
  const network = toggle('network');
  const source = { [member]: 'eth0', open: (sink, consumer) => network.open(sink, consumer) };
  runtime.add(component('client').useFactory(() => ({}), [source]));
  network.set(true);
  expect(stateOf('client')).toBe('active');
});

test.each([
  { where: 'the component', build: () => component('c', { scope: 'bundle', update: 'overlap' }) },
  {
    where: 'its configuration',
    build: () => component('c', { scope: 'bundle' }).withConfiguration('p', { update: 'overlap' }),
  },
])('overlap is refused for a scoped component, asked of $where', ({ build }) => {
  expect(build).toThrow('c cannot overlap: only singletons do.');
});

test('a property whose key begins with a dot is private, also for register', () => {
  put(A, 'a', { '.token': 'x', lang: 'en' });
  expect(Object.keys(runtime.references(A)[0].properties)).toEqual([
    'service.name',
    'lang',
    'service.id',
    'objectClass',
  ]);
});
