import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { shop } from '../bundles/overlap-support.js';
import { Note, PATIENTLY, run, Stage } from '../bundles/support.js';

/** A stage with a server of the host's. What bundles pass to `probe.keep` is closed after the test. */
async function prepared() {
  const stage = new Stage();
  const server = createServer((_, response) => response.end('hello')).on('clientError', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const kept = [server];
  const closeAll = () => {
    for (const each of kept.splice(1)) (each.close ?? each.destroy).call(each);
  };
  Object.assign(stage.probe, { port: server.address().port, keep: (thing) => kept.push(thing) && thing, closeAll });
  onTestFinished(() => {
    closeAll();
    server.close().closeAllConnections();
  });
  return { stage, framework: await stage.launch(), probe: stage.probe };
}

const OPENS = `const { once } = require('node:events');
  probe.keep(setInterval(() => {}, 1000));
  for (const time of [1e6, 2e6]) probe.keep(setTimeout(() => {}, time));
  probe.server = probe.keep(require('node:net').createServer(probe.keep).listen(0, '127.0.0.1'));
  await once(probe.server, 'listening');
  await once(probe.keep(require('node:net').connect(probe.port, '127.0.0.1')), 'connect');
  await once(probe.keep(require('node:tls').connect(probe.port, '127.0.0.1')), 'connect');
  await once(probe.keep(require('node:dgram').createSocket('udp4')).bind(0, '127.0.0.1'), 'listening');`;

test('what a stopped bundle has left open is reported once, with its place', async () => {
  const { stage, framework, probe } = await prepared();
  const bundle = await run(framework, stage.bundle('a', { start: OPENS }));
  probe.keep(connect(probe.server.address().port, '127.0.0.1'));
  await once(probe.server, 'connection');
  await bundle.stop();
  await framework.stop();
  expect(stage.errors.map((text) => text.replace(/port \d+/g, 'port N').split('\n'))).toEqual([
    [
      'a@1.0.0 (bundle 1) has stopped, but left open:',
      '  an interval, from activator.js:6',
      '  a timeout, from activator.js:7 (2 times)',
      '  a server on port N, from activator.js:8',
      '  a connection to 127.0.0.1 port N, from activator.js:10',
      '  a connection to 127.0.0.1 port N, from activator.js:11',
      '  a UDP socket on port N, from activator.js:12',
      '  a connection that its server accepted',
      expect.stringContaining('Fix: Close each'),
    ],
  ]);
});

test("what it has closed, what has ended, and what is a pool's or the host's, is not", async () => {
  const { stage, framework, probe } = await prepared();
  probe.schedule = () => probe.keep(setInterval(() => {}, 1000));
  probe.get = get;
  const start = `${OPENS}
    for (let n = 0; n < 200; n++) setTimeout(() => {});
    await require('node:timers/promises').setTimeout(2);
    probe.signal = AbortSignal.timeout(1e6);
    await (await fetch('http://127.0.0.1:' + probe.port)).text();
    await once((await once(probe.get('http://127.0.0.1:' + probe.port), 'response'))[0].resume(), 'end');`;
  const bundle = await run(framework, stage.bundle('a', { start, stop: 'probe.closeAll(); probe.schedule();' }));
  await bundle.stop();
  expect(stage.errors).toEqual([]);
});

test('an interval is that of the bundle whose code set it, whoever called that', async () => {
  const { stage, framework } = await prepared();
  const start =
    "context.runtime.register({ id: 'test#Note' }, { poll: () => probe.keep(setInterval(() => {}, 1000)) });";
  const a = await run(framework, stage.bundle('a', { start }));
  const b = await run(framework, stage.bundle('b', { start: "context.runtime.get({ id: 'test#Note' }).poll();" }));
  framework.runtime.get(Note).poll();
  await b.stop();
  expect(stage.errors).toEqual([]);
  await a.stop();
  expect(stage.errors).toEqual([expect.stringMatching(/^a@1.0.0.*\n {2}an interval, from activator.js:5 \(2 times\)/)]);
});

test('in an overlap, only what the old version has left is reported', async () => {
  const { stage, framework } = await prepared();
  const parts = 'shop.onStart(() => void probe.keep(setInterval(() => {}, 1000)))';
  const bundle = await run(framework, shop(stage, '1.0.0', { parts }));
  await bundle.update(shop(stage, '2.0.0', { parts }));
  await expect
    .poll(() => stage.errors, PATIENTLY)
    .toEqual([expect.stringMatching(/^shop@1.0.0.*\n {2}an interval, from parts.js:\d+\nFix/)]);
});
