// Real processes and a real server. Each test ends with all nodes agreeing, on every acknowledged configuration.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Kvm } from '@nats-io/kv';
import { expect, onTestFinished, test } from 'vitest';
import { bareClient, eventually, startServer, withNats } from './support.js';

/** By default it is never taken for dead, however loaded the machine is. */
async function startNode(server, name, { provides = false, nodeTimeout = 60_000 } = {}) {
  const url = `${server.url}?nodeTimeout=${nodeTimeout}&callTimeout=60000`;
  const child = fork(new URL('node-process.mjs', import.meta.url), [url, name, provides ? 'yes' : ''], {
    execArgv: [],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = once(child, 'exit');
  const waiting = new Map();
  const answer = (id) => new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
  child.on('message', ({ id, value, error }) =>
    error ? waiting.get(id).reject(Object.assign(new Error(error.message), error)) : waiting.get(id).resolve(value),
  );
  child.on('exit', (code) => {
    for (const { reject } of waiting.values()) reject(new Error(`${name} has ended with ${code}`));
  });
  await answer(0);
  const ask = (command, ...values) => {
    child.send({ id: waiting.size, command, values });
    return answer(waiting.size);
  };
  return { name, ask, signal: (signal) => child.kill(signal), end: (signal) => child.kill(signal) && ended };
}

async function expectAgreement(nodes, providers, configurations) {
  const view = { nodes: nodes.map(({ name }) => name).sort(), providers, configurations };
  for (const node of nodes) await eventually(() => node.ask('view')).toEqual(view);
}

const QUICK = { nodeTimeout: 1500 };
const PROVIDES = { provides: true };

withNats('failures', () => {
  test('SIGKILL of a provider: its call fails once, and consumers rebind, then stop', async () => {
    const server = await startServer();
    const first = await startNode(server, 'first', { ...PROVIDES, ...QUICK });
    const user = await startNode(server, 'user', QUICK);
    await first.ask('update', 'pool', { by: 'first' });
    await eventually(() => user.ask('greet')).toBe('first');
    const second = await startNode(server, 'second', { ...PROVIDES, ...QUICK });
    await expectAgreement([first, second, user], ['first', 'second'], { pool: { by: 'first' } });
    const [victim, survivor] = (await user.ask('greet')) === 'first' ? [first, second] : [second, first];

    const lost = user.ask('greet', 600_000).catch((error) => error);
    await eventually(() => victim.ask('greeted')).toContain(600_000);
    await victim.end('SIGKILL');
    expect(await lost).toMatchObject({ code: 'timeout', message: expect.stringContaining('silent for 1500 ms') });
    await eventually(() => user.ask('greet')).toBe(survivor.name);
    expect(await survivor.ask('greeted')).not.toContain(600_000);
    await expectAgreement([survivor, user], [survivor.name], { pool: { by: 'first' } });

    await survivor.end('SIGKILL');
    await eventually(() => user.ask('state', 'bound')).toBe('waiting');
    await expectAgreement([user, await startNode(server, 'late')], [], { pool: { by: 'first' } });
  });

  test('a call to a killed provider has it noticed at once, and says that it did not run', async () => {
    const server = await startServer();
    const [provider, user] = await Promise.all([startNode(server, 'provider', PROVIDES), startNode(server, 'user')]);
    await eventually(() => user.ask('greet')).toBe('provider');
    await provider.end('SIGKILL');
    // By the time that another node has joined, the server has seen the connection close.
    await startNode(server, 'witness');
    await expect(user.ask('greet')).rejects.toMatchObject({ code: 'unavailable' });
    expect(await user.ask('state', 'bound')).toBe('waiting');
  });

  test('a rolling restart fails no call, with a spare provider or without', async () => {
    const server = await startServer();
    const user = await startNode(server, 'user');
    let providers = [await startNode(server, 'a1', PROVIDES), await startNode(server, 'b1', PROVIDES)];
    await eventually(() => user.ask('state', 'patient')).toBe('active');
    await user.ask('startCalling');
    const configurations = {};
    const retire = async () => {
      const name = await user.ask('greet');
      const old = providers.find((each) => each.name === name);
      await eventually(() => user.ask('answers')).toHaveProperty(name);
      await old.ask('update', name, { by: name });
      configurations[name] = { by: name };
      expect(await old.end('SIGTERM')).toEqual([0, null]);
      providers = providers.filter((each) => each !== old);
    };
    for (const name of ['a2', 'b2']) {
      await retire();
      providers.push(await startNode(server, name, PROVIDES));
      await expectAgreement([user, ...providers], providers.map((each) => each.name).sort(), configurations);
    }
    expect(await user.ask('log')).toBe('');
    await retire();
    await retire();
    const last = await startNode(server, 'last', PROVIDES);
    await eventually(() => user.ask('answers')).toHaveProperty('last');
    expect(await user.ask('stopCalling')).toEqual([]);
    expect(Object.keys(await user.ask('answers')).sort()).toEqual(['a1', 'a2', 'b1', 'b2', 'last']);
    await expectAgreement([user, last], ['last'], configurations);
  });

  test('a restart of NATS: everything keeps running, updates fail clearly, and none that was confirmed is lost', async () => {
    const server = await startServer();
    const [provider, user] = await Promise.all([
      startNode(server, 'provider', PROVIDES),
      startNode(server, 'user', QUICK),
    ]);
    await eventually(() => user.ask('greet')).toBe('provider');
    const confirmed = {};
    const writing = (async () => {
      for (let n = 0; ; n++) {
        await provider.ask('update', `tenant~${n}`, { n });
        confirmed[`tenant~${n}`] = { n };
      }
    })().catch((error) => error);
    await eventually(() => Object.keys(confirmed).length).toBeGreaterThan(20);
    await server.stop('SIGKILL');
    expect(['unavailable', 'timeout']).toContain((await writing).code);
    await eventually(() => user.ask('log')).toContain('Lost NATS');
    await expect(user.ask('update', 'pool', {})).rejects.toThrow('"pool" was not changed: this node has no connection');
    await expect(user.ask('greet')).rejects.toThrow('has no connection to NATS. It did not run');

    await server.start();
    await eventually(() => user.ask('greet')).toBe('provider');
    await user.ask('update', 'pool', { after: true });
    const late = await startNode(server, 'late');
    // The update that was cut off may or may not have been stored, but on all nodes alike.
    const { configurations } = await late.ask('view');
    expect(configurations).toMatchObject({ ...confirmed, pool: { after: true } });
    await expectAgreement([provider, user, late], ['provider'], configurations);
    expect(await user.ask('log')).not.toContain('bound stopped');
  });

  test('a node that is paused past its time is dropped, and on resuming catches up and is taken back', async () => {
    const server = await startServer();
    const steady = await startNode(server, 'steady', QUICK);
    const paused = await startNode(server, 'paused', { ...PROVIDES, ...QUICK });
    await steady.ask('update', 'old', {});
    await expectAgreement([steady, paused], ['paused'], { old: {} });
    paused.signal('SIGSTOP');
    await eventually(() => steady.ask('state', 'bound')).toBe('waiting');
    await steady.ask('delete', 'old');
    await steady.ask('update', 'new', { n: 1 });
    const joined = await startNode(server, 'joined');
    await expectAgreement([steady, joined], [], { new: { n: 1 } });
    paused.signal('SIGCONT');
    await expectAgreement([steady, joined, paused], ['paused'], { new: { n: 1 } });
    await eventually(() => steady.ask('greet')).toBe('paused');
  });

  test('two nodes update one pid at once: all apply the values in one order, and end on the same', async () => {
    const server = await startServer();
    const nodes = await Promise.all(['a', 'b', 'c'].map((name) => startNode(server, name)));
    const stored = [];
    const client = await bareClient(server);
    client.subscribe('$KV.mortise-default.pid.contested', {
      callback: (_, message) => stored.push(message.json().values),
    });
    await client.flush();
    await Promise.all(
      nodes.slice(0, 2).map(async ({ name, ask }) => {
        for (let n = 0; n < 100; n += 5)
          await Promise.all([0, 1, 2, 3, 4].map((i) => ask('update', 'contested', { name, n: n + i })));
      }),
    );
    await eventually(() => stored.length).toBe(200);
    const { values: last } = (await (await new Kvm(client).open('mortise-default')).get('pid.contested')).json();
    expect(last.n).toBe(99);
    await expectAgreement(nodes, [], { contested: last });
    // A node may skip values that were replaced before it read them.
    const histories = await Promise.all(
      nodes.map(async ({ ask }) => (await ask('history')).slice(1).map((each) => JSON.stringify(each))),
    );
    for (const one of histories) {
      expect(new Set(one).size).toBe(one.length);
      for (const other of histories)
        expect(one.filter((each) => other.includes(each))).toEqual(other.filter((each) => one.includes(each)));
    }
  });

  test('malformed and oversized messages are refused, and harm nothing', async () => {
    const server = await startServer();
    const client = await bareClient(server);
    const heartbeats = client.subscribe('mortise.default.nodes', { max: 1 });
    await client.flush();
    const provider = await startNode(server, 'provider', PROVIDES);
    const user = await startNode(server, 'user');
    await user.ask('update', 'pool', { size: 1 });
    const { id } = (await heartbeats[Symbol.asyncIterator]().next()).value.json();
    const own = `mortise.default.node.provider.${id}`;
    const deep = `${'['.repeat(100_000)}${']'.repeat(100_000)}`;
    const garbage = [
      ...['', '{', 'null', '[]', '{"v":1}', '{"v":2}', deep, new Uint8Array([0xff, 0xfe]), 'x'.repeat(2 ** 20)],
      '{"v":1,"number":1,"method":"greet","values":[0],"absent":["__proto__"]}',
      `{"v":1,"number":1,"method":"greet","values":[${deep}]}`,
      `{"v":1,"number":1,"method":"greet","values":[${'0,'.repeat(400_000)}0]}`,
    ];
    const bucket = await new Kvm(client).open('mortise-default');
    for (const data of garbage) {
      for (const subject of [
        `${own}.call.test_23Greeter`,
        `${own}.catalogue`,
        `${own}.release`,
        'mortise.default.nodes',
      ])
        expect((await client.request(subject, data, { timeout: 60_000 })).json().refusal.code).toBe('invalid-argument');
    }
    await bucket.put('pid.pool', '{"v":2,"values":{"size":2}}');
    await bucket.put('pid.broken', '{');
    await bucket.put('pid.deep', `{"v":1,"values":{"a":${deep}}}`);
    await bucket.put('pid._7e', '{"v":1,"values":{}}');
    await bucket.put('other', 'x');

    // A node whose offers are malformed, and which answers the one good one with garbage.
    const offer = { service: 'test#Greeter', methods: ['greet'], properties: { 'service.ranking': 1 } };
    const offers = [5, { ...offer, methods: 1 }, { ...offer, properties: { a: {} } }, offer];
    const page = {
      v: 1,
      restart: true,
      upTo: 1,
      revision: 1,
      changes: offers.map((offer, number) => ({ number, offer })),
    };
    client.subscribe('mortise.default.node.odd.>', {
      callback: (_, message) => message.respond(message.subject.endsWith('catalogue') ? JSON.stringify(page) : '{'),
    });
    const beat = (state) =>
      client.publish(
        'mortise.default.nodes',
        JSON.stringify({ v: 1, id: '> x', name: 'odd', revision: 1, timeout: 60_000, state }),
      );
    beat('alive');
    await eventually(async () => (await user.ask('view')).providers).toEqual(['odd', 'provider']);
    await expect(user.ask('greet')).rejects.toThrow('The answer is not JSON');
    beat('goodbye');

    await expect(user.ask('update', 'big', { text: 'x'.repeat(2 ** 20) })).rejects.toThrow('NATS allows 1048576');
    await user.ask('update', 'after', {});
    await expectAgreement([provider, user], ['provider'], { pool: { size: 1 }, after: {} });
    expect(await user.ask('greet')).toBe('provider');
    expect(await provider.ask('greeted')).toEqual([0]);
    await eventually(() => user.ask('log')).toContain('last good values of "deep"');
    for (const words of [
      'A heartbeat has version 2, but this node knows version 1',
      'last good values of "pool"',
      'of node odd is not imported',
    ])
      expect(await user.ask('log')).toContain(words);
  });
});
