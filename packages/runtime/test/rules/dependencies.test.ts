import { adapter, component, factoryComponent, toggle } from 'mortise';
import { describe, expect, test } from 'vitest';
import {
  A,
  B,
  C,
  calls,
  errors,
  gate,
  isDone,
  layer,
  log,
  names,
  part,
  pathOf,
  propertiesOf,
  put,
  runtime,
  snapshotOf,
  stateOf,
  states,
  swaps,
  take,
  takeErrors,
  traced,
  warnings,
} from '../support.js';

const best = { 'service.ranking': 9 };

test('D1: required by default; a field has the best; a collection has all and is replaced', async () => {
  runtime.add(part('a').provides(B).withService(A, { field: 'one' }).withService(A, { field: 'all', many: true }));
  expect(stateOf('a')).toBe('waiting');
  put(A, 'low');
  const self = runtime.get(B);
  const before = self.all;
  const high = put(A, 'high', best);
  expect([self.one.name, names(self.all), names(before)]).toEqual(['high', ['high', 'low'], ['low']]);
  high.update({ 'service.ranking': -1 });
  expect([self.one.name, names(self.all)]).toEqual(['low', ['low', 'high']]);
});

test('D1: callbacks run after the field is set', async () => {
  const look = (self) => log.push(names(self.all).join());
  runtime.add(part('a').withService(A, { required: false, many: true, field: 'all', added: look, removed: look }));
  take();
  put(A, 'x');
  await put(A, 'y').unregister();
  expect(take()).toEqual(['x', 'x,y', 'x']);
});

test('D1: up and down in the order declared, worst first', async () => {
  put(B, 'b');
  put(A, 'high', best);
  put(A, 'old');
  put(A, 'young');
  await runtime.add(part('a').withService(A, calls).withService(B, calls)).remove();
  const each = (word) => ['young', 'old', 'high', 'b'].map((name) => `${word} ${name}`);
  expect(take('a')).toEqual([...each('added'), 'init', 'start', 'stop', 'destroy', ...each('removed')]);
});

test('D1: a swap counts as removed and added', async () => {
  put(A, 's');
  const handle = runtime.add(part('a').withService(A, swaps));
  runtime.add(layer('x', A));
  await handle.remove();
  expect(take('a')).toEqual(['added s', 'init', 'start', 'swap s x/s', 'stop', 'destroy', 'removed x/s']);
});

test('D2: a field moves only between callbacks, with no restart', async () => {
  const slow = gate();
  const first = put(A, 'first');
  runtime.add(part('a').provides(B).withService(A, { field: 'a' }).onRegistered(slow.wait));
  const self = runtime.get(B);
  put(A, 'second');
  const gone = first.unregister();
  expect([await isDone(gone), self.a.name]).toEqual([false, 'first']);
  await slow.open();
  expect([await isDone(gone), self.a.name, take('a')]).toEqual([true, 'second', ['init', 'start']]);
});

describe('D3', () => {
  test('a constructor argument restarts the instance', async () => {
    put(A, 'low');
    runtime.add(traced(component('a'), [A]).provides(B));
    const high = put(A, 'high', best);
    expect(names(runtime.get(B).args)).toEqual(['high']);
    await high.unregister();
    put(A, 'worse');
    expect(names(runtime.get(B).args)).toEqual(['low']);
    expect(take('a').filter((word) => word === 'start')).toHaveLength(3);
  });

  test('after ten restarts for one better provider it keeps its argument, with a warning', () => {
    put(A, 'low');
    // The better provider is there only while the consumer has the worse one.
    const consumer = traced(component('a'), [A])
      .provides(B)
      .onStart((self, context) => context.setProperties({ has: self.args[0].name }));
    const signal = part('signal').withService(B, { required: false, added: (_, __, { has }) => on.set(has === 'low') });
    const on = toggle('on');
    runtime.add(signal, part('better').with(on).provides(A, best), consumer);
    expect(stateOf('a')).toBe('active');
    expect(warnings).toEqual([expect.stringContaining('better')]);
    expect(take('a').filter((word) => word === 'start').length).toBeLessThanOrEqual(23);
  });

  test('an instance that is taken down 100 times in one cascade fails, naming the loop', () => {
    const on = toggle('on', true);
    runtime.add(
      part('flapping')
        .with(on)
        .provides(A)
        .onDestroy(() => on.set(true)),
      part('victim')
        .provides(B)
        .withService(A)
        .onRegistered(() => on.set(false)),
    );
    expect(states()).toEqual({ flapping: 'failed', victim: 'waiting' });
    expect(errors.map(({ code }) => code)).toEqual(['restart-loop']);
    expect(takeErrors()).toContainEqual(expect.stringMatching(/flapping is in a loop with on/));
  });

  test('many honest restarts are no loop', async () => {
    runtime.add(traced(component('a'), [A]));
    for (let n = 0; n < 150; n++) put(A, `s${n}`, { 'service.ranking': n });
    expect([stateOf('a'), warnings]).toEqual(['active', []]);
  });
});

