// The classes in ./app are built once by the real compiler.
import { readdirSync, readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { ComponentExecutorFactory, ComponentFactory, component, limitingExecutor, resourceRepository } from 'mortise';
import { build, formatDiagnostics } from 'mortise/compiler';
import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { createProject } from '../../../test/support/project.js';
import {
  errors,
  events,
  flush,
  layer,
  names,
  propertiesOf,
  put,
  runtime,
  snapshotOf,
  stateOf,
  states,
  takeErrors,
  useRuntime,
} from '../../runtime/test/support.js';

const app = {};

beforeAll(async () => {
  const folder = new URL('app/', import.meta.url);
  const files = readdirSync(folder);
  const project = createProject(
    Object.fromEntries(files.map((file) => [`src/${file}`, readFileSync(new URL(file, folder))])),
  );
  expect(formatDiagnostics(build(project.dir).diagnostics)).toBe('');
  for (const file of files) Object.assign(app, await import(project.path(`dist/${file.replace(/ts$/, 'js')}`)));
});

beforeEach(() => {
  app.calls.length = 0;
  app.stopped.length = 0;
});

describe('dependencies', () => {
  test('D1, D4: every form of field, absent and present', async () => {
    runtime.add(app.Forms);
    const forms = runtime.get(app.Forms);
    expect([
      forms.maybe,
      (await forms.nullObject).send(),
      forms.standIn.name,
      forms.list,
      forms.set,
      forms.map,
    ]).toEqual([undefined, undefined, 'none', [], new Set(), new Map()]);
    const before = forms.set;
    const low = put(app.Store, 'low');
    put(app.Store, 'high', { 'service.ranking': 1 });
    low.update({ n: 1 });
    for (const all of [forms.list, forms.set, forms.map.keys()]) expect(names(all)).toEqual(['high', 'low']);
    expect([forms.maybe.name, forms.standIn.name, forms.map.get(forms.list[1]).n, before.size]).toEqual([
      'high',
      'high',
      1,
      0,
    ]);
  });

  test('L2, L3, L6: callbacks, and properties from @Start', async () => {
    const registration = put(app.Store, 's', { a: 'store', c: 'store' });
    const handle = runtime.add(app.Lifecycle, app.Listening);
    await handle.ready();
    const { calls } = runtime.get(app.Lifecycle);
    expect([propertiesOf(app.Lifecycle), propertiesOf(app.Listening)]).toEqual([
      { a: 'own', b: 'start', c: 'store' },
      {},
    ]);
    registration.update({ 'service.name': 's' });
    runtime.add(layer('x', app.Store));
    await handle.remove();
    expect(calls).toEqual([
      'added s store',
      'init Lifecycle',
      'registered',
      'changed s',
      'swap s x/s',
      'stop',
      'unregistered',
      'destroy',
      'removed x/s',
    ]);
  });

  test('a toggle and a future', async () => {
    vi.spyOn(app.download, 'answer').mockRejectedValueOnce(new Error('offline'));
    const handle = runtime.add(app.Online);
    expect(runtime.explain('Online')).toMatch(/network.*the download|the download.*network/s);
    expect(snapshotOf('Online').dependencies).toMatchObject([
      { on: 'network', member: 'on' },
      { on: 'the download', member: 'downloaded' },
    ]);
    app.network.set(true);
    await expect(handle.ready()).rejects.toThrow(/offline/);
    await handle.restart();
    await handle.ready();
    expect(runtime.get(app.Online)).toMatchObject({ on: true, pages: ['page'] });
    expect(takeErrors()).toEqual(['Online failed because a dependency did: offline']);
  });

  test('temporal dependencies', async () => {
    runtime.add(app.Patient);
    await runtime.register(app.Mailer, {}).unregister();
    const { throwing, silent, keeping } = runtime.get(app.Patient);
    const waiting = throwing.send();
    expect([await silent.send(), await keeping.send()]).toEqual([undefined, 'kept']);
    runtime.register(app.Mailer, { send: async () => 'sent' });
    expect(await waiting).toBe('sent');
  });

  test('@Init sets up named dependencies', async () => {
    put(app.Store, 'file', { kind: 'file' });
    runtime.add(app.Choosing);
    await runtime.config.update('Choosing', { kind: 'sql', required: 'true' });
    expect(runtime.explain('Choosing')).toContain('tuning.sql');
    await runtime.config.update('tuning.sql', { size: '2' });
    expect(stateOf('Choosing')).toBe('initialized');
    put(app.Store, 'sql', { kind: 'sql' });
    expect([runtime.get(app.Choosing), propertiesOf(app.Choosing)]).toMatchObject([
      { store: { name: 'sql' }, tuning: { size: 2 } },
      { kind: 'sql' },
    ]);
  });

  test('a running instance adds and removes a dependency', () => {
    runtime.add(app.Growing);
    const growing = runtime.get(app.Growing);
    const dependency = growing.grow();
    expect(stateOf('Growing')).toBe('initialized');
    put(app.Store, 's');
    expect(runtime.get(app.Growing).store.name).toBe('s');
    dependency.remove();
    expect([growing.store, stateOf('Growing')]).toEqual([undefined, 'active']);
  });

  test('@LifecycleController, heard by a state listener', () => {
    const heard = [];
    runtime.add(app.Controlled).subscribe(({ state }) => heard.push(state));
    expect(runtime.explain('Controlled')).toMatch(/controller/i);
    app.Controlled.latest.on();
    app.Controlled.latest.off();
    expect(heard).toEqual(['starting', 'active', 'stopping', 'initialized']);
  });
});

describe('instances', () => {
  test('@Composition shares fields, callbacks and the lifecycle', async () => {
    put(app.Store, 's');
    await runtime.add(app.Whole).remove();
    expect(app.calls).toEqual([
      'whole bind s',
      'plain bind s',
      'whole open',
      'plain open s',
      'decorated begin',
      'decorated end',
    ]);
  });

  test('an async factoryMethod takes services', async () => {
    put(app.Store, 's');
    await runtime.add(app.Made).ready();
    expect(runtime.get(app.Made).from).toBe('s');
  });

  test('factoryName: validated, updated, disposed; sets; a ready object', async () => {
    runtime.add(app.Job, app.LiveJob);
    const [jobs, live] = ['jobs', 'live'].map((name) => runtime.get(ComponentFactory, { 'factory.name': name }));
    expect(() => jobs.create({ size: 'big' })).toThrow(/size.*number/);
    const job = jobs.create({ size: '1' });
    await job.update({ size: 2 });
    expect(runtime.get(app.Job, { size: 2 }).config).toEqual({ size: 2 });
    await job.dispose();
    jobs.createSet().add({ size: 3 });
    expect(runtime.getAll(app.Job).map(({ config }) => config.size)).toEqual([3]);
    const object = new app.LiveJob();
    await live.create({ size: 4 }, { object }).update({ size: '5' });
    expect([runtime.get(app.LiveJob) === object, object.size]).toEqual([true, 5]);
    expect(() => live.create({})).toThrow(/size/);
  });

  test('S6: a scoped class', async () => {
    put(app.Store, 's');
    runtime.add(app.Session);
    const [one, two] = [runtime.child('one'), runtime.child('two')];
    const session = one.get(app.Session);
    expect([session === one.get(app.Session), session === two.get(app.Session)]).toEqual([true, false]);
    expect(one.get(app.Session).store.name).toBe('s');
    await one.stop();
    expect(app.calls).toEqual(['stop Session/one']);
  });

  test('retry', async () => {
    vi.useFakeTimers();
    runtime.add(app.Flaky);
    await vi.advanceTimersByTimeAsync(30);
    expect(stateOf('Flaky')).toBe('active');
    expect(takeErrors()).toEqual(Array(2).fill('Flaky failed in init: not yet'));
  });

  test('a property type sets properties and defaults; dotted keys and lists fill the type', async () => {
    runtime.add(app.Cache);
    expect(propertiesOf(app.Cache)).toEqual({ 'max.size': 20, kind: 'lru', tags: ['a', 'b'] });
    expect(runtime.get(app.Cache).config.maxSize).toBe(20);
    await runtime.config.update('cache', { 'max.size': '5', hosts: '[a, b]', 'pool.min': '1' });
    expect(runtime.get(app.Cache).config).toMatchObject({ maxSize: 5, hosts: ['a', 'b'], pool: { min: 1 } });
  });

  test("a handler gives meaning to a third party's decorator", async () => {
    vi.useFakeTimers();
    const handle = runtime.add({ scheduler: app.scheduler, Sweeper: app.Sweeper });
    expect(propertiesOf(app.Sweeper)).toEqual({ 'max.size': 10, kind: 'lru', 'schedule.every.ms': 50 });
    await vi.advanceTimersByTimeAsync(100);
    await handle.remove();
    expect([app.calls, vi.getTimerCount()]).toEqual([['run', 'run'], 0]);
  });

  test("component.from extends a class, and parallel goes by the class's name", async () => {
    useRuntime({ parallel: 'Grow' });
    runtime.add(component.from(app.Growing).withService(app.Store, { field: 'store' }), app.Forms);
    put(app.Store, 's');
    expect(states()).toEqual({ Growing: 'waiting', Forms: 'active' });
    runtime.register(ComponentExecutorFactory, limitingExecutor(1));
    await runtime.ready();
    expect(runtime.get(app.Growing).store.name).toBe('s');
  });
});

describe('tenants', () => {
  const configure = (tenant, name, more?) =>
    runtime.config.update(`database~${tenant}`, { tenant, name, ...more }).then(flush);

  test('A5, D7: a guard hides each database, and same keeps tenants apart', async () => {
    runtime.add(app.Database, app.Guard, app.Repository, app.Report);
    await configure('globex', 'g');
    await configure('acme', 'a');
    expect([runtime.getAll(app.Store), runtime.getAll(app.Repository), stateOf('Report')]).toEqual([[], [], 'waiting']);
    for (const [name, properties] of [['shared'], ['acme', { tenant: 'acme' }], ['globex', { tenant: 'globex' }]])
      put(app.Mailer, name, properties);
    const { store, mailers } = runtime.get(app.Repository, { tenant: 'acme' });
    expect([store.name, names(mailers), runtime.get(app.Report).store.name]).toEqual([
      'guarded a',
      ['shared', 'acme'],
      'guarded a',
    ]);
  });

  test('C4, L7: overlap with a lease, and a broken update that tells no secret', async () => {
    runtime.add(app.Database, app.Report);
    await configure('acme', 'first', { password: 'hunter2-a' });
    const report = runtime.get(app.Report);
    const lease = report.context.hold(report.store);
    await configure('acme', 'broken', { password: 'hunter2-b', replica: { token: 'hunter2-c' } });
    expect([report.store.name, propertiesOf(app.Store)]).toEqual(['first', { tenant: 'acme', name: 'first' }]);
    expect(inspect([events, errors, runtime.inspect(), runtime.explain()], { depth: null })).not.toContain('hunter2');
    await configure('acme', 'second');
    expect([report.store.name, app.stopped]).toEqual(['second', []]);
    lease[Symbol.dispose]();
    expect([app.stopped, runtime.get(app.Report) === report]).toEqual([['first'], true]);
    expect(takeErrors()).toEqual(['Database/acme failed in start: refused [secret] and [secret]']);
  });

  test('C4: a configuration field overlaps', async () => {
    await runtime.config.update('single', { name: 'first' });
    runtime.add(app.Single, app.Lifecycle);
    await runtime.ready();
    const { calls } = runtime.get(app.Lifecycle);
    await runtime.config.update('single', { name: 'second' });
    expect(calls.slice(3)).toEqual(['added second undefined', 'removed first']);
  });
});

test('resource dependencies and adapters', async () => {
  const repository = resourceRepository(runtime);
  runtime.add(app.Index, app.Page);
  repository.set('memory:/a.txt', 'no');
  expect(states()).toEqual({ Index: 'waiting' });
  repository.set('memory:/b.md', 'text');
  await runtime.ready();
  repository.set('memory:/b.md', 'new');
  expect(runtime.get(app.Page, { name: 'b.md' }).text).toBe('text');
  expect(runtime.get(app.Index)).toMatchObject({ pages: [{ url: 'memory:/b.md' }], changes: ['memory:/b.md'] });
  await repository.delete('memory:/b.md');
  expect(states()).toEqual({ Index: 'waiting' });
});
