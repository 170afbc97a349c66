// What an author writes is read as it is meant, whichever library the schema comes from.
import { type } from 'arktype';
import { configuration, factoryComponent } from 'mortise';
import { schema } from 'mortise/ajv';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { A, B, part, propertiesOf, runtime, traced, warnings } from '../support.js';

const [text, number, flag] = [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }];
const listOf = (items) => ({ type: 'array', items });
const objectOf = (properties, required = []) => ({ type: 'object', properties, required });

const reader = (shape, name = 'a') =>
  part(name).provides(A).withConfiguration(configuration('c', shape), { field: 'values' });

async function read(shape, given) {
  runtime.add(reader(shape));
  await runtime.config.update('c', given);
  return runtime.get(A).values;
}

const jsonBackend = objectOf({ host: text, maxIdle: number }, ['host']);
const zodBackend = z.object({ host: z.string(), maxIdle: z.number().optional() });
const valibotBackend = v.object({ host: v.string(), maxIdle: v.optional(v.number()) });
const arkBackend = type({ host: 'string', 'maxIdle?': 'number' });

describe.each([
  {
    library: 'mortise/ajv',
    shape: schema(
      objectOf({
        maxSize: { ...number, minimum: 1 },
        requireTls: flag,
        token: { ...text, minLength: 3 },
        level: { enum: ['info', 'debug'] },
        trustProxy: { type: ['boolean', 'string'] },
        retries: { anyOf: [number, flag] },
        hosts: listOf(text),
        backends: listOf(jsonBackend),
        byName: { type: 'object', additionalProperties: jsonBackend },
        main: jsonBackend,
        store: {
          anyOf: [
            objectOf({ kind: { const: 'file' }, id: text, sync: flag }, ['kind']),
            objectOf({ kind: { const: 'table' }, id: number }, ['kind']),
          ],
        },
      }),
    ),
  },
  {
    library: 'zod',
    shape: z
      .object({
        maxSize: z.number().min(1),
        requireTls: z.boolean(),
        token: z.string().min(3),
        level: z.enum(['info', 'debug']),
        trustProxy: z.union([z.boolean(), z.string()]),
        retries: z.union([z.number(), z.boolean()]),
        hosts: z.array(z.string()),
        backends: z.array(zodBackend),
        byName: z.record(z.string(), zodBackend),
        main: zodBackend,
        store: z.union([
          z.object({ kind: z.literal('file'), id: z.string(), sync: z.boolean() }),
          z.object({ kind: z.literal('table'), id: z.number() }),
        ]),
      })
      .partial(),
  },
  {
    library: 'Valibot',
    shape: v.partial(
      v.object({
        maxSize: v.pipe(v.number('no'), v.minValue(1, 'must be at least 1')),
        requireTls: v.boolean('no'),
        token: v.pipe(v.string(), v.minLength(3)),
        level: v.picklist(['info', 'debug']),
        trustProxy: v.union([v.boolean(), v.string()]),
        retries: v.union([v.number(), v.boolean()]),
        hosts: v.array(v.string()),
        backends: v.array(valibotBackend),
        byName: v.record(v.string(), valibotBackend),
        main: valibotBackend,
        store: v.union([
          v.object({ kind: v.literal('file'), id: v.string(), sync: v.boolean() }),
          v.object({ kind: v.literal('table'), id: v.number() }),
        ]),
      }),
    ),
  },
  {
    library: 'ArkType',
    shape: type({
      maxSize: 'number >= 1',
      requireTls: 'boolean',
      token: 'string >= 3',
      level: "'info' | 'debug'",
      trustProxy: 'boolean | string',
      retries: 'number | boolean',
      hosts: 'string[]',
      backends: arkBackend.array(),
      byName: type({ '[string]': arkBackend }),
      main: arkBackend,
      store: type({ kind: "'file'", id: 'string', sync: 'boolean' }).or({ kind: "'table'", id: 'number' }),
    }).partial(),
  },
])('with $library', ({ shape }) => {
  test.each([
    {
      name: 'dashes, underscores and capitals',
      given: { 'max-size': '5', REQUIRE_TLS: 'true', Main: { HOST: 'a' }, 'main.max_idle': '1' },
      values: { maxSize: 5, requireTls: true, main: { host: 'a', maxIdle: 1 } },
    },
    {
      name: 'objects under indexes',
      given: { 'backends.10.host': 'two', 'backends.2.host': 'one', 'backends.2.max-idle': '1' },
      values: { backends: [{ host: 'one', maxIdle: 1 }, { host: 'two' }] },
    },
    {
      name: 'indexes in brackets',
      given: { 'hosts[1]': 'b', 'hosts[0]': 'a', 'backends[0].host': 'one' },
      values: { hosts: ['a', 'b'], backends: [{ host: 'one' }] },
    },
    {
      name: 'objects in a record',
      given: { 'byName.eu.host': 'one', 'byName.example.com.host': 'two', 'byName.eu.max.idle': '1' },
      values: { byName: { eu: { host: 'one', maxIdle: 1 }, 'example.com': { host: 'two' } } },
    },
    {
      name: 'blank numbers, booleans and choices',
      given: { maxSize: '', requireTls: ' ', level: '', main: { host: '', maxIdle: '' } },
      values: { main: { host: '' } },
    },
    { name: "YAML's blanks", given: { maxSize: null, requireTls: null, main: null }, values: {} },
    { name: '"false" for a boolean or text', given: { trustProxy: 'False' }, values: { trustProxy: false } },
    { name: 'other text for a boolean or text', given: { trustProxy: '1' }, values: { trustProxy: '1' } },
    { name: '"false" for text', given: { token: 'false' }, values: { token: 'false' } },
    { name: 'a number in a union', given: { retries: '3' }, values: { retries: 3 } },
    { name: 'a boolean in a union', given: { retries: 'false' }, values: { retries: false } },
    {
      name: 'the member of a union that wants text',
      given: { 'store.kind': 'file', 'store.id': '7', 'store.sync': 'true' },
      values: { store: { kind: 'file', id: '7', sync: true } },
    },
    {
      name: 'the member of a union that wants a number',
      given: { 'store.kind': 'table', 'store.id': '7' },
      values: { store: { kind: 'table', id: 7 } },
    },
  ])('it reads $name', async ({ given, values }) => {
    expect({ values: await read(shape, given), warnings }).toEqual({ values, warnings: [] });
  });

  test.each([
    { name: 'a number out of range', given: { maxSize: '0' }, message: /"maxSize".*(>= ?|at least )1/ },
    { name: 'null for text', given: { token: null }, message: /"token"/ },
    { name: 'null for a list', given: { hosts: null }, message: /"hosts"/ },
    { name: 'a blank text that is too short', given: { token: '' }, message: /"token"/ },
    {
      name: 'an index that has both a text and keys',
      given: { 'backends.0': 'a', 'backends.0.host': 'b' },
      message: /"backends"/,
    },
    {
      name: 'a mistyped required key',
      given: { 'main.hots': 'a' },
      message: /"main.hots" is not read, and looks like "host"/,
    },
  ])('it refuses $name', async ({ given, message }) => {
    await expect(read(shape, given)).rejects.toThrow(message);
  });

  test.each([
    { name: 'a missing letter', given: { requireTl: true }, key: 'requireTl', meant: 'requireTls' },
    { name: 'a nested key', given: { main: { host: 'a', maxIdel: 1 } }, key: 'main.maxIdel', meant: 'main.maxIdle' },
    { name: 'a mistyped parent', given: { 'mian.host': 'a' }, key: 'mian.host', meant: 'main' },
    { name: 'nesting by underscore', given: { main_host: 'a' }, key: 'main_host', meant: 'main.host' },
    { name: 'a second spelling', given: { max_size: 2, maxSize: 1 }, key: 'max_size', meant: 'maxSize' },
    { name: 'an index beside a whole list', given: { hosts: 'a', 'hosts[1]': 'b' }, key: 'hosts[1]', meant: 'hosts' },
  ])('it warns of $name', async ({ given, key, meant }) => {
    await read(shape, given);
    expect(warnings).toEqual([
      `a does not read "${key}" in configuration "c". If it means "${meant}", write that, and only once.`,
    ]);
  });

  test('a blank gives way to withDefaults', async () => {
    runtime.add(reader(shape).withDefaults({ maxSize: '4' }));
    await runtime.config.update('c', { maxSize: '' });
    expect(runtime.get(A).values).toEqual({ maxSize: 4 });
  });
});

