// One module for each finding of the check, and modules that are sound. Each is a package, so names may repeat.
export const PRELUDE = `import { AdapterService, AspectService, Component, type ComponentContext, ComponentFactory, ConfigurationDependency, ComponentExecutorFactory, Inject, type Properties, Resource, ResourceAdapterService, ResourceDependency, type Runtime, type ServiceKey, ServiceDependency, Start, adapter, aspect, component, configuration, factoryComponent, handler, service } from 'mortise';
interface Store { get(): string } interface Log { info(): void }
`;

export const FINDINGS = {
  MT1013: `export class Forgotten { @Start start() {} }
export class Part { @Start start() {} }
export const part = new Part();`,
  MT1109: `export const picky = component('picky').withService(service<Log>(), { filter: '(a=1', required: false });`,
  MT2001: `@Component export class Shop { constructor(store: Store) {} }
@Component export class Cache implements Log { @ServiceDependency next!: Log; info() {} }
@Component export class Direct { constructor(cache: Cache) {} }
interface Clock { now(): number }
export const built = component('built').useFactory((clock) => ({ clock }), [service<Clock>()]);`,
  MT2002: `@Component({ properties: { kind: 'file', size: 2 } }) export class Files implements Store { get() { return '' } }
@Component({ factoryPid: 'remote', propagate: ['host'] }) export class Remote implements Store { get() { return '' } }
@Component export class Shop {
  @ServiceDependency({ filter: '(&(kind=file)(size>=3))' }) big!: Store;
  @ServiceDependency({ filter: { kind: ['sql', 'mongo'] } }) spare?: Store;
}
export const wire = (runtime: Runtime) => { runtime.register(service<Log>(), console, { level: 'info' }); };
export const built = component('built').withService(service<Log>(), { filter: { level: 'debug' } });
@Component({ factoryName: 'worker' }) export class Worker {}
@Component export class Boss { @ServiceDependency({ filter: '(factory.name=wroker)' }) workers!: ComponentFactory }`,
  MT2003: `@Component export class Bystander { constructor(orders: Orders) {} }
@Component export class Orders { constructor(billing: Billing) {} }
@Component export class Billing { @ServiceDependency store!: Store }
@Component export class Ledger implements Store { @ServiceDependency orders!: Orders; get() { return '' } }
@Component export class Console implements Log { info() {} }
@Component export class Sessions { constructor(log: Log) {} }
@AspectService({ guard: true }) export class Gate implements Log { constructor(next: Log, sessions: Sessions) {} info() {} }`,
  MT2004: `@AspectService export class Timing implements Log { constructor(next: Log) {} info() {} }
@Component({ properties: { kind: 'file' } }) export class Files implements Store { get() { return '' } }
@AdapterService({ adapteeFilter: '(kind=sql)' }) export class Rest { constructor(store: Store) {} }
export const built = adapter('built', service<Log>()).useFactory((log) => ({ log }), [service<Log>()]);`,
  MT2005: `@Component({ factoryPid: 'tenant', propagate: true }) export class Database { constructor(config: { tenant: string }) {} }
@AdapterService export class Repository implements Store { constructor(database: Database) {} get() { return '' } }
@Component export class Report { constructor(database: Database) {} @ServiceDependency store!: Store }`,
  MT2006: `@Component export class Vault implements Store, Log { get() { return '' } info() {} }
@AspectService({ guard: true }) export class Gate implements Store { constructor(next: Store) {} get() { return '' } }
@Component export class Sneak { constructor(log: Log) {} }
abstract class Lock {}
@Component export class Safe extends Lock implements Store { get() { return '' } }`,
  MT2013: `@Component class Hidden {}
@Component export class Shop { constructor(hidden: Hidden) {} }
export namespace Inner { @Component export class Nested {} }
const built = component('built').useValue({});`,
  MT2014: `export abstract class Table<Row> { abstract rows(): Row[] }
@Component export class Names extends Table<string> { rows() { return ['ann'] } }
@Component({ provides: Table, properties: { of: 'totals' } }) export class Totals extends Table<number> { rows() { return [12] } }
@Component export class Accounts {
  @ServiceDependency({ filter: { of: 'totals' } }) filtered!: Table<number>;
  @ServiceDependency all!: Table<string | number>[];
  @ServiceDependency names!: Table<string>[];
  constructor(totals: Table<number>) {}
}`,
  MT2016: `const socket = { listen() {} };
@Component export class Database { @ConfigurationDependency({ pid: 'db' }) config!: { url: string } }
@Component export class Orders { constructor(database: Database) {} }
@Component export class Server { constructor(orders: Orders) {} open() { socket.listen() } }
@Component({ factoryPid: 'shop' }) export class Shop implements Store { get() { return '' } }
export const built = component('built').useFactory((shop) => ({ shop }), [service<Catalogue>()]).onStart(() => socket.listen());
export interface Catalogue { all(): void }
@Component export class Front implements Catalogue { @ServiceDependency stores!: Store[]; all() {} }`,
  MT2017: `@Component({ factoryPid: 'tenant', lazy: { by: 'tenant' } }) export class Database { constructor(config: { tenant: string }) {} }
@AdapterService export class Repository implements Store { constructor(database: Database) {} get() { return '' } }
@Component export class Report { @ServiceDependency({ filter: { tenant: 'acme' } }) store!: Store }`,
  MT2015: `@Component export class Shop {
  @ServiceDependency({ required: false }) logs: Log[] = [console];
  @ServiceDependency({ required: false }) stores: Store[] = [];
  @ConfigurationDependency({ required: false }) config: { size?: number } = { size: 4 };
  @ConfigurationDependency({ pid: 'till', required: false }) till: { size: number } = { size: 4 };
}`,
};

