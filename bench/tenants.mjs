// Lazy tenants, each with a pool, an adapter and a guard: node --expose-gc tenants.mjs WORKLOAD TENANTS
import { randomBytes } from 'node:crypto';
import { same } from './graphs.mjs';
import { answer, heapUsed, now } from './measuring.mjs';

const { adapter, aspect, createRuntime, factoryComponent, service } = await import('mortise');

const MAX = 1000;
const problems = [];
const runtime = createRuntime({
  same: 'tenant',
  logger: { warn: (w) => problems.push(w), error: (e) => problems.push(e) },
});
const [Pool, Orders] = [service('bench#Pool'), service('bench#Orders')];
const Settings = { pid: 'tenant', secret: ['password'] };
const turn = () => new Promise(setImmediate);
const nameOf = (id) => `tenant-${id}`;
const configure = (id) =>
  runtime.config.update(`tenant~${id}`, { tenant: nameOf(id), password: randomBytes(12).toString('hex') });

/** How many pools each tenant has open. */
const open = new Map();
let mostAwake = 0;

class TenantPool {
  isOpen = false;
  constructor({ tenant }) {
    this.tenant = tenant;
  }
  count(change) {
    this.isOpen = change > 0;
    const pools = (open.get(this.tenant) ?? 0) + change;
    if (pools > 0) open.set(this.tenant, pools);
    else open.delete(this.tenant);
    mostAwake = Math.max(mostAwake, open.size);
  }
  query() {
    return this.isOpen && this.tenant;
  }
}

class Forwarder {
  constructor(next) {
    this.next = next;
  }
  query() {
    return this.next.query();
  }
}

/** `pause` stands for the time that a connection takes to open or close. */
function addComponents(lazy, pause = () => {}) {
  runtime.add(
    factoryComponent('pool', Settings, { update: 'overlap', lazy })
      .useClass(TenantPool, [Settings])
      .provides(Pool)
      .onStart((self) => self.count(1))
      .onStart(pause)
      .onStop((self) => self.count(-1))
      .onDestroy(pause),
    adapter('orders', Pool).useClass(Forwarder, [Pool]).provides(Orders),
    aspect('guard', Orders, { guard: true }).useClass(Forwarder, [Orders]),
  );
}

async function configureAll(size) {
  for (let id = 0; id < size; id++) await configure(id);
}

async function visit(id) {
  const lease = await runtime.acquire(Orders, { tenant: nameOf(id) });
  lease[Symbol.dispose]();
}

/** Microseconds for one call, after as many to warm up. */
async function timeEach(count, call) {
  for (let i = 0; i < count; i++) await call(i);
  const from = now();
  for (let i = count; i < 2 * count; i++) await call(i);
  return ((now() - from) * 1000) / count;
}

/** Among as many eager tenants as may be awake, adds one and deletes the one that came `age` before it. */
async function addAndDelete(size, age) {
  addComponents(undefined);
  await configureAll(MAX);
  const us = await timeEach(size / 10, async (i) => {
    await runtime.config.update(`tenant~${MAX + i}`, { tenant: nameOf(MAX + i), password: `password-of-${i}` });
    await runtime.config.delete(`tenant~${MAX + i - age}`);
  });
  same([open.size, mostAwake].join(), `${MAX},${MAX + 1}`, 'running, and the most that ran');
  return { us };
}

const workloads = {
  /** 200 clients, whose tenants follow Zipf's law. Every hundredth request rotates its tenant's password as it runs. */
  async load(size) {
    addComponents({ by: 'tenant', max: MAX }, turn);
    await configureAll(size);
    let seed = 1;
    const random = () => {
      seed = (seed * 48271) % 2147483647;
      return seed / 2147483647;
    };
    const counts = { requests: 0, failed: 0, crossed: 0, rotations: 0 };
    const request = async (serial) => {
      const id = Math.floor((size + 1) ** random()) - 1;
      const lease = await runtime.acquire(Orders, { tenant: nameOf(id) });
      if (serial % 100 === 0) await configure(id).then(() => counts.rotations++);
      await turn();
      const tenant = lease.service.query();
      lease[Symbol.dispose]();
      if (!tenant) counts.failed++;
      else if (tenant !== nameOf(id)) counts.crossed++;
    };
    const client = async () => {
      while (counts.requests < 2 * size) await request(counts.requests++).catch(() => counts.failed++);
    };
    const from = now();
    await Promise.all(Array.from({ length: 200 }, client));
    const rate = counts.requests / ((now() - from) / 1000);
    same([counts.failed, counts.crossed, problems.length].join(), '0,0,0', 'failed, crossed and reported');
    same(mostAwake, MAX, 'the most that were awake');
    return { ...counts, rate, mostAwake };
  },

  async asleep(size) {
    addComponents({ by: 'tenant', max: MAX });
    const before = heapUsed();
    await configureAll(size);
    const bytes = (heapUsed() - before) / size;
    same(runtime.inspect().lazy[0].asleep, size, 'asleep');
    return { bytes };
  },

  async wake(size) {
    addComponents({ by: 'tenant', max: MAX });
    await configureAll(size);
    const us = await timeEach(size / 10, visit);
    same(open.has(nameOf(size / 5 - 1)) && open.size, MAX, 'awake');
    return { us };
  },

  eager: (size) => addAndDelete(size, 0),

  eagerInTurn: (size) => addAndDelete(size, MAX),

  async awake(size) {
    addComponents({ by: 'tenant', max: MAX, idle: 600_000 });
    await configureAll(size);
    for (let id = 0; id < MAX; id++) await visit(id);
    const names = Array.from({ length: MAX }, (_, id) => nameOf(id));
    let right = 0;
    const finds = () => {
      for (const tenant of names) if (runtime.find(Orders, { tenant }).query() === tenant) right++;
    };
    const leases = async () => {
      for (const tenant of names) {
        const lease = await runtime.acquire(Orders, { tenant });
        if (lease.service.query() === tenant) right++;
        lease[Symbol.dispose]();
      }
    };
    const [find, acquire] = [(await timeEach(200, finds)) / MAX, (await timeEach(200, leases)) / MAX];
    same(right, 800 * MAX, 'right answers');
    return { find, acquire };
  },
};

await answer(workloads, ...process.argv.slice(2));
