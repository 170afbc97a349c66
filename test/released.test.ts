// What was compiled or built with 0.1.0 runs in the present runtime. data/library-0.1.0/README.md describes the files.
import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import {
  Bundle,
  ComponentContext,
  ComponentFactory,
  component,
  configuration,
  handler,
  resourceRepository,
  service,
  toggle,
} from 'mortise';
import { schema } from 'mortise/ajv';
import { beforeEach, describe, expect, test } from 'vitest';
import {
  A,
  B,
  calls,
  flush,
  note,
  pathOf,
  propertiesOf,
  put,
  runtime,
  stateOf,
  states,
  take,
  takeErrors,
} from '../packages/runtime/test/support.js';
import { CHECKOUT, createProject } from './support/project.js';

const project = createProject({
  'src/main.ts': `
    import { Component, Start } from 'mortise';
    import type { Report } from '@acme/shop';
    import { MemoryStore } from '@acme/shop';
    export { StoreReport } from '@acme/shop';

    @Component export class Cellar extends MemoryStore {}
    @Component export class Printer {
      constructor(private readonly report: Report) {}
      @Start print() { console.log(this.report.print()); }
    }`,
});
cpSync(join(CHECKOUT, 'test/data/library-0.1.0'), project.path('node_modules/@acme/shop'), { recursive: true });
const require = createRequire(project.path('package.json'));

