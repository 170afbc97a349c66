// Builds real components from the random definitions. Their callbacks check the rules of order as they run.
import { provides } from './model.js';
import { RESOURCE } from './scenarios.js';

const CALLBACKS = ['construct', 'init', 'start', 'registered', 'stop', 'destroy', 'added', 'removed'];
const defined = (values) => Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

export const propertiesOf = ({ color, tenant, ranking }) => defined({ color, tenant, 'service.ranking': ranking });
const labelOf = (object) => object.label ?? object.name ?? object.url;
export const pathOf = (object) =>
  object.def?.kind === 'aspect' ? `${labelOf(object)} > ${pathOf(object.target)}` : labelOf(object);
export const unwrap = (object) => object?.unwrapped ?? object;

/** One is secret by its dot, and the other because each reader says so. */
export const secretsOf = (serial) => ({ '.password': `hunter-${serial}-dot`, token: `hunter-${serial}-listed` });
export const SECRET = /hunter-\d/;
const withSecret = (pid) => ({ pid, secret: ['token'] });

/** What an object has been given through one dependency. */
export const heldBy = (object, dep, i) => [
  ...(dep.style === 'callbacks' ? object.told[i] : [object[`d${i}`] ?? []].flat()),
];

export class Puppets {
  live = new Set();
  parked = [];
  faults = [];
  depth = 0;

  constructor(
    private readonly mortise,
    private readonly keys,
    private readonly switchable,
    private readonly rates,
    private readonly onStart,
  ) {}

  /** Each adds a callback and a wrapper, and one a dependency too. */
  handler(name) {
    return this.mortise.handler(name, (builder) =>
      (name === 'switched' ? builder.with(this.switchable) : builder)
        .onInit((self) => void self.handledBy.push(name))
        .wrap((inner) =>
          Object.assign(Object.create(inner), { label: `${name}(${labelOf(inner)})`, unwrapped: unwrap(inner) }),
        ),
    );
  }

  build(def) {
    const { mortise, keys } = this;
    const argumentAt = def.dependencies.flatMap((dep, i) => (dep.style === 'argument' ? [i] : []));
    const argumentKeys = [mortise.ComponentContext, ...argumentAt.map((i) => keys[def.dependencies[i].key])];
    let builder = this.begin(def).useFactory((context, ...values) => {
      const object = {
        whoAmI: async () => def.name,
        def,
        context,
        name: def.scope ? def.name : context.name,
        state: 'built',
        told: def.dependencies.map(() => new Set()),
        part: {},
        handledBy: [],
        revisions: def.dependencies.map(() => new Map()),
      };
      for (const [at, i] of argumentAt.entries()) object[`d${i}`] = values[at];
      return this.play(object, 'construct', () => object);
    }, argumentKeys);
    if (def.kind === 'aspect' || def.kind === 'adapter') builder = builder.withTarget({ field: 'target' });
    if (provides(def) !== undefined) builder = builder.provides(keys[def.key]);
    if (def.kind !== 'aspect')
      builder = builder.withProperties(
        propertiesOf(def.kind === 'component' || def.kind === 'leaf' ? def : { ...def, tenant: undefined }),
      );
    if (def.hasParts) builder = builder.withParts((self) => [self.part]);
    for (const [i, dep] of def.dependencies.entries()) {
      if (dep.style !== 'argument' && dep.style !== 'late')
        builder = builder.withService(keys[dep.key], this.optionsOf(dep, i));
    }
    return this.withLifecycle(this.withSources(builder, def), def);
  }

  private begin(def) {
    const { mortise, keys } = this;
    const options = defined({
      same: def.same ? 'tenant' : undefined,
      scope: def.scope,
      update: def.overlaps ? 'overlap' : undefined,
      retry: def.retry ? { attempts: 2 } : undefined,
    });
    const filter = def.selects && `(color=${def.selects})`;
    if (def.kind === 'aspect')
      return mortise.aspect(def.name, keys[def.key], { ...options, filter, ranking: def.ranking, guard: def.guard });
    if (def.kind === 'adapter')
      return mortise.adapter(def.name, keys[def.key - 1], { ...options, filter, propagate: ['tenant'] });
    if (def.kind === 'factory')
      return mortise.factoryComponent(def.name, withSecret('family'), {
        ...options,
        propagate: ['color', 'tenant', 'token', '.password'],
        lazy: def.lazy && { by: 'tenant', max: def.lazy, idle: 300 },
      });
    if (def.kind === 'made')
      return mortise.instanceFactory(def.name, withSecret(def.name), { ...options, propagate: true });
    return mortise.component(def.name, options);
  }

