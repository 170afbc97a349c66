// Adds and removes one kind of thing many times, under distinct names and filters: node --expose-gc leaks.mjs KIND CYCLES
import { same } from './graphs.mjs';
import { answer, heapUsed } from './measuring.mjs';

const mortise = await import('mortise');
const {
  adapter,
  aspect,
  ComponentContext,
  ComponentFactory,
  component,
  factoryComponent,
  instanceFactory,
  service,
  toggle,
} = mortise;

const runtime = mortise.createRuntime({ logger: { warn() {}, error() {} } });
const Lasting = service('bench#Lasting');
const Passing = service('bench#Passing');
const Scoped = service('bench#Scoped');
const samples = [];
let made = 0;

class Part {
  constructor(context) {
    this.context = context;
    if (made++ % 1000 === 0) samples.push(new WeakRef(this));
  }
}

// These outlive every cycle, so whatever they keep shows.
const lasting = {};
const gate = toggle('gate', true);
let context;
runtime.register(Lasting, lasting, { id: 0 });
runtime.subscribe(() => {});
runtime.add(
  component('watcher')
    .useValue({})
    .withService(Passing, { required: false, many: true, field: 'all', added() {} })
    .onStart((_, own) => {
      context = own;
    }),
  factoryComponent('pool', 'pool', { propagate: true })
    .useClass(Part)
    .withTarget({ field: 'values' })
    .provides(Passing),
  factoryComponent('tenant', 'tenant', { same: 'tenant', update: 'overlap' })
    .useClass(Part, [Lasting])
    .withTarget({ field: 'values' })
    .provides(Passing),
  factoryComponent('lazy', 'lazy', { lazy: { by: 'org', max: 2, idle: 60_000 } })
    .useClass(Part)
    .provides(Passing),
  instanceFactory('made').useClass(Part).provides(Passing),
  component('scoped', { scope: 'bundle' }).useClass(Part, [Lasting]).provides(Scoped),
);

const anyOr = (i) => `(|(id=0)(key${i}=${i}))`;
const replaced = runtime.add();
const fail = () => Promise.reject(new Error('planned'));
const cycle = (builder) => runtime.add(builder).remove();

const kinds = {
  service: (i) => runtime.register(Passing, new Part(), { [`key${i}`]: i }).unregister(),
  key: (i) => runtime.register(service(`bench#Key${i}`), new Part()).unregister(),
  component: (i) =>
    cycle(
      component(`c${i}`)
        .useClass(Part, [ComponentContext])
        .withService(Lasting, { filter: anyOr(i) })
        .provides(Passing),
    ),
  waiting: (i) =>
    cycle(
      component(`c${i}`)
        .useValue(new Part())
        .withService(Lasting, { filter: `(key${i}=${i})` })
        .withConfiguration(`pid${i}`),
    ),
  failed: (i) => cycle(component(`c${i}`, { retry: true }).useClass(Part).onStart(fail)),
  aspect: (i) => cycle(aspect(`a${i}`, Lasting, { filter: anyOr(i), guard: i % 2 === 0 }).useClass(Part, [Lasting])),
  adapter: (i) =>
    cycle(
      adapter(`a${i}`, Lasting, { filter: anyOr(i) })
        .useClass(Part, [Lasting])
        .provides(Passing),
    ),
  source: (i) =>
    cycle(component(`c${i}`).useClass(Part).with(gate).withService(Lasting, { field: 'lasting', timeout: 10 })),
  instance: (i) => runtime.get(ComponentFactory).create({ i }).dispose(),
  dependency: (i) => context.addService(Lasting, { filter: anyOr(i), added: () => new Part() }).remove(),
  async configuration(i) {
    await runtime.config.update(`pool~${i}`, { [`key${i}`]: i, '.secret': `secret ${i}` });
    await runtime.config.delete(`pool~${i}`);
  },
  overlap: (i) => runtime.config.update('tenant~only', { tenant: `t${i}` }),
  async lazy(i) {
    await runtime.config.update(`lazy~${i}`, { org: i });
    (await runtime.acquire(Passing, { org: i }))[Symbol.dispose]();
    await runtime.acquire(Passing, { org: `unknown ${i}` }).catch(() => {});
    await runtime.config.delete(`lazy~${i - 5}`);
  },
  async replace(i) {
    class Version extends Part {}
    if (i % 1000 === 0) samples.unshift(new WeakRef(Version));
    const version = component('version').useClass(Version).provides([Version, Passing]);
    const parts = [version, aspect('layer', Version, { guard: true }).useClass(Part, [Version])];
    await replaced.replace(parts);
    await replaced.replace(parts, component('broken').onStart(fail)).catch(() => {});
  },
  child(i) {
    const child = runtime.child(`child${i}`);
    child.add(component(`c${i}`).useClass(Part, [Scoped]));
    child.get(Scoped);
    child.subscribe(() => {});
    child.watch(Lasting, anyOr(i)).subscribe(() => {});
    child.waitFor(service(`bench#Never${i}`)).catch(() => {});
    return child.stop();
  },
  stopped: () => void new Part(runtime.stopped),
};

async function leakOf(kind, cycles) {
  const warmUp = 2000;
  for (let i = 0; i < warmUp; i++) await kind(i);
  await new Promise(setImmediate);
  const before = heapUsed();
  for (let i = warmUp; i < warmUp + cycles; i++) await kind(i);
  await new Promise(setImmediate);
  const bytes = heapUsed() - before;
  same(samples.length > cycles / 1000, true, 'objects were made');
  // The last sample may be of the one object that still runs.
  return { bytes, kept: samples.slice(0, -1).filter((sample) => sample.deref()).length };
}

const workloads = Object.fromEntries(
  Object.entries(kinds).map(([name, kind]) => [name, (cycles) => leakOf(kind, cycles)]),
);
await answer(workloads, ...process.argv.slice(2));