describe('a library compiled by 0.1.0', () => {
  const shop = require('@acme/shop');
  const [Store, Keys, Report, Clock, Timetable] = ['Store', 'Keys', 'Report', 'Clock', 'Timetable'].map((name) =>
    service(`@acme/shop#${name}`),
  );
  beforeEach(() => void shop.log.splice(0));

  test('a component has its properties, its context and each lifecycle callback', async () => {
    const handle = runtime.add(shop.MemoryStore);
    expect(propertiesOf(Store)).toEqual({ kind: 'memory', tenant: 'acme', region: 'north' });
    await handle.remove();
    expect(shop.log).toEqual(['init MemoryStore', 'start', 'registered', 'stop', 'unregistered', 'destroy']);
  });

  test('service dependencies are filtered, optional, collected, named and called back', async () => {
    put(Store, 'of another tenant', { kind: 'memory', region: 'south', tenant: 'birch', 'service.ranking': 9 });
    runtime.add(shop.MemoryStore, shop.Till);
    expect(stateOf('Till')).toBe('initialized');
    put(Store, 'south', { region: 'south', 'service.ranking': 1 });
    const till = runtime.get(shop.Till);
    expect(till.store).toBeInstanceOf(shop.MemoryStore);
    expect(till).toMatchObject({ chosen: { name: 'south' }, all: [{ name: 'south' }, till.store], clock: undefined });
    expect(till.fallback.now()).toBe(-1);
    const clock = runtime.register(Clock, { now: () => 7 });
    expect([till.clock.now(), till.fallback.now()]).toEqual([7, 7]);
    await clock.unregister();
    expect(shop.log.slice(-2)).toEqual(['found 7', 'lost 7']);
  });

  test('a temporal dependency rides out a gap', async () => {
    const first = runtime.register(Timetable, { next: async () => 'first' });
    runtime.add(shop.Courier);
    await first.unregister();
    const answer = runtime.get(shop.Courier).timetable.next();
    runtime.register(Timetable, { next: async () => 'second' });
    expect(await answer).toBe('second');
  });

  test('a guard hides its service from an adapter until it is active', async () => {
    runtime.add(shop.MemoryStore, shop.Vault, shop.StoreReport);
    expect(states()).toEqual({ MemoryStore: 'active', 'Vault/MemoryStore': 'waiting' });
    const keys = runtime.register(Keys, { key: 'brass' });
    expect(runtime.get(Report, { region: 'north' }).print()).toBe('report of stock under brass');
    await keys.unregister();
    expect([runtime.find(Store), runtime.find(Report)]).toEqual([undefined, undefined]);
  });

  test('a configuration is checked, gets its defaults, and keeps its secret', async () => {
    const password = 'hunter2-s3cret';
    runtime.add(shop.Database);
    await expect(runtime.config.update('database', { host: 'db', port: 0, password })).rejects.toThrow(/port.*>= 1/);
    await runtime.config.update('database', { host: 'db', password });
    expect(runtime.get(shop.Database).config).toEqual({ host: 'db', port: 5432, password });
    expect(propertiesOf(shop.Database)).toEqual({ host: 'db', port: 5432 });
    await runtime.config.update('database', { host: 'down', password });
    expect(takeErrors()).toEqual(['Database failed in start: cannot log in with [secret]']);
  });

  test('a factory component overlaps on new values', async () => {
    runtime.add(shop.Pool);
    await runtime.config.update('pool~main', { size: '1' });
    await runtime.config.update('pool~main', { size: 2 });
    await runtime.settled();
    expect(shop.log).toEqual(['open 1', 'open 2', 'close 1']);
    expect([states(), propertiesOf(shop.Pool)]).toEqual([{ 'Pool/main': 'active' }, { size: 2 }]);
  });

  test('an instance factory makes what code asks for', () => {
    runtime.add(shop.Tab);
    runtime.get(ComponentFactory, { 'factory.name': 'tab' }).create({ file: 'a.txt' });
    expect(runtime.get(shop.Tab).config).toEqual({ file: 'a.txt' });
  });

  test('a scope gives each owner, or each hold, an object', () => {
    runtime.add(shop.Basket, shop.Ticket);
    const [one, other] = [runtime.child('one'), runtime.child('other')];
    expect(one.get(shop.Basket)).toBe(one.get(shop.Basket));
    expect(one.get(shop.Basket)).not.toBe(other.get(shop.Basket));
    expect([one.get(shop.Ticket).number, one.get(shop.Ticket).number]).toEqual([1, 2]);
  });

  test('the parts of a composition are injected and started', () => {
    runtime.register(Clock, { now: () => 7 });
    runtime.add(shop.Search);
    expect(shop.log).toEqual(['search at 7', 'indexer at 7']);
  });

  test('a source and a lifecycle controller each hold an instance back', () => {
    runtime.add(shop.Door);
    expect(stateOf('Door')).toBe('waiting');
    shop.open.set(true);
    expect(stateOf('Door')).toBe('initialized');
    shop.doors[0]();
    expect(stateOf('Door')).toBe('active');
  });

  test('resources are injected and adapted', async () => {
    runtime.add(shop.Theme, shop.Page);
    const repository = resourceRepository(runtime);
    repository.set('memory:/a.html', 'page');
    repository.set('memory:/a.css', 'sheet');
    expect(await runtime.get(shop.Theme).sheet.text()).toBe('sheet');
    expect(await Promise.all(runtime.getAll(shop.Page).map(({ resource }) => resource.text()))).toEqual(['page']);
  });

  test('bundles are injected and adapted, by their state', () => {
    runtime.add(shop.Catalogue, shop.Extender);
    put(Bundle, 'leaving', { 'bundle.state': 'stopping' });
    put(Bundle, 'running', { 'bundle.state': 'active' });
    expect(runtime.get(shop.Catalogue).bundle.name).toBe('running');
    expect(runtime.getAll(shop.Extender).map(({ bundle }) => bundle.name)).toEqual(['running']);
  });

  test('the present compiler checks and runs an application that uses and extends it', async () => {
    expect(await project.mortise('check', 'src')).toMatchObject({ code: 0, stderr: '' });
    await project.startMortise('run', 'src').printed('report of stock');
  });
});

