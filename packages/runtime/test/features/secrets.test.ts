// Secrets in awkward spellings, sizes and errors.
import { inspect } from 'node:util';
import { configuration, factoryComponent } from 'mortise';
import { schema } from 'mortise/ajv';
import { expect, test } from 'vitest';
import { A, errors, part, propertiesOf, runtime, stateOf, takeErrors, warnings } from '../support.js';

const SECRET = 'hunter2-s3cret';
const text = { type: 'string' };
const secret = { ...text, writeOnly: true };
const objectOf = (properties, rest = {}) => ({ type: 'object', properties, ...rest });
const reported = () => inspect(errors.splice(0), { depth: null, maxStringLength: null, maxArrayLength: null });

const failWith = (thrown) =>
  runtime.add(
    part('a').onStart(() => {
      throw thrown;
    }),
  );

test.each([
  { kind: 'an object', key: 'login.token', login: objectOf({ token: text }, { writeOnly: true }) },
  { kind: 'a list', key: 'login.0', login: { type: 'array', items: text, writeOnly: true } },
])('L7: $kind that is secret stays so when it is given by dotted keys', async ({ key, login }) => {
  await runtime.config.update('c', { [key]: SECRET, user: 'ann' });
  runtime.add(
    part('typed').withConfiguration(configuration('c', schema(objectOf({ user: text, login })))),
    part('untyped').withConfiguration('c', { propagate: true }).provides(A),
  );
  failWith(new Error(`refused ${SECRET}`));
  expect.soft(takeErrors()).toEqual(['a failed in start: refused [secret]']);
  expect.soft(runtime.config.redacted('c')).toEqual({ [key]: '[secret]', user: 'ann' });
  expect(propertiesOf(A)).toEqual({ user: 'ann' });
});

test('L7: a secret member of a type that is used twice, or in a list, is not published under a dotted key', async () => {
  const db = { $ref: '#/definitions/db' };
  const shape = objectOf(
    { primary: db, replica: db, others: { type: 'array', items: db } },
    { definitions: { db: objectOf({ host: text, password: { ...text, writeOnly: true } }) } },
  );
  await runtime.config.update('c', { 'replica.host': 'h', 'replica.password': SECRET, 'others.0.password': SECRET });
  runtime.add(
    part('typed').withConfiguration(configuration('c', schema(shape))),
    part('untyped').withConfiguration('c', { propagate: true }).provides(A),
  );
  expect(propertiesOf(A)).toEqual({ 'replica.host': 'h' });
});

test('L7: a very long secret is masked, and the failure is an ordinary one', async () => {
  const certificate = SECRET.repeat(10_000);
  await runtime.config.update('c', { '.certificate': certificate, '.phrase': 'sesame' });
  failWith(new Error(`cannot open ${certificate} with sesame`));
  expect(stateOf('a')).toBe('failed');
  expect(takeErrors()).toEqual(['a failed in start: cannot open [secret] with [secret]']);
});

test('L7: no part of two secrets that overlap is shown', async () => {
  await runtime.config.update('c', { '.one': 'abcd-efgh', '.two': 'efgh-ijkl' });
  failWith(new Error('got abcd-efgh-ijkl.'));
  expect(takeErrors()).toEqual(['a failed in start: got [secret].']);
});

test.each([
  ['a DOMException', () => new DOMException(SECRET)],
  ['the key of a Map', () => new Map([[SECRET, 1]])],
  ['headers', () => new Headers({ authorization: SECRET })],
  ['a query', () => new URLSearchParams({ token: SECRET })],
  ['an object too large to search', () => [Array.from({ length: 20_000 }, () => ({})), { deep: { SECRET } }]],
])('L7: a secret is hidden in a cause that is %s', async (_, make) => {
  await runtime.config.update('c', { '.token': SECRET });
  failWith(new Error('refused', { cause: make() }));
  const shown = reported();
  expect(shown).toContain('refused');
  expect(shown.includes(SECRET)).toBe(false);
});

test('an error that cannot be searched for secrets is still an ordinary failure', async () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  await runtime.config.update('c', { '.token': SECRET });
  failWith(Object.assign(new Error('boom'), { draft: proxy }));
  expect(stateOf('a')).toBe('failed');
  expect(takeErrors()).toEqual(['a failed in start: boom']);
});

test('L7: a secret is masked in the fix that a custom source gives', async () => {
  await runtime.config.update('c', { '.token': SECRET });
  const explain = () => ({ reason: 'It is offline.', fix: `Check ${SECRET}.` });
  runtime.add(part('a').with({ open: () => ({ close() {}, explain }) }));
  expect(runtime.explain()).toContain('Fix: Check [secret].');
});

test.each([
  {
    place: 'the rest of a tuple',
    list: { type: 'array', items: [text], additionalItems: secret },
    value: ['a', SECRET],
  },
  { place: 'patternProperties', list: { type: 'object', patternProperties: { '^k': secret } }, value: { k: SECRET } },
  { place: 'an else branch', list: { if: { type: 'number' }, else: secret }, value: SECRET },
  { place: 'text that becomes a list', list: { type: 'array', items: secret }, value: `other, ${SECRET}` },
  { place: 'a default', list: { ...secret, default: SECRET }, value: undefined },
])('L7: a secret in $place is masked', async ({ list, value }) => {
  await runtime.config.update('c', value ? { list: value } : {});
  runtime.add(part('typed').withConfiguration(configuration('c', schema(objectOf({ list })))));
  failWith(new Error(`refused ${SECRET}`));
  expect(takeErrors()).toEqual(['a failed in start: refused [secret]']);
});