test('D4: an absent optional service is undefined, [] or the defaultImpl', async () => {
  class Quiet {
    name = 'quiet';
  }
  const optional = (field, more) => ({ required: false, field, ...more });
  runtime.add(
    part('a')
      .provides(B)
      .withService(A, optional('one'))
      .withService(A, optional('all', { many: true }))
      .withService(A, optional('made', { defaultImpl: Quiet }))
      .withService(A, optional('given', { defaultImpl: { name: 'given' } })),
  );
  const self = runtime.get(B);
  const look = () => [self.one, self.all, self.made.name, self.given.name];
  expect(look()).toEqual([undefined, [], 'quiet', 'given']);
  const registration = put(A, 's');
  expect(look()).toEqual([{ name: 's' }, [{ name: 's' }], 's', 's']);
  await registration.unregister();
  expect(look()).toEqual([undefined, [], 'quiet', 'given']);
});

test('D5: a required cycle never starts, and is named', () => {
  runtime.add(part('x').provides(A).withService(B), part('y').provides(B).withService(A));
  expect(take()).toEqual([]);
  expect(runtime.explain('x')).toMatch(/cycle/i);
});

test.each([[{ field: 'b' }], [calls]])('D5: an optional dependency breaks it', (options) => {
  runtime.add(
    part('x')
      .provides(A)
      .withService(B, { ...options, required: false }),
    part('y').provides(B).withService(A),
  );
  expect(snapshotOf('x')).toMatchObject({ state: 'active', dependencies: [{ holds: ['y'] }] });
});

describe('D6', () => {
  const cache = (name, properties = best) => part(name).provides(A, properties).withService(A, { field: 'next' });

  test('a component can require the type that it provides', async () => {
    const store = put(A, 'store');
    runtime.add(cache('cache'));
    expect(pathOf(runtime.get(A))).toEqual(['cache', 'store']);
    await store.unregister();
    expect(stateOf('cache')).toBe('waiting');
  });

  test('an instance never sees its own service under a layer, nor a layer its own chain', () => {
    const all = { required: false, many: true, field: 'all' };
    runtime.add(part('a').provides(A).withService(A, all), layer('x', A).withService(A, all));
    put(A, 'other');
    const top = runtime.get(A);
    expect([names(top.all), names(top.next.all)]).toEqual([['x/other'], ['x/other']]);
  });

  test('a field passes over what firmly holds the instance, and a collection sees it', () => {
    put(A, 'store');
    runtime.add(cache('inner', { 'service.ranking': 1 }).withService(A, { many: true, field: 'all' }));
    runtime.add(cache('outer'));
    expect(pathOf(runtime.get(A))).toEqual(['outer', 'inner', 'store']);
    expect(names(runtime.get(A).next.all)).toEqual(['outer', 'store']);
    expect(runtime.explain('inner')).toContain('outer');
  });

  test('what an aspect needs gets the layer below it', () => {
    put(A, 's');
    runtime.add(
      part('helper').provides(B).withService(A, { field: 'next' }).withService(A, { many: true, field: 'all' }),
      layer('x', A).withService(B),
    );
    const helper = runtime.get(B);
    expect([runtime.get(A).name, helper.next.name, names(helper.all)]).toEqual(['x/s', 's', ['s']]);
  });
});

