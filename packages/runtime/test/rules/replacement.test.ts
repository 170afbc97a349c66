import {
  adapter,
  aspect,
  ComponentContext,
  ComponentFactory,
  component,
  factoryComponent,
  future,
  handler,
  instanceFactory,
} from 'mortise';
import { describe, expect, test, vi } from 'vitest';
import {
  A,
  B,
  boom,
  C,
  calls,
  D,
  errors,
  flush,
  gate,
  isDone,
  log,
  names,
  note,
  part,
  pathOf,
  put,
  rejection,
  runtime,
  stateOf,
  states,
  take,
  takeErrors,
  useFakeTimers,
  useRuntime,
  warnings,
} from '../support.js';

const OVERLAP = { update: 'overlap' };

/** "a2" is version 2 of the component "a". Its objects have that name, and no lifecycle callbacks. */
const bare = (builder, version, keys = []) =>
  builder.useFactory(
    (context, ...args) => ({ name: context.name.replace(/^[a-z]+/, version), context, args }),
    [ComponentContext, ...keys],
  );
const logged = (builder) => builder.onStart(note('start')).onStop(note('stop'));
const nameOf = (version) => version.replace(/\d+$/, '');
const plain = (version, options?, keys?) => bare(component(nameOf(version), options), version, keys);
const owning = (version, options?, keys?) => logged(plain(version, options, keys));
const wrapping = (version, options?) =>
  bare(aspect(nameOf(version), A, options), version).withTarget({ field: 'next' });

/** A consumer of the key with a field, which stands for a server that must stay up. */
function serve(key) {
  runtime.add(part('server').provides(D).withService(key, { field: 'service' }));
  take();
  return runtime.get(D);
}

describe('R1: pairing', () => {
  test('the very same is left alone, namesakes are replaced, and the rest are added or removed', async () => {
    const same = owning('same1');
    const handle = runtime.add(same, owning('a1', OVERLAP), owning('gone1', OVERLAP));
    take();
    await handle.replace([same, { a: owning('a2', OVERLAP) }], owning('added1', OVERLAP));
    expect(take()).toEqual(['a2 start', 'added1 start', 'a1 stop', 'gone1 stop']);
    await handle.remove();
    expect(take().sort()).toEqual(['a2 stop', 'added1 stop', 'same1 stop']);
  });

  test('with no promises, all is done before the call returns', () => {
    const handle = runtime.add(owning('a1').provides(A));
    void handle.replace(owning('a2').provides(A));
    expect(runtime.get(A).name).toBe('a2');
  });

  test('input that add would refuse changes nothing', async () => {
    const handle = runtime.add(owning('a1'));
    await expect(handle.replace(owning('a2'), 7)).rejects.toThrow('Cannot add a number.');
    await expect(handle.replace(owning('a2'), component('b').provides(B))).rejects.toThrow(
      'nothing says how to make it',
    );
    expect(take()).toEqual(['a1 start']);
    await handle.replace();
    expect(take()).toEqual(['a1 stop']);
  });

  test('calls take turns, and one that fails does not stop the next', async () => {
    const slow = gate();
    const handle = runtime.add(plain('a1').provides(A));
    const first = rejection(handle.replace(plain('a2', OVERLAP).provides(A).onStart(slow.wait)));
    const second = handle.replace(plain('a3').provides(A));
    expect([await isDone(second), runtime.get(A).name]).toEqual([false, 'a1']);
    await slow.fail();
    await Promise.all([first, second]);
    expect([runtime.get(A).name, takeErrors()]).toEqual(['a3', ['a failed in start: boom']]);
  });

  test('so do calls on two handles, if one depends on the other', async () => {
    const slow = gate();
    const [first, second] = [runtime.add(owning('a1').provides(A)), runtime.add(owning('b1', {}, [A]).provides(B))];
    const replaced = first.replace(plain('a2').provides(A).onStart(slow.wait));
    const refused = rejection(second.replace(plain('b2', {}, [A]).provides(B).onStart(boom)));
    await runtime.add(plain('c1')).replace(plain('c2'));
    await slow.open();
    await Promise.all([replaced, refused]);
    expect([runtime.get(B).name, runtime.get(B).args[0].name, takeErrors().length]).toEqual(['b1', 'a2', 1]);
  });

  test('ready, restart and subscriptions follow the new set', async () => {
    const heard = [];
    const handle = runtime.add(owning('a1'));
    handle.subscribe((event) => event.state === 'active' && heard.push(event.name));
    await handle.replace(owning('b1'), component('waits').withService(C));
    await expect(handle.ready()).rejects.toThrow('waits cannot start');
    take();
    await handle.restart();
    expect([take(), heard]).toEqual([
      ['b1 stop', 'b1 start'],
      ['b', 'b'],
    ]);
  });

  test('other handlers make every definition new, and go back with the rest', async () => {
    const tagging = (tag) => handler('tag', (builder) => builder.withProperties({ tag }));
    const a = plain('a1').provides(A);
    const handle = runtime.add(tagging('one'), a);
    await handle.replace(tagging('two'), a);
    await rejection(handle.replace(tagging('three'), a, component('b').onStart(boom)));
    runtime.add(plain('c1').provides(A));
    expect(runtime.references(A).map(({ properties }) => properties.tag)).toEqual(['two', 'two']);
    expect(takeErrors()).toHaveLength(1);
  });

  test('the instances that code has made get the new code, and their factory stays', async () => {
    const made = (version) => bare(instanceFactory('job'), version).provides(A);
    const handle = runtime.add(made('job1'));
    const factory = runtime.get(ComponentFactory);
    const first = factory.create({}, { name: 'x' });
    await handle.replace(made('job2'));
    factory.create({}, { name: 'y' });
    expect([runtime.getAll(ComponentFactory), names(runtime.getAll(A))]).toEqual([[factory], ['job2/x', 'job2/y']]);
    await first.dispose();
    await handle.remove();
    expect(runtime.inspect().services).toEqual([]);
  });
});

