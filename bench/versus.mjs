// One measurement of one peer: node --expose-gc versus.mjs PEER WORKLOAD SIZE
import { chainGraph, fanGraph, randomGraph, same, shuffled, verify } from './graphs.mjs';
import { answer, heapUsed, now } from './measuring.mjs';

const [peerName, workload, sizeText] = process.argv.slice(2);
const peer = await import(`./peers/${peerName}.mjs`);
const beforeLoad = now();
const library = await peer.load();
const importMs = now() - beforeLoad;

async function boot(definitionOrder, startOrder) {
  const app = peer.create(library);
  for (const spec of definitionOrder) app.define(spec);
  await app.start(startOrder);
  return app;
}

async function timedBoot(size) {
  const { specs, tally } = randomGraph(size);
  const order = peer.dynamic ? shuffled(specs) : specs;
  const heapBefore = heapUsed();
  const from = now();
  const app = await boot(order, specs);
  const ms = now() - from;
  await new Promise(setImmediate);
  const bytes = (heapUsed() - heapBefore) / size;
  same(tally.started, size, 'started');
  verify(app, specs);
  return { app, tally, ms, bytes };
}

/** Repeats a step for a warm-up period, and then for a measured one. */
async function perSecond(step) {
  let rate;
  for (const budget of [300, 1000]) {
    const from = now();
    let count = 0;
    do {
      await step();
      count++;
    } while (now() - from < budget);
    rate = (count * 1000) / (now() - from);
  }
  return rate;
}

let loops = 0;

/** The loop is compiled afresh for each callee, so that they share no type feedback. */
function nanosPerCall(call, addend) {
  const loop = new Function(
    'call',
    'n',
    `/*${loops++}*/ let x = 0; for (let i = 0; i < n; i++) x = call(x); return x;`,
  );
  const timed = (n) => {
    const from = now();
    same(loop(call, n), Math.imul(n, addend), 'call sum');
    return now() - from;
  };
  let n = 1000;
  while (timed(n) < 25) n *= 2;
  return (Math.min(timed(n), timed(n), timed(n)) * 1e6) / n;
}

const workloads = {
  import: () => ({ ms: importMs }),

  async boot(size) {
    const { ms, bytes } = await timedBoot(size);
    return { ms, bytes };
  },

  /** The dependents publish nothing. */
  churnLeaves: (size) => workloads.churn(size, true),

  async churn(size, leaf = false) {
    const { specs, tally } = fanGraph(size);
    const [root, ...dependents] = specs;
    for (const spec of dependents) spec.leaf = leaf;
    const app = await boot(dependents, dependents);
    same(tally.started, 0, 'started without the root');
    const service = new root.Class();
    let withdraw = await app.provide(root.name, service);
    const rate = await perSecond(async () => {
      tally.started = tally.stopped = 0;
      await withdraw();
      same(tally.stopped, size, 'stopped');
      withdraw = await app.provide(root.name, service);
      same(tally.started, size, 'restarted');
    });
    verify(app, leaf ? [root] : specs);
    return { rate };
  },

  async unrelated(size) {
    const { app, tally } = await timedBoot(size);
    const service = { value: -1 };
    const rate = await perSecond(async () => {
      const withdraw = await app.provide('unrelated', service);
      same(app.get('unrelated')?.value, -1, 'registered service');
      await withdraw();
      same(app.get('unrelated'), undefined, 'withdrawn service');
    });
    same(tally.stopped, 0, 'stopped');
    return { rate };
  },

  async call() {
    const { specs } = chainGraph(2);
    const consumer = (await boot(specs, specs)).get('s1');
    const byHand = new specs[1].Class(new specs[0].Class());
    const direct = nanosPerCall((x) => byHand.first.add(x), specs[0].expected);
    const injected = nanosPerCall((x) => consumer.first.add(x), specs[0].expected);
    return { direct, injected };
  },
};

await answer(workloads, workload, sizeText);
