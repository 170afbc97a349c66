// Calls `acquire` as requests would, and checks rules N2 to N5.
import assert from 'node:assert/strict';
import { cannotStart } from './model.js';
import { SECRET, unwrap } from './puppets.js';
import { pick } from './scenarios.js';

export class Callers {
  private readonly waiting = new Set();
  private readonly kept = new Set();

  constructor(
    private readonly runtime,
    private readonly keys,
    private readonly model,
    private readonly puppets,
    private readonly scenario,
  ) {}

  get isEmpty() {
    return this.waiting.size + this.kept.size === 0;
  }

  /** With `isAlone`, nothing else happens meanwhile, so the model can tell the outcome. */
  async acquire({ key, tenant, how }, isAlone) {
    const { puppets } = this;
    const call = { key, tenant, wasLazy: this.model.isLazy(tenant) };
    const controller = new AbortController();
    const isOwed = isAlone && how !== 'abort' && this.wouldBeServed(call);
    const options = { signal: controller.signal, timeout: how === 'timeout' ? 200 : undefined };
    if (how === 'abort') void puppets.park().then(() => controller.abort());
    this.waiting.add(call);
    const lease = await this.runtime.acquire(this.keys[key], tenant && { tenant }, options).catch((error) => {
      puppets.check(!isOwed, `a call for key ${key} of ${tenant} was refused: ${error.message}`);
      puppets.check(error.name !== 'TypeError' && !SECRET.test(error.message), error.stack);
    });
    this.waiting.delete(call);
    if (!lease) return;
    const provider = unwrap(lease.service);
    const own = provider.values?.tenant;
    puppets.check(provider.state === 'running', `the leased ${provider.name} is ${provider.state}`);
    puppets.check(!tenant || !provider.def?.lazy || own === tenant, `${tenant} was given ${provider.name} of ${own}`);
    if (how === 'keep') this.kept.add({ ...call, lease, provider });
    else {
      provider.leases = (provider.leases ?? 0) + 1;
      await puppets.park();
      provider.leases--;
      lease[Symbol.dispose]();
    }
  }

  release({ index }) {
    const kept = pick([...this.kept], index);
    this.kept.delete(kept);
    kept?.lease[Symbol.dispose]();
  }

  checkStart(self) {
    const running = [self, ...this.puppets.live].filter(
      (each) => each.def.lazy && (each === self || each.state === 'running'),
    );
    const tenants = new Set(running.map(({ values }) => values.tenant));
    this.puppets.check(!self.def.lazy || tenants.size <= self.def.lazy, `more than max are awake: ${[...tenants]}`);
  }

  /** All idle time has passed, so only those that are in use are left. A lease with no filter may be on any. */
  findAwake({ instances }) {
    const { model } = this;
    const lazy = instances.filter(({ component }) => model.added.some((def) => def.lazy && def.name === component));
    model.awake = new Set(lazy.map(({ name }) => model.configurations.get(name.replace(/.*\//, 'family~')).tenant));
    for (const tenant of model.awake)
      assert.ok(
        this.kept.size > 0 || [...this.waiting].some((call) => call.tenant === tenant),
        `${tenant} does not go to sleep`,
      );
  }

  /** A call waits on only while there is nothing for it, or no room for its tenant. */
  compare() {
    for (const call of this.waiting) {
      // One that waits for someone else need not notice that its tenant has become lazy since.
      call.wasLazy &&= this.model.isLazy(call.tenant);
      const isQueued = call.wasLazy && !this.model.awake.has(call.tenant);
      const isFull = this.kept.size > 0 || [...this.waiting].some(({ tenant }) => this.model.awake.has(tenant));
      assert.ok(
        isQueued ? isFull : !this.isServed(call),
        `a call for key ${call.key} of ${call.tenant} is left waiting`,
      );
    }
  }

  private isServed({ key, tenant }) {
    return this.model.matches({ tenant }, { key, same: tenant !== undefined }).length > 0;
  }

  private wouldBeServed(call) {
    const { model } = this;
    // With those, an instance that it needs may fail, or wait behind one that hangs.
    if (model.added.some((def) => cannotStart(def) || def.hangsIn) || this.scenario.cyclic) return false;
    model.awake = new Set([call.tenant]);
    model.solve();
    return this.isServed(call);
  }
}