describe('R2: overlap', () => {
  test.each([
    { old: 'overlap', next: 'overlap', order: ['a2 start', 'a1 stop'] },
    { old: 'no callbacks', next: 'callbacks', order: ['a2 start'] },
    { old: 'callbacks', next: 'callbacks', order: ['server stop', 'a1 stop', 'a2 start', 'server start'] },
    { old: 'callbacks', next: 'overlap', order: ['server stop', 'a1 stop', 'a2 start', 'server start'] },
    { old: 'overlap', next: 'callbacks', order: ['server stop', 'a1 stop', 'a2 start', 'server start'] },
  ])('from $old to $next', async ({ old, next, order }) => {
    const make = (how, version) =>
      how === 'no callbacks' ? plain(version) : owning(version, how === 'overlap' ? OVERLAP : {});
    const handle = runtime.add(make(old, 'a1').provides(A));
    serve(A);
    await handle.replace(make(next, 'a2').provides(A));
    expect(take().filter((line) => /start|stop/.test(line))).toEqual(order);
    expect(runtime.get(D).service.name).toBe('a2');
  });

  test('a deferred clean-up counts as a lifecycle callback', async () => {
    const listening = (version) =>
      component('a').useFactory(
        (context) => {
          log.push(`${version} listens`);
          context.defer(() => log.push(`${version} closes`));
          return {};
        },
        [ComponentContext],
      );
    await runtime.add(listening('a1')).replace(listening('a2'));
    expect(take()).toEqual(['a1 listens', 'a1 closes', 'a2 listens']);
  });

  test('a renamed component that may own a port stops before the other starts', async () => {
    await runtime.add(owning('http1')).replace(owning('web1'));
    expect(take()).toEqual(['http1 start', 'http1 stop', 'web1 start']);
  });

  test('one that was stopping already is waited for', async () => {
    const port = (version) => logged(bare(factoryComponent('port', 'port'), version)).provides(A);
    const handle = runtime.add(port('port1'));
    await runtime.config.update('port~x', {});
    const lease = await runtime.acquire(A);
    await runtime.config.delete('port~x');
    await runtime.config.update('port~x', {});
    const replaced = handle.replace(port('port2'));
    lease[Symbol.dispose]();
    await replaced;
    expect(take()).toEqual(['port1/x start', 'port1/x stop', 'port2/x start']);
  });

  test('a field moves, and a lease finishes on the old object', async () => {
    const handle = runtime.add(owning('a1', OVERLAP).provides(A));
    const server = serve(A);
    const lease = server.context.hold(server.service);
    const replaced = handle.replace(owning('a2', OVERLAP).provides(A));
    expect([await isDone(replaced), server.service.name, take()]).toEqual([false, 'a2', ['a2 start']]);
    lease[Symbol.dispose]();
    await replaced;
    expect(take()).toEqual(['a1 stop']);
  });

  test('consumers by constructor argument are built again beside their old objects, so the server stays up', async () => {
    const slow = gate();
    const handle = runtime.add(plain('a1').provides(A));
    runtime.add(
      plain('b1', {}, [A]).provides(B),
      owning('c1', OVERLAP, [B])
        .provides(C)
        .onStart((self) => self.args[0].args[0].name === 'a2' && slow.wait()),
    );
    const server = serve(C);
    const replaced = handle.replace(plain('a2').provides(A));
    await flush();
    expect(server.service.args[0].args[0].name).toBe('a1');
    await slow.open();
    await replaced;
    expect([server.service.args[0].args[0].name, take()]).toEqual(['a2', ['c1 start', 'c1 stop']]);
    expect(
      runtime
        .inspect()
        .instances.map(({ name }) => name)
        .sort(),
    ).toEqual(['a', 'b', 'c', 'server']);
  });

  test('one that cannot overlap restarts', async () => {
    const handle = runtime.add(plain('a1').provides(A));
    runtime.add(owning('b1', {}, [A]).provides(B));
    take();
    await handle.replace(plain('a2').provides(A));
    expect([take(), runtime.get(B).args[0].name]).toEqual([['b1 stop', 'b1 start'], 'a2']);
  });

  test('each tenant moves, with the adapters on it and the siblings that they take', async () => {
    const pool = (version) =>
      logged(bare(factoryComponent('pool', 'pool', { ...OVERLAP, propagate: true }), version)).provides(A);
    const handle = runtime.add(pool('pool1'));
    runtime.add(
      bare(adapter('orders', A, { same: 'tenant' }), 'orders', [B]).provides(C),
      bare(adapter('repo', A), 'repo', [A]).provides(B),
    );
    for (const tenant of ['x', 'y']) await runtime.config.update(`pool~${tenant}`, { tenant });
    const server = serve(C);
    await handle.replace(pool('pool2'));
    expect(runtime.getAll(C).map((orders) => orders.args[0].args[0].name)).toEqual(['pool2/x', 'pool2/y']);
    expect([take('server'), server.service.args[0].args[0].name]).toEqual([[], 'pool2/x']);
  });

  test('an adapter overlaps', async () => {
    const adapting = (version) => logged(bare(adapter('b', A, OVERLAP), version)).provides(B);
    put(A, 'x');
    const handle = runtime.add(adapting('b1'));
    const server = serve(B);
    await handle.replace(adapting('b2'));
    expect([take(), server.service.name]).toEqual([['b2/x start', 'b1/x stop'], 'b2/x']);
  });
});

