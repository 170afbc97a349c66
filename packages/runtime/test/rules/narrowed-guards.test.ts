import { adapter, aspect, ComponentContext, component, factoryComponent, service } from 'mortise';
import { describe, expect, test } from 'vitest';
import { A, B, boom, events, gate, put, rejection, runtime, takeErrors, warnings } from '../support.js';

const guard = (filter?, key = A) => aspect('auth', key, { guard: true, filter }).useFactory(() => ({ name: 'auth' }));
const store = (properties) =>
  component('store')
    .useFactory(() => ({}))
    .provides(A, properties);
const said = () => warnings.splice(0).map((warning) => warning.split('\n')[0]);

describe('R5: a guard that covers less after a replacement is warned of', () => {
  test.each([
    ['overlaps', (builder) => builder],
    ['stops first', (builder) => builder.onStop(() => {})],
  ])('once, if it %s', async (_, as) => {
    for (const name of ['x', 'y']) put(A, name, { tenant: name });
    const handle = runtime.add(as(guard()));
    const heard = [];
    handle.subscribe(({ kind, name }) => kind === 'warning' && heard.push(name));
    await handle.replace(as(guard('(tennant=*)')));
    expect(warnings).toEqual([
      "auth no longer guards 2 A services: x and y. It now covers every A matching (tennant=*), and covered every A.\nFix: If that is not meant, correct the guard, or the services' properties.",
    ]);
    expect([runtime.get(A).name, heard]).toEqual(['x', ['auth']]);
    expect(events.filter(({ kind }) => kind === 'warning')).toHaveLength(1);
  });

  test('only those that it has lost are counted, and a few are named', async () => {
    for (let n = 0; n < 20; n++) put(A, `s${n}`, { n });
    await runtime.add(guard('(n<=14)')).replace(guard('(n<=4)'));
    expect(said()).toEqual([expect.stringContaining('guards 10 A services: s5, s6, s7, s8, s9 and 5 more.')]);
  });

  test('if it has moved to another service', async () => {
    put(A, 'x');
    await runtime.add(guard()).replace(guard(undefined, B));
    expect(said()).toEqual(['auth no longer guards 1 A service: x. It now covers every B, and covered every A.']);
  });

  test('if it is the service that has changed, in this set or another', async () => {
    const kept = guard('(locked=true)');
    const both = runtime.add(kept, store({ locked: true }));
    await both.replace(kept, store({ lockd: true }));
    await both.replace(kept);
    await runtime.add(store({ locked: true })).replace(store({ lockd: true }));
    const warning = 'auth no longer guards 1 A service: store. It covers every A matching (locked=true), as before.';
    expect(said()).toEqual([warning, warning]);
  });

  test('if a component adds it through its context', async () => {
    const owner = (filter?) =>
      component('owner').useFactory((context) => ({ added: context.runtime.add(guard(filter)) }), [ComponentContext]);
    put(A, 'x');
    await runtime.add(owner()).replace(owner('(tennant=*)'));
    expect(said()).toEqual([expect.stringContaining('auth no longer guards 1 A service: x.')]);
  });

  test('once, while another replacement is under way', async () => {
    const slow = gate();
    const other = () => component('other').useFactory(() => ({}));
    put(A, 'x');
    const handle = runtime.add(guard());
    const replaced = runtime.add(other()).replace(other().onStart(slow.wait));
    await handle.replace(guard('(tennant=*)'));
    await slow.open();
    await replaced;
    expect(said()).toHaveLength(1);
  });

  test('not if it still covers them all, is removed, or is put back', async () => {
    put(A, 'x', { tenant: 'x' });
    const handle = runtime.add(guard());
    await rejection(handle.replace(guard('(tennant=*)'), store({}).onStart(boom)));
    takeErrors();
    await handle.replace(guard('(tenant=*)'));
    await handle.replace();
    expect(warnings).toEqual([]);
  });

  test('not if a filter that matched none of the services is mended', async () => {
    put(A, 'x', { tenant: 'x' });
    const handle = runtime.add(guard('(tennant=*)'));
    await handle.replace(guard('(tenannt=*)'));
    expect(said()).toEqual([expect.stringContaining('may no longer guard')]);
    await handle.replace(guard('(tenant=*)'));
    expect(warnings).toEqual([]);
  });

  test('but if that filter was for a provider that is not running', async () => {
    put(A, 'x', { tenant: 'x' });
    runtime.add(store({ tenant: 'y' }).withService(B));
    await runtime.add(guard({ tenant: 'y' })).replace(guard({ tenant: 'x' }));
    expect(said()).toEqual([expect.stringContaining('may no longer guard')]);
  });

  test('not for a service that it never covered, though that has the name of one that it did', async () => {
    const register = ({ runtime }) => [true, false].map((locked) => runtime.register(A, {}, { locked }));
    const owner = () => component('owner').useFactory(register, [ComponentContext]);
    runtime.add(guard({ locked: true }));
    await runtime.add(owner()).replace(owner());
    expect(warnings).toEqual([]);
  });
});