describe('D7', () => {
  const tenants = () => {
    for (const tenant of ['x', 'y']) put(A, tenant, { tenant });
  };
  const own = { same: 'tenant', many: true, field: 'all', required: false };

  test('the value comes from the target, else a propagated configuration, else the properties', async () => {
    tenants();
    put(C, 'c', { tenant: 'x' });
    await runtime.config.update('f~1', { tenant: 'x' });
    await runtime.config.update('c', { tenant: 'y' });
    const finish = (builder, who, tenant) => builder.withService(A, own).provides(B, { who, tenant });
    const configured = (builder) => builder.withConfiguration('c', { propagate: true });
    runtime.add(
      finish(configured(traced(adapter('adapter', C, { propagate: false }))), 'adapter', 'y'),
      finish(traced(factoryComponent('factory', 'f')), 'factory', 'y'),
      finish(configured(part('configured')), 'configured', 'x'),
      finish(part('declared'), 'declared', 'y'),
    );
    const seen = runtime
      .references(B)
      .map(({ service, properties }) => [properties.who, `${properties.tenant} ${names(service.all)}`]);
    expect(Object.fromEntries(seen)).toEqual({ adapter: 'x x', factory: 'x x', configured: 'y y', declared: 'y y' });
  });

  test('with no value it matches only services that have none', () => {
    tenants();
    put(A, 'shared');
    runtime.add(part('a').withService(A, own).provides(B));
    expect(names(runtime.get(B).all)).toEqual(['shared']);
  });

  test('a new value restarts the instance', async () => {
    tenants();
    await runtime.config.update('c', { tenant: 'x' });
    runtime.add(
      part('a')
        .withConfiguration('c', { propagate: true, updated() {} })
        .withService(A, own)
        .provides(B),
    );
    const before = runtime.get(B);
    await runtime.config.update('c', { tenant: 'y' });
    expect([names(before.all).includes('y'), names(runtime.get(B).all)]).toEqual([false, ['y']]);
    expect(take('a')).toEqual(['init', 'start', 'stop', 'destroy', 'init', 'start']);
  });

  test('setProperties cannot replace it', () => {
    runtime.add(
      part('a', { same: 'tenant' })
        .provides(B, { tenant: 'x' })
        .onStart((_, context) => context.setProperties({ tenant: 'y' })),
    );
    expect(propertiesOf(B)).toEqual({ tenant: 'x' });
  });

  test('on a definition it covers arguments and init, and lets shared services through', () => {
    tenants();
    put(C, 'shared');
    const a = traced(component('a', { same: 'tenant' }), [A, C]).provides(B, { tenant: 'y' });
    runtime.add(a.onInit((_, context) => context.addService(A, { many: true, field: 'all' })));
    expect([names(runtime.get(B).args), names(runtime.get(B).all)]).toEqual([['y', 'shared'], ['y']]);
  });

  test('several keys must all agree, and explain shows the value', () => {
    put(A, 's', { tenant: 'acme', zone: 1 });
    runtime.add(
      part('a')
        .withProperties({ tenant: 'acme', zone: 2 })
        .withService(A, { same: ['tenant', 'zone'] }),
    );
    expect(stateOf('a')).toBe('waiting');
    expect(runtime.explain('a')).toMatch(/zone=2.*zone=1/s);
  });
});

test("D8: consumers get the provider's own object", () => {
  const object = {};
  runtime.add(
    component('p').useValue(object).provides(A),
    traced(component('a'), [A]).withService(A, { field: 'a' }).provides(B),
  );
  for (const seen of [runtime.get(A), runtime.get(B).a, runtime.get(B).args[0]]) expect(seen).toBe(object);
});
