// D7: a value that `same` cannot use never means "shared by all".
import { adapter, component, configuration, factoryComponent } from 'mortise';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { A, B, put, runtime, stateOf, warnings } from '../support.js';

const anything = z.looseObject({});
const UNUSABLE = [
  { name: 'null', key: 'db', tenant: null },
  { name: 'an object', key: 'db', tenant: { id: 'birch' } },
  { name: 'an array of objects', key: 'db', tenant: [{ id: 'birch' }] },
  { name: 'secret', key: configuration('db', anything, { secret: ['tenant'] }), tenant: 'birch' },
  { name: 'dropped by the schema', key: configuration('db', z.object({ file: z.string() })), tenant: 'birch' },
];
const REASON = 'Its "tenant" is set, but to nothing that "same" can compare.';

const database = (key, options) => factoryComponent('db', key, options).useFactory(() => ({}));
const report = (name, properties, service = A) =>
  component(name, { same: 'tenant' }).withProperties(properties).withService(service);

describe.each(UNUSABLE)('a tenant that is $name', ({ key, tenant }) => {
  const configure = () => runtime.config.update('db~birch', { tenant, file: 'birch.db' });

  test('keeps an instance with `same` waiting, and that says why', async () => {
    runtime.add(database(key, { same: 'tenant' }).provides(A));
    await configure();
    expect(stateOf('db/birch')).toBe('waiting');
    expect(warnings).toEqual([expect.stringMatching(`^db/birch cannot start. ${REASON}\nFix: `)]);
    expect(runtime.explain('db/birch')).toContain('db/birch cannot start: its "tenant" is set, but to nothing');
  });

  test('makes a provider without `same` serve no tenant, nor those who have none', async () => {
    runtime.add(
      database(key, { propagate: true }).provides(A),
      report('acme', { tenant: 'acme' }),
      report('nobody', {}),
    );
    await configure();
    expect(['db/birch', 'acme', 'nobody'].map(stateOf)).toEqual(['active', 'waiting', 'waiting']);
    expect(runtime.explain('acme')).toContain('An A exists, but with a tenant that cannot be a property (db/birch).');
  });

  test('stays unusable through an adapter that propagates', async () => {
    runtime.add(
      database(key, { propagate: true }).provides(A),
      adapter('pool', A)
        .useFactory(() => ({}))
        .provides(B),
      report('acme', { tenant: 'acme' }, B),
    );
    await configure();
    expect(['pool/db/birch', 'acme'].map(stateOf)).toEqual(['active', 'waiting']);
  });

  test('matches nothing for a dependency that init adds', async () => {
    put(A, 'of nobody');
    runtime.add(database(key).onInit((_, context) => void context.addService(A, { same: 'tenant' })));
    await configure();
    expect(stateOf('db/birch')).toBe('initialized');
  });

  test.each(['onInit', 'onRegistered'])('is waited for if %s adds an optional dependency', async (hook) => {
    const add = (_, context) => void context.addService(A, { same: 'tenant', required: false });
    runtime.add(database(key).provides(B)[hook](add));
    await configure();
    expect([stateOf('db/birch'), runtime.getAll(B)]).toEqual(['initialized', []]);
    expect(runtime.explain('db/birch')).toContain('db/birch cannot start: its "tenant" is set, but to nothing');
  });
});

test('an instance stops when its tenant becomes unusable, and starts when that is mended', async () => {
  runtime.add(database('db', { same: 'tenant' }).provides(A), report('birch', { tenant: 'birch' }));
  const states = [];
  for (const tenant of ['birch', null, 'birch']) {
    await runtime.config.update('db~birch', { tenant });
    states.push(['db/birch', 'birch'].map(stateOf).join());
  }
  expect(states).toEqual(['active,active', 'waiting,waiting', 'active,active']);
});

test('a running provider is no longer shared once it gets an unusable tenant', async () => {
  runtime.add(database('db', { propagate: true }).provides(A), report('acme', { tenant: 'acme' }));
  await runtime.config.update('db~main', {});
  expect(stateOf('acme')).toBe('active');
  await runtime.config.update('db~main', { tenant: null });
  expect(stateOf('acme')).toBe('waiting');
});

describe('a tenant under a key that the schema spells otherwise', () => {
  const Db = configuration('db', z.object({ tenantId: z.enum(['acme', 'birch']).optional() }));
  const acme = component('acme', { same: 'tenantId' }).withProperties({ tenantId: 'acme' }).withService(A);

  test.each([
    { name: 'blank', values: { 'tenant.id': '' }, warned: false },
    { name: 'null', values: { TENANT_ID: null }, warned: false },
    { name: 'mistyped', values: { tenatId: 'birch' }, warned: true },
    { name: 'between no-break spaces', values: { '\u00a0\u00a0tenantId\u00a0': 'birch' }, warned: true },
    { name: 'in quotes', values: { '"tenant_id" ': 'birch' }, warned: true },
  ])('is not shared by all when it is $name', async ({ values, warned }) => {
    runtime.add(database(Db, { propagate: true }).provides(A), acme);
    await runtime.config.update('db~birch', values);
    expect(['db/birch', 'acme'].map(stateOf)).toEqual(['active', 'waiting']);
    expect(warnings).toEqual(warned ? [expect.stringContaining('If it means "tenantId"')] : []);
  });

  test('is none if another component reads that key', async () => {
    const audit = factoryComponent('audit', configuration('db', z.object({ tenantIds: z.array(z.string()) })));
    runtime.add(
      database(Db, { propagate: true }).provides(A),
      audit.useFactory(() => ({})),
      acme,
    );
    await runtime.config.update('db~main', { tenantIds: ['acme', 'birch'] });
    expect([stateOf('acme'), warnings]).toEqual(['active', []]);
  });
});
