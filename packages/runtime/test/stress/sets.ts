// The operations on handles, each of which has a set of definitions. `replace` is checked against rules R1 to R5.
import { cannotStart } from './model.js';
import { heldBy, secretsOf, unwrap } from './puppets.js';
import { pick } from './scenarios.js';

const EDITS = {
  rebuild: (def) => ({ ...def }),
  keep: (def) => def,
  // What code has made with a factory does not come back with it.
  drop: (def) => (def.kind === 'made' ? def : []),
  throw: (def) => ({ ...def, throwsIn: def.scope ? undefined : 'start' }),
  hang: (def) => ({ ...def, hangsIn: def.scope || def.kind === 'aspect' ? undefined : 'start' }),
  unguard: (def) => ({ ...def, guard: !def.guard }),
  other: (def, other) => (def.kind === 'made' || other.kind === 'made' ? def : { ...other, name: def.name }),
};

const isGuard = ({ kind, guard }) => kind === 'aspect' && guard;

export class Sets {
  private sets = [];
  private readonly builders = new Map();

  constructor(
    private readonly mortise,
    private readonly runtime,
    private readonly model,
    private readonly puppets,
    private readonly scenario,
  ) {}

  add({ index, others }) {
    const defs = this.unused([index, ...others]);
    if (defs.length === 0) return;
    const child = defs[0].inChild ? this.runtime.child(defs[0].name) : undefined;
    const handle = (child ?? this.runtime).add(defs.map((def) => this.build(def)));
    for (const { name, tenant } of defs.filter(({ kind }) => kind === 'made'))
      this.runtime
        .get(this.mortise.ComponentFactory, { 'factory.name': name })
        .create({ tenant, ...secretsOf(this.builders.size) }, { name: 'one' });
    this.sets.push({ defs, handle, child });
    this.model.added.push(...defs);
  }

  remove({ index }) {
    const set = pick(this.sets, index);
    if (!set) return undefined;
    this.sets = this.sets.filter((other) => other !== set);
    this.change(set, []);
    return set.child ? set.child.stop() : set.handle.remove();
  }

  restart({ index }) {
    void pick(this.sets, index)?.handle.restart();
  }

  /** With `isAlone`, nothing else happens meanwhile, so the model can tell the outcome. */
  async replace({ index, edits, extra }, isAlone) {
    const set = pick(this.sets, index);
    if (!set || set.next) return;
    const edited = set.defs.flatMap((def, i) => {
      const { kind, index } = pick(edits, i);
      return EDITS[kind](def, pick(this.scenario.definitions, index));
    });
    const next = [...edited, ...this.unused(extra).filter(({ kind }) => kind !== 'made')];
    const builders = next.map((def) => (set.defs.includes(def) ? this.builders.get(def) : this.build(def, set.defs)));
    const expected = isAlone ? this.outcomeOf(set, next) : undefined;
    const isSameShape = next.length === set.defs.length && edits.every(({ kind }) => !/drop|unguard|other/.test(kind));
    const isSeamless = isAlone && isSameShape && this.model.added.every((def) => def.overlaps && !def.hangsIn);
    Object.assign(set, { next, isAlone, served: isSeamless && !this.scenario.cyclic && this.visible().length });
    const error = await set.handle.replace(builders).catch((error) => error);
    set.next = undefined;
    if (!this.sets.includes(set)) return;
    const stays = !error || error.message.includes('The new components stay');
    if (stays) this.change(set, next);
    const outcome = error ? 'undone' : 'done';
    this.puppets.check(!expected || expected === outcome, `a replacement was ${outcome}: ${error?.message}`);
  }