describe('a schema that does not describe itself', () => {
  const error = 'ungültig';
  const shape = mini.partial(
    mini.object({
      port: mini.number({ error }).check(mini.gte(1, { error: 'zu klein' })),
      either: mini.union([mini.number(), mini.boolean()], { error }),
      ports: mini.array(mini.number({ error }), { error }),
      days: mini.number({ error }),
      name: mini.string({ error }),
    }),
  );

  test('has its text converted, whatever the words of its messages', async () => {
    const values = await read(shape, { port: '80', either: 'true', ports: '1', days: '', name: '007' });
    expect(values).toEqual({ port: 80, either: true, ports: [1], name: '007' });
  });

  test('tells what is wrong with the number', async () => {
    await expect(read(shape, { port: '0' })).rejects.toThrow('"port" zu klein');
  });
});

test('text that a schema converts by itself is left to it', async () => {
  const shape = z.object({ path: z.preprocess((given) => given.split(':'), z.array(z.string())), on: z.stringbool() });
  expect(await read(shape, { path: 'a,b:c', on: 'false' })).toEqual({ path: ['a,b', 'c'], on: false });
});

test('a key that spells two members is neither', async () => {
  const values = await read(z.object({ maxSize: z.number(), max_size: z.number() }).partial(), { 'max-size': 1 });
  expect([values, warnings]).toEqual([{}, [expect.stringContaining('does not read "max-size"')]]);
});

