// node bench/cluster/run.mjs: what a remote call costs beside a bare NATS request, and what idle nodes send.
// It starts its own nats-server on loopback, and exits with 1 if a target is missed.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { NatsServer } from '../../test/support/nats-server.mjs';

const MOST_CALL_RATIO = 1.3;
/** Timers drift, so two idle windows may differ by a heartbeat or an audit for each node. */
const MOST_IDLE_RATIO = 1.25;
const [NODES, SERVICES] = [10, 1000];
/** One period of everything that an idle node does. */
const IDLE_SECONDS = 5;

const server = await new NatsServer({ settings: 'http: "127.0.0.1:-1"' }).start();
const children = [];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const heading = (...cells) => console.log(`\n| ${cells.join(' | ')} |\n|${' --- |'.repeat(cells.length)}`);

async function startNode() {
  const words = [server.url, `n${children.length}`];
  const child = fork(new URL('node.mjs', import.meta.url), words, { execArgv: ['--expose-gc'] });
  children.push(child);
  const ended = once(child, 'exit').then(() => Promise.reject(new Error(`Node ${words[1]} has ended.`)));
  const answer = async () => (await Promise.race([once(child, 'message'), ended]))[0].value;
  await answer();
  return (...message) => {
    child.send(message);
    return answer();
  };
}

async function milliseconds(work) {
  const began = performance.now();
  await work();
  return Math.round(performance.now() - began);
}

async function idleTraffic() {
  const read = async () => ({
    ...(await (await fetch(`http://127.0.0.1:${server.monitorPort}/varz`)).json()),
    at: performance.now(),
  });
  const before = await read();
  await sleep(IDLE_SECONDS * 1000);
  const after = await read();
  const rate = (field) => ((after[field] - before[field]) * 1000) / (after.at - before.at);
  return { sent: rate('in_msgs'), delivered: rate('out_msgs'), bytes: rate('in_bytes') + rate('out_bytes') };
}

async function measureCalls([provider, caller]) {
  await Promise.all([provider('openBare', true), caller('openBare', false)]);
  heading('calls in flight', 'bare request', 'remote call', 'ratio', 'ratio to a request with noAsyncTraces');
  const ratios = [];
  for (const [width, count] of [
    [1, 100],
    [64, 640],
  ]) {
    const { bare, tuned, remote } = await caller('compare', 41, count, width);
    const ratioTo = (times) => median(remote.map((each, round) => each / times[round]));
    ratios.push(ratioTo(bare));
    row(
      width,
      `${median(bare).toFixed(0)} µs`,
      `${median(remote).toFixed(0)} µs`,
      ratioTo(bare).toFixed(2),
      ratioTo(tuned).toFixed(2),
    );
  }
  await Promise.all([provider('closeBare'), caller('closeBare')]);
  return ratios;
}

async function main() {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
  const nodes = [];
  const all = (...message) => Promise.all(nodes.map((ask) => ask(...message)));
  const grow = async (count, services) => {
    while (nodes.length < count) nodes.push(await startNode());
    await all('export', services);
    await all('sees', count, count * services);
  };
  const showIdle = async (services) => {
    const { sent, delivered, bytes } = await idleTraffic();
    row(nodes.length, services, sent.toFixed(1), delivered.toFixed(1), (bytes / 1000).toFixed(1));
    return bytes;
  };

  await grow(2, 1);
  const callRatios = await measureCalls(nodes);

  heading('idle nodes', 'services each', 'messages sent/s', 'delivered/s', 'kB/s in all');
  let withOne;
  for (const count of [2, 5, NODES]) {
    await grow(count, 1);
    withOne = await showIdle(1);
  }
  const heapBefore = median(await all('memory'));
  const spreading = await milliseconds(() => grow(NODES, SERVICES));
  const idleRatio = (await showIdle(SERVICES)) / withOne;
  const heap = median(await all('memory')) - heapBefore;

  heading(`${NODES} nodes with ${SERVICES} services each`, '');
  row('all export at once, until all see all', `${spreading} ms`);
  row('heap on each node', `${(heap / 2 ** 20).toFixed(1)} MiB`);
  let late;
  const joining = async () => {
    late = await startNode();
    await late('sees', NODES + 1, NODES * SERVICES);
  };
  row('one more process starts, and sees all', `${await milliseconds(joining)} ms`);
  row('a node withdraws its services, and stops', `${await milliseconds(() => nodes.pop()('stop'))} ms`);
  row('warnings, such as a node taken for dead', (await all('warnings')).flat().length);

  const verdicts = [
    [`a call costs at most ${MOST_CALL_RATIO} times a bare request`, Math.max(...callRatios), MOST_CALL_RATIO],
    [`idle traffic does not grow with ${SERVICES} times the services`, idleRatio, MOST_IDLE_RATIO],
  ];
  console.log();
  for (const [target, ratio, most] of verdicts)
    console.log(`${ratio <= most ? 'met' : 'MISSED'}: ${target} (${ratio.toFixed(2)})`);
  return verdicts.every(([, ratio, most]) => ratio <= most);
}

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.dispose().then(() => process.exit(1)));
try {
  process.exitCode = (await main()) ? 0 : 1;
} finally {
  for (const child of children) child.kill('SIGKILL');
  await server.dispose();
}
