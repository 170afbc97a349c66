// A name comes from outside: from a file's name, a tenant's sign-up, a plug-in. In a message it stays one line of text.
import { adapter, component, factoryComponent } from 'mortise';
import { expect, test } from 'vitest';
import { A, B, errors, put, runtime, takeErrors, warnings } from '../support.js';

const NAME = 'a\x1b[31m\nFORGED\r\u009b\u202e';
const SHOWN = String.raw`a\x1b[31m\x0aFORGED\x0d\u009b\u202e`;

const fails = ({ name }) => {
  throw new Error(`no database for ${name}`);
};
const tenants = () =>
  factoryComponent('t', 't')
    .useFactory(() => ({}))
    .provides(B);

test.each([
  { where: 'a failure', add: () => tenants().onStart((_, context) => fails(context)) },
  { where: 'a warning', add: () => tenants().onStart((_, context) => context.warn('slow')) },
  { where: 'a missing service', add: () => [tenants().withService(A), component('user').withService(B)] },
  { where: 'a filter', add: () => component('c').withService(A, { filter: `(tenant=${NAME})` }) },
  { where: 'a missing configuration', add: () => component('c').withConfiguration(NAME) },
  { where: 'a configuration that nothing reads', add: () => component('c').withConfiguration('other') },
  { where: 'the name of a service', add: () => put(A, NAME) && adapter('ad', A).withService(B) },
])('a name in $where is escaped', async ({ add }) => {
  runtime.add(add());
  await runtime.config.update(`t~${NAME}`, {});
  const text = [runtime.explain(), runtime.explain(NAME.slice(0, 9)), ...warnings, ...takeErrors()].join('\n');
  expect(text).toContain(SHOWN);
  expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(text).not.toMatch(/^FORGED/m);
});

test('a pid and a key are escaped when values are refused', async () => {
  await expect(runtime.config.update(NAME, { [NAME]: Number.NaN })).rejects.toThrow(
    `Configuration "${SHOWN}" has NaN under "${SHOWN}".`,
  );
});

test('the name itself, and what was thrown, stay as they are', async () => {
  runtime.add(tenants().onStart((_, context) => fails(context)));
  await runtime.config.update(`t~${NAME}`, {});
  expect(runtime.inspect().instances[0].name).toBe(`t/${NAME}`);
  expect(errors.splice(0).map(({ cause }) => cause.message)).toEqual([`no database for t/${NAME}`]);
});
