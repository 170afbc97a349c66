// One workload at one size: node --expose-gc scaling.mjs WORKLOAD SIZE
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chainGraph, randomGraph, same, shuffled } from './graphs.mjs';
import { answer, heapUsed, now } from './measuring.mjs';

const { aspect, component, createRuntime, factoryComponent, service } = await import('mortise');

let reported = 0;
const runtime = createRuntime({ logger: { warn: console.warn, error: () => reported++ } });
const Thing = service('bench#Thing');
const Store = service('bench#Store');
const range = (size) => Array.from({ length: size }, (_, i) => i);
const counts = { started: 0, stopped: 0 };
const thing = (name, options) => component(name, options).useClass(Part);

class Part {
  constructor(first) {
    this.first = first;
    counts.started++;
  }
}

function addGraph(specs, extend = (builder) => builder) {
  for (const { name, deps, Class } of specs) {
    const keys = deps.map((dependency) => service(dependency));
    runtime.add(extend(component(name).useClass(Class, keys).provides(service(name))));
  }
}

/** Times `work`, and gives the heap that all of the workload keeps. `check` proves that the work was done. */
async function measure({ before = heapUsed(), work, check }) {
  const from = now();
  await work();
  await runtime.settled();
  const ms = now() - from;
  const bytes = heapUsed() - before;
  check();
  return { ms, bytes };
}

function chain(size, extend) {
  const { specs, tally } = chainGraph(size);
  const work = async () => {
    addGraph(specs.slice(1).reverse(), extend);
    const root = runtime.register(service('s0'), new specs[0].Class());
    await runtime.settled();
    await root.unregister();
  };
  return measure({ work, check: () => same(tally.stopped, size - 1, 'stopped') });
}

const tenants = () => factoryComponent('tenant', 'tenant', { propagate: true }).useClass(Part).provides(Thing);

async function addTenants(size) {
  for (const id of range(size)) await runtime.config.update(`tenant~${id}`, { tenant: id });
}

/** One call for each tenant, so a call that visited them all would take a hundred times as long. */
const forEachTenant = (call) => async (size) => {
  const before = heapUsed();
  runtime.add(tenants());
  await addTenants(size);
  let right = 0;
  const work = async () => {
    for (const id of range(size)) if (await call(id)) right++;
  };
  return measure({ before, work, check: () => same(right, size, 'right answers') });
};

