// One node of the benchmark, steered through messages.
import { connect } from '@nats-io/transport-node';
import { component, createRuntime, service } from 'mortise';
import { schema } from 'mortise/ajv';
import { ClusterNode, cluster } from 'mortise/cluster';

const [url, node] = process.argv.slice(2);
const ORDER = { item: 'chisel', count: 3, tags: ['wood', 'hand'] };
const KEYS = 100;

// What the compiler emits for quote(order: { item: string; count: number; tags: string[] }).
const properties = {
  item: { type: 'string' },
  count: { type: 'number' },
  tags: { type: 'array', items: { type: 'string' } },
};
const order = { type: 'object', properties, required: ['item', 'count', 'tags'] };
const methods = { quote: schema({ type: 'array', items: [order], minItems: 1, maxItems: 1 }) };
const keyOf = (n) => service(`bench#Prices${n % KEYS}`, { methods });

const warnings = [];
const runtime = createRuntime({ logger: { warn: (text) => warnings.push(text), error: console.error } });
await runtime.add(cluster(url, { node })).ready();
let [exported, bare, tuned] = [0];

const until = async (condition) => {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 10));
};

/** Microseconds for each call, with `width` of them in flight. */
async function time(call, count, width) {
  const began = performance.now();
  await Promise.all(
    Array.from({ length: width }, async () => {
      for (let i = 0; i < count / width; i++) await call();
    }),
  );
  return ((performance.now() - began) * 1000) / count;
}

const commands = {
  export(total) {
    const provider = (n) =>
      component(`prices${n}`)
        .useValue({ quote: async (given) => given })
        .provides(keyOf(n), { 'service.exported': true, tenant: `${node}-${n}` });
    runtime.add(Array.from({ length: total - exported }, () => provider(exported++)));
  },
  /** Resolves when it knows that many nodes, with that many services in all. */
  sees: (nodes, services) =>
    until(() => {
      const counts = runtime.references(ClusterNode).map((each) => each.properties['node.services']);
      return counts.length === nodes && counts.reduce((a, b) => a + b) === services;
    }),
  /** The baseline sends the same order as ready-made bytes, and gets them back unread. Nodes set the option of `tuned`. */
  async openBare(answers) {
    bare = await connect({ servers: url });
    tuned = await connect({ servers: url, noAsyncTraces: true });
    if (answers) bare.subscribe('bare', { callback: (_, message) => message.respond(message.data) });
    await bare.flush();
  },
  closeBare: async () => void (await Promise.all([bare.close(), tuned.close()])),
  async compare(rounds, count, width) {
    const remote = await runtime.waitFor(keyOf(0), { filter: { 'service.imported': true } });
    const bytes = Buffer.from(JSON.stringify(ORDER));
    const calls = {
      bare: () => bare.request('bare', bytes, { timeout: 10_000 }),
      tuned: () => tuned.request('bare', bytes, { timeout: 10_000 }),
      remote: () => remote.quote(ORDER),
    };
    if ((await calls.remote()).item !== ORDER.item) throw new Error('The remote call gave a wrong answer.');
    for (const call of Object.values(calls)) await time(call, 4096, 64);
    const times = { bare: [], tuned: [], remote: [] };
    for (let round = 0; round < rounds; round++)
      for (const kind of round % 2 ? ['bare', 'tuned', 'remote'] : ['remote', 'tuned', 'bare'])
        times[kind].push(await time(calls[kind], count, width));
    return times;
  },
  memory() {
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  },
  warnings: () => warnings,
  stop: () => runtime.stop(),
};

process.on('message', async ([command, ...values]) => process.send({ value: await commands[command](...values) }));
process.on('disconnect', () => process.exit());
process.send({});
