// Plays one scenario on a runtime and on the model, and compares them whenever all is quiet. It needs fake timers.
import assert from 'node:assert/strict';
import { vi } from 'vitest';
import { Model } from './model.js';
import { heldBy, Puppets, pathOf, propertiesOf } from './puppets.js';
import { KEYS } from './scenarios.js';

const turn = () => new Promise(setImmediate);
const STOP_TIMEOUT = 1000;

export class Trial {
  private readonly model = new Model();
  private readonly handles = new Map();
  private readonly registrations = new Map();
  private readonly unfinished = new Set();
  private readonly keys;
  private readonly runtime;
  private readonly switchable;
  private readonly puppets;
  private caller;
  private serial = 0;

  constructor(
    private readonly mortise,
    private readonly scenario,
  ) {
    const error = ({ code, message }) =>
      this.puppets.check(code === 'abandoned' || message.includes('planned'), message);
    this.keys = Array.from({ length: KEYS }, (_, i) => mortise.service(`stress#K${i}`));
    this.runtime = mortise.createRuntime({ stopTimeout: STOP_TIMEOUT, logger: { warn() {}, error } });
    this.switchable = mortise.toggle('switch', true);
    this.puppets = new Puppets(mortise, this.keys, this.switchable);
  }

  async run() {
    this.prepare();
    for (const operation of this.scenario.operations) {
      this[operation.op](operation);
      if (operation.wait === 'some') await this.unpark();
      if (operation.wait === 'settle') await this.compare();
    }
    if (this.scenario.operations.at(-1)?.wait !== 'none') await this.compare();
    const stopped = this.runtime.stop();
    await this.settle();
    assert.equal(await Promise.race([stopped, turn().then(() => 'hangs')]), undefined);
    assert.deepEqual(this.runtime.inspect(), { instances: [], services: [] });
    assert.deepEqual(
      [this.puppets.live.size, this.unfinished.size, vi.getTimerCount()],
      [0, 0, 0],
      'objects, promises and timers left',
    );
  }

  /** A temporal consumer of key 0 is always there, and an executor may be. */
  private prepare() {
    const { mortise, runtime, puppets } = this;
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

  private add({ index }) {
    const def = this.scenario.definitions[index % this.scenario.definitions.length];
    if (this.handles.has(def)) return;
    const child = def.inChild ? this.runtime.child(def.name) : undefined;
    const handle = (child ?? this.runtime).add(this.puppets.build(def));
    if (def.kind === 'made')
      this.runtime
        .get(this.mortise.ComponentFactory, { 'factory.name': def.name })
        .create({ tenant: def.tenant }, { name: 'one' });
    this.handles.set(def, { restart: () => handle.restart(), remove: () => (child ? child.stop() : handle.remove()) });
    this.model.added.push(def);
  }

  private remove({ index }) {
    const [def] = this.model.added.splice(index % this.model.added.length, 1);
    if (def) this.track(this.handles.get(def).remove());
    this.handles.delete(def);
  }

  private restart({ index }) {
    void pick([...this.handles.values()], index)?.restart();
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

  private configure({ pid, color, tenant }) {
    this.model.configurations.set(pid, { color, tenant });
    this.track(this.runtime.config.update(pid, { color, tenant }));
  }

  private unconfigure({ pid }) {
    this.model.configurations.delete(pid);
    this.track(this.runtime.config.delete(pid));
  }

  private switch({ on }) {
    this.model.switchedOn = on;
    this.switchable.set(on);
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
    held.leases = (held.leases ?? 0) + 1;
    void this.puppets.park().then(() => {
      held.leases--;
      lease[Symbol.dispose]();
    });
  }

  private track(promise) {
    this.unfinished.add(promise);
    void promise.then(() => this.unfinished.delete(promise));
  }

  /** Newest first, so that callbacks end in another order than they began. */
  private unpark() {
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
    const expected = model.solve();
    const scoped = new Set(model.added.filter(({ scope }) => scope).map(({ name }) => name));
    const instances = runtime
      .inspect()
      .instances.filter(({ name, component }) => name !== 'caller' && (name === component || !scoped.has(component)));
    // The model has no past, so it cannot say what runs on an old object.
    if (this.hasOldObjects(instances)) return;
    const active = instances.filter(({ state }) => state === 'active').map(({ name }) => name);
    assert.deepEqual(active.sort(), [...expected.keys()].sort(), 'what runs');
    assert.deepEqual(
      instances.filter(({ state }) => state === 'stopping'),
      [],
      'what is stuck',
    );
    for (const self of this.puppets.live)
      if (self.state === 'running') this.compareWiring(self, expected.get(self.name));
    const served = model.matches({}, { key: 0 }).length > 0;
    const call = await this.caller?.service.whoAmI().catch(({ code }) => code);
    assert.equal(call === 'timeout' || !this.caller, !served, 'a temporal call times out only with no provider');
  }

  /** One outlasts its overlap only if the new one waits for its new tenant's provider, or what targets that hangs. */
  private hasOldObjects(instances) {
    const old = instances.filter(({ superseded, state }) => superseded && state === 'active');
    for (const { name, component } of old) {
      const { same, dependencies } = this.model.added.find((def) => def.name === component);
      const { state } = instances.find((other) => other.name === name && !other.superseded);
      const waits = ['waiting', 'initialized'].includes(state);
      const picksByTenant = dependencies.some((dep) => dep.required && (same || dep.same));
      const hangs = instances.some((other) => other.name.endsWith(`/${name}`) && other.pending === 'start');
      assert.ok(
        (waits && picksByTenant) || (state === 'active' && hangs),
        `the old ${name} stays, and the new one is ${state}`,
      );
    }
    return old.length > 0;
  }

  private compareWiring(self, instance) {
    const { model } = this;
    const { def } = self;
    assert.ok(instance, `${self.name} runs`);
    if (self.target)
      assert.equal(
        pathOf(self.target),
        model.pathTo(instance.target, def.kind === 'aspect' && def),
        `the target of ${self.name}`,
      );
    const values = def.kind === 'factory' ? instance.target : def.configured && model.configurations.get('plain');
    if (values)
      assert.deepEqual(
        [self.values.color, self.values.tenant],
        [values.color, values.tenant],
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

const pick = (list, index) => list[index % list.length];