const workloads = {
  boot(size) {
    const { specs, tally } = randomGraph(size);
    const order = shuffled(specs);
    return measure({ work: () => addGraph(order), check: () => same(tally.started, size, 'started') });
  },

  async stop(size) {
    const { specs, tally } = randomGraph(size);
    const before = heapUsed();
    addGraph(shuffled(specs), (builder) => builder.onStop((self) => self.stop()));
    const bytes = heapUsed() - before;
    return {
      ...(await measure({ work: () => runtime.stop(), check: () => same(tally.stopped, size, 'stopped') })),
      bytes,
    };
  },

  chain: (size) => chain(size, (builder) => builder.onStop((self) => self.stop())),

  asyncChain: (size) => chain(size, (builder) => builder.onStart(async () => {}).onStop(async (self) => self.stop())),

  // As artists, albums and tracks: one interface, and each picks another by a filter with one common term.
  filters(size) {
    const order = shuffled(range(size));
    const work = () => {
      for (const id of order) {
        const builder = thing(`t${id}`).provides(Thing, { type: 'thing', id });
        runtime.add(
          id === 0 ? builder : builder.withService(Thing, { field: 'first', filter: `(&(type=thing)(id=${id >> 2}))` }),
        );
      }
    };
    return measure({ work, check: () => same(runtime.getAll(Thing).length, size, 'running') });
  },

  collection(size) {
    const collector = {};
    runtime.add(
      component('collector').useValue(collector).withService(Thing, { field: 'all', many: true, required: false }),
    );
    const work = () => runtime.add(range(size).map((id) => thing(`t${id}`).provides(Thing)));
    return measure({ work, check: () => same(collector.all.length, size, 'collected') });
  },

  factory(size) {
    runtime.add(
      factoryComponent('pool', 'pool', { propagate: true })
        .useClass(Part)
        .withTarget({ field: 'first' })
        .provides(Thing),
    );
    const work = async () => {
      for (const id of range(size)) await runtime.config.update(`pool~${id}`, { id });
    };
    return measure({ work, check: () => same(runtime.getAll(Thing).length, size, 'running') });
  },

  aspectOverAll(size) {
    const work = () => {
      for (const id of range(size / 2)) runtime.register(Thing, {}, { id });
      runtime.add(aspect('layer', Thing).useClass(Part, [Thing]));
      for (const id of range(size / 2)) runtime.register(Thing, {}, { id });
    };
    return measure({
      work,
      check: () => same(runtime.getAll(Thing).filter((found) => found instanceof Part).length, size, 'wrapped'),
    });
  },

  aspectUnderAll(size) {
    const before = heapUsed();
    const consumers = range(size).map(() => ({}));
    runtime.register(Store, {});
    runtime.add(
      consumers.map((self, id) =>
        component(`c${id}`).useValue(self).withService(Store, { field: 'store' }).provides(Thing),
      ),
    );
    const work = () => runtime.add(aspect('layer', Store).useClass(Part, [Store]));
    return measure({
      before,
      work,
      check: () => same(consumers.filter(({ store }) => store instanceof Part).length, size, 'rewired'),
    });
  },

  same(size) {
    const Shared = service('bench#Shared');
    runtime.register(Shared, {});
    runtime.add(
      factoryComponent('store', 'tenant', { propagate: true }).useClass(Part).provides(Store),
      factoryComponent('user', 'tenant', { same: 'tenant' }).useClass(Part, [Store, Shared]).provides(Thing),
    );
    const work = async () => {
      for (const id of range(size / 2)) await runtime.config.update(`tenant~${id}`, { tenant: `t${id}` });
    };
    return measure({
      work,
      check: () => same(new Set(runtime.getAll(Thing).map(({ first }) => first)).size, size / 2, 'stores in use'),
    });
  },

  replaceAll(size) {
    const before = heapUsed();
    const version = () => range(size).map((id) => thing(`t${id}`).provides(Thing));
    const [handle, next] = [runtime.add(version()), version()];
    return measure({ before, work: () => handle.replace(next), check: () => same(counts.started, 2 * size, 'built') });
  },

  replaceRoot(size) {
    const before = heapUsed();
    const keyOf = (id) => service(`bench#Node${id}`);
    const root = () => thing('root').provides(keyOf(0));
    const handle = runtime.add(root());
    for (let id = 1; id < size; id++)
      runtime.add(
        component(`n${id}`)
          .useClass(Part, [keyOf((id - 1) >> 2)])
          .provides(keyOf(id)),
      );
    return measure({
      before,
      work: () => handle.replace(root()),
      check: () => same(counts.started, 2 * size, 'built'),
    });
  },

  async replaceTenants(size) {
    const before = heapUsed();
    const handle = runtime.add(tenants());
    await addTenants(size);
    return measure({
      before,
      work: () => handle.replace(tenants()),
      check: () => same(counts.started, 2 * size, 'built'),
    });
  },

  async outage(size) {
    const before = heapUsed();
    const connect = () => {
      throw new Error('connection refused for pw-1-0123456789');
    };
    runtime.add(factoryComponent('db', 'db').useClass(Part, [Store]).onStart(connect));
    for (const id of range(size)) await runtime.config.update(`db~${id}`, { '.password': `pw-${id}-0123456789` });
    const work = () => runtime.register(Store, {});
    const check = () =>
      same([reported, runtime.explain('db/0').includes('for [secret]')].join(), `${size},true`, 'failed');
    return measure({ before, work, check });
  },

  handleSubscribe(size) {
    let removed = 0;
    const work = async () => {
      const handles = range(size).map((id) => runtime.add(thing(`t${id}`)));
      for (const handle of handles) handle.subscribe(({ state }) => state === 'stopping' && removed++);
      for (const handle of handles) await handle.restart();
    };
    return measure({ work, check: () => same(removed, size, 'heard') });
  },

  watch(size) {
    const store = runtime.watch(Thing);
    let heard = 0;
    store.subscribe(() => heard++);
    runtime.add(tenants());
    return measure({
      work: () => addTenants(size),
      check: () => same(heard + store.getSnapshot().length, 2 * size, 'heard'),
    });
  },

  arrayField(size) {
    const collector = {};
    runtime.add(
      tenants(),
      component('collector').useValue(collector).withService(Thing, { field: 'all', many: true, required: false }),
    );
    return measure({ work: () => addTenants(size), check: () => same(collector.all.length, size, 'collected') });
  },

  async bestLeaves(size) {
    const before = heapUsed();
    const self = {};
    runtime.add(tenants(), component('one').useValue(self).withService(Thing, { field: 'best' }));
    await addTenants(size);
    const bytes = heapUsed() - before;
    const work = async () => {
      for (const id of range(size - 1)) await runtime.config.delete(`tenant~${id}`);
    };
    return { ...(await measure({ work, check: () => same(self.best, runtime.get(Thing), 'the last one') })), bytes };
  },

  getBest: forEachTenant(() => runtime.get(Thing) instanceof Part),

  getMisses: forEachTenant((id) => {
    try {
      return !runtime.get(Thing, { tenant: -1 - id });
    } catch ({ code }) {
      return code === 'missing-service';
    }
  }),

  restartOne: forEachTenant(async (id) => {
    const { started } = counts;
    await runtime.restart(`tenant/${id}`);
    return counts.started === started + 1;
  }),

  explainOne: forEachTenant((id) => runtime.explain(`tenant/${id}`) === `tenant/${id} is active.`),

  async yamlKeys(size) {
    const { createFramework } = await import('mortise/framework');
    const configDirectory = mkdtempSync(join(tmpdir(), 'mortise-bench-'));
    writeFileSync(
      join(configDirectory, 'large.yaml'),
      range(size)
        .map((id) => `key${id}: value`)
        .join('\n'),
    );
    // A file that has just been written is waited for.
    await sleep(600);
    const framework = createFramework({ configDirectory });
    try {
      return await measure({
        work: () => framework.start(),
        check: () => same(Object.keys(framework.runtime.config.get('large')).length, size, 'keys'),
      });
    } finally {
      await framework.stop();
      rmSync(configDirectory, { recursive: true });
    }
  },

  explain(size) {
    const { specs } = randomGraph(size);
    const before = heapUsed();
    addGraph(specs.map((spec) => ({ ...spec, deps: spec.deps.length > 0 ? spec.deps : ['missing'] })));
    let text;
    const work = () => {
      text = runtime.explain();
    };
    return measure({
      before,
      work,
      check: () => same(text.includes('nothing provides missing'), true, 'the cause is named'),
    });
  },
};

await answer(workloads, ...process.argv.slice(2));
