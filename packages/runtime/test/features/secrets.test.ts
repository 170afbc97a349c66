// Secrets in awkward spellings, sizes and errors.
import { inspect } from 'node:util';
import { configuration } from 'mortise';
import { schema } from 'mortise/ajv';
import { expect, test } from 'vitest';
import { A, errors, part, propertiesOf, runtime, stateOf, takeErrors } from '../support.js';

const SECRET = 'hunter2-s3cret';
const text = { type: 'string' };
const objectOf = (properties, rest = {}) => ({ type: 'object', properties, ...rest });
const reported = () => inspect(errors.splice(0), { depth: null, maxStringLength: null, maxArrayLength: null });

const failWith = (thrown) =>
  runtime.add(
    part('a').onStart(() => {
      throw thrown;
    }),
  );

test.each([
  ['an object', 'login.token', objectOf({ token: text }, { writeOnly: true })],
  ['a list', 'login.0', { type: 'array', items: text, writeOnly: true }],
])('L7: %s that is secret stays so when it is given by dotted keys', async (_, key, login) => {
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