test("a record's keys stay as they are written", async () => {
  const shape = schema({ ...objectOf({ accept: text }), additionalProperties: text });
  expect([await read(shape, { Accept: 'a', accepts: 'b' }), warnings]).toEqual([{ Accept: 'a', accepts: 'b' }, []]);
});

test('a key that another component reads is not mistyped', async () => {
  runtime.add(reader(schema(objectOf({ host: text })), 'one'), reader(schema(objectOf({ hosts: text })), 'many'));
  await runtime.config.update('c', { hosts: 'a' });
  expect(warnings).toEqual([]);
});

test('a mistyped key is warned of once, though the reader comes later and restarts', async () => {
  await runtime.config.update('db~main', { prot: 1 });
  const handle = runtime.add(traced(factoryComponent('db', configuration('db', schema(objectOf({ port: number }))))));
  await handle.restart();
  expect(warnings).toEqual([expect.stringContaining('db does not read "prot" in configuration "db~main"')]);
});

test.each(['api-keys', 'API_KEYS', 'apiKeys[0]', 'api_keys.0', 'apiKyes'])(
  'a secret that is written %s is not published or shown',
  async (key) => {
    const Keys = configuration('c', schema(objectOf({ apiKeys: { ...listOf(text), writeOnly: true } })));
    runtime.add(
      part('untyped').provides(B).withConfiguration('c', { propagate: true }),
      part('typed').provides(A).withConfiguration(Keys, { propagate: true }),
    );
    await runtime.config.update('c', { [key]: 'hunter2' });
    expect([propertiesOf(A), propertiesOf(B)]).toEqual([{}, {}]);
    expect(JSON.stringify([warnings, runtime.config.redacted('c'), runtime.inspect()])).not.toContain('hunter2');
  },
);

test('a key that another component reads is no mistyped secret', async () => {
  runtime.add(
    reader(schema(objectOf({ token: { ...text, writeOnly: true } }))),
    part('b')
      .provides(B)
      .withConfiguration(configuration('c', schema(objectOf({ tokens: number }))), { propagate: true }),
  );
  await runtime.config.update('c', { tokens: 5 });
  expect(propertiesOf(B)).toEqual({ tokens: 5 });
});

describe('schema()', () => {
  const problemsOf = (json, value) => schema(json)['~standard'].validate(value).issues;
  const listenToConsole = () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    return warn.mock.calls;
  };

  test.each([
    { keyword: 'prefixItems', json: { prefixItems: [number] }, value: ['a'], message: 'must be a number' },
    { keyword: 'items as a tuple', json: { items: [number] }, value: ['a'], message: 'must be a number' },
    {
      keyword: 'unevaluatedProperties',
      json: { unevaluatedProperties: false },
      value: { a: 1 },
      message: 'is not a known key',
    },
    {
      keyword: 'dependentRequired',
      json: { dependentRequired: { a: ['b'] } },
      value: { a: 1 },
      message: 'must have property b when property a is present',
    },
    {
      keyword: 'dependencies',
      json: { dependencies: { a: ['b'] } },
      value: { a: 1 },
      message: 'must have property b when property a is present',
    },
    { keyword: 'format', json: { format: 'email' }, value: 'nobody', message: 'must match format "email"' },
  ])('checks $keyword', ({ json, value, message }) => {
    expect(problemsOf(json, value)).toMatchObject([{ message }]);
  });

  test('warns of a keyword or format that it does not know', () => {
    const said = listenToConsole();
    problemsOf(objectOf({ port: { minimun: 1, unit: 'ms' }, hosts: listOf({ format: 'host' }) }), {});
    expect(said.flat()).toEqual([
      'schema() ignores the unknown keyword "minimun" at #/properties/port. Did you mean "minimum"?',
      'schema() ignores the unknown keyword "unit" at #/properties/port. If it is a note of your own, start its name with "x-".',
      'schema() ignores the unknown format "host" at #/properties/hosts/items. Correct it, or use "pattern".',
    ]);
  });

  test('takes annotations, and names and defaults that look like keywords', () => {
    const said = listenToConsole();
    const notes = { $schema: 'https://json-schema.org/draft/2020-12/schema', $comment: '', title: '', 'x-unit': 'ms' };
    const format = { default: { format: 'json', other: 1 }, examples: [], deprecated: true, writeOnly: true };
    expect([problemsOf({ ...notes, $defs: {}, definitions: {}, ...objectOf({ format }) }, {}), said]).toEqual([
      undefined,
      [],
    ]);
  });

  test('refuses $async', async () => {
    await expect(read(schema({ $async: true, ...objectOf({}, ['port']) }), {})).rejects.toThrow(
      '"$async" is not supported',
    );
  });
});