test('L7: a list of secrets that two keys refer to is secret under both', async () => {
  const keys = { $ref: '#/definitions/keys' };
  const shape = objectOf({ current: keys, former: keys }, { definitions: { keys: { type: 'array', items: secret } } });
  await runtime.config.update('c', { current: ['one'], former: [SECRET] });
  runtime.add(
    part('typed')
      .withConfiguration(configuration('c', schema(shape)), { propagate: true })
      .provides(A),
  );
  expect(propertiesOf(A)).toEqual({});
});

test('L7: the secrets of many tenants stay masked after their reader has gone', async () => {
  const tenants = runtime.add(factoryComponent('db', configuration('db', schema(objectOf({ password: secret })))));
  for (let i = 0; i < 1500; i++) await runtime.config.update(`db~${i}`, { password: `${SECRET}-${i}!` });
  await tenants.remove();
  failWith(new Error(`refused ${SECRET}-0! and ${SECRET}-1499!`));
  expect(takeErrors()).toEqual(['a failed in start: refused [secret] and [secret]']);
});

test('L7: a secret that two configurations share stays masked while one has it', async () => {
  await runtime.config.update('kept', { '.token': SECRET });
  await runtime.config.update('rotated', { '.token': SECRET });
  for (let i = 0; i <= 1001; i++) await runtime.config.update('rotated', { '.token': `token-${i}!` });
  failWith(new Error(`${SECRET} token-0! token-1! token-1001!`));
  expect(takeErrors()).toEqual(['a failed in start: [secret] token-0! [secret] [secret]']);
});

const publishing = () =>
  runtime.add(
    factoryComponent('db', configuration('db', schema(objectOf({ url: text, port: text, password: secret }))), {
      propagate: true,
    })
      .useFactory(() => ({}))
      .provides(A),
  );

test('a key that looks like a secret is one, even beside it', async () => {
  publishing();
  await runtime.config.update('db~main', { port: '80', sort: 'up', password: 'current', pasword: SECRET });
  expect(runtime.references(A)[0].properties).toEqual({
    port: '80',
    sort: 'up',
    'service.id': expect.any(Number),
    objectClass: [A.id],
  });
  expect(warnings).toEqual([expect.stringContaining('does not read "pasword"')]);
});

test('a snapshot masks a secret that is part of another property', async () => {
  publishing();
  await runtime.config.update('db~main', { url: `pg://app:${SECRET}@db1`, password: SECRET });
  expect(runtime.inspect().services.map(({ properties }) => properties.url)).toEqual(['pg://app:[secret]@db1']);
  await runtime.config.update('db~main', { password: A.id });
  expect(runtime.inspect().services[0].properties.objectClass).toEqual([A.id]);
});

const reading = (name, dsn = secret) =>
  factoryComponent(name, configuration('db', schema(objectOf({ host: text, connection: dsn }))));
const shown = (pid) => JSON.stringify([runtime.config.redacted(pid), runtime.config.sources(pid)]);

test('L7: a key stays secret after its reader has gone, also for values that come later', async () => {
  const handle = runtime.add(reading('Db'));
  await runtime.config.update('db~acme', { host: 'h', connection: SECRET, conection: `${SECRET}-typo` });
  await handle.remove();
  warnings.length = 0;
  expect(runtime.config.redacted('db~acme')).toEqual({ host: 'h', connection: '[secret]', conection: '[secret]' });
  expect(shown('db~acme')).not.toContain(SECRET);

  await runtime.config.delete('db~acme');
  await runtime.config.update('db~new', { connection: 'rotated' });
  expect(shown('db~new')).not.toContain('rotated');
  failWith(new Error('refused rotated'));
  expect(takeErrors()).toEqual(['a failed in start: refused [secret]']);
});

test('L7: another reader does not publish the secret of one that has gone', async () => {
  const handle = runtime.add(reading('Db'));
  runtime.add(part('untyped').withConfiguration('db~acme', { propagate: true }).provides(A));
  await handle.remove();
  await runtime.config.update('db~acme', { host: 'h', connection: SECRET });
  expect(propertiesOf(A)).toEqual({ host: 'h' });
});

test('L7: once a component is back without the tag, each value is masked until its configuration changes', async () => {
  const handle = runtime.add(reading('Db'));
  for (const pid of ['db~a', 'db~b']) await runtime.config.update(pid, { connection: SECRET });
  await handle.remove();
  runtime.add(reading('Db', text));
  await runtime.config.update('db~a', { connection: 'open' });
  expect(runtime.config.redacted('db~a')).toEqual({ connection: 'open' });
  expect(runtime.config.redacted('db~b')).toEqual({ connection: '[secret]' });
});

test('L7: of the pids that have neither a reader nor values, only the last 1,000 are remembered', async () => {
  await runtime.config.update('c0', { key: SECRET });
  for (let i = 0; i <= 1001; i++)
    await runtime.add(part('reader').withConfiguration({ pid: `c${i}`, secret: ['key'] })).remove();
  for (const pid of ['c1', 'c2']) await runtime.config.update(pid, { key: 'new' });
  expect(['c0', 'c1', 'c2'].map((pid) => runtime.config.redacted(pid).key)).toEqual(['[secret]', 'new', '[secret]']);
});
