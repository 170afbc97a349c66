// An application that uses every way of naming a service and every kind of member, and prints what it was given.
export const LIBRARIES = {
  'node_modules/legacy/package.json': { name: 'legacy', main: 'index.js' },
  // Node cannot see this export by reading the text.
  'node_modules/legacy/index.js': "Object.assign(module.exports, { ['Dri' + 'ver']: class Driver {} });",
  'node_modules/legacy/index.d.ts': 'export declare class Driver { private driver }',
  'node_modules/whole/package.json': { name: 'whole', main: 'index.js' },
  'node_modules/whole/index.js': 'module.exports = class Whole {};',
  'node_modules/@types/whole/package.json': { name: '@types/whole' },
  'node_modules/@types/whole/index.d.ts':
    'declare class Whole { private whole }\ndeclare namespace Whole { interface Part { part(): void } }\nexport = Whole;',
};

export const APPLICATION = {
  'src/api.ts': `
export interface Log { info(message: string): void }
export interface Order { id: string }
export interface Store<T = Order> { all(): T[] }
export type Listener<T> = (value: T) => void;
export type OnOrder = Listener<Order>;
export type Logger = Log;
export type Frozen = Readonly<{ thaw(): void }>;
/** @serviceId acme.Clock */
export interface Clock { now(): number }
export namespace Shop { export interface Till { open(): void } }
`,
  'src/pool.ts': 'export default class Pool { size = 1 }',
  'src/barrel.ts': `
export type { Log as BarrelLog } from './api.js';
export type { default as BarrelPool } from './pool.js';
export { Component as Managed, service as key } from 'mortise';
`,
  'src/base.ts': `
import { ServiceDependency, Start } from 'mortise';
import type { Clock, Log, Store } from './api.js';
export abstract class Repository<T> implements Store<T> {
  @ServiceDependency #clock!: Clock;
  started?: number;
  constructor(readonly log: Log) {}
  @Start protected open() { this.started = this.#clock.now(); }
  all(): T[] { return []; }
}
`,
  'src/components.ts': `
import { EventEmitter } from 'node:events';
import type { Server } from 'node:http';
import type { Driver } from 'legacy';
import * as mortise from 'mortise';
import { AdapterService, AspectService, type ComponentContext, ConfigurationDependency, Inject, Property, type Properties, propertyType, ServiceDependency as Needs, Start } from 'mortise';
import type Whole from 'whole';
import type { Clock, Logger, Order, Shop, Store } from './api.js';
import { type BarrelLog, type BarrelPool, Managed } from './barrel.js';
import { Repository } from './base.js';

const Cached = propertyType<{ maxSize?: number }>({ prefix: 'cache.', defaults: { maxSize: 10 } });
const shared = { properties: { kind: 'sql' } };

@mortise.Component({ ...shared, name: 'orders' })
@Property('tier', 1)
@Cached
export class Orders extends Repository<Order> {}

@Managed
export class Consumer extends EventEmitter {
  @Needs private readonly below!: Below;
  @Needs() accessor store!: Store;
  @Needs({ filter: '(kind=sql)' }) list!: readonly Store<Order>[];
  @Needs set!: Set<Store>;
  @Needs map!: ReadonlyMap<Store, Properties>;
  @Needs till?: Shop.Till;
  @Inject context!: ComponentContext;
  @ConfigurationDependency({ pid: 'consumer' }) options!: { size: number };
  readonly events: string[] = [];

  constructor(
    readonly log: BarrelLog,
    readonly pool: BarrelPool,
    readonly driver: Driver,
    readonly whole: Whole,
    readonly server: Server,
    readonly logs: Logger[],
    readonly absent?: Shop.Till,
    readonly retries = 3,
    readonly cache = new Map<string, number>(),
  ) { super(); }

  @Needs({ removed: '#lost' }) bind(clock: Clock) { this.events.push('added ' + clock.now()); }
  #lost(clock: Clock) { this.events.push('removed ' + clock.now()); }
  @Start async start(): Promise<Properties> { return { below: this.below instanceof Below }; }
}

@Managed({ factoryMethod: 'create' })
export class Below {
  private constructor(readonly madeAt: number) {}
  static async create(clock: Clock) { return new Below(clock.now()); }
}

@AspectService({ ranking: 1 })
export class Counting implements Store<Order>, Disposable {
  next!: Store<Order>;
  all() { return [...this.next.all(), { id: 'from aspect' }]; }
  [Symbol.dispose]() {}
}

const foreign = (type: unknown, context?: unknown) => {};

@foreign
@AdapterService
export class Report {
  constructor(readonly context: ComponentContext, readonly store: Store<Order>) {}
}

@Managed({ factoryPid: 'tenant' })
export class Tenant {
  values: unknown[] = [];
  constructor(readonly log: BarrelLog) {}
  updated(config: { port: number }) { this.values.push(config.port); }
}
`,
  'src/main.ts': `
import { Server } from 'node:http';
import * as legacy from 'legacy';
import { createRuntime, service } from 'mortise';
import Whole from 'whole';
import type { Clock, Frozen, Listener, Log, Logger, OnOrder, Order, Shop, Store } from './api.js';
import { type BarrelLog, key } from './barrel.js';
import { Repository } from './base.js';
import * as components from './components.js';
import Pool from './pool.js';

async function main() {
  const { Below, Consumer, Orders, Report, Tenant } = components;
  const { Driver } = (legacy as unknown as { default?: typeof legacy }).default ?? legacy;
  const runtime = createRuntime();
  runtime.register(service<Log>(), console);
  const clock = runtime.register(service<Clock>(), { now: () => 7 });
  for (const type of [Pool, Driver, Whole, Server]) runtime.register<object>(type, new type());
  runtime.add(components);
  await runtime.config.update('consumer', { size: '5' });
  await runtime.config.update('tenant~a', { port: 1 });
  await runtime.config.update('tenant~a', { port: 2 });
  await runtime.ready();

  const consumer = runtime.get(Consumer);
  const orders = runtime.references(Repository)[0];
  const seen = {
    ids: [
      service<Log>(), service<Logger>(), key<BarrelLog>(), service<Store>(), service<Store<string[]>>(),
      service<Store<'b' | 'a'>>(), service<Listener<Order>>(), service<OnOrder>(), service<Clock>(),
      service<Shop.Till>(), service<Whole.Part>(), service<Console>(), service<Frozen>(), service<Log>('given'),
    ].map(({ id }) => id),
    classIsKey: (service<Pool>() as unknown) === Pool,
    classes: [consumer.pool instanceof Pool, consumer.driver instanceof Driver, consumer.whole instanceof Whole, consumer.server instanceof Server],
    inherited: [orders.service instanceof Orders, orders.service.log === console, orders.service.started],
    properties: [orders.properties.kind, orders.properties.tier, orders.properties['cache.max.size']],
    collections: [consumer.logs.length, consumer.list.length, consumer.set.size, [...consumer.map.values()][0].kind],
    optional: [consumer.till === undefined, consumer.absent === undefined, consumer.retries, consumer.cache.size],
    context: [consumer.context.name, runtime.get(Report).context.name.startsWith('Report')],
    options: consumer.options,
    aspect: [consumer.store.all(), runtime.get(Report).store.all()],
    started: runtime.references(Consumer)[0].properties.below,
    madeAt: runtime.get(Below).madeAt,
    tenant: runtime.get(Tenant).values,
    events: consumer.events,
  };
  await clock.unregister();
  console.log(JSON.stringify(seen));
  await runtime.stop();
}
main();
`,
};

export const EXPECTED = {
  ids: [
    'app#Log',
    'app#Log',
    'app#Log',
    'app#Store<app#Order>',
    'app#Store<string[]>',
    'app#Store<"a"|"b">',
    'app#Listener<app#Order>',
    'app#Listener<app#Order>',
    'acme.Clock',
    'app#Shop.Till',
    'whole#Whole.Part',
    'global#Console',
    'app#Frozen',
    'given',
  ],
  classIsKey: true,
  classes: [true, true, true, true],
  inherited: [true, true, 7],
  properties: ['sql', 1, 10],
  collections: [1, 1, 1, 'sql'],
  optional: [true, true, 3, 0],
  context: ['Consumer', true],
  options: { size: 5 },
  aspect: [[{ id: 'from aspect' }], [{ id: 'from aspect' }]],
  started: true,
  madeAt: 7,
  tenant: [1, 2],
  events: ['added 7', 'removed 7'],
};
