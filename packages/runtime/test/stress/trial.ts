// Plays one scenario on a runtime and on the model, and compares them whenever all is quiet. It needs fake timers.
import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { ReplaySubject } from 'rxjs';
import { vi } from 'vitest';
import { Callers } from './callers.js';
import { Model, needsTenant } from './model.js';
import { Observers } from './observers.js';
import { heldBy, Puppets, pathOf, propertiesOf, SECRET, secretsOf, unwrap } from './puppets.js';
import { KEYS, pick, RESOURCE } from './scenarios.js';
import { Sets } from './sets.js';

const turn = () => new Promise(setImmediate);
const STOP_TIMEOUT = 1000;
const CONFIGURED = ['color', 'tenant', 'token', '.password'];

export class Trial {
  private readonly model = new Model();
  private readonly sets;
  private readonly callers;
  private readonly registrations = new Map();
  private readonly unfinished = new Set();
  private readonly handlers = new Map();
  private readonly rates = new ReplaySubject(1);
  private readonly repository;
  private readonly keys;
  private readonly runtime;
  private readonly switchable;
  private readonly puppets;
  private observers;
  private caller;
  private serial = 0;
  /** Nothing has happened since the runtime last agreed with the model. */
  private isQuiet = false;

  constructor(
    private readonly mortise,
    private readonly scenario,
  ) {
    const error = (reported) => {
      this.puppets.check(reported.code === 'abandoned' || reported.message.includes('planned'), reported.message);
      this.checkNoSecret('an error', inspect(reported));
    };
    const warn = (message) => this.checkNoSecret('a warning', message);
    this.keys = Array.from({ length: KEYS }, (_, i) => mortise.service(`stress#K${i}`));
    this.keys[RESOURCE] = mortise.Resource;
    this.runtime = mortise.createRuntime({ stopTimeout: STOP_TIMEOUT, logger: { warn, error } });
    this.repository = mortise.resourceRepository(this.runtime);
    this.switchable = mortise.toggle('switch', true);
    this.puppets = new Puppets(mortise, this.keys, this.switchable, this.rates, (self) => {
      this.sets.checkStart(self);
      this.callers.checkStart(self);
    });
    this.callers = new Callers(this.runtime, this.keys, this.model, this.puppets, scenario);
    this.sets = new Sets(mortise, this.runtime, this.model, this.puppets, scenario);
  }

  async run() {
    this.prepare();
    for (const operation of this.scenario.operations) {
      this[operation.op](operation);
      this.isQuiet = false;
      if (operation.wait === 'some') await this.unpark();
      if (operation.wait === 'settle') await this.compare();
    }
    if (this.scenario.operations.at(-1)?.wait !== 'none') await this.compare();
    this.checkNoSecret('an explanation', this.runtime.explain());
    const stopped = this.runtime.stop();
    await this.settle();
    assert.equal(await Promise.race([stopped, turn().then(() => 'hangs')]), undefined);
    assert.deepEqual(this.runtime.inspect(), { instances: [], services: [] });
    assert.deepEqual(
      [this.puppets.live.size, this.unfinished.size, vi.getTimerCount()],
      [0, 0, 0],
      'objects, promises and timers left',
    );
    assert.equal(this.rates.observed, false, 'a subscription is left');
    this.observers?.checkEnded();
  }

  /** A temporal consumer of key 0 is always there, and an executor and observers may be. */
  private prepare() {
    const { mortise, runtime, puppets } = this;
    if (this.scenario.observed) this.observers = new Observers(mortise, runtime, this.keys);
    const executor = { execute: (task) => void puppets.park().then(task) };
    runtime.add(
      mortise
        .component('caller')
        .useValue({})
        .withService(this.keys[0], { field: 'service', timeout: 0 })
        .onStart((self) => {
          this.caller = self;
        }),
    );
    if (this.scenario.executor) runtime.register(mortise.ComponentExecutorFactory, { executorFor: () => executor });
  }

  private add(operation) {
    this.sets.add(operation);
  }

  private replace(operation) {
    this.track(this.sets.replace(operation, this.isAlone(operation)));
  }

  private acquire(operation) {
    this.track(this.callers.acquire(operation, this.isAlone(operation)));
  }

  private release(operation) {
    this.callers.release(operation);
  }

  /** Nothing else happens before its outcome is known. */
  private isAlone({ wait }) {
    return this.isQuiet && wait === 'settle' && this.callers.isEmpty;
  }

  private remove(operation) {
    this.track(this.sets.remove(operation));
  }

  private restart(operation) {
    this.sets.restart(operation);
  }

