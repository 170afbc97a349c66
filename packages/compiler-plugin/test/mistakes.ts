// One module for each diagnostic. Each starts with the import of all the names that it might use.
export const PRELUDE =
  "import { AdapterService, AspectService, Component, type ComponentContext, ConfigurationDependency, configuration, Inject, LifecycleController, Property, ServiceDependency, Start, service } from 'mortise';\n";

export const SHARED = {
  'shared.ts': `
export interface Log { info(message: string): void }
export interface Store<T> { get(id: string): Promise<T>; size: number }
class Hidden { secret = 1 }
export type { Hidden };
`,
  'other.ts': 'export interface Twin { other(): void }',
};

export const MISTAKES = {
  MT1001: `import type { Log } from './shared.js';
@Component
export class Misplaced {
  @ServiceDependency static log: Log;
  @Start ready = false;
  @Start async *poll() {}
  @Inject context() {}
  @ServiceDependency get other(): Log { return console; }
}`,
  MT1002: `@Component
@AdapterService
export class Both {}`,
  MT1003: `@Component
export abstract class Base {}`,
  MT1004: `@Property('kind', 'file')
export class Plain {}`,
  MT1005: `const Singleton = Component({ name: 'one' });
@Singleton
export class One {}`,
  MT1006: `import type { Log } from './shared.js';
export class Dynamic {
  @ServiceDependency({ removed: 'un'.concat('bind') }) bind(log: Log) {}
}`,
  MT1007: `import type { Log } from './shared.js';
@Component({ factoryMethod: 'create' })
export class Misspelt {
  @ServiceDependency({ removed: 'unbnid' }) bind(log: Log) {}
  unbind(log: Log) {}
}`,
  MT1008: `import type { Log } from './shared.js';
@Component({ factoryPid: 'a', factoryName: 'b' })
export class Twice {
  @ServiceDependency({ added: 'bind' }) bind(log: Log) {}
  @ConfigurationDependency({ pid: 'a', pidClass: Map }) options!: { a: 1 };
}
@Component({ updated: 'update' })
export class Single { update() {} }`,
  MT1009: `import type { Log } from './shared.js';
export class Starter {
  @Start start(log: Log) {}
}`,
  MT1010: `import type { Log } from './shared.js';
export class Injected {
  @Inject log!: Log;
  @LifecycleController ready!: boolean;
}`,
  MT1011: `import type { Log, Store } from './shared.js';
@Component
export class Callbacks {
  @ServiceDependency({ removed: 'unbind', swap: 'swap' }) bind(log: Log, other: Log) {}
  unbind(store: Store<string>) {}
  swap(from: Log, to: Log, why: string) {}
  @ConfigurationDependency configure(values: { port: number }, log: Log) {}
  @ServiceDependency({ removed: 'forget', changed: 'any' }) fine(log: Log, properties: { level?: string }, extra = 1) {}
  forget() {}
  any(...values: unknown[]) {}
}
@AspectService({ added: 'wrap', changed: 'changed' })
export class Wrapper implements Log { info() {} wrap(log: Log) {} changed(name: string) {} }`,
  MT1012: `import type { Log } from './shared.js';
export class Base {
  @ServiceDependency log!: Log;
}
@Component
export class Eager extends Base {
  @ServiceDependency({ required: false }) logs: Log[] = [];
  @ServiceDependency spare?: Log;
  info = this.log.info;
  later = () => this.log.info('fine');
  constructor() {
    super();
    this.spare?.info('never');
    this.spare = console;
    this.spare.info(String(this.logs.length));
  }
}`,
  MT1013: `class Forgotten {
  @Start start() {}
}
abstract class Meant { @Start start() {} }
class Base { @Start start() {} }
@Component export class Derived extends Base {}`,
  MT1014: `interface Queue { take(): Promise<string> }
@Component({ factoryPid: 'pool~main' })
export class Refused {
  @ServiceDependency({ timeout: 10 }) queues!: Queue[];
  @ServiceDependency({ onTimeout: 'undefined' }) queue!: Queue;
  @ConfigurationDependency({ pid: '' }) options!: { size: number };
}
@Component({ properties: { 'service.ranking': 'high' } })
export class Ranked {}`,
  MT1101: `import type { Log, Store } from './shared.js';
@Component
export class Unnamed<T> {
  @ServiceDependency anything!: any;
  @ServiceDependency shape!: { run(): void };
  @ServiceDependency open!: Store<T>;
  @ServiceDependency context!: ComponentContext;
  @ServiceDependency bind(logs: Log[]) {}
  constructor(port: number) {}
}
service<Store<{ id: string }>>();
service<Partial<Log>>();
service();`,
  MT1102: `import type { Twin as Other } from './other.js';
interface Twin { one(): void }
service<Other>();
service<Twin>();
enum UserEvent { Created, Deleted }
enum OrderEvent { Placed, Shipped }
interface Handler<E> { handle(event: E): void }
service<Handler<UserEvent.Created>>();
service<Handler<OrderEvent.Shipped>>();
service<Handler<[UserEvent.Created, OrderEvent.Placed]>>();
service<Handler<OrderEvent.Placed>>();
service<Handler<Other | null>>();
service<Handler<Twin | null>>();`,
  MT1103: `/** @serviceId */
interface Blank { run(): void }
service<Blank>();`,
  MT1104: `import type { Hidden } from './shared.js';
@Component
export class Seeker {
  constructor(hidden: Hidden) {}
}`,
  MT1105: `export class Listener {
  @ServiceDependency bind() {}
}`,
  MT1106: `import type { Log } from './shared.js';
@Component
export class Rest {
  constructor(...logs: Log[]) {}
}
@Component
export class Overloaded {
  constructor();
  constructor(log: Log);
  constructor(log?: Log) {}
}`,
  MT1107: `import type { Log } from './shared.js';
export class Fallback {
  @ServiceDependency({ defaultImpl: console }) log!: Log;
}`,
  MT1108: `import type { Store } from './shared.js';
export class Patient {
  @ServiceDependency({ timeout: 1000 }) store!: Store<string>;
}`,
  MT1109: `import type { Log } from './shared.js';
const LEVEL = '(level>3)';
@AdapterService({ adapteeFilter: '(&(a=1)(b=2)' })
export class Picky {
  @ServiceDependency({ filter: '(path=C:\\\\\\\\tmp(1))' }) escaped!: Log;
  @ServiceDependency({ filter: LEVEL }) constant!: Log;
  @ServiceDependency({ filter: {} }) empty!: Log;
  constructor(log: Log) {}
}`,
  MT1110: `import type { Log, Store } from './shared.js';
@Component({ provides: [service<Log>()] })
export class Pretender {
  @ServiceDependency({ service: service<Log>() }) store!: Store<string>;
}`,
  MT1111: `interface Counter {
  total: number;
  next(): number;
  reset(): Promise<void> | undefined;
  then(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
  fine(): Promise<void>;
}
declare const counter: Counter;
import { createRuntime } from 'mortise';
createRuntime().register(service<Counter>(), counter, { 'service.exported': true });`,
  MT1112: `interface Booking {
  guest: { born: Date };
}
interface Diary {
  book(booking: Booking): Promise<void>;
  follow(listener: (name: string) => void): Promise<void>;
  all(): Promise<Map<string, number>>;
  echo<T>(value: T): Promise<T>;
  count(...ids: bigint[]): Promise<number>;
}
declare const diary: Diary;
import { component } from 'mortise';
component('diary').useValue(diary).provides(service<Diary>()).withProperties({ 'service.exported': true });`,
  MT1113: `@Component
@Property('service.exported', true)
export class Prices {
  async of(item: string) { return item.length; }
}`,
  MT1201: `interface Reader { read(): void }
interface Writer { write(): void }
@AspectService
export class Either implements Reader, Writer { read() {} write() {} }
@AspectService
export class Neither {}`,
  MT1202: `@AdapterService
export class Lonely {}`,
  MT1203: `import type { Log } from './shared.js';
@AspectService
export class Deaf implements Log { info() {} }
@AspectService
export class Torn implements Log { first!: Log; second!: Log; info() {} }`,
  MT1204: `import type { Store } from './shared.js';
@AspectService({ forward: true })
export class Cache implements Partial<Store<string>> {
  size = 0;
  async gte(id: string) { return this.helper(id); }
  get sise() { return 0; }
  @Start open() {}
  private helper(id: string) { return id; }
}
@AspectService({ guard: true, forward: ['size', 'length'] })
export class Guard implements Partial<Store<string>> { async get(id: string) { return id; } }`,
  MT1205: `import type { Store } from './shared.js';
@AspectService({ service: service<Store<string>>(), forward: true })
export class Cache {
  private size = 0;
  get(id: string) { return id; }
}`,
  MT1206: `import type { Store } from './shared.js';
@AspectService({ guard: true, forward: ['size'] })
export class Guard implements Partial<Store<string>> {}`,
  MT1207: `import type { Log } from './shared.js';
@AspectService
export class Part implements Partial<Log> {}`,
  MT1301: `interface Server { tls: { expires: Date } }
configuration<Server>('a');
configuration<{ hooks: { run(): void }[] }>('b');
configuration<{ limits: Map<string, number> }>('c');
configuration<{ size: bigint }>('d');
class Settings { port = 80 }
configuration<Settings>('e');
interface Endless<T> { next?: Endless<T[]> }
configuration<Endless<string>>('f');`,
  MT1302: `export class Scalar {
  @ConfigurationDependency port!: number;
}`,
  MT1303: `interface Text {
  /** @default eighty */
  port: number;
}
interface Low {
  /** @minimum 1 @default 0 */
  size: number;
}
interface Unlisted {
  /** @default loud */
  level: 'info' | 'warn';
}
interface ByPath {
  /** @default 1 */
  retries: number;
  path: string;
}
configuration<Text>('a');
configuration<Low>('b');
configuration<Unlisted>('c');
configuration<ByPath | { url: string }>('d');`,
  MT1304: `interface Wordy {
  /** @minimum one */
  size: number;
}
interface Misapplied {
  /** @minLength 1 */
  size: number;
}
interface Unclosed {
  /** @pattern [a-z */
  name: string;
}
configuration<Wordy>('a');
configuration<Misapplied>('b');
configuration<Unclosed>('c');
interface Address {
  /** @pattern @ */
  to: string;
}
configuration<Address>('d');`,
  MT1305: `interface Trailing {
  password: string; /** @secret */
  user: string;
}
interface LineComment {
  // @secret
  password: string;
}
type InType = { port: /** @minimum 1 */ number };
configuration<Trailing>('a');
configuration<LineComment>('b');
configuration<InType>('c');`,
  MT1306: `/** @secret */
type Secret = string;
declare function load(): Promise<Secret>;
configuration<{ token: Awaited<ReturnType<typeof load>> }>('lost');
configuration<{ /** @secret */ token: Awaited<ReturnType<typeof load>> }>('repeated');`,
};
