// What must be running, and how it must be wired, worked out from scratch with none of the runtime's code.

export const cannotStart = (def) => ['construct', 'init', 'start'].includes(def.throwsIn) || def.hangsIn === 'start';
export const needsTenant = (def) => def.same || def.dependencies.some((dep) => dep.same);
export const provides = (def) => (def.kind === 'leaf' || def.kind === 'aspect' ? undefined : def.key);

export class Model {
  added = [];
  registered = new Map();
  configurations = new Map();
  switchedOn = true;
  /** The names of the definitions that are disabled. */
  disabled = new Set();
  /** The lazy tenants that have instances. */
  awake = new Set();
  running = new Map();
  resources = new Map();
  /** The names of the handlers that are added, in order, and of those that each definition met. */
  handlers = [];
  handledBy = new Map();
  /** For each definition: when it, or the first of those that it has replaced, was added. */
  places = new Map();
  /** The observable's last value. */
  rate;

  /** The least fixpoint: all that can run does, and nothing holds itself up. */
  solve() {
    this.running = new Map();
    for (let size = -1; size !== this.running.size; ) {
      size = this.running.size;
      for (const instance of this.added.flatMap((def) => this.instancesOf(def))) {
        if (this.canRun(instance)) this.running.set(instance.name, instance);
      }
    }
    return this.running;
  }

  /** For each service that the instance may take, its ranking and the path of a call. Best first. */
  matches(instance, dep) {
    const sameTenant = ({ tenant }) =>
      (tenant === instance.tenant && tenant !== null) || !(dep.same || (instance.def?.same && tenant !== undefined));
    return this.originals(dep.key)
      .filter(
        (original) =>
          original.name !== instance.name &&
          !(instance.def?.kind === 'aspect' && instance.def.key === dep.key && instance.target.name === original.name),
      )
      .filter((original) => (!dep.color || original.color === dep.color) && sameTenant(original))
      .map((original) => ({ ranking: original.ranking, path: this.pathTo(original) }))
      .filter(({ path }) => path)
      .sort((a, b) => b.ranking - a.ranking);
  }

  /** From the top, or from just below an aspect. It is undefined while a guard on the way is not running. */
  pathTo(original, below?) {
    const aspects = this.aspectsOn(original);
    const path = [this.wrapped(original.name, original.def)];
    for (const def of below ? aspects.slice(0, aspects.indexOf(below)) : aspects) {
      const name = `${def.name}/${original.name}`;
      if (this.running.has(name)) path.unshift(this.wrapped(name, def));
      else if (def.guard) return undefined;
    }
    return path.join(' > ');
  }

  isLazy(tenant) {
    const isConfigured = [...this.configurations].some(
      ([pid, values]) => pid.includes('~') && values.tenant === tenant,
    );
    return isConfigured && this.added.some(({ lazy }) => lazy);
  }

  originals(key) {
    const all = [...this.registered.values(), ...this.resources.values(), ...this.running.values()];
    return all.filter((original) => original.key === key);
  }

  private wrapped(name, def) {
    return (this.handledBy.get(def) ?? []).reduce((inner, handler) => `${handler}(${inner})`, name);
  }

  private aspectsOn(original) {
    return this.added
      .filter((def) => def.kind === 'aspect' && def.key === original.key && selects(def, original))
      .sort((a, b) => a.ranking - b.ranking || this.places.get(a) - this.places.get(b));
  }

  instancesOf(def) {
    const own = { def, key: provides(def), name: def.name, color: def.color, tenant: def.tenant, ranking: def.ranking };
    const each = (targets, more = (_) => ({})) =>
      targets.map((target) => ({
        ...own,
        target,
        name: `${def.name}/${target.name}`,
        tenant: target.tenant,
        ...more(target),
      }));
    switch (def.kind) {
      case 'aspect':
        return each(this.originals(def.key).filter((original) => selects(def, original) && this.pathTo(original, def)));
      case 'adapter':
        return each(this.originals(def.key - 1).filter((original) => selects(def, original) && this.pathTo(original)));
      case 'factory': {
        const members = [...this.configurations].filter(
          ([pid, { tenant }]) => pid.includes('~') && (!def.lazy || this.awake.has(tenant)),
        );
        return each(
          members.map(([pid, values]) => ({ ...values, name: pid.split('~')[1] })),
          ({ color }) => ({ color }),
        );
      }
      case 'made':
        return each([{ name: 'one', tenant: def.tenant }]);
      default:
        return [own];
    }
  }

  private canRun(instance) {
    const { def } = instance;
    const needsSwitch = def.source === 'toggle' || this.handledBy.get(def).includes('switched');
    if (cannotStart(def) || this.disabled.has(def.name) || (needsSwitch && !this.switchedOn)) return false;
    if (def.source === 'observable' && this.rate === undefined) return false;
    if (instance.tenant === null && needsTenant(def)) return false;
    if (def.configured && def.kind !== 'factory' && !this.configurations.has('plain')) return false;
    return def.dependencies.every((dep) => !dep.required || this.matches(instance, dep).length > 0);
  }
}

const selects = (def, original) => !def.selects || def.selects === original.color;