  /** R2 and R3, whenever an object starts. */
  checkStart(self) {
    const { def, name } = self;
    const rivals = [...this.puppets.live].filter((other) => other.name === name && other.state === 'running');
    const set = this.sets.find(({ defs, next }) => next && (next.includes(def) || defs.includes(def)));
    if (!set) return;
    const isOld = (other) => set.defs.includes(other) && !set.next.includes(other);
    const isNew = (other) => set.next.includes(other) && !set.defs.includes(other);
    const clashes = (other) => (isNew(def) ? isOld(other.def) : isOld(def) && isNew(other.def));
    // A guard that no other takes over stays, and scoped objects are always several.
    for (const { def: other } of rivals.filter(clashes))
      this.puppets.check(
        (def.overlaps && other.overlaps) || [def, other].some((each) => each.scope || isGuard(each)),
        `two versions of ${name} run at once`,
      );
    if (!isNew(def) || !set.isAlone || isGuard(def)) return;
    const held = [self.target, ...def.dependencies.flatMap((dep, i) => heldBy(self, dep, i))].map(unwrap);
    const old = held.find((other) => isOld(other?.def) && !isGuard(other.def));
    this.puppets.check(!old, `the new ${name} starts with the old ${old?.name}`);
  }

  /** R2 and R5, between any two callbacks that have waited. */
  checkInFlight() {
    for (const { defs, next, served, isAlone } of this.sets.filter((set) => set.next)) {
      const visible = this.visible();
      this.puppets.check(!served || visible.length === served, 'a replacement that overlaps leaves a gap');
      const names = visible.map(({ service, provider }) => `${service} ${provider}`);
      this.puppets.check(!isAlone || new Set(names).size === names.length, `both versions are seen: ${names}`);
      const covers = (guard, { properties: { objectClass, color } }) =>
        isGuard(guard) && objectClass[0] === `stress#K${guard.key}` && (!guard.selects || guard.selects === color);
      for (const service of visible)
        for (const { name } of defs.filter((def) => covers(def, service)))
          this.puppets.check(
            !next.some((def) => def.name === name && covers(def, service)) ||
              service.layers.some((layer) => layer.startsWith(`${name}/`)),
            `the guard ${name} is lifted`,
          );
    }
  }

  private visible() {
    return this.runtime.inspect().services.filter(({ visible }) => visible);
  }

  /** Undefined where that depends on the order of events, or on what the model does not know. */
  private outcomeOf(set, next) {
    const { model } = this;
    const { added } = model;
    const before = model.solve();
    model.added = [...added.filter((def) => !set.defs.includes(def)), ...next];
    const after = model.solve();
    const instances = model.added.flatMap((def) => model.instancesOf(def));
    const mayFail = [...added, ...next].some((def) => cannotStart(def) || def.hangsIn);
    model.added = added;
    const isNew = (def) => next.includes(def) && !set.defs.includes(def);
    const ran = (name) => [...before.values()].some(({ def }) => def.name === name);
    const isLost = ({ def, name }) => isNew(def) && (before.has(name) || ran(name)) && !after.has(name);
    const hasTenants = [...model.configurations.keys()].some((pid) => pid.includes('~'));
    const isUnconfigured = (def) => isNew(def) && def.kind === 'factory' && !hasTenants && ran(def.name);
    if (instances.some(isLost) || next.some(isUnconfigured)) return 'undone';
    return mayFail || this.scenario.cyclic ? undefined : 'done';
  }

  private change(set, defs) {
    this.model.added = [...this.model.added.filter((def) => !set.defs.includes(def)), ...defs];
    set.defs = defs;
  }

  private unused(indexes) {
    const names = this.sets.flatMap(({ defs, next = [] }) => [...defs, ...next]).map(({ name }) => name);
    const defs = new Set(indexes.map((index) => pick(this.scenario.definitions, index)));
    return [...defs].filter(({ name }) => !names.includes(name)).map((def) => ({ ...def }));
  }

  private build(def, replaced = []) {
    const { model, builders } = this;
    const old = replaced.find(({ name, kind }) => name === def.name && kind === 'aspect');
    builders.set(def, this.puppets.build(def));
    model.places.set(def, model.places.get(old) ?? builders.size);
    model.handledBy.set(def, model.handlers);
    return builders.get(def);
  }
}