describe('a builder made by 0.1.0', () => {
  const old = require(project.path('node_modules/@acme/shop/builder.min.js'));
  const named = (builder) => builder.useFactory(({ name }) => ({ name }), [ComponentContext]);

  test('gets its arguments, fields and callbacks, in the order of the rules', async () => {
    const open = toggle('open', true);
    put(B, 'b');
    runtime.add(
      named(old.component('a')).provides(A, { size: 1 }),
      old
        .component('user')
        .useFactory((a) => ({ name: `user of ${a.name}` }), [A])
        .withService(B, { ...calls, required: false, filter: '(service.name=b)' })
        .withService(A, { field: 'all', many: true, filter: { size: 1 } })
        .with(open)
        .onInit(note('init'))
        .onStart((self) => note(`start with ${self.all.map(({ name }) => name)}`)(self))
        .onStop(note('stop'))
        .onDestroy(note('destroy')),
    );
    open.set(false);
    expect(take('user of a')).toEqual(['init', 'start with a', 'added b', 'removed b', 'stop', 'destroy']);
  });

  test('makes a guard and an adapter', () => {
    const open = toggle('open', false);
    put(A, 'a', { size: 1 });
    runtime.add(
      named(old.aspect('guard', A, { guard: true }))
        .withTarget({ field: 'next' })
        .with(open),
      named(old.adapter('view', A)).withTarget({ field: 'next' }).provides(B),
    );
    expect(states()).toEqual({ 'guard/a': 'waiting' });
    open.set(true);
    expect(pathOf(runtime.get(B, { size: 1 }))).toEqual(['view/a', 'guard/a', 'a']);
  });

  test('makes a factory component with a schema, a secret, `same` and overlap', async () => {
    const shape = schema({ type: 'object', properties: { size: { type: 'number' } } });
    const key = configuration('pool', shape, { secret: ['token'] });
    put(B, 'of birch', { tenant: 'birch' });
    put(B, 'of acme', { tenant: 'acme' });
    runtime.add(
      old
        .factoryComponent('pool', key, { update: 'overlap', propagate: true, same: 'tenant' })
        .useFactory(({ size }, b) => ({ name: `${size} ${b.name}` }), [key, B])
        .provides(A)
        .onStart(note('start'))
        .onStop(note('stop')),
    );
    for (const size of ['1', '2']) await runtime.config.update('pool~main', { size, tenant: 'acme', token: 'hunter2' });
    await flush();
    expect(take()).toEqual(['1 of acme start', '2 of acme start', '1 of acme stop']);
    expect(propertiesOf(A)).toEqual({ size: 2, tenant: 'acme' });
  });

  test('takes a configuration in a callback, with defaults', async () => {
    const seen = [];
    const updated = (_, values) => void seen.push(values);
    runtime.add(old.component('a').withConfiguration('c', { updated }).withDefaults({ size: 1 }));
    await runtime.config.update('c', {});
    await runtime.config.update('c', { size: 2 });
    expect(seen).toEqual([{ size: 1 }, { size: 2 }]);
  });

  test('makes an instance factory, a scope and a composition', () => {
    const part = {
      name: 'part',
      start() {
        note('start')(this);
      },
    };
    runtime.add(
      named(old.instanceFactory('tab')).provides(A),
      named(old.component('ticket', { scope: 'prototype' })).provides(B),
      named(old.component('whole')).withParts(() => [part]),
    );
    runtime.get(ComponentFactory, { 'factory.name': 'tab' }).create({}, { name: 'one' });
    expect(runtime.get(A).name).toBe('tab/one');
    expect(runtime.get(B)).not.toBe(runtime.get(B));
    expect(take()).toEqual(['part start']);
  });

  test('is extended by a handler of the present package', () => {
    const wrapper = handler('wrapper', (builder) => builder.wrap((next) => ({ name: 'wrapper', next })));
    runtime.add(wrapper, named(old.component('a')).provides(A).onStart(note('start')));
    expect([pathOf(runtime.get(A)), take()]).toEqual([['wrapper', 'a'], ['a start']]);
  });
});

test('a builder that states a newer format is refused, with the fix', () => {
  const builder = component('a');
  const newer = Object.create(builder, { blueprintVersion: { value: 3 } });
  expect(() => runtime.add(component('beside it'), newer)).toThrow(
    'A builder was made by a newer Mortise (format 3; this one reads 2).\nFix: Upgrade the mortise package of the application.',
  );
  expect(states()).toEqual({});
});