  /** Disables the definition, or enables it if it is disabled. */
  private switchDisabled({ index }) {
    const { added, disabled } = this.model;
    const name = pick([...disabled, ...added.map(({ name }) => name)], index);
    // The model hears late of what a replacement has removed.
    if (!name || this.runtime.explain(name).startsWith('No component')) return;
    if (disabled.delete(name)) this.track(this.runtime.enable(name));
    else {
      disabled.add(name);
      this.track(this.runtime.disable(name));
    }
  }

  private register(operation) {
    const name = `plain${++this.serial}`;
    const make = () => ({ name, state: 'running', whoAmI: async () => name });
    const properties = { ...propertiesOf(operation), 'service.name': name };
    const key = this.keys[operation.key];
    this.registrations.set(
      name,
      operation.factory
        ? this.runtime.registerFactory(key, { create: make }, properties)
        : this.runtime.register(key, make(), properties),
    );
    this.model.registered.set(name, { ...operation, name });
  }

  private unregister({ index }) {
    const name = pick([...this.model.registered.keys()], index);
    if (this.model.registered.delete(name)) this.track(this.registrations.get(name).unregister());
  }

  private modify({ index, color, tenant, ranking }) {
    const original = pick([...this.model.registered.values()], index);
    if (original)
      this.registrations.get(original.name).update({
        ...propertiesOf(Object.assign(original, { color, tenant, ranking })),
        'service.name': original.name,
      });
  }

  private configure({ pid, color, tenant, newSecrets }) {
    const values = { color, ...(tenant !== undefined && { tenant }), ...secretsOf(newSecrets ? ++this.serial : 0) };
    this.model.configurations.set(pid, values);
    this.track(this.runtime.config.update(pid, { ...values }));
  }

  private unconfigure({ pid }) {
    this.model.configurations.delete(pid);
    this.track(this.runtime.config.delete(pid));
  }

  private switch({ on }) {
    this.model.switchedOn = on;
    this.switchable.set(on);
  }

  private setResource({ index, color, tenant, ranking }) {
    const resource = { key: RESOURCE, name: `memory:/${index}`, color, tenant, ranking, revision: ++this.serial };
    const { name, revision } = resource;
    this.model.resources.set(name, resource);
    this.repository.set(name, `revision ${revision}`, { ...propertiesOf(resource), revision });
  }

  private deleteResource({ index }) {
    this.model.resources.delete(`memory:/${index}`);
    this.track(this.repository.delete(`memory:/${index}`));
  }

  /** Adds the handler, or removes it if it is there. */
  private switchHandler({ name }) {
    const handle = this.handlers.get(name);
    if (this.handlers.delete(name)) this.track(handle.remove());
    else this.handlers.set(name, this.runtime.add(this.puppets.handler(name)));
    this.model.handlers = [...this.handlers.keys()];
  }

  private emit() {
    this.model.rate = ++this.serial;
    this.rates.next(this.model.rate);
  }

  private lease({ index }) {
    const running = [...this.puppets.live].filter(({ state }) => state === 'running');
    const holds = running.flatMap((self) =>
      self.def.dependencies
        .flatMap((dep, i) => (dep.style === 'callbacks' ? [] : heldBy(self, dep, i)))
        .map((held) => [self, held]),
    );
    const [self, held] = pick(holds, index) ?? [];
    if (!self) return;
    const lease = self.context.hold(held);
    const provider = unwrap(held);
    provider.leases = (provider.leases ?? 0) + 1;
    void this.puppets.park().then(() => {
      provider.leases--;
      lease[Symbol.dispose]();
    });
  }

  private checkNoSecret(where, text) {
    this.puppets.check(!SECRET.test(text), `a secret is in ${where}: ${text}`);
  }

  private track(promise) {
    this.unfinished.add(promise);
    void Promise.resolve(promise).then(() => this.unfinished.delete(promise));
  }

  /** Newest first, so that callbacks end in another order than they began. */
  private unpark() {
    this.sets.checkInFlight();
    this.puppets.parked.pop()?.();
    return turn();
  }

  /** Time passes only when nothing but a callback that hangs, or a retry, is left. */
  private async settle() {
    await turn();
    for (let steps = 0; this.puppets.parked.length > 0 || vi.getTimerCount() > 0; steps++) {
      assert.ok(steps < 20_000, 'it never settles');
      if (this.puppets.parked.length === 0) vi.advanceTimersToNextTimer();
      await this.unpark();
    }
    assert.deepEqual(this.puppets.faults, []);
  }

