// A list of secrets that does not fit its schema.
import { type } from 'arktype';
import { configuration, factoryComponent } from 'mortise';
import { schema } from 'mortise/ajv';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { A, part, runtime, warnings } from '../support.js';

const text = z.string();
const login = z.object({ password: text });

test.each([
  ['zod', login],
  ['a loose object', z.looseObject({ password: text })],
  ['Valibot', v.object({ password: v.string() })],
  ['ArkType', type({ password: 'string' })],
  ['JSON Schema', schema({ type: 'object', properties: { password: { type: 'string' } } })],
])('L7: with %s, a mistyped entry is warned of once, and hides the key that it looks like', async (_, shape) => {
  const key = configuration('db', shape, { secret: ['pasword'] });
  runtime.add(factoryComponent('db', key, { propagate: true }).useValue({}).provides(A));
  runtime.add(part('other').withConfiguration(key));
  for (const name of ['a', 'b']) await runtime.config.update(`db~${name}`, { password: 'hunter2' });
  expect(runtime.config.redacted('db~a')).toEqual({ password: '[secret]' });
  expect(runtime.references(A).map(({ properties }) => properties.password)).toEqual([undefined, undefined]);
  expect(warnings).toEqual([
    'db lists "pasword" as a secret of configuration "db", but its schema has no such key. "password" looks like it, and is kept secret too.\nFix: Correct the entry in "secret", or add the key to the schema.',
  ]);
});

const nested = z.object({
  apiKey: text,
  port: z.number(),
  pool: login,
  backends: z.array(z.object({ token: text })),
  dbs: z.record(text, z.object({ phrase: text })),
  headers: z.record(text, text),
  extra: z.any(),
});
const read = (shape, path) => runtime.add(part('a').withConfiguration(configuration('c', shape, { secret: [path] })));

test.each([
  ['pool.pasword', 'pool.password'],
  ['pasword', 'pool.password'],
  ['pol', 'pool'],
  ['api_kye', 'apiKey'],
  ['backends[0].tokn', 'backends.token'],
  ['dbs.main.phrse', 'dbs.phrase'],
  ['pol.password', undefined],
  ['credential', undefined],
])('%s is warned of, and taken for %s', (path, meant) => {
  read(nested, path);
  expect(warnings.map((warning) => /"(\S+)" looks like/.exec(warning)?.[1])).toEqual([meant]);
});

test.each([
  'API_KEY',
  'api.key',
  'password',
  'pool.password',
  'backends.0.token',
  'dbs.main.phrase',
  'headers.sort',
  'extra.a.b',
])('%s is not warned of', (path) => {
  read(nested, path);
  expect(warnings).toEqual([]);
});

test('a schema that may have any key is not warned of, unlike a closed one', () => {
  const opaque = { '~standard': { version: 1, vendor: 'own', validate: (value) => ({ value }) } };
  for (const shape of [opaque, z.looseObject({ host: text }), v.looseObject({ host: v.string() })]) read(shape, 'key');
  expect(warnings).toEqual([]);
  read(v.object({ host: v.string() }), 'key');
  expect(warnings).toHaveLength(1);
});