describe('R3: the two sides', () => {
  test('new code gets only new code, and the others see nothing new until all has started', async () => {
    const slow = gate();
    const needing = (version) => plain(version, OVERLAP, [A]).provides(B);
    const handle = runtime.add(plain('a1').provides(A), needing('b1'));
    runtime.add(part('user').withService(A, { required: false, ...calls }));
    take();
    const looks = (self, context) => {
      log.push(`got ${self.args[0].name}, finds ${names(context.runtime.getAll(A))}`);
      return slow.wait();
    };
    const replaced = handle.replace(needing('b2').onStart(looks), plain('a2').provides(A));
    await flush();
    expect([take(), names(runtime.getAll(A))]).toEqual([['got a2, finds a2'], ['a1']]);
    await slow.open();
    await replaced;
    expect([take(), names(runtime.getAll(A))]).toEqual([['user added a2', 'user removed a1'], ['a2']]);
  });

  test('a service keeps its place among equals, and so does one that restarts for it', async () => {
    const handle = runtime.add(owning('a1').provides([A, B]));
    runtime.add(owning('b1', {}, [B]).provides(A));
    put(A, 'last');
    await handle.replace(owning('a2').provides([A, B]));
    await rejection(handle.replace(owning('a3').provides([A, B]).onStart(boom)));
    expect([names(runtime.getAll(A)), takeErrors().length]).toEqual([['a2', 'b1', 'last'], 1]);
  });

  test('no call passes through both versions of an aspect, which keeps its place in the chain', async () => {
    const slow = gate();
    put(A, 'x');
    const handle = runtime.add(wrapping('low1'));
    runtime.add(wrapping('high1'));
    const replaced = handle.replace(wrapping('low2'), plain('b1', OVERLAP).onStart(slow.wait));
    expect(pathOf(runtime.get(A))).toEqual(['high1/x', 'low1/x', 'x']);
    await slow.open();
    await replaced;
    expect(pathOf(runtime.get(A))).toEqual(['high1/x', 'low2/x', 'x']);
  });

  test('the two versions of a class are one key', async () => {
    const load = (version) =>
      class Orders {
        version = version;
      };
    const [first, second, third] = [1, 2, 3].map(load);
    const orders = (Orders) => component('orders').useClass(Orders).provides(Orders);
    const handle = runtime.add(orders(first));
    const server = serve(first);
    runtime.add(plain('early1').provides(B).withService(third, { field: 'orders' }));
    await handle.replace(orders(second));
    await handle.replace(orders(third));
    expect([server.service.version, runtime.get(second).version, runtime.get(B).orders.version]).toEqual([3, 3, 3]);
    expect(take()).toEqual([]);
  });

  test('classes with other names stay other keys', async () => {
    class Files {}
    class Tables {}
    const store = (Store) => component('store').useClass(Store).provides(Store);
    await runtime.add(store(Files)).replace(store(Tables));
    expect(runtime.find(Files)).toBeUndefined();
  });

  describe('unrelated classes of one name stay two keys', () => {
    const load = (name) =>
      class Repository {
        name = name;
      };
    const provider = (Class, name = 'Repository') => component(name).useClass(Class).provides(Class);
    const guard = (Class) => bare(aspect('guard', Class, { guard: true }), 'guard1').withTarget({ field: 'next' });
    const seen = (...keys) =>
      keys.map((key) =>
        runtime
          .getAll(key)
          .map(({ name }) => name)
          .join(),
      );

    test('when a guard moves from one to the other, in their set', async () => {
      const [Orders, Users] = ['orders', 'users'].map(load);
      const kept = [provider(Orders, 'orders'), provider(Users, 'users')];
      await runtime.add(kept, guard(Orders)).replace(kept, guard(Users));
      expect(seen(Orders, Users)).toEqual(['orders', 'guard1/users']);
    });

    test('when it moves in a set of its own', async () => {
      const [Orders, Users] = ['orders', 'users'].map(load);
      runtime.add(provider(Orders, 'orders'), provider(Users, 'users'));
      await runtime.add(guard(Orders)).replace(guard(Users));
      expect(seen(Orders, Users)).toEqual(['orders', 'guard1/users']);
    });

    test.each(['first', 'last'])('when it moves as all are loaded again, and comes %s', async (place) => {
      const [Orders1, Users1, Orders2, Users2] = ['orders1', 'users1', 'orders2', 'users2'].map(load);
      const set = (Orders, Users, Guarded) => {
        const all = [provider(Orders, 'orders'), provider(Users, 'users'), guard(Guarded)];
        return place === 'first' ? all.reverse() : all;
      };
      await runtime.add(set(Orders1, Users1, Orders1)).replace(set(Orders2, Users2, Users2));
      expect(seen(Orders1, Orders2, Users1, Users2)).toEqual(['orders2', 'orders2', 'guard1/users', 'guard1/users']);
    });

    test('when a provider changes to one that is only needed so far', async () => {
      const [Orders, Users] = ['orders', 'users'].map(load);
      const kept = plain('b1').withService(Users, { field: 'users', required: false });
      await runtime.add(kept, provider(Orders)).replace(kept, provider(Users));
      expect(seen(Orders, Users)).toEqual(['', 'users']);
    });

    test('when components of one name are paired in order, or cannot be since there are more', async () => {
      const [first, second, third] = [1, 2, 3].map((version) => [`orders${version}`, `users${version}`].map(load));
      const providers = (classes) => classes.map((Class) => provider(Class));
      const handle = runtime.add(providers(first));
      await handle.replace(providers(second));
      expect(seen(...first)).toEqual(['orders2', 'users2']);
      await handle.replace(providers([load('billing'), ...third]));
      expect(seen(...second, ...third)).toEqual(['', '', 'orders3', 'users3']);
    });
  });
});

