import { adapter, aspect, component, configuration, factoryComponent, interceptor, service } from 'mortise';
import { ClusterNode } from 'mortise/cluster';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { bareClient, EXPORTED, eventually, Greeter, gate, greeter, join, startServer, withNats } from './support.js';

const Tool = service('test#Tool', { methods: { use: z.array(z.unknown()) } });

async function pair(options?, serverOptions?) {
  const server = await startServer(serverOptions);
  return { server, a: await join(server, 'a'), b: await join(server, 'b', options) };
}

async function remoteTool(use, options?) {
  const { a, b } = await pair(options);
  a.register(Tool, { use }, EXPORTED);
  return b.waitFor(Tool);
}

const outcome = (promise) => promise.catch(({ code, message }) => `${code}: ${message}`);
const names = (runtime) => runtime.references(ClusterNode).map(({ service }) => service.name);

withNats('remote services', () => {
  test("a tenant's service is not taken for a shared one because its tenant is secret", async () => {
    const { a, b } = await pair();
    const Tenant = configuration('greeter', z.object({ tenant: z.string() }), { secret: ['tenant'] });
    a.add(
      factoryComponent('private', Tenant, { propagate: true })
        .useFactory(() => greeter('acme'))
        .provides(Greeter, EXPORTED),
    );
    await a.config.update('greeter~acme', { tenant: 'acme' });
    await b.waitFor(Greeter);
    b.add(component('birch', { same: 'tenant' }).withProperties({ tenant: 'birch' }).withService(Greeter));
    await b.settled();
    expect(b.inspect().instances.find(({ name }) => name === 'birch')?.state).toBe('waiting');
  });

  test('an exported service appears with its properties and its node, follows their changes, and goes', async () => {
    const { a, b } = await pair();
    a.register(Greeter, greeter('private'));
    const registration = a.register(Greeter, greeter('hello'), { ...EXPORTED, lang: 'en', 'service.name': 'polite' });
    const remote = await b.waitFor(Greeter, { filter: '(&(lang=en)(service.node=a))' });
    expect(await remote.greet('you')).toBe('hello you');
    expect(b.references(Greeter).map(({ properties }) => properties)).toEqual([
      {
        lang: 'en',
        'service.imported': true,
        'service.name': 'polite@a',
        'service.node': 'a',
        'service.node.id': a.get(ClusterNode, { 'node.local': true }).id,
        'service.id': expect.any(Number),
        objectClass: ['test#Greeter'],
      },
    ]);
    registration.update({ ...EXPORTED, lang: 'fr' });
    expect(await b.waitFor(Greeter, { filter: { lang: 'fr' } })).toBe(remote);
    registration.update({ lang: 'fr' });
    await eventually(() => b.getAll(Greeter)).toEqual([]);
    await eventually(() => outcome(remote.greet('you'))).toMatch(/^unavailable: .*no longer offers/);
    await Promise.all([a.ready(), b.ready()]);
    expect(a.log() + b.log()).toBe('');
  });

  test('each node is a service, until it leaves', async () => {
    const { a, b } = await pair();
    a.register(Greeter, greeter('hello'), EXPORTED);
    await b.waitFor(ClusterNode, { filter: { 'node.name': 'a', 'node.local': false, 'node.services': 1 } });
    await eventually(() => names(a)).toEqual(['a', 'b']);
    await a.stop();
    await eventually(() => names(b)).toEqual(['b']);
    expect(b.log()).toBe('');
  });

  test('a local provider wins a tie, and a higher ranking wins over that', async () => {
    const { a, b } = await pair();
    const registration = a.register(Greeter, greeter('remote'), EXPORTED);
    await b.waitFor(Greeter);
    const consumer = {};
    b.add(component('consumer').useValue(consumer).withService(Greeter, { field: 'greeter' }));
    b.register(Greeter, greeter('local'));
    expect(await consumer.greeter.greet('x')).toBe('local x');
    registration.update({ ...EXPORTED, 'service.ranking': 1 });
    await eventually(() => consumer.greeter.greet('x')).toBe('remote x');
  });

  test('aspects apply on both sides, adapters work, and nothing is passed on', async () => {
    const { a, b } = await pair();
    const wrap = (mark) =>
      aspect(mark, Greeter).useFactory(
        (next) => ({ greet: async (name) => `${mark}(${await next.greet(name)})` }),
        [Greeter],
      );
    a.register(Greeter, greeter('hello'), EXPORTED);
    const useGreeter = (target) => ({ use: (name) => target.greet(name) });
    b.add(wrap('b'), adapter('tool', Greeter).useFactory(useGreeter, [Greeter]).provides(Tool));
    const tool = await b.waitFor(Tool);
    expect(await tool.use('x')).toBe('b(hello x)');
    a.add(wrap('a'));
    expect(await tool.use('x')).toBe('b(a(hello x))');
    expect(b.get(ClusterNode, { 'node.local': true, 'node.services': 0 }).name).toBe('b');
  });

  test('forwarding aspects, guards and interceptors apply on both sides', async () => {
    const { a, b } = await pair();
    const mark = (name) =>
      interceptor(name, { filter: '(objectClass=*Greeter)' }).useValue({
        intercept: async (call) => `${name}(${await call.proceed()})`,
      });
    const guard = a.add(aspect('auth', Greeter, { guard: true, forward: ['greet'] }).useValue({}), mark('a'));
    a.register(Greeter, greeter('hello'), EXPORTED);
    b.add(aspect('plain', Greeter, { forward: true }).useValue({}), mark('b'));
    expect(await (await b.waitFor(Greeter)).greet('x')).toBe('b(a(hello x))');
    await guard.replace(aspect('auth', Greeter, { guard: true, forward: [] }).useValue({}));
    await expect((await b.waitFor(Greeter)).greet('x')).rejects.toThrow('does not let Greeter.greet through');
  });

  test('a temporal dependency waits for the next remote provider', async () => {
    const { server, a, b } = await pair();
    a.register(Greeter, greeter('first'), EXPORTED);
    const consumer = {};
    b.add(component('consumer').useValue(consumer).withService(Greeter, { field: 'greeter', timeout: 60_000 }));
    await b.waitFor(Greeter);
    await a.stop();
    const call = consumer.greeter.greet('x');
    (await join(server, 'c')).register(Greeter, greeter('second'), EXPORTED);
    expect(await call).toBe('second x');
  });

  test('a guard applies to remote callers, from the moment it is added and while it is down', async () => {
    const { a, b } = await pair();
    const Keys = service('test#Keys');
    a.register(Greeter, greeter('hello'), EXPORTED);
    const early = await b.waitFor(Greeter);
    const check = (next) => ({
      greet: async (name) => (name === 'admin' ? next.greet(name) : Promise.reject(new Error('denied'))),
    });
    a.add(aspect('auth', Greeter, { guard: true }).useFactory(check, [Greeter]).withService(Keys));
    expect(await outcome(early.greet('guest'))).toMatch(/^unavailable/);
    await eventually(() => b.getAll(Greeter)).toEqual([]);
    const keys = a.register(Keys, {});
    const guarded = await b.waitFor(Greeter);
    expect(await guarded.greet('admin')).toBe('hello admin');
    await expect(guarded.greet('guest')).rejects.toThrow('denied');
    await keys.unregister();
    expect(b.getAll(Greeter)).toEqual([]);
  });

  test('a node that stops withdraws first, lets consumers flush, and finishes the calls in flight', async () => {
    const { a, b } = await pair();
    const [entered, slow, steps] = [gate(), gate(), []];
    const greet = async (name) => {
      if (name === 'slow') entered.open();
      if (name === 'slow') await slow.opened;
      return steps.push(name);
    };
    a.add(
      component('provider')
        .useValue({ greet })
        .provides(Greeter, EXPORTED)
        .onStop(() => steps.push('stop')),
    );
    b.add(
      component('consumer')
        .useFactory((remote) => ({ remote }), [Greeter])
        .onStop(({ remote }) => remote.greet('flush')),
    );
    const call = (await b.waitFor(Greeter)).greet('slow');
    await entered.opened;
    const stopped = a.stop();
    await eventually(() => steps).toEqual(['flush']);
    expect(b.getAll(Greeter)).toEqual([]);
    slow.open();
    await Promise.all([call, stopped]);
    expect(steps).toEqual(['flush', 'slow', 'stop']);
    expect(a.log() + b.log()).toBe('');
  });

  test('nodes that use each other can stop at the same moment', async () => {
    const { a, b } = await pair();
    a.register(Greeter, greeter('hello'), EXPORTED);
    b.add(
      component('tool')
        .useFactory((remote) => ({ use: remote.greet }), [Greeter])
        .provides(Tool, EXPORTED),
    );
    a.add(component('user').withService(Tool));
    await a.waitFor(Tool);
    const stopped = [];
    for (const runtime of [a, b]) void runtime.stop().then(() => stopped.push(runtime.log()));
    // Well before the minute after which they would give up on each other.
    await eventually(() => stopped).toEqual(['', '']);
  });

  test('only the methods of the interface can be called, and their arguments are validated on arrival', async () => {
    const { server, a, b } = await pair();
    const calls = [];
    a.register(Greeter, { greet: async (name) => calls.push(name), wipe: async () => calls.push('wipe') }, EXPORTED);
    const remote = await b.waitFor(Greeter);
    expect(Object.keys(remote)).toEqual(['greet']);
    expect(await outcome(remote.greet(5))).toMatch(
      /^invalid-argument: test#Greeter.greet\(\) on node a .* argument 1: /,
    );
    const client = await bareClient(server);
    const subject = `mortise.default.node.a.${a.get(ClusterNode).id}.call.`;
    const send = async (method, token = 'test_23Greeter') =>
      (
        await client.request(subject + token, JSON.stringify({ v: 1, number: 1, method, values: ['x'] }), {
          timeout: 60_000,
        })
      ).json();
    for (const method of ['wipe', 'constructor', '__proto__', 'toString'])
      expect((await send(method)).refusal.message).toContain('has no method');
    expect((await send('greet', 'test_23Tool')).refusal.code).toBe('unavailable');
    expect(calls).toEqual([]);
    expect(await send('greet')).toEqual({ v: 1, value: 1 });
  });

  test('errors keep their name, message and code', async () => {
    const thrown = {
      range: Object.assign(new RangeError('too far'), { code: 'E_FAR' }),
      text: 'just text',
      nested: Object.assign(new Error('further on'), { name: 'MortiseError', code: 'unavailable' }),
    };
    const tool = await remoteTool((kind) => Promise.reject(thrown[kind]));
    const fields = (kind) =>
      tool.use(kind).catch((error) => [error instanceof Error, error.name, error.message, error.code]);
    expect(await fields('range')).toEqual([true, 'RangeError', 'too far', 'E_FAR']);
    expect(await fields('text')).toEqual([true, 'Error', 'just text', undefined]);
    expect(await fields('nested')).toEqual([true, 'MortiseError', 'further on', undefined]);
  });

  test('values arrive as they were sent, or are refused', async () => {
    const results = { date: new Date(0), nothing: undefined, huge: 'x'.repeat(2 ** 20) };
    const tool = await remoteTool(async (...values) =>
      values[0] in results ? results[values[0]] : values.map(String),
    );
    expect(await tool.use(undefined, null, '\ud800é', undefined)).toEqual(['undefined', 'null', '\ud800é']);
    expect(await tool.use('nothing')).toBeUndefined();
    const loop = {};
    loop.self = loop;
    for (const [value, words] of [
      [{ at: [new Date(0)] }, 'argument 1.at[0] is an instance of Date'],
      [new Map(), 'an instance of Map'],
      [Number.NaN, 'argument 1 is NaN'],
      [1n, 'a bigint'],
      [[undefined], 'argument 1[0] is undefined'],
      [loop, 'contains itself'],
      [results.huge, 'NATS allows 1048576'],
    ]) {
      await expect(tool.use(value)).rejects.toMatchObject({
        code: 'invalid-argument',
        message: expect.stringContaining(words),
      });
    }
    expect(await outcome(tool.use('date'))).toMatch(/^invalid-result: .*It ran, but its result is an instance of Date/);
    expect(await outcome(tool.use('huge'))).toMatch(/^invalid-result: .*NATS allows 1048576/);
  });

  test('a call times out, and is not repeated', async () => {
    const [slow, calls] = [gate(), []];
    const tool = await remoteTool((name) => calls.push(name) && slow.opened, { callTimeout: 200 });
    expect(await outcome(tool.use('once'))).toMatch(/^timeout: .*200 ms have passed.*was not repeated/);
    slow.open();
    await outcome(tool.use('next'));
    await eventually(() => calls).toEqual(['once', 'next']);
  });

  test('while NATS is away, nobody is taken for dead', async () => {
    const server = await startServer();
    const [a, b] = [await join(server, 'a', { nodeTimeout: 400 }), await join(server, 'b', { nodeTimeout: 400 })];
    a.register(Greeter, greeter('hello'), EXPORTED);
    await b.waitFor(Greeter);
    await server.stop();
    await b.waitFor(ClusterNode, { filter: { 'node.name': 'a', 'node.connected': false } });
    await new Promise((resolve) => setTimeout(resolve, 1200));
    expect([names(b), b.getAll(Greeter).length]).toEqual([['b', 'a'], 1]);
  });

  test('what cannot be exported says why', async () => {
    const a = await join(await startServer(), 'a');
    class Prices {}
    a.register(service('test#Bare'), {}, EXPORTED);
    a.register(Prices, new Prices(), EXPORTED);
    a.register(Greeter, greeter('hello'), { ...EXPORTED, notes: 'x'.repeat(70_000) });
    await expect(a.ready()).rejects.toThrow('test#Bare cannot be exported, because its methods are not known');
    expect(a.log()).toContain('The class Prices is not exported');
    expect(a.log()).toContain('65536 can be exported');
  });

  test('ids and names are text, whatever is in them, and clusters of different names share nothing', async () => {
    const server = await startServer();
    const name = 'a.b *';
    const [a, b] = [await join(server, '> *.\r\nPUB é', { name }), await join(server, 'b', { name })];
    const other = await join(server, 'other', { name: 'a_2eb' });
    const Odd = service('@scope/x#Store<a.B, "c d">.>', { methods: Greeter.methods });
    a.register(Odd, greeter('hello'), EXPORTED);
    expect(await (await b.waitFor(Odd, { filter: { 'service.node': '> *.\r\nPUB é' } })).greet('x')).toBe('hello x');
    expect([names(other), other.getAll(Odd)]).toEqual([['other'], []]);
  });

  test('an idle node says nothing about its services', async () => {
    const server = await startServer();
    const options = { nodeTimeout: 5000 };
    const [a, b] = [await join(server, 'a', options), await join(server, 'b', options)];
    for (let n = 0; n < 300; n++) a.register(Greeter, greeter('hi'), { ...EXPORTED, n });
    await eventually(() => b.getAll(Greeter)).toHaveLength(300);
    const heard = [];
    const client = await bareClient(server);
    client.subscribe('mortise.>', { callback: (_, { subject, data }) => heard.push([subject, data.length < 200]) });
    // The first may still be about the last change.
    await eventually(() => heard.slice(-6)).toEqual(Array(6).fill(['mortise.default.nodes', true]));
    expect(heard.length).toBeLessThan(30);
  });

  test('a catalogue that takes many messages is read whole while it changes', async () => {
    const server = await startServer({ settings: 'max_payload: 2048' });
    const a = await join(server, 'a');
    const registrations = Array.from({ length: 300 }, (_, n) => a.register(Greeter, greeter('hi'), { ...EXPORTED, n }));
    const b = await join(server, 'b');
    await b.waitFor(Greeter);
    await Promise.all(registrations.filter((_, n) => n % 3 === 0).map((each) => each.unregister()));
    registrations[1].update({ ...EXPORTED, n: -1 });
    const numbers = (runtime) =>
      runtime
        .references(Greeter)
        .map(({ properties }) => properties.n)
        .sort();
    expect(numbers(a)).toHaveLength(200);
    await eventually(() => numbers(b)).toEqual(numbers(a));
    const late = await join(server, 'late');
    await eventually(() => numbers(late)).toEqual(numbers(a));
  });
});
