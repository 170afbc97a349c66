import { adapter, component, configuration, factoryComponent, future, instanceFactory, service, toggle } from 'mortise';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { A, boom, D, gate, layer, part, runtime, takeErrors, traced, useFakeTimers, warnings } from '../support.js';

const golden = (text, name) => expect(`${text}\n`).toMatchFileSnapshot(`golden/${name}.txt`);
const [Orders, Store] = [service('shop#Orders'), service('shop#Store')];
const Database = configuration('database', z.object({ url: z.string(), poolSize: z.number() }));
const a = part('A').provides(A).withService(Orders, { field: 'orders' });
const b = (options?) =>
  part('B')
    .provides(Orders)
    .withService(Store, { field: 'store', ...options });
const c = part('C').provides(Store, { kind: 'file' });

test.each([
  ['absent', () => runtime.add(a, b())],
  ['filtered-out', () => runtime.add(a, b({ filter: '(kind=sql)' }), c)],
  ['unconfigured', () => runtime.add(a, b(), c.withConfiguration(Database))],
  [
    'misspelt-pid',
    () => runtime.config.update('databse', {}).then(() => runtime.add(a, b(), c.withConfiguration(Database))),
  ],
  [
    'invalidly-configured',
    () =>
      runtime.config
        .update('database', { poolSize: 'many' })
        .then(() => runtime.add(a, b(), c.withConfiguration(Database))),
  ],
  ['failed', () => runtime.add(a, b(), c.onStart(boom))],
  ['cycle', () => runtime.add(a, b(), c.withService(Orders))],
  ['other-package', () => runtime.add(a, b(), part('C').provides(service('legacy#Store')))],
  ['factory-without-configuration', () => runtime.add(a, b(), traced(factoryComponent('C', Database)).provides(Store))],
  ['nothing-to-adapt', () => runtime.add(a, b(), traced(adapter('C', service('shop#Disk'))).provides(Store))],
  [
    'closed-guard',
    () => runtime.add(a, b(), c, layer('auth', Store, { guard: true }).withService(service('shop#Users'))),
  ],
  ['slow-start', () => runtime.add(a, b(), c.onStart(gate().wait))],
  ['slow-aspect', () => runtime.add(a, b(), c, layer('cache', Store).onStart(gate().wait))],
  ['switched-off', () => runtime.add(a, b(), c.with(toggle('network')))],
  [
    'controller',
    () =>
      runtime.add(
        a,
        b(),
        c.withController(() => {}),
      ),
  ],
  ['future', () => runtime.add(a, b(), c.with(future(gate().promise, 'the download')))],
  ['no-instance-made', () => runtime.add(a, b(), traced(instanceFactory('C')).provides(Store))],
  ['no-item', () => runtime.add(a, b(), traced(component('C').forEach(toggle('network'))).provides(Store))],
  [
    'other-tenant',
    () =>
      runtime.add(a, b({ same: 'tenant' }).withProperties({ tenant: 'acme' }), c.withProperties({ tenant: 'globex' })),
  ],
  ['retrying', () => runtime.add(a, b(), part('C', { retry: 3 }).provides(Store).onStart(boom))],
])('A needs B, which needs C: %s', async (name, arrange) => {
  useFakeTimers();
  await arrange();
  expect(takeErrors()).toEqual(name === 'failed' || name === 'retrying' ? ['C failed in start: boom'] : []);
  await golden(runtime.explain('A'), name);
});

test('everything, root causes first', async () => {
  runtime.add(
    a,
    b(),
    part('Report').withService(Store),
    part('Mailer').withConfiguration('mail'),
    part('Clock'),
    traced(factoryComponent('Pool', Database)),
    traced(adapter('Rest', D)),
  );
  await golden(runtime.explain(), 'all');
});

test('one that runs, one with no instance, one that is unknown, and nothing wrong', async () => {
  runtime.add(
    part('Clock'),
    traced(factoryComponent('Pool', Database)),
    traced(adapter('Rest', Store)),
    layer('Cache', Store),
  );
  await golden(
    ['Clock', 'Pool', 'Rest', 'Cache', 'Clokc', undefined]
      .map((name) => `> ${name ?? '(all)'}\n${runtime.explain(name)}`)
      .join('\n\n'),
    'nothing-waiting',
  );
});

test('a service that was passed over', async () => {
  const cache = (name, ranking) =>
    part(name).provides(Store, { 'service.ranking': ranking }).withService(Store, { field: 'next' });
  runtime.add(c, cache('Inner', 1), cache('Outer', 2));
  await golden(runtime.explain('Inner'), 'passed-over');
});

test('the warning for a slow start, and a slow stop', async () => {
  useFakeTimers();
  runtime.add(part('Slow').onStart(gate().wait));
  const store = runtime.add(c);
  runtime.add(b().onStop(gate().wait));
  void store.remove();
  const stopping = runtime.explain('C');
  await vi.advanceTimersByTimeAsync(10_000);
  await golden([stopping, ...warnings, ...takeErrors()].join('\n\n'), 'slowness');
});

test('get of a missing service, and ready', async () => {
  runtime.add(b({ filter: { kind: 'sql' } }), c);
  const lookUps = [
    async () => runtime.get(Orders),
    async () => runtime.get(Store, '(kind=sql)'),
    async () => runtime.get(D),
    () => runtime.ready(),
    () => runtime.waitFor(Orders, { timeout: 0 }),
  ];
  const outcomes = await Promise.allSettled(lookUps.map((lookUp) => lookUp()));
  await golden(outcomes.map(({ reason }) => `${reason.code}: ${reason.message}`).join('\n\n'), 'missing-service');
});

test('a class that is published only as its interface says so', () => {
  class FileStore {}
  runtime.add(component('files').useClass(FileStore).provides(Store));
  expect(() => runtime.get(FileStore)).toThrow(/The class FileStore is published only as Store\.\s+Fix: Ask for that/);
});