describe('R4: all or nothing', () => {
  test('a failure among those that overlap disturbs nothing, and the cause is told', async () => {
    const cause = new Error('no table');
    const handle = runtime.add(plain('a1').provides(A), owning('b1', OVERLAP), owning('port1'));
    const server = serve(A);
    const before = server.service;
    const broken = plain('b2', OVERLAP).onStart(() => Promise.reject(cause));
    const error = await rejection(handle.replace(plain('a2').provides(A), broken, owning('port2')));
    expect(error).toMatchObject({ code: 'callback-failed', cause });
    expect(error.message).toBe('The replacement was undone. b failed in start: no table');
    expect([server.service === before, take(), takeErrors().length]).toEqual([true, [], 1]);
    expect(states()).toEqual({ a: 'active', b: 'active', port: 'active', server: 'active' });
  });

  test('one that had to stop first runs again, after the new one has stopped', async () => {
    const handle = runtime.add(owning('port1').provides(A), owning('b1', {}, [A]));
    take();
    await rejection(handle.replace(owning('port2').provides(A), plain('b2', {}, [A]).onStart(boom)));
    expect(take()).toEqual(['b1 stop', 'port1 stop', 'port2 start', 'port2 stop', 'port1 start', 'b1 start']);
    expect(takeErrors()).toEqual(['b failed in start: boom']);
  });

  test('it says so if the old one does not come back', async () => {
    let starts = 0;
    const handle = runtime.add(plain('a1').onStart(() => starts++ > 0 && boom()));
    const error = await rejection(handle.replace(plain('a2').onInit(boom)));
    expect(error.message).toContain('Not all of the old code runs again: a failed in start: boom');
    expect(takeErrors()).toHaveLength(2);
  });

  test.each([{ stopTimeout: 500 }, { stopTimeout: 20, startTimeout: 500 }])(
    'a start that hangs is given up: %o',
    async (options) => {
      useFakeTimers();
      useRuntime(options);
      const handle = runtime.add(owning('a1').provides(A));
      const failed = rejection(
        handle.replace(
          plain('a2')
            .provides(A)
            .onStart(() => new Promise(() => {})),
        ),
      );
      await vi.advanceTimersByTimeAsync(499);
      expect(runtime.find(A)).toBeUndefined();
      await vi.advanceTimersByTimeAsync(1 + options.stopTimeout);
      expect(await failed).toMatchObject({
        code: 'timeout',
        message: expect.stringContaining('a did not start within 500 ms: it was still in start.'),
      });
      expect([runtime.get(A).name, errors.splice(0).map(({ code }) => code), vi.getTimerCount()]).toEqual([
        'a1',
        ['abandoned'],
        0,
      ]);
    },
  );

  test.each([plain, owning])('a new one that waits where the old one ran is refused, with the reason', async (make) => {
    const handle = runtime.add(make('a1').provides(A), make('c1').provides(C));
    const error = await rejection(handle.replace(make('a2', {}, [C]).provides(A)));
    expect(error).toMatchObject({
      code: 'not-ready',
      message: expect.stringContaining('a cannot start: nothing provides C.'),
    });
    expect(states()).toEqual({ a: 'active', c: 'active' });
  });

  test.each([
    ['an adapter', () => adapter('a', B)],
    ['a factory component', () => factoryComponent('a', 'pid')],
  ])('so is a single one that waits where the instances of %s ran', async (_, builder) => {
    put(B, 'b');
    await runtime.config.update('pid~one', {});
    const handle = runtime.add(bare(builder(), 'a1').provides(A));
    const old = runtime.get(A);
    const error = await rejection(handle.replace(plain('a2', {}, [C]).provides(A)));
    expect(error).toMatchObject({
      code: 'not-ready',
      message: expect.stringContaining('a cannot start: nothing provides C.'),
    });
    expect(runtime.get(A)).toBe(old);
  });

  describe('a factory component with no configuration', () => {
    const LAZY = { lazy: { by: 'tenant' } };
    const pool = (version, pid, options?) =>
      bare(factoryComponent('a', pid, { same: 'tenant', ...options }), version).provides(A);
    const served = async () => {
      const lease = await runtime.acquire(A, { tenant: 'acme' });
      lease[Symbol.dispose]();
      return lease.service.name;
    };

    test.each([
      ['a factory component', () => pool('a1', 'pool'), 'a1/acme'],
      ['one that stops first', () => logged(pool('a1', 'pool')), 'a1/acme'],
      ['one whose tenants are asleep', () => pool('a1', 'pool', LAZY), 'a1/acme'],
      ['a single component', () => plain('a1').provides(A, { tenant: 'acme' }), 'a1'],
    ])('does not take the place of %s that serves', async (_, old, name) => {
      await runtime.config.update('pool~acme', { tenant: 'acme' });
      const handle = runtime.add(old());
      for (const options of [undefined, LAZY]) {
        const error = await rejection(handle.replace(pool('a2', 'pol', options)));
        expect(error).toMatchObject({ code: 'not-ready', message: expect.stringContaining('pol~NAME') });
        expect(await served()).toBe(name);
      }
    });

    test('is accepted if the old one had none either', async () => {
      const handle = runtime.add(pool('a1', 'pol'));
      await handle.replace(pool('a2', 'pool'));
      await runtime.config.update('pool~acme', { tenant: 'acme' });
      expect(await served()).toBe('a2/acme');
    });

    test('is accepted if the new code brings one as it starts', async () => {
      await runtime.config.update('pool~acme', { tenant: 'acme' });
      const handle = runtime.add(pool('a1', 'pool'));
      const migration = plain('b1').onStart(() => runtime.config.update('store~acme', { tenant: 'acme' }));
      await handle.replace(pool('a2', 'store'), migration);
      expect(await served()).toBe('a2/acme');
    });
  });

  test('but what is on its way is waited for', async () => {
    const [value, stranger] = [gate(), gate()];
    const handle = runtime.add(plain('a1').provides(A));
    runtime.add(plain('c1').provides(C).onStart(stranger.wait));
    const replaced = handle.replace(plain('a2', {}, [C]).provides(A).with(future(value.wait)));
    await stranger.open();
    await value.open(1);
    await replaced;
    expect(runtime.get(A).name).toBe('a2');
  });

  test('one that is down only while its provider restarts is tried all the same', async () => {
    const slow = gate();
    let starts = 0;
    const provider = runtime.add(
      plain('a1')
        .provides(A)
        .onStart(() => starts++ > 0 && slow.wait()),
    );
    const handle = runtime.add(plain('b1', {}, [A]).provides(B));
    void provider.restart();
    const refused = rejection(handle.replace(plain('b2', {}, [A]).provides(B).onStart(boom)));
    await slow.open();
    await refused;
    expect([runtime.get(B).name, takeErrors()]).toEqual(['b1', ['b failed in start: boom']]);
  });

  test('a tenant that was broken before does not hold back the others', async () => {
    const pool = (version) =>
      bare(factoryComponent('pool', 'pool'), version)
        .provides(A)
        .onStart(({ name }) => name.endsWith('bad') && boom());
    const handle = runtime.add(pool('pool1'));
    for (const tenant of ['good', 'bad']) await runtime.config.update(`pool~${tenant}`, {});
    await handle.replace(pool('pool2'));
    expect([names(runtime.getAll(A)), takeErrors().length]).toEqual([['pool2/good'], 2]);
  });

  test.each([
    ['an adapter', () => bare(adapter('b', A), 'b1', [A])],
    ['a consumer that overlaps', () => plain('b1', OVERLAP, [A])],
    ['a consumer that restarts', () => plain('b1', {}, [A])],
  ])('%s that fails on the new code takes it back too', async (_, consumer) => {
    const handle = runtime.add(plain('a1').provides(A));
    runtime.add(
      consumer()
        .provides(B)
        .onStart(({ args }) => args[0].name === 'a2' && boom()),
    );
    await expect(handle.replace(plain('a2').provides(A))).rejects.toThrow(/undone\. b(\/a)? failed in start: boom/);
    expect([runtime.get(A).name, runtime.get(B).args[0].name, takeErrors().length]).toEqual(['a1', 'a1', 1]);
  });

  test("a stranger's callback that never ends does not hold it up", async () => {
    useFakeTimers();
    const never = gate();
    runtime.add(component('stranger').withService(B, { required: false, added: never.wait }));
    const replaced = runtime.add(plain('a1').provides(A)).replace(plain('a2').provides(A), plain('b1').provides(B));
    await vi.advanceTimersByTimeAsync(10_000);
    await replaced;
    expect([runtime.get(A).name, warnings.length]).toEqual(['a2', 1]);
  });

  test.each(['remove', 'stop'])('%s in the middle ends both sides, and rejects the calls', async (how) => {
    const slow = gate();
    const handle = runtime.add(owning('a1', OVERLAP), owning('port1'));
    take();
    const calls = [
      handle.replace(owning('a2', OVERLAP).onStart(slow.wait), owning('port2')),
      handle.replace(owning('a3')),
    ].map(rejection);
    const ended = how === 'stop' ? runtime.stop() : handle.remove();
    await slow.open();
    await ended;
    expect((await Promise.all(calls)).map(({ code }) => code)).toEqual(['stopped', 'stopped']);
    expect([take().sort(), states()]).toEqual([['a1 stop', 'a2 start', 'a2 stop', 'port1 stop'], {}]);
  });

  test('ready waits for the outcome', async () => {
    const slow = gate();
    const replaced = runtime.add(owning('a1')).replace(owning('a2'), plain('b1', OVERLAP).onStart(slow.wait));
    const ready = runtime.ready();
    await slow.open();
    await Promise.all([ready, replaced]);
    expect(stateOf('a')).toBe('active');
  });
});