export const SOUND = {
  'a registered object, a service factory and a builder provide': `
const Clock = service<{ now(): number }>('clock');
const base = component('clock').useValue({ now: () => 1 });
export const clock = base.provides(Clock, { zone: 'utc' });
export function wire(runtime: Runtime, key: ServiceKey<Log>) {
  runtime.register(key, console);
  runtime.registerFactory(service<Store>(), { create: () => ({ get: () => '' }) });
  runtime.register(URL, new URL('file:///'));
}
@Component export class Shop {
  @ServiceDependency({ service: Clock, filter: '(ZONE=utc)' }) clock!: { now(): number };
  constructor(log: Log, store: Store, url: URL) {}
}`,
  'a tag on a type, a key or a dependency, or the setting, marks what arrives at run time': `
/** @providedAtRuntime */ interface Plugin { run(): void }
/** @providedAtRuntime */ const Late = service<Log>('late');
interface Listed { run(): void }
@AspectService export class Around implements Plugin { constructor(next: Plugin) {} run() {} }
@Component export class Host {
  /** @providedAtRuntime */
  @ServiceDependency store!: Store;
  @ServiceDependency({ service: Late }) late!: Log;
  constructor(
    plugin: Plugin,
    /** @providedAtRuntime */
    log: Log,
    listed: Listed,
  ) {}
}`,
  "the runtime's own services need no provider": `
@Component({ factoryName: 'job' }) export class Job {}
@ResourceAdapterService export class Page { constructor(resource: Resource) {} }
@Component export class Site {
  @ResourceDependency({ filter: '(name=index.html)' }) index!: Resource;
  @ServiceDependency({ service: ComponentFactory, filter: { 'factory.name': 'job' } }) jobs!: ComponentFactory;
  constructor(context: ComponentContext, executors: ComponentExecutorFactory) {}
}`,
  'properties that are propagated or set at run time may match': `
@Component({ factoryPid: 'a', propagate: ['lang'] }) export class Listed {}
@Component export class Configured { @ConfigurationDependency({ propagate: true }) config!: { lang: string } }
@Component export class Returned { @Start start(): Properties { return {} } }
@Component export class Setter { @Start start(context: ComponentContext) { context.setProperties({ lang: 'en' }) } }
@Component({ properties: { lang: process.env.LANG ?? '' } }) export class Computed {}
@AdapterService export class Adapted { constructor(listed: Listed) {} }
@Component export class Plain implements Store { get() { return '' } }
@AspectService({ properties: { lang: 'en' } }) export class Layer implements Store { constructor(next: Store) {} get() { return '' } }
export const wire = (runtime: Runtime) => runtime.register(service<Log>(), console).update({ lang: 'en' });
const english = { filter: '(lang=en)' };
@Component export class Reader {
  @ServiceDependency(english) a!: Listed;
  @ServiceDependency(english) b!: Configured;
  @ServiceDependency(english) c!: Returned;
  @ServiceDependency(english) d!: Setter;
  @ServiceDependency(english) e!: Computed;
  @ServiceDependency(english) f!: Adapted;
  @ServiceDependency(english) g!: Store;
  @ServiceDependency(english) h!: Log;
  @ServiceDependency({ filter: \`(lang=\${process.env.LANG})\` }) i!: Store;
}`,
  'an optional dependency or another provider breaks a loop': `
@Component export class Parent { constructor(child: Child) {} }
@Component export class Child { @ServiceDependency parent?: Parent }
@Component export class Files implements Store { get() { return '' } }
@Component export class Cache implements Store { constructor(index: Index, next: Store) {} get() { return '' } }
@Component export class Index { constructor(store: Store) {} }`,
  'same, a collection or a callback is right for many instances, and one target makes one adapter': `
const Tenant = configuration<{ tenant: string }>('tenant');
export const stores = factoryComponent('stores', Tenant).useFactory(() => ({ get: () => '' }), [Tenant]).provides(service<Store>());
@Component export class Lone implements Log { info() {} }
@AdapterService export class Bridge { constructor(log: Log) {} }
@Component export class User {
  @ServiceDependency({ same: 'tenant' }) own!: Store;
  @ServiceDependency all!: Store[];
  @ServiceDependency added(store: Store) {}
  constructor(bridge: Bridge) {}
}`,
  'a guard on each key leaves no way around': `
@Component export class Vault implements Store, Log { get() { return '' } info() {} }
export const a = aspect('a', service<Store>(), { guard: true }).useFactory((next) => next, [service<Store>()]);
export const b = aspect('b', service<Log>(), { guard: true }).useFactory((next) => next, [service<Log>()]);
@Component export class User { constructor(log: Log) {} }`,
  'a handler or component.from may provide more, and init may change a named dependency': `
export const logs = handler('logs', (builder) => builder.provides(service<object>('anything')));
@Component class Files { get() { return '' } }
export const files = component.from(Files).provides(service<Store>());
interface Absent { run(): void }
@Component export class User {
  @ServiceDependency({ name: 'absent' }) absent!: Absent;
  @ServiceDependency({ service: service<object>('anything') }) any!: object;
  constructor(store: Store, files: Files) {}
}`,
  'a component that is exported later, listed, extended or added is in use': `
@Component class Later {}
@Component class Last {}
@Component class Listed {}
@Component class Base {}
@Component export class Derived extends Base {}
namespace Group { @Component export class Member {} }
const built = component('built').useValue({});
export const all = [Listed];
export const wire = (runtime: Runtime) => runtime.add(Group, { built });
export { Later as Renamed };
export default Last;`,
  'lazy tenants, and what belongs to them': `@Component({ factoryPid: 'tenant', lazy: { by: 'tenant' } }) export class Database { constructor(config: { tenant: string }) {} }
@Component({ factoryPid: 'tenant', lazy: { by: 'tenant' } }) export class Orders { constructor(config: { tenant: string }, database: Database) {} }
@Component({ properties: { tenant: 'acme' }, same: 'tenant' }) export class Special { constructor(database: Database) {} }
@Component export class Monitor { @ServiceDependency({ filter: { tenant: 'acme' } }) database?: Database }`,
  'a server that new values leave alone': `const socket = { listen() {} };
@Component export class Pool { @ConfigurationDependency({ pid: 'db', update: 'overlap' }) config!: { url: string } }
@Component export class Orders { @ServiceDependency pool!: Pool }
@Component export class Flags { @ConfigurationDependency({ pid: 'flags' }) updated(config: { on: boolean }) {} }
@Component export class Server { @ServiceDependency pool!: Pool; constructor(orders: Orders, flags: Flags) {} open() { socket.listen() } }
@Component export class Job { constructor(pool: Pool) {} }`,
};