  private withSources(given, def) {
    let builder = given;
    const delivery =
      def.configured === 'callback'
        ? { updated: (self, values) => Object.assign(self, { values }) && undefined }
        : { field: 'values' };
    if (def.kind === 'factory') builder = builder.withTarget(delivery);
    else if (def.configured)
      builder = builder.withConfiguration(withSecret('plain'), {
        ...delivery,
        ...(def.configured === 'overlap' && { update: 'overlap' }),
      });
    if (def.source === 'toggle') builder = builder.with(this.switchable);
    if (def.source === 'future') builder = builder.with(this.mortise.future(() => this.park()));
    if (def.source === 'observable') builder = builder.with(this.mortise.latest(this.rates), { field: 'rate' });
    if (def.source === 'controller')
      builder = builder.withController((_, controller) => void this.park().then(controller.start));
    return builder;
  }

  private optionsOf(dep, i) {
    const added = (self, service) => {
      this.check(!self.told[i].has(service), `${self.name} got added twice`);
      this.check(
        dep.key === RESOURCE || service.state === 'running',
        `${self.name} was given ${service.name}, which is ${service.state}`,
      );
      self.told[i].add(service);
    };
    const removed = (self, service) =>
      this.check(self.told[i].delete(service), `${self.name} got removed with no added`);
    const note = (self, service, { revision }) => void self.revisions[i].set(service, revision);
    const callbacks = {
      added: (self, service, properties) =>
        this.play(self, 'added', undefined, () => [added(self, service), note(self, service, properties)]),
      changed: dep.key === RESOURCE ? note : undefined,
      removed: (self, service) => this.play(self, 'removed', undefined, () => removed(self, service)),
      swap: dep.swap
        ? (self, from, to) => this.play(self, 'added', undefined, () => [added(self, to), removed(self, from)])
        : undefined,
    };
    return defined({
      required: dep.required,
      filter: dep.color && { color: dep.color },
      same: dep.same ? 'tenant' : undefined,
      name: dep.style === 'named' ? `n${i}` : undefined,
      ...(dep.style === 'callbacks' ? callbacks : { field: `d${i}`, many: dep.style === 'many' }),
    });
  }

  private withLifecycle(builder, def) {
    return builder
      .onInit((self, context) =>
        this.play(self, 'init', undefined, () => {
          this.live.add(self);
          context.defer(() => void this.live.delete(self));
          for (const [i, dep] of def.dependencies.entries())
            if (dep.style === 'late') context.addService(this.keys[dep.key], this.optionsOf(dep, i));
        }),
      )
      .onStart((self) =>
        this.play(
          self,
          'start',
          () => void Object.assign(self, { state: 'running' }),
          () => {
            this.check(self.state !== 'running', `${self.name} started twice`);
            this.onStart(self);
            for (const [i, dep] of def.dependencies.entries())
              this.check(!dep.required || heldBy(self, dep, i).length > 0, `${self.name} started with no d${i}`);
          },
        ),
      )
      .onRegistered((self) => this.play(self, 'registered'))
      .onStop((self) => this.play(self, 'stop', undefined, () => this.stopping(self)))
      .onDestroy((self) =>
        this.play(self, 'destroy', undefined, () =>
          this.check(self.state !== 'running', `${self.name} was destroyed while running`),
        ),
      );
  }

  private stopping(self) {
    this.check(self.state === 'running', `${self.name} stopped while ${self.state}`);
    self.state = 'stopped';
    this.check(!self.leases, `${self.name} stopped under a lease`);
    for (const other of this.live) {
      const held = [other.target, ...other.def.dependencies.flatMap((dep, i) => heldBy(other, dep, i))].map(unwrap);
      this.check(
        other.state !== 'running' || !held.includes(self),
        `${self.name} stopped while ${other.name} holds it`,
      );
    }
  }

  /** One callback, which may return, throw, wait or hang. */
  private play(self, callback, succeed?, enter?) {
    const { def } = self;
    this.check(this.depth === 0, `${self.name} ${callback} ran inside another callback`);
    this.check(!self.busy, `${self.name} ${callback} overlaps ${self.busy}`);
    this.depth++;
    enter?.();
    this.depth--;
    if (def.hangsIn === callback) return new Promise(() => {});
    const end = () => {
      self.busy = undefined;
      if (def.throwsIn === callback) throw new Error(`planned, with ${JSON.stringify(self.values)}`);
      return succeed?.();
    };
    if (!(def.slow & (1 << CALLBACKS.indexOf(callback)))) return end();
    self.busy = callback;
    return this.park().then(end);
  }

  park() {
    return new Promise((resolve) => this.parked.push(resolve));
  }

  check(holds, fault) {
    if (!holds) this.faults.push(fault);
  }
}