  private async compare() {
    await this.settle();
    const { model, runtime } = this;
    const scoped = new Set(model.added.filter(({ scope }) => scope).map(({ name }) => name));
    const snapshot = runtime.inspect();
    this.callers.findAwake(snapshot);
    const expected = model.solve();
    assert.doesNotMatch(JSON.stringify(snapshot), SECRET, 'a secret is in a snapshot');
    const instances = snapshot.instances.filter(
      ({ name, component }) => name !== 'caller' && (name === component || !scoped.has(component)),
    );
    // The model has no past, so it cannot say what runs on an old object.
    if (this.hasOldObjects(instances)) return;
    this.isQuiet = true;
    const active = instances.filter(({ state }) => state === 'active').map(({ name }) => name);
    assert.deepEqual(active.sort(), [...expected.keys()].sort(), 'what runs');
    assert.deepEqual(
      instances.filter(({ state }) => state === 'stopping'),
      [],
      'what is stuck',
    );
    for (const self of this.puppets.live)
      if (self.state === 'running') this.compareWiring(self, expected.get(self.name));
    this.callers.compare();
    await this.compareResources();
    this.observers?.compare(model, snapshot);
    const served = model.matches({}, { key: 0 }).length > 0;
    const call = await this.caller?.service.whoAmI().catch(({ code }) => code);
    assert.equal(call === 'timeout' || !this.caller, !served, 'a temporal call times out only with no provider');
  }

  /** One outlasts its overlap only if the new one waits because of its new tenant, or what targets that hangs. */
  private hasOldObjects(instances) {
    const old = instances.filter(({ superseded, state }) => superseded && state === 'active');
    for (const { name, component } of old) {
      const def = this.model.added.find((each) => each.name === component);
      const { state } = instances.find((other) => other.name === name && !other.superseded);
      const waits = ['waiting', 'initialized'].includes(state);
      const isUnusable =
        needsTenant(def) && this.model.configurations.get(name.replace(/.*\//, 'family~'))?.tenant === null;
      const picksByTenant = isUnusable || def.dependencies.some((dep) => dep.required && (def.same || dep.same));
      const hangs = instances.some((other) => other.name.endsWith(`/${name}`) && other.pending === 'start');
      assert.ok(
        (waits && picksByTenant) || (state === 'active' && hangs),
        `the old ${name} stays, and the new one is ${state}`,
      );
    }
    return old.length > 0;
  }

  /** Whoever holds a resource reads its last content, and its callbacks have heard of that. */
  private async compareResources() {
    for (const self of this.puppets.live) {
      if (self.state !== 'running') continue;
      const holds = self.def.dependencies.flatMap((dep, i) =>
        heldBy(self, dep, i).map((held) => ({ held, heard: dep.style === 'callbacks' && self.revisions[i] })),
      );
      for (const { held, heard } of [...holds, { held: self.target, heard: false }]) {
        if (!held?.url) continue;
        const { revision } = this.model.resources.get(held.url);
        assert.equal(await held.text(), `revision ${revision}`, `the content of ${held.url}`);
        if (heard) assert.equal(heard.get(held), revision, `what ${self.name} has heard of ${held.url}`);
      }
    }
  }

  private compareWiring(self, instance) {
    const { model } = this;
    const { def } = self;
    assert.ok(instance, `${self.name} runs`);
    assert.deepEqual(self.handledBy, model.handledBy.get(def), `the handlers of ${self.name}`);
    if (def.source === 'observable') assert.equal(self.rate, model.rate, `the latest value of ${self.name}`);
    if (self.target)
      assert.equal(
        pathOf(self.target),
        model.pathTo(instance.target, def.kind === 'aspect' && def),
        `the target of ${self.name}`,
      );
    const values = def.kind === 'factory' ? instance.target : def.configured && model.configurations.get('plain');
    if (values)
      assert.deepEqual(
        CONFIGURED.map((key) => self.values[key]),
        CONFIGURED.map((key) => values[key]),
        `the configuration of ${self.name}`,
      );
    for (const [i, dep] of def.dependencies.entries()) {
      const matches = model.matches(instance, dep);
      const held = heldBy(self, dep, i).map(pathOf);
      const rankings = held.map((path) => matches.find((match) => match.path === path)?.ranking);
      const what = `d${i} of ${self.name} is [${held}], and the matches are ${JSON.stringify(matches)}`;
      const all = matches.map(({ ranking }) => ranking);
      assert.ok(!rankings.includes(undefined), what);
      if (dep.style === 'many') assert.deepEqual(rankings, all, what);
      else if (dep.style === 'callbacks') assert.deepEqual(rankings.sort().reverse(), all, what);
      // In a cycle, which match is passed over depends on who came first.
      else if (this.scenario.cyclic && dep.required) assert.equal(held.length, 1, what);
      else assert.deepEqual(rankings, all.slice(0, 1), what);
    }
  }
}
