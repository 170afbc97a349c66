import { component, configuration, createRuntime, service } from 'mortise';
import { schema } from 'mortise/ajv';
import { expect, test } from 'vitest';

const Thing = service('stress#Thing');
const nested = (depth) => `${'(!'.repeat(depth - 1)}(a=1)${')'.repeat(depth - 1)}`;
const deep = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), 1);

test('a filter is taken up to its limits, and refused past them', () => {
  const find = (filter) => () => createRuntime().find(Thing, filter);
  expect(find(nested(100))).not.toThrow();
  expect(find(nested(101))).toThrow('nested more than 100 deep');
  expect(find(`(a=${'x'.repeat(99_996)})`)).not.toThrow();
  expect(find(`(a=${'x'.repeat(99_997)})`)).toThrow('at most 100000 characters');
  expect(find({ a: Array.from({ length: 100_001 }, (_, i) => i) })).toThrow('at most 100000 values');
});

test('a filter that would make a backtracking matcher run for ever is answered', () => {
  const runtime = createRuntime();
  runtime.register(Thing, {}, { a: 'x'.repeat(50_000), n: 1 });
  expect(runtime.find(Thing, `(a=${'x*'.repeat(20_000)}y)`)).toBeUndefined();
  expect(runtime.find(Thing, `(n=${'1'.repeat(90_000)}x)`)).toBeUndefined();
});

test('a configuration is taken up to its limits, and refused past them', async () => {
  const { config } = createRuntime();
  const cycle = {};
  Object.assign(cycle, { left: cycle, right: cycle });
  const wide = Array.from({ length: 30 }).reduce((inner) => ({ left: inner, right: inner }), 1);
  await config.update('pid', deep(64));
  await expect(config.update('pid', deep(65))).rejects.toThrow('nested more than 64 deep');
  await expect(config.update('pid', cycle)).rejects.toThrow('does not contain itself');
  await expect(config.update('pid', wide)).rejects.toThrow('more than 1000000 values');
  expect(config.get('pid')).toEqual(deep(64));
});

test.each(['__proto__', 'constructor', 'toString'])('%s is an ordinary key, pid, id and name', async (key) => {
  const runtime = createRuntime();
  const self = {};
  const Values = configuration(key, schema({ type: 'object', additionalProperties: { type: 'number' } }));
  runtime.add(
    component(key)
      .useValue(self)
      .provides(service(key))
      .withConfiguration(Values, { field: 'values', propagate: true }),
  );
  await runtime.config.update(key, JSON.parse(`{ "${key}": "1", "${key}.polluted": "2" }`));
  expect(Object.entries(self.values)).toEqual([
    [key, 1],
    [`${key}.polluted`, 2],
  ]);
  expect(runtime.get(service(key), `(${key}=1)`)).toBe(self);
  expect(runtime.find(service(key), '(valueOf=*)')).toBeUndefined();
  expect({}.polluted).toBeUndefined();
});
