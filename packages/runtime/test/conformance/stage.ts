// Plays the steps of a recorded scenario through the public API, and describes the outcome in the recordings' terms.
import { readFileSync } from 'node:fs';
import { adapter, aspect, ComponentContext, component, factoryComponent, service } from 'mortise';
import { log, note, pathOf, runtime, take } from '../support.js';

export const readData = (file) => readFileSync(new URL(`../data/${file}`, import.meta.url), 'utf8');

const TYPES = [...'ABCDEF'];
const UNRECORDED = /^(objectClass|service\.(id|pid|factoryPid))$/;
const keyOf = (type) => service(`test#${type}`);

class Actor {
  #name;
  #original;

  constructor(
    readonly role,
    name?,
  ) {
    this.#name = name;
  }

  /** Only aspects pass a call on. */
  get next() {
    return this.role.kind === 'aspect' ? this.target : undefined;
  }

  get original() {
    this.#original ??= this.next?.original ?? this;
    return this.#original;
  }

  get name() {
    this.#name ??= `${this.role.name}/${this.target.original.name}`;
    return this.#name;
  }
}

function optionsOf({ name, required, filter, swap }) {
  const report = (word) => (self, other) => log.push(`${self.name} ${word} ${name} ${other.name}`);
  const onSwap = (self, from, to) => log.push(`${self.name} swap ${name} ${from.name} ${to.name}`);
  return {
    field: name,
    required,
    filter,
    added: report('add'),
    changed: report('change'),
    removed: report('remove'),
    swap: swap ? onSwap : undefined,
  };
}

function begin(role) {
  const { name, kind, filter, ranking, propagate, pid } = role;
  const named = (builder) => builder.useFactory((context) => new Actor(role, context.name), [ComponentContext]);
  const targeted = (builder) => builder.useFactory(() => new Actor(role)).withTarget({ field: 'target' });
  if (kind === 'aspect') return targeted(aspect(name, keyOf(role.service), { filter, ranking }));
  if (kind === 'adapter') return targeted(adapter(name, keyOf(role.service), { filter, propagate }));
  if (kind === 'factory')
    return named(factoryComponent(name, pid, { propagate })).withTarget({ updated: note('updated') });
  return named(component(name));
}

export class Stage {
  readonly #active = new Set();
  readonly #handles = new Map();

  constructor(private readonly roles) {}

  async play(step) {
    await this.#perform(step);
    await runtime.settled();
    return {
      events: take(),
      active: [...this.#active].map(({ name }) => name).sort(),
      wiring: this.#wiring(),
      services: this.#services(),
    };
  }

  #perform({ op, component: name, id, service: type, properties, pid, values }) {
    const handles = this.#handles;
    return {
      add: () => handles.set(name, runtime.add(this.#build(this.roles.find((role) => role.name === name)))),
      remove: () => handles.get(name).remove(),
      register: () => handles.set(id, runtime.register(keyOf(type), new Actor({}, id), properties)),
      modify: () => handles.get(id).update(properties),
      unregister: () => handles.get(id).unregister(),
      configure: () => runtime.config.update(pid, values),
      unconfigure: () => runtime.config.delete(pid),
    }[op]();
  }

  #build(role) {
    let builder = begin(role).withProperties(role.properties);
    if (role.provides?.length) builder = builder.provides(role.provides.map(keyOf));
    if (role.config) {
      const { pid, ...options } = role.config;
      builder = builder.withConfiguration(pid, { ...options, updated: note('updated') });
    }
    for (const need of role.deps) builder = builder.withService(keyOf(need.service), optionsOf(need));
    return builder
      .onInit(note('init'))
      .onInit((_, context) => {
        for (const need of role.initDeps ?? []) context.addService(keyOf(need.service), optionsOf(need));
      })
      .onStart(note('start'))
      .onStart((self) => this.#active.add(self))
      .onStop(note('stop'))
      .onStop((self) => this.#active.delete(self))
      .onDestroy(note('destroy'));
  }

  #wiring() {
    const wiresOf = (actor) => {
      const fields = [...actor.role.deps, ...(actor.role.initDeps ?? [])].map(({ name }) => name);
      if (actor.target) fields.push('target');
      return Object.fromEntries(fields.map((field) => [field, actor[field] ? pathOf(actor[field]) : null]));
    };
    return Object.fromEntries([...this.#active].map((actor) => [actor.name, wiresOf(actor)]));
  }

  /** `fromLayer` is what the top aspect declares, which the recording of the original lacks. */
  #services() {
    const describe = (type, { service: actor, properties }) => [
      `${actor.original.name} as ${type}`,
      {
        properties: Object.fromEntries(Object.entries(properties).filter(([key]) => !UNRECORDED.test(key))),
        fromLayer: actor.next ? actor.role.properties : {},
      },
    ];
    return Object.fromEntries(
      TYPES.flatMap((type) => runtime.references(keyOf(type)).map((found) => describe(type, found))),
    );
  }
}