describe('R5: guards', () => {
  const GUARD = { guard: true };
  /** Every path that a consumer has been given. */
  function watchPaths() {
    const seen = [];
    const added = (_, service) => void seen.push(pathOf(service).join(' '));
    runtime.add(component('watcher').withService(A, { required: false, added }));
    return seen;
  }

  test('one that overlaps leaves no gap, even under a guard that takes it as an argument', async () => {
    const slow = gate();
    put(A, 'x');
    const handle = runtime.add(logged(wrapping('low1', { ...GUARD, ...OVERLAP })));
    const link = (next) => ({ name: 'high', next });
    runtime.add(aspect('high', A, GUARD).useFactory(link, [A]));
    const [server, seen] = [serve(A), watchPaths()];
    const replaced = handle.replace(logged(wrapping('low2', { ...GUARD, ...OVERLAP })).onStart(slow.wait));
    await slow.open();
    await replaced;
    expect([seen, take()]).toEqual([
      ['high low1/x x', 'high low2/x x'],
      ['low2/x start', 'low1/x stop'],
    ]);
    expect(pathOf(server.service)).toEqual(['high', 'low2/x', 'x']);
  });

  test.each(['starts', 'fails'])('one that stops first hides its chain while the new one %s', async (outcome) => {
    const slow = gate();
    put(A, 'x');
    const handle = runtime.add(logged(wrapping('guard1', GUARD)));
    const seen = watchPaths();
    const replaced = handle.replace(wrapping('guard2', GUARD).onStart(slow.wait)).catch(takeErrors);
    expect(runtime.find(A)).toBeUndefined();
    await (outcome === 'starts' ? slow.open() : slow.fail());
    await replaced;
    expect(seen).toEqual(['guard1/x x', outcome === 'starts' ? 'guard2/x x' : 'guard1/x x']);
  });

  test.each([
    ['left out', []],
    ['no longer a guard', [wrapping('guard2')]],
    ['given another filter', [wrapping('guard2', { ...GUARD, filter: { other: true } })]],
  ])('one that is %s holds, for new code too, until all has started', async (_, guards) => {
    const handle = runtime.add(plain('a1').provides(A), wrapping('guard1', GUARD));
    const seen = watchPaths();
    const user = plain('b1', {}, [A]).onStart(({ args }) => seen.push(pathOf(args[0]).join(' ')) && boom());
    await rejection(handle.replace(plain('a2').provides(A), guards, user));
    expect([seen.length, seen.filter((path) => !path.includes('guard1')), takeErrors().length]).toEqual([2, [], 1]);
    await handle.replace(plain('a2').provides(A), guards);
    expect(pathOf(runtime.get(A)).join()).not.toContain('guard1');
  });

  test.each([
    { options: {}, outcome: 'starts' },
    { options: {}, outcome: 'fails' },
    { options: OVERLAP, outcome: 'starts' },
  ])(
    'one that a component adds through its context is not lifted either: $options, $outcome',
    async ({ options, outcome }) => {
      const slow = gate();
      const security = (n, wait = () => {}) =>
        plain(`security${n}`, options)
          .onStart(wait)
          .onStart((_, context) => void context.runtime.add(wrapping(`guard${n}`, GUARD)));
      put(A, 'x');
      const handle = runtime.add(security(1));
      const seen = watchPaths();
      const replaced = handle.replace(security(2, slow.wait)).catch(takeErrors);
      await (outcome === 'starts' ? slow.open() : slow.fail());
      await replaced;
      expect(seen).not.toContain('x');
      expect(seen.at(-1)).toBe(outcome === 'starts' ? 'guard2/x x' : 'guard1/x x');
    },
  );

  test('a broken one is refused although its target is being replaced by another call', async () => {
    const slow = gate();
    const [target, guard] = [
      runtime.add(plain('a1').provides(A).onStop(slow.wait)),
      runtime.add(wrapping('guard1', GUARD)),
    ];
    const replaced = target.replace(owning('a2').provides(A));
    const refused = rejection(guard.replace(wrapping('guard2', GUARD).onStart(boom)));
    await slow.open();
    await Promise.all([replaced, refused]);
    expect([pathOf(runtime.get(A)), takeErrors().length]).toEqual([['guard1/a', 'a2'], 1]);
  });

  test('a service that comes with its guard is never seen without it', async () => {
    const seen = watchPaths();
    await runtime.add().replace(plain('a1').provides(A), logged(wrapping('guard1', GUARD)));
    expect(seen).toEqual(['guard1/a a1']);
  });

  test('a guard that is loaded again with the class that it guards still covers the old one', async () => {
    const [first, second] = [1, 2].map(() => class Vault {});
    const guard = (Vault, version) => bare(aspect('guard', Vault, GUARD), version).withTarget({ field: 'next' });
    runtime.add(component('vault').useClass(first).provides(first));
    await runtime.add(guard(first, 'guard1')).replace(guard(second, 'guard2'));
    expect(runtime.get(first).name).toBe('guard2/vault');
  });

  test.each(['vault', 'safe'])(
    'a guard of a class covers the next version of that class, in the component %s',
    async (name) => {
      const [first, second] = [1, 2].map(() => class Vault {});
      const vault = (Vault) =>
        component(Vault === first ? 'vault' : name)
          .useClass(Vault)
          .provides(Vault);
      const handle = runtime.add(vault(first));
      runtime.add(bare(aspect('guard', first, GUARD), 'guard1').withTarget({ field: 'next' }));
      await handle.replace(vault(second));
      expect(runtime.get(second)).toMatchObject({ name: `guard1/${name}`, next: expect.any(second) });
    },
  );
});