describe('with lazy tenants', () => {
  async function addTenants() {
    runtime.add(
      factoryComponent('db', 'db', { lazy: { by: 'tenant' } })
        .useFactory(() => ({}))
        .provides(B),
      adapter('notes', B)
        .useFactory(() => ({}))
        .provides(A),
    );
    for (const tenant of ['acme', 'birch']) await runtime.config.update(`db~${tenant}`, { tenant });
  }
  const wake = async (tenant) => (await runtime.acquire(A, { tenant }))[Symbol.dispose]();
  const MAY = 'auth may no longer guard A services that are asleep or yet to come.';

  test.each([
    [undefined, '(tennant=*)', true],
    ['(tenant=*)', '(tennant=*)', true],
    ['(a=1)', '(&(a=1)(b=2))', true],
    ['(|(a=1)(b=2))', '(a=1)', true],
    ['(!(a=1))', '(a=*)', true],
    [{ tenant: ['acme', 'birch'] }, { tenant: 'acme' }, true],
    ['(a=1)', '(a=1)', false],
    ['(a=1)', undefined, false],
    ['(a=1)', '(a=*)', false],
    ['(a=1)', '(|(a=1)(b=2))', false],
    ['(&(a=1)(b=2))', '(b=2)', false],
    [{ tenant: 'acme' }, { tenant: ['acme', 'birch'] }, false],
  ])('R5: while all sleep, a change from %j to %j is warned of: %s', async (from, to, isSaid) => {
    await addTenants();
    await runtime.add(guard(from)).replace(guard(to));
    expect(said()).toEqual(isSaid ? [expect.stringContaining(MAY)] : []);
  });

  test('R5: one that is awake does not vouch for one that sleeps', async () => {
    await addTenants();
    const handle = runtime.add(guard());
    await wake('acme');
    await handle.replace(guard({ tenant: 'acme' }));
    expect(said()).toEqual([expect.stringContaining(MAY)]);
  });

  test.each([
    ['(tennant=*)', false],
    [{ tenant: 'amce' }, false],
    [{ tenant: 'birch' }, true],
  ])('R5: a change from %j to the tenant that is awake is warned of: %s', async (from, isSaid) => {
    await addTenants();
    const handle = runtime.add(guard(from));
    await wake('acme');
    await handle.replace(guard({ tenant: 'acme' }));
    expect(said()).toEqual(isSaid ? [expect.stringContaining(MAY)] : []);
  });

  test('explain points out a guard that matches no service, unless its tenant sleeps', async () => {
    await addTenants();
    const handle = runtime.add(guard('(tennant=*)'));
    expect(runtime.explain()).not.toContain('guards nothing');
    await wake('acme');
    expect(runtime.explain()).toContain(
      'auth guards nothing: there is no A matching (tennant=*). notes/db/acme has no tennant.',
    );
    for (const tenant of ['acme', 'birch']) {
      await handle.replace(guard({ tenant }));
      expect(runtime.explain()).not.toContain('guards nothing');
    }
  });
});

describe('explain points out a guard on the wrong one of two keys of one name', () => {
  const classes = () => [0, 1].map(() => class Repo {});
  const provider = (name, key) => component(name).useValue({}).provides(key);

  test('with the likely causes', () => {
    const [wrong, right] = classes();
    runtime.add(guard(undefined, wrong), provider('repo', right));
    expect(runtime.explain()).toContain(
      'auth guards nothing: nothing provides its Repo. There is a class Repo, but it is not the class Repo. Is an import wrong, or are there two copies or versions of a package?',
    );
    expect(runtime.explain('auth')).toContain('Is an import wrong');
  });

  test.each([
    ['classes', classes()],
    ['ids', [service('a#Repo'), service('b#Repo')]],
  ])('of %s, whether or not the providers run', (_, [own, other]) => {
    runtime.add(guard(undefined, own));
    expect(runtime.explain()).not.toContain('guards nothing');
    runtime.add(provider('other', other).withService(B));
    expect(runtime.explain()).toContain('auth guards nothing');
    runtime.add(provider('own', own).withService(B));
    expect(runtime.explain()).not.toContain('guards nothing');
  });
});
