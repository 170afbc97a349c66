import { inspect } from 'node:util';
import { ComponentFactory, component, configuration, factoryComponent, instanceFactory } from 'mortise';
import { schema } from 'mortise/ajv';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import {
  A,
  B,
  errors,
  events,
  flush,
  part,
  propertiesOf,
  runtime,
  stateOf,
  states,
  take,
  traced,
  updated,
  warnings,
} from '../support.js';

const [text, number] = [{ type: 'string' }, { type: 'number' }];
const listOf = (items) => ({ type: 'array', items });
const objectOf = (properties) => ({ type: 'object', properties });

describe.each([
  [
    'mortise/ajv',
    schema(
      objectOf({
        maxSize: number,
        label: text,
        pool: objectOf({ min: number, idleTime: number }),
        hosts: listOf(text),
        ports: listOf(number),
        limits: { type: 'object', additionalProperties: number },
      }),
    ),
  ],
  [
    'zod',
    z
      .object({
        maxSize: z.number(),
        label: z.string(),
        pool: z.object({ min: z.number(), idleTime: z.number() }).partial(),
        hosts: z.array(z.string()),
        ports: z.array(z.number()),
        limits: z.record(z.string(), z.number()),
      })
      .partial(),
  ],
])('with %s', (_, shape) => {
  const reader = () => part('a').provides(A).withConfiguration(configuration('c', shape), { field: 'values' });

  test.each([
    { given: { 'max.size': '5' }, read: { maxSize: 5 } },
    { given: { 'pool.min': '1', 'pool.idle.time': 2 }, read: { pool: { min: 1, idleTime: 2 } } },
    { given: { pool: { min: 1 }, 'pool.idleTime': 2 }, read: { pool: { min: 1, idleTime: 2 } } },
    { given: { hosts: 'a, b', ports: '[1, 2]' }, read: { hosts: ['a', 'b'], ports: [1, 2] } },
    { given: { hosts: 'a', ports: ['1'] }, read: { hosts: ['a'], ports: [1] } },
    { given: { hosts: '', ports: '[]' }, read: { hosts: [], ports: [] } },
    { given: { 'hosts.0': 'a', 'hosts.1': 'b' }, read: { hosts: ['a', 'b'] } },
    { given: { hosts: ['a, b'], label: '[1, 2]' }, read: { hosts: ['a, b'], label: '[1, 2]' } },
    { given: { label: '007' }, read: { label: '007' } },
    { given: { 'limits.read': '1' }, read: { limits: { read: 1 } } },
  ])('$given is read as $read', async ({ given, read }) => {
    runtime.add(reader());
    await runtime.config.update('c', given);
    expect([runtime.get(A).values, runtime.config.get('c')]).toEqual([read, given]);
  });

  test("the member's own spelling wins", async () => {
    runtime.add(reader());
    await runtime.config.update('c', { maxSize: 6, 'max.size': 5 });
    expect(runtime.get(A).values.maxSize).toBe(6);
  });

  test('a bad item is refused by its key', async () => {
    runtime.add(reader());
    await expect(runtime.config.update('c', { ports: '1, x' })).rejects.toThrow(/ports.*number/);
  });

  test('keys cannot reach a prototype', async () => {
    runtime.add(reader());
    await Promise.allSettled([
      runtime.config.update('c', JSON.parse('{"limits.__proto__.bad":1,"pool.__proto__.bad":1,"__proto__":{"bad":1}}')),
    ]);
    expect([{}.bad, runtime.find(A)?.values.bad, runtime.find(A)?.values.pool?.bad]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('withDefaults fills what is left out, however that is spelt', async () => {
    runtime.add(reader().withDefaults({ maxSize: 1, label: 'default', hosts: ['x'], pool: { min: 1 } }));
    await runtime.config.update('c', { 'max.size': '2', hosts: [], 'pool.min': 3 });
    expect(runtime.get(A).values).toEqual({ maxSize: 2, label: 'default', hosts: [], pool: { min: 3 } });
  });
});

test('withDefaults serves an absent optional configuration, but not a required one', () => {
  const withDefaults = (name, required) =>
    part(name).withDefaults({ n: 1 }).withConfiguration('c', { required, updated });
  runtime.add(withDefaults('optional', false), withDefaults('required', true));
  expect([take()[0], stateOf('required')]).toEqual(['optional updated {"n":1}', 'waiting']);
});

test('an asynchronous schema is refused clearly', async () => {
  runtime.add(
    part('a').withConfiguration(
      configuration(
        'c',
        z.object({}).refine(async () => true),
      ),
    ),
  );
  await expect(runtime.config.update('c', {})).rejects.toThrow(/synchronous/);
});

describe('L7: a secret', () => {
  const SECRET = 'hunter2-s3cret';
  const told = (...more) =>
    inspect([events, errors.splice(0), warnings, runtime.inspect(), runtime.explain(), more], {
      depth: null,
      maxStringLength: null,
      maxArrayLength: null,
    });
  const shape = z.object({
    user: z.string().optional(),
    apiKey: z.string(),
    pool: z.object({ password: z.string() }).optional(),
  });
  const Listed = configuration('c', shape, { secret: ['apiKey', 'pool.password'] });
  const Tagged = configuration('c', schema(objectOf({ user: text, apiKey: { ...text, writeOnly: true } })));

  test.each([
    { marked: 'listed', key: Listed, spelling: 'apiKey' },
    { marked: 'listed', key: Listed, spelling: 'api.key' },
    { marked: 'writeOnly', key: Tagged, spelling: 'apiKey' },
    { marked: 'writeOnly', key: Tagged, spelling: 'api.key' },
  ])('that is $marked and spelt $spelling is delivered, and published by no reader', async ({ key, spelling }) => {
    await runtime.config.update('c', { user: 'ann', [spelling]: SECRET });
    runtime.add(
      part('untyped').provides(B).withConfiguration('c', { propagate: true }),
      part('a').provides(A).withConfiguration(key, { field: 'values', propagate: true }),
    );
    expect([runtime.get(A).values.apiKey, propertiesOf(A), propertiesOf(B)]).toEqual([
      SECRET,
      { user: 'ann' },
      { user: 'ann' },
    ]);
    expect(told()).not.toContain(SECRET);
  });

  test('is withdrawn from a reader that came before the one that marks it', async () => {
    await runtime.config.update('c', { user: 'ann', apiKey: SECRET });
    runtime.add(part('untyped').provides(B).withConfiguration('c', { propagate: true }));
    runtime.add(part('a').withConfiguration(Listed));
    expect(JSON.stringify(runtime.inspect())).not.toContain(SECRET);
  });

  test.each([
    ['a message', (secret) => new Error(`cannot log in with ${secret}`)],
    ['a cause', (secret) => new Error('cannot log in', { cause: new Error(secret) })],
    ['a member', (secret) => Object.assign(new Error('cannot log in'), { request: { secret } })],
    ['thrown text', (secret) => secret],
  ])('is hidden in %s of an error', async (_, make) => {
    await runtime.config.update('c', {
      apiKey: `${SECRET}-a`,
      pool: { password: `${SECRET}-b` },
      '.dot': `${SECRET}-c`,
    });
    const failing = (name, pick) =>
      traced(component(name), [Listed]).onStart(({ args }) => {
        throw make(pick(args[0]));
      });
    runtime.add(
      failing('a', ({ apiKey }) => apiKey),
      failing('b', ({ pool }) => pool.password),
      failing('c', () => `${SECRET}-c`),
    );
    expect(errors.map(({ message }) => message)).toEqual(
      ['a', 'b', 'c'].map((name) => expect.stringMatching(`^${name} failed in start: `)),
    );
    expect(told(await runtime.ready().catch((error) => error))).not.toContain('hunter2');
  });

  test('is hidden in an error from stop, after its configuration has been deleted', async () => {
    await runtime.config.update('c', { apiKey: SECRET });
    runtime.add(
      traced(component('a'), [Listed]).onStop(({ args }) =>
        flush().then(() => Promise.reject(new Error(args[0].apiKey))),
      ),
    );
    await runtime.config.delete('c');
    await runtime.settled();
    expect(errors.map(({ message }) => message)).toEqual(['a threw in stop: [secret]']);
    expect(told()).not.toContain(SECRET);
  });

  test("is hidden where a schema's message quotes it", async () => {
    const quoting = z.object({ apiKey: z.string().refine(() => false, { error: ({ input }) => `${input} is weak` }) });
    await runtime.config.update('c', { apiKey: `${SECRET}-stored` });
    runtime.add(part('a').withConfiguration(configuration('c', quoting, { secret: ['apiKey'] })));
    const refusal = await runtime.config.update('c', { apiKey: `${SECRET}-new` }).catch((error) => error);
    expect(refusal.code).toBe('invalid-configuration');
    expect(told(refusal)).not.toContain('hunter2');
  });

  test('of a factory instance is hidden, even when same or propagate name it', async () => {
    const options = { same: 'apiKey', propagate: ['apiKey'] };
    runtime.add(
      traced(factoryComponent('f', Listed, options)).provides(A),
      traced(instanceFactory('i', Listed, options)).withService(B),
    );
    await runtime.config.update('c~x', { apiKey: SECRET });
    runtime.get(ComponentFactory).create({ apiKey: `${SECRET}-code` });
    expect(Object.keys(states())).toHaveLength(2);
    expect(told()).not.toContain('hunter2');
  });
});