describe('C4', () => {
  test("an adapter of the new object waits for its sibling, and never takes the old one's", async () => {
    const slow = gate();
    const repo = bare(adapter('repo', A), 'repo', [A]).provides(B);
    runtime.add(
      factoryComponent('pool', 'pool', OVERLAP)
        .useFactory((values) => values, [{ pid: 'pool' }])
        .provides(A),
      logged(bare(adapter('orders', A), 'orders', [B])).provides(C),
      repo.onStart(({ args }) => args[0].host === 'new' && slow.wait()),
    );
    await runtime.config.update('pool~x', { host: 'old' });
    const server = serve(C);
    await runtime.config.update('pool~x', { host: 'new' });
    expect(take()).toEqual([]);
    await slow.open();
    expect([take(), server.service.args[0].args[0].host]).toEqual([
      ['orders/pool/x start', 'orders/pool/x stop'],
      'new',
    ]);
  });

  test('a guard overlaps for new values', async () => {
    put(A, 'x');
    runtime.add(logged(wrapping('guard1', { guard: true, ...OVERLAP })).withConfiguration('keys', { field: 'keys' }));
    await runtime.config.update('keys', { key: 1 });
    const server = serve(A);
    await runtime.config.update('keys', { key: 2 });
    expect([take(), pathOf(server.service), server.service.keys]).toEqual([
      ['guard1/x start', 'guard1/x stop'],
      ['guard1/x', 'x'],
      { key: 2 },
    ]);
  });
});
