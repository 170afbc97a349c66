import { inspect } from 'node:util';
import { aspect, component, factoryComponent, interceptor, service } from 'mortise';
import { describe, expect, test } from 'vitest';
import { A, B, gate, log, runtime, states, take, takeErrors } from '../support.js';

const TAG = Symbol('tag');

class Store {
  #items = new Map([['a', 1]]);
  #limit = 10;
  label = 'store';
  onChange = null;
  get(id) {
    return this.#items.get(id);
  }
  put(id, value) {
    this.#items.set(id, value);
    return this;
  }
  all() {
    return Object.fromEntries(this.#items);
  }
  async open() {
    return this;
  }
  ready() {
    return Promise.resolve(this);
  }
  get size() {
    return this.#items.size;
  }
  get self() {
    return this;
  }
  get limit() {
    return this.#limit;
  }
  set limit(value) {
    this.#limit = value;
  }
  [TAG]() {
    return this.#limit;
  }
  *[Symbol.iterator]() {
    yield* this.#items.keys();
  }
}

class Doubling {
  #factor = 2;
  next: Store;
  get(id) {
    return this.next.get(id) * this.#factor;
  }
}

const doubling = (options = {}, name = 'doubling') =>
  aspect(name, A, { forward: true, ...options })
    .useClass(Doubling)
    .withTarget({ field: 'next' });

const noting = (options = {}, name = 'noting') =>
  interceptor(name, options).useValue({
    intercept(call) {
      log.push(`${name} ${String(call.method)}`);
      return call.proceed();
    },
  });

const LAYERS = {
  'A8 an aspect with forward': (options = {}) => aspect('layer', A, { forward: true, ...options }).useValue({}),
  'A9 an interceptor': (options = {}) => noting({ filter: '(objectClass=test#A)', ...options }, 'layer'),
};

describe.each(Object.entries(LAYERS))('%s', (_, make) => {
  function layerOn(object) {
    runtime.register(A, object);
    runtime.add(make());
    const layer = runtime.get(A);
    expect(layer === object).toBe(false);
    return layer;
  }

  test('keeps private fields, getters, setters, symbols and synchronous results', () => {
    const store = new Store();
    const layer = layerOn(store);
    layer.limit = 5;
    layer.label = 'changed';
    expect([layer.get('a'), layer.size, layer.limit, layer[TAG](), [...layer]]).toEqual([1, 1, 5, 5, ['a']]);
    expect([store.limit, store.label]).toEqual([5, 'changed']);
    expect(() => {
      layer.size = 3;
    }).toThrow(TypeError);
  });

  test('looks like its service', () => {
    const layer = layerOn(new Store());
    expect([layer instanceof Store, layer.constructor, 'size' in layer, 'other' in layer]).toEqual([
      true,
      Store,
      true,
      false,
    ]);
    expect(JSON.stringify(layer)).toBe('{"label":"store","onChange":null}');
    expect([new Set([layer.get, layer.get]).size, layer.then, String(layer)]).toEqual([
      1,
      undefined,
      '[object Object]',
    ]);
    expect(() => inspect(layer, { showHidden: true })).not.toThrow();
    expect(take()).toEqual([]);
  });

  test('gives itself where the service gives `this`', async () => {
    const layer = layerOn(new Store());
    expect([layer.put('b', 2), await layer.open(), layer.self].map((each) => each === layer)).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('sees members that are added or changed later, and takes a callback in a field', () => {
    const object = { greet: () => 'old', onChange: null };
    const layer = layerOn(object);
    const { greet } = layer;
    expect(greet()).toBe('old');
    Object.assign(object, { greet: () => 'new', late: () => 'late' });
    layer.onChange = () => 'called';
    expect([layer.greet(), layer.late(), object.onChange()]).toEqual(['new', 'late', 'called']);
  });

  test('lets a method be passed around that needs no `this`, and that follows a swap too', () => {
    runtime.register(A, { get: () => 1 });
    runtime.add(make({ ranking: 1 }));
    const { get } = runtime.get(A);
    expect(get()).toBe(1);
    runtime.add(doubling());
    expect(get()).toBe(2);
  });

  test('passes on any number of arguments', () => {
    const layer = layerOn({ list: (...values) => values });
    const lists = [0, 1, 2, 3, 4, 9].map((length) => Array.from({ length }, (_, i) => i || undefined));
    expect(lists.map((list) => layer.list(...list))).toStrictEqual(lists);
  });

  test('stands in front of a Map', () => {
    const layer = layerOn(new Map());
    expect([layer.set(1, 2) === layer, layer.size, [...layer]]).toEqual([true, 1, [[1, 2]]]);
  });

  test('stands in front of a frozen object, whose classes and functions keep what they have', () => {
    const layer = layerOn(Object.freeze({ Store, ask: Object.assign(() => 1, { cached: 2 }), list: [3] }));
    expect([layer.Store, layer.ask(), layer.ask.cached, { ...layer }.list]).toEqual([Store, 1, 2, [3]]);
  });

  test('stands in front of a proxy that lists nothing', () => {
    const layer = layerOn(new Proxy({}, { get: (_, key) => (key === 'then' ? undefined : () => key) }));
    expect(layer.anything()).toBe('anything');
  });

  test('stands in front of a function', () => {
    const layer = layerOn(Object.assign((a, b) => a + b, { unit: 'm' }));
    expect([layer(1, 2), layer.call(undefined, 2, 3), layer.unit]).toEqual([3, 5, 'm']);
  });

  test('stands in front of an array', () => {
    const layer = layerOn(Object.freeze([1, 2]));
    expect([Array.isArray(layer), JSON.stringify(layer), Object.keys(layer)]).toEqual([true, '[1,2]', ['0', '1']]);
  });

  test('leaves a primitive as it is, and follows its changes', () => {
    runtime.register(A, 0);
    runtime.add(make({ ranking: 1 }));
    expect(runtime.get(A)).toBe(0);
    runtime.add(aspect('seven', A).useValue(7));
    expect(runtime.get(A)).toBe(7);
  });

  test('follows a swap below without a restart, and so does a method that was kept', async () => {
    runtime.register(A, new Store());
    runtime.add(make({ ranking: 1 }));
    const layer = runtime.get(A);
    const get = layer.get.bind(layer);
    const below = runtime.add(doubling());
    expect([runtime.get(A) === layer, layer.get('a'), get('a'), layer.put('b', 1) === layer]).toEqual([
      true,
      2,
      2,
      true,
    ]);
    await below.remove();
    expect([runtime.get(A) === layer, layer.get('a'), get('a')]).toEqual([true, 1, 1]);
  });

  test.each(['prototype', 'bundle'])('keeps the scope %s of its service', async (scope) => {
    let made = 0;
    const counter = component('counter', { scope })
      .useFactory(async () => ({
        id: ++made,
        read() {
          return this.id;
        },
      }))
      .onStop(({ id }) => log.push(`stopped ${id}`))
      .provides(A);
    runtime.add(counter, make());
    const seen = [];
    const user = (name) => component(name).useFactory((a) => ({ n: seen.push(a) }), [A]);
    const [left, right] = [runtime.child('left'), runtime.child('right')];
    await Promise.all([left.add(user('one'), user('two')).ready(), right.add(user('three')).ready()]);
    expect(seen.map((each) => each.read()).sort()).toEqual(scope === 'bundle' ? [1, 1, 2] : [1, 2, 3]);
    expect([new Set(seen).size, made]).toEqual(scope === 'bundle' ? [2, 2] : [3, 3]);
    expect(runtime.inspect().instances.find(({ name }) => name === 'one').dependencies[0].holds).toEqual([
      'layer/counter',
    ]);
    take();
    await right.stop();
    expect(take()).toEqual([`stopped ${made}`]);
  });

  test('A5 is hidden by a guard that is down, and cannot reach below one that is up', async () => {
    const guard = aspect('guard', A, { guard: true, forward: ['size'] })
      .useValue({ get: () => 'denied' })
      .withConfiguration('rules');
    runtime.add(guard, make({ ranking: 5 }));
    runtime.register(A, new Store());
    expect(runtime.find(A)).toBeUndefined();
    await runtime.config.update('rules', {});
    expect([runtime.get(A).get('a'), runtime.get(A).size]).toEqual(['denied', 1]);
    expect(() => runtime.get(A).put('b', 2)).toThrow('does not let A.put through');
  });

  test('R2 is replaced with no gap, and no call passes through both versions', async () => {
    runtime.register(A, new Store());
    const handle = runtime.add(make());
    const seen = [];
    runtime.add(
      component('user').withService(A, {
        swap: (_, __, to) => seen.push(to.get('a')),
        removed: () => seen.push('gap'),
      }),
    );
    await handle.replace(make());
    expect(seen).toEqual([1]);
    expect(take().length).toBeLessThan(2);
    expect(runtime.inspect().services[0].layers).toHaveLength(1);
  });
});

describe('A8', () => {
  test("an override runs on the aspect's own object, which callbacks get and consumers do not", () => {
    runtime.register(A, new Store());
    const own = [];
    runtime.add(doubling().onStart((self) => own.push(self)));
    const layer = runtime.get(A);
    expect([layer.get('a'), own[0] instanceof Doubling, layer.next === layer]).toEqual([2, true, true]);
  });

  test('an override that returns `this` or its target gives the layer', () => {
    runtime.register(A, new Store());
    const overrides = (next) => ({
      put: (id, value) => next.put(id, value + 1),
      get() {
        return this;
      },
    });
    runtime.add(aspect('chain', A, { forward: true }).useFactory(overrides, [A]));
    const layer = runtime.get(A);
    expect([layer.put('b', 1) === layer, layer.get() === layer]).toEqual([true, true]);
  });

  test('the overrides and the rest reach one object of a scoped service', () => {
    runtime.registerFactory(A, { scope: 'prototype', create: () => new Store() });
    runtime.add(doubling());
    expect(runtime.get(A).put('b', 4).get('b')).toBe(8);
  });

  test('a scoped aspect has a layer for each of its objects', () => {
    runtime.registerFactory(A, { scope: 'prototype', create: () => new Store() });
    runtime.add(aspect('own', A, { forward: true, scope: 'prototype' }).useFactory(() => ({})));
    expect([runtime.get(A).put('b', 4).size, runtime.get(A).size]).toEqual([2, 1]);
  });

  test('an assignment to a method throws, since the service would never see it', () => {
    runtime.register(A, { onChange: () => {} });
    runtime.add(doubling());
    expect(() => {
      runtime.get(A).onChange = () => {};
    }).toThrow(TypeError);
  });

  test('an aspect without forward is published as it is', () => {
    runtime.register(A, new Store());
    runtime.add(doubling({ forward: false }));
    expect(runtime.get(A).put).toBeUndefined();
  });
});

describe('A9', () => {
  test('it is on the matching services of every key, present or later, until it is removed', async () => {
    const first = runtime.register(A, new Store(), { traced: true });
    const handle = runtime.add(noting({ filter: { traced: true } }));
    runtime.register(Store, new Store(), { traced: true });
    runtime.register(B, new Store());
    const callAll = () => [A, B, Store].map((key) => runtime.get(key).get('a')) && take().length;
    expect(callAll()).toBe(2);
    first.update({});
    expect(callAll()).toBe(1);
    await handle.remove();
    runtime.register(service('test#Later'), {}, { traced: true });
    expect([callAll(), states()]).toEqual([0, {}]);
  });

  test('it is told of the call, and may change the arguments and the result', () => {
    runtime.register(A, { add: (a, b) => a + b }, { tenant: 'acme' });
    const intercept = ({ service, method, args, properties, proceed }) => [
      service,
      method,
      args,
      properties.tenant,
      proceed([5, 5]),
    ];
    runtime.add(interceptor('changing', { service: A }).useValue({ intercept }));
    expect(runtime.get(A).add(1, 2)).toEqual(['test#A', 'add', [1, 2], 'acme', 10]);
  });

  test('a new service is not seen before the interceptor has started', async () => {
    const start = gate();
    runtime.add(noting({ filter: '(objectClass=*)' }).onStart(start.wait));
    runtime.register(A, new Store());
    expect(runtime.find(A)).toBeUndefined();
    await start.open();
    runtime.get(A).get('a');
    expect(take()).toEqual(['noting get']);
  });

  test('by default it is below a guard, so a cached answer cannot skip the check', () => {
    let isAllowed = true;
    const overrides = (next) => ({ get: (id) => (isAllowed ? next.get(id) : 'denied') });
    runtime.add(aspect('guard', A, { guard: true, forward: [] }).useFactory(overrides, [A]));
    let cached: unknown;
    runtime.add(interceptor('cache', { service: A }).useValue({ intercept: (call) => (cached ??= call.proceed()) }));
    runtime.register(A, new Store());
    expect(runtime.get(A).get('a')).toBe(1);
    isAllowed = false;
    expect(runtime.get(A).get('a')).toBe('denied');
  });

  test("it comes and goes with a lazy tenant's service", async () => {
    const pool = factoryComponent('pool', 'pool', { lazy: { by: 'tenant', max: 1 } })
      .useClass(Store)
      .provides(A);
    runtime.add(pool, noting({ filter: '(tenant=*)' }));
    for (const tenant of ['a', 'b']) await runtime.config.update(`pool~${tenant}`, { tenant });
    for (const tenant of ['a', 'b']) {
      using lease = await runtime.acquire(A, { tenant });
      lease.service.get('a');
    }
    expect([take(), Object.keys(states())]).toEqual([
      ['noting get', 'noting get'],
      ['pool/b', 'noting/pool/b'],
    ]);
  });

  test("it leaves Mortise's own services alone", () => {
    const bundle = {};
    runtime.register(service('mortise#Bundle'), bundle);
    runtime.add(noting({ filter: '(objectClass=*)' }));
    expect(runtime.get(service('mortise#Bundle'))).toBe(bundle);
    expect(runtime.explain('noting')).toContain('there is no service matching (objectClass=*).');
  });

  test('one whose object cannot intercept fails', () => {
    runtime.register(A, {});
    runtime.add(interceptor('mute', { service: A }).useValue({}));
    expect(takeErrors()).toEqual([expect.stringContaining('its object has no method named "intercept".')]);
  });

  test.each([
    [undefined, 'has neither a filter nor a service'],
    [{}, 'has neither a filter nor a service'],
    [{ service: undefined, filter: '(a=1)' }, 'A service is named by a key or a class, but this is undefined'],
    [{ filter: '(a=1)', guard: true }, 'The guard bad has no service'],
    [{ service: A, forward: ['get'] }, 'has "forward", but is no guard'],
    [{ service: A, guard: true, forward: true }, 'is a guard that forwards everything'],
    [{ fitler: '(a=1)' }, '"fitler" is not an option of bad'],
  ])('the options %j are refused', (options, message) => {
    expect(() => interceptor('bad', options)).toThrow(message);
  });
});

describe('A10', () => {
  const OPEN = ['put', 'open', 'ready', 'self', 'all'];
  const GUARDS = {
    aspect: (forward) => aspect('guard', A, { guard: true, forward }).useValue({ get: () => 'denied' }),
    interceptor: (forward) =>
      interceptor('guard', { service: A, guard: true, forward }).useValue({ intercept: () => 'denied' }),
  };

  test('a guard cannot forward everything', () => {
    expect(() => aspect('guard', A, { guard: true, forward: true })).toThrow('is a guard that forwards everything');
    expect(() => aspect('guard', A, { forward: 'get' })).toThrow('"forward" of guard is a string.');
  });

  test('a method that an aspect neither overrides nor lists is refused, also one that is added later', () => {
    const store = new Store();
    runtime.add(GUARDS.aspect([]));
    runtime.register(A, store, { 'service.name': 'store' });
    Object.assign(store, { wipe: () => log.push('wiped') });
    expect(() => runtime.get(A).wipe()).toThrow(
      'guard/store does not let A.wipe through.\nFix: Override it, or list it in "forward".',
    );
    expect(() => runtime.get(A).put('b', 2)).toThrow(expect.objectContaining({ code: 'invalid-definition' }));
    expect([store.size, take()]).toEqual([1, []]);
  });

  describe.each(Object.entries(GUARDS))('as an %s', (_, guard) => {
    test('it refuses the fields, getters and setters that it does not list, however they are asked for', () => {
      const store = new Store();
      runtime.add(guard(['size']));
      runtime.register(A, store);
      const layer = runtime.get(A);
      expect([layer.get('a'), layer.size, layer.then, JSON.stringify(layer)]).toEqual(['denied', 1, undefined, '{}']);
      for (const key of ['label', 'limit', 'self']) {
        expect(() => layer[key]).toThrow('does not let');
        expect(() => Reflect.set(layer, key, 0)).toThrow('does not let');
        expect(Object.getOwnPropertyDescriptor(layer, key)?.value).toBeUndefined();
      }
      expect(inspect(layer, { showHidden: true, showProxy: true })).not.toContain("'store'");
      expect([store.label, store.limit]).toEqual(['store', 10]);
      expect(runtime.guards.among(guard([]))).toEqual([{ name: 'guard', service: 'test#A' }]);
    });

    const PROVIDERS = {
      object: () => runtime.register(A, new Store()),
      factory: () => runtime.registerFactory(A, { scope: 'prototype', create: () => new Store() }),
      'scoped component': () => runtime.add(component('store', { scope: 'bundle' }).useClass(Store).provides(A)),
    };
    const CHAINS = Object.keys(PROVIDERS).flatMap((provider) => [0, 1, 2].map((count) => [provider, count]));

    test.each(CHAINS)('it gives itself for the original of a %s, which %i aspects pass on', async (provider, count) => {
      const byHand = (next) => ({
        put: (id, value) => next.put(id, value),
        open: () => next.open(),
        ready: () => next.ready(),
        all: () => next.all(),
        get self() {
          return next.self;
        },
      });
      const below = [
        aspect('one', A, { ranking: -1 }).useFactory(byHand, [A]),
        aspect('two', A, { ranking: -2 }).useFactory(byHand, [A]),
      ];
      runtime.add(guard(OPEN), below.slice(0, count), noting({ service: A }));
      PROVIDERS[provider]();
      const layer = runtime.get(A);
      expect(layer.all()).toEqual({ a: 1 });
      const results = [layer.put('b', 2), await layer.open(), await layer.ready(), layer.self];
      expect(results.map((each) => each === layer)).toEqual([true, true, true, true]);
    });

    test('it gives itself for the original after it has stopped', async () => {
      const slow = gate();
      const handle = runtime.add(guard(['open']), doubling({ ranking: -1 }));
      runtime.register(A, {
        open() {
          return slow.promise.then(() => this);
        },
      });
      const layer = runtime.get(A);
      const opened = layer.open();
      await handle.remove();
      await slow.open();
      expect((await opened) === layer).toBe(true);
    });

    test('it does not let a function be called or constructed unchecked', () => {
      runtime.add(guard([]));
      runtime.register(A, function secret() {
        log.push('ran');
      });
      const attempts = [() => runtime.get(A)(), () => runtime.get(A).call(), () => new (runtime.get(A))()];
      for (const attempt of attempts) {
        try {
          expect(attempt()).toBe('denied');
        } catch (error) {
          expect(error.code).toBe('invalid-definition');
        }
      }
      expect(take()).toEqual([]);
    });

    test('it hides a primitive, which it cannot guard', () => {
      runtime.add(guard([]));
      runtime.register(A, 'secret');
      expect([runtime.find(A), takeErrors()]).toEqual([undefined, [expect.stringContaining('cannot guard a string')]]);
    });
  });
});
